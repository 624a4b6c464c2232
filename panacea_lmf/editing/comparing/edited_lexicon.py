"""The lexicon that `apply` edits, both as its file has it and as the user's mapping shows it."""

from functools import cached_property

from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.synset_rows import SynsetRowMaker
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks, marks_of_entries
from panacea_lmf.formats.tables.tracking.row_keys import sense_mark
from panacea_lmf.lexicon.frame_index import FRAME
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.scope import language_of
from panacea_lmf.lmf.links import FreshIds, id_prefix
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import as_name


class EditedLexicon:
    """The rows of a table show mapped names and values, but the output keeps those of the file."""

    def __init__(self, mapped: Lexicon) -> None:
        self.mapped = mapped.scan()
        self.written = mapped.without_mapping()
        self.contexts = mapped.contexts
        self.rows = RowMaker(mapped)
        self.synset_rows = SynsetRowMaker(mapped)
        self._new_ids: set[str] = set()
        self._fresh_ids = FreshIds(self)

    def seen(self, node: Node) -> Node:
        """Return a node of the file as the rows show it."""
        return self.mapped.mapping.apply(node) if self.mapped.mapping else node

    def __contains__(self, own_id: object) -> bool:
        """Whether an id is taken. The first call costs a pass, which edits to values alone never need."""
        return own_id in self._new_ids or own_id in self.written.references.ids

    def claim_id(self, own_id: str) -> str:
        self._new_ids.add(own_id)
        return own_id

    def fresh_id(self, tag: str) -> str:
        return self.claim_id(self._fresh_ids.numbered(id_prefix(tag)))

    def fresh_entry_id(self, lemma: str, lexicon_number: int = 0) -> str:
        """Return an id that is made of the lemma. A mere number might be the id of a deleted entry, in older tables."""
        wordnet_ids = self.mapped.outline.lexica[lexicon_number].features("id") if self.mapped.is_wordnet else []
        if wordnet_ids:  # by convention, an id begins with that of its wordnet
            return self.id_like(f"{wordnet_ids[0].value}-{lemma[:40]}")
        return self.id_like(f"{id_prefix('LexicalEntry')}_{lemma[:40]}")

    def id_like(self, wanted: str) -> str:
        return self.claim_id(self._fresh_ids.like(as_name(wanted, "id")))

    @cached_property
    def marks(self) -> dict[int, EntryMarks]:
        return marks_of_entries(self.mapped.entries())

    @cached_property
    def entries_of_senses(self) -> dict[str, int]:
        """The entry of each sense that has an id of its own, by the mark of that id."""
        found: dict[str, list[int]] = {}
        for item in self.written.entries() if self.written.outline.counts["Sense"] else ():
            for node in item.node.walk():
                if node.tag == "Sense" and node.id:
                    found.setdefault(sense_mark(node), []).append(item.number)
        return {anchor: numbers[0] for anchor, numbers in found.items() if len(numbers) == 1}

    @cached_property
    def lexicon_by_language(self) -> dict[str, int]:
        """The first Lexicon with an entry in each language. Entries may name a language that their Lexicon does not."""
        found: dict[str, int] = {}
        for item in self.mapped.entries():
            found.setdefault(language_of(item.node, item.context.language), item.lexicon)
        return found

    @cached_property
    def frames(self) -> dict[str, Item]:
        """The frames by id, as the file has them."""
        found: dict[str, Item] = {}
        for number, (tag, lexicon, links) in self.written.references.shared.items():
            if tag == FRAME and links.ids and (nodes := self.written.frames.with_id(links.ids[0])):
                found.setdefault(links.ids[0], Item(number, lexicon, self.contexts[lexicon], nodes[0]))
        return found
