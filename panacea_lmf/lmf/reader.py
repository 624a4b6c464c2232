"""The one way to read a lexicon, in XML or in lossless JSON."""

import copy
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from panacea_lmf.files.source import Source
from panacea_lmf.lmf.decoding import DecodedText
from panacea_lmf.lmf.dialects.signs import (
    EXTENSION,
    THROUGHOUT,
    Sign,
    has_lemma_in_feat,
    may_be_renamed_root,
    sign_in,
    sign_in_entries,
    with_plain_containers,
    wordnet_version,
)
from panacea_lmf.lmf.node import CLOSE, CONTAINERS, ITEM, OPEN, TEXT, Event, Node
from panacea_lmf.lmf.source_text import FileStyle, TextKeeper
from panacea_lmf.lmf.speed.packing import SourceEventStore
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError
from panacea_lmf.lmf.wordnet.versions import Version
from panacea_lmf.lmf.xml_reader import read_xml
from panacea_lmf.wording import suggestion

if TYPE_CHECKING:
    from panacea_lmf.lmf.dialects.translation import Translation

# A dialect shows itself by its first entries. A file with none must not be held whole while we wait for one.
_LONGEST_START = 10_000
SAMPLE = 50
_LOOKS_LIKE_A_LEXICON = re.compile(r"<(?:\w+:)?(?:lexic|entry\b|dictionar|lemma)", re.IGNORECASE)


class ReadOptions(NamedTuple):
    encoding: str | None = None
    repair: Callable[[Iterable[str]], Iterator[str]] | None = None
    """Rewrites the text of XML before it is parsed."""
    rewrite: Callable[[Node], Node] | None = None
    """Rewrites each item after it is parsed."""
    dialects: Literal["keep", "translate", "conform", "keep-wordnet"] = "translate"
    """What to do with another dialect of LMF.

    `conform` also translates unknown markup in a file that is no dialect. `keep-wordnet` translates all but WN-LMF.
    """
    keeps_typos: bool = False
    """With `conform`: leave markup that looks like a typo as it is, so that it is still reported."""
    only_tag: str | None = None
    """For a pass that needs only the items with this tag. A dialect's other items may then come as empty nodes."""
    keeps_text: bool = False
    """Give each node its source text, for the writer to copy."""


class _Translated(NamedTuple):
    """A dialect after its first pass. Later passes read this, so that each entry is translated only once."""

    events: SourceEventStore
    text: DecodedText
    style: FileStyle
    translation: "Translation"


class Document:
    """A lexicon as a stream of events. Each iteration reads the source again."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.options = ReadOptions()
        self.text = DecodedText(source)
        self.name = self.text.name
        self.is_json = False
        self.sample: list[Node] = []
        """The first entries of JSON, kept because reading them again would take a scan of the whole file."""
        self.dialect: Sign | None = None
        """What showed it to be a dialect, once reading has begun."""
        self.wordnet: Version | None = None
        """The version of WN-LMF, once reading has begun. None for any other format."""
        self.translation: Translation | None = None
        """The translation of the latest reading, if there was one."""
        self.style = FileStyle()
        """The layout that the latest reading found, with `keeps_text`."""
        self._start_of_text = ""
        self._translations: dict[tuple[object, ...], _Translated] = {}  # shared with every `read_as`

    def read_as(self, **changes: Any) -> Self:
        """Return the same document with other `ReadOptions`."""
        twin = copy.copy(self)
        twin.options = self.options._replace(**changes)
        twin.text = DecodedText(self.source, twin.options.encoding)
        return twin

    @property
    def can_be_copied(self) -> bool:
        """Whether the writer can copy source text. It is known after the first reading."""
        return self.options.keeps_text and not self.is_json and self.dialect is None

    def __iter__(self) -> Iterator[Event]:
        events = chain.from_iterable(self._parts())
        if rewrite := self.options.rewrite:
            return ((step, rewrite(node).replacing(node) if step == ITEM else node) for step, node in events)
        return events

    def _events(self) -> Iterator[Event]:
        options = self.options
        style = self.style = FileStyle()
        chunks = self.text.chunks(style if options.keeps_text else None)
        parts = []
        for chunk in chunks:
            parts.append(chunk)
            if chunk.strip():
                break
        start = self._start_of_text = "".join(parts)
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
        text: Iterable[str] = chain([start], chunks)
        if options.repair:
            text = options.repair(text)
        if options.dialects != "keep":
            text = with_plain_containers(start, text)
        keeper = None
        if options.keeps_text and (self.dialect is None or self.wordnet):
            keeper = TextKeeper(style)
            keeper.learn_style(start)
        return read_xml(text, self.name, keeper, CONTAINERS if options.dialects == "keep" else (*CONTAINERS, EXTENSION))

    def _parts(self) -> Iterator[Iterable[Event]]:
        options = self.options
        way_of_reading = options.encoding, options.repair, options.keeps_text
        if self.dialect and options.dialects in ("translate", "conform") and way_of_reading in self._translations:
            held, self.text, self.style, self.translation = self._translations[way_of_reading]
            yield held.events(options.only_tag)
            return
        events = self._events()
        start: list[Event] = []
        try:
            self.dialect = sign = self._screened(events, start)
            while sign and len(start) < _LONGEST_START and start[-1][1].tag not in ("LexicalEntry", "Synset"):
                if (event := next(events, None)) is None:
                    break
                start.append(event)
            self.wordnet = wordnet_version([node for _, node in start]) if sign else None
        except ReadError:
            yield start
            raise
        dialects = options.dialects
        if self.wordnet and dialects == "keep-wordnet":
            yield _with_open_extensions(chain(start, events)) if self.is_json else chain(start, events)
        elif sign and dialects != "keep":
            translated = self._translated(chain(start, events), is_dialect=True)
            yield translated if dialects == "keep-wordnet" else self._remembered(translated, way_of_reading)
        elif dialects == "conform":
            yield self._translated(chain(start, events), is_dialect=False)
        elif self.is_json and not sign and not self.sample:
            yield _sampled(chain(start, events), self.sample)
            yield events
        else:
            yield start
            yield events

    def _translated(self, events: Iterable[Event], is_dialect: bool) -> Iterator[Event]:
        from panacea_lmf.lmf.dialects.translation import Translation

        self.translation = Translation(is_dialect, self.options.keeps_typos, self.wordnet)
        return self.translation(_with_open_extensions(events) if is_dialect and self.is_json else events)

    def _remembered(self, events: Iterable[Event], way_of_reading: tuple[object, ...]) -> Iterator[Event]:
        held, text, style, translation = SourceEventStore(), self.text, self.style, self.translation
        assert translation
        for event in events:
            held.append(*event)
            yield event
        self._translations[way_of_reading] = _Translated(held, text, style, translation)

    def _screened(self, events: Iterator[Event], start: list[Event]) -> Sign | None:
        """Read into `start` until it is clear whether the file is a dialect."""
        entries: list[Node] = []
        for step, node in events:
            start.append((step, node))
            if sign := sign_in(node):
                return sign
            if step == OPEN and node.tag not in CONTAINERS:
                if not may_be_renamed_root(node.tag, self._start_of_text):
                    start.pop()
                    raise self._other_root(node)
                return Sign(f"its root is called {node.tag}", node.line)
            if node.tag == "LexicalEntry":
                entries.append(node)
                if sum(map(has_lemma_in_feat, entries)) > SAMPLE * (1 - THROUGHOUT):
                    return None
            if len(entries) == SAMPLE or len(start) > _LONGEST_START:
                break
        return sign_in_entries(entries)

    def _other_root(self, root: Node) -> ReadError:
        cause, remedy = f"this is not LMF: its root element is {root.tag}", "Give a file whose root is LexicalResource."
        if "<LexicalEntry" in self._start_of_text and (hint := suggestion(root.tag, CONTAINERS)):
            cause = f"the root element is {root.tag}{hint}"
        elif _LOOKS_LIKE_A_LEXICON.search(self._start_of_text):
            cause = f"this looks like a lexicon, but in a layout that cannot be read: its root element is {root.tag}"
            remedy = (
                "The layouts that can be read have Lexicon and LexicalEntry elements: LMF revision 16, WN-LMF, UBY,"
                " RELISH, OpeNER, ProLMF and KRDICT. Or make a table of it, with a 'lemma' column."
            )
        return ReadError("not-lmf", cause, remedy, path=self.name, line=root.line)


class HeldDocument(Document):
    """A document whose events were made by us, from a table or by an operation.

    `name` and the lines of the nodes are those of the user's input, so that errors point there.
    """

    def __init__(self, name: str, events: Iterable[Event], dialect: Sign | None = None, source: Source = "") -> None:
        super().__init__(source)
        self.name = name
        self.dialect = dialect
        self._held = events

    @property
    def can_be_copied(self) -> bool:
        return False

    def _parts(self) -> Iterator[Iterable[Event]]:
        if self.options.dialects == "conform":
            yield self._translated(self._held, is_dialect=False)
        else:
            yield self._held


def _with_open_extensions(events: Iterable[Event]) -> Iterator[Event]:
    """Lossless JSON has a LexiconExtension as one item. Give it as a container, as the reader of XML does."""
    for step, node in events:
        if step == ITEM and node.tag == EXTENSION:
            yield OPEN, node.with_children(())
            yield from ((ITEM, child) for child in node.content() if child.tag != TEXT or child.text.strip())
            yield CLOSE, node.with_children(())
        else:
            yield step, node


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
