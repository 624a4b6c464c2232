"""Ids and the references to them."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import cache
from typing import Final

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import Node

# A DTD cannot say what a reference should point at. These are the cases that LMF leaves in no doubt.
_TARGET_BY_ATTRIBUTE = {
    "constraints": "Constraint",
    "correspondences": "SynSemCorrespondence",
    "entry": "LexicalEntry",
    "examples": "SenseExample",
    "morphologicalPatterns": "MorphologicalPattern",
    "mwePattern": "MWEPattern",
    "predicate": "SemanticPredicate",
    "senses": "Sense",
    "subcategorizationFrames": "SubcategorizationFrame",
    "subcategorizationFrameSets": "SubcategorizationFrameSet",
    "synset": "Synset",
    "synsets": "Synset",
    "syntacticBehaviours": "SyntacticBehaviour",
}
REFERENCE_FEATURES: Final = {"Synset": "members", "Definition": "sourceSense", "SubcategorizationFrame": "senses"}
"""The references of WN-LMF for which revision 16 has no attribute. Each is a feature that lists ids."""
_ID_PREFIXES = {"LexicalEntry": "le", "SubcategorizationFrame": "scf", "SyntacticBehaviour": "sb"}


def expected_target(tag: str, attribute: str) -> str | None:
    """The element that a reference should point at, where that is certain."""
    return tag if attribute == "inherit" else _TARGET_BY_ATTRIBUTE.get(attribute)


def id_prefix(tag: str) -> str:
    return _ID_PREFIXES.get(tag, "id")


@cache
def link_types() -> Mapping[str, Mapping[str, str]]:
    """Return, for each element, which of its attributes are an ID, an IDREF or IDREFS."""
    return {
        tag: {name: rule.type for name, rule in element.attributes.items() if rule.type.startswith("ID")}
        for tag, element in lmf_grammar().items()
    }


@cache
def link_attributes(kind: str) -> frozenset[tuple[str, str]]:
    """Return the tag and the name of every attribute of one type: ID, IDREF or IDREFS."""
    return frozenset((tag, name) for tag, types in link_types().items() for name in types if types[name] == kind)


def targets_in(value: str, kind: str) -> list[str]:
    """The ids in the value of an IDREF or IDREFS attribute, without stray spaces."""
    return value.split() if kind == "IDREFS" else [value.strip()]


def ids_in(item: Node) -> Iterator[tuple[Node, str]]:
    """Give each node in the item that has an id, with that id."""
    types = link_types()
    for node in item.walk():
        if "id" in node.attrs and "id" in types.get(node.tag, ()):
            yield node, node.attrs["id"].strip()


def references_in(item: Node) -> Iterator[tuple[Node, str, str]]:
    """Give each reference in the item: its node, its attribute and the id that it names."""
    types = link_types()
    for node in item.walk():
        for attribute, value in node.attrs.items():
            kind = types.get(node.tag, {}).get(attribute, "ID")
            if kind != "ID":
                for target in targets_in(value, kind):
                    yield node, attribute, target


def listed_ids(node: Node) -> list[str]:
    """Return the ids in the reference feature of an element, such as the members of a synset."""
    feature = REFERENCE_FEATURES.get(node.tag)
    if feature not in node.names:
        return []
    return [target for name, value in node.pairs() if name == feature for target in value.split()]


def with_listed_ids(node: Node, ids: Sequence[str]) -> Node:
    """Return the element with these ids in its reference feature, or without that feature if there are none."""
    if list(ids) == listed_ids(node):
        return node
    feature, content = REFERENCE_FEATURES[node.tag], node.content()
    old = [child for child in content if child.tag == "feat" and child.attrs.get("att") == feature]
    if not old:
        return node.with_feature(feature, " ".join(ids))
    if ids:
        content[content.index(old[0])] = old[0].with_attrs({**old[0].attrs, "val": " ".join(ids)})
    return node.with_content(child for child in content if child not in old)


def relinked(node: Node, rename: Callable[[Node, str, str], str]) -> Node:
    """The node with each id and reference replaced by `rename(node, attribute, id)`, in document order."""
    result = node
    if node.attrs and (types := link_types().get(node.tag)):
        attrs = dict(node.attrs)
        for name, value in node.attrs.items():
            if name in types:
                attrs[name] = " ".join([rename(node, name, old) for old in targets_in(value, types[name])])
        if attrs != node.attrs:
            result = node.with_attrs(attrs)
    if (feature := REFERENCE_FEATURES.get(node.tag, "")) in node.names and feature:
        result = with_listed_ids(result, [rename(node, feature, old) for old in listed_ids(node)])
    if node.children:
        children = [relinked(child, rename) for child in node.children]
        if children != node.children:
            result = result.with_children(children)
    return result


def without_ids(node: Node) -> Node:
    """Return a copy that can be in the same file as the original."""
    if "id" in node.attrs and "id" in link_types().get(node.tag, ()):
        node = node.with_attrs({name: value for name, value in node.attrs.items() if name != "id"})
    return node.with_children([without_ids(child) for child in node.children]) if node.children else node


class FreshIds:
    """Makes ids that nothing has yet. The caller adds each to `taken`."""

    def __init__(self, taken: Container[str]) -> None:
        self._taken = taken
        self._last: dict[str, int] = {}

    def numbered(self, stem: str, first: int = 1) -> str:
        number = self._last.get(stem, first - 1) + 1
        while f"{stem}_{number}" in self._taken:
            number += 1
        self._last[stem] = number
        return f"{stem}_{number}"

    def like(self, wanted: str) -> str:
        return self.numbered(wanted, 2) if wanted in self._taken else wanted
