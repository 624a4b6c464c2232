"""The rows of `schemas/dialects.toml`."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from panacea_lmf.files.schemas import schema_path


@dataclass(frozen=True)
class Rules:
    """With no rows, only the general rule applies."""

    external: Sequence[str] = ()
    optional: Sequence[str] = ()
    languages: Sequence[str] = ()
    frame_texts: Sequence[str] = ()
    elements: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    references: Mapping[str, Sequence[str]] = field(default_factory=dict)
    features: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)

    def feature_name(self, tag: str, written: str) -> str:
        name, anywhere = local(written), self.features.get("*", {})
        name = anywhere.get(written) or anywhere.get(name, name)
        return self.features.get(tag, {}).get(name, name)


@cache
def dialect_rules() -> Rules:
    rows = tomllib.loads(schema_path("dialects.toml").read_text(encoding="utf-8"))
    return Rules(**{name.replace("-", "_"): value for name, value in rows.items()})


def local(name: str) -> str:
    """Return a name without the prefix of its namespace."""
    return name.rpartition(":")[2]
