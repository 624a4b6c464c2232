"""Chooses what an intersection keeps."""

from panacea_lmf.lexicon.frames import unified
from panacea_lmf.lexicon.roles import MEASURE, has_measures, roles_of
from panacea_lmf.lmf.links import references_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.log import Level
from panacea_lmf.merging.match import FRAME, INPUT, Matching
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.read import Input, Item, Member, frames_of, members_of

_BEHAVIOUR = "SyntacticBehaviour"


class Intersection:
    def __init__(self, matching: Matching) -> None:
        self._matching = matching
        everyone = len(matching.inputs)
        self._group_of = {item: group for group in (*matching.entries, *matching.shared) for item in group}
        axes = [group for group in matching.shared if group[0].part.header is None]
        self._pinned = self._pinned_behaviours()
        self._dropped: set[tuple[Input, str]] = set()
        wanted = [group for group in matching.entries if len(set(map(INPUT, group))) == everyone]
        # What every input has though nothing points at it is kept too, so that a lexicon cut with itself is whole.
        wanted += [
            group
            for group in matching.shared
            if len(set(map(INPUT, group))) == everyone and group[0].part.header and not any(map(_is_referenced, group))
        ]
        self._kept = {group[0] for group in wanted}
        self._follow(wanted)
        self._keep_axes(axes)

    def keeps(self, group: Group) -> bool:
        return group[0] in self._kept

    def pruned(self, members: list[Member]) -> list[Member]:
        """The entries, with only the frames that every input gives them."""
        frames: dict[Input, set[str]] = {one: set() for one in self._matching.inputs}
        for member in members:
            frames[member.input].update(
                own for node in member.node.find_all(_BEHAVIOUR) for own in frames_of(member.input, node)
            )
        for member in members:
            one = member.input
            common = {own for own in frames[one] if all(self._has(other, frames[other], one, own) for other in frames)}
            if common != frames[one]:
                children = [self._trimmed(one, child, common) for child in member.node.children]
                member.node = member.node.with_children([child for child in children if child])
        return members

    def _has(self, other: Input, frames: set[str], one: Input, wanted: str) -> bool:
        """Whether some of another input's frames is the wanted one, or differs only in details that one leaves out."""
        references = self._matching.references
        if references.label(one, wanted) in [references.label(other, own) for own in frames]:
            return True
        if one.holders[wanted].tag != FRAME:
            return False
        mine = references.structure(one.holders[wanted])
        theirs = [references.structure(other.holders[own]) for own in frames if other.holders[own].tag == FRAME]
        return any(s.core == mine.core and s.claims != mine.claims and unified([mine.slots, s.slots]) for s in theirs)

    def _trimmed(self, one: Input, node: Node, common: set[str]) -> Node | None:
        own = node.id
        if node.tag != _BEHAVIOUR or (one, own) in self._pinned or not (frames := frames_of(one, node)):
            return node
        wanted = [target for target in dict.fromkeys(frames) if target in common]
        if not wanted:
            self._dropped.add((one, own))
            return None
        if len(wanted) == len(set(frames)):
            return node
        attrs = {name: value for name, value in node.attrs.items() if name != "subcategorizationFrameSets"}
        node = node.with_attrs({**attrs, "subcategorizationFrames": " ".join(wanted)})
        if not has_measures(node):
            return node
        remark = "a frequency or score of several frames together is left out, since only some of the frames are kept"
        one.lexicon.log.on_line(one.path, remark, node.line, Level.WARNING)
        roles = roles_of(node)
        kept = [pair for pair, (_, role) in zip(node.pairs(), roles, strict=True) if role > MEASURE]
        return node.with_features(kept)

    def _pinned_behaviours(self) -> set[tuple[Input, str]]:
        """Return the verb-frame pairs that something in a Lexicon points at.

        They cannot be cut out of their entries.
        """
        if not any(map(self._matching.has_inner_target, self._matching.entries)):
            return set()
        items = [item for item in self._group_of if item.part.header]
        return {(item.input, target) for item in items for _, _, target in references_in(item.node())}

    def _follow(self, groups: list[Group]) -> None:
        for group in groups:  # the loop appends whatever is pointed at
            for member in self.pruned(members_of(group)):
                for _, _, target in references_in(member.node):
                    needed = self._group_of.get(member.input.holders[target])
                    if needed and needed[0] not in self._kept:
                        self._kept.add(needed[0])
                        groups.append(needed)

    def _keep_axes(self, axes: list[Group]) -> None:
        """An axis stays if all that it links does."""
        candidates = {group[0] for group in axes} - self._kept
        users: dict[Item, list[Group]] = {}
        lost = []
        for group in axes:
            for item in group:
                for _, _, target in references_in(item.node()):
                    if target in item.input.dangling:
                        continue
                    needed = self._group_of[item.input.holders[target]][0]
                    if needed in candidates:
                        users.setdefault(needed, []).append(group)
                    elif needed not in self._kept or (item.input, target) in self._dropped:
                        lost.append(group)
        for group in lost:  # the loop appends to this list
            candidates.discard(group[0])
            lost += users.pop(group[0], [])
        self._kept |= candidates


def _is_referenced(item: Item) -> bool:
    return item.id in item.input.referenced
