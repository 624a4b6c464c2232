"""The one way to read a lexicon, in XML or in lossless JSON."""

import copy
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, Literal

from panacea_lmf.files.source import Source
from panacea_lmf.lmf.decoding import DecodedText
from panacea_lmf.lmf.dialects.signs import Sign, sign_in, with_plain_containers
from panacea_lmf.lmf.node import CONTAINERS, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError
from panacea_lmf.lmf.xml_reader import read_xml

if TYPE_CHECKING:
    from panacea_lmf.lmf.dialects.translation import Translation

# A dialect shows itself by its first entry. A file with none must not be held whole while we wait for one.
_LONGEST_START = 10_000
SAMPLE = 50


class Document:
    """A lexicon as a stream of events. Each iteration reads the source again.

    `mend` may rewrite the text of XML before it is parsed, and `rewrite` each item after. Other dialects of LMF
    are translated into revision 16, unless `any_dialect` is set. An empty `sample` is filled with the first entries
    of JSON as they are read, since to get at them again would take a scan of the whole file.
    """

    def __init__(
        self,
        source: Source,
        *,
        encoding: str | None = None,
        mend: Callable[[Iterable[str]], Iterator[str]] | None = None,
        any_dialect: bool = False,
        rewrite: Callable[[Node], Node] | None = None,
        sample: list[Node] | None = None,
    ) -> None:
        self.text = DecodedText(source, encoding)
        self.name = self.text.name
        self.is_json = False
        self._mend = mend
        self._rewrite = rewrite
        self._sample = sample
        self._dialects: Literal["keep", "refuse", "translate", "conform"] = "keep" if any_dialect else "translate"
        self._keeps_slips = False
        self._skips_entries = False
        self.dialect: Sign | None = None
        """What showed it to be a dialect, once reading has begun."""
        self.translation: Translation | None = None
        """That of the latest reading, if it was translated."""

    def as_written(self) -> "Document":
        """The same document for checking: a dialect is refused, unless `any_dialect` was set."""
        twin = copy.copy(self)
        twin._dialects = "keep" if self._dialects == "keep" else "refuse"
        return twin

    def conformed(self, *, keeps_slips: bool = False) -> "Document":
        """The same document, in which even a file that is no dialect has only the markup of revision 16.

        With `keeps_slips`, that goes for what its author added, but not for what seems to be wrong.
        """
        twin = copy.copy(self)
        twin._dialects, twin._keeps_slips = "conform", keeps_slips
        return twin

    def beside_entries(self) -> "Document":
        """The same document for a pass that needs no entries. A dialect's are then left out, and not translated."""
        twin = copy.copy(self)
        twin._skips_entries = True
        return twin

    def __iter__(self) -> Iterator[Event]:
        events = chain.from_iterable(self._parts())
        if rewrite := self._rewrite:
            return ((step, rewrite(node) if step == ITEM else node) for step, node in events)
        return events

    def _events(self) -> Iterator[Event]:
        chunks = iter(self.text)
        parts = []
        for chunk in chunks:
            parts.append(chunk)
            if chunk.strip():
                break
        start = "".join(parts)
        first = ILLEGAL_CHARACTER.sub("", start[:4096]).lstrip()[:1] or start.lstrip()[:1]
        if not first:
            raise ReadError("empty-file", "the file is empty", "Check the step that made it.", path=self.name)
        self.is_json = first == "{"
        if self.is_json:
            from panacea_lmf.lmf.json_reader import read_json

            return read_json(chain([start], chunks), self.name)
        if first != "<":
            remedy = "Give an LMF XML file. A table becomes one with `panacea-lmf convert`."
            raise ReadError("not-xml", "this is not XML: it does not begin with '<'", remedy, path=self.name, line=1)
        chunks = chain([start], chunks)
        text: Iterable[str] = self._mend(chunks) if self._mend else chunks
        return read_xml(text if self._dialects == "keep" else with_plain_containers(start, text), self.name)

    def _parts(self) -> Iterator[Iterable[Event]]:
        events = self._events()
        start: list[Event] = []
        try:
            self.dialect = self._screened(events, start)
        except ReadError:
            yield start
            raise
        sign = self.dialect
        if sign and sign.is_foreign and self._dialects == "refuse":
            cause = f"this is another dialect of LMF, not revision 16: {sign.what}"
            remedy = "Write it as revision 16 with `panacea-lmf convert --to lmf`, or give its own DTD to --dtd."
            raise ReadError("other-dialect", cause, remedy, path=self.name, line=sign.line)
        if self._dialects == "conform" or (sign and self._dialects == "translate"):
            from panacea_lmf.lmf.dialects.translation import Translation

            self.translation = Translation(sign is not None, self._keeps_slips)
            events = chain(start, events)
            yield self.translation(
                (event for event in events if event[1].tag != "LexicalEntry") if self._skips_entries else events
            )
        elif self.is_json and not sign and self._sample == []:
            yield _sampled(chain(start, events), self._sample)
            yield events
        else:
            yield start
            yield events

    def _screened(self, events: Iterator[Event], start: list[Event]) -> Sign | None:
        """Reads into `start` up to the first entry, by when it is plain whether this is our kind of LMF."""
        for step, node in events:
            if step == OPEN and node.tag not in CONTAINERS and not node.tag.endswith(":LexicalResource"):
                cause = f"this is not LMF: its root element is {node.tag}"
                remedy = "Give a file whose root is LexicalResource."
                raise ReadError("not-lmf", cause, remedy, path=self.name, line=node.line)
            start.append((step, node))
            if (sign := sign_in(node)) or node.tag == "LexicalEntry" or len(start) > _LONGEST_START:
                return sign
        return None


def _sampled(events: Iterable[Event], sample: list[Node]) -> Iterator[Event]:
    """The events up to where the sample is full."""
    for event in events:
        if event[1].tag == "LexicalEntry":
            sample.append(event[1])
        yield event
        if len(sample) == SAMPLE:
            return


def read_entries(document: Document) -> Iterator[Node]:
    return (node for _, node in document if node.tag == "LexicalEntry")
