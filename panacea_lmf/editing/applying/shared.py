"""What the edits of all entries share."""

from dataclasses import dataclass, field
from functools import cached_property

from panacea_lmf.editing.applying.cell_edits import CellEdit
from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.edited_lexicon import EditedLexicon
from panacea_lmf.editing.applying.edited_table import GivenRow
from panacea_lmf.editing.applying.frame_edits import Frames
from panacea_lmf.editing.applying.results import Action, AppliedChange, Kind, Ledger, action_of
from panacea_lmf.formats.tables.rows import Row, RowMaker

_LABELS = ("scf-type", "writtenForm", "translation", "definition")


@dataclass
class Editing:
    lexicon: EditedLexicon
    ledger: Ledger
    changes: Changes
    maker: RowMaker
    synset_edits: dict[str, list[CellEdit]] = field(default_factory=dict)

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.lexicon, self.changes)

    def log_cell(self, subject: str, line: int, edit: CellEdit) -> None:
        action = action_of(edit.old, edit.new)
        sheet, number = edit.row.sheet, edit.row.number
        change = AppliedChange(
            action, "value", subject, sheet.header[edit.place], edit.old, edit.new, line, sheet.name, number
        )
        self.ledger.changes.append(change)

    def log_row(self, action: Action, subject: str, line: int, row: GivenRow, is_entry: bool = False) -> None:
        number = 0 if row is row.sheet.heading else row.number
        kind: Kind = "entry" if is_entry else "row"
        self.ledger.changes.append(AppliedChange(action, kind, subject, line=line, sheet=row.sheet.name, row=number))


def subject_of(row: Row, whole_entry: bool = False) -> str:
    """`assumere (v), @obj [labour]`"""
    cells = dict(zip(row[0], row[1], strict=True))
    words = cells["lemma"] + (f" ({cells['partOfSpeech']})" if cells.get("partOfSpeech") else "")
    if whole_entry:
        return words
    label = next((cells[name] for name in _LABELS if cells.get(name)), "")
    words += f", {label if len(label) <= 40 else label[:37] + '...'}" if label else ""
    return f"{words} [{cells['domain']}]" if cells.get("domain") else words
