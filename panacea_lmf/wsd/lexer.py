"""Splits the rule language into tokens, and says where an error is."""

import re
from typing import NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.wording import quoted

_TOKEN = re.compile(
    r"""(?:\s|%[^\n]*)*+(?:
        (?P<quoted> '(?:[^'\\\n]|''|\\x[0-9a-fA-F]+\\|\\.)*+' | "(?:[^"\\\n]|""|\\x[0-9a-fA-F]+\\|\\.)*+" )
      | (?P<bare> \w+(?:[.-]\w+)* )
      | (?P<sign> := | <- | \.\. | \S )
      | (?P<end> \Z ))""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"""\\x([0-9a-fA-F]+)\\|\\(.)|''|"{2}""")
_ESCAPED = {"\\": "\\", "'": "'", '"': '"', "n": "\n", "t": "\t"}


class Token(NamedTuple):
    kind: str
    text: str
    start: int


class Lexer:
    """Holds the next token, `ahead`. `remedy` ends the messages that have none of their own."""

    def __init__(self, text: Text, remedy: str) -> None:
        self._text = text
        self._remedy = remedy
        self._matches = _TOKEN.finditer(text.content)
        self.ahead = Token("start", "", 0)
        self.take()

    def take(self) -> Token:
        token = self.ahead
        if token.kind != "end":
            match = next(self._matches)
            kind = str(match.lastgroup)
            self.ahead = Token(kind, match[kind], match.start(kind))
        return token

    def accept(self, text: str) -> bool:
        """Take the next token if it is this keyword or sign."""
        return self.ahead.text == text and bool(self.take())

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(quoted(text))

    def name(self, what: str) -> str:
        """Take a bare or a quoted name."""
        token = self.ahead
        if token.kind not in ("bare", "quoted"):
            raise self.unexpected(what, "Put anything but letters and digits in straight quotes, as in '%'.")
        self.take()
        if token.kind == "bare":
            return token.text
        return _ESCAPE.sub(lambda escape: self._unescaped(escape, token), token.text[1:-1])

    def unexpected(self, wanted: str, remedy: str | None = None) -> DataError:
        token = self.ahead
        if token.text in ("'", '"'):
            return self.fault(token, "this quote is never closed", r"Close it; write a quote inside as \'.")
        found = token.text[:60] if token.kind == "quoted" else quoted(token.text)
        found = "the end of the file" if token.kind == "end" else found
        return self.fault(token, f"expected {wanted} but found {found}", remedy)

    def fault(self, token: Token, cause: str, remedy: str | None = None) -> DataError:
        content = self._text.content
        return DataError(
            cause,
            path=self._text.name,
            line=content.count("\n", 0, token.start) + 1,
            column=token.start - content.rfind("\n", 0, token.start),
            remedy=remedy or self._remedy,
        )

    def _unescaped(self, escape: re.Match[str], token: Token) -> str:
        digits, letter = escape.groups()
        if not digits and not letter:  # a doubled quote is one quote only inside quotes of its kind
            return token.text[0] if escape[0][0] == token.text[0] else escape[0]
        if digits and (code := int(digits, 16)) <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
            return chr(code)
        if letter in _ESCAPED:
            return _ESCAPED[letter]
        raise self.fault(token, f"unknown escape {quoted(escape[0])}", r"Write a backslash as \\.")
