"""Fills templates from a corpus. A set of instances is an integer with one bit for each."""

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from panacea_lmf.errors import UsageError
from panacea_lmf.wsd.context import IN_BAG, Context
from panacea_lmf.wsd.rules import Condition, Template

_MOST_FILLINGS = 2_000_000


class Candidate(NamedTuple):
    """A template with its variables filled, and the instances where its conditions hold."""

    template: Template
    values: tuple[str, ...]
    covered: int

    def conditions(self) -> tuple[Condition, ...]:
        slots = zip(self.template.conditions, self.values, strict=True)
        return tuple(dict.fromkeys(Condition(slot.feature, value, slot.offsets) for slot, value in slots))


class _Column(NamedTuple):
    """One feature at one set of offsets, looked up either way."""

    values_in: list[list[str]]
    instances_with: dict[str, int]


def bits(instances: int) -> Iterator[int]:
    """The number of each instance in the set, from the lowest."""
    while instances:
        lowest = instances & -instances
        yield lowest.bit_length() - 1
        instances ^= lowest


def index_by(values_of_each: Iterable[Iterable[str]]) -> dict[str, int]:
    """The instances that have each value, in the order in which the values first appear."""
    index: dict[str, int] = {}
    for number, values in enumerate(values_of_each):
        bit = 1 << number
        for value in values:
            index[value] = index.get(value, 0) | bit
    return index


def find_candidates(
    contexts: Sequence[Context], templates: Iterable[Template], least: int, bag: Container[str] | None
) -> list[Candidate]:
    """Return the candidate rules. If the corpus cannot distinguish several, that of the earliest template is kept."""
    distinct: dict[tuple[int, bool], Candidate] = {}
    for candidate in fillings(contexts, templates, least, bag):
        distinct.setdefault((candidate.covered, candidate.template.from_any_sense), candidate)
    return list(distinct.values())


def fillings(
    contexts: Sequence[Context], templates: Iterable[Template], least: int, bag: Container[str] | None = None
) -> Iterator[Candidate]:
    """Every filling that holds in at `least` that many contexts. `bag` limits the words of `inBag`."""

    @cache
    def column(feature: str, offsets: tuple[int, ...]) -> _Column:
        values_in = [list(context.values(feature, offsets)) for context in contexts]
        if feature == IN_BAG and bag is not None:
            values_in = [[word for word in words if word in bag] for words in values_in]
        return _Column(values_in, index_by(values_in))

    for template in templates:
        found = [Candidate(template, (), (1 << len(contexts)) - 1)]
        for slot in template.conditions:
            found = _extended(found, slot, column(slot.feature, slot.offsets), least)
        yield from found


def _extended(partial: list[Candidate], slot: Condition, column: _Column, least: int) -> list[Candidate]:
    """The candidates with one more condition filled."""
    extended: list[Candidate] = []
    for candidate in partial:
        template, values, covered = candidate
        extended += [
            Candidate(template, (*values, value), both)
            for value in _choices(candidate, slot, column)
            if (both := covered & column.instances_with.get(value, 0)).bit_count() >= least
        ]
        if len(extended) > _MOST_FILLINGS:
            features = " & ".join(condition.feature for condition in template.conditions)
            raise UsageError(
                f"the template with {features} can be filled in over {_MOST_FILLINGS:,} ways",
                remedy="Give it fewer conditions or fewer positions, or raise --min-score.",
            )
    return extended


def _choices(candidate: Candidate, slot: Condition, column: _Column) -> Iterable[str]:
    if not slot.is_variable:
        return [slot.value]
    if not candidate.values:
        return column.instances_with
    for earlier, value in zip(candidate.template.conditions, candidate.values, strict=False):
        if earlier.is_variable and earlier.value == slot.value:
            return [value]
    return {value: None for instance in bits(candidate.covered) for value in column.values_in[instance]}
