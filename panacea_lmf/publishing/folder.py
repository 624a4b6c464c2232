"""Writes the folder of a package whole or not at all, and never over anybody's files."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import unwritable
from panacea_lmf.wording import listed, quoted

CHECKSUMS = "SHA256SUMS"
_SIGNS_OF_A_PACKAGE = {"README.md", "CITATION.cff", ".zenodo.json", "report.html"}


def files_in(folder: Path) -> list[str]:
    """Everything but the folders, by relative path. A link counts, wherever it leads."""
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def write_checksums(folder: Path) -> None:
    """Write the checksums in the form that `sha256sum --check` reads."""
    (folder / CHECKSUMS).write_bytes(
        "".join(f"{_digest(folder / name)}  {name}\n" for name in files_in(folder)).encode()
    )


def check_free(folder: Path) -> None:
    """A package needs a new or empty folder, or an earlier package that nobody has changed."""
    if not os.path.lexists(folder):
        return
    if not folder.is_dir():
        raise UsageError("this is not a folder", path=str(folder), remedy="Name a new folder, or an empty one.")
    try:
        others = _others_in(folder)
    except OSError as error:
        raise unwritable(str(folder), error) from error
    if others:
        cause = (
            f"the folder holds what is not from a package, or has changed since: {listed(map(quoted, others), most=3)}"
        )
        raise UsageError(cause, path=str(folder), remedy="Name a new folder, or move that away.")


def _others_in(folder: Path) -> list[str]:
    digests: dict[str, str] = {}
    if (folder / CHECKSUMS).is_file():
        lines = (folder / CHECKSUMS).read_text(encoding="utf-8", errors="replace").splitlines()
        digests = {line[66:]: line[:64] for line in lines}
    if not digests.keys() >= _SIGNS_OF_A_PACKAGE:
        return sorted(path.name for path in folder.iterdir())
    known = {CHECKSUMS, *digests, *(name.partition("/")[0] for name in digests)}
    if foreign_files := sorted(path.name for path in folder.iterdir() if path.name not in known):
        return foreign_files
    names = [name for name in files_in(folder) if name != CHECKSUMS]
    return [name for name in names if not (folder / name).is_file() or digests.get(name) != _digest(folder / name)]


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """An empty folder to fill, whose content becomes that of `folder` if the block ends well."""
    check_free(folder)
    exists = folder.exists()
    # A folder that exists stays: it may be a shell's working directory, or a mounted disk.
    work = (folder if exists else folder.parent) / f".package.{os.urandom(4).hex()}.tmp"
    try:
        before = sorted(folder.iterdir()) if exists else []
        work.mkdir()
        (new := work / "new").mkdir()
        yield new
        if exists:
            _exchange(folder, before, new, work / "old")
        else:
            new.rename(folder)
    except OSError as error:
        raise unwritable(str(folder if exists else folder.parent), error) from error
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _exchange(folder: Path, before: list[Path], new: Path, old: Path) -> None:
    old.mkdir()
    moves = [(path, old / path.name) for path in before] + [(path, folder / path.name) for path in new.iterdir()]
    begun = []
    try:
        for origin, destination in moves:
            begun.append((origin, destination))
            origin.rename(destination)
    except BaseException:
        for origin, destination in reversed(begun):
            with suppress(OSError):
                if not origin.exists():
                    destination.rename(origin)
        raise


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
