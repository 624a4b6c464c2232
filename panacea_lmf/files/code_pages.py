"""Judges by the words whether a text was decoded with the right code page, since most code pages accept any bytes."""

import re
import unicodedata

COMMON_CODE_PAGES = (
    "windows-1250 (Central European), windows-1251 (Cyrillic), windows-1252 (Western), windows-1253 (Greek),"
    " windows-1254 (Turkish), windows-1256 (Arabic), cp932 (Japanese), gb18030 (Chinese) or cp949 (Korean)"
)
_SAMPLE_LENGTH = 1 << 20
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_PUNCTUATION = re.compile("[\N{NO-BREAK SPACE}\N{SOFT HYPHEN}‘’“”«»–—…·´]")
_LONG_RUN = re.compile(r"[^A-Za-z]{4}|\A[^A-Za-z]{3}\Z")
_SYMBOL_IN_WORD = re.compile(r"\w[^\w\u0300-\u036f]+\w|[A-Za-z][¹²³¼½¾]\w")
_LATIN_PAGES = ("windows-1250", "windows-1252", "windows-1254", "windows-1257", "windows-1258")


def fits_code_page(text: str, code_page: str) -> bool:
    """Whether at least two in three of the words with special letters look as words of that script do."""
    words = special_words(text)
    is_odd = _is_odd_in_latin if code_page in _LATIN_PAGES else _mixes_scripts
    return 3 * sum(map(is_odd, words)) <= len(words)


def special_words(text: str) -> list[str]:
    """Return the words at the start of the text that have more than ASCII letters."""
    return [word for word in _WORD.findall(_PUNCTUATION.sub(" ", text[:_SAMPLE_LENGTH])) if not word.isascii()]


def _is_odd_in_latin(word: str) -> bool:
    """Russian read as Western is `áåëàÿ`, and Polish is `s³owo`."""
    composed = unicodedata.normalize("NFC", word)
    return bool(_LONG_RUN.search(composed) or _SYMBOL_IN_WORD.search(composed))


def _mixes_scripts(word: str) -> bool:
    """French read as Cyrillic is `cafй`."""
    return any(letter.isascii() for letter in word) and any(not own.isascii() and own.isalpha() for own in word)
