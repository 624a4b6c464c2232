"""What `merge` and `diff` return."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from panacea_lmf.display import short_repr, shown_as_table
from panacea_lmf.errors import DataError


@dataclass(slots=True)
class Place:
    """The `path` of a file, and a `line` in it."""

    path: str
    line: int


@dataclass(slots=True)
class Claim:
    """One of the values in a `Conflict`: the `value`, and the `path` and the `line` where it was found."""

    value: str
    path: str
    line: int


@dataclass(slots=True)
class Conflict:
    """Several values for the same thing in the same domain.

    Attributes:
        entry: The lemma. It is empty outside the entries.
        element: The element that has the values. A verb-frame pair is given with its frame.
        feature, domain: The name of the feature, and its domain.
        values: A `Claim` for each value.
        resolved: The value that was written, or None if all were kept.
    """

    entry: str
    element: str
    feature: str
    domain: str
    values: tuple[Claim, ...]
    resolved: str | None


@dataclass(slots=True)
class Ambiguity:
    """Elements of a merge that may be the same thing. They were kept apart.

    Attributes:
        entry: The lemma. It is empty outside the entries.
        element: The name of the elements.
        cause: Why they could not be matched.
        places: A `Place` for each element.
    """

    entry: str
    element: str
    cause: str
    places: tuple[Place, ...]


@shown_as_table(items="conflicts", columns=("entry", "element", "feature", "domain", "resolved"))
@dataclass(frozen=True, kw_only=True)
class MergeReport:
    """What `merge` did.

    Attributes:
        inputs, input_entries: The name of each input, and its number of entries.
        entries, frames: How many the result has.
        matched_entries, matched_frames: How many of those were in several inputs.
        dropped_entries: How many entries an intersection left out.
        conflicts, ambiguities: Each `Conflict` and each `Ambiguity`.
        warnings: What you must decide, such as whether the licences allow the merge.
        notices: The notes and warnings about the data.
    """

    inputs: tuple[str, ...]
    input_entries: tuple[int, ...]
    entries: int
    matched_entries: int
    dropped_entries: int
    frames: int
    matched_frames: int
    conflicts: tuple[Conflict, ...]
    ambiguities: tuple[Ambiguity, ...]
    warnings: tuple[str, ...]
    notices: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON that `--report` writes, as a dict."""
        return asdict(self)


class MergeConflictError(DataError):
    """A `DataError` from `merge(on_conflict="fail")`. Its `report` is a `MergeReport` with all the conflicts."""

    report: MergeReport


@short_repr
@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One difference between two lexica.

    Attributes:
        action: `added`, `removed` or `changed`.
        kind: `entry`, `frame`, `class`, `value` or `element`. A `frame` is a frame of the lexicon, or a verb-frame
            pair. An `element` is any other element, such as a Sense.
        entry, part_of_speech: The word. They are empty outside the entries.
        element: The element that was added or removed, or that has the value. It is empty for the entry itself.
        feature, domain: The name of the feature, and its domain.
        old, new, old_line, new_line: The two values and their lines. The side that has no value has None.
    """

    action: Literal["added", "removed", "changed"]
    kind: Literal["entry", "frame", "class", "value", "element"]
    entry: str
    part_of_speech: str
    element: str
    feature: str
    domain: str
    old: str | None
    new: str | None
    old_line: int | None
    new_line: int | None


@shown_as_table("same", items="changes", columns=("action", "entry", "element", "feature", "old", "new"))
@dataclass(frozen=True, kw_only=True)
class DiffReport:
    """The differences between two lexica. `same` is True if there are none.

    Attributes:
        old, new: The names of the two lexica.
        changes: A `Change` for each difference.
        notices: The notes and warnings.
    """

    old: str
    new: str
    changes: tuple[Change, ...]
    notices: tuple[str, ...]

    @property
    def same(self) -> bool:
        """Whether the two lexica say the same."""
        return not self.changes

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON that `--format json` prints, as a dict."""
        return {"same": self.same, **asdict(self)}
