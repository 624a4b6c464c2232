"""A record in the making: turns facts into values that fit, and keeps account of those that do not."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.description.facts import Fact, Facts, Scope, distinct
from panacea_lmf.meaning.settings import misspelling_of
from panacea_lmf.metashare.mapping import PLACES, set_line
from panacea_lmf.metashare.results import LeftOut, MetadataProblem
from panacea_lmf.metashare.schema import Schema
from panacea_lmf.wording import listed, quoted, suggestion

MISSING = "record-missing-metadata"
TOO_LONG = "record-too-long"
BAD_VALUE = "record-bad-value"
CONFLICT = "record-conflict"


class Element(NamedTuple):
    name: str
    text: str = ""
    children: tuple["Element", ...] = ()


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


class Draft:
    """Whatever fact is neither carried nor explained shows up in `left_out`, so none can go missing unseen."""

    def __init__(self, facts: Facts, schema: Schema) -> None:
        self.facts = facts
        self.schema = schema
        self.problems: list[MetadataProblem] = []
        self.notices: list[str] = []
        self._carried: set[tuple[str, str]] = set()
        self._reasons: dict[tuple[str, str], str] = {}

    def write(self, facts: Sequence[Fact], *, required: bool = False) -> list[Element]:
        """The elements for some facts of one feature."""
        values = [value for fact in facts if (value := self.value(fact, required=required))]
        return leaves(PLACES[facts[0].name].element, values) if facts else []

    def write_joined(self, feature: str, facts: Sequence[Fact], separator: str = "; ") -> list[Element]:
        """One element for all the facts: of two texts in one language, an importer keeps only one."""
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
            self.refuse(BAD_VALUE, fact, f"{fact.name} is {quoted(fact.value)}, not {PLACES[fact.name].about}")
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

    def require(self, feature: str, scope: Scope | None = None, why: str = "") -> list[Fact]:
        """The facts of a feature that the record, or one scope in it, cannot do without."""
        facts = (scope or self.facts)[feature]
        if not facts:
            where = scope or self.facts.scopes[0]
            choices = self.schema.rule_for(feature).choices
            hint = f", as {listed(choices, 'or')}" if 0 < len(choices) < 8 else ""
            message = f"{feature} is missing{why}: {PLACES[feature].about}{hint}"
            self.refuse(MISSING, Fact(feature, "", where.path, where.line), message)
        return facts

    def refuse(self, code: str, fact: Fact, message: str) -> None:
        problem = MetadataProblem(code, fact.name, message, fact.path, fact.line)
        if problem not in self.problems:
            self.problems.append(problem)

    def carry(self, facts: Iterable[Fact]) -> None:
        self._carried.update((fact.name, fact.value) for fact in facts)

    def explain(self, facts: Iterable[Fact], reason: str) -> None:
        """Say why these facts are not in the record as they stand."""
        for fact in facts:
            self._reasons.setdefault((fact.name, fact.value), reason)

    def explain_uncarried(self, features: Sequence[str], reason: str) -> None:
        stated = self.facts.stated
        self.explain([fact for fact in stated if fact.name in features and fact[:2] not in self._carried], reason)

    def notice(self, text: str) -> None:
        if text not in self.notices:
            self.notices.append(text)

    def left_out(self) -> list[LeftOut]:
        return [
            LeftOut(fact.name, fact.value, reason, fact.path, fact.line)
            for fact in distinct(self.facts.stated)
            if (reason := self._reason_for(fact))
        ]

    def _reason_for(self, fact: Fact) -> str | None:
        if fact[:2] in self._reasons or fact[:2] in self._carried:
            return self._reasons.get(fact[:2])
        if fact.name not in PLACES:
            right = misspelling_of(fact.name)
            return "a record has no place for it" + (f" (did you mean '{right}'?)" if right else "")
        if fact in self.facts.outside:
            return "it stands outside GlobalInformation and Lexicon"
        if fact.name == "resourceName":
            return "a record has one name, and that of the whole resource comes first"
        if fact.value not in [effective.value for effective in self.facts[fact.name]]:
            return "each Lexicon has a value of its own"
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
