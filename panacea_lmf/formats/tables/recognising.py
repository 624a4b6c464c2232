"""Tells from its content whether a file is a table or the output of an acquisition tool, and reads it."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import partial

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text, tidied
from panacea_lmf.formats.acquired import ngrams, verb_frames
from panacea_lmf.formats.tables.columns import folded
from panacea_lmf.formats.tables.conventions import USUAL_NAMES
from panacea_lmf.formats.tables.options import INPUT_FORMATS, TableOptions
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.sheet_reader import (
    SEPARATORS,
    HeaderSearch,
    Layout,
    TextSheet,
    WorkbookSheet,
    is_lemma_column,
    read_raw_sheets,
)
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import listed, quoted


class NoTableError(DataError):
    """Nothing in the file says that it was meant as a table."""


def read_table(source: Source, options: TableOptions, log: Log) -> Sheet:
    if options.format not in (None, *INPUT_FORMATS):
        cause = f"there is no format '{options.format}' to read"
        raise UsageError(cause, remedy=f"Use {listed(INPUT_FORMATS, 'or')}.")
    has_numbered_columns = any(theirs.isdecimal() and _means_lemma(ours) for theirs, ours in options.columns.items())
    search = HeaderSearch(partial(_is_lemma_name, options.columns), has_numbered_columns)
    chosen = _chosen_sheet(name_of(source), read_raw_sheets(source, search, log, options.encoding), options.kind, log)
    sheet = chosen.as_text() if isinstance(chosen, WorkbookSheet) else chosen
    layout = _layout_of(sheet, options, log)
    return Sheet(sheet.text, layout, options.columns, log, is_workbook=sheet is not chosen)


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


def _layout_of(sheet: TextSheet, options: TableOptions, log: Log) -> Layout:
    input_format, text = options.format, sheet.text
    if input_format == "nsp" or (input_format is None and ngrams.is_nsp(tidied(sheet.start))):
        return ngrams.read_nsp(tidied(text), options.columns, log)
    if input_format in (None, "table", "mwetoolkit"):
        # The first verb of a file in blocks may be a word such as `verb`.
        if sheet.header and not (sheet.header.is_single_column and verb_frames.is_blocks(tidied(sheet.start))):
            return _with_header(sheet, options, log)
        if any(map(str.isdecimal, options.columns)):
            return _without_header(text, log)
        input_format = None if input_format else verb_frames.format_of(tidied(sheet.start))
    if input_format is None:
        cause = "this is neither a lexicon nor a table whose header has a 'lemma' column"
        remedy = (
            "Begin a table with a row of names, separated by tabs, commas or semicolons. If it calls the lemma"
            f" otherwise, say --column THEIRS=lemma. If it has no header, say --column 1=lemma."
            f" Name a tool's format with --from {'|'.join(INPUT_FORMATS[1:])}."
        )
        raise NoTableError(cause, path=text.name, line=1, remedy=remedy)
    if input_format == "verb-blocks":
        return verb_frames.read_blocks(tidied(text), log)
    return verb_frames.read_lines(tidied(text), log)


def _with_header(sheet: TextSheet, options: TableOptions, log: Log) -> Layout:
    layout = sheet.layout(options.spreadsheet_safe)
    if options.format != "table" and ngrams.is_mwetoolkit(layout.header):
        if re.search(r"^id\tngram\tpos\t", sheet.start.content, re.MULTILINE):
            layout.rows = _Unquoted(tidied(sheet.text))
        ngrams.as_mwetoolkit(layout, sheet.text.name, log)
    elif options.format == "mwetoolkit":
        cause = "the header does not begin with id, ngram and pos, as mwetoolkit's does"
        raise DataError(cause, path=sheet.text.name, line=layout.header_line, remedy="Leave out --from.")
    return layout


def _without_header(text: Text, log: Log) -> Layout:
    first_line = text.content.lstrip().partition("\n")[0]
    separator = next((sign for sign in SEPARATORS if sign in first_line), "\t")
    rows = Rows(text, separator, separator != "\t", on_fault=log.error)
    rows.width = next(len(cells) for _, cells in rows if any(cells)) if first_line.count('"') % 2 == 0 else 1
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
