"""The DTD layer's rules on ids and references, and whether a reference points at the right kind of element."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from panacea_lmf.lexicon.kinds import own_lemma
from panacea_lmf.lmf.grammar import Grammar
from panacea_lmf.lmf.links import expected_target, targets_in
from panacea_lmf.lmf.node import SLOT, Node
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.lmf.syntax import is_name, trimmed
from panacea_lmf.validation.findings import Findings, Places, entry_name
from panacea_lmf.wording import quoted, suggestion

# What is known of a reference apart from its target: attribute, expected element, and whether
# `fix` can make the missing entry from the features of the component.
_Use = tuple[str, str | None, bool]


class _Link(NamedTuple):
    """An id or a reference, in all the items that look alike."""

    place: int
    """Its index in `item.all_attributes()`."""
    node_number: int
    lines_below: int
    name: str
    kind: str
    tag_number: int
    expected: str | None
    """The element that it should point at."""
    targets: dict[str, Places | None] | None
    """The targets that references like it have had. An id has none."""


_is_plain_name = re.compile(r"[A-Za-z_][\w.-]*").fullmatch


class IdentifierChecks:
    def __init__(self, findings: Findings, grammar: Grammar, trims: bool = False, only_ids: bool = False) -> None:
        """`trims` says that the document names its DTD, which makes space around these values insignificant."""
        self._trims, self._only_ids = trims, only_ids
        self._findings = findings
        self._tags = list(grammar)
        self._links = {
            tag: {
                name: (rule.type, self._tags.index(tag), expected_target(tag, name))
                for name, rule in element.attributes.items()
                if rule.type == "ID" or (rule.type.startswith("ID") and not only_ids)
            }
            for tag, element in grammar.items()
        }
        # One integer for each id holds its line and its element: ids are most of what validation remembers.
        self._ids: dict[str, int] = {}
        self._repeats: list[tuple[str, str, int, str]] = []
        self._uses: dict[_Use, dict[str, Places | None]] = {}
        self._links_in = OnceForAlike(self._found_links)
        self._near = NearIds(self._ids, self._tag_of)

    def item(self, item: Node) -> None:
        """The tree of an entry takes long to build, so this asks for it only where something is unusual."""
        ids, tag_count = self._ids, len(self._tags)
        if self._only_ids and self._links_in.if_alike(item) is None:
            self._add_ids(item)
            return
        values = item.all_attributes()
        for place, number, below, name, kind, tag_number, expected, targets in self._links_in(item):
            value = values[place]
            if targets is None:
                if (value.isidentifier() or _is_plain_name(value)) and value.isascii() and value not in ids:
                    ids[value] = (item.line + below) * tag_count + tag_number
                else:
                    self._add_id(value, tag_number, item.line + below, item)
            elif value not in targets or " " in value:
                self._references(item.walk()[number], name, kind, expected, entry_name(item))
            elif (places := targets[value]) is None:
                continue
            elif name == "entry" or value in ids:
                self._references(item.walk()[number], name, kind, expected, entry_name(item))
            else:
                places.add(item.line + below, "" if places.is_full else entry_name(item))

    def _add_ids(self, item: Node) -> None:
        for node in item.walk():
            if "id" in node.attrs and (link := self._links.get(node.tag, {}).get("id")):
                self._add_id(node.attrs["id"], link[1], node.line, item)

    def _add_id(self, value: str, tag_number: int, line: int, item: Node) -> None:
        value = self._checked_id(value, line, item)
        if value in self._ids:
            self._repeats.append((value, self._tags[tag_number], line, entry_name(item)))
        else:
            self._ids[value] = line * len(self._tags) + tag_number

    def _found_links(self, item: Node) -> list[_Link]:
        attributes = [(number, node, name) for number, node in enumerate(item.walk()) for name in node.attrs]
        found = []
        for place, (number, node, name) in enumerate(attributes):
            if link := self._links.get("feat" if node.tag == SLOT else node.tag, {}).get(name):
                kind, tag_number, expected = link
                targets = None if kind == "ID" else self._uses.setdefault((name, expected, False), {})
                found.append(_Link(place, number, node.line - item.line, name, kind, tag_number, expected, targets))
        return found

    def _checked_id(self, value: str, line: int, item: Node) -> str:
        if self._trims and " " in value:
            value = trimmed(value)
        if is_name(value):
            return value
        self._findings.add("id-syntax", line, _id_fault(value), entry_name(item), True)
        return value.strip()

    def _references(self, node: Node, name: str, kind: str, expected: str | None, entry: str) -> None:
        value = node.attrs[name]
        plain = value.isidentifier() and value.isascii()
        repairable = name == "entry" and bool(own_lemma(node))
        for target in (
            (value,) if plain else self._targets(node, name, trimmed(value) if self._trims else value, kind, entry)
        ):
            self._refer(target, (name, expected, repairable), node.line, entry, plain)

    def is_referenced(self, target: str) -> bool:
        return any(target in targets for targets in self._uses.values())

    def finish(self) -> None:
        holders: dict[str, list[str]] = {}
        for value, tag, _, _ in self._repeats:
            holders.setdefault(value, [self._tag_of(value)]).append(tag)
        ambiguous = {value for value, tags in holders.items() if self._is_ambiguous(value, tags)}
        for value, _, line, entry in self._repeats:
            message = f"the id {quoted(value)} is already used at line {self._ids[value] // len(self._tags)}"
            if value in ambiguous:
                message += ", so the references to it are ambiguous"
            self._findings.add("duplicate-id", line, message, entry, value not in ambiguous)
        for use, targets in self._uses.items():
            for target, places in targets.items():
                if places is not None:
                    self._resolve(target, use, places, holders)

    def _targets(self, node: Node, name: str, value: str, kind: str, entry: str) -> list[str]:
        targets = targets_in(value, kind)
        if not value.strip():
            fixable = name == "entry" and bool(own_lemma(node))
            self._findings.add("reference-syntax", node.line, f"{name} is empty", entry, fixable)
            return []
        if value != value.strip() or (kind == "IDREFS" and targets != [t for t in value.split(" ") if t]):
            message = f"{name}={quoted(value)} has stray whitespace"
            self._findings.add("reference-syntax", node.line, message, entry, True)
        return targets

    def _refer(self, target: str, use: _Use, line: int, entry: str, plain: bool) -> None:
        """A correct reference is kept as one that needs no repair, where `item` looks first."""
        name, expected, _ = use
        if target in self._ids and expected in (None, self._tag_of(target)) and (plain or is_name(target)):
            self._uses[name, expected, False][target] = None
            return
        targets = self._uses.setdefault(use, {})
        places = targets.get(target)
        if places is None:
            places = targets[target] = Places(self._findings.limit)
        places.add(line, entry)

    def _resolve(self, target: str, use: _Use, places: Places, holders: Mapping[str, list[str]]) -> None:
        attribute, expected, repairable = use
        if target not in self._ids:
            message = f"{attribute}={quoted(target)} names no id in this file"
            if self._findings.would_keep("dangling-reference", places.first_line):
                message += suggestion(target, self._near(target, expected))
            places.report(self._findings, "dangling-reference", message, repairable)
            return
        tags = holders.get(target) or [self._tag_of(target)]
        if not is_name(target):
            message = f"{attribute}={quoted(target)} is not a legal id"
            places.report(self._findings, "reference-syntax", message, not self._is_ambiguous(target, tags))
        if expected is not None and expected not in tags:
            line = self._ids[target] // len(self._tags)
            message = f"{attribute}={quoted(target)} points at the {tags[0]} at line {line}, not at a {expected}"
            places.report(self._findings, "wrong-target", message)

    def _is_ambiguous(self, value: str, tags: list[str]) -> bool:
        uses = [use for use, targets in self._uses.items() if value in targets]
        return len(tags) > 1 and any(tags.count(expected or "") != 1 for _, expected, _ in uses)

    def _tag_of(self, value: str) -> str:
        return self._tags[self._ids[value] % len(self._tags)]


class NearIds:
    """Finds the ids that a dangling reference may be a typo for."""

    def __init__(self, ids: Iterable[str], tag_of: Callable[[str], str]) -> None:
        self._ids, self._tag_of = ids, tag_of
        self._neighbours: dict[str | None, tuple[list[str], list[str]]] = {}

    def __call__(self, target: str, expected: str | None) -> list[str]:
        """A typo leaves the start or the end of an id whole, so its neighbours in two sortings will do."""
        if expected not in self._neighbours:
            ids = [value for value in self._ids if expected in (None, self._tag_of(value))]
            self._neighbours[expected] = sorted(ids, key=str.casefold), sorted(ids, key=_backwards)
        near = []
        for ids, key in zip(self._neighbours[expected], (str.casefold, _backwards), strict=True):
            place = bisect(ids, key(target), key=key)
            near += ids[max(0, place - 3) : place + 3]
        return near


def _backwards(text: str, /) -> str:
    return text.casefold()[::-1]


def _id_fault(value: str) -> str:
    if not value:
        return "the id is empty"
    if not is_name(value[0]):
        return f"the id {quoted(value)} cannot begin with {'a digit' if value[0].isdigit() else quoted(value[0])}"
    character = next(character for character in value if not is_name(f"_{character}"))
    return f"the id {quoted(value)} cannot hold {'a space' if character == ' ' else quoted(character)}"
