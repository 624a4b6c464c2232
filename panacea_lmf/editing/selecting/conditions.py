"""Reads a condition such as `freq>=0.05`, and tests rows against it."""

import operator
import re
from collections.abc import Callable
from typing import NamedTuple

from panacea_lmf.editing.selecting.columns import ColumnReader
from panacea_lmf.editing.selecting.rows import Row
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.lexicon.class_values import LABEL_SCORES
from panacea_lmf.lexicon.features import exact_number_of, normal, whole_number_of, word_class_in
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import CLASS, CONSTANTS, MEASURE, TRAIT, role_by_name, value_key
from panacea_lmf.lexicon.scope import language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted

_CONDITION = re.compile(r"([^<>=~!]+?)\s*(!=|!~|[<>=!~]+(?=\s)|<=|>=|==|<>|=[<>~]|[<>=~])(.*)", re.DOTALL)
_ORDERS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OTHER_SIGNS = ("=", "==", "!=", "~", "!~")
_MOST_REMEMBERED = 1 << 16


class Wanted(NamedTuple):
    """A condition as it was written."""

    header: str
    sign: str
    value: str


def parse_condition(text: str) -> Wanted:
    found = _CONDITION.fullmatch(text.strip())
    if not found or found[2] not in (*_ORDERS, *_OTHER_SIGNS):
        remedy = "Write NAME, one of = != < <= > >= ~ !~, and VALUE; in quotes, or the shell takes > for itself."
        raise UsageError(f"--where {quoted(text)} is no condition", remedy=remedy)
    header, sign, value = found[1], found[2].replace("==", "="), normal(found[3])
    if len(value) > 1 and value[0] == value[-1] and value[0] in "'\"":
        value = value[1:-1]
    if sign in _ORDERS and exact_number_of(value) is None:
        remedy = "Write it as 0.05 or 1200, and give each condition a --where of its own."
        raise UsageError(f"--where {quoted(text)}: {quoted(value)} is not a number", remedy=remedy)
    if "~" in sign:
        try:
            re.compile(value)
        except (re.error, OverflowError, RecursionError) as error:
            remedy = (
                "Write a regular expression, with a backslash before each special character that you mean literally."
            )
            raise UsageError(f"--where {quoted(text)}: the pattern is not valid ({error})", remedy=remedy) from None
    return Wanted(header, sign, value)


def log_bad_value(lexicon: Lexicon, node: Node, name: str, value: str, wanted: str = "a number") -> None:
    """Log an error and go on, so that one run names all such values."""
    cause, remedy = f"{name} is {quoted(value)}, not {wanted}", "Correct the values, or test text with = or ~."
    lexicon.log.error(DataError(cause, path=lexicon.name, line=node.line_of(name), remedy=remedy))


def number_in(cell: str, column: ColumnReader) -> float | None:
    """A label counts as in `classes score`."""
    number = exact_number_of(cell)
    return LABEL_SCORES.get(cell.strip().casefold()) if number is None and column.is_class else number


class Condition:
    """Of several values in a cell one must fit; for `!=` and `!~` none may. An empty cell equals only nothing."""

    def __init__(self, wanted: Wanted, column: ColumnReader, lexicon: Lexicon, keep_empty: bool) -> None:
        self.wanted, self.column = wanted, column
        self.is_negated = wanted.sign[0] == "!"
        self.is_order = wanted.sign in _ORDERS
        self.empty_rows = 0
        self.has_fitted = False
        self._lexicon = lexicon
        self._known: dict[str, bool | None] = {}
        self._if_empty = (not wanted.value) != self.is_negated if wanted.sign in ("=", "!=") else self.is_negated
        self._if_empty |= keep_empty and bool(wanted.value)
        self._is_word_class = column.name == "partOfSpeech" and wanted.sign in ("=", "!=")

    def __str__(self) -> str:
        return "".join(self.wanted)

    def passes(self, row: Row, level: str) -> bool:
        is_empty, known = True, self._known
        for cell in self.column.cells[level](row):
            if cell and not cell.isspace():
                is_empty = False
                fits = known.get(cell)
                if fits is None:
                    fits = self._fits(cell, row)
                if fits:
                    self.has_fitted = True
                    return not self.is_negated
        if is_empty:
            self.empty_rows += not self._if_empty
            return self._if_empty
        return self.is_negated

    def _fits(self, cell: str, row: Row) -> bool:
        _, sign, value = self.wanted
        if self._is_word_class and cell != value:  # what `s` means depends on the entry, so nothing is remembered
            language = language_of(row.whole, row.context.language)
            return word_class_in(row.whole, cell, language) == word_class_in(row.whole, value, language)
        if sign in _ORDERS:
            if (number := number_in(cell, self.column)) is None:
                log_bad_value(self._lexicon, row.whole, self.column.name, cell)
                return False
            fits = _ORDERS[sign](number, exact_number_of(value) or 0)
        elif "~" in sign:
            fits = re.search(value, normal(cell)) is not None
        else:
            fits = self._key(cell) == self._key(value)
        if len(self._known) < _MOST_REMEMBERED:
            self._known[cell] = fits
        return fits

    def _key(self, value: str) -> str:
        name = self.column.name
        role = CLASS if self.column.is_class else role_by_name(name)
        if role == TRAIT and name not in CONSTANTS and whole_number_of(value) is None:
            role = MEASURE if exact_number_of(value) is not None else role  # an unknown measure, but not a code
        return value_key(name, role, value)
