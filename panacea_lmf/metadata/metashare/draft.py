"""A record in the making: turns facts into values that fit, and keeps account of those that do not."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.metadata.facts import Fact, Facts, Scope
from panacea_lmf.metadata.ledger import BAD_VALUE, CONFLICT, TOO_LONG, Ledger
from panacea_lmf.metadata.metashare.mapping import PLACES
from panacea_lmf.metadata.metashare.schema import Schema
from panacea_lmf.metadata.questions import QUESTIONS, set_line
from panacea_lmf.wording import listed, quoted, suggestion


class Element(NamedTuple):
    name: str
    text: str = ""
    children: tuple["Element", ...] = ()
    copy_number: int = 0
    """Keeps equal elements apart that must both be written, such as two authors with one name."""


def leaves(name: str, values: Iterable[str]) -> list[Element]:
    """An element for each value, once."""
    return [Element(name, value) for value in dict.fromkeys(values)]


def block(name: str, *parts: Iterable[Element]) -> list[Element]:
    """An element with these children, each once; nothing where there are none."""
    children = tuple(dict.fromkeys(child for part in parts for child in part))
    return [Element(name, children=children)] if children else []


def wrapped(name: str, children: Iterable[Element]) -> list[Element]:
    """An element around each child."""
    return [Element(name, children=(child,)) for child in children]


class Draft(Ledger):
    def __init__(self, facts: Facts, schema: Schema) -> None:
        super().__init__(facts)
        self.schema = schema

    def write(self, facts: Sequence[Fact], *, required: bool = False) -> list[Element]:
        """The elements for some facts of one feature."""
        values = [value for fact in facts if (value := self.value(fact, required=required))]
        return leaves(PLACES[facts[0].name].element, values) if facts else []

    def write_joined(self, feature: str, facts: Sequence[Fact], separator: str = "; ") -> list[Element]:
        """Write one element for all the facts, because an importer keeps only one text for each language."""
        values = dict.fromkeys(fact.value for fact in facts)
        if not values:
            return []
        self.carry(facts)
        whole = facts[0]._replace(name=feature, value=separator.join(values))
        subject = feature if len(values) == 1 else f"{feature}, joined from {len(values)} values,"
        self.check_length(whole, self.schema.rule_for(feature).limit, subject)
        return [Element(PLACES[feature].element, whole.value)]

    def write_one(self, facts: Sequence[Fact]) -> list[Element]:
        """The element that a record must have exactly one of."""
        elements = self.write(facts, required=True)
        if len(elements) > 1:
            values = listed([quoted(fact.value) for fact in facts], most=4)
            self.refuse(CONFLICT, facts[-1], f"{facts[0].name} is {values}, but a record holds one value")
        return elements

    def value(self, fact: Fact, *, required: bool = False) -> str | None:
        rule = self.schema.rule_for(fact.name)
        self.carry([fact])
        if rule.choices:
            return self.schema.term_for(fact.name, fact.value) or self._unlisted(fact, rule.choices, required)
        if rule.pattern and not re.fullmatch(rule.pattern, fact.value):
            self.refuse(BAD_VALUE, fact, f"{fact.name} is {quoted(fact.value)}, not {QUESTIONS[fact.name].about}")
        self.check_length(fact, rule.limit, fact.name)
        return fact.value

    def check_length(self, fact: Fact, limit: int | None, subject: str) -> None:
        if limit and len(fact.value) > limit:
            self.refuse(TOO_LONG, fact, f"{subject} has {len(fact.value):,} characters, and a record holds {limit:,}")

    def _unlisted(self, fact: Fact, choices: Sequence[str], required: bool) -> str | None:
        hint = suggestion(fact.value, choices)
        if "other" in choices:
            self.explain([fact], f"written as 'other': META-SHARE does not list it{hint}")
            return "other"
        allowed = listed(choices, "or", most=8) + hint
        if required:
            message = f"{fact.name} is {quoted(fact.value)}, but version {self.schema.version} takes {allowed}"
            self.refuse(BAD_VALUE, fact, message)
        else:
            self.explain([fact], f"META-SHARE takes {allowed}")
        return None

    def choices(self, feature: str) -> Sequence[str]:
        return self.schema.rule_for(feature).choices

    def why_not_held(self, fact: Fact) -> str:
        if fact.name not in PLACES:
            return super().why_not_held(fact)
        if reason := self.why_not_in_force(fact):
            return reason
        scope = next(scope for scope in self.facts.scopes if any(one[:2] == fact[:2] for one in scope[fact.name]))
        if lacking := _lacking(scope, fact.name):
            return f"it cannot be written without {listed(lacking)}; add {set_line(lacking)}"
        return "repeated features pair up by position, and it has no partner"


def _lacking(scope: Scope, feature: str) -> list[str]:
    """The features that this one needs, directly or not, and the scope lacks."""
    chain = [feature]
    while (needed := PLACES[chain[-1]].needs) and needed not in chain:
        chain.append(needed)
    return [name for name in chain[1:] if not scope[name]]
