"""Labels what is pointed at inside matched items: senses, examples, behaviours and the like."""

from collections.abc import Iterable

from panacea_lmf.lmf.links import ids_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.match_children import Aligner, Member, Thing
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input
from panacea_lmf.merging.references import Meanings


def label_inside(meanings: Meanings, items: Iterable[list[Member]], *, senses: bool) -> None:
    """Label the senses and what is in them, or else all the rest."""
    aligner = Aligner(meanings, rivals=True)
    label = meanings.steady_label if senses else meanings.label

    def wanted_in(parents: Thing) -> list[Thing]:
        """Twins count as one, since only their order could say which of them is meant."""
        things = [thing for thing in aligner.children(parents) if any(_holds_target(m.input, m.node) for m in thing)]
        if len(things) < 2:
            return things
        twins = grouped(things, lambda thing: frozenset(meanings.content(m.input, m.node, label) for m in thing))
        return [[member for thing in same for member in thing] for same in twins]

    found = []
    for members in items:
        things = [thing for thing in wanted_in(members) if (thing[0].node.tag == "Sense") == senses]
        for thing in things:  # grows as it goes
            found.append([(m.input, m.node.attrs["id"].strip()) for m in thing if "id" in m.node.attrs])
            if any(_holds_target(m.input, child) for m in thing for child in m.node.children):
                things += wanted_in(thing)
    # Only now, so that no item is aligned by labels that an earlier one lacked.
    for elements in found:
        meanings.settle(elements)


def _holds_target(one: Input, node: Node) -> bool:
    return any(own in one.referenced for _, own in ids_in(node))
