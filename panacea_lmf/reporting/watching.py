"""Lets the counts, the checks and the page share one pass over a lexicon."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from panacea_lmf.lmf.node import Event, Node, Step
from panacea_lmf.lmf.reader import Document


class Watched(Document):
    """A document that is read once, with observers. It then keeps its name and encoding, but no events."""

    def __init__(self, document: Document, observers: Sequence[Callable[[Step, Node], None]]) -> None:
        self._watched = document
        self._events_left = self._observed(observers)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._watched, name)

    def as_written(self) -> Document:
        return self

    def __iter__(self) -> Iterator[Event]:
        return self._events_left

    def _observed(self, observers: Sequence[Callable[[Step, Node], None]]) -> Iterator[Event]:
        for event in self._watched:
            for observe in observers:
                observe(*event)
            yield event
