"""Reads a list of lemmas."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import name_of
from panacea_lmf.files.text import tidied
from panacea_lmf.formats.tables.sheet_reader import (
    HeaderSearch,
    TextSheet,
    WorkbookSheet,
    cell_text,
    is_lemma_column,
    read_raw_sheets,
)
from panacea_lmf.lexicon.features import normal
from panacea_lmf.log import Log

Lemmas: TypeAlias = str | os.PathLike[str] | Iterable[str]
"""The lemmas themselves, or the name of a file that has them."""


def read_lemmas(given: Lemmas, log: Log) -> dict[str, None]:
    """Return the lemmas in order. A file has one on each line, before any tab, or is a table with a `lemma` column."""
    if not isinstance(given, str | os.PathLike):
        return dict.fromkeys(filter(None, map(normal, given)))
    sheets = read_raw_sheets(given, HeaderSearch(), log, has_option=False)
    cells = _lemma_cells(sheets[0]) if sheets else []
    log.raise_errors()
    lemmas = dict.fromkeys(filter(None, map(normal, cells)))
    if not lemmas:
        raise DataError("the list has no lemmas", path=name_of(given), remedy="Write one to a line.")
    return lemmas


def _lemma_cells(sheet: TextSheet | WorkbookSheet) -> list[str]:
    # A lone `lemma`, or one beside its frequency, may be a word of the list. If it is not, that costs only a note.
    if sheet.header and not sheet.header.is_single_column:
        header, *rows = ([*map(cell_text, cells)] for _, cells in sheet.rows_from_header())
        if not any(map(str.isdigit, header)):
            place = next(place for place, name in enumerate(header) if is_lemma_column(name))
            return [row[place].strip() for row in rows if place < len(row)]
    if isinstance(sheet, WorkbookSheet):
        return [cell_text(cells[0]) for cells in sheet.cells]
    return [_unquoted(line.strip().partition("\t")[0].strip()) for line in tidied(sheet.text).content.split("\n")]


def _unquoted(cell: str) -> str:
    """Remove the quotes that a spreadsheet adds when it saves one column."""
    return cell[1:-1].replace('""', '"') if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell
