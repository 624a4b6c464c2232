"""Keeps text from a lexicon short, and inert in a page."""

import orjson

from panacea_lmf.files.terminal import inert


def clipped(text: str, most: int = 200) -> str:
    """The text, ending in an ellipsis where it is cut, with control characters spelt out."""
    if len(text) <= most and text.isprintable():
        return text
    shown = inert(text[: most + 1])
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def script_json(data: object) -> str:
    """JSON that cannot end the script element that holds it, or open a comment there."""
    return _encoded(data).decode()


def weight(data: object) -> int:
    """The bytes that an item adds to a list in the page."""
    return len(_encoded(data)) + 1


def _encoded(data: object) -> bytes:
    return orjson.dumps(data).replace(b"<", rb"\u003c").replace(b">", rb"\u003e").replace(b"&", rb"\u0026")
