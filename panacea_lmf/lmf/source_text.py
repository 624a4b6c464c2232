"""Keeps the text of an XML file while it is read, so that the writer can copy whatever is not changed."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache

from panacea_lmf.lmf.doctype import read_doctype
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, OPEN, TEXT, Event, Node, SourceText, Step

START_TAG = re.compile(r"""<[^\s<>/]++(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
_DECLARED_ENCODING = re.compile(r"""(encoding\s*=\s*["'])([^"']*)""")
_MARKUP = re.compile(r"<!--.*?-->|<\?.*?\?>|</[^>]*>", re.DOTALL)
_TEXT = re.compile(r"(?:[^<]++|<!\[CDATA\[.*?\]\]>)*+", re.DOTALL)
_BLANK_SECTION = re.compile(r"<!\[CDATA\[\s*\]\]>")
_LINE_END = re.compile(r"\r\n?|\n")
_ONLY_NEWLINES: tuple[list[str], ...] = (["\n"], [])
_FIRST_INDENT = re.compile(r"\n([ \t]+)<[A-Za-z]")
_FIRST_FEAT = re.compile(r"""<feat\s+\w+\s*=\s*(["'])[^<>]*?(\s*/>)""")


class LineEnds:
    """Remembers how each line of a file ended, since the reader turns every line end into `\\n`."""

    def __init__(self) -> None:
        # The numbers of the lines at which the kind of line end changes, and the new kind.
        self._first_lines: list[int] = []
        self._kinds: list[str] = []

    def observe(self, text: str, line: int) -> None:
        """Record the line ends in a piece of the file that begins on `line`."""
        if "\r" not in text:
            kinds = ["\n"] if "\n" in text else []
        elif text.count("\r\n") == text.count("\r") == text.count("\n"):
            kinds = ["\r\n"]
        else:
            kinds = _LINE_END.findall(text)
        for number, kind in enumerate(kinds, line):
            if not self._kinds or kind != self._kinds[-1]:
                self._first_lines.append(number)
                self._kinds.append(kind)

    def of_line(self, line: int) -> str:
        if not self._kinds:
            return "\n"
        return self._kinds[max(bisect_right(self._first_lines, line) - 1, 0)]

    def restored(self, text: str, line: int) -> str:
        """Give text that begins on `line` the line ends that the file has there."""
        if len(self._kinds) < 2:
            return text if self._kinds in _ONLY_NEWLINES else text.replace("\n", self._kinds[0])
        *whole_lines, rest = text.split("\n")
        return "".join(content + self.of_line(number) for number, content in enumerate(whole_lines, line)) + rest


@dataclass
class FileStyle:
    """How an XML file is laid out, apart from the text of its nodes. It is filled in as the file is read."""

    declaration: str = ""
    has_byte_order_mark: bool = False
    indent: str = ""
    quote: str = '"'
    empty_tag_end: str = "/>"
    ending: str = "\n"
    """The white space after the last node."""
    last_line: int = 1
    line_ends: LineEnds = field(default_factory=LineEnds)

    def start(self) -> str:
        """Return the text before the first node. The output is UTF-8, so the declaration must say that."""

        def as_utf8(found: re.Match[str]) -> str:
            return found[0] if found[2].casefold() == "utf-8" else f"{found[1]}UTF-8"

        mark = "\ufeff" if self.has_byte_order_mark else ""
        return mark + self.line_ends.restored(_DECLARED_ENCODING.sub(as_utf8, self.declaration), 1)


class TextKeeper:
    """Receives the same text as the parser, and gives each event its part of that text."""

    def __init__(self, style: FileStyle) -> None:
        self._style = style
        self._text = ""
        self._position = 0
        self._line = 1
        self._is_at_start = True
        self._is_active = True
        self._is_in_empty_container = False

    def learn_style(self, start: str) -> None:
        if indent := _FIRST_INDENT.search(start):
            self._style.indent = indent[1]
        if first_feat := _FIRST_FEAT.search(start):
            self._style.quote, self._style.empty_tag_end = first_feat.groups()

    def add_text(self, text: str) -> None:
        if self._is_active:
            self._text, self._position = self._text[self._position :] + text, 0

    def attach_whole(self, entry: Node, text: str, line_count: int) -> None:
        """Give an entry its text, when the reader already knows where that text begins and ends."""
        if self._is_active:
            entry.source = tuple.__new__(SourceText, (text, self._line, None))  # faster than SourceText(...)
            self._line += line_count

    def attach(self, event: Event) -> Event:
        """Give the node of the next event its text."""
        step, node = event
        if self._is_at_start:
            self._cut_declaration()
        if not self._is_active:
            return event
        if step == CLOSE:
            node = Node(node.tag, node.attrs, line=node.line)  # the parser gives one node for both tags
            if self._is_in_empty_container:
                self._is_in_empty_container = False
                return step, node
        text, line = self._cut(self._end_of(step, node))
        self._is_in_empty_container = step == OPEN and text.endswith("/>")
        # A CDATA section that holds only space is in no node, and a DTD refuses it. So it must not be copied.
        if not self._is_in_empty_container and not _BLANK_SECTION.search(text):
            node.source = SourceText(text, line)
        if node.tag == DOCTYPE and read_doctype(node.text).has_markup_in_entities():
            self._is_active = False  # the text no longer shows where the elements are
        return step, node

    def finish(self) -> None:
        if self._is_active:
            self._style.ending, self._style.last_line = self._cut(len(self._text))

    def _cut_declaration(self) -> None:
        self._is_at_start = False
        if declaration := _DECLARATION.match(self._text):
            self._style.declaration = self._cut(declaration.end())[0]

    def _cut(self, end: int) -> tuple[str, int]:
        text, line = self._text[self._position : end], self._line
        self._position, self._line = end, line + text.count("\n")
        return text, line

    def _end_of(self, step: Step, node: Node) -> int:
        start = end_of_match(_TEXT, self._text, self._position)
        if node.tag == TEXT:
            return start
        if step == OPEN:
            return end_of_match(START_TAG, self._text, start)
        if step == CLOSE:
            return end_of_match(_MARKUP, self._text, start)
        return end_of_node(node, self._text, start)


def end_of_node(node: Node, text: str, start: int) -> int:
    """Return where the text of a node ends. It begins at `start`, and the parser has found it well-formed."""
    if node.tag == DOCTYPE:
        return start + len(node.text)
    if not node.is_element:
        return end_of_match(_MARKUP, text, start)
    depth = 0
    for found in _tags_named(node.tag).finditer(text, start):
        if found["end"]:
            depth -= 1
        elif found["start"] and not found[0].endswith("/>"):
            depth += 1
        if depth == 0:
            return found.end()
    raise AssertionError(f"the text of {node} has no end")


def end_of_match(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    assert found is not None
    return found.end()


@lru_cache(maxsize=256)
def _tags_named(tag: str) -> re.Pattern[str]:
    """Match the start and end tags of one element, and the markup in which such text would not be a tag."""
    name = re.escape(tag)
    return re.compile(
        rf"""<(?:!--.*?-->|\?.*?\?>|!\[CDATA\[.*?\]\]>|(?P<end>/){name}\s*>"""
        rf"""|(?P<start>{name})(?=[\s/>])(?:[^>"']++|"[^"]*+"|'[^']*+')*+>)""",
        re.DOTALL,
    )
