"""Gathers what the headers of some lexica say, and what the user says in their place."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.languages import language_tag
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline
from panacea_lmf.lexicon.scope import domain_key, real_domain
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, METADATA
from panacea_lmf.metadata.questions import WORDNET_NAMES
from panacea_lmf.metadata.wordnets import describes_wordnet


class Fact(NamedTuple):
    """A feature with a value. One that the user gave has no path and no line."""

    name: str
    value: str
    path: str | None = None
    line: int | None = None


@dataclass
class Scope:
    """The facts that hold for one Lexicon. Features pair up, a contact with an address, only within a scope."""

    path: str
    line: int
    shared: list[Fact]
    own: list[Fact]
    languages: list[Fact]
    """Its languageID and languageName. A missing one is derived from the other."""
    is_wordnet: bool = False

    def __getitem__(self, name: str) -> list[Fact]:
        if name in ("languageID", "languageName"):
            return named(self.languages, name)
        shared, own = named(self.shared, name), named(self.own, name)
        if self.is_wordnet and name in WORDNET_NAMES and not shared and not own:
            return [fact._replace(name=name) for fact in self[WORDNET_NAMES[name]]]
        if name == "resourceName":
            return shared or own or self["type"]
        return (own or shared) if name in METADATA and METADATA[name].place == "Lexicon" else shared + own


class Facts:
    """`outlines` pairs each file's name with its outline. A `given` feature replaces the old one everywhere."""

    def __init__(self, outlines: Iterable[tuple[str, Outline]], given: Mapping[str, Sequence[str]]) -> None:
        self._given = given
        self.given = [Fact(name, _tidy(name, value)) for name, values in given.items() for value in values]
        self.scopes: list[Scope] = []
        self.stated: list[Fact] = []
        """Every fact of every header, whether or not it takes effect."""
        self.outside: list[Fact] = []
        """The facts that are directly in LexicalResource."""
        self.of_entries: list[Fact] = []
        """The languages and domains that entries state for themselves."""
        self._replaced: list[Fact] = []
        for path, outline in outlines:
            self._add(path, outline)
        self.stated += self.given

    def __getitem__(self, name: str) -> list[Fact]:
        """Return the facts that hold for any of the lexica, with each value once."""
        return distinct([*(fact for scope in self.scopes for fact in scope[name]), *named(self.of_entries, name)])

    @property
    def home_pages(self) -> list[Fact]:
        """The `url` of each wordnet. In another lexicon, nothing says what that feature is the address of."""
        return distinct(fact for scope in self.scopes if scope.is_wordnet for fact in scope["url"])

    def under_our_name(self, fact: Fact) -> Fact:
        """Return the `label` of a wordnet as its `resourceName`, and so on. Return any other fact as it is."""
        for name, wordnet_name in WORDNET_NAMES.items():
            if fact.name == wordnet_name and any(one.is_wordnet and fact in one[fact.name] for one in self.scopes):
                return fact._replace(name=name)
        return fact

    def add_from_entries(self, facts: Iterable[Fact]) -> None:
        """Add the languages and domains of entries, unless a header has them or the user has given others."""
        for fact in facts:
            is_language = fact.name == "languageID"
            key_of, names = (language_tag, LANGUAGE_FEATURES) if is_language else (domain_key, (fact.name,))
            is_known = key_of(fact.value) in (key_of(known.value) for known in self[fact.name])
            if not is_known and self._given.keys().isdisjoint(names):
                self.of_entries.append(fact)

    def changes(self, name: str) -> bool:
        """Whether the user gives a feature other values than the headers do."""
        replaced = [fact.value for fact in distinct(named(self._replaced, name))]
        return name in self._given and replaced != [fact.value for fact in named(self.given, name)]

    def _add(self, path: str, outline: Outline) -> None:
        shared, outside = (self._kept(path, header) for header in (outline.global_information, outline.resource))
        self.outside += outside
        self.stated += outside + shared
        line = outline.global_information.line or 1
        lexica = outline.lexica or [LexiconOutline(line)]
        completed = outline.copy()
        completed.lexica = completed.lexica or [LexiconOutline(line)]
        complete_metadata(completed, {name: self._given[name] for name in LANGUAGE_FEATURES if name in self._given})
        is_wordnet = describes_wordnet(outline)
        for lexicon, twin in zip(lexica, completed.lexica, strict=True):
            own = self._kept(path, lexicon)
            self.stated += own
            languages = [
                next((given for given in self.given if given[:2] == fact[:2]), fact)
                for name in ("languageID", "languageName")
                for fact in named(_facts_of(path, completed.holder(twin, name)), name)
            ]
            self.scopes.append(Scope(path, line, shared + self.given, own, languages, is_wordnet))

    def _kept(self, path: str, header: Header) -> list[Fact]:
        facts = _facts_of(path, header)
        self._replaced += [fact for fact in facts if fact.name in self._given]
        return [fact for fact in facts if fact.name not in self._given]


def named(facts: Iterable[Fact], name: str) -> list[Fact]:
    return [fact for fact in facts if fact.name == name]


def partner(scope: Scope, feature: str, owner: str, place: int) -> list[Fact]:
    """Return the one value that belongs to the owner at this index, if that is certain."""
    values, owners = scope[feature], len(scope[owner])
    return values[place : place + 1] if owners in (1, len(values)) else []


def distinct(facts: Iterable[Fact]) -> list[Fact]:
    first: dict[tuple[str, str], Fact] = {}
    for fact in facts:
        first.setdefault((fact.name, fact.value), fact)
    return list(first.values())


def _facts_of(path: str, header: Header) -> list[Fact]:
    features = [(name.strip(), value, line) for name, value, line in header.features() if value.strip()]
    features = [feature for feature in features if feature[0] != "domain" or real_domain(feature[1])]
    return [Fact(name, _tidy(name, value), path, line or 1) for name, value, line in features]


def _tidy(name: str, value: str) -> str:
    """A value that was wrapped in its file has runs of spaces. Only a description keeps its line breaks."""
    lines = normal(value).splitlines() if name == "description" else [normal(value)]
    return "\n".join(re.sub(r"[ \t\r\n]+", " ", line).strip() for line in lines)
