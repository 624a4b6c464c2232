"""Senses, synsets and translations."""

from itertools import permutations

from panacea_lmf.formats.ontolex.attached import attached_elements, attached_names
from panacea_lmf.formats.ontolex.features import (
    features_of,
    loose_texts,
    parts,
    says_more,
    values_of,
    whole_element,
)
from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.naming import content_digest, named_senses
from panacea_lmf.formats.ontolex.terms import RELATIONS, TEXTS
from panacea_lmf.formats.ontolex.turtle import AND, literal, tag_of
from panacea_lmf.lexicon.scope import Context, inner_domain, language_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node

_TEXT_TERMS = {"Definition": "skos:definition", "SenseExample": "skos:example", "Context": "skos:example"}
_DEFINITIONS = frozenset(TEXTS["definition"])
_TEXT_AND_LANGUAGE = frozenset((*TEXTS["any"], *LANGUAGE_FEATURES))


def senses_of(graph: Graph, holder: Node, iri: str, entry: str, context: Context) -> list[str]:
    """Writes the senses of an entry or of a sense, and gives their IRIs."""
    named = named_senses(holder, iri, context.domain)
    is_ranked = graph.index.is_wordnet and EXTERNAL not in holder.names  # an external entry has senses elsewhere too
    for rank, (sense, own) in enumerate(named, 1):
        said = "a ontolex:LexicalSense"
        if is_ranked:
            said += f"{AND}{graph.own('senseRank')} {rank}"
        if own_id := sense.attrs.get("id"):
            said += f"{AND}dct:identifier {literal(own_id.strip())}"
        if synset := sense.attrs.get("synset", "").strip():
            concept = graph.index.synset_iri(synset)
            graph.add(concept, f"{AND}a ontolex:LexicalConcept{AND}ontolex:lexicalizedSense <{own}>")
            graph.add(entry, f"{AND}ontolex:evokes <{concept}>")
        else:
            concept = f"{own}/concept"
            graph.pieces.append(f"<{concept}> a skos:Concept .\n")
        said += f"{AND}ontolex:reference <{concept}>{_content(graph, sense, own, context)}"
        if sense.children and sense.find("Sense"):
            inner = Context(context.language, inner_domain(sense, context.domain))
            for subsense in senses_of(graph, sense, own, entry, inner):
                said += f"{AND}{graph.own('subsense')} <{subsense}>"
                graph.add(entry, f"{AND}ontolex:sense <{subsense}>")
        graph.pieces.append(f"<{own}> {said} .\n")
    return [own for _, own in named]


def write_synset(graph: Graph, synset: Node, context: Context) -> None:
    own_id = synset.id
    iri = graph.index.synset_iri(own_id) if own_id else f"{graph.root}synset/~{content_digest(synset, context.domain)}"
    graph.add(iri, f"{AND}a ontolex:LexicalConcept{_content(graph, synset, iri, context)}")


def write_axis(graph: Graph, axis: Node) -> None:
    iri = f"{graph.root}axis/{content_digest(axis, '')}"
    graph.add(iri, whole_element(graph, axis, iri, ""))
    senses = filter(None, map(graph.index.iri_of, axis.attrs.get("senses", "").split()))
    languages = {sense: sense.removeprefix(graph.root).split("/")[1] for sense in senses}
    for one, other in permutations(languages, 2):
        if languages[one] != languages[other] or languages[one] in ("und", "mul"):
            graph.add(one, f"{AND}vartrans:translation <{other}>")


def _content(graph: Graph, node: Node, iri: str, context: Context) -> str:
    """Return the statements that both a sense and a synset may have."""
    example_names = attached_names(node.names, "example")
    said = features_of(graph, node, iri, context.domain, (*_DEFINITIONS, *example_names))
    if not node.children and not example_names and _DEFINITIONS.isdisjoint(node.names):
        return said
    language, domain = language_of(node, context.language), inner_domain(node, context.domain)
    said += "".join(f"{AND}skos:definition {literal(text, _tag(language))}" for text in values_of(node, _DEFINITIONS))
    others = []
    for child in (*attached_elements(node, "example", "SenseExample"), *node.children):
        if child.tag in _TEXT_TERMS:
            said += "".join(f"{AND}{_TEXT_TERMS[child.tag]} {text}" for text in _texts(child, TEXTS["any"], language))
            if any(says_more(inner, _TEXT_AND_LANGUAGE) or inner.tag == "Statement" for inner in child.walk()):
                others.append(child)
        elif child.tag == "Equivalent":
            own = f"{iri}/translation/{content_digest(child, domain)}"
            # A translation is in another language, so it does not inherit that of its entry.
            texts = "".join(f"{AND}rdf:value {text}" for text in _texts(child, TEXTS["translation"], ""))
            graph.add(own, whole_element(graph, child, own, domain) + texts)
            said += f"{AND}lexinfo:senseTranslation <{own}>"
        elif child.tag in RELATIONS:
            links, is_all = _relation(graph, child)
            said += links
            if not is_all:
                others.append(child)
        elif child.tag != "Sense":
            others.append(child)
    return said + parts(graph, others, iri, domain)


def _tag(language: str) -> str:
    return "" if tag_of(language) in ("und", "mul") else language


def _texts(node: Node, names: tuple[str, ...], inherited: str) -> list[str]:
    language = language_of(node, inherited)
    texts = [literal(text, _tag(language)) for text in (*values_of(node, names), *loose_texts(node))]
    return texts + [text for child in node.find_all("TextRepresentation") for text in _texts(child, names, language)]


def _relation(graph: Graph, relation: Node) -> tuple[str, bool]:
    """Return the links of a relation, and whether they are all that it says."""
    kind = next((value for name in TEXTS["relation"] if (value := (relation.get(name) or "").strip())), "related")
    term = RELATIONS[relation.tag].get(kind.casefold()) or graph.term(kind)
    targets = list(map(graph.index.iri_of, relation.attrs.get("targets", "").split()))
    is_all = bool(targets) and all(targets) and len(relation.names) < 2 and not says_more(relation, TEXTS["relation"])
    return "".join(f"{AND}{term} <{target}>" for target in targets if target), is_all and not relation.children
