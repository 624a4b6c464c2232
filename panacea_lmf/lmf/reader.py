"""The one way to read a lexicon, in XML or in lossless JSON."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from panacea_lmf.files.source import Source
from panacea_lmf.lmf.decoding import DecodedText
from panacea_lmf.lmf.node import CONTAINERS, DOCTYPE, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError
from panacea_lmf.lmf.xml_reader import read_xml


class Document:
    """A lexicon as a stream of events. Each iteration reads the source again.

    `mend` may rewrite the text of XML before it is parsed, and `rewrite` each item after. Other dialects of LMF
    are refused, unless `any_dialect` is set.
    """

    def __init__(
        self,
        source: Source,
        *,
        encoding: str | None = None,
        mend: Callable[[Iterable[str]], Iterator[str]] | None = None,
        any_dialect: bool = False,
        rewrite: Callable[[Node], Node] | None = None,
    ) -> None:
        self.text = DecodedText(source, encoding)
        self.name = self.text.name
        self.is_json = False
        self._mend = mend
        self._rewrite = rewrite
        self._any_dialect = any_dialect

    def __iter__(self) -> Iterator[Event]:
        events = self._events()
        events = chain(self._screened_start(events), events)
        if rewrite := self._rewrite:
            return ((step, rewrite(node) if step == ITEM else node) for step, node in events)
        return events

    def _events(self) -> Iterator[Event]:
        chunks = iter(self.text)
        start = ""
        while not start.strip() and (chunk := next(chunks, "")):
            start += chunk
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
        return read_xml(self._mend(chunks) if self._mend else chunks, self.name)

    def _screened_start(self, events: Iterator[Event]) -> Iterator[Event]:
        """The events up to the first entry, by when it is plain whether this is our kind of LMF."""
        for step, node in events:
            if step == OPEN and node.tag not in CONTAINERS:
                if not node.tag.endswith(":LexicalResource"):
                    cause = f"this is not LMF: its root element is {node.tag}"
                    remedy = "Give a file whose root is LexicalResource."
                    raise ReadError("not-lmf", cause, remedy, path=self.name, line=node.line)
                raise self._other_dialect("it has a namespace of its own", node)
            if not self._any_dialect and (sign := _sign_of_another_dialect(node)):
                raise self._other_dialect(sign, node)
            yield step, node
            if node.tag == "LexicalEntry":
                return

    def _other_dialect(self, sign: str, node: Node) -> ReadError:
        cause = f"this is another dialect of LMF, not revision 16: {sign}"
        remedy = "Use a tool for that dialect, or give its DTD to `validate --profile lmf --dtd FILE`."
        return ReadError("other-dialect", cause, remedy, path=self.name, line=node.line)


def read_entries(document: Document) -> Iterator[Node]:
    return (node for _, node in document if node.tag == "LexicalEntry")


def _sign_of_another_dialect(node: Node) -> str | None:
    if node.tag == DOCTYPE and "WN-LMF" in node.text:
        return "its DOCTYPE is that of WN-LMF"
    if node.tag == "LexicalResource" and "lmfVersion" in node.attrs:
        return "it has the lmfVersion attribute of RELISH"
    if node.tag == "LexicalEntry":
        nodes = node.walk()
        uses_attributes = any("writtenForm" in inner.attrs or "partOfSpeech" in inner.attrs for inner in nodes)
        if uses_attributes and not any(inner.names for inner in nodes):
            return "it uses attributes instead of feat elements, as WN-LMF and UBY do"
    return None
