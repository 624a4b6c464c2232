"""Metadata that the user supplies: in Python, in a TOML file, or as NAME=VALUE."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import read_toml
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.misspellings import meant_by
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.log import Log
from panacea_lmf.wording import closest, quoted

GivenMetadata: TypeAlias = Mapping[str, str | int | float | Sequence[str]]

# These are paired with `author` by position. NOTHING is the value for an author who has none.
ABOUT_AUTHORS = ("authorORCID", "authorAffiliation", "authorType")
NOTHING = "-"


def as_settings(given: Mapping[str, object] | None, path: str | None = None) -> dict[str, list[str]]:
    """Return each given feature with its values. An empty value, as in a template, is ignored."""
    settings: dict[str, list[str]] = {}
    for name, value in (given or {}).items():
        values = []
        for item in value if isinstance(value, list | tuple) else [value]:
            if item is None or isinstance(item, bool | dict | list | tuple):
                remedy = 'Write NAME = "VALUE", or NAME = ["a", "b"] for repeats, with no [sections].'
                raise DataError(f"the metadata for {quoted(name)} is not text", path=path, remedy=remedy)
            if ILLEGAL_CHARACTER.search(f"{name}{item}"):
                cause = f"the metadata for {quoted(name)} holds a character that XML cannot hold"
                raise DataError(cause, path=path, remedy="Remove it.")
            values.append(normal(str(item)))
        if name.strip() in ABOUT_AUTHORS and any(values):  # a gap keeps each value with its author
            values = [value or NOTHING for value in values]
        if any(values):
            settings[name.strip()] = [value for value in values if value]
    return settings


def read_settings(file: Source | None, assignments: Iterable[str], log: Log) -> dict[str, list[str]]:
    """The features of a metadata file, overridden by those of `NAME=VALUE` assignments."""
    assigned: dict[str, list[str]] = {}
    for assignment in assignments:
        name, _, value = assignment.partition("=")
        if not name.strip() or not value.strip():
            cause = f"--set {quoted(assignment)} lacks a name or a value"
            raise UsageError(cause, remedy="Write it as --set NAME=VALUE.")
        assigned.setdefault(name.strip(), []).append(value)
    settings = {} if file is None else as_settings(read_toml(file, log), name_of(file))
    settings |= as_settings(assigned)
    for name in settings:
        if right := misspelling_of(name):
            log.note(f"{quoted(name)} is not a metadata feature of PANACEA (did you mean '{right}'?)")
    return settings


def misspelling_of(name: str) -> str | None:
    if name in METADATA:
        return None
    return meant_by(name, METADATA) or closest(name, list(METADATA), cutoff=0.84)
