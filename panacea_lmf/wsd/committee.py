"""Turns the opinions of a committee's members into one answer."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.rules import Expert, Opinion

Combine: TypeAlias = Literal["vote", "union"]

# A member that found no clue repeats the most common sense. With equal votes, such members would
# outvote the one that did find a clue. Here it takes three of them.
DEFAULT_VOTES = 2
CLUE_VOTES = 5


def check_combine(combine: str) -> None:
    if combine not in ("vote", "union"):
        raise UsageError(f"cannot combine by {quoted(combine)}", remedy="Use vote or union.")


def consult(members: Iterable[Expert], context: Context) -> list[Opinion]:
    """The opinions of the members that have one."""
    return [opinion for expert in members if (opinion := expert.opinion(context))]


def combined(opinions: Sequence[Opinion], combine: Combine) -> tuple[str, ...]:
    """Return every member's sense, or the one with most votes. In a tie, the earliest member wins."""
    votes: Counter[str] = Counter()
    for opinion in opinions:
        votes[opinion.sense] += DEFAULT_VOTES if opinion.is_default else CLUE_VOTES
    return tuple(votes) if combine == "union" else tuple(sense for sense, _ in votes.most_common(1))
