"""Turns what a scorer counted for each system into one ranked, signed `Evaluation`."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from panacea_lmf.errors import UsageError
from panacea_lmf.files.source import Source, refuse_stdin_twice
from panacea_lmf.log import Log
from panacea_lmf.scoring.bootstrap import Summarise, Units, intervals, paired_p_values
from panacea_lmf.scoring.results import Evaluation, Row, SystemResult
from panacea_lmf.version import VERSION

# Sums taken along different routes may differ in their last bits, which must not break a tie.
_RANKING_DIGITS = 12


@dataclass(frozen=True)
class Scorer:
    name: str
    summarise: Summarise
    """The scores, given the column sums of the units' counts."""
    ranked_by: tuple[str, ...]
    fractions: tuple[str, ...]


@dataclass(frozen=True)
class Tally:
    """What a scorer counted for one system."""

    path: str
    scores: dict[str, float]
    units: Units
    """What the bootstrap resamples. A unit has the same key in every system."""
    breakdowns: dict[str, list[Row]]
    details: Row = field(default_factory=dict)


def check_call(gold: Source, systems: Sequence[Source], bootstrap: int) -> None:
    """Refuse a wrong call before any file is read."""
    if not systems:
        raise UsageError("there is no system to score", remedy="Name at least one after the gold data.")
    if any(isinstance(system, list | tuple) for system in systems):
        raise UsageError("the systems are in a list", remedy="Pass each as an argument: score(gold, *runs).")
    refuse_stdin_twice([gold, *systems])
    if bootstrap < 0:
        raise UsageError("the number of resamples is negative", remedy="1000 is usual.")


def compare(
    scorer: Scorer,
    tallies: Sequence[Tally],
    *,
    settings: Mapping[str, str | bool],
    log: Log,
    bootstrap: int,
    seed: int,
) -> Evaluation:
    def fractions_of(sums: Sequence[float]) -> dict[str, float]:
        return {name: value for name, value in scorer.summarise(sums).items() if name in scorer.fractions}

    merits = [[round(tally.scores[name], _RANKING_DIGITS) for name in scorer.ranked_by] for tally in tallies]
    first = tallies[0]
    systems = tuple(
        SystemResult(
            path=tally.path,
            rank=1 + sum(rival > merit for rival in merits),
            scores=tally.scores,
            details=tally.details,
            breakdowns=tally.breakdowns,
            intervals=intervals(tally.units, fractions_of, bootstrap, seed) if bootstrap else {},
            p_values=paired_p_values(first.units, tally.units, fractions_of, bootstrap, seed)
            if bootstrap and tally is not first
            else {},
        )
        for tally, merit in zip(tallies, merits, strict=True)
    )
    if bootstrap:
        settings = {**settings, "bootstrap": str(bootstrap), "seed": str(seed)}
    return Evaluation(
        systems=systems,
        signature=_signature(scorer.name, settings),
        fractions=scorer.fractions,
        notices=tuple(log.finish()),
    )


def fingerprint(resource: Mapping[str, object]) -> str:
    """Names a sense map or an ontology in a signature by what it says, not by how it was saved."""
    return hashlib.sha256(ascii(sorted(resource.items())).encode()).hexdigest()[:8] if resource else "none"


def _signature(scorer: str, settings: Mapping[str, str | bool]) -> str:
    fields = {"scorer": scorer, **settings, "version": VERSION}
    words: dict[str | bool, str] = {True: "yes", False: "no"}
    return "|".join(f"{name}:{words.get(value, value)}" for name, value in fields.items())
