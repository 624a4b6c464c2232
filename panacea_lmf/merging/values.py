"""What a feature is for, and when two of its values say the same."""

from collections.abc import Collection
from functools import lru_cache
from typing import Final

from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.class_values import LABELS
from panacea_lmf.meaning.features import normal, number_of, whole_number_of, word_class
from panacea_lmf.meaning.languages import language_key
from panacea_lmf.meaning.vocabulary import NUMBERS, RIGHT_NAMES

# The roles of features. The first two are figures: they are measured in one domain, and say nothing of
# what the element is. A name may tell senses apart, but several names never conflict. Nor do remarks.
CLASS, MEASURE, TRAIT, NAME, REMARK = range(5)

ORDINALS: Final = frozenset(("position", "rank", "homographNumber", "homonymNumber", "senseNumber"))
_MEASURE_ENDINGS = ("freq", "frequency", "count", "likelihood", "score", "probability", "confidence", "weight")
_NAMES = frozenset(("scf-type", "label", "name", "id", "description", "example"))
_REMARKS = frozenset(("domain", "source", "originalSource", "comment", "note"))

Roles = tuple[tuple[str, int], ...]


class Roster:
    """The right name and the role of each feature of an element."""

    def __init__(self, classes: Collection[str]) -> None:
        self.classes = frozenset(classes)
        self._of_senses: dict[tuple[str, ...], Roles] = {}
        self._of_others: dict[tuple[str, ...], Roles] = {}
        self._descriptive: dict[tuple[str, tuple[str, ...]], bool] = {}

    def __call__(self, node: Node) -> Roles:
        is_sense = node.tag == "Sense"
        known = self._of_senses if is_sense else self._of_others
        roles = known.get(node.names)
        if roles is None:
            names = [RIGHT_NAMES.get(name, name) for name in map(normal, node.names)]
            roles = known[node.names] = tuple(
                (name, CLASS if is_sense and name in self.classes else _role_of(name)) for name in names
            )
        return roles

    def facts(self, node: Node, least: int = CLASS, most: int = REMARK) -> list[str]:
        """The features in a range of roles, as they are compared."""
        return [
            f"{name}\0{value_key(name, role, value)}"
            for (name, role), value in zip(self(node), node.values, strict=True)
            if least <= role <= most
        ]

    def is_descriptive(self, node: Node) -> bool:
        """Whether some feature says what the element is."""
        key = (node.tag, node.names)
        if key not in self._descriptive:
            self._descriptive[key] = any(TRAIT <= role <= NAME for _, role in self(node))
        return self._descriptive[key]

    def has_figures(self, node: Node) -> bool:
        return any(role <= MEASURE for _, role in self(node))


def _role_of(name: str) -> int:
    if name in _REMARKS:
        return REMARK
    if name in _NAMES:
        return NAME
    is_measure = name not in ORDINALS and (name in NUMBERS or name.casefold().endswith(_MEASURE_ENDINGS))
    return MEASURE if is_measure else TRAIT


@lru_cache(maxsize=1 << 16)
def value_key(name: str, role: int, value: str) -> str:
    """One key for `0.3` and `0.30`, `v` and `verb`, `NP` and `np`, `cs` and `cze`."""
    text = normal(value)
    if role <= MEASURE or name in ORDINALS:
        number = number_of(text)
        if number is None:
            return text.casefold() if text.casefold() in LABELS else text
        whole = whole_number_of(text)  # a float would round a long count
        return str(whole) if whole is not None else str(int(number)) if number.is_integer() else repr(number)
    if name == "partOfSpeech":
        return word_class(text)
    if name == "MWEPattern":
        return "+".join(map(word_class, text.split("+")))
    if name in ("language", "lang", "languageID"):
        return _language_tag(text)
    return text.casefold() if name in ("realization", "domain", "entryType") else text


def _language_tag(text: str) -> str:
    """`eng` is `en`, but `en-GB` says more."""
    language, dash, rest = text.replace("_", "-").partition("-")
    return language_key(language) + dash + rest.casefold() if len(language) <= 3 else language_key(text)


def domain_key(domain: str) -> str:
    return value_key("domain", REMARK, domain)


def domains_of(node: Node, context: str) -> list[str]:
    """The domains that an element names, or else the one in which it stands."""
    names = node.names
    if "domain" not in names:
        return [context]
    if names.count("domain") == 1:
        return [node.values[names.index("domain")]]
    return [value for name, value in zip(names, node.values, strict=True) if name == "domain"]
