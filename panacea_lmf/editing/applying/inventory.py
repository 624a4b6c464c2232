"""Where things stand in the lexicon that is edited, and what is to stand there instead."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from panacea_lmf.lexicon.lexicon import Survey
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.links import FreshIds, id_prefix, references_in
from panacea_lmf.lmf.node import ITEM, OPEN, Event, Node
from panacea_lmf.lmf.reader import Document


class Patch:
    """Changes to a document, by the numbers of its events."""

    def __init__(self, document: Document) -> None:
        self.replaced: dict[int, Node | None] = {}
        self.entries_after: dict[int, list[Node]] = {}
        self.frames_after: dict[int, list[Node]] = {}
        self._document = document

    def __iter__(self) -> Iterator[Event]:
        for index, event in enumerate(self._document):
            if index not in self.replaced:
                yield event
            elif (node := self.replaced[index]) is not None:
                yield ITEM, node
            if index in self.entries_after or index in self.frames_after:
                for node in (*self.entries_after.get(index, ()), *self.frames_after.get(index, ())):
                    yield ITEM, node


class Inventory:
    """`document` is the lexicon as it is written, and `survey` what it says under the user's mapping."""

    def __init__(self, document: Document, survey: Survey, mapping: FeatureMapping) -> None:
        self.document = document
        self.survey = survey
        self.contexts = list(map(survey.outline.context_of, survey.outline.lexica)) or [Context()]
        self._mapping = mapping

    def seen(self, node: Node) -> Node:
        return self._mapping.apply(node) if self._mapping else node

    @cached_property
    def lexicon_by_language(self) -> dict[str, int]:
        """The first with an entry in each, since entries may name a language that their Lexicon does not."""
        found: dict[str, int] = {}
        for _, lexicon, entry in self.items("LexicalEntry"):
            found.setdefault(language_of(self.seen(entry), self.contexts[lexicon].language), lexicon)
        return found

    def items(self, tag: str) -> Iterator[tuple[int, int, Node]]:
        """A pass: each such item, after the numbers of its event and its Lexicon."""
        return (found for found in self._events() if found[2].tag == tag)

    def _events(self) -> Iterator[tuple[int, int, Node]]:
        opened, lexicon = -1, 0
        for index, (step, node) in enumerate(self.document):
            if step == OPEN and node.tag == "Lexicon":
                opened += 1
                lexicon = min(opened, len(self.contexts) - 1)
            if step in (OPEN, ITEM):
                yield index, lexicon, node

    @cached_property
    def _found(self) -> "_Found":
        """Costs a pass, which edits to values alone never need."""
        found = _Found()
        for index, lexicon, node in self._events():
            if node.tag == "LexicalEntry" or (node.tag in ("Lexicon", "feat") and lexicon not in found.have_entries):
                found.last_entry[lexicon] = found.last_frame[lexicon] = index
                found.have_entries.update([lexicon] if node.tag == "LexicalEntry" else [])
            elif node.tag == "SubcategorizationFrame":
                found.last_frame[lexicon] = index
                if own_id := node.attrs.get("id", "").strip():
                    found.frames.setdefault(own_id, (index, lexicon, node))
            found.ids.update(inner.attrs["id"].strip() for inner in node.walk() if "id" in inner.attrs)
            found.uses.update(target for _, _, target in references_in(node))
        return found

    @property
    def frames(self) -> dict[str, tuple[int, int, Node]]:
        return self._found.frames

    @property
    def uses(self) -> Counter[str]:
        """How often each id is referred to."""
        return self._found.uses

    @property
    def ids(self) -> set[str]:
        return self._found.ids

    def fresh_id(self, tag: str) -> str:
        own_id = self._found.fresh.numbered(id_prefix(tag))
        self.ids.add(own_id)
        return own_id

    def append(self, patch: Patch, lexicon: int, node: Node) -> None:
        """Add an entry or a frame after the last in its Lexicon."""
        if node.tag == "LexicalEntry":
            patch.entries_after.setdefault(self._found.last_entry.get(lexicon, 0), []).append(node)
        else:
            patch.frames_after.setdefault(self._found.last_frame.get(lexicon, 0), []).append(node)


class _Found:
    def __init__(self) -> None:
        self.ids: set[str] = set()
        self.fresh = FreshIds(self.ids)
        self.uses: Counter[str] = Counter()
        self.frames: dict[str, tuple[int, int, Node]] = {}
        self.have_entries: set[int] = set()
        self.last_entry: dict[int, int] = {}
        self.last_frame: dict[int, int] = {}
