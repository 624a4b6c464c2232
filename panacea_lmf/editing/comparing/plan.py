"""The edits that all the sheets together ask for, entry by entry."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.formats.tables.sharing import ENTRY, sharing_part
from panacea_lmf.wording import quoted

NewEntry: TypeAlias = tuple[str, ...]
"""The lemma, the part of speech, the id and the language of an entry that the lexicon lacks."""
AGREE = "Make the rows agree."


class RowEdit(NamedTuple):
    number: int
    """Which of the entry's rows."""
    given: GivenRow
    """For a row that is missing, this is the header."""
    cells: Sequence[CellEdit] = ()
    is_deleted: bool = False
    destination: int | NewEntry | None = None
    """The entry that the sense moves to."""
    shared_parts: tuple[str, ...] = ()

    def of_this_row(self, cells: Sequence[CellEdit]) -> list[CellEdit]:
        """Return the cells that no other row shares."""
        shared = (ENTRY, *self.shared_parts)
        return [cell for cell in cells if sharing_part(cell.column, self.given.sheet.table) not in shared]


class NewRow(NamedTuple):
    given: GivenRow
    cells: Sequence[CellEdit]
    is_move: bool = False

    @property
    def content(self) -> tuple[object, ...]:
        return (
            self.given.sheet.table,
            self.is_move and self.given.partner,
            {(cell.column, cell.new) for cell in self.cells},
        )


@dataclass
class EntryPlan:
    edits: dict[str, dict[int, RowEdit]] = field(default_factory=dict)
    """By table, and by the number of the row."""
    new_rows: list[NewRow] = field(default_factory=list)
    filled_in: list[NewRow] = field(default_factory=list)
    """The rows that were about the entry alone, and now have a frame, a sense or a form."""

    @property
    def all_edits(self) -> list[RowEdit]:
        return [edit for edits in self.edits.values() for edit in edits.values()]


class Plan:
    def __init__(self, ledger: Ledger) -> None:
        self.entries: dict[int, EntryPlan] = {}
        self.new_entries: dict[NewEntry, EntryPlan] = {}
        self.frames_of_rows: dict[int, list[str]] = {}
        """For each entry, the id of the frame in each of its subcat rows."""
        self._ledger = ledger

    def add_row(self, entry: int | NewEntry, row: NewRow) -> None:
        """Add a new row, unless another file adds the same row."""
        if isinstance(entry, int):
            rows = self.entries.setdefault(entry, EntryPlan()).new_rows
        else:
            rows = self.new_entries.setdefault(entry, EntryPlan()).new_rows
        if not any(other.given.sheet is not row.given.sheet and other.content == row.content for other in rows):
            rows.append(row)

    def add_edit(self, entry: int, edit: RowEdit) -> None:
        """Add the edit of a row. If another file edits that row too, one of the edits must include the other."""
        edits = self.entries.setdefault(entry, EntryPlan()).edits.setdefault(edit.given.sheet.table, {})
        other = edits.setdefault(edit.number, edit)
        if other is edit:
            return
        if (other.is_deleted, other.destination) != (edit.is_deleted, edit.destination):
            cause = f"it {_action(edit)} the row that {other.given.where(None, edit.given)} {_action(other)}"
            self._ledger.fault(edit.given, None, cause, AGREE)
            return
        theirs = {cell.column: cell for cell in other.cells}
        only_mine = [cell for cell in edit.cells if cell.column not in theirs]
        only_theirs = [cell for cell in other.cells if all(cell.column != mine.column for mine in edit.cells)]
        for cell in edit.cells:
            if cell.column in theirs:
                report_contradiction(cell, theirs[cell.column], self._ledger)
        for mine, their in zip(edit.of_this_row(only_mine), other.of_this_row(only_theirs)[:1], strict=False):
            cause = f"it sets {quoted(mine.new)}, and {their.row.where(their.place, mine.row)} sets {quoted(their.new)}"
            self._ledger.fault(mine.row, mine.place, f"{cause} in the same row", AGREE)
        edits[edit.number] = other._replace(cells=[*other.cells, *only_mine])


def report_contradiction(cell: CellEdit, first: CellEdit, ledger: Ledger) -> None:
    if cell.new != first.new:
        cause = f"{quoted(cell.new)} contradicts {quoted(first.new)} in {first.row.where(first.place, cell.row)}"
        ledger.fault(cell.row, cell.place, cause, AGREE)


def _action(edit: RowEdit) -> str:
    if edit.is_deleted:
        return "deletes"
    return "edits" if edit.destination is None else "moves"
