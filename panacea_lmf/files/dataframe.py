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
    """Give the header, and then the rows. An index is data if it has a name and text, as after `set_index("lemma")`."""
    names = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if names := [name for name in names if not _has_integers(frame.index.get_level_values(name))]:
        frame = frame.reset_index(level=names)
    # `reset_index` puts the old row numbers before the first column.
    while len(frame.columns) and frame.columns[0] in ("index", "level_0") and _has_integers(frame.iloc[:, 0]):
        frame = frame.iloc[:, 1:]
    yield [str(name) for name in frame.columns]
    # Going by rows would widen a float32, and so give it digits that it never had.
    columns = [zip(column.array, column.isna(), strict=True) for _, column in frame.items()]
    for row in zip(*columns, strict=True):
        yield ["" if is_missing else _cell(value) for value, is_missing in row]


def _has_integers(column: Any) -> bool:
    return column.dtype.kind in "iu"


def _cell(value: object) -> Cell:
    if isinstance(value, str | datetime.date):
        return value
    if str(value) in ("True", "False"):  # NumPy has its own type for these
        return bool(value)
    if isinstance(value, Integral):
        return str(int(value))  # a float would round a long count
    return float(str(value)) if isinstance(value, Real) else str(value)
