"""The frames of a lexicon while its verbs are edited.

A frame that is edited alike in all its rows is changed in place. Otherwise the edited rows get a copy.
"""

from collections.abc import Hashable, Iterator, Sequence

from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.draft import Draft
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.plan import Plan
from panacea_lmf.lexicon.features import right_names
from panacea_lmf.lexicon.frame_index import FRAME, FRAME_SET
from panacea_lmf.lmf.links import without_ids
from panacea_lmf.lmf.node import Node


class Frames:
    def __init__(self, lexicon: EditedLexicon, changes: Changes, plan: Plan) -> None:
        self._lexicon, self._changes = lexicon, changes
        self._corrected = dict(self._correct_in_place(plan))
        self._by_content: dict[Hashable, str] = {}
        self._by_label: dict[tuple[int, str], list[str]] = {}
        for own_id, (_, lexicon_number, _, frame) in lexicon.frames.items():
            frame = self._corrected.get(own_id, frame)
            self._by_content.setdefault((lexicon_number, _content(frame)), own_id)
            self._by_label.setdefault((lexicon_number, lexicon.seen(frame).get("scf-type") or ""), []).append(own_id)

    def _correct_in_place(self, plan: Plan) -> Iterator[tuple[str, Node]]:
        wishes: dict[str, dict[frozenset[object], list[CellEdit]]] = {}
        files: dict[str, set[str]] = {}
        for entry, frame_ids in plan.frames_of_rows.items():
            edits = plan.entries[entry].edits.get("subcat", {}) if entry in plan.entries else {}
            for number, frame_id in enumerate(frame_ids):
                edit = edits.get(number)
                if not (edit and edit.is_deleted):
                    cells = frame_cells(edit.cells if edit else ())
                    wishes.setdefault(frame_id, {})[frozenset((cell.column, cell.new) for cell in cells)] = cells
                    files.setdefault(frame_id, set()).update(cell.row.sheet.path for cell in cells)
        frames = self._lexicon.frames
        contents = {(item.lexicon, _content(item.node)) for item in frames.values()}
        inherited = {parent for item in frames.values() for parent in item.node.attrs.get("inherit", "").split()}
        shared = self._lexicon.written.references.shared.values()
        in_sets = {target for item in shared if item.tag == FRAME_SET for target in item.links.needs}
        for frame_id, (cells, *others) in ((frame_id, wished.values()) for frame_id, wished in wishes.items()):
            if cells and not others and frame_id in frames and frame_id not in inherited:
                new, item = self._with_edits(frame_id, cells), frames[frame_id]
                is_another_frame = (item.lexicon, _content(new)) in contents and frame_id not in in_sets
                if (new.names or new.children) and not is_another_frame:
                    contents.add((item.lexicon, _content(new)))
                    self._changes.replace(item, new)
                    self._correct_new_rows(plan, item.node, cells, files[frame_id])
                    yield frame_id, new

    def _correct_new_rows(self, plan: Plan, old: Node, correction: Sequence[CellEdit], files: set[str]) -> None:
        """Correct the frame in the rows that other editors have added, since they have not seen the correction."""
        corrected_columns = {cell.column for cell in correction}
        for entry_plan in (*plan.entries.values(), *plan.new_entries.values()):
            for index, row in enumerate(entry_plan.new_rows):
                cells = frame_cells(row.cells)
                if row.given.sheet.path not in files and _content(self._with_edits("", cells)) == _content(old):
                    kept = [cell for cell in row.cells if cell.column not in corrected_columns]
                    entry_plan.new_rows[index] = row._replace(cells=kept + [cell for cell in correction if cell.new])

    def edited(self, old_id: str, edits: Sequence[CellEdit], lexicon_number: int) -> str:
        """Return the id of the frame that a row has after its edits, or empty text if it has none."""
        if old_id in self._corrected:
            return old_id
        if not old_id and [edit.column[::2] for edit in edits] == [("frame", "scf-type")]:
            named = self._by_label.get((lexicon_number, edits[0].new), [])
            if len(named) == 1:  # a label alone names the frame that has it
                return named[0]
        new = self._with_edits(old_id, edits)
        if not new.names and not new.children:
            return ""
        content = (lexicon_number, _content(new))
        if content not in self._by_content:
            own_id = self._by_content[content] = self._lexicon.fresh_id(FRAME)
            new = without_ids(new)
            self._changes.add_frame(lexicon_number, new.with_attrs({"id": own_id, **new.attrs}))
        return self._by_content[content]

    def _with_edits(self, frame_id: str, edits: Sequence[CellEdit]) -> Node:
        old = self._lexicon.frames[frame_id].node if frame_id else Node(FRAME)
        return _edited_frame(Draft(old, self._lexicon.seen(old)), edits)


def frame_cells(cells: Sequence[CellEdit]) -> list[CellEdit]:
    return [cell for cell in cells if cell.column.scope in ("frame", "arg")]


def _edited_frame(frame: Draft, edits: Sequence[CellEdit]) -> Node:
    arguments = dict(enumerate(frame.children("SyntacticArgument"), 1))
    for edit in sorted(edits, key=lambda edit: edit.column.number):
        _, number, name, repeat = edit.column
        if number and number not in arguments:
            arguments[number] = frame.child("SyntacticArgument")
        holder = arguments[number] if number else frame
        named = zip(right_names(holder.view.names), holder.first_feats, strict=True)
        feats = [feat for own, feat in named if own == name][repeat - 1 :]
        if not feats:
            holder.add(name, edit.new)
        elif edit.new:
            feats[0].set(edit.new)
        else:
            holder.drop(feats[0])
    for argument in arguments.values():
        argument.is_removed = bool(argument.first_feats) and not argument.feats()
    return _with_ids_of_moved_arguments(frame.built(), frame.view)


def _with_ids_of_moved_arguments(new: Node, old: Node) -> Node:
    """An argument whose cells were moved to other columns is still the same argument, so it takes its id along."""
    old_by_id = {argument.id: argument for argument in old.find_all("SyntacticArgument") if argument.id}
    edited = []
    for argument in new.find_all("SyntacticArgument"):
        if argument.id in old_by_id and _role(argument) == _role(old_by_id[argument.id]):
            del old_by_id[argument.id]
        else:
            edited.append(argument)
    new_ids: dict[Node, str] = {}
    for argument in edited:
        moved_from = [own_id for own_id, before in old_by_id.items() if _role(before) == _role(argument)]
        if len(moved_from) == 1:
            new_ids[argument] = old_by_id.pop(moved_from[0]).id
    children = []
    for child in new.children:
        if child in new_ids:
            child = child.with_attrs({**child.attrs, "id": new_ids[child]})
        elif child.id in new_ids.values():
            child = without_ids(child)
        children.append(child)
    return new.with_children(children) if new_ids else new


def _role(argument: Node) -> list[tuple[str, str]]:
    return sorted((name, str(value)) for name, value in argument.pairs() if name != "position")


def _content(node: Node) -> Hashable:
    attrs = sorted(pair for pair in node.attrs.items() if pair[0] != "id")
    features = sorted(zip(right_names(node.names), node.values, strict=True))
    return node.tag, *attrs, None, *features, *[_content(child) for child in node.children if child.is_element]
