"""Compares a row of the edited table with a row of the lexicon, and checks the values that are new."""

import datetime
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.files.spreadsheet import Cell, ErrorValue
from panacea_lmf.files.spreadsheet_scan import NO_RESULT
from panacea_lmf.formats.tables.cells import (
    BadCellError,
    check_for,
    checked_number,
    is_delete_mark,
    is_number_column,
    possible_thousands_signs,
    with_decimal_point,
)
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, Column
from panacea_lmf.formats.tables.damage import (
    EDITED,
    ROUNDED,
    SAME,
    WITH_DECIMAL_ZERO,
    decimals_in,
    is_error,
    is_rounded,
    rounded_in_column,
    verdict_on,
)
from panacea_lmf.formats.tables.facts import cells_by_column, row_facts
from panacea_lmf.formats.tables.keys import DELETE, is_remarks_column
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.specs import TABLES, column_of
from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.wording import quoted


class Difference(NamedTuple):
    """A cell of the table that is not what the lexicon has."""

    column: Column
    old: str
    verdict: str
    """EDITED, or the kind of damage."""
    row: GivenRow
    place: int

    @property
    def text(self) -> str:
        return cell_text(self.row.cells[self.place])


class CellEdit(NamedTuple):
    column: Column
    old: str
    new: str
    """Empty if the value is removed."""
    row: GivenRow
    place: int


class Comparer:
    """Compares the rows of one sheet."""

    def __init__(self, sheet: GivenSheet, classes: Collection[str], ledger: Ledger) -> None:
        self.lacking: dict[str, None] = {}
        """The columns that the lexicon fills and the sheet does not have."""
        self.has_old_keys = False
        self._sheet, self._classes, self._ledger = sheet, classes, ledger
        columns = sheet.columns().items()
        self._columns = {column: place for column, place in columns if column.scope or column.name in KEY_COLUMNS[:2]}
        self._number_places = {place for column, place in columns if is_number_column(column, classes)}
        self._places_with_decimal_zero: set[int] = set()
        self._plans: dict[tuple[str, ...], list[tuple[Column, int, int]]] = {}

    def _plan(self, names: tuple[str, ...]) -> list[tuple[Column, int, int]]:
        """Return each column of the sheet, with its place in the sheet and its index among these names, or -1."""
        if names not in self._plans:
            indexes = {column_of(name, self._sheet.table): index for index, name in enumerate(names)}
            self._plans[names] = [(column, place, indexes.get(column, -1)) for column, place in self._columns.items()]
            lacking = [index for column, index in indexes.items() if column.scope and column not in self._columns]
            self.lacking |= {names[index]: None for index in lacking}
        return self._plans[names]

    def cells_of(self, row: Row) -> tuple[object, ...]:
        """Return the cells that the sheet has for this row, if nothing has touched them."""
        values = (*row[1], "")
        return tuple([values[index] for _, _, index in self._plan(row[0])])

    def cells_in(self, given: GivenRow) -> dict[Column, Cell]:
        return {column: given.cells[place] for column, place in self._columns.items()}

    def differences(self, given: GivenRow, row: Row) -> list[Difference]:
        cells, values, found = given.cells, (*row[1], ""), []
        for column, place, index in self._plan(row[0]):
            cell, old = cells[place], values[index]
            if cell == old:
                continue
            # Workbooks with keys of version 1 had numbers in more columns.
            is_number = place in self._number_places or (
                self.has_old_keys and bool(column.scope) and type(cell) is float and "." in old
            )
            if is_number and cell == number_of(old):
                continue
            verdict = verdict_on(old, cell, is_number, self._sheet.origin)
            if verdict == WITH_DECIMAL_ZERO:
                self._places_with_decimal_zero.add(place)
            if verdict != SAME and not (is_number and verdict == WITH_DECIMAL_ZERO):
                found.append(Difference(column, old, verdict, given, place))
        return found

    def unresolved(self, given: GivenRow, row: Row) -> list[Difference]:
        """Return the differences that are real. An empty `example` before a filled `example#2` is none."""
        differences = self.differences(given, row)
        current = cells_by_column(row, self._sheet.table) if differences else {}
        wanted = dict(current)
        for found in differences:
            if found.verdict == EDITED:
                wanted[found.column] = found.text
                with suppress(BadCellError):
                    wanted[found.column] = self.value_of(found)
        facts = row_facts(current), row_facts(wanted)

        def is_resolved(name: str) -> bool:
            return [fact for fact in facts[0] if fact.feature.name == name] == [
                fact for fact in facts[1] if fact.feature.name == name
            ]

        return [found for found in differences if found.verdict != EDITED or not is_resolved(found.column.name)]

    def edits(self, differences: Iterable[Difference], rounded: Collection[Difference] = ()) -> list[CellEdit]:
        """Return the edits among the differences. Report the damaged cells and the bad values."""
        edits = []
        for difference in differences:
            column, old, verdict, row, place = difference
            if self._ledger.keeps(row, place, old, ROUNDED if difference in rounded else verdict):
                continue
            try:
                new = self.value_of(difference)
            except BadCellError as error:
                self._ledger.fault(row, place, f"{quoted(difference.text)} {error.cause}", error.remedy)
                continue
            if new.startswith("=") and not old.startswith("="):
                self._ledger.warn(row, place, f"{quoted(new)} is taken as text; it was not calculated as a formula")
            if new != old:
                edits.append(CellEdit(column, old, new, row, place))
        return edits

    def filled(self, given: GivenRow) -> list[CellEdit]:
        """Return the cells of a new row."""
        return self.edits(self.differences(given, ((), (), ())))

    def value_of(self, difference: Difference) -> str:
        """Return the value that a cell gives, or raise BadCellError."""
        column, old, _, row, place = difference
        cell, text, name = row.cells[place], normal(difference.text), meant_name(column.name)
        check_cell(cell, name)
        if place in self._places_with_decimal_zero and not self._ledger.as_typed and number_of(text) is not None:
            text = text.removesuffix(".0") if "." not in old else text
        signs = possible_thousands_signs(name, self._sheet.separator) if isinstance(cell, str) else ""
        if text and (check := check_for(column, self._classes, signs)):
            return check(text)
        is_numeric = number_of(old) is not None or number_of(with_decimal_point(text)) is not None
        return checked_number(name, signs, text) if text and is_numeric and place in self._number_places else text


def check_cell(cell: Cell, name: str) -> None:
    """Raise BadCellError if no feature of this name should have the cell for its value."""
    if cell == ErrorValue(NO_RESULT):
        raise BadCellError("cannot be applied", "Open the workbook in a spreadsheet program, and save it again.")
    if is_error(cell):
        remedy = "Type the value, with an apostrophe before it if it begins with =, + or -."
        raise BadCellError("is a spreadsheet's error", remedy)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta) and "date" not in name.casefold():
        raise BadCellError("is a date or a time", "Format the cell as text, and type the value again.")
    if isinstance(cell, str) and (illegal := ILLEGAL_CHARACTER.search(cell)):
        raise BadCellError(f"has the character U+{ord(illegal[0]):04X}, which XML cannot hold", "Remove it.")


def rounded_cells(sheet: GivenSheet, differences: Sequence[Difference]) -> set[Difference]:
    """Return the cells of the columns that a spreadsheet saved as text with the decimals that it showed."""
    shortened: dict[int, list[Difference]] = {}
    for found in differences if sheet.separator else ():
        if found.verdict == EDITED and is_rounded(found.old, found.text, decimals_in(found.text)):
            shortened.setdefault(found.place, []).append(found)
    rounded = set[Difference]()
    for place, cells in shortened.items():
        changed_rows = {found.row for found in differences if found.place == place}
        unchanged = {cell_text(row.cells[place]) for row in sheet.rows if row.partner and row not in changed_rows}
        rounded.update(
            cells[index] for index in rounded_in_column([(cell.old, cell.text) for cell in cells], unchanged)
        )
    return rounded


def is_marked(given: GivenRow, ledger: Ledger) -> bool:
    """Return whether the `delete` column asks for the row to be deleted."""
    is_deleted = False
    for place in given.sheet.delete_places:
        if mark := cell_text(given.cells[place]).strip():
            try:
                is_deleted |= is_delete_mark(mark)
            except BadCellError as error:
                ledger.fault(given, place, f"{quoted(mark)} {error.cause}", error.remedy)
    return is_deleted


def check_shape(sheet: GivenSheet, ledger: Ledger) -> None:
    """Report the columns that a table cannot have, and give each row a cell for every column."""
    spec = TABLES.get(sheet.table)  # only the tables of entries have prefixes
    seen: dict[object, int] = {}
    for place, name in enumerate(sheet.header):
        if name in ("", DELETE) or is_remarks_column(name):
            continue
        column = column_of(name, sheet.table) if spec else None
        if seen.setdefault(column or name, place) != place:
            ledger.fault(sheet.heading, place, "an earlier column has this name", "Remove one, or add #2 to its name.")
        elif column and spec and not spec.allows(column.scope):
            ledger.fault(sheet.heading, place, f"a {sheet.table} table has no such column", "Remove or rename it.")
    width, whole = len(sheet.header), []
    nameless = [place for place, name in enumerate(sheet.header) if not name and not _is_index(sheet, place)]
    # Editors trim the empty cells at the end of a line, but in a row that is cut short they would look like removals.
    needed = sheet.places.get("id", 0)
    for row in sheet.rows:
        for place in (*nameless, *range(width, len(row.cells))):
            if place < len(row.cells) and (text := cell_text(row.cells[place]).strip()):
                ledger.fault(row, place, f"{quoted(text)} is under no header", "Name the column, or empty the cell.")
        if len(row.cells) < needed:
            cause = f"it has {len(row.cells)} cells, and the header {width}"
            ledger.fault(row, None, cause, "Give the row all its cells, even the empty ones.")
            continue
        if len(row.cells) < width:
            row.cells = [*row.cells, *[""] * (width - len(row.cells))]
        whole.append(row)
    sheet.rows = whole


def _is_index(sheet: GivenSheet, place: int) -> bool:
    """Return whether a nameless column holds the row numbers that pandas and R write before the other columns."""
    return not any(sheet.header[:place]) and all(number_of(text) is not None for text in sheet.texts(place) if text)
