"""Compares the rows of a `synsets` or a `relations` table with the lexicon, cell by cell."""

from collections.abc import Collection, Sequence

from panacea_lmf.editing.comparing.cell_edits import CellEdit, check_cell
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.planning import MARK_INSTEAD, UNKNOWN_REMOVALS
from panacea_lmf.editing.comparing.results import CONFLICT_REMEDY, Ledger
from panacea_lmf.formats.tables.cells import BadCellError
from panacea_lmf.formats.tables.columns import Column, parse_column
from panacea_lmf.formats.tables.damage import SAME, verdict_on
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES, Cells, is_feature_column
from panacea_lmf.formats.tables.tracking.exported_cells import ExportedCells
from panacea_lmf.formats.tables.tracking.marks import checksum_term, rows_that_were_removed
from panacea_lmf.formats.tables.tracking.synset_keys import SynsetKey, marks_of_cells, parse_synset_key
from panacea_lmf.lexicon.features import normal
from panacea_lmf.wording import quoted


class SynsetSheet:
    """One edited sheet, with the keys of its rows."""

    def __init__(self, sheet: GivenSheet, ledger: Ledger) -> None:
        self.sheet, self._ledger = sheet, ledger
        self.spec = SYNSET_TABLES[sheet.table]
        self.keys: dict[GivenRow, SynsetKey] = {}
        for row in sheet.rows:
            if key := parse_synset_key(row.text(KEY)):
                self.keys[row] = key
            elif row.text(KEY):
                remedy = "Put the key back. In a new row, leave it empty."
                ledger.fault(row, sheet.places[KEY], f"this is not a key of the {sheet.table} table", remedy)
        self._columns: dict[str, int] = {}
        for name, place in sheet.data_places().items():
            if name in self.spec.columns or (is_feature_column(parse_column(name).name) and "." not in name):
                self._columns[name] = place
            else:
                ledger.fault(sheet.heading, place, f"a {sheet.table} table has no such column", "Remove or rename it.")
        for name in self.spec.identity:
            del self._columns[name]
        self._has_warned = False

    def edits(self, row: GivenRow, current: Cells) -> list[CellEdit]:
        """Return what the editor has changed in a row. Report the cells that the lexicon has changed too."""
        differing = [name for name, place in self._columns.items() if row.cells[place] != current.get(name, "")]
        edits = []
        for name in differing:
            column, place, old = parse_column(name), self._columns[name], current.get(name, "")
            verdict = verdict_on(old, row.cells[place], False, self.sheet.origin)
            if verdict == SAME or self._has_the_same_values(row, column.name, current):
                continue
            if self._is_changed_in_lexicon(row, column, old, current):
                if column not in self._changed_in_table(row):
                    continue
                if name not in self.spec.read_only:
                    text = quoted(cell_text(row.cells[place]))
                    cause = f"both sides changed it: the table to {text}, and the lexicon to {quoted(old)}"
                    self._ledger.fault(row, place, cause, CONFLICT_REMEDY)
            if name in self.spec.read_only:
                self._warn_of_lemmas(row, place)
            elif not self._ledger.keeps(row, place, old, verdict):
                edits.append(CellEdit(column, old, self.value(row, place), row, place))
        return edits

    def _has_the_same_values(self, row: GivenRow, feature: str, current: Cells) -> bool:
        """An empty `example` before a filled `example#2` is no difference."""
        names = [name for name in self._columns if parse_column(name).name == feature]
        in_table = [text for name in names if (text := cell_text(row.cells[self._columns[name]]))]
        return in_table == [current[name] for name in names if name in current]

    def filled(self, row: GivenRow) -> list[CellEdit]:
        """Return the cells of a new row, without those that are for reading only."""
        places = {name: place for name, place in self._columns.items() if name not in self.spec.read_only}
        cells = [CellEdit(parse_column(name), "", self.value(row, place), row, place) for name, place in places.items()]
        return [cell for cell in cells if cell.new]

    def value(self, row: GivenRow, place: int) -> str:
        text = normal(cell_text(row.cells[place]))
        try:
            check_cell(row.cells[place], self.sheet.header[place])
        except BadCellError as error:
            self._ledger.fault(row, place, f"{quoted(text)} {error.cause}", error.remedy)
        return text

    def is_edited(self, row: GivenRow) -> bool:
        """Return whether the editor has changed a value in a row that has a key."""
        return any(column.name not in self.spec.read_only for column in self._changed_in_table(row))

    def check_deletion(self, row: GivenRow, current: Cells) -> None:
        """Report a row that is to be deleted, but that someone else has changed since the export."""
        for name, place in self._columns.items():
            old = current.get(name, "")
            if name not in self.spec.read_only and self._is_changed_in_lexicon(row, parse_column(name), old, current):
                cause = f"it deletes the row, but the lexicon has changed this cell to {quoted(old)}"
                self._ledger.fault(row, place, cause, CONFLICT_REMEDY)

    def check_new_lemmas(self, row: GivenRow) -> None:
        if row not in self.keys and row.text("lemmas"):
            self._warn_of_lemmas(row, self.sheet.places["lemmas"])

    def _warn_of_lemmas(self, row: GivenRow, place: int) -> None:
        if not self._has_warned and (row in self.keys or cell_text(row.cells[place]).strip()):
            self._has_warned = True
            self._ledger.warn(row, place, "this column is for reading only; add or change words in the senses table")

    def _is_changed_in_lexicon(self, row: GivenRow, column: Column, value: str, current: Cells) -> bool:
        if row not in self.keys:
            return False
        return ExportedCells(self.keys[row].cell_marks).differs_from(column, value, lambda: marks_of_cells(current))

    def _changed_in_table(self, row: GivenRow) -> set[Column]:
        cells = {parse_column(name): row.cells[place] for name, place in self._columns.items()}
        return ExportedCells(self.keys[row].cell_marks).changed_in_table(cells)


def removed_rows(
    sheets: Sequence[SynsetSheet], absent: Collection[str], ledger: Ledger, delete_missing: bool
) -> list[str]:
    """Count the rows that the editors have removed, and return those to delete. `absent` has their identity marks."""
    keys = [key for sheet in sheets for key in sheet.keys.values()]
    removed: list[str] | None = list(absent)
    if keys and absent:
        present = list(map(checksum_term, {key.identity for key in keys}))
        terms = {identity: checksum_term(identity) for identity in absent}
        has_one_export = len({key.checksum for key in keys}) == 1
        removed = rows_that_were_removed(keys[0].checksum, present, terms) if has_one_export else None
    ledger.missing += len(removed or ())
    if delete_missing and removed is None:
        ledger.fault(sheets[0].sheet.heading, sheets[0].sheet.places.get(KEY), UNKNOWN_REMOVALS, MARK_INSTEAD)
    return (removed or []) if delete_missing else []
