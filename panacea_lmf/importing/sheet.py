"""A table as a person saved it: finds its header and reads its rows."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.importing.columns import Column, parse_column
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.wording import counted, listed, quoted

_LEMMA = Column("", 0, "lemma", 1)
_ROWS_BEFORE_HEADER = 30


class Sheet:
    def __init__(self, source: Source, encoding: str | None, spreadsheet_safe: bool) -> None:
        text = read_text(source, encoding=encoding, exact=True)
        self.name = text.name
        self.notices = list(text.notices)
        self.line = self.row = 0
        """Where reading has come to."""
        self.separator, self._header_row = _find_header(text)
        guarded = spreadsheet_safe or text.has_mark or self.separator != "\t"
        self._rows = Rows(text, self.separator, guarded)
        self._has_illegal = ILLEGAL_CHARACTER.search(text.content) is not None
        self._read_header()

    def _read_header(self) -> None:
        rows = iter(self._rows)
        if titles := sum(any(cells) for _, cells in islice(rows, self._header_row - 1)):
            self.note(f"{self.name}: skipped {counted(titles, 'row')} above the header")
        self._rows.quoted_places = []
        self.row, (self.line, self.header) = self._header_row, next(rows)
        exact = self._rows.quoted_places
        if any(parse_column(self.header[place].strip(), exact=False) == _LEMMA for place in exact):
            # A program that quotes every cell means nothing by it.
            self._rows.quotes_are_exact, exact = False, []
        self.columns: dict[Column, int] = {}
        for place, name in enumerate(self.header):
            column = parse_column(name if place in exact else name.strip(), exact=place in exact)
            if name and self.columns.setdefault(column, place) != place:
                cause = f"it has the same name as column {self.columns[column] + 1}"
                raise self.fault(place, cause, f"Remove one, or call it {quoted(f'{name}#2')} for a second value.")

    def __iter__(self) -> Iterator[list[str]]:
        """Each row that has something in it, as wide as the header."""
        width = len(self.header)
        nameless = [place for place, name in enumerate(self.header) if not name]
        rows = islice(enumerate(self._rows, 1), self._header_row, None)
        short_rows, is_empty = [], True
        for self.row, (self.line, cells) in rows:
            if not any(cells):
                continue
            is_empty = False
            if len(cells) < width - len(nameless):
                short_rows.append(self.row)
            if len(cells) != width or nameless or self._has_illegal:
                self._check(cells, [*nameless, *range(width, len(cells))])
                cells = (cells + [""] * width)[:width]
            if cells == self.header:
                raise self.fault(0, "the header is repeated", "Remove this row.")
            yield cells
        if is_empty:
            raise DataError("the table has no rows below its header", path=self.name, remedy="Check the export.")
        if short_rows:  # a remark below the table, or a file cut short, looks like this
            numbers = listed(map(str, short_rows), most=5)
            self.note(f"{self.name}: rows with fewer cells than the header were read all the same: {numbers}")

    def _check(self, cells: list[str], nameless: list[int]) -> None:
        for place, cell in enumerate(cells):
            if cell and place in nameless:
                remedy = f"Name the column, or put quotes around any cell that holds {self.separator!r}."
                raise self.fault(place, f"{quoted(cell)} stands under no header", remedy)
            if illegal := ILLEGAL_CHARACTER.search(cell):
                raise self.fault(place, f"XML cannot hold the character U+{ord(illegal[0]):04X}", "Remove it.")

    def note(self, notice: str) -> None:
        if notice not in self.notices:  # the rows may be read twice
            self.notices.append(notice)

    def fault(self, place: int, cause: str, remedy: str) -> DataError:
        name = self.header[place] if place < len(self.header) else ""
        where = f"row {self.row}, column {place + 1}" + (f" ({name})" if name else "")
        return DataError(f"{where}: {cause}", path=self.name, line=self.line, remedy=remedy)


def _find_header(text: Text) -> tuple[str, int]:
    """The separator, and the number of the first row that has a `lemma` column beside others."""
    start = replace(text, content=text.content[: 1 << 20])
    best: tuple[int, int, str] | None = None
    for separator in "\t;,|":
        try:
            for row, (_, cells) in enumerate(islice(Rows(start, separator, False), _ROWS_BEFORE_HEADER), 1):
                width = sum(map(bool, cells))
                if width > 1 and any(parse_column(cell.strip(), exact=False) == _LEMMA for cell in cells):
                    best = min(best or (row, -width, separator), (row, -width, separator))
                    break
        except DataError:
            continue  # quotes that make no sense with this separator
    if best is None:
        cause = "this is neither a lexicon nor a table whose header has a 'lemma' column and others"
        remedy = "Begin a table with a row of names, parted by tabs, commas or semicolons."
        raise DataError(cause, path=text.name, line=1, remedy=remedy)
    return best[2], best[0]
