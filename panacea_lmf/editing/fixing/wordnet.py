"""Fixes the relations and the lemmas of a wordnet."""

from collections import Counter

from panacea_lmf.formats.tables.synset_rows import SUBTYPE, relation_holders, relations_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node, element
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.wordnet.relations import RELATION_OF, reverse_types, usual_name


class WordnetFixer:
    def __init__(self, lexicon: Lexicon, changes: Counter[str], add_reverse: bool) -> None:
        self._changes = changes
        self._trims_lemmas = lexicon.is_wordnet
        self._missing = _missing_reverses(lexicon) if add_reverse else {}

    def fixed(self, node: Node) -> Node:
        children = [self.fixed(child) if child.tag in ("Sense", "Lemma") else child for child in node.children]
        if node.tag == "Lemma" and self._trims_lemmas:
            values = tuple([value.strip() if name == "writtenForm" else value for name, value in node.pairs()])
            self._changes["lemmas trimmed"] += values != node.values
            return node if values == node.values else node.with_values(values)
        if tag := RELATION_OF.get(node.tag):
            children = self._without_repeats(children, tag)
            if added := self._missing.pop(node.id, []):
                self._changes["reverse relations added"] += len(added)
                children = in_dtd_order(node.tag, [*children, *added])
        return node if children == list(node.children) else node.with_children(children)

    def _without_repeats(self, children: list[Node], tag: str) -> list[Node]:
        """A relation that differs in any feature, such as a note, needs a manual fix."""
        seen, kept = set(), []
        for child in children:
            content = frozenset(child.attrs.items()), frozenset(child.pairs())
            if child.tag == tag and not child.children and content in seen:
                self._changes["repeated relations removed"] += 1
                continue
            seen.update([content] if child.tag == tag else [])
            kept.append(child)
        return kept


def _missing_reverses(lexicon: Lexicon) -> dict[str, list[Node]]:
    """Return the relations that each synset and each sense lacks."""
    version = lexicon.wordnet_version
    tags: dict[str, str] = {}
    subtypes: dict[tuple[str, str, str], str] = {}
    for item in lexicon.items():
        for holder in relation_holders(item.node):
            if holder.id and EXTERNAL not in holder.names:
                tags[holder.id] = RELATION_OF[holder.tag]
                for (source, name, target, subtype), _ in relations_of(holder):
                    subtypes.setdefault((source, usual_name(name), target), subtype)
    missing: dict[str, list[Node]] = {}
    for (source, name, target), subtype in subtypes.items():
        reverse = reverse_types(tags[source], version).get(name)
        has_reverse = reverse and source != target and tags.get(target) == tags[source]
        if reverse and has_reverse and (target, reverse, source) not in subtypes:
            features = [("relType", reverse), *([(SUBTYPE, subtype)] if subtype else [])]
            missing.setdefault(target, []).append(element(tags[source], features, (), {"targets": source}))
    return missing
