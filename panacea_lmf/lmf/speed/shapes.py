"""The shape of an entry: its tree without its values.

Whatever depends only on that tree (the DTD's verdict, the layout of the output) can be cached under the entry's `look`.
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import compress
from operator import itemgetter
from typing import TypeAlias, TypeVar

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import COMMENT, NO_ATTRIBUTES, TEXT, AttributeGroups, Columns, Markup, Node, Rewrite
from panacea_lmf.lmf.speed.alike import picker_of
from panacea_lmf.lmf.syntax import needs_escaping

_MOST_MADE = 1 << 10
_new = object.__new__

_Entry = TypeVar("_Entry", bound="AlikeEntry")
# Of one node: its tag; the places of its attributes, names and values; whether it has children; how many lines below
# the entry it is; its offsets; and the number of its parent.
_Step: TypeAlias = tuple[str, tuple[tuple[str, int], ...], slice, slice, bool, int, tuple[int, ...], int]


_Picker: TypeAlias = Callable[[tuple[str, ...]], tuple[str, ...]]


class Shape:
    """The tree of an entry, with the place of each of its values among its strings."""

    def __init__(self, entry: Node) -> None:
        self.feature_places: list[tuple[slice, slice]] = []
        self.string_count = 0
        self._plan: list[_Step] = []
        self._text_places: list[int] = []
        self._add(entry, entry.line, -1)
        self._steps = tuple(self._plan)
        self._root = self._plan.pop(0)
        self.child_tags = tuple(entry.child_tags())
        self._features_by_tag: dict[str, list[tuple[slice, slice]]] = {}
        self._attribute_pickers: dict[AttributeGroups, list[_Picker]] = {}
        name_places = [place for names, _ in self.feature_places for place in range(names.start, names.stop, 2)]
        self.pick_names = picker_of(name_places)
        self.pick_values = picker_of([place + 1 for place in name_places])
        self.pick_attributes = picker_of([place for step in self._steps for _, place in step[1]])
        self.pick_texts, self.text_count = picker_of(self._text_places), len(self._text_places)
        self.comment_count = sum(step[0] == COMMENT for step in self._plan)
        self.leading_comments: list[int] = []
        """How many lines into the text each comment before the entry is."""
        self.line_count = self._lines_before = 0
        self._in_order: Callable[[tuple[str, ...]], tuple[str, ...]] | None = None
        self._is_plain = _is_all_lmf(entry.walk())

    @staticmethod
    def of_numbered(items: Sequence[Node], line_count: int) -> "Shape":
        """Make a shape from comments and an entry. Its text begins on line 1, and its values are their own indexes."""
        *comments, entry = items
        shape = Shape(entry)
        shape.line_count, shape._lines_before = line_count, entry.line - 1
        shape.leading_comments = [comment.line - 1 for comment in comments]
        shape.comment_count += len(comments)
        places = list(map(int, _strings_of(entry.walk())))
        if places != sorted(places):
            shape._in_order = itemgetter(*places)
        return shape

    def _add(self, node: Node, first_line: int, parent: int) -> None:
        attributes = tuple((name, place) for place, name in enumerate(node.attrs, self.string_count))
        start = self.string_count + len(attributes)
        self.string_count = end = start + 2 * len(node.names)
        if node.tag == TEXT:
            self._text_places.append(end)
            self.string_count += 1
        names, values = slice(start, end, 2), slice(start + 1, end, 2)
        self.feature_places.append((names, values))
        own = len(self._plan)
        below = node.line - first_line
        self._plan.append((node.tag, attributes, names, values, bool(node.children), below, node.offsets, parent))
        for child in node.children:
            self._add(child, first_line, own)

    @property
    def is_in_text_order(self) -> bool:
        """Whether the strings of an entry are in the same order as in its text."""
        return self._in_order is None

    def features_of_all(self, tag: str) -> list[tuple[slice, slice]]:
        if tag not in self._features_by_tag:
            self._features_by_tag[tag] = [(step[2], step[3]) for step in self._steps if step[0] == tag]
        return self._features_by_tag[tag]

    def attribute_pickers(self, wanted: AttributeGroups) -> list[_Picker]:
        if wanted not in self._attribute_pickers:
            places: list[list[int]] = [[] for _ in range(wanted.size)]
            for tag, attributes, *_ in self._steps:
                for name, place in attributes:
                    if (tag, name) in wanted.group_of:
                        places[wanted.group_of[tag, name]].append(place)
            self._attribute_pickers[wanted] = list(map(picker_of, places))
        return self._attribute_pickers[wanted]

    def read(
        self, strings: tuple[str, ...], line: int, comments: Sequence[str] = (), is_plain: bool = True
    ) -> "AlikeEntry":
        """Build it from the values and comments as they appear in a text that begins on `line`."""
        if self._in_order:
            strings = self._in_order(strings)
        kind = ShapedEntry if is_plain and self._is_plain else AlikeEntry
        if comments:
            comments = comments[len(self.leading_comments) :]
        return self._built(kind, strings, line + self._lines_before, comments)

    def build(self, strings: tuple[str, ...], line: int, is_plain: bool = True) -> "AlikeEntry":
        """Build an entry of this shape from its `strings`. Unless `is_plain`, they may need escaping."""
        return self._built(ShapedEntry if is_plain else AlikeEntry, strings, line, ())

    def _built(self, kind: type[_Entry], strings: tuple[str, ...], line: int, comments: Sequence[str]) -> _Entry:
        """Make the entry alone. Its children are built when they are first asked for."""
        entry = _new(kind)
        entry.tag, attributes, names, values, _, _, entry.offsets, _ = self._root
        entry.attrs = attrs = {}
        for name, place in attributes:
            attrs[name] = strings[place]
        entry.names, entry.values = strings[names], strings[values]
        entry.line, entry.source = line, None
        entry.look, entry.quoted, entry.comments = self, strings, comments
        entry.tree = None
        return entry

    def tree_of(self, entry: "AlikeEntry") -> "_Tree":
        """Most of the time of reading is spent here, so nodes are filled in without a call to `__init__`."""
        strings, line, comments = entry.quoted, entry.line, entry.comments
        root = _new(Node)  # replaces the entry, which must not hold a reference to itself
        root.children = []
        nodes: list[Node] = [root]
        texts = iter(comments)
        for tag, attributes, names, values, is_parent, below, offsets, parent in self._plan:
            if comments and tag == COMMENT:
                node: Node = Markup(COMMENT, next(texts))
            elif tag == TEXT:
                node = _new(Markup)
                node.text = strings[names.start]
            else:
                node = _new(Node)
            node.tag = tag
            if attributes:
                node.attrs = attrs = {}
                for name, place in attributes:
                    attrs[name] = strings[place]
            else:
                node.attrs = NO_ATTRIBUTES
            node.names = strings[names]
            node.values = strings[values]
            node.children = [] if is_parent else ()
            node.line = line + below
            node.offsets = offsets
            node.source = None
            nodes.append(node)
            # The one place where children are added to a node, before anyone has seen it.
            nodes[parent].children.append(node)  # type: ignore[attr-defined]
        del nodes[0]
        return root.children, nodes


_Tree: TypeAlias = tuple[Sequence[Node], list[Node]]
"""The children of an entry, and all its descendants in document order."""


class AlikeEntry(Node):
    """An entry that was built from a shape."""

    __slots__ = ("comments", "look", "quoted", "tree")

    look: Shape
    quoted: tuple[str, ...]
    comments: Sequence[str]
    tree: _Tree | None

    @property
    def children(self) -> Sequence[Node]:  # type: ignore[override]
        tree = self.tree
        if tree is None:
            tree = self.tree = self.look.tree_of(self)
        return tree[0]

    def walk(self) -> list[Node]:
        tree = self.tree
        if tree is None:
            tree = self.tree = self.look.tree_of(self)
        return [self, *tree[1]]

    def strings(self) -> Sequence[str]:
        return self.quoted

    def child_tags(self) -> Sequence[str]:
        return self.look.child_tags

    def features_of_all(self, tag: str) -> list[Columns]:
        strings = self.quoted
        return [(strings[names], strings[values]) for names, values in self.look.features_of_all(tag)]

    def values_of_all(self, name: str) -> list[str]:
        if name not in self.quoted:
            return []
        return list(compress(self.look.pick_values(self.quoted), map(name.__eq__, self.look.pick_names(self.quoted))))

    def attribute_values(self, wanted: AttributeGroups) -> Sequence[Sequence[str]]:
        strings = self.quoted
        return [pick(strings) for pick in self.look.attribute_pickers(wanted)]

    def all_values(self) -> tuple[str, ...]:
        values: tuple[str, ...] = self.look.pick_values(self.quoted)
        return values

    def all_attributes(self) -> tuple[str, ...]:
        values: tuple[str, ...] = self.look.pick_attributes(self.quoted)
        return values

    def structure(self) -> Hashable:
        return self.look, self.look.pick_names(self.quoted)

    def _shallow_copy(self) -> Node:
        twin = self.look._built(type(self), self.quoted, self.line, self.comments)
        twin.tree = self.tree
        return twin


class ShapedEntry(AlikeEntry):
    """One that its strings say all about, and that can be written by a template: nothing in it needs escaping."""

    __slots__ = ()

    def rewritten(self, rewrite: Rewrite) -> Node:
        """Keeps the shape, which is faster, unless the new text needs escaping."""
        strings = None
        for node, (names, values) in zip(self.walk(), self.look.feature_places, strict=True):
            if features := rewrite(node):
                strings = strings or list(self.quoted)
                strings[names], strings[values] = features
        return self if strings is None else self._with_strings(strings)

    def with_all_names(self, new_names: Callable[[tuple[str, ...]], tuple[str, ...]]) -> Node:
        strings = list(self.quoted)
        for names, _ in self.look.feature_places:
            strings[names] = new_names(self.quoted[names])
        return self if tuple(strings) == self.quoted else self._with_strings(strings)

    def with_values_of_all(self, tag: str, new_values: Callable[[Columns], tuple[str, ...]]) -> Node:
        strings = list(self.quoted)
        for names, values in self.look.features_of_all(tag):
            strings[values] = new_values((self.quoted[names], self.quoted[values]))
        return self._with_strings(strings)

    def _with_strings(self, strings: list[str]) -> Node:
        entry = self.look.build(tuple(strings), self.line)
        return entry.with_children(entry.children) if needs_escaping("".join(strings)) else entry


class Shaper:
    """Gives entries that were made in memory a shape too, so that they are checked and written as quickly."""

    def __init__(self) -> None:
        self._shapes: dict[tuple[object, ...], Shape] = {}

    def shaped(self, entry: Node) -> Node:
        """Return the entry with a shape, or unchanged if it is not plain enough. Its line numbers are kept."""
        nodes = entry.walk()
        key: list[object] = []
        for node in nodes:
            key += (node.tag, len(node.names), len(node.children), *node.attrs)
        strings = _strings_of(nodes)
        shape = self._shapes.get(tuple(key))
        if shape is None and len(self._shapes) < _MOST_MADE and _is_all_lmf(nodes):
            shape = self._shapes[tuple(key)] = Shape(entry)
        if shape is None or needs_escaping("".join(strings)):
            return entry
        shaped = shape.build(tuple(strings), entry.line)
        shaped.offsets, shaped.tree = entry.offsets, (entry.children, nodes[1:])
        return shaped


def _is_all_lmf(nodes: list[Node]) -> bool:
    return all(node.tag in lmf_grammar() and node.tag != "feat" for node in nodes)


def _strings_of(nodes: list[Node]) -> list[str]:
    strings: list[str] = []
    for node in nodes:
        strings += [node.text] if node.tag == TEXT else node.attrs.values()
        for pair in zip(node.names, node.values, strict=False):
            strings += pair
    return strings


def is_plain_entry(node: Node) -> bool:
    """Whether the node was read by its shape, and has no comment and no escaped character."""
    return type(node) is ShapedEntry


def with_other_values(new: Node, old: Node, old_text: str) -> str | None:
    """Return the text of `old` with the values of `new`, if the two differ in nothing else. Otherwise return None."""
    if type(new) is not ShapedEntry or type(old) is not ShapedEntry or new.look is not old.look:
        return None
    parts = old_text.split('"')
    if not old.look.is_in_text_order or len(parts) != 2 * len(new.quoted) + 1:
        return None
    parts[1::2] = new.quoted
    return '"'.join(parts)
