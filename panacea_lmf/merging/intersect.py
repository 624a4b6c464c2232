"""Chooses what an intersection keeps."""

from panacea_lmf.lmf.links import references_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.match import Group, Matching, input_of, members_of
from panacea_lmf.merging.match_children import Member
from panacea_lmf.merging.read import Input, Item, frames_of

_BEHAVIOUR = "SyntacticBehaviour"


class Intersection:
    def __init__(self, matching: Matching) -> None:
        self._matching = matching
        everyone = len(matching.inputs)
        self._group_of = {item: group for group in (*matching.entries, *matching.shared) for item in group}
        axes = [group for group in matching.shared if group[0].part.header is None]
        self._pinned = self._pinned_behaviours()
        self._dropped: set[tuple[Input, str]] = set()
        wanted = [group for group in matching.entries if len(group) == everyone]
        # What every input has though nothing points at it is kept too, so that a lexicon cut with itself is whole.
        wanted += [
            group
            for group in matching.shared
            if len(group) == everyone and group[0].part.header and not any(map(_is_referenced, group))
        ]
        self._kept = {group[0] for group in wanted}
        self._follow(wanted)
        self._keep_axes(axes)

    def keeps(self, group: Group) -> bool:
        return group[0] in self._kept

    def pruned(self, members: list[Member]) -> list[Member]:
        """The entries, with only the frames that every input gives them."""
        label = self._matching.meanings.label
        frames = [
            {label(m.input, target) for node in m.node.find_all(_BEHAVIOUR) for target in frames_of(m.input, node)}
            for m in members
        ]
        common = set.intersection(*frames) if len(members) == len(self._matching.inputs) else set()
        for member, own in zip(members, frames, strict=True):
            if own != common:
                children = [self._trimmed(member.input, child, common) for child in member.node.children]
                member.node = member.node.with_children([child for child in children if child])
        return members

    def _trimmed(self, one: Input, node: Node, common: set[str]) -> Node | None:
        own = node.attrs.get("id", "").strip()
        if node.tag != _BEHAVIOUR or (one, own) in self._pinned or not (frames := frames_of(one, node)):
            return node
        wanted = [target for target in dict.fromkeys(frames) if self._matching.meanings.label(one, target) in common]
        if not wanted:
            self._dropped.add((one, own))
            return None
        if len(wanted) == len(set(frames)):
            return node
        attrs = {name: value for name, value in node.attrs.items() if name != "subcategorizationFrameSets"}
        return node.with_attrs({**attrs, "subcategorizationFrames": " ".join(wanted)})

    def _pinned_behaviours(self) -> set[tuple[Input, str]]:
        """What is pointed at from within a Lexicon cannot be cut out of its entry."""
        if not any(map(self._matching.has_inner_target, self._matching.entries)):
            return set()
        items = [item for item in self._group_of if item.part.header]
        return {(input_of(item), target) for item in items for _, _, target in references_in(item.node())}

    def _follow(self, groups: list[Group]) -> None:
        for group in groups:  # grows as it goes, by what is pointed at
            for member in self.pruned(members_of(group)):
                for _, _, target in references_in(member.node):
                    needed = self._group_of[member.input.holders[target]]
                    if needed[0] not in self._kept:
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
                    needed = self._group_of[input_of(item).holders[target]][0]
                    if needed in candidates:
                        users.setdefault(needed, []).append(group)
                    elif needed not in self._kept or (input_of(item), target) in self._dropped:
                        lost.append(group)
        for group in lost:  # grows as it goes
            candidates.discard(group[0])
            lost += users.pop(group[0], [])
        self._kept |= candidates


def _is_referenced(item: Item) -> bool:
    return item.id in input_of(item).referenced
