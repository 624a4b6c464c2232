"""Pairs the rows of an edited sheet with those that the lexicon gives now."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from panacea_lmf.editing.applying.cell_edits import CellEdit, Comparer, is_marked
from panacea_lmf.editing.applying.edited_lexicon import EditedLexicon
from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.applying.entry_lookup import EntryFinder, Word, check_same_lexicon, id_in, languages_in
from panacea_lmf.editing.applying.results import Ledger
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.gathering import language_cells
from panacea_lmf.formats.tables.keys import KEY, RowKeys
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.specs import TABLES, Identity
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import counted, listed, quoted


class RowEdit(NamedTuple):
    number: int
    """Which of the entry's rows."""
    given: GivenRow
    """The header stands for a row that is missing."""
    cells: Sequence[CellEdit]
    is_deleted: bool = False


class SheetMatcher:
    def __init__(
        self, sheet: GivenSheet, lexicon: EditedLexicon, maker: RowMaker, ledger: Ledger, delete_missing: bool
    ) -> None:
        self.sheet = sheet
        self.comparer = Comparer(sheet, lexicon.mapped.classes, ledger)
        self.rows_without_entry: list[GivenRow] = []
        """The rows of entries that the lexicon lacks."""
        self._ledger = ledger
        self._delete_missing = delete_missing
        self._maker = maker
        self._language = language_cells(lexicon.mapped)
        self._keys = RowKeys(sheet.table)
        self._keyed = keyed_rows(sheet, ledger)
        self._keyless: dict[int, list[GivenRow]] = {}
        self._has_unseen_entry = False
        """Whether the sheet lacks a row of an entry that has no id."""
        self._doubtful: dict[GivenRow, int] = {}
        if keyless := [row for row in sheet.rows if not row.text(KEY)]:
            self._find_entries(keyless, lexicon)

    def rows_of(self, entry: Node, context: Context) -> list[Row]:
        return list(TABLES[self.sheet.table].rows(self._maker, entry, context))

    def _find_entries(self, rows: list[GivenRow], lexicon: EditedLexicon) -> None:
        def words() -> Iterator[Word]:
            for index, _, context, entry in lexicon.mapped.entries():
                has_rows = any(TABLES[self.sheet.table].rows(self._maker, entry, context))
                head = entry.id, lemma_of(entry), part_of_speech_of(entry) or ""
                yield Word(index, *head, language_of(entry, context.language), has_rows)

        finder = EntryFinder(words())
        found = [(row, finder.find(row)) for row in rows]
        for row, own in () if check_same_lexicon(self.sheet, found, self._ledger) else found:
            for word in own:
                self._keyless.setdefault(word.event, []).append(row)
            if len(own) > 1:
                self._doubtful[row] = len(own)
            elif not own:
                self.rows_without_entry.append(row)

    def match(self, index: int, entry: Node, context: Context) -> tuple[list[RowEdit], list[GivenRow]]:
        """The edits to the rows of an entry, and the rows that are new to it."""
        rows, language = self.rows_of(entry, context), self._language(entry, context)
        pairs: dict[int, GivenRow] = {}
        for number, (columns, values, _) in enumerate(rows if self._keyed else ()):
            if given := self._keyed.get(self._keys.next(columns, values, language)):
                pairs[number], given.is_claimed = given, True
        new = self._pair(self._keyless.pop(index), rows, pairs) if index in self._keyless else []
        edits = []
        for number, row in enumerate(rows):
            if (given := pairs.get(number)) is None:
                self._ledger.missing += 1
                self._has_unseen_entry |= not row[1][2]
                edits += [RowEdit(number, self.sheet.heading, (), True)] if self._delete_missing else []
            elif is_marked(given, self._ledger):
                edits.append(RowEdit(number, given, (), True))
            else:
                self._check_fixed_cells(given, row[1][2], language)
                if cells := self.comparer.edits(given, row):
                    edits.append(RowEdit(number, given, cells))
        return edits, new

    def _check_fixed_cells(self, given: GivenRow, own_id: str, language: str) -> None:
        if (cell := given.text("id")) != own_id.strip() and id_in(given) and cell != own_id.strip().lstrip("0"):
            remedy = "Put the id back. For a new entry, empty both the id and the key."
            self._ledger.fault(given, self.sheet.places["id"], f"an id cannot become {quoted(cell)}", remedy)
        if (cell := given.text("languageID")) not in ("", language) and languages_in(cell) != languages_in(language):
            cause = f"the entry's language is {quoted(language)}, not {quoted(cell)}"
            remedy = "Put it back. The language of a whole lexicon is in its metadata."
            self._ledger.fault(given, self.sheet.places["languageID"], cause, remedy)

    def _pair(self, givens: list[GivenRow], rows: list[Row], pairs: dict[int, GivenRow]) -> list[GivenRow]:
        """Pair by identity; give the rows that are left. Where a sheet has keys, a row without one is new."""
        alike: dict[tuple[object, ...], list[int]] = {}
        for number, row in enumerate(rows):
            if number not in pairs:
                alike.setdefault(self.comparer.cells_of(row), []).append(number)
        for given in givens:
            if not given.is_claimed and (same := alike.get(self.comparer.cells_in(given))):
                pairs[same.pop(0)], given.is_claimed = given, True
        differences = {
            (given, number): self.comparer.edited_columns(given, row)
            for given in givens
            if not given.is_claimed
            for number, row in enumerate(rows)
            if number not in pairs
        }
        for (given, number), columns in differences.items():
            if not columns and not given.is_claimed and number not in pairs:
                pairs[number], given.is_claimed = given, True
        identities = (*TABLES[self.sheet.table].identities, Identity(all_but="domain"))
        for identity in () if KEY in self.sheet.places else identities:
            distances = {
                pair: len(columns)
                for pair, columns in differences.items()
                if pair[0] not in self._doubtful
                and not any(map(identity.includes, columns))
                and self._is_told(rows[pair[1]], columns)
            }
            self._pair_nearest(distances, pairs)
        return [given for given in givens if not given.is_claimed and given not in self._doubtful]

    def _is_told(self, row: Row, edited: Sequence[Column]) -> bool:
        """A frame with no label is known by its arguments alone."""
        return "scf-type" in row[0] or len(row[2]) < 2 or all(column.scope != "arg" for column in edited)

    def _pair_nearest(self, distances: dict[tuple[GivenRow, int], int], pairs: dict[int, GivenRow]) -> None:
        while free := {pair: far for pair, far in distances.items() if not pair[0].is_claimed and pair[1] not in pairs}:
            least = min(free.values())
            nearest = [pair for pair, far in free.items() if far == least]
            sure = [one for one in nearest if sum(one[0] is other[0] or one[1] == other[1] for other in nearest) == 1]
            for given, number in sure or nearest[:1]:
                pairs[number], given.is_claimed = given, True
                if not sure:
                    cause = f"it cannot be told which row of {quoted(given.text('lemma'))} this was"
                    self._ledger.fault(given, None, cause, "Export the table with --keys, and edit that.")

    def finish(self) -> None:
        refuse_stale(self._keyed, self._ledger)
        if lacking := list(self.comparer.lacking):
            self._ledger.log.note(
                f"the {self.sheet.table} table lacks {counted(len(lacking), 'column')}, whose values stay: "
                f"{listed(lacking, most=8)}; to remove them, empty the cells or use `select --drop`"
            )
        if (
            self.rows_without_entry
            and self._has_unseen_entry
            and not self._delete_missing
            and KEY not in self.sheet.places
        ):
            self._ledger.log.note("with no key and no id, a corrected lemma or part of speech makes a new entry")
        for row, count in self._doubtful.items():
            if not row.is_claimed:
                cause = f"the lexicon has {count} entries for {quoted(row.text('lemma'))}"
                remedy = "Say which in the id column: by its id, or by #1, #2 and so on where it has none."
                self._ledger.fault(row, self.sheet.places["lemma"], cause, remedy)


def keyed_rows(sheet: GivenSheet, ledger: Ledger) -> dict[str, GivenRow]:
    keyed: dict[str, GivenRow] = {}
    for row in sheet.rows if KEY in sheet.places else ():
        if (key := row.text(KEY)) and (first := keyed.setdefault(key, row)).cells != row.cells:
            place = next(at for at, pair in enumerate(zip(first.cells, row.cells, strict=False)) if pair[0] != pair[1])
            cause = f"it contradicts row {first.number}, which has the same key"
            ledger.fault(row, place, cause, "Keep one of them. If one is meant as a new row, empty its key.")
    return keyed


def refuse_stale(keyed: dict[str, GivenRow], ledger: Ledger) -> None:
    stale = [row for row in keyed.values() if not row.is_claimed]
    if len(stale) == len(keyed) > 1:
        cause = f"none of the {counted(len(stale), 'key')} fits: the table is from another lexicon, or another version"
        remedy = "Give the lexicon that the table came from, with the same --mapping and --classes."
        ledger.fault(stale[0], stale[0].sheet.places[KEY], cause, remedy)
        return
    for row in stale:
        cause = "no row of the lexicon has this key: it has changed there since the table was made, or is another"
        ledger.fault(row, row.sheet.places[KEY], cause, "Export the table again, and repeat the edits to these rows.")
