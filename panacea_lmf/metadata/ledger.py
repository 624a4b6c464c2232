"""Keeps account of which facts a record holds, which it does not, and what stops it."""

from collections.abc import Iterable, Sequence

from panacea_lmf.lexicon.settings import misspelling_of
from panacea_lmf.log import Log
from panacea_lmf.metadata.facts import Fact, Facts, Scope, distinct, named
from panacea_lmf.metadata.questions import QUESTIONS
from panacea_lmf.metadata.results import LeftOut, MetadataProblem
from panacea_lmf.metadata.wordnets import is_bookkeeping
from panacea_lmf.wording import listed

MISSING = "record-missing-metadata"
TOO_LONG = "record-too-long"
BAD_VALUE = "record-bad-value"
CONFLICT = "record-conflict"
NO_PLACE = "a record has no place for it"


class Ledger:
    """Whatever fact is neither carried nor explained shows up in `left_out`, so none can go missing unseen."""

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.problems: list[MetadataProblem] = []
        self.log = Log()
        self._carried: set[tuple[str, str]] = set()
        self._reasons: dict[tuple[str, str], str] = {}

    def take(self, *features: str) -> list[str]:
        """The values of some features, each once, for a record that will hold them."""
        facts = [fact for feature in features for fact in self.facts[feature]]
        self.carry(facts)
        return list(dict.fromkeys(fact.value for fact in facts))

    def choices(self, feature: str) -> Sequence[str]:
        """The format's closed list for a feature."""
        return ()

    def require(self, feature: str, scope: Scope | None = None, why: str = "") -> list[Fact]:
        """The facts of a feature that the record, or one scope in it, cannot do without."""
        facts = (scope or self.facts)[feature]
        if not facts:
            where = scope or self.facts.scopes[0]
            choices = self.choices(feature)
            hint = f", as {listed(choices, 'or')}" if 0 < len(choices) < 8 else ""
            message = f"{feature} is missing{why}: {QUESTIONS[feature].about}{hint}"
            self.refuse(MISSING, Fact(feature, "", where.path, where.line), message)
        return facts

    def refuse(self, code: str, fact: Fact, message: str) -> None:
        problem = MetadataProblem(code, fact.name, message, fact.path, fact.line)
        if problem not in self.problems:
            self.problems.append(problem)

    def carry(self, facts: Iterable[Fact]) -> None:
        self._carried.update((fact.name, fact.value) for fact in facts)

    def explain(self, facts: Iterable[Fact], reason: str) -> None:
        """Say why these facts are not in the record unchanged."""
        for fact in facts:
            self._reasons.setdefault((fact.name, fact.value), reason)

    def explain_uncarried(self, features: Sequence[str], reason: str) -> None:
        stated = self.facts.stated
        self.explain([fact for fact in stated if fact.name in features and fact[:2] not in self._carried], reason)

    def left_out(self) -> list[LeftOut]:
        return [
            LeftOut(fact.name, fact.value, reason, fact.path, fact.line)
            for fact in distinct(self.facts.stated)
            if not is_bookkeeping(fact.name) and (reason := self._reason_under_any_name(fact))
        ]

    def _reason_under_any_name(self, fact: Fact) -> str | None:
        reason, renamed = self._reason_for(fact), self.facts.under_our_name(fact)
        if not reason or renamed == fact:
            return reason
        if renamed in self.facts[renamed.name]:
            return self._reason_for(renamed)
        # A given resourceName replaces the label. A publisher is still a publisher, whatever organisation is given.
        is_replaced = fact.path and fact.name not in QUESTIONS and named(self.facts.given, renamed.name)
        return None if is_replaced else reason

    def _reason_for(self, fact: Fact) -> str | None:
        if fact[:2] in self._reasons or fact[:2] in self._carried:
            return self._reasons.get(fact[:2])
        return self.why_not_held(fact)

    def why_not_held(self, fact: Fact) -> str:
        if any(name == fact.name for name, _ in self._carried):
            return self.why_not_in_force(fact) or "the record holds another value of it, and has no place for this"
        right = misspelling_of(fact.name)
        return NO_PLACE + (f" (did you mean '{right}'?)" if right else "")

    def why_not_in_force(self, fact: Fact) -> str | None:
        if fact in self.facts.outside:
            return "it is outside GlobalInformation and Lexicon"
        if fact.name == "resourceName":
            return "a record has one name, and that of the whole resource comes first"
        if fact.value not in [effective.value for effective in self.facts[fact.name]]:
            return "each Lexicon has a value of its own"
        return None
