"""Tells the damage that a program does to a cell from the edit of a person.

A cell counts as damaged only if its new value is exactly what a known program makes of the old value.
"""

import datetime
import math
import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import Final, NamedTuple

from panacea_lmf.files.garbling import ungarbled
from panacea_lmf.files.spreadsheet import Cell, ErrorValue
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.workbook_layout import is_overlong
from panacea_lmf.lexicon.features import normal, number_of

SAME: Final = "same"
EDITED: Final = "edited"
# Any other verdict is the kind of damage. It continues a sentence that begins with the cell.
ROUNDED: Final = "is that number rounded, like the rest of its column"
WITH_DECIMAL_ZERO: Final = "is what pandas makes of it in a column with gaps"
_ERROR = "is a spreadsheet's error"
_FORMULA = "is that text calculated as a formula"
_DATE = "is that text read as a date or a time"
_NUMBER = "is that text read as a number"
_TRUTH = "is that text read as true or false"
_THOUSANDS = "is that number with its point read as a thousands separator"
_LOST_LETTERS = "is that text saved in an encoding that lacks its letters"
_DECODING = "is that text read in the wrong encoding"
_EMPTIED = "is what pandas makes of that text"

_MISSING_IN_PANDAS = (
    "#N/A", "#N/A N/A", "#NA", "-1.#IND", "-1.#QNAN", "-NaN", "-nan", "1.#IND", "1.#QNAN", "<NA>", "N/A", "NA", "NULL",
    "NaN", "None", "n/a", "nan", "null",
)  # fmt: skip
_CODE_PAGES = ("cp1252", "latin-1", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "mac-roman", "cp437", "cp850")
_FEWEST_ROUNDED = 2
_FIRST_DAY = datetime.date(1899, 12, 30)  # a spreadsheet counts the days since then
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
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., '\u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_DAY_NUMBERS = range(20_000, 80_000)


def is_error(cell: Cell) -> bool:
    return isinstance(cell, ErrorValue) or (isinstance(cell, str) and _ERROR_TEXT.fullmatch(cell) is not None)


class Origin(NamedTuple):
    """What kind of file a cell comes from."""

    is_workbook: bool
    """A text cell of a workbook is what a person typed. In TSV or CSV, any cell may have been a number."""
    was_never_text: bool = False
    """Whether we wrote the workbook, so that no program has had to read its numbers from text."""


def verdict_on(old: str, cell: Cell, is_number: bool, origin: Origin) -> str:
    """Return SAME, EDITED or the kind of damage. `is_number` says whether the column holds a known measure."""
    text, old = _with_plain_line_ends(cell_text(cell)), _with_plain_line_ends(old)
    # An apostrophe protects a number or a formula. Before a letter it is part of the word.
    is_protected = bool(old) and not old[0].isalpha() and text == f"'{old}"
    if old in (text, normal(text)) or is_protected:
        return SAME
    if is_overlong(old) and text in ("#N/A", ""):
        return SAME if text else _EMPTIED
    if not old or not text:
        return _EMPTIED if old in _MISSING_IN_PANDAS else EDITED
    if is_error(cell):
        return _ERROR if old.startswith(("=", "+", "-", "@")) else EDITED
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return _DATE if _is_that_date(old, text) else EDITED
    if isinstance(cell, str):
        if damage := _damage_to_letters(old, text):
            return damage
        if normal(old) == normal(text):
            return EDITED
        if origin.is_workbook:
            return SAME if is_number and _are_equal(_readings(old)[:1], _readings(text)) else EDITED
    for truth, words in _TRUTHS.items():
        if (text == truth if isinstance(cell, bool) else text in (*words, truth.title())) and old.upper() in words:
            return _TRUTH
    if _SHOWN_DATE.fullmatch(text) and _is_that_date(old, text):
        return _DATE
    return _as_formula(old) if isinstance(cell, bool) else _as_number(old.strip(), text.strip(), is_number, origin)


def possible_originals(cell: Cell) -> Iterator[str]:
    """Return the values that an unedited cell may have had when it was exported, as far as they can be listed."""
    text = cell_text(cell)
    yield text
    if not text:
        yield from _MISSING_IN_PANDAS
        return
    yield from (normal(text), ungarbled(text))
    if (number := number_of(text.replace(",", "."))) is not None:
        text = text.replace(",", ".")
        if len(text) > 13:  # a spreadsheet has rounded it to 15 digits
            yield from (repr(number * (1 - 1e-14)), repr(number * (1 + 1e-14)))
        whole = text.removesuffix(".0")
        yield from ("0" * zeros + whole for zeros in range(4))
        yield from (f"{text}0", f"{text}00") if "." in text else (f"{text}.0",)
    for truth, words in _TRUTHS.items():
        if text.upper() in words:
            yield from (truth, truth.title(), truth.upper())


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _damage_to_letters(old: str, text: str) -> str | None:
    if old.isascii():
        return None
    if len(text) == len(old) and all(
        new == was or (new in "?\ufffd" and was > "~") for new, was in zip(text, old, strict=True)
    ):
        return _LOST_LETTERS
    misread = (old.encode().decode(page, errors) for page in _CODE_PAGES for errors in ("replace", "ignore"))
    return _DECODING if not text.isascii() and (ungarbled(text) == old or text in misread) else None


def _as_formula(old: str) -> str:
    return _FORMULA if re.match(r"=.|[-+@].*[0-9(]", old) else EDITED


def _as_number(old: str, text: str, is_number: bool, origin: Origin) -> str:
    found, meant = _readings(text), _readings(old)
    if not found:
        return EDITED
    if not meant:
        if found[0] in _DAY_NUMBERS and _is_that_date(old, str(_FIRST_DAY + datetime.timedelta(found[0]))):
            return _DATE
        if (
            ":" in old
            and 0 < found[0] < 1
            and _is_that_date(old, str(datetime.timedelta(seconds=round(found[0] * 86400))))
        ):
            return _DATE
        return _NUMBER if _are_equal([-n for n in _readings(old.strip("()"))], found) else _as_formula(old)
    if text == f"{old}.0":
        return WITH_DECIMAL_ZERO
    if _are_equal(meant[:1], found):
        if is_number:
            return SAME
        has_more_zeros = re.match(r"0\d", text) or (number_of(old) is not None and text.startswith(old))
        return EDITED if has_more_zeros else _NUMBER  # a spreadsheet only takes zeros away
    decimals = len(old.partition(".")[2])
    without_point = meant[1:] + (_readings(old.replace(".", "")) if decimals >= 3 else [])
    return _THOUSANDS if _are_equal(without_point, found) and not origin.was_never_text else EDITED


def _readings(text: str) -> list[float]:
    """Return the numbers that a text may mean in different locales, ours first."""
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


def decimals_in(text: str) -> int | None:
    """Return how many decimals a number shows, or None if the text is no number. `1.5E-3` shows four."""
    text = text.strip().replace(",", ".")
    return None if number_of(text) is None else -int(Decimal(text).as_tuple().exponent)


def is_rounded(old: str, text: str, decimals: int | None) -> bool:
    """Return whether a number is the old one, rounded to so many decimals."""
    before, after = number_of(old), number_of(text.strip().replace(",", "."))
    if before is None or after is None or decimals is None or before == after:
        return False
    return abs(before - after) <= 0.5000001 * 10.0 ** min(-decimals, 300)


def rounded_in_column(shortened: Sequence[tuple[str, str]], unchanged: Collection[str]) -> list[int]:
    """Return the indexes of the numbers that were rounded with their whole column.

    `shortened` has the old and the new text of each number that lost decimals, and `unchanged` the other cells.
    If any unchanged cell still has more decimals, the column was not rounded, and a person shortened those numbers.
    """
    decimals = max(decimals_in(text) or 0 for _, text in shortened)
    if any((decimals_in(text) or 0) > decimals for text in unchanged):
        return []
    # The General format shows a number of digits and not of decimals, and more of them than a person would type.
    long = {index for index, (_, text) in enumerate(shortened) if len(re.sub(r"[eE].*|\D", "", text).lstrip("0")) > 4}
    rounded = [index for index, pair in enumerate(shortened) if index in long or is_rounded(*pair, decimals)]
    return rounded if len(rounded) >= _FEWEST_ROUNDED else sorted(long)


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
