"""Makes the features that list ids, such as the `members` of a synset, agree with the merged entries."""

from collections.abc import Iterable

from panacea_lmf.lmf.links import listed_ids, with_listed_ids
from panacea_lmf.lmf.node import Node
from panacea_lmf.log import Log
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.pairing import interleaved
from panacea_lmf.merging.write_ids import Identifiers
from panacea_lmf.wording import counted, listed, quoted


class IdLists:
    def __init__(self, identifiers: Identifiers, merged_entries: Iterable[Node], is_intersection: bool) -> None:
        self._identifiers = identifiers
        self._is_intersection = is_intersection
        self._entries: set[str] = set()
        self._entry_of_sense: dict[str, str] = {}
        self._senses_of_synset: dict[str, list[tuple[str, str]]] = {}
        """The id of each sense and of its entry. An id that is missing is empty."""
        self._unknown_members: dict[str, None] = {}
        self._incomplete_synsets: dict[str, None] = {}
        for entry in merged_entries:
            self._entries.add(entry.id)
            for sense in (node for node in entry.walk() if node.tag == "Sense"):
                self._entry_of_sense[sense.id] = entry.id
                if synset := sense.attrs.get("synset", "").strip():
                    self._senses_of_synset.setdefault(synset, []).append((sense.id, entry.id))

    def updated(self, merged: Node, group: Group) -> Node:
        """Return the item that was made from a group, with its lists corrected."""
        if not any(item in item.input.listing for item in group):
            return merged
        if self._is_intersection:
            merged = self._without_dropped(merged, group)
        if merged.tag != "Synset" or not any(listed_ids(item.node()) for item in group):
            return merged
        members = self._members(merged.id, group)
        if merged.names.count("members") > 1:
            merged = with_listed_ids(merged, [])
        return with_listed_ids(merged, members)

    def report(self, log: Log) -> None:
        if unknown := list(map(quoted, self._unknown_members)):
            ids = f"{counted(len(unknown), 'id')} that no sense or entry has"
            log.note(f"removed from the members of synsets {ids}: {listed(unknown, most=3)}")
        if synsets := list(map(quoted, self._incomplete_synsets)):
            log.note(f"a sense without an id cannot be listed in the members of {listed(synsets, most=3)}")

    def _members(self, synset: str, group: Group) -> list[str]:
        """List senses or entries, as the first input does. Those that no input lists come last."""
        senses, stated = self._senses_of_synset.get(synset, []), self._stated_members(group)
        first = next((ids[0] for ids in stated if ids), "")
        lists_entries = bool(first) and first in self._entries and all(entry for _, entry in senses)

        def converted(member: str) -> list[str]:
            if lists_entries:
                return [self._entry_of_sense.get(member, member)]
            return [sense for sense, entry in senses if entry == member] if member in self._entries else [member]

        ordered = interleaved([new for member in ids for new in converted(member)] for ids in stated)
        actual = [entry if lists_entries else sense for sense, entry in senses]
        if not all(actual):
            self._incomplete_synsets[synset] = None
        return list(filter(None, dict.fromkeys(ordered + actual)))

    def _stated_members(self, group: Group) -> list[list[str]]:
        """Return the merged ids of the members that each input lists, if the merged file has them."""
        stated: list[list[str]] = []
        for item in group:
            stated.append([])
            for old in listed_ids(item.node()):
                holder = item.input.holders.get(old)
                if not holder or holder.tag != "LexicalEntry":
                    self._unknown_members[old] = None
                elif self._is_merged(new := self._identifiers.of(item.input, old)):
                    stated[-1].append(new)
                elif not self._is_intersection:
                    self._unknown_members[old] = None
        return stated

    def _without_dropped(self, node: Node, group: Group) -> Node:
        """Remove the senses that an intersection leaves out. A reference to another file is kept."""
        kept = [
            target
            for target in listed_ids(node)
            if self._is_merged(target) or any(target in item.input.dangling for item in group)
        ]
        node = with_listed_ids(node, kept)
        return node.with_children([self._without_dropped(c, group) for c in node.children]) if node.children else node

    def _is_merged(self, target: str) -> bool:
        return target in self._entries or target in self._entry_of_sense
