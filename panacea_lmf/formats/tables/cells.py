"""Turns the typed cells of a table (numbers, scores, labels) into sound values, or refuses them."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import partial

from panacea_lmf.files.delimited import Remembered
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.conventions import MISSING
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.class_values import LABELS, SCORE, value_kind
from panacea_lmf.lexicon.features import number_of, whole_number_of
from panacea_lmf.lexicon.roles import MEASURE, role_by_name
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.wording import quoted

_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")
_CHECKED = ("entry", "behaviour", "component")
MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def cell_checks(
    sheet: Sheet, columns: Sequence[tuple[Column, int]], classes: Collection[str]
) -> list[tuple[int, Remembered]]:
    """The place of each typed column, with its check."""
    checks = []
    sample = [] if sheet.is_exported else sheet.sample()
    for (scope, _, name, _), place in columns:
        check: Callable[[str], str]
        if scope == "sense" and name in classes:
            check = partial(_class_value, sheet, place)
        elif (scope, name) == ("arg", "optionality"):
            check = partial(_optionality, sheet, place)
        elif (scope, name) in (("arg", "position"), ("component", "rank")):
            check = partial(_whole_number, sheet, place)
        elif name in FREQUENCIES and (scope in _CHECKED or not sheet.is_exported):
            check = partial(_frequency, sheet, place, name)
        elif (scope, name) == ("entry", "MWEPattern") and not sheet.is_exported:
            checks.append((place, Remembered(_pattern)))
            continue
        elif name != "lemma" and _are_numbers({cells[place] for cells in sample}):
            check = with_decimal_point if role_by_name(name) == MEASURE or sheet.separator == ";" else str
        else:
            continue
        checks.append((place, Remembered(partial(_unless_missing, check))))
    return checks


def is_missing(cell: str) -> bool:
    return cell.casefold() in MISSING


def _unless_missing(check: Callable[[str], str], cell: str) -> str:
    return "" if is_missing(cell) else check(cell)


def _are_numbers(cells: Collection[str]) -> bool:
    stated = [cell for cell in cells if cell and not is_missing(cell)]
    return bool(stated) and all(number_of(with_decimal_point(cell)) is not None for cell in stated)


def _pattern(cell: str) -> str:
    return cell if "+" in cell and " " not in cell else "+".join(filter("+".__ne__, cell.split())) or cell


def with_decimal_point(cell: str) -> str:
    cell = cell.replace("\N{MINUS SIGN}", "-")
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


def _class_value(sheet: Sheet, place: int, cell: str) -> str:
    if cell.casefold() in LABELS:
        return cell.casefold()
    if value_kind(with_decimal_point(cell)) != SCORE:
        raise sheet.fault(place, f"{quoted(cell)} is no score and no label", "Write -1 to 1, yes, no or unknown.")
    return with_decimal_point(cell)


def _optionality(sheet: Sheet, place: int, cell: str) -> str:
    if cell.casefold() not in ("yes", "no"):
        raise sheet.fault(place, f"{quoted(cell)} is not yes or no", "Write one of them, or leave it empty.")
    return cell.casefold()


def _whole_number(sheet: Sheet, place: int, cell: str) -> str:
    digits = re.sub(r"[.,]0\Z", "", cell)  # as pandas writes a column that has gaps
    if whole_number_of(digits) is None:
        raise sheet.fault(place, f"{quoted(cell)} is not a whole number", "Count from 0.")
    return digits


def _frequency(sheet: Sheet, place: int, name: str, cell: str) -> str:
    # Semicolons go with decimal commas; there a point may part thousands, as a comma may elsewhere.
    doubtful = name == "absoluteFrequency" or ("." if sheet.separator == ";" else ",") in cell
    doubtful &= not sheet.is_workbook or "," in cell  # there the point is ours, in a cell that holds a number
    if doubtful and sheet.format == "table" and MAY_BE_THOUSANDS.fullmatch(cell):
        cause = f"{quoted(cell)} may be a fraction, or a number in the thousands"
        raise sheet.fault(place, cause, "Write it without a thousands separator, or with a fourth decimal.")
    text = with_decimal_point(cell)
    number = number_of(text)
    if number is None:
        raise sheet.fault(place, f"{quoted(cell)} is not a number", "Write it as 0.25, 0,25 or 120.")
    if number < 0 and name != "logLikelihood":
        raise sheet.fault(place, f"{quoted(cell)} is negative", "A frequency is 0 or more.")
    return text
