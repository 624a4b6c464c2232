"""An element's features as statements: each with its value as it is compared, and the scope in which it holds."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from panacea_lmf.lexicon.roles import CLASS, MARK, REMARK, roles_of, value_key
from panacea_lmf.lexicon.scope import Scope, runs_of
from panacea_lmf.lmf.node import Node, Pair

_Owner = TypeVar("_Owner")


class Statement(Generic[_Owner]):
    __slots__ = ("is_in_run", "key", "name", "node", "owner", "place", "role", "scope", "value")

    def __init__(
        self, owner: _Owner, node: Node, place: int, name: str, role: int, scope: Scope, is_in_run: bool
    ) -> None:
        self.owner = owner
        self.node = node
        self.place = place
        self.name = name
        self.role = role
        self.scope = scope
        self.is_in_run = is_in_run
        self.value = node.values[place]
        self.key = value_key(name, role, self.value)

    @property
    def pair(self) -> Pair:
        """The feature as it is spelt."""
        return self.node.names[self.place], self.value

    @property
    def line(self) -> int:
        return self.node.line_at(self.place)

    def saying(self, value: str) -> "Statement[_Owner]":
        other = Statement(self.owner, self.node, self.place, self.name, self.role, self.scope, self.is_in_run)
        other.value, other.key = value, value_key(self.name, self.role, value)
        return other


def statements_of(node: Node, inherited: str, classes: frozenset[str], owner: _Owner) -> list[Statement[_Owner]]:
    """What holds in several scopes is there for each. `owner` is the caller's, to know whose they are."""
    roles = roles_of(node, classes)
    common, scoped, is_ordered = runs_of(node, inherited)
    said = [Statement(owner, node, place, *roles[place], scope, False) for scope, _ in scoped for place in common]
    for scope, places in scoped:
        said += [Statement(owner, node, place, *roles[place], scope, is_ordered) for place in places]
    return said


def distinct(said: Iterable[Statement[_Owner]]) -> list[Statement[_Owner]]:
    """The first statement of each name and value."""
    firsts: dict[Pair, Statement[_Owner]] = {}
    for statement in said:
        firsts.setdefault((statement.name, statement.key), statement)
    return list(firsts.values())


def facts_of(node: Node, least: int = CLASS, most: int = REMARK, classes: frozenset[str] = frozenset()) -> list[str]:
    """The features in a range of roles, as they are compared, without their scopes."""
    return [
        f"{name}\0{value_key(name, role, value)}"
        for (name, role), value in zip(roles_of(node, classes), node.values, strict=True)
        if least <= role <= most < MARK
    ]
