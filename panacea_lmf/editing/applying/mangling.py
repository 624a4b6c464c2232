"""Tells what a spreadsheet does to a cell by itself from what a person does to it."""

import datetime
import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Final

from panacea_lmf.files.spreadsheet import Cell, ErrorValue
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.lexicon.features import normal, number_of

SAME: Final = "same"
EDITED: Final = "edited"
# Any other verdict says how the value was mangled.
_ERROR = "is a spreadsheet's error"
_FORMULA = "looks like its result as a formula"
_DATE = "looks like it read as a date or a time"
_NUMBER = "looks like it read as a number"
ROUNDED: Final = "looks like it rounded"
_THOUSANDS = "looks like it with the point read as a thousands separator"
_LOST_LETTERS = "looks like it saved in an encoding that lacks its letters"

_ERROR_TEXT = re.compile(r"#[A-ZÀ-Ý¡¿][A-ZÀ-Ý/0 .]+[?!]|#N/[AVD]|#NV|#{3,}|(?:Err|Fehler|Errore?) ?: ?\d{3}")
_TRUTHS = {
    "true": ("TRUE", "WAHR", "VRAI", "VERO", "VERDADERO", "VERDADEIRO", "WAAR", "SANT", "SAND", "PRAWDA", "ИСТИНА"),
    "false": ("FALSE", "FALSCH", "FAUX", "FALSO", "ONWAAR", "FALSKT", "FALSK", "FAŁSZ", "ЛОЖЬ"),
}
_MONTHS = (
    "jan|ene|gen", "feb|fév|fev", "mar|mär|mrz", "apr|abr|avr", "may|mai|mag", "jun|giu|juin", "jul|lug|juil",
    "aug|ago|aoû", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|dic|déc",
)  # fmt: skip
_MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d]{{0,7}}\.?"
_MAY_BE_DATE = re.compile(
    rf"\d+(?:[-/.:]\d+){{1,2}}\.?(?:[ T][\d:]+)?(?: ?[ap]m?)?|\d+ ?[ap]m?|(?:\d+[-/. ]*)?{_MONTH}[-/., ]*[\d, ]*", re.I
)
_SHOWN_DATE = re.compile(
    rf"\d+[-/.]\d+[-/.]\d+(?:[ T][\d:]+)?|\d+:\d\d:\d\d(?: [AP]M)?|\d+[-/. ]+{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+",
    re.I,
)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., '\u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_DAY_NUMBERS = range(20_000, 80_000)


def is_error(cell: Cell) -> bool:
    return isinstance(cell, ErrorValue) or (isinstance(cell, str) and _ERROR_TEXT.fullmatch(cell) is not None)


def verdict_on(old: str, cell: Cell, *, is_figure: bool, in_workbook: bool) -> str:
    """A workbook's cell of text is what a person typed. In delimited text any cell may have been a number."""
    text, old = _plain(cell_text(cell)), _plain(old)
    if text == old or (text == f"'{old}" and old):
        return SAME
    if not old or not text:
        return EDITED
    if is_error(cell):
        return _ERROR
    if isinstance(cell, bool):
        return SAME if text == old.casefold() or old.upper() in _TRUTHS[text] else _as_formula(old)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        is_moved = _ISO_DATE.fullmatch(old) and _ISO_DATE.fullmatch(text)
        return _DATE if _MAY_BE_DATE.fullmatch(old) and not is_moved else EDITED
    if in_workbook and isinstance(cell, str):
        return SAME if is_figure and _are_equal(_readings(old)[:1], _readings(text)) else EDITED
    if any(text in words and (old.casefold() == truth or old.upper() in words) for truth, words in _TRUTHS.items()):
        return SAME
    if _SHOWN_DATE.fullmatch(text) and _is_that_date(old, text):
        return _DATE
    if (
        "?" in text
        and len(text) == len(old)
        and all(a == b or (a == "?" and b > "~") for a, b in zip(text, old, strict=True))
    ):
        return _LOST_LETTERS
    return _as_number(old, text, is_figure)


def _plain(text: str) -> str:
    return normal(text).replace("\r\n", "\n").replace("\r", "\n")


def _as_formula(old: str) -> str:
    return _FORMULA if re.match(r"=.|[-+@].*[0-9(]", old) else EDITED


def _as_number(old: str, text: str, is_figure: bool) -> str:
    found, meant = _readings(text), _readings(old)
    if not found:
        return EDITED
    if not meant:
        if _MAY_BE_DATE.fullmatch(old) and (found[0] in _DAY_NUMBERS or (":" in old and 0 < found[0] < 1)):
            return _DATE
        return _NUMBER if _are_equal([-n for n in _readings(old.strip("()"))], found) else _as_formula(old)
    if _are_equal(meant[:1], found):
        if is_figure:
            return SAME
        return EDITED if re.match(r"0\d", text) else _NUMBER  # no spreadsheet adds zeros at the front
    decimals = len(old.partition(".")[2])
    if _are_equal(meant[1:], found) or (decimals and _are_equal([meant[0] * 1000], found)):
        return _THOUSANDS
    if decimals >= 3 and _are_equal(_readings(old.replace(".", "")), found):
        return _THOUSANDS
    return ROUNDED if _is_rounded(meant[0], text) else EDITED


def _readings(text: str) -> list[float]:
    """The numbers that a text may stand for in one locale or another, ours first."""
    if (number := number_of(text)) is not None and not _GROUPED.fullmatch(text):
        return [number]
    text, scale = text.replace("\N{MINUS SIGN}", "-"), 100 if text.endswith("%") else 1
    text = text.strip("%$€£ \u00a0")
    spellings = [text.replace(",", ".")]
    if grouped := _GROUPED.fullmatch(text):
        spellings.append(text.replace(grouped[1], "").replace(",", "."))
    return [number / scale for number in map(number_of, spellings) if number is not None]


def _are_equal(mine: list[float], theirs: list[float]) -> bool:
    """A spreadsheet holds 15 digits."""
    return any(math.isclose(one, other, rel_tol=1e-14) for one in mine for other in theirs)


def _is_rounded(old: float, text: str) -> bool:
    """A spreadsheet shows at least two decimals or three digits, so 0.8 for 0.81 is a person's doing."""
    text = text.replace(",", ".")
    if number_of(text) is None:
        return False
    _, digits, exponent = Decimal(text).as_tuple()
    step = int(exponent) if len(digits) >= 3 else min(int(exponent), -2)
    return abs(old - float(text)) <= 0.5000001 * 10.0 ** min(step, 300)


def is_shortened(old: str, text: str) -> bool:
    """Whether a number is the other with fewer decimals, however few."""
    before, after = number_of(old), number_of(text := text.replace(",", "."))
    if before is None or after is None or before == after:
        return False
    return abs(before - after) <= 0.5000001 * 10.0 ** -len(text.partition(".")[2]) and "." in old


def most_decimals(cells: Iterable[Cell]) -> int:
    texts = {cell_text(cell).replace(",", ".") for cell in set(cells)}
    return max([0, *(-int(Decimal(text).as_tuple().exponent) for text in texts if number_of(text) is not None)])


def _is_that_date(old: str, text: str) -> bool:
    if not _MAY_BE_DATE.fullmatch(old):
        return False
    mine, theirs = _date_parts(old), _date_parts(text)
    if re.sub(r"\d+", "0", old) == re.sub(r"\d+", "0", text):  # in one notation, only padding is no edit
        return mine == theirs
    clock = {part - 12 for part in theirs} | {part + 12 for part in theirs} if ":" in text else set()
    return set(mine) <= {*theirs, *clock}


def _date_parts(text: str) -> list[int]:
    months = [number for number, names in enumerate(_MONTHS, 1) if re.search(names, text, re.I)]
    return [int(digits[-2:]) for digits in re.findall(r"\d+", text)] + months[:1]
