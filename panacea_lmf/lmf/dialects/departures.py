"""How an item of a file that is meant as revision 16 departs from it."""

from enum import IntEnum
from functools import lru_cache

from panacea_lmf.lmf.dialects.features import is_complete
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import SLOT, TEXT, Node
from panacea_lmf.wording import closest


class Departure(IntEnum):
    NONE = 0
    ADDITION = 1
    """An attribute or an element of the author's own, or a relation that names its target in features."""
    TYPO = 2
    """Something missing, misplaced or misspelt, which a person should see."""


def departure_of(node: Node) -> Departure:
    """The gravest in an element and all below it. Order, ids and references are not looked at."""
    tag = node.tag
    if tag in (SLOT, "feat"):
        if node.children or node.names or (tag == "feat" and not node.attrs.keys() >= {"att", "val"}):
            return Departure.TYPO
        return Departure.ADDITION if node.attrs.keys() - {"att", "val"} else Departure.NONE
    if tag[0] == "#":
        return Departure.TYPO if tag == TEXT else Departure.NONE
    rule = lmf_grammar().get(tag)
    if rule is None:
        return _of_name(tag, "")
    worst = Departure.NONE
    for name in node.attrs.keys() - rule.attributes.keys():
        worst = max(worst, _of_name(name, tag))
    if not is_complete(node):
        worst = max(worst, Departure.ADDITION if tag.endswith("Relation") and node.names else Departure.TYPO)
    seen = set()
    for child in node.children:
        is_misplaced = child.tag not in rule.ranks and child.tag in lmf_grammar()
        if is_misplaced or (child.tag in seen and child.tag in rule.single_children):
            return Departure.TYPO
        seen.add(child.tag)
        worst = max(worst, departure_of(child))
    return worst


def _of_name(name: str, owner: str) -> Departure:
    return Departure.TYPO if is_near_a_name(name, owner) else Departure.ADDITION


@lru_cache(maxsize=1024)
def is_near_a_name(name: str, owner: str) -> bool:
    """Whether an unknown element, or an unknown attribute of `owner`, is spelt almost as one of revision 16."""
    known = lmf_grammar()[owner].attributes if owner else lmf_grammar()
    return closest(name, list(known), 0.75) is not None
