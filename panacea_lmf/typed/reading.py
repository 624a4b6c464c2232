"""What the three readers share."""

import copy
import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.lexicon.features import lemma_of, normal, part_of_speech_of, right_names, value_of
from panacea_lmf.lexicon.frame_index import named_frames
from panacea_lmf.lexicon.identity import HeadwordFinder
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import MARKS, MEASURE, roles_of
from panacea_lmf.lexicon.scope import (
    Context,
    by_scope,
    feature_groups_of,
    inner_domain,
    language_of,
    marks_of,
    pairs_at,
    real_domain,
)
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.lmf.syntax import MAX_DEPTH
from panacea_lmf.log import Log
from panacea_lmf.typed.features import Features, Metadata, metadata_of
from panacea_lmf.wording import quoted

_Record = TypeVar("_Record")
_Value = TypeVar("_Value")
_NO_CONTEXT = Context()


@dataclass(frozen=True, slots=True)
class Origin:
    """The element that a record was read from. A writer takes from it what the record does not model."""

    lexicon: Lexicon
    node: Node
    context: Context
    """What the element inherits."""

    def __deepcopy__(self, memo: object) -> Self:
        return self


def origin_field() -> Origin | None:
    return field(default=None, repr=False, compare=False, kw_only=True)


def language_field() -> str | None:
    """A BCP 47 tag. Where a new record has none, a writer gives it that of its metadata."""
    return field(default=None, compare=False, kw_only=True)


class Sourced:
    features: Features

    @property
    def sources(self) -> list[str]:
        """The values of its `source` features."""
        return Features(self.features).get_all("source")


class Fields:
    """Takes the features that a record has fields for out of a node, and keeps the rest.

    It raises DataError for a value of the wrong type, and for a reference that cannot be followed.
    """

    def __init__(self, lexicon: Lexicon, node: Node, context: Context = _NO_CONTEXT) -> None:
        self.origin = Origin(lexicon, node, context)
        self.id = node.attrs.get("id")
        self._node = node
        self._names = right_names(node.names)
        self._taken: set[int] = set()
        self._further: list[Pair] = []

    def of(self, node: Node, context: Context = _NO_CONTEXT) -> Self:
        """Return the fields of another element of the same lexicon."""
        return type(self)(self.origin.lexicon, node, context)

    def frames(self) -> list[Node]:
        """Return the frames of a SyntacticBehaviour."""
        return self.origin.lexicon.frames.frames_of(self.origin.node)

    def parent_frames(self, depth: int) -> list[Node]:
        """Return the frames that a frame inherits from. `depth` counts the frames that inherit from this one."""
        lexicon, frame = self.origin.lexicon, self.origin.node
        if depth > MAX_DEPTH:
            cause = f"this frame inherits from itself, or through more than {MAX_DEPTH} others"
            raise DataError(cause, path=lexicon.name, line=frame.line, remedy="Remove one of the links.")
        return lexicon.frames.parents_of(frame)

    @property
    def language(self) -> str | None:
        return language_of(self.origin.node, self.origin.context.language) or None

    @property
    def inner(self) -> Context:
        """What the children inherit."""
        context = self.origin.context
        return Context(context.language, inner_domain(self.origin.node, context.domain))

    def children(self, tag: str) -> list[Self]:
        """A child that has several scopes is there once for each."""
        return [fields for child in self.origin.node.find_all(tag) for fields in self.of_child(child)]

    def of_child(self, child: Node) -> list[Self]:
        """Return the fields of a child, once for each of its scopes."""
        inner = self.inner
        scoped = by_scope(child, inner.domain)
        return [self.of(node, inner) for node in (scoped if len(scoped) > 1 else [child])]

    def domain(self) -> str | None:
        own = self.text("domain")
        return (self.origin.context.domain if own is None else real_domain(own)) or None

    def keep_to_first_scope(self) -> None:
        """Limit the fields to the first scope. The other feature groups follow in `features`, each after its domain."""
        node = self._node
        common, scoped, is_ordered = feature_groups_of(node, self.origin.context.domain)
        if len(scoped) > 1 or is_ordered:
            figures = {place for place, (_, role) in enumerate(roles_of(node)) if role <= MEASURE}
            (first, places), *others = scoped
            traits = [place for place in places if place not in figures]
            if is_ordered and traits:
                others.insert(0, (first, tuple(traits)))
            own = pairs_at(node, [*(common if is_ordered else traits), *(at for at in places if at in figures)])
            self._node = node.with_features([*own, *marks_of(first)])
            self._names = right_names(self._node.names)
            for scope, places in others:
                self._further += [
                    *marks_of(scope),
                    *pairs_at(node, [at for at in places if is_ordered or at in figures]),
                ]

    def text(self, name: str) -> str | None:
        if name not in self._names:
            return None
        place = self._names.index(name)
        # A conflicting value must stay in its feature group.
        if name in MARKS or self._names.count(name) == 1 or not feature_groups_of(self._node, "").is_ordered:
            self._taken.add(place)
        return self._node.values[place]

    def parsed(self, name: str, parse: Callable[[str], _Value | None], wanted: str = "a number") -> _Value | None:
        text = self.text(name)
        if text is None:
            return None
        value = parse(text)
        if value is None:
            raise DataError(
                f"{name} is {quoted(text)}, not {wanted}",
                path=self.origin.lexicon.name,
                line=self._node.line_at(self._names.index(name)),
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
        pairs = enumerate(zip(self._names, self._node.values, strict=True))
        return tuple.__new__(Features, [pair for place, pair in pairs if place not in self._taken] + self._further)


class TolerantFields(Fields):
    """Raises no error, so that a lexicon with errors can still be shown. A bad value stays among the other features."""

    def frames(self) -> list[Node]:
        return self.origin.lexicon.frames.look_up(*named_frames(self.origin.node)).found

    def parent_frames(self, depth: int) -> list[Node]:
        """Give all the ancestors as parents of the first frame, so that a cycle does no harm."""
        return [] if depth else self.origin.lexicon.frames.look_up_ancestors(self.origin.node).found

    def parsed(self, name: str, parse: Callable[[str], _Value | None], wanted: str = "a number") -> _Value | None:
        if name in self._names and parse(self._node.values[self._names.index(name)]) is None:
            return None
        return super().parsed(name, parse, wanted)


class Reader(ABC, Generic[_Record]):
    """Streams the records of a lexicon, as often as it is iterated.

    What entries refer to comes after them, so the file is read once on opening. A pipe or an open file is
    copied to a temporary file, which lasts as long as the reader and its records do.
    """

    metadata: Metadata

    @checked
    def __init__(self, source: Source, *, mapping: Source | None = None) -> None:
        self._open(source, mapping, NO_CHOICE)

    def _open(self, source: Source, mapping: Source | None, classes: ClassChoice) -> None:
        with ExitStack() as stack:
            self._lexicon = stack.enter_context(open_lexicon(source, mapping, Log(), classes)).scan()
            self._lexicon = copy.copy(self._lexicon)  # `stack` refers to the original, and would keep it alive
            weakref.finalize(self._lexicon, stack.pop_all().close)
        self.metadata = metadata_of(self._lexicon)

    def __iter__(self) -> Iterator[_Record]:
        for _, _, context, entry in self._lexicon.entries():
            if self._wants(entry, context):
                yield self._record(Fields(self._lexicon, entry, context))

    def __contains__(self, wanted: object) -> bool:
        """Return whether a record has this lemma, in any spelling, or equals this record. This reads the file."""
        if not isinstance(wanted, str):
            return any(record == wanted for record in self)
        lemma, find_headword = normal(wanted), HeadwordFinder()
        return any(
            lemma in find_headword(entry, "").spellings and self._wants(entry, context)
            for _, _, context, entry in self._lexicon.entries()
        )

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._lexicon.name!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        """No file stays open between iterations, so `with` is a matter of taste."""

    @abstractmethod
    def _wants(self, entry: Node, context: Context) -> bool: ...

    @abstractmethod
    def _record(self, fields: Fields) -> _Record: ...
