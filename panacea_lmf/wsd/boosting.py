"""Learns weighted rules for one lexical element by totally corrective boosting, one sense against the rest.

A sense's total should reach 1 on its own instances and stay at 0 or less on the others. The loss is the square of
each shortfall, plus an elastic-net penalty on the weights. Each round takes the rules that would lower it most, and
then corrects the weights of all the rules taken so far.
"""

import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt

from panacea_lmf.wsd.candidates import Candidate, bits, fillings
from panacea_lmf.wsd.corpus import Instance
from panacea_lmf.wsd.learner import default_rules, instances_by_sense
from panacea_lmf.wsd.rules import WEIGHT_DIGITS, Rule, Template

PRICE = 0.2
"""The shortfall that a rule must make up for to be taken at all. A higher price gives fewer rules."""

_ROUNDS = 8
_CORRECTIONS_IN_A_ROUND = 3
_FEWEST_TAKEN_IN_A_ROUND = 20
_TRUST_IN_BASE = 3.0
_DECIMALS = 3


@dataclass(slots=True, eq=False)
class _Clue:
    """A rule that may be taken."""

    candidate: Candidate | None
    """None for the base, which holds everywhere."""
    covered: list[int]
    price: float
    stiffness: float
    """The penalty on the square of the weight."""
    weight: float = 0.0


def boost_rules(
    element: str,
    instances: Sequence[Instance],
    templates: Mapping[Template, float],
    *,
    least: int = 1,
    price: float = PRICE,
) -> tuple[Rule, ...]:
    """The defaults, and then each sense's rules from the strongest down.

    `templates` gives the trust in each. A rule holds in at `least` that many instances of its sense.
    """
    gold = instances_by_sense(instances)
    rules, _ = default_rules(element, instances, gold, by_form=False)
    if len(gold) == 1:
        return tuple(rules)
    contexts = [instance.context for instance in instances]
    found = [
        (candidate, list(bits(candidate.covered)), price / sqrt(trust), 1 / trust)
        for template, trust in templates.items()
        for candidate in fillings(contexts, [template], least)
    ]
    for sense, having in gold.items():
        clues = [_Clue(None, list(range(len(instances))), 0.0, 1 / _TRUST_IN_BASE)]
        clues += (_Clue(*one) for one in found if (one[0].covered & having).bit_count() >= least)
        for clue in sorted(_Booster(having, len(instances)).run(clues), key=lambda clue: -clue.weight):
            if weight := _rounded(clue.weight):
                conditions = clue.candidate.conditions() if clue.candidate else ()
                evidence = f"{sum(having >> number & 1 for number in clue.covered)} of {len(clue.covered)}"
                rules.append(Rule(None, sense, conditions, evidence=evidence, weight=weight))
    return tuple(rules)


def _rounded(weight: float) -> int:
    unit: int = 10 ** (WEIGHT_DIGITS - _DECIMALS)
    return round(weight * 10.0**_DECIMALS) * unit


class _Booster:
    """Weighs the clues for one sense. None is given a negative weight, so each reads as evidence for it."""

    def __init__(self, having: int, size: int) -> None:
        self._has_sense = [bool(having >> number & 1) for number in range(size)]
        self._gaps = [float(has) for has in self._has_sense]
        """Each instance's target less its total."""
        self._shortfalls = list(self._gaps)
        """The gap, or 0 where the total is on the right side of the target."""

    def run(self, clues: list[_Clue]) -> list[_Clue]:
        """The clues that end up with a weight."""
        most = max(_FEWEST_TAKEN_IN_A_ROUND, sum(self._has_sense) * 2)
        taken: list[_Clue] = []
        for _ in range(_ROUNDS):
            taken += self._most_promising(clues, most)
            for _ in range(_CORRECTIONS_IN_A_ROUND):
                for clue in taken:
                    self._correct(clue)
            taken = [clue for clue in taken if clue.weight]
        return taken

    def _most_promising(self, clues: list[_Clue], most: int) -> list[_Clue]:
        shortfall = self._shortfalls.__getitem__
        gains = {
            clue: surplus * surplus / (len(clue.covered) + clue.stiffness)
            for clue in clues
            if not clue.weight and (surplus := sum(map(shortfall, clue.covered)) - clue.price) > 0
        }
        return heapq.nlargest(most, gains, key=gains.__getitem__)

    def _correct(self, clue: _Clue) -> None:
        """Move one weight towards the best for the others as they are."""
        gaps, shortfalls, has_sense = self._gaps, self._shortfalls, self._has_sense
        pull = sum(map(shortfalls.__getitem__, clue.covered)) - clue.price - clue.stiffness * clue.weight
        step = max(pull / (len(clue.covered) + clue.stiffness), -clue.weight)
        if step:
            clue.weight += step
            for number in clue.covered:
                gaps[number] = gap = gaps[number] - step
                shortfalls[number] = gap if (gap > 0) is has_sense[number] else 0.0
