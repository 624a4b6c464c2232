"""A word in its text, and what a rule can ask about the words around it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

from panacea_lmf.wsd.tokens import fold

IN_BAG = "inBag"
LEXELT = "lexelt"
SHAPES = ("capital", "lower", "number", "sign")


@dataclass(frozen=True, slots=True)
class Context:
    words: Sequence[str]
    folded: Sequence[str]
    position: int
    element: str | None
    """The lexical element that a corpus files the word under; running text has none."""

    @classmethod
    def of(cls, words: Sequence[str], position: int, element: str | None = None) -> Self:
        return cls(words, [fold(word) for word in words], position, element)

    def values(self, feature: str, offsets: Sequence[int]) -> Sequence[str]:
        """Return the value of the feature at each offset that is inside the text."""
        if feature == IN_BAG:
            return self.folded
        if feature == LEXELT:
            return [self.element] if self.element else []
        words = self.words if feature in _AS_WRITTEN else self.folded
        here, size = self.position, len(words)
        found = [words[here + offset] for offset in offsets if 0 <= here + offset < size]
        return list(map(_PARTS[feature], found)) if feature in _PARTS else found


def ignores_case(feature: str) -> bool:
    return feature not in _AS_WRITTEN


def affix(feature: str) -> tuple[str, int] | None:
    """`first4` is ("first", 4) and `last2` is ("last", 2)."""
    return (feature[:-1], int(feature[-1])) if feature[-1].isdigit() else None


def _shape(word: str) -> str:
    initial = word[:1]
    if initial.isupper():
        return "capital"
    if initial.isalpha():
        return "lower"
    return "number" if "0" <= initial <= "9" else "sign"


def _cut(part: slice) -> Callable[[str], str]:
    return lambda word: word[part]


_AS_WRITTEN = frozenset({"form", "shape", LEXELT})
_PARTS: dict[str, Callable[[str], str]] = {
    "shape": _shape,
    **{f"first{length}": _cut(slice(length)) for length in range(1, 10)},
    **{f"last{length}": _cut(slice(-length, None)) for length in range(1, 10)},
}
FEATURES = ("word", "form", IN_BAG, LEXELT, *_PARTS)
