"""Reads and writes delimited text: TSV for programs, CSV for spreadsheets.

A cell in quotes is exact. Any other is read as people type: trimmed, and with its accents composed.
So the writer quotes every cell that reading would change.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text

# A spreadsheet takes text that begins so for a formula. An apostrophe before it keeps it text.
_NEEDS_GUARD = re.compile(r"'*[=+\-@\t\r]")
_GUARDED = re.compile(r"'+[=+\-@\t\r]")
_NEGATIVE_NUMBER = re.compile(r"-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_LINE_BREAK = re.compile(r"\r\n?|\n")
_QUOTE_REMEDY = 'Put the whole cell in quotes, and double each quote inside it: "say ""yes""".'
_MOST_REMEMBERED = 1 << 16


class Remembered(dict[str, str]):
    """A function of one string, as a dictionary: most cells of a table repeat, and this is the quickest cache."""

    def __init__(self, function: Callable[[str], str]) -> None:
        self._function = function

    def __missing__(self, key: str) -> str:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        value = self[key] = self._function(key)
        return value


def in_quotes(value: str) -> str:
    return '"' + value.replace('"', '""') + '"'


def written_cell(value: str, separator: str, guard: bool, is_text: bool = False) -> str:
    """`is_text` guards even what looks like a negative number."""
    if value.isidentifier() and value.isascii():
        return value
    cell = value
    if guard and _NEEDS_GUARD.match(value) and (is_text or not _NEGATIVE_NUMBER.fullmatch(value)):
        cell = f"'{value}"
    is_plain = separator not in cell and '"' not in cell and "\n" not in cell and "\r" not in cell
    return cell if is_plain and _as_typed(cell) == value else in_quotes(cell)


def _as_typed(cell: str) -> str:
    return _unguarded(unicodedata.normalize("NFC", cell.strip()))


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _GUARDED.match(cell) else cell


def _line_end(content: str, at: int) -> int:
    found = _LINE_BREAK.search(content, at)
    return found.end() if found else len(content)


class Rows:
    """The rows of a text, each with its line. `guarded` says that cells in quotes may have the guard too."""

    def __init__(
        self, text: Text, separator: str, guarded: bool, on_fault: Callable[[DataError], None] | None = None
    ) -> None:
        self.on_fault = on_fault
        """Is called for a row with a stray quote, which then counts as empty. Without it, the error is raised."""
        self.width = 0
        """That of the header, once it is known."""
        self.quotes_are_exact = True
        self.keeps_padding = False
        """Whether no cell is trimmed or composed. Programs that save a table drop the quotes around padding."""
        self.quoted_places: list[int] = []
        """Which cells were in quotes, in the last row that had any."""
        self._text = text
        self._separator = separator
        self._guarded = guarded
        self._cell = re.compile(f' *"((?:[^"]++|"")*+)" *(?=[{separator}\r\n]|\\Z)|[^{separator}\r\n]*')
        self._typed = Remembered(_as_typed)

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        content, separator = self._text.content, self._separator
        has_lone_return = content.count("\r") != content.count("\r\n")
        at, line = 0, 1
        self._typed = Remembered(_unguarded if self.keeps_padding else _as_typed)
        while at < len(content):
            end = _line_end(content, at) if has_lone_return else content.find("\n", at) + 1 or len(content)
            row, lines = content[at:end], 1
            if '"' in row:
                try:
                    cells, row_end = self._quoted_row(at, line)
                    if row_end > end:
                        lines = self._lines_in(content[at:row_end], line)
                    end = row_end
                except DataError as fault:
                    if self.on_fault is None:
                        raise
                    self.on_fault(fault)
                    cells = []
            elif self.keeps_padding or "'" in row or not unicodedata.is_normalized("NFC", row):
                cells = list(map(self._typed.__getitem__, row.rstrip("\r\n").split(separator)))
            else:
                cells = list(map(str.strip, row.split(separator)))
            yield line, cells
            line, at = line + lines, end

    def _lines_in(self, row: str, line: int) -> int:
        """Two stray quotes would make one cell of all the rows between them."""
        lines = _LINE_BREAK.split(row.rstrip("\r\n"))
        whole = [own.count(self._separator) + 1 == self.width for own in lines]
        if len(lines) > 1 and self.width > 1 and whole[0] and whole[-1]:
            cause = f"a quote opens here and closes on line {line + len(lines) - 1}, yet these lines look like rows"
            raise DataError(cause, path=self._text.name, line=line, remedy=_QUOTE_REMEDY)
        return len(lines)

    def _quoted_row(self, at: int, line: int) -> tuple[list[str], int]:
        content = self._text.content
        cells: list[str] = []
        self.quoted_places = []
        while found := self._cell.match(content, at):
            if found[1] is not None:
                self.quoted_places.append(len(cells))
                value = found[1].replace('""', '"')
                if self.quotes_are_exact:
                    cells.append(_unguarded(value) if self._guarded else value)
                else:
                    cells.append(self._typed[value])
            elif found[0].lstrip(" ").startswith('"'):
                cause = f"the quote that opens cell {len(cells) + 1} is not closed at the end of the cell"
                raise DataError(cause, path=self._text.name, line=line, remedy=_QUOTE_REMEDY)
            else:
                cells.append(self._typed[found[0]])
            at = found.end() + 1
            if content[at - 1 : at] != self._separator:
                break
        return cells, at + content.startswith("\r\n", at - 1)
