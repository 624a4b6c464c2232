"""An open lexicon: its metadata, kinds, classes and frames from one scan, and its items for further passes."""

import copy
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, Self, TypeAlias

from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassCensus, ClassChoice
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of, value_of
from panacea_lmf.lexicon.frame_index import FrameIndex, ambiguous_id
from panacea_lmf.lexicon.kinds import is_multiword, kinds_of
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.references import ReferenceIndex
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.dialects.signs import has_lemma_in_other_markup
from panacea_lmf.lmf.node import ITEM, OPEN, AttributeGroups, Event, Node, Step
from panacea_lmf.lmf.reader import Document, HeldDocument
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.lmf.wordnet.relations import NEWEST
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE
from panacea_lmf.log import Level, Log

Collector: TypeAlias = Callable[[Step, Node], None]
"""Sees every event of a scan, to learn something that one command needs."""

_COMPONENT_TARGET = AttributeGroups({("Component", "entry")})
# An entry with none of these and no components is a single word in the language of its Lexicon.
_TELLING_NAMES = frozenset(("MWEPattern", "POS_Pattern", "entryType", *LANGUAGE_FEATURES))


class Item(NamedTuple):
    """An entry, a frame or any other node of the stream, with its place and with what it inherits."""

    number: int
    """The number of its event. It is the same in every pass."""
    lexicon: int
    """The number of its Lexicon element, from 0."""
    context: Context
    node: Node


class TableOrigin(NamedTuple):
    """What is known of the table that a lexicon was made from."""

    kind: str
    row_count: int
    text_format: str
    """`tsv` or `csv`. It is empty for a workbook, and for the output of an acquisition tool."""
    is_assumed: bool
    """Whether the kind was told from the columns, and not given by the user."""
    is_exported: bool
    """Whether it has the columns that we always write."""
    further_lines: Mapping[int, Sequence[int]]
    """By the line of an entry's first row, its later rows that made no element of their own."""


class Lexicon:
    """Every command reads a lexicon through this class. Call `scan` first; it fills in the attributes."""

    def __init__(
        self,
        document: Document,
        log: Log,
        classes: ClassChoice = NO_CHOICE,
        mapping: FeatureMapping | None = None,
        table: TableOrigin | None = None,
    ) -> None:
        self.mapping = mapping or FeatureMapping()
        self.document = document.read_as(rewrite=self.mapping.apply if self.mapping else None)
        self.name = document.name
        self.log = log
        self.class_choice = classes
        self.table = table
        """None if the lexicon was read from LMF."""
        self.outline = Outline()
        self.frames = FrameIndex(self.name)
        self.census = ClassCensus(classes)
        self.classes: list[str] = []
        self.kinds: list[str] = []
        self.contexts = [Context()]
        """The language and the domain that each Lexicon element gives to its content."""
        self.multiwords = 0
        self.component_targets: set[str] = set()
        self.item_counts: Counter[str] = Counter()
        """How many there are of each kind of item, apart from entries."""
        self._entry_languages: dict[str, None] = {}
        self._references: ReferenceIndex | None = None
        self._is_scanned = False
        self._parts_of = OnceForAlike(_parts_of)

    def read_as(self, **changes: Any) -> "Lexicon":
        """Return the same lexicon with other `ReadOptions`, not yet scanned."""
        return Lexicon(self.document.read_as(**changes), self.log, self.class_choice, self.mapping, self.table)

    def held_as(self, events: Iterable[Event]) -> Self:
        """Return this scanned lexicon, reading these events from now on instead of its file."""
        twin = copy.copy(self)
        twin.document = HeldDocument(self.name, events, self.document.dialect)
        return twin

    def without_mapping(self) -> "Lexicon":
        """Return the lexicon with the feature names and values that its file has."""
        return Lexicon(self.document, self.log, self.class_choice, None, self.table).scan() if self.mapping else self

    def scan(self, *collectors: Collector, with_references: bool = False) -> Self:
        """Read the lexicon once, for the attributes of this class and for all the collectors.

        `with_references` also builds `references`, which would otherwise need a pass of its own.
        """
        observers = list(collectors)
        if with_references and self._references is None:
            self._references = ReferenceIndex()
            observers.append(self._references.observe)
        if not self._is_scanned:
            observers.insert(0, self._observe)
        if observers:
            for step, node in self.document:
                for observe in observers:
                    observe(step, node)
        if not self._is_scanned:
            self._is_scanned = True
            self.classes = self.census.classes()
            self.kinds = kinds_of(self.outline.counts, self.multiwords, self.classes)
            self.contexts = list(map(self.outline.context_of, self.outline.lexica)) or [Context()]
            # A file in a dialect may be one part of a resource, with its frames in another part.
            self.frames.allows_missing = self.document.dialect is not None
        return self

    def _observe(self, step: Step, node: Node) -> None:
        self.outline.observe(step, node)
        if node.tag == "LexicalEntry":
            has_senses, has_components, has_unread_lemma = self._parts_of(node)
            if has_unread_lemma:
                remark = "a lemma is not in a feat element, so it is not read (`panacea-lmf validate` says more)"
                self.log.on_line(self.name, remark, node.line, Level.WARNING)
            names = node.names
            if has_components or not _TELLING_NAMES.isdisjoint(names) or "xml:lang" in node.attrs:
                self.multiwords += is_multiword(node)
                if language := language_of(node, ""):
                    self._entry_languages[language] = None
            if has_senses:
                for names, values in node.features_of_all("Sense"):
                    self.census.add(names, values)
            if has_components:
                self.component_targets.update(map(str.strip, node.attribute_values(_COMPONENT_TARGET)[0]))
        elif step == ITEM:
            self.item_counts[node.tag] += 1
            self.frames.add(node, max(len(self.outline.lexica) - 1, 0))

    def __deepcopy__(self, memo: object) -> Self:
        """Typed records point at their lexicon, and a copy of a record shares it."""
        return self

    @property
    def languages(self) -> list[str]:
        """The languages of the headers, then those that entries state."""
        stated = [tag for header in self.outline.lexica for tag in self.outline.languages(header)]
        return list(dict.fromkeys([*stated, *self.entry_languages]))

    @property
    def entry_languages(self) -> list[str]:
        return list(dict.fromkeys(" ".join(self._entry_languages).split()))

    @property
    def references(self) -> ReferenceIndex:
        self.scan(with_references=True)
        assert self._references is not None
        return self._references

    def events(self) -> Iterator[tuple[Step, Item]]:
        """Read the lexicon again, event by event."""
        return self._read(None)

    def items(self, tag: str | None = None) -> Iterator[Item]:
        """Read the lexicon again, and give the items with this tag, or all items."""
        if tag:
            return map(itemgetter(1), self._read(tag))
        return (item for step, item in self._read(None) if step == ITEM)

    def _read(self, wanted_tag: str | None) -> Iterator[tuple[Step, Item]]:
        contexts = self.scan().contexts
        opened, lexicon, context = 0, 0, contexts[0]
        document = self.document.read_as(only_tag=wanted_tag) if self.document.dialect else self.document
        for number, (step, node) in enumerate(document):
            if step == OPEN and node.tag == "Lexicon":
                opened, lexicon = opened + 1, min(opened, len(contexts) - 1)
                context = contexts[lexicon]
            if wanted_tag is None or node.tag == wanted_tag:
                yield step, tuple.__new__(Item, (number, lexicon, context, node))  # twice as fast as Item(...)

    def entries(self) -> Iterator[Item]:
        return self.items("LexicalEntry")

    def synsets(self) -> Iterator[Node]:
        """Read the lexicon again if it has synsets."""
        if self.item_counts["Synset"]:
            yield from (item.node for item in self.items("Synset"))

    @property
    def is_wordnet(self) -> bool:
        """Whether the lexicon is in WN-LMF, or was written as revision 16 from that."""
        return bool(self.scan().outline.resource.features(VERSION_FEATURE))

    @property
    def wordnet_version(self) -> str:
        """The version of WN-LMF whose relations apply. For a file in another format, that is the newest."""
        return self.document.wordnet.number if self.document.wordnet else NEWEST

    @property
    def allows_outside_targets(self) -> bool:
        """Whether the file is WN-LMF and does not say that the targets of all its relations are in it."""
        if not (version := self.scan().document.wordnet):
            return False
        names = [feature.name for header in self.outline.lexica for feature in header.features()]
        has_base = any(name.startswith(("Requires", "Extends")) for name in names)
        return version.is_relaxed or not version.is_stated or has_base

    def unused_frames(self) -> list[Node]:
        """Return the frames that no behaviour, frame or set of frames names."""
        needs = self.references.all_needs() if self.frames.all else Counter()
        return [frame for frame in self.frames.all if not needs[frame.id]]

    def is_only_a_component(self, entry: Node) -> bool:
        """Whether the entry is a single word that has no sense, frame or word form, and that a multiword needs."""
        if entry.id not in self.component_targets or is_multiword(entry):
            return False
        return not any(tag in ("SyntacticBehaviour", "Sense", "WordForm") for tag in entry.child_tags())

    def entry_of(self, component: Node) -> Item | None:
        """Return the entry that a component points at, or None if there is none. The first call costs a pass."""
        target = component.attrs.get("entry", "").strip()
        if target not in self._component_entries:
            return None
        first, *others = self._component_entries[target]
        for other in others:
            if _headword(other.node) != _headword(first.node):
                raise ambiguous_id(self.name, component.line, target, first.node.line, other.node.line)
        return first

    def component_headword(self, component: Node) -> tuple[str | None, str | None]:
        """Return the lemma and the part of speech that a component states, or else those of its entry."""
        lemma, tag = component.get("lemma"), value_of(component, "partOfSpeech")
        if (lemma is None or tag is None) and (entry := self.entry_of(component)):
            return lemma or lemma_of(entry.node), tag or part_of_speech_of(entry.node)
        return lemma, tag

    @cached_property
    def _component_entries(self) -> Mapping[str, Sequence[Item]]:
        found: dict[str, list[Item]] = {}
        for entry in self.entries():
            if "id" in entry.node.attrs and entry.node.id in self.component_targets:
                found.setdefault(entry.node.id, []).append(entry)
        return found


def _parts_of(entry: Node) -> tuple[bool, bool, bool]:
    """Return whether the entry has senses, whether it has components, and whether its lemma cannot be read."""
    tags = {node.tag for node in entry.walk()}
    return "Sense" in tags, "Component" in tags or "ListOfComponents" in tags, has_lemma_in_other_markup(entry)


def _headword(entry: Node) -> tuple[str, str | None]:
    return lemma_of(entry), part_of_speech_of(entry)
