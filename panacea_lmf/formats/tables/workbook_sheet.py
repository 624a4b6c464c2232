"""Writes one sheet of a workbook: its formats, its cells and its aids for editors."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

from panacea_lmf.formats.tables.metadata_rows import METADATA
from panacea_lmf.formats.tables.sharing import COMPONENT_WORD, FRAME_CELLS
from panacea_lmf.formats.tables.workbook_layout import MOST_ROWS, ColumnLayout, SheetLayout, as_number, is_overlong
from panacea_lmf.lexicon.class_values import LABELS
from panacea_lmf.log import report_progress

_TEXT = {"num_format": "@", "valign": "top"}  # in a column formatted as text, what is typed later stays text too
_WRAPPED = {**_TEXT, "text_wrap": True}
_NUMBER = {"align": "right", "indent": 2, "valign": "top"}  # clear of the filter's button
_HEADING = {"num_format": "@", "bold": True, "bg_color": "#DDE6F0", "bottom": 1}
_SHARED = {"bg_color": "#FFF4CC"}
_READ_ONLY = {"font_color": "#606060", "italic": True}
_KEY = {**_TEXT, "font_color": "#808080", "align": "fill"}  # `fill` keeps a long key inside its cell
_WIDTHS = {"remarks": 24, "delete": 10, "key": 14}
# An edit to a frame or a component changes only its own row, so these cells are not shaded.
_UNSHADED = ("", FRAME_CELLS, COMPONENT_WORD)
_SHARED_HELP = "A yellow cell is shared with other rows. An edit there changes them too."
_REMARKS_HELP = "For your own remarks. A column whose name begins with # is never put into the lexicon."
_READ_ONLY_HELP = "For reading only. Add or change words in the senses sheet."
_DELETE_HELP = "Write x to delete the row."
_KEY_HELP = "Do not change the key. Leave it empty in a new row."
_SHORT = 1000
_LINE_HEIGHT = 15
_MOST_LINES = 12
_ROWS_IN_A_STEP = 1000
_BYTES_IN_A_ROW = 400  # progress is told in bytes


class _Formats(NamedTuple):
    text: Any
    number: Any


def has_shaded_cells(layout: SheetLayout) -> bool:
    return not set(chain.from_iterable(layout.shared_parts)).issubset(_UNSHADED)


class SheetWriter:
    def __init__(self, book: Any, layout: SheetLayout) -> None:
        self._book, self._layout = book, layout
        self._sheet = book.add_worksheet(layout.name)
        self._formats: dict[tuple[str, ...], list[_Formats]] = {}

    def write(self, label: str) -> None:
        layout, sheet = self._layout, self._sheet
        key_format, write_string = self._book.add_format(_KEY), sheet.write_string
        self._lay_out_columns(key_format)
        self._write_header()
        indexes, key_place = [column.index for column in layout.columns], len(layout.shown_header) - 1
        rows = zip(layout.rows(), layout.shared_parts or repeat(()), strict=False)
        wrapping = [column for column in layout.columns if column.wraps]
        for number, (row, shared_parts) in enumerate(rows, 1):
            # LibreOffice does not make a row high enough for its text when it opens a workbook.
            if wrapping and (lines := max(column.lines_for(row[column.index]) for column in wrapping)) > 1:
                sheet.set_row(number, _LINE_HEIGHT * min(lines, _MOST_LINES))
            for place, (index, formats) in enumerate(zip(indexes, self._formats_for(shared_parts), strict=True)):
                if not (cell := row[index]):
                    continue
                if formats.number is None and len(cell) < _SHORT and cell[0] != "<":  # most cells, without a call
                    write_string(number, place, cell, formats.text)
                else:
                    self._write_cell(number, place, cell, formats)
            write_string(number, key_place, row[-1], key_format)
            if number % _ROWS_IN_A_STEP == 0:
                report_progress(f"{label}: {layout.name}", number * _BYTES_IN_A_ROW, layout.row_count * _BYTES_IN_A_ROW)

    def _write_cell(self, row: int, place: int, cell: str, formats: _Formats) -> None:
        if formats.number and (number := as_number(cell)) is not None:
            self._sheet.write_number(row, place, number, formats.number)
        elif is_overlong(cell):  # a shortened text would come back as an edit; an error value does not
            self._sheet.write_formula(row, place, "=NA()", None, "#N/A")
        elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take this text for its own markup
            self._sheet.write_rich_string(row, place, cell[0], cell[1], cell[2:], formats.text)
        else:
            self._sheet.write_string(row, place, cell, formats.text)

    def _formats_for(self, shared_parts: tuple[str, ...]) -> list[_Formats]:
        """Return the formats of each column, for a row of which these parts are shared."""
        if shared_parts not in self._formats:
            shaded = set(shared_parts).difference(_UNSHADED)
            self._formats[shared_parts] = [
                self._column_formats(column, _SHARED if column.sharing_part in shaded else {})
                for column in self._layout.columns
            ]
        return self._formats[shared_parts]

    def _column_formats(self, column: ColumnLayout, shading: dict[str, str]) -> _Formats:
        colours = _READ_ONLY if column.is_read_only else shading
        text = self._book.add_format({**(_WRAPPED if column.wraps else _TEXT), **colours})
        return _Formats(text, self._book.add_format({**_NUMBER, **shading}) if column.is_number else None)

    def _write_header(self) -> None:
        columns = self._layout.columns
        of_text, of_numbers = self._book.add_format(_HEADING), self._book.add_format({**_HEADING, **_NUMBER})
        for place, name in enumerate(self._layout.shown_header):
            has_numbers = place < len(columns) and columns[place].has_numbers
            self._write_cell(0, place, name, _Formats(of_numbers if has_numbers else of_text, None))

    def _lay_out_columns(self, key_format: Any) -> None:
        layout, sheet = self._layout, self._sheet
        for place, (column, formats) in enumerate(zip(layout.columns, self._formats_for(()), strict=True)):
            sheet.set_column(place, place, column.width, formats.number or formats.text)
            if column.has_labels:
                self._offer(place, LABELS, is_strict=not column.has_numbers)
        remarks, delete, key = range(len(layout.columns), len(layout.shown_header))
        sheet.set_column(remarks, remarks, _WIDTHS["remarks"], self._book.add_format(_WRAPPED))
        sheet.set_column(delete, delete, _WIDTHS["delete"], self._book.add_format(_TEXT))
        sheet.set_column(key, key, _WIDTHS["key"], key_format)
        self._offer(delete, ["yes"], is_strict=False)
        helps = {remarks: _REMARKS_HELP, delete: _DELETE_HELP, key: _KEY_HELP}
        helps |= {place: _READ_ONLY_HELP for place, column in enumerate(layout.columns) if column.is_read_only}
        for place, text in (helps | ({0: _SHARED_HELP} if has_shaded_cells(layout) else {})).items():
            sheet.data_validation(0, place, 0, place, {"validate": "any", "input_message": text})
        sheet.freeze_panes(1, 0 if layout.name == METADATA else 1)
        sheet.autofilter(0, 0, layout.row_count, key)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{MOST_ROWS}"})  # its remedy would turn 007 into 7

    def _offer(self, place: int, words: Sequence[str], is_strict: bool) -> None:
        rule = {"validate": "list", "source": list(words), "show_error": is_strict}
        self._sheet.data_validation(1, place, MOST_ROWS - 1, place, rule)
