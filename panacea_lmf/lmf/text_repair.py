"""Repairs the syntax errors of XML that need no guess, and lists them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from html.entities import html5
from itertools import chain
from typing import NamedTuple

from panacea_lmf.lmf import diagnosis
from panacea_lmf.lmf.decoding import place_after
from panacea_lmf.lmf.diagnosis import SyntaxProblem
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, MAX_VALUE_LENGTH

NAME = r"""[^\W\d][^\s<>/="'&“”‘’]*+"""
ATTRIBUTES = rf"""(?:\s++{NAME}\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'))*+"""
"""The attributes of a tag that is well-formed."""

# A value may be written loosely only where the next attribute, or the end of the tag, shows where it ends.
_LOOSE_VALUE = r"""
    "[^"<]*+" | '[^'<]*+' | "(?:(?!/>)[^"\n“”])*+"
    | [“”„"][^“”"<\n]*+[“”"] | [‘’][^"<\n]*?[‘’]
    | (?<==) (?: \w++://[^\s"'<>“”„‘’]+? | [\w+.@\#-][^\s"'<>“”„‘’=/]*+ ) (?=\s|/?>)
"""
_LOOSE_ATTRIBUTE = rf"(?>(\s*+)({NAME}\s*+=\s*+)({_LOOSE_VALUE})(?=\s*+/?>|\s*+{NAME}\s*+=))"
_REFERENCE = r"&(?: \#(?P<decimal>[0-9]{1,12}); | \#x(?P<hex>[0-9a-fA-F]{1,12}); | (?P<name>[^\W\d][\w.:-]*); )?"
_TOKEN = re.compile(
    rf"""<(?:
        (?P<comment> !--.*?--> | --(?:(?!<!?--).)*?--> )
      | !\[CDATA\[.*?\]\]> | \?.*?\?> | !DOCTYPE[^\[>]*
      | (?P<unfinished> (?:!--|!\[CDATA\[|\?).* )
      | !ENTITY\s+(?P<declared>[^\s%]+)
      | (?!(?!feat[\s>]){NAME}{ATTRIBUTES}\s*+>|{NAME}{ATTRIBUTES}\s*+/>) (?P<tag>{NAME}) (?:{_LOOSE_ATTRIBUTE})++\s*/?>
    ) | {_REFERENCE}""",
    re.DOTALL | re.VERBOSE,
)
_ATTRIBUTE = re.compile(_LOOSE_ATTRIBUTE, re.VERBOSE)
_REFERENCES = re.compile(_REFERENCE, re.VERBOSE)
_LATE_DECLARATION = re.compile(r"(\s+)(<\?xml\s[^>]*>)")
_LMF_END_TAG = re.compile(rf"</({'|'.join(lmf_grammar())})\s*>")
_UP_TO_LAST_END_TAG = re.compile(r".*</[A-Z]\w*>", re.DOTALL)
_LONGEST_PIECE = 1 << 20
# These two separate words; the other control characters say nothing.
_SPACE_LIKE = (0x0B, 0x0C)


class Repair(NamedTuple):
    problem: SyntaxProblem
    line: int
    column: int


class TextRepairer:
    """Leaves every line where it was, so that later messages still point at the right one."""

    def __init__(self) -> None:
        self.repairs: list[Repair] = []
        """Those of the latest reading."""
        self._found: list[tuple[int, SyntaxProblem]] = []
        self._entities: set[str] = set()
        self._unfinished = ""

    def changes(self) -> Counter[str]:
        return Counter(repair.problem.repair for repair in self.repairs)

    def __call__(self, chunks: Iterable[str]) -> Iterator[str]:
        self.repairs = []
        self._entities = {"amp", "lt", "gt", "quot", "apos"}
        rest, line, column = "", 1, 0
        for chunk in chain(self._without_controls(chunks), [None]):
            text = rest + (chunk or "")
            if (line, column) == (1, 0) and (late := _LATE_DECLARATION.match(text)):
                self.repairs.append(Repair(diagnosis.LATE_DECLARATION, late[1].count("\n") + 1, 1))
                text = late[2] + late[1] + text[late.end() :]
            give_up = chunk is None or len(text) > 2 * MAX_VALUE_LENGTH  # the parser will say what is wrong
            cut = len(text) if give_up else _end_of_piece(text)
            self._unfinished = ""
            repaired = _TOKEN.sub(self._repaired, text[:cut])
            rest = self._unfinished + text[cut:]
            line, column = self._place_repairs(text[: len(text) - len(rest)], line, column)
            if give_up:
                repaired, rest = repaired + rest, ""
            if repaired:
                yield repaired

    def _place_repairs(self, text: str, line: int, column: int) -> tuple[int, int]:
        """Give a line and a column to what was found in this text. Return the place where the text ends."""
        done = 0
        for index, problem in sorted(self._found):
            line, column = place_after(text[done:index], line, column)
            self.repairs.append(Repair(problem, line, column + 1))
            done = index
        self._found.clear()
        return place_after(text[done:], line, column)

    def _without_controls(self, chunks: Iterable[str]) -> Iterator[str]:
        def without(found: re.Match[str]) -> str:
            self._found.append((found.start(), diagnosis.control_character(found[0])))
            return " " if ord(found[0]) in _SPACE_LIKE else ""

        line, column = 1, 0
        for chunk in chunks:
            cleaned = ILLEGAL_CHARACTER.sub(without, chunk)
            line, column = self._place_repairs(chunk, line, column)
            yield cleaned

    def _repaired(self, token: re.Match[str]) -> str:
        if token[0][0] == "&":
            return self._reference(token, 0)
        if token["unfinished"]:
            self._unfinished = token[0]
            return ""
        if token["declared"]:
            self._entities.add(token["declared"])
        if token["comment"]:
            return self._comment(token)
        return self._tag(token) if token["tag"] else token[0]

    def _comment(self, token: re.Match[str]) -> str:
        if token[0].startswith("<--"):
            self._found.append((token.start(), diagnosis.COMMENT_WITHOUT_MARK))
        content = token["comment"].removeprefix("!")[2:-3]
        # With markup in it, the comment may be one that was never closed.
        if ("--" in content or content.endswith("-")) and "<" not in content:
            self._found.append((token.start(), diagnosis.DASHES_IN_COMMENT))
            content = re.sub(r"-(?=-|\Z)", "- ", content)
        return f"<!--{content}-->"

    def _tag(self, token: re.Match[str]) -> str:
        tag = _ATTRIBUTE.sub(lambda attribute: self._attribute(attribute, token.start()), token[0])
        if token["tag"] == "feat" and not tag.endswith("/>"):
            next_end = _LMF_END_TAG.search(token.string, token.end())
            if next_end and next_end[1] != "feat":
                self._found.append((token.end() - 1, diagnosis.OPEN_FEAT))
                return f"{tag[:-1]}/>"
        return tag

    def _attribute(self, attribute: re.Match[str], offset: int) -> str:
        """`offset` is where the tag begins in the text."""
        space, name, value = attribute.groups()
        start = offset + attribute.start(3)
        if not space:
            self._found.append((offset + attribute.start(), diagnosis.NO_SPACE))
        if value[0] not in "\"'“”„‘’":
            self._found.append((start, diagnosis.UNQUOTED))
            value, start = f'"{value}"', start - 1
        elif value[0] not in "\"'" or value[-1] != value[0]:
            self._found.append((start, diagnosis.CURLY_QUOTES))
            value = f'"{value[1:-1]}"'
        if "<" in value:
            self._found.append((start + value.index("<"), diagnosis.BRACKET_IN_VALUE))
        value = _REFERENCES.sub(lambda reference: self._reference(reference, start), value)
        return (space or " ") + name + value.replace("<", "&lt;")

    def _reference(self, token: re.Match[str], offset: int) -> str:
        start = offset + token.start()
        if token["name"] in self._entities:
            return token[0]
        if token["decimal"] or token["hex"]:
            code = int(token["decimal"]) if token["decimal"] else int(token["hex"], 16)
            if code <= 0x10FFFF and not ILLEGAL_CHARACTER.match(chr(code)):
                return token[0]
            self._found.append((start, diagnosis.forbidden_reference(token[0])))
            return " " if code in _SPACE_LIKE else ""
        self._found.append((start, diagnosis.unknown_entity(token[0]) if token["name"] else diagnosis.BARE_AMPERSAND))
        if characters := html5.get(f"{token['name']};"):
            return "".join(f"&#{ord(character)};" for character in characters)
        return f"&amp;{token[0][1:]}"


def _end_of_piece(text: str) -> int:
    """Return where the text can be cut without cutting a tag, or parting a `feat` from what may close it."""
    if found := _UP_TO_LAST_END_TAG.match(text):
        return found.end()
    return text.rfind(">") + 1 if len(text) > _LONGEST_PIECE else 0
