"""Finds the frames of a SyntacticBehaviour, through sets of frames and their inheritance."""

from dataclasses import dataclass, field
from typing import Final, NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted

FRAME: Final = "SubcategorizationFrame"
FRAME_SET: Final = "SubcategorizationFrameSet"
FRAMES_ATTRIBUTE: Final = "subcategorizationFrames"
SETS_ATTRIBUTE: Final = "subcategorizationFrameSets"

_REMEDY = "Correct the reference; `panacea-lmf validate` lists them all."


def ambiguous_id(path: str, line: int, target: str, first_line: int, second_line: int) -> DataError:
    cause = f"{quoted(target)} is ambiguous: lines {first_line} and {second_line} both have that id"
    return DataError(cause, path=path, line=line, remedy=_REMEDY)


class Reference(NamedTuple):
    attribute: str
    target: str
    tag: str
    """The element that should have the id."""


@dataclass
class Lookup:
    """What some references lead to."""

    found: list[Node] = field(default_factory=list)
    """In order, and each once. A missing frame is given as an empty frame with only its id."""
    missing: list[Reference] = field(default_factory=list)
    ambiguous: list[Reference] = field(default_factory=list)
    """References to an id that several elements have. `found` has the first of those elements."""

    def existing(self) -> list[Node]:
        missing = {reference.target for reference in self.missing}
        return [node for node in self.found if node.id not in missing]


class FrameIndex:
    def __init__(self, path: str) -> None:
        self.all: list[Node] = []
        """The frames, in document order."""
        self.lexicon_of: dict[Node, int] = {}
        """The number of the Lexicon element that holds each frame and set."""
        self.allows_missing = False
        self._path = path
        self._by_id: dict[tuple[str, str], list[Node]] = {}
        self._placeholders: dict[str, Node] = {}
        self._lookups: dict[tuple[str, str], Lookup] = {}

    def add(self, item: Node, lexicon: int) -> None:
        """Add an item of the lexicon. Anything but a frame or a set of frames is ignored."""
        if item.tag in (FRAME, FRAME_SET):
            self._by_id.setdefault((item.tag, item.id), []).append(item)
            self.lexicon_of[item] = lexicon
            if item.tag == FRAME:
                self.all.append(item)

    def with_id(self, target: str, tag: str = FRAME) -> list[Node]:
        return self._by_id.get((tag, target), [])

    def frames_of(self, behaviour: Node) -> list[Node]:
        """Return the frames of a behaviour. Raise DataError for a reference that cannot be followed."""
        return self._checked(self.look_up(*named_frames(behaviour)), behaviour)

    def parents_of(self, frame: Node) -> list[Node]:
        """Return the frames that a frame inherits from directly. Raise DataError as `frames_of` does."""
        lookup = Lookup()
        lookup.found = self._follow(frame.attrs.get("inherit", ""), "inherit", FRAME, lookup)
        return self._checked(lookup, frame)

    def ancestors_of(self, frame: Node) -> list[Node]:
        """Return the frames that a frame inherits from at any distance. Raise DataError as `frames_of` does."""
        return self._checked(self.look_up_ancestors(frame), frame)

    def look_up(self, frame_ids: str, set_ids: str) -> Lookup:
        """Follow the two attributes of a behaviour. This raises no error, for callers that tolerate broken files."""
        lookup = self._lookups.get((frame_ids, set_ids))
        if lookup is None:
            lookup = self._lookups[frame_ids, set_ids] = Lookup()
            frames = self._follow(frame_ids, FRAMES_ATTRIBUTE, FRAME, lookup)
            for frame_set in self._with_ancestors(self._follow(set_ids, SETS_ATTRIBUTE, FRAME_SET, lookup), lookup):
                frames += self._follow(frame_set.attrs.get(FRAMES_ATTRIBUTE, ""), FRAMES_ATTRIBUTE, FRAME, lookup)
            lookup.found = list(dict.fromkeys(frames))
        return lookup

    def look_up_ancestors(self, frame: Node) -> Lookup:
        lookup = Lookup()
        lookup.found = self._with_ancestors([frame], lookup)[1:]
        return lookup

    def refuse_ambiguity(self, lookup: Lookup, line: int) -> None:
        for _, target, tag in lookup.ambiguous:
            first, second, *_ = self.with_id(target, tag)
            raise ambiguous_id(self._path, line, target, first.line, second.line)

    def _with_ancestors(self, nodes: list[Node], lookup: Lookup) -> list[Node]:
        """Return the nodes with everything that they inherit from. Each is listed once, so a cycle does no harm."""
        family = list(nodes)
        for member in family:  # the list grows during the loop
            parents = self._follow(member.attrs.get("inherit", ""), "inherit", member.tag, lookup)
            family += [parent for parent in dict.fromkeys(parents) if parent not in family]
        return family

    def _follow(self, ids: str, attribute: str, tag: str, lookup: Lookup) -> list[Node]:
        found = []
        for target in ids.split():
            holders = self.with_id(target, tag)
            if len(holders) > 1:
                lookup.ambiguous.append(Reference(attribute, target, tag))
            if holders:
                found.append(holders[0])
                continue
            lookup.missing.append(Reference(attribute, target, tag))
            if tag == FRAME:
                found.append(self._placeholders.setdefault(target, Node(FRAME, {"id": target})))
        return found

    def _checked(self, lookup: Lookup, node: Node) -> list[Node]:
        if lookup.missing and not self.allows_missing:
            attribute, target, tag = lookup.missing[0]
            cause = f"{attribute} names {quoted(target)}, but no {tag} has that id"
            raise DataError(cause, path=self._path, line=node.line, remedy=_REMEDY)
        if lookup.ambiguous:
            self.refuse_ambiguity(lookup, node.line)
        return lookup.found


def named_frames(behaviour: Node) -> tuple[str, str]:
    """Return the two attributes by which a behaviour names frames and sets of frames."""
    return behaviour.attrs.get(FRAMES_ATTRIBUTE, ""), behaviour.attrs.get(SETS_ATTRIBUTE, "")
