"""Puts the edits of the plan into the entries."""

from collections.abc import Mapping, Sequence

from panacea_lmf.editing.applying.behaviour_edits import edit_behaviour
from panacea_lmf.editing.applying.component_edits import edit_components
from panacea_lmf.editing.applying.draft import Draft, Feat, Traced, draft_of
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.headwords import Headwords, word_of
from panacea_lmf.editing.applying.new_rows import RowAdder, add_entry
from panacea_lmf.editing.applying.sense_edits import drop_if_textless, edit_sense_texts, link_synset
from panacea_lmf.editing.applying.shared import Editing, subject_of
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.plan import AGREE, NewRow, RowEdit
from panacea_lmf.formats.tables.facts import cells_by_column
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.sharing import SYNSET_TEXTS, sharing_part
from panacea_lmf.formats.tables.specs import PREFIXES, TABLES
from panacea_lmf.formats.tables.spellings import word_names
from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.links import ids_in
from panacea_lmf.lmf.node import Node

_ENTRY_SCOPES = ("", "entry", "lemma")


def edit_entries(editing: Editing) -> None:
    """Edit the existing rows first, since a sense must leave its entry before it can be added to another."""
    plan, lexicon = editing.plan, editing.lexicon
    edited = []
    for item in lexicon.written.entries() if plan.entries else ():
        if entry_plan := plan.entries.get(item.number):
            editor = EntryEditor(item.node, item.lexicon, editing)
            for table, edits in entry_plan.edits.items():
                editor.edit(list(TABLES[table].rows(lexicon.rows, editor.draft.view, item.context)), edits)
            entry_plan.filled_in = editor.filled_in
            edited.append((item, editor.finish(), editor.is_emptied, editor.headword_row))
    headwords = Headwords(lexicon, editing.ledger)
    for item, entry, is_emptied, headword_row in edited:
        entry_plan = plan.entries[item.number]
        if entry and headword_row:  # new rows may have the corrected lemma
            for key in [key for key in plan.new_entries if key[:3] == (*word_of(entry), "")]:
                entry_plan.new_rows += plan.new_entries.pop(key).new_rows
        for row in (*entry_plan.new_rows, *entry_plan.filled_in):
            if entry is None:
                editing.ledger.fault(row.given, None, "it adds to an entry that another row deletes", AGREE)
            else:
                entry = RowAdder(entry, item.lexicon, editing, row).add(item.node)
        deleting_rows = [edit.given for edit in entry_plan.all_edits if edit.is_deleted]
        editing.changes.patch.removes_content |= bool(deleting_rows)
        has_no_row_left = is_emptied and not entry_plan.new_rows
        if has_no_row_left and entry is not None:
            _check_entry_is_not_edited(entry_plan.all_edits, editing)
        if entry is None:
            editing.changes.delete(item, deleting_rows[0])
        else:
            editing.changes.replace(item, entry, has_no_row_left)
        headwords.record(item, None if has_no_row_left else entry, headword_row)
    headwords.finish()
    for entry_plan in plan.new_entries.values():
        add_entry(entry_plan, editing)


def _check_entry_is_not_edited(edits: Sequence[RowEdit], editing: Editing) -> None:
    """An entry is deleted with its last row, which must not discard what a colleague has written in it."""
    removals = [edit.given for edit in edits if edit.is_deleted or edit.destination is not None]
    for edit in edits:
        if edit.given not in removals and all(edit.given.sheet.path != given.sheet.path for given in removals):
            cause = f"it removes the last row of an entry that {edit.given.where(None, removals[0])} edits"
            editing.ledger.fault(removals[0], None, cause, AGREE)


class EntryEditor:
    def __init__(self, entry: Node, lexicon_number: int, editing: Editing) -> None:
        self.draft = Draft(entry, editing.lexicon.seen(entry), editing.lexicon.contexts[lexicon_number].domain)
        self.filled_in: list[NewRow] = []
        """Rows that stood for the entry alone, and now have a frame, a sense or a form."""
        self.is_emptied = False
        """Whether it lost its last row, and holds nothing else."""
        self.headword_row: GivenRow | None = None
        """One that changes the lemma or the part of speech."""
        self._lexicon_number = lexicon_number
        self._editing = editing
        self._features = FeatureEditor(frozenset(editing.lexicon.mapped.classes), editing.ledger)
        self._removals: dict[Draft, GivenRow] = {}
        self._moves: dict[Draft, RowEdit] = {}
        self._text_edits: dict[tuple[Draft, str], tuple[Row, list[CellEdit]]] = {}
        self._may_go = False

    def edit(self, rows: Sequence[Row], edits: Mapping[int, RowEdit]) -> None:
        """`rows` are those that one table makes of the draft's view."""
        behaviours: dict[Draft, list[tuple[Row, RowEdit | None]]] = {}
        for number, row in enumerate(rows):
            edit, own = edits.get(number), draft_of(row[2][0])
            if own and edit and edit.destination is not None:
                self._editing.moved_subjects[edit.given] = subject_of(row)
                self._move(own, edit)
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
        values = cells_by_column(row, table)
        versions = {own: node for node in row[2] if (own := draft_of(node))}
        if of_components := [cell for cell in edit.cells if cell.column.scope == "component"]:
            edit_components(
                self.draft, row[2][1:], values, of_components, self._lexicon_number, self._features, self._editing
            )
        of_children = [cell for cell in edit.cells if cell.column.scope not in (*_ENTRY_SCOPES, "list", "component")]
        if of_children and self.draft in versions:
            self.filled_in.append(NewRow(edit.given, of_children))
        for cell in edit.cells:
            scope, value = cell.column.scope, values.get(cell.column, "")
            if cell in of_children and self.draft in versions:
                continue
            if sharing_part(cell.column, table) in SYNSET_TEXTS:
                sense = next(iter(versions))
                self._text_edits.setdefault((sense, cell.column.name), (row, []))[1].append(cell)
                sense.edited_by = self.draft.edited_by = edit.given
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
        if (scope, name, repeat) == ("sense", "synset", 1) and cell.row.sheet.table != "classes" and feat is None:
            holder.edited_by = cell.row
            return self._features.claim((holder, name), cell) and link_synset(holder, cell, self._editing)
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
        elif own.tag == "WordForm" and any(map(_spelling, own.children())):
            _remove_own_spelling(own)
        else:
            is_entry = self._remove(own, given)
            if (parent := own.parent) and _is_left_empty(parent, own):
                self._remove(parent, given)
        lost_id = f" (sense {own.view.id})" if own.is_removed and own.tag == "Sense" and own.view.id else ""
        self._editing.log_row("removed", subject_of(row) + lost_id, line, given, is_entry)
        for relation in own.children("SenseRelation") if own.is_removed else ():
            if "targets" in relation.attrs:
                self._editing.log_lost_link(relation.view, f"SenseRelation of {subject_of(row)}", "targets", given)

    def _move(self, sense: Draft, edit: RowEdit) -> None:
        first = self._moves.setdefault(sense, edit) if sense.tag == "Sense" else None
        if first is None:
            self._editing.ledger.fault(edit.given, None, "this row has no sense to move", "Put the id back.")
        elif first.destination != edit.destination:
            cause = f"{first.given.where(None, edit.given)} moves this sense to another entry"
            self._editing.ledger.fault(edit.given, None, cause, AGREE)
        elif first is edit:
            sense.edited_by = edit.given
            self._may_go = True

    def _take_out(self, sense: Draft, given: GivenRow) -> None:
        """Take a sense out of the entry, together with the behaviours that hold for that sense alone."""
        behaviours = self.draft.children("SyntacticBehaviour") if sense.view.id else []
        leaving = [sense, *(own for own in behaviours if own.attrs.get("senses", "").split() == [sense.view.id])]
        self._editing.moving[given] = [(draft.built(), draft.inherited) for draft in leaving]
        for draft in leaving:
            draft.is_removed = True
            for _, own_id in ids_in(draft.view):
                self._editing.changes.patch.keep(own_id)

    def _remove(self, draft: Draft, given: GivenRow) -> bool:
        draft.is_removed = True
        self._removals[draft] = given
        return draft is self.draft

    def finish(self) -> Node | None:
        for (sense, name), (row, cells) in self._text_edits.items():
            values = cells_by_column(row, cells[0].row.sheet.table)
            shown = [value for column, value in values.items() if (column.scope, column.name) == ("sense", name)]
            edits = edit_sense_texts(sense, shown, cells, row[2][0], self._features, self._editing)
            for cell in {cell.column: cell for cell in edits}.values():
                self._editing.log_cell(subject_of(row), sense.line, cell)
        self._features.finish()
        for draft, given in self._removals.items():
            moved_out = [sense for sense, edit in self._moves.items() if edit.given.sheet.path == given.sheet.path]
            inside = [draft]
            for own in inside:
                inside += [child for child in own.children() if child not in moved_out]
            if other := next((own.edited_by for own in inside if own.edited_by), None):
                self._editing.ledger.fault(given, None, f"it deletes what {other.where(None, given)} edits", AGREE)
            elif draft.tag == "Sense" and draft.children("Sense") and not self.draft.is_removed:
                cause = "the sense holds others, whose rows are not deleted"
                self._editing.ledger.fault(given, None, cause, "Delete those too, or keep this row.")
        for sense, edit in reversed(self._moves.items()):
            self._take_out(sense, edit.given)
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


def _remove_own_spelling(form: Draft) -> None:
    """Remove what only the form's own row shows. The other spellings keep the features that they inherit."""
    spellings = [child for child in form.children("FormRepresentation") if _spelling(child)]
    restated = {name for child in spellings for name in word_names(child.view.names)}
    for feat, name in zip(form.first_feats, word_names(form.view.names), strict=True):
        if name in restated:
            form.drop(feat)
            for child in spellings:
                if name not in word_names(child.view.names):
                    child.add(feat.node.attrs["att"], feat.node.attrs["val"])
    for child in form.children("FormRepresentation") if "writtenForm" in word_names(form.view.names) else ():
        child.is_removed = child not in spellings


def _spelling(form: Draft) -> Feat | None:
    return next((feat for feat in form.feats() if meant_name(feat.name) == "writtenForm"), None)


def _name_beside(owner: Draft, name: str) -> str:
    """An Equivalent has its own names for what the table calls a translation and its language."""
    if owner.tag == "Equivalent" and name == "translation":
        return "lemma" if value_of(owner.view, "lemma") is not None else "writtenForm"
    return "language" if (owner.tag, name) == ("Equivalent", "translationLanguage") else name
