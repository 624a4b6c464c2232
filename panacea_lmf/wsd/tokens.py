"""Splits text into words, in the same way for every language."""

import re
import unicodedata
from functools import lru_cache

# Between letters, these are part of the word: Catalan col·legi, Persian with its non-joiner, Hebrew acronyms.
_JOINER = r"(?<=[^\s\d_])[\u00b7\u2027\u05f4\u200c\u200d](?=[^\W\d_])"
_JOINED = re.compile(_JOINER)


def split_words(text: str, *, joining: bool = True) -> list[str]:
    """Numbers, runs of letters, unresolved entities and single signs: `11.5%` is `11.5` and `%`.

    Models of format 1 were trained without `joining`, on `col`, `·` and `legi`.
    """
    # `\w` leaves out combining marks, without which Hindi or Thai words would fall apart.
    marks = [] if text.isascii() else [sign for sign in set(text) if unicodedata.category(sign)[0] == "M"]
    return _word_pattern("".join(sorted(marks)), joining and not text.isascii()).findall(text)


def is_joined(word: str) -> bool:
    """Whether the word is in one piece only with `joining`."""
    return not word.isascii() and _JOINED.search(word) is not None


def fold(word: str) -> str:
    """Lower case, letter by letter, so that compiled Prolog can do the same with a table."""
    return word.lower() if word.isascii() else "".join(map(_fold_letter, word))


def _fold_letter(letter: str) -> str:
    return "σ" if letter == "ς" else letter.lower()[0]


@lru_cache(maxsize=256)
def _word_pattern(marks: str, joining: bool) -> re.Pattern[str]:
    letters = rf"[\w{marks}]+"
    word = f"{letters}(?:{_JOINER}{letters})*" if joining else letters
    return re.compile(rf"\d+(?:[.,]\d+)+|{word}|&\w+;|\S")
