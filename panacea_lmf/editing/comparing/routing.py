"""Finds the entry that each row of a sheet is about: by its key, or else by its id or its headword."""

from collections import defaultdict
from functools import cached_property

from panacea_lmf.editing.comparing.cell_edits import Comparer, is_marked
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.entry_lookup import EntryFinder, check_same_lexicon
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.formats.tables.keys import HOMOGRAPH_NUMBER, KEY
from panacea_lmf.formats.tables.tracking.entry_marks import find_entries
from panacea_lmf.formats.tables.tracking.exported_cells import ExportedCells
from panacea_lmf.formats.tables.tracking.old_keys import OldKeys
from panacea_lmf.formats.tables.tracking.row_keys import ID_COLUMN, RowKeys, parse_key


class Routes:
    """The rows of one sheet, by the number of their entry."""

    def __init__(self, sheet: GivenSheet, lexicon: EditedLexicon, comparer: Comparer, ledger: Ledger) -> None:
        self.keys = RowKeys(sheet.table, lexicon.rows, lexicon.mapped.classes)
        self.exported: list[GivenRow] = []
        """The rows that have a key, apart from copies."""
        self.keyed: dict[int, list[GivenRow]] = defaultdict(list)
        self.unkeyed: dict[int, list[GivenRow]] = defaultdict(list)
        self.visitors: dict[int, list[GivenRow]] = defaultdict(list)
        """The rows whose cells name this entry, though their keys do not."""
        self.without_entry: list[GivenRow] = []
        self.doubtful: dict[GivenRow, int] = {}
        """The rows without a key that fit several entries, with the number of those."""
        self.destinations: dict[GivenRow, list[int]] = {}
        """The rows whose `id` cell was edited, with the entries that the cell may name."""
        self._sheet, self._lexicon, self._comparer, self._ledger = sheet, lexicon, comparer, ledger
        self._entries_by_cells: dict[tuple[str, ...], set[int]] = defaultdict(set)
        self._old_keys: OldKeys | None = None
        rows_by_key: dict[str, list[GivenRow]] = defaultdict(list)
        for row in sheet.rows:
            row.key = parse_key(row.text(KEY))
            rows_by_key[row.text(KEY)].append(row)
        unkeyed = rows_by_key.pop("", [])
        if old := {key: rows for key, rows in rows_by_key.items() if not rows[0].key}:
            self._upgrade(old)
        for rows in rows_by_key.values():
            unkeyed += self._take_original(rows)
        if self.exported:
            self._route_keyed()
        if unkeyed:
            self._route_unkeyed(sorted(unkeyed, key=lambda row: row.number))

    @property
    def has_old_keys(self) -> bool:
        return self._old_keys is not None

    @cached_property
    def _finder(self) -> EntryFinder:
        return EntryFinder(self._lexicon, self._sheet.table)

    def _upgrade(self, rows_by_key: dict[str, list[GivenRow]]) -> None:
        lexicon, self._comparer.has_old_keys = self._lexicon, True
        self._old_keys = OldKeys(self._sheet.table, rows_by_key, lexicon.mapped, lexicon.rows, lexicon.marks)
        numbers = defaultdict(set)
        for row in self._sheet.rows:
            if HOMOGRAPH_NUMBER.fullmatch(row.text("id")):
                numbers[row.text("lemma")].add(row.text("id"))
        for key, rows in rows_by_key.items():
            upgraded = self._old_keys.upgraded(key, rows[0].text("id"), len(numbers[rows[0].text("lemma")]) == 1)
            for row in rows:
                row.key = upgraded

    def edit_count(self, row: GivenRow) -> int:
        """Return how many cells the editor has changed. For an old key that fits no row, return 0 or 1."""
        if row.key:
            changed = ExportedCells(row.key, self.keys).changed_in_table(self._comparer.cells_in(row))
            return len(changed) + self._has_edited_id(row)
        cells = {name: row.cells[place] for name, place in self._sheet.data_places().items()}
        return 0 if self._old_keys and self._old_keys.is_unedited(row.text(KEY), cells) else 1

    def _has_edited_id(self, row: GivenRow) -> bool:
        cell = row.text("id")
        if not cell or not row.key or self.keys.marks_in(ID_COLUMN)[cell] in row.key.cells:
            return False
        return not ExportedCells(row.key, self.keys).had(ID_COLUMN, row.cells[self._sheet.places["id"]])

    def _take_original(self, rows: list[GivenRow]) -> list[GivenRow]:
        """Of the rows with one key, the least edited is the original. Return the edited copies, which are new rows."""
        if len(rows) > 1:
            rows.sort(key=lambda row: (self.edit_count(row), not is_marked(row, self._ledger)))
        self.exported.append(rows[0])
        shown = [[row.cells[place] for place in self._sheet.data_places().values()] for row in rows] if rows[1:] else []
        return [row for index, row in enumerate(rows) if index and shown[index] not in shown[:index]]

    def _route_keyed(self) -> None:
        marks = self._lexicon.marks
        entries = find_entries({row.key.entry for row in self.exported if row.key}, marks)
        for row in self.exported:
            entry = entries.get(row.key.entry) if row.key else None
            if row.key and (entry is None or marks[entry].whole != row.key.entry.whole):
                entry = self._lexicon.entries_of_senses.get(row.key.anchor, entry)  # the sense may have moved
            named: list[int] = []
            if self._has_edited_id(row):
                named = self.destinations[row] = [word.event for word in self._finder.find(row)]
            elif entry is None:
                named = [word.event for word in self._finder.find(row) or self._finder.with_lemma(row)]
            else:
                self._entries_by_cells[_naming_cells(row)].add(entry)
            for number in set(named) - {entry}:
                self.visitors[number].append(row)
            if entry is not None:
                self.keyed[entry].append(row)

    def _route_unkeyed(self, rows: list[GivenRow]) -> None:
        found = []
        for row in rows:
            # A row that names its entry as a keyed row does belongs to the same entry, even if that is being renamed.
            if len(entries := self._entries_by_cells.get(_naming_cells(row), ())) == 1:
                self.unkeyed[min(entries)].append(row)
                continue
            if row.key and "id" in self._sheet.places and not self._has_edited_id(row):
                row.cells = [*row.cells]
                row.cells[self._sheet.places["id"]] = ""  # a copy with another headword cannot have the old id
            found.append((row, self._finder.find(row)))
        for row, words in () if check_same_lexicon(self._sheet, found, self._ledger) else found:
            for word in words:
                self.unkeyed[word.event].append(row)
            if len(words) > 1:
                self.doubtful[row] = len(words)
            elif not words:
                self.without_entry.append(row)


def _naming_cells(row: GivenRow) -> tuple[str, ...]:
    return row.text("lemma"), row.text("partOfSpeech"), row.text("id"), row.text("languageID")
