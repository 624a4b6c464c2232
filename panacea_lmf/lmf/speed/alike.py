"""Works something out once for all the entries that look alike."""

from collections.abc import Callable, Hashable, Sequence
from operator import itemgetter
from typing import Any, Generic, TypeVar

from panacea_lmf.lmf.node import Node

_Result = TypeVar("_Result")
_MOST_STRUCTURES = 1 << 14


class OnceForAlike(Generic[_Result]):
    """A function of a node that is run only for the first of those that look alike.

    Nodes of one file look alike where they have the same elements, attribute names, number of features and layout
    of lines. So the function must not depend on any value, nor on the name of a feature.
    """

    def __init__(self, work: Callable[[Node], _Result]) -> None:
        self._work = work
        self._results: dict[Hashable, _Result] = {}

    def __call__(self, node: Node) -> _Result:
        look = node.look
        if look is None:
            return self._work(node)
        try:
            return self._results[look]
        except KeyError:
            pass
        result = self._results[look] = self._work(node)
        return result

    def if_alike(self, node: Node) -> _Result | None:
        """Return the shared result, or None for a node that is like no other, for which it is not worth calculating."""
        if node.look in self._results:
            return self._results[node.look]
        return None if node.look is None else self(node)


class FirstOfStructure:
    """Tells whether an entry is the first with its elements and feature names, so that work on names is done once."""

    def __init__(self) -> None:
        self._seen: set[Hashable] = set()

    def __call__(self, entry: Node) -> bool:
        structure = entry.structure()
        if structure in self._seen:
            return False
        if structure is not None and len(self._seen) < _MOST_STRUCTURES:
            self._seen.add(structure)
        return True


class OncePerStructure(Generic[_Result]):
    """Remembers the result of a function for entries that have the same elements, attribute names and feature names."""

    def __init__(self, work: Callable[[Node], _Result]) -> None:
        self._work = work
        self._results: dict[Hashable, _Result] = {}

    def __call__(self, entry: Node) -> _Result:
        structure = entry.structure()
        if structure is None:
            structure = tuple([(node.tag, node.names, len(node.children), *node.attrs) for node in entry.walk()])
        result = self._results.get(structure)
        if result is None:
            if len(self._results) >= _MOST_STRUCTURES:
                self._results.clear()
            result = self._results[structure] = self._work(entry)
        return result


def picker_of(places: Sequence[int]) -> Callable[[Sequence[Any]], Any]:
    """Return a fast function that takes the elements at these indexes, as a sequence even if there is only one."""
    if len(places) > 1:
        return itemgetter(*places)
    return itemgetter(slice(places[0], places[0] + 1) if places else slice(0))
