"""What each column of a sheet holds, how wide it should be, and whether the table fits in a sheet at all."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Final

from panacea_lmf.files.spreadsheet import column_letters
from panacea_lmf.files.spreadsheet_scan import MOST_CELLS
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.columns import KEY_COLUMNS
from panacea_lmf.formats.tables.keys import DELETE, KEY, REMARKS
from panacea_lmf.formats.tables.sharing import sharing_part
from panacea_lmf.formats.tables.specs import TABLES, column_of
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES
from panacea_lmf.lexicon.class_values import LABELS
from panacea_lmf.lexicon.roles import meant_name

MOST_ROWS: Final = 1_048_576
MOST_COLUMNS: Final = 16_384
MOST_CHARACTERS: Final = 32_767
_WIDEST = 50
_BATCH = 2000
# Not 007, nor a whole number so long that a spreadsheet would round it.
_NUMBER = re.compile(r"[-+]?(?:(?:0|[1-9][0-9]{0,14})(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")


@lru_cache(maxsize=1 << 14)
def as_number(cell: str) -> float | None:
    """The number that a spreadsheet can hold in place of this text."""
    if not _NUMBER.fullmatch(cell):
        return None
    number = float(cell)
    return number if 1e-300 < abs(number) < 1e300 or not re.match(r"[^eE]*[1-9]", cell) else None


class ColumnLayout:
    def __init__(self, header: str, index: int, sheet: str, classes: Collection[str]) -> None:
        self.header = header
        self.index = index
        """Where the rows of the table have this column."""
        column = column_of(header, sheet)
        self.feature = column._replace(repeat=1)
        self.is_number = sheet in TABLES and is_number_column(column, classes)
        self.is_read_only = sheet in SYNSET_TABLES and header in SYNSET_TABLES[sheet].read_only
        self.sharing_part = sharing_part(column, sheet) if sheet in TABLES and header not in KEY_COLUMNS[2:] else ""
        self._is_class = column.scope == "sense" and meant_name(column.name) in classes
        self.has_numbers = self.has_labels = self.wraps = False
        self.width = min(_WIDEST, _shown_width(header) + 5)  # with room for the filter's button

    def observe(self, cells: set[str]) -> None:
        cells.discard("")
        if not cells:
            return
        self.has_labels |= self._is_class and not cells.isdisjoint(LABELS)
        if self.is_number and not self.has_numbers:
            self.has_numbers = any(as_number(cell) is not None for cell in cells)
        longest = max(cells, key=lambda cell: (len(cell), cell))
        needed_width = _shown_width(longest) + (4 if self.has_numbers else 2)
        self.width = max(self.width, min(_WIDEST, needed_width))
        self.wraps = self.wraps or needed_width > _WIDEST or "\n" in "".join(cells)

    def lines_for(self, cell: str) -> int:
        """Estimate how many lines a wrapped text takes. Lines end between words, so they are not quite full."""
        letter_width = _shown_width(cell) / len(cell[:_WIDEST]) if not cell.isascii() else 1
        return sum(1 + int(len(line) * letter_width / (self.width - 2)) for line in cell.split("\n"))


class SheetLayout:
    """`rows` gives the cells under `header`, as often as it is called. The last column is the key."""

    def __init__(
        self,
        name: str,
        header: Sequence[str],
        rows: Callable[[], Iterator[Sequence[str]]],
        classes: Collection[str] = (),
        shared_parts: Sequence[tuple[str, ...]] = (),
    ) -> None:
        self.name, self.rows, self.shared_parts = name, rows, shared_parts
        columns = [ColumnLayout(column, index, name, classes) for index, column in enumerate(header[:-1])]
        first_index = {column.feature: column.index for column in reversed(columns)}
        self.columns = sorted(columns, key=lambda column: first_index[column.feature])
        """In the order of the sheet, where `example#2` comes right after `example`."""
        # The editors' columns are inside the filter, so that their cells are sorted with their rows.
        self.shown_header = [*(column.header for column in self.columns), REMARKS, DELETE, KEY]
        self.row_count = self.filled_cells = 0
        self.faults: list[str] = []
        self.overlong: list[str] = []
        """The cells whose text does not fit."""
        remaining = rows()
        while batch := list(islice(remaining, _BATCH)):
            cells_by_column = list(zip(*batch, strict=True))
            for place, column in enumerate(self.columns):
                distinct = set(cells_by_column[column.index])
                if max(map(len, distinct)) > MOST_CHARACTERS // 2:
                    self._check_lengths(cells_by_column[column.index], place)
                column.observe(distinct)
                self.filled_cells += len(batch) - cells_by_column[column.index].count("")
            self.row_count += len(batch)
        for count, most, what in ((self.row_count, MOST_ROWS, "rows"), (len(header) + 1, MOST_COLUMNS, "columns")):
            if count >= most:  # the header takes a row, and the editors two columns
                self.faults.append(f"sheet {name}: the table has {count:,} {what}, and a sheet holds {most - 1:,}")

        if (cells_in_sheet := (self.row_count + 1) * len(self.shown_header)) > MOST_CELLS:
            cause = f"the table has {cells_in_sheet:,} cells, and a sheet of over {MOST_CELLS:,} cannot be read back"
            self.faults.append(f"sheet {name}: {cause}")

    def _check_lengths(self, cells: Sequence[str], place: int) -> None:
        for number, cell in enumerate(cells, self.row_count + 2):
            if is_overlong(cell):
                name = self.shown_header[place]
                self.overlong.append(f"sheet {self.name}, cell {column_letters(place)}{number} ({name})")


def is_overlong(cell: str) -> bool:
    return len(cell) > MOST_CHARACTERS // 2 and len(cell.encode("utf-16-le")) // 2 > MOST_CHARACTERS


def _shown_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text[:_WIDEST])
