"""Mends the text of XML that is not well-formed: bare ampersands, entities and control characters."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from html.entities import html5
from itertools import chain

from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, MAX_VALUE_LENGTH

_TOKEN = re.compile(
    r"""(?P<literal> <!--.*?--> | <!\[CDATA\[.*?\]\]> | <\?.*?\?> | <!DOCTYPE[^\[>]* )
      | (?P<unfinished> (?:<!--|<!\[CDATA\[|<\?).* )
      | <!ENTITY\s+(?P<declared>[^\s%]+)
      | &(?: \#(?P<decimal>[0-9]{1,12}); | \#x(?P<hex>[0-9a-fA-F]{1,12}); | (?P<name>[^\W\d][\w.:-]*); )?""",
    re.DOTALL | re.VERBOSE,
)
# These two separate words; the other control characters say nothing.
_SPACE_LIKE = (0x0B, 0x0C)


class TextMender:
    """Leaves every line where it was, so that later messages still point at the right one."""

    def __init__(self) -> None:
        self.changes: Counter[str] = Counter()
        self._entities: set[str] = set()
        self._unfinished = ""

    def __call__(self, chunks: Iterable[str]) -> Iterator[str]:
        self.changes.clear()
        self._entities = {"amp", "lt", "gt", "quot", "apos"}
        rest = ""
        for chunk in chain(chunks, [None]):
            text = rest + ILLEGAL_CHARACTER.sub(lambda found: self._without_control(ord(found[0])), chunk or "")
            give_up = chunk is None or len(text) > 2 * MAX_VALUE_LENGTH  # the parser will say what is wrong
            cut = len(text) if give_up else text.rfind(">") + 1
            self._unfinished = ""
            mended = _TOKEN.sub(self._mended, text[:cut])
            rest = self._unfinished + text[cut:]
            if give_up:
                mended, rest = mended + rest, ""
            if mended:
                yield mended

    def _mended(self, token: re.Match[str]) -> str:
        if token["unfinished"]:
            self._unfinished = token[0]
            return ""
        if token["declared"]:
            self._entities.add(token["declared"])
        if token[0][0] == "<" or token["name"] in self._entities:
            return token[0]
        if token["decimal"] or token["hex"]:
            code = int(token["decimal"]) if token["decimal"] else int(token["hex"], 16)
            legal = code <= 0x10FFFF and not ILLEGAL_CHARACTER.match(chr(code))
            return token[0] if legal else self._without_control(code)
        if characters := html5.get(f"{token['name']};"):
            self.changes["HTML entities replaced by their characters"] += 1
            return "".join(f"&#{ord(character)};" for character in characters)
        self.changes["undefined entities kept as plain text" if token["name"] else "bare ampersands escaped"] += 1
        return f"&amp;{token[0][1:]}"

    def _without_control(self, code: int) -> str:
        self.changes["control characters removed"] += 1
        return " " if code in _SPACE_LIKE else ""
