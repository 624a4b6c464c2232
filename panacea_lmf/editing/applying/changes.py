"""Turns the edited entries of `apply` into a patch, and lists what follows from them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.plan import EntryPlan
from panacea_lmf.editing.comparing.results import Action, AppliedChange, Kind, Ledger, action_of
from panacea_lmf.errors import DataError
from panacea_lmf.formats.tables.metadata_rows import places_in
from panacea_lmf.lexicon.features import lemma_of, normal, part_of_speech_of, value_of
from panacea_lmf.lexicon.frame_index import FRAME, FRAME_SET
from panacea_lmf.lexicon.kinds import frame_label, single_word, word_key
from panacea_lmf.lexicon.lexicon import Item
from panacea_lmf.lexicon.patch import Patch, SideEffect
from panacea_lmf.lexicon.references import links_in
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.links import listed_ids, relinked
from panacea_lmf.lmf.node import Columns, Node
from panacea_lmf.wording import quoted

_SHARED_NOUNS = {FRAME: "frame", FRAME_SET: "set of frames", "Synset": "synset"}


@dataclass
class EditedItem:
    item: Item | None
    """None for a new entry or synset."""
    lexicon: int
    node: Node
    deleted_by: GivenRow | None = None
    has_no_row_left: bool = False
    plan: EntryPlan | None = None
    """The rows that a new entry was made of."""

    @property
    def is_removed(self) -> bool:
        return self.deleted_by is not None or self.has_no_row_left


class _Word(NamedTuple):
    """The word that an edited component names."""

    lemma: str
    part_of_speech: str
    lexicon: int
    old_target: str


class Changes:
    """Holds the edited items until all rows are read, since a component may name a word that a later row adds."""

    def __init__(self, lexicon: EditedLexicon, ledger: Ledger) -> None:
        self.patch = Patch(lexicon.written, self._list_side_effect)
        self._lexicon = lexicon
        self._ledger = ledger
        self.edited: dict[int, EditedItem] = {}
        self.new_entries: list[EditedItem] = []
        self.new_synsets: list[EditedItem] = []
        self.new_frames: list[Node] = []
        self._words: dict[str, _Word] = {}

    def replace(self, item: Item, node: Node, has_no_row_left: bool = False) -> None:
        """An entry that has no row left is removed, unless a multiword needs it."""
        self.edited[item.number] = EditedItem(item, item.lexicon, node, has_no_row_left=has_no_row_left)

    def delete(self, entry: Item, row: GivenRow) -> None:
        self.edited[entry.number] = EditedItem(entry, entry.lexicon, entry.node, deleted_by=row)

    def add_entry(self, lexicon_number: int, entry: Node, plan: EntryPlan | None = None) -> None:
        self.new_entries.append(EditedItem(None, lexicon_number, entry, plan=plan))

    def add_synset(self, lexicon_number: int, synset: Node) -> None:
        self.new_synsets.append(EditedItem(None, lexicon_number, synset))

    def add_frame(self, lexicon_number: int, frame: Node) -> None:
        self.patch.add(lexicon_number, frame)
        self.new_frames.append(frame)
        self._list("added", "frame", frame, f"frame {frame_label(frame)}")

    def word(self, lemma: str, part_of_speech: str, lexicon_number: int, old_target: str) -> str:
        """Return a placeholder for the id of a word's entry. No real id has its first character."""
        placeholder = f"\0{len(self._words)}"
        self._words[placeholder] = _Word(str(lemma), str(part_of_speech), lexicon_number, old_target.strip())
        return placeholder

    def finish(self, recount_all_sizes: bool) -> None:
        if self._words:
            self._link_words()
        self._update_components()
        self._check_removed_synsets()
        for new in (*self.new_entries, *self.new_synsets):
            self.patch.add(new.lexicon, new.node)
        for edited in self.edited.values():
            assert edited.item
            if edited.is_removed and edited.node.tag == "Synset":
                self.patch.remove_synset(edited.item)
            elif edited.is_removed:
                self.patch.remove(edited.item, if_needed=edited.node)
            else:
                self.patch.replace(edited.item, edited.node)
        self.patch.settle(recount_all_sizes)
        for number in self.patch.lexica_without_entries:
            cause = "these edits would leave a Lexicon with no entry, which LMF does not allow"
            line, remedy = self.patch.outline.lexica[number].line, "Keep a row, or leave out --delete-missing."
            raise DataError(cause, path=self._lexicon.written.name, line=line, remedy=remedy)
        self._check_removed_entries()
        places = {id(header): place for place, header in places_in(self.patch.outline).items()}
        for header, feature, old, new_value, line in self.patch.recounts:
            change = AppliedChange(
                action_of(old, new_value), "value", places[id(header)], feature, old, new_value, line
            )
            self._ledger.changes.append(change)

    def current_items(self, tag: str | None = None) -> Iterator[EditedItem]:
        """Read the lexicon again, and give its items as they are now, with the new entries and synsets."""
        for item in self._lexicon.written.items(tag):
            edited = self.edited.get(item.number) or EditedItem(item, item.lexicon, item.node)
            if not edited.deleted_by:
                yield edited
        yield from (new for new in (*self.new_entries, *self.new_synsets) if tag in (None, new.node.tag))

    def _current_entries(self) -> Iterator[EditedItem]:
        return self.current_items("LexicalEntry")

    def change(self, current: EditedItem, node: Node) -> None:
        current.node = node
        if current.item:
            self.edited[current.item.number] = current

    def _check_removed_synsets(self) -> None:
        rows = {own.node.id: own.deleted_by for own in self.edited.values() if own.node.tag == "Synset"}
        for entry in self._current_entries() if any(rows.values()) else ():
            for target in links_in(entry.node).needs:
                if (row := rows.get(target)) and not entry.is_removed:
                    cause = f"it deletes the synset {quoted(target)}, in which {_name(entry.node)} has a sense"
                    remedy = "Delete that sense too, or give it another synset, in the senses table."
                    self._ledger.fault(row, None, cause, remedy)

    def _link_words(self) -> None:
        """Replace each placeholder by the id of the word's entry. An entry or an id is made where there is none."""
        lexicon, wanted_lemmas = self._lexicon, {normal(word.lemma) for word in self._words.values()}
        entries_of: dict[tuple[str, str, str], list[EditedItem]] = {}
        for entry in self._current_entries():
            if normal(lemma_of(lexicon.seen(entry.node))) in wanted_lemmas:
                lemma, word_class = word_key(*_headword(lexicon.seen(entry.node)))
                for known_class in {word_class, ""}:
                    entries_of.setdefault((lexicon.contexts[entry.lexicon].language, lemma, known_class), []).append(
                        entry
                    )
        ids: dict[str, str] = {}
        for placeholder, word in self._words.items():
            key = (lexicon.contexts[word.lexicon].language, *word_key(word.lemma, word.part_of_speech))
            ids[placeholder] = self._id_among(entries_of.setdefault(key, []), word)
        for entry in (*self.edited.values(), *self.new_entries):
            if any(node.attrs.get("entry") in ids for node in entry.node.walk()):
                entry.node = relinked(entry.node, lambda _, __, target: ids.get(target, target))

    def _id_among(self, entries: list[EditedItem], word: _Word) -> str:
        if ids := [entry.node.id for entry in entries if entry.node.id]:
            return word.old_target if word.old_target in ids else ids[0]
        new_id = self._lexicon.fresh_entry_id(word.lemma)
        if entries:
            self.change(entries[0], entries[0].node.with_attrs({"id": new_id, **entries[0].node.attrs}))
        else:
            node = single_word(word.lemma, word.part_of_speech, new_id)
            self.add_entry(word.lexicon, node)
            entries.append(self.new_entries[-1])
            self._list("added", "entry", node, f"{_name(node)}, for a component")
        return new_id

    def _update_components(self) -> None:
        """Where a component repeats the lemma or part of speech of an entry that was corrected, correct it too."""
        corrected = {
            edited.node.id: (edited.item.node, edited.node)
            for edited in self.edited.values()
            if edited.item
            and edited.node.id in self._lexicon.written.component_targets
            and _headword(edited.item.node) != _headword(edited.node)
        }
        for entry in self._current_entries() if corrected else ():
            node = entry.node.rewritten(partial(self._corrected_component, corrected, entry.node))
            if node is not entry.node:
                self.change(entry, node)

    def _corrected_component(
        self, corrected: Mapping[str, tuple[Node, Node]], multiword: Node, component: Node
    ) -> Columns | None:
        target = component.attrs.get("entry", "").strip()
        if component.tag != "Component" or target not in corrected:
            return None
        values = list(component.values)
        before, after = map(_headword, corrected[target])
        for name, old, new in zip(("lemma", "partOfSpeech"), before, after, strict=True):
            if old != new and new and value_of(component, name) == old:
                values[[meant_name(own) for own in component.names].index(name)] = new
                self._list("changed", "value", component, f"Component of {_name(multiword)}", name, old, new)
        return component.names, tuple(values)

    def _check_removed_entries(self) -> None:
        needed = {entry.number for entry in self.patch.kept_as_components}
        for number, edited in self.edited.items():
            if edited.has_no_row_left and number not in needed:
                self._list("removed", "entry", edited.node, f"{_name(edited.node)}, which has no row left")
        refused = {edited.node.id: edited.deleted_by for number, edited in self.edited.items() if number in needed}
        for entry in self._current_entries() if any(refused.values()) else ():
            for target in links_in(entry.node).needs:
                if (row := refused.get(target)) and not entry.is_removed:
                    cause = f"it deletes {quoted(target)}, which is a component of {quoted(lemma_of(entry.node))}"
                    self._ledger.fault(row, None, cause, "Delete the multiword too, or keep the word.")

    def _list_side_effect(self, effect: SideEffect) -> None:
        kind, item, element, attribute, lost_ids = effect
        if kind == "reference":
            subject = f"{item.tag} {item.id}".strip() if element is item else f"{element.tag} of {_name(item)}"
            self._list("removed", "reference", element, subject, attribute, " ".join(lost_ids))
        elif kind == "members":
            before, after = (" ".join(listed_ids(synset)) for synset in (element, item))
            self._list(action_of(before, after), "reference", element, f"synset {item.id}", "members", before, after)
        elif kind == "domain":
            self._list(
                "added", "value", item, f"{_name(item)}: an empty domain, so that it does not inherit the header's"
            )
        elif item.tag == "LexicalEntry":
            self._list("removed", "entry", item, f"{_name(item)}, which was only a component")
        else:
            name = f"{_SHARED_NOUNS.get(item.tag, item.tag)} {frame_label(item) if item.tag == FRAME else item.id}"
            listed_as: Kind = "frame" if item.tag == FRAME else "element"
            self._list("removed", listed_as, item, f"{name}, which nothing uses now")

    def _list(
        self, action: Action, kind: Kind, node: Node, subject: str, column: str = "", old: str = "", new: str = ""
    ) -> None:
        self._ledger.changes.append(AppliedChange(action, kind, subject, column, old, new, node.line))


def _headword(entry: Node) -> tuple[str, str]:
    return lemma_of(entry), part_of_speech_of(entry) or ""


def _name(item: Node) -> str:
    lemma, part_of_speech = _headword(item)
    return (f"{lemma} ({part_of_speech})" if part_of_speech else lemma) or item.attrs.get("id", item.tag)
