"""The lossless model of an LMF document."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Final, Literal, NamedTuple, TypeAlias

# What is not an element has a tag that no element can have.
COMMENT: Final = "#comment"
TEXT: Final = "#text"
INSTRUCTION: Final = "#instruction"
DOCTYPE: Final = "#doctype"
SLOT: Final = "#feat"

NO_ATTRIBUTES: Final[Mapping[str, str]] = {}


class Feature(NamedTuple):
    name: str
    value: str
    line: int = 0


class SourceText(NamedTuple):
    """The text that a node was read from, including the white space before it. Its line ends are `\\n`."""

    text: str
    line: int
    original: "Node | None" = None
    """Set on a node that was edited after reading: the node that this text really describes."""


Pair: TypeAlias = tuple[str, str]
"""The name and the value of a feature."""

Columns: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]
"""The names of some features, and their values in the same order."""


class AttributeGroups:
    """Groups of attributes to ask a node for. Each group is a set of pairs of a tag and an attribute name."""

    def __init__(self, *groups: Iterable[tuple[str, str]]) -> None:
        self.size = len(groups)
        self.group_of = {attribute: number for number, group in enumerate(groups) for attribute in group}


class Node:
    """An element. Nodes are never changed: the `with_` methods give new ones.

    Most of a lexicon is `feat` elements, so they are not nodes: `names` and `values` hold them all, in
    order. A feature that comes after something else, or has more than `att` and `val`, also has a SLOT
    among the children, which keeps its place and the rest of it. Slots belong to the last features.
    """

    __slots__ = ("attrs", "children", "line", "names", "offsets", "source", "tag", "values")

    text: str = ""
    look: Hashable | None = None  # shared by entries that look alike; see `alike.py`

    def __init__(
        self,
        tag: str,
        attrs: Mapping[str, str] = NO_ATTRIBUTES,
        names: tuple[str, ...] = (),
        values: tuple[str, ...] = (),
        children: Sequence["Node"] = (),
        line: int = 0,
        offsets: tuple[int, ...] = (),
    ) -> None:
        self.tag = tag
        self.attrs = attrs
        self.names = names
        self.values = values
        self.children = children
        self.line = line
        self.offsets = offsets  # how many lines below the element each feature is
        self.source: SourceText | None = None  # only for the node of an event, and only if the reader is asked

    @property
    def id(self) -> str:
        """The `id` attribute without padding, or empty text."""
        return self.attrs.get("id", "").strip()

    @property
    def is_element(self) -> bool:
        """False for a comment, text and other markup."""
        return self.tag[0] != "#"

    def pairs(self) -> list[Pair]:
        return list(zip(self.names, self.values, strict=True))

    # The next seven methods answer without building the tree of an entry that was read by its shape.

    def child_tags(self) -> Sequence[str]:
        return [child.tag for child in self.children]

    def features_of_all(self, tag: str) -> list[Columns]:
        """Return the features of each element with this tag, at any depth."""
        return [(node.names, node.values) for node in self.walk() if node.tag == tag]

    def values_of_all(self, name: str) -> list[str]:
        """Return the values of every feature with this name, at any depth."""
        return [value for node in self.walk() for own_name, value in node.pairs() if own_name == name]

    def attribute_values(self, wanted: AttributeGroups) -> Sequence[Sequence[str]]:
        """Return the values of the wanted attributes at any depth, in one list for each group."""
        groups: list[list[str]] = [[] for _ in range(wanted.size)]
        group_of = wanted.group_of
        for node in self.walk():
            for name in node.attrs:
                if (number := group_of.get((node.tag, name))) is not None:
                    groups[number].append(node.attrs[name])
        return groups

    def all_values(self) -> tuple[str, ...]:
        """Return the value of every feature here and below, in the order of `walk`."""
        return tuple([value for node in self.walk() for value in node.values])

    def all_attributes(self) -> tuple[str, ...]:
        """Return the value of every attribute here and below, in the order of `walk`."""
        return tuple([value for node in self.walk() for value in node.attrs.values()])

    def structure(self) -> Hashable | None:
        """Return a key that is equal for entries that differ only in their values, or None if there is no quick key."""
        return None

    def replacing(self, old: "Node") -> "Node":
        """Return this node as the new version of `old`, so that the writer keeps the layout of the old text."""
        if self is old or old.source is None:
            return self
        text, line, original = old.source
        twin = self._shallow_copy()
        twin.source = tuple.__new__(SourceText, (text, line, original or old))  # faster than SourceText(...)
        return twin

    def _shallow_copy(self) -> "Node":
        return self.with_attrs(self.attrs)

    @staticmethod
    def of(tag: str, attrs: Mapping[str, str], content: Iterable["Node"], line: int = 0) -> "Node":
        """The element that has this content; the inverse of `content()`."""
        names, values, offsets = [], [], []
        children: list[Node] = []
        for child in content:
            given = child.attrs
            if child.tag != "feat" or "att" not in given or "val" not in given:
                children.append(child)
                continue
            names.append(given["att"])
            values.append(given["val"])
            offsets.append(child.line - line)
            if children or len(given) > 2 or child.children or child.names:
                rest = {name: value for name, value in given.items() if name not in ("att", "val")}
                children.append(Node(SLOT, rest, child.names, child.values, child.children, child.line))
        return Node(tag, attrs, tuple(names), tuple(values), children, line, tuple(offsets))

    def content(self) -> list["Node"]:
        """Everything inside, in document order, with each feature as a `feat` node."""
        features = self.features()
        leading = len(features) - sum(child.tag == SLOT for child in self.children)
        content = [feat(*feature) for feature in features[:leading]]
        slotted = iter(features[leading:])
        for child in self.children:
            if child.tag == SLOT:
                name, value, line = next(slotted)
                attrs = {"att": name, "val": value, **child.attrs}
                child = Node("feat", attrs, child.names, child.values, child.children, line)
            content.append(child)
        return content

    def features(self) -> list[Feature]:
        pairs = enumerate(zip(self.names, self.values, strict=True))
        return [Feature(name, value, self.line_at(index)) for index, (name, value) in pairs]

    def get(self, name: str) -> str | None:
        """The first value of the feature with exactly this name."""
        return self.values[self.names.index(name)] if name in self.names else None

    def line_at(self, index: int) -> int:
        return self.line + self.offsets[index] if index < len(self.offsets) else self.line

    def line_of(self, name: str) -> int:
        return self.line_at(self.names.index(name)) if name in self.names else self.line

    def find(self, tag: str) -> "Node | None":
        for child in self.children:
            if child.tag == tag:
                return child
        return None

    def find_all(self, tag: str) -> list["Node"]:
        return [child for child in self.children if child.tag == tag]

    def walk(self) -> list["Node"]:
        """This node and all below it, in document order."""
        nodes = [self]
        for child in self.children:
            if child.children:
                nodes += child.walk()
            else:
                nodes.append(child)
        return nodes

    def strings(self) -> Sequence[str]:
        """Every attribute value, feature name and feature value here and below, for checking all at once."""
        strings: list[str] = []
        for node in self.walk():
            strings += (*node.attrs.values(), *node.names, *node.values)
        return strings

    def with_attrs(self, attrs: Mapping[str, str]) -> "Node":
        return Node(self.tag, attrs, self.names, self.values, self.children, self.line, self.offsets)

    def with_names(self, names: tuple[str, ...]) -> "Node":
        return Node(self.tag, self.attrs, names, self.values, self.children, self.line, self.offsets)

    def with_values(self, values: tuple[str, ...]) -> "Node":
        return Node(self.tag, self.attrs, self.names, values, self.children, self.line, self.offsets)

    def with_children(self, children: Sequence["Node"]) -> "Node":
        """The children must keep their slots. To add, drop or move features, use `with_content`."""
        return Node(self.tag, self.attrs, self.names, self.values, children, self.line, self.offsets)

    def with_features(self, features: Sequence[tuple[str, str]]) -> "Node":
        """Return a copy with these features instead of the old ones.

        Comments are kept, but not their positions among the features.
        """
        children = [child for child in self.children if child.tag != SLOT]
        return element(self.tag, features, children, self.attrs, self.line)

    def with_feature(self, name: str, value: str) -> "Node":
        """Return a copy with one more feature, after the last."""
        if self.children and any(child.tag == SLOT for child in self.children):
            content = self.content()
            content.insert(max(at for at, node in enumerate(content) if node.tag == "feat") + 1, feat(name, value))
            return self.with_content(content)
        names, values = (*self.names, name), (*self.values, value)
        return Node(self.tag, self.attrs, names, values, self.children, self.line, self.offsets)

    def with_content(self, content: Iterable["Node"]) -> "Node":
        return Node.of(self.tag, self.attrs, content, self.line)

    def rewritten(self, rewrite: "Rewrite") -> "Node":
        """This tree with other names and values, as many as before, wherever `rewrite` gives them."""
        result = self
        if self.children:
            children = [child.rewritten(rewrite) for child in self.children]
            if children != self.children:
                result = self.with_children(children)
        if features := rewrite(self):
            return Node(self.tag, self.attrs, *features, result.children, self.line, self.offsets)
        return result

    def with_all_names(self, new_names: Callable[[tuple[str, ...]], tuple[str, ...]]) -> "Node":
        """Return this tree with other feature names, as many as before, in each element."""

        def rewrite(node: Node) -> Columns | None:
            names = new_names(node.names)
            return None if names == node.names else (names, node.values)

        return self.rewritten(rewrite)

    def with_values_of_all(self, tag: str, new_values: Callable[[Columns], tuple[str, ...]]) -> "Node":
        """Return this tree with other values, as many as before, in each element that has this tag."""

        def rewrite(node: Node) -> Columns | None:
            values = new_values((node.names, node.values)) if node.tag == tag else node.values
            return None if values == node.values else (node.names, values)

        return self.rewritten(rewrite)

    def __repr__(self) -> str:
        return f"<{self.tag} at line {self.line}>"


Rewrite: TypeAlias = Callable[[Node], Columns | None]


class Markup(Node):
    """A comment, a run of text, a processing instruction or the DOCTYPE."""

    __slots__ = ("text",)

    def __init__(self, tag: str, text: str, line: int = 0) -> None:
        super().__init__(tag, line=line)
        self.text = text

    def _shallow_copy(self) -> Node:
        return Markup(self.tag, self.text, self.line)


class Root(Node):
    """The root of a document that is read as XML. During the reading, it collects what no node keeps."""

    __slots__ = ("blank_sections",)

    def __init__(self, tag: str, attrs: Mapping[str, str], line: int) -> None:
        super().__init__(tag, attrs, line=line)
        self.blank_sections: list[tuple[str, int]] = []
        """The parent and the line of each CDATA section that holds only space: layout to us, but text to a DTD."""


def feat(name: str, value: str, line: int = 0) -> Node:
    return Node("feat", {"att": name, "val": value}, line=line)


def feature_of(node: Node) -> Feature | None:
    """The feature that a `feat` node states, if the node is one and is complete."""
    if node.tag == "feat" and "att" in node.attrs and "val" in node.attrs:
        return Feature(node.attrs["att"], node.attrs["val"], node.line)
    return None


def element(
    tag: str,
    features: Sequence[tuple[str, str]] = (),
    children: Sequence[Node] = (),
    attrs: Mapping[str, str] = NO_ATTRIBUTES,
    line: int = 0,
) -> Node:
    names, values = zip(*features, strict=True) if features else ((), ())
    return Node(tag, attrs, names, values, children, line)


# A document is a stream of events. LexicalResource and Lexicon are too large to hold, so each is an OPEN
# and a CLOSE. Each thing in or around them (a feat, a comment, an entry, a frame) is one whole ITEM.
OPEN: Final = "open"
ITEM: Final = "item"
CLOSE: Final = "close"
CONTAINERS: Final = ("LexicalResource", "Lexicon")

Step: TypeAlias = Literal["open", "item", "close"]
Event: TypeAlias = tuple[Step, Node]
