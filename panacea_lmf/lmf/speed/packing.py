"""What it takes to hold and write hundreds of thousands of entries."""

import gc
import marshal
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, cast

from panacea_lmf.files.spool import RecordFile, Spool
from panacea_lmf.lmf.links import link_types, relinked, targets_in
from panacea_lmf.lmf.node import ITEM, Event, Markup, Node, SourceText, Step
from panacea_lmf.lmf.speed.shapes import AlikeEntry, Shape, ShapedEntry, Shaper
from panacea_lmf.lmf.syntax import needs_escaping


class Packed:
    """A node in a fraction of the memory of its tree. Only entries are so many that they need it."""

    __slots__ = ("_held", "_shape", "line")

    def hold(self, node: Node) -> None:
        self.line = node.line
        self._shape = node.look if isinstance(node, ShapedEntry) and node.tag == "LexicalEntry" else None
        self._held: Node | str | bytes = node
        if node.tag == "LexicalEntry":
            self._held = '"'.join(node.strings()) if self._shape else marshal.dumps(_as_tuple(node))

    def node(self) -> Node:
        if self._shape is not None:
            return self._shape.build(tuple(cast(str, self._held).split('"')), self.line)
        return _as_node(marshal.loads(self._held)) if isinstance(self._held, bytes) else cast(Node, self._held)

    def relinked(self, rename: Callable[[str], str]) -> Node:
        """The node with each id and reference renamed."""
        if self._shape is not None:
            strings = cast(str, self._held).split('"')
            for place, kind in _link_places(self._shape):
                old = strings[place]
                if " " in old or not old.isascii():
                    strings[place] = " ".join(map(rename, targets_in(old, kind)))
                elif old:
                    strings[place] = rename(old)
            if not needs_escaping("".join(strings)):
                return self._shape.build(tuple(strings), self.line)
        return relinked(self.node(), lambda _, __, old: rename(old))


class _Packer:
    """Turns nodes into plain data that `marshal` can write, and back. The source text of a node is not kept."""

    def __init__(self) -> None:
        self._shapes: list[Shape] = []
        self._numbers: dict[Shape, int] = {}

    def packed(self, node: Node) -> tuple[Any, ...]:
        if not isinstance(node, AlikeEntry) or node.comments:
            return _as_tuple(node)
        if node.look not in self._numbers:
            self._numbers[node.look] = len(self._shapes)
            self._shapes.append(node.look)
        return self._numbers[node.look], "\0".join(node.quoted), node.line, type(node) is ShapedEntry

    def unpacked(self, fields: tuple[Any, ...]) -> Node:
        if isinstance(fields[0], str):
            return _as_node(fields)
        shape_number, strings, line, is_plain = fields
        return self._shapes[int(shape_number)].build(tuple(strings.split("\0")), line, is_plain)


class EventStore:
    """A list of events that may be too long for memory."""

    def __init__(self, events: Iterable[Event] = ()) -> None:
        self._packer = _Packer()
        self._spool: Spool[tuple[Step, tuple[Any, ...]]] = Spool()
        for step, node in events:
            self.append(step, node)

    def append(self, step: Step, node: Node) -> None:
        self._spool.append((step, self._packer.packed(node)))

    def __iter__(self) -> Iterator[Event]:
        unpacked = self._packer.unpacked
        return ((step, unpacked(fields)) for step, fields in self._spool)


class SourceEventStore:
    """Like EventStore, but it keeps the source texts, and a reader can skip the items that it does not need."""

    def __init__(self) -> None:
        self._packer = _Packer()
        self._spool: Spool[tuple[Step, str, bytes, str | None, int, int]] = Spool()
        self._originals: list[Node | None] = [None]

    def append(self, step: Step, node: Node) -> None:
        text, line, original = node.source or (None, 0, None)
        if original:
            self._originals.append(original)
        number = len(self._originals) - 1 if original else 0
        self._spool.append((step, node.tag, marshal.dumps(self._packer.packed(node)), text, line, number))

    def events(self, only_tag: str | None = None) -> Iterator[Event]:
        """With `only_tag`, every other item is given as an empty node, so that the events can still be counted."""
        unpacked, skipped = self._packer.unpacked, Node("#skipped")
        for step, tag, data, text, line, number in self._spool:
            if only_tag and tag != only_tag and step == ITEM:
                yield step, skipped
                continue
            node = unpacked(marshal.loads(data))
            if text is not None:
                node.source = SourceText(text, line, self._originals[number])
            yield step, node


class PackedEvents:
    """A list of events in memory, in which entries take little room."""

    def __init__(self) -> None:
        self._steps: list[Step] = []
        self._nodes: list[Packed] = []

    def append(self, step: Step, node: Node) -> None:
        packed = Packed()
        packed.hold(node)
        self._steps.append(step)
        self._nodes.append(packed)

    def node(self, number: int) -> Node:
        return self._nodes[number].node()

    def __len__(self) -> int:
        return len(self._nodes)

    def __iter__(self) -> Iterator[Event]:
        return zip(self._steps, map(Packed.node, self._nodes), strict=True)


class NodeStore:
    """Nodes by number, in any order, which may be too many for memory."""

    def __init__(self) -> None:
        self._packer = _Packer()
        self._records = RecordFile()
        self._positions: dict[int, int] = {}

    def __setitem__(self, number: int, node: Node) -> None:
        self._positions[number] = self._records.append(marshal.dumps(self._packer.packed(node)))

    def get(self, number: int, default: Node) -> Node:
        position = self._positions.get(number)
        return default if position is None else self._packer.unpacked(marshal.loads(self._records.read(position)))


def streamliner() -> Callable[[Node], Node]:
    """A function that lets entries made in memory look alike, so that they are checked and written as quickly."""
    return Shaper().shaped


def _as_tuple(node: Node) -> tuple[Any, ...]:
    if isinstance(node, Markup):
        return node.tag, node.text, node.line
    children = [_as_tuple(child) for child in node.children] if node.children else ()
    return node.tag, dict(node.attrs), node.names, node.values, children, node.line, node.offsets


def _as_node(fields: tuple[Any, ...]) -> Node:
    if len(fields) == 3:
        return Markup(*fields)
    tag, attrs, names, values, children, line, offsets = fields
    return Node(tag, attrs, names, values, [_as_node(child) for child in children] if children else (), line, offsets)


@lru_cache(maxsize=4096)
def _link_places(shape: Shape) -> list[tuple[int, str]]:
    """The indexes of ids and references among the strings of a shape, and which of the two each is."""
    numbered = shape.build(tuple(map(str, range(shape.string_count))), 0)
    return [
        (int(place), kind)
        for node in numbered.walk()
        for name, place in node.attrs.items()
        if (kind := link_types()[node.tag].get(name))
    ]


@contextmanager
def collector_paused() -> Iterator[None]:
    """The garbage collector would walk all that is held, again and again, and find nothing to free."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
