"""Repairs the features of a node whose text was decoded wrongly before it came into the file."""

from collections import Counter

from panacea_lmf.files.garbling import may_be_garbled, ungarbled
from panacea_lmf.lmf.node import Node

_REPAIRED = "garbled names and values decoded again"


def with_features_ungarbled(item: Node, changes: Counter[str]) -> Node:
    """The item, which may itself be a `feat`, as the `garbled-text` check would have it."""
    if not may_be_garbled("|".join(item.strings())):
        return item

    def repaired(text: str) -> str:
        meant = ungarbled(text)
        if meant != text:
            changes[_REPAIRED] += 1
        return meant

    if item.tag == "feat":
        return item.with_attrs(
            {name: repaired(text) if name in ("att", "val") else text for name, text in item.attrs.items()}
        )
    return item.rewritten(lambda node: (tuple(map(repaired, node.names)), tuple(map(repaired, node.values))))
