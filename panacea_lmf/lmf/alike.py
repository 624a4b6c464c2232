"""Works something out once for all the entries that look alike."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from panacea_lmf.lmf.node import Node

_Result = TypeVar("_Result")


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
        if look not in self._results:
            self._results[look] = self._work(node)
        return self._results[look]
