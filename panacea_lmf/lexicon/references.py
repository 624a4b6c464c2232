"""The ids of a lexicon and the references to them.

There are two kinds of reference. A *need* keeps its target in the lexicon: a behaviour needs its frame, a sense its
synset, and a multiword its components. A *relation* does not: it is removed together with its target.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Final, NamedTuple

from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import REFERENCE_FEATURES, link_attributes, listed_ids
from panacea_lmf.lmf.node import ITEM, OPEN, AttributeGroups, Node, Step

AXES: Final = ("SenseAxis", "TransferAxis", "ContextAxis")


def is_relation(tag: str, attribute: str) -> bool:
    return tag.endswith(("Relation", "Axis")) or tag == "RelatedForm" or attribute == "senses"


def _attributes(kind: str, relations: bool) -> frozenset[tuple[str, str]]:
    return frozenset(pair for pair in link_attributes(kind) if is_relation(*pair) == relations)


_LINK_ATTRIBUTES = AttributeGroups(
    link_attributes("ID"),
    _attributes("IDREF", relations=False),
    _attributes("IDREFS", relations=False),
    _attributes("IDREF", relations=True),
    _attributes("IDREFS", relations=True),
)


class Links(NamedTuple):
    """The ids and references in one item."""

    ids: list[str]
    needs: list[str]
    relations: list[str]


def links_in(item: Node) -> Links:
    ids, need, needs, relation, relations = item.attribute_values(_LINK_ATTRIBUTES)
    links = Links(list(map(str.strip, ids)), _targets(need, needs), _targets(relation, relations))
    if item.tag == "Synset":  # its members are many, and `members.py` keeps them true
        links.relations.extend(target for child in item.children if child.names for target in listed_ids(child))
    elif item.tag in REFERENCE_FEATURES:
        links.relations.extend(listed_ids(item))
    return links


def _targets(single_ids: Sequence[str], lists_of_ids: Sequence[str]) -> list[str]:
    targets = " ".join(lists_of_ids).split() if lists_of_ids else []
    if single_ids:
        targets += map(str.strip, single_ids)
    return targets


class SharedItem(NamedTuple):
    """An item that exists to be referred to, such as a frame or a synset."""

    tag: str
    lexicon: int
    links: Links


@cache
def shared_tags() -> frozenset[str]:
    return frozenset(lmf_grammar()["Lexicon"].ranks) - {"feat", "LexicalEntry"}


def is_shared(item: Node) -> bool:
    """Return whether an item is removed once nothing needs it. The words of an external synset are in another file."""
    return item.tag in shared_tags() and EXTERNAL not in item.names


class ReferenceIndex:
    """A collector of all ids and references."""

    def __init__(self) -> None:
        self.ids: Counter[str] = Counter()
        self.needs: Counter[str] = Counter()
        """How often entries and axes need each id."""
        self.related: set[str] = set()
        """The targets of all relations."""
        self.shared: dict[int, SharedItem] = {}
        """By the number of the item."""
        self.dependents: list[Node] = []
        """The elements that have an id, and that are removed if what they point at in another item is removed."""
        self._number = -1
        self._lexica = 0

    def observe(self, step: Step, node: Node) -> None:
        self._number += 1
        if step != ITEM:
            self._lexica += step == OPEN and node.tag == "Lexicon"
            return
        links = links_in(node)
        self.ids.update(links.ids)
        self.related.update(links.relations)
        if is_shared(node):
            self.shared[self._number] = SharedItem(node.tag, max(self._lexica - 1, 0), links)
        elif links.needs:
            self.needs.update(links.needs)
        if node.tag in AXES and node.id:
            self.dependents.append(node)
        elif links.relations and "SyntacticBehaviour" in node.child_tags():
            for behaviour in node.find_all("SyntacticBehaviour"):
                if behaviour.id and not set(behaviour.attrs.get("senses", "").split()).issubset(links.ids):
                    self.dependents.append(behaviour)

    def all_needs(self) -> Counter[str]:
        """Return how often each id is needed, by items of any kind."""
        needs = self.needs.copy()
        for item in self.shared.values():
            needs.update(item.links.needs)
        return needs
