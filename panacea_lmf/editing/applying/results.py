"""What `apply` changed, kept and refused."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from panacea_lmf.editing.applying.edited_table import GivenRow
from panacea_lmf.errors import DataError
from panacea_lmf.wording import counted, quoted

Action: TypeAlias = Literal["added", "removed", "changed"]
Kind: TypeAlias = Literal["entry", "row", "frame", "value", "reference"]
_MOST_OF_A_KIND = 20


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


@dataclass
class Ledger:
    changes: list[AppliedChange] = field(default_factory=list)
    kept: list[KeptValue] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    missing: int = 0
    repeating: list[str] = field(default_factory=list)
    """The lemmas of entries in which two rows have come to be about one thing."""
    _faults: dict[tuple[str, int, str], str] = field(default_factory=dict)

    def fault(self, row: GivenRow, place: int | None, cause: str, remedy: str) -> None:
        self._faults[row.sheet.name, row.number, f"{row.where(place)}: {cause}"] = remedy

    def note(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def refuse_if_faulty(self, path: str) -> None:
        """Faults with one remedy stand together, and only so many of them are listed."""
        if not self._faults:
            return
        lines = [f"{counted(len(self._faults), 'fault')}, so nothing was written"]
        for remedy, count in Counter(self._faults.values()).items():
            own = sorted(fault for fault, other in self._faults.items() if other == remedy)
            lines += [f"  {text}" for _, _, text in own[:_MOST_OF_A_KIND]]
            lines += [f"  and {count - _MOST_OF_A_KIND:,} more like these"] if count > _MOST_OF_A_KIND else []
            lines.append(f"    {remedy}")
        raise DataError("\n".join(lines), path=path)

    def kept_notices(self) -> list[str]:
        notices = []
        for reason, count in Counter(value.reason for value in self.kept).items():
            for value in [value for value in self.kept if value.reason == reason][:5]:
                notices.append(f"{value.place}: kept {quoted(value.original)}; {quoted(value.found)} {reason}")
            if count > 5:
                notices.append(f"kept {counted(count - 5, 'more value')} where the cell {reason}")
        if notices:
            notices.append(
                "to make such a change on purpose, enter the value as text in a workbook, with an apostrophe before it"
            )
        return notices
