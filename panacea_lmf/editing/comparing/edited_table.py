"""The edited tables and workbooks, as sheets of cells."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from panacea_lmf.errors import DataError
from panacea_lmf.files.dataframe import DataFrame, rows_of_dataframe
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.spreadsheet import Cell, column_letters
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, Column, folded, places_of_given
from panacea_lmf.formats.tables.damage import Origin
from panacea_lmf.formats.tables.keys import DELETE, KEY, REMARKS, is_remarks_column, table_of_key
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
from panacea_lmf.formats.tables.specs import TABLE_NAMES, TABLES, column_of
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES, synset_table_with
from panacea_lmf.formats.tables.tracking.row_keys import RowKey
from panacea_lmf.log import Log
from panacea_lmf.wording import quoted

_FIXED_NAMES = {name.casefold(): name for name in (*KEY_COLUMNS, KEY, DELETE)}
_DATAFRAME = "<DataFrame>"
_OTHER_SIGNS = ("feature", "synset", "relType")  # of the headers that have no lemma
_UNNAMED_IN_PANDAS = re.compile(r"Unnamed: [0-9.]+")


class GivenSheet:
    def __init__(self, path: str, name: str, separator: str, rows: Iterable[tuple[int, Sequence[Cell]]]) -> None:
        """The first of the numbered rows is the header. Only a workbook has names of sheets, and no separator."""
        self.path, self.name, self.separator = path, name, separator
        rows = iter(rows)
        number, header = next(rows)
        self.heading = GivenRow(self, number, header)
        self.header = [_FIXED_NAMES.get(_folded(cell), _header_text(cell)) for cell in header]
        self.places = {name: place for place, name in enumerate(self.header)}
        self.delete_places = [place for place, name in enumerate(self.header) if name == DELETE]
        data_places = [place for place, name in enumerate(self.header) if not is_remarks_column(name)]
        self.rows = [
            GivenRow(self, number, cells)
            for number, cells in rows
            if len(cells) > len(header) or any(cell_text(cells[at]).strip() for at in data_places if at < len(cells))
        ]
        for place, name in enumerate(self.header):  # a feature too may be called Key
            if (
                name.casefold() == KEY
                and KEY not in self.places
                and any(table_of_key(cell) in TABLE_NAMES for cell in self.texts(place))
            ):
                self._rename(place, KEY)
        keys = self.texts(self.places[KEY]) if KEY in self.places else ()
        self.table_of_keys = next((table for table in map(table_of_key, keys) if table in (*TABLE_NAMES, METADATA)), "")
        self.table = self._table()
        """Empty until it is known."""
        self.origin = Origin(not separator, not separator and (REMARKS in self.places or self.name == self.table))

    def _table(self) -> str:
        if (spec := SYNSET_TABLES.get(self.table_of_keys)) and self.places.keys() >= set(spec.identity):
            return spec.name
        if "lemma" in self.places:
            return next((name for name in (self.table_of_keys, self.name) if name in TABLES), "")
        if self.places.keys() >= set(METADATA_HEADER[:3]):
            return METADATA
        return "" if self.table_of_keys else synset_table_with(self.header)

    def texts(self, place: int) -> Iterator[str]:
        return (cell_text(row.cells[place]).strip() for row in self.rows if place < len(row.cells))

    def _rename(self, place: int, name: str) -> None:
        self.places.pop(self.header[place], None)
        self.header[place], self.places[name] = name, place

    @property
    def may_be_respelt(self) -> bool:
        return any(name != "MWEPattern" and re.search(r"\A[A-Z]|[\s_]", name) for name in self.data_places())

    def respell(self, exported: Sequence[str]) -> None:
        """`Scf Type` is the column `scf-type`, unless the sheet or the lexicon has both."""
        lacking = {_letters(name): name for name in exported if name not in self.places}
        for name, place in self.data_places().items():
            if name not in exported and (right := lacking.pop(_letters(name), None)):
                self._rename(place, right)

    def data_places(self) -> dict[str, int]:
        """Return the columns that hold features or name the entry."""
        named = self.places.items()
        return {name: place for name, place in named if name not in ("", KEY, DELETE) and not is_remarks_column(name)}

    def columns(self) -> dict[Column, int]:
        return {column_of(name, self.table): place for name, place in self.data_places().items()}


class GivenRow:
    __slots__ = ("cells", "key", "number", "partner", "sheet")

    def __init__(self, sheet: GivenSheet, number: int, cells: Sequence[Cell]) -> None:
        self.sheet = sheet
        self.number = number
        self.cells = cells
        self.key: RowKey | None = None
        self.partner: tuple[int, int] | None = None
        """The row of the lexicon that this row is: the number of its entry, and its number in that entry."""

    def text(self, name: str) -> str:
        """Return the trimmed cell of a column, or empty text where the sheet has no such column."""
        place = self.sheet.places.get(name)
        return "" if place is None or place >= len(self.cells) else cell_text(self.cells[place]).strip()

    def put(self, place: int, cell: Cell) -> None:
        self.cells = [*self.cells[:place], cell, *self.cells[place + 1 :]]

    def where(self, place: int | None = None, seen_from: "GivenRow | None" = None) -> str:
        """Name the row or one of its cells. The file is named too, if the message is about a row in another file."""
        sheet = self.sheet
        where = f"sheet {sheet.name}, row {self.number}" if sheet.name else f"row {self.number}"
        if seen_from and seen_from.sheet.path != sheet.path:
            where = f"{sheet.path}, {where}"
        if place is None:
            return where
        name = sheet.header[place] if place < len(sheet.header) else ""
        return f"{where}, column {column_letters(place)}" + (f" ({name})" if name else "")


def sheet_of_dataframe(frame: DataFrame) -> GivenSheet:
    """A DataFrame holds exact values, as a workbook of ours does. Its rows are numbered from 1."""
    sheet = GivenSheet(_DATAFRAME, "", "", enumerate(rows_of_dataframe(frame)))
    if "lemma" not in sheet.places and not sheet.table:
        remedy = "Give a DataFrame that `to_dataframe` made, with its columns."
        raise DataError("it has no 'lemma' column", path=_DATAFRAME, remedy=remedy)
    sheet.origin = Origin(is_workbook=True, was_never_text=True)
    return sheet


def read_given(source: Source, options: TableOptions, log: Log) -> list[GivenSheet]:
    """Return the sheets of one file that hold data."""
    sheets, path = [], name_of(source)
    ours = {folded(theirs): name for theirs, name in options.columns.items()}
    search = HeaderSearch(lambda name: is_lemma_column(own := ours.get(folded(name), name)) or own in _OTHER_SIGNS)
    for raw in read_raw_sheets(source, search, log, options.encoding, options.language):
        sheet = None
        if raw.header and not raw.header.is_single_column:
            sheet = GivenSheet(path, raw.name, raw.header.separator, _renamed(raw, options.columns, path, log))
        if sheet and ("lemma" in sheet.places or sheet.table):
            sheets.append(sheet)
        elif raw.name and not raw.is_hidden:
            log.note(f"{path}: the sheet {quoted(raw.name)} has no 'lemma' column, and is skipped")
    log.raise_errors()
    if not sheets:
        remedy = "Give a table that `panacea-lmf convert` wrote, with its row of names."
        raise DataError("no header with a 'lemma' column was found", path=path, line=1, remedy=remedy)
    return list(_our_sheets(sheets, log)) if any(sheet.table_of_keys for sheet in sheets) else sheets


def _our_sheets(sheets: Sequence[GivenSheet], log: Log) -> Iterator[GivenSheet]:
    """Skip the sheets that editors have added to a workbook with keys."""
    exported = {sheet.table for sheet in sheets if sheet.name == sheet.table and {KEY, "id", "place"} & {*sheet.places}}
    for sheet in sheets:
        if sheet.table in exported and sheet.name == sheet.table:
            yield sheet
        elif not sheet.table_of_keys:
            log.note(f"{sheet.path}: the sheet {quoted(sheet.name)} has no keys, and is skipped")
        elif sheet.table in exported:
            log.warn(
                f"{sheet.path}: the sheet {quoted(sheet.name)} has copies from {quoted(sheet.table)}, and is skipped"
            )
        else:
            yield sheet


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
    """Fold the case of a column name, if it is the lemma or a name that no lexicon would give to a feature."""
    text = cell_text(cell)
    bare = re.sub(r"[\s_]", "", text).casefold()
    return bare if bare not in ("id", KEY) or text == bare else text


def _letters(name: str) -> str:
    return re.sub(r"[\s_.-]", "", name).casefold()


def _header_text(cell: Cell) -> str:
    text = cell_text(cell)
    return text if text.strip() and not _UNNAMED_IN_PANDAS.fullmatch(text) else ""
