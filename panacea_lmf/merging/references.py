"""Says what an element holds and what a reference means, without using any id.

A reference is compared by the label of its target. Elements that were matched share a label. Until its
target is matched, as in a cycle, a reference makes do with a rough label taken from the target's content.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Final, TypeAlias

from panacea_lmf.lexicon.features import normal, whole_number_of, word_class
from panacea_lmf.lexicon.frames import Links, Structure, structure_of
from panacea_lmf.lexicon.identity import in_one_form
from panacea_lmf.lexicon.kinds import components_of
from panacea_lmf.lexicon.roles import MARK, MEASURE, NAME, TRAIT, meant_name
from panacea_lmf.lexicon.scope import ALWAYS_SCOPED, domain_key, feature_groups_of, inner_domain
from panacea_lmf.lexicon.statements import facts_of, is_compared_as_text, statements_of
from panacea_lmf.lmf.links import ids_in, link_types, listed_ids, references_in, targets_in
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, SLOT, Node
from panacea_lmf.merging.read import OUTSIDE, Input, Item

NOT_CONTENT: Final = frozenset((COMMENT, INSTRUCTION, SLOT))

Labeller: TypeAlias = Callable[[Input, str], str]


class References:
    def __init__(self, inputs: Sequence[Input]) -> None:
        self.classes = frozenset(name for one in inputs for name in one.census.classes())
        self._labels: dict[Input, dict[str, str]] = {one: {own: f"?{own}" for own in one.dangling} for one in inputs}
        self._rough: dict[Input, dict[str, str]] = {one: dict(self._labels[one]) for one in inputs}
        self._referrers: dict[Input, dict[str | Item, list[str]]] = {}
        self._structures: dict[Item, Structure] = {}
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
        """Return the label of an entry, which also serves for everything in it."""
        holder = one.holders[target]
        return self.sketch(holder) if holder.tag == "LexicalEntry" else self.label(one, target)

    def rough_label(self, one: Input, target: str) -> str:
        known = self._rough[one]
        if target not in known:
            holder = one.holders[target]
            sketch = self.sketch(holder)
            domain = inner_domain(whole := holder.node(), holder.part.context.domain)
            for node, own in ids_in(whole):
                inner = "" if own == holder.id else self.content(one, node, _no_label, domain)
                known[own] = self._shortened(sketch + inner)
        return known[target]

    def links(self, one: Input, node: Node, label: Labeller) -> list[str]:
        """The attributes of an element, apart from its id."""
        types = link_types().get(node.tag, {})
        facts = []
        for name, value in node.attrs.items():
            kind = types.get(name)
            if kind is None and (name, node.tag) != ("xml:lang", "LexicalEntry"):
                facts.append(f"@{name}\0{value}")
            elif kind and kind != "ID":
                facts += [f"@{name}\0{label(one, target)}" for target in targets_in(value, kind)]
        return facts

    def frame_links(self, one: Input) -> Links:
        return lambda node: self.links(one, node, self.rough_label if node.tag == "SyntacticArgument" else self.label)

    def structure(self, frame: Item) -> Structure:
        """Ask only once what the frame inherits from has been matched."""
        if frame not in self._structures:
            self._structures[frame] = structure_of(frame.node(), self.frame_links(frame.input))
        return self._structures[frame]

    def description(self, one: Input, node: Node, label: Labeller) -> str:
        """Return a text that is equal for elements that differ only in ids, order, spelling, measures, scope and
        remarks.
        """
        facts = facts_of(node, TRAIT, NAME, self.classes)
        inside = [self.description(one, child, label) for child in node.children if child.tag not in NOT_CONTENT]
        return _text(node, facts + self.links(one, node, label) if node.attrs else facts, sorted(set(inside)))

    def content(self, one: Input, node: Node, label: Labeller, domain: str) -> str:
        """Text that is equal for elements that make the same statements, whoever is named as their source."""
        node = in_one_form([node], always=True)[0] if node.tag == "LexicalEntry" else without_implied(one, node)
        facts = [
            f"{statement.name}\0{statement.key}\0"
            + (domain_key(statement.scope.domain) if statement.role <= MEASURE else "")
            for statement in statements_of(node, domain, self.classes, None)
            if statement.role < MARK and statement.name != "originalId"  # ids are no content
            if is_compared_as_text(node.tag, statement.name)
        ]
        if node.tag != "Synset":  # its members are known from the senses that point at it
            facts += [f"@listed\0{label(one, target)}" for target in listed_ids(node)]
        if node.tag in ALWAYS_SCOPED:
            facts += [domain_key(scope.domain) for scope, _ in feature_groups_of(node, domain).scoped]
        inner, is_list = inner_domain(node, domain), node.tag == "ListOfComponents"
        children = components_of(node) if is_list else [n for n in node.children if n.tag not in NOT_CONTENT]
        inside = [self.content(one, child, label, inner) for child in children]
        return _text(node, facts + self.links(one, node, label), inside if is_list else sorted(inside))

    def referrers(self, one: Input, target: str | Item) -> tuple[str, ...]:
        """Describe what points at an id, an item or a part of that item. Only this distinguishes two empty synsets."""
        if isinstance(target, str) and target not in one.referenced:
            return ()
        if one not in self._referrers:
            found = self._referrers[one] = {}
            for referrer in (*one.entries, *one.shared):
                sketch = self.sketch(referrer)
                for node, attribute, own in references_in(referrer.node()):
                    use = self._shortened(sketch + attribute + self.description(one, node, _no_label))
                    found.setdefault(own, []).append(use)
                    found.setdefault(one.holders[own], []).append(use)
        return tuple(sorted(set(self._referrers[one].get(target, ()))))

    def sketch(self, item: Item) -> str:
        if item.tag == "LexicalEntry":
            return "\0".join((item.language, *item.headword.spellings, *item.headword[1:]))
        return self.description(item.input, item.node(), _no_label)

    def _shortened(self, text: str) -> str:
        return self._short.setdefault(text, f"~{len(self._short)}")


def without_implied(one: Input, node: Node) -> Node:
    """A component without its rank, and without what only repeats the entry that it points at."""
    target = one.holders.get(node.attrs.get("entry", "").strip()) if node.tag == "Component" else None
    if target is None or target.tag == OUTSIDE:
        return node
    word = target.headword
    kept = [
        place
        for place, (name, value) in enumerate(zip(map(meant_name, node.names), node.values, strict=True))
        if not (name == "rank" and whole_number_of(value) is not None)
        and not (name == "lemma" and normal(value) in word.spellings)
        and not (name == "partOfSpeech" and word_class(value) == word.word_class)
    ]
    names, values = (tuple([texts[place] for place in kept]) for texts in (node.names, node.values))
    offsets = tuple([node.line_at(place) - node.line for place in kept])
    children = [child for child in node.children if child.tag != SLOT]
    return Node(node.tag, node.attrs, names, values, children, node.line, offsets)


def _text(node: Node, facts: list[str], inside: list[str]) -> str:
    # XML allows no control character, so these cannot be taken for content.
    return "\2".join([f"\1{node.tag}", normal(node.text), *sorted(set(facts)), *inside, "\3"])


def _no_label(one: Input, target: str) -> str:
    return ""
