"""Finds what the editor of one sheet has changed, by comparing three versions of each row.

The three are the row in the sheet, the row as it was exported, and the row that the lexicon has now.
"""

from collections.abc import Mapping, Sequence

from panacea_lmf.editing.comparing.cell_edits import CellEdit, Comparer, Difference, is_marked, rounded_cells
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.entry_lookup import MOVE_SIGN, languages_in
from panacea_lmf.editing.comparing.pairing import Pairing
from panacea_lmf.editing.comparing.plan import NewEntry, NewRow, Plan, RowEdit
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, NOT_IN_LEXICON, Ledger
from panacea_lmf.editing.comparing.routing import Routes
from panacea_lmf.formats.tables.columns import LEMMA, Column
from panacea_lmf.formats.tables.damage import EDITED
from panacea_lmf.formats.tables.facts import cells_by_column
from panacea_lmf.formats.tables.keys import KEY, table_of_key
from panacea_lmf.formats.tables.rows import Row, entry_cells
from panacea_lmf.formats.tables.sharing import ENTRY, SYNSET_TEXTS, shared_parts, sharing_part
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks
from panacea_lmf.formats.tables.tracking.exported_cells import ExportedRow
from panacea_lmf.formats.tables.tracking.row_keys import LANGUAGE_COLUMN, translations_mark
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of
from panacea_lmf.lexicon.kinds import word_key
from panacea_lmf.lexicon.lexicon import Item
from panacea_lmf.wording import counted, listed, quoted

_PART_OF_SPEECH = Column("", 0, "partOfSpeech", 1)


class SheetMatcher:
    def __init__(self, sheet: GivenSheet, lexicon: EditedLexicon, plan: Plan, ledger: Ledger) -> None:
        self.sheet = sheet
        self._comparer = Comparer(sheet, lexicon.mapped.classes, ledger)
        self.routes = Routes(sheet, lexicon, self._comparer, ledger)
        self._lexicon, self._plan, self._ledger = lexicon, plan, ledger
        self._edited: list[tuple[GivenRow, list[Difference]]] = []
        self._shared_parts: dict[GivenRow, tuple[str, ...]] = {}
        self._new_rows: list[tuple[int | NewEntry, GivenRow]] = []
        self._found_elsewhere: dict[GivenRow, tuple[int, int]] = {}
        self._may_still_exist: set[GivenRow] = set()
        """The rows that were not found, though their word has rows that the sheet lacks."""
        self._outdated_rows = 0
        self._is_of_this_lexicon = False

    def match(self, item: Item, rows: Sequence[Row], language: str) -> Pairing:
        """Compare the rows that an entry has in this table with the rows of the sheet."""
        routes, entry = self.routes, item.number
        if not rows and (entry in routes.keyed or entry in routes.visitors):
            self._match_entry_without_rows(item)
        pairing = Pairing(entry, rows, routes, self._comparer, self._lexicon.rows, self._ledger)
        keyed, unkeyed = routes.keyed.pop(entry, []), routes.unkeyed.pop(entry, [])
        if keyed:
            pairing.pair_unchanged(keyed)
            # A new row may replace a deleted one. If that has been applied, the new row must be found first.
            pairing.pair_by_keys(
                [row for row in keyed if not row.partner and not (unkeyed and is_marked(row, self._ledger))]
            )
        for given in keyed if routes.copies else ():
            if given.partner:
                self._update_copies(given, rows[given.partner[1]], language)
        if unkeyed:
            for given in routes.named_as_exported.intersection(unkeyed):
                self._put_cells(
                    given, {LEMMA: lemma_of(item.node), _PART_OF_SPEECH: part_of_speech_of(item.node) or ""}
                )
            pairing.pair_by_cells(unkeyed, has_keys=KEY in self.sheet.places)
            self._new_rows += [(entry, row) for row in unkeyed if not row.partner and row not in routes.doubtful]
            pairing.pair_by_keys(keyed)
        if free := pairing.free_numbers():
            visitors = routes.visitors.pop(entry, [])
            for given in visitors:
                if (number := next((number for number in free if pairing.is_applied(given, number)), None)) is not None:
                    self._found_elsewhere[given] = entry, number
                    free.remove(number)
            pairing.pair_changed_rows(keyed)
            self._may_still_exist.update(given for given in (*keyed, *visitors) if not given.partner)
        for number, given in pairing.pairs.items():
            if given not in unkeyed or KEY not in self.sheet.places or is_marked(given, self._ledger):
                self._compare(given, rows, number, given not in pairing.uncertain, language)
        return pairing

    def _update_copies(self, original: GivenRow, row: Row, language: str) -> None:
        """Give the unedited shared cells of each copy the values that the lexicon has now."""
        current, table = cells_by_column(row, self.sheet.table), self.sheet.table
        for copy in self.routes.copies.get(original, ()):
            if copy.key:
                exported = ExportedRow(copy.key, self.routes.keys)
                if copy.text("languageID") and exported.had(LANGUAGE_COLUMN, copy.text("languageID")):
                    copy.put(self.sheet.places["languageID"], language)
                edited = exported.changed_in_table(self._comparer.cells_in(copy))
                parts = {ENTRY, *shared_parts(row, self._lexicon.rows)}
                parts -= {sharing_part(column, table) for column in edited}
                columns = [column for column in self._comparer.cells_in(copy) if sharing_part(column, table) in parts]
                self._put_cells(copy, {column: current.get(column, "") for column in columns})

    def _put_cells(self, given: GivenRow, cells: Mapping[Column, str]) -> None:
        for column, place in self.sheet.columns().items():
            if column in cells:
                given.put(place, cells[column])

    def _match_entry_without_rows(self, item: Item) -> None:
        """An edit, such as another part of speech, may have taken the entry out of this table."""
        cells = entry_cells(item.node, is_row=TABLES[self.sheet.table].has_a_row_for_each_entry)
        pairing = Pairing(
            item.number, [(*cells, (item.node,))], self.routes, self._comparer, self._lexicon.rows, self._ledger
        )
        for given in (*self.routes.keyed.get(item.number, ()), *self.routes.visitors.get(item.number, ())):
            if pairing.is_applied(given, 0):
                self._found_elsewhere[given] = item.number, -1

    def _compare(self, given: GivenRow, rows: Sequence[Row], number: int, is_certain: bool, language: str) -> None:
        differences = self._comparer.differences(given, rows[number])
        is_deleted = is_marked(given, self._ledger)
        if given.key and not self._is_of_this_lexicon:
            shared = given.key.entry.shared_with(self._marks_of(given))
            self._is_of_this_lexicon = bool(shared & {"word", "content"}) or given.text("lemma") == rows[number][1][0]
        if given.text("languageID") not in ("", language) and not is_deleted:
            self._check_language(given, language)
        if given.key and differences:
            differences = self._edits_of_editor(given, rows, number, differences, is_certain)
        if given.key and (cause := self._hidden_conflict(given, rows[number], differences, is_certain)):
            self._ledger.fault(given, None, cause, CONFLICT_REMEDY)
        elif differences or is_deleted or given in self.routes.destinations:
            self._edited.append((given, [] if is_deleted else differences))
            self._shared_parts[given] = shared_parts(rows[number], self._lexicon.rows)

    def _hidden_conflict(self, given: GivenRow, row: Row, edits: list[Difference], is_certain: bool) -> str | None:
        """Return the cause of a conflict that the cells of the row do not show."""
        assert given.key and given.partner
        is_deleted, is_entry = is_marked(given, self._ledger), row[2][0].tag == "LexicalEntry"
        if given.partner[0] in self.routes.uncertain_entries:
            edits_entry = any(sharing_part(found.column, self.sheet.table) == ENTRY for found in edits)
            if edits_entry or (is_entry and (edits or is_deleted)):
                return "the entry and its neighbours have changed in the lexicon, so it may now be another word"
        if not is_deleted:
            return None
        if self.sheet.table == "entries" and given.key.entry.whole != self._marks_of(given).whole:
            return "it deletes an entry that has changed in the lexicon"
        if translations_mark(row) not in ("", *given.key.cell_marks):
            return "it deletes a sense whose translations have changed in the lexicon"
        return None if is_certain else "it deletes a row that has changed in the lexicon"

    def _marks_of(self, given: GivenRow) -> EntryMarks:
        assert given.partner
        return self._lexicon.marks[given.partner[0]]

    def _edits_of_editor(
        self, given: GivenRow, rows: Sequence[Row], number: int, differences: list[Difference], is_certain: bool
    ) -> list[Difference]:
        """Return the differences that come from the table, and report those in which the two sides conflict."""
        assert given.key
        exported, row = ExportedRow(given.key, self.routes.keys), rows[number]
        theirs = [found for found in differences if exported.is_changed_in_lexicon(found.column, found.old, row)]
        if not theirs:
            return differences
        differences = self._comparer.unresolved(given, row)
        edited = exported.changed_in_table(self._comparer.cells_in(given))
        mine = [found for found in differences if found not in theirs]
        shared = (ENTRY, *shared_parts(row, self._lexicon.rows)) if is_certain else (ENTRY,)

        def is_of_row(found: Difference) -> bool:
            return sharing_part(found.column, self.sheet.table) not in shared

        def follows_from_an_edit(found: Difference) -> bool:
            """The texts of a synset come into a row when the sense gets that synset, or loses its own texts."""
            is_inherited = found.column.name in SYNSET_TEXTS and found.column.name in shared
            has_new_synset = any(column.name == "synset" for column in edited)
            return is_inherited and (has_new_synset or not (found.text or exported.had_texts_of_synset(found.column)))

        theirs = [found for found in differences if found in theirs and not follows_from_an_edit(found)]
        self._outdated_rows += any(found.column not in edited for found in theirs)
        if is_marked(given, self._ledger):
            for found in theirs:
                if is_certain and (is_of_row(found) or (len(rows) == 1 and not found.column.scope)):
                    cause = (
                        f"it deletes the row, but the lexicon has changed {quoted(found.text)} to {quoted(found.old)}"
                    )
                    self._ledger.fault(given, found.place, cause, CONFLICT_REMEDY)
            return []
        edit_of_row = next((found for found in mine if found.verdict == EDITED and is_of_row(found)), None)
        for found in theirs:
            if found.column in edited:
                cause = (
                    f"both sides changed it: the table to {quoted(found.text)}, and the lexicon to {quoted(found.old)}"
                )
                self._ledger.fault(given, found.place, cause, CONFLICT_REMEDY)
            elif edit_of_row and is_of_row(found):
                cause = (
                    f"both sides changed the row: the table has {quoted(edit_of_row.text)} here, "
                    f"and the lexicon has changed {self.sheet.header[found.place]} to {quoted(found.old)}"
                )
                self._ledger.fault(given, edit_of_row.place, cause, CONFLICT_REMEDY)
        return mine

    def _check_language(self, given: GivenRow, language: str) -> None:
        cell = given.text("languageID")
        is_unedited = given.key and ExportedRow(given.key, self.routes.keys).had(LANGUAGE_COLUMN, cell)
        if not is_unedited and languages_in(cell) != languages_in(language):
            cause = f"the entry's language is {quoted(language)}, not {quoted(cell)}"
            remedy = "Put it back. The language of a whole lexicon is in its metadata."
            self._ledger.fault(given, self.sheet.places["languageID"], cause, remedy)

    def finish(self) -> None:
        """Add the edits to the plan. Only the whole sheet shows which columns a program has rounded."""
        for given, partner in self._found_elsewhere.items():
            given.partner = given.partner or partner
            self._is_of_this_lexicon = True
        if not self._check_lost_rows():
            return
        rounded = rounded_cells(self.sheet, [found for _, differences in self._edited for found in differences])
        for given, differences in self._edited:
            self._add_edit(given, self._comparer.edits(differences, rounded))
        self._new_rows += [(self._new_entry(given), given) for given in self.routes.without_entry]
        lost = [
            original
            for original in self.routes.copies
            if not original.partner and not is_marked(original, self._ledger)
        ]
        of_lost_senses = {
            copy for original in lost for copy in self.routes.copies[original] if self.sheet.table == "translations"
        }
        for entry, given in self._new_rows:
            if is_marked(given, self._ledger):
                self._ledger.warn(given, None, NOT_IN_LEXICON)
            elif given in of_lost_senses:
                cause = "it adds a translation to a sense that the lexicon has removed or changed since the export"
                self._ledger.fault(given, None, cause, CONFLICT_REMEDY)
            else:
                self._plan.add_row(entry, NewRow(given, self._comparer.filled(given)))
        for given, count in self.routes.doubtful.items():
            if not given.partner:
                cause = f"the lexicon has {count} entries for {quoted(given.text('lemma'))}"
                remedy = "Say which in the id column: by its id, or by #1, #2 and so on where it has none."
                self._ledger.fault(given, self.sheet.places["lemma"], cause, remedy)
        if lacking := list(self._comparer.lacking):
            self._ledger.log.note(
                f"the {self.sheet.table} table lacks {counted(len(lacking), 'column')}, whose values are kept: "
                f"{listed(lacking, most=8)}; to remove them, empty the cells or use `select --drop`"
            )
        if self._outdated_rows:
            rows = f"{counted(self._outdated_rows, 'row')} of the {self.sheet.table} table"
            self._ledger.log.note(f"{self.sheet.path}: the lexicon has changed {rows} since the export; that is kept")

    def _add_edit(self, given: GivenRow, cells: list[CellEdit]) -> None:
        assert given.partner
        (entry, number), destination = given.partner, None
        is_deleted = is_marked(given, self._ledger)
        named = self.routes.destinations.get(given, [entry])
        if (entry not in named or (len(named) > 1 and given.text("id") == MOVE_SIGN)) and not is_deleted:
            if (destination := self._destination(given, named)) is None:
                return
            of_entry = cells if isinstance(destination, int) else self._comparer.filled(given)
            of_entry = [
                cell for cell in of_entry if not cell.column.scope and given not in self.routes.named_as_exported
            ]
            self._plan.add_row(destination, NewRow(given, of_entry, is_move=True))
            cells = [cell for cell in cells if sharing_part(cell.column, self.sheet.table) != ENTRY]
        if cells or is_deleted or destination is not None:
            self._plan.add_edit(
                entry, RowEdit(number, given, cells, is_deleted, destination, self._shared_parts[given])
            )

    def _destination(self, given: GivenRow, named: Sequence[int]) -> int | NewEntry | None:
        """Return the entry that an edited `id` cell moves a sense to."""
        cell, place = given.text("id"), self.sheet.places["id"]
        if TABLES[self.sheet.table].row_tag != "Sense":
            remedy = "Put the id back. To give the row to another entry, copy it and delete the original."
            self._ledger.fault(given, place, f"an id cannot become {quoted(cell)}", remedy)
        elif len(named) == 1 or (not named and cell == MOVE_SIGN):
            return named[0] if named else self._new_entry(given)
        else:
            remedy = "To move the sense, give the id of an entry. Or write > here, or >2 for the second homograph."
            self._ledger.fault(given, place, f"{quoted(cell)} names {counted(len(named), 'entry')}", remedy)
        return None

    def _new_entry(self, given: GivenRow) -> NewEntry:
        language = languages_in(given.text("languageID")) or self._lexicon.contexts[0].language
        own_id = "" if given.text("id") == MOVE_SIGN else given.text("id")
        return *word_key(given.text("lemma"), given.text("partOfSpeech")), own_id, language

    def _check_lost_rows(self) -> bool:
        """Report the edits of rows that the lexicon no longer has. Return False for a table of another lexicon."""
        exported = [given for given in self.routes.exported if not is_marked(given, self._ledger)]
        words = {given.key.entry if given.key else given.text("lemma") for given in exported}
        if len(words) > 1 and not self._is_of_this_lexicon:
            cause = f"none of the {counted(len(exported), 'key')} fits: the table is from another lexicon"
            remedy = "Give the lexicon that the table came from, with the same --mapping and --classes."
            self._ledger.fault(exported[0], self.sheet.places[KEY], cause, remedy)
            return False
        for given in [given for given in self.routes.exported if not given.partner]:
            is_deleted = is_marked(given, self._ledger)
            if table_of_key(given.text(KEY)) not in TABLES:
                cause = f"{quoted(given.text(KEY))} is not a key"
                self._ledger.fault(given, self.sheet.places[KEY], cause, "Restore the key, or empty it for a new row.")
                continue
            if is_deleted and given not in self._may_still_exist:
                continue
            if is_deleted and given.key:
                self._ledger.warn(given, None, "nothing is deleted, since the lexicon has removed or changed this row")
            elif is_deleted or self.routes.edit_count(given):
                cause = "the row was edited here, but the lexicon has changed or removed it since the export"
                self._ledger.fault(given, self.sheet.places[KEY], cause, CONFLICT_REMEDY)
            else:
                self._outdated_rows += 1
        return True
