"""Fills the sheets of a workbook that is laid out but empty.

The library makes the workbook, but takes several times too long over millions of cells. Most cells of a table repeat,
so here the markup of each is made once.
"""

import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from operator import getitem
from pathlib import Path
from typing import IO, NamedTuple

from panacea_lmf.files.delimited import Remembered
from panacea_lmf.files.spreadsheet import column_letters
from panacea_lmf.formats.tables.workbook_layout import SheetLayout, as_number, is_overlong
from panacea_lmf.log import report_progress

_TEXTS_PART = "xl/sharedStrings.xml"
_ROW_NUMBER = "\0"
_BATCH = 1000
_BYTES_IN_A_ROW = 400  # progress is told in bytes
_MARKUP = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# A workbook spells a character as _x000D_, so an underscore that begins such a text must itself be spelt so.
_NEEDS_SPELLING = re.compile("[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


class Styles(NamedTuple):
    """Their numbers in the workbook."""

    text: int
    lines: int
    figure: int
    key: int
    heading: int
    figure_heading: int


def fill_workbook(empty: IO[bytes], full: Path, sheets: Sequence[SheetLayout], styles: Styles, label: str) -> None:
    """Whatever cells `empty` has are replaced."""
    layouts = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    cells = _Cells(styles)
    with zipfile.ZipFile(empty) as given, zipfile.ZipFile(full, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as book:
        for name in sorted(given.namelist(), key=lambda name: name == _TEXTS_PART):
            content = given.read(name).decode()
            if name in layouts:
                pieces = cells.sheet(content, layouts[name], label)
            else:
                pieces = cells.texts(content) if name == _TEXTS_PART else iter([content])
            is_vast = name in layouts and layouts[name].row_count * len(layouts[name].header) > 40_000_000
            with book.open(name, "w", force_zip64=is_vast) as part:  # it is dated 1980, so the bytes are always equal
                part.writelines(piece.encode() for piece in pieces)


class _Cells:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._texts: dict[str, int] = {}

    def sheet(self, content: str, layout: SheetLayout, label: str) -> Iterator[str]:
        start, _, rest = content.partition("<sheetData>")
        end = rest.partition("</sheetData>")[2]
        names = layout.shown_header
        area = f"A1:{column_letters(len(names) - 1)}{layout.row_count + 1}"
        yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="{area}"', start, count=1) + '<sheetData><row r="1">'
        of_numbers = {place for place, column in enumerate(layout.columns) if column.is_figure and column.has_numbers}
        for place, name in enumerate(names):
            style = self._styles.figure_heading if place in of_numbers else self._styles.heading
            yield self._cell(column_letters(place), style, False, name).replace(_ROW_NUMBER, "1")
        yield "</row>"
        columns = [
            Remembered(partial(self._cell, column_letters(place), self._styles.text, column.is_figure))
            for place, column in enumerate(layout.columns[:-1])
        ]
        key_cell = partial(self._cell, column_letters(len(names) - 1), self._styles.key, False)
        rows = enumerate(layout.rows(), 2)
        while batch := list(islice(rows, _BATCH)):
            lines = []
            for number, row in batch:
                line = "".join(map(getitem, columns, row)) + key_cell(row[-1])
                lines.append(f'<row r="{number}">{line.replace(_ROW_NUMBER, str(number))}</row>')
            yield "".join(lines)
            done, total = batch[-1][0] - 1, layout.row_count
            report_progress(f"{label}: {layout.name}", done * _BYTES_IN_A_ROW, total * _BYTES_IN_A_ROW)
        yield f"</sheetData>{end}"

    def _cell(self, column: str, style: int, is_figure: bool, cell: str) -> str:
        if not cell:
            return ""
        if is_figure and (number := as_number(cell)) is not None:
            return (
                f'<c r="{column}{_ROW_NUMBER}" s="{self._styles.figure}"><v>{repr(number).removesuffix(".0")}</v></c>'
            )
        if is_overlong(cell):  # a shortened text would come back as an edit; an error value does not
            return f'<c r="{column}{_ROW_NUMBER}" t="e"><v>#N/A</v></c>'
        text = self._texts.setdefault(cell, len(self._texts))
        style = self._styles.lines if "\n" in cell else style
        return f'<c r="{column}{_ROW_NUMBER}" s="{style}" t="s"><v>{text}</v></c>'

    def texts(self, content: str) -> Iterator[str]:
        yield re.sub(r' count="\d+" uniqueCount="\d+">.*', f' uniqueCount="{len(self._texts)}">', content, flags=re.S)
        texts = iter(self._texts)
        while batch := list(islice(texts, _BATCH)):
            yield "".join([f'<si><t xml:space="preserve">{_written(text)}</t></si>' for text in batch])
        yield "</sst>"


def _written(text: str) -> str:
    return _NEEDS_SPELLING.sub(lambda found: f"_x{ord(found[0]):04X}_", text).translate(_MARKUP)
