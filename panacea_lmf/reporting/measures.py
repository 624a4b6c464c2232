"""The measures of a lexicon, by name and domain: their sums, and the entries with the highest and lowest values."""

import heapq
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Final, NamedTuple

from panacea_lmf.lexicon.class_values import LABEL_SCORES, SCORE, label_for, value_kind
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.roles import MEASURE, ORDINALS, Roles, roles_of
from panacea_lmf.lexicon.scope import feature_groups_of, only_domain
from panacea_lmf.lmf.node import Node

LEADERS: Final = 100
_MOST_TALLIES = 2000
_MOST_RANKED = 120


class Held(NamedTuple):
    """An entry that the page may show."""

    place: int
    lexicon: int
    entry: Node


class Measure(NamedTuple):
    tag: str
    name: str


@dataclass(slots=True)
class Tally:
    """One measure in one domain."""

    is_ranked: bool
    is_measure: bool = False
    """If not, it is a measure only if it turns out to be a class."""
    numbers: int = 0
    total: float = 0.0
    labels: Counter[str] = field(default_factory=Counter)
    decisions: Counter[str] = field(default_factory=Counter)
    """What the thresholds would make of its scores."""
    highest: list[tuple[float, int, Held]] = field(default_factory=list)
    lowest: list[tuple[float, int, Held]] = field(default_factory=list)


def sort_value(text: str) -> float | None:
    return LABEL_SCORES.get(text.strip(), number_of(text))


@lru_cache(maxsize=4096)
def _possible_measures(roles: Roles, is_sense: bool) -> list[tuple[int, str, int]]:
    """Return the index, name and role of each feature that may be a measure. On a sense, any may be a class."""
    return [
        (place, name, role)
        for place, (name, role) in enumerate(roles)
        if role <= MEASURE or (is_sense and name not in ORDINALS)
    ]


class Measures:
    def __init__(self, yes_above: float, no_below: float) -> None:
        self.tallies: dict[tuple[str, str, str], Tally] = {}
        """By element, feature and domain as it is written."""
        self.is_complete = True
        self._decision = lru_cache(maxsize=1 << 13)(lambda score: label_for(score, yes_above, no_below))
        self._in_entry: dict[tuple[str, str, str], tuple[float, float]] = {}

    def add(self, node: Node, inherited: str) -> None:
        roles, values, tag = roles_of(node), node.values, node.tag
        possible_measures = _possible_measures(roles, tag == "Sense")
        if not possible_measures:
            return
        if (domain := only_domain(node, inherited)) is not None:
            groups = [(domain, possible_measures)]
        else:
            runs = feature_groups_of(node, inherited).scoped
            by_place = {measure[0]: measure for measure in possible_measures}
            groups = [(scope.domain, [by_place[at] for at in places if at in by_place]) for scope, places in runs]
        for domain, figures in groups:
            for place, name, role in figures:
                text = values[place]
                value = number_of(text)
                if value is not None or text.strip() in LABEL_SCORES:
                    self._count((tag, name, domain), role, text, value)

    def _count(self, key: tuple[str, str, str], role: int, text: str, value: float | None) -> None:
        tally = self.tallies.get(key)
        if tally is None:
            self.is_complete = len(self.tallies) < _MOST_RANKED
            if len(self.tallies) >= _MOST_TALLIES:  # the rest still count, but in no domain of their own
                key = (*key[:2], "…")
            tally = self.tallies.setdefault(key, Tally(self.is_complete))
        if value is None:
            tally.labels[text.strip()] += 1
            value = LABEL_SCORES[text.strip()]
        else:
            tally.numbers += 1
            tally.total += value
            tally.is_measure |= role <= MEASURE
            if key[0] == "Sense" and value_kind(text) == SCORE:
                tally.decisions[self._decision(value)] += 1
        if tally.is_ranked and (
            len(tally.highest) < LEADERS or not -tally.lowest[0][0] <= value <= tally.highest[0][0]
        ):
            low, high = self._in_entry.get(key, (value, value))
            self._in_entry[key] = min(low, value), max(high, value)

    def end_entry(self, held: Held) -> None:
        """Rank the entry by its values. In a tie, the earlier entry is first, as on the page."""
        if self._in_entry:
            for key, (low, high) in self._in_entry.items():
                tally = self.tallies[key]
                push = heapq.heappush if len(tally.highest) < LEADERS else heapq.heappushpop
                push(tally.highest, (high, -held.place, held))
                push(tally.lowest, (-low, -held.place, held))
            self._in_entry.clear()
