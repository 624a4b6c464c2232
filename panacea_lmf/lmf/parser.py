"""Builds nodes from XML with expat, whose line numbers are exact in files of any length."""

import re
from collections.abc import Collection
from itertools import groupby, takewhile
from typing import NoReturn, TypeAlias, cast
from xml.parsers import expat

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import (
    CLOSE,
    COMMENT,
    CONTAINERS,
    DOCTYPE,
    INSTRUCTION,
    ITEM,
    OPEN,
    TEXT,
    Event,
    Markup,
    Node,
    Root,
    feat,
)
from panacea_lmf.lmf.syntax import MAX_DEPTH, MAX_VALUE_LENGTH, WHITESPACE, ReadError, too_deep, too_long

_DECLARATION = re.compile(
    r"""<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?"""
    r"""(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>""",
    re.ASCII,
)
# Told that a DTD lies elsewhere, expat drops unknown entities from values without a word. Standing in for
# the file's own declaration, this one makes them errors.
_STANDALONE = '<?xml version="1.0" standalone="yes"?>'
# In WN-LMF, the elements with these attributes must not hold even a space. So must Requires and Extends.
_OF_EMPTY_ELEMENTS = frozenset(("target", "subcategorizationFrame"))
_CONTEXT = 2000
_REFERENCE = re.compile(r"&#?\w{1,8};")

# Content as it is gathered: a node, a run of text, or the name, value and line of a plain feature.
_Piece: TypeAlias = Node | str | tuple[str, str, int]


class Parser:
    """Takes text and gives the events that it completes. Nothing outside the text is ever loaded."""

    def __init__(self, path: str, containers: Collection[str] = CONTAINERS) -> None:
        self._container_tags = containers
        self.has_internal_subset = False
        self.has_failed = False
        self._path = path
        self._known = lmf_grammar()
        self._events: list[Event] = []
        self._containers: list[Node] = []
        self._open: list[tuple[str, dict[str, str], int, int]] = []  # tag, attributes, line, start of content
        self._content: list[_Piece] = []  # of all open elements, end to end
        self._verbatim_from = 0  # the depth of the outermost open element whose whitespace may matter
        self._doctype: list[str] = []
        self._in_subset = False
        self._recent = b""
        self._fed = 0
        self.stalled = 0  # the characters of a tag or comment that is still unfinished
        self._room = MAX_DEPTH  # for nesting inside the open containers
        self._may_be_long = False
        self._item_end = -1
        self._first_line_shift = 0
        self._section = 0, 0  # where the last CDATA section starts: in the content, and its line
        self._expat = parser = expat.ParserCreate("utf-8")
        if hasattr(parser, "SetReparseDeferralEnabled"):  # from expat 2.6, which may otherwise leave text unread
            parser.SetReparseDeferralEnabled(False)
        parser.buffer_text = True
        parser.specified_attributes = True
        parser.XmlDeclHandler = lambda *_: None
        parser.DefaultHandlerExpand = self._prolog
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._content.append
        parser.StartCdataSectionHandler = self._start_section
        parser.EndCdataSectionHandler = self._end_section
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = self._instruction
        parser.ExternalEntityRefHandler = self._refuse_entity

    def feed(self, text: str, final: bool = False) -> list[Event]:
        self.has_failed = True  # until the end of this method is reached
        reached = self._expat.CurrentByteIndex
        self._parse((text if self._fed else self._declared_standalone(text)).encode(errors="surrogatepass"), final)
        self.stalled = self.stalled + _length_of(text) if self._expat.CurrentByteIndex == reached else 0
        if not final and (self.stalled > 1.1 * MAX_VALUE_LENGTH or self._length_of_last_text() > MAX_VALUE_LENGTH):
            raise too_long(
                self._path, self._open[-1][2] if self._open and not self.stalled else self._expat.CurrentLineNumber
            )
        self.has_failed = False
        return self.take_events()

    def take_events(self) -> list[Event]:
        events, self._events = self._events, []
        return events

    def ended_item_with(self, end_tag: str) -> bool:
        """Whether the text so far ends with this end tag, closing an item, and not in a comment, say."""
        return self._item_end == self._fed - len(end_tag)

    def skip(self, lines: int, columns: int) -> None:
        """Skip whole items that were read by other means, and keep count of lines and columns."""
        if lines or columns:
            self._parse(b"\n" * lines + b" " * columns, False)
            self._content.clear()

    def _length_of_last_text(self) -> int:
        return sum(map(len, takewhile(_is_text, reversed(self._content))))  # type: ignore[arg-type]

    def _declared_standalone(self, text: str) -> str:
        declaration = _DECLARATION.match(text)
        if declaration is None and re.match(r"<\?xml\s", text):
            remedy = 'Write it as <?xml version="1.0" encoding="UTF-8"?>.'
            raise ReadError("xml-syntax", "the XML declaration is malformed", remedy, path=self._path, line=1, column=1)
        own = declaration[0] if declaration else ""
        self._first_line_shift = len(own) - len(_STANDALONE)
        return _STANDALONE + "\n" * own.count("\n") + text[len(own) :]

    def _parse(self, data: bytes, final: bool) -> None:
        self._fed += len(data)
        unparsed = self._fed - self._expat.CurrentByteIndex
        self._may_be_long = unparsed > MAX_VALUE_LENGTH or self.has_internal_subset
        self._recent = self._recent[-_CONTEXT:] + data
        try:
            self._expat.Parse(data, final)
        except expat.ExpatError as error:
            from panacea_lmf.lmf.diagnosis import diagnose

            at = max(0, len(self._recent) - (self._fed - self._expat.ErrorByteIndex))
            before = self._recent[max(0, at - _CONTEXT) : at].decode(errors="replace")
            after = self._recent[at:].decode(errors="replace")
            opened = [(node.tag, node.line) for node in self._containers]
            opened += [(tag, line) for tag, _, line, _ in self._open]
            column = error.offset + (self._first_line_shift if error.lineno == 1 else 0)
            innermost = opened[-1] if opened else None
            raise diagnose(error.code, before, after, innermost, self._path, error.lineno, column) from error

    def _prolog(self, token: str) -> None:
        """Gather the DOCTYPE as it is written."""
        if self._doctype or token == "<!DOCTYPE":
            self._doctype.append(token)
        if token in ("[", "]"):
            self.has_internal_subset = self._may_be_long = True
            self._in_subset = token == "["
        elif token == ">" and not self._in_subset:
            self._add(Markup(DOCTYPE, "".join(self._doctype), self._expat.CurrentLineNumber))
            self._doctype.clear()

    def _start(self, tag: str, attrs: dict[str, str]) -> None:
        line = self._expat.CurrentLineNumber
        opened = self._open
        if len(opened) >= self._room:
            raise too_deep(self._path, line)
        if self._may_be_long and any(len(value) > MAX_VALUE_LENGTH for value in attrs.values()):
            raise too_long(self._path, line)
        if not opened:
            self._flush_text()
            if tag in self._container_tags or not self._containers:
                self._expat.DefaultHandlerExpand = None
                self._containers.append(Node(tag, attrs, line=line) if self._containers else Root(tag, attrs, line))
                self._events.append((OPEN, self._containers[-1]))
                self._room -= 1
                return
        opened.append((tag, attrs, line, len(self._content)))
        if (tag not in self._known or "xml:space" in attrs) and not self._verbatim_from:
            self._verbatim_from = len(opened)

    def _end(self, tag: str) -> None:
        opened, pending = self._open, self._content
        if not opened:
            self._flush_text()
            self._events.append((CLOSE, self._containers.pop()))
            self._room += 1
            return
        tag, attrs, line, start = opened.pop()
        if start < len(pending):
            node = self._element(tag, attrs, pending[start:], line)
            del pending[start:]
        elif tag == "feat" and opened and len(attrs) == 2 and "att" in attrs and "val" in attrs:
            pending.append((attrs["att"], attrs["val"], line))
            return
        else:
            node = Node(tag, attrs, (), (), (), line)
        if self._verbatim_from > len(opened):
            self._verbatim_from = 0
            if tag not in ("Requires", "Extends") and all(_is_layout(inner) for inner in node.walk()):
                node = _without_text(node)
        if opened:
            pending.append(node)
        else:
            self._events.append((ITEM, node))
            self._item_end = self._expat.CurrentByteIndex

    def _element(self, tag: str, attrs: dict[str, str], content: list[_Piece], line: int) -> Node:
        """Most elements are plain features, then other elements, with only layout between."""
        keep_spaces = self._verbatim_from > 0 or tag == "feat"
        names, values, offsets = [], [], []
        children: list[Node] = []
        for piece in content:
            if type(piece) is str and not keep_spaces and not piece.strip(WHITESPACE):
                continue
            if type(piece) is tuple and not children:
                names.append(piece[0])
                values.append(piece[1])
                offsets.append(piece[2] - line)
            elif isinstance(piece, Node) and piece.tag != "feat":
                children.append(piece)
            else:
                return Node.of(tag, attrs, self._as_nodes(content, line, keep_spaces), line)
        if not names and not children and not _OF_EMPTY_ELEMENTS.isdisjoint(attrs):
            return Node.of(tag, attrs, self._as_nodes(content, line, keep_spaces=True), line)
        return Node(tag, attrs, tuple(names), tuple(values), children, line, tuple(offsets))

    def _as_nodes(self, content: list[_Piece], line: int, keep_spaces: bool = False) -> list[Node]:
        text = "".join([piece for piece in content if isinstance(piece, str)])
        if len(text) > MAX_VALUE_LENGTH:
            raise too_long(self._path, line)
        keep_text = keep_spaces or bool(text.strip(WHITESPACE))
        nodes: list[Node] = []
        # From the end, since the line of a text is known only from the line of what follows it.
        next_line = self._expat.CurrentLineNumber
        for is_text, pieces in groupby(reversed(content), _is_text):
            if not is_text:
                nodes += [feat(*piece) if isinstance(piece, tuple) else cast(Node, piece) for piece in pieces]
                next_line = nodes[-1].line
            elif keep_text:  # expat may hand over one run of text in parts
                run = "".join(reversed(list(map(str, pieces))))
                nodes.append(Markup(TEXT, run, max(next_line - run.lstrip().count("\n"), 1)))
        return nodes[::-1]

    def _flush_text(self) -> None:
        """Text that is directly in a container is an item, unless it is only layout."""
        if self._content:
            self._events += [(ITEM, node) for node in self._as_nodes(self._content, self._expat.CurrentLineNumber)]
            self._content.clear()

    def _add(self, node: Node) -> None:
        if self._open:
            self._content.append(node)
        else:
            self._flush_text()
            self._events.append((ITEM, node))

    def _start_section(self) -> None:
        self._section = len(self._content), self._expat.CurrentLineNumber

    def _end_section(self) -> None:
        start, line = self._section
        root = self._containers[0]
        if isinstance(root, Root) and not any(str(piece).strip(WHITESPACE) for piece in self._content[start:]):
            parent = self._open[-1][0] if self._open else self._containers[-1].tag
            if parent != "feat" or start == len(self._content):  # in a feat, space is kept as text
                root.blank_sections.append((parent, line))

    def _comment(self, text: str) -> None:
        if self._doctype:
            self._doctype.append(f"<!--{text}-->")
        else:
            self._add(Markup(COMMENT, text, self._expat.CurrentLineNumber))

    def _instruction(self, target: str, data: str) -> None:
        text = f"{target} {data}" if data else target
        if self._doctype:
            self._doctype.append(f"<?{text}?>")
        else:
            self._add(Markup(INSTRUCTION, text, self._expat.CurrentLineNumber))

    def _refuse_entity(self, context: str, base: str | None, system: str | None, public: str | None) -> NoReturn:
        raise ReadError(
            "external-entity",
            f"an entity takes its text from '{system}', and files named by a document are never loaded",
            "Put the text in place of the entity.",
            path=self._path,
            line=self._expat.CurrentLineNumber,
            column=self._expat.CurrentColumnNumber + 1,
        )


def _length_of(markup: str) -> int:
    """A reference counts as one character."""
    return len(_REFERENCE.sub("&", markup)) if "&" in markup else len(markup)


def _is_text(piece: _Piece) -> bool:
    return type(piece) is str


def _is_layout(node: Node) -> bool:
    if node.tag == TEXT:
        return "\n" in node.text and not node.text.strip(WHITESPACE)
    return "xml:space" not in node.attrs


def _without_text(node: Node) -> Node:
    if not node.children:
        return node
    return node.with_content(_without_text(child) for child in node.content() if child.tag != TEXT)
