"""Looks through a workbook before the library reads it: for what would exhaust the memory, for errors and merged cells.

The library lays each sheet out as a full rectangle, so two cells far apart are as costly as all those between them.
"""

import posixpath
import re
import zipfile
from collections.abc import Callable
from functools import cache
from typing import NamedTuple, TypeAlias
from xml.parsers import expat

from panacea_lmf.errors import DataError

MOST_BYTES = 1 << 30
MOST_CELLS = 40_000_000
_MOST_PACKING = 300  # sheets pack some 10 to 60 times, a run of one byte 1,000 times
_SMALL = 1 << 24
_SHORT_TEXT = 64
NO_RESULT = "a formula with no result"
_COLUMN = re.compile(rb'<c r="([A-Z]+)')
_ROW = re.compile(rb'<c r="[A-Z]+([0-9]+)')
_UNUSUAL = [
    re.compile(sign)
    for sign in (
        rb'<c(?=[\s>/])(?! r="[A-Z]{1,3}[0-9]{1,7}")',
        rb"<f[\s>/]",
        rb":[cf][\s>/]",
        rb'"e"',
        rb"'e'",
        rb"<!",
        rb"mergeCell",
    )
]

Errors: TypeAlias = dict[tuple[int, int], str]
Attributes: TypeAlias = dict[str, str]


class MergedRows(NamedTuple):
    """A range of merged cells. Rows and columns are counted from 0."""

    first_row: int
    last_row: int
    column: int
    width: int


class SheetScan(NamedTuple):
    errors: Errors
    """The error values by row and column, counted from 0."""
    merged: list[MergedRows]


def too_large(cause: str, name: str) -> DataError:
    remedy = "Delete whatever lies outside the table, or save the sheet as CSV."
    return DataError(f"{cause}, which is too much to read", path=name, remedy=remedy)


def scan(archive: zipfile.ZipFile, name: str) -> dict[str, SheetScan]:
    """Return what each sheet holds that the library does not tell."""
    size = sum(part.file_size for part in archive.infolist())
    packed = sum(part.compress_size for part in archive.infolist())
    if size > MOST_BYTES or size > max(_SMALL, packed * _MOST_PACKING):
        raise too_large(f"the workbook unpacks from {packed:,} bytes to {size:,}", name)
    parts = {part.filename.replace("\\", "/").lower(): part for part in archive.infolist()}
    for part in archive.infolist():  # a part that is longer than it claims fails its checksum here
        with archive.open(part) as stream:
            while stream.read(1 << 20):
                pass
    if "xl/workbook.xml" in parts:
        return _Xlsx(archive, parts, name).sheets()
    if "content.xml" in parts and b"spreadsheet" in (archive.read(parts["mimetype"]) if "mimetype" in parts else b""):
        return _Ods(archive, parts, name).sheets()
    remedy = "Unpack it and name the file in it, or save the table as xlsx or ods."
    raise DataError("this is a zip archive, but no xlsx or ods workbook", path=name, remedy=remedy)


@cache
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@cache
def _column_number(letters: str) -> int:
    return _column_number(letters[:-1]) * 26 + ord(letters[-1].upper()) - ord("A") + 1 if letters else 0


class _Scan:
    def __init__(self, archive: zipfile.ZipFile, parts: dict[str, zipfile.ZipInfo], name: str) -> None:
        self.archive, self.parts, self.name = archive, parts, name
        self.parser = expat.ParserCreate()
        self.cells = self.letters = 0
        self.errors: Errors = {}
        self.merged: list[MergedRows] = []
        self.text: list[str] = []
        self.row = self.column = self.height = self.width = 0

    def parse(
        self, part: str, start: Callable[[str, Attributes], None], end: Callable[[str], None] | None = None
    ) -> None:
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self.refuse_doctype
        self.parser.StartElementHandler = start
        if end:
            self.parser.EndElementHandler = end
            self.parser.CharacterDataHandler = self.text.append
        with self.archive.open(self.parts[part]) as stream:
            while block := stream.read(1 << 20):
                self.parser.Parse(block)
        self.parser.Parse(b"", True)

    def refuse_doctype(self, *_: object) -> None:
        raise ValueError("a part of it has a DOCTYPE")

    def begin_sheet(self) -> None:
        self.errors, self.merged = {}, []
        self.row = self.column = self.height = self.width = 0

    def end_sheet(self, sheet: str) -> SheetScan:
        self.cells += self.height * self.width
        if self.cells > MOST_CELLS:
            raise too_large(f"the sheet '{sheet}' spans {self.height:,} rows by {self.width:,} columns", self.name)
        if self.letters > MOST_BYTES:
            raise too_large(f"the sheet '{sheet}' holds {self.letters:,} characters", self.name)
        return SheetScan(self.errors, self.merged)


class _Xlsx(_Scan):
    def sheets(self) -> dict[str, SheetScan]:
        self.long_texts: dict[str, int] = {}
        self.texts = 0
        self.kind: str | None = None
        if "xl/sharedstrings.xml" in self.parts:
            self.parse("xl/sharedstrings.xml", self.start_text, self.end_text)
        targets = {
            link.get("Id"): link.get("Target", "") for link in self.all("xl/_rels/workbook.xml.rels", "Relationship")
        }
        found = {}
        for sheet in self.all("xl/workbook.xml", "sheet"):
            target = next(targets[value] for key, value in [*sheet.items(), ("id", "")] if _local(key) == "id")
            part = posixpath.normpath(target if target.startswith(("/", "xl/")) else f"xl/{target}")
            self.begin_sheet()
            if not self.is_plain(part := part.lstrip("/").lower()):
                self.begin_sheet()
                self.parse(part, self.start)
            found[sheet["name"]] = self.end_sheet(sheet["name"])
        return found

    def is_plain(self, part: str) -> bool:
        """A quick look, which settles the usual sheet: no formulas, no errors, and small even if every cell is full."""
        rest = b""
        with self.archive.open(self.parts[part]) as stream:
            while block := stream.read(1 << 20):
                whole, _, rest = (rest + block).rpartition(b"<")
                rest = b"<" + rest
                if b"\0" in whole or any(sign.search(whole) for sign in _UNUSUAL):
                    return False
                self.width = max([self.width, *(_column_number(one.decode()) for one in set(_COLUMN.findall(whole)))])
                self.height = max([self.height, *map(int, set(_ROW.findall(whole)))])
        cells = self.height * self.width
        is_whole = rest.strip() == b"</worksheet>"
        return (
            is_whole
            and self.cells + cells <= MOST_CELLS
            and cells * max(self.long_texts.values(), default=0) < MOST_BYTES
        )

    def all(self, part: str, wanted: str) -> list[Attributes]:
        found: list[Attributes] = []
        self.parse(part, lambda tag, attributes: found.append(attributes) if _local(tag) == wanted else None)
        return found

    def start_text(self, tag: str, attributes: Attributes) -> None:
        if _local(tag) == "sst" and int(attributes.get("uniqueCount") or 0) > MOST_CELLS:
            raise too_large(f"the workbook claims {int(attributes['uniqueCount']):,} texts", self.name)

    def end_text(self, tag: str) -> None:
        if _local(tag) == "si":
            if (length := sum(map(len, self.text))) > _SHORT_TEXT:  # each cell that shares it gets a copy
                self.long_texts[str(self.texts)] = length
            self.texts += 1
            self.text.clear()

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        if tag == "c":
            place = attributes.get("r")
            if place:
                letters = place.rstrip("0123456789")
                self.row, self.column = int(place[len(letters) :]), _column_number(letters)
            else:
                self.column += 1
            self.kind = attributes.get("t")
        elif tag == "v" or tag == "is" or tag == "f":
            if self.row > self.height:
                self.height = self.row
            if self.column > self.width:
                self.width = self.column
            if tag == "f":
                self.errors[self.row - 1, self.column - 1] = NO_RESULT
            elif tag == "is":
                self.errors.pop((self.row - 1, self.column - 1), None)
            elif self.kind == "e" or (self.kind == "s" and self.long_texts) or self.follows_formula():
                self.parser.CharacterDataHandler = self.text.append
                self.parser.EndElementHandler = self.end_value
        elif tag == "mergeCell" and (span := re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", attributes.get("ref", ""))):
            first, last = _column_number(span[1]), _column_number(span[3])
            self.merged.append(MergedRows(int(span[2]) - 1, int(span[4]) - 1, first - 1, last - first + 1))
        elif tag == "row":
            self.row, self.column = int(attributes.get("r") or self.row + 1), 0

    def follows_formula(self) -> bool:
        return bool(self.errors) and (self.row - 1, self.column - 1) in self.errors

    def end_value(self, _: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        value, place = "".join(self.text).strip(), (self.row - 1, self.column - 1)
        self.text.clear()
        if self.kind == "e":
            self.errors[place] = value or "#N/A"
        elif value or self.kind == "str":
            self.errors.pop(place, None)
        if self.kind == "s":
            self.letters += self.long_texts.get(value.lstrip("0") or "0", 0)


class _Ods(_Scan):
    def sheets(self) -> dict[str, SheetScan]:
        self.found: dict[str, SheetScan] = {}
        self.sheet = ""
        self.cell: Attributes = {}
        self.rows = 1  # how many times the current row is repeated
        self.spaces = 0
        self.parse("content.xml", self.start, self.end)
        return self.found

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.cell, self.spaces = attributes, 0
            height, width = (int(attributes.get(f"table:number-{part}-spanned", 1)) for part in ("rows", "columns"))
            if height * width > 1:
                self.merged.append(MergedRows(self.row, self.row + height - 1, self.column, width))
            self.text.clear()
        elif tag == "table:table-row":
            self.rows, self.column = abs(int(attributes.get("table:number-rows-repeated", 1))), 0
        elif tag == "text:s":
            self.spaces += abs(int(attributes.get("text:c", 1)))
        elif tag == "table:table":
            self.sheet = attributes.get("table:name", "")
            self.begin_sheet()

    def end(self, tag: str) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            columns = abs(int(self.cell.get("table:number-columns-repeated", 1)))
            if any(key.startswith("office:") or key == "table:formula" for key in self.cell):
                self.note_value(columns)
            self.column += columns
        elif tag == "table:table-row":
            self.row += self.rows
        elif tag == "table:table":
            self.found[self.sheet] = self.end_sheet(self.sheet)

    def note_value(self, columns: int) -> None:
        cell, text = self.cell, "".join(self.text)
        self.height, self.width = self.row + self.rows, max(self.width, self.column + columns)
        self.letters += (len(text) + len(cell.get("office:string-value", "")) + self.spaces) * self.rows * columns
        if self.height * self.width > MOST_CELLS:
            self.end_sheet(self.sheet)
        if cell.get("calcext:value-type") == "error" or not (text or any(key.startswith("office:") for key in cell)):
            for row in range(self.row, self.height):
                for column in range(self.column, self.column + columns):
                    self.errors[row, column] = text.strip() or NO_RESULT
