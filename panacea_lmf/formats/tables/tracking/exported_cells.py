"""Tells from the key of a row which of its cells the editor has changed, and which the lexicon has."""

from collections.abc import Callable, Iterable, Mapping

from panacea_lmf.files.spreadsheet import Cell
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.damage import possible_originals
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.tracking.row_keys import (
    RowKey,
    RowKeys,
    cell_mark,
    column_mark,
    columns_in,
    synset_text_mark,
)


class ExportedCells:
    """What a row held when it was exported. The key has only marks, so a value can be recognised but not recovered."""

    def __init__(self, marks: set[str]) -> None:
        self._marks = marks

    def had(self, column: Column, cell: Cell) -> bool:
        """Return whether a cell is the exported value, or what a spreadsheet makes of that value."""
        return self._exported_mark(column, cell) is not None

    def changed_in_table(self, cells: Mapping[Column, Cell]) -> set[Column]:
        found = {column: self._exported_mark(column, cell) for column, cell in cells.items()}
        once_filled = columns_in(self._marks.difference(found.values()))
        return {
            column
            for column, cell in cells.items()
            if not found[column] and (cell != "" or column_mark(column) in once_filled)
        }

    def differs_from(self, column: Column, value: str, current_marks: Callable[[], Iterable[str]]) -> bool:
        """`value` is what the row of the lexicon has in this column now. `current_marks` gives those of that row."""
        if value:
            return self._mark(column, value) not in self._marks
        return column_mark(column) in columns_in(self._marks.difference(current_marks()))

    def _mark(self, column: Column, value: str) -> str:
        return cell_mark(column, False, value)

    def _exported_mark(self, column: Column, cell: Cell) -> str | None:
        marks = (self._mark(column, value) for value in possible_originals(cell))
        return next((mark for mark in marks if mark in self._marks), None)


class ExportedRow(ExportedCells):
    """The same for a table of entries, whose columns may hold numbers or the texts of a synset."""

    def __init__(self, key: RowKey, keys: RowKeys) -> None:
        super().__init__(key.cell_marks)
        self._keys = keys

    def had_texts_of_synset(self, column: Column) -> bool:
        return synset_text_mark(column.name) in self._marks

    def is_changed_in_lexicon(self, column: Column, value: str, row: Row) -> bool:
        return self.differs_from(column, value, lambda: self._keys.cell_marks(row))

    def _mark(self, column: Column, value: str) -> str:
        return str(self._keys.marks_in(column)[value])
