"""Features as users see them, and the metadata of a lexicon."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, InitVar, dataclass, field
from typing import TYPE_CHECKING, Annotated, Self, TypeAlias, TypeVar

from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context, languages_in, sole_domain
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, METADATA
from panacea_lmf.lmf.node import feat

GivenFeatures: TypeAlias = Mapping[str, str | float | Sequence[str]] | Iterable[tuple[str, str]]


_Value = TypeVar("_Value")
if TYPE_CHECKING:
    _Hidden: TypeAlias = Annotated[_Value, "not a field"]
else:
    _Hidden = InitVar  # `dataclasses.replace` keeps such an attribute, but `dataclasses.asdict` does not show it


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
    _: KW_ONLY
    _lexica: _Hidden[tuple[Features, ...]] = ()
    """Each Lexicon apart, where a reader met several."""
    _replaced: _Hidden[tuple[str | None, str | None]] = ("", "")
    """The language and the domain in whose place the user has put these; None where they are as they were read."""
    _origin: _Hidden[Lexicon | None] = None

    def __post_init__(self, *hidden: object) -> None:
        vars(self).update(zip(("_lexica", "_replaced", "_origin"), hidden, strict=True))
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
        outdated = {*settings, *(LANGUAGE_FEATURES if {"languageID", "languageName"} & set(settings) else ())}
        shared, *lexica = (
            [pair for pair in old if pair[0] not in outdated]
            for old in (self.global_information, self.lexicon, *self._lexica)
        )
        for name, value in Features(settings):
            for header in lexica if name in METADATA and METADATA[name].place == "Lexicon" else [shared]:
                header.append((name, value))
        language, domain = (
            old if known is None and name in outdated else known
            for name, old, known in zip(("languageID", "domain"), context_in(self), self._replaced, strict=True)
        )
        own, *apart = map(Features, lexica)
        return Metadata(Features(shared), own, _lexica=tuple(apart), _replaced=(language, domain), _origin=self._origin)


def metadata_of(lexicon: Lexicon) -> Metadata:
    """Several lexica are read as one, so what holds for each alone (its size, its linguality) is left out."""
    outline = lexicon.outline
    shared = Features(_pairs(outline.resource) + _pairs(outline.global_information))
    lexica = [_pairs(lexicon) for lexicon in outline.lexica]
    for header, own in zip(outline.lexica, lexica, strict=True):
        if not languages_in([*own, *shared], {}):  # an attribute may name it, or else the entries
            own += [("languageID", tag) for tag in outline.languages(header) or lexicon.languages]
    if len(lexica) == 1:
        return Metadata(shared, Features(lexica[0]), _replaced=(None, None), _origin=lexicon)
    apart = ("size", "sizeUnit", "lingualityType")
    joint = Features(list(dict.fromkeys(pair for own in lexica for pair in own if pair[0] not in apart)))
    return Metadata(shared, joint, _lexica=tuple(map(Features, lexica)), _replaced=(None, None), _origin=lexicon)


def context_in(metadata: Metadata, lexicon: Features | None = None) -> Context:
    """What a Lexicon with this metadata hands down. Of several, it is what they agree on."""
    if lexicon is None and metadata._lexica:
        languages, domains = zip(*(context_in(metadata, own) for own in metadata._lexica), strict=True)
        return Context(languages[0] if len(set(languages)) == 1 else "", sole_domain(domains))
    outline = Outline()
    outline.global_information.content = [feat(*pair) for pair in metadata.global_information]
    own = metadata.lexicon if lexicon is None else lexicon
    return outline.context_of(LexiconOutline(content=[feat(*pair) for pair in own]))


def _pairs(header: Header | LexiconOutline) -> list[tuple[str, str]]:
    return [(name, value) for name, value, _ in header.features()]
