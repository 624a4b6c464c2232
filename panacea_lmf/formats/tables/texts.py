"""Finds the definitions, examples and translations of a sense, wherever a lexicon keeps their texts."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Final, TypeAlias

from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.attached import family_of
from panacea_lmf.lmf.node import Node

Cells: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]
"""Columns, or the names of features, and their values."""

TEXT_HOLDERS: Final = {"Definition": "definition", "SenseExample": "example", "Context": "example"}
"""The column for the text of each."""
_ANY_TEXT = ("text", "writtenText", "writtenForm")
_TEXT_NAMES = {
    "definition": ("definition", *_ANY_TEXT, "gloss", "def"),
    "example": ("example", *_ANY_TEXT, "sentence"),
    "translation": ("translation", "writtenForm", "lemma", *_ANY_TEXT, "equivalent", "gloss"),
    "translationLanguage": ("translationLanguage", *LANGUAGE_FEATURES),
}


@lru_cache(maxsize=4096)
def text_places(names: tuple[str, ...], column: str) -> tuple[int, ...]:
    """Which features hold the text: all that have the most telling name."""
    meant = [meant_name(name) for name in names]
    best = next((name for name in _TEXT_NAMES[column] if name in meant), None)
    return tuple(place for place, name in enumerate(meant) if name == best)


def texts_in(holder: Node, column: str) -> list[str]:
    nodes = (holder, *holder.find_all("TextRepresentation"))
    return [node.values[place] for node in nodes for place in text_places(node.names, column)]


def held_texts(node: Node, columns: Sequence[str] = ("definition", "example")) -> Cells:
    """The texts in the children of a sense or a synset."""
    names: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    for child in node.children:
        if (column := TEXT_HOLDERS.get(child.tag)) in columns and column:
            texts = texts_in(child, column)
            names, values = names + (column,) * len(texts), (*values, *texts)
    return names, values


def synset_texts(synset: Node) -> list[tuple[str, str]]:
    own = [(family_of(name), value) for name, value in synset.pairs() if family_of(name) in ("definition", "example")]
    # KYOTO keeps the examples of a synset inside its definition.
    statements = [inner for child in synset.children for inner in child.children if inner.tag == "Statement"]
    examples = [pair for statement in statements for pair in statement.pairs() if pair[0] == "example"]
    return [*own, *zip(*held_texts(synset), strict=True), *examples]


def translation_in(equivalent: Node) -> Cells:
    """The features of an Equivalent and its representations, with the text and the language under our names."""
    names: list[str] = []
    values: list[str] = []
    for node in (equivalent, *equivalent.find_all("TextRepresentation")):
        own = list(node.names)
        for column in ("translation", "translationLanguage"):
            for place in text_places(node.names, column):
                own[place] = column
        names += own
        values += node.values
    return tuple(names), tuple(values)
