"""The remarks that all scorers make."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TypeVar

from panacea_lmf.log import Log
from panacea_lmf.wording import quoted

_System = TypeVar("_System")


def note_nothing_attempted(log: Log, path: str) -> None:
    log.note(f"{path}: nothing in the gold data is attempted, so the score is 0")


def count_near_misses(log: Log, path: str, gold_labels: Iterable[str], run_labels: Iterable[str]) -> None:
    """Labels are compared exactly, so report a label of the system that differs from gold only in its case."""
    expected = set(gold_labels)
    by_folded = {label.casefold(): label for label in sorted(expected)}
    for label, number in Counter(run_labels).items():
        if label not in expected and label.casefold() in by_folded:
            place = f"{quoted(label)} for {quoted(by_folded[label.casefold()])}"
            log.count(path, "label", "in another case than in gold, and so wrong", place, number)


def counting_apart(log: Log, systems: Iterable[_System]) -> Iterator[_System]:
    """Start the counts again for each system, since two files may have the same name."""
    for system in systems:
        log.close_counts()
        yield system
