"""Says which entries, frames, synsets and axes of several lexica are the same thing.

What is pointed at is matched before what points at it, so that references can be compared by their targets.
"""

from collections.abc import Hashable, Iterable, Sequence
from operator import attrgetter

from panacea_lmf.lexicon.frames import argument_places, arguments_of, unified
from panacea_lmf.lexicon.roles import NAME, TRAIT
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.merging.match_children import ChildMatcher
from panacea_lmf.merging.match_entries import EntryMatcher, Group
from panacea_lmf.merging.match_synsets import matched_synsets
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped, in_turn, leaves_doubt, one_each, paired, united, waves
from panacea_lmf.merging.read import Input, Item, Part, members_of
from panacea_lmf.merging.references import NOT_CONTENT, References
from panacea_lmf.merging.results import Ambiguity, Place
from panacea_lmf.wording import listed, quoted

FRAME = "SubcategorizationFrame"
INPUT = attrgetter("part.input")
_POINTED_AT = (
    "ConstraintSet", "MWEPattern", "MorphologicalPattern", "SynSemCorrespondence", "Synset", "SemanticPredicate",
    FRAME, "SubcategorizationFrameSet",
)  # fmt: skip


class Matching:
    """`is_lenient` is for comparing and scoring, which join nothing and so can invent nothing.

    Frames then unify in all their details. In a merge they do so verb by verb.
    """

    def __init__(self, inputs: Sequence[Input], *, is_lenient: bool, assumed: str = "") -> None:
        """`assumed` is the language of a Lexicon that names none; by default, that of all the others."""
        self.inputs = inputs
        self.references = References(inputs)
        self.entries: list[Group] = []
        self.shared: list[Group] = []
        self.ambiguities: list[Ambiguity] = []
        self.assumed_languages: list[Part] = []
        """The lexica whose language is assumed."""
        self._is_lenient = is_lenient
        self._numbers = {one: number for number, one in enumerate(inputs)}
        self._inner = {
            holder for one in inputs for target in one.referenced if (holder := one.holders[target]).id != target
        }
        self._assume_language(assumed)
        by_tag = {items[0].tag: items for items in grouped((i for one in inputs for i in one.shared), lambda i: i.tag)}
        for tag in _POINTED_AT:
            self._match_shared(by_tag.pop(tag, []))
        matcher = EntryMatcher(self.references, self._doubt, is_lenient)
        self.entries = self._settled(matcher.groups([item for one in inputs for item in one.entries]))
        # Behaviours point at senses, so the senses are labelled first.
        self._label_inside(self.entries, senses=True)
        self._label_inside(self.entries, senses=False)
        for tag in sorted(by_tag):
            self._match_shared(by_tag[tag])
        for groups in (self.entries, self.shared):
            for group in groups:
                if len(group) > 1:
                    group.sort(key=self._place)
            groups.sort(key=lambda group: self._place(group[0]))

    def has_inner_target(self, group: Group) -> bool:
        """Whether something points at an element inside, such as a Sense."""
        return not self._inner.isdisjoint(group)

    def _place(self, item: Item) -> tuple[int, int]:
        return self._numbers[item.part.input], item.line

    def _assume_language(self, assumed: str) -> None:
        parts = [part for one in self.inputs for part in one.lexica]
        if all(part.context.language for part in parts):
            return
        languages = {(item.part, item.language) for one in self.inputs for item in one.entries}
        stated = {language for _, language in languages if language}
        assumed = assumed or (next(iter(stated)) if len(stated) == 1 else "")
        for part in parts:
            if (part, "") not in languages or not part.header:
                continue
            if stated:
                tags = listed(map(quoted, assumed.split()))
                outcome = f"is taken to be in {tags}" if assumed else "is matched with none that does"
                part.input.lexicon.log.note(
                    f"{part.input.path}:{part.header.line}: this Lexicon names no language, so it {outcome}"
                )
            if assumed:
                self.assumed_languages.append(part)
                part.settle(part.context._replace(language=assumed))

    def _match_shared(self, items: list[Item]) -> None:
        needs = {
            item: [item.input.holders[parent] for parent in item.node().attrs.get("inherit", "").split()]
            if item.tag in _POINTED_AT[-2:]
            else []
            for item in items
        }
        for wave in filter(None, waves(needs)):
            if wave[0].tag == FRAME:
                groups = self._matched_frames(wave)
            else:
                is_synset = wave[0].tag == "Synset"
                groups = matched_synsets(self.references, wave, self._doubt) if is_synset else self._equals(wave)
                self._label_inside(self._settled(groups), senses=False)
            # Each Lexicon of a merge has its own frames and patterns.
            for group in groups:
                is_whole = self._is_lenient or group[0].tag == "Synset" or not all(map(_language, group))
                self.shared += [group] if is_whole else grouped(group, _language)

    def _equals(self, items: list[Item]) -> list[Group]:
        groups = []
        for bucket in grouped(items, self._description):
            if one_each(bucket, INPUT):
                groups.append(bucket)
                continue
            apart = [
                group
                for twins in grouped(bucket, self._content)
                for group in paired(twins, INPUT, lambda item: self.references.referrers(item.input, item), _language)
            ]
            if leaves_doubt(apart, INPUT):
                self._doubt(bucket, "one file has several, and nothing says which is meant")
            groups += apart
        return groups

    def _description(self, item: Item) -> Hashable:
        references, node = self.references, item.node()
        is_blank = NOT_CONTENT.issuperset(child.tag for child in node.children) and not facts_of(node, TRAIT, NAME)
        referrers = references.referrers(item.input, item) if is_blank and node.attrs.keys() == {"id"} else ()
        return references.description(item.input, node, references.label), referrers

    def _content(self, item: Item) -> str:
        return self.references.content(item.input, item.node(), self.references.label, item.part.context.domain)

    def _settled(self, groups: Iterable[Group]) -> list[Group]:
        settled = []
        for group in groups:
            settled.append(group)
            for item in group:
                if item.id in item.part.input.referenced:
                    self.references.settle([(item.part.input, item.id) for item in group])
                    break
        return settled

    def _matched_frames(self, frames: list[Item]) -> list[Group]:
        references, structure = self.references, self.references.structure
        kinds: list[Group] = []
        for bucket in grouped(frames, lambda item: (structure(item).core, self._is_lenient or structure(item).claims)):
            equal = grouped(bucket, lambda item: (structure(item).slots, structure(item).claims))
            slots = [structure(same[0]).slots for same in equal]
            for linked, sure in united(equal, INPUT, lambda a, b, slots=slots: bool(unified([slots[a], slots[b]]))):  # type: ignore[misc]
                together = [item for place in linked for item in equal[place]]
                if sure and unified([slots[place] for place in linked]):
                    kinds.append(together)
                    continue
                kinds += [equal[place] for place in linked]
                if leaves_doubt([equal[place] for place in linked], INPUT):
                    self._doubt(together, "one of them could unify with several")
        groups = kinds if self._is_lenient else [group for kind in kinds for group in self._paired_copies(kind)]
        for kind in kinds:  # a file may repeat a frame, and a reference to either copy means the same
            references.settle([(item.input, item.id) for item in kind])
            if self.has_inner_target(kind):
                places = argument_places([arguments_of(i.node(), references.frame_links(i.input)) for i in kind])
                found = [
                    (i.input, node, slot)
                    for i, own in zip(kind, places, strict=True)
                    for node, (slot, _) in own.items()
                ]
                for same in grouped(found, lambda argument: argument[2]):
                    references.settle([(one, node.id) for one, node, _ in same])
        return groups

    def _paired_copies(self, frames: Group) -> list[Group]:
        if one_each(frames, INPUT):
            return [frames]
        groups = []
        for own in grouped(frames, _language):
            rows = [group for twins in grouped(own, self._content) for group in in_turn(twins, INPUT)]
            single = sorted((row[0] for row in rows if len(row) == 1), key=lambda item: sorted(facts_of(item.node())))
            groups += [row for row in rows if len(row) > 1] + in_turn(single, INPUT)
        return groups

    def _label_inside(self, groups: Iterable[Group], *, senses: bool) -> None:
        if self._inner:
            items = map(members_of, filter(self.has_inner_target, groups))
            ChildMatcher(self.references, is_lenient=self._is_lenient).label_targets(items, senses=senses)

    def _doubt(self, items: Group, cause: str) -> None:
        items = sorted(items, key=self._place)
        places = tuple(Place(item.input.path, item.line) for item in items)
        element = name_of_element(items[0].input, items[0].node())
        self.ambiguities.append(Ambiguity(items[0].headword.lemma, element, cause, places))


def _language(item: Item) -> str:
    return item.language
