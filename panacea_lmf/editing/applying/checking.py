"""Checks the result before it is written, by comparing the new rows of the changed entries with the table.

Every edit must have arrived, and any other change must come from the edit of a shared cell. Those are reported.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from panacea_lmf.editing.applying.frame_edits import frame_cells
from panacea_lmf.editing.applying.shared import Editing, subject_of
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.plan import EntryPlan
from panacea_lmf.editing.comparing.results import MOST_EXAMPLES
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.columns import LEMMA, Column
from panacea_lmf.formats.tables.facts import RowFact, cells_by_column, row_facts
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.sharing import (
    COMPONENT_WORD,
    ENTRY,
    FRAME_CELLS,
    SENSE,
    SYNSET_TEXTS,
    shared_parts,
    sharing_part,
)
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.tracking.row_keys import ID_COLUMN
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.frame_index import FRAME, FRAME_SET
from panacea_lmf.lexicon.kinds import components_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.references import links_in
from panacea_lmf.lexicon.roles import MARKS, meant_name
from panacea_lmf.lexicon.scope import Context, domain_key
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat
from panacea_lmf.lmf.reader import HeldDocument
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import counted, listed, quoted

_REMEDY = "This edit cannot be made in a table. Undo it, and make it in the XML."
_HOW_TO_MOVE = "to move one sense instead, put the other entry's id, or >, in its id column"


class _Expected(NamedTuple):
    """A row as the table has it."""

    facts: Counter[RowFact]
    edits: Sequence[CellEdit]
    old: Row | None
    """None for a new row."""
    given: GivenRow | None
    """None for a row that no sheet has."""


class _Entry(NamedTuple):
    number: int
    context: Context
    old: Node | None
    new: Node
    plan: EntryPlan


def check_result(sheets: Sequence[GivenSheet], editing: Editing) -> None:
    if editing.plan.entries or editing.plan.new_entries:
        _Checker(sheets, editing).check()


class _Checker:
    def __init__(self, sheets: Sequence[GivenSheet], editing: Editing) -> None:
        self._editing, self._ledger, self._lexicon = editing, editing.ledger, editing.lexicon
        self._tables = list(dict.fromkeys(sheet.table for sheet in sheets))
        self._given = {(sheet.table, row.partner): row for sheet in reversed(sheets) for row in sheet.rows}
        self._also_changed: dict[CellEdit, dict[GivenRow | Row, None]] = {}
        self._repeating: list[str] = []
        # The edits that may change other entries, by the id of the synset or the component word.
        self._edits_by_id = dict(editing.synset_edits)
        for number, plan in editing.plan.entries.items():
            if (own_id := editing.changes.edited[number].node.id) in self._lexicon.written.component_targets:
                self._edits_by_id[own_id] = [cell for cell in _cells_in(plan) if not cell.column.scope]
        self._entries, shared_items = self._read_result()
        events: list[Event] = [
            (OPEN, Node("Lexicon")),
            *((ITEM, node) for node in shared_items),
            (CLOSE, Node("Lexicon")),
        ]
        result = Lexicon(HeldDocument(self._lexicon.mapped.name, events), Log()).scan()
        result.classes, result.frames.allows_missing = self._lexicon.mapped.classes, True
        self._new_rows = RowMaker(result)

    def _read_result(self) -> tuple[list[_Entry], list[Node]]:
        """Return the entries whose rows may have changed, and all the items that those rows show."""
        lexicon, changes = self._lexicon, self._editing.changes
        entries, others = [], list(changes.new_frames)
        for item in lexicon.written.items():
            edited = changes.edited.get(item.number)
            node = edited.node if edited else item.node
            if item.node.tag == "LexicalEntry" and not (edited and edited.is_removed):
                if edited or (self._edits_by_id and self._edits_by_id.keys() & links_in(node).needs):
                    plan = self._editing.plan.entries.get(item.number) or EntryPlan()
                    entries.append(
                        _Entry(
                            item.number,
                            lexicon.contexts[item.lexicon],
                            lexicon.seen(item.node),
                            lexicon.seen(node),
                            plan,
                        )
                    )
            elif node.tag in (FRAME, FRAME_SET):
                others.append(node)
        for new in changes.new_entries:
            entries.append(
                _Entry(-1, lexicon.contexts[new.lexicon], None, lexicon.seen(new.node), new.plan or EntryPlan())
            )
        needs = {target for entry in entries for target in links_in(entry.new).needs} - lexicon.frames.keys()
        for item in lexicon.written.items() if needs else ():
            node = changes.edited[item.number].node if item.number in changes.edited else item.node
            if node.tag in ("Synset", "LexicalEntry") and node.id in needs:
                others.append(node)
        others += [new.node for new in changes.new_entries if new.node.id in needs]
        components = [node for entry in entries for node in components_of(entry.new)]
        multiword = Node("LexicalEntry", children=[Node("ListOfComponents", children=components)])
        return entries, [*map(lexicon.seen, others), multiword]

    def check(self) -> None:
        for entry in self._entries:
            if entry.old or entry.plan.new_rows:
                for table in self._tables:
                    self._check_table(entry, table)
        self._report_shared_edits()
        if self._repeating:
            words = listed([quoted(lemma) for lemma in dict.fromkeys(self._repeating)], most=5)
            self._ledger.log.note(
                f"two rows of {words} are now about the same frame or classes in one scope; both are kept"
            )

    def _check_table(self, entry: _Entry, table: str) -> None:
        spec = TABLES[table]
        old_rows = list(spec.rows(self._lexicon.rows, entry.old, entry.context)) if entry.old else []
        new_rows = [row for row in spec.rows(self._new_rows, entry.new, entry.context) if not _is_bare(row, table)]
        if _repeats(new_rows, table) > _repeats(old_rows, table) and entry.old:
            self._repeating.append(lemma_of(entry.new))
        unpaired = [(_facts(cells_by_column(row, table)), row) for row in new_rows]
        expected = list(self._expected_rows(entry, table, old_rows))
        # An edit in another table may add or remove rows here. So may an edit that changes the kind of the entry.
        others = [edit.given for edit in entry.plan.all_edits] + [row.given for row in entry.plan.new_rows]
        may_change_rows = any(given.sheet.table != table for given in others) or (
            table in ("classes", "multiword") and not new_rows
        )
        for row, found in _paired(expected, unpaired, table):
            if found:
                self._check_row(entry, table, row, *found)
            elif not may_change_rows or (row.old is None and new_rows):
                blamed = row.given if row.given and (row.edits or not others) else others[-1]
                lost_row = subject_of(row.old) if row.old and blamed is not row.given else "this"
                self._refuse(blamed, None, f"after the edits, the lexicon would have no row for {lost_row}")
        for _, extra in unpaired if others and not may_change_rows else ():
            self._refuse(
                others[0], None, f"after the edits, the lexicon would still have a row for {subject_of(extra)}"
            )

    def _expected_rows(self, entry: _Entry, table: str, old_rows: Sequence[Row]) -> Iterator[_Expected]:
        for number, row in enumerate(old_rows):
            edit = entry.plan.edits.get(table, {}).get(number)
            if not _is_bare(row, table) and not (edit and (edit.is_deleted or edit.destination is not None)):
                edits = edit.cells if edit else ()
                cells = cells_by_column(row, table) | {cell.column: self._mapped(cell) for cell in edits}
                yield _Expected(_facts(cells), edits, row, self._given.get((table, (entry.number, number))))
        for new in (*entry.plan.new_rows, *entry.plan.filled_in):
            # These cells only say which entry, or which sense, a new row belongs to.
            naming = (ENTRY, SENSE, "definition") if table == "translations" else (ENTRY,)
            edits = [cell for cell in new.cells if sharing_part(cell.column, table) not in naming]
            is_row = edits or new.is_move or table == "senses" or TABLES[table].has_a_row_for_each_entry
            if new.given.sheet.table == table and is_row:
                yield _Expected(_facts({cell.column: self._mapped(cell) for cell in edits}), edits, None, new.given)

    def _mapped(self, cell: CellEdit) -> str:
        return self._lexicon.seen(feat(cell.column.name, cell.new)).attrs["val"] if cell.new else ""

    def _check_row(self, entry: _Entry, table: str, expected: _Expected, facts: Counter[RowFact], row: Row) -> None:
        lost, gained = expected.facts - facts, facts - expected.facts
        inherited = shared_parts(row, self._new_rows)
        has_new_synset = any(cell.column.name == "synset" for cell in expected.edits) or any(
            fact.feature.name == "synset" for fact in (*lost, *gained)
        )
        new_values = {cell.new for cell in _cells_in(entry.plan)} if gained else set()
        for cell in expected.edits:
            name, new = cell.column.name, _value_in(cell.column, self._mapped(cell))
            is_lost = any((fact.feature.name, fact.value) == (name, new) for fact in lost)
            if is_lost and any(fact.value == new and fact.feature.name != name for fact in gained):
                gained = Counter(fact for fact in gained if fact.value != new)  # the feature is shown in another column
                continue
            is_still_there = not new and any(
                fact.feature == cell.column._replace(repeat=1) and fact.value not in new_values for fact in gained
            )
            is_from_synset = name in SYNSET_TEXTS and (has_new_synset or (name in inherited and not new))
            if (is_lost or is_still_there) and not is_from_synset:
                found = [quoted(fact.value) for fact in facts if fact.feature == cell.column._replace(repeat=1)]
                self._refuse(
                    cell.row, cell.place, f"after the edit, the lexicon would have {listed(found) or 'nothing'} here"
                )
        edited = {cell.column.name for cell in expected.edits}
        for column in dict.fromkeys(fact.feature for fact in (*lost, *gained)) if expected.old else ():
            part = sharing_part(column, table)
            is_inherited = (part in SYNSET_TEXTS and has_new_synset) or (
                column.name == "domain" and column.scope not in ("sense", "behaviour")
            )
            if column.name not in edited and not is_inherited and not _is_derived(column, table, entry.plan, expected):
                self._explain(entry, table, expected, column, row)

    def _explain(self, entry: _Entry, table: str, expected: _Expected, column: Column, row: Row) -> None:
        """Find the edit of a shared cell that has changed a cell which nobody edited."""
        assert expected.old
        edits = _cells_in(entry.plan) + [
            cell for target in links_in(entry.new).needs for cell in self._edits_by_id.get(target, ())
        ]
        shared = (ENTRY, *shared_parts(expected.old, self._lexicon.rows), *shared_parts(row, self._new_rows))
        is_shared = (
            sharing_part(column, table) in shared
            or table == "forms"
            or not is_number_column(column, self._lexicon.mapped.classes)
        )
        causes = [
            cell
            for cell in edits
            if _feature(cell.column) == _feature(column) and (is_shared or cell.row.sheet.table != table)
        ]
        values = set(row[1]).symmetric_difference(expected.old[1])
        causes = (
            [cell for cell in causes if cell.new in values] or [cell for cell in causes if cell.old in values] or causes
        )
        if causes:
            self._also_changed.setdefault(causes[0], {})[expected.given or expected.old] = None
        else:
            given = expected.given or next(iter(edits)).row
            place = given.sheet.columns().get(column) if expected.given else None
            self._refuse(given, place, f"the edits would also change {column.name} in the row of {subject_of(row)}")

    def _refuse(self, given: GivenRow, place: int | None, cause: str) -> None:
        self._ledger.fault(given, place, cause, _REMEDY)

    def _report_shared_edits(self) -> None:
        for cell, rows in list(self._also_changed.items())[: 4 * MOST_EXAMPLES]:
            given, sheet = [row for row in rows if isinstance(row, GivenRow)], cell.row.sheet
            given.sort(key=lambda row: row.sheet is not sheet)
            names = [f"row {row.number}" if row.sheet is sheet else row.where(None, cell.row) for row in given]
            if len(given) < len(rows):
                names.append(f"{counted(len(rows) - len(given), 'row')} that the table lacks")
            where = self._ledger.where(cell.row, cell.place)
            text = f"{where}: the cell is shared, so the edit also changes {listed(names, most=8)}"
            is_in_this_table = len(given) < len(rows) or any(row.sheet.table == sheet.table for row in given)
            if is_in_this_table and cell.column == LEMMA and TABLES[sheet.table].row_tag == "Sense":
                text += f"; {_HOW_TO_MOVE}"
            self._ledger.log.add(Level.WARNING if is_in_this_table else Level.NOTE, text)
        if (more := len(self._also_changed) - 4 * MOST_EXAMPLES) > 0:
            self._ledger.log.warn(f"{counted(more, 'more edit')} of shared cells also changed other rows")


def _cells_in(plan: EntryPlan) -> list[CellEdit]:
    return [cell for edit in plan.all_edits for cell in edit.cells] + [
        cell for row in plan.new_rows for cell in row.cells
    ]


def _is_bare(row: Row, table: str) -> bool:
    """Return whether a row is about the entry alone, in a table whose rows are about parts of entries."""
    return row[2][0].tag == "LexicalEntry" and not TABLES[table].has_a_row_for_each_entry


def _is_derived(column: Column, table: str, plan: EntryPlan, expected: _Expected) -> bool:
    """Return whether the table shows a cell only now, or no longer, because of another edit."""
    if any(not cell.new and column.name.startswith(f"{cell.column.name}.") for cell in _cells_in(plan)):
        return True  # a detail, such as `pronunciation.variety`, is removed with its text
    if column.scope == "entry" and not TABLES[table].has_a_row_for_each_entry:  # it may have moved to a row of its own
        has_new_scope = any(cell.column.name in MARKS for cell in _cells_in(plan))
        return has_new_scope or bool(plan.new_rows) or any(not edit.cells for edit in plan.all_edits)
    names_a_word = any(cell.column[:3] == (*column[:2], "lemma") for cell in expected.edits)
    names_a_frame = expected.old is not None and len(expected.old[2]) == 1 and bool(frame_cells(expected.edits))
    return {COMPONENT_WORD: names_a_word, FRAME_CELLS: names_a_frame}.get(sharing_part(column, table), False)


def _feature(column: Column) -> str:
    return "lemma" if meant_name(column.name) == "writtenForm" else meant_name(column.name)


def _value_in(column: Column, value: str) -> str:
    return domain_key(value) if column.name == "domain" else value


def _facts(cells: dict[Column, str]) -> Counter[RowFact]:
    return Counter(
        row_facts({column: _value_in(column, value) for column, value in cells.items() if column != ID_COLUMN})
    )


def _paired(
    expected: Sequence[_Expected], unpaired: list[tuple[Counter[RowFact], Row]], table: str
) -> Iterator[tuple[_Expected, tuple[Counter[RowFact], Row] | None]]:
    """Give each expected row with the row that is most like it, and take that row out of `unpaired`."""

    def own(facts: Counter[RowFact]) -> frozenset[RowFact]:
        return frozenset(fact for fact in facts if sharing_part(fact.feature, table) != ENTRY)

    found_facts = [own(facts) for facts, _ in unpaired]
    equal: dict[frozenset[RowFact], list[int]] = {}
    for index, facts in enumerate(found_facts):
        equal.setdefault(facts, []).append(index)
    wanted = [own(row.facts) for row in expected]
    pairs = {number: equal[facts].pop(0) for number, facts in enumerate(wanted) if equal.get(facts)}
    free = [index for indexes in equal.values() for index in indexes]
    distances = [
        (len(facts - found_facts[index]) - len(facts & found_facts[index]), len(found_facts[index]), number, index)
        for number, facts in enumerate(wanted)
        if number not in pairs
        for index in free
    ]
    for _, _, number, index in sorted(distances):
        if number not in pairs and index in free:
            pairs[number] = index
            free.remove(index)
    yield from ((row, unpaired[pairs[number]] if number in pairs else None) for number, row in enumerate(expected))
    unpaired[:] = [unpaired[index] for index in free]


def _repeats(rows: Sequence[Row], table: str) -> int:
    """Return how many rows are about the same frame, or the same classes, in the same scope as another row."""
    subjects = []
    for _, _, (element, *frame) in rows if table in ("subcat", "classes") else ():
        if frame or (element.tag == "Sense" and not element.children and "synset" not in element.attrs):
            scope = domain_key(element.get("domain") or ""), element.get("source"), element.get("aux")
            subjects.append((*scope, element.attrs.get("senses"), *(node.id for node in frame)))
    return len(subjects) - len(set(subjects))
