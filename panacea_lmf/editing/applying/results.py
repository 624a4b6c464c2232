"""What `apply` changed, kept and refused."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from panacea_lmf.editing.applying.edited_table import GivenRow
from panacea_lmf.errors import DataError
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, quoted

Action: TypeAlias = Literal["added", "removed", "changed"]
Kind: TypeAlias = Literal["entry", "row", "frame", "value", "reference", "element"]


@dataclass(frozen=True)
class AppliedChange:
    action: Action
    kind: Kind
    subject: str
    column: str = ""
    old: str = ""
    new: str = ""
    line: int = 0
    """In the lexicon as it was."""
    sheet: str = ""
    row: int = 0
    """In the table; 0 for what follows from other changes."""


@dataclass(frozen=True)
class KeptValue:
    """A value that a spreadsheet had mangled."""

    place: str
    original: str
    found: str
    reason: str


@dataclass(frozen=True)
class ApplyResult:
    changes: list[AppliedChange]
    kept: list[KeptValue]
    rows: int
    """How many were read."""
    missing: int
    """How many rows of the lexicon the table lacks."""
    notices: list[str]


def action_of(old: str, new: str) -> Action:
    if old and new:
        return "changed"
    return "added" if new else "removed"


@dataclass
class Ledger:
    """What one attempt to apply a table has changed, kept and refused."""

    path: str
    """Of the edited table."""
    log: Log = field(default_factory=Log)
    changes: list[AppliedChange] = field(default_factory=list)
    kept: list[KeptValue] = field(default_factory=list)
    missing: int = 0
    repeating: list[str] = field(default_factory=list)
    """The lemmas of the entries in which two rows have come to be about the same thing."""

    def fault(self, row: GivenRow, place: int | None, cause: str, remedy: str) -> None:
        self.log.error(DataError(f"{row.where(place)}: {cause}", path=self.path, remedy=remedy), order=row.number)

    def report_kept_values(self) -> None:
        for reason, count in Counter(value.reason for value in self.kept).items():
            for value in [value for value in self.kept if value.reason == reason][:5]:
                self.log.warn(f"{value.place}: kept {quoted(value.original)}; {quoted(value.found)} {reason}")
            if count > 5:
                self.log.warn(f"kept {counted(count - 5, 'more value')} where the cell {reason}")
        if self.kept:
            self.log.note(
                "to make such a change on purpose, enter the value as text in a workbook, with an apostrophe before it"
            )
