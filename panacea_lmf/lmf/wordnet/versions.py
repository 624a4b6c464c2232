"""The versions of WN-LMF, how a file shows its version, and the grammar of each."""

import io
import re
from functools import cache
from typing import Final, NamedTuple

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.lmf.grammar import Grammar, read_grammar
from panacea_lmf.lmf.wordnet.relations import NEWEST, SENSE_RELATION, SYNSET_RELATION, relation_types

VERSION_FEATURE: Final = "wnLmfVersion"
"""The feature of LexicalResource that records the version, such as `1.3` or `relaxed-1.3`, in revision 16."""
WORDNET_TEXTS: Final = ("Definition", "ILIDefinition", "Example", "Pronunciation", "Tag", "Count")
"""The elements that hold text."""
LEXICON_ATTRIBUTES: Final = ("id", "label", "language", "email", "license", "version")
"""The attributes that WN-LMF requires of a Lexicon."""
_NAME = re.compile(r"(relaxed-)?(1\.[0-4])(?![0-9])")
_IN_DOCTYPE = re.compile(rf"WN-LMF[- ]{_NAME.pattern}")
_NOT_STATED = "probably "
_OLD_NAMESPACE = "http://purl.org/dc/elements/1.1/"


class Version(NamedTuple):
    number: str = NEWEST
    is_relaxed: bool = False
    """Whether the target of a relation may be outside the file."""

    is_stated: bool = True
    """False if the file has no DOCTYPE that names it. Such a file does not say whether it is relaxed."""

    @property
    def name(self) -> str:
        return f"relaxed-{self.number}" if self.is_relaxed else self.number

    def __str__(self) -> str:
        return self.name if self.is_stated else _NOT_STATED + self.name

    @property
    def dc_namespace(self) -> str:
        return _OLD_NAMESPACE if self.number == "1.0" else "https://globalwordnet.github.io/schemas/dc/"

    @property
    def doctype(self) -> str:
        return f'<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-{self.name}.dtd">'


def version_named(name: str) -> Version | None:
    found = _NAME.fullmatch(name.strip().removeprefix(_NOT_STATED))
    return found and Version(found[2], bool(found[1]), is_stated=_NOT_STATED not in name)


def version_of(doctype: str, dc_namespace: str, names_its_base_by_id: bool) -> Version:
    """Return the version that the DOCTYPE names. Without one, return the newest version that fits the other signs."""
    if found := _IN_DOCTYPE.search(doctype):
        return Version(found[2], bool(found[1]))
    number = "1.0" if dc_namespace == _OLD_NAMESPACE else "1.3" if names_its_base_by_id else NEWEST
    return Version(number, "relaxed" in doctype, is_stated=False)


@cache
def wordnet_grammar(version: Version) -> Grammar:
    number, is_relaxed, _ = version
    sections = {
        "since-1.1": number >= "1.1",
        "since-1.4": number >= "1.4",
        "has-sense-numbers": number >= "1.4" or is_relaxed or not version.is_stated,
        "has-xml-space": number == "1.3" or (number == "1.4" and not is_relaxed),
    }
    entities = {name: "INCLUDE" if is_included else "IGNORE" for name, is_included in sections.items()}
    entities |= {
        "dc-namespace": f"'{version.dc_namespace}'",
        "target": "CDATA" if is_relaxed else "IDREF",
        "base-reference": "ref CDATA" if number >= "1.4" else "id ID",
        "synset-relation-types": f"({'|'.join(sorted(relation_types(SYNSET_RELATION, number)))})",
        "sense-relation-types": f"({'|'.join(sorted(relation_types(SENSE_RELATION, number)))})",
    }
    declarations = "".join(f'<!ENTITY % {name} "{text}">' for name, text in entities.items())
    return read_grammar(io.BytesIO(declarations.encode() + schema_path("wn-lmf.dtd").read_bytes()))
