"""Tells SENSEVAL's `WORD INSTANCE TAG...` from the `ID KEY...` of the unified all-words data."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from panacea_lmf.files.text import Text
from panacea_lmf.scoring.reading import numbered_lines

SENSEVAL = "senseval"
UNIFIED = "unified"
UNKNOWN = "unknown"

_SENSE_KEY = re.compile(r"(?P<lemma>\S+)%(?P<type>[1-5]):\S*|(?:(?:bn|wn):\d+|\d{8}-)(?P<letter>[nvars])")
_UNIFIED_ID = re.compile(r"(?:\S+\.)?d\d+\.s\d+\.t\d+")
_PARTS_OF_SPEECH = dict(zip("12345nvars", ("noun", "verb", "adjective", "adverb", "adjective") * 2, strict=True))
_LINES_TO_JUDGE_BY = 2000


def fields_of_lines(text: Text, most_splits: int) -> Iterator[tuple[int, list[str]]]:
    """The number and the fields of each line that has any."""
    for number, line in numbered_lines(text):
        if "!!" in line:
            line = line.partition("!!")[0]
        if fields := line.split(None, most_splits):
            yield number, fields


def looks_unified(first: str, second: str) -> bool:
    """Whether a line that starts so has an id where SENSEVAL has a word, or a sense where it has an instance."""
    return not second.startswith(first) and bool(_UNIFIED_ID.fullmatch(first) or _SENSE_KEY.fullmatch(second))


def recognised_format(key: Text) -> str | None:
    """What most lines show, so that a faulty one is reported as such. None if every line can be read both ways."""
    lines = [fields for _, fields in islice(fields_of_lines(key, 2), _LINES_TO_JUDGE_BY) if fields[1:]]
    if 2 * sum(looks_unified(*fields[:2]) for fields in lines) > len(lines):
        return UNIFIED
    # Words repeat, and ids do not.
    if 4 * len({fields[0] for fields in lines}) <= 3 * len(lines):
        return SENSEVAL
    if 2 * sum(map(_has_instance, lines)) > len(lines):
        return SENSEVAL
    return UNIFIED if any(len(fields) == 2 for fields in lines) else None


def _has_instance(fields: list[str]) -> bool:
    """Whether the second field is named after the first, or is a number where the tags are not."""
    first, second, *tags = fields
    return second.startswith(f"{first}.") or (second.isdigit() and any(not tag[0].isdigit() for tag in tags))


def data_set(identifier: str) -> str:
    """`semeval2007` for `semeval2007.d000.s000.t000`."""
    return identifier.partition(".")[0]


def word_and_part_of_speech(tags: Iterable[str]) -> tuple[str, str]:
    """As a WordNet sense key gives them. A synset's id gives only the second."""
    for tag in sorted(tags):
        if match := _SENSE_KEY.fullmatch(tag):
            return match["lemma"] or UNKNOWN, _PARTS_OF_SPEECH[match["type"] or match["letter"]]
    return UNKNOWN, UNKNOWN
