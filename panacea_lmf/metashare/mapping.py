"""The tables of `schemas/metashare.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from panacea_lmf.files.schemas import schema_path


@dataclass(frozen=True)
class Place:
    path: str
    about: str = ""
    value: str = "TEXT"
    required: bool = False
    needs: str | None = None

    @property
    def element(self) -> str:
        return self.path.rpartition("/")[2]


@dataclass(frozen=True)
class Information:
    signs: Sequence[str]
    level: str | None = None


def squashed(term: str) -> str:
    """One key for `written language` and `writtenLanguage`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", term)).casefold()


def set_line(features: Iterable[str]) -> str:
    """The options that supply these features. They hold no text of the user's, so they need no quotes."""
    return " ".join(f"--set {name}={PLACES[name].value}" for name in dict.fromkeys(features))


_DATA = tomllib.loads(schema_path("metashare.toml").read_text(encoding="utf-8"))

PLACES = {name: Place(**place) for name, place in _DATA["features"].items()}
TRANSLATIONS: dict[str, dict[str, str]] = {
    name: {squashed(term): meaning for term, meaning in table.items()} for name, table in _DATA["translations"].items()
}
UNITS: dict[str, str] = _DATA["units"]
INFORMATION = {name: Information(**row) for name, row in _DATA["information"].items()}
