"""Examples and pronunciations that are held as features, each followed by its details."""

import re
from collections import Counter
from functools import lru_cache

from panacea_lmf.formats.ontolex.turtle import tag_of
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, attached_in
from panacea_lmf.lmf.node import Node

_REGION = re.compile("[A-Z]{2}|[0-9]{3}")


def attached_elements(node: Node, family: str, tag: str) -> list[Node]:
    """Return each member of a family as an element, whose features are its `text` and its details."""
    elements = []
    for group in attached_in(node.names):
        if group.family == family:
            indexes = group.details if group.text is None else {"text": group.text, **group.details}
            elements.append(Node(tag, {}, tuple(indexes), tuple(node.values[index] for index in indexes.values())))
    return elements


@lru_cache(maxsize=4096)
def attached_names(names: tuple[str, ...], family: str) -> tuple[str, ...]:
    """Return the names of the features that `attached_elements` uses."""
    groups = [group for group in attached_in(names) if group.family == family]
    return tuple(
        names[index] for group in groups for index in (group.text, *group.details.values()) if index is not None
    )


def variety_tag(language_tag: str, variety: str) -> str | None:
    """Return `en-GB` for the variety `GB` or `en-GB` of `en`, and None if no tag says what the variety says."""
    if _REGION.fullmatch(variety) and "-" not in language_tag:
        return f"{language_tag}-{variety}"
    is_same_language = variety.partition("-")[0] == language_tag.partition("-")[0]
    return variety if is_same_language and tag_of(variety) == variety else None


def without_bookkeeping(node: Node) -> Node:
    """Remove from an item of a wordnet what only serves to write WN-LMF again, so that no IRI depends on it."""
    children = [without_bookkeeping(child) for child in node.children]
    names, indexes = _kept_features(node.names)
    if names == node.names and children == node.children:
        return node
    return Node(node.tag, node.attrs, names, tuple(node.values[index] for index in indexes), children, line=node.line)


@lru_cache(maxsize=4096)
def _kept_features(names: tuple[str, ...]) -> tuple[tuple[str, ...], list[int]]:
    """Return the names and indexes without `originalText`. Only the members that have other details are numbered."""
    kept = {index: name for index, name in enumerate(names) if name != ORIGINAL_TEXT}
    numbers: Counter[str] = Counter()
    for family, text, details in attached_in(names):
        if ORIGINAL_TEXT in details:
            del kept[details[ORIGINAL_TEXT]]
        if text is not None:
            others = {detail: index for detail, index in details.items() if detail != ORIGINAL_TEXT}
            numbers[family] += bool(others)
            kept[text] = f"{family}{numbers[family]}" if others and numbers[family] > 1 else family
            kept |= {index: f"{kept[text]}.{detail}" for detail, index in others.items()}
    return tuple(kept.values()), list(kept)
