"""What `apply` changed, kept and refused."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Final, Literal, TypeAlias

from panacea_lmf.display import shown_as_table
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.errors import DataError
from panacea_lmf.formats.tables.damage import EDITED
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, quoted

NOT_IN_LEXICON: Final = "the row is marked to be deleted, but is not in the lexicon"
CONFLICT_REMEDY: Final = "Undo the edit in this table and apply it. Then export a new table, and make the edit there."
MOST_EXAMPLES: Final = 5
Action: TypeAlias = Literal["added", "removed", "changed"]
Kind: TypeAlias = Literal["entry", "row", "frame", "value", "reference", "element"]


@dataclass(frozen=True)
class AppliedChange:
    """One change that `apply` made.

    Attributes:
        action, kind, subject: What was done, to which kind of thing, and to which word.
        column, old, new: The cell that changed, with its two values.
        line: The line in the lexicon, before the change.
        file, sheet, row: The place in the edited table. The row is 0 for a change that follows from other changes.
    """

    action: Action
    kind: Kind
    subject: str
    column: str = ""
    old: str = ""
    new: str = ""
    line: int = 0
    sheet: str = ""
    row: int = 0
    file: str = ""


@dataclass(frozen=True)
class KeptValue:
    """A cell that `apply` did not take, because a spreadsheet seems to have changed it.

    Attributes:
        place: The sheet, the row and the column.
        original, found: The value in the lexicon, which was kept, and the value in the table.
        reason: What the spreadsheet seems to have done.
    """

    place: str
    original: str
    found: str
    reason: str


@shown_as_table(items="changes", columns=("action", "subject", "column", "old", "new"))
@dataclass(frozen=True)
class ApplyResult:
    """What `apply` did.

    Attributes:
        changes: An `AppliedChange` for each change.
        kept: A `KeptValue` for each cell that a spreadsheet seems to have damaged.
        rows: The number of rows that were read.
        missing: The number of exported rows that the tables do not have.
        notices: The notes and warnings.
    """

    changes: list[AppliedChange]
    kept: list[KeptValue]
    rows: int
    missing: int
    notices: list[str]


def action_of(old: str, new: str) -> Action:
    if old and new:
        return "changed"
    return "added" if new else "removed"


@dataclass
class Ledger:
    """Collects what `apply` changes, keeps and refuses."""

    log: Log
    as_typed: bool
    """Whether to apply even the cells that look damaged."""
    has_several_files: bool
    changes: list[AppliedChange] = field(default_factory=list)
    kept: list[KeptValue] = field(default_factory=list)
    missing: int = 0

    def where(self, row: GivenRow, place: int | None = None) -> str:
        return f"{row.sheet.path}: {row.where(place)}" if self.has_several_files else row.where(place)

    def fault(self, row: GivenRow, place: int | None, cause: str, remedy: str) -> None:
        path = None if self.has_several_files else row.sheet.path
        self.log.error(DataError(f"{self.where(row, place)}: {cause}", path=path, remedy=remedy), order=row.number)

    def warn(self, row: GivenRow, place: int | None, text: str) -> None:
        self.log.warn(f"{self.where(row, place)}: {text}")

    def keeps(self, row: GivenRow, place: int, old: str, verdict: str) -> bool:
        """Return whether the old value is kept because its cell is damaged, and record that."""
        if verdict == EDITED or self.as_typed:
            return False
        self.kept.append(KeptValue(self.where(row, place), old, cell_text(row.cells[place]), verdict))
        return True

    def record(self, change: AppliedChange, row: GivenRow | None) -> None:
        """Record a change with the row that asks for it. For a missing row, that is the header."""
        if row:
            number = 0 if row is row.sheet.heading else row.number
            change = replace(change, sheet=row.sheet.name, row=number, file=row.sheet.path)
        self.changes.append(change)

    def report_kept_values(self) -> None:
        for reason, count in Counter(value.reason for value in self.kept).items():
            for value in [value for value in self.kept if value.reason == reason][:MOST_EXAMPLES]:
                found = quoted(value.found) if value.found else "the empty cell"
                self.log.warn(f"{value.place}: kept {quoted(value.original)}; {found} {reason}")
            if count > MOST_EXAMPLES:
                self.log.warn(f"kept {counted(count - MOST_EXAMPLES, 'more value')} where the cell {reason}")
        if self.kept:
            self.log.warn("if these changes were made on purpose, apply them with --as-typed")
