"""Reads lossless JSON as a stream of events.

Keys may come in any order, so the whole text is scanned before the first event. Lists in a container wait
on disk meanwhile. Every node of an item takes the line on which the item begins.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, repeat
from typing import Any, TypeVar
from xml.parsers import expat

from panacea_lmf.files.spool import Spool
from panacea_lmf.lmf.json_format import FORMAT, LAYOUT, VERSION, natural_order
from panacea_lmf.lmf.json_scanner import JsonScanner, bad_json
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
    feat,
)
from panacea_lmf.lmf.syntax import (
    ILLEGAL_CHARACTER,
    MAX_DEPTH,
    MAX_VALUE_LENGTH,
    ReadError,
    is_name,
    too_deep,
    too_long,
)

_Child = TypeVar("_Child")


@dataclass
class _Container:
    tag: str
    line: int
    members: dict[str, Any] = field(default_factory=dict)
    containers: dict[str, list["_Container"]] = field(default_factory=dict)
    items: dict[str, Spool[tuple[int, Any]]] = field(default_factory=dict)


def read_json(chunks: Iterator[str], path: str) -> Iterator[Event]:
    scanner = JsonScanner(chunks, path)
    document = _scan(scanner, "", 0)
    version = document.members.pop("formatVersion", None)
    if document.members.pop("format", None) != FORMAT or version is None:
        cause = f'this JSON is not a lexicon: it lacks "format": "{FORMAT}" or "formatVersion"'
        remedy = "Give the JSON that `panacea-lmf convert --to json` writes; JSON Lines cannot be read back."
        raise ReadError("not-lmf", cause, remedy, path=path, line=1)
    if version not in (f"{VERSION}", f"{VERSION}.0"):
        cause = f"this JSON has format version {version}, and this release reads version {VERSION}"
        raise ReadError("bad-json", cause, "Upgrade panacea-lmf.", path=path, line=1)
    if scanner.peek():
        raise bad_json("something follows the end of the document", path, scanner.line)
    roots = [root for group in document.containers.values() for root in group]
    if len(roots) != 1 or document.items or document.members.keys() - {LAYOUT}:
        raise bad_json('beside its format, the document must hold one "LexicalResource" only', path, 1)
    yield from _Builder(path).content_events(document)


def _scan(scanner: JsonScanner, tag: str, depth: int) -> _Container:
    if depth > MAX_DEPTH:
        raise too_deep(scanner.path, scanner.line)
    container = _Container(tag, scanner.line)
    for key in scanner.members():
        if key in container.members or key in container.containers or key in container.items:
            raise scanner.repeated_key(key)
        start = scanner.peek()
        if key in ("feat", LAYOUT) or start not in ("{", "["):
            container.members[key] = scanner.value()
            continue
        for _ in scanner.items() if start == "[" else [None]:
            if key in CONTAINERS:
                container.containers.setdefault(key, []).append(_scan(scanner, key, depth + 1))
            else:
                if key not in container.items:
                    container.items[key] = Spool()
                container.items[key].append((scanner.line, scanner.value()))
    return container


class _Builder:
    def __init__(self, path: str) -> None:
        self._path = path
        self._line = 1
        self._room = MAX_DEPTH  # for nesting inside the open containers

    def content_events(self, container: _Container) -> Iterator[Event]:
        self._line = container.line
        groups: dict[str, Iterable[Any]] = {**container.containers, **container.items}
        children = {self._name(kind): zip(repeat(kind), group) for kind, group in groups.items()}
        own = self._checked(container.tag, {"feat": container.members.get("feat", {})})
        for child in self._arranged(own, children, container.members.get(LAYOUT, [])):
            if isinstance(child, Node):
                yield ITEM, child
            elif isinstance(inner := child[1], _Container):
                self._line = inner.line
                attributes = {key: value for key, value in inner.members.items() if key not in ("feat", LAYOUT)}
                opening = self._checked(inner.tag, attributes)
                yield OPEN, opening
                self._room -= 1
                yield from self.content_events(inner)
                self._room += 1
                yield CLOSE, opening
            else:
                self._line, members = inner
                yield ITEM, self._checked(child[0], members)

    def _checked(self, tag: str, members: Any) -> Node:
        node = self._node(tag, members, 0)
        self._check_texts(node.strings())
        return node

    def _node(self, tag: str, members: Any, depth: int) -> Node:
        if not isinstance(members, dict):
            raise self._fault(f'"{tag}" must be an object or a list of objects')
        if depth + bool(members.get("feat")) >= self._room:
            raise too_deep(self._path, self._line)
        attrs: dict[str, str] = {}
        names: tuple[str, ...] = ()
        values: tuple[str, ...] = ()
        kinds: dict[str, list[Node]] = {}
        for key, value in members.items():
            if key == "feat":
                names, values = self._features(value)
            elif isinstance(value, str):
                attrs[key if key == "id" else self._name(key.removeprefix("@"))] = value
            elif key != LAYOUT:
                group = kinds[self._name(key)] = []
                for child in value if isinstance(value, list) else (value,):
                    group.append(self._node(key, child, depth + 1))
        if LAYOUT in members:
            own = Node(tag, attrs, names, values, (), self._line)
            children = {kind: iter(group) for kind, group in kinds.items()}
            return own.with_content(self._arranged(own, children, members[LAYOUT], depth))
        ordered: list[Node] = []
        if kinds:
            for kind in natural_order(tag, tuple(kinds)):
                ordered += kinds[kind]
        return Node(tag, attrs, names, values, ordered, self._line)

    def _features(self, features: Any) -> tuple[tuple[str, ...], tuple[str, ...]]:
        try:
            "".join(features.values())
        except AttributeError:
            raise self._fault('"feat" must be an object of names and values') from None
        except TypeError:  # repeats, or a value that is not text
            pairs = [
                (name, value)
                for name, given in features.items()
                for value in (given if isinstance(given, list) else [given])
            ]
            for name, value in pairs:
                if not isinstance(value, str):
                    raise self._fault(f'the value of "{name}" must be text, or a list of texts') from None
            return tuple(name for name, _ in pairs), tuple(value for _, value in pairs)
        return tuple(features), tuple(features.values())

    def _arranged(
        self, own: Node, children: Mapping[str, Iterator[_Child]], layout: Any, depth: int = 0
    ) -> Iterator[Node | _Child]:
        """Content in the layout's order. After an edit, what is new joins its kind and what is gone is skipped."""
        if not isinstance(layout, list) or not all(isinstance(step, dict) for step in layout):
            raise self._fault(f'"{LAYOUT}" must be a list of objects')
        unplaced = dict(enumerate(zip(own.names, own.values, strict=True)))
        places: dict[str, deque[int]] = {}
        for place, name in enumerate(own.names):
            places.setdefault(name, deque()).append(place)
        placed = {
            index: self._placed_feature(step, unplaced, places, depth)
            for index, step in enumerate(layout)
            if "feat" in step
        }
        last_steps = {
            step["element"]: index for index, step in enumerate(layout) if isinstance(step.get("element"), str)
        }
        kinds = natural_order(own.tag, tuple(children))
        ranks = {kind: rank for rank, kind in enumerate(kinds)}
        unmentioned = deque(kind for kind in kinds if kind not in last_steps)
        yield from (feat(name, value, own.line) for name, value in unplaced.values())
        for index, step in enumerate(layout):
            if index in placed:
                yield from placed[index]
            elif "element" not in step:
                yield self._markup(step, own.tag)
            elif not isinstance(kind := step["element"], str) or not str(step.get("count", 1)).isdecimal():
                raise self._fault(f'an "element" in "{LAYOUT}" needs a name and a whole "count"')
            elif kind in children:
                while unmentioned and ranks[unmentioned[0]] < ranks[kind]:
                    yield from children[unmentioned.popleft()]
                count = None if last_steps[kind] == index else int(str(step.get("count", 1))[:18])
                yield from islice(children[kind], count)
        for kind in unmentioned:
            yield from children[kind]

    def _placed_feature(
        self, step: dict[str, Any], unplaced: dict[int, tuple[str, str]], places: dict[str, deque[int]], depth: int
    ) -> list[Node]:
        rest = self._node("feat", step.get("with", {}), depth + 1)
        self._check_texts(rest.strings())
        if step["feat"] is None:
            return [rest]
        if isinstance(step["feat"], str) and places.get(step["feat"]):
            name, value = unplaced.pop(places[step["feat"]].popleft())
            return [rest.with_attrs({**feat(name, value).attrs, **rest.attrs})]
        return []

    def _markup(self, step: dict[str, Any], parent: str) -> Node:
        kind, text = next(iter(step.items()), ("", None))
        allowed = (COMMENT, INSTRUCTION, TEXT if parent else DOCTYPE)
        if len(step) != 1 or f"#{kind}" not in allowed or not isinstance(text, str):
            raise self._fault(f'"{LAYOUT}" cannot hold "{kind}" here')
        self._check_texts([text])
        if kind != "text" and not _is_whole_markup(f"#{kind}", text):
            raise self._fault(f"XML cannot hold the {kind} {text[:40]!r}")
        return Markup(f"#{kind}", text, self._line)

    def _name(self, name: str) -> str:
        if not _is_usable_name(name):
            raise self._fault(f'"{name}" cannot be the name of an element or attribute')
        return name

    def _check_texts(self, texts: Sequence[str]) -> None:
        text = "".join(texts)
        if len(text) > MAX_VALUE_LENGTH and max(map(len, texts)) > MAX_VALUE_LENGTH:
            raise too_long(self._path, self._line)
        if not text.isprintable() and (illegal := ILLEGAL_CHARACTER.search(text)):
            raise self._fault(f"a value holds the character U+{ord(illegal[0]):04X}, which XML cannot hold")

    def _fault(self, cause: str) -> ReadError:
        return bad_json(cause, self._path, self._line)


@lru_cache(maxsize=1024)
def _is_usable_name(name: str) -> bool:
    return is_name(name) and _parses(f"<{name}/>")


def _is_whole_markup(tag: str, text: str) -> bool:
    """Whether the text stays inside its own comment, instruction or DOCTYPE."""
    if tag == COMMENT:
        return "--" not in f"{text}-"
    if tag == INSTRUCTION:
        return "?>" not in text and _parses(f"<a><?{text}?></a>")
    return text.startswith("<!DOCTYPE") and _parses(f"{text}<a/>")


def _parses(xml: str) -> bool:
    try:
        return bool(expat.ParserCreate().Parse(xml, True))
    except expat.ExpatError:
        return False
