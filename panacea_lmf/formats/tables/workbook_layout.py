"""What each column of a sheet holds, how wide it should be, and whether the table fits in a sheet at all."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Final

from panacea_lmf.files.spreadsheet import column_letters
from panacea_lmf.files.spreadsheet_scan import MOST_CELLS
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, parse_column
from panacea_lmf.formats.tables.keys import DELETE, KEY
from panacea_lmf.formats.tables.metadata_rows import METADATA
from panacea_lmf.lexicon.class_values import LABELS
from panacea_lmf.lexicon.roles import CONSTANTS, MEASURE, ORDINALS, TRAIT, meant_name, role_by_name

MOST_ROWS: Final = 1_048_576
MOST_COLUMNS: Final = 16_384
MOST_CHARACTERS: Final = 32_767
_WIDEST = 50
_BATCH = 2000
# Not 007, nor a whole number so long that a spreadsheet would round it.
_NUMBER = re.compile(r"[-+]?(?:(?:0|[1-9][0-9]{0,14})(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_TEXTS = (*KEY_COLUMNS, KEY, "definition", "translation", "synset")


@lru_cache(maxsize=1 << 14)
def as_number(cell: str) -> float | None:
    """The number that a spreadsheet can hold in place of this text."""
    if not _NUMBER.fullmatch(cell):
        return None
    number = float(cell)
    return number if 1e-300 < abs(number) < 1e300 or not re.match(r"[^eE]*[1-9]", cell) else None


class ColumnLayout:
    def __init__(self, header: str, sheet: str, classes: Collection[str]) -> None:
        column = parse_column(header)
        name = meant_name(column.name)
        role = role_by_name(name)
        self._is_class = name in classes and (column.scope or sheet) in ("sense", "senses", "classes")
        self._is_known = self._is_class or role == MEASURE or name in ORDINALS
        self._may_be_figure = role == TRAIT and name not in (*CONSTANTS, *_TEXTS) and sheet != METADATA
        self._whole_will_do = sheet == "multiword" and not column.scope
        self._has_fraction = self.has_numbers = self.has_labels = False
        self.width = min(_WIDEST, _shown_width(header) + 5)  # with room for the filter's button

    @property
    def is_figure(self) -> bool:
        """A feature that we do not know is one where all its values are numbers, and not merely codes."""
        return self._is_known or (self._may_be_figure and (self._has_fraction or self._whole_will_do))

    def observe(self, cells: set[str]) -> None:
        cells.discard("")
        if not cells:
            return
        self.has_labels |= self._is_class and not cells.isdisjoint(LABELS)
        if self._is_known or self._may_be_figure:
            numbers = [cell for cell in cells if as_number(cell) is not None]
            self.has_numbers |= bool(numbers)
            self._may_be_figure &= len(numbers) == len(cells)
            self._has_fraction = self._has_fraction or any("." in cell for cell in numbers)
        longest = max(cells, key=lambda cell: (len(cell), cell))
        self.width = max(self.width, min(_WIDEST, _shown_width(longest) + (4 if self.has_numbers else 2)))


class SheetLayout:
    """`rows` gives the cells under `header`, as often as it is called. The last column is the key."""

    def __init__(
        self, name: str, header: Sequence[str], rows: Callable[[], Iterator[Sequence[str]]], classes: Collection[str]
    ) -> None:
        self.name, self.header, self.rows = name, header, rows
        # `delete` stands ready inside the filter, so that its marks are sorted with their rows.
        self.shown_header = [*header[:-1], DELETE, KEY]
        self.columns = [ColumnLayout(column, name, classes) for column in header]
        self.row_count = 0
        self.faults: list[str] = []
        self.overlong: list[str] = []
        """The cells whose text does not fit."""
        remaining = rows()
        while batch := list(islice(remaining, _BATCH)):
            for place, cells in enumerate(zip(*batch, strict=True)):
                distinct = set(cells)
                if max(map(len, distinct)) > MOST_CHARACTERS // 2:
                    self._check_lengths(batch, place)
                self.columns[place].observe(distinct)
            self.row_count += len(batch)
        for count, most, what in ((self.row_count, MOST_ROWS, "rows"), (len(header), MOST_COLUMNS, "columns")):
            if count >= most:  # the header takes a row, and `delete` a column
                self.faults.append(f"sheet {name}: the table has {count:,} {what}, and a sheet holds {most - 1:,}")

        if (cells_in_sheet := (self.row_count + 1) * len(self.shown_header)) > MOST_CELLS:
            cause = f"the table has {cells_in_sheet:,} cells, and a sheet of over {MOST_CELLS:,} cannot be read back"
            self.faults.append(f"sheet {name}: {cause}")

    def _check_lengths(self, batch: list[Sequence[str]], place: int) -> None:
        for number, row in enumerate(batch, self.row_count + 2):
            if is_overlong(row[place]):
                self.overlong.append(f"sheet {self.name}, cell {column_letters(place)}{number} ({self.header[place]})")


def is_overlong(cell: str) -> bool:
    return len(cell) > MOST_CHARACTERS // 2 and len(cell.encode("utf-16-le")) // 2 > MOST_CHARACTERS


def _shown_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text[:_WIDEST])
