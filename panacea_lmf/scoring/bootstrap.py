"""Seeded bootstrap intervals and paired tests, for any score that is a function of summed counts."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from operator import mul
from random import Random
from typing import TypeAlias

from panacea_lmf.scoring.measures import Counts, column_sums

Units: TypeAlias = Mapping[Hashable, Counts]
Summarise: TypeAlias = Callable[[Sequence[float]], dict[str, float]]

_TAIL = 0.025
_ROUNDING_ERROR = 1e-12
# Drawing how often one kind of unit occurs costs about as much as drawing this many single units.
_UNITS_WORTH_A_BINOMIAL = 100


def intervals(units: Units, summarise: Summarise, resamples: int, seed: int) -> dict[str, tuple[float, float]]:
    """The 95% percentile interval of each score."""
    if not units:
        return {}
    samples = [summarise(sums) for sums in _resampled_sums(units.values(), resamples, seed)]
    cut = int(resamples * _TAIL)
    ordered = {name: sorted(sample[name] for sample in samples) for name in samples[0]}
    return {name: (values[cut], values[-1 - cut]) for name, values in ordered.items()}


def paired_p_values(first: Units, other: Units, summarise: Summarise, resamples: int, seed: int) -> dict[str, float]:
    """Return, for each score, the two-sided probability of so large a difference between equally good systems.

    A unit that only one system has counts as zeros for the other.
    """
    if not first and not other:
        return {}
    width = len(next(iter((first or other).values())))
    zeros = (0.0,) * width
    pairs = [first.get(unit, zeros) + other.get(unit, zeros) for unit in {**first, **other}]

    def differences(sums: Sequence[float]) -> dict[str, float]:
        baseline = summarise(sums[:width])
        return {name: value - baseline[name] for name, value in summarise(sums[width:]).items()}

    observed = differences(column_sums(pairs, 2 * width))
    as_extreme = dict.fromkeys(observed, 0)
    for sums in _resampled_sums(pairs, resamples, seed):
        for name, difference in differences(sums).items():
            # Resampled differences centre on the observed one; moved to zero, they show chance alone.
            as_extreme[name] += abs(difference - observed[name]) >= abs(observed[name]) - _ROUNDING_ERROR
    return {name: (count + 1) / (resamples + 1) for name, count in as_extreme.items()}


def _resampled_sums(units: Iterable[Counts], resamples: int, seed: int) -> Iterator[list[float]]:
    """The column sums of each resample. Units with equal counts are of one kind, and are drawn together."""
    random = Random(seed)
    kinds, sizes = zip(*sorted(Counter(units).items()), strict=True)
    columns = list(zip(*kinds, strict=True))
    few_kinds = len(kinds) * _UNITS_WORTH_A_BINOMIAL < sum(sizes)
    for drawn in (_draws_by_kind if few_kinds else _draws_by_unit)(random, sizes, resamples):
        yield [sum(map(mul, column, drawn)) for column in columns]


def _draws_by_unit(random: Random, sizes: Sequence[int], resamples: int) -> Iterator[list[int]]:
    population = [kind for kind, size in enumerate(sizes) for _ in range(size)]
    for _ in range(resamples):
        drawn = [0] * len(sizes)
        for kind in random.choices(population, k=len(population)):
            drawn[kind] += 1
        yield drawn


def _draws_by_kind(random: Random, sizes: Sequence[int], resamples: int) -> Iterator[list[int]]:
    for _ in range(resamples):
        draws_left = units_left = sum(sizes)
        drawn = []
        for size in sizes:
            drawn.append(_binomial(random, draws_left, size / units_left))
            draws_left -= drawn[-1]
            units_left -= size
        yield drawn


def _binomial(random: Random, trials: int, chance: float) -> int:
    """An exact draw in logarithmic time: the median of uniform draws has a beta distribution."""
    successes = 0
    while trials:
        middle = (trials + 1) // 2
        median = random.betavariate(middle, trials + 1 - middle)
        if median < chance:
            successes += middle
            trials -= middle
            chance = (chance - median) / (1 - median)
        else:
            trials = middle - 1
            chance /= median
    return successes
