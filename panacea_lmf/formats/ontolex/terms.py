"""The terms of `schemas/ontolex.toml`."""

import tomllib

from panacea_lmf.files.schemas import schema_path

_DATA = tomllib.loads(schema_path("ontolex.toml").read_text(encoding="utf-8"))

PREFIXES: dict[str, str] = _DATA["prefixes"]
OWN_TERMS: dict[str, str] = _DATA["own"]
HEADER_TERMS: dict[str, str] = _DATA["header"]
TEXTS: dict[str, tuple[str, ...]] = {kind: tuple(names) for kind, names in _DATA["texts"].items()}
RELATIONS: dict[str, dict[str, str]] = {
    "SynsetRelation": _DATA["synset-relations"],
    "SenseRelation": _DATA["sense-relations"],
}
FUNCTIONS: dict[str, str] = _DATA["functions"]
LEXINFO_PROPERTIES: dict[str, str] = {
    feature: name for name, row in _DATA["lexinfo"].items() for feature in row["features"]
}
LEXINFO_VALUES: dict[str, dict[str, str]] = {
    name: {value.casefold(): value for value in row["values"]} | row.get("others", {})
    for name, row in _DATA["lexinfo"].items()
}
AFFIXES = frozenset(_DATA["affixes"])
