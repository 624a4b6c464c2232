"""Reads a lexicon whole, in little memory, and refuses one whose references cannot be followed."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of, refuse_stdin_twice
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import link_types, references_in, relinked, targets_in
from panacea_lmf.lmf.node import CLOSE, COMMENT, DOCTYPE, INSTRUCTION, ITEM, OPEN, Node, Step
from panacea_lmf.lmf.packing import Packed, collector_paused
from panacea_lmf.lmf.reader import Document
from panacea_lmf.meaning.class_values import ClassCensus
from panacea_lmf.meaning.features import lemma_of, normal, part_of_speech_of, word_class
from panacea_lmf.meaning.kinds import components_of
from panacea_lmf.meaning.mapping import FeatureMapping
from panacea_lmf.meaning.outline import LexiconOutline, Outline
from panacea_lmf.wording import counted, quoted

REPEAT = "\0"
"""Parts a repeated id from the number that makes it unique. No id can hold this character."""


@dataclass(eq=False, slots=True)
class Part:
    """A Lexicon of an input, or what stands outside them all."""

    input: "Input"
    header: LexiconOutline | None
    languages: tuple[str, ...] = ()
    domains: set[str] = field(default_factory=set)
    """The domains that its elements name."""
    attrs: dict[str, str] = field(default_factory=dict)


class Item(Packed):
    """An entry, or anything else that stands directly in a Lexicon or in the resource."""

    __slots__ = ("components", "id", "is_marked", "lemma", "part", "tag", "word_class")

    def __init__(self, part: Part, node: Node) -> None:
        self.part = part
        self.tag = node.tag
        self.lemma = self.word_class = ""
        self.components: tuple[str, ...] = ()
        self.is_marked = "mwePattern" in node.attrs or "homographNumber" in node.names or "homonymNumber" in node.names
        self.hold(node)

    def hold(self, node: Node) -> None:
        self.id = node.attrs["id"].strip() if "id" in node.attrs else None
        super().hold(node)


class Input:
    def __init__(self, source: Source, mapping: FeatureMapping, classes: Collection[str] = ()) -> None:
        self.path = name_of(source)
        self.outline = Outline()
        self.census = ClassCensus(classes)
        self.resource = Part(self, None)
        self.lexica: list[Part] = []
        self.entries: list[Item] = []
        self.shared: list[Item] = []
        """Frames, synsets, axes and all else that is no entry."""
        self.holders: dict[str, Item] = {}
        """For each id, the item that has it or holds the element that has it."""
        self.referenced: dict[str, Item] = {}
        """For each id that is pointed at, the first item that does so."""
        self.global_attrs: dict[str, str] = {}
        self.comments: dict[Item, list[Node]] = {}
        self.prolog: list[Node] = []
        self.loose_comments: list[Node] = []
        self._repeats: dict[str, list[int]] = {}
        self._read(source, mapping)
        self._check_references()
        for part in self.lexica:
            part.languages = tuple(sorted(self.outline.languages(part.header or LexiconOutline())))

    @property
    def has_repeated_ids(self) -> bool:
        return bool(self._repeats)

    def _read(self, source: Source, mapping: FeatureMapping) -> None:
        is_mapped = bool(mapping)
        opened: list[str] = []
        comments: list[Node] = []
        for step, node in Document(source):
            if is_mapped and step == ITEM:
                node = mapping.apply(node)
            self.outline.observe(step, node)
            if len(self.lexica) < len(self.outline.lexica):
                self.lexica.append(Part(self, self.outline.lexica[-1]))
            if node.tag == "LexicalEntry":
                item = self._entry(node)
            elif node.tag in (COMMENT, INSTRUCTION, DOCTYPE):
                (comments if opened else self.prolog).append(node)
                continue
            elif step != ITEM or node.tag in ("feat", "GlobalInformation"):
                self._container(step, node, opened)
                if node.tag != "feat":  # the outline keeps the comments on a feature
                    self.loose_comments += comments
                comments = []
                continue
            else:
                in_resource = node.tag in lmf_grammar()["LexicalResource"].ranks
                in_lexicon = node.tag in lmf_grammar()["Lexicon"].ranks or ("Lexicon" in opened and not in_resource)
                item = self._item(self.lexica[-1] if in_lexicon else self.resource, node)
                self.shared.append(item)
            if comments:
                self.comments[item], comments = comments, []

    def _container(self, step: Step, node: Node, opened: list[str]) -> None:
        if step == OPEN:
            opened.append(node.tag)
            (self.lexica[-1] if node.tag == "Lexicon" else self.resource).attrs.update(node.attrs)
        elif step == CLOSE:
            opened.pop()
        elif node.tag == "GlobalInformation":
            self.global_attrs.update(node.attrs)

    def _entry(self, entry: Node) -> Item:
        item = self._item(self.lexica[-1], entry)
        item.lemma = normal(lemma_of(entry))
        item.word_class = word_class(part_of_speech_of(entry))
        if entry.find("ListOfComponents"):
            item.components = tuple([node.attrs.get("entry", "").strip() for node in components_of(entry)])
        self.entries.append(item)
        return item

    def _item(self, part: Part, node: Node) -> Item:
        item = Item(part, node)
        holders, types = self.holders, link_types()
        repeated = False
        for inner in node.walk():
            if "domain" in inner.names:
                part.domains.add(inner.values[inner.names.index("domain")])
            if inner.tag == "Sense":
                self.census.add(inner)
            if inner.attrs and (links := types.get(inner.tag)):
                for name, value in inner.attrs.items():
                    kind = links.get(name)
                    if kind == "ID":
                        if (own := value.strip()) in holders:
                            repeated = True
                            self._repeats.setdefault(own, []).append(inner.line)
                        else:
                            holders[own] = item
                    elif kind:
                        for target in targets_in(value, kind):
                            self.referenced.setdefault(target, item)
        if repeated:
            self._set_repeats_apart(item, node)
        return item

    def _set_repeats_apart(self, item: Item, node: Node) -> None:
        """A repeated id does no harm so long as nothing points at it."""
        seen: set[str] = set()

        def unique(_: Node, attribute: str, own: str) -> str:
            if attribute == "id" and (self.holders[own] is not item or own in seen):
                own = f"{own}{REPEAT}{len(self.holders)}"
                self.holders[own] = item
            elif attribute == "id":
                seen.add(own)
            return own

        item.hold(relinked(node, unique))

    def _check_references(self) -> None:
        faulty = [target for target in self.referenced if target not in self.holders or target in self._repeats]
        if not faulty:
            return
        target = faulty[0]
        node, attribute, _ = next(use for use in references_in(self.referenced[target].node()) if use[2] == target)
        if target in self.holders:
            first = next(n for n in self.holders[target].node().walk() if n.attrs.get("id", "").strip() == target)
            fault = f"is ambiguous: lines {first.line} and {self._repeats[target][0]} both have that id"
        else:
            fault = "names no id in this file"
        more = f" ({counted(len(faulty) - 1, 'more id')} cannot be followed either)" if len(faulty) > 1 else ""
        remedy = "Mend the file with `panacea-lmf fix`; `panacea-lmf validate` lists what needs a person."
        raise DataError(f"{attribute}={quoted(target)} {fault}{more}", path=self.path, line=node.line, remedy=remedy)


def frames_of(one: Input, behaviour: Node) -> list[str]:
    """The ids of the frames that a behaviour names, directly or through sets of frames."""
    frames = behaviour.attrs.get("subcategorizationFrames", "").split()
    sets = behaviour.attrs.get("subcategorizationFrameSets", "").split()
    for target in sets:  # grows as it goes, by the sets that are inherited from
        if (holder := one.holders[target]).tag == "SubcategorizationFrameSet":
            attrs = holder.node().attrs
            frames += attrs.get("subcategorizationFrames", "").split()
            sets += [parent for parent in attrs.get("inherit", "").split() if parent not in sets]
    return frames


@contextmanager
def held_inputs(
    sources: Sequence[Source], mapping: FeatureMapping, classes: Collection[str], notices: list[str]
) -> Iterator[list[Input]]:
    """The inputs, for the length of a block."""
    refuse_stdin_twice(sources)
    with collector_paused():
        inputs = [Input(source, mapping, classes) for source in sources]
        notices += mapping.notices()
        try:
            yield inputs
        finally:
            for one in inputs:  # items point back at their input, and the collector is slow to untangle them
                vars(one).clear()
