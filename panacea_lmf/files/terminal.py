"""Prepares text for a terminal: it must not act on the terminal, and it must fit."""

import re

# C0 and C1 controls, line separators, and the marks that reorder text.
_ACTIVE = "\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff"
_NARROWEST = 20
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


def display_width(text: str) -> int:
    """Return how many columns a text takes. A Chinese character takes two, and a combining accent none."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len  # slow to load

    return cell_len(text)


def wrapped(text: str, width: int) -> list[str]:
    """Break a line at spaces. A word, such as an option or a path, is never broken, even if it is too long."""
    lines: list[str] = []
    for space, word in re.findall(r"( *)([^ ]+)", text):
        if lines and display_width(lines[-1] + space + word) <= max(width, _NARROWEST):
            lines[-1] += space + word
        else:
            lines.append(word)
    return lines
