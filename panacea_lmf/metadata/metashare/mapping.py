"""The tables of `schemas/metashare.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.metadata.questions import COUNTED, needed_by


@dataclass(frozen=True)
class Place:
    path: str
    required: bool
    needs: str | None = None

    @property
    def element(self) -> str:
        return self.path.rpartition("/")[2]


@dataclass(frozen=True)
class Information:
    signs: Sequence[str]
    level: str | None = None


def squashed(term: str) -> str:
    """Return the same key for `written language` and `writtenLanguage`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", term)).casefold()


_DATA = tomllib.loads(schema_path("metashare.toml").read_text(encoding="utf-8"))

PLACES = {name: Place(**place, required=name in needed_by("metashare")) for name, place in _DATA["features"].items()}
TRANSLATIONS: dict[str, dict[str, str]] = {
    name: {squashed(term): meaning for term, meaning in table.items()} for name, table in _DATA["translations"].items()
}
UNITS = {tag: unit.term for tag, unit in COUNTED.items()}
INFORMATION = {name: Information(**row) for name, row in _DATA["information"].items()}
