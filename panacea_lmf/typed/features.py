"""Features as users see them, and the metadata of a lexicon."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, InitVar, dataclass, field
from typing import TYPE_CHECKING, Annotated, Self, TypeAlias, TypeVar

from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context, languages_in, sole_domain
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, METADATA
from panacea_lmf.lmf.node import feat
from panacea_lmf.wording import quoted

GivenFeatures: TypeAlias = Mapping[str, str | float | Sequence[str]] | Iterable[tuple[str, str]]


_Value = TypeVar("_Value")
if TYPE_CHECKING:
    _Hidden: TypeAlias = Annotated[_Value, "not a field"]
else:
    _Hidden = InitVar  # `dataclasses.replace` keeps such an attribute, but `dataclasses.asdict` does not show it


class Features(tuple[tuple[str, str], ...]):
    """Names and values, in order. A name may occur several times.

    Args:
        given: Pairs of a name and a value, or a dict. In a dict, a list gives a name several values.

    Example:
        >>> Features({"note": ["old", "rare"]}).get_all("note")
        ['old', 'rare']
    """

    __slots__ = ()

    def __new__(cls, given: GivenFeatures = ()) -> Self:
        if not isinstance(given, Iterable):
            raise _not_features(given)
        features = []
        for pair in given.items() if isinstance(given, Mapping) else given:
            if not isinstance(pair, tuple | list) or len(pair) != 2 or not isinstance(pair[0], str):
                raise _not_features(given)
            name, values = pair
            values = values if isinstance(values, list | tuple) else [values]
            features += [(name, str(value)) for value in values if value is not None]
        return super().__new__(cls, features)

    def get(self, name: str, default: str | None = None) -> str | None:
        """Return the first value of the feature `name`, or `default` if it has none."""
        return next((value for own, value in self if own == name), default)

    def get_all(self, name: str) -> list[str]:
        """Return every value of the feature `name`."""
        return [value for own, value in self if own == name]


def _not_features(given: object) -> UsageError:
    remedy = "Give a dict such as {'note': 'checked'}, or a list of pairs of a name and a value."
    return UsageError(f"{quoted(repr(given))} cannot be features", remedy=remedy)


@shown_as_table()
@dataclass(frozen=True)
class Metadata:
    """The features in the headers of a lexicon.

    Attributes:
        global_information, lexicon: The `Features` of these two elements. If both have a feature, the value of the
            Lexicon counts.
    """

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
        """Return the first value of the feature `name`, or `default` if it has none."""
        return next(iter(self.get_all(name)), default)

    def get_all(self, name: str) -> list[str]:
        """Return every value of the feature `name`."""
        return self.lexicon.get_all(name) or self.global_information.get_all(name)

    def updated(self, features: GivenMetadata) -> "Metadata":
        """Return a copy in which `features`, a dict, replace those of the same name."""
        settings = as_settings(features)
        # The features about the language go together: the writer derives those that are not given.
        outdated = set(settings)
        if outdated & {"languageID", "languageName"}:
            outdated |= {*LANGUAGE_FEATURES, "lingualityType"}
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
    """Return the language and the domain that this metadata gives to entries. Several lexica must agree on them."""
    if lexicon is None and metadata._lexica:
        languages, domains = zip(*(context_in(metadata, own) for own in metadata._lexica), strict=True)
        return Context(languages[0] if len(set(languages)) == 1 else "", sole_domain(domains))
    outline = Outline()
    outline.global_information.content = [feat(*pair) for pair in metadata.global_information]
    own = metadata.lexicon if lexicon is None else lexicon
    return outline.context_of(LexiconOutline(content=[feat(*pair) for pair in own]))


def _pairs(header: Header | LexiconOutline) -> list[tuple[str, str]]:
    return [(name, value) for name, value, _ in header.features()]
