"""Languages by ISO 639 code or by English name."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import orjson

# Names in common use, or in the IANA registry, that ISO 639-3 spells otherwise.
_OTHER_NAMES = {
    "greek": "ell", "castilian": "spa", "valencian": "cat", "flemish": "nld", "farsi": "fas",
    "slovene": "slv", "moldavian": "ron", "moldovan": "ron", "punjabi": "pan", "pashto": "pus",
}  # fmt: skip
_TAG = re.compile(r"([a-z]{2,3})((?:[-_][a-z0-9]{1,8})*)")


@dataclass(frozen=True)
class Language:
    code: str
    """Two letters where the language has them, else three."""
    name: str


def language_by_code(code: str) -> Language | None:
    """The language of `en`, `eng` or `en-GB`."""
    tag = _TAG.fullmatch(code.strip().lower())
    return _language(_codes().get(tag[1])) if tag else None


def language_by_name(name: str) -> Language | None:
    return _language(_names().get(name.partition(";")[0].strip().casefold()))


def find_language(text: str) -> Language | None:
    """The language of a code or a name. `Ewe` and `Lao` are both; a capital makes a word a name."""
    if text.strip().istitle() and len(text.strip()) > 2:
        return language_by_name(text) or language_by_code(text)
    return language_by_code(text) or language_by_name(text)


def language_key(text: str) -> str:
    """One key for `en`, `eng` and `English`; for an unknown language, the text itself."""
    language = find_language(text)
    return language.code if language else text.strip().casefold()


def _language(record: dict[str, str] | None) -> Language | None:
    if record is None:
        return None
    return Language(record.get("alpha_2", record["alpha_3"]), _without_remark(record["name"]))


def _without_remark(name: str) -> str:
    return name.removesuffix(" (macrolanguage)").removesuffix(" (1453-)")


@cache
def _records() -> list[dict[str, str]]:
    """pycountry's tables, read directly: importing it would add a third to the time of a small job."""
    package = find_spec("pycountry")
    folder = Path(package.origin if package and package.origin else "").parent / "databases"
    parts = ("639-5", "639-3")
    return [row for part in parts for row in orjson.loads((folder / f"iso{part}.json").read_bytes())[part]]


@cache
def _codes() -> dict[str, dict[str, str]]:
    keys = ("bibliographic", "alpha_3", "alpha_2")
    return {record[key]: record for record in _records() for key in keys if key in record}


@cache
def _names() -> dict[str, dict[str, str]]:
    names = {record["name"].casefold(): record for record in _records()}
    names |= {_without_remark(record["name"]).casefold(): record for record in _records() if "alpha_2" in record}
    return names | {name: _codes()[code] for name, code in _OTHER_NAMES.items()}
