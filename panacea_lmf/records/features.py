"""Features as users see them, and the metadata of a lexicon."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self, TypeAlias

from panacea_lmf.meaning.outline import Header, LexiconOutline, Outline
from panacea_lmf.meaning.settings import GivenMetadata, as_settings
from panacea_lmf.meaning.vocabulary import METADATA

GivenFeatures: TypeAlias = Mapping[str, str | float | Sequence[str]] | Iterable[tuple[str, str]]


class Features(tuple[tuple[str, str], ...]):
    """Names and values in order, with repeats. Make one from pairs, or from a dict with lists for repeats."""

    __slots__ = ()

    def __new__(cls, given: GivenFeatures = ()) -> Self:
        pairs = given.items() if isinstance(given, Mapping) else given
        return super().__new__(
            cls,
            [
                (name, str(value))
                for name, values in pairs
                for value in (values if isinstance(values, list | tuple) else [values])
                if value is not None
            ],
        )

    def get(self, name: str, default: str | None = None) -> str | None:
        """The first value of a feature."""
        return next((value for own, value in self if own == name), default)

    def get_all(self, name: str) -> list[str]:
        return [value for own, value in self if own == name]


@dataclass(frozen=True)
class Metadata:
    """The features of GlobalInformation and of the Lexicon. Where both have one, the Lexicon's wins."""

    global_information: Features = field(default_factory=Features)
    lexicon: Features = field(default_factory=Features)

    def __post_init__(self) -> None:
        object.__setattr__(self, "global_information", Features(self.global_information))
        object.__setattr__(self, "lexicon", Features(self.lexicon))

    def get(self, name: str, default: str | None = None) -> str | None:
        return next(iter(self.get_all(name)), default)

    def get_all(self, name: str) -> list[str]:
        return self.lexicon.get_all(name) or self.global_information.get_all(name)

    def updated(self, features: GivenMetadata) -> "Metadata":
        """A copy in which these features replace those of the same name."""
        settings = as_settings(features)
        # The two halves of a language go together: the writer derives the one that is not given.
        outdated = {"languageID", "languageName", "language"} if {"languageID", "languageName"} & set(settings) else ()
        shared, own = (
            [pair for pair in old if pair[0] not in settings and pair[0] not in outdated]
            for old in (self.global_information, self.lexicon)
        )
        for name, value in Features(settings):
            (own if name in METADATA and METADATA[name].place == "Lexicon" else shared).append((name, value))
        return Metadata(Features(shared), Features(own))


def metadata_of(outline: Outline) -> Metadata:
    """Several lexica are read as one, so what holds for each alone (its size, its linguality) is left out."""
    shared = _pairs(outline.resource) + _pairs(outline.global_information)
    if len(outline.lexica) == 1:
        return Metadata(Features(shared), Features(_pairs(outline.lexica[0])))
    apart = ("size", "sizeUnit", "lingualityType")
    own = dict.fromkeys(pair for lexicon in outline.lexica for pair in _pairs(lexicon) if pair[0] not in apart)
    return Metadata(Features(shared), Features(list(own)))


def _pairs(header: Header | LexiconOutline) -> list[tuple[str, str]]:
    return [(name, value) for name, value, _ in header.features()]
