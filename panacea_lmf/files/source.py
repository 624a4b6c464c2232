"""Opens input: a path, `-` or a binary file, gzipped or not."""

import gzip
import io
import os
import sys
import tempfile
import zlib
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import IO, TypeAlias

from panacea_lmf.errors import DataError, FileError, UsageError
from panacea_lmf.log import report_progress

Source: TypeAlias = str | os.PathLike[str] | IO[bytes]

BLOCK_SIZE = 1 << 18
_USUAL_PACKING = 15
_GZIP_MAGIC = b"\x1f\x8b"


def name_of(file: Source) -> str:
    """Return the name of the file for messages."""
    if isinstance(file, str | os.PathLike):
        name = os.fspath(file)
        return "<stdin>" if name == "-" else name
    label = getattr(file, "name", None)
    return label if isinstance(label, str) else "<stream>"


def size_of(source: Source) -> int:
    """Return about how many bytes of text a file holds, or 0 if that is not known, as for a stream."""
    path = source.path if isinstance(source, _Copy) else source
    if not isinstance(path, str | os.PathLike) or os.fspath(path) == "-":
        return 0
    try:
        return Path(path).stat().st_size * (_USUAL_PACKING if name_of(source).endswith(".gz") else 1)
    except (OSError, ValueError):
        return 0


def refuse_stdin_twice(sources: Sequence[Source]) -> None:
    if sources.count("-") > 1:
        raise UsageError("standard input can be read only once", remedy="Name files for the others.")


def read_blocks(source: Source, *, unpack: bool = True) -> Generator[bytes, None, None]:
    """The content in blocks, unpacked if it is gzip, whatever the file is called."""
    name = name_of(source)
    try:
        with _opened(source) as stream:
            blocks = _blocks(stream, name)
            first = next(blocks, b"")
            while len(first) < len(_GZIP_MAGIC) and (more := next(blocks, b"")):
                first += more
            if unpack and first.startswith(_GZIP_MAGIC):
                yield from _blocks(gzip.GzipFile(fileobj=_BlockStream(chain([first], blocks))), None)
            elif first:
                yield first
                yield from blocks
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        cause = "the gzip data is cut short" if isinstance(error, EOFError) else "the gzip data is damaged"
        raise DataError(cause, path=name, remedy="Fetch or compress the file again.") from error
    except OSError as error:
        raise _unreadable(name, error) from error


def read_bytes(source: Source) -> bytes:
    return b"".join(read_blocks(source))


@contextmanager
def rereadable(source: Source) -> Iterator[Source]:
    """A source that can be read many times: pipes and open files are copied to a temporary file."""
    if isinstance(source, _Copy) or (
        isinstance(source, str | os.PathLike) and os.fspath(source) != "-" and Path(source).is_file()
    ):
        yield source
        return
    with tempfile.TemporaryDirectory() as folder:
        copy = _Copy(Path(folder) / "input", name_of(source))
        try:
            with copy.path.open("wb") as stream:
                stream.writelines(read_blocks(source, unpack=False))
        except OSError as error:
            raise FileError(
                f"cannot keep a temporary copy: {error.strerror}",
                path=copy.name,
                remedy="Free some space, or set TMPDIR to a folder that has room.",
            ) from error
        with copy.open_files:  # Windows cannot delete a file that a reader has left open
            yield copy


class _Copy(io.BytesIO):
    """A temporary copy that is reported under the name of its original."""

    def __init__(self, path: Path, name: str) -> None:
        self.path = path
        self.name = name
        self.open_files = ExitStack()


class _BlockStream(io.RawIOBase):
    """Blocks as a readable file, so that gzip can read a pipe whose first bytes we have looked at."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._current = io.BytesIO()

    def read(self, size: int = -1) -> bytes:
        data = self._current.read(size)
        if not data:
            self._current = io.BytesIO(next(self._blocks, b""))
            data = self._current.read(size)
        return data


@contextmanager
def _opened(source: Source) -> Iterator[IO[bytes]]:
    with ExitStack() as stack:
        if isinstance(source, _Copy):
            yield source.open_files.enter_context(stack.enter_context(source.path.open("rb")))
        elif isinstance(source, io.TextIOBase):
            raise UsageError("the file is open as text", path=name_of(source), remedy="Open it with 'rb'.")
        elif not isinstance(source, str | os.PathLike):
            yield source
        elif os.fspath(source) == "-":
            if not hasattr(sys.stdin, "buffer"):
                raise FileError("standard input is closed, or gives only text", remedy="Name a file.")
            yield sys.stdin.buffer
        else:
            yield stack.enter_context(Path(source).open("rb"))


def _blocks(stream: IO[bytes] | gzip.GzipFile, progress_label: str | None) -> Iterator[bytes]:
    size = 0
    if progress_label:
        with suppress(OSError, AttributeError):  # a file in memory has no descriptor
            size = os.fstat(stream.fileno()).st_size
    done = 0
    while block := stream.read(BLOCK_SIZE):
        done += len(block)
        if progress_label and size:
            report_progress(progress_label, done, size)
        yield block


def _unreadable(name: str, error: OSError) -> FileError:
    if Path(name).is_dir():
        return FileError("this is a folder, not a file", path=name, remedy="Name a file in it.")
    if isinstance(error, FileNotFoundError):
        return FileError("no such file", path=name, remedy="Check the path.")
    cause = f"cannot read the file: {error.strerror or error}"
    return FileError(cause, path=name, remedy="Check the path and its permissions.")
