"""Says which children of matched elements are the same thing."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cache

from panacea_lmf.lexicon.frames import argument_places, arguments_of, unified
from panacea_lmf.lexicon.identity import in_one_form, may_be_one
from panacea_lmf.lexicon.kinds import components_of
from panacea_lmf.lexicon.roles import NAME, TRAIT
from panacea_lmf.lexicon.scope import (
    ALWAYS_SCOPED,
    by_scope,
    domain_key,
    feature_groups_of,
    inner_domain,
    named_domains,
)
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import ids_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.match_senses import SIDE, Thing, matched_senses, voice_of
from panacea_lmf.merging.pairing import grouped, interleaved, leaves_doubt, one_each, paired, united
from panacea_lmf.merging.read import Input, Item, Member
from panacea_lmf.merging.references import NOT_CONTENT, References

_FRAMES = "subcategorizationFrames"


def agree_on_headwords(members: Sequence[Member]) -> None:
    """Where entries put the parts of their headword in different places, move them all to the usual ones."""
    if members[0].node.tag == "LexicalEntry" and len(members) > 1:
        for member, node in zip(members, in_one_form([member.node for member in members]), strict=True):
            member.node = node


@cache
def fixed_children(tag: str) -> frozenset[str]:
    """The children that cannot be repeated without changing what their parent means."""
    rule = lmf_grammar().get(tag)
    return (rule.single_children if rule else frozenset()) | {"Component", "SyntacticArgument"}


def sole_frame(one: Input, behaviour: Node) -> Item | None:
    """The frame of a behaviour that names just one."""
    holder = one.holders.get(behaviour.attrs.get(_FRAMES, "").strip())
    return holder if holder and holder.tag == "SubcategorizationFrame" else None


def in_order_of_senses(things: list[Thing], parents: Sequence[Member]) -> list[Thing]:
    """Reorder the senses among matched children, so that those of each parent keep their order where possible."""
    indexes = [index for index, thing in enumerate(things) if thing[0].node.tag == "Sense"]
    if len(indexes) < 2:
        return things
    index_of = {member.node: index for index in indexes for member in things[index]}
    order = interleaved([index_of[node] for node in parent.node.find_all("Sense")] for parent in parents)
    moved = dict(zip(indexes, order, strict=True))
    return [things[moved.get(index, index)] for index in range(len(things))]


class ChildMatcher:
    """`is_lenient` is for comparing: it also pairs elements that a merge would not dare to join."""

    def __init__(self, references: References, *, is_lenient: bool) -> None:
        self.doubts: list[Thing] = []
        """Elements that were kept apart for want of a sure match. The caller empties it."""
        self._references = references
        self._is_lenient = is_lenient
        self._cores: dict[Hashable, int] = {}
        self._links: dict[tuple[Input, str], Hashable] = {}

    def children(self, parents: Sequence[Member]) -> list[Thing]:
        references, fixed = self._references, fixed_children(parents[0].node.tag)
        places = self._places(parents)
        buckets: dict[Hashable, Thing] = {}
        order: dict[Member, int] = {}
        key: Hashable
        for side, parent in enumerate(parents):
            one, domain = parent.input, inner_domain(parent.node, parent.domain)
            for child in self._each(parent.node.children, domain) if self._is_lenient else parent.node.children:
                tag = child.tag
                if tag in fixed:
                    key = places[side].get(child, tag) if places else tag
                elif tag in ALWAYS_SCOPED:
                    key = _domains_of(child, domain), tag == "Sense" or self._behaviour_key(one, child)
                elif tag in NOT_CONTENT:
                    continue
                else:
                    key = references.description(one, child, references.label)
                member = Member(side, one, child, domain)
                order[member] = len(order)
                if key in buckets:
                    buckets[key].append(member)
                else:
                    buckets[key] = [member]
        things = [thing for same in buckets.values() for thing in ([same] if len(same) == 1 else self._apart(same))]
        if len(things) > len(buckets):  # back into the order in which they were written
            things = sorted((sorted(thing, key=order.__getitem__) for thing in things), key=lambda t: order[t[0]])
        return things

    def label_targets(self, items: Iterable[Thing], *, senses: bool) -> None:
        """Label what is pointed at inside matched items: the senses and what is in them, or else all the rest."""
        found = []
        for members in items:
            things = [thing for thing in self._pointed_at(members, senses) if (thing[0].node.tag == "Sense") == senses]
            for thing in things:  # the loop appends to this list
                found.append([(m.input, m.node.attrs["id"].strip()) for m in thing if "id" in m.node.attrs])
                if any(_holds_target(m.input, child) for m in thing for child in m.node.children):
                    things += self._pointed_at(thing, senses)
        self.doubts.clear()
        # Only now, so that no item is matched by labels that an earlier one lacked.
        for elements in found:
            self._references.settle(elements)

    def _pointed_at(self, parents: Thing, senses: bool) -> list[Thing]:
        """Twins that the same things point at count as one, since only their order could say which is meant."""
        references = self._references
        label = references.steady_label if senses else references.label
        things = [thing for thing in self.children(parents) if any(_holds_target(m.input, m.node) for m in thing)]

        def likeness(member: Member) -> Hashable:
            referrers = [references.referrers(member.input, own) for _, own in ids_in(member.node)]
            return references.content(member.input, member.node, label, member.domain), *sorted(referrers)

        if len(things) < 2:
            return things
        twins = grouped(things, lambda thing: frozenset(map(likeness, thing)))
        return [[member for thing in same for member in thing] for same in twins]

    def _each(self, children: Sequence[Node], domain: str) -> Iterable[Node]:
        """A sense or behaviour in several domains is one in each."""
        for child in children:
            is_several = child.tag in ALWAYS_SCOPED and child.names.count("domain") > 1
            yield from by_scope(child, domain) if is_several else (child,)

    def _places(self, parents: Sequence[Member]) -> Sequence[Mapping[Node, Hashable]]:
        tag = parents[0].node.tag
        if tag == "SubcategorizationFrame":
            return argument_places([arguments_of(p.node, self._references.frame_links(p.input)) for p in parents])
        if tag == "ListOfComponents":
            return [{node: place for place, node in enumerate(components_of(parent.node))} for parent in parents]
        return ()

    def _behaviour_key(self, one: Input, behaviour: Node) -> Hashable:
        """Return a key for what a verb-frame pair points at.

        In a merge, frames that differ only in details may match.
        """
        references, attrs = self._references, behaviour.attrs
        if (known := (one, attrs.get(_FRAMES, ""))) not in self._links:
            frame = None if self._is_lenient else sole_frame(one, behaviour)
            self._links[known] = (
                self._cores.setdefault(references.structure(frame).core, len(self._cores))
                if frame
                else frozenset(references.label(one, target) for target in known[1].split())
            )
        if _FRAMES in attrs and len(attrs) == 1 + ("id" in attrs):
            return self._links[known]
        others = [link for link in references.links(one, behaviour, references.label) if f"@{_FRAMES}\0" not in link]
        if not others and _FRAMES not in attrs:
            return references.description(one, behaviour, references.label)
        return self._links[known], frozenset(others)

    def _apart(self, bucket: Thing) -> list[Thing]:
        tag = bucket[0].node.tag
        if tag == "Sense":
            things, doubts = matched_senses(self._references, bucket, self._is_lenient)
            self.doubts += doubts
            return things
        if tag == "SyntacticBehaviour":
            return self._behaviours(bucket)
        return self._twins(bucket)

    def _behaviours(self, bucket: Thing) -> list[Thing]:
        """Match the verb-frame pairs that are in one domain, and whose frames are the same or nearly the same."""
        kinds = grouped(bucket, lambda member: (self._frame_label(member), member.node.get("aux")))
        if len(kinds) == 1 and one_each(bucket, voice_of):
            return kinds
        auxiliaries = grouped(bucket, lambda member: self._traits(member, every=False))
        if len(auxiliaries) > 1 and all(member.node.get("aux") for member in bucket):
            return [thing for same in auxiliaries for thing in self._behaviours(same)]
        # Other traits tell behaviours apart only where a verb has several with one frame.
        is_crowded = not all(one_each(kind, voice_of) for kind in kinds)
        groups = grouped(bucket, lambda member: (self._frame_label(member), self._traits(member, is_crowded)))
        things = []
        for linked, sure in united(groups, voice_of, lambda a, b: self._fit(groups[a][0], groups[b][0], is_crowded)):
            members = [member for place in linked for member in groups[place]]
            if sure and one_each(members, voice_of) and self._unify(members):
                things.append(sorted(members, key=SIDE))
                continue
            things += [thing for place in linked for thing in self._twins(groups[place])]
            if leaves_doubt([groups[place] for place in linked], SIDE):
                self.doubts.append(members)
        return things

    def _frame_label(self, member: Member) -> str:
        frames = member.node.attrs.get(_FRAMES, "").split()
        return self._references.label(member.input, frames[0]) if len(frames) == 1 else ""

    def _traits(self, member: Member, every: bool) -> frozenset[str]:
        return frozenset(fact for fact in facts_of(member.node, TRAIT, NAME) if every or fact.startswith("aux\0"))

    def _fit(self, first: Member, second: Member, every: bool) -> bool:
        mine, theirs = self._traits(first, every), self._traits(second, every)
        if not (mine <= theirs or theirs <= mine if every else may_be_one([mine], [theirs])):
            return False
        if self._frame_label(first) == self._frame_label(second):
            return True
        # Frames with the same claims were matched, or found ambiguous, for all verbs at once.
        frames = [sole_frame(member.input, member.node) for member in (first, second)]
        return len({self._references.structure(f).claims for f in frames if f}) == 2 and self._unify([first, second])

    def _unify(self, members: Thing) -> bool:
        if len(set(map(self._frame_label, members))) == 1:
            return True
        frames = [sole_frame(member.input, member.node) for member in members]
        return unified([self._references.structure(frame).slots for frame in frames if frame]) is not None

    def _twins(self, members: Thing) -> list[Thing]:
        """Pair elements that differ at most in their measures, scopes and remarks."""
        if one_each(members, SIDE) or one_each(members, _scope_of):
            return [members]
        references = self._references
        things = []
        for twins in grouped(members, lambda m: references.content(m.input, m.node, references.steady_label, m.domain)):
            things += paired(twins, voice_of, lambda m: references.referrers(m.input, m.node.attrs.get("id", "")))
        if leaves_doubt(things, SIDE):
            self.doubts.append(members)
        return things


def _domains_of(node: Node, inherited: str) -> Hashable:
    if node.names.count("domain") < 2:
        return domain_key(inner_domain(node, inherited))
    return frozenset(map(domain_key, named_domains(node)))


def _scope_of(member: Member) -> Hashable:
    scopes = feature_groups_of(member.node, member.domain).scoped
    return member.side, frozenset((domain_key(scope.domain), scope.sources) for scope, _ in scopes)


def _holds_target(one: Input, node: Node) -> bool:
    return any(own in one.referenced for _, own in ids_in(node))
