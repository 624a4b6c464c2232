"""Reads xlsx and ods workbooks into typed cells."""

import datetime
import io
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias
from xml.parsers.expat import ExpatError

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of, read_blocks
from panacea_lmf.files.spreadsheet_scan import MOST_BYTES, Errors, MergedRows, SheetScan, scan, too_large

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP_MAGIC = b"PK\x03\x04"
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"  # xls, and any workbook with a password
_SAVE_AGAIN = "Open it in a spreadsheet program and save it as xlsx or ods, with no password."


@dataclass(frozen=True)
class ErrorValue:
    """What a formula that failed has left in its cell, such as `#NAME?`."""

    text: str

    def __str__(self) -> str:
        return self.text


# An empty cell is "". A number is a float even where it is whole. A datetime is a date too.
Cell: TypeAlias = str | bool | float | datetime.date | datetime.time | datetime.timedelta | ErrorValue


@dataclass(frozen=True)
class Worksheet:
    """`rows[0][0]` is the cell A1. Rows are equally long, and empty ones are kept so that their numbers hold."""

    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    merged: Sequence[MergedRows] = ()


def is_spreadsheet(source: Source) -> bool:
    """Whether the content begins as a workbook does, whatever the file is called. A pipe must be `rereadable`."""
    with closing(block for block in read_blocks(source)) as blocks:
        return next(blocks, b"").startswith((_ZIP_MAGIC, _OLE_MAGIC))


def read_sheets(source: Source) -> list[Worksheet]:
    """Every sheet of cells, in the order of the workbook. A formula gives the result that was saved with it."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    name = name_of(source)
    content, nothing = _content(source, name), SheetScan({}, [])
    with _as_data_errors(name):
        with zipfile.ZipFile(content) as archive:
            scans = scan(archive, name)
        content.seek(0)
        with CalamineWorkbook.from_filelike(content) as book:
            return [
                Worksheet(
                    sheet.name,
                    _rows(book.get_sheet_by_name(sheet.name), scans.get(sheet.name, nothing).errors),
                    sheet.visible != SheetVisibleEnum.Visible,
                    scans.get(sheet.name, nothing).merged,
                )
                for sheet in book.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
            ]


def column_letters(index: int) -> str:
    """Return the name of a column in a spreadsheet: A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _content(source: Source, name: str) -> io.BytesIO:
    content = io.BytesIO()
    for block in read_blocks(source):
        content.write(block)
        if content.tell() > MOST_BYTES:
            raise too_large(f"the workbook is over {MOST_BYTES >> 20} MB", name)
    content.seek(0)
    if content.read(len(_OLE_MAGIC)) == _OLE_MAGIC:
        raise DataError("this is an old xls workbook, or one with a password", path=name, remedy=_SAVE_AGAIN)
    return content


@contextmanager
def _as_data_errors(name: str) -> Iterator[None]:
    from python_calamine import CalamineError

    damage = (CalamineError, zipfile.BadZipFile, zlib.error, ExpatError, EOFError, OSError, LookupError, ValueError)
    try:
        yield
    except BaseException as error:
        # zipfile raises RuntimeError for a password. A panic in the library is no Exception, and has no public class.
        if not isinstance(error, (*damage, RuntimeError, OverflowError)) and type(error).__name__ != "PanicException":
            raise
        cause = f"the workbook is damaged or cut short ({error})"
        raise DataError(cause, path=name, remedy=_SAVE_AGAIN) from error


def _rows(sheet: "CalamineSheet", errors: Errors) -> list[list[Cell]]:
    if sheet.end is None and not errors:
        return []
    rows: list[list[Cell]] = []
    known: dict[str, str] = {}  # most texts repeat, and one copy of each is a fraction of the memory
    if sheet.start is not None and sheet.end is not None:
        width = sheet.end[1] + 1
        for cells in sheet.iter_rows():
            row: list[Cell] = [
                known.setdefault(cell, cell) if type(cell) is str else float(cell) if type(cell) is int else cell
                for cell in cells
            ]
            # The library leaves out the empty columns at the left.
            rows.append(row if len(row) == width else [*[""] * (width - len(row)), *row])
    if errors:  # the library reads them as empty cells, which would look like a removal
        width = max(len(rows[0]) if rows else 0, max(column for _, column in errors) + 1)
        rows += [[] for _ in range(len(rows), max(number for number, _ in errors) + 1)]
        for row in rows:
            row += [""] * (width - len(row))
        for (number, column), text in errors.items():
            rows[number][column] = ErrorValue(text)
    return rows
