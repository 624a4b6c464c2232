"""Weighs the values that the inputs give for one feature, and applies the policy where they conflict."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple, TypeAlias

from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.roles import CLASS, MEASURE, NAME, ORDINALS, TRAIT, role_by_name
from panacea_lmf.lexicon.scope import domain_key
from panacea_lmf.lexicon.statements import Statement
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input, Member
from panacea_lmf.merging.resolve_figures import Arithmetic
from panacea_lmf.merging.results import Claim, Conflict

POLICIES = ("keep", "first", "last", "mean", "max", "sum", "fail")

Said: TypeAlias = Statement[Member]


class Verdict(NamedTuple):
    standing: list[Said]
    is_disputed: bool = False
    """Whether they are rivals, which need their sources."""
    computed: Said | None = None


class Judge:
    def __init__(self, inputs: Sequence[Input], policy: str, weights: Sequence[float]) -> None:
        self.conflicts: list[Conflict] = []
        self.entry = ""
        """The lemma that conflicts are reported under."""
        self.source_names = source_names(inputs)
        self.policy = policy
        self.keeps = policy in ("keep", "fail")
        self.arithmetic = Arithmetic(policy, dict(zip(inputs, weights or [1] * len(inputs), strict=True)))
        self.unknowns = 0
        """How many values of `unknown` gave way to yes or no."""

    def weigh(self, said: list[Said], members: Sequence[Member]) -> Verdict:
        """All the statements that these matched elements make of one feature in one domain."""
        first = said[0]
        if first.role == CLASS:
            said = [statement for statement in said if statement.key != "unknown"] or said
        if first.name == ORIGINAL_TEXT or (first.node.tag, first.name) == ("WordForm", "id"):
            return Verdict(said[:1])
        # Pronunciations of two varieties, or tags of two categories, do not contradict each other.
        if first.role >= NAME or (first.name in ("pronunciation", "tag") and any(s.details for s in said)):
            return Verdict(said)
        absent = self.arithmetic.absent_from(said, members) if self.policy == "mean" else {}
        views = [frozenset(s.key for s in own) for own in grouped(said, lambda s: s.owner.input)]
        is_repeated = len(said) > 1 or len(first.scope.sources) > 1
        is_added = self.policy == "sum" and is_repeated and self.arithmetic.can_add(said)
        inputs_agree = len(set(views)) == 1 and not absent
        if inputs_agree and not is_added and (self.keeps or not _conflict_in_one_domain(said)):
            if not any(frequency.scope.sources for frequency in self.arithmetic.whole_of(first)):
                return Verdict(said)
            # All the frequencies of a verb get one source, so that they stay one distribution.
            result = self.arithmetic.mean(said, absent) if self.policy == "mean" else self.arithmetic.total(said)
            verdict = Verdict([], computed=first.saying(result))
            if Decimal(result) != Decimal(first.key):
                self._report(said, absent, verdict)
            return verdict
        # A trait that one element repeats is one that may have many values.
        if first.role == TRAIT and any(
            len({s.key for s in own}) > 1 for own in grouped(said, lambda s: (s.owner, s.scope))
        ):
            return Verdict(said)
        verdict = Verdict(said, True) if self.keeps else self._resolved(said, absent, is_added)
        if verdict.is_disputed and inputs_agree:  # the policy leaves these values as the inputs have them
            return Verdict(said)
        self._report(said, absent, verdict)
        return verdict

    def _report(self, said: Sequence[Said], absent: Mapping[Input, int], verdict: Verdict) -> None:
        first = said[0]
        chosen = None if verdict.is_disputed else verdict.computed or verdict.standing[0]
        claims = [Claim(s.shown, s.owner.input.path, s.line) for s in said]
        claims += [Claim("0", one.path, line) for one, line in absent.items()]
        element = name_of_element(first.owner.input, first.node)
        domain = first.scope.domain if first.role <= MEASURE or first.node.tag != "LexicalEntry" else ""
        resolved = chosen.shown if chosen else None
        self.conflicts.append(Conflict(self.entry, element, first.name, domain, tuple(claims), resolved))

    def source_of_result(self, operands: Sequence[Said]) -> str:
        """Name the sources of a sum or a mean. In a mean each input has one vote, the mean of its own sources."""
        by_input = {
            frozenset(source for said in own for source in said.scope.sources)
            or frozenset([self.source_names[own[0].owner.input]])
            for own in grouped(operands, lambda said: said.owner.input)
        }
        names: set[str] = set()
        for sources in by_input:
            is_nested = self.policy == "mean" and len(sources) > 1 and len(by_input) > 1
            names |= {f"mean({', '.join(sorted(sources))})"} if is_nested else sources
        return f"{self.policy}({', '.join(sorted(names))})"

    def _resolved(self, said: list[Said], absent: Mapping[Input, int], is_added: bool) -> Verdict:
        def choosing(key: str) -> Verdict:
            return Verdict([statement for statement in said if statement.key == key])

        policy, keys = self.policy, {statement.key for statement in said}
        if policy in ("first", "last"):
            return choosing(said[0 if policy == "first" else -1].key)
        if keys == {"yes", "no"} and policy != "sum":
            lead = 1 if policy == "max" else self.arithmetic.lead_of_yes(said)
            if lead:
                return choosing("yes" if lead > 0 else "no")
            return Verdict([], computed=said[0].saying("unknown")) if said[0].role == CLASS else Verdict(said, True)
        if said[0].name in ORDINALS or None in map(number_of, keys) or (policy == "sum" and not is_added):
            return Verdict(said, True)
        self.arithmetic.refuse_mixture(said)
        if policy == "max":
            return choosing(max(keys, key=Decimal))
        result = self.arithmetic.total(said) if is_added else self.arithmetic.mean(said, absent)
        return Verdict([], computed=said[0].saying(result))


def may_hold_conflicts(node: Node) -> bool:
    """Return whether an element of one input may have conflicting values, which the policy must resolve."""
    return any("source" in inner.names or _repeats_a_measure(inner.names) for inner in node.walk())


@lru_cache(maxsize=4096)
def _repeats_a_measure(names: tuple[str, ...]) -> bool:
    measures = [name for name in names if role_by_name(name) == MEASURE]
    return len(set(measures)) < len(measures)


def _conflict_in_one_domain(said: Sequence[Said]) -> bool:
    values = {(domain_key(statement.scope.domain), statement.key) for statement in said}
    return len(values) > len({domain for domain, _ in values})


def source_names(inputs: Sequence[Input]) -> Mapping[Input, str]:
    """Each file's name, with only as many folders as tell it from the others: output must not vary by machine."""
    paths = [PurePath(one.path).parts for one in inputs]
    names = {}
    for number, (one, parts) in enumerate(zip(inputs, paths, strict=True), 1):
        others = [other for other in paths if other != parts]
        depth = next((d for d in range(1, len(parts)) if all(other[-d:] != parts[-d:] for other in others)), len(parts))
        name = ILLEGAL_CHARACTER.sub("?", PurePath(*parts[-depth:]).as_posix())
        names[one] = f"{name} {number}" if paths.count(parts) > 1 else name
    return names
