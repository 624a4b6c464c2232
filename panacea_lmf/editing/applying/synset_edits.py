"""Edits, adds and deletes synsets, for the `synsets` table and for the texts that the `senses` table shows."""

from collections.abc import Sequence

from panacea_lmf.editing.applying.draft import Draft
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.sense_edits import edit_texts
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.comparing.cell_edits import CellEdit, is_marked
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.plan import AGREE
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, NOT_IN_LEXICON
from panacea_lmf.editing.comparing.synset_cells import SynsetSheet, removed_rows
from panacea_lmf.formats.tables.damage import SAME, verdict_on
from panacea_lmf.formats.tables.sharing import SYNSET_TEXTS
from panacea_lmf.formats.tables.synset_rows import SYNSETS, Cells
from panacea_lmf.formats.tables.texts import synset_texts
from panacea_lmf.formats.tables.tracking.synset_keys import identity_mark
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import as_name
from panacea_lmf.lmf.wordnet.relations import NEWEST
from panacea_lmf.lmf.wordnet.versions import Version, wordnet_grammar
from panacea_lmf.wording import listed, quoted


class SynsetEditor:
    """Call `compare` before the entries are edited, since a sense may name a new synset. Then call `edit`."""

    def __init__(self, editing: Editing) -> None:
        self._editing, self._ledger, self._lexicon = editing, editing.ledger, editing.lexicon
        self._current: dict[str, Cells] = {}
        self._lines: dict[str, int] = {}
        self._new: dict[str, GivenRow] = {}
        self._deleted: dict[str, GivenRow] = {}

    def compare(self, given: Sequence[GivenSheet], delete_missing: bool) -> None:
        sheets = [SynsetSheet(sheet, self._ledger) for sheet in given if sheet.table == SYNSETS.name]
        if not sheets:
            return
        for synset in self._lexicon.mapped.synsets():
            if EXTERNAL not in synset.names:
                self._current[synset.id] = self._lexicon.synset_rows.synset_cells(synset)
                self._lines[synset.id] = synset.line
        ids = {identity_mark([own_id]): own_id for own_id in self._current}
        present = set[str]()
        for sheet in sheets:
            named = {row.text("synset") for row in sheet.sheet.rows}
            for row in sheet.sheet.rows:
                if own_id := self._id_of(sheet, row, ids, named):
                    present.add(own_id)
                    self._compare_row(sheet, row, own_id)
        absent = [mark for mark, own_id in ids.items() if own_id not in present]
        for mark in removed_rows(sheets, absent, self._ledger, delete_missing):
            self._deleted[ids[mark]] = sheets[0].sheet.heading

    def _id_of(self, sheet: SynsetSheet, row: GivenRow, ids: dict[str, str], named: set[str]) -> str:
        """Return the id of the row's synset, or empty text if there is nothing to do for the row."""
        own_id, key, place = row.text("synset"), sheet.keys.get(row), sheet.sheet.places["synset"]
        if key and key.identity == identity_mark([own_id]):
            if own_id not in self._current and sheet.is_edited(row) and not is_marked(row, self._ledger):
                self._ledger.fault(row, place, "it edits a synset that the lexicon no longer has", CONFLICT_REMEDY)
            return own_id if own_id in self._current else ""
        exported_id = ids.get(key.identity, "") if key else ""
        if exported_id and exported_id not in named:
            verdict = verdict_on(exported_id, row.cells[place], False, sheet.sheet.origin)
            if verdict != SAME and not self._ledger.keeps(row, place, exported_id, verdict):
                remedy = f"Put {quoted(exported_id)} back. To add a synset, add a row."
                self._ledger.fault(row, place, "the id of a synset cannot be changed in a table", remedy)
            return exported_id
        sheet.keys.pop(row, None)  # a copy of another row
        if not own_id:
            self._ledger.fault(row, place, "the row names no synset", "Give a new synset an id of its own.")
        return own_id

    def _compare_row(self, sheet: SynsetSheet, row: GivenRow, own_id: str) -> None:
        current = self._current.get(own_id)
        if is_marked(row, self._ledger):
            if current:
                sheet.check_deletion(row, current)
                self._deleted[own_id] = row
            else:
                self._ledger.warn(row, None, NOT_IN_LEXICON)
            return
        if current is None and not self._add(sheet, row, own_id):
            return
        for cell in sheet.edits(row, current) if current else sheet.filled(row):
            self._check_value(cell)
            # The senses table has the same texts under this prefix.
            cell = cell._replace(column=cell.column._replace(scope="sense"))
            self._editing.synset_edits.setdefault(own_id, []).append(cell)
            if current:
                self._editing.log_cell(_name(current), self._lines[own_id], cell)

    def _add(self, sheet: SynsetSheet, row: GivenRow, own_id: str) -> bool:
        place = sheet.sheet.places["synset"]
        if as_name(own_id, "id") != own_id:
            remedy = "Begin it with a letter, and use only letters, digits, '-', '_' and '.'."
            self._ledger.fault(row, place, f"{quoted(own_id)} cannot be an id", remedy)
            return False
        if own_id not in self._new and own_id in self._lexicon:
            self._ledger.fault(row, place, f"another element has the id {quoted(own_id)}", "Choose another id.")
            return False
        if own_id not in self._new:
            self._new[self._lexicon.claim_id(own_id)] = row
            self._lexicon.rows.synsets[own_id] = []
            self._editing.log_row("added", f"synset {own_id}", 0, row)
            sheet.check_new_lemmas(row)
        return True

    def _check_value(self, cell: CellEdit) -> None:
        if cell.new and self._lexicon.mapped.is_wordnet:
            grammar = wordnet_grammar(self._lexicon.mapped.document.wordnet or Version(NEWEST))
            attribute = grammar["Synset"].attributes.get(cell.column.name)
            if attribute and attribute.choices and cell.new not in attribute.choices:
                cause = f"{quoted(cell.new)} cannot be the {cell.column.name} of a synset"
                self._ledger.fault(cell.row, cell.place, cause, f"Write {listed(attribute.choices, 'or')}.")

    def edit(self) -> None:
        edits, changes = self._editing.synset_edits, self._editing.changes
        for item in self._lexicon.written.items("Synset") if edits or self._deleted else ():
            cells, row = edits.get(item.node.id, []), self._deleted.get(item.node.id)
            if row and cells:
                cause = f"it deletes the synset that {cells[0].row.where(None, row)} edits"
                self._ledger.fault(row, None, cause, AGREE)
            elif row:
                changes.delete(item, row)
                self._editing.log_row("removed", _name(self._current[item.node.id]), item.node.line, row)
            elif cells:
                changes.replace(item, self._edited(item.node, cells))
        for own_id in self._new:
            synset = self._edited(Node("Synset", {"id": own_id}), edits.get(own_id, []))
            changes.add_synset(self._lexicon_for(own_id), synset)

    def _edited(self, synset: Node, cells: Sequence[CellEdit]) -> Node:
        draft = Draft(synset, self._lexicon.seen(synset))
        features = FeatureEditor(frozenset(), self._ledger)
        # They are all looked up first, because removing a feature renumbers those after it.
        others = [
            (cell, draft.nth(cell.column.name, cell.column.repeat))
            for cell in cells
            if cell.column.name not in SYNSET_TEXTS
        ]
        for cell, feat in others:
            features.edit(draft, None, feat, cell.column.name, cell, in_one_scope=True)
        for name in SYNSET_TEXTS:
            if of_texts := [cell for cell in cells if cell.column.name == name]:
                texts = [text for kind, text in synset_texts(draft.view) if kind == name]
                edit_texts(draft, texts, of_texts, {}, features, self._editing)
        features.finish()
        return draft.built()

    def _lexicon_for(self, own_id: str) -> int:
        """Choose the Lexicon for a new synset: the one whose id begins the synset's id, or else the first that has
        synsets.
        """
        headers = self._lexicon.written.outline.lexica

        def rank(number: int) -> tuple[int, bool]:
            prefixes = [feature.value for feature in headers[number].features("id") if own_id.startswith(feature.value)]
            return max(map(len, prefixes), default=0), bool(headers[number].counts["Synset"])

        return max(range(len(headers)), key=rank)


def _name(cells: Cells) -> str:
    return f"synset {cells['synset']}" + (f" ({cells['lemmas']})" if "lemmas" in cells else "")
