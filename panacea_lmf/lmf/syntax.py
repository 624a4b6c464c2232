"""The characters and names that XML allows, and our limits on a document."""

import re
from functools import cache

from panacea_lmf.errors import DataError, LmfError

MAX_DEPTH = 100
MAX_VALUE_LENGTH = 10_000_000

WHITESPACE = " \t\r\n"
ILLEGAL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_NAME_START = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NAME_PART = _NAME_START + "\\-.0-9\xb7\u0300-\u036f\u203f\u2040"


class ReadError(DataError):
    """An error that stops a lexicon from being read. `validate` reports it under its `code`."""

    def __init__(
        self,
        code: str,
        cause: str,
        remedy: str,
        *,
        path: str | None = None,
        line: int | None = None,
        column: int | None = None,
        fixable: bool = False,
    ) -> None:
        super().__init__(cause, path=path, line=line, column=column, remedy=remedy)
        self.code = code
        self.fixable = fixable
        self.is_final = False
        """Whether the rest of the file has been searched for further errors."""

    @staticmethod
    def like(error: LmfError, code: str) -> "ReadError":
        """Return the error as one of this class. It gets `code` unless it has one."""
        if isinstance(error, ReadError):
            return error
        same = ReadError(code, error.cause, error.remedy or "", path=error.path, line=error.line, column=error.column)
        same.parts = error.parts
        return same


def too_deep(path: str, line: int) -> ReadError:
    cause = f"elements are nested more than {MAX_DEPTH} deep"
    return ReadError("limit-exceeded", cause, "Look for tags that are never closed.", path=path, line=line)


def too_long(path: str, line: int) -> ReadError:
    cause = f"a value is longer than {MAX_VALUE_LENGTH:,} characters"
    return ReadError("limit-exceeded", cause, "Look for a quote that is never closed.", path=path, line=line)


def needs_escaping(value: str) -> bool:
    """Whether a value may not be written between double quotes as it is."""
    return "&" in value or "<" in value or '"' in value or not value.isprintable()


def trimmed(value: str) -> str:
    """An id, a reference or a token as a parser gives it that has read the DTD."""
    return " ".join(filter(None, value.split(" ")))


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Compiled on demand: these ranges are slow to compile, and most names never need them."""
    return re.compile(f"[{_NAME_START}]"), re.compile(f"[^{_NAME_PART}]")


def is_name(text: str) -> bool:
    if text.isascii() and text.isidentifier():
        return True
    start, foreign = _patterns()
    return start.match(text) is not None and foreign.search(text) is None


def is_name_token(text: str) -> bool:
    return is_name(f"_{text}") and text != ""


def as_name(text: str, prefix: str) -> str:
    """The nearest legal name."""
    name = _patterns()[1].sub("_", text.strip())
    return name if is_name(name) else f"{prefix}_{name}"
