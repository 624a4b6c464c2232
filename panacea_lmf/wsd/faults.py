"""Counts what a reader mends or skips, so that each kind of fault is told once."""

from collections.abc import Callable
from dataclasses import dataclass, field

from panacea_lmf.wording import counted, listed, quoted


@dataclass
class _Tally:
    first_line: int
    count: int = 0
    examples: dict[str, None] = field(default_factory=dict)


class Faults:
    def __init__(self, line_at: Callable[[int], int]) -> None:
        self._line_at = line_at
        self._tallies: dict[tuple[str, str], _Tally] = {}

    def note(self, offset: int, wording: str, noun: str, example: str = "") -> None:
        """Count one fault. `{}` in the wording stands for the count and the noun."""
        if (wording, noun) not in self._tallies:
            self._tallies[wording, noun] = _Tally(self._line_at(offset))
        tally = self._tallies[wording, noun]
        tally.count += 1
        if example:
            tally.examples[example] = None

    def told(self) -> list[tuple[int, str]]:
        """The first line and the description of each kind, in the order of the file."""
        return sorted(
            (
                tally.first_line,
                wording.format(counted(tally.count, noun))
                + (f" ({listed(map(quoted, tally.examples), most=3)})" if tally.examples else ""),
            )
            for (wording, noun), tally in self._tallies.items()
        )
