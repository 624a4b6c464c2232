"""Splits text into words, in the same way for every language."""

import re
import unicodedata
from functools import lru_cache


def split_words(text: str) -> list[str]:
    """Numbers, runs of letters, unresolved entities and single signs: `11.5%` is `11.5` and `%`."""
    # `\w` leaves out combining marks, without which Hindi or Thai words would fall apart.
    marks = [] if text.isascii() else [sign for sign in set(text) if unicodedata.category(sign)[0] == "M"]
    return _word_pattern("".join(sorted(marks))).findall(text)


def fold(word: str) -> str:
    """Lower case, letter by letter, so that compiled Prolog can do the same with a table."""
    return word.lower() if word.isascii() else "".join(map(_fold_letter, word))


def _fold_letter(letter: str) -> str:
    return "σ" if letter == "ς" else letter.lower()[0]


@lru_cache(maxsize=256)
def _word_pattern(marks: str) -> re.Pattern[str]:
    return re.compile(rf"\d+(?:[.,]\d+)+|[\w{marks}]+|&\w+;|\S")
