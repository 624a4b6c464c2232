"""Edits what a sense keeps outside its own features: its texts, its synset, and the texts of that."""

from panacea_lmf.editing.applying.cell_edits import CellEdit
from panacea_lmf.editing.applying.draft import Draft, Traced
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, held_texts, synset_texts, text_places
from panacea_lmf.wording import counted, quoted


def link_synset(sense: Draft, cell: CellEdit, editing: Editing) -> bool:
    if not cell.new:
        sense.attrs.pop("synset", None)
    elif cell.new in editing.maker.synsets:
        sense.attrs["synset"] = cell.new
    else:
        cause = f"the lexicon has no synset {quoted(cell.new)}"
        editing.ledger.fault(cell.row, cell.place, cause, "Give the id of one, or leave the cell empty.")
    return True


def add_to_sense(sense: Draft, cell: CellEdit, editing: Editing) -> bool:
    """A definition or an example goes where the others of the row are, which may be the synset."""
    name, synset = cell.column.name, sense.view.attrs.get("synset", "").strip()
    has_own = name in sense.view.names or name in held_texts(sense.view)[0]
    if not has_own and name in dict(editing.maker.synsets.get(synset, ())):
        editing.synset_edits.setdefault(synset, []).append(cell)
    else:
        add_text(sense, name, cell.new)
    return True


def add_text(holder: Draft, name: str, text: str) -> None:
    if name in holder.view.names or (holder.tag, name) == ("Synset", "example"):
        holder.add(name, text)
    else:
        holder.child("Definition" if name == "definition" else "SenseExample").add("text", text)


def drop_if_textless(draft: Draft) -> None:
    """A Definition or an example goes with its last text."""
    holder = draft.parent if draft.tag == "TextRepresentation" else draft
    if holder and (column := TEXT_HOLDERS.get(holder.tag)):
        for own in (draft, holder):
            names = tuple(feat.name for feat in own.feats())
            if not text_places(names, column) and not own.children():
                own.is_removed = True


def edit_synsets(editing: Editing) -> None:
    if not editing.synset_edits:
        return
    count = counted(len(editing.synset_edits), "synset")
    editing.ledger.log.note(f"texts that stand in {count} were changed there, and so for every sense of that synset")
    for item in editing.lexicon.written.items("Synset"):
        node = item.node
        if cells := editing.synset_edits.pop(node.id, None):
            draft = Draft(node, editing.lexicon.seen(node))
            features, texts = FeatureEditor(frozenset(), editing.ledger), synset_texts(draft.view)
            for cell in cells:
                _, _, name, repeat = cell.column
                old = [text for own, text in texts if own == name][repeat - 1 : repeat]
                if old and isinstance(old[0], Traced):
                    feat = old[0].feat
                    features.edit(feat.owner, None, feat, feat.name, cell, in_one_scope=True)
                    drop_if_textless(feat.owner)
                elif features.claim(cell.column, cell):
                    add_text(draft, name, cell.new)
            editing.changes.replace(item, draft.built())
