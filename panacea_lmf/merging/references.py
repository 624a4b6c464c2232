"""Says what an element holds and what a reference means, without using any id.

A reference is compared by the label of its target. Elements that were matched share a label. Until its
target is matched, as in a cycle, a reference makes do with a rough label taken from the target's content.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Final, TypeAlias

from panacea_lmf.lmf.links import ids_in, link_types, references_in, targets_in
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, SLOT, Node
from panacea_lmf.meaning.features import normal
from panacea_lmf.merging.headwords import with_usual_headword
from panacea_lmf.merging.read import Input, Item
from panacea_lmf.merging.values import CLASS, NAME, REMARK, TRAIT, Roster

NOT_CONTENT: Final = frozenset((COMMENT, INSTRUCTION, SLOT))

Labeller: TypeAlias = Callable[[Input, str], str]


class Meanings:
    def __init__(self, inputs: Sequence[Input]) -> None:
        self.roster = Roster({name for one in inputs for name in one.census.classes()})
        self._labels: dict[Input, dict[str, str]] = {one: {} for one in inputs}
        self._rough: dict[Input, dict[str, str]] = {one: {} for one in inputs}
        self._referrers: dict[Input, dict[Item, list[str]]] = {}
        self._numbers = count()
        self._short: dict[str, str] = {}

    def settle(self, elements: Iterable[tuple[Input, str | None]]) -> None:
        """Give the ids of elements that are the same thing one label."""
        label = None
        for one, own in elements:
            if own in one.referenced:
                self._labels[one][own] = label = label or f"#{next(self._numbers)}"

    def label(self, one: Input, target: str) -> str:
        return self._labels[one].get(target) or self.rough_label(one, target)

    def steady_label(self, one: Input, target: str) -> str:
        """A label that matching the senses does not change, and so one to match them by."""
        holder = one.holders[target]
        is_in_entry = holder.id != target and holder.tag == "LexicalEntry"
        return self.rough_label(one, target) if is_in_entry else self.label(one, target)

    def word_label(self, one: Input, target: str) -> str:
        """One label for all that is in an entry."""
        holder = one.holders[target]
        return self._sketch(holder) if holder.tag == "LexicalEntry" else self.label(one, target)

    def rough_label(self, one: Input, target: str) -> str:
        known = self._rough[one]
        if target not in known:
            holder = one.holders[target]
            sketch = self._sketch(holder)
            for node, own in ids_in(holder.node()):
                inner = "" if own == holder.id else self.content(one, node, _no_label)
                known[own] = self._shortened(sketch + inner)
        return known[target]

    def links(self, one: Input, node: Node, label: Labeller) -> list[str]:
        """The attributes of an element, apart from its id."""
        types = link_types().get(node.tag, {})
        facts = []
        for name, value in node.attrs.items():
            kind = types.get(name)
            if kind is None:
                facts.append(f"@{name}\0{value}")
            elif kind != "ID":
                facts += [f"@{name}\0{label(one, target)}" for target in targets_in(value, kind)]
        return facts

    def content(self, one: Input, node: Node, label: Labeller, least: int = CLASS, most: int = REMARK) -> str:
        """Text that is equal for elements that differ only in ids, order, spelling and comments."""
        if node.tag == "LexicalEntry":
            node = with_usual_headword(node)
        facts = set(self.roster.facts(node, least, most))
        if node.attrs:
            facts.update(self.links(one, node, label))
        inside = [self.content(one, n, label, least, most) for n in node.children if n.tag not in NOT_CONTENT]
        # No control character can stand in XML, so these cannot be taken for content.
        return "\2".join([f"\1{node.tag}", normal(node.text), *sorted(facts), *sorted(inside), "\3"])

    def description(self, one: Input, node: Node, label: Labeller) -> str:
        """What an element is: its content without figures and remarks."""
        return self.content(one, node, label, TRAIT, NAME)

    def referrers(self, item: Item) -> tuple[str, ...]:
        """What points at an item or into it. This is all that tells two empty synsets apart."""
        one = item.part.input
        if one not in self._referrers:
            found = self._referrers[one] = {}
            for referrer in (*one.entries, *one.shared):
                sketch = self._sketch(referrer)
                for node, attribute, target in references_in(referrer.node()):
                    use = self._shortened(sketch + attribute + self.description(one, node, _no_label))
                    found.setdefault(one.holders[target], []).append(use)
        return tuple(sorted(self._referrers[one].get(item, ())))

    def _sketch(self, item: Item) -> str:
        if item.tag == "LexicalEntry":
            return f"{item.lemma}\0{item.word_class}"
        return self.description(item.part.input, item.node(), _no_label)

    def _shortened(self, text: str) -> str:
        return self._short.setdefault(text, f"~{len(self._short)}")


def _no_label(one: Input, target: str) -> str:
    return ""
