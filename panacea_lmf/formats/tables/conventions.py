"""The names and conventions of `schemas/tables.toml`."""

import tomllib

from panacea_lmf.files.schemas import schema_path

_DATA = tomllib.loads(schema_path("tables.toml").read_text(encoding="utf-8"))

USUAL_NAMES: dict[str, list[str]] = _DATA["usual-names"]
USUAL_NAMES_IN: dict[str, dict[str, list[str]]] = _DATA["usual-names-in"]
USUAL_LANGUAGE_NAMES: list[str] = _DATA["language"]["names"]
LEMMA_NAMES: dict[str, str] = {name: kind for kind, names in _DATA["lemma-names"].items() for name in names}
MISSING = frozenset(_DATA["cells"]["missing"])
TOTALS = frozenset(_DATA["cells"]["totals"])
TAGS = frozenset(_DATA["cells"]["tags"])
SLOTS: dict[str, list[str]] = _DATA["slots"]
