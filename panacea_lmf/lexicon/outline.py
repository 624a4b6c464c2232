"""The header of a document and the counts of its elements, gathered as it streams by."""

import copy
from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Self

from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.languages import language_key
from panacea_lmf.lexicon.scope import Context, languages_in, real_domain, sole_domain
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_UNITS
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, COMMENT, INSTRUCTION, ITEM, Feature, Node, Step, feat, feature_of
from panacea_lmf.lmf.speed.alike import OnceForAlike

_MOST_KINDS_OF_ITEM = 256


@dataclass
class Header:
    """The metadata in one place: `feat` nodes, and the comments among them."""

    line: int = 0
    content: list[Node] = field(default_factory=list)
    attrs: dict[str, str] = field(default_factory=dict)
    _index: tuple[list[Node], dict[str | None, list[Feature]]] | None = field(default=None, compare=False, repr=False)

    def features(self, name: str | None = None) -> list[Feature]:
        # Anyone may change the content; to compare it with a copy is a hundred times quicker than to read it.
        if self._index is None or self._index[0] != self.content:
            by_name: dict[str | None, list[Feature]] = {None: []}
            for feature in filter(None, map(feature_of, self.content)):
                by_name[None].append(feature)
                by_name.setdefault(feature.name, []).append(feature)
            self._index = list(self.content), by_name
        return list(self._index[1].get(name, ()))

    def stated(self, name: str) -> list[Feature]:
        """The features of this name that say something, with their values normalised."""
        return [Feature(name, normal(value), line) for _, value, line in self.features(name) if value.strip()]

    def put(self, name: str, values: Iterable[str]) -> None:
        """Give a feature exactly these values. They replace its old values in place, and the rest go at the end."""
        remaining = deque(values)
        old_values = [feature.value for feature in self.features(name)]
        surplus = len(old_values) - len(remaining)
        content = []
        for node in self.content:
            if feature_of(node) is None or node.attrs["att"] != name:
                content.append(node)
            elif remaining and node.attrs["val"] == remaining[0]:
                content.append(node)
                remaining.popleft()
            elif surplus > 0:
                surplus -= 1
            elif remaining:
                content.append(node.with_attrs({**node.attrs, "val": remaining.popleft()}).replacing(node))
        self.content = content + [feat(name, value, self.line) for value in remaining]


@dataclass
class LexiconOutline(Header):
    _tags: Counter[str] = field(default_factory=Counter)
    _alike: dict[tuple[str, ...], int] = field(default_factory=dict)
    _tags_in: OnceForAlike[tuple[str, ...]] = field(default_factory=lambda: OnceForAlike(_tags_in))

    def count(self, item: Node) -> None:
        tags = self._tags_in(item)
        if tags in self._alike or len(self._alike) < _MOST_KINDS_OF_ITEM:
            self._alike[tags] = self._alike.get(tags, 0) + 1
        else:
            self._tags.update(tags)

    def uncount(self, tag: str) -> None:
        self._tags[tag] -= 1

    def forget_counts(self) -> None:
        self._tags, self._alike = Counter(), {}

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._tags, twin._alike = self._tags.copy(), self._alike.copy()
        return twin

    @property
    def counts(self) -> Counter[str]:
        """How many of each element the lexicon holds, at any depth."""
        counts = self._tags.copy()
        for tags, times in self._alike.items():
            for tag in tags:
                counts[tag] += times
        return counts


def _tags_in(item: Node) -> tuple[str, ...]:
    return tuple([node.tag for node in item.walk()])


class Outline:
    """Reads a bare or inverted root, and GlobalInformation inside a Lexicon, as what they were meant to be."""

    def __init__(self) -> None:
        self.global_information = Header()
        self.lexica: list[LexiconOutline] = []
        self.resource = Header()
        """The features that are directly in LexicalResource."""
        self.global_elements: list[Node] = []
        self.before_global: list[Node] = []
        """The comments that introduce GlobalInformation."""
        self._has_lexicon = False
        self._open: list[str] = []
        self._comments: list[Node] = []

    def observe(self, step: Step, node: Node) -> None:
        tag = node.tag
        if tag == "LexicalEntry" and self.lexica:  # by far the most common event
            self.lexica[-1].count(node)
        elif tag in (COMMENT, INSTRUCTION):
            self._comments.append(node)
            return
        elif step == ITEM:
            self._observe_item(node)
        elif step == CLOSE:
            self._open.pop()
        else:
            if tag == "Lexicon" and tag not in self._open:
                if self._has_lexicon or not self.lexica:  # else stray entries have started the first one
                    self.lexica.append(LexiconOutline())
                self.lexica[-1].line, self._has_lexicon = node.line, True
            (self.lexica[-1] if tag == "Lexicon" else self.resource).attrs.update(node.attrs)
            self.global_information.line = self.global_information.line or node.line
            self._open.append(tag)
        if self._comments:
            self._comments = []

    def _observe_item(self, node: Node) -> None:
        if node.tag == "GlobalInformation":
            if not self.global_elements:
                self.global_information.line = node.line
            self.global_elements.append(node)
            self.global_information.attrs.update(node.attrs)
            self.before_global += self._comments
            self.global_information.content += node.content()
        elif node.tag == "feat":
            header = self.lexica[-1] if "Lexicon" in self._open else self.resource
            header.content += [*self._comments, node]
        elif node.tag in lmf_grammar()["Lexicon"].ranks:
            if not self.lexica:
                self.lexica.append(LexiconOutline(node.line))
            self.lexica[-1].count(node)

    @property
    def counts(self) -> Counter[str]:
        return sum((lexicon.counts for lexicon in self.lexica), Counter())

    @property
    def headers(self) -> list[Header]:
        """GlobalInformation, and then each Lexicon."""
        return [self.global_information, *self.lexica]

    @property
    def all_headers(self) -> list[Header]:
        """The features that are directly in LexicalResource, and then `headers`."""
        return [self.resource, *self.headers]

    def copy(self) -> "Outline":
        """Return a copy whose headers and counts can be changed without changing these."""
        twin = copy.copy(self)
        twin.resource = copy.copy(self.resource)
        twin.global_information = copy.copy(self.global_information)
        twin.lexica = [lexicon.copy() for lexicon in self.lexica]
        return twin

    def holder(self, lexicon: LexiconOutline, name: str) -> Header:
        """Return the header that gives a Lexicon this feature: the Lexicon itself, or else GlobalInformation."""
        inherited = not lexicon.stated(name) and self.global_information.stated(name)
        return self.global_information if inherited else lexicon

    def values(self, lexicon: LexiconOutline, name: str) -> list[str]:
        return [feature.value for feature in self.holder(lexicon, name).stated(name)]

    def covered_by(self, header: Header) -> list[LexiconOutline]:
        """The lexica that a header speaks for."""
        return [header] if isinstance(header, LexiconOutline) else self.lexica

    def languages(self, lexicon: LexiconOutline) -> list[str]:
        """The lexicon's languages, one tag for each, from whichever feature names them."""
        for header in (lexicon, self.global_information, self.resource):
            named = [(name, feature.value) for name in LANGUAGE_FEATURES for feature in header.features(name)]
            if tags := languages_in(named, header.attrs):
                return tags
        return []

    def languages_under(self, header: Header) -> set[str]:
        return {language for lexicon in self.covered_by(header) for language in self.languages(lexicon)}

    def context_of(self, lexicon: LexiconOutline) -> Context:
        """Return the language and the domain that a Lexicon gives to everything in it."""
        domains = list(filter(real_domain, self.values(lexicon, "domain")))
        return Context(" ".join(sorted(self.languages(lexicon))), sole_domain(domains))

    def real_size(self, header: Header, unit: str) -> int | None:
        """The count that a header's size should give, where its unit can be counted."""
        tag = _counted_by().get(unit.casefold())
        if tag in (None, "Lexicon", "LexicalResource") or header.stated("sizeUnitMultiplier"):
            return None
        return sum(lexicon.counts[tag] for lexicon in self.covered_by(header))


@cache
def _counted_by() -> dict[str, str]:
    """The element that each unit of size counts."""
    tags = {tag.casefold() + ending: tag for tag in lmf_grammar() if tag != "feat" for ending in ("", "s")}
    return {**tags, **SIZE_UNITS}


def counts_entries(unit: str) -> bool:
    return _counted_by().get(unit.casefold()) == "LexicalEntry"


def language_count(tags: Iterable[str]) -> int:
    """`pt-BR` and `pt-PT` count as one."""
    return len(set(map(language_key, tags)))


def linguality_of(count: int) -> str:
    return {1: "monolingual", 2: "bilingual"}.get(count, "multilingual")
