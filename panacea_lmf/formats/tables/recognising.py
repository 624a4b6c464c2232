"""Tells from its content how a table is laid out."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.source import Source
from panacea_lmf.files.spreadsheet import is_spreadsheet
from panacea_lmf.files.text import Text, read_text, tidied
from panacea_lmf.formats.acquired import ngrams, verb_frames
from panacea_lmf.formats.tables.columns import LEMMA, folded, parse_column
from panacea_lmf.formats.tables.conventions import TAGS, USUAL_NAMES
from panacea_lmf.formats.tables.importing.faults import Faults
from panacea_lmf.formats.tables.importing.workbooks import workbook_text
from panacea_lmf.formats.tables.layout import FORMATS, Layout, Reading
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.wording import counted, listed

_ROWS_BEFORE_HEADER = 30
_SEPARATORS = "\t;,|"


class NoTableError(DataError):
    """Nothing in the file says that it was meant as a table."""


def text_of(source: Source, encoding: str | None, reading: Reading, faults: Faults) -> Text:
    if is_spreadsheet(source):
        return workbook_text(source, partial(_names_lemma, reading), reading.sheet, faults)
    return read_text(source, encoding=encoding, exact=True)


def layout_of(text: Text, reading: Reading, spreadsheet_safe: bool, faults: Faults) -> Layout:
    kind = reading.format
    if kind not in (None, *FORMATS):
        raise UsageError(f"there is no format '{kind}' to read", remedy=f"Use {listed(FORMATS, 'or')}.")
    start = replace(text, content=text.content[: 1 << 20])
    if kind == "nsp" or (kind is None and ngrams.is_nsp(tidied(start))):
        return ngrams.read_nsp(tidied(text), reading.columns, faults)
    if kind in (None, "table", "mwetoolkit"):
        if found := _find_header(start, reading):
            layout = _headed(text, *found, spreadsheet_safe, faults)
            if kind != "table" and ngrams.is_mwetoolkit(layout.header):
                if re.search(r"^id\tngram\tpos\t", start.content, re.MULTILINE):
                    layout.rows = _Unquoted(tidied(text))
                ngrams.as_mwetoolkit(layout, text.name)
            elif kind == "mwetoolkit":
                cause = "the header does not begin with id, ngram and pos, as mwetoolkit's does"
                raise DataError(cause, path=text.name, line=layout.header_line, remedy="Leave out --from.")
            return layout
        if any(map(str.isdecimal, reading.columns)):
            return _headless(text, faults)
        kind = None if kind else verb_frames.format_of(tidied(start))
    if kind is None:
        cause = "this is neither a lexicon nor a table whose header has a 'lemma' column"
        remedy = (
            "Begin a table with a row of names, parted by tabs, commas or semicolons. If it calls the lemma"
            f" otherwise, say --column THEIRS=lemma. If it has no header, say --column 1=lemma."
            f" Name a tool's format with --from {'|'.join(FORMATS[1:])}."
        )
        raise NoTableError(cause, path=text.name, line=1, remedy=remedy)
    return (verb_frames.read_blocks if kind == "verb-blocks" else verb_frames.read_lines)(tidied(text), faults)


class _Unquoted:
    """The rows of a program that never quotes a cell, so that a quote is a character like any other."""

    def __init__(self, text: Text) -> None:
        self._lines = text.content.split("\n")

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return ((line, list(map(str.strip, row.split("\t")))) for line, row in enumerate(self._lines, 1))


def _names_lemma(reading: Reading, cell: str) -> bool:
    name = folded(unicodedata.normalize("NFC", cell))
    for theirs, ours in reading.columns.items():
        if folded(theirs) == name and not name.isdecimal():
            return folded(ours) in USUAL_NAMES["lemma"] or parse_column(ours, exact=False) == LEMMA
    return name in USUAL_NAMES["lemma"] or parse_column(cell.strip(), exact=False) == LEMMA


def _find_header(start: Text, reading: Reading) -> tuple[str, int] | None:
    """The separator, and the number of the first row that names a column of lemmas."""
    found = []
    is_numbered = any(theirs.isdecimal() and _names_lemma(Reading(), ours) for theirs, ours in reading.columns.items())
    for separator in _SEPARATORS:
        rows = [
            cells for _, cells in islice(Rows(start, separator, False, on_fault=lambda _: None), _ROWS_BEFORE_HEADER)
        ]
        widths = [sum(map(bool, cells)) for cells in rows]
        for row, cells in enumerate(rows):
            if widths[row] > 1 and any(_names_lemma(reading, cell) for cell in cells):
                is_ours = any(parse_column(cell.strip(), exact=False) == LEMMA for cell in cells)
                # `word` and `verb` may as well stand in a title, or in a row of data.
                below = [width for width in widths[row + 1 :] if width]
                is_fit = max(below, default=2) > 1 and not any(map(_is_number, cells))
                if is_numbered and max(widths[:row], default=0) >= widths[row]:
                    break  # the rows above are data, and this one only happens to hold such a word
                if is_ours or (is_fit and not _is_data(rows, row, reading)):
                    found.append((widths[row] < max(widths[row:]) and not is_ours, row + 1, -widths[row], separator))
                    if not found[-1][0]:
                        break
    if found:
        return min(found)[3], min(found)[1]
    first, _, rest = start.content.replace("\r", "\n").partition("\n")
    is_list = _names_lemma(reading, first.strip('" ')) and not verb_frames.is_blocks(tidied(start))
    return ("\t", 1) if is_list and rest.strip() else None


def _is_number(cell: str) -> bool:
    return number_of(cell.replace(",", ".").replace("\N{MINUS SIGN}", "-")) is not None


def _is_data(rows: list[list[str]], row: int, reading: Reading) -> bool:
    """`house,noun` is no header over other parts of speech, nor `verb,N` amid rows that have `N` too."""
    others = [cells for cells in rows if any(cells) and cells != rows[row]]
    naming, recurs = [], False
    for place, cell in enumerate(rows[row]):
        column = [cells[place] for cells in others if place < len(cells)]
        if _names_lemma(reading, cell):
            naming.append(cell.casefold() in TAGS and 2 * sum(own.casefold() in TAGS for own in column) > len(column))
        elif cell:
            recurs |= any(cells[place : place + 1] == [cell] for cells in rows[:row] if cells != rows[row])
    return all(naming) or recurs


def _headed(text: Text, separator: str, header_row: int, spreadsheet_safe: bool, faults: Faults) -> Layout:
    guarded = spreadsheet_safe or text.has_mark or separator != "\t"
    rows = Rows(text, separator, guarded, on_fault=lambda _: None)
    remaining = iter(rows)
    titles = [str(line) for line, cells in islice(remaining, header_row - 1) if any(cells)]
    rows.quoted_places = []
    line, header = next(remaining)
    exact = rows.quoted_places
    named = [place for place, name in enumerate(header) if name]
    if set(named) <= set(exact) or any(parse_column(header[place].strip(), exact=False) == LEMMA for place in exact):
        # A program that quotes every cell means nothing by it.
        rows.quotes_are_exact, exact, header = False, [], [name.strip() for name in header]
        first = [cells for _, cells in islice(remaining, 5) if any(cells)]
        if first and 0 in rows.quoted_places and all(len(c) == len(header) + 1 and c[0].isdecimal() for c in first):
            header = ["", *header]  # R numbers the rows, and gives that column no place in the header
    rows.width = len(header)
    rows.on_fault = lambda fault: faults.add(fault) if (fault.line or 0) > line else None
    where = f"line{'s' * (len(titles) > 1)} {listed(titles, most=5)}"
    notices = [f"{text.name}: skipped {counted(len(titles), 'row')} above the header: {where}"] if titles else []
    return Layout("table", header, rows, separator, header_row, line, exact, notices=notices)


def _headless(text: Text, faults: Faults) -> Layout:
    first = text.content.lstrip().partition("\n")[0]
    separator = next((sign for sign in _SEPARATORS if sign in first), "\t")
    rows = Rows(text, separator, separator != "\t", on_fault=faults.add)
    rows.width = next(len(cells) for _, cells in rows if any(cells)) if first.count('"') % 2 == 0 else 1
    notices = [f"{text.name}: there is no header, so the first line is read as a row like the others"]
    return Layout("table", [str(number + 1) for number in range(rows.width)], rows, separator, notices=notices)
