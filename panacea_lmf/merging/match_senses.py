"""Says which senses of matched entries are the same: only those for which there is evidence."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from itertools import pairwise
from operator import attrgetter

from panacea_lmf.lexicon.evidence import definitions_of, external_keys_of, is_described
from panacea_lmf.lexicon.roles import CLASS, MEASURE, NAME, TRAIT
from panacea_lmf.lexicon.scope import feature_groups_of
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.merging.pairing import grouped, in_turn, joined, leaves_doubt, one_each
from panacea_lmf.merging.read import Member
from panacea_lmf.merging.references import NOT_CONTENT, References

Thing = list[Member]
"""Elements that are the same thing."""
SIDE = attrgetter("side")


def voice_of(member: Member) -> Hashable:
    """Elements of one parent that name different sources are versions of the same thing."""
    if "source" not in member.node.names:
        return member.side
    return member.side, frozenset(scope.sources for scope, _ in feature_groups_of(member.node, "").scoped)


def matched_senses(references: References, senses: Thing, is_lenient: bool) -> tuple[list[Thing], list[Thing]]:
    """The senses of one domain as things, and those that stay apart only for want of evidence."""
    if one_each(senses, voice_of) and all(_holds_only_measures(references, sense) for sense in senses):
        return [senses], []
    return _Evidence(references).matched(senses, is_lenient)


def _holds_only_measures(references: References, sense: Member) -> bool:
    """Return whether a sense has only measures, as in a Lexical Classes lexicon."""
    node = sense.node
    is_plain = not node.attrs and not node.children and not is_described(node, references.classes)
    return is_plain and not references.classes.isdisjoint(node.names)


def _id(sense: Member) -> str:
    return sense.node.id


class _Evidence:
    def __init__(self, references: References) -> None:
        self._references = references
        self._classes = references.classes
        self._content = cache(lambda m: references.content(m.input, m.node, references.steady_label, m.domain))
        self._referrers = cache(lambda member: references.referrers(member.input, _id(member)))
        self._traits = cache(self._traits_of)
        self._keys = cache(self._keys_of)

    def matched(self, senses: Thing, is_lenient: bool) -> tuple[list[Thing], list[Thing]]:
        things = self._twins(senses)
        steps: list[tuple[Callable[[Member], Iterable[Hashable]], Callable[[Thing], bool]]] = [
            (self._keys, self._have_one_synset),
            (lambda m: [_id(m)] if _id(m) and not self._traits(m) else (), bool),
            (lambda m: [self._traits(m)] if self._traits(m) or self._figures(m) else (), self._are_pointed_at_alike),
            (lambda m: [self._figures(m, CLASS)] if self._figures(m, CLASS) else (), self._are_nested),
            (lambda m: [trait for trait in self._traits(m) if trait.startswith("\1Equivalent\2")], self._are_nested),
        ]
        if is_lenient:  # a comparison says more if it shows these as changed
            steps += [(lambda m: [_id(m)] if _id(m) else (), bool), (lambda m: [None], self._are_nested)]
        doubts: dict[Member, Thing] = {}
        for evidence, fits in steps:
            things, unsure = joined(things, voice_of, evidence, fits)
            for apart in unsure:
                if leaves_doubt(apart, SIDE) and evidence is self._keys:
                    doubts[apart[0][0]] = [member for thing in apart for member in thing]
        everyone = len(set(map(SIDE, senses)))
        left = [thing for thing in things if len(set(map(SIDE, thing))) < everyone]
        vague = {frozenset(map(SIDE, thing)) for thing in left if not any(map(self._keys, thing))}
        if any(sides.isdisjoint(map(SIDE, thing)) for sides in vague for thing in left):
            return things, [[member for thing in left for member in thing]]
        return things, list(doubts.values())

    def _twins(self, senses: Thing) -> list[Thing]:
        """Senses that say the same. What points at them tells them apart best, since ids may be dealt anew."""
        things: list[Thing] = []
        for twins in grouped(senses, self._content):
            for hint in (self._referrers, _id):
                rows = [row for same in grouped(filter(hint, twins), hint) for row in in_turn(same, voice_of)]
                things += (rows := [row for row in rows if len(row) > 1])
                taken = {member for row in rows for member in row}
                twins = [member for member in twins if member not in taken]
            is_telling = twins and (self._keys(twins[0]) or self._figures(twins[0], CLASS))
            things += in_turn([member for member in twins if is_telling or not self._referrers(member)], voice_of)
            things += [[member] for member in twins if not is_telling and self._referrers(member)]
        return things

    def _traits_of(self, sense: Member) -> frozenset[str]:
        references, node = self._references, sense.node
        if not is_described(node, self._classes):
            return frozenset()
        children = [child for child in node.children if child.tag not in NOT_CONTENT]
        return frozenset(
            facts_of(node, TRAIT, NAME, self._classes)
            + references.links(sense.input, node, references.word_label)
            + [references.description(sense.input, child, references.word_label) for child in children]
        )

    def _keys_of(self, sense: Member) -> list[str]:
        return [*self._synsets([sense]), *external_keys_of(sense.node), *definitions_of(sense.node)]

    def _figures(self, sense: Member, most: int = MEASURE) -> frozenset[str]:
        return frozenset(fact for fact in facts_of(sense.node, CLASS, most, self._classes) if "\0unknown" not in fact)

    def _synsets(self, senses: Thing) -> set[str]:
        return {trait for sense in senses for trait in self._traits(sense) if trait.startswith("@synset\0")}

    def _have_one_synset(self, senses: Thing) -> bool:
        return len(self._synsets(senses)) < 2

    def _are_pointed_at_alike(self, senses: Thing) -> bool:
        """To join senses that different words point at would make those words say something new."""
        return len({referrers for sense in senses if (referrers := self._referrers(sense))}) < 2

    def _are_nested(self, senses: Thing) -> bool:
        """Whether each says all that the lesser ones do."""
        return all(less <= more for less, more in pairwise(sorted(map(self._traits, senses), key=len)))
