"""Reads a list of lemmas."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Rows
from panacea_lmf.files.source import name_of, rereadable
from panacea_lmf.files.spreadsheet import is_spreadsheet, read_sheets
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.lexicon.features import normal

Lemmas: TypeAlias = str | os.PathLike[str] | Iterable[str]
"""The lemmas themselves, or the name of a file that has them."""
_TITLES = 30  # how far down a header may stand


def read_lemmas(given: Lemmas, notices: list[str]) -> dict[str, None]:
    """A file has one to a line, before any tab; or is a table with a `lemma` column."""
    if not isinstance(given, str | os.PathLike):
        return dict.fromkeys(filter(None, map(normal, given)))
    with rereadable(given) as source:
        if is_spreadsheet(source):
            sheets = read_sheets(source)
            rows = [[_typed(cell) for cell in row] for row in (sheets[0].rows if sheets else ())]
        else:
            text = read_text(source, has_option=False)
            notices += text.notices
            rows = _rows_in(text)
    rows = [row for row in rows if any(row)]
    # A lone `lemma` may be a header or a word. Taken as a word, it costs at most a notice.
    headers = [(at, place) for at, row in enumerate(rows[:_TITLES]) if (place := _lemma_column(row)) is not None]
    start, place = (headers[0][0] + 1, headers[0][1]) if headers else (0, 0)
    lemmas = dict.fromkeys(filter(None, (normal(row[place]) for row in rows[start:] if len(row) > place)))
    if not lemmas:
        raise DataError("the list has no lemmas", path=name_of(given), remedy="Write one to a line.")
    return lemmas


def _lemma_column(row: list[str]) -> int | None:
    names = [cell.strip(' "').casefold() for cell in row]
    return names.index("lemma") if len(names) > 1 and "lemma" in names and not any(map(str.isdigit, names)) else None


def _typed(cell: object) -> str:
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _rows_in(text: Text) -> list[list[str]]:
    lines = text.content.split("\n")
    for separator in "\t,;":
        if any(_lemma_column(line.split(separator)) is not None for line in lines[:_TITLES]):
            return [cells for _, cells in Rows(text, separator, guarded=separator != "\t")]
    return [[_unquoted(line.strip().partition("\t")[0].strip())] for line in lines]


def _unquoted(cell: str) -> str:
    """As a spreadsheet saves a column."""
    return cell[1:-1].replace('""', '"') if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell
