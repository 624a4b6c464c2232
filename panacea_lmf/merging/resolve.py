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
from panacea_lmf.merging.arithmetic import Arithmetic
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input, Member
from panacea_lmf.merging.results import Claim, Conflict

POLICIES = ("keep", "first", "last", "mean", "max", "sum", "fail")

InputStatement: TypeAlias = Statement[Member]


class Resolution(NamedTuple):
    kept: list[InputStatement]
    is_conflict: bool = False
    """Whether they are conflicting values, which need their sources."""
    computed: InputStatement | None = None


class ConflictResolver:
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

    def resolve(self, statements: list[InputStatement], members: Sequence[Member]) -> Resolution:
        """Apply the policy to all the statements that matched elements make about one feature in one domain."""
        first = statements[0]
        if first.role == CLASS:
            statements = [statement for statement in statements if statement.key != "unknown"] or statements
        if first.name == ORIGINAL_TEXT or (first.node.tag, first.name) == ("WordForm", "id"):
            return Resolution(statements[:1])
        # Pronunciations of two varieties, or tags of two categories, do not contradict each other.
        if first.role >= NAME or (first.name in ("pronunciation", "tag") and any(s.details for s in statements)):
            return Resolution(statements)
        absent = self.arithmetic.absent_from(statements, members) if self.policy == "mean" else {}
        views = [frozenset(s.key for s in own) for own in grouped(statements, lambda s: s.owner.input)]
        is_repeated = len(statements) > 1 or len(first.scope.sources) > 1
        is_added = self.policy == "sum" and is_repeated and self.arithmetic.can_add(statements)
        inputs_agree = len(set(views)) == 1 and not absent
        if inputs_agree and not is_added and (self.keeps or not _conflict_in_one_domain(statements)):
            if not any(frequency.scope.sources for frequency in self.arithmetic.distribution_of(first)):
                return Resolution(statements)
            # All the frequencies of a verb get one source, so that they stay one distribution.
            result = (
                self.arithmetic.mean(statements, absent) if self.policy == "mean" else self.arithmetic.total(statements)
            )
            resolution = Resolution([], computed=first.saying(result))
            if Decimal(result) != Decimal(first.key):
                self._report(statements, absent, resolution)
            return resolution
        # A trait that one element repeats is one that may have many values.
        if first.role == TRAIT and any(
            len({s.key for s in own}) > 1 for own in grouped(statements, lambda s: (s.owner, s.scope))
        ):
            return Resolution(statements)
        resolution = Resolution(statements, True) if self.keeps else self._resolved(statements, absent, is_added)
        if resolution.is_conflict and inputs_agree:  # the policy leaves these values as the inputs have them
            return Resolution(statements)
        self._report(statements, absent, resolution)
        return resolution

    def _report(
        self, statements: Sequence[InputStatement], absent: Mapping[Input, int], resolution: Resolution
    ) -> None:
        first = statements[0]
        chosen = None if resolution.is_conflict else resolution.computed or resolution.kept[0]
        claims = [Claim(s.shown, s.owner.input.path, s.line) for s in statements]
        claims += [Claim("0", one.path, line) for one, line in absent.items()]
        element = name_of_element(first.owner.input, first.node)
        domain = first.scope.domain if first.role <= MEASURE or first.node.tag != "LexicalEntry" else ""
        resolved = chosen.shown if chosen else None
        self.conflicts.append(Conflict(self.entry, element, first.name, domain, tuple(claims), resolved))

    def source_of_result(self, operands: Sequence[InputStatement]) -> str:
        """Name the sources of a sum or a mean. In a mean each input has one vote, the mean of its own sources."""
        by_input = {
            frozenset(source for statement in own for source in statement.scope.sources)
            or frozenset([self.source_names[own[0].owner.input]])
            for own in grouped(operands, lambda statement: statement.owner.input)
        }
        names: set[str] = set()
        for sources in by_input:
            is_nested = self.policy == "mean" and len(sources) > 1 and len(by_input) > 1
            names |= {f"mean({', '.join(sorted(sources))})"} if is_nested else sources
        return f"{self.policy}({', '.join(sorted(names))})"

    def _resolved(self, statements: list[InputStatement], absent: Mapping[Input, int], is_added: bool) -> Resolution:
        def choosing(key: str) -> Resolution:
            return Resolution([statement for statement in statements if statement.key == key])

        policy, keys = self.policy, {statement.key for statement in statements}
        if policy in ("first", "last"):
            return choosing(statements[0 if policy == "first" else -1].key)
        if keys == {"yes", "no"} and policy != "sum":
            lead = 1 if policy == "max" else self.arithmetic.lead_of_yes(statements)
            if lead:
                return choosing("yes" if lead > 0 else "no")
            return (
                Resolution([], computed=statements[0].saying("unknown"))
                if statements[0].role == CLASS
                else Resolution(statements, True)
            )
        if statements[0].name in ORDINALS or None in map(number_of, keys) or (policy == "sum" and not is_added):
            return Resolution(statements, True)
        self.arithmetic.refuse_mixture(statements)
        if policy == "max":
            return choosing(max(keys, key=Decimal))
        result = self.arithmetic.total(statements) if is_added else self.arithmetic.mean(statements, absent)
        return Resolution([], computed=statements[0].saying(result))


def may_hold_conflicts(node: Node) -> bool:
    """Return whether an element of one input may have conflicting values, which the policy must resolve."""
    return any("source" in inner.names or _repeats_a_measure(inner.names) for inner in node.walk())


@lru_cache(maxsize=4096)
def _repeats_a_measure(names: tuple[str, ...]) -> bool:
    measures = [name for name in names if role_by_name(name) == MEASURE]
    return len(set(measures)) < len(measures)


def _conflict_in_one_domain(statements: Sequence[InputStatement]) -> bool:
    values = {(domain_key(statement.scope.domain), statement.key) for statement in statements}
    return len(values) > len({domain for domain, _ in values})


def source_names(inputs: Sequence[Input]) -> Mapping[Input, str]:
    """Name each file with only as many folders as distinguish it, so that the output is the same on every machine."""
    paths = [PurePath(one.path).parts for one in inputs]
    names = {}
    for number, (one, parts) in enumerate(zip(inputs, paths, strict=True), 1):
        others = [other for other in paths if other != parts]
        depth = next((d for d in range(1, len(parts)) if all(other[-d:] != parts[-d:] for other in others)), len(parts))
        name = ILLEGAL_CHARACTER.sub("?", PurePath(*parts[-depth:]).as_posix())
        names[one] = f"{name} {number}" if paths.count(parts) > 1 else name
    return names
