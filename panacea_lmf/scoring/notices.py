"""Collects what a scorer has to say, so that a thousand skipped lines make one notice."""

from collections.abc import Iterator
from dataclasses import dataclass

from panacea_lmf.wording import counted


@dataclass
class _Occurrences:
    first: str
    number: int = 0


class Notices:
    def __init__(self) -> None:
        self._entries: dict[str | tuple[str, str, str], _Occurrences] = {}

    def add(self, notice: str) -> None:
        self._entries.setdefault(notice, _Occurrences(notice))

    def count(self, path: str, noun: str, remark: str, place: str, number: int = 1) -> None:
        """Adds to a notice such as `run1: 3 repeated lines ignored (first: line 12)`."""
        if number:
            self._entries.setdefault((path, noun, remark), _Occurrences(place)).number += number

    def nothing_attempted(self, path: str) -> None:
        self.add(f"{path}: nothing in the gold data is attempted, so the score is 0")

    def __iter__(self) -> Iterator[str]:
        for entry, seen in self._entries.items():
            if isinstance(entry, str):
                yield entry
            else:
                path, noun, remark = entry
                place = seen.first if seen.number == 1 else f"first: {seen.first}"
                yield f"{path}: {counted(seen.number, noun)} {remark} ({place})"
