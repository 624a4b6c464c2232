"""Puts the edits of the metadata sheet, and sizes that have changed, into the headers."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from panacea_lmf.editing.applying.cell_edits import is_marked, unfit
from panacea_lmf.editing.applying.draft import Draft
from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet, cell_text
from panacea_lmf.editing.applying.mangling import EDITED, SAME, verdict_on
from panacea_lmf.editing.applying.matching import keyed_rows, refuse_stale
from panacea_lmf.editing.applying.results import Action, AppliedChange, KeptValue, Ledger
from panacea_lmf.errors import DataError
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.metadata_rows import metadata_rows, places_in
from panacea_lmf.lexicon.completion import stated_sizes
from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.vocabulary import METADATA, SIZE_FEATURES
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat, feature_of
from panacea_lmf.wording import listed, quoted


@dataclass
class HeaderEdits:
    """A stream of events, with other features in its headers."""

    events: Iterable[Event]
    outline: Outline
    changed: dict[tuple[str, int], dict[str, str] | None] = field(default_factory=dict)
    """By the place and the number of a feature, its new attributes, or None if it goes."""
    added: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    touches_size: bool = False

    def __iter__(self) -> Iterator[Event]:
        return self._edited() if self.changed or self.added else iter(self.events)

    def _edited(self) -> Iterator[Event]:
        headers = places_in(self.outline)
        lexica, added = iter(list(headers)[2:]), dict(self.added)
        counts = {place: len(header.features()) for place, header in headers.items()}
        seen: Counter[str] = Counter()
        places: list[str] = []
        for step, node in self.events:
            if step == OPEN:
                is_new = node.tag == "Lexicon" and not any(place.startswith("Lexicon") for place in places)
                places.append(next(lexica, "") if is_new else places[-1] if places else "LexicalResource")
            if step == CLOSE:
                places.pop()
            if node.tag == "GlobalInformation":
                yield step, self._global(node, seen, added.pop(node.tag, []))
            elif places and feature_of(node):
                attrs = self.changed.get((places[-1], seen[places[-1]]), {})
                seen[places[-1]] += 1
                if attrs is not None:
                    yield step, node.with_attrs({**node.attrs, **attrs})
            else:
                yield step, node
            if added and places and seen[places[-1]] == counts.get(places[-1]):
                yield from ((ITEM, feat(*pair)) for pair in added.pop(places[-1], ()))

    def _global(self, node: Node, seen: Counter[str], added: list[tuple[str, str]]) -> Node:
        draft = Draft(node)
        for own in draft.feats():
            attrs = self.changed.get((node.tag, seen[node.tag]), {})
            seen[node.tag] += 1
            if attrs is None:
                draft.drop(own)
            else:
                own.node = own.node.with_attrs({**own.node.attrs, **attrs})
        for pair in added:
            draft.add(*pair)
        return draft.built()


def edit_metadata(sheet: GivenSheet, edits: HeaderEdits, ledger: Ledger, delete_missing: bool) -> None:
    keyed, headers = keyed_rows(sheet, ledger), places_in(edits.outline)
    loose = [row for row in sheet.rows if not row.text(KEY)]
    numbers: Counter[str] = Counter()
    olds = list(metadata_rows(edits.outline))
    pairs = [keyed.get(key) or _take(loose, place, name, value) for place, name, value, key in olds]
    for (place, name, value, _), row in zip(olds, pairs, strict=True):
        where, line = (place, numbers[place]), headers[place].features()[numbers[place]].line
        numbers[place] += 1
        row = row or (_take(loose, place, name) if KEY not in sheet.places else None)
        ledger.missing += row is None
        if row:
            row.is_claimed = True
        if (row is None and delete_missing) or (row and is_marked(row, ledger)):
            edits.changed[where] = None
            _log(edits, ledger, "removed", place, name, value, "", line, row)
        elif row and row.text("place") != place:
            ledger.fault(row, sheet.places["place"], "a feature cannot move", "Delete the row, and add a new one.")
        elif row and (new := _pair_in(row, name, value, ledger)) != (name, value):
            attrs = {"att": new[0]} if new[0] != name else {}
            edits.changed[where] = attrs | ({"val": new[1]} if new[1] != value else {}) if new[1] else None
            column = name if new[0] == name else f"{name}, now {new[0]},"
            _log(edits, ledger, "changed" if new[1] else "removed", place, column, value, new[1], line, row)
    for row in loose:
        rule = METADATA.get(row.text("feature"))
        place = row.text("place") or (rule.place if rule else "GlobalInformation")
        if place not in headers or (place == "GlobalInformation" and not edits.outline.global_elements):
            remedy = f"Write {listed([own for own in headers if own != place], 'or')}."
            ledger.fault(row, sheet.places["place"], f"the lexicon has no {quoted(place)}", remedy)
        elif not is_marked(row, ledger) and (new := _pair_in(row, "", "", ledger))[1]:
            edits.added.setdefault(place, []).append(new)
            _log(edits, ledger, "added", place, new[0], "", new[1], headers[place].line, row)
    refuse_stale(keyed, ledger)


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


def _log(
    edits: HeaderEdits,
    ledger: Ledger,
    action: Action,
    place: str,
    name: str,
    old: str,
    new: str,
    line: int,
    row: GivenRow | None,
) -> None:
    edits.touches_size |= name in SIZE_FEATURES
    where = (row.sheet.name, row.number) if row else ("", 0)
    ledger.changes.append(AppliedChange(action, "value", place, name, old, new, line, *where))


def recounted(edits: HeaderEdits, ledger: Ledger, path: str) -> HeaderEdits:
    """Make true each size whose count has changed. One that was wrong before, and was not touched, is left."""
    outline = Outline()
    for step, node in edits:
        outline.observe(step, node)
    result, before = HeaderEdits(edits, outline), places_in(edits.outline)
    for place, header in places_in(outline).items():
        features = header.features()
        sizes = [number for number, feature in enumerate(features) if feature.name == "size"]
        for at, unit, count in stated_sizes(outline, header):
            _, old, line = features[sizes[at]]
            is_due = edits.touches_size or count != edits.outline.real_size(before[place], unit)
            if is_due and number_of(old) != count:
                result.changed[place, sizes[at]] = {"val": str(count)}
                _log(result, ledger, "changed", place, "size", old, str(count), line, None)
    for old_one, new_one in zip(edits.outline.lexica, outline.lexica, strict=False):
        if old_one.counts["LexicalEntry"] and not new_one.counts["LexicalEntry"]:
            cause = "these edits would leave a Lexicon with no entry, which LMF does not allow"
            raise DataError(cause, line=old_one.line, path=path, remedy="Keep a row, or leave out --delete-missing.")
    return result
