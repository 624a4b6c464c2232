"""The metadata tables, spelling variants and roles of `schemas/features.toml`."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from panacea_lmf.files.schemas import schema_path


@dataclass(frozen=True)
class MetadataRule:
    section: str
    place: str
    status: str = "optional"
    fixed: str | None = None
    values: Sequence[str] = ()
    suggested: Sequence[str] = ()
    type: str | None = None
    repeats: bool = False


def _inverted(table: Mapping[str, Sequence[str]]) -> dict[str, str]:
    return {variant: right for right, variants in table.items() for variant in variants}


_DATA = tomllib.loads(schema_path("features.toml").read_text(encoding="utf-8"))

METADATA = {name: MetadataRule(**rule) for name, rule in _DATA["metadata"].items()}
# Features of a header that say one thing between them.
LANGUAGE_FEATURES: tuple[str, ...] = tuple(_DATA["roles"]["languages"])
SIZE_FEATURES = ("size", "sizeUnit", "sizeUnitMultiplier")
RIGHT_NAMES = _inverted(_DATA["name-variants"])
MEANT_NAMES = RIGHT_NAMES | _inverted(_DATA["name-synonyms"])
SPELLINGS = {
    name: (name, *(other for other in MEANT_NAMES if MEANT_NAMES[other] == name)) for name in MEANT_NAMES.values()
}
RIGHT_VALUES = {name: _inverted(table) for name, table in _DATA["value-variants"].items()}
SIZE_UNITS = _inverted(_DATA["size-units"])
PARTS_OF_SPEECH = _inverted(_DATA["parts-of-speech"])
LANGUAGE_NAMES = _inverted(_DATA["language-names"])
CODE_PAGES = _inverted(_DATA["code-pages"])
USUAL_FEATURES: dict[str, list[str]] = _DATA["usual-features"]
NO_TYPOS = frozenset(_DATA["content"]["no-slips"])
NUMBERED = {name: re.compile(pattern) for name, pattern in _DATA["numbered"].items()}
GENDERS = _inverted(_DATA["genders"])
ROLES: dict[str, tuple[str, ...]] = {role: tuple(names) for role, names in _DATA["roles"].items()}
EVIDENCE: dict[str, frozenset[str]] = {kind: frozenset(words) for kind, words in _DATA["evidence"].items()}
NUMBERS = frozenset(_DATA["content"]["numbers"])
FREQUENCIES = NUMBERS - {"position", "rank"}
SPECIFIED_CLASSES = frozenset(_DATA["content"]["classes"])
NOT_CLASSES = frozenset(name.casefold() for name in _DATA["content"]["not-classes"])
NOT_CLASS_ENDINGS = tuple(_DATA["content"]["not-class-endings"])
