"""The DTD layer's rules on ids and references, and whether a reference points at the right kind of element."""

from bisect import bisect
from collections.abc import Mapping

from panacea_lmf.lmf.grammar import Grammar
from panacea_lmf.lmf.links import expected_target, targets_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import is_name, trimmed
from panacea_lmf.meaning.kinds import own_lemma
from panacea_lmf.validation.findings import Findings, Places
from panacea_lmf.wording import quoted, suggestion

# What is known of a reference apart from its target: attribute, expected element, and whether
# `fix` can make the missing entry from the features of the component.
_Use = tuple[str, str | None, bool]


class IdentifierChecks:
    def __init__(self, findings: Findings, grammar: Grammar, trims: bool = False) -> None:
        """`trims` says that the document names its DTD, which makes space around these values insignificant."""
        self._trims = trims
        self._findings = findings
        self._tags = list(grammar)
        self._links = {
            tag: {
                name: (rule.type, self._tags.index(tag), expected_target(tag, name))
                for name, rule in element.attributes.items()
                if rule.type.startswith("ID")
            }
            for tag, element in grammar.items()
        }
        # One integer for each id holds its line and its element: ids are most of what validation remembers.
        self._ids: dict[str, int] = {}
        self._repeats: list[tuple[str, str, int, str]] = []
        self._uses: dict[_Use, dict[str, Places | None]] = {}
        self._neighbours: dict[str | None, tuple[list[str], list[str]]] = {}

    def item(self, item: Node, entry: str) -> None:
        ids, tag_count = self._ids, len(self._tags)
        for node in item.walk():
            if not node.attrs:
                continue
            links = self._links.get(node.tag, ())
            for name, value in node.attrs.items():
                if name not in links:
                    continue
                kind, tag_number, expected = links[name]  # type: ignore[call-overload]
                plain = value.isidentifier() and value.isascii()
                if not plain and self._trims and " " in value:
                    value = trimmed(value)
                if kind != "ID":
                    mendable = name == "entry" and bool(own_lemma(node))
                    for target in (value,) if plain else self._targets(node, name, value, kind, entry):
                        self._refer(target, (name, expected, mendable), node.line, entry, plain)
                    continue
                if not plain and not is_name(value):
                    self._findings.add("id-syntax", node.line, _id_fault(value), entry, True)
                    value = value.strip()
                if value in ids:
                    self._repeats.append((value, node.tag, node.line, entry))
                else:
                    ids[value] = node.line * tag_count + tag_number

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
        targets = self._uses.get(use)
        if targets is None:
            targets = self._uses[use] = {}
        places = targets.get(target, False)
        if places is False:
            sound = target in self._ids and use[1] in (None, self._tag_of(target)) and (plain or is_name(target))
            places = targets[target] = None if sound else Places(self._findings.limit)
        if places is not None:
            places.add(line, entry)  # type: ignore[union-attr]

    def _resolve(self, target: str, use: _Use, places: Places, holders: Mapping[str, list[str]]) -> None:
        attribute, expected, mendable = use
        if target not in self._ids:
            message = f"{attribute}={quoted(target)} names no id in this file"
            if self._findings.would_keep("dangling-reference", places.first_line):
                message += suggestion(target, self._near(target, expected))
            places.report(self._findings, "dangling-reference", message, mendable)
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

    def _near(self, target: str, expected: str | None) -> list[str]:
        """A slip leaves the start or the end of an id whole, so its neighbours in two sortings will do."""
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
