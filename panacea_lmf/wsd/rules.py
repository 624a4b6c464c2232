"""Rules, templates and experts, and the interpreter that runs them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from panacea_lmf.wsd.context import Context

ANY_ELEMENT = "sense"
"""The name of an expert that is asked about every element without an expert of its own."""

WEIGHT_DIGITS = 6
"""Weights are kept as whole millionths, so that sums and ties are the same here and in Prolog."""


@dataclass(frozen=True, slots=True)
class Condition:
    """`word:in@[1,2]`: the feature has the value at one of the offsets."""

    feature: str
    value: str
    offsets: tuple[int, ...]
    is_variable: bool = False
    """In a template, `value` may name a variable."""

    def holds(self, context: Context) -> bool:
        return self.value in context.values(self.feature, self.offsets)


@dataclass(frozen=True, slots=True)
class Rule:
    """`sense:6>1`, `sense:_>1` (`old` is None), `sense:add 1` or `sense:1 +0.5`, where all the conditions hold."""

    old: str | None
    new: str
    conditions: tuple[Condition, ...]
    adds: bool = False
    evidence: str = field(default="", compare=False)
    weight: int | None = None
    """What the rule adds to the total of `new`. A weighted rule may have no conditions."""

    def changes(self, sense: str | None, context: Context) -> bool:
        """Whether the rule fires on a word that has this sense so far."""
        applies = sense is None if self.adds else sense not in (None, self.new) and self.old in (None, sense)
        return applies and all(condition.holds(context) for condition in self.conditions)


@dataclass(frozen=True, slots=True)
class Template:
    conditions: tuple[Condition, ...]
    from_any_sense: bool


class Opinion(NamedTuple):
    expert: "Expert"
    sense: str
    is_default: bool
    """No rule replaced the sense that was added."""
    fired: list[Rule]
    totals: dict[str, int]
    """What the weighted rules gave each sense, the winner first."""


class Weighing:
    """An expert's weighted rules, which act as one step: the sense with the highest total replaces the one so far."""

    def __init__(self, rules: list[Rule]) -> None:
        self.senses = tuple(dict.fromkeys(rule.new for rule in rules))
        self.unconditional = [rule for rule in rules if not rule.conditions]
        self.columns: dict[tuple[str, tuple[int, ...]], dict[str, list[Rule]]] = {}
        """The other rules by their first condition, since few of them hold for any one word."""
        for rule in rules:
            for first in rule.conditions[:1]:
                self.columns.setdefault((first.feature, first.offsets), {}).setdefault(first.value, []).append(rule)

    def weigh(self, so_far: str, context: Context) -> tuple[dict[str, int], list[Rule]]:
        """Return the totals and their rules, highest first. In a tie, the current sense wins, or else the earliest."""
        fired: dict[str, list[Rule]] = {sense: [] for sense in (so_far, *self.senses)}
        for rule in self._holding(context):
            fired[rule.new].append(rule)
        totals = {sense: sum(map(_weight, rules)) for sense, rules in fired.items()}
        totals = dict(sorted(totals.items(), key=lambda total: -total[1]))
        return totals, [rule for sense in totals for rule in sorted(fired[sense], key=_weight, reverse=True)]

    def _holding(self, context: Context) -> Iterator[Rule]:
        yield from self.unconditional
        for (feature, offsets), by_value in self.columns.items():
            for value in dict.fromkeys(context.values(feature, offsets)):
                for rule in by_value.get(value, ()):
                    if all(condition.holds(context) for condition in rule.conditions[1:]):
                        yield rule


def _weight(rule: Rule) -> int:
    return rule.weight or 0


@dataclass(frozen=True)
class Expert:
    """A list of rules. Experts with one name are a committee, in which `member` tells them apart."""

    name: str
    member: str | None
    rules: tuple[Rule, ...]

    @cached_property
    def steps(self) -> list[Rule | Weighing]:
        """The rules, with all the weighted ones as one step at the position of the first."""
        steps: list[Rule | Weighing] = [rule for rule in self.rules if rule.weight is None]
        if weighted := [rule for rule in self.rules if rule.weight is not None]:
            steps.insert(self.rules.index(weighted[0]), Weighing(weighted))
        return steps

    def opinion(self, context: Context) -> Opinion | None:
        """Return the opinion of the expert, or None if no rule gives the word a sense."""
        fired: list[Rule] = []
        totals: dict[str, int] = {}
        sense, is_default = None, True
        for step in self.steps:
            if isinstance(step, Rule):
                if step.changes(sense, context):
                    fired.append(step)
                    sense, is_default = step.new, step.adds
            elif sense is not None:
                totals, weighted = step.weigh(sense, context)
                fired += weighted
                if (winner := next(iter(totals))) != sense:
                    sense, is_default = winner, False
        return None if sense is None else Opinion(self, sense, is_default, fired, totals)
