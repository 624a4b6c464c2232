"""Tells from the key of a row which of its cells the editor has changed, and which the lexicon has."""

from collections.abc import Mapping

from panacea_lmf.files.spreadsheet import Cell
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.damage import possible_originals
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.tracking.row_keys import RowKey, RowKeys, column_mark, columns_in, synset_text_mark


class ExportedCells:
    """What a row held when it was exported. The key has only marks, so a value can be recognised but not recovered."""

    def __init__(self, key: RowKey, keys: RowKeys) -> None:
        self._marks = key.cell_marks
        self._keys = keys

    def had(self, column: Column, cell: Cell) -> bool:
        """Return whether a cell is the exported value, or what a spreadsheet makes of that value."""
        return self._mark_of(column, cell) is not None

    def had_texts_of_synset(self, column: Column) -> bool:
        return synset_text_mark(column.name) in self._marks

    def changed_in_table(self, cells: Mapping[Column, Cell]) -> set[Column]:
        found = {column: self._mark_of(column, cell) for column, cell in cells.items()}
        once_filled = columns_in(self._marks.difference(found.values()))
        return {
            column
            for column, cell in cells.items()
            if not found[column] and (cell != "" or column_mark(column) in once_filled)
        }

    def is_changed_in_lexicon(self, column: Column, value: str, row: Row) -> bool:
        """`value` is what the row of the lexicon has in this column now."""
        if value:
            return self._keys.marks_in(column)[value] not in self._marks
        return column_mark(column) in columns_in(self._marks.difference(self._keys.cell_marks(row)))

    def _mark_of(self, column: Column, cell: Cell) -> str | None:
        marks = map(self._keys.marks_in(column).__getitem__, possible_originals(cell))
        return next((mark for mark in marks if mark in self._marks), None)
