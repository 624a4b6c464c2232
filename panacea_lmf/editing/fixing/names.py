"""Corrects the feature names that `validate` calls misspelt. This is a guess, so it is done only on request."""

from collections import Counter

from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.misspellings import NameCensus, typos_in
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.settings import misspelling_of
from panacea_lmf.lmf.node import Columns, Node, feature_of

_CHECKED_ITEMS = ("LexicalEntry", "SubcategorizationFrame")


class NameCorrector:
    def __init__(self, lexicon: Lexicon, changes: Counter[str]) -> None:
        self._changes = changes
        census = NameCensus()
        for item in lexicon.items():
            if item.node.tag in _CHECKED_ITEMS:
                census.add(item.node)
        self._rare = {(rare.node.tag, rare.name): rare.right for rare in census.rare_names()}

    def corrected(self, item: Node) -> Node:
        return item.rewritten(self._corrected_features) if item.tag in _CHECKED_ITEMS else item

    def correct_headers(self, outline: Outline) -> None:
        for header in outline.headers:
            header.content = list(map(self._corrected_metadata, header.content))

    def _corrected_features(self, node: Node) -> Columns | None:
        typos = typos_in(node.tag, node.names)
        names = tuple(
            self._counted(name, typos.get(place) or self._rare.get((node.tag, name)))
            for place, name in enumerate(node.names)
        )
        return None if names == node.names else (names, node.values)

    def _corrected_metadata(self, node: Node) -> Node:
        feature = feature_of(node)
        if feature and (right := misspelling_of(feature.name)):
            return node.with_attrs({**node.attrs, "att": self._counted(feature.name, right)}).replacing(node)
        return node

    def _counted(self, name: str, right: str | None) -> str:
        if right:
            self._changes[f"{name} corrected to {right}"] += 1
        return right or name
