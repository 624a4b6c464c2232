"""Checks the cells that must hold a number, a score or a label. Importing a table and `apply` use the same rules."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import TypeAlias

from panacea_lmf.files.delimited import Remembered
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.conventions import MISSING
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.class_values import LABELS, SCORE, value_kind
from panacea_lmf.lexicon.features import number_of, whole_number_of
from panacea_lmf.lexicon.roles import MEASURE, meant_name, role_by_name
from panacea_lmf.lexicon.vocabulary import FREQUENCIES

_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_PREFIXES_WITH_FREQUENCIES = ("entry", "behaviour", "component")
_COUNTING_COLUMNS = (("arg", "position"), ("component", "rank"))
_DELETE = ("x", "yes", "y", "true", "1", "delete", "del", "d", "wahr", "vrai", "vero", "verdadero", "✓", "✔")
_KEEP = ("", "no", "n", "false", "0", "keep", "falsch", "faux", "falso")

CellCheck: TypeAlias = Callable[[str], str]
"""Returns the value of a cell as the lexicon should have it, or raises BadCellError."""


class BadCellError(Exception):
    """The caller adds where the cell is. `cause` continues a sentence that begins with the text of the cell."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


def check_for(column: Column, classes: Collection[str], thousands_signs: str) -> CellCheck | None:
    """Return the check for a column whose prefix is spelt out, or None if the column may hold any text."""
    name = meant_name(column.name)
    if column.scope == "sense" and column.name in classes:
        return _class_value
    if (column.scope, name) == ("arg", "optionality"):
        return _yes_or_no
    if (column.scope, name) in _COUNTING_COLUMNS:
        return _whole_number
    if name in FREQUENCIES:
        return partial(checked_number, name, thousands_signs)
    return None


def is_number_column(column: Column, classes: Collection[str]) -> bool:
    """Return whether a column holds a known measure. Any other column is text, even where it holds `1.10`."""
    name = meant_name(column.name)
    if column.scope == "sense" and name in classes:
        return True
    return role_by_name(name) == MEASURE or (column.scope, name) in _COUNTING_COLUMNS


def possible_thousands_signs(name: str, separator: str) -> str:
    """Return the signs that may separate thousands in a number that a person or another program wrote."""
    if meant_name(name) == "absoluteFrequency":
        return ".,"
    return "." if separator == ";" else ","  # files with semicolons use decimal commas


def cell_checks(
    sheet: Sheet, columns: Sequence[tuple[Column, int]], classes: Collection[str]
) -> list[tuple[int, Remembered]]:
    """Return the index and the check of each column that is checked when a table is imported."""
    checks = []
    sample = [] if sheet.is_exported else sheet.sample()
    for column, place in columns:
        check = check_for(column, classes, _thousands_signs_in(sheet, column.name))
        if sheet.is_exported and column.name in FREQUENCIES and column.scope not in _PREFIXES_WITH_FREQUENCIES:
            continue  # a lexicon may have any text there
        if (column.scope, column.name) == ("entry", "MWEPattern") and not sheet.is_exported:
            checks.append((place, Remembered(_pattern)))
            continue
        if check is None and column.name != "lemma" and _are_numbers({cells[place] for cells in sample}):
            check = with_decimal_point if role_by_name(column.name) == MEASURE or sheet.separator == ";" else str
        if check:
            checks.append((place, Remembered(partial(_unless_missing, check))))
    return checks


def is_delete_mark(cell: str) -> bool:
    """Return whether a cell of the `delete` column asks for its row to be deleted."""
    mark = cell.strip().casefold().removesuffix(".0")  # pandas writes 1.0 in a column that has gaps
    if mark not in _DELETE and mark not in _KEEP:
        raise BadCellError(
            "does not say whether to delete the row", "Write x or yes to delete a row, or leave it empty."
        )
    return mark in _DELETE


def is_missing(cell: str) -> bool:
    return cell.casefold() in MISSING


def with_decimal_point(cell: str) -> str:
    cell = cell.replace("\N{MINUS SIGN}", "-")
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


def checked_number(name: str, thousands_signs: str, cell: str) -> str:
    if thousands_signs and (found := _MAY_BE_THOUSANDS.fullmatch(cell)) and found[1] in thousands_signs:
        remedy = "Write it without a thousands separator, or with a fourth decimal."
        raise BadCellError("may be a fraction, or a number in the thousands", remedy)
    text = with_decimal_point(cell)
    number = number_of(text)
    if number is None:
        raise BadCellError("is not a number", "Write it as 0.25, 0,25 or 120.")
    if number < 0 and name in FREQUENCIES and name != "logLikelihood":
        raise BadCellError("is negative", "A frequency is 0 or more.")
    return text


def _thousands_signs_in(sheet: Sheet, name: str) -> str:
    if sheet.format != "table":
        return ""
    signs = possible_thousands_signs(name, sheet.separator)
    # The point is our own in a workbook, and in one of our tables unless a spreadsheet saved it with semicolons.
    if sheet.is_workbook or (sheet.is_exported and sheet.separator != ";"):
        return signs.replace(".", "")
    return signs


def _unless_missing(check: CellCheck, cell: str) -> str:
    return "" if is_missing(cell) else check(cell)


def _are_numbers(cells: Collection[str]) -> bool:
    stated = [cell for cell in cells if cell and not is_missing(cell)]
    return bool(stated) and all(number_of(with_decimal_point(cell)) is not None for cell in stated)


def _pattern(cell: str) -> str:
    """Write `A N` and `A + N` as `A+N`."""
    if "+" in cell and " " not in cell:
        return cell
    return "+".join(tag for tag in cell.split() if tag != "+") or cell


def _class_value(cell: str) -> str:
    if cell.casefold() in LABELS:
        return cell.casefold()
    if value_kind(with_decimal_point(cell)) != SCORE:
        raise BadCellError("is no score and no label", "Write -1 to 1, yes, no or unknown.")
    return with_decimal_point(cell)


def _yes_or_no(cell: str) -> str:
    if cell.casefold() not in ("yes", "no"):
        raise BadCellError("is not yes or no", "Write one of them, or leave it empty.")
    return cell.casefold()


def _whole_number(cell: str) -> str:
    digits = re.sub(r"[.,]0\Z", "", cell)  # as pandas writes a column that has gaps
    if whole_number_of(digits) is None:
        raise BadCellError("is not a whole number", "Count from 0.")
    return digits
