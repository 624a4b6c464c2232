"""Edits what a sense keeps outside its own features: its texts, its synset, and the texts of that."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from itertools import count

from panacea_lmf.editing.applying.draft import Draft, Feat, Traced
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, text_places
from panacea_lmf.lmf.attached import attached_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted

_LEAST_LIKENESS = 0.6


def link_synset(sense: Draft, cell: CellEdit, editing: Editing) -> bool:
    if not cell.new:
        sense.attrs.pop("synset", None)
    elif cell.new in editing.lexicon.rows.synsets:
        sense.attrs["synset"] = cell.new
    else:
        cause = f"the lexicon has no synset {quoted(cell.new)}"
        remedy = "Give the id of a synset, or leave the cell empty. A synset is removed when it loses its last word."
        editing.ledger.fault(cell.row, cell.place, cause, remedy)
    return True


def edit_sense_texts(
    sense: Draft,
    shown: Sequence[str],
    cells: Sequence[CellEdit],
    version: Node,
    features: FeatureEditor,
    editing: Editing,
) -> list[CellEdit]:
    """Edit the definitions or the examples of a sense. `shown` has those of its row. Return the edits that count."""
    name = cells[0].column.name
    old_synset, new_synset = (attrs.get("synset", "").strip() for attrs in (sense.view.attrs, sense.attrs))
    is_inherited = not any(isinstance(text, Traced) for text in shown)
    # The other synset may come from another editor, whose row this edit knows nothing of.
    if is_inherited and old_synset != new_synset and (cells[0].row.text("synset") == new_synset or not shown):
        # The row no longer shows the old synset, and it has not shown the new one yet. So neither is edited.
        inherited = [*shown, *(text for kind, text in editing.lexicon.rows.synsets.get(new_synset, ()) if kind == name)]
        cells = [cell for cell in cells if cell.new and cell.new not in inherited]
        for cell in cells:
            add_text(sense, name, cell.new)
        return [cell._replace(old="") for cell in cells]
    if is_inherited and shown:
        editing.synset_edits.setdefault(old_synset, []).extend(cells)
    else:
        edit_texts(sense, shown, cells, {sense: version}, features, editing)
    return list(cells)


def edit_texts(
    holder: Draft,
    old_texts: Sequence[str],
    cells: Sequence[CellEdit],
    versions: Mapping[Draft, Node],
    features: FeatureEditor,
    editing: Editing,
) -> None:
    """Give each text to the element that had it, so that its language and its source stay with it."""
    name = cells[0].column.name
    edits = {cell.column.repeat - 1: cell for cell in cells if features.claim((holder, name, cell.column.repeat), cell)}
    wanted = dict(enumerate(map(str, old_texts))) | {position: cell.new for position, cell in edits.items()}
    wanted = {position: text for position, text in sorted(wanted.items()) if text}
    feats = [text.feat for text in old_texts if isinstance(text, Traced)]
    sources = _sources_of(wanted, old_texts)
    in_order: list[Draft | Feat] = []
    for position, text in wanted.items():
        if position not in sources:
            in_order.append(add_text(holder, name, text))
            continue
        feat = feats[sources[position]]
        in_order.append(next((own for own in (feat.owner, *feat.owner.ancestors()) if own.parent is holder), feat))
        if text != feat.value:
            features.edit(feat.owner, versions.get(feat.owner), feat, feat.name, edits[position])
    for index, feat in enumerate(feats):
        if index not in sources.values() and feat.value:
            features.edit(feat.owner, versions.get(feat.owner), feat, feat.name, cells[0]._replace(new=""))
            drop_if_textless(feat.owner)
    order = [sources.get(position, len(feats)) for position in wanted]
    if order != sorted(order) and not holder.reorder(in_order):
        cause = f"these texts are kept in such a way that their order under {name} cannot change"
        editing.ledger.fault(cells[0].row, cells[0].place, cause, "Leave each text in its column.")


def _sources_of(wanted: Mapping[int, str], old_texts: Sequence[str]) -> dict[int, int]:
    """Return the old position of each wanted text: that of an equal text, of a similar one, or else its own."""

    def likeness(position: int, index: int) -> float:
        if wanted[position] == old_texts[index]:
            return 3 if position == index else 2
        ratio = SequenceMatcher(None, wanted[position][:1000], old_texts[index][:1000], autojunk=False).ratio()
        return ratio if ratio >= _LEAST_LIKENESS else 0.1 * (position == index)

    sources = {
        position: position for position, text in wanted.items() if [text] == list(old_texts[position : position + 1])
    }
    free = [index for index in range(len(old_texts)) if index not in sources]
    pairs = [
        (likeness(position, index), position == index, position, index)
        for position in wanted.keys() - sources
        for index in free
    ]
    for score, _, position, index in sorted(pairs, reverse=True):
        if score and position not in sources and index not in sources.values():
            sources[position] = index
    return sources


def add_text(holder: Draft, name: str, text: str) -> Draft | Feat:
    if name in holder.view.names or (holder.tag, name) == ("Synset", "example"):
        names = tuple([feat.name for feat in holder.feats()])
        if any(group.details for group in attached_in(names) if group.family == name):  # see `attached.py`
            name = next(f"{name}{number}" for number in count(2) if f"{name}{number}" not in names)
        return holder.add(name, text)
    has_contexts = name == "example" and holder.children("Context")
    element = holder.child("Definition" if name == "definition" else "Context" if has_contexts else "SenseExample")
    (element.child("TextRepresentation") if has_contexts else element).add("text", text)
    return element


def drop_if_textless(draft: Draft) -> None:
    """Remove a Definition or an example that has lost its last text."""
    holder = draft.parent if draft.tag == "TextRepresentation" else draft
    if holder and (column := TEXT_HOLDERS.get(holder.tag)):
        for own in (draft, holder):
            names = tuple(feat.name for feat in own.feats())
            if not text_places(names, column) and not own.children():
                own.is_removed = True
