"""What it takes to hold and rewrite hundreds of thousands of entries."""

import gc
import marshal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from panacea_lmf.lmf.links import link_types
from panacea_lmf.lmf.node import Markup, Node
from panacea_lmf.lmf.shapes import Shape
from panacea_lmf.lmf.syntax import needs_escaping


def rebuilt(shape: Shape, strings: Sequence[str], line: int) -> Node | None:
    """An entry of this shape with other strings, unless they need escaping. It is written very quickly."""
    return None if needs_escaping("".join(strings)) else shape.build(tuple(strings), line)


def packed(node: Node) -> bytes:
    """An entry that has no shape, in a fraction of the memory of its tree."""
    return marshal.dumps(_as_tuple(node))


def unpacked(data: bytes) -> Node:
    return _as_node(marshal.loads(data))


def _as_tuple(node: Node) -> tuple[Any, ...]:
    if isinstance(node, Markup):
        return node.tag, node.text, node.line
    children = [_as_tuple(child) for child in node.children]
    return node.tag, dict(node.attrs), node.names, node.values, children, node.line, node.offsets


def _as_node(fields: tuple[Any, ...]) -> Node:
    if len(fields) == 3:
        return Markup(*fields)
    tag, attrs, names, values, children, line, offsets = fields
    return Node(tag, attrs, names, values, [_as_node(child) for child in children] or (), line, offsets)


@lru_cache(maxsize=4096)
def link_places(shape: Shape) -> list[tuple[int, str]]:
    """Where ids and references stand among the strings of a shape, and which of the two each is."""
    return [
        (int(place), kind)
        for node in _numbered(shape)
        for name, place in node.attrs.items()
        if (kind := link_types()[node.tag].get(name))
    ]


@lru_cache(maxsize=4096)
def name_places(shape: Shape) -> list[int]:
    """Where the names of features stand among the strings of a shape. Each value follows its name."""
    return [int(place) for node in _numbered(shape) for place in node.names]


def _numbered(shape: Shape) -> list[Node]:
    return shape.build(tuple(map(str, range(shape.string_count))), 0).walk()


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
