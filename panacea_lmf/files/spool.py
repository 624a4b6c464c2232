"""Temporary storage for more data than memory should hold."""

import marshal
import os
import pickle
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from typing import IO, Generic, TypeVar

from panacea_lmf.files.output import unwritable

_Item = TypeVar("_Item")

_BATCH = 500
_LARGE_TEXT = 1 << 13
_BUFFER_SIZE = 1 << 18
_LENGTH_SIZE = 8


class RecordFile:
    """Byte strings that are read back by their position. All but the latest wait in a nameless temporary file."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._size_on_disk = 0
        self._buffer = bytearray()

    def append(self, record: bytes) -> int:
        """Add a record, and return its position."""
        position = self._size_on_disk + len(self._buffer)
        self._buffer += len(record).to_bytes(_LENGTH_SIZE)
        self._buffer += record
        if len(self._buffer) > _BUFFER_SIZE:
            self._flush()
        return position

    def read(self, position: int) -> bytes:
        if self._file is None or position >= self._size_on_disk:
            start = position - self._size_on_disk + _LENGTH_SIZE
            length = int.from_bytes(self._buffer[start - _LENGTH_SIZE : start])
            return bytes(self._buffer[start : start + length])
        if hasattr(os, "pread"):  # a second process may read this file too, and would move a shared position
            length = int.from_bytes(os.pread(self._file.fileno(), _LENGTH_SIZE, position))
            return os.pread(self._file.fileno(), length, position + _LENGTH_SIZE)
        self._file.seek(position)
        return self._file.read(int.from_bytes(self._file.read(_LENGTH_SIZE)))

    def _flush(self) -> None:
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115 (closed with this object)
                weakref.finalize(self, _close_quietly, self._file)
            self._file.seek(self._size_on_disk)
            self._file.write(self._buffer)
            self._file.flush()
        except OSError as error:
            raise unwritable(tempfile.gettempdir(), error) from error
        self._size_on_disk += len(self._buffer)
        self._buffer.clear()


def _close_quietly(file: IO[bytes]) -> None:
    with suppress(OSError):  # a full disk has already been reported
        file.close()


class Spool(Generic[_Item]):
    """A list that is appended to and then iterated over, any number of times."""

    def __init__(self) -> None:
        self._batch: list[_Item] = []
        self._records = RecordFile()
        self._positions: list[int] = []

    def append(self, item: _Item) -> None:
        self._batch.append(item)
        if len(self._batch) >= _BATCH or (isinstance(item, str) and len(item) > _LARGE_TEXT):
            self._positions.append(self._records.append(_packed(self._batch)))
            self._batch = []

    def __iter__(self) -> Iterator[_Item]:
        return chain.from_iterable(self._batches())

    def joined(self: "Spool[str]") -> Iterator[str]:
        """Return the text in large pieces."""
        return map("".join, self._batches())

    def _batches(self) -> Iterator[list[_Item]]:
        for position in self._positions:
            data = self._records.read(position)
            yield pickle.loads(data) if data.startswith(pickle.PROTO) else marshal.loads(data)
        yield self._batch


def _packed(batch: list[_Item]) -> bytes:
    """marshal is twice as fast as pickle, but takes only plain data."""
    try:
        return marshal.dumps(batch)
    except ValueError:
        return pickle.dumps(batch, pickle.HIGHEST_PROTOCOL)


@contextmanager
def temporary_file() -> Iterator[IO[bytes]]:
    """Open a nameless file, and report a full disk as an error of the temporary folder."""
    try:
        with tempfile.TemporaryFile() as file:
            yield file
    except OSError as error:
        raise unwritable(tempfile.gettempdir(), error) from error
