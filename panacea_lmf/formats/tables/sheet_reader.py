"""Reads the sheets of a workbook or a delimited text file, and finds the header of each.

Importing a table, `apply` and the lemma lists of `select` all read through this module.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Final, NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Rows, in_quotes, written_cell
from panacea_lmf.files.source import Source, name_of, rereadable
from panacea_lmf.files.spreadsheet import Cell, ErrorValue, Worksheet, column_letters, is_spreadsheet, read_sheets
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.formats.tables.columns import LEMMA, folded, is_known_column, parse_column
from panacea_lmf.formats.tables.conventions import MISSING, TAGS, USUAL_LANGUAGE_NAMES
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.lexicon.features import is_no_value, number_of, word_class
from panacea_lmf.lexicon.languages import code_pages_of, language_by_name, tags_in
from panacea_lmf.lexicon.vocabulary import PARTS_OF_SPEECH
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import counted, listed, quoted

_ROWS_BEFORE_HEADER = 30
_SAMPLE_LENGTH = 1 << 20
SEPARATORS: Final = "\t;,|"
_MARKDOWN_RULE = re.compile(r":?-{3,}:?|:-+:?|-+:|={3,}")
MARKUP_REMARK: Final = "skipped as a comment or as Markdown"


def is_lemma_column(name: str) -> bool:
    return parse_column(name.strip(), exact=False) == LEMMA


class HeaderSearch(NamedTuple):
    """A header is the first row that names a column of lemmas, and that does not look like data."""

    is_lemma_name: Callable[[str], bool] = is_lemma_column
    has_numbered_columns: bool = False
    """Whether the user has named the lemma column by its number, so that there may be no header."""


class HeaderPlace(NamedTuple):
    row: int
    """Counted from 1."""
    separator: str = ""
    is_single_column: bool = False


@dataclass
class Layout:
    """A header, and all the rows of its file, each with its line."""

    format: str
    header: list[str]
    rows: Iterable[tuple[int, list[str]]]
    separator: str = "\t"
    header_row: int = 0
    """Counted from 1, or 0 if the file has no header."""
    header_line: int = 1
    exact: Iterable[int] = ()
    """The indexes of the names that were in quotes."""
    names: dict[str, str] = field(default_factory=dict)
    """Our name for each name that an acquisition tool gives."""
    metadata: dict[str, list[str]] = field(default_factory=dict)


class TextSheet:
    """A TSV or CSV file."""

    name = ""
    is_hidden = False

    def __init__(self, text: Text, search: HeaderSearch, log: Log) -> None:
        self.text = text
        self.start = replace(text, content=text.content[:_SAMPLE_LENGTH])
        self._search = search
        self._log = log

    @cached_property
    def header(self) -> HeaderPlace | None:
        samples = {}
        for separator in SEPARATORS:
            rows = Rows(self.start, separator, guarded=False, on_fault=lambda _: None)
            samples[separator] = [cells for _, cells in islice(rows, _ROWS_BEFORE_HEADER)]
        return _find_header(samples, self._search)

    def layout(self, spreadsheet_safe: bool = False) -> Layout:
        """Return the table under `header`. Rows with a stray quote are logged as errors when they are read."""
        assert self.header
        header_row, separator, _ = self.header
        is_guarded = spreadsheet_safe or self.text.has_mark or separator != "\t"
        rows = Rows(self.text, separator, is_guarded, on_fault=lambda _: None)
        remaining = iter(rows)
        titles = [str(line) for line, cells in islice(remaining, header_row - 1) if any(cells)]
        rows.quoted_places = []
        header_line, names = next(remaining)
        quoted_places = rows.quoted_places
        are_all_quoted = all(place in quoted_places for place, name in enumerate(names) if name)
        if are_all_quoted or any(is_lemma_column(names[place]) for place in quoted_places):
            # A program that quotes every cell means nothing by it.
            rows.quotes_are_exact, quoted_places, names = False, [], [name.strip() for name in names]
            first_rows = [cells for _, cells in islice(remaining, 5) if any(cells)]
            are_numbered = all(len(cells) == len(names) + 1 and cells[0].isdecimal() for cells in first_rows)
            if first_rows and are_numbered and 0 in rows.quoted_places:
                names = ["", *names]  # R numbers the rows, and gives that column no cell in the header
        rows.width = len(names)
        rows.on_fault = lambda fault: self._log.error(fault) if (fault.line or 0) > header_line else None
        if titles:
            lines = f"{'lines' if len(titles) > 1 else 'line'} {listed(titles, most=5)}"
            self._log.note(f"{self.text.name}: skipped {counted(len(titles), 'row')} above the header: {lines}")
        return Layout("table", names, rows, separator, header_row, header_line, quoted_places)

    def rows_from_header(self) -> Iterator[tuple[int, Sequence[Cell]]]:
        """Return the header and the rows below it, with the numbers that a spreadsheet would show.

        As in a workbook, the cells are not trimmed.
        """
        layout = self.layout()
        assert isinstance(layout.rows, Rows)
        layout.rows.keeps_padding = True
        yield layout.header_row, layout.header
        known: dict[str, str] = {}  # most cells repeat, and one copy of each saves memory
        for number, (line, cells) in islice(enumerate(layout.rows, 1), layout.header_row, None):
            if cells and cells[0].lstrip()[:1] in "`#-:=" and is_markup([*map(str.strip, cells)], len(layout.header)):
                self._log.on_line(self.text.name, MARKUP_REMARK, line)
            else:
                yield number, list(map(known.setdefault, cells, cells))

    def stated_languages(self) -> list[str]:
        """Return the languages that the first rows name in a column."""
        if self.header is None:
            return []
        rows = Rows(self.start, self.header.separator, guarded=False, on_fault=lambda _: None)
        header, *others = [cells for _, cells in islice(rows, self.header.row - 1, self.header.row + 100)]
        names = ("languageid", "translationlanguage", *USUAL_LANGUAGE_NAMES)
        places = [place for place, name in enumerate(header) if folded(name) in names]
        return [cells[place] for cells in others for place in places if place < len(cells)]


def is_markup(cells: list[str], width: int) -> bool:
    """Whether a row of a text table with this many columns is a comment, or a fence or a rule of Markdown."""
    first = cells[0] or "".join(cells[1:2])
    if len(cells) == 1 and (first.startswith("```") or (first.startswith("# ") and width > 1)):
        return True
    filled = list(filter(None, cells))
    return len(filled) > 1 and all(map(_MARKDOWN_RULE.fullmatch, filled))


class WorkbookSheet:
    """One sheet of an xlsx or ods file."""

    def __init__(self, path: str, sheet: Worksheet, search: HeaderSearch, log: Log) -> None:
        self.name, self.cells, self.is_hidden = sheet.name, sheet.rows, sheet.hidden
        first_rows = [[cell_text(cell).strip() for cell in cells] for cells in sheet.rows[:_ROWS_BEFORE_HEADER]]
        self.header = _find_header({"": first_rows}, search)
        self._names = first_rows[self.header.row - 1] if self.header else []
        self._path, self._search, self._log = path, search, log
        for first_row, last_row, column, width in sheet.merged:
            if first_row >= (self.header.row if self.header else 0):  # a header or a title is no value of a row
                self._fill_down(first_row, last_row, column)
                if width > 1 and self.header:
                    remark = "a cell that spans several columns, and may be a heading, is read as a value of the first"
                    log.on_line(path, remark, first_row + 1, Level.WARNING)

    def _fill_down(self, first_row: int, last_row: int, column: int) -> None:
        """Copy the value of a merged range to all its rows. The file has it only in the first cell."""
        rows = [cells for cells in self.cells[first_row : last_row + 1] if column < len(cells)]
        for cells in rows[1:]:
            if any(cell != "" for cell in cells):
                cells[column] = rows[0][column]

    def rows_from_header(self) -> Iterator[tuple[int, Sequence[Cell]]]:
        assert self.header
        return islice(enumerate(self.cells, 1), self.header.row - 1, None)

    def as_text(self) -> TextSheet:
        """Return the sheet as TSV, and log an error for each cell that the spreadsheet program has destroyed."""
        lemma_place = next((place for place, name in enumerate(self._names) if self._search.is_lemma_name(name)), None)
        for row, cells in self.rows_from_header() if self.header else enumerate(self.cells, 1):
            for place, cell in enumerate(cells):
                is_error = isinstance(cell, ErrorValue) and cell.text != "#N/A"
                if is_error or (place == lemma_place and not isinstance(cell, str | float)):
                    cause = (
                        f"cell {column_letters(place)}{row}: the spreadsheet has made {quoted(cell_text(cell))} of it"
                    )
                    remedy = "Format it as text, and type it again."
                    self._log.error(DataError(cause, path=self._path, line=row, remedy=remedy))
        is_exact = KEY in self._names  # we wrote it, so any padding is in the lexicon too
        lines = ["\t".join([_as_tsv_cell(cell_text(cell), is_exact) for cell in cells]) for cells in self.cells]
        return TextSheet(Text(self._path, "\n".join(lines)), self._search, self._log)


def read_raw_sheets(
    source: Source,
    search: HeaderSearch,
    log: Log,
    encoding: str | None = None,
    language: str | None = None,
    has_option: bool = True,
) -> list[TextSheet | WorkbookSheet]:
    """Return the sheets that have cells. `has_option` says whether the command has --encoding for this file."""

    def code_pages(data: bytes) -> Sequence[str]:
        # The names of columns and the codes of languages are the same in every code page.
        start = Text("", data[:_SAMPLE_LENGTH].decode("latin-1"))
        stated = [language or "", *TextSheet(start, search, Log()).stated_languages()]
        return code_pages_of(tag for cell in set(stated) for tag in tags_in(cell))

    with rereadable(source) as readable:
        if is_spreadsheet(readable):
            return [WorkbookSheet(name_of(source), sheet, search, log) for sheet in read_sheets(readable) if sheet.rows]
        text = read_text(readable, log, encoding=encoding, legacy=code_pages, exact=True, has_option=has_option)
    return [TextSheet(text, search, log)]


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    return str(cell).removesuffix(" 00:00:00")


def _as_tsv_cell(value: str, is_exact: bool) -> str:
    if is_exact or '"' in value or "\t" in value or "\n" in value or "\r" in value:
        return written_cell(value, "\t", guard=False)
    return in_quotes(value) if value[:1] == "'" else value


class _Candidate(NamedTuple):
    """A row that may be the header. The best candidate is the smallest."""

    is_doubtful: bool
    row: int
    negative_width: int
    separator: str


def _find_header(samples: Mapping[str, list[list[str]]], search: HeaderSearch) -> HeaderPlace | None:
    """`samples` has the first rows, as each possible separator splits them."""
    candidates = [found for separator, rows in samples.items() for found in _candidates(rows, separator, search)]
    if candidates:
        return HeaderPlace(min(candidates).row, min(candidates).separator)
    separator, rows = next(iter(samples.items()))
    first_names = list(filter(None, rows[0])) if rows else []
    if len(first_names) == 1 and search.is_lemma_name(first_names[0]) and any(map(any, rows[1:])):
        return HeaderPlace(1, separator, is_single_column=True)
    return None


def _candidates(rows: list[list[str]], separator: str, search: HeaderSearch) -> Iterator[_Candidate]:
    widths = [sum(map(bool, cells)) for cells in rows]
    for index, cells in enumerate(rows):
        if widths[index] < 2 or not any(map(search.is_lemma_name, cells)):
            continue
        if search.has_numbered_columns and max(widths[:index], default=0) >= widths[index]:
            return  # the rows above are data, and this row only happens to hold such a word
        if _is_value_of_its_column(rows, widths, index, search):
            continue
        # Only `lemma` is certain. `word` and `verb` may also be in a title, or in a row of data.
        is_certain = any(map(is_lemma_column, cells))
        has_table_below = max(filter(None, widths[index + 1 :]), default=2) > 1
        if is_certain or (has_table_below and not any(map(_is_number, cells)) and not _is_data(rows, index, search)):
            is_doubtful = widths[index] < max(widths[index:]) and not is_certain
            yield _Candidate(is_doubtful, index + 1, -widths[index], separator)
            if not is_doubtful:
                return


def _is_value_of_its_column(rows: list[list[str]], widths: list[int], index: int, search: HeaderSearch) -> bool:
    """Whether `lemma` is in a row of data: a row above is as wide, and the word is in other rows of its column too."""
    row = rows[index]
    if max(widths[:index], default=0) < widths[index]:
        return False
    others = [cells for cells in rows if cells != row]
    places = [place for place, cell in enumerate(row) if search.is_lemma_name(cell)]
    if any(is_known_column(cell) and not any(cell in cells for cells in others) for cell in row):
        return False
    is_repeated = all(any(cells[place : place + 1] == [row[place]] for cells in others) for place in places)
    return is_repeated or not any(widths[index + 1 :]) or row in rows[index + 1 : index + 2]


def looks_like_a_header(first: list[str], others: list[list[str]]) -> bool:
    """Whether a first row that names no lemma column is a header all the same.

    It is if it names languages, or if it has a word above a column of numbers or of parts of speech.
    """
    if not others or any(map(_is_number, first)):
        return False
    for place, name in enumerate(first):
        column = [cells[place] for cells in others if place < len(cells) and cells[place]]
        if not column or is_no_value(name) or name.casefold() in MISSING:
            continue
        may_name_tags = is_known_column(name) or " " in name  # a single word may be a tag that we do not know
        if all(map(_is_number, column)) or (may_name_tags and all(map(_is_tag, column))):
            return True
    return len(first) > 1 and all(map(language_by_name, first))


def _is_tag(cell: str) -> bool:
    return cell.casefold() in TAGS or word_class(cell) in PARTS_OF_SPEECH.values()


def _is_number(cell: str) -> bool:
    return number_of(cell.replace(",", ".").replace("\N{MINUS SIGN}", "-")) is not None


def _is_data(rows: list[list[str]], index: int, search: HeaderSearch) -> bool:
    """`house,noun` is no header above other parts of speech. Neither is `verb,N` below rows that have `N` too."""
    row = rows[index]
    other_rows = [cells for cells in rows if any(cells) and cells != row]
    names_are_tags = True
    for place, cell in enumerate(row):
        if search.is_lemma_name(cell):
            column = [cells[place] for cells in other_rows if place < len(cells)]
            tag_count = sum(value.casefold() in TAGS for value in column)
            names_are_tags &= cell.casefold() in TAGS and 2 * tag_count > len(column)
        elif cell and any(cells[place : place + 1] == [cell] for cells in rows[:index] if cells != row):
            return True
    return names_are_tags
