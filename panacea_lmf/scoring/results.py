"""What every scorer returns."""

from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from panacea_lmf.display import shown_as_table

Row: TypeAlias = dict[str, str | float | None]
"""Values by column name: labels first, then numbers."""


@shown_as_table()
@dataclass(frozen=True, kw_only=True)
class SystemResult:
    """The scores of one system. Fractions are from 0 to 1, and are not rounded.

    Attributes:
        path, scores: The file of the system, and each score by its name.
        rank: 1 is best. Systems that tie have the same rank.
        details: What else is known about the system, such as its team.
        breakdowns: Tables of scores, each under the name of its rows, such as `word` or `verb`.
        intervals: The 95% bootstrap interval of each fraction. It is empty without `bootstrap`.
        p_values: The paired test of each fraction against the first system. It is empty for the first system.
    """

    path: str
    rank: int
    scores: dict[str, float]
    details: Row
    breakdowns: dict[str, list[Row]]
    intervals: dict[str, tuple[float, float]]
    p_values: dict[str, float]


@shown_as_table("scores")
@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """The scores of one or more systems on the same gold data.

    Attributes:
        systems: A `SystemResult` for each system, in the order given.
        signature: The scorer and its settings. Two scores can be compared if this and the gold data are the same.
        fractions: The names of the scores and columns that are fractions. The others are counts or sums.
        notices: What was skipped or assumed, and what looks wrong.
    """

    systems: tuple[SystemResult, ...]
    signature: str
    fractions: tuple[str, ...]
    notices: tuple[str, ...]

    @property
    def scores(self) -> dict[str, float]:
        """The scores of the first system, which is often the only one."""
        return self.systems[0].scores

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON that `--format json` prints, as a dict."""
        return asdict(self)
