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
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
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
    exact = value == _as_typed(value)
    if guard and _NEEDS_GUARD.match(value) and (is_text or not _NEGATIVE_NUMBER.fullmatch(value)):
        value, exact = f"'{value}", _as_typed(f"'{value}") == value
    return value if exact and not re.search(f'[{separator}"\r\n]', value) else in_quotes(value)


def _as_typed(cell: str) -> str:
    return _unguarded(unicodedata.normalize("NFC", cell.strip()))


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _GUARDED.match(cell) else cell


class Rows:
    """The rows of a text, each with its line. `guarded` says that cells in quotes may have the guard too."""

    def __init__(self, text: Text, separator: str, guarded: bool) -> None:
        self.quotes_are_exact = True
        self.quoted_places: list[int] = []
        """Which cells were in quotes, in the last row that had any."""
        self._text = text
        self._separator = separator
        self._guarded = guarded
        self._cell = re.compile(f' *"((?:[^"]++|"")*+)" *(?=[{separator}\r\n]|\\Z)|[^{separator}\r\n]*')
        self._typed = Remembered(_as_typed)

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        content, typed = self._text.content, self._typed.__getitem__
        at, line = 0, 1
        while at < len(content) and (found := _LINE.match(content, at)):
            if '"' in found[1]:
                cells, end = self._quoted_row(at, line)
                yield line, cells
                line += max(1, content.count("\n", at, end))
                at = end
            else:
                yield line, list(map(typed, found[1].split(self._separator)))
                line, at = line + 1, found.end()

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
                remedy = 'Put the whole cell in quotes, and double each quote inside it: "say ""yes""".'
                raise DataError(cause, path=self._text.name, line=line, remedy=remedy)
            else:
                cells.append(self._typed[found[0]])
            at = found.end() + 1
            if content[at - 1 : at] != self._separator:
                break
        return cells, at + content.startswith("\r\n", at - 1)
