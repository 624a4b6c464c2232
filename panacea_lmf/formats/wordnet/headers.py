"""The start tag of a wordnet's Lexicon, from the metadata of any lexicon."""

from collections.abc import Mapping, Sequence

from panacea_lmf.errors import DataError
from panacea_lmf.formats.wordnet.elements import ElementWriter
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.dialects.signs import EXTENSION
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.wording import listed

OLD_EXTERNAL_SYNSET = "ExternalSynset.id"
"""Stored lexica may have an empty ExternalSynset as this feature of the Lexicon."""
# For each attribute, the features that give it, the best first.
_SOURCES = {
    "id": ("id", "resourceShortName"),
    "label": ("label", "resourceName", "name"),
    "email": ("email",),
    "license": ("license", "licenseurl"),
    "version": ("version",),
    "url": ("url",),
    "citation": ("citation", "attributionText"),
    "creator": ("creator", "author"),
    "publisher": ("publisher", "organisationName", "owner"),
    "description": ("description",),
}
_REQUIRED = {"label": "NAME", "language": "TAG", "email": "ADDRESS", "license": "URL", "version": "NUMBER"}


def lexicon_head(
    outline: Outline, header: LexiconOutline, given: Mapping[str, Sequence[str]], writer: ElementWriter
) -> Node:
    """Return the Lexicon or the LexiconExtension, with `Requires` and `Extends` as its children."""
    sources = [
        [(name, value) for name, values in given.items() for value in values],
        *([(name, value) for name, value, _ in own.features()] for own in (header, outline.global_information)),
    ]
    attrs: dict[str, str] = {}
    for attribute, names in _SOURCES.items():
        stated = (pair for pairs in sources for name in names for pair in pairs if pair[0] == name)
        if pair := next(stated, None):
            attrs[attribute] = pair[1]
            sources = [
                [other for other in pairs if other != pair and not (other[0] == pair[0] in given)] for pairs in sources
            ]
    languages = [
        *given.get("language", ()),
        *given.get("languageID", ()),
        *(feature.value for feature in header.features("language")),
    ]
    if language := next(iter([*languages, *outline.languages(header)]), ""):
        attrs["language"] = language
    others: list[Pair] = [
        pair for pairs in sources for pair in pairs if pair[0] not in (*LANGUAGE_FEATURES, OLD_EXTERNAL_SYNSET)
    ]
    others, bases = writer.split_attached(others)
    tag = EXTENSION if any(base.tag == "Extends" for base in bases) and writer.has_element(EXTENSION) else "Lexicon"
    attrs = {name: attrs[name] for name in ("id", *_REQUIRED, *attrs) if name in attrs}
    return writer.element(tag, [*attrs.items(), *others], bases, header.line)


def check_heads(heads: Sequence[Node], path: str) -> None:
    """Raise DataError if a Lexicon lacks what WN-LMF requires."""
    if missing := [name for name in _REQUIRED if any(name not in head.attrs for head in heads)]:
        options = " ".join(f"--set {name}={_REQUIRED[name]}" for name in missing)
        remedy = f"Add {options} to `convert`, `fix` or `merge`. Nothing was written."
        raise DataError(
            f"WN-LMF needs the {listed(missing)} of the wordnet", path=path, line=heads[0].line, remedy=remedy
        )
