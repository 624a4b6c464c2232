"""Adds, changes and deletes the relations of a `relations` table, each together with its reverse."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from panacea_lmf.editing.applying.draft import Draft
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.comparing.cell_edits import CellEdit, is_marked
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.plan import AGREE
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, NOT_IN_LEXICON, Action, AppliedChange
from panacea_lmf.editing.comparing.synset_cells import SynsetSheet, removed_rows
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.synset_rows import RELATIONS, SUBTYPE, Relation, relation_holders, relations_of
from panacea_lmf.formats.tables.tracking.synset_keys import identity_mark
from panacea_lmf.lmf.node import Node, element
from panacea_lmf.lmf.syntax import as_name
from panacea_lmf.lmf.wordnet.relations import (
    RELATION_OF,
    relation_types,
    reverse_types,
    type_feature,
    types_from_sense_to_synset,
    usual_name,
)
from panacea_lmf.wording import quoted, suggestion


class _Request(NamedTuple):
    """Why a relation is added or deleted."""

    row: GivenRow
    cells: Sequence[CellEdit] = ()
    is_reverse: bool = False


def edit_relations(given: Sequence[GivenSheet], editing: Editing, delete_missing: bool) -> None:
    """Call this after entries and synsets are edited, since a relation may name a new synset."""
    if sheets := [SynsetSheet(sheet, editing.ledger) for sheet in given if sheet.table == RELATIONS.name]:
        editor = _RelationEditor(editing)
        editor.compare(sheets, delete_missing)
        editor.edit()


class _RelationEditor:
    def __init__(self, editing: Editing) -> None:
        self._editing, self._ledger, self._lexicon = editing, editing.ledger, editing.lexicon
        self._current: dict[Relation, list[Node]] = {}
        for relation, node in self._lexicon.synset_rows.relations():
            self._current.setdefault(relation, []).append(node)
        self._by_mark = {identity_mark(relation): relation for relation in self._current}
        self._with_subtype: dict[Relation, list[Relation]] = {}
        for relation in self._current:
            if relation.subtype:
                self._with_subtype.setdefault(relation._replace(subtype=""), []).append(relation)
        self._version = self._lexicon.mapped.wordnet_version
        self._spellings = {usual_name(relation.type): relation.type for relation in self._current}
        self._tags: dict[str, str] = {}
        """The tag of each synset and each sense, by its id. It is filled only if there are changes."""
        self._added: dict[Relation, _Request] = {}
        self._deleted: dict[Relation, _Request] = {}
        self._replaced: dict[Relation, _Request] = {}
        """The relations whose rows now show other relations."""
        self._cell_edits: dict[Relation, list[CellEdit]] = {}

    def compare(self, sheets: Sequence[SynsetSheet], delete_missing: bool) -> None:
        present: set[str] = set()
        for sheet in sheets:
            relations = {row: self._relation_in(sheet, row) for row in sheet.sheet.rows}
            marks = {row: identity_mark(relation) for row, relation in relations.items()}
            in_sheet = set(marks.values())
            present.update(in_sheet, (key.identity for key in sheet.keys.values()))
            for row, relation in relations.items():
                if row in sheet.keys and (exported := sheet.keys[row].identity) != marks[row]:
                    self._compare_changed(sheet, row, relation, None if exported in in_sheet else exported)
                else:
                    self._compare(sheet, row, relation)
        for mark in removed_rows(sheets, self._by_mark.keys() - present, self._ledger, delete_missing):
            self._deleted[self._by_mark[mark]] = _Request(sheets[0].sheet.heading)

    def _relation_in(self, sheet: SynsetSheet, row: GivenRow) -> Relation:
        relation = Relation(*map(row.text, (*RELATIONS.identity, SUBTYPE)))
        if SUBTYPE not in sheet.sheet.places and row in sheet.keys:  # a column that was left out changes nothing
            exported = self._by_mark.get(sheet.keys[row].identity)
            return exported if exported and exported[:3] == relation[:3] else relation
        if SUBTYPE not in sheet.sheet.places and relation not in self._current:
            subtyped = self._with_subtype.get(relation, [])
            if len(subtyped) > 1:
                cause = f"the lexicon has this relation {len(subtyped)} times, each with its own dc:type"
                self._ledger.fault(row, None, cause, f"Add a column `{SUBTYPE}` that says which is meant.")
            return subtyped[0] if subtyped else relation
        return relation

    def _compare(self, sheet: SynsetSheet, row: GivenRow, relation: Relation) -> None:
        """Compare a row that has no key, or that still names the relation that it was exported for."""
        versions = [
            self._lexicon.synset_rows.relation_cells(relation, node) for node in self._current.get(relation, ())
        ]
        if is_marked(row, self._ledger):
            if len(versions) == 1:
                sheet.check_deletion(row, versions[0])
            elif not versions and row not in sheet.keys:
                self._ledger.warn(row, None, NOT_IN_LEXICON)
            self._deleted[relation] = _Request(row)
        elif not versions and row not in sheet.keys:
            self._added.setdefault(relation, _Request(row, sheet.filled(row)))
        elif len(versions) == 1:
            if edits := sheet.edits(row, versions[0]):
                self._cell_edits.setdefault(relation, []).extend(edits)
        elif row in sheet.keys and sheet.is_edited(row):
            cause = "has this relation twice" if versions else "no longer has this relation"
            remedy = "Remove the repeat first. `panacea-lmf validate` shows it." if versions else CONFLICT_REMEDY
            self._ledger.fault(row, None, f"the row is edited, but the lexicon {cause}", remedy)

    def _compare_changed(self, sheet: SynsetSheet, row: GivenRow, relation: Relation, exported: str | None) -> None:
        """Compare a row that now names another relation. `exported` is None for a copy of a row that is still there."""
        if exported in self._by_mark:
            self._replaced[self._by_mark[exported]] = _Request(row)
        elif exported and relation not in self._current and not is_marked(row, self._ledger):
            self._ledger.fault(row, None, "it changes a relation that the lexicon no longer has", CONFLICT_REMEDY)
        if not is_marked(row, self._ledger):
            self._added.setdefault(relation, _Request(row, sheet.filled(row)))

    def edit(self) -> None:
        if not (self._added or self._deleted or self._replaced or self._cell_edits):
            return
        changes = self._editing.changes
        self._tags = {node.id: node.tag for item in changes.current_items() for node in relation_holders(item.node)}
        self._tags.pop("", None)
        self._settle()
        by_source: dict[str, list[Relation]] = {}
        for relation in (*self._deleted, *self._cell_edits, *self._added):
            by_source.setdefault(relation.source, []).append(relation)
        for item in changes.current_items():
            if not any(holder.id in by_source for holder in relation_holders(item.node)):
                continue
            draft = Draft(item.node, self._lexicon.seen(item.node))
            for holder in _holders_in(draft):
                self._edit_holder(holder, by_source.get(holder.view.id, []))
            changes.change(item, draft.built())

    def _settle(self) -> None:
        """Add the reverses, and leave in `_added` and `_deleted` only what changes the lexicon."""
        deleted, added = self._with_reverses(self._deleted), self._with_reverses(self._added)
        for relation, request in added.items():
            # Without keys, the row of a reverse that was deleted earlier looks like a new row.
            if relation in deleted and not request.is_reverse and KEY in request.row.sheet.places:
                cause = f"it adds a relation that {deleted[relation].row.where(None, request.row)} deletes"
                self._ledger.fault(request.row, None, cause, f"{AGREE} A relation is deleted with its reverse.")
        replaced = {old: request for old, request in self._with_reverses(self._replaced).items() if old not in added}
        self._deleted = {old: request for old, request in (replaced | deleted).items() if old in self._current}
        # A row that repeats a relation of the lexicon asks for nothing, not even for a missing reverse.
        wanted = {
            new: request for new, request in self._added.items() if new not in self._current and new not in deleted
        }
        wanted = {new: request for new, request in wanted.items() if self._is_allowed(new, request.row)}
        self._added = {new: request for new, request in self._with_reverses(wanted).items() if new not in self._current}
        for relation, cells in self._cell_edits.items():
            if relation in self._deleted:
                cause = f"it edits a relation that {self._deleted[relation].row.where(None, cells[0].row)} deletes"
                self._ledger.fault(cells[0].row, cells[0].place, cause, AGREE)

    def _with_reverses(self, requests: dict[Relation, _Request]) -> dict[Relation, _Request]:
        result = dict(requests)
        for (source, name, target, subtype), request in requests.items():
            tag = self._tags.get(source)
            reverse = tag and reverse_types(RELATION_OF[tag], self._version).get(usual_name(name))
            if reverse and source != target and self._tags.get(target) == tag:
                relation = Relation(target, self._spellings.get(reverse, reverse), source, subtype)
                result.setdefault(relation, _Request(request.row, is_reverse=True))
        return result

    def _is_allowed(self, relation: Relation, row: GivenRow) -> bool:
        if problem := self._problem_of(relation):
            column, cause, remedy = problem
            self._ledger.fault(row, row.sheet.places[column], cause, remedy)
        return not problem

    def _problem_of(self, relation: Relation) -> tuple[str, str, str] | None:
        """Return the column, the cause and the remedy, if a relation cannot be added."""
        lexicon = self._lexicon.mapped
        source_tag, target_tag = self._tags.get(relation.source), self._tags.get(relation.target)
        give_an_id = "Give an id from the synsets table, or the id of a sense."
        if source_tag is None:
            return "from", f"the lexicon has no synset or sense {quoted(relation.source)}", give_an_id
        if target_tag is None and not self._may_be_outside(relation.target):
            return "to", f"the lexicon has no synset or sense {quoted(relation.target)}", give_an_id
        if not relation.type:
            return "relType", "the relation has no type", "Write one, such as hypernym."
        if (source_tag, target_tag) == ("Synset", "Sense") or (target_tag != source_tag and not lexicon.is_wordnet):
            return "to", f"a {source_tag} cannot have a relation to a {target_tag}", f"Give the id of a {source_tag}."
        allowed = relation_types(RELATION_OF[source_tag], self._version)
        if (source_tag, target_tag) == ("Sense", "Synset"):
            allowed &= types_from_sense_to_synset()
        if lexicon.is_wordnet and relation.type not in allowed:
            ends = f"from a {source_tag} to a {target_tag or source_tag}"
            cause = f"WN-LMF has no relation {quoted(relation.type)} {ends}{suggestion(relation.type, sorted(allowed))}"
            return "relType", cause, "Correct the type, or write `other`."
        return None

    def _may_be_outside(self, target: str) -> bool:
        """Return whether an unknown id may belong to another wordnet.

        By convention, ids begin with the id of their wordnet.
        """
        lexicon = self._lexicon.mapped
        own_ids = [feature.value for header in lexicon.outline.lexica for feature in header.features("id")]
        is_own = any(target.startswith(f"{own_id}-") for own_id in own_ids)
        return lexicon.allows_outside_targets and not is_own and as_name(target, "id") == target

    def _edit_holder(self, holder: Draft, relations: Sequence[Relation]) -> None:
        tag = RELATION_OF[holder.tag]
        drafts = {child.view: child for child in holder.children(tag)}
        features = FeatureEditor(frozenset(), self._ledger)
        for relation, view in relations_of(holder.view) if relations else ():
            draft = drafts[view]
            if relation in self._deleted:
                remaining = [target for target in draft.attrs["targets"].split() if target != relation.target]
                draft.attrs["targets"], draft.is_removed = " ".join(remaining), not remaining
                self._log("removed", relation, self._deleted[relation], view.line)
            for cell in self._cell_edits.get(relation, ()):
                if len(view.attrs["targets"].split()) > 1:
                    cause = "the relation has several targets, which share this value"
                    self._ledger.fault(cell.row, cell.place, cause, "Delete the row, and then add it as a new one.")
                feat = draft.nth(cell.column.name, cell.column.repeat)
                if features.edit(draft, None, feat, cell.column.name, cell, in_one_scope=True):
                    self._editing.log_cell(self._name(relation), view.line, cell)
        for relation in (relation for relation in relations if relation in self._added):
            request = self._added[relation]
            pairs = [(self._type_feature(tag), relation.type), *[(SUBTYPE, relation.subtype)] * bool(relation.subtype)]
            pairs += [(cell.column.name, cell.new) for cell in request.cells if cell.column.name != SUBTYPE]
            holder.child(tag, node=element(tag, pairs, (), {"targets": relation.target}))
            self._log("added", relation, request, holder.line)

    def _type_feature(self, tag: str) -> str:
        """Return the name under which the lexicon's other relations have their type."""
        others = (nodes[0] for nodes in self._current.values() if nodes[0].tag == tag)
        return type_feature(next(others, Node(tag)))

    def _log(self, action: Action, relation: Relation, request: _Request, line: int) -> None:
        subject = self._name(relation) + (", the reverse" if request.is_reverse else "")
        self._ledger.record(AppliedChange(action, "row", subject, line=line), request.row)

    def _name(self, relation: Relation) -> str:
        cells = self._lexicon.synset_rows.relation_cells(relation, Node("SynsetRelation"))
        source, target = (
            f"{cells[end]} ({cells[lemmas]})" if lemmas in cells else cells[end]
            for end, lemmas in (("from", "fromLemmas"), ("to", "toLemmas"))
        )
        return f"relation {relation.type} from {source} to {target}"


def _holders_in(draft: Draft) -> Iterator[Draft]:
    if draft.tag in RELATION_OF:
        yield draft
    for sense in draft.children("Sense"):
        yield from _holders_in(sense)
