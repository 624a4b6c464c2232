"""What a row says, in a form that does not depend on which of its numbered columns are left empty."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.rows import Row
from panacea_lmf.formats.tables.specs import column_of


class RowFact(NamedTuple):
    feature: Column
    """The column, without its `#2`."""
    value: str


def cells_by_column(row: Row, table: str) -> dict[Column, str]:
    return {column_of(name, table): value for name, value in zip(row[0], row[1], strict=True)}


def row_facts(cells: Mapping[Column, str]) -> list[RowFact]:
    """Return the filled cells in the order of their columns. If `arg1` is empty, `arg2` counts as the first."""
    filled = sorted(column for column, value in cells.items() if value)
    rank_columns = [column for column in filled if (column.scope, column.name) == ("component", "rank")]
    if _only_count([cells[column] for column in rank_columns]):
        filled = [column for column in filled if column not in rank_columns]
    numbers = sorted({0, *(column.number for column in filled)})
    return [RowFact(column._replace(number=numbers.index(column.number), repeat=1), cells[column]) for column in filled]


def _only_count(ranks: list[str]) -> bool:
    """Return whether the ranks of components say no more than their order. They are then renumbered after an edit."""
    if not all(rank.isdecimal() for rank in ranks):
        return False
    return all(int(first) < int(second) for first, second in pairwise(ranks))
