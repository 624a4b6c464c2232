"""Says which entries are the same word."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import attrgetter

from panacea_lmf.lexicon.identity import may_be_one
from panacea_lmf.lexicon.scope import domain_key, named_domains, own_domains
from panacea_lmf.merging.pairing import grouped, joined, leaves_doubt, one_each, paired, united, waves
from panacea_lmf.merging.read import Item
from panacea_lmf.merging.references import References

Group = list[Item]
"""Items that are the same thing, in the order of the inputs."""

_PART = attrgetter("part")


class EntryMatcher:
    """What one Lexicon keeps apart stays apart."""

    def __init__(self, references: References, doubt: Callable[[Group, str], None], is_lenient: bool) -> None:
        self._references = references
        self._doubt = doubt
        self._is_lenient = is_lenient

    def groups(self, entries: Sequence[Item]) -> Iterator[Group]:
        """The caller labels each group as it comes, so that multiwords can be compared by their components."""
        later: dict[int, Group] = {}
        for bucket in _by_spelling(entries):
            if len(bucket) == 1:
                yield bucket
            elif any(item.components for item in bucket):
                later[len(later)] = bucket
            else:
                yield from self._told_apart(bucket)
        homes = {item: number for number, bucket in later.items() for item in bucket}
        needs = {
            number: [homes.get(item.input.holders.get(own, item), -1) for item in bucket for own in item.components]
            for number, bucket in later.items()
        }
        for wave in waves(needs):
            yield from [group for number in wave for group in self._told_apart(later[number])]

    def _told_apart(self, bucket: Group) -> list[Group]:
        """Entries of one language that share a spelling."""
        kinds = grouped(bucket, self._signature)
        has_lemma = bool(bucket[0].headword.lemma)
        if len(kinds) == 1 and has_lemma and one_each(bucket, _PART):
            return kinds
        units = list(map(self._units, kinds))
        if not has_lemma:
            return [unit for own in units for unit in own]
        groups = []
        signatures = [self._signature(kind[0]) for kind in kinds]
        spellings = [set(kind[0].headword.spellings) for kind in kinds]

        def fit(one: int, other: int) -> bool:
            return may_be_one(signatures[one][2:], signatures[other][2:]) and bool(spellings[one] & spellings[other])

        for linked, sure in united(kinds, _PART, fit):
            together = [item for place in linked for item in kinds[place]]
            apart = [unit for place in linked for unit in units[place]]
            patterns = {signatures[place][1] for place in linked} - {None}
            if sure and len(patterns) < 2 and len(apart) == len(linked):
                groups.append(together)
                continue
            groups += apart
            if leaves_doubt(apart, _PART):
                several = "one file has several, and nothing says which is meant"
                self._doubt(together, "they differ in their mwePattern" if sure and len(patterns) > 1 else several)
        return groups

    def _units(self, kind: Group) -> list[Group]:
        """Entries with one signature are one word, unless a Lexicon has several of them."""
        if kind[0].headword.lemma and one_each(kind, _side):
            return [kind] if self._is_lenient or one_each(kind, _PART) else grouped(kind, _domains)
        twins = self._twins(kind)
        if self._is_lenient:  # a comparison says more if it shows an edited homograph as changed
            return joined(twins, _side, lambda item: [item.id] if item.id else ())[0]
        return twins

    def _signature(self, item: Item) -> tuple[Hashable, ...]:
        """The spellings, the pattern, then all else that makes two entries where both state it and differ."""
        word = item.headword
        if not item.components and not item.pattern:
            return word.spellings, None, word.word_class, word.gender, word.number, ()
        one, label = item.part.input, self._references.label
        components = tuple([target and label(one, target) for target in item.components])
        pattern = label(one, item.pattern.strip()) if item.pattern else None
        return word.spellings, pattern, word.word_class, word.gender, word.number, components

    def _twins(self, homographs: Group) -> list[Group]:
        """Group the entries that match only if they say exactly the same."""
        references = self._references
        if len(set(map(_PART, homographs))) == 1:
            return [[item] for item in homographs]

        def content(item: Item) -> str:
            return references.content(item.input, item.node(), references.label, item.part.context.domain)

        def domains(item: Item) -> Hashable:
            return frozenset(map(domain_key, own_domains(item.node(), item.part.context.domain)))

        hints = (lambda item: references.referrers(item.input, item), domains, lambda item: item.node().get("source"))
        return [group for twins in grouped(homographs, content) for group in paired(twins, _PART, *hints)]


def _side(item: Item) -> Hashable:
    """A Lexicon may list a multiword once for each domain."""
    return (item.part, _domains(item)) if item.components else item.part


def _domains(item: Item) -> Hashable:
    return frozenset(map(domain_key, named_domains(item.node()) or [item.part.context.domain]))


def _by_spelling(entries: Sequence[Item]) -> list[Group]:
    buckets = grouped(entries, lambda item: (item.own_language or item.part.context.language, item.headword.spellings))
    if all(len(bucket[0].headword.spellings) < 2 for bucket in buckets):
        return buckets
    return joined(buckets, id, lambda item: [(item.language, spelling) for spelling in item.headword.spellings])[0]
