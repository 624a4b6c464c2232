"""The names of columns: `[scope.]feature[#repeat]`, as in `freq`, `arg2.function` and `entry.gender#2`."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from panacea_lmf.errors import UsageError
from panacea_lmf.lexicon.vocabulary import NUMBERS, RIGHT_NAMES, SPECIFIED_CLASSES
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted, suggestion

KEY_COLUMNS = ("lemma", "partOfSpeech", "id", "languageID")
"""These say which entry a row belongs to."""

_COLUMN = re.compile(
    r"(?:(?:(entry|lemma|frame|behaviour|sense|form|list|equivalent)|(arg|component) ?([1-9][0-9]{0,2})) ?\.)?"
    r"(.*?)(?:#([0-9]{1,4}))?",
    re.IGNORECASE | re.DOTALL,
)
_KNOWN = (
    *KEY_COLUMNS, *NUMBERS, *SPECIFIED_CLASSES, *RIGHT_NAMES.values(), "scf-type", "aux", "domain", "source",
    "entryType", "lemmaPair", "function", "optionality", "prep", "type", "pp_object", "pp_object+type",
    "type+cl_type", "definition", "example", "synset", "translation", "translationLanguage",
)  # fmt: skip
_LEADING = ("lemma", "partOfSpeech", "writtenForm", "position", "optionality", "function", "realization")


def folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()


_BY_FOLDED = {folded(name): name for name in _KNOWN} | {folded(name): right for name, right in RIGHT_NAMES.items()}


def is_known_column(name: str) -> bool:
    return folded(name) in _BY_FOLDED


class Column(NamedTuple):
    scope: str
    """Empty for the row's own features."""
    number: int
    """Which argument or component."""
    name: str
    repeat: int


LEMMA = Column("", 0, "lemma", 1)


@lru_cache(maxsize=4096)
def parse_column(header: str, exact: bool = True) -> Column:
    """Unless `exact`, a known name may differ in case, spaces and underscores."""
    scope, numbered, number, name, repeat = _COLUMN.fullmatch(header).groups()  # type: ignore[union-attr]
    name = name if exact else _BY_FOLDED.get(folded(name), name.strip())
    return Column((scope or numbered or "").lower(), int(number or 0), name, int(repeat or 1))


@lru_cache(maxsize=4096)
def column_names(names: tuple[str, ...], scope: str, is_row: bool = False) -> tuple[str, ...]:
    """The columns for the features of one element. A row's own go without their scope where that is safe."""
    seen: Counter[str] = Counter()
    columns = []
    for name in names:
        seen[name] += 1
        column = f"{name}#{seen[name]}" if seen[name] > 1 or re.search(r"#[0-9]+\Z", name) else name
        # A subcat row has a frame's label without a scope too.
        taken = not name or name in (*KEY_COLUMNS, "scf-type") or parse_column(column).scope
        bare = name == "scf-type" if scope == "frame" else is_row and not taken
        columns.append(column if bare else f"{scope}.{column}")
    return tuple(columns)


def column_order(columns: list[str]) -> list[str]:
    """The headword, the frame's label, the row's own features, the other scopes, then the id and the language."""

    def rank(header: str) -> tuple[int, ...]:
        column = parse_column(header)
        if header in KEY_COLUMNS:
            return (0 if KEY_COLUMNS.index(header) < 2 else 6), KEY_COLUMNS.index(header)
        if not column.scope:
            return (1 if column.name in ("scf-type", "MWEPattern", "translation") else 2,)
        if column.number:
            return 3, column.number, (*_LEADING, column.name).index(column.name)
        return (5 if column.scope in ("entry", "lemma") else 4,)

    return sorted(columns, key=rank)


def places_of_given(given: Mapping[str, str], header: Sequence[str], path: str, log: Log | None) -> dict[int, str]:
    """Return our name for each column that --column names. One that is not there is an error, unless there is a log."""
    names = list(map(folded, header))
    places = {}
    for theirs, ours in given.items():
        if theirs in header:
            places[header.index(theirs)] = ours
        elif folded(theirs) in names:
            places[names.index(folded(theirs))] = ours
        elif theirs.isdecimal() and 0 < int(theirs) <= len(names):
            places[int(theirs) - 1] = ours
        else:
            cause = f"there is no column {quoted(theirs)}{suggestion(theirs, header)}"
            if log is None:
                columns = listed(map(quoted, filter(None, header)), most=20)
                raise UsageError(cause, path=path, remedy=f"Write --column THEIRS=OURS; the table has {columns}.")
            log.note(f"{path}: {cause}, so --column does not change this table")
    return places
