"""Joins the features of elements that are the same thing, each value in its own scope."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field

from panacea_lmf.lexicon.roles import CONSTANTS, MARK, MARKS, MEASURE, has_figures, roles_of
from panacea_lmf.lexicon.scope import (
    ALWAYS_SCOPED,
    Scope,
    domain_key,
    domains_in,
    in_runs,
    inner_domain,
    named_domains,
    own_domains,
    pairs_at,
    runs_of,
)
from panacea_lmf.lexicon.statements import distinct, renumbered, statements_of
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.links import REFERENCE_FEATURES
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Member
from panacea_lmf.merging.resolve import Judge, Said

_BOOKKEEPING = frozenset((ORIGINAL_TEXT, "originalId", *REFERENCE_FEATURES.values()))
"""Features that no source claims."""


@dataclass(eq=False)
class Version:
    """What is said of a thing in one scope, and the elements that say it."""

    scope: Scope
    members: list[Member]
    said: list[Said] = field(default_factory=list)

    @property
    def facts(self) -> frozenset[Pair]:
        return frozenset((statement.name, statement.key) for statement in self.said)


class Hearing:
    """The verdict on every feature of one thing. `outer` is the domain that the result will inherit."""

    def __init__(self, judge: Judge, classes: frozenset[str], members: Sequence[Member], outer: str) -> None:
        self._judge = judge
        self._members = members
        self._outer = outer
        self._voices = [voice for member in members for voice in self._voices_of(member, classes)]
        self._standing: set[Said] = set()
        self._disputed: set[Said] = set()
        self._bound: set[Said] = set()
        """What cannot be said apart from its scope."""
        self._computed: list[Said] = []
        said = [statement for voice in self._voices for statement in voice.said]
        figures = {statement.name for statement in said if statement.role <= MEASURE}
        by_domain = figures if judge.keeps else figures | _varying_by_domain(said)
        for own in grouped(said, lambda s: (s.name, domain_key(s.scope.domain)) if s.name in by_domain else s.name):
            standing, is_disputed, computed = judge.weigh(own, members)
            self._standing.update(standing)
            self._computed += [computed] if computed and computed.name in by_domain else []
            if computed and computed.name not in by_domain:
                next(voice for voice in self._voices if own[0] in voice.said).said.append(computed)
                self._standing.add(computed)
            if is_disputed:
                self._disputed.update(standing)
            if is_disputed or own[0].name in by_domain:
                self._bound.update(own)
            elif len(distinct(standing)) > 1:
                self._bound.update(statement for statement in standing if statement.is_in_run)

    def as_rivals(self, inside: Callable[[Member], Hashable]) -> list[tuple[list[Member], list[Pair]]]:
        """For elements that may be repeated: the members and the features of each element to write."""
        versions: list[Version] = []
        rest = []
        for voices in grouped(self._voices, lambda voice: domain_key(voice.scope.domain)):
            self._bind_to_sources(voices, [voice for voice in voices if voice.scope.sources])
            own, silent = self._versions(voices, lambda said: True, inside)
            versions += own
            rest += silent
        for voice in rest:  # those that have nothing left to say in their own name join one that says no less
            voice.said = [statement for statement in voice.said if statement in self._standing]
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
                host.members, host.said = host.members + voice.members, host.said + voice.said
            else:
                versions.append(voice)
        places = {member: place for place, member in enumerate(self._members)}
        for version in versions:
            version.members = sorted(set(version.members), key=places.__getitem__)
        versions.sort(key=lambda version: places[version.members[0]])
        return [(one.members, self._written([], {one.scope: one.said}, one.members)) for one in versions]

    def in_one_element(self) -> list[Pair]:
        """For elements that cannot be repeated. Values that differ by domain or by source go into runs."""
        if self._disputed or any(voice.scope.sources for voice in self._voices):
            # A reader takes a feature such as the part of speech for the whole element, wherever it is written.
            self._bind_to_sources(self._voices, self._voices, except_for=CONSTANTS)
        common = [s for voice in self._voices for s in voice.said if s in self._standing and s not in self._bound]
        runs: dict[Scope, list[Said]] = {}
        for voices in grouped(self._voices, lambda voice: domain_key(voice.scope.domain)):
            for version in self._versions(voices, self._bound.__contains__, lambda member: None)[0]:
                runs.setdefault(version.scope, []).extend(version.said)
        taken = {domain_key(scope.domain) for scope in runs}
        others = {domain_key(domain): domain for domain in self._further_domains(taken) if domain.strip()}
        return self._written(
            common, runs | {Scope(others[key]): [] for key in others if key not in taken}, self._members
        )

    def _bind_to_sources(
        self, voices: Sequence[Version], named: Sequence[Version], except_for: Collection[str] = ()
    ) -> None:
        """Keep with its own source each statement of the `voices` that one of the `named` does not make."""
        if not named:
            return
        stated_by_all = frozenset.intersection(*(voice.facts for voice in named))
        for voice in voices:
            for said in voice.said:
                is_content = said.role != MARK and said.name not in except_for and said.name not in _BOOKKEEPING
                if is_content and said in self._standing and (said.name, said.key) not in stated_by_all:
                    self._bound.add(said)

    def _voices_of(self, member: Member, classes: frozenset[str]) -> list[Version]:
        """One for each scope of an element. Without a figure, most elements have no need of an inherited domain."""
        node = member.node
        inherited = member.domain if node.tag in ALWAYS_SCOPED or has_figures(node) else self._outer
        voices = {scope: Version(scope, [member]) for scope, _ in runs_of(node, inherited).scoped}
        for statement in statements_of(node, inherited, classes, member):
            voices[statement.scope].said.append(statement)
        return list(voices.values())

    def _versions(
        self, voices: list[Version], is_wanted: Callable[[Said], bool], inside: Callable[[Member], Hashable]
    ) -> tuple[list[Version], list[Version]]:
        """What is written for one domain, and the voices that have no figure, dispute or source there."""
        judge, domain = self._judge, voices[0].scope.domain
        is_contested = any(statement in self._disputed for voice in voices for statement in voice.said)
        computed = [
            statement for statement in self._computed if domain_key(statement.scope.domain) == domain_key(domain)
        ]
        speakers: list[Version] = []
        silent: list[Version] = []
        for voice in voices:
            bound = [statement for statement in voice.said if statement in self._bound]
            is_heard = not self._standing.isdisjoint(bound) or (voice.scope.sources and not bound)
            (speakers if is_heard else silent).append(voice)
        values = distinct(s for voice in speakers for s in voice.said if s.role <= MEASURE and s in self._standing)
        names = {statement.name for statement in computed}
        operands = [s for voice in voices for s in voice.said if s.name in names]
        operands += [share for statement in computed for share in judge.arithmetic.whole_of(statement)]
        has_sources = any(s.scope.sources for s in operands) or any(voice.scope.sources for voice in speakers)
        is_split = is_contested or len({statement.name for statement in values}) < len(values)
        is_split = (
            is_split
            or len({frozenset(voice.scope.sources) for voice in speakers}) > 1
            or bool(computed and has_sources)
        )
        # Where no input adds to what the others say, none needs to be named.
        views = grouped(voices, lambda voice: voice.members[0].input)
        is_news = is_contested or len({frozenset((v.scope.sources, v.facts) for v in view) for view in views}) > 1
        # Nor does an `unknown` give way that stands beside the other value in every input.
        yielding = [voice for voice in silent if any(map(self._has_yielded, voice.said))]
        is_split = is_split or bool(speakers and not is_news and any(voice.scope.sources for voice in yielding))
        # Beside a rival, `unknown` is still what its own source says.
        keeps_unknown = is_split and (judge.keeps or not (is_news or computed))
        judge.unknowns += 0 if keeps_unknown else sum(self._has_yielded(s) for voice in voices for s in voice.said)

        def wanted(voice: Version) -> list[Said]:
            said = filter(is_wanted, voice.said)
            return [s for s in said if s in self._standing or (keeps_unknown and self._has_yielded(s))]

        members = [voice.members[0] for voice in voices]
        if not is_split:
            if not speakers and not computed:
                return [], silent
            said = [*computed, *(statement for voice in voices for statement in wanted(voice))]
            return [Version(Scope(domain, speakers[0].scope.sources if has_sources else ()), members, said)], []
        if keeps_unknown:
            speakers += yielding
            silent = [voice for voice in silent if voice not in speakers]
        versions = []
        if computed:
            voters = [voice for voice in voices if any(s.name in names for s in voice.said)]
            traits = [s for voice in voters for s in wanted(voice) if s not in self._bound]
            scope = Scope(domain, (judge.source_of_result(operands),) if has_sources else ())
            versions.append(Version(scope, [voice.members[0] for voice in voters], computed + traits))
        for voice in speakers:
            voice.said = wanted(voice)
        for same in grouped(speakers, lambda v: (v.facts, inside(v.members[0]), is_news or bool(v.scope.sources))):
            sources = [name for voice in same for name in (self._names(voice) if is_news else voice.scope.sources)]
            scope = Scope(domain, tuple(dict.fromkeys(sources)))
            versions.append(Version(scope, [voice.members[0] for voice in same], same[0].said))
        return versions, silent

    def _has_yielded(self, statement: Said) -> bool:
        return statement.key == "unknown" and statement in self._bound and statement not in self._standing

    def _names(self, voice: Version) -> Sequence[str]:
        return voice.scope.sources or [self._judge.source_names[voice.members[0].input]]

    def _further_domains(self, taken: set[str]) -> list[str]:
        """The domains that the elements name or stand in, apart from those of their figures."""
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

    def _written(self, common: list[Said], runs: dict[Scope, list[Said]], members: Sequence[Member]) -> list[Pair]:
        names = [name for member in members for name in member.node.names]
        is_stated = "domain" in names and all(scope.domain for scope in runs)  # so it stays, even where it need not
        common, runs = distinct(common), {scope: distinct(said) for scope, said in runs.items()}
        attached = renumbered([*common, *(statement for said in runs.values() for statement in said)])

        def pairs_of(said: list[Said]) -> list[Pair]:
            return [pair for statement in said for pair in attached.get(statement) or [statement.pair]]

        features = {scope: pairs_of(said) for scope, said in runs.items()}
        pairs = in_runs(pairs_of(common), features, "" if is_stated else self._outer)
        if len(runs) > 1 or (common and any(scope.sources for scope in runs)):
            return pairs
        order = {name: place for place, name in enumerate(dict.fromkeys((*names, *MARKS)))}
        for family in grouped(attached, lambda statement: statement.name):  # each detail stays behind its text
            first = order[family[0].pair[0]]
            order |= {name: first for statement in family for name, _ in attached[statement]}
        return sorted(pairs, key=lambda pair: order[pair[0]])


def _varying_by_domain(said: Sequence[Said]) -> set[str]:
    """Return the names of the features that the feature groups of one element give different values by domain."""
    in_groups = [statement for statement in said if statement.is_in_run]
    return {
        own[0].name
        for own in grouped(in_groups, lambda statement: (statement.owner, statement.name))
        if len(distinct(own)) > 1 and len({domain_key(statement.scope.domain) for statement in own}) > 1
    }


def with_source(node: Node, domain: str, source: str, classes: frozenset[str]) -> Node:
    """The element with a source for every figure here and below that has none."""
    if node.children:
        inner = inner_domain(node, domain)
        node = node.with_children([with_source(child, inner, source, classes) for child in node.children])
    figures = {place for place, (_, role) in enumerate(roles_of(node, classes)) if role <= MEASURE}
    common, scoped, is_ordered = runs_of(node, domain)
    if all(scope.sources or figures.isdisjoint(places) for scope, places in scoped):
        return node
    if not is_ordered and "source" not in node.names:
        return node.with_feature("source", source)
    runs: dict[Scope, list[Pair]] = {}
    for scope, places in scoped:
        is_due = not scope.sources and not figures.isdisjoint(places)
        runs.setdefault(scope._replace(sources=(source,)) if is_due else scope, []).extend(pairs_at(node, places))
    return node.with_features(in_runs(pairs_at(node, common), runs, domain))
