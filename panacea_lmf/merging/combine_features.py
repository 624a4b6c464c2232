"""Joins the features of elements that are the same thing, each value in its own scope."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field

from panacea_lmf.lexicon.roles import CONSTANTS, MARK, MARKS, MEASURE, has_measures, roles_of
from panacea_lmf.lexicon.scope import (
    ALWAYS_SCOPED,
    Scope,
    as_feature_groups,
    domain_key,
    domains_in,
    feature_groups_of,
    inner_domain,
    named_domains,
    own_domains,
    pairs_at,
)
from panacea_lmf.lexicon.statements import distinct, renumbered, statements_of
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.links import REFERENCE_FEATURES
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Member
from panacea_lmf.merging.resolve import ConflictResolver, InputStatement

_BOOKKEEPING = frozenset((ORIGINAL_TEXT, "originalId", *REFERENCE_FEATURES.values()))
"""Features that no source claims."""


@dataclass(eq=False)
class Version:
    """What is said of a thing in one scope, and the elements that say it."""

    scope: Scope
    members: list[Member]
    statements: list[InputStatement] = field(default_factory=list)

    @property
    def facts(self) -> frozenset[Pair]:
        return frozenset((statement.name, statement.key) for statement in self.statements)


class FeatureCombiner:
    """Combines the features of matched elements. `outer` is the domain that the result will inherit."""

    def __init__(
        self, resolver: ConflictResolver, classes: frozenset[str], members: Sequence[Member], outer: str
    ) -> None:
        self._resolver = resolver
        self._members = members
        self._outer = outer
        self._input_versions = [version for member in members for version in self._versions_of(member, classes)]
        self._kept: set[InputStatement] = set()
        self._conflicting: set[InputStatement] = set()
        self._bound: set[InputStatement] = set()
        """What cannot be said apart from its scope."""
        self._computed: list[InputStatement] = []
        statements = [statement for version in self._input_versions for statement in version.statements]
        measures = {statement.name for statement in statements if statement.role <= MEASURE}
        by_domain = measures if resolver.keeps else measures | _varying_by_domain(statements)
        for own in grouped(
            statements, lambda s: (s.name, domain_key(s.scope.domain)) if s.name in by_domain else s.name
        ):
            kept, is_conflict, computed = resolver.resolve(own, members)
            self._kept.update(kept)
            if computed and computed.name in by_domain:
                self._computed.append(computed)
            elif computed:
                next(version for version in self._input_versions if own[0] in version.statements).statements.append(
                    computed
                )
                self._kept.add(computed)
            if is_conflict:
                self._conflicting.update(kept)
            if is_conflict or own[0].name in by_domain:
                self._bound.update(own)
            elif len(distinct(kept)) > 1:
                self._bound.update(statement for statement in kept if statement.is_in_group)

    def as_separate_elements(self, inside: Callable[[Member], Hashable]) -> list[tuple[list[Member], list[Pair]]]:
        """Return the members and the features of each element to write. This is for elements that may be repeated."""
        versions: list[Version] = []
        rest = []
        for versions_given in grouped(self._input_versions, lambda voice: domain_key(voice.scope.domain)):
            self._bind_to_sources(versions_given, [voice for voice in versions_given if voice.scope.sources])
            own, silent = self._versions(versions_given, lambda statement: True, inside)
            versions += own
            rest += silent
        for voice in rest:  # those that have nothing left to say in their own name join one that says no less
            voice.statements = [statement for statement in voice.statements if statement in self._kept]
            is_tied = voice.members[0].node.tag in ALWAYS_SCOPED or domain_key(voice.scope.domain) != domain_key(
                self._outer
            )
            hosts = [
                version
                for version in versions
                if not is_tied or domain_key(version.scope.domain) == domain_key(voice.scope.domain)
                if voice.facts <= version.facts or not version.scope.sources
            ]
            if hosts:
                host = min(hosts, key=lambda version: (version.scope.sources, sorted(version.facts)))
                host.members, host.statements = host.members + voice.members, host.statements + voice.statements
            else:
                versions.append(voice)
        places = {member: place for place, member in enumerate(self._members)}
        for version in versions:
            version.members = sorted(set(version.members), key=places.__getitem__)
        versions.sort(key=lambda version: places[version.members[0]])
        return [(one.members, self._written([], {one.scope: one.statements}, one.members)) for one in versions]

    def in_one_element(self) -> list[Pair]:
        """Return the features for an element that cannot be repeated.

        Values that differ by scope get feature groups.
        """
        if self._conflicting or any(voice.scope.sources for voice in self._input_versions):
            # A reader takes a feature such as the part of speech for the whole element, wherever it is written.
            self._bind_to_sources(self._input_versions, self._input_versions, except_for=CONSTANTS)
        common = [
            s for voice in self._input_versions for s in voice.statements if s in self._kept and s not in self._bound
        ]
        groups: dict[Scope, list[InputStatement]] = {}
        for versions_given in grouped(self._input_versions, lambda voice: domain_key(voice.scope.domain)):
            for version in self._versions(versions_given, self._bound.__contains__, lambda member: None)[0]:
                groups.setdefault(version.scope, []).extend(version.statements)
        taken = {domain_key(scope.domain) for scope in groups}
        others = {domain_key(domain): domain for domain in self._further_domains(taken) if domain.strip()}
        return self._written(
            common, groups | {Scope(others[key]): [] for key in others if key not in taken}, self._members
        )

    def _bind_to_sources(
        self, versions_given: Sequence[Version], named: Sequence[Version], except_for: Collection[str] = ()
    ) -> None:
        """Keep with its own source each given statement that one of the `named` versions does not make."""
        if not named:
            return
        stated_by_all = frozenset.intersection(*(version.facts for version in named))
        for version in versions_given:
            for statement in version.statements:
                is_content = (
                    statement.role != MARK and statement.name not in except_for and statement.name not in _BOOKKEEPING
                )
                if is_content and statement in self._kept and (statement.name, statement.key) not in stated_by_all:
                    self._bound.add(statement)

    def _versions_of(self, member: Member, classes: frozenset[str]) -> list[Version]:
        """Return a version for each scope of an element. Most elements need an inherited domain only for a measure."""
        node = member.node
        inherited = member.domain if node.tag in ALWAYS_SCOPED or has_measures(node) else self._outer
        versions_given = {scope: Version(scope, [member]) for scope, _ in feature_groups_of(node, inherited).scoped}
        for statement in statements_of(node, inherited, classes, member):
            versions_given[statement.scope].statements.append(statement)
        return list(versions_given.values())

    def _versions(
        self,
        versions_given: list[Version],
        is_wanted: Callable[[InputStatement], bool],
        inside: Callable[[Member], Hashable],
    ) -> tuple[list[Version], list[Version]]:
        """Return what is written for one domain, and the versions that have no measure, conflict or source there."""
        resolver, domain = self._resolver, versions_given[0].scope.domain
        is_contested = any(
            statement in self._conflicting for version in versions_given for statement in version.statements
        )
        computed = [
            statement for statement in self._computed if domain_key(statement.scope.domain) == domain_key(domain)
        ]
        written_versions: list[Version] = []
        silent: list[Version] = []
        for version in versions_given:
            bound = [statement for statement in version.statements if statement in self._bound]
            is_written = not self._kept.isdisjoint(bound) or (version.scope.sources and not bound)
            (written_versions if is_written else silent).append(version)
        values = distinct(
            s for version in written_versions for s in version.statements if s.role <= MEASURE and s in self._kept
        )
        names = {statement.name for statement in computed}
        operands = [s for version in versions_given for s in version.statements if s.name in names]
        operands += [share for statement in computed for share in resolver.arithmetic.distribution_of(statement)]
        has_sources = any(s.scope.sources for s in operands) or any(
            version.scope.sources for version in written_versions
        )
        is_split = is_contested or len({statement.name for statement in values}) < len(values)
        is_split = (
            is_split
            or len({frozenset(version.scope.sources) for version in written_versions}) > 1
            or bool(computed and has_sources)
        )
        # Where no input adds to what the others say, none needs to be named.
        views = grouped(versions_given, lambda version: version.members[0].input)
        inputs_differ = is_contested or len({frozenset((v.scope.sources, v.facts) for v in view) for view in views}) > 1
        # `unknown` is also kept if every input has it beside the other value.
        yielding = [version for version in silent if any(map(self._has_yielded, version.statements))]
        is_split = is_split or bool(
            written_versions and not inputs_differ and any(version.scope.sources for version in yielding)
        )
        # Beside conflicting values, `unknown` is kept as the statement of its own source.
        keeps_unknown = is_split and (resolver.keeps or not (inputs_differ or computed))
        resolver.unknowns += (
            0 if keeps_unknown else sum(self._has_yielded(s) for version in versions_given for s in version.statements)
        )

        def wanted(version: Version) -> list[InputStatement]:
            statements = filter(is_wanted, version.statements)
            return [s for s in statements if s in self._kept or (keeps_unknown and self._has_yielded(s))]

        members = [version.members[0] for version in versions_given]
        if not is_split:
            if not written_versions and not computed:
                return [], silent
            statements = [*computed, *(statement for version in versions_given for statement in wanted(version))]
            return [
                Version(Scope(domain, written_versions[0].scope.sources if has_sources else ()), members, statements)
            ], []
        if keeps_unknown:
            written_versions += yielding
            silent = [version for version in silent if version not in written_versions]
        versions = []
        if computed:
            voters = [version for version in versions_given if any(s.name in names for s in version.statements)]
            traits = [s for version in voters for s in wanted(version) if s not in self._bound]
            scope = Scope(domain, (resolver.source_of_result(operands),) if has_sources else ())
            versions.append(Version(scope, [version.members[0] for version in voters], computed + traits))
        for version in written_versions:
            version.statements = wanted(version)
        for same in grouped(
            written_versions, lambda v: (v.facts, inside(v.members[0]), inputs_differ or bool(v.scope.sources))
        ):
            sources = [
                name for version in same for name in (self._names(version) if inputs_differ else version.scope.sources)
            ]
            scope = Scope(domain, tuple(dict.fromkeys(sources)))
            versions.append(Version(scope, [version.members[0] for version in same], same[0].statements))
        return versions, silent

    def _has_yielded(self, statement: InputStatement) -> bool:
        return statement.key == "unknown" and statement in self._bound and statement not in self._kept

    def _names(self, version: Version) -> Sequence[str]:
        return version.scope.sources or [self._resolver.source_names[version.members[0].input]]

    def _further_domains(self, taken: set[str]) -> list[str]:
        """Return the domains that the elements name or inherit, apart from those of their measures."""
        named = [domain for member in self._members for domain in named_domains(member.node)]
        if taken.issuperset(map(domain_key, named)) and all(member.domain == self._outer for member in self._members):
            return []
        own = [(member, domain) for member in self._members for domain in own_domains(member.node, member.domain)]
        domains = named + [domain for _, domain in own]
        held = {domain_key(domain) for member in self._members for domain in domains_in(member.node, member.domain)}
        if "" in held and len(taken | set(map(domain_key, domains))) <= 1 + ("" in taken):
            # A lone domain would be handed down to what has none.
            return [domain for member, domain in own if "domain" in member.node.names]
        return domains

    def _written(
        self, common: list[InputStatement], groups: dict[Scope, list[InputStatement]], members: Sequence[Member]
    ) -> list[Pair]:
        names = [name for member in members for name in member.node.names]
        is_stated = "domain" in names and all(scope.domain for scope in groups)  # so it stays, even where it need not
        common, groups = distinct(common), {scope: distinct(statements) for scope, statements in groups.items()}
        attached = renumbered([*common, *(statement for statements in groups.values() for statement in statements)])

        def pairs_of(statements: list[InputStatement]) -> list[Pair]:
            return [pair for statement in statements for pair in attached.get(statement) or [statement.pair]]

        features = {scope: pairs_of(statements) for scope, statements in groups.items()}
        pairs = as_feature_groups(pairs_of(common), features, "" if is_stated else self._outer)
        if len(groups) > 1 or (common and any(scope.sources for scope in groups)):
            return pairs
        order = {name: place for place, name in enumerate(dict.fromkeys((*names, *MARKS)))}
        for family in grouped(attached, lambda statement: statement.name):  # each detail stays behind its text
            first = order[family[0].pair[0]]
            order |= {name: first for statement in family for name, _ in attached[statement]}
        return sorted(pairs, key=lambda pair: order[pair[0]])


def _varying_by_domain(statements: Sequence[InputStatement]) -> set[str]:
    """Return the names of the features that the feature groups of one element give different values by domain."""
    in_groups = [statement for statement in statements if statement.is_in_group]
    return {
        own[0].name
        for own in grouped(in_groups, lambda statement: (statement.owner, statement.name))
        if len(distinct(own)) > 1 and len({domain_key(statement.scope.domain) for statement in own}) > 1
    }


def with_source(node: Node, domain: str, source: str, classes: frozenset[str]) -> Node:
    """Return the element with a source for every measure here and below that has none."""
    if node.children:
        inner = inner_domain(node, domain)
        node = node.with_children([with_source(child, inner, source, classes) for child in node.children])
    measures = {place for place, (_, role) in enumerate(roles_of(node, classes)) if role <= MEASURE}
    common, scoped, is_ordered = feature_groups_of(node, domain)
    if all(scope.sources or measures.isdisjoint(places) for scope, places in scoped):
        return node
    if not is_ordered and "source" not in node.names:
        return node.with_feature("source", source)
    groups: dict[Scope, list[Pair]] = {}
    for scope, places in scoped:
        is_due = not scope.sources and not measures.isdisjoint(places)
        groups.setdefault(scope._replace(sources=(source,)) if is_due else scope, []).extend(pairs_at(node, places))
    return node.with_features(as_feature_groups(pairs_at(node, common), groups, domain))
