"""Says which entries, frames, synsets and axes of several lexica are the same thing.

What is pointed at is matched before what points at it, so that references can be compared by their targets.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence

from panacea_lmf.meaning.features import normal
from panacea_lmf.merging.frames import argument_places, structure_of, unified
from panacea_lmf.merging.inner_targets import label_inside
from panacea_lmf.merging.match_children import Member
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped, in_turn, leaves_doubt, one_each, united, waves
from panacea_lmf.merging.read import Input, Item, Part
from panacea_lmf.merging.references import NOT_CONTENT, Meanings
from panacea_lmf.merging.results import Ambiguity, Place
from panacea_lmf.merging.values import NAME, TRAIT
from panacea_lmf.wording import listed, quoted

Group = list[Item]
"""Items that are the same thing, in the order of the inputs, and at most one from each."""

FRAME = "SubcategorizationFrame"
_POINTED_AT = (
    "ConstraintSet", "MWEPattern", "MorphologicalPattern", "SynSemCorrespondence", "Synset", "SemanticPredicate",
    FRAME, "SubcategorizationFrameSet",
)  # fmt: skip
_SAY_WHICH_SYNSET = ("Definition", "MonolingualExternalRef", "definition", "gloss", "ili", "label", "name", "id")


def input_of(item: Item) -> Input:
    return item.part.input


def members_of(group: Group) -> list[Member]:
    return [Member(side, item.part.input, item.node()) for side, item in enumerate(group)]


class Matching:
    def __init__(self, inputs: Sequence[Input], assumed: Sequence[str] = ()) -> None:
        """`assumed` are the languages of a Lexicon that names none; by default, those of all the others."""
        self.inputs = inputs
        self.meanings = Meanings(inputs)
        self.entries: list[Group] = []
        self.shared: list[Group] = []
        self.ambiguities: list[Ambiguity] = []
        self.notices: list[str] = []
        self.languages = self._languages(tuple(sorted(assumed)))
        self._numbers = {one: number for number, one in enumerate(inputs)}
        self._inner = {
            holder for one in inputs for target in one.referenced if (holder := one.holders[target]).id != target
        }
        by_tag = {items[0].tag: items for items in grouped((i for one in inputs for i in one.shared), lambda i: i.tag)}
        for tag in _POINTED_AT:
            self._match_shared(by_tag.pop(tag, []))
        self._match_entries()
        for tag in sorted(by_tag):
            self._match_shared(by_tag[tag])
        for groups in (self.entries, self.shared):
            groups.sort(key=lambda group: (self._numbers[group[0].part.input], group[0].line))

    def has_inner_target(self, group: Group) -> bool:
        """Whether something points at an element inside, such as a Sense."""
        return not self._inner.isdisjoint(group)

    def _languages(self, assumed: tuple[str, ...]) -> dict[Part, tuple[str, ...]]:
        parts = [part for one in self.inputs for part in one.lexica]
        stated = {part.languages for part in parts if part.languages}
        assumed = assumed or (next(iter(stated)) if len(stated) == 1 else ())
        for part in parts:
            if stated and not part.languages and part.header:
                outcome = (
                    f"is taken to be in {listed(map(quoted, assumed))}" if assumed else "is matched with none that does"
                )
                self.notices.append(
                    f"{part.input.path}:{part.header.line}: this Lexicon names no language, so it {outcome}"
                )
        return {one.resource: () for one in self.inputs} | {part: part.languages or assumed for part in parts}

    def _match_entries(self) -> None:
        languages, label = self.languages, self.meanings.label
        entries = [item for one in self.inputs for item in one.entries]
        words = [item for item in entries if not item.components]
        self.entries += self._matched(words, lambda item: (item.lemma, item.word_class, languages[item.part]))
        needs = {
            item: [item.part.input.holders.get(target, item) for target in item.components]
            for item in entries
            if item.components
        }

        def key(item: Item) -> Hashable:
            one = item.part.input
            return item.lemma, languages[item.part], *[target and label(one, target) for target in item.components]

        for wave in waves(needs):
            self.entries += self._matched(wave, key)
        # Behaviours point at senses, so the senses are labelled first.
        self._label_inside(self.entries, senses=True)
        self._label_inside(self.entries, senses=False)

    def _match_shared(self, items: list[Item]) -> None:
        needs = {
            item: [input_of(item).holders[parent] for parent in item.node().attrs.get("inherit", "").split()]
            if item.tag in _POINTED_AT[-2:]
            else []
            for item in items
        }
        for wave in filter(None, waves(needs)):
            if wave[0].tag == FRAME:
                self.shared += self._matched_frames(wave)
            else:
                groups = self._matched(wave, self._shared_key)
                self._label_inside(groups, senses=False)
                self.shared += groups

    def _shared_key(self, item: Item) -> Hashable:
        meanings, node, one = self.meanings, item.node(), input_of(item)
        children = [child for child in node.children if child.tag not in NOT_CONTENT]
        if item.tag == "Synset":
            own = [child for child in children if child.tag != "SynsetRelation"]
            if any(name in _SAY_WHICH_SYNSET for name in (*node.names, *(child.tag for child in own))):
                return self.languages[item.part], meanings.description(one, node.with_children(own), meanings.label)
        is_blank = not children and not meanings.roster.facts(node, TRAIT, NAME) and node.attrs.keys() <= {"id"}
        referrers = meanings.referrers(item) if item.tag == "Synset" or (is_blank and item.id) else ()
        return self.languages[item.part], meanings.description(one, node, meanings.label), referrers

    def _matched(self, items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[Group]:
        groups = []
        for bucket in grouped(items, key):
            if len(bucket) == 1 or (one_each(bucket, input_of) and not self._may_differ(bucket)):
                groups.append(bucket)
            else:
                groups += self._told_apart(bucket)
        for group in groups:
            for item in group:
                if item.id in item.part.input.referenced:
                    self.meanings.settle([(item.part.input, item.id) for item in group])
                    break
        return groups

    def _may_differ(self, bucket: Group) -> bool:
        """An entry has room for one mwePattern and one homograph number."""
        if not any(item.is_marked for item in bucket):
            return False
        patterns = {self._pattern(item) for item in bucket} - {None}
        return len(patterns) > 1 or len({_homograph_number(item) for item in bucket} - {None}) > 1

    def _pattern(self, item: Item) -> str | None:
        target = item.node().attrs.get("mwePattern") if item.tag == "LexicalEntry" else None
        return target and self.meanings.label(input_of(item), target.strip())

    def _told_apart(self, bucket: Group) -> list[Group]:
        """Homographs match by their numbers, or else where they say exactly the same."""
        if len(set(map(input_of, bucket))) == 1:
            return [[item] for item in bucket]
        numbered = grouped(bucket, _homograph_number)
        if len(numbered) > 1 and all(_homograph_number(group[0]) for group in numbered):
            return [
                group
                for same in numbered
                for group in (
                    [same] if one_each(same, input_of) and not self._may_differ(same) else self._told_apart(same)
                )
            ]
        groups = []
        for twins in grouped(bucket, self._content):
            for alike in [twins] if one_each(twins, input_of) else grouped(twins, self.meanings.referrers):
                groups += in_turn(alike, input_of)
        if leaves_doubt(groups, input_of):
            if one_each(bucket, input_of):
                self._doubt(bucket, "they differ in their mwePattern or homograph number")
            else:
                self._doubt(bucket, "one file has several, and nothing says which is meant")
        return groups

    def _content(self, item: Item) -> str:
        return self.meanings.content(input_of(item), item.node(), self.meanings.label)

    def _matched_frames(self, frames: list[Item]) -> list[Group]:
        structures = {item: structure_of(self.meanings, input_of(item), item.node()) for item in frames}
        kinds: list[list[Item]] = []
        for bucket in grouped(frames, lambda item: (self.languages[item.part], structures[item].core)):
            equal = grouped(bucket, lambda item: structures[item].slots)
            slots = [structures[same[0]].slots for same in equal]
            for linked, sure in united(equal, input_of, lambda a, b, slots=slots: bool(unified([slots[a], slots[b]]))):  # type: ignore[misc]
                together = [item for place in linked for item in equal[place]]
                if sure and unified([slots[place] for place in linked]):
                    kinds.append(together)
                else:
                    kinds += [equal[place] for place in linked]
                    self._doubt(together, "one of them could unify with several")
        groups = [group for kind in kinds for group in self._paired_copies(kind)]
        for kind in kinds:  # a file may repeat a frame, and a reference to either copy means the same
            self.meanings.settle([(input_of(item), item.id) for item in kind])
            if self.has_inner_target(kind):
                places = argument_places(self.meanings, [(input_of(item), item.node()) for item in kind])
                for same in grouped(places.items(), lambda pair: pair[1][0]):
                    self.meanings.settle([(one, node.attrs.get("id", "").strip()) for (one, node), _ in same])
        return groups

    def _paired_copies(self, frames: list[Item]) -> list[Group]:
        groups = [frames]
        if not one_each(frames, input_of):
            groups = [group for twins in grouped(frames, self._content) for group in in_turn(twins, input_of)]
            single = [group[0] for group in groups if len(group) == 1]
            single.sort(key=lambda item: sorted(self.meanings.roster.facts(item.node())))
            groups = [group for group in groups if len(group) > 1] + in_turn(single, input_of)
        return [sorted(group, key=lambda item: self._numbers[input_of(item)]) for group in groups]

    def _label_inside(self, groups: Iterable[Group], *, senses: bool) -> None:
        if self._inner:
            label_inside(self.meanings, map(members_of, filter(self.has_inner_target, groups)), senses=senses)

    def _doubt(self, items: list[Item], cause: str) -> None:
        items = sorted(items, key=lambda item: (self._numbers[input_of(item)], item.line))
        places = tuple(Place(input_of(item).path, item.line) for item in items)
        element = name_of_element(input_of(items[0]), items[0].node())
        self.ambiguities.append(Ambiguity(items[0].lemma, element, cause, places))


def _homograph_number(item: Item) -> str | None:
    if not item.is_marked:
        return None
    node = item.node()
    return normal(node.get("homographNumber") or node.get("homonymNumber") or "") or None
