"""Finds feature names that are one typo away from another name."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from panacea_lmf.lexicon.vocabulary import MEANT_NAMES, METADATA, NO_TYPOS, ROLES, USUAL_FEATURES
from panacea_lmf.lmf.node import Node

_KNOWN = frozenset(chain(METADATA, MEANT_NAMES, NO_TYPOS, *ROLES.values(), *USUAL_FEATURES.values()))
_LONG_NAME = 10
"""A name of this length may have two typos."""
_SHORT_NAME = 3
_MOST_COMPARED = 200
_SEPARATORS = re.compile(r"[\s_.-]")
# What tells apart the members of a family of names: `freq2`, `gloss_en`.
_MEMBER = re.compile(r"\d+|[_.-]\w{1,3}\Z")


def meant_by(name: str, candidates: Iterable[str]) -> str | None:
    """Return the candidate of which an unknown name is a misspelling, if there is one."""
    if name in _KNOWN or not name or name != name.strip():
        return None
    return next((right for right in candidates if _is_typo(name, right)), None)


def _is_typo(name: str, right: str) -> bool:
    one, other = (_SEPARATORS.sub("", text).casefold() for text in (name, right))
    if one == other:
        return name != right
    if len(other) < _SHORT_NAME or _MEMBER.sub("", name) == _MEMBER.sub("", right):
        return False
    if (one in other or other in one) and (abs(len(one) - len(other)) > 1 or name[-1].isupper() != right[-1].isupper()):
        return False  # as `intransitive` and `writtenFormUK`, which are other names
    if len(one) == len(other) < _LONG_NAME and one[1:] == other[1:]:
        return False  # as `mood` and `food`: people rarely mistype a first letter
    is_shuffled = len(other) > 2 * _SHORT_NAME and sorted(one) == sorted(other)
    return _is_within(one, other, 2 if len(other) >= _LONG_NAME or is_shuffled else 1)


def _is_within(one: str, other: str, typos: int) -> bool:
    """A typo is a letter that is missing, added, wrong, or swapped with the next."""
    if one == other or typos == 0 or abs(len(one) - len(other)) > typos:
        return one == other
    same = next((place for place, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), None)
    if same is None:
        return True
    one, other = one[same:], other[same:]
    corrected = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1::-1]:
        corrected.append((one[2:], other[2:]))
    return any(_is_within(*pair, typos - 1) for pair in corrected)


@lru_cache(maxsize=4096)
def typos_in(tag: str, names: tuple[str, ...]) -> dict[int, str]:
    """Return the right name for each feature of an element that misspells a usual one, by its place."""
    typos = {}
    for place, name in enumerate(names):
        right = meant_by(name, USUAL_FEATURES.get(tag, ()))
        if right is None:
            continue
        # Short names are close to many real ones, so they need more evidence.
        has_other_letter = len(right) == _SHORT_NAME and not set(name.casefold()) <= set(right)
        if not has_other_letter and not (len(right) <= _SHORT_NAME + 1 and right in names):
            typos[place] = right
    return typos


class RareName(NamedTuple):
    item: Node
    node: Node
    name: str
    right: str


class NameCensus:
    """Finds a name that a lexicon uses once, where it otherwise uses a very similar one. Neither need be known."""

    def __init__(self) -> None:
        self._uses: dict[str, Counter[str]] = {}
        self._first: dict[tuple[str, str], tuple[Node, Node]] = {}

    def add(self, item: Node) -> None:
        """Two items of each structure are enough."""
        for node in item.walk():
            if node.names:
                self._uses.setdefault(node.tag, Counter()).update(node.names)
                for name in node.names:
                    if len(self._first) < 5 * _MOST_COMPARED:
                        self._first.setdefault((node.tag, name), (item, node))

    def rare_names(self) -> Iterator[RareName]:
        common = {
            tag: [name for name, count in uses.most_common(_MOST_COMPARED) if count > 1]
            for tag, uses in self._uses.items()
        }
        for (tag, name), (item, node) in self._first.items():
            if self._uses[tag][name] == 1 and node.names.index(name) not in typos_in(tag, node.names):
                right = meant_by(name, [other for other in common[tag] if other not in node.names])
                if right:
                    yield RareName(item, node, name, right)
