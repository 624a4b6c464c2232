"""Edits the rows of one SyntacticBehaviour. Where they come to differ, it becomes several."""

from collections.abc import Sequence

from panacea_lmf.editing.applying.draft import Draft, Feat, Traced
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.frame_edits import frame_cells
from panacea_lmf.editing.applying.shared import Editing, subject_of
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.plan import RowEdit
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.sharing import FRAME_SET_CELLS, sharing_part
from panacea_lmf.lexicon.frame_index import FRAMES_ATTRIBUTE, SETS_ATTRIBUTE
from panacea_lmf.lexicon.scope import is_in_one_scope
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted


def edit_behaviour(
    draft: Draft,
    rows: Sequence[tuple[Row, RowEdit | None]],
    lexicon_number: int,
    features: FeatureEditor,
    editing: Editing,
) -> None:
    """`rows` are all that it has: one for each scope and frame."""
    groups: dict[object, tuple[Node, list[CellEdit], list[str]]] = {}
    shared = _shared_by_frame_set(rows) if SETS_ATTRIBUTE in draft.attrs else []
    for (_, _, (version, *frame)), edit in rows:
        if edit and edit.is_deleted:
            continue
        cells = edit.cells if edit else ()
        own = [cell for cell in cells if cell.column.scope == "behaviour"]
        own += [cell for cell in shared if all(cell.column != other.column for other in own)]
        own.sort(key=lambda cell: cell.column)
        frame_id = _id_of(frame)
        if of_frame := frame_cells(cells):
            if frame and frame_id not in editing.lexicon.frames:
                cause = f"its frame {quoted(frame_id)} is in another file"
                editing.ledger.fault(of_frame[0].row, of_frame[0].place, cause, "Edit it there.")
                return
            frame_id = editing.frames.edited(frame_id, of_frame, lexicon_number)
        key = (version, *[(cell.column, cell.new) for cell in own])
        groups.setdefault(key, (version, own, []))[2].append(frame_id)
    draft.is_removed = not groups
    old_frames = list(dict.fromkeys(_id_of(row[2][1:]) for row, _ in rows))
    without_rows = [frame for frame in draft.attrs.get(FRAMES_ATTRIBUTE, "").split() if frame not in old_frames]
    if SETS_ATTRIBUTE in draft.attrs and any(frames != old_frames for _, _, frames in groups.values()):
        given = next(edit.given for _, edit in rows if edit)
        editing.log_lost_link(draft.view, subject_of(rows[0][0], whole_entry=True), SETS_ATTRIBUTE, given)
        word = subject_of(rows[0][0], whole_entry=True)
        editing.ledger.log.warn(f"the rows of {word} now differ, so it points at single frames instead of a frame set")
    attrs, last = dict(draft.attrs), draft
    is_whole = len(groups) == 1 and is_in_one_scope(draft.view.names, draft.tag)
    for number, (version, own, frames) in enumerate(groups.values()):
        if number and draft.parent:
            last = draft.parent.child(draft.tag, after=last)
            last.attrs = {name: value for name, value in attrs.items() if name != "id"}
        if frames != old_frames:
            last.attrs.pop(SETS_ATTRIBUTE, None)
            last.attrs[FRAMES_ATTRIBUTE] = " ".join(dict.fromkeys(filter(None, (*frames, *without_rows))))
            without_rows = []  # these frames are in another file, and only one part keeps them
            if not last.attrs[FRAMES_ATTRIBUTE]:
                del last.attrs[FRAMES_ATTRIBUTE]
        if not is_whole:
            last.restate(_features_in(version, draft, last))
        for cell, feat in [(cell, last.nth(cell.column.name, cell.column.repeat)) for cell in own]:
            features.edit(last, None, feat, cell.column.name, cell, in_one_scope=True)


def _shared_by_frame_set(rows: Sequence[tuple[Row, RowEdit | None]]) -> list[CellEdit]:
    """Return the edits that hold for all the frames of a set: those of shared cells, where the rows do not disagree."""
    cells = [cell for _, edit in rows if edit for cell in edit.cells]
    cells = [cell for cell in cells if sharing_part(cell.column, "subcat") == FRAME_SET_CELLS]
    has_one_scope = len({row[2][0] for row, _ in rows}) == 1
    agreed = [cell for cell in cells if all(other.new == cell.new for other in cells if other.column == cell.column)]
    return list({cell.column: cell for cell in agreed}.values()) if has_one_scope else []


def _id_of(frame: Sequence[Node]) -> str:
    return frame[0].id if frame else ""


def _features_in(version: Node, old: Draft, new: Draft) -> list[Feat]:
    """Return the features that hold in one scope. An inherited domain is not written out."""
    feats = [
        Feat(new, name, str(value), value.feat.node)
        for name, value in version.pairs()
        if isinstance(value, Traced) and value.feat.owner is old
    ]
    return [*feats, Feat(new, "domain", "")] if old.inherited and "domain" not in version.names else feats
