"""Counts what a lexicon gets right at any threshold, and finds the best one."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction

from panacea_lmf.scoring.measures import Counts, precision_recall_f1, ratio
from panacea_lmf.scoring.results import Row

# The columns of a unit: right, retrieved and relevant; then for classes right, decided and asked.
WIDTH = 6
_MOST_ROWS = 12
_CLASS_STEPS = [step / 10 for step in range(10)]


def summary(sums: Sequence[float], with_classes: bool) -> dict[str, float]:
    correct, retrieved, relevant, right, decided, asked = sums
    scores = precision_recall_f1(correct, retrieved, relevant)
    if with_classes:
        scores |= {"accuracy": ratio(right, decided), "unknown": ratio(asked - decided, asked)}
    return scores | {"correct": round(correct), "in_system": round(retrieved), "in_gold": round(relevant)}


def class_counts(is_member: bool, score: float, threshold: float) -> Counts:
    """Count as `classes filter` does: yes strictly above the threshold, and no strictly below its negative."""
    yes, no = score > threshold, score < -threshold
    return yes and is_member, yes, is_member, yes if is_member else no, yes or no, 1


class Curve:
    """The frequencies or class scores of the system's answers, separated by whether the gold lexicon agrees."""

    def __init__(
        self,
        figures: Iterable[tuple[bool, float]],
        relevant: int,
        is_class: bool,
        dissent: Sequence[tuple[bool, float, float]] = (),
    ) -> None:
        """`dissent` has the highest and the lowest score of each word that also has a lower, negative one."""
        self._dissent = [
            (
                sorted(-low for own, _, low in dissent if own == side),
                sorted(min(abs(high), -low) for own, high, low in dissent if own == side),
            )
            for side in (False, True)
        ]
        pairs = list(figures)
        self._right = sorted(figure for in_gold, figure in pairs if in_gold)
        self._wrong = sorted(figure for in_gold, figure in pairs if not in_gold)
        self._relevant = relevant
        self._is_class = is_class

    def counts(self, threshold: float) -> Counts:
        right, wrong = self._right, self._wrong
        cut = bisect_right if self._is_class else bisect_left  # a minimum frequency keeps its equals
        correct = len(right) - cut(right, threshold)
        retrieved = correct + len(wrong) - cut(wrong, threshold)
        if not self._is_class:
            return correct, retrieved, self._relevant, 0, 0, 0
        # A lower score says no while the threshold is below it, and the highest says nothing.
        true_no, false_no = (
            bisect_left(highest, -threshold) + bisect_right(silent, threshold) - bisect_right(lowest, threshold)
            for highest, (lowest, silent) in zip((wrong, right), self._dissent, strict=True)
        )
        decided = retrieved + true_no + false_no
        return correct, retrieved, self._relevant, correct + true_no, decided, len(right) + len(wrong)

    def row(self, threshold: float) -> Row:
        return {**summary(self.counts(threshold), self._is_class)}

    def best(self) -> float | None:
        """Return the lowest threshold that has the highest F, or None if there are no values to cut by."""
        return max(self._candidates(), key=self._merit, default=None)

    def table(self, level: str) -> list[Row]:
        """A spread of thresholds, with the best among them."""
        best, candidates = self.best(), self._candidates()
        if best is None:
            return []
        shown = _CLASS_STEPS if self._is_class else _spread(candidates)
        return [
            {"level": level, "best": "best" if value == best else "", "threshold": value, **self.row(value)}
            for value in sorted({*shown, best})
        ]

    def _candidates(self) -> list[float]:
        """The counts change only at a value that occurs."""
        figures = {figure for figure in (*self._right, *self._wrong) if math.isfinite(figure)}
        if self._is_class:
            return sorted({0.0, *(score for score in figures if 0 < score < 1)}) if any(figures) else []
        return sorted(figures)

    def _merit(self, threshold: float) -> Fraction:
        correct, retrieved, relevant, *_ = map(int, self.counts(threshold))
        return Fraction(correct, retrieved + relevant or 1)


def _spread(values: list[float]) -> list[float]:
    if len(values) <= _MOST_ROWS:
        return values
    return [values[step * (len(values) - 1) // (_MOST_ROWS - 1)] for step in range(_MOST_ROWS)]
