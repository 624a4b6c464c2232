"""An element's features as statements: each with its value as it is compared, and the scope in which it holds."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

from panacea_lmf.lexicon.roles import CLASS, MARK, REMARK, role_by_name, roles_of, value_key
from panacea_lmf.lexicon.scope import Scope, feature_groups_of
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, Attached, attached_features, attached_in
from panacea_lmf.lmf.links import REFERENCE_FEATURES
from panacea_lmf.lmf.node import Node, Pair

_Owner = TypeVar("_Owner")


class Statement(Generic[_Owner]):
    __slots__ = ("is_in_group", "key", "name", "node", "owner", "place", "role", "scope", "value")

    details: Sequence[Pair] = ()

    def __init__(
        self, owner: _Owner, node: Node, place: int, name: str, role: int, scope: Scope, is_in_group: bool
    ) -> None:
        self.owner = owner
        self.node = node
        self.place = place
        self.name = name
        self.role = role
        self.scope = scope
        self.is_in_group = is_in_group
        self.value = node.values[place]
        self.key = value_key(name, role, self.value)

    @property
    def pair(self) -> Pair:
        """The feature as it is spelt."""
        return self.node.names[self.place], self.value

    @property
    def text(self) -> str | None:
        """The value, or None for details that have no text."""
        return self.value

    @property
    def shown(self) -> str:
        """The value with its details, for a report."""
        details = ", ".join(f"{name}={value}" for name, value in self.details if name != ORIGINAL_TEXT)
        return f"{self.value} ({details})".lstrip() if details else self.value

    @property
    def line(self) -> int:
        return self.node.line_at(self.place)

    def saying(self, value: str) -> "Statement[_Owner]":
        other = Statement(self.owner, self.node, self.place, self.name, self.role, self.scope, self.is_in_group)
        other.value, other.key = value, value_key(self.name, self.role, value)
        return other


class AttachedStatement(Statement[_Owner]):
    """An example, a pronunciation or the like. Its details are part of the statement, and its number is not."""

    __slots__ = ("_has_text", "details")

    def __init__(self, head: Statement[_Owner], group: Attached) -> None:
        node, family = head.node, group.family
        super().__init__(head.owner, node, head.place, family, role_by_name(family), head.scope, head.is_in_group)
        self._has_text = group.text is not None
        self.value = self.value if self._has_text else ""
        self.details = [(name, node.values[index]) for name, index in group.details.items()]
        compared = [
            f"{name}={value_key(name, role_by_name(name), value)}"
            for name, value in self.details
            if name != ORIGINAL_TEXT
        ]
        self.key = "\4".join([value_key(family, self.role, self.value), *sorted(compared)])

    @property
    def text(self) -> str | None:
        return self.value if self._has_text else None


@lru_cache(maxsize=4096)
def attached_by_index(names: tuple[str, ...]) -> Mapping[int, Attached]:
    """Return the group of each feature that is an example or the like, or a detail of one.

    A family without details is left out if it has no numbers either, or if its numbers may mean something else:
    `tag1` and `tag2` can be the tags of two words.
    """
    groups = attached_in(names)
    families = {
        group.family
        for group in groups
        if group.details or (group.family in ("example", "pronunciation") and names[group.text or 0] != group.family)
    }
    return {
        index: group
        for group in groups
        if group.family in families
        for index in (group.text, *group.details.values())
        if index is not None
    }


def statements_of(node: Node, inherited: str, classes: frozenset[str], owner: _Owner) -> list[Statement[_Owner]]:
    """Return the statements of an element, once for each scope. Each is marked with the caller's `owner`."""
    roles = roles_of(node, classes)
    common, scoped, is_ordered = feature_groups_of(node, inherited)
    statements = [Statement(owner, node, place, *roles[place], scope, False) for scope, _ in scoped for place in common]
    for scope, places in scoped:
        statements += [Statement(owner, node, place, *roles[place], scope, is_ordered) for place in places]
    if attached := attached_by_index(node.names):
        return [
            AttachedStatement(one, attached[one.place]) if one.place in attached else one
            for one in statements
            if one.place not in attached or one.place == _head_of(attached[one.place])
        ]
    return statements


def _head_of(group: Attached) -> int:
    return min(group.details.values()) if group.text is None else group.text


def renumbered(statements: Sequence[Statement[_Owner]]) -> dict[Statement[_Owner], list[Pair]]:
    """Return the features to write for each statement whose family has details, numbered for one element."""
    features: dict[Statement[_Owner], list[Pair]] = {}
    for family in {statement.name: None for statement in statements if statement.details}:
        members = [statement for statement in statements if statement.name == family]
        features.update(zip(members, attached_features(family, [(s.text, s.details) for s in members]), strict=True))
    return features


def is_compared_as_text(tag: str, name: str) -> bool:
    """Return False for a feature that is an id, that lists ids, or that only keeps a spelling."""
    return name != ORIGINAL_TEXT and name != REFERENCE_FEATURES.get(tag) and (tag, name) != ("WordForm", "id")


def distinct(statements: Iterable[Statement[_Owner]]) -> list[Statement[_Owner]]:
    """The first statement of each name and value."""
    firsts: dict[Pair, Statement[_Owner]] = {}
    for statement in statements:
        firsts.setdefault((statement.name, statement.key), statement)
    return list(firsts.values())


def facts_of(node: Node, least: int = CLASS, most: int = REMARK, classes: frozenset[str] = frozenset()) -> list[str]:
    """The features in a range of roles, as they are compared, without their scopes."""
    if not _are_plain(node.tag, node.names):
        statements = distinct(statements_of(node, "", classes, None))
        compared = [one for one in statements if is_compared_as_text(node.tag, one.name)]
        return [f"{one.name}\0{one.key}" for one in compared if least <= one.role <= most < MARK]
    return [
        f"{name}\0{value_key(name, role, value)}"
        for (name, role), value in zip(roles_of(node, classes), node.values, strict=True)
        if least <= role <= most < MARK
    ]


@lru_cache(maxsize=4096)
def _are_plain(tag: str, names: tuple[str, ...]) -> bool:
    return not attached_by_index(names) and all(is_compared_as_text(tag, name) for name in names)
