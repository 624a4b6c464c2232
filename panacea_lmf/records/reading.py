"""What the three readers share."""

import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.features import lemma_of, part_of_speech_of, right_names, value_of
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.records.features import Features, Metadata, metadata_of
from panacea_lmf.wording import quoted

_Record = TypeVar("_Record")
_Value = TypeVar("_Value")


@dataclass(frozen=True, slots=True)
class Origin:
    """The element that a record was read from. A writer takes from it what the record does not model."""

    survey: Survey
    node: Node

    def __deepcopy__(self, memo: object) -> Self:
        return self


def origin_field() -> Origin | None:
    return field(default=None, repr=False, compare=False, kw_only=True)


class Fields:
    """Takes the features that a record has fields for out of a node, and keeps the rest."""

    def __init__(self, survey: Survey, node: Node) -> None:
        self.origin = Origin(survey, node)
        self.id = node.attrs.get("id")
        self._names = right_names(node.names)
        self._taken: set[int] = set()

    def text(self, name: str) -> str | None:
        if name not in self._names:
            return None
        place = self._names.index(name)
        self._taken.add(place)
        return self.origin.node.values[place]

    def parsed(self, name: str, parse: Callable[[str], _Value | None], wanted: str = "a number") -> _Value | None:
        text = self.text(name)
        if text is None:
            return None
        value = parse(text)
        if value is None:
            raise DataError(
                f"{name} is {quoted(text)}, not {wanted}",
                path=self.origin.survey.name,
                line=self.origin.node.line_at(self._names.index(name)),
                remedy="Correct it; `panacea-lmf validate` lists every such value.",
            )
        return value

    def headword(self) -> tuple[str, str | None]:
        """An entry's lemma and part of speech."""
        entry = self.origin.node
        lemma = lemma_of(entry)
        if value_of(entry, "writtenForm") == lemma:
            self.text("writtenForm")
        self.text("partOfSpeech")
        return lemma, part_of_speech_of(entry)

    def rest(self) -> Features:
        pairs = enumerate(zip(self._names, self.origin.node.values, strict=True))
        return tuple.__new__(Features, [pair for place, pair in pairs if place not in self._taken])


class Reader(ABC, Generic[_Record]):
    """Streams the records of a lexicon, as often as it is iterated.

    What entries refer to comes after them, so the file is read once on opening. A pipe or an open file is
    copied to a temporary file, which lasts as long as the reader and its records do.
    """

    metadata: Metadata

    def __init__(self, source: Source) -> None:
        self._open(source, ())

    def _open(self, source: Source, classes: Collection[str]) -> None:
        with ExitStack() as stack:
            self._survey = Survey(stack.enter_context(rereadable(source)), classes)
            weakref.finalize(self._survey, stack.pop_all().close)
        self.metadata = metadata_of(self._survey.outline)

    def __iter__(self) -> Iterator[_Record]:
        return (self._record(entry) for _, entry in self._survey.entries() if self._wants(entry))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        """No file stays open between iterations, so `with` is a matter of taste."""

    @abstractmethod
    def _wants(self, entry: Node) -> bool: ...

    @abstractmethod
    def _record(self, entry: Node) -> _Record: ...
