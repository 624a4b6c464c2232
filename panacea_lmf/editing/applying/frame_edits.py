"""The frames of a lexicon while its verbs are edited. A frame that others use is never changed, but copied."""

from collections.abc import Hashable, Sequence

from panacea_lmf.editing.applying.cell_edits import CellEdit
from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.draft import Draft
from panacea_lmf.editing.applying.edited_lexicon import EditedLexicon
from panacea_lmf.lexicon.features import right_names
from panacea_lmf.lexicon.frame_index import FRAME
from panacea_lmf.lmf.links import without_ids
from panacea_lmf.lmf.node import Node


class Frames:
    def __init__(self, lexicon: EditedLexicon, changes: Changes) -> None:
        self._lexicon, self._changes = lexicon, changes
        self._changed_ids: set[str] = set()
        self._uses = lexicon.written.references.all_needs()
        self._by_content: dict[Hashable, str] = {}
        self._by_label: dict[tuple[int, str], list[str]] = {}
        for own_id, (_, lexicon_number, _, frame) in lexicon.frames.items():
            self._by_content.setdefault((lexicon_number, _content(frame)), own_id)
            self._by_label.setdefault((lexicon_number, lexicon.seen(frame).get("scf-type") or ""), []).append(own_id)

    def edited(self, old_id: str, edits: Sequence[CellEdit], lexicon_number: int, is_sole_row: bool) -> str:
        """The id of the frame that a row has after its edits; empty if it has none."""
        if not old_id and [edit.column[::2] for edit in edits] == [("frame", "scf-type")]:
            named = self._by_label.get((lexicon_number, edits[0].new), [])
            if len(named) == 1 and named[0] not in self._changed_ids:  # a label alone names the frame that has it
                self._uses[named[0]] += 1
                return named[0]
        old = self._lexicon.frames[old_id].node if old_id else Node(FRAME)
        new = _with_edits(Draft(old, self._lexicon.seen(old)), edits)
        if not new.names and not new.children:
            return ""
        content = (lexicon_number, _content(new))
        if content not in self._by_content:
            if old_id and is_sole_row and self._uses[old_id] == 1:
                self._by_content.pop((lexicon_number, _content(old)), None)
                self._changed_ids.add(old_id)
                self._changes.replace(self._lexicon.frames[old_id], new)
                self._by_content[content] = old_id
                return old_id
            own_id = self._by_content[content] = self._lexicon.fresh_id(FRAME)
            new = without_ids(new)
            self._changes.add_frame(lexicon_number, new.with_attrs({"id": own_id, **new.attrs}))
        self._uses[self._by_content[content]] += 1
        return self._by_content[content]


def _with_edits(frame: Draft, edits: Sequence[CellEdit]) -> Node:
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
    return frame.built()


def _content(node: Node) -> Hashable:
    attrs = sorted(pair for pair in node.attrs.items() if pair[0] != "id")
    features = sorted(zip(right_names(node.names), node.values, strict=True))
    return node.tag, *attrs, None, *features, *[_content(child) for child in node.children if child.is_element]
