"""The features of an element, each with the domain and the sources for which it holds.

An entry or a component cannot stand twice, so values from several domains or sources follow each other in
it, in runs. A run begins with its `domain`, its `source` or both. What comes before the runs holds for all.
"""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from panacea_lmf.merging.match_children import Member
from panacea_lmf.merging.values import Roster, domains_of, value_key

MARKS = ("domain", "source")

Pair: TypeAlias = tuple[str, str]
Scope: TypeAlias = tuple[str, tuple[str, ...]]
"""A domain and sources, either of which may be empty."""


class Statement:
    __slots__ = ("domain", "key", "member", "place", "role", "sources", "value")

    def __init__(self, member: Member, place: int, role: int, value: str, key: str) -> None:
        self.member = member
        self.place = place
        self.role = role
        self.value = value
        self.key = key
        self.domain = ""
        self.sources: tuple[str, ...] = ()

    @property
    def pair(self) -> Pair:
        """The feature as it is spelt."""
        return self.member.node.names[self.place], self.value

    @property
    def line(self) -> int:
        return self.member.node.line_at(self.place)

    def saying(self, value: str, key: str) -> "Statement":
        other = Statement(self.member, self.place, self.role, value, key)
        other.domain, other.sources = self.domain, self.sources
        return other


def statements_by_name(roster: Roster, members: Sequence[Member]) -> dict[str, list[Statement]]:
    table: dict[str, list[Statement]] = {}
    for member in members:
        values = member.node.values
        for place, (name, role) in enumerate(roster(member.node)):
            value = values[place]
            statement = Statement(member, place, role, value, value_key(name, role, value))
            if name in table:
                table[name].append(statement)
            else:
                table[name] = [statement]
    return table


def scoped_statements(roster: Roster, members: Sequence[Member], context: str) -> dict[str, list[Statement]]:
    """As `statements_by_name`, with domains and sources. What holds for several domains is there for each."""
    table = statements_by_name(roster, members)
    scopes = {member: _scopes(member, context) for member in members}
    for name, statements in table.items():
        if name not in MARKS:
            for statement in statements[:]:
                (statement.domain, statement.sources), *others = scopes[statement.member][statement.place]
                for scope in others:
                    statements.append(statement.saying(statement.value, statement.key))
                    statements[-1].domain, statements[-1].sources = scope
    return table


def _scopes(member: Member, context: str) -> list[list[Scope]]:
    """For each feature, the scopes in which it holds."""
    names, values = member.node.names, member.node.values
    domains = domains_of(member.node, context)
    if "source" not in names and len(domains) == 1:
        return [[(domains[0], ())]] * len(names)
    runs: list[tuple[list[str], list[str], list[int]]] = []  # the domain, the sources and the places of each
    for place, name in enumerate(names):
        if name == "domain" or (name == "source" and (not runs or runs[-1][2])):
            runs.append(([], [], []))
        if name in MARKS:
            runs[-1][MARKS.index(name)].append(values[place])  # type: ignore[arg-type]
        elif runs:
            runs[-1][2].append(place)
    in_runs = [name for _, _, places in runs for name in {names[place] for place in places}]
    if len(domains) == 1 and len(in_runs) == len(set(in_runs)):  # one domain and one source need no order
        return [[(domains[0], tuple(source for run in runs for source in run[1]))]] * len(names)
    common = domains[0] if len(domains) == 1 and runs[0][1] else context
    scopes: list[list[Scope]] = [[(domain, ()) for domain in dict.fromkeys(domains)]] * len(names)
    for own, sources, places in runs:
        for place in places:
            scopes[place] = [(own[0] if own else common, tuple(sources))]
    return scopes


def in_runs(
    common: Sequence[Pair], runs: Mapping[Scope, list[Pair]], domains: Sequence[str], sources: Sequence[str]
) -> list[Pair]:
    """The features in order. The `domains` and `sources` that begin no run are kept too."""
    pairs = list(common)
    used = {domain for domain, _ in runs}
    is_one_domain = len(used) == 1 and len(domains) <= 1
    if is_one_domain:
        pairs += [("domain", domain) for domain in domains]
    # A reader that takes the first value of each feature must find a value with its own domain.
    for (domain, names), run in sorted(runs.items(), key=lambda item: not item[0][0]):
        if domain and not is_one_domain:
            pairs.append(("domain", domain))
        pairs += [*(("source", name) for name in names), *run]
    named = {name for _, names in runs for name in names}
    pairs += [("source", source) for source in sources if source not in named]
    return pairs + [("domain", domain) for domain in domains if domain not in used and not is_one_domain]
