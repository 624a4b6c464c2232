"""Tells SENSEVAL's `WORD INSTANCE TAG...` from the `ID KEY...` of the unified all-words data."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from panacea_lmf.files.text import Text
from panacea_lmf.scoring.reading import numbered_lines

SENSEVAL = "senseval"
UNIFIED = "unified"
UNKNOWN = "unknown"
LAYOUTS = {SENSEVAL: "WORD INSTANCE TAG...", UNIFIED: "ID KEY..."}

_SENSE_KEY = re.compile(
    r"(?:wn:)?(?P<lemma>\S+)%(?P<type>[1-5]):\S*|(?:(?:bn|wn):\d+|(?:\w+-)*\d{8}-)(?P<letter>[nvars])"
)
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


def is_sense_id(tag: str) -> bool:
    """Whether the tag is a WordNet sense key or a synset's id."""
    return _SENSE_KEY.fullmatch(tag) is not None


def is_in_other_format(key_format: str, word: str, instance: str, tag_list: str) -> bool:
    """Whether a key's line, as read in this format, is plainly in the other."""
    if key_format == SENSEVAL:
        return "." in word and bool(_UNIFIED_ID.fullmatch(word)) and is_sense_id(instance)
    if not tag_list.startswith(f"{instance}."):
        return False
    first, *others = tag_list.split()
    return bool(others) and not is_sense_id(first) and not any(tag.startswith(f"{instance}.") for tag in others)


def recognised_format(key: Text) -> tuple[str, bool]:
    """Return the format that most lines have, and whether that is certain. A wrong line can then be reported."""
    lines = [fields for _, fields in islice(fields_of_lines(key, 2), _LINES_TO_JUDGE_BY) if fields[1:]]
    if 2 * sum(looks_unified(*fields[:2]) for fields in lines) > len(lines):
        return UNIFIED, True
    # Words repeat, and ids do not.
    if 4 * len({fields[0] for fields in lines}) <= 3 * len(lines):
        return SENSEVAL, True
    if 2 * sum(map(_has_instance, lines)) > len(lines):
        return SENSEVAL, True
    short = sum(len(fields) == 2 for fields in lines)  # a few may be SENSEVAL lines that lost their tag
    return (UNIFIED, 2 * short >= len(lines)) if short else (SENSEVAL, False)


def _has_instance(fields: list[str]) -> bool:
    """Whether the second field is named after the first, or is a number where the tags are not."""
    first, second, *tags = fields
    return second.startswith(f"{first}.") or (second.isdigit() and any(not tag[0].isdigit() for tag in tags))


def data_set(identifier: str) -> str:
    """`semeval2007` for `semeval2007.d000.s000.t000`."""
    return identifier.partition(".")[0]


def word_and_part_of_speech(tags: Iterable[str]) -> tuple[str, str]:
    """Return the word and the part of speech in a WordNet sense key. A synset id gives only the part of speech."""
    for tag in sorted(tags):
        if match := _SENSE_KEY.fullmatch(tag):
            return match["lemma"] or UNKNOWN, _PARTS_OF_SPEECH[match["type"] or match["letter"]]
    return UNKNOWN, UNKNOWN
