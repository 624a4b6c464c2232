"""A table as a person or a tool saved it: its columns under our names, and its rows."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.text import Text
from panacea_lmf.formats.tables.columns import LEMMA, Column, folded, parse_column, places_of_given
from panacea_lmf.formats.tables.conventions import LEMMA_NAMES, MISSING, USUAL_NAMES
from panacea_lmf.formats.tables.sheet_reader import MARKUP_REMARK, Layout, is_markup
from panacea_lmf.lexicon.languages import is_language
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, MAX_VALUE_LENGTH, too_long
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import listed, quoted

_SAMPLE = 1000


class Sheet:
    def __init__(
        self,
        text: Text,
        layout: Layout,
        given_names: Mapping[str, str],
        log: Log,
        is_workbook: bool = False,
        may_lack_columns: bool = False,
    ) -> None:
        self.log = log
        self.renamed: list[str] = []
        """The columns that are read under another name, in words."""
        self.assumptions: dict[str, None] = {}
        """What else was guessed about the whole table, in words."""
        self.is_workbook = is_workbook
        self._layout = layout
        self.name, self.format, self.metadata = text.name, layout.format, layout.metadata
        self.separator, self.header = layout.separator, layout.header
        self.line, self.row = self.header_place = layout.header_line, layout.header_row
        """Where reading has come to."""
        self._has_illegal = ILLEGAL_CHARACTER.search(text.content) is not None
        self._has_quotes = '"' in text.content and not self.is_workbook
        self._may_have_long_cell = len(text.content) > MAX_VALUE_LENGTH
        self._left_out: set[int] = set()
        self.columns: dict[Column, int] = {}
        self._name_columns(given_names, may_lack_columns)
        self.is_exported = self.format == "table" and {"lemma", "partOfSpeech", "id", "languageID"} <= {*self.header}
        """Whether it has the columns that we always write. Then its names and cells mean just what they say."""
        self.take_usual_names(USUAL_NAMES)
        if LEMMA not in self.columns:
            cause = "no column is left to be the lemma"
            raise UsageError(cause, path=self.name, remedy="Name one with --column THEIRS=lemma.")
        place = self.columns[LEMMA]
        names = (self._given.get(place, ""), self.header[place])
        self.lemma_kind = next(filter(None, (LEMMA_NAMES.get(folded(name)) for name in names)), None)
        """`verb`, `noun` or `multiword`, where the name of the lemma's column says so."""

    def _name_columns(self, given: Mapping[str, str], may_lack_columns: bool) -> None:
        header, exact = self.header, set(self._layout.exact)
        self._given = places_of_given(given, header, self.name, self.log if may_lack_columns else None)
        by_tool = {folded(theirs): ours for theirs, ours in self._layout.names.items() if ours not in given.values()}
        for place, name in enumerate(header):
            own = self._given.get(place, by_tool.get(folded(name), name))
            if place == 0 and folded(own) in ("", "unnamed:0") and self._is_index():
                self._left_out.add(place)
                self.assume("the first column only numbers the rows, and is left out")
            elif place in self._given and not own:
                self._left_out.add(place)
            elif own:
                is_exact = place in exact and place not in self._given
                column = parse_column(own if is_exact else own.strip(), exact=is_exact)
                if self.columns.setdefault(column, place) != place:
                    cause = f"it has the same name as column {self.columns[column] + 1}"
                    raise self.fault(place, cause, f"Remove one, or call it {quoted(f'{own}#2')} for a second value.")

    def assume(self, guess: str) -> None:
        self.assumptions[guess] = None

    def _is_index(self) -> bool:
        cells = [cells[0] for cells in self.sample()]
        return bool(cells) and all(map(str.isdecimal, cells)) and (len(set(cells)) > 1 or len(cells) == 1)

    def take_usual_names(self, usual: Mapping[str, list[str]]) -> None:
        """Give our name to a column that has a usual one for it, unless another has ours already."""
        for ours, names in () if self.is_exported else usual.items():
            free = {
                folded(column.name): column
                for column, place in self.columns.items()
                if not column.scope and column.repeat == 1 and not self._is_kept(place)
            }
            theirs = next((free[name] for name in names if name in free), None)
            if theirs and Column("", 0, ours, 1) not in self.columns and self._fits(self.columns[theirs], ours):
                self.rename(theirs, ours)

    def _fits(self, place: int, ours: str) -> bool:
        """Whether the values allow the name. `count` may say whether a noun is countable."""
        cells = [cells[place] for cells in self.sample()]
        filled = [cell for cell in cells if cell and cell.casefold() not in MISSING]
        if ours == "languageID":
            return all(map(is_language, cells))
        if ours in FREQUENCIES:
            return not filled or not all(map(str.isalpha, filled))
        return ours == "lemma" or not filled or not all(re.fullmatch(r"-?\d*[.,]\d+", cell) for cell in filled)

    def leave_out_row_numbers(self) -> None:
        """An `id` that only counts the rows would make an entry of each row of a word."""
        place = self.place("id")
        if place is None or self.is_exported or self._is_kept(place):
            return
        rows = self.sample()
        are_counted = any(all(cells[place] == str(n) for n, cells in enumerate(rows, start)) for start in (0, 1))
        if are_counted and len({cells[self.columns[LEMMA]] for cells in rows}) < len(rows):
            self._left_out.add(self.columns.pop(Column("", 0, "id", 1)))
            self.assume("the column 'id' only numbers the rows, and is left out (--column id=id keeps it)")

    def _is_kept(self, place: int) -> bool:
        """`--column count=count` asks for that very name."""
        return folded(self._given.get(place, "")) == folded(self.header[place])

    def rename(self, old: Column, ours: str) -> None:
        self.columns = {old._replace(name=ours) if own == old else own: place for own, place in self.columns.items()}
        if self.format == "table":
            self.renamed.append(f"{quoted(old.name)} as {ours}")

    def place(self, name: str) -> int | None:
        return self.columns.get(Column("", 0, name, 1))

    def sample(self) -> list[list[str]]:
        """The first rows, unchecked, to judge the columns by."""
        rows = islice(self._layout.rows, self._layout.header_row, self._layout.header_row + _SAMPLE)
        return [
            cells + [""] * (len(self.header) - len(cells))
            for _, cells in rows
            if any(cells) and not self._is_markup(cells)
        ]

    def _is_markup(self, cells: list[str]) -> bool:
        return isinstance(self._layout.rows, Rows) and is_markup(cells, len(self.header))

    def __iter__(self) -> Iterator[list[str]]:
        """Give each correct row that is not empty, as wide as the header.

        The errors of the others are raised at the end.
        """
        yield from self.rows()
        self.log.raise_errors()

    def rows(self) -> Iterator[list[str]]:
        """Give the same rows, for a caller that adds its own errors and raises them all."""
        width, is_table = len(self.header), self.format in ("table", "mwetoolkit")
        known = {*self.columns.values(), *self._left_out}
        nameless = [place for place in range(width) if place not in known]
        rows = islice(enumerate(self._layout.rows, 1), self._layout.header_row, None)
        short_rows, is_empty = [], True
        titles, lemmas = [name.lower() for name in self.header], self.columns[LEMMA]
        may_swallow = self._has_quotes and not self.is_exported
        for self.row, (self.line, cells) in rows:
            if not any(cells):
                continue
            if self.is_workbook:  # a cell may have several lines
                self.line = self.row
            if cells[0][:1] in "`#-:=" and self._is_markup(cells):
                self.remark(MARKUP_REMARK, self.line)
                continue
            if may_swallow and "\n" in (joined := "\0".join(cells)) and self.separator in joined.partition("\n")[2]:
                self.remark("a cell in quotes spans several lines, which may be rows", self.line, Level.WARNING)
            is_empty = False
            if self._may_have_long_cell and max(map(len, cells)) > MAX_VALUE_LENGTH:
                raise too_long(self.name, self.line)
            if len(cells) < width - len(nameless):
                short_rows.append(self.row)
            if len(cells) != width or nameless or self._has_illegal:
                if not self._is_sound(cells, [*nameless, *range(width, len(cells))]):
                    continue
                cells = (cells + [""] * width)[:width]
            if cells[lemmas].lower() == titles[lemmas] and [cell.lower() for cell in cells] == titles:
                if width > 1:
                    self.log.error(self.fault(0, "the header is repeated", "Remove this row."))
                    continue
                self.remark("read as a word, though it may be the header again", self.line)
            yield cells if is_table else cells.copy()  # those of a tool are held, and callers tidy them
        if is_empty:
            self.log.raise_errors()
            raise DataError("the table has no rows below its header", path=self.name, remedy="Check the export.")
        if short_rows:  # a remark below the table, or a file cut short, looks like this
            numbers = listed(map(str, short_rows), most=5)
            self.log.note(f"{self.name}: rows with fewer cells than the header were read all the same: {numbers}")

    def _is_sound(self, cells: list[str], nameless: list[int]) -> bool:
        for place, cell in enumerate(cells):
            if cell and place in nameless:
                remedy = f"Name the column, or put quotes around any cell that holds {self.separator!r}."
                if self.is_workbook:
                    remedy = "Name each column in one row of the header, with no merged cells."
                self.log.error(self.fault(place, f"{quoted(cell)} is in a column that has no header", remedy))
                return False
            if self._has_illegal and (illegal := ILLEGAL_CHARACTER.search(cell)):
                cause = f"XML cannot hold the character U+{ord(illegal[0]):04X}"
                self.log.error(self.fault(place, cause, "Remove it."))
                return False
        return True

    def remark(self, text: str, line: int, level: Level = Level.NOTE) -> None:
        """Log one message for all the lines that get the same remark."""
        self.log.on_line(self.name, text, line, level)

    def fault(self, place: int, cause: str, remedy: str) -> DataError:
        name = self.header[place] if place < len(self.header) else ""
        where = f"row {self.row}, column {place + 1}" + (f" ({name})" if name else "")
        where = where if self.format in ("table", "mwetoolkit") else name
        return DataError(f"{where}: {cause}", path=self.name, line=self.line, remedy=remedy)
