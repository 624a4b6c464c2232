"""Collects what a scorer has to say, so that a thousand skipped lines make one notice."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TypeVar

from panacea_lmf.wording import counted, quoted

_System = TypeVar("_System")


class Notices:
    def __init__(self) -> None:
        self._said: dict[str, None] = {}
        self._numbers: Counter[tuple[str, str, str]] = Counter()
        self._first_places: dict[tuple[str, str, str], str] = {}

    def add(self, notice: str) -> None:
        self._said[notice] = None

    def count(self, path: str, noun: str, remark: str, place: str, number: int = 1) -> None:
        """Adds to a notice such as `run1: 3 repeated lines ignored (first: line 12)`."""
        if number:
            self._numbers[path, noun, remark] += number
            self._first_places.setdefault((path, noun, remark), place)

    def nothing_attempted(self, path: str) -> None:
        self.add(f"{path}: nothing in the gold data is attempted, so the score is 0")

    def count_near_misses(self, path: str, gold_labels: Iterable[str], run_labels: Iterable[str]) -> None:
        """Labels are compared exactly, so say where only the case stands between a run and its credit."""
        expected = set(gold_labels)
        by_folded = {label.casefold(): label for label in sorted(expected)}
        for label, number in Counter(run_labels).items():
            if label not in expected and label.casefold() in by_folded:
                place = f"{quoted(label)} for {quoted(by_folded[label.casefold()])}"
                self.count(path, "label", "in another case than in gold, and so wrong", place, number)

    def counting_apart(self, systems: Iterable[_System]) -> Iterator[_System]:
        """Starts the counts afresh for each system, as two files may have one name."""
        for system in systems:
            self._close_counts()
            yield system

    def __iter__(self) -> Iterator[str]:
        self._close_counts()
        return iter(self._said)

    def _close_counts(self) -> None:
        for (path, noun, remark), number in self._numbers.items():
            place = self._first_places[path, noun, remark]
            self.add(f"{path}: {counted(number, noun)} {remark} ({'first: ' if number > 1 else ''}{place})")
        self._numbers.clear()
        self._first_places.clear()
