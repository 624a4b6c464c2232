"""Compares a row of the edited table with what the lexicon says there, and checks the values that are new."""

import datetime
from collections.abc import Collection
from typing import NamedTuple

from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet, column_of
from panacea_lmf.editing.applying.mangling import (
    EDITED,
    ROUNDED,
    SAME,
    is_error,
    is_shortened,
    most_decimals,
    verdict_on,
)
from panacea_lmf.editing.applying.results import KeptValue, Ledger
from panacea_lmf.files.spreadsheet import Cell
from panacea_lmf.formats.tables.cells import (
    BadCellError,
    check_for,
    checked_number,
    is_delete_mark,
    possible_thousands_signs,
    with_decimal_point,
)
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.keys import DELETE
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.roles import MEASURE, meant_name, role_by_name
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.wording import quoted

_FEWEST_ROUNDED = 4
_ENDS_OF_SCALES = ("0", "1", "-1")
_WORDS = ("lemma", "writtenForm", "translation", "id")


class CellEdit(NamedTuple):
    column: Column
    old: str
    new: str
    """Empty where the value goes."""
    row: GivenRow
    place: int


class Comparer:
    """For the rows of one sheet."""

    def __init__(self, sheet: GivenSheet, classes: Collection[str], ledger: Ledger) -> None:
        self.lacking: dict[str, None] = {}
        """The columns that the lexicon fills and the sheet does not have."""
        self._sheet = sheet
        self._classes = classes
        self._ledger = ledger
        self._columns = [pair for pair in sheet.columns() if pair[0].scope or pair[0].name not in ("id", "languageID")]
        self._decimals: dict[int, int] = {}
        self._plans: dict[tuple[str, ...], list[tuple[Column, int, int]]] = {}

    def _plan(self, columns: tuple[str, ...]) -> list[tuple[Column, int, int]]:
        """Each column of the sheet, with its place there and among these, or -1."""
        if columns not in self._plans:
            places = {column_of(name, self._sheet.table): at for at, name in enumerate(columns)}
            self._plans[columns] = [(column, place, places.get(column, -1)) for column, place in self._columns]
            shown = {column for column, _ in self._columns}
            self.lacking.update({columns[at]: None for own, at in places.items() if own.scope and own not in shown})
        return self._plans[columns]

    def cells_of(self, row: Row) -> tuple[object, ...]:
        """What `cells_in` gives for this row where nothing has touched it."""
        values = (*row[1], "")
        return tuple([values[at] for _, _, at in self._plan(row[0])])

    def cells_in(self, given: GivenRow) -> tuple[object, ...]:
        return tuple([given.cells[place] for _, place in self._columns])

    def differing(self, given: GivenRow, row: Row) -> list[tuple[Column, int, str, str]]:
        """The column, place, old value and verdict of each cell that is not what it was."""
        cells, values, found = given.cells, (*row[1], ""), []
        for column, place, at in self._plan(row[0]):
            cell, old = cells[place], values[at]
            if cell == old or (type(cell) is float and cell == number_of(old) and _is_figure(column, old)):
                continue
            verdict = verdict_on(old, cell, is_figure=_is_figure(column, old), in_workbook=not self._sheet.separator)
            if verdict == ROUNDED and self._is_set_by_hand(old, cell_text(cell), place):
                verdict = EDITED
            if verdict == EDITED and place in self._sheet.rounded_places and is_shortened(old, cell_text(cell)):
                verdict = ROUNDED
            if verdict != SAME:
                found.append((column, place, old, verdict))
        return found

    def _is_set_by_hand(self, old: str, text: str, place: int) -> bool:
        """0 for 0.003 is no rounding in a column that still shows thousandths."""
        if text not in _ENDS_OF_SCALES or (number := number_of(old)) is None:
            return False
        if place not in self._decimals:
            self._decimals[place] = most_decimals(row.cells[place] for row in self._sheet.rows)
        return abs(number - int(text)) > 0.5000001 * 10.0 ** -self._decimals[place]

    def edited_columns(self, given: GivenRow, row: Row) -> list[Column]:
        return [column for column, _, _, verdict in self.differing(given, row) if verdict == EDITED]

    def edits(self, given: GivenRow, row: Row) -> list[CellEdit]:
        edits = []
        for column, place, old, verdict in self.differing(given, row):
            if verdict != EDITED:
                self._ledger.kept.append(KeptValue(given.where(place), old, cell_text(given.cells[place]), verdict))
            elif (new := self._checked(given, place, column, old)) is not None and new != old:
                edits.append(CellEdit(column, old, new, given, place))
        return edits

    def filled(self, given: GivenRow) -> list[CellEdit]:
        """The cells of a new row."""
        return self.edits(given, ((), (), ()))

    def _checked(self, given: GivenRow, place: int, column: Column, old: str) -> str | None:
        cell = given.cells[place]
        text = normal(cell_text(cell))
        fault = unfit(cell, column.name)
        if text and not fault:
            try:
                return self._value_of(text, isinstance(cell, str), column, old)
            except BadCellError as error:
                fault = error.cause, error.remedy
        if fault:
            self._ledger.fault(given, place, f"{quoted(cell_text(cell))} {fault[0]}", fault[1])
            return None
        return text

    def _value_of(self, text: str, is_typed_text: bool, column: Column, old: str) -> str:
        name = meant_name(column.name)
        thousands_signs = possible_thousands_signs(name, self._sheet.separator) if is_typed_text else ""
        if check := check_for(column, self._classes, thousands_signs):
            return check(text)
        was_number, is_number = number_of(old) is not None, number_of(with_decimal_point(text)) is not None
        if role_by_name(name) == MEASURE and (was_number or is_number):
            return checked_number(name, thousands_signs, text)
        return with_decimal_point(text) if was_number and name not in _WORDS else text


def _is_figure(column: Column, old: str) -> bool:
    """Whether the value would mean the same in another spelling."""
    return column.name not in _WORDS and not (old[:1] == "0" and old[1:2].isdigit())


def unfit(cell: Cell, name: str) -> tuple[str, str] | None:
    """The cause and the remedy, where no feature of this name should have the cell for its value."""
    if is_error(cell):
        return "is a spreadsheet's error", "Type the value, with an apostrophe before it if it begins with =, + or -."
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta) and "date" not in name.casefold():
        return "is a date or a time", "Format the cell as text, and type the value again."
    if isinstance(cell, str) and (illegal := ILLEGAL_CHARACTER.search(cell)):
        return f"has the character U+{ord(illegal[0]):04X}, which XML cannot hold", "Remove it."
    return None


def find_rounded_columns(sheet: GivenSheet, ledger: Ledger) -> bool:
    """One figure cut to a decimal or none is a person's doing. Several in a column, and little else, are a format's."""
    changes: dict[str, list[bool]] = {}
    for change in ledger.changes:
        if change.action == "changed" and change.row and change.sheet == sheet.name:
            changes.setdefault(change.column, []).append(is_shortened(change.old, change.new))
    rounded = [name for name, own in changes.items() if sum(own) >= max(_FEWEST_ROUNDED, 0.8 * len(own))]
    sheet.rounded_places = {sheet.places[name] for name in rounded if name in sheet.places}
    return bool(sheet.rounded_places)


def is_marked(given: GivenRow, ledger: Ledger) -> bool:
    """Whether the `delete` column says that the row goes."""
    is_deleted = False
    for place in given.sheet.delete_places:
        mark = cell_text(given.cells[place]).strip()
        try:
            is_deleted |= is_delete_mark(mark)
        except BadCellError as error:
            ledger.fault(given, place, f"{quoted(mark)} {error.cause}", error.remedy)
    return is_deleted


def check_shape(sheet: GivenSheet, ledger: Ledger) -> None:
    """Report columns that cannot be, and leave only the rows that have a cell for each."""
    spec = TABLES.get(sheet.table)  # the metadata sheet has none
    seen: dict[object, int] = {}
    for place, name in enumerate(sheet.header):
        column = column_of(name, sheet.table) if spec and name else None
        if name not in ("", DELETE) and seen.setdefault(column or name, place) != place:
            ledger.fault(sheet.heading, place, "an earlier column has this name", "Remove one, or add #2 to its name.")
        elif column and spec and not spec.allows(column.scope):
            ledger.fault(sheet.heading, place, f"a {sheet.table} table has no such column", "Remove or rename it.")
    width, whole = len(sheet.header), []
    nameless = [place for place, name in enumerate(sheet.header) if not name]
    # Editors trim the empty cells at the end of a line, but in a row that is cut short they would look like removals.
    needed = sheet.places.get("id", 0)
    for row in sheet.rows:
        for place in (*nameless, *range(width, len(row.cells))):
            if place < len(row.cells) and row.cells[place] != "":
                cause = f"{quoted(cell_text(row.cells[place]))} stands under no header"
                ledger.fault(row, place, cause, "Name the column, or empty the cell.")
        if len(row.cells) < needed:
            cause = f"it has {len(row.cells)} cells, and the header {width}"
            ledger.fault(row, None, cause, "Give the row all its cells, even the empty ones.")
            continue
        if len(row.cells) < width:
            row.cells = [*row.cells, *[""] * (width - len(row.cells))]
        whole.append(row)
    sheet.rows = whole
