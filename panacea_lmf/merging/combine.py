"""Makes the elements of the merged lexicon from those that were matched."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import attrgetter

from panacea_lmf.lmf.links import link_types, targets_in
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, SLOT, Node, feat, feature_of
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.merging.domains import stamped_below
from panacea_lmf.merging.features import as_rivals, in_one_element, plain_rivals
from panacea_lmf.merging.match_children import Aligner, Member, agree_on_headwords, fixed_children
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.references import NOT_CONTENT, Meanings
from panacea_lmf.merging.resolve import Judge
from panacea_lmf.merging.results import Ambiguity, Claim, Conflict, Place
from panacea_lmf.merging.statements import Pair
from panacea_lmf.merging.values import domain_key, domains_of
from panacea_lmf.merging.write_ids import Identifiers

_ATTRIBUTES = attrgetter("node.attrs")


class Combiner:
    def __init__(self, meanings: Meanings, identifiers: Identifiers, judge: Judge) -> None:
        self.judge = judge
        self.ambiguities: list[Ambiguity] = []
        self._meanings = meanings
        self._roster = meanings.roster
        self._identifiers = identifiers
        self._aligner = Aligner(meanings, rivals=True)

    def item(self, members: list[Member], lemma: str, context: str) -> Node:
        """One entry, frame or the like. `context` is the domain of the Lexicon, if it has just one."""
        self.judge.entry = lemma
        agree_on_headwords(members)
        (node,) = self._combined(members, context, may_repeat=False)
        while self._aligner.doubts:
            thing = self._aligner.doubts.pop(0)
            places = tuple(Place(member.input.path, member.node.line) for member in thing)
            name = name_of_element(thing[0].input, thing[0].node)
            self.ambiguities.append(Ambiguity(lemma, name, "one of them could match several", places))
        return node

    def _combined(self, members: list[Member], context: str, may_repeat: bool) -> list[Node]:
        first = members[0].node
        if len(members) == 1:
            return [self._identifiers.relinked(members[0].input, first)]
        is_plain = agree = True
        for member in members:
            node = member.node
            agree = agree and node.values == first.values and node.names == first.names
            is_plain = is_plain and not node.attrs and not node.children
        if agree:
            return [first if is_plain else self._element(members, None, context)]
        if not may_repeat:
            return [self._element(members, in_one_element(self._roster, self.judge, members, context), context)]
        if is_plain and (both := plain_rivals(self._roster, self.judge, members, context)):
            return both
        rivals = as_rivals(self._roster, self.judge, members, domains_of(first, context)[0])
        return [self._element(camp, pairs, context, members) for camp, pairs in rivals]

    def _element(
        self, members: list[Member], pairs: list[Pair] | None, context: str, authors: Sequence[Member] = ()
    ) -> Node:
        """`pairs` are its features, or None for those of the first member. `authors` gave them."""
        first = members[0].node
        attrs = self._attributes(members) if any(map(_ATTRIBUTES, members)) else first.attrs
        names, values = (first.names, first.values) if pairs is None else zip(*pairs, strict=True)
        tags = {child.tag for member in members for child in member.node.children}
        if not tags:
            return Node(first.tag, attrs, names, values)
        children = self._children(members, context)
        if len(tags) > 1 and not _is_in_order(first.tag, tuple([child.tag for child in children])):
            children = in_dtd_order(first.tag, children)
        if NOT_CONTENT.isdisjoint(tags):
            return Node(first.tag, attrs, names, values, children)
        return _annotated(
            Node(first.tag, attrs, names, values, children), [m.node for m in members], authors or members
        )

    def _children(self, members: list[Member], context: str) -> list[Node]:
        if any("domain" in member.node.names for member in members):
            domains = [domain for member in members for domain in domains_of(member.node, context)]
            if len(set(map(domain_key, domains))) == 1:
                context = domains[0]
            else:
                members = [Member(m.side, m.input, stamped_below(self._roster, m.node, context)) for m in members]
                context = ""
        fixed = fixed_children(members[0].node.tag)
        children = []
        for thing in self._aligner.children(members, context):
            children += self._combined(thing, context, thing[0].node.tag not in fixed)
        return children

    def _attributes(self, members: list[Member]) -> Mapping[str, str]:
        types = link_types().get(members[0].node.tag, {})
        attrs: dict[str, str] = {}
        for name in {name: None for member in members for name in member.node.attrs}:
            holders = [member for member in members if name in member.node.attrs]
            kind = types.get(name)
            if kind == "ID":
                attrs[name] = self._identifiers.join([(m.input, m.node.attrs[name].strip()) for m in holders]) or ""
            elif kind == "IDREFS":
                attrs[name] = " ".join(self._targets(holders, name))
            else:
                attrs[name] = self._single_value(holders, name, is_reference=kind is not None)
        return attrs

    def _targets(self, holders: list[Member], name: str) -> list[str]:
        """All that the members point at. A copy of a target adds nothing, but its rival does."""
        targets: dict[str, str] = {}
        for member in holders:
            known = set(targets.values())
            for old in targets_in(member.node.attrs[name], "IDREFS"):
                label = self._meanings.label(member.input, old)
                if member.input.holders[old].tag == "LexicalEntry":
                    label += self._meanings.rough_label(member.input, old)
                if label not in known:
                    targets.setdefault(self._identifiers.of(member.input, old), label)
        return list(targets)

    def _single_value(self, holders: list[Member], name: str, is_reference: bool) -> str:
        values = [member.node.attrs[name] for member in holders]
        meant, kept = values, values[0]
        if is_reference:
            meant = [self._meanings.label(m.input, value.strip()) for m, value in zip(holders, values, strict=True)]
            kept = self._identifiers.of(holders[0].input, kept.strip())
        if len(set(meant)) > 1:  # XML has no room for both
            claims = tuple(Claim(value, m.input.path, m.node.line) for m, value in zip(holders, values, strict=True))
            owner = name_of_element(holders[0].input, holders[0].node)
            self.judge.conflicts.append(Conflict(self.judge.entry, owner, f"@{name}", "", claims, kept))
        return kept


@lru_cache(maxsize=4096)
def _is_in_order(tag: str, children: tuple[str, ...]) -> bool:
    return children == tuple(node.tag for node in in_dtd_order(tag, [Node(child) for child in children]))


def _annotated(merged: Node, originals: list[Node], authors: Sequence[Member]) -> Node:
    """Put back the comments, and whatever a feat has beyond its name and value."""
    first = originals[0]
    comments = {(n.tag, n.text): n for node in originals for n in node.children if n.tag in (COMMENT, INSTRUCTION)}
    extras: dict[tuple[str, str], Node] = {}
    for author in authors:
        if any(child.tag == SLOT for child in author.node.children):
            for node in author.node.content():
                if (own := feature_of(node)) and (len(node.attrs) > 2 or node.children or node.names):
                    earlier = extras.get(own[:2], node)
                    extras[own[:2]] = earlier.with_attrs({**node.attrs, **earlier.attrs})
    new = [extras.get(pair) or feat(*pair) for pair in zip(merged.names, merged.values, strict=True)]
    remaining = {"feat": iter(new)}
    for tag in {child.tag for child in merged.children}:
        remaining.setdefault(tag, iter(merged.find_all(tag)))
    # Follow the first original, so that each of its comments stays where it was.
    content: list[Node] = []
    for node in first.content():
        if node.tag in (COMMENT, INSTRUCTION):
            content.append(node)
            comments.pop((node.tag, node.text), None)
        elif counterpart := next(remaining.get(node.tag, iter(())), None):
            content.append(counterpart)
    added = sorted((node for nodes in remaining.values() for node in nodes), key=lambda node: node.tag)
    return merged.with_content([*comments.values(), *in_dtd_order(merged.tag, content + added)])
