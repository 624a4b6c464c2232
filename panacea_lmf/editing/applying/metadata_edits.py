"""Puts the edits of the metadata sheets into the headers."""

from collections.abc import Sequence
from typing import NamedTuple

from panacea_lmf.editing.comparing.cell_edits import check_cell, is_marked
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.plan import AGREE
from panacea_lmf.editing.comparing.planning import MARK_INSTEAD, UNKNOWN_REMOVALS
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, AppliedChange, Ledger, action_of
from panacea_lmf.formats.tables.cells import BadCellError
from panacea_lmf.formats.tables.damage import SAME, is_error, possible_originals, verdict_on
from panacea_lmf.formats.tables.keys import KEY, DigestKeys, without_number
from panacea_lmf.formats.tables.metadata_rows import BEFORE_CHECKSUM, metadata_rows, places_in
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.tracking.marks import checksum_term, rows_that_were_removed
from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.node import Node, Pair, feat, feature_of
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE
from panacea_lmf.wording import listed, quoted


class _Feature(NamedTuple):
    place: str
    name: str
    value: str
    key: str
    node: Node


def edit_metadata(
    sheets: Sequence[GivenSheet], shown: Outline, edited: Outline, ledger: Ledger, delete_missing: bool
) -> None:
    """Change the headers of `edited`. `shown` has the same features, as the user's mapping shows them."""
    headers = places_in(edited)
    nodes = [node for header in headers.values() for node in header.content if feature_of(node)]
    rows = zip(metadata_rows(shown), nodes, strict=True)
    features = [_Feature(place, name, value, _digest_key(key), node) for (place, name, value, key), node in rows]
    wishes: dict[_Feature, tuple[Pair, GivenRow | None]] = {}
    absent, new_rows = dict.fromkeys(features), dict[object, GivenRow]()
    for sheet in sheets:
        pairs, unpaired = _paired(sheet, features, ledger)
        new_rows |= {(row.text("place"), row.text("feature"), row.text("value")): row for row in unpaired}
        for feature, row in pairs.items():
            absent.pop(feature, None)
            if row and (new := _wish(row, feature, ledger)) != (feature.name, feature.value):
                first, other = wishes.setdefault(feature, (new, row))
                if other and first != new:
                    cause = f"{quoted(new[1])} contradicts {quoted(first[1])} in {other.where(None, row)}"
                    ledger.fault(row, sheet.places["value"], cause, AGREE)
    removed = _removed(sheets, list(absent), ledger) if delete_missing else list(absent)
    ledger.missing += len(removed)
    wishes |= {feature: ((feature.name, ""), None) for feature in removed if delete_missing}
    replacements: dict[Node, Node | None] = {}
    for (place, name, value, _, node), (new, asking) in wishes.items():
        replacements[node] = _changed(node, (name, value), new)
        _log(ledger, place, name if new[0] == name else f"{name}, now {new[0]},", value, new[1], node.line, asking)
    for header in headers.values():
        header.content = [new_node for node in header.content if (new_node := replacements.get(node, node))]
    for row in new_rows.values():
        _add_feature(row, edited, ledger)


def _digest_key(key: str) -> str:
    return key.partition(BEFORE_CHECKSUM)[0]


def _is_unedited(row: GivenRow) -> bool:
    values = possible_originals(row.cells[row.sheet.places["value"]])
    keys = (DigestKeys("metadata").first((row.text("place"), row.text("feature")), (value,), "") for value in values)
    return without_number(row.text(KEY)) in keys


def _paired(
    sheet: GivenSheet, features: Sequence[_Feature], ledger: Ledger
) -> tuple[dict[_Feature, GivenRow | None], list[GivenRow]]:
    """Return the row of each feature that the sheet knows, and the new rows. An outdated row is given as None."""
    rows = sorted(
        sheet.rows, key=lambda row: not _is_unedited(row)
    )  # of the rows with one key, the first is the original
    originals = {_digest_key(row.text(KEY)): row for row in reversed(rows) if row.text(KEY)}
    pairs: dict[_Feature, GivenRow | None] = {own: originals[own.key] for own in features if own.key in originals}

    def free_like(row: GivenRow) -> list[_Feature]:
        place, name = row.text("place"), row.text("feature")
        return [own for own in features if own not in pairs and own.name.strip() == name and place in ("", own.place)]

    for row in [row for row in sheet.rows if row not in pairs.values()]:
        cell = row.cells[sheet.places["value"]]
        if equal := [own for own in free_like(row) if verdict_on(own.value, cell, True, sheet.origin) == SAME]:
            pairs[equal[0]] = row
            rows.remove(row)
    new_rows = []
    for row in [row for row in sheet.rows if row in rows and row not in pairs.values()]:
        alike, is_deleted = free_like(row), is_marked(row, ledger) or not row.text("value")
        if row not in originals.values():
            if alike and KEY not in sheet.places:
                pairs[alike[0]] = row
            elif not (row.text(KEY) and _is_unedited(row)):
                new_rows.append(row)
        elif _is_unedited(row) and not is_deleted:
            pairs |= dict.fromkeys(alike[:1])
        elif alike or not is_deleted:
            theirs = f"to {quoted(alike[0].value)}" if alike else "has removed it"
            mine = "deletes it" if is_deleted else f"to {quoted(row.text('value'))}"
            cause = f"both sides changed it: the table {mine}, and the lexicon {theirs}"
            ledger.fault(row, sheet.places["value"], cause, CONFLICT_REMEDY)
    return pairs, new_rows


def _removed(sheets: Sequence[GivenSheet], absent: list[_Feature], ledger: Ledger) -> list[_Feature]:
    """Return the absent features that were exported, and not added to the lexicon since then."""
    keys = {row.text(KEY) for sheet in sheets for row in sheet.rows if BEFORE_CHECKSUM in row.text(KEY)}
    checksums = {key.partition(BEFORE_CHECKSUM)[2] for key in keys}
    if not checksums or not absent:
        return [own for own in absent if own.name != VERSION_FEATURE]  # earlier releases did not export it
    present, terms = [checksum_term(_digest_key(key)) for key in keys], {own: checksum_term(own.key) for own in absent}
    removed = rows_that_were_removed(min(checksums), present, terms) if len(checksums) == 1 else None
    if removed is None:
        ledger.fault(sheets[0].heading, None, UNKNOWN_REMOVALS, MARK_INSTEAD)
    return removed or []


def _wish(row: GivenRow, feature: _Feature, ledger: Ledger) -> Pair:
    """Return the name and the value that a row asks for. An empty value removes the feature."""
    if is_marked(row, ledger):
        return feature.name, ""
    if row.text("place") not in ("", feature.place):
        ledger.fault(row, row.sheet.places["place"], "a feature cannot move", "Delete the row, and add a new one.")
    return _pair_in(row, feature.name, feature.value, ledger)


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


def _pair_in(row: GivenRow, name: str, old: str, ledger: Ledger) -> Pair:
    """Return the feature and the value that a row gives, and report a bad value."""
    sheet = row.sheet
    place, new_name = sheet.places["value"], name if row.text("feature") == name.strip() else row.text("feature")
    cell, rule = row.cells[place], METADATA.get(new_name)
    verdict = verdict_on(old, cell, name == "size", sheet.origin)
    new = old if verdict == SAME or ledger.keeps(row, place, old, verdict) else normal(cell_text(cell))
    if (new_name, new) == (name, old):
        return name, old
    choices = ([rule.fixed] if rule.fixed and not rule.repeats else rule.values) if rule else []
    try:
        check_cell(cell if new != old else "", new_name)
        if new and choices and new not in choices:
            raise BadCellError(f"cannot be the value of {new_name}", f"Write {listed(choices, 'or')}.")
        if new and rule and rule.type == "number" and number_of(new) is None:
            raise BadCellError("is not a number", "Write it in digits.")
    except BadCellError as error:
        ledger.fault(row, place, f"{quoted(new)} {error.cause}", error.remedy)
    if not new_name or is_error(new_name) or ILLEGAL_CHARACTER.search(new_name):
        ledger.fault(row, sheet.places["feature"], "this is no name for a feature", "Name it, or delete the row.")
    return new_name, new


def _log(ledger: Ledger, place: str, name: str, old: str, new: str, line: int, row: GivenRow | None) -> None:
    ledger.record(AppliedChange(action_of(old, new), "value", place, name, old, new, line), row)
