"""What `merge` and `diff` return."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from panacea_lmf.errors import DataError


@dataclass(slots=True)
class Place:
    path: str
    line: int


@dataclass(slots=True)
class Claim:
    """A value, and where it stands."""

    value: str
    path: str
    line: int


@dataclass(slots=True)
class Conflict:
    """Several values for the same thing in the same domain."""

    entry: str
    """The lemma; empty outside the entries."""
    element: str
    """The element that has the values, with its frame if it is a behaviour."""
    feature: str
    domain: str
    values: tuple[Claim, ...]
    resolved: str | None
    """The value that was written; None where all were kept."""


@dataclass(slots=True)
class Ambiguity:
    """Elements that might be the same thing, and were kept apart."""

    entry: str
    element: str
    cause: str
    places: tuple[Place, ...]


@dataclass(frozen=True, kw_only=True)
class MergeReport:
    inputs: tuple[str, ...]
    input_entries: tuple[int, ...]
    """How many entries each input has."""
    entries: int
    matched_entries: int
    """How many of the entries were in several inputs."""
    dropped_entries: int
    """How many entries an intersection left out."""
    frames: int
    matched_frames: int
    conflicts: tuple[Conflict, ...]
    ambiguities: tuple[Ambiguity, ...]
    warnings: tuple[str, ...]
    """What a person must decide, such as whether the licences allow the merge."""
    notices: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `--report` writes."""
        return asdict(self)


class MergeConflictError(DataError):
    """A merge was told to fail on conflicts, and met some. Its `report` lists them all."""

    report: MergeReport


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    action: Literal["added", "removed", "changed"]
    kind: Literal["entry", "frame", "class", "value", "element"]
    """A `frame` is one of the lexicon's, or an entry's behaviour. An `element` is any other, such as a Sense."""
    entry: str
    """The lemma; empty outside the entries."""
    part_of_speech: str
    element: str
    """The element that came or went, or that has the value; empty for the entry itself."""
    feature: str
    domain: str
    old: str | None
    new: str | None
    old_line: int | None
    new_line: int | None


@dataclass(frozen=True, kw_only=True)
class DiffReport:
    old: str
    new: str
    changes: tuple[Change, ...]
    notices: tuple[str, ...]

    @property
    def same(self) -> bool:
        return not self.changes

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return {"same": self.same, **asdict(self)}
