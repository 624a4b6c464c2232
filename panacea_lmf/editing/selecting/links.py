"""Works out what is still needed, and takes out the references to what has gone.

A component, a frame or a synset is needed by whatever names it. A relation needs nothing: it goes with its target.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from panacea_lmf.lmf.links import link_types, targets_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.speed.alike import OnceForAlike

_Link = tuple[int, str, str]
"""The place of a node in `walk`, its attribute, and the type of that."""


def is_relation(tag: str, attribute: str) -> bool:
    return tag.endswith(("Relation", "Axis")) or tag == "RelatedForm" or attribute == "senses"


def _links_in(item: Node) -> tuple[list[int], list[_Link], list[_Link]]:
    """Where it has ids, references to what it needs, and relations."""
    return _links_by_layout(tuple([(node.tag, *node.attrs) for node in item.walk()]))


@lru_cache(maxsize=1024)
def _links_by_layout(layout: tuple[tuple[str, ...], ...]) -> tuple[list[int], list[_Link], list[_Link]]:
    ids, needs, relations = [], list[_Link](), list[_Link]()
    for place, (tag, *attributes) in enumerate(layout):
        types = link_types().get(tag, {})
        for attribute in attributes:
            if types.get(attribute) == "ID":
                ids.append(place)
            elif attribute in types:
                (relations if is_relation(tag, attribute) else needs).append((place, attribute, types[attribute]))
    return ids, needs, relations


class Links:
    """Items are known by their numbers in the document."""

    def __init__(self) -> None:
        self.gone: set[str] = set()
        """The ids of all that has been removed; known once `settle` has run."""
        self.trimmed: Counter[str] = Counter()
        self._links = OnceForAlike(_links_in)
        self._needed: set[tuple[str, str]] = set()
        self._once_needed: set[tuple[str, str]] = set()
        self._kept_ids: set[str] = set()
        self._related: set[int] = set()
        self._waiting: dict[int, tuple[str, list[str], list[str], list[str]]] = {}

    def _ids(self, item: Node) -> list[str]:
        nodes = item.walk()
        return [nodes[place].attrs["id"].strip() for place in self._links(item)[0]]

    def _values(self, item: Node, which: int) -> list[tuple[str, str]]:
        links: list[_Link] = self._links(item)[1] if which == 1 else self._links(item)[2]
        nodes = item.walk() if links else []
        return [(nodes[place].attrs[attribute], kind) for place, attribute, kind in links]

    def note_old(self, entry: Node) -> None:
        """An entry as it was, if it goes or loses something."""
        self.gone.update(self._ids(entry))
        self._once_needed.update(self._values(entry, 1))

    def keep(self, number: int, item: Node) -> None:
        ids, needs, relations = self._links(item)
        nodes = item.walk()
        self._kept_ids.update([nodes[place].attrs["id"].strip() for place in ids])
        self._needed.update([(nodes[place].attrs[attribute], kind) for place, attribute, kind in needs])
        if relations:
            self._related.add(number)

    def keep_if_needed(self, number: int, item: Node) -> None:
        needs, relations = ([*_targets(self._values(item, which))] for which in (1, 2))
        self._waiting[number] = item.tag, self._ids(item), needs, relations
        if relations:
            self._related.add(number)

    def settle(self) -> set[int]:
        """Which of the waiting items stay."""
        holders: dict[str, list[int]] = {}
        for number, (_, ids, _, _) in self._waiting.items():
            for own in ids:
                holders.setdefault(own, []).append(number)
        used = {*_targets(self._needed), *_targets(self._once_needed)}
        used.update(target for _, _, needs, _ in self._waiting.values() for target in needs)
        unused = {number: tag for number, (tag, ids, _, _) in self._waiting.items() if used.isdisjoint(ids)}
        needed = set(_targets(self._needed))
        is_cut = any(tag == "Synset" and number not in unused and needed.isdisjoint(ids)
                     for number, (tag, ids, _, _) in self._waiting.items())  # fmt: skip
        # What nothing ever used is there for its own sake, unless it is a frame, or a gap in a wordnet that is cut.
        dispensable = ("LexicalEntry", "SubcategorizationFrame", *(["Synset"] if is_cut else []))
        queue = [number for number, tag in unused.items() if tag not in dispensable]
        queue += [number for target in needed for number in holders.get(target, ())]
        staying: set[int] = set()
        while queue:
            if (number := queue.pop()) not in staying:
                staying.add(number)
                _, ids, needs, relations = self._waiting[number]
                self._kept_ids.update(ids)
                queue += [other for target in needs for other in holders.get(target, ())]
                queue += [other for one in relations for other in holders.get(one, ()) if unused.get(other) == "Synset"]
        self.gone = {*self.gone, *holders} - self._kept_ids
        return staying

    def has_relations(self, number: int) -> bool:
        return number in self._related

    def unlinked(self, node: Node) -> Node | None:
        """Without its references to what has gone; None where they were all that it was for."""
        attrs, types = dict(node.attrs), link_types().get(node.tag, {})
        for attribute, value in node.attrs.items():
            if types.get(attribute, "ID") == "ID" or self.gone.isdisjoint(targets := value.split()):
                continue
            left = [target for target in targets if target not in self.gone]
            self.trimmed[node.tag] += len(targets) - len(left)
            if len(left) > node.tag.endswith("Axis"):  # an axis joins at least two
                attrs[attribute] = " ".join(left)
            elif node.tag == "RelatedForm" and (node.children or "writtenForm" in node.names):
                del attrs[attribute]
            else:
                return None
        children = list(filter(None, map(self.unlinked, node.children)))
        result = node if attrs == node.attrs else node.with_attrs(attrs)
        return result if children == list(node.children) else result.with_children(children)


def _targets(values: set[tuple[str, str]] | list[tuple[str, str]]) -> Iterator[str]:
    return (target for value, kind in values for target in targets_in(value, kind))
