"""Text that was damaged on its way into a file: decoded wrongly, or with characters that nobody can see."""

import re
import unicodedata

# Bytes 0x80 to 0x9F are controls in ISO 8859-1, and letters and punctuation in Windows-1252.
_WINDOWS = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0xA0)}
_AS_BYTES = {ord(character): byte for byte, character in _WINDOWS.items()}
_FOLLOWER = f"[\x80-\xbf{''.join(_WINDOWS.values())}]"
_SEQUENCE = re.compile(f"[\xc2-\xf4]{_FOLLOWER}")
_SIGN = re.compile(f"{_FOLLOWER}(?:(?<=[\x80-\x9f])|(?<=[\xc2-\xf4].))")
_CONTROL = re.compile("[\x80-\x9f]")
# Sound text that is valid UTF-8 as well: a word in capitals before punctuation, such as IRMÃ… or PÅ’.
_CAPITALS = re.compile("[A-Z][\xc3-\xdf][\xa0«»®™…‘’“”–—](?![A-Z])")
# What UTF-8 most often spells in Latin text. A character of another script counts only among its like.
_USUAL = "\x80-\u017f\u01a0-\u01b0\u0218-\u021b\u02bb\u02bc\u0300-\u0328\u1e00-\u1eff\u2000-\u2122\ufeff\ufffd"
_STRAY = re.compile(f"(?<=[A-Za-z])[^\0-\x7f{_USUAL}]|[^\0-\x7f{_USUAL}](?=[A-Za-z])")
_TELLING = re.compile(f"[{_USUAL}]|[^\0-\x7f].*[^\0-\x7f]", re.DOTALL)

_INVISIBLE = re.compile("[\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]")
_REMOVABLE = "\xad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_JOINERS = "\u200c\u200d"
_WITHOUT_SPACES = ("THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN", "TAI", "JAVANESE", "BALINESE")


def may_be_garbled(text: str) -> bool:
    """A quick look, which may be given many values joined."""
    return not text.isascii() and _SIGN.search(text) is not None


def ungarbled(text: str) -> str:
    """Undo a wrong decoding of UTF-8 or Windows-1252 as ISO 8859-1 or the like. Other text is returned unchanged."""
    if not may_be_garbled(text):
        return text
    while (meant := _as_utf8(text)) is not None:
        text = meant
    # Beside a broken sequence of UTF-8, a control is a piece of that. U+0085 alone may be a real line break.
    if _SEQUENCE.search(text) or set(_CONTROL.findall(text)) == {"\x85"}:
        return text
    repaired = text.translate(_WINDOWS)
    return text if _CONTROL.search(repaired) else repaired


def _as_utf8(text: str) -> str | None:
    if not _SEQUENCE.search(_CAPITALS.sub("", text)):
        return None
    try:
        meant = text.translate(_AS_BYTES).encode("latin-1").decode()
    except UnicodeError:
        return None
    if any(unicodedata.category(character) in ("Cn", "Co") for character in meant):
        return None
    is_one_wide_character = len(meant) == 1 and len(text) > 2
    is_among_latin = _STRAY.search(meant) and len(_SEQUENCE.findall(text)) < 3
    return meant if is_one_wide_character or (_TELLING.search(meant) and not is_among_latin) else None


def invisible_in(text: str) -> list[int]:
    """The places of characters that cannot be seen, and that the script around them has no use for."""
    places = [found.start() for found in _INVISIBLE.finditer(text)]
    has_direction = bool(places) and any(unicodedata.bidirectional(c) in ("R", "AL") and c != "\u200f" for c in text)
    return [place for place in places if not _is_needed(text, place, has_direction)]


def without_invisible(text: str) -> str:
    """Control characters are kept, since each replaces a lost letter. So are those that change the order of letters."""
    dropped = {place for place in invisible_in(text) if text[place] in _REMOVABLE}
    return "".join(character for place, character in enumerate(text) if place not in dropped) if dropped else text


def _is_needed(text: str, place: int, has_direction: bool) -> bool:
    character = text[place]
    neighbours = text[max(0, place - 1) : place] + text[place + 1 : place + 2]
    if character in _JOINERS:  # Arabic script, the scripts of India, and emoji
        return any(
            other >= "\u0590" and unicodedata.category(other)[0] in "LMS" and not _is_latin(other)
            for other in neighbours
        )
    if character in "\u200b\u2060":
        return any(unicodedata.name(other, "").startswith(_WITHOUT_SPACES) for other in neighbours)
    return has_direction and ("\u200e" <= character <= "\u202e" or "\u2066" <= character <= "\u2069")


def _is_latin(character: str) -> bool:
    return unicodedata.name(character, "").startswith(("LATIN", "GREEK"))
