"""Matches children against a content model in linear time, where a regular expression may backtrack for ever."""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

# A content model as expat gives it: kind, quantifier, name and parts.
Model: TypeAlias = tuple[int, int, str | None, tuple[Any, ...]]
EMPTY, ANY, MIXED, NAME, CHOICE, SEQUENCE = range(1, 7)
QUANTIFIERS = ("", "?", "*", "+")


class _Ends(NamedTuple):
    """The names that a part of a model can begin and end with, as sets of bits."""

    first: int
    last: int
    may_be_empty: bool


class Automaton:
    """Glushkov's construction: each name in the model is a state, and a bit of an integer. Bit 0 is the start."""

    def __init__(self, model: Model) -> None:
        self._following = [0]
        self._named: dict[str, int] = {}
        ends = self._add(model)
        self._following[0] = ends.first
        self._final = ends.last | ends.may_be_empty

    def accepts(self, runs: Iterable[tuple[str, int]]) -> bool:
        """Whether the model allows these names, each as many times over as is given with it."""
        states = 1
        for name, times in runs:
            for _ in range(times):
                before, states = states, 0
                for state in _bits(before):
                    states |= self._following[state]
                states &= self._named.get(name, 0)
                if states == before:
                    break
        return bool(states & self._final)

    def _add(self, model: Model) -> _Ends:
        kind, quantifier, name, parts = model
        first, last, may_be_empty = 0, 0, kind == SEQUENCE or not (name or parts)
        if name:
            first = last = 1 << len(self._following)
            self._following.append(0)
            self._named[name] = self._named.get(name, 0) | first
        for part in map(self._add, parts):
            if kind == SEQUENCE:
                self._link(last, part.first)
                first |= part.first if may_be_empty else 0
                last = part.last | (last if part.may_be_empty else 0)
                may_be_empty &= part.may_be_empty
            else:
                first, last, may_be_empty = first | part.first, last | part.last, may_be_empty or part.may_be_empty
        if QUANTIFIERS[quantifier] in ("*", "+"):
            self._link(last, first)
        return _Ends(first, last, may_be_empty or QUANTIFIERS[quantifier] in ("?", "*"))

    def _link(self, sources: int, targets: int) -> None:
        for state in _bits(sources):
            self._following[state] |= targets


def _bits(number: int) -> Iterable[int]:
    while number:
        place = number.bit_length() - 1
        yield place
        number ^= 1 << place
