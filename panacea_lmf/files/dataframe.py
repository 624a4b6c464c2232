"""Reads a pandas DataFrame as rows of cells, without importing pandas."""

import datetime
from collections.abc import Iterator
from numbers import Integral, Real
from typing import Any, Protocol, runtime_checkable

from panacea_lmf.files.spreadsheet import Cell


@runtime_checkable
class DataFrame(Protocol):
    def itertuples(self, *args: Any, **kwargs: Any) -> Any: ...


def rows_of_dataframe(frame: Any) -> Iterator[list[Cell]]:
    """Give the header, and then the rows. An index is data only if it has a name, as after `set_index("lemma")`."""
    if named := [name for name in frame.index.names if name is not None and name not in frame.columns]:
        frame = frame.reset_index(level=named)
    yield [str(name) for name in frame.columns]
    rows, gaps = frame.itertuples(index=False, name=None), frame.isna().itertuples(index=False, name=None)
    for row, are_missing in zip(rows, gaps, strict=True):
        yield ["" if is_missing else _cell(value) for value, is_missing in zip(row, are_missing, strict=True)]


def _cell(value: object) -> Cell:
    if isinstance(value, str | bool | datetime.date):
        return value
    if isinstance(value, Integral):
        return str(int(value))  # a float would round a long count
    return float(str(value)) if isinstance(value, Real) else str(value)
