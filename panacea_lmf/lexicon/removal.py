"""The rules for what else is removed when something is removed. `select` and `apply` both follow them.

- An entry that a remaining multiword needs is kept.
- A frame, a synset or another shared item is removed when nothing needs it any longer.
- A shared item that was never needed is kept, with two exceptions. Unused frames are removed if any content is. And
  a synset without words is removed if a removed synset leads to it, and no remaining synset does.
- A reference to a removed element is removed. So is the element that holds the reference, if it would say something
  else without it.
"""

from collections.abc import Callable, Container, Mapping
from typing import TypeAlias

from panacea_lmf.lexicon.frame_index import FRAME
from panacea_lmf.lexicon.references import SharedItem, is_relation
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import REFERENCE_FEATURES, link_types, listed_ids, targets_in, with_listed_ids
from panacea_lmf.lmf.node import Node

OnRemovedReference: TypeAlias = Callable[[Node, str, list[str]], None]
"""Is told the element, the attribute and the ids that are taken out of that attribute."""


def items_to_keep(
    candidates: Mapping[int, SharedItem], needed: set[str], once_needed: set[str], removes_unused_frames: bool
) -> set[int]:
    """Return the numbers of the candidates that are kept.

    `needed` has the ids that the content which is certainly kept needs, and `once_needed` all the ids that
    anything needed before or after the change.
    """
    holders: dict[str, list[int]] = {}
    never_needed: dict[int, str] = {}
    lost_synsets = []
    for number, (tag, _, links) in candidates.items():
        for own_id in links.ids:
            holders.setdefault(own_id, []).append(number)
        if once_needed.isdisjoint(links.ids) and tag == FRAME and links.relations:
            never_needed[number] = "a frame that names its senses"
        elif once_needed.isdisjoint(links.ids):
            never_needed[number] = tag
        elif tag == "Synset" and needed.isdisjoint(links.ids):
            lost_synsets.append(number)

    def wordless_targets(number: int) -> list[int]:
        targets = candidates[number].links.relations
        return [other for target in targets for other in holders.get(target, ()) if never_needed.get(other) == "Synset"]

    behind_lost_synsets: set[int] = set()
    while lost_synsets:
        found = set(wordless_targets(lost_synsets.pop())) - behind_lost_synsets
        behind_lost_synsets |= found
        lost_synsets += found
    removable = {"LexicalEntry": True, FRAME: removes_unused_frames}
    queue = [
        number for number, tag in never_needed.items() if not removable.get(tag) and number not in behind_lost_synsets
    ]
    queue += [number for target in needed for number in holders.get(target, ())]
    kept: set[int] = set()
    while queue:
        number = queue.pop()
        if number in kept:
            continue
        kept.add(number)
        for target in candidates[number].links.needs:
            queue += holders.get(target, ())
        queue += wordless_targets(number)
    return kept


def without_references(node: Node, removed_ids: Container[str], report: OnRemovedReference) -> Node | None:
    """Return the node without its references to removed elements, or None if it cannot exist without them."""
    result = node
    for attribute, kind in link_types().get(node.tag, {}).items():
        if kind == "ID" or attribute not in node.attrs:
            continue
        targets = targets_in(node.attrs[attribute], kind)
        lost = [target for target in targets if target in removed_ids]
        if not lost:
            continue
        report(node, attribute, lost)
        remaining = [target for target in targets if target not in lost]
        fewest = 2 if node.tag.endswith("Axis") else 1
        if len(remaining) >= fewest:
            result = result.with_attrs({**result.attrs, attribute: " ".join(remaining)})
        elif _can_do_without(node, attribute):
            result = result.with_attrs({name: value for name, value in result.attrs.items() if name != attribute})
        else:
            return None
    if lost := [target for target in listed_ids(node) if target in removed_ids]:
        report(node, REFERENCE_FEATURES[node.tag], lost)
        result = with_listed_ids(result, [target for target in listed_ids(node) if target not in lost])
    children = [without_references(child, removed_ids, report) for child in result.children]
    if children == list(result.children):
        return result
    return result.with_children([child for child in children if child is not None])


def _can_do_without(node: Node, attribute: str) -> bool:
    if node.tag == "RelatedForm":
        return bool(node.children) or "writtenForm" in node.names
    # A behaviour that lost all its senses would come to hold for the other senses, so it counts as a relation.
    return not is_relation(node.tag, attribute) and not lmf_grammar()[node.tag].attributes[attribute].required
