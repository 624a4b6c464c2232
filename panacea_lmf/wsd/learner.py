"""Transformation-based learning of the rules for one lexical element."""

import heapq
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from panacea_lmf.errors import UsageError
from panacea_lmf.wsd.candidates import Candidate, bits, find_candidates, index_by
from panacea_lmf.wsd.context import LEXELT
from panacea_lmf.wsd.corpus import Instance
from panacea_lmf.wsd.rules import Condition, Rule, Template

_FORM = ("word", (0,))
_LEAST_GAIN_OF_A_FORM = 2


@dataclass(frozen=True)
class Thresholds:
    score: int
    """The instances that a rule corrects, less those it breaks."""
    accuracy: float
    """corrected / (corrected + broken)"""

    def __post_init__(self) -> None:
        # A rule that gains nothing could be undone by the next, for ever.
        if self.score < 1:
            raise UsageError("the least score must be 1 or more", remedy="Try 1 or 2.")
        if not 0 <= self.accuracy <= 1:
            raise UsageError("the least accuracy must be from 0 to 1", remedy="Write 80% as 0.8.")


def learn_rules(
    element: str,
    instances: Sequence[Instance],
    templates: Sequence[Template],
    thresholds: Thresholds,
    bag: Container[str] | None = None,
) -> tuple[Rule, ...]:
    """The default rules, then the best rule again and again until none clears the thresholds."""
    gold = instances_by_sense(instances)
    # Templates that see the word's own form tell its forms apart better than a default can.
    sees_form = any((slot.feature, slot.offsets) == _FORM for one in templates for slot in one.conditions)
    defaults, current = default_rules(element, instances, gold, by_form=not sees_form)
    contexts = [instance.context for instance in instances]
    search = _Search(find_candidates(contexts, templates, thresholds.score, bag), gold, current, thresholds)
    return (*defaults, *iter(search.take_best, None))


def instances_by_sense(instances: Sequence[Instance]) -> dict[str, int]:
    """The most common sense is first."""
    by_sense = index_by(instance.senses for instance in instances)
    return dict(sorted(by_sense.items(), key=lambda item: (-item[1].bit_count(), item[0])))


def default_rules(
    element: str, instances: Sequence[Instance], gold: dict[str, int], *, by_form: bool
) -> tuple[list[Rule], dict[str, int]]:
    """A rule for each form of the word and one for unseen forms, and the instances of each sense so far."""
    commonest = next(iter(gold))
    rules = []
    current = dict.fromkeys(gold, 0)
    for form, covered in index_by(instance.context.values(*_FORM) for instance in instances).items():
        counts = {sense: (covered & having).bit_count() for sense, having in gold.items()}
        sense = max(counts, key=counts.__getitem__)
        if not by_form or counts[sense] - counts[commonest] < _LEAST_GAIN_OF_A_FORM:
            sense = commonest
        current[sense] |= covered
        evidence = f"{counts[sense]} of {covered.bit_count()}"
        rules.append(Rule(None, sense, (Condition("word", form, (0,)),), True, evidence))
    rules.append(Rule(None, commonest, (Condition(LEXELT, element, (0,)),), True, "any other form"))
    return rules, current


class _Offer(NamedTuple):
    """The best rule that a candidate can make. The least offer is the best."""

    minus_score: int
    minus_reliability: float
    """Among equal scores, prefer conditions that occur with the new sense throughout the corpus."""
    candidate: int
    old: str
    """Empty for any sense."""
    new: str
    broken: int


class _Search:
    """Keeps the candidates' offers in a heap, and renews only those that touch a changed instance."""

    def __init__(
        self,
        candidates: list[Candidate],
        gold: dict[str, int],
        current: dict[str, int],
        thresholds: Thresholds,
    ) -> None:
        self._candidates = candidates
        self._gold = gold
        self._current = current
        self._thresholds = thresholds
        self._touching: dict[int, list[int]] = {}
        for number, candidate in enumerate(candidates):
            for instance in bits(candidate.covered):
                self._touching.setdefault(instance, []).append(number)
        self._offers: dict[int, _Offer | None] = {}
        self._heap: list[_Offer] = []
        self._renew(range(len(candidates)))

    def take_best(self) -> Rule | None:
        while self._heap:
            offer = heapq.heappop(self._heap)
            if self._offers[offer.candidate] is offer:
                return self._apply(offer)
        return None

    def _apply(self, offer: _Offer) -> Rule:
        candidate = self._candidates[offer.candidate]
        changed = candidate.covered & (self._current[offer.old] if offer.old else ~self._current[offer.new])
        for sense in self._current:
            self._current[sense] &= ~changed
        self._current[offer.new] |= changed
        self._renew({number for instance in bits(changed) for number in self._touching[instance]})
        evidence = f"+{offer.broken - offer.minus_score} -{offer.broken}"
        return Rule(offer.old or None, offer.new, candidate.conditions(), evidence=evidence)

    def _renew(self, numbers: Iterable[int]) -> None:
        right = sum(self._current[sense] & having for sense, having in self._gold.items())
        for number in numbers:
            self._offers[number] = offer = self._best_offer(number, right)
            if offer:
                heapq.heappush(self._heap, offer)

    def _best_offer(self, number: int, right: int) -> _Offer | None:
        template, _, covered = self._candidates[number]
        least_score, least_accuracy = self._thresholds.score, self._thresholds.accuracy
        best = None
        for old, tagged in [("", covered)] if template.from_any_sense else self._current.items():
            wrong, at_risk = covered & tagged & ~right, covered & tagged & right
            if wrong.bit_count() < least_score:
                continue
            for new, having in self._gold.items():
                corrected = (wrong & having).bit_count()
                if corrected < least_score:
                    continue
                broken = (at_risk & ~having).bit_count()
                if corrected - broken >= least_score and corrected / (corrected + broken) >= least_accuracy:
                    reliability = (covered & having).bit_count() / (covered.bit_count() + 1)
                    offer = _Offer(broken - corrected, -reliability, number, old, new, broken)
                    if best is None or offer[:2] < best[:2]:  # in a tie, the more common sense wins
                        best = offer
        return best
