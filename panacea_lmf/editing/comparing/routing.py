"""Finds the entry that each row of a sheet is about: by its key, or else by its id or its headword."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from panacea_lmf.editing.comparing.cell_edits import Comparer, is_marked
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.entry_lookup import MOVE_SIGN, EntryFinder, check_same_lexicon
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, Ledger
from panacea_lmf.formats.tables.columns import LEMMA
from panacea_lmf.formats.tables.keys import HOMOGRAPH_NUMBER, KEY
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks, find_entries, is_in_doubt
from panacea_lmf.formats.tables.tracking.exported_cells import ExportedRow
from panacea_lmf.formats.tables.tracking.old_keys import OldKeys
from panacea_lmf.formats.tables.tracking.row_keys import ID_COLUMN, RowKeys, feature_marks, parse_key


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
        self.copies: dict[GivenRow, list[GivenRow]] = {}
        """The edited copies of each row. They are new rows."""
        self.named_as_exported: set[GivenRow] = set()
        """The new rows that name their entry as a keyed row does. The entry may have another headword by now."""
        self.exported_entries: dict[int, EntryMarks] = {}
        self.uncertain_entries: set[int] = set()
        """The entries that may be another word, which a colleague has given the exported headword."""
        self._homes: list[tuple[GivenRow, int | None]] = []
        self._sheet, self._lexicon, self._comparer, self._ledger = sheet, lexicon, comparer, ledger
        self._old_keys: OldKeys | None = None
        rows_by_key: dict[str, list[GivenRow]] = defaultdict(list)
        for row in sheet.rows:
            row.key = parse_key(row.text(KEY))
            rows_by_key[row.text(KEY)].append(row)
        self._new_rows = rows_by_key.pop("", [])
        if old := {key: rows for key, rows in rows_by_key.items() if not rows[0].key}:
            self._upgrade(old)
        for rows in rows_by_key.values():
            self._take_original(rows)
        if self.exported:
            self._route_keyed()
            self._check_keys_are_in_their_rows()

    @property
    def has_old_keys(self) -> bool:
        return self._old_keys is not None

    @cached_property
    def _finder(self) -> EntryFinder:
        return EntryFinder(self._lexicon, self._sheet.table)

    def _upgrade(self, rows_by_key: dict[str, list[GivenRow]]) -> None:
        lexicon, self._comparer.has_old_keys = self._lexicon, True
        self._old_keys = OldKeys(self._sheet.table, rows_by_key, lexicon.mapped, lexicon.marks)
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
            changed = ExportedRow(row.key, self.keys).changed_in_table(self._comparer.cells_in(row))
            return len(changed) + self._has_edited_id(row)
        cells = {name: row.cells[place] for name, place in self._sheet.data_places().items()}
        return 0 if self._old_keys and self._old_keys.is_unedited(row.text(KEY), cells) else 1

    def _has_edited_id(self, row: GivenRow) -> bool:
        cell = row.text("id")
        if not cell or not row.key or self.keys.marks_in(ID_COLUMN)[cell] in row.key.cells:
            return False
        return not ExportedRow(row.key, self.keys).had(ID_COLUMN, row.cells[self._sheet.places["id"]])

    def _take_original(self, rows: list[GivenRow]) -> None:
        """Choose the original among the rows that have one key. The others are copies."""
        if len(rows) > 1:
            rows.sort(key=self._distance_from_export)
            shown = [[row.cells[place] for place in self._sheet.data_places().values()] for row in rows]
            copies = [row for index, row in enumerate(rows) if index and shown[index] not in shown[:index]]
            self.copies[rows[0]] = copies
            self._new_rows += copies
            self._check_original(rows[0], copies, twins=[row for row in rows[1:] if row not in copies])
        self.exported.append(rows[0])

    def _distance_from_export(self, row: GivenRow) -> tuple[bool, int, bool]:
        """The original keeps its headword, has the fewest edits, and is the row that the editor deletes."""
        names_other_word = row.key is not None and self._changed_headword(row)
        return names_other_word, self.edit_count(row), not is_marked(row, self._ledger)

    def _check_original(self, original: GivenRow, copies: Sequence[GivenRow], twins: Sequence[GivenRow]) -> None:
        """Report where the cells do not show which row is the original. `twins` repeat the cells of another row."""
        kept_twins = [row for row in twins if not is_marked(row, self._ledger)]
        if kept_twins and is_marked(original, self._ledger):
            cause = f"it is marked to be deleted, but row {kept_twins[0].number} has the same key and is not"
            self._ledger.fault(original, None, cause, "Remove the spare row from the table, or mark both rows.")
        if not copies or not self.edit_count(original):
            return
        both_edited = f"row {copies[0].number} has the same key, and both are edited"
        if self._distance_from_export(original) == self._distance_from_export(copies[0]):
            cause = f"{both_edited}, so it is not clear which is the original"
            self._ledger.fault(original, self._sheet.places[KEY], cause, "Empty the key of the new row.")
        else:
            guess = "this row is taken as the original. If it is the copy, empty its key"
            self._ledger.warn(original, None, f"{both_edited}; {guess}")

    def _check_keys_are_in_their_rows(self) -> None:
        """Report a table that was sorted without its key column: rows then have the cells of other entries' keys."""
        lemma_marks = self.keys.marks_in(LEMMA)
        suspects = [
            (row, row.key)
            for row in self.exported
            if row.key and (row in self.destinations or lemma_marks[row.text("lemma")] not in row.key.cells)
        ]
        owners = {feature_marks(key.cell_marks): (row, key) for row, key in suspects}
        displaced = []
        for row, key in suspects:
            cells = self._comparer.cells_in(row).items()
            marks = feature_marks(self.keys.marks_in(column)[cell_text(cell)] for column, cell in cells)
            if marks in owners and marks != feature_marks(key.cell_marks) and owners[marks][1].entry != key.entry:
                displaced.append((row, owners[marks][0]))
        if len(displaced) > 1:
            row, owner = displaced[0]
            cause = f"its key is now in row {owner.number}: {len(displaced):,} rows were sorted without their keys"
            self._ledger.fault(row, self._sheet.places[KEY], cause, "Undo the sorting, and sort all columns together.")
            self._ledger.log.raise_errors()

    def _route_keyed(self) -> None:
        marks, exported = self._lexicon.marks, {row.key.entry for row in self.exported if row.key}
        entries = find_entries(exported, marks)
        self.exported_entries = {number: old for old, number in entries.items()}
        known_words = {old.word for old in exported}
        self.uncertain_entries = {
            number for old, number in entries.items() if is_in_doubt(old, marks[number], known_words)
        }
        for row in self.exported:
            entry = home = entries.get(row.key.entry) if row.key else None
            if row.key and (entry is None or marks[entry].whole != row.key.entry.whole):
                entry = self._lexicon.entries_of_senses.get(row.key.sense, entry)  # the sense may have moved
            named: list[int] = []
            if self._has_edited_id(row):
                named = self.destinations[row] = [word.event for word in self._finder.find(row)]
            elif entry is None:
                named = [word.event for word in self._finder.find(row) or self._finder.with_lemma(row)]
            if row.key and row not in self.destinations and (home is not None or not self._changed_headword(row)):
                self._homes.append((row, home))
            for number in set(named) - {entry}:
                self.visitors[number].append(row)
            if entry is not None:
                self.keyed[entry].append(row)

    @cached_property
    def entries_by_cells(self) -> dict[tuple[str, ...], set[int | None]]:
        """The entries of the keyed rows by their headword, with and without their id. None is an entry that is gone."""
        found: dict[tuple[str, ...], set[int | None]] = defaultdict(set)
        for row, entry in self._homes:
            lemma, part_of_speech, language = _headword(row)
            for headword in ((lemma, part_of_speech, language), (lemma, part_of_speech, "")):  # a new row may omit it
                found[headword].add(entry)
                found[*headword, row.text("id")].add(entry)
        return found

    def _changed_headword(self, row: GivenRow) -> bool:
        assert row.key
        changed = ExportedRow(row.key, self.keys).changed_in_table(self._comparer.cells_in(row))
        return any(not column.scope for column in changed)

    def _entries_as_exported(self, row: GivenRow, of_file: Sequence["Routes"]) -> set[int | None]:
        """Return the entries that the keyed rows with this row's headword, and with its id, belong to now."""
        if row.text("id") not in ("", MOVE_SIGN):
            return self.entries_by_cells.get((*_headword(row), row.text("id")), set())
        in_file = (entry for routes in of_file for entry in routes.entries_by_cells.get(_headword(row), ()))
        return {entry for entry in in_file if entry is not None or row.key}

    def route_new_rows(self, of_file: Sequence["Routes"]) -> None:
        """Find the entries of the copies and of the rows without a key. `of_file` has all the sheets of this file."""
        for row, named in self.destinations.items():
            entries = self._entries_as_exported(row, of_file)
            if len(entries) == 1 and (not named or entries == set(named)):
                named[:] = filter(None, entries)
                self.named_as_exported.add(row)
        entry_of = {row: entry for entry, rows in self.keyed.items() for row in rows if row in self.copies}
        original_of = {copy: original for original, copies in self.copies.items() for copy in copies}
        found = []
        for row in sorted(self._new_rows, key=lambda row: row.number):
            entries = self._entries_as_exported(row, of_file)
            if row.key and not self._has_edited_id(row):
                if not self._changed_headword(row):
                    entries = {entry_of.get(original_of[row])}
                elif len(entries) != 1 and "id" in self._sheet.places:
                    row.put(self._sheet.places["id"], "")  # a copy with another headword cannot have the old id
            if entries == {None}:
                cause = "it adds to an entry that the lexicon has removed or changed since the export"
                self._ledger.fault(row, None, cause, CONFLICT_REMEDY)
            elif len(entries) == 1 and (entry := entries.copy().pop()) is not None:
                self.unkeyed[entry].append(row)
                self.named_as_exported.add(row)
            else:
                found.append((row, self._finder.find(row)))
        for row, words in () if check_same_lexicon(self._sheet, found, self._ledger) else found:
            for word in words:
                self.unkeyed[word.event].append(row)
            if len(words) > 1:
                self.doubtful[row] = len(words)
            elif not words:
                self.without_entry.append(row)


def _headword(row: GivenRow) -> tuple[str, ...]:
    return row.text("lemma"), row.text("partOfSpeech"), row.text("languageID")
