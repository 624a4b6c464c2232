"""Keeps the `members` of each synset true while senses are added, moved and removed."""

from collections.abc import Callable, Container
from typing import NamedTuple

from panacea_lmf.lmf.links import listed_ids, with_listed_ids
from panacea_lmf.lmf.node import Node


class _Member(NamedTuple):
    synset: str
    own_id: str
    is_entry: bool
    """WN-LMF lists senses, but Open English WordNet and others list entries."""


class Membership:
    def __init__(self, entry_ids: Callable[[], Container[str]]) -> None:
        """`entry_ids` gives the ids of the entries before any change. It is called only if a synset gains a sense."""
        self._entry_ids = entry_ids
        self._left: dict[str, set[str]] = {}
        self._joined: dict[str, list[_Member]] = {}

    @property
    def has_changes(self) -> bool:
        return bool(self._left or self._joined)

    def observe(self, old_entry: Node | None, new_entry: Node | None) -> None:
        before, after = _members_in(old_entry), _members_in(new_entry)
        for member in before:
            if member not in after:
                self._left.setdefault(member.synset, set()).add(member.own_id)
        for member in after:
            if member not in before:
                self._joined.setdefault(member.synset, []).append(member)

    def updated(self, synset: Node) -> Node:
        """Return the synset with its present members. A synset that lists none gets no list."""
        if not (synset.id in self._left or synset.id in self._joined) or not (old := listed_ids(synset)):
            return synset
        joined = self._joined.get(synset.id, [])
        lists_entries = bool(joined) and old[0] in self._entry_ids()
        new = [member.own_id for member in joined if member.is_entry == lists_entries]
        left = self._left.get(synset.id, set()).difference(new)
        return with_listed_ids(synset, list(dict.fromkeys([*(own_id for own_id in old if own_id not in left), *new])))


def _members_in(entry: Node | None) -> dict[_Member, None]:
    members: dict[_Member, None] = {}
    for sense in entry.walk() if entry else ():
        if entry and sense.tag == "Sense" and (synset := sense.attrs.get("synset", "").strip()):
            members |= {_Member(synset, node.id, node is entry): None for node in (sense, entry) if node.id}
    return members
