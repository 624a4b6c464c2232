"""Compares all the sheets with the lexicon in one pass, and finds the rows that they lack."""

from collections.abc import Sequence

from panacea_lmf.editing.comparing.cell_edits import is_marked
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.matching import SheetMatcher
from panacea_lmf.editing.comparing.pairing import Pairing
from panacea_lmf.editing.comparing.plan import Plan, RowEdit
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.formats.tables.gathering import language_cells
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.tracking.marks import rows_that_were_removed
from panacea_lmf.formats.tables.tracking.row_keys import place_mark, row_term
from panacea_lmf.wording import counted

_Absent = dict[tuple[int, int], int]
"""The rows of the lexicon that no sheet has, by entry and number, each with its term in the checksum."""
UNKNOWN_REMOVALS = "it is not clear which rows the editor removed, since the lexicon has changed after the export"
MARK_INSTEAD = "Leave out --delete-missing. Then export a new table, and mark those rows under delete."


def plan_edits(sheets: Sequence[GivenSheet], lexicon: EditedLexicon, ledger: Ledger, delete_missing: bool) -> Plan:
    plan, language_cell = Plan(ledger), language_cells(lexicon.mapped)
    matchers: dict[str, list[SheetMatcher]] = {}
    for sheet in sheets:
        matchers.setdefault(sheet.table, []).append(SheetMatcher(sheet, lexicon, plan, ledger))
    all_matchers = [matcher for of_table in matchers.values() for matcher in of_table]
    for matcher in all_matchers:
        matcher.routes.route_new_rows(
            [other.routes for other in all_matchers if other.sheet.path == matcher.sheet.path]
        )
    absent: dict[str, _Absent] = {table: {} for table in matchers}
    for item in lexicon.mapped.entries() if sheets else ():
        number, _, context, entry = item
        for table, of_table in matchers.items():
            rows = list(TABLES[table].rows(lexicon.rows, entry, context))
            if table == "subcat":
                plan.frames_of_rows[number] = [row[2][1].id if len(row[2]) > 1 else "" for row in rows]
            pairings = [matcher.match(item, rows, language_cell(entry, context)) for matcher in of_table]
            for free in pairings[0].free_numbers():
                absent[table][number, free] = _term(of_table, lexicon, number, pairings[0], free)
    for table, of_table in matchers.items():
        for matcher in of_table:
            matcher.finish()
            for given in matcher.sheet.rows:
                absent[table].pop(given.partner or (-1, -1), None)
        sheet, removed = of_table[0].sheet, _removed_rows(of_table, absent[table], ledger)
        ledger.missing += len(removed or ())
        if delete_missing and removed is None:
            ledger.fault(sheet.heading, sheet.places.get(KEY), UNKNOWN_REMOVALS, MARK_INSTEAD)
        elif delete_missing and (newer := len(absent[table]) - len(removed or ())):
            ledger.log.note(f"kept {counted(newer, 'row')} that the {table} table did not have when it was exported")
        if delete_missing and len(of_table) > 1 and len(set(map(_keys_in, of_table))) > 1:
            ledger.log.warn(f"a row is deleted only if none of the {table} tables has it")
        if delete_missing and removed and any(matcher.routes.has_old_keys for matcher in of_table):
            ledger.log.warn(
                f"{sheet.path} has the keys of an earlier release, so a row that was added to the lexicon after the "
                "export is deleted too; check the list of removed rows"
            )
        for entry_number, row_number in (removed or ()) if delete_missing else ():
            plan.add_edit(entry_number, RowEdit(row_number, sheet.heading, is_deleted=True))
        if (
            removed
            and not delete_missing
            and any(matcher.routes.without_entry and KEY not in matcher.sheet.places for matcher in of_table)
        ):
            ledger.log.note("with no key and no id, a corrected lemma or part of speech makes a new entry")
    return plan


def _keys_in(matcher: SheetMatcher) -> frozenset[str]:
    return frozenset(given.text(KEY) for given in matcher.routes.exported)


def _term(matchers: Sequence[SheetMatcher], lexicon: EditedLexicon, entry: int, pairing: Pairing, number: int) -> int:
    """Return what a row would have added to the checksum of the table, when that was exported."""
    if not any(matcher.routes.exported for matcher in matchers):
        return 0
    exported = (matcher.routes.exported_entries.get(entry) for matcher in matchers)
    return row_term(next(filter(None, exported), lexicon.marks[entry]), pairing.contents[number])


def _removed_rows(matchers: Sequence[SheetMatcher], absent: _Absent, ledger: Ledger) -> list[tuple[int, int]] | None:
    """Return the absent rows that were exported, and not added to the lexicon since. None means that it is unknown."""
    exported = [given for matcher in matchers for given in matcher.routes.exported]
    if not absent or not exported:
        return list(absent)
    if any(matcher.routes.has_old_keys for matcher in matchers):
        is_current = all(given.partner or is_marked(given, ledger) for given in exported)
        return list(absent) if is_current else None
    keys = {given.key for given in exported if given.key}
    if len({key.checksum for key in keys}) > 1:
        return None
    complete = _complete_entries(exported)
    candidates = {row: term for row, term in absent.items() if row[0] not in complete}
    return rows_that_were_removed(min(keys).checksum, [row_term(key.entry, key.content) for key in keys], candidates)


def _complete_entries(exported: Sequence[GivenRow]) -> set[int]:
    """Return the entries of which the sheets still have every row that was exported."""
    places: dict[int, set[str]] = {}
    for given in exported:
        if given.key and given.partner:
            places.setdefault(given.partner[0], set()).add(given.key.place)
    return {entry for entry, own in places.items() if own == {place_mark(at, len(own)) for at in range(len(own))}}
