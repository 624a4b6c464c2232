"""Joins the features of elements that are the same thing."""

from collections.abc import Sequence

from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.match_children import Member
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.resolve import Judge, distinct
from panacea_lmf.merging.results import Claim, Conflict
from panacea_lmf.merging.statements import MARKS, Pair, Scope, Statement, in_runs, scoped_statements, statements_by_name
from panacea_lmf.merging.values import MEASURE, TRAIT, Roster, domain_key, domains_of, value_key


def as_rivals(
    roster: Roster, judge: Judge, members: list[Member], domain: str
) -> list[tuple[list[Member], list[Pair]]]:
    """For elements that may be repeated: the members and the features of each element to write.

    Where values conflict and are kept, each rival has its own, all that is agreed, and its sources.
    """
    table = statements_by_name(roster, members)
    standing = {name: judge.weigh(name, said, domain) for name, said in table.items()}
    views: dict[Member, list[tuple[str, str]]] = {member: [] for member in members}
    for name, (said, is_disputed) in standing.items():
        if is_disputed:
            for statement in said:
                views[statement.member].append((name, statement.key))
    camps: dict[frozenset[tuple[str, str]], list[Member]] = {}
    for member, view in views.items():
        if view:
            camps.setdefault(frozenset(view), []).append(member)
    if not camps:
        return [(members, [statement.pair for said, _ in standing.values() for statement in said])]
    silent = [member for member, view in views.items() if not view]
    host = min(camps, key=sorted) if silent else None
    own_sources = table.get("source", ())
    rivals = []
    for view_key, camp in camps.items():
        pairs = [
            (statement.member.node.names[statement.place], statement.value)
            for name, (said, is_disputed) in standing.items()
            if name != "source"
            for statement in said
            if not is_disputed or statement.member is camp[0]
        ]
        everyone = [m for m in members if m in camp or m in silent] if view_key == host else camp
        sources = [s.value for s in own_sources if s.member in everyone]
        sources += [judge.source_names[member.input] for member in camp if "source" not in member.node.names]
        rivals.append((everyone, pairs + [("source", source) for source in dict.fromkeys(sources)]))
    return rivals


def plain_rivals(roster: Roster, judge: Judge, members: list[Member], context: str) -> list[Node] | None:
    """What `as_rivals` gives, far more quickly, for its commonest case: two lists of figures that are both kept."""
    first, second = members[0], members[-1]
    mine, theirs = first.node, second.node
    names = mine.names
    if len(members) > 2 or not judge.keeps or first.input is second.input or names != theirs.names:
        return None
    roles = roster(mine)
    if "source" in names or len(dict(roles)) < len(roles):
        return None
    disputed = []
    for place, (name, role) in enumerate(roles):
        own, other = mine.values[place], theirs.values[place]
        if own != other:
            own, other = value_key(name, role, own), value_key(name, role, other)
            if role > TRAIT or own == other or own == "unknown" or other == "unknown":
                return None
            disputed.append(place)
    element, domain = name_of_element(first.input, mine), domains_of(mine, context)[0]
    for place in disputed:
        claims = (
            Claim(mine.values[place], first.input.path, mine.line_at(place)),
            Claim(theirs.values[place], second.input.path, theirs.line_at(place)),
        )
        judge.conflicts.append(Conflict(judge.entry, element, roles[place][0], domain, claims, None))
    names += ("source",)
    return [Node(mine.tag, mine.attrs, names, (*m.node.values, judge.source_names[m.input])) for m in members]


def in_one_element(roster: Roster, judge: Judge, members: Sequence[Member], context: str) -> list[Pair]:
    """For elements that cannot be repeated. Values that differ by domain or by source go into runs."""
    table = scoped_statements(roster, members, context)
    domains: dict[str, str] = {}
    for member in members:
        for domain in domains_of(member.node, context):
            domains.setdefault(domain_key(domain), domain)
    common: list[Statement] = []
    runs: dict[Scope, list[Pair]] = {}
    for name, said in table.items():
        scoped = [said] if len(domains) == 1 or name in MARKS else _by_domain(said)
        # A figure belongs to its domain even where no other domain has one.
        by_domain = len(scoped) > 1 or (said[0].role <= MEASURE and len(domains.keys() - {""}) > 1)
        for own in scoped:
            domain = domains.get(domain_key(own[0].domain), own[0].domain)
            standing, is_disputed = judge.weigh(name, own, domain)
            if is_disputed:
                for same in grouped(standing, lambda statement: statement.key):
                    runs.setdefault((domain, _sources(judge, same)), []).append(same[0].pair)
            elif by_domain:  # only a source can begin a run that has no domain
                scope = (domain, () if domain else _sources(judge, own))
                runs.setdefault(scope, []).extend(statement.pair for statement in standing)
            else:
                common += standing
    if not runs:
        return [statement.pair for statement in common]
    stated = [domains[statement.key] for statement in distinct(table.get("domain", ()))]
    sources = tuple(statement.value for statement in distinct(table.get("source", ())))
    return in_runs([s.pair for s in common if s.pair[0] not in MARKS], runs, stated, sources)


def _by_domain(said: list[Statement]) -> list[list[Statement]]:
    """The statements of each domain, or all together where the domain makes no difference to them."""
    scoped = grouped(said, lambda statement: domain_key(statement.domain))
    is_agreed = len({frozenset(statement.key for statement in own) for own in scoped}) == 1
    return [said] if said[0].role > TRAIT or (is_agreed and said[0].role == TRAIT) else scoped


def _sources(judge: Judge, said: Sequence[Statement]) -> tuple[str, ...]:
    names = {name for s in said for name in s.sources or [judge.source_names[s.member.input]]}
    return tuple(sorted(names))
