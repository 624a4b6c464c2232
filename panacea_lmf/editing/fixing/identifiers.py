"""Gives illegal and duplicate ids new names, and makes the references follow."""

from collections import ChainMap, Counter, defaultdict

from panacea_lmf.lmf.links import FreshIds, expected_target, id_prefix, link_types, targets_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import as_name, is_name


class IdCensus:
    """The ids of a document, and the values of its references."""

    def __init__(self) -> None:
        self.holders: dict[str, str] = {}
        """The element that first has each id."""
        self.repeats: dict[str, list[str]] = {}
        """All the elements that have an id which is not unique, in order."""
        self.references: dict[tuple[str, str], set[str]] = defaultdict(set)
        """The values of each attribute of each element."""
        self.outside: set[str] = set()
        """What references that are kept as features name."""
        self.has_padded_id = False
        self._types = link_types()

    def observe(self, item: Node) -> None:
        for node in item.walk():
            if node.attrs and (types := self._types.get(node.tag)):
                for name, value in node.attrs.items():
                    if name == "id" and name in types:
                        self._observe_id(value, node.tag)
                    elif name in types:
                        self.references[node.tag, name].add(value)
            elif node.tag == "Component":
                self.references[node.tag, "entry"].add("")

    def _observe_id(self, value: str, tag: str) -> None:
        own_id = value.strip()
        if own_id is not value:
            self.has_padded_id = True
        if own_id in self.holders:
            self.repeats.setdefault(own_id, [self.holders[own_id]]).append(tag)
        else:
            self.holders[own_id] = tag

    def targets(self, tag: str, attribute: str, value: str) -> list[str]:
        """A value that is one id with a space in it is not a list of two."""
        whole = value.strip()
        if not whole:
            return []
        return [whole] if whole in self.holders else targets_in(value, self._types[tag][attribute])

    def is_dangling(self, reference: str) -> bool:
        target = reference.strip()
        return not target or target not in self.holders


class IdPlan:
    """Two different ids never become one. Duplicates that a reference cannot tell apart stay duplicates."""

    def __init__(self, census: IdCensus, changes: Counter[str]) -> None:
        self._census = census
        self._changes = changes
        expected: dict[str, set[str | None]] = {}
        untidy = census.has_padded_id
        self._reserved = dict.fromkeys(census.outside, "")
        for (tag, attribute), values in census.references.items():
            for value in values:
                targets = census.targets(tag, attribute, value)
                untidy = untidy or value != " ".join(targets)
                for target in targets:
                    # A dangling reference must not come to point at something by chance.
                    self._reserved[target] = tag
                    if target in census.repeats:
                        expected.setdefault(target, set()).add(expected_target(tag, attribute))
        self._fresh = FreshIds(ChainMap(census.holders, self._reserved))
        self._new_ids: dict[str, list[str]] = {}
        for old, tag in census.holders.items():
            if old in census.repeats or not is_name(old):
                self._new_ids[old] = self._names_for(old, census.repeats.get(old, [tag]), expected.get(old, set()))
        self._seen: Counter[str] = Counter()
        self.has_work = untidy or bool(self._new_ids)

    def fresh(self, wanted: str, tag: str) -> str:
        prefix = id_prefix(tag)
        own_id = self._fresh.like(as_name(wanted, prefix)) if wanted else self._fresh.numbered(prefix)
        self._reserved[own_id] = tag
        return own_id

    def renamed(self, own_id: str) -> str:
        return self._new_ids.get(own_id, [own_id])[0]

    def attributes(self, node: Node) -> dict[str, str]:
        """Return the repaired attributes of a node. Nodes must come in document order."""
        attrs = dict(node.attrs)
        for name, kind in link_types().get(node.tag, {}).items():
            if name in attrs:
                attrs[name] = self._id(attrs[name]) if kind == "ID" else self._references(node, name)
        return attrs

    def _names_for(self, old: str, holders: list[str], expected: set[str | None]) -> list[str]:
        first = old if is_name(old) else self.fresh(old, holders[0])
        if any(holders.count(tag or "") != 1 for tag in expected):
            return [first] * len(holders)
        return [first, *(self.fresh(old and first, tag) for tag in holders[1:])]

    def _id(self, value: str) -> str:
        old = new = value.strip()
        if old in self._new_ids:
            new = self._new_ids[old][self._seen[old]]
            self._seen[old] += 1
        if new != value:
            self._changes["duplicate ids renamed" if is_name(value) else "illegal ids renamed"] += 1
        return new

    def _references(self, node: Node, attribute: str) -> str:
        value, expected = node.attrs[attribute], expected_target(node.tag, attribute)
        targets = []
        for old in self._census.targets(node.tag, attribute, value):
            holders = self._census.repeats.get(old, [])
            place = holders.index(expected) if expected and expected in holders else 0
            targets.append(self._new_ids[old][place] if old in self._new_ids else old)
        if (new := " ".join(targets)) != value:
            self._changes["references updated"] += 1
        return new
