"""Says which children of matched elements are the same thing."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from operator import attrgetter

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.kinds import components_of
from panacea_lmf.merging.frames import argument_places
from panacea_lmf.merging.headwords import is_placed_otherwise, with_usual_headword
from panacea_lmf.merging.pairing import grouped, in_turn, leaves_doubt, one_each, united
from panacea_lmf.merging.read import Input
from panacea_lmf.merging.references import NOT_CONTENT, Meanings
from panacea_lmf.merging.values import CLASS, NAME, TRAIT, domain_key, domains_of

_SIDE = attrgetter("side")
# Senses that share one of these are one sense, whatever else they say.
_DECISIVE = ("@synset\0", "\1Definition\2")


class Member:
    """An element of an input. Its `side` numbers its parent among those that are being aligned."""

    __slots__ = ("input", "node", "side")

    def __init__(self, side: int, one: Input, node: Node) -> None:
        self.side = side
        self.input = one
        self.node = node


Thing = list[Member]


def agree_on_headwords(members: Sequence[Member]) -> None:
    """Where entries put their form or their part of speech in different places, move both to the usual ones."""
    first = members[0].node
    for member in members[1:]:
        if first.tag == "LexicalEntry" and is_placed_otherwise(first, member.node):
            for moved in members:
                moved.node = with_usual_headword(moved.node)
            return


@cache
def fixed_children(tag: str) -> frozenset[str]:
    """The children that cannot be repeated without changing what their parent means."""
    rule = lmf_grammar().get(tag)
    return (rule.single_children if rule else frozenset()) | {"Component", "SyntacticArgument"}


class Aligner:
    """With `rivals`, the values that an earlier merge kept side by side count as one thing."""

    def __init__(self, meanings: Meanings, *, rivals: bool) -> None:
        self.doubts: list[Thing] = []
        """Elements that were kept apart for want of a sure match. The caller empties it."""
        self._meanings = meanings
        self._rivals = rivals

    def children(self, parents: Sequence[Member], context: str = "") -> list[Thing]:
        """`context` is the domain of the children that name none."""
        meanings, tag = self._meanings, parents[0].node.tag
        fixed, places = fixed_children(tag), self._places(parents)
        buckets: dict[Hashable, Thing] = {}
        key: Hashable
        for side, parent in enumerate(parents):
            one = parent.input
            for child in parent.node.children:
                if child.tag in NOT_CONTENT:
                    continue
                if child.tag in fixed:
                    key = places.get((one, child), child.tag) if places else child.tag
                else:
                    domains = domains_of(child, context)
                    key = domain_key(domains[0]) if len(domains) == 1 else frozenset(map(domain_key, domains))
                    if child.tag == "Sense":
                        key = (key,)
                    elif child.tag == "SyntacticBehaviour" and (links := meanings.links(one, child, meanings.label)):
                        key = (key, frozenset(links))
                    else:
                        key = (key, meanings.description(one, child, meanings.label))
                if key in buckets:
                    buckets[key].append(Member(side, one, child))
                else:
                    buckets[key] = [Member(side, one, child)]
        things = []
        for bucket in buckets.values():
            if len(bucket) == 1 or (bucket[0].node.tag != "Sense" and one_each(bucket, _SIDE)):
                things.append(bucket)
            else:
                things += self._by_description(bucket)
        if len(things) > len(buckets):  # back into the order in which they were written
            order = {node: place for p in parents for place, node in enumerate(p.node.children)}
            things.sort(key=lambda thing: (thing[0].side, order[thing[0].node]))
        return things

    def _places(self, parents: Sequence[Member]) -> Mapping[tuple[Input, Node], Hashable]:
        tag = parents[0].node.tag
        if tag == "SubcategorizationFrame":
            return argument_places(self._meanings, [(parent.input, parent.node) for parent in parents])
        if tag == "ListOfComponents":
            return {(p.input, node): place for p in parents for place, node in enumerate(components_of(p.node))}
        return {}

    def _by_description(self, bucket: Thing) -> list[Thing]:
        """Tell apart the senses of one domain, or the behaviours with one frame."""
        if self._are_bare(bucket):
            return self._twins(bucket)
        variants: dict[frozenset[str], Thing] = {}
        for member in bucket:
            variants.setdefault(self._traits(member), []).append(member)
        if len(variants) == 1:
            return self._twins(bucket)
        traits, groups = list(variants), list(variants.values())
        things = []
        for linked, sure in united(groups, _SIDE, lambda a, b: self._fit(traits[a], traits[b], groups[a], groups[b])):
            members = sorted((member for place in linked for member in groups[place]), key=_SIDE)
            if len(linked) > 1 and sure and one_each(members, _SIDE):
                things.append(members)
                continue
            things += [thing for place in linked for thing in self._twins(groups[place])]
            if leaves_doubt([groups[place] for place in linked], _SIDE):
                self.doubts.append(members)
        return things

    def _are_bare(self, members: Thing) -> bool:
        """Whether they hold only figures and remarks, as the senses of a Lexical Classes lexicon do."""
        for member in members:
            node = member.node
            if node.attrs or node.children or self._meanings.roster.is_descriptive(node):
                return False
        return True

    def _traits(self, member: Member) -> frozenset[str]:
        meanings, node = self._meanings, member.node
        traits = meanings.roster.facts(node, TRAIT, NAME)
        if node.attrs:
            traits += meanings.links(member.input, node, meanings.word_label)
        for child in node.children:
            if child.tag not in NOT_CONTENT:
                traits.append(meanings.description(member.input, child, meanings.word_label))
        return frozenset(traits)

    def _fit(self, mine: frozenset[str], theirs: frozenset[str], some: Thing, others: Thing) -> bool:
        """Whether one says all that the other does, or they share a synset or a definition."""
        if some[0].node.tag != "Sense":
            return mine <= theirs or theirs <= mine
        if not mine or not theirs:  # a sense that is nothing but classes fits another that has some
            return all(self._meanings.roster.facts(group[0].node, CLASS, CLASS) for group in (some, others))
        if sum(trait.startswith(_DECISIVE[0]) for trait in mine | theirs) > 1:
            return False
        return mine <= theirs or theirs <= mine or any(trait.startswith(_DECISIVE) for trait in mine & theirs)

    def _twins(self, members: Thing) -> list[Thing]:
        """Pair elements that differ at most in their figures and remarks."""
        if one_each(members, _SIDE):
            return [members]
        meanings = self._meanings
        alike = grouped(members, lambda m: meanings.content(m.input, m.node, meanings.steady_label))
        things = [thing for twins in alike for thing in in_turn(twins, _SIDE)]
        if len({frozenset(map(_SIDE, thing)) for thing in things}) == 1:
            return things
        by_source = grouped(members, lambda member: member.node.get("source"))
        if all(one_each(group, _SIDE) for group in by_source):
            return [members] if self._rivals else by_source
        if leaves_doubt(things, _SIDE):
            self.doubts.append(members)
        return things
