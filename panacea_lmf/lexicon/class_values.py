"""Tells the classes of a lexicon from the other features of its senses, by their values."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Final, NamedTuple

from panacea_lmf.errors import UsageError
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.vocabulary import NOT_CLASS_ENDINGS, NOT_CLASSES, SPECIFIED_CLASSES
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted

LABELS: Final = ("yes", "no", "unknown")
LABEL_SCORES = {"yes": 1.0, "unknown": 0.0, "no": -1.0}
DEFAULT_THRESHOLD: Final = 0.5

# The kinds of value. The last three are errors if the feature is a class.
SCORE, LABEL, NEAR_LABEL, BAD_NUMBER, OTHER = range(5)


@lru_cache(maxsize=1 << 14)
def value_kind(value: str) -> int:
    number = number_of(value)
    if number is not None:
        return SCORE if -1 <= number <= 1 else BAD_NUMBER
    word = value.strip()
    if word.casefold() in LABELS:
        return LABEL if word in LABELS else NEAR_LABEL
    not_finite = word.casefold().lstrip("+-") in ("nan", "inf", "infinity")
    return (
        BAD_NUMBER if not_finite or number_of(word.replace(",", ".").lower().partition("e")[0]) is not None else OTHER
    )


def label_for(score: float, yes_above: float, no_below: float) -> str:
    return "yes" if score > yes_above else "no" if score < no_below else "unknown"


def senses_of(entry: Node) -> list[Node]:
    """Senses at any depth."""
    return [node for node in entry.walk() if node.tag == "Sense"]


class ClassChoice(NamedTuple):
    """The features of Sense that the user says are classes, and are not, whatever their values."""

    named: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()


NO_CHOICE: Final = ClassChoice()


def class_choice(classes: Collection[str], not_classes: Collection[str]) -> ClassChoice:
    named, excluded = ((names,) if isinstance(names, str) else tuple(names) for names in (classes, not_classes))
    if both := [name for name in named if name in excluded]:
        cause = f"{quoted(both[0])} is named both as a class and as none"
        raise UsageError(cause, remedy="Take it out of --classes or --not-classes.")
    return ClassChoice(named, excluded)


class ClassCensus:
    """Counts the kinds of value that each feature of a Sense has."""

    def __init__(self, choice: ClassChoice = NO_CHOICE) -> None:
        self.tallies: dict[str, list[int]] = {}
        self._named, self._excluded = choice
        self._plans: dict[tuple[str, ...], list[tuple[int, list[int]]]] = {}

    def candidates(self, names: tuple[str, ...]) -> list[tuple[int, list[int]]]:
        """The place and the tally of each of these features that may be a class."""
        plan = self._plans.get(names)
        if plan is None:
            if len(self._plans) > 4096:
                self._plans.clear()
            plan = self._plans[names] = [
                (place, self.tallies.setdefault(name, [0] * (OTHER + 1)))
                for place, name in enumerate(names)
                if name in self._named or (name not in self._excluded and _may_be_class(name))
            ]
        return plan

    def add(self, names: tuple[str, ...], values: tuple[str, ...]) -> None:
        """Count the features of one sense."""
        for place, tally in self.candidates(names):
            tally[value_kind(values[place])] += 1

    def classes(self) -> list[str]:
        """The features of which at least half the values are scores or labels, in order of appearance.

        The specification's own classes need less: one such value, a number, or the company of another class.
        """
        sure = {name for name, tally in self.tallies.items() if 2 * sum(tally[:BAD_NUMBER]) >= sum(tally) > 0}
        return [
            name
            for name, tally in self.tallies.items()
            if name in sure or name in self._named or (name in SPECIFIED_CLASSES and (sure or any(tally[:OTHER])))
        ]

    def encoding(self) -> str | None:
        """`scored`, `filtered`, `mixed`, or None where there are no classes."""
        scored, filtered = (any(self.tallies[name][kind] for name in self.classes()) for kind in (SCORE, LABEL))
        return "mixed" if scored and filtered else "scored" if scored else "filtered" if filtered else None


def _may_be_class(name: str) -> bool:
    folded = name.casefold()
    if folded in NOT_CLASSES or not folded or name.endswith(("Id", "ID", "_id")):
        return False
    if re.fullmatch(r"[A-Z]\w+\.\w.*", name):  # as in `Confidence.score`, which was an element of a dialect
        return False
    # `count` and `senseNumber` are no classes, but `countable` and `uncount` may be.
    return not any(
        folded == ending or name.endswith((ending.title(), f"_{ending}", f"-{ending}")) for ending in NOT_CLASS_ENDINGS
    )
