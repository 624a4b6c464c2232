"""Rules, templates and experts, and the interpreter that runs them."""

from dataclasses import dataclass, field

from panacea_lmf.wsd.context import Context

ANY_ELEMENT = "sense"
"""The name of an expert that is asked about every element without an expert of its own."""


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
    """`sense:6>1`, `sense:_>1` (`old` is None) or `sense:add 1`, where all the conditions hold."""

    old: str | None
    new: str
    conditions: tuple[Condition, ...]
    adds: bool = False
    evidence: str = field(default="", compare=False)

    def changes(self, sense: str | None, context: Context) -> bool:
        """Whether the rule fires on a word that has this sense so far."""
        applies = sense is None if self.adds else sense not in (None, self.new) and self.old in (None, sense)
        return applies and all(condition.holds(context) for condition in self.conditions)


@dataclass(frozen=True, slots=True)
class Template:
    conditions: tuple[Condition, ...]
    from_any_sense: bool


@dataclass(frozen=True, slots=True)
class Expert:
    """A list of rules. Experts with one name are a committee, in which `member` tells them apart."""

    name: str
    member: str | None
    rules: tuple[Rule, ...]

    def fired(self, context: Context) -> list[Rule]:
        """The rules that fire, in order. The last one gives the answer."""
        fired: list[Rule] = []
        sense = None
        for rule in self.rules:
            if rule.changes(sense, context):
                fired.append(rule)
                sense = rule.new
        return fired
