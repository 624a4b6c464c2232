"""Walks through JSON text of any size, one value at a time."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from panacea_lmf.lmf.syntax import MAX_VALUE_LENGTH, ReadError, too_deep, too_long

_SPACE = re.compile(r"[ \t\n]*")
_COMMA = re.compile(r",[ \t\n]*")
_LOOKAHEAD = 1 << 16
_LONGEST_ITEM = 7 * MAX_VALUE_LENGTH  # JSON may spell a character as \u0000


def bad_json(cause: str, path: str, line: int) -> ReadError:
    remedy = "Correct it, or write it again with `panacea-lmf convert --to json`."
    return ReadError("bad-json", cause, remedy, path=path, line=line)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise KeyError(next(key for key, times in Counter(key for key, _ in pairs).items() if times > 1))
    return members


class JsonScanner:
    def __init__(self, chunks: Iterator[str], path: str) -> None:
        self.path = path
        self.line = 1
        self._chunks = chunks
        self._text = ""
        self._at = 0
        # Numbers stay as they were typed, since every value of a lexicon is text.
        self._decode = json.JSONDecoder(parse_int=str, parse_float=str, object_pairs_hook=_object).raw_decode

    def peek(self) -> str:
        """The next character that is not a space; empty at the end."""
        while True:
            end = _SPACE.match(self._text, self._at).end()  # type: ignore[union-attr]
            if end > self._at:
                self._move_to(end)
            if len(self._text) - end > _LOOKAHEAD or not self._read_more():
                return self._text[self._at : self._at + 1]

    def value(self) -> Any:
        """The value that `peek` or `items` has come to."""
        while True:
            try:
                value, end = self._decode(self._text, self._at)
            except json.JSONDecodeError as error:
                may_be_cut = error.msg.startswith("Unterminated") or len(self._text) - error.pos < 16
                held = len(self._text) - self._at
                if held > _LONGEST_ITEM:
                    raise too_long(self.path, self.line) from error
                if not (may_be_cut and self._read_more(min(held, MAX_VALUE_LENGTH))):
                    self._move_to(error.pos)
                    raise self._fault(error.msg.removesuffix(" at").lower()) from error
            except KeyError as error:
                raise self.repeated_key(error.args[0]) from error
            except RecursionError as error:
                raise too_deep(self.path, self.line) from error
            else:
                self._move_to(end)
                return value

    def members(self) -> Iterator[str]:
        """Give each key of an object. The caller reads the value."""
        for _ in self._separated("{", "}"):
            if self.peek() != '"':
                raise self._fault("expecting a key in double quotes")
            key = self.value()
            self._take(":")
            yield key

    def items(self) -> Iterator[None]:
        """Stop before each item of a list. The caller reads it."""
        return self._separated("[", "]")

    def repeated_key(self, key: str) -> ReadError:
        return bad_json(f'the key "{key}" appears twice in one object', self.path, self.line)

    def _separated(self, opening: str, closing: str) -> Iterator[None]:
        self._take(opening)
        if self.peek() == closing:
            self._take(closing)
            return
        yield
        while True:
            if (comma := _COMMA.match(self._text, self._at)) and len(self._text) - comma.end() > _LOOKAHEAD:
                self._move_to(comma.end())
            elif self._take("," + closing) == ",":
                self.peek()
            else:
                return
            yield

    def _take(self, expected: str) -> str:
        found = self.peek()
        if not found or found not in expected:
            raise self._fault(f"expecting {' or '.join(map(repr, expected))}")
        self._at += 1
        return found

    def _fault(self, detail: str) -> ReadError:
        return bad_json(f"this is not valid JSON: {detail}", self.path, self.line)

    def _move_to(self, position: int) -> None:
        self.line += self._text.count("\n", self._at, position)
        self._at = position

    def _read_more(self, least: int = 0) -> bool:
        """A value that was cut is decoded again from its start, so `least` lets the text grow by leaps."""
        more = []
        for chunk in self._chunks:
            more.append(chunk)
            if (least := least - len(chunk)) < 0:
                break
        if more:
            self._text, self._at = "".join([self._text[self._at :], *more]), 0
        return any(more)
