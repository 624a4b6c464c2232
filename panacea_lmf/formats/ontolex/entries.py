"""Entries, with their forms and components."""

from functools import lru_cache
from itertools import repeat

from panacea_lmf.formats.ontolex.attached import attached_elements, attached_names, variety_tag
from panacea_lmf.formats.ontolex.features import features_of, parts, references_of, says_more, values_of
from panacea_lmf.formats.ontolex.frames import behaviours_of, implied_entry
from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.naming import content_digest, part_of_speech, told_apart
from panacea_lmf.formats.ontolex.senses import senses_of
from panacea_lmf.formats.ontolex.terms import AFFIXES, TEXTS
from panacea_lmf.formats.ontolex.turtle import AND, literal, tag_of
from panacea_lmf.lexicon.features import normal, right_names, value_of, word_class_in
from panacea_lmf.lexicon.identity import Headword, headword_of
from panacea_lmf.lexicon.kinds import components_of, is_multiword, own_lemma
from panacea_lmf.lexicon.scope import Context, Scope, inner_domain, language_of, own_domains
from panacea_lmf.lmf.node import Node

_SPELLING = ("writtenForm",)
_REPRESENTED = (*_SPELLING, *TEXTS["pronunciation"])


def write_entry(graph: Graph, entry: Node, language: str, domain: str) -> str:
    word, tag = headword_of(entry, language), tag_of(language)
    iri, inner = graph.index.entry_iri(entry, word, language, domain), inner_domain(entry, domain)
    said = _heading(_class_of(entry, word), word.word_class, tag)
    said += features_of(graph, entry, iri, domain, _SPELLING if "writtenForm" in right_names(entry.names) else ())
    if len(entry.attrs) > ("id" in entry.attrs):
        said += references_of(graph, entry)
    children: dict[str, list[Node]] = {}
    for child in entry.children:
        children.setdefault(child.tag, []).append(child)
    if word.spellings:
        lemma, *others = children.pop("Lemma", None) or [Node("Lemma")]
        if others:
            children["WordForm"] = others + children.get("WordForm", [])
        spellings = ", ".join(map(literal, word.spellings, repeat(tag)))
        form = f"{AND}ontolex:writtenRep {spellings}"
        if lemma.children or lemma.attrs or right_names(lemma.names) not in (_SPELLING, ()):
            form = "".join(f"{AND}ontolex:writtenRep {literal(text, tag)}" for text in values_of(entry, _SPELLING))
            form += _form(graph, lemma, f"{iri}/lemma", Context(language, inner))
        graph.pieces.append(f"<{iri}/lemma> a ontolex:Form{form} .\n")
        said += f"{AND}rdfs:label {spellings}{AND}ontolex:canonicalForm <{iri}/lemma>"
    is_scoped = "Sense" in children or "SyntacticBehaviour" in children
    if domain and not is_scoped and "domain" not in entry.names and "frac:frequency <" not in said:
        said += "".join(graph.scope(Scope(own)) for own in own_domains(entry, domain))
    for name, nodes in children.items():
        if name == "SyntacticBehaviour":
            said += behaviours_of(graph, nodes, iri, inner)
        elif name == "Sense":
            for sense in senses_of(graph, entry, iri, iri, Context(language, inner)):
                said += f"{AND}ontolex:sense <{sense}>"
        elif name == "WordForm":
            said += _other_forms(graph, nodes, iri, Context(language, inner))
        elif name == "ListOfComponents":
            said += _components(graph, nodes, iri, Context(language, inner))
        else:
            said += parts(graph, nodes, iri, inner)
    graph.pieces.append(f"<{iri}> {said} .\n")
    return iri


def _class_of(entry: Node, word: Headword) -> str:
    """Return the subclass of LexicalEntry, or empty text if it is not certain."""
    if word.word_class in AFFIXES:
        return "Affix"
    if " " in word.lemma or is_multiword(entry):
        return "MultiwordExpression"
    return "" if word.lemma.startswith("-") or word.lemma.endswith("-") else "Word"


@lru_cache(maxsize=1024)
def _heading(subclass: str, word_class: str, tag: str) -> str:
    classes = f"ontolex:LexicalEntry, ontolex:{subclass}" if subclass else "ontolex:LexicalEntry"
    known = part_of_speech(Headword((), word_class, "", ""))
    said = f'a {classes}{AND}lime:language "{tag}"'
    return f"{said}{AND}lexinfo:partOfSpeech lexinfo:{known}" if known else said


def _other_forms(graph: Graph, forms: list[Node], entry: str, context: Context) -> str:
    """OntoLex has no form without a spelling, so such a one is a part."""
    spelt = [form for form in forms if any(values_of(node, ("writtenForm",)) for node in _holders(form))]
    names = told_apart(
        [content_digest(form, "", figures=False) for form in spelt],
        lambda place: content_digest(spelt[place], context.domain),
    )
    said = parts(graph, [form for form in forms if form not in spelt], entry, context.domain)
    for form, name in zip(spelt, names, strict=True):
        iri = f"{entry}/form/{name}"
        graph.add(iri, f"{AND}a ontolex:Form{_form(graph, form, iri, context)}")
        said += f"{AND}ontolex:otherForm <{iri}>"
    return said


def _holders(form: Node) -> list[Node]:
    return [form, *form.find_all("FormRepresentation")]


def _form(graph: Graph, form: Node, iri: str, context: Context) -> str:
    said, language = "", language_of(form, context.language)
    for node in _holders(form):
        tag = tag_of(language_of(node, language))
        for term, names in (("writtenRep", _REPRESENTED[:1]), ("phoneticRep", _REPRESENTED[1:])):
            said += "".join([f"{AND}ontolex:{term} {literal(text, tag)}" for text in values_of(node, names)])
        for pronunciation in attached_elements(node, "pronunciation", "Pronunciation"):
            said += _pronunciation(graph, pronunciation, iri, tag, context.domain)
    rest = [node for node in form.children if node.tag != "FormRepresentation" or says_more(node, _written(node))]
    said += features_of(graph, form, iri, context.domain, _written(form))
    return said + parts(graph, rest, iri, inner_domain(form, context.domain))


def _written(form: Node) -> tuple[str, ...]:
    return (*_REPRESENTED, *attached_names(form.names, "pronunciation"))


def _pronunciation(graph: Graph, pronunciation: Node, form: str, tag: str, domain: str) -> str:
    """Write the text with its variety in the language tag. Details that the tag cannot hold make it a part too."""
    own_tag = variety_tag(tag, (pronunciation.get("variety") or "").strip())
    texts = values_of(pronunciation, ("text",))
    said = "".join(f"{AND}ontolex:phoneticRep {literal(text, own_tag or tag)}" for text in texts)
    if says_more(pronunciation, ("text", "variety") if own_tag and texts else ("text",)):
        said += parts(graph, [pronunciation], form, domain)
    return said


def _components(graph: Graph, lists: list[Node], entry: str, context: Context) -> str:
    """A second list is another analysis, which the entry's one sequence cannot hold."""
    listing, *others = lists
    said, domain = "", inner_domain(listing, context.domain)
    components = components_of(listing)
    for place, component in enumerate(components, 1):
        iri = f"{entry}/component/{place}"
        own = f"{AND}a decomp:Component{features_of(graph, component, iri, domain)}"
        target = graph.index.iri_of(wanted := component.attrs.get("entry", "").strip())
        if target is None and (lemma := normal(own_lemma(component))):
            kind = word_class_in(component, value_of(component, "partOfSpeech"), context.language)
            target = implied_entry(graph, Headword((lemma,), kind, "", ""), context.language)
            graph.matched_components += 1
        elif target is None:
            graph.count_unresolved(wanted, component)
        if target:
            own += f"{AND}decomp:correspondsTo <{target}>"
            if (component.get("function") or "").strip().casefold() == "head":
                said += f"{AND}lexinfo:head <{target}>"
        graph.add(iri, own + parts(graph, component.children, iri, domain) if component.children else own)
        said += f"{AND}decomp:constituent <{iri}>{AND}rdf:_{place} <{iri}>"
    if listing.names or len(listing.children) > len(components):
        rest = listing.with_children([child for child in listing.children if child.tag != "Component"])
        if rest.names or any(child.is_element for child in rest.children):
            others.append(rest)
    return said + parts(graph, others, entry, context.domain) if others else said
