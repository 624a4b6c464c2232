"""A list that may be too long for memory."""

import marshal
import pickle
import tempfile
import weakref
from collections.abc import Iterator
from typing import IO, Generic, TypeVar

from panacea_lmf.files.output import unwritable

_Item = TypeVar("_Item")
_BATCH = 500
_LARGE_TEXT = 1 << 13


class Spool(Generic[_Item]):
    """Append, then iterate. Full batches wait in a nameless temporary file that only we can reach."""

    def __init__(self) -> None:
        self._batch: list[_Item] = []
        self._file: IO[bytes] | None = None
        self._sizes: list[int] = []

    def append(self, item: _Item) -> None:
        self._batch.append(item)
        if len(self._batch) >= _BATCH or (isinstance(item, str) and len(item) > _LARGE_TEXT):
            self._store()

    def __iter__(self) -> Iterator[_Item]:
        for batch in self._batches():
            yield from batch

    def joined(self: "Spool[str]") -> Iterator[str]:
        """The text in large pieces."""
        return map("".join, self._batches())

    def _store(self) -> None:
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (closed with the spool)
                weakref.finalize(self, self._file.close)
            data = memoryview(_packed(self._batch))
            self._sizes.append(len(data))
            while data:
                data = data[self._file.write(data) :]
        except OSError as error:
            raise unwritable(tempfile.gettempdir(), error) from error
        self._batch = []

    def _batches(self) -> Iterator[list[_Item]]:
        if self._file is not None:
            self._file.seek(0)
            for size in self._sizes:
                data = self._file.read(size)
                yield pickle.loads(data) if data.startswith(pickle.PROTO) else marshal.loads(data)
        yield self._batch


def _packed(batch: list[_Item]) -> bytes:
    """marshal is twice as quick, but takes plain data only."""
    try:
        return marshal.dumps(batch)
    except ValueError:
        return pickle.dumps(batch, pickle.HIGHEST_PROTOCOL)
