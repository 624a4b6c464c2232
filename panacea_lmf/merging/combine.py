"""Makes the elements of the merged lexicon from those that were matched."""

from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter

from panacea_lmf.lexicon.languages import language_tag
from panacea_lmf.lexicon.roles import MEASURE, roles_of, value_key
from panacea_lmf.lexicon.scope import inner_domain, pairs_at, with_explicit_domain
from panacea_lmf.lexicon.statements import attached_by_index
from panacea_lmf.lmf.links import REFERENCE_FEATURES, link_types, listed_ids, targets_in, with_listed_ids, without_ids
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, SLOT, Node, Pair, element, feat, feature_of
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.merging.combine_features import FeatureCombiner
from panacea_lmf.merging.combine_frames import JoinedFrames
from panacea_lmf.merging.match_children import (
    ChildMatcher,
    agree_on_headwords,
    fixed_children,
    in_order_of_senses,
    sole_frame,
)
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import interleaved
from panacea_lmf.merging.read import Member
from panacea_lmf.merging.references import NOT_CONTENT, References
from panacea_lmf.merging.resolve import ConflictResolver, may_hold_conflicts
from panacea_lmf.merging.results import Ambiguity, Claim, Conflict, Place
from panacea_lmf.merging.write_ids import Identifiers

_ATTRIBUTES = attrgetter("node.attrs")


class Combiner:
    """`outer` is always the domain that the element being made will inherit."""

    def __init__(
        self, references: References, identifiers: Identifiers, frames: JoinedFrames, resolver: ConflictResolver
    ) -> None:
        self.resolver = resolver
        self.ambiguities: list[Ambiguity] = []
        self._references = references
        self._identifiers = identifiers
        self._frames = frames
        self._matcher = ChildMatcher(references, is_lenient=False)

    def item(self, members: list[Member], lemma: str, outer: str) -> Node:
        """Combine the matched versions of one entry, frame or other item."""
        self.resolver.entry = lemma
        agree_on_headwords(members)
        (node,) = self._combined(members, outer, may_repeat=False)
        while self._matcher.doubts:
            thing = self._matcher.doubts.pop(0)
            places = tuple(Place(member.input.path, member.node.line) for member in thing)
            name = name_of_element(thing[0].input, thing[0].node)
            self.ambiguities.append(Ambiguity(lemma, name, "nothing shows which of them are the same", places))
        return node

    def _combined(self, members: list[Member], outer: str, may_repeat: bool) -> list[Node]:
        resolver, first = self.resolver, members[0].node
        is_in_distribution = first.tag == "SyntacticBehaviour" and resolver.arithmetic.needs_all_frequencies
        needs_policy = is_in_distribution or (
            not resolver.keeps and any(may_hold_conflicts(member.node) for member in members)
        )
        if len(members) == 1 and not needs_policy:
            return [self._identifiers.relinked(members[0].input, with_explicit_domain(first, members[0].domain, outer))]
        if first.tag in REFERENCE_FEATURES:
            members = self._with_one_list(members)
            first = members[0].node
        is_plain, agree = True, not needs_policy and resolver.policy != "sum"
        for member in members:
            node = member.node
            agree = agree and node.values == first.values and node.names == first.names and member.domain == outer
            is_plain = is_plain and not node.attrs and not node.children
        if agree:
            return [first if is_plain else self._element(members, None, outer)]
        if self._is_plain_conflict(members, outer, may_repeat):
            return (
                self._plain_conflict_elements(members)
                if may_repeat
                else [self._element(members, self._plain_conflict_groups(members), outer)]
            )
        combiner = FeatureCombiner(resolver, self._references.classes, members, outer)
        if not may_repeat:
            return [self._element(members, combiner.in_one_element(), outer)]
        made, written = [], set()
        for same_members, pairs in combiner.as_separate_elements(self._inside):
            own = [Member(m.side, m.input, without_ids(m.node), m.domain) if m in written else m for m in same_members]
            made.append(self._element(own, pairs, outer))
            written.update(same_members)
        return made

    def _with_one_list(self, members: list[Member]) -> list[Member]:
        """Give all the elements the same list of merged ids, so that the feature is written once."""
        holders = [member for member in members if listed_ids(member.node)]
        if not holders:
            return members
        lists = [[self._identifiers.of(m.input, old) for old in listed_ids(m.node)] for m in holders]
        ids = interleaved(lists)
        if holders[0].node.tag == "Definition":  # it has room for one sense
            ids = lists[0]
            label = self._references.label
            named_senses = {frozenset(label(m.input, old) for old in listed_ids(m.node)) for m in holders}
            if len(named_senses) > 1:
                name = REFERENCE_FEATURES["Definition"]
                claims = tuple(Claim(" ".join(listed_ids(m.node)), m.input.path, m.node.line_of(name)) for m in holders)
                self.resolver.conflicts.append(
                    Conflict(self.resolver.entry, "Definition", name, "", claims, " ".join(ids))
                )
        return [Member(m.side, m.input, with_listed_ids(m.node, ids), m.domain) for m in members]

    def _is_plain_conflict(self, members: list[Member], outer: str, may_repeat: bool) -> bool:
        """Report the most common conflict: two elements that differ only in measures, and that are both kept."""
        first, second, resolver = members[0], members[-1], self.resolver
        mine, theirs = first.node, second.node
        if len(members) > 2 or not resolver.keeps or first.input is second.input or mine.names != theirs.names:
            return False
        if attached_by_index(mine.names):  # a score of an example must stay with that example
            return False
        roles = roles_of(mine, self._references.classes)
        if "source" in mine.names or len(dict(roles)) < len(roles) or first.domain != outer or second.domain != outer:
            return False
        disputed = []
        for place, (name, role) in enumerate(roles):
            own, other = mine.values[place], theirs.values[place]
            if own != other:
                own, other = value_key(name, role, own), value_key(name, role, other)
                if role > MEASURE or own == other or own == "unknown" or other == "unknown":
                    return False
                disputed.append(place)
        if not disputed or (may_repeat and (mine.children or theirs.children)):
            return False
        owner, domain = name_of_element(first.input, mine), inner_domain(mine, outer)
        for place in disputed:
            claims = (
                Claim(mine.values[place], first.input.path, mine.line_at(place)),
                Claim(theirs.values[place], second.input.path, theirs.line_at(place)),
            )
            resolver.conflicts.append(Conflict(resolver.entry, owner, roles[place][0], domain, claims, None))
        return True

    def _plain_conflict_elements(self, members: list[Member]) -> list[Node]:
        tag, names, sources = members[0].node.tag, (*members[0].node.names, "source"), self.resolver.source_names
        return [
            Node(tag, m.node.attrs and self._attributes([m]), names, (*m.node.values, sources[m.input]))
            for m in members
        ]

    def _plain_conflict_groups(self, members: list[Member]) -> list[Pair]:
        first = members[0].node
        roles = roles_of(first)
        measures = [place for place, (_, role) in enumerate(roles) if role <= MEASURE]
        others = sorted(set(range(len(roles))).difference(measures), key=lambda at: (roles[at][0] == "domain", at))
        pairs = pairs_at(first, others)
        for member in members:
            pairs += [("source", self.resolver.source_names[member.input]), *pairs_at(member.node, measures)]
        return pairs

    def _inside(self, member: Member) -> Hashable:
        references, node = self._references, member.node
        if not node.children:
            return ""
        return references.description(member.input, node.with_features(()), references.label)

    def _element(self, members: list[Member], pairs: list[Pair] | None, outer: str) -> Node:
        """`pairs` are its features, or None for those of the first member."""
        first = members[0].node
        attrs = self._attributes(members) if any(map(_ATTRIBUTES, members)) else first.attrs
        made = (
            Node(first.tag, attrs, first.names, first.values) if pairs is None else element(first.tag, pairs, (), attrs)
        )
        tags = {child.tag for member in members for child in member.node.children}
        if not tags:
            return made
        children = self._children(members, inner_domain(made, outer))
        if len(tags) > 1 and not _is_in_order(first.tag, tuple([child.tag for child in children])):
            children = in_dtd_order(first.tag, children)
        made = made.with_children(children)
        return made if NOT_CONTENT.isdisjoint(tags) else _annotated(made, [member.node for member in members])

    def _children(self, members: list[Member], outer: str) -> list[Node]:
        fixed = fixed_children(members[0].node.tag)
        children = []
        for thing in in_order_of_senses(self._matcher.children(members), members):
            children += self._combined(thing, outer, thing[0].node.tag not in fixed)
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
        """Return all that the members point at.

        An equal copy of a target is left out, but a conflicting one is kept.
        """
        references = self._references
        targets: dict[str, str] = {}
        for member in holders:
            known = set(targets.values())
            for old in targets_in(member.node.attrs[name], "IDREFS"):
                label = references.label(member.input, old)
                if member.input.holders[old].tag == "LexicalEntry":
                    label += references.rough_label(member.input, old)
                if label not in known:
                    targets.setdefault(self._identifiers.of(member.input, old), label)
        if len(targets) > 1 and holders[0].node.tag == "SyntacticBehaviour" and name == "subcategorizationFrames":
            frames = [frame for member in holders if (frame := sole_frame(member.input, member.node))]
            if len(frames) == len(holders):
                return [self._frames.id_for(frames)]
        return list(targets)

    def _single_value(self, holders: list[Member], name: str, is_reference: bool) -> str:
        values = [member.node.attrs[name] for member in holders]
        meant, kept = values, values[0]
        if is_reference:
            meant = [self._references.label(m.input, value.strip()) for m, value in zip(holders, values, strict=True)]
            kept = self._identifiers.of(holders[0].input, kept.strip())
        if len(set(map(language_tag, meant) if name == "xml:lang" else meant)) > 1:  # XML has no room for both
            claims = tuple(Claim(value, m.input.path, m.node.line) for m, value in zip(holders, values, strict=True))
            owner = name_of_element(holders[0].input, holders[0].node)
            self.resolver.conflicts.append(Conflict(self.resolver.entry, owner, f"@{name}", "", claims, kept))
        return kept


@lru_cache(maxsize=4096)
def _is_in_order(tag: str, children: tuple[str, ...]) -> bool:
    return children == tuple(node.tag for node in in_dtd_order(tag, [Node(child) for child in children]))


def _annotated(merged: Node, originals: Sequence[Node]) -> Node:
    """Put back the comments, and whatever a feat has beyond its name and value."""
    first = originals[0]
    comments = {(n.tag, n.text): n for node in originals for n in node.children if n.tag in (COMMENT, INSTRUCTION)}
    extras: dict[tuple[str, str], Node] = {}
    for original in originals:
        if any(child.tag == SLOT for child in original.children):
            for node in original.content():
                if (own := feature_of(node)) and (len(node.attrs) > 2 or node.children or node.names):
                    earlier = extras.get(own[:2], node)
                    extras[own[:2]] = earlier.with_attrs({**node.attrs, **earlier.attrs})
    new = [extras.get(pair) or feat(*pair) for pair in merged.pairs()]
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
