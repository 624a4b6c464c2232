"""Languages by BCP 47 tag, by ISO 639 code or by English name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import orjson

from panacea_lmf.lexicon.features import is_no_value
from panacea_lmf.lexicon.vocabulary import CODE_PAGES, LANGUAGE_NAMES

_TAG = re.compile(r"([a-z]{2,3})((?:[-_][a-z0-9]{1,8})*)")


@dataclass(frozen=True)
class Language:
    code: str
    """Two letters where the language has them, else three."""
    name: str


def language_by_code(code: str) -> Language | None:
    """The language of `en`, `eng`, `en-GB` or `zh-yue`. The whole tag must be valid, so `ISO-639-3` is not Isoko."""
    parts = _TAG.fullmatch(code.strip().lower())
    if parts is None or not parts[2]:
        return _language(_codes().get(parts[1])) if parts else None
    tag = _whole_tag(parts[0])
    return _language(_codes().get(tag.partition("-")[0])) if tag else None


def language_by_name(name: str) -> Language | None:
    return _language(_names().get(name.partition(";")[0].strip().casefold()))


def find_language(text: str) -> Language | None:
    """The language of a code or a name. `Ewe` and `Lao` are both; a capital makes a word a name."""
    if text.strip().istitle() and len(text.strip()) > 2:
        return language_by_name(text) or language_by_code(text)
    return language_by_code(text) or language_by_name(text)


@lru_cache(maxsize=1024)
def language_tag(text: str) -> str:
    """Return the same BCP 47 tag for `en`, `eng` and `English`, or for `iw` and `he`. `pt-BR` keeps its region.

    For an unknown language, it is the text itself.
    """
    written = text.strip().casefold()
    language, parts = find_language(text), _TAG.fullmatch(written)
    if language and not (parts and parts[2]):
        return language.code
    return _whole_tag(written) or written


@lru_cache(maxsize=1024)
def is_language(text: str) -> bool:
    """Whether the text is a whole valid tag, or the name of a language."""
    if is_no_value(text) and not (text.strip().islower() and language_by_code(text)):  # `na` is Nauru, `NA` is nothing
        return False
    return bool(find_language(text) or _standardised(text.strip().casefold()))


def tags_in(cell: str) -> list[str]:
    """Return the tags for a text that names one language, such as `Old English`, or several, such as `en it`."""
    names = [cell] if find_language(cell) else cell.split()
    return sorted(language_tag(name) for name in names if is_language(name) or not is_no_value(name))


@lru_cache(maxsize=1024)
def _whole_tag(written: str) -> str | None:
    """Return the standard form of a tag, or None if it is not valid."""
    tag = _standardised(written)
    first_subtag = re.split("[-_]", written)[0]
    language = _language(_codes().get(first_subtag))
    if tag is None or language is None:
        return tag
    # The library takes some current codes for others, such as tl for fil. Only later subtags may change the language.
    primary, *rest = tag.split("-")
    is_same_language = primary == (_standardised(first_subtag) or "").partition("-")[0]
    return "-".join([language.code, *rest]) if is_same_language else tag


def language_key(text: str) -> str:
    """The language alone, without its region or script."""
    tag = language_tag(text)
    return tag.partition("-")[0] if _TAG.fullmatch(tag.lower()) else tag


def code_pages_of(tags: Iterable[str]) -> list[str]:
    """Return the code pages to try on a text in these languages. If the languages need different ones, none will do."""
    western = "windows-1252"
    pages = {
        CODE_PAGES.get("-".join(tag.split("-")[:2])) or CODE_PAGES.get(language_key(tag), western)
        for tag in tags
        if language_key(tag) != "en"  # every code page has its letters
    }
    return list(dict.fromkeys([*pages, western])) if len(pages) < 2 else []


def suggested_code(text: str) -> str | None:
    """The code that was meant by a name, by an outdated code such as `iw`, or by a country's such as `jp`."""
    if find_language(tag := language_tag(text)):
        return tag
    import langcodes

    country, _, rest = tag.partition("-")
    place = langcodes.Language.make(territory=country.upper())
    if len(country) != 2 or not country.isascii() or not country.isalpha() or not place.is_valid():
        return None
    likely = place.maximize().language
    # English is the library's answer for a place of which it knows nothing.
    is_known = likely != "en" or country in ("us", "gb", "au", "nz")
    return "-".join(filter(None, (likely, rest.upper()))) if is_known else None


def _standardised(tag: str) -> str | None:
    if not re.fullmatch(r"[a-z]{2,3}|[a-z]{1,3}(?:[-_][a-z0-9]{1,8})+", tag):
        return None
    import langcodes  # slow to load, and plain current codes have no need of it

    return langcodes.standardize_tag(tag) if langcodes.tag_is_valid(tag) else None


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
    return names | {name: _codes()[code] for name, code in LANGUAGE_NAMES.items()}
