"""Reads the name of a licence against `schemas/licences.toml`.

A licence is recognised only where every word of its name is accounted for: a word that is not may be a restriction.
"""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from panacea_lmf.files.schemas import schema_path


@dataclass(frozen=True)
class Licence:
    name: str
    """Its SPDX id, or a name of that form where SPDX has none: `CC-BY`, `CC-BY-3.0-ES`."""
    spdx: str | None = None
    url: str | None = None
    metashare: Sequence[str] = ()
    huggingface: str | None = None
    version: str | None = None
    """As it was stated, with any port or `or-later`."""

    @property
    def zenodo(self) -> str | None:
        return self.spdx and self.spdx.lower()

    @property
    def conditions(self) -> list[str]:
        """Return the conditions of a Creative Commons licence, as values of restrictionsOfUse."""
        parts = self.name.split("-") if self.name.startswith("CC-") else []
        return [restriction for part, restriction in RESTRICTIONS.items() if part in parts]

    @property
    def is_public_domain(self) -> bool:
        return self.name.partition("-")[0] in _DATA["words"]["public-domain"]


def find_licence(text: str) -> Licence | None:
    """The licence of `CC-BY-3.0`, `GPLv3`, a full name or the address of its terms.

    A name may be followed by another in brackets, or by an address, if they are of the same licence.
    """
    parts = [part for part in re.split(r"[()<>]|(https?://[^\s()<>]+)", text) if part and part.strip(" ,.:;-")]
    found = [_by_address(part.strip()) or _by_name(part) for part in parts]
    known = [licence for licence in found if licence]
    if len(known) == len(found):
        for licence in known:
            if all(one.name == licence.name or is_version_of(licence, one) for one in known):
                return licence
    return _by_name(text)


def licence_key(text: str) -> str:
    """Return a key that is equal for all the spellings of one licence."""
    licence = find_licence(text)
    return (licence.name if licence else text).casefold()


def is_version_of(exact: Licence, vague: Licence) -> bool:
    """Whether the two differ only in that `vague` has no version."""
    return not vague.url and re.fullmatch(rf"{re.escape(vague.name)}-\d.*", exact.name) is not None


def has_text_of(stated: Licence, linked: Licence) -> bool:
    """A GNU licence has one text, with or without "or later"."""
    return linked.name in (stated.name, stated.name.replace("-or-later", "-only"))


def conditions_named(text: str) -> list[str]:
    """The values of restrictionsOfUse that any text about a licence has the words for."""
    words = f" {' '.join(_words(text))} "
    return [
        restriction
        for part, restriction in RESTRICTIONS.items()
        if re.search(f" ({_SPELT_OUT[part]}) ", words) or (" cc " in words and f" {part.lower()} " in words)
    ]


def conditions_linked(address: str) -> list[str]:
    """Return the conditions in an address: that of a known licence, or of a copy such as `example.org/by-nc.html`."""
    if licence := find_licence(address):
        return licence.conditions
    runs = re.findall(r"(?<![a-z])by(?:[-_](?:nc|sa|nd))+(?![a-z])", address.lower())
    spelt = [one for one in conditions_named(re.sub("(?i)cc", "", address)) if one != RESTRICTIONS["BY"]]
    return list(dict.fromkeys(conditions_named(" ".join(["cc", *runs])) + spelt))


def _words(text: str) -> list[str]:
    """Words, numbers, and each sign that is more than a separator."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    folded = re.sub(r"\bcc[-_ ]?0(?![\d.]\d)", "cc zero ", re.sub(r"(?<=[a-z])v(?=\d)", " ", folded))
    return re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+|[^\s\-_,.:()\u2010-\u2015]", folded)


def _key(text: str) -> str:
    return " ".join(word for word in _words(text) if word not in _FILLERS)


def _by_name(text: str) -> Licence | None:
    key = _key(text)
    if stem := _STEMS.get(key.replace(" ", "")):
        return _by_stem(stem, None, "")
    parts = re.fullmatch(r"(.+) (\d(?:\.\d)?)(?: (only|or later|or any later|\+))?", key)
    if parts and (stem := _STEMS.get(parts[1].replace(" ", ""))):
        return _by_stem(stem, parts[2], {None: "", "only": "-only"}.get(parts[3], "-or-later"))
    return _commons(key)


def _by_stem(stem: str, version: str | None, range_: str) -> Licence | None:
    if version is None:
        if listed := LICENCES.get(f"{stem}-1.0" if stem in _ONE_VERSION else stem):
            return listed
        # A licence without a version can be matched only by a term without a version.
        kin = [one for one in LICENCES.values() if one.name.startswith(f"{stem}-") and stem in one.metashare]
        return Licence(stem, metashare=[stem]) if kin else None
    name = f"{stem}-{_dotted(version)}"
    listed = LICENCES.get(name + range_) or LICENCES.get(name + (range_ or "-only"))
    return listed and replace(listed, version=version + range_)


def _commons(key: str) -> Licence | None:
    key = re.sub(r"^(creative commons cc|creative commons|cc) ?", "cc ", key)
    # After the version, NC and SA could be countries. Only their full names are conditions there.
    if re.search(r"\d.* (by|nc|sa|nd)\b", key):
        return None
    # The deeds leave out the maker's name, but a bare "attribution" is no licence.
    if re.match(r"attribution [^\d]*\d\.\d", key):
        key = f"cc {key}"
    for part, spellings in _SPELT_OUT.items():
        key = re.sub(rf"\b({spellings})\b", part.lower(), key)
    parts = re.fullmatch(r"cc((?: (?:by|nc|sa|nd))+)(?: (\d(?:\.\d)?)((?: (?:by|nc|sa|nd))*)(?: (.+))?)?", key)
    if parts is None:
        return None
    named = f"{parts[1]} {parts[3] or ''}".upper().split()
    family = "-".join(["CC", *(part for part in RESTRICTIONS if part in named)])
    if len(set(named)) < len(named) or f"{family}-4.0" not in LICENCES:
        return None
    if parts[2] is None:
        return Licence(family, metashare=[family])
    version = _dotted(parts[2])
    if parts[4] is None:
        listed = LICENCES.get(f"{family}-{version}")
        return listed and replace(listed, version=version)
    port = _PORTS.get(parts[4])
    if port is None or version not in ("1.0", "2.0", "2.1", "2.5", "3.0"):
        return None
    name = f"{family}-{version}-{port}"
    url = f"https://creativecommons.org/licenses/{family[3:]}/{version}/{port}/".lower()
    return replace(LICENCES.get(name) or Licence(name, url=url, metashare=[family]), version=f"{version}-{port}")


def _by_address(text: str) -> Licence | None:
    # The licence chooser of Creative Commons hands out addresses that end in ?ref=chooser-v1.
    address = re.sub(r"^(https?://)?(www\.)?|\?(ref|lang|utm_\w+)=[\w&=.-]*$|#[\w-]*$", "", text.lower().rstrip("."))
    commons = r"creativecommons\.org/(?:licenses|publicdomain)/([a-z-]+)/(\d\.\d)(?:/([a-z]{2,3}))?"
    if parts := re.fullmatch(commons + r"(?:/(?:(?:deed|legalcode)(?:\.[a-z_-]{2,7})?)?)?", address):
        return _by_name(f"CC {parts[1]} {parts[2]} {parts[3] or ''}")
    listed = r"(?:spdx\.org|opensource\.org|gnu\.org|opendatacommons\.org)/licenses?/(?:old-licenses/)?"
    parts = re.fullmatch(listed + r"([\w.+-]+?)(?:(?:\.[a-z]{2})?\.html|\.txt|\.php|/)?", address)
    return _by_name(parts[1]) if parts else None


def _dotted(version: str) -> str:
    return version if "." in version else f"{version}.0"


_DATA = tomllib.loads(schema_path("licences.toml").read_text(encoding="utf-8"))

LICENCES = {spdx: Licence(spdx, spdx, **row) for spdx, row in _DATA["licences"].items()}
RESTRICTIONS: dict[str, str] = {part: row["restriction"] for part, row in _DATA["conditions"].items()}
_SPELT_OUT = {part: "|".join(row["words"]) for part, row in _DATA["conditions"].items()}
_FILLERS = frozenset(_DATA["words"]["fillers"])
_ONE_VERSION = frozenset(_DATA["words"]["one-version"])
_PORTS: dict[str, str] = {_key(word): code for code, name in _DATA["ports"].items() for word in (code, name)}
_STEMS: dict[str, str] = {
    _key(name).replace(" ", ""): stem
    for stem in {re.sub(r"-\d\.\d.*", "", spdx) for spdx in LICENCES if not spdx.startswith("CC-")}
    for name in (stem, *_DATA["names"].get(stem, ()))
}
