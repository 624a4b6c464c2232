"""Edits the components of a multiword. One that gets another lemma points at the entry that has it."""

from collections.abc import Mapping, Sequence

from panacea_lmf.editing.applying.draft import Draft, Traced, draft_of
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.lmf.node import Node

_HEADWORD = ("lemma", "partOfSpeech")


def edit_components(
    entry: Draft,
    versions: Sequence[Node],
    values: Mapping[Column, str],
    cells: Sequence[CellEdit],
    lexicon_number: int,
    features: FeatureEditor,
    editing: Editing,
) -> None:
    """`versions` are the components as the row shows them, and `values` its cells before the edits."""
    after = {**values, **{cell.column: cell.new for cell in cells}}
    for number in sorted({cell.column.number for cell in cells}):
        own = [cell for cell in cells if cell.column.number == number]
        lemma, tag = (after.get(Column("component", number, name, 1), "") for name in _HEADWORD)
        version = versions[number - 1] if number <= len(versions) else None
        draft = draft_of(version) if version else None
        if draft and not any(value for column, value in after.items() if column[:2] == ("component", number)):
            draft.is_removed = True
            if draft.parent and not draft.parent.children():
                draft.parent.is_removed = True
            continue
        names_word = [cell for cell in own if cell.column.name in _HEADWORD and cell.column.repeat == 1]
        if not lemma and (names_word or not draft):
            remedy = "Give it one, or empty all its cells."
            editing.ledger.fault(own[0].row, own[0].place, f"component {number} has no lemma", remedy)
            continue
        if draft is None:
            if not features.claim((entry, "component", number), names_word[0]):
                continue
            draft = entry.only_child("ListOfComponents").child("Component")
            if all(cell.column.name != "rank" for cell in own):
                draft.add("rank", str(number - 1))
        for cell in own:
            value, name = values.get(cell.column, ""), cell.column.name
            feat = value.feat if isinstance(value, Traced) and value.feat.owner is draft else None
            feat = feat or (draft.nth(name, 1) if (name, cell.column.repeat) == ("rank", 1) else None)
            if feat or not (value and cell in names_word):  # else the cell showed what its entry says
                features.edit(draft, version, feat, feat.name if feat else name, cell)
            else:
                features.claim((draft, name), cell)
        if names_word:
            draft.attrs["entry"] = editing.changes.word(lemma, tag, lexicon_number, draft.view.attrs.get("entry", ""))
