"""What every scorer returns."""

from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

Row: TypeAlias = dict[str, str | float | None]
"""Values by column name: labels first, then figures."""


@dataclass(frozen=True, kw_only=True)
class SystemResult:
    """How one system did. Fractions are unrounded, from 0 to 1."""

    path: str
    rank: int
    """1 is best. Systems that tie share a rank."""
    scores: dict[str, float]
    details: Row
    """What else is known of the run, such as its team."""
    breakdowns: dict[str, list[Row]]
    """Tables, each under the name of what its rows stand for: `word`, `relation`, `verb`."""
    intervals: dict[str, tuple[float, float]]
    """The 95% bootstrap interval of each fraction. Empty unless a bootstrap was asked for."""
    p_values: dict[str, float]
    """The paired test of each fraction against the first system, for which it is empty."""


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """One or more systems, scored against the same gold data."""

    systems: tuple[SystemResult, ...]
    """In the order given."""
    signature: str
    """The scorer and its settings. Scores are comparable if these and the gold data agree."""
    fractions: tuple[str, ...]
    """The names of the scores and columns that are fractions. Other figures are counts or sums."""
    notices: tuple[str, ...]
    """What was skipped, assumed or found odd."""

    @property
    def scores(self) -> dict[str, float]:
        """The scores of the first system, which is often the only one."""
        return self.systems[0].scores

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return asdict(self)
