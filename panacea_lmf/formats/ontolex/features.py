"""Writes features as RDF. A measure is never on its element, but on a node that also has its domain and source."""

from collections.abc import Collection, Iterable
from functools import lru_cache

from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.naming import content_digest, scope_name
from panacea_lmf.formats.ontolex.turtle import AND, literal, number, segment
from panacea_lmf.lexicon.class_values import LABEL, value_kind
from panacea_lmf.lexicon.features import normal, whole_number_of
from panacea_lmf.lexicon.roles import CLASS, MARK, MEASURE, Roles, meant_name, roles_of
from panacea_lmf.lexicon.scope import Scope, feature_groups_of, inner_domain
from panacea_lmf.lmf.links import REFERENCE_FEATURES, link_types, listed_ids, targets_in
from panacea_lmf.lmf.node import TEXT, Node

_LARGEST_INT = 2**31 - 1
_OBSERVABLE = ("LexicalEntry", "Lemma", "WordForm", "Sense", "Synset", "Component")


def features_of(graph: Graph, node: Node, iri: str, domain: str, written: Collection[str] = ()) -> str:
    """The statements of an element's features, other than those that the caller has `written`."""
    is_sense = node.tag == "Sense"
    roles = roles_of(node, graph.index.classes) if is_sense else roles_of(node)
    values = node.values
    said = _attributes(graph, node) if len(node.attrs) > ("id" in node.attrs) else ""
    if graph.index.is_wordnet and (reference := REFERENCE_FEATURES.get(node.tag, "")) and reference in node.names:
        said += _listed_links(graph, node, reference)
        written = (*written, reference)
    if not is_sense and not written and (names := _plain_names(roles)):
        return said + "".join(map(graph.trait, names, values))
    common, scoped, is_ordered = feature_groups_of(node, domain)
    may_repeat = len(set(node.names)) < len(values)
    for place in common:
        if roles[place][0] not in written:
            said += graph.trait(roles[place][0], values[place])
    for scope, places in scoped:
        measured, has_measures = "", False
        for place in places:
            name, role = roles[place]
            value = values[place]
            if role > MEASURE:
                if name in written:
                    continue
                if is_ordered:
                    measured += graph.trait(name, value)
                else:
                    said += graph.trait(name, value)
                continue
            has_measures = True
            # A second value of one name gets a node of its own.
            twin = f"/{segment(value)}" if may_repeat and _is_repeated(node, places, place) else ""
            if role == CLASS:
                said += _membership(graph, iri, name, value, scope, twin)
            elif (
                name == "absoluteFrequency"
                and node.tag in _OBSERVABLE
                and (count := whole_number_of(value)) is not None
            ):
                said += _frequency(graph, node, f"{iri}/frequency/{scope_name(scope)}{twin}", count, scope)
            else:
                measured += f"{AND}{graph.term(name)} {number(value)}"
        if measured:
            own = f"{iri}/figures/{scope_name(scope)}"
            graph.add(own, f"{AND}a {graph.own('Measurement')}{measured}{graph.scope(scope)}")
            said += f"{AND}{graph.own('measurement')} <{own}>"
        if is_sense or "domain" in node.names or scope.sources:
            # A source is named only for the values of its feature group.
            whole = Scope(scope.domain) if has_measures or measured else scope
            said += graph.scope(whole, "lexinfo:domain" if is_sense else "dct:subject")
    return said


@lru_cache(maxsize=4096)
def _plain_names(roles: Roles) -> tuple[str, ...]:
    """Return the names of the features, or () if any of them is a measure, a domain or a source."""
    return tuple(name for name, _ in roles) if all(MEASURE < role < MARK for _, role in roles) else ()


def _attributes(graph: Graph, node: Node) -> str:
    said, links = "", link_types().get(node.tag, ())
    for name, value in node.attrs.items():
        if name not in links and name != "id":
            said += graph.trait(name, value)
    return said


def _listed_links(graph: Graph, node: Node, feature: str) -> str:
    """Link to each element that a feature lists by id. The members of a synset also keep their order."""
    said = ""
    for position, target in enumerate(listed_ids(node), 1):
        if iri := graph.resolved(target, node):
            said += f"{AND}{graph.term(feature)} <{iri}>"
            said += f"{AND}rdf:_{position} <{iri}>" if node.tag == "Synset" else ""
    return said


def _is_repeated(node: Node, places: tuple[int, ...], place: int) -> bool:
    names = node.names
    return sum(names[other] == names[place] for other in places) > 1


def _membership(graph: Graph, sense: str, name: str, value: str, scope: Scope, twin: str) -> str:
    is_label = value_kind(value) == LABEL
    path, statements, link = graph.membership(name, scope, is_label)
    iri = f"<{sense}{path}{twin}>"
    graph.pieces.append(f"{iri} {statements} {literal(value.strip()) if is_label else number(value)} .\n")
    return link + iri


def _frequency(graph: Graph, node: Node, iri: str, count: int, scope: Scope) -> str:
    own = tuple(values_of(node, ("originalSource",))) if "originalSource" in node.names else ()
    value = f'"{count}"^^xsd:int' if count <= _LARGEST_INT else count
    corpus = graph.corpus(own or graph.corpora, scope)
    graph.add(iri, f"{AND}a frac:Frequency{AND}rdf:value {value}{AND}frac:observedIn {corpus}{graph.scope(scope)}")
    return f"{AND}frac:frequency <{iri}>"


def values_of(node: Node, names: Collection[str]) -> list[str]:
    pairs = zip(node.names, node.values, strict=True)
    return [normal(value) for name, value in pairs if meant_name(name) in names and value.strip()]


def loose_texts(node: Node) -> list[str]:
    return [normal(child.text) for child in node.children if child.tag == TEXT and child.text.strip()]


def references_of(graph: Graph, node: Node, written: Collection[str] = ()) -> str:
    """Links named after the attributes that make them."""
    said = ""
    for name, kind in link_types().get(node.tag, {}).items():
        if kind != "ID" and name in node.attrs and name not in written:
            for target in targets_in(node.attrs[name], kind):
                if iri := graph.resolved(target, node):
                    said += f"{AND}{graph.term(name)} <{iri}>"
    return said


def parts(graph: Graph, nodes: Iterable[Node], holder: str, domain: str) -> str:
    """Elements that OntoLex has no class for, each as a node with all its features."""
    said = ""
    for node in nodes:
        if node.is_element:
            iri = f"{holder}/part/{content_digest(node, domain)}"
            graph.add(iri, whole_element(graph, node, iri, domain))
            said += f"{AND}{graph.own('part')} <{iri}>"
        elif node.tag == TEXT and node.text.strip():
            said += f"{AND}{graph.term('text')} {literal(normal(node.text))}"
    return said


def whole_element(graph: Graph, node: Node, iri: str, domain: str) -> str:
    said = f"{AND}a {graph.kind(node.tag)}{features_of(graph, node, iri, domain)}{references_of(graph, node)}"
    return said + parts(graph, node.children, iri, inner_domain(node, domain))


def says_more(node: Node, written: Collection[str]) -> bool:
    """Whether it has a feature that is not among those written."""
    return any(meant_name(name) not in written for name in node.names)
