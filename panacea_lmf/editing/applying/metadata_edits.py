"""Puts the edits of the metadata sheet into the headers."""

from panacea_lmf.editing.applying.cell_edits import is_marked, unfit
from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.applying.mangling import EDITED, SAME, verdict_on
from panacea_lmf.editing.applying.matching import keyed_rows, refuse_stale
from panacea_lmf.editing.applying.results import AppliedChange, KeptValue, Ledger, action_of
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.metadata_rows import metadata_rows, places_in
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.node import Node, Pair, feat, feature_of
from panacea_lmf.wording import listed, quoted


def edit_metadata(sheet: GivenSheet, shown: Outline, edited: Outline, ledger: Ledger, delete_missing: bool) -> None:
    """Change the headers of `edited`. `shown` has the same features, as the user's mapping shows them."""
    keyed, headers = keyed_rows(sheet, ledger), places_in(edited)
    loose = [row for row in sheet.rows if not row.text(KEY)]
    old_rows = list(metadata_rows(shown))
    nodes = [node for header in headers.values() for node in header.content if feature_of(node)]
    pairs = [keyed.get(key) or _take(loose, place, name, value) for place, name, value, key in old_rows]
    replacements: dict[Node, Node | None] = {}
    for (place, name, value, _), node, paired_row in zip(old_rows, nodes, pairs, strict=True):
        row = paired_row or (_take(loose, place, name) if KEY not in sheet.places else None)
        ledger.missing += row is None
        if row:
            row.is_claimed = True
        if (row is None and delete_missing) or (row and is_marked(row, ledger)):
            replacements[node] = None
            _log(ledger, place, name, value, "", node.line, row)
        elif row and row.text("place") != place:
            ledger.fault(row, sheet.places["place"], "a feature cannot move", "Delete the row, and add a new one.")
        elif row and (new := _pair_in(row, name, value, ledger)) != (name, value):
            replacements[node] = _changed(node, (name, value), new)
            _log(ledger, place, name if new[0] == name else f"{name}, now {new[0]},", value, new[1], node.line, row)
    for header in headers.values():
        header.content = [new_node for node in header.content if (new_node := replacements.get(node, node))]
    for row in loose:
        _add_feature(row, edited, ledger)
    refuse_stale(keyed, ledger)


def _changed(node: Node, old: Pair, new: Pair) -> Node | None:
    """Return the feat with the cells that were edited. The others keep the file's spelling, whatever the mapping."""
    if not new[1]:
        return None
    edits = {
        attribute: after for attribute, before, after in zip(("att", "val"), old, new, strict=True) if before != after
    }
    return node.with_attrs({**node.attrs, **edits}).replacing(node)


def _add_feature(row: GivenRow, outline: Outline, ledger: Ledger) -> None:
    headers, rule = places_in(outline), METADATA.get(row.text("feature"))
    place = row.text("place") or (rule.place if rule else "GlobalInformation")
    if place not in headers or (place == "GlobalInformation" and not outline.global_elements):
        remedy = f"Write {listed([other for other in headers if other != place], 'or')}."
        ledger.fault(row, row.sheet.places["place"], f"the lexicon has no {quoted(place)}", remedy)
    elif not is_marked(row, ledger):
        name, value = _pair_in(row, "", "", ledger)
        if value:
            headers[place].content.append(feat(name, value))
            _log(ledger, place, name, "", value, headers[place].line, row)


def _take(rows: list[GivenRow], *cells: str) -> GivenRow | None:
    for row in rows:
        if all(
            row.text(name) == cell.strip() for name, cell in zip(("place", "feature", "value"), cells, strict=False)
        ):
            rows.remove(row)
            return row
    return None


def _pair_in(row: GivenRow, name: str, old: str, ledger: Ledger) -> tuple[str, str]:
    """The feature and the value that a row gives."""
    sheet = row.sheet
    place, new_name = sheet.places["value"], name if row.text("feature") == name.strip() else row.text("feature")
    cell, rule = row.cells[place], METADATA.get(new_name)
    verdict = verdict_on(old, cell, is_figure=name == "size", in_workbook=not sheet.separator)
    new = normal(cell_text(cell)) if verdict == EDITED else old
    if verdict not in (SAME, EDITED):
        ledger.kept.append(KeptValue(row.where(place), old, cell_text(cell), verdict))
    if (new_name, new) == (name, old):
        return name, old
    if not new_name or unfit(new_name, ""):
        ledger.fault(row, sheet.places["feature"], "this is no name for a feature", "Name it, or delete the row.")
    elif verdict == EDITED and (fault := unfit(cell, new_name)):
        ledger.fault(row, place, f"{quoted(new)} {fault[0]}", fault[1])
    elif (
        rule
        and new
        and (choices := [rule.fixed] if rule.fixed and not rule.repeats else rule.values)
        and new not in choices
    ):
        ledger.fault(row, place, f"{new_name} cannot be {quoted(new)}", f"Write {listed(choices, 'or')}.")
    elif rule and new and rule.type == "number" and number_of(new) is None:
        ledger.fault(row, place, f"{quoted(new)} is not a number", "Write it in digits.")
    return new_name, new


def _log(ledger: Ledger, place: str, name: str, old: str, new: str, line: int, row: GivenRow | None) -> None:
    sheet, row_number = (row.sheet.name, row.number) if row else ("", 0)
    ledger.changes.append(AppliedChange(action_of(old, new), "value", place, name, old, new, line, sheet, row_number))
