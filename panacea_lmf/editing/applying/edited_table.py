"""The edited table or workbook, as sheets of cells."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.spreadsheet import Cell, column_letters
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, Column, folded, parse_column, places_of_given
from panacea_lmf.formats.tables.keys import DELETE, KEY, table_of_key
from panacea_lmf.formats.tables.metadata_rows import METADATA, METADATA_HEADER
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.formats.tables.sheet_reader import (
    HeaderSearch,
    TextSheet,
    WorkbookSheet,
    cell_text,
    is_lemma_column,
    read_raw_sheets,
)
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.log import Log
from panacea_lmf.wording import quoted

_FIXED_NAMES = {name.casefold(): name for name in (*KEY_COLUMNS, KEY, DELETE)}


class GivenSheet:
    def __init__(self, name: str, separator: str, rows: Iterable[tuple[int, Sequence[Cell]]]) -> None:
        """The first of the numbered rows is the header. Only a workbook has names of sheets, and no separator."""
        self.name = name
        self.separator = separator
        rows = iter(rows)
        number, header = next(rows)
        self.heading = GivenRow(self, number, header)
        self.header = [_FIXED_NAMES.get(_folded(cell), _header_text(cell)) for cell in header]
        self.places = {name: place for place, name in enumerate(self.header)}
        self.rounded_places: set[int] = set()
        """Columns that were saved as they were shown, with few decimals."""
        self.delete_places = [place for place, name in enumerate(self.header) if name == DELETE]
        self.rows = [GivenRow(self, number, cells) for number, cells in rows if any(cell != "" for cell in cells)]
        for place, name in enumerate(self.header):  # a feature too may be called Key
            cells = (cell_text(row.cells[place]) for row in self.rows if place < len(row.cells))
            if name.casefold() == KEY and KEY not in self.places and any(table_of_key(own) in TABLES for own in cells):
                self._rename(place, KEY)
        self.table = self._named_table()
        """Empty until it is known."""

    def _rename(self, place: int, name: str) -> None:
        self.places.pop(self.header[place], None)
        self.header[place], self.places[name] = name, place

    @property
    def may_be_respelt(self) -> bool:
        return any(name != "MWEPattern" and re.search(r"\A[A-Z]|[\s_]", name) for name in self.header)

    def respell(self, exported: Sequence[str]) -> None:
        """`Scf Type` is the column `scf-type`, unless the sheet or the lexicon has both."""
        lacking = {_letters(name): name for name in exported if name not in self.places}
        for place, name in enumerate(self.header):
            if name not in exported and (right := lacking.pop(_letters(name), None)):
                self._rename(place, right)

    def _named_table(self) -> str:
        if "lemma" not in self.places:
            return METADATA
        named = (table_of_key(row.text(KEY)) for row in self.rows)
        return next((table for table in named if table in TABLES), self.name if self.name in TABLES else "")

    def columns(self) -> list[tuple[Column, int]]:
        """Those that hold features or name the entry, with their places."""
        named = [(name, place) for place, name in enumerate(self.header) if name not in ("", KEY, DELETE)]
        return [(column_of(name, self.table), place) for name, place in named]


class GivenRow:
    __slots__ = ("cells", "is_claimed", "number", "sheet")

    def __init__(self, sheet: GivenSheet, number: int, cells: Sequence[Cell]) -> None:
        self.sheet = sheet
        self.number = number
        self.cells = cells
        self.is_claimed = False

    def text(self, name: str) -> str:
        """The cell of a column, or empty text where the sheet has no such column."""
        place = self.sheet.places.get(name)
        return "" if place is None or place >= len(self.cells) else cell_text(self.cells[place]).strip()

    def where(self, place: int | None = None) -> str:
        sheet = self.sheet
        where = f"sheet {sheet.name}, row {self.number}" if sheet.name else f"row {self.number}"
        if place is None:
            return where
        name = sheet.header[place] if place < len(sheet.header) else ""
        return f"{where}, column {column_letters(place)}" + (f" ({name})" if name else "")


@lru_cache(maxsize=4096)
def column_of(name: str, table: str) -> Column:
    """The column with its scope spelt out. Only those that name the entry have none."""
    return TABLES[table].with_prefix(parse_column(name))


def read_given(source: Source, options: TableOptions, log: Log) -> list[GivenSheet]:
    """Return the sheets that have a `lemma` column or that hold metadata."""
    sheets = []
    ours = {folded(theirs): name for theirs, name in options.columns.items()}
    search = HeaderSearch(lambda name: is_lemma_column(ours.get(folded(name), name)) or name == "feature")
    for raw in read_raw_sheets(source, search, log, options.encoding, options.language):
        sheet = None
        if raw.header and not raw.header.is_single_column:
            sheet = GivenSheet(raw.name, raw.header.separator, _renamed(raw, options.columns, name_of(source), log))
        if sheet and ("lemma" in sheet.places or sheet.places.keys() >= set(METADATA_HEADER[:3])):
            sheets.append(sheet)
        elif raw.name and not raw.is_hidden:
            log.note(f"the sheet {quoted(raw.name)} has no 'lemma' column, and was left out")
    log.raise_errors()
    if not sheets:
        remedy = "Give a table that `panacea-lmf convert` wrote, with its row of names."
        raise DataError("no header with a 'lemma' column was found", path=name_of(source), line=1, remedy=remedy)
    return sheets


def _renamed(
    sheet: TextSheet | WorkbookSheet, columns: Mapping[str, str], path: str, log: Log
) -> Iterator[tuple[int, Sequence[Cell]]]:
    """Give the header with the names of --column, and the rows without the cells of a column that it leaves out."""
    rows = sheet.rows_from_header()
    number, header = next(rows)
    names = places_of_given(columns, list(map(cell_text, header)), path, log if sheet.name else None)
    yield number, [names.get(place, cell) for place, cell in enumerate(header)]
    left_out = {place for place, name in names.items() if not name}
    for number, cells in rows:
        yield number, ["" if place in left_out else cell for place, cell in enumerate(cells)] if left_out else cells


def _folded(cell: Cell) -> str:
    """Only the lemma, and names that no lexicon would give a feature beside them, may differ in case."""
    text = cell_text(cell)
    bare = re.sub(r"[\s_]", "", text).casefold()
    return bare if bare not in ("id", KEY) or text == bare else text


def _letters(name: str) -> str:
    return re.sub(r"[\s_.-]", "", name).casefold()


def _header_text(cell: Cell) -> str:
    return cell_text(cell) if cell_text(cell).strip() else ""
