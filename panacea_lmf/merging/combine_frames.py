"""Gives a verb one frame where its inputs know different details of it, and gives those details to no other verb."""

from collections.abc import Collection, Sequence

from panacea_lmf.lexicon.frames import unified
from panacea_lmf.lexicon.roles import REMARK
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.merging.match import FRAME, Matching
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Item
from panacea_lmf.merging.write_ids import Identifiers


class NewFrame(list[Item]):
    """Frames of which none says all that the others do."""

    id: str


class JoinedFrames:
    def __init__(self, matching: Matching, identifiers: Identifiers) -> None:
        self._matching = matching
        self._identifiers = identifiers
        self._structure = structure = matching.references.structure
        self._groups = {item: group for group in matching.shared if group[0].tag == FRAME for item in group}
        self._joins: dict[frozenset[Item], Group] = {}
        self.may_be_needed = any(
            len({structure(item).claims for item in kin}) > 1 and len({item.part for item in kin}) > 1
            for kin in grouped(self._groups, lambda item: structure(item).core)
        )

    def id_for(self, frames: Sequence[Item]) -> str:
        """The id of a frame that says all that these do."""
        key = frozenset(self._groups[frame][0] for frame in frames)
        if key not in self._joins:
            self._joins[key] = self._joined(list(dict.fromkeys(i for frame in frames for i in self._groups[frame])))
        return self._id_of(self._joins[key])

    def settled(self, shared: Sequence[Group], used: Collection[str]) -> list[Group]:
        """Add the new frames. Remove a frame if each of its verbs now has a fuller one, which takes over its labels."""
        gone: set[Item] = set()
        for firsts, fuller in self._joins.items():
            for first in sorted(firsts - gone, key=lambda item: (self._matching.inputs.index(item.input), item.line)):
                group = self._groups[first]
                if self._id_of(group) not in used and not self._matching.has_inner_target(group):
                    gone.add(first)
                    fuller += [item for item in group if item not in fuller]
        new = [group for group in self._joins.values() if isinstance(group, NewFrame) and group.id in used]
        return [group for group in shared if group[0] not in gone] + list(new)

    def _joined(self, frames: Group) -> Group:
        whole = unified([self._structure(frame).slots for frame in frames])
        remarks = {frame: {fact for node in frame.node().walk() for fact in facts_of(node, REMARK)} for frame in frames}
        for frame in frames:
            if self._structure(frame).slots == whole and all(other <= remarks[frame] for other in remarks.values()):
                return self._groups[frame]
        made = NewFrame(frames)
        made.id = self._identifiers.unused(f"{self._id_of(self._groups[frames[0]])}-joined{len(self._joins) + 1}")
        return made

    def _id_of(self, group: Group) -> str:
        if isinstance(group, NewFrame):
            return group.id
        return next((self._identifiers.of(item.input, item.id) for item in group if item.id), "")
