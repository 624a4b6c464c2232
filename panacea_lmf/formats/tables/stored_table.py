"""A table whose rows are all made, and which can be written as TSV or CSV."""

from collections.abc import Iterator, Sequence
from functools import partial

from panacea_lmf.files.delimited import Remembered, in_quotes, written_cell
from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.row_store import RowStore, as_plain_text, rows_in
from panacea_lmf.formats.tables.tracking.row_keys import CHECKSUM_PLACEHOLDER


class StoredTable:
    def __init__(self, store: RowStore, row_count: int, checksum: str) -> None:
        """The `checksum` is empty if the table has no keys."""
        self._store, self._checksum = store, checksum
        self.row_count, self.header = row_count, store.header
        self.shared_parts: Sequence[tuple[str, ...]] = ()
        self._changes_rows = False

    def write(self, target: Target, separator: str, guard: bool) -> None:
        write_pieces(target, self._text(separator, guard))

    def _text(self, separator: str, guard: bool) -> Iterator[str]:
        cell = Remembered(partial(written_cell, separator=separator, guard=guard)).__getitem__
        # A spreadsheet needs the mark to read UTF-8. A name is quoted where reading would tidy it.
        start, end = ("\ufeff", "\r\n") if guard else ("", "\n")
        names = [
            cell(name) if parse_column(name) == parse_column(name, exact=False) else _quoted_once(cell(name))
            for name in self.header
        ]
        yield start + separator.join(names) + end
        for batch in self._batches():
            if not self._changes_rows and (text := as_plain_text(batch, separator, end, guard)):
                yield text
                continue
            for row in self._finished(rows_in(batch)):
                cells = list(map(cell, row))
                if guard and cells[0][:1] == "-":
                    cells[0] = written_cell(row[0], separator, guard, is_text=True)
                yield separator.join(cells) + end

    def rows(self) -> Iterator[list[str]]:
        """Return the plain cells under `header`."""
        for batch in self._batches():
            yield from self._finished(rows_in(batch))

    def _batches(self) -> Iterator[str]:
        for batch in self._store.batches():
            yield batch.replace(CHECKSUM_PLACEHOLDER, self._checksum) if self._checksum else batch

    def _finished(self, rows: list[list[str]]) -> list[list[str]]:
        """A table that sets `_changes_rows` completes its stored rows here."""
        return rows


def _quoted_once(cell: str) -> str:
    return cell if cell.startswith('"') else in_quotes(cell)
