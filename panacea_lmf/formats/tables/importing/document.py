"""A table as a stream of events, so that whatever reads a lexicon reads a table."""

from collections.abc import Callable, Iterator
from functools import cached_property

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.importing.table import TableImport
from panacea_lmf.formats.tables.recognising import NoTableError
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.class_values import NO_CHOICE
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.packing import collector_paused, streamliner
from panacea_lmf.lmf.syntax import ReadError


class HeldTable:
    """The lexicon that a table makes, with the metadata that needs no guess. It may have no language."""

    def __init__(self, source: Source, table: TableImport | None = None) -> None:
        self.notices: list[str] = []
        self.encoding: str | None = None
        self._source, self._table = source, table

    @cached_property
    def events(self) -> list[Event]:
        try:
            with collector_paused():
                if self._table is None:
                    sheet = Sheet(self._source, self.encoding, spreadsheet_safe=False)
                    self._table = TableImport(sheet, None, NO_CHOICE)
                events = _events(self._table)
        except DataError as error:
            raise _as_read_error(error) from error
        self.notices = self._table.notices()
        return events

    def document(self, source: Source, encoding: str | None, rewrite: Callable[[Node], Node] | None) -> Document:
        self.encoding = encoding or self.encoding
        return TableDocument(source, self, rewrite)


class TableDocument(Document):
    def __init__(self, source: Source, table: HeldTable, rewrite: Callable[[Node], Node] | None) -> None:
        super().__init__(source)
        self._table, self._mapped = table, rewrite

    def __iter__(self) -> Iterator[Event]:
        for step, node in self._table.events:
            yield step, self._mapped(node) if self._mapped and step == ITEM else node


def _as_read_error(error: DataError) -> ReadError:
    code = "bad-table" if error.line and not isinstance(error, NoTableError) else "not-xml"
    remedy = (error.remedy or "") + (" The options are those of `convert`." if " --" in (error.remedy or "") else "")
    return ReadError(code, error.cause, remedy, path=error.path, line=error.line)


def _events(table: TableImport) -> list[Event]:
    usual = Context(" ".join(table.metadata["languageID"]))
    ids, streamlined = IdMaker(usual), streamliner()
    entries: dict[Context, list[Node]] = {}
    shared: list[Node] = []
    for items in (table.items(ids), ids.single_words()):
        for item in items:
            if item.tag == "LexicalEntry":
                entries.setdefault(ids.context, []).append(streamlined(item))
            else:
                shared.append(item)
    outline, contents = Outline(), list(entries.values())
    outline.global_information.line = 1
    contents[0] += in_dtd_order("Lexicon", shared)
    for context, content in zip(entries, contents, strict=True):
        given = table.metadata | {"languageID": context.language.split(), "creationMode": ["automatic"]}
        header = LexiconOutline(1, [feat(name, value, 1) for name, values in given.items() for value in values])
        outline.lexica.append(header)
        for item in content:
            header.count(item)
    complete_metadata(outline)
    root, lexicon = Node("LexicalResource", {"dtdVersion": "16"}, line=1), Node("Lexicon", line=1)
    events: list[Event] = [
        (OPEN, root),
        (ITEM, Node.of("GlobalInformation", {}, outline.global_information.content, 1)),
    ]
    for header, content in zip(outline.lexica, contents, strict=True):
        events += [(OPEN, lexicon), *((ITEM, item) for item in (*header.content, *content)), (CLOSE, lexicon)]
    return [*events, (CLOSE, root)]
