"""What the edits of all entries share."""

from dataclasses import dataclass, field
from functools import cached_property

from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.frame_edits import Frames
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.plan import Plan
from panacea_lmf.editing.comparing.results import Action, AppliedChange, Ledger, action_of
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.lmf.node import Node

_LABELS = ("scf-type", "writtenForm", "translation", "definition")


@dataclass
class Editing:
    lexicon: EditedLexicon
    ledger: Ledger
    changes: Changes
    plan: Plan
    synset_edits: dict[str, list[CellEdit]] = field(default_factory=dict)
    moving: dict[GivenRow, list[tuple[Node, str]]] = field(default_factory=dict)
    """For each row that moves a sense: the sense and the behaviours that move with it, each with its old domain."""

    moved_subjects: dict[GivenRow, str] = field(default_factory=dict)

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.lexicon, self.changes, self.plan)

    def log_cell(self, subject: str, line: int, edit: CellEdit) -> None:
        column = edit.row.sheet.header[edit.place]
        change = AppliedChange(action_of(edit.old, edit.new), "value", subject, column, edit.old, edit.new, line)
        self.ledger.record(change, edit.row)

    def log_row(self, action: Action, subject: str, line: int, row: GivenRow, is_entry: bool = False) -> None:
        self.ledger.record(AppliedChange(action, "entry" if is_entry else "row", subject, line=line), row)

    def log_lost_link(self, element: Node, subject: str, attribute: str, row: GivenRow) -> None:
        change = AppliedChange("removed", "reference", subject, attribute, element.attrs[attribute], "", element.line)
        self.ledger.record(change, row)


def subject_of(row: Row, whole_entry: bool = False) -> str:
    """`assumere (v), @obj [labour]`"""
    cells = dict(zip(row[0], row[1], strict=True))
    words = cells["lemma"] + (f" ({cells['partOfSpeech']})" if cells.get("partOfSpeech") else "")
    if whole_entry:
        return words
    label = next((cells[name] for name in _LABELS if cells.get(name)), "")
    words += f", {label if len(label) <= 40 else label[:37] + '...'}" if label else ""
    return f"{words} [{cells['domain']}]" if cells.get("domain") else words
