"""Writes a lexicon as a table, and says what the table cannot hold."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from panacea_lmf.errors import UsageError
from panacea_lmf.files.text import Text
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, parse_column
from panacea_lmf.formats.tables.gathering import MARKUP_NAMES, gather_rows
from panacea_lmf.formats.tables.importing.table_kinds import is_read_back_as
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.sheet_reader import Layout
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.stored_table import StoredTable
from panacea_lmf.formats.tables.synset_export import SynsetTableExport
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks, marks_of_entries
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import counted, listed

AnyExport: TypeAlias = "TableExport | SynsetTableExport"


def export_table(lexicon: Lexicon, table: str | None, keys: bool = False) -> AnyExport:
    """Make the table that the user names, or else the one that suits the lexicon."""
    if table and table in SYNSET_TABLES:
        return SynsetTableExport(lexicon, table, keys)
    export = TableExport(lexicon, table or _table_for(lexicon), keys)
    if not export.row_count and not table and lexicon.table and lexicon.table.is_assumed:
        return TableExport(lexicon, "entries", keys)
    return export


def _table_for(lexicon: Lexicon) -> str:
    if lexicon.table:
        return lexicon.table.kind
    if lexicon.document.dialect:  # its frames and components are few beside its words, so they do not decide
        counts = lexicon.outline.counts
        if counts["Sense"]:
            return "senses"
        if 2 * max(counts["SyntacticBehaviour"], lexicon.multiwords) < counts["LexicalEntry"]:
            return "entries"
    if len(lexicon.kinds) > 1:
        cause = f"the lexicon holds {listed(lexicon.kinds)} data, and a table holds one kind"
        remedy = f"Choose with --table {'|'.join(lexicon.kinds)} in `convert`, or write xlsx, which holds them all."
        raise UsageError(cause, path=lexicon.name, remedy=remedy)
    return lexicon.kinds[0] if lexicon.kinds else "entries"


class TableExport(StoredTable):
    """Makes all the rows of one table of entries at once."""

    def __init__(
        self, lexicon: Lexicon, table: str, keys: bool = False, marks: Mapping[int, EntryMarks] | None = None
    ) -> None:
        """A caller that makes several tables with keys can pass the `marks` of the entries, which saves a pass."""
        self._lexicon = lexicon
        self.spec = TABLES[table]
        if keys and marks is None:
            marks = marks_of_entries(lexicon.entries())
        gathered = gather_rows(lexicon, self.spec, marks)
        super().__init__(gathered.store, gathered.tally.row_count, gathered.checksum)
        self.shared_parts, self.lines_left_out = gathered.shared_parts, gathered.lines_left_out
        self._tally = gathered.tally
        self._changes_rows = self._tally.has_numbered_homographs
        if not keys and self.row_count and not self._is_read_back():
            self.header = list(map(self._with_prefix, self.header))

    def _is_read_back(self) -> bool:
        """A feature with a name such as `translation` can make one of our tables look like another."""
        layout = Layout("table", self.header, _NumberedRows(self.rows), exact=range(len(self.header)))
        return is_read_back_as(self.spec.name, Sheet(Text("", ""), layout, {}, Log()))

    def _with_prefix(self, name: str) -> str:
        column = parse_column(name)
        if column.scope or name in (*KEY_COLUMNS, *self.spec.columns):
            return name
        return f"{self.spec.with_prefix(column).scope}.{name}"

    def _finished(self, rows: list[list[str]]) -> list[list[str]]:
        """Give the first of several homographs its number. Only the whole table shows that it needs one."""
        if self._tally.has_numbered_homographs:
            id_place, language_place = map(self._store.header.index, ("id", "languageID"))
            for row in rows:
                if not row[id_place] and self._tally.homographs.is_repeated(row[0], row[1], row[language_place]):
                    row[id_place] = "#1"
        return rows

    def report_losses(self) -> None:
        """Log what the table cannot hold."""
        if not self._lexicon.table:
            self._report_missing_content()
        self.report_rows()

    def report_rows(self) -> None:
        lexicon = self._lexicon
        for line in self.lines_left_out:
            remark = f"the {self.spec.name} table has no row for these words, so they are left out"
            lexicon.log.on_line(lexicon.name, f"{remark} (`convert --table entries` keeps them)", line, Level.WARNING)
        if shared := self._tally.shared_behaviours:
            lexicon.log.note(f"{counted(shared, 'behaviour')} with several frames: each frame's row repeats the freq")

    def _report_missing_content(self) -> None:
        lexicon, counts = self._lexicon, self._lexicon.outline.counts
        missing = ["the metadata"]
        if left_out := counts["LexicalEntry"] - self._tally.entry_count:
            missing.append(counted(left_out, "other entry"))
        if unused := len(lexicon.frames.all) - len(self._tally.used_frames):
            missing.append(counted(unused, "unused frame" if self.spec.name == "subcat" else "frame"))
        if self._tally.has_external:
            missing.append("what is added to the elements of another file")
        if self._tally.has_identical_senses:
            missing.append("which Sense an Equivalent is in")
        missing += [
            *self._tally.left_out,
            *other_items(lexicon.item_counts, ("LexicalEntry", "SubcategorizationFrame")),
        ]
        level = Level.NOTE if self.row_count else Level.WARNING
        lexicon.log.add(level, f"the {self.spec.name} table cannot hold {listed(dict.fromkeys(missing))}")


class _NumberedRows:
    """Rows as a sheet wants them: numbered, and readable more than once."""

    def __init__(self, rows: Callable[[], Iterator[list[str]]]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return enumerate(self._rows(), 1)


def other_items(counts: Counter[str], held: tuple[str, ...]) -> list[str]:
    """Name what the lexicon has besides entries and metadata, unless it is among the `held`."""
    known = ("feat", "GlobalInformation", "#doctype", *held)
    return [MARKUP_NAMES.get(tag) or f"{count:,} {tag}" for tag, count in counts.items() if tag not in known]
