"""Keeps text from a lexicon short, and inert in a page."""

import json

from panacea_lmf.files.terminal import inert

_ESCAPES = str.maketrans({"<": "\\u003c", ">": "\\u003e", "&": "\\u0026"})


def clipped(text: str, most: int = 200) -> str:
    """The text, ending in an ellipsis where it is cut, with control characters spelt out."""
    shown = inert(text[: most + 1])
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def script_json(data: object) -> str:
    """JSON that cannot end the script element that holds it, or open a comment there."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).translate(_ESCAPES)


def weight(data: object) -> int:
    """The bytes that an item adds to a list in the page."""
    return len(script_json(data).encode()) + 1
