"""Edits the rows of one SyntacticBehaviour. Where they come to differ, it becomes several."""

from collections.abc import Sequence

from panacea_lmf.editing.applying.cell_edits import CellEdit
from panacea_lmf.editing.applying.draft import Draft, Feat, Traced
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.matching import RowEdit
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.lexicon.scope import is_in_one_scope
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted

_FRAMES, _SETS = "subcategorizationFrames", "subcategorizationFrameSets"


def edit_behaviour(
    draft: Draft,
    rows: Sequence[tuple[Row, RowEdit | None]],
    lexicon_number: int,
    features: FeatureEditor,
    editing: Editing,
) -> None:
    """`rows` are all that it has: one for each scope and frame."""
    groups: dict[object, tuple[Node, list[CellEdit], list[str]]] = {}
    for (_, _, (version, *frame)), edit in rows:
        if edit and edit.is_deleted:
            continue
        cells = edit.cells if edit else ()
        own = [cell for cell in cells if cell.column.scope == "behaviour"]
        frame_id = _id_of(frame)
        if of_frame := [cell for cell in cells if cell.column.scope in ("frame", "arg")]:
            if frame and frame_id not in editing.lexicon.frames:
                cause = f"its frame {quoted(frame_id)} is in another file"
                editing.ledger.fault(of_frame[0].row, of_frame[0].place, cause, "Edit it there.")
                return
            is_sole_row = len(rows) == 1 and _SETS not in draft.attrs
            frame_id = editing.frames.edited(frame_id, of_frame, lexicon_number, is_sole_row)
        key = (version, *[(cell.column, cell.new) for cell in own])
        groups.setdefault(key, (version, own, []))[2].append(frame_id)
    draft.is_removed = not groups
    old_frames = list(dict.fromkeys(_id_of(row[2][1:]) for row, _ in rows))
    attrs, last = dict(draft.attrs), draft
    is_whole = len(groups) == 1 and is_in_one_scope(draft.view.names, draft.tag)
    for number, (version, own, frames) in enumerate(groups.values()):
        if number and draft.parent:
            last = draft.parent.child(draft.tag, after=last)
            last.attrs = {name: value for name, value in attrs.items() if name != "id"}
        if frames != old_frames:
            last.attrs.pop(_SETS, None)
            last.attrs[_FRAMES] = " ".join(dict.fromkeys(filter(None, frames)))
            if not last.attrs[_FRAMES]:
                del last.attrs[_FRAMES]
        if not is_whole:
            last.restate(_features_in(version, draft, last))
        for cell, feat in [(cell, last.nth(cell.column.name, cell.column.repeat)) for cell in own]:
            features.edit(last, None, feat, cell.column.name, cell, in_one_scope=True)


def _id_of(frame: Sequence[Node]) -> str:
    return frame[0].id if frame else ""


def _features_in(version: Node, old: Draft, new: Draft) -> list[Feat]:
    """What holds in one scope. A domain that was only inherited stays so."""
    feats = [
        Feat(new, name, str(value), value.feat.node)
        for name, value in version.pairs()
        if isinstance(value, Traced) and value.feat.owner is old
    ]
    return [*feats, Feat(new, "domain", "")] if old.inherited and "domain" not in version.names else feats
