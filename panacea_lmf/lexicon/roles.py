"""What a feature is for, and when two of its values say the same."""

from functools import lru_cache
from typing import Final

from panacea_lmf.lexicon.class_values import LABELS
from panacea_lmf.lexicon.features import normal, number_of, whole_number_of, word_class
from panacea_lmf.lexicon.kinds import is_multiword
from panacea_lmf.lexicon.languages import language_tag
from panacea_lmf.lexicon.vocabulary import GENDERS, LANGUAGE_FEATURES, MEANT_NAMES, ROLES
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.node import Node

# The first two are measures. They hold in one scope, and unlike a trait they do not say what the element is.
# A name may tell senses apart, but several names never conflict. Nor do remarks. A mark says what the scope is.
CLASS, MEASURE, TRAIT, NAME, REMARK, MARK = range(6)

MARKS: Final = ("domain", "source")
ORDINALS: Final = frozenset(ROLES["ordinals"])
CONSTANTS: Final = ORDINALS | {*ROLES["constants"], *LANGUAGE_FEATURES}
_MEASURE_ENDINGS = (*ROLES["counts"], *ROLES["shares"], *ROLES["frequencies"], *ROLES["scores"])
_REMARKS = (*ROLES["remarks"], ORIGINAL_TEXT)
_MEASURED = ("LexicalEntry", "Component", "Sense", "SyntacticBehaviour")

Roles = tuple[tuple[str, int], ...]


@lru_cache(maxsize=4096)
def meant_name(name: str) -> str:
    return MEANT_NAMES.get(normal(name), normal(name))


@lru_cache(maxsize=4096)
def role_by_name(name: str) -> int:
    for role, names in ((MARK, MARKS), (REMARK, _REMARKS), (NAME, ROLES["names"]), (TRAIT, CONSTANTS)):
        if name in names:
            return role
    folded = name.casefold()
    return MEASURE if folded.endswith(_MEASURE_ENDINGS) or folded.partition("_")[0] in ROLES["associations"] else TRAIT


def roles_of(node: Node, classes: frozenset[str] = frozenset()) -> Roles:
    """The meant name and the role of each feature.

    An unknown feature is a measure if its value is a fraction. On a multiword, any number is.
    """
    roles, unknown = _roles_by_name(node.tag, node.names, classes)
    if not unknown or not (numbers := [place for place in unknown if number_of(node.values[place]) is not None]):
        return roles
    changed, takes_any = list(roles), is_multiword(node)
    for place in numbers:
        if takes_any or whole_number_of(node.values[place]) is None:
            changed[place] = roles[place][0], MEASURE
    return tuple(changed)


@lru_cache(maxsize=1 << 14)
def _roles_by_name(tag: str, names: tuple[str, ...], classes: frozenset[str]) -> tuple[Roles, list[int]]:
    roles = []
    for name in map(meant_name, names):
        is_mark = tag == "LexicalEntry" and name in LANGUAGE_FEATURES
        roles.append((name, CLASS if tag == "Sense" and name in classes else MARK if is_mark else role_by_name(name)))
    unknown = [place for place, (name, role) in enumerate(roles) if role == TRAIT and name not in CONSTANTS]
    return tuple(roles), unknown if tag in _MEASURED else []


def has_measures(node: Node) -> bool:
    for _, role in roles_of(node):  # noqa: SIM110 (a generator would double the time)
        if role <= MEASURE:
            return True
    return False


def quantity_of(name: str) -> str:
    """Return `counts`, `shares` (relative frequencies), `frequencies` (either of them), or else `scores`."""
    kinds = ("counts", "shares", "frequencies")
    return next((kind for kind in kinds if name.casefold().endswith(ROLES[kind])), "scores")


@lru_cache(maxsize=1 << 16)
def value_key(name: str, role: int, value: str) -> str:
    """Return the same key for `0.3` and `0.30`, `v` and `verb`, `NP` and `np`, `cs` and `cze`."""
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
    if name == "grammaticalGender":
        return GENDERS.get(text.casefold(), text.casefold())
    if name in LANGUAGE_FEATURES:
        return language_tag(text)
    return text.casefold() if name in ("realization", "domain", "entryType") else text
