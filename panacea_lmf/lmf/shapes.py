"""Reads entries that look like one already read, without parsing them again.

Acquired lexica repeat a handful of entry shapes. Cut at its double quotes, an entry's text falls into
markup and values by turns. If the markup is, to the letter, that of an entry which expat has parsed, and
the values are plain text, then the entry is well-formed and has the same tree. Whatever depends only on
that tree (the DTD's verdict, the layout of the output) can be cached under the entry's `look`.
"""

import re
from collections.abc import Sequence

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node, Rewrite
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, needs_escaping

END_TAG = "</LexicalEntry>"
LONGEST_ENTRY = 1 << 16
_ROOM_FOR_MARKUP = 1 << 21
_MOST_SIGHTINGS = 1 << 16
_RUN_WORTH_A_PATTERN = 32
_MOST_MADE = 1 << 10

# Markup with the values taken out: tags only, each attribute in double quotes, and `att` before `val`.
_PLAIN_MARKUP = re.compile(
    r'(?:\s*+(?:<feat\s+att\s*=\s*"\s+val\s*=\s*"\s*(?:/>|></feat>)'
    r'|<(?!feat\b)\w+(?:\s+\w+\s*=\s*")*+\s*/?>|</\w+\s*>))++\s*',
    re.ASCII,
)
_PLAIN_VALUE = '"([^"<&\\x00-\\x1f\\ud800-\\udfff\\ufffe\\uffff]*+)"'


class Shape:
    """The tree of an entry, with the place of each of its values among the quoted strings."""

    def __init__(self, entry: Node, lines_before: int, line_count: int) -> None:
        self.lines_before = lines_before
        self.line_count = line_count
        self.feature_places: list[tuple[slice, slice]] = []
        self.string_count = 0
        self._plan: list[tuple[str, tuple[tuple[str, int], ...], slice, slice, bool, int, tuple[int, ...], int]] = []
        self._add(entry, entry.line, -1)
        self._root = self._plan.pop(0)

    def _add(self, node: Node, first_line: int, parent: int) -> None:
        attributes = tuple((name, place) for place, name in enumerate(node.attrs, self.string_count))
        start = self.string_count + len(attributes)
        self.string_count = end = start + 2 * len(node.names)
        names, values = slice(start, end, 2), slice(start + 1, end, 2)
        self.feature_places.append((names, values))
        own = len(self._plan) - 1
        below = node.line - first_line
        self._plan.append((node.tag, attributes, names, values, bool(node.children), below, node.offsets, parent))
        for child in node.children:
            self._add(child, first_line, own)

    def build(self, strings: tuple[str, ...], line: int) -> "ShapedEntry":
        children: list[Node] = []
        descendants: list[Node] = []
        for tag, attributes, names, values, is_parent, below, offsets, parent in self._plan:
            attrs = NO_ATTRIBUTES
            if attributes:
                attrs = {}
                for name, place in attributes:
                    attrs[name] = strings[place]
            node = Node(tag, attrs, strings[names], strings[values], [] if is_parent else (), line + below, offsets)
            descendants.append(node)
            # The one place where children are added to a node, before anyone has seen it.
            (children if parent < 0 else descendants[parent].children).append(node)  # type: ignore[attr-defined]
        tag, attributes, names, values, _, _, offsets, _ = self._root
        attrs = {}
        for name, place in attributes:
            attrs[name] = strings[place]
        entry = ShapedEntry(tag, attrs, strings[names], strings[values], children, line, offsets)
        entry.look = self
        entry.quoted = strings
        entry.descendants = descendants
        return entry


class ShapedEntry(Node):
    """An entry that was built from a shape. Its strings need no escaping."""

    __slots__ = ("descendants", "look", "quoted")
    look: Shape
    quoted: tuple[str, ...]
    descendants: list[Node]

    def walk(self) -> list[Node]:
        return [self, *self.descendants]

    def strings(self) -> Sequence[str]:
        return self.quoted

    def rewritten(self, rewrite: Rewrite) -> Node:
        """Keeps the shape, and the speed that goes with it, unless the new text needs escaping."""
        strings = None
        for node, (names, values) in zip(self.walk(), self.look.feature_places, strict=True):
            if features := rewrite(node):
                strings = strings or list(self.quoted)
                strings[names], strings[values] = features
        if strings is None:
            return self
        entry = self.look.build(tuple(strings), self.line)
        return entry.with_children(entry.children) if needs_escaping("".join(strings)) else entry


class ShapeCache:
    """The shapes of one document. An entry's text begins where the one before it ends."""

    def __init__(self) -> None:
        self._shapes: dict[str, Shape] = {}
        self._sightings: dict[int, int] = {}
        self._room = _ROOM_FOR_MARKUP
        self._unknown_markup: str | None = None
        self._patterns: dict[Shape, re.Pattern[str]] = {}
        self._last: Shape | None = None
        self._run = 0

    def read(self, text: str, at: int, line: int) -> tuple[ShapedEntry, int] | None:
        """The entry that follows `at`, which is on `line`, and its end: if its shape is known and its values plain."""
        shape = self._last
        if shape in self._patterns and (match := self._patterns[shape].match(text, at)):
            return shape.build(match.groups(), line + shape.lines_before), match.end()
        self._unknown_markup = None
        end = text.find(END_TAG, at)
        parts = text[at : max(at, end)].split('"')
        markup, strings = '"'.join(parts[::2]), tuple(parts[1::2])
        values = "".join(strings)
        if end < 0 or "&" in values or "<" in values or not (values.isprintable() or _needs_no_parsing(values)):
            return None
        shape = self._shapes.get(markup)
        if shape is None or len(strings) != shape.string_count:
            self._unknown_markup = None if shape else markup
            return None
        self._last, self._run = shape, self._run + 1 if shape is self._last else 0
        if self._run == _RUN_WORTH_A_PATTERN:  # matching is quicker than cutting, but compiling is slow
            self._patterns[shape] = re.compile(_PLAIN_VALUE.join(map(re.escape, parts[::2])) + END_TAG)
        return shape.build(strings, line + shape.lines_before), end + len(END_TAG)

    def learn(self, entry: Node, line: int) -> None:
        """Take what expat made of the text that `read` last gave up on."""
        markup, self._unknown_markup = self._unknown_markup, None
        if markup is None or len(markup) > min(self._room, LONGEST_ENTRY):
            return
        if len(self._sightings) > _MOST_SIGHTINGS:
            self._sightings.clear()
        # A shape that is met once is not worth learning, and one that proved unfit is not tried again.
        sightings = self._sightings[hash(markup)] = self._sightings.get(hash(markup), 0) + 1
        if sightings == 2 and _PLAIN_MARKUP.fullmatch(markup) and _is_all_lmf(entry.walk()):
            self._room -= len(markup)
            self._shapes[markup] = Shape(entry, entry.line - line, markup.count("\n"))


class Shaper:
    """Gives entries that were made in memory a shape too, so that they are checked and written as quickly."""

    def __init__(self) -> None:
        self._shapes: dict[tuple[object, ...], Shape] = {}

    def shaped(self, entry: Node) -> Node:
        """The same entry with a shape, or as it was if it is not plain enough. Its lines are kept."""
        nodes = entry.walk()
        key: list[object] = []
        strings: list[str] = []
        for node in nodes:
            key += (node.tag, len(node.names), len(node.children), *node.attrs)
            strings += node.attrs.values()
            for pair in zip(node.names, node.values, strict=False):
                strings += pair
        shape = self._shapes.get(tuple(key))
        if shape is None and len(self._shapes) < _MOST_MADE and _is_all_lmf(nodes):
            shape = self._shapes[tuple(key)] = Shape(entry, 0, 0)
        if shape is None or needs_escaping("".join(strings)):
            return entry
        shaped = ShapedEntry(entry.tag, entry.attrs, entry.names, entry.values, entry.children, entry.line)
        shaped.look, shaped.quoted, shaped.descendants = shape, tuple(strings), nodes[1:]
        return shaped


def _is_all_lmf(nodes: list[Node]) -> bool:
    return all(node.tag in lmf_grammar() and node.tag != "feat" for node in nodes)


def _needs_no_parsing(values: str) -> bool:
    return "\n" not in values and "\t" not in values and not ILLEGAL_CHARACTER.search(values)
