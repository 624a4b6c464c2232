"""Arithmetic that the scorers share."""

from collections.abc import Iterable, Sequence
from math import fsum
from operator import itemgetter
from typing import TypeAlias

Counts: TypeAlias = tuple[float, ...]
"""The numbers for one unit (an instance, a sentence, a verb), which are added up over the units."""

PRECISION_RECALL_F1 = ("precision", "recall", "f1")


def ratio(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def precision_recall_f1(correct: float, retrieved: float, relevant: float) -> dict[str, float]:
    return {
        "precision": ratio(correct, retrieved),
        "recall": ratio(correct, relevant),
        "f1": ratio(2 * correct, retrieved + relevant),
    }


def column_sums(units: Iterable[Sequence[float]], width: int) -> list[float]:
    """Return the sum of each column. It is rounded only once, so that the order of the units cannot change it."""
    rows = list(units)
    return [fsum(map(itemgetter(column), rows)) for column in range(width)]
