"""Keeps text from a file from acting on a terminal."""

import re

# C0 and C1 controls, line separators, and the marks that reorder text.
_ACTIVE = "\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff"
_IN_TEXT = re.compile(f"[{_ACTIVE}]")
_IN_LINE = re.compile(f"[\t\n{_ACTIVE}]")


def _spelt_out(match: re.Match[str]) -> str:
    return {"\t": "\\t", "\n": "\\n"}.get(match[0]) or f"\\u{ord(match[0]):04x}"


def inert(text: str) -> str:
    """The text with control characters spelt out, apart from tabs and newlines."""
    return _IN_TEXT.sub(_spelt_out, text)


def inert_line(text: str) -> str:
    """The text on one line, with every control character spelt out."""
    return _IN_LINE.sub(_spelt_out, text)
