"""Finds and splits the files of SemEval-2015 Task 15, of which there is one for each verb."""

import os
import stat
import unicodedata
from collections.abc import Iterator
from pathlib import Path, PurePath

from panacea_lmf.errors import DataError, FileError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.reading import numbered_lines
from panacea_lmf.wording import quoted

_TASK_FOLDERS = {".parse": "task1", ".clust": "task2", ".pat": "task3"}


def is_folder(source: Source) -> bool:
    """Refuses a path that leads nowhere, which would otherwise pass for the file of an unknown verb."""
    if not isinstance(source, str | os.PathLike) or os.fspath(source) == "-":
        return False
    try:
        return stat.S_ISDIR(Path(source).stat().st_mode)
    except OSError as error:
        raise _unopened(source, error) from error


def _unopened(source: Source, error: OSError) -> FileError:
    cause = f"cannot open it: {error.strerror}"
    return FileError(cause, path=name_of(source), remedy="Check the path and its permissions.")


def verb_files(source: Source, suffix: str, log: Log) -> dict[str, Source]:
    """Return the file of each verb, in alphabetical order. A folder may or may not have a task level."""
    name = name_of(source)
    if not is_folder(source):
        return {_verb_and_suffix(name)[0]: source}
    folder = Path(name)
    files: dict[str, Source] = {}
    try:
        if (folder / _TASK_FOLDERS[suffix]).is_dir():
            folder /= _TASK_FOLDERS[suffix]
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith(".") and not path.is_dir())
    except OSError as error:
        raise _unopened(folder, error) from error
    for path in paths:
        verb, its_suffix = _verb_and_suffix(path.name)
        if its_suffix not in _TASK_FOLDERS:
            log.count(name, "file", f"ignored, as the name is not VERB{suffix}", quoted(path.name))
        elif its_suffix == suffix and files.setdefault(verb, path) is not path:
            cause = f"{name_of(files[verb])} is for the same verb"
            raise DataError(cause, path=str(path), remedy="Keep one of the two.")
    return dict(sorted(files.items()))


def _verb_and_suffix(name: str) -> tuple[str, str]:
    path = PurePath(unicodedata.normalize("NFC", name).removesuffix(".gz"))
    return path.stem, path.suffix.lower()


def rows(text: Text, width: int, layout: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the `width` trimmed cells of each line. Empty cells at the end may be left out."""
    for number, line in numbered_lines(text):
        if not (line := line.rstrip()):
            continue
        cells = split_cells(line)
        if len(cells) > width:
            raise DataError(f"the line has {len(cells)} columns", path=text.name, line=number, remedy=layout)
        yield number, cells + [""] * (width - len(cells))


def split_cells(line: str) -> list[str]:
    """Trimmed, and without the quotes that R and spreadsheets add. A lone quote is a token like any other."""
    cells = (cell.strip() for cell in line.split("\t"))
    return [
        cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
        for cell in cells
    ]
