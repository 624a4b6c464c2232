"""Puts the edits of an entry's rows into it."""

from collections.abc import Sequence

from panacea_lmf.editing.applying.behaviour_edits import edit_behaviour
from panacea_lmf.editing.applying.cell_edits import CellEdit
from panacea_lmf.editing.applying.component_edits import edit_components
from panacea_lmf.editing.applying.draft import Draft, Feat, Traced, draft_of
from panacea_lmf.editing.applying.edited_table import GivenRow, column_of
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.matching import RowEdit
from panacea_lmf.editing.applying.sense_edits import add_to_sense, drop_if_textless, link_synset
from panacea_lmf.editing.applying.shared import Editing, subject_of
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.specs import PREFIXES, TABLES
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS
from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.node import Node

_ENTRY_SCOPES = ("", "entry", "lemma")


class EntryEditor:
    def __init__(self, entry: Node, lexicon_number: int, editing: Editing) -> None:
        self.draft = Draft(entry, editing.lexicon.seen(entry), editing.lexicon.contexts[lexicon_number].domain)
        self.filled_in: list[GivenRow] = []
        """Rows that stood for the entry alone, and now have a frame, a sense or a form."""
        self.is_emptied = False
        """Whether it lost its last row, and holds nothing else."""
        self.headword_row: GivenRow | None = None
        """One that changes the lemma or the part of speech."""
        self._lexicon_number = lexicon_number
        self._editing = editing
        self._features = FeatureEditor(frozenset(editing.lexicon.mapped.classes), editing.ledger)
        self._removals: dict[Draft, GivenRow] = {}
        self._may_go = False

    def edit(self, rows: Sequence[Row], edits: Sequence[RowEdit]) -> None:
        """`rows` are those that one table makes of the draft's view."""
        by_number = {edit.number: edit for edit in edits}
        behaviours: dict[Draft, list[tuple[Row, RowEdit | None]]] = {}
        for number, row in enumerate(rows):
            edit, own = by_number.get(number), draft_of(row[2][0])
            if own and own.tag == "SyntacticBehaviour":
                behaviours.setdefault(own, []).append((row, edit))
            if edit and edit.is_deleted:
                self._delete(row, edit.given)
            elif edit:
                self._edit_row(row, edit)
        for own, pairs in behaviours.items():
            if any(edit for _, edit in pairs):
                edit_behaviour(own, pairs, self._lexicon_number, self._features, self._editing)

    def _edit_row(self, row: Row, edit: RowEdit) -> None:
        table = edit.given.sheet.table
        values = {column_of(name, table): value for name, value in zip(row[0], row[1], strict=True)}
        versions = {own: node for node in row[2] if (own := draft_of(node))}
        if of_components := [cell for cell in edit.cells if cell.column.scope == "component"]:
            edit_components(
                self.draft, row[2][1:], values, of_components, self._lexicon_number, self._features, self._editing
            )
        for cell in edit.cells:
            scope, value = cell.column.scope, values.get(cell.column, "")
            if scope not in (*_ENTRY_SCOPES, "list", "component") and self.draft in versions:
                self.filled_in += [] if edit.given in self.filled_in else [edit.given]
            elif scope in ("behaviour", "frame", "arg", "component") or self._edit_cell(cell, value, versions):
                self.draft.edited_by = edit.given
                if not scope:
                    self.headword_row = edit.given
                subject = subject_of(row, whole_entry=scope in _ENTRY_SCOPES and self.draft not in versions)
                self._editing.log_cell(subject, (self.draft if scope in _ENTRY_SCOPES else row[2][0]).line, cell)

    def _edit_cell(self, cell: CellEdit, value: str, versions: dict[Draft, Node]) -> bool:
        scope, _, name, repeat = cell.column
        feat = value.feat if isinstance(value, Traced) else None
        if (scope, name) == ("", "lemma") and not cell.new:
            self._editing.ledger.fault(cell.row, cell.place, "the lemma is empty", "Fill it in, or delete the row.")
            return False
        holder = self._holder(cell, versions, feat)
        if feat and name == "domain" and feat.owner in holder.ancestors():
            feat = None  # inherited, so this row's element gets one of its own
        if scope == "sense" and cell.row.sheet.table != "classes" and feat is None:
            if (name, repeat) == ("synset", 1):
                return self._features.claim((holder, name), cell) and link_synset(holder, cell, self._editing)
            if name in TEXT_HOLDERS.values():
                return self._features.claim((holder, name, repeat), cell) and add_to_sense(holder, cell, self._editing)
        owner = feat.owner if feat else holder
        name = feat.name if feat else _name_beside(owner, "writtenForm" if (scope, name) == ("", "lemma") else name)
        is_first = self._features.edit(owner, versions.get(owner), feat, name, cell)
        if feat and not cell.new:
            drop_if_textless(owner)
        return is_first

    def _holder(self, cell: CellEdit, versions: dict[Draft, Node], feat: Feat | None) -> Draft:
        """The element that a new feature in this column is put on."""
        scope = cell.column.scope
        if scope in ("sense", "equivalent", "form"):
            return [draft for draft in versions if draft.tag in (PREFIXES[scope].tag, "FormRepresentation")][-1]
        if scope == "list":
            return self.draft.only_child("ListOfComponents")
        if not feat and (scope == "lemma" or (not scope and cell.column.name == "lemma")):
            return self.draft.only_child("Lemma")
        return self.draft

    def _delete(self, row: Row, given: GivenRow) -> None:
        table = given.sheet.table
        drafts = [(own, node) for node in row[2] if (own := draft_of(node))]
        own, version = drafts[0] if table == "multiword" else drafts[-1]
        self._may_go |= not TABLES[table].has_a_row_for_each_entry
        line, is_entry = own.line, False
        if own.tag == "SyntacticBehaviour":
            pass  # with its other rows
        elif self._features.remove_scope(own, version, given):
            for component, part in drafts[1:] if table == "multiword" else ():
                self._features.remove_scope(component, part, given)
        elif own is self.draft and not TABLES[table].has_a_row_for_each_entry and _holds_more(own):
            if not own.children("WordForm") or table == "forms":
                cause = "the entry holds more than this row shows"
                self._editing.ledger.fault(given, None, cause, "Delete it in the entries table.")
                return
            is_entry = self._remove(own, given)
        elif own.tag == "WordForm" and (spelt := _spelling(own)) and any(map(_spelling, own.children())):
            own.drop(spelt)
        else:
            is_entry = self._remove(own, given)
            if (parent := own.parent) and _is_left_empty(parent, own):
                self._remove(parent, given)
        self._editing.log_row("removed", subject_of(row), line, given, is_entry)

    def _remove(self, draft: Draft, given: GivenRow) -> bool:
        draft.is_removed = True
        self._removals[draft] = given
        return draft is self.draft

    def finish(self) -> Node | None:
        self._features.finish()
        for draft, given in self._removals.items():
            inside = [draft]
            for own in inside:
                inside += own.children()
            if other := next((own.edited_by for own in inside if own.edited_by), None):
                cause = f"it deletes what {other.where()} edits"
                self._editing.ledger.fault(given, None, cause, "Make the rows agree.")
            elif draft.tag == "Sense" and draft.children("Sense") and not self.draft.is_removed:
                cause = "the sense holds others, whose rows are not deleted"
                self._editing.ledger.fault(given, None, cause, "Delete those too, or keep this row.")
        self.is_emptied = self._may_go and not _holds_more(self.draft)
        return None if self.draft.is_removed else self.draft.built()


def _holds_more(entry: Draft) -> bool:
    return any(child.tag != "Lemma" for child in entry.children())


def _is_left_empty(parent: Draft, removed: Draft) -> bool:
    """Return whether a word form has lost its last spelling, or a sense the translation that was all it had."""
    if parent.children():
        return False
    if parent.tag == "WordForm":
        return not _spelling(parent)
    return removed.tag == "Equivalent" and not parent.feats() and "synset" not in parent.attrs


def _spelling(form: Draft) -> Feat | None:
    return next((feat for feat in form.feats() if meant_name(feat.name) == "writtenForm"), None)


def _name_beside(owner: Draft, name: str) -> str:
    """An Equivalent has its own names for what the table calls a translation and its language."""
    if owner.tag == "Equivalent" and name == "translation":
        return "lemma" if value_of(owner.view, "lemma") is not None else "writtenForm"
    return "language" if (owner.tag, name) == ("Equivalent", "translationLanguage") else name
