"""The syntax of Turtle. Text from a lexicon reaches the output through these functions only."""

import re
from functools import cache, lru_cache

from panacea_lmf.errors import UsageError
from panacea_lmf.files.schemas import schema_path
from panacea_lmf.wording import quoted

AND = " ;\n  "
"""Is written before each further statement about one subject."""

_UNSAFE_IN_TEXT = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNSAFE_IN_ASCII = re.compile("[^A-Za-z0-9-]")
_END_OF_LATIN = "\u0370"  # every character before this one has been in Unicode for long
_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:(?:[^\s\x00-\x1f\x7f-\x9f<>"{}|^`\\%]|%[0-9A-Fa-f]{2})+')
_BARE_NUMBER = re.compile(r"[+-]?(?:[0-9]*\.)?[0-9]+(?:[eE][+-]?[0-9]+)?")
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")


def is_iri(text: str) -> bool:
    return _IRI.fullmatch(text) is not None and text.count("#") < 2


def checked_base(base: str) -> str:
    """The base with an ending that names can follow."""
    if not is_iri(base):
        remedy = "Give an absolute one without spaces, such as https://example.org/verbs/."
        raise UsageError(f"the base {quoted(base)} is not an IRI", remedy=remedy)
    return base if base.endswith(("/", "#", ":")) else f"{base}/"


def literal(text: str, language: str = "") -> str:
    if not text.isalnum() and _UNSAFE_IN_TEXT.search(text):
        text = _UNSAFE_IN_TEXT.sub(lambda found: _ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}", text)
    return f'"{text}"@{language}' if language else f'"{text}"'


@lru_cache(maxsize=1 << 12)
def number(text: str) -> str:
    """A number with all its digits. What is no number stays text."""
    if _BARE_NUMBER.fullmatch(text):
        return text
    tidied = re.sub(r"(?<=[0-9])\.(?![0-9])", ".0", text.strip())
    return tidied if _BARE_NUMBER.fullmatch(tidied) else literal(text)


def segment(text: str) -> str:
    """Escape a text as one step of the path of an IRI.

    Different texts give different steps, and `~` is reserved for us.
    """
    if text.replace(" ", "").isalnum() and (text.isascii() or max(text) < _END_OF_LATIN):
        return text.replace(" ", "_")
    if not text:
        return "~"
    escaped = (_UNSAFE_IN_ASCII if text.isascii() else _unsafe_in_segment()).sub(_escaped, text)
    return escaped if text.strip(".") else f"~{escaped}"  # a client would resolve `..` away, even when escaped


@cache
def _unsafe_in_segment() -> re.Pattern[str]:
    """`\\w` and `isalnum` follow the Unicode version of Python, but an IRI must be the same on every machine."""
    lines = schema_path("iri-letters.txt").read_text(encoding="ascii").splitlines()
    ranges = "".join(line + " " for line in lines if not line.startswith("#"))
    letters = re.sub("([0-9A-F]+) ?", lambda found: chr(int(found[1], 16)), ranges)
    return re.compile(f"[^{letters}-]")


def _escaped(found: re.Match[str]) -> str:
    return "_" if found[0] == " " else "".join(f"%{byte:02X}" for byte in found[0].encode())


@lru_cache(maxsize=1024)
def tag_of(language: str) -> str:
    """Return the one tag that RDF allows: `mul` for several languages, and `und` if no language has a code."""
    if _LANGUAGE_TAG.fullmatch(language):
        return language
    return "mul" if " " in language and all(map(_LANGUAGE_TAG.fullmatch, language.split())) else "und"
