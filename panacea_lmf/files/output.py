"""Writes output so that a failure leaves what was there."""

import gzip
import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePath
from typing import IO, TextIO, TypeAlias, cast

from panacea_lmf.errors import FileError, UsageError
from panacea_lmf.files.source import name_of
from panacea_lmf.files.terminal import inert

Target: TypeAlias = str | os.PathLike[str] | IO[bytes]
Write: TypeAlias = Callable[[str], object]

_BATCH_SIZE = 1 << 15
_MOST_LINKS = 40


@contextmanager
def text_output(target: Target) -> Iterator[Write]:
    """A function that writes UTF-8 to a path, `-` or a binary file; a name ending in `.gz` is compressed.

    A path is replaced only when the block ends without an exception.
    """
    with binary_output(target) as stream:
        if stream.isatty():
            yield lambda text: stream.write(inert(text.replace("\r\n", "\n")).encode())
        else:
            yield lambda text: stream.write(text.encode())


def write_text(target: Target, text: str) -> None:
    with text_output(target) as write:
        write(text)


def write_pieces(target: Target, pieces: Iterable[str]) -> None:
    """Write text that is made as it is written."""
    with text_output(target) as write:
        batch: list[str] = []
        size = 0
        for piece in pieces:
            batch.append(piece)
            size += len(piece)
            if size > _BATCH_SIZE:
                write("".join(batch))
                batch, size = [], 0
        write("".join(batch))


@contextmanager
def binary_output(target: Target) -> Iterator[IO[bytes]]:
    if isinstance(target, io.TextIOBase):
        raise UsageError("the file is open as text", path=name_of(target), remedy="Open it with 'wb'.")
    name = "<stdout>" if target == "-" else name_of(target)
    try:
        if not isinstance(target, str | os.PathLike):
            yield target
        elif target == "-":
            with bytes_to(sys.stdout) as stream:
                yield stream
        else:
            refuse_folder(target)
            with ExitStack() as stack:
                stream = stack.enter_context(_replacing(Path(target)))
                if name.lower().endswith(".gz"):
                    # No name and no time in the header: equal input gives equal bytes.
                    packed = gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0)
                    stream = stack.enter_context(io.BufferedWriter(cast(io.RawIOBase, packed), 1 << 18))
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise unwritable(name, error) from error


@contextmanager
def bytes_to(console: TextIO | None) -> Iterator[IO[bytes]]:
    """Write bytes to standard output or error. In a notebook, these take only text."""
    if console is None:
        raise FileError("standard output is closed", remedy="Name a file with -o.")
    console.flush()
    if hasattr(console, "buffer"):
        yield console.buffer
        console.buffer.flush()
        return
    yield (held := io.BytesIO())
    try:
        console.write(held.getvalue().decode())
    except UnicodeDecodeError as error:
        raise UsageError("standard output takes only text here", remedy="Name a file to write.") from error


def refuse_folder(target: Target) -> None:
    if isinstance(target, str | os.PathLike) and name_of(target).endswith(("/", "/.", os.sep)):
        raise unwritable(name_of(target), IsADirectoryError())


def suffix_of(file: Target) -> str:
    """Return `json` for both `verbs.json` and `verbs.JSON.gz`."""
    return PurePath(name_of(file).lower().removesuffix(".gz")).suffix.removeprefix(".")


def is_replaced_whole(target: Target) -> bool:
    """Whether a failure half-way leaves the target as it was. It does not for a pipe, a device or an open file."""
    if not isinstance(target, str | os.PathLike) or target == "-" or _descriptor_behind(Path(target)) is not None:
        return False
    return Path(target).is_file() or not Path(target).exists()


def is_standard_output(name: str) -> bool:
    """Whether this is `/dev/stdout` or the like. A link with a suffix is not counted: that names a format."""
    return not Path(name).suffix and _descriptor_behind(Path(name)) == 1


def is_same_file(one: object, other: object) -> bool:
    if not isinstance(one, str | os.PathLike) or not isinstance(other, str | os.PathLike) or "-" in (one, other):
        return False
    try:
        return Path(one).is_file() and Path(one).samefile(other)
    except OSError:
        return False


def refuse_to_replace(sources: Iterable[object], target: Target | None) -> None:
    """Refuse a target that is one of these inputs. Anything in `sources` that is not a path is ignored."""
    if target is not None and any(is_same_file(source, target) for source in sources):
        raise UsageError("the output would replace the input", path=name_of(target), remedy="Name another file.")


def unwritable(name: str, error: OSError) -> FileError:
    if isinstance(error, IsADirectoryError):
        return FileError("this is a folder, not a file", path=name, remedy="Name a file in it.")
    if isinstance(error, FileNotFoundError):
        return FileError("the folder does not exist", path=name, remedy="Create it, or check the path.")
    return FileError(
        f"cannot write: {error.strerror or error}",
        path=name,
        remedy="Check that the folder is writable and that the disk has room.",
    )


def _descriptor_behind(path: Path) -> int | None:
    """Return the open file that `/dev/stdout`, `/dev/fd/3` or a link to such a name means."""
    for _ in range(_MOST_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) in ("/dev/fd", f"/proc/{os.getpid()}/fd"):
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _take_over(new: Path, old: os.stat_result) -> None:
    """Give a file the owner, group and mode of the one that it replaces, as far as we are allowed to."""
    for owner in (old.st_uid, -1) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(new, owner, old.st_gid)
            break
    new.chmod(stat.S_IMODE(old.st_mode))


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    if (descriptor := _descriptor_behind(path)) is not None:  # what it leads to may be a file that is appended to
        if sys.stdout:
            sys.stdout.flush()
        with os.fdopen(os.dup(descriptor), "wb") as stream:
            yield stream
        return
    if path.exists() and not path.is_file():  # a device or a named pipe must not be renamed over
        with path.open("wb") as stream:
            yield stream
        return
    path = Path(os.path.realpath(path))  # write through a link
    temporary = path.with_name(f".{path.name[:48]}.{os.urandom(4).hex()}.tmp")
    try:
        with temporary.open("xb", buffering=1 << 18) as stream:
            if path.exists():
                _take_over(temporary, path.stat())
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(path)
    finally:
        with suppress(OSError):
            temporary.unlink()
