"""Reads the features of a node, whichever way they are spelt."""

import math
import unicodedata
from functools import lru_cache

from panacea_lmf.lexicon.vocabulary import EVIDENCE, PARTS_OF_SPEECH, RIGHT_NAMES, SPELLINGS
from panacea_lmf.lmf.node import Node


def normal(text: str) -> str:
    """A value as it is compared: without padding, and with composed accents."""
    return unicodedata.normalize("NFC", text.strip())


@lru_cache(maxsize=4096)
def is_no_value(text: str) -> bool:
    """Whether the text only fills the place of a value, as `-`, `n/a` and `TODO` do."""
    return bare_text(text) in EVIDENCE["placeholders"]


def bare_text(text: str) -> str:
    """Return the text in lower case, without the signs around it."""
    return normal(text).casefold().strip(" -–—_.?!*#:()[]<>…")


def value_of(node: Node, name: str) -> str | None:
    """The first value of a feature under its right name, or else under a variant."""
    names = node.names
    if name in names:
        return node.values[names.index(name)]
    for spelling in SPELLINGS.get(name, ()):
        if spelling in names:
            return node.values[names.index(spelling)]
    return None


@lru_cache(maxsize=4096)
def right_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """The names with variants put right. A variant stays where the right name is there beside it."""
    present = set(names)
    return tuple(name if RIGHT_NAMES.get(name, name) in present else RIGHT_NAMES[name] for name in names)


def lemma_of(entry: Node) -> str:
    """The written form of the Lemma, of its FormRepresentation, or of the entry itself; else empty."""
    for lemma in entry.children:
        if lemma.tag == "Lemma":
            if form := value_of(lemma, "writtenForm"):
                return form
            for representation in lemma.children:
                if form := value_of(representation, "writtenForm"):
                    return form
    return value_of(entry, "writtenForm") or ""


def part_of_speech_of(entry: Node) -> str | None:
    """The tag as it is written."""
    tag = value_of(entry, "partOfSpeech")
    if tag is None:
        return next(
            (tag for node in headword_holders(entry) if (tag := value_of(node, "partOfSpeech")) is not None), None
        )
    return tag


def headword_holders(entry: Node) -> list[Node]:
    """The elements that may say which word an entry is: itself, its Lemma and the representations of that."""
    for lemma in entry.children:
        if lemma.tag == "Lemma":
            return [entry, lemma, *lemma.find_all("FormRepresentation")] if lemma.children else [entry, lemma]
    return [entry]


def word_class_in(entry: Node, tag: str | None, language: str) -> str:
    """Return the `word_class` of a tag. In English and in non-Italian wordnets, `s` is an adjective satellite.

    In a wordnet, `r` is an adverb.
    """
    kind = word_class(tag)
    if kind == "noun" and tag and tag.strip() in ("s", "S") and (primary := language.partition("-")[0]) != "it":
        is_in_wordnet = any("synset" in child.attrs for child in entry.children)
        return "adjective satellite" if primary == "en" or is_in_wordnet else kind
    return "adverb" if kind == "r" and any("synset" in child.attrs for child in entry.children) else kind


@lru_cache(maxsize=1024)
def word_class(tag: str | None) -> str:
    """Return the same name for `v`, `V` and `verb`."""
    folded = normal(tag or "").casefold()
    return PARTS_OF_SPEECH.get(folded, folded)


@lru_cache(maxsize=1 << 12)
def number_of(text: str) -> float | None:
    """A finite decimal number, with or without an exponent."""
    try:
        number = float(text)
    except ValueError:
        return None
    return number if math.isfinite(number) and "_" not in text and text.isascii() else None


def whole_number_of(text: str) -> int | None:
    digits = text.strip()
    return int(digits) if digits.isdecimal() and digits.isascii() and len(digits) < 19 else None


def exact_number_of(text: str) -> int | float | None:
    """A number that stays an integer if it is written as one."""
    whole = whole_number_of(text)
    return number_of(text) if whole is None else whole
