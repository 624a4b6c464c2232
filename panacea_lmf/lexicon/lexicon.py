"""A first pass over a lexicon, for what must be known before its entries make sense."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Self

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassCensus, ClassChoice
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of, value_of
from panacea_lmf.lexicon.kinds import is_multiword, kinds_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.links import references_in, targets_in
from panacea_lmf.lmf.node import ITEM, OPEN, Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.wording import quoted


def _headword(entry: Node) -> tuple[str, str | None]:
    return lemma_of(entry), part_of_speech_of(entry)


class Survey:
    """The metadata, kinds, classes and frames of a lexicon."""

    def __init__(self, document: Document, classes: ClassChoice = NO_CHOICE) -> None:
        self.document = document
        self.name = document.name
        self.outline = Outline()
        self.census = ClassCensus(classes)
        self.multiwords = 0
        self.own_languages: dict[str, None] = {}
        """Those that entries name for themselves."""
        self.frame_references: Counter[str] = Counter()
        self.component_targets: set[str] = set()
        self.item_counts: Counter[str] = Counter()
        """What stands beside the entries."""
        self.frames: list[Node] = []
        self._by_id: dict[str, list[Node]] = {}
        self._outside: dict[tuple[str, str], list[Node]] = {}
        for step, node in document:
            self.outline.observe(step, node)
            if node.tag == "LexicalEntry":
                self.observe_entry(node)
            elif step == ITEM:
                self.item_counts[node.tag] += 1
                self.observe_item(node)
            if node.tag in ("SubcategorizationFrame", "SubcategorizationFrameSet"):
                self._by_id.setdefault(node.attrs.get("id", "").strip(), []).append(node)
                if node.tag == "SubcategorizationFrame":
                    self.frames.append(node)
        self.classes = self.census.classes()
        self.kinds = kinds_of(self.outline.counts, self.multiwords, self.classes)

    def __deepcopy__(self, memo: object) -> Self:
        """Records and metadata point at their survey, which a copy of them shares."""
        return self

    def observe_item(self, item: Node) -> None:
        """For subclasses: anything but an entry."""

    def observe_entry(self, entry: Node) -> None:
        """Subclasses extend this to learn more in the same pass."""
        self.multiwords += is_multiword(entry)
        if own := language_of(entry, ""):
            self.own_languages[own] = None
        for node in entry.walk():
            if node.tag == "Sense":
                self.census.add(node)
            elif node.tag == "SyntacticBehaviour":
                self.frame_references[node.attrs.get("subcategorizationFrames", "")] += 1
            elif node.tag == "Component":
                self.component_targets.add(node.attrs.get("entry", "").strip())

    @property
    def languages(self) -> list[str]:
        stated = [tag for lexicon in self.outline.lexica for tag in self.outline.languages(lexicon)]
        return list(dict.fromkeys([*stated, *" ".join(self.own_languages).split()]))

    @property
    def idle_frames(self) -> list[Node]:
        """The frames that no behaviour, frame or set of frames names."""
        shared = [node for nodes in self._by_id.values() for node in nodes]
        named = {*" ".join(self.frame_references).split(), *(use[2] for node in shared for use in references_in(node))}
        return [frame for frame in self.frames if frame.attrs.get("id", "").strip() not in named]

    def entries(self) -> Iterator[tuple[Context, Node]]:
        """A further pass: each entry, with what it inherits from its Lexicon."""
        return self.items("LexicalEntry")

    def items(self, tag: str | None = None) -> Iterator[tuple[Context, Node]]:
        contexts = list(map(self.outline.context_of, self.outline.lexica)) or [Context()]
        opened, context = -1, contexts[0]
        for step, node in self.document.beside_entries() if tag == "Synset" else self.document:
            if node.tag == tag or (tag is None and step == ITEM):
                yield context, node
            elif node.tag == "Lexicon" and step == OPEN:
                opened += 1
                context = contexts[min(opened, len(contexts) - 1)]

    def frames_of(self, node: Node) -> list[Node]:
        """The frames that a behaviour names, directly or through sets of frames."""
        frames = self.resolve(node, "subcategorizationFrames", "SubcategorizationFrame")
        if "subcategorizationFrameSets" in node.attrs:
            sets = self.resolve(node, "subcategorizationFrameSets", "SubcategorizationFrameSet")
            for frame_set in sets:  # grows as it goes, by the sets that are inherited from
                frames += self.resolve(frame_set, "subcategorizationFrames", "SubcategorizationFrame")
                sets += [parent for parent in self.resolve(frame_set, "inherit", frame_set.tag) if parent not in sets]
        return list(dict.fromkeys(frames))

    def resolve(self, node: Node, attribute: str, tag: str) -> list[Node]:
        """The frames or sets that an attribute names."""
        found = []
        for target in targets_in(node.attrs.get(attribute, ""), "IDREFS"):
            holders = [holder for holder in self._by_id.get(target, ()) if holder.tag == tag]
            if not holders and self.document.dialect:
                # A dialect's file may be one part of a resource. All that is known of the frame is its name.
                holders = self._outside.setdefault((tag, target), [Node(tag, {"id": target}, line=node.line)])
            if not holders:
                raise self._unresolved(node, f"{attribute} names {quoted(target)}, but no {tag} has that id")
            if len(holders) > 1:
                raise self._ambiguous(node, target, holders[0].line, holders[1].line)
            found += holders
        return found

    def entry_of(self, component: Node) -> tuple[Context, Node] | None:
        """The entry that a component names, or None if it dangles. The first call costs a further pass."""
        target = component.attrs.get("entry", "").strip()
        first, *others = self._component_entries.get(target, [None])
        for other in others:
            if first and other and _headword(other[1]) != _headword(first[1]):
                raise self._ambiguous(component, target, first[1].line, other[1].line)
        return first

    def component_headword(self, component: Node) -> tuple[str | None, str | None]:
        """A component's lemma and part of speech: its own, or else those of its entry."""
        lemma, tag = component.get("lemma"), value_of(component, "partOfSpeech")
        if (lemma is None or tag is None) and (found := self.entry_of(component)):
            return lemma or lemma_of(found[1]), tag or part_of_speech_of(found[1])
        return lemma, tag

    @cached_property
    def _component_entries(self) -> Mapping[str, Sequence[tuple[Context, Node] | None]]:
        found: dict[str, list[tuple[Context, Node]]] = {}
        for context, entry in self.entries():
            if "id" in entry.attrs and (own_id := entry.attrs["id"].strip()) in self.component_targets:
                found.setdefault(own_id, []).append((context, entry))
        return found

    def _ambiguous(self, node: Node, target: str, first: int, second: int) -> DataError:
        return self._unresolved(node, f"{quoted(target)} is ambiguous: lines {first} and {second} both have that id")

    def _unresolved(self, node: Node, cause: str) -> DataError:
        remedy = "Correct the reference; `panacea-lmf validate` lists them all."
        return DataError(cause, path=self.name, line=node.line, remedy=remedy)
