"""Holds the rows of a table on disk until all its columns are known."""

import pickle
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from operator import itemgetter
from typing import IO, TypeAlias

from panacea_lmf.files.spool import RecordFile
from panacea_lmf.formats.tables.columns import column_order
from panacea_lmf.formats.tables.keys import KEY

# XML cannot hold these two characters, so no value has them.
_CELL_END, _ROW_END = "\0", "\1"
_ROWS_IN_A_BATCH = 500
_SIGNS_OF_A_FORMULA = "=+-@"

_Picker: TypeAlias = Callable[[tuple[str, ...]], tuple[str, ...]]


class RowStore:
    """Rows are stored in batches, each laid out as one text under the columns that were known at the time.

    Most tables show all their columns in the first batch, and their batches can then be written almost as they are.
    """

    def __init__(
        self, fixed_columns: Sequence[str], has_keys: bool, in_order: Callable[[list[str]], list[str]] = column_order
    ) -> None:
        self._in_order = in_order
        self._known_columns = dict.fromkeys(fixed_columns)
        self._last_columns = [KEY] if has_keys else []
        self.header = [*in_order(list(self._known_columns)), *self._last_columns]
        self._pickers: dict[tuple[str, ...], _Picker] = {}
        self._batches: list[tuple[list[str], int]] = []
        """For each batch, its header and its position in the file."""
        self._file = RecordFile()
        self.waiting: list[tuple[tuple[str, ...], tuple[str, ...]]] = []
        """The caller appends the columns of a row, and its values followed by its key, its language and empty text."""

    def flush(self, is_last: bool = False) -> None:
        """Store the waiting rows, if there are enough of them."""
        if len(self.waiting) < (1 if is_last else _ROWS_IN_A_BATCH):
            return
        pickers = self._pickers
        try:
            lines = [_CELL_END.join(pickers[columns](values)) for columns, values in self.waiting]
        except KeyError:
            self._learn(dict.fromkeys(columns for columns, _ in self.waiting))
            lines = [_CELL_END.join(pickers[columns](values)) for columns, values in self.waiting]
        position = self._file.append(_ROW_END.join(lines).encode(errors="surrogatepass"))
        self._batches.append((self.header, position))
        self.waiting.clear()

    def _learn(self, layouts: Collection[tuple[str, ...]]) -> None:
        column_count = len(self._known_columns)
        for columns in layouts:
            self._known_columns.update(dict.fromkeys(columns))
        if len(self._known_columns) > column_count:
            self.header = [*self._in_order(list(self._known_columns)), *self._last_columns]
            self._pickers.clear()
        for columns in layouts:
            if columns not in self._pickers:
                places = {KEY: -3, "languageID": -2} | {name: place for place, name in reversed([*enumerate(columns)])}
                self._pickers[columns] = itemgetter(*[places.get(name, -1) for name in self.header])

    def save(self, file: IO[bytes]) -> None:
        """Write all the rows to a file, from which a store in another process can `load` them."""
        file.seek(0)
        pickle.dump((tuple(self._known_columns), len(self._batches)), file)
        for header, position in self._batches:
            pickle.dump((header, self._file.read(position)), file)
        file.flush()

    def load(self, file: IO[bytes]) -> None:
        """Append the rows that another store has saved."""
        file.seek(0)
        columns, batch_count = pickle.load(file)
        self._learn([columns])
        for _ in range(batch_count):
            header, data = pickle.load(file)
            self._batches.append((self.header if header == self.header else header, self._file.append(data)))

    def batches(self) -> Iterator[str]:
        """Return the text of each batch, under the final header."""
        for header, position in self._batches:
            text = self._file.read(position).decode(errors="surrogatepass")
            if header is not self.header:
                places = {name: place for place, name in enumerate(header)}
                pick = itemgetter(*[places.get(name, -1) for name in self.header])
                text = _ROW_END.join([_CELL_END.join(pick([*cells, ""])) for cells in rows_in(text)])
            yield text


def rows_in(batch: str) -> list[list[str]]:
    return [line.split(_CELL_END) for line in batch.split(_ROW_END)]


def as_plain_text(batch: str, separator: str, line_end: str, guard: bool) -> str | None:
    """Return the batch as delimited text, or None if any cell may need quotes or a guard against formulas."""
    if '"' in batch or separator in batch:
        return None
    quoted_cells = f'"{batch}"'.replace(_CELL_END, '"').replace(_ROW_END, '"')
    risky_starts = " '" + (_SIGNS_OF_A_FORMULA if guard else "")
    if not quoted_cells.isprintable() or ' "' in quoted_cells or not unicodedata.is_normalized("NFC", quoted_cells):
        return None
    if any(sign in batch and f'"{sign}' in quoted_cells for sign in risky_starts):
        return None
    return batch.replace(_CELL_END, separator).replace(_ROW_END, line_end) + line_end
