"""Tells from its content whether a file is a table or the output of an acquisition tool, and reads it."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text, tidied
from panacea_lmf.formats.acquired import ngrams, verb_frames
from panacea_lmf.formats.tables.columns import folded
from panacea_lmf.formats.tables.conventions import USUAL_NAMES
from panacea_lmf.formats.tables.options import INPUT_FORMATS, ImportOptions
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.sheet_reader import (
    SEPARATORS,
    HeaderPlace,
    HeaderSearch,
    Layout,
    TextSheet,
    WorkbookSheet,
    is_lemma_column,
    looks_like_a_header,
    read_raw_sheets,
)
from panacea_lmf.formats.tables.synset_rows import synset_table_with
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import listed, quoted


class NoTableError(DataError):
    """Nothing in the file says that it was meant as a table."""


def read_table(source: Source, options: ImportOptions, log: Log) -> Sheet:
    if options.from_format not in (None, *INPUT_FORMATS):
        cause = f"there is no format '{options.from_format}' to read"
        raise UsageError(cause, remedy=f"Use {listed(INPUT_FORMATS, 'or')}.")
    has_numbered_columns = any(theirs.isdecimal() and _means_lemma(ours) for theirs, ours in options.columns.items())
    search = HeaderSearch(partial(_is_lemma_name, options.columns), has_numbered_columns)
    sheets = read_raw_sheets(source, search, log, options.encoding, options.language)
    chosen = _chosen_sheet(name_of(source), sheets, options.kind, log)
    sheet = chosen.as_text() if isinstance(chosen, WorkbookSheet) else chosen
    layout = _layout_of(sheet, options, log)
    return Sheet(sheet.text, layout, options.columns, log, sheet is not chosen, options.is_for_several)


def _chosen_sheet(
    path: str, sheets: list[TextSheet | WorkbookSheet], wanted: str | None, log: Log
) -> TextSheet | WorkbookSheet:
    """Return the first visible sheet that has a header, unless another has the wanted name."""
    visible = [sheet for sheet in sheets if not sheet.is_hidden]
    if not visible:
        raise DataError("the workbook has no cells", path=path, remedy="Check that it was saved.")
    if len(visible) == 1:
        return visible[0]
    chosen = min(visible, key=lambda sheet: (not sheet.header, not sheet.header or sheet.name != wanted))
    others = [quoted(sheet.name) for sheet in visible if sheet is not chosen]
    skips_words = any(sheet.header for sheet in visible if sheet is not chosen)
    log.add(
        Level.WARNING if skips_words else Level.NOTE,
        f"{path}: read the sheet {quoted(chosen.name)}, and not {listed(others, 'or')}",
    )
    return chosen


def _layout_of(sheet: TextSheet, options: ImportOptions, log: Log) -> Layout:
    input_format, text = options.from_format, sheet.text
    if input_format == "nsp" or (input_format is None and ngrams.is_nsp(tidied(sheet.start))):
        return ngrams.read_nsp(tidied(text), options.columns, log)
    if input_format in (None, "table", "mwetoolkit"):
        # The first verb of a file in blocks may be a word such as `verb`.
        if sheet.header and not (sheet.header.is_single_column and verb_frames.is_blocks(tidied(sheet.start))):
            return _with_header(sheet, options, log)
        if any(map(str.isdecimal, options.columns)):
            return _by_numbers(sheet, options, log)
        input_format = None if input_format else verb_frames.format_of(tidied(sheet.start))
    if input_format is None and (table := synset_table_with(_first_rows(sheet)[1][0])):
        cause = f"this is a {table} table, which has no words, so it cannot be read as a lexicon"
        remedy = f"Put its edits into the lexicon that it came from: `panacea-lmf apply LEXICON {text.name} -o OUT`."
        raise DataError(cause, path=text.name, line=1, remedy=remedy)
    if input_format is None:
        cause = "this is neither a lexicon nor a table whose header has a 'lemma' column"
        if len(names := [quoted(name, 30) for name in _first_rows(sheet)[1][0] if name]) > 1:
            cause += f"; its first row has {listed(names, most=12)}"
        remedy = (
            "Begin a table with a row of names, separated by tabs, commas or semicolons. If it calls the lemma"
            f" otherwise, say --column THEIRS=lemma. If it has no header, say --column 1=lemma."
            f" Name a tool's format with --from {'|'.join(INPUT_FORMATS[1:])}."
        )
        raise NoTableError(cause, path=text.name, line=1, remedy=remedy)
    if input_format == "verb-blocks":
        return verb_frames.read_blocks(tidied(text), log)
    return verb_frames.read_lines(tidied(text), log)


def _with_header(sheet: TextSheet, options: ImportOptions, log: Log) -> Layout:
    layout = sheet.layout(options.spreadsheet_safe)
    if options.from_format != "table" and ngrams.is_mwetoolkit(layout.header):
        if re.search(r"^id\tngram\tpos\t", sheet.start.content, re.MULTILINE):
            layout.rows = _Unquoted(tidied(sheet.text))
        ngrams.as_mwetoolkit(layout, sheet.text.name, log)
    elif options.from_format == "mwetoolkit":
        cause = "the header does not begin with id, ngram and pos, as mwetoolkit's does"
        raise DataError(cause, path=sheet.text.name, line=layout.header_line, remedy="Leave out --from.")
    return layout


def _first_rows(sheet: TextSheet) -> tuple[str, list[list[str]]]:
    """Return the separator of a file in which no header was found, and at least one of its first rows."""
    first_line = sheet.start.content.lstrip().partition("\n")[0]
    separator = next((sign for sign in SEPARATORS if sign in first_line), "\t")
    rows = Rows(sheet.start, separator, guarded=False, on_fault=lambda _: None)
    return separator, [cells for _, cells in islice(rows, 30) if any(cells)] or [[]]


def _by_numbers(sheet: TextSheet, options: ImportOptions, log: Log) -> Layout:
    """The user has named columns by their numbers. The file may have a header all the same."""
    text, (separator, first_rows) = sheet.text, _first_rows(sheet)
    if looks_like_a_header(first_rows[0], first_rows[1:]):
        blank_lines = text.content[: len(text.content) - len(text.content.lstrip())].count("\n")
        sheet.header = HeaderPlace(blank_lines + 1, separator)
        log.warn(f"{text.name}:{blank_lines + 1}: this line does not look like the rows below it, so it is the header")
        return sheet.layout(options.spreadsheet_safe)
    rows = Rows(text, separator, separator != "\t", on_fault=log.error)
    has_open_quote = text.content.lstrip().partition("\n")[0].count('"') % 2
    rows.width = 1 if has_open_quote else len(first_rows[0])
    log.note(f"{text.name}: there is no header, so the first line is read as a row like the others")
    return Layout("table", [str(number + 1) for number in range(rows.width)], rows, separator)


class _Unquoted:
    """The rows of a program that never quotes a cell, so that a quote is a character like any other."""

    def __init__(self, text: Text) -> None:
        self._lines = text.content.split("\n")

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return ((line, list(map(str.strip, row.split("\t")))) for line, row in enumerate(self._lines, 1))


def _is_lemma_name(given_names: Mapping[str, str], cell: str) -> bool:
    name = folded(unicodedata.normalize("NFC", cell))
    for theirs, ours in given_names.items():
        if folded(theirs) == name and not name.isdecimal():
            return _means_lemma(ours)
    return _means_lemma(unicodedata.normalize("NFC", cell))


def _means_lemma(name: str) -> bool:
    return folded(name) in USUAL_NAMES["lemma"] or is_lemma_column(name)
