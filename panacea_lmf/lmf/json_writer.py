"""Writes a stream of events as lossless JSON. `schemas/lexicon.schema.json` describes the format."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import orjson

from panacea_lmf.files.spool import Spool
from panacea_lmf.lmf.json_format import FORMAT, LAYOUT, VERSION, is_single, natural_order
from panacea_lmf.lmf.node import CLOSE, NO_ATTRIBUTES, OPEN, SLOT, Event, Node, feature_of

_Object = dict[str, Any]


def json_text(events: Iterable[Event]) -> Iterator[str]:
    """The document, piece by piece, with each entry on a line of its own."""
    stack = [_Container("", {"format": FORMAT, "formatVersion": VERSION}, "\n")]
    for step, node in events:
        parent = stack[-1]
        if step == OPEN:
            stack.append(_Container(node.tag, node.attrs, parent.margin_for(node.tag)))
        elif step == CLOSE:
            stack.pop()
            stack[-1].add_text(node.tag, parent.text())
        elif node.tag == "feat" or not node.is_element:
            parent.add_to_layout(node)
        elif node.tag == "GlobalInformation":
            parent.add_text(node.tag, [_indented(as_object(node), parent.margin_for(node.tag))])
        else:
            parent.add_text(node.tag, [orjson.dumps(as_object(node)).decode()])
    yield from stack[0].text()
    yield "\n"


def as_object(node: Node) -> _Object:
    result: _Object = dict(node.attrs)
    plain, keys = _plan(node.tag, tuple([child.tag for child in node.children])) if node.children else _NO_PLAN
    if result and ("feat" in result or not keys.keys().isdisjoint(result)):
        result = _marked_attributes(result, keys)
    if node.names:
        features = result["feat"] = dict(zip(node.names, node.values, strict=False))
        if len(features) < len(node.names):
            result["feat"] = values_by_name(node.names, node.values)
            plain = plain and not _interleaved(node.names)
    for key, (single, places) in keys.items():
        children = node.children
        result[key] = as_object(children[places[0]]) if single else [as_object(children[at]) for at in places]
    if not plain:
        layout: list[_Object] = []
        for child in node.content():
            _extend_layout(layout, child)
        result[LAYOUT] = layout
    return result


_NO_PLAN: tuple[bool, dict[str, tuple[bool, list[int]]]] = (True, {})


@lru_cache(maxsize=1024)
def _plan(tag: str, tags: tuple[str, ...]) -> tuple[bool, dict[str, tuple[bool, list[int]]]]:
    """Whether the children need no layout; and for each kind, whether it is one object, and its places."""
    places: dict[str, list[int]] = {}
    for place, child in enumerate(tags):
        if child != "feat" and child[0] != "#":
            places.setdefault(child, []).append(place)
    kinds = natural_order(tag, tuple(places))
    plain = [place for kind in kinds for place in places[kind]] == list(range(len(tags)))
    return plain, {kind: (is_single(tag, kind) and len(places[kind]) == 1, places[kind]) for kind in kinds}


def _marked_attributes(attrs: Mapping[str, object], taken: Iterable[str]) -> _Object:
    """An attribute whose name is also that of a child gets an @."""
    clashing = {"feat", *taken}
    return {f"@{name}" if name in clashing else name: value for name, value in attrs.items()}


def values_by_name(names: Sequence[str], values: Sequence[object]) -> _Object:
    """A name that repeats gets the list of its values."""
    grouped: dict[str, list[object]] = {}
    for name, value in zip(names, values, strict=True):
        grouped.setdefault(name, []).append(value)
    return {name: group if len(group) > 1 else group[0] for name, group in grouped.items()}


def _interleaved(names: Sequence[str]) -> bool:
    changes = sum(name != following for name, following in pairwise(names))
    return changes >= len(set(names)) > 0


def _extend_layout(layout: list[_Object], node: Node) -> None:
    if not node.is_element:
        layout.append({node.tag[1:]: node.text})
    elif node.tag != "feat":
        _count_element(layout, node.tag)
    elif (feature := feature_of(node)) is None:
        layout.append({"feat": None, "with": as_object(node)})
    else:
        rest = {name: value for name, value in node.attrs.items() if name not in ("att", "val")}
        extra = as_object(Node(SLOT, rest or NO_ATTRIBUTES, node.names, node.values, node.children))
        layout.append({"feat": feature.name, "with": extra} if extra else {"feat": feature.name})


def _count_element(layout: list[_Object], tag: str) -> None:
    if layout and layout[-1].get("element") == tag:
        layout[-1]["count"] += 1
    else:
        layout.append({"element": tag, "count": 1})


def _indented(value: object, margin: str) -> str:
    return orjson.dumps(value, option=orjson.OPT_INDENT_2).decode().replace("\n", margin)


class _Container:
    """Gathers the text of a container's children by kind, on disk where there is much."""

    def __init__(self, tag: str, attrs: Mapping[str, object], margin: str) -> None:
        self._tag = tag
        self._attrs = attrs
        self._margin = margin
        self._names: list[str] = []
        self._values: list[str] = []
        self._layout: list[_Object] = []
        self._children: dict[str, Spool[str]] = {}
        self._lists: set[str] = set()

    def margin_for(self, tag: str) -> str:
        return self._margin + ("  " if is_single(self._tag, tag) else "    ")

    def add_to_layout(self, node: Node) -> None:
        _extend_layout(self._layout, node)
        if feature := feature_of(node):
            self._names.append(feature.name)
            self._values.append(feature.value)

    def add_text(self, tag: str, pieces: Iterable[str]) -> None:
        _count_element(self._layout, tag)
        if tag in self._children:
            self._lists.add(tag)
            self._children[tag].append(f",{self._margin}    ")
        else:
            self._children[tag] = Spool()
        for piece in pieces:
            self._children[tag].append(piece)

    def text(self) -> Iterator[str]:
        margin = self._margin + "  "
        kinds = natural_order(self._tag, tuple(self._children))
        members = _marked_attributes(self._attrs, kinds)
        if self._names:
            members["feat"] = values_by_name(self._names, self._values)
        separator = "{"
        for key, value in members.items():
            yield f'{separator}{margin}"{key}": {_indented(value, margin)}'
            separator = ","
        for kind in kinds:
            is_list = kind in self._lists or not is_single(self._tag, kind)
            yield f'{separator}{margin}"{kind}": ' + (f"[{margin}  " if is_list else "")
            yield from self._children[kind].joined()
            yield f"{margin}]" if is_list else ""
            separator = ","
        natural = [{"feat": name} for name in self._names]
        tail = [step.get("element") for step in self._layout[len(natural) :]]
        if self._layout[: len(natural)] != natural or tail != list(kinds) or _interleaved(self._names):
            steps = f",{margin}  ".join(orjson.dumps(step).decode() for step in self._layout)
            yield f'{separator}{margin}"{LAYOUT}": [{margin}  {steps}{margin}]'
            separator = ","
        yield "{}" if separator == "{" else f"{self._margin}}}"
