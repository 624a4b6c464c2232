"""What Turtle and JSON Lines keep of a wordnet."""

import json
from io import BytesIO

import pytest
from rdflib import DCTERMS, RDF, SKOS, Literal, URIRef

from panacea_lmf import convert
from tests.formats.test_ontolex import BASE, ONTOLEX, PAN, converted, element, entry, graph_of, lexicon, texts

HEADER = {"id": "o", "label": "Orchard", "language": "en", "email": "a@example.org", "license": "CC0", "version": "1"}
SYNSET = URIRef(BASE + "synset/fruit")


def wordnet(lemma="", synset="", members="pear-b plum", senses="ba"):
    attributes = " ".join(f'{name}="{value}"' for name, value in HEADER.items())
    synsets = {"a": "tree", "b": "fruit"}
    inside = "".join(f'<Sense id="pear-{letter}" synset="{synsets[letter]}"/>' for letter in senses)
    return f"""<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/"><Lexicon {attributes}>
    <LexicalEntry id="pear"><Lemma writtenForm="pear" partOfSpeech="n">{lemma}</Lemma>{inside}</LexicalEntry>
    <LexicalEntry id="plum"><Lemma writtenForm="plum" partOfSpeech="n"/></LexicalEntry>
    <Synset id="fruit" ili="" members="{members}">{synset}</Synset><Synset id="tree" ili=""/>
    <SyntacticBehaviour id="frame" subcategorizationFrame="It ----s" senses="pear-a"/>
    </Lexicon></LexicalResource>""".encode()


def sense(graph, own_id):
    return graph.value(None, DCTERMS.identifier, Literal(own_id))


def parts_with(graph, predicate):
    return {str(graph.value(part, PAN.text)): str(value) for part, value in graph.subject_objects(predicate)}


def test_each_example_has_its_own_language_and_source():
    examples = '<Example>A</Example><Example language="da">B</Example><Example dc:source="S">C</Example>'
    graph = graph_of(wordnet(synset=examples + "<Example>D</Example>"))
    assert texts(graph, SKOS.example) == {("A", "en"), ("B", "da"), ("C", "en"), ("D", "en")}
    assert parts_with(graph, PAN.originalSource) == {"C": "S"}
    assert not [term for term in graph.predicates() if "#example" in term and term != SKOS.example]


def test_each_pronunciation_is_tied_to_its_variety():
    attributes = {"a": "", "b": 'variety="GB"', "c": 'variety="en-US-fonipa"', "d": 'variety="Scottish"'}
    attributes |= {"e": 'variety="NZ" notation="ipa"', "f": ""}
    graph = graph_of(
        wordnet("".join(f"<Pronunciation {own}>{text}</Pronunciation>" for text, own in attributes.items()))
    )
    tags = {text: tag.lower() for text, tag in texts(graph, ONTOLEX.phoneticRep)}
    assert tags == {"a": "en", "b": "en-gb", "c": "en-us-fonipa", "d": "en", "e": "en-nz", "f": "en"}
    assert parts_with(graph, PAN.variety) == {"d": "Scottish", "e": "NZ"}
    assert parts_with(graph, PAN.notation) == {"e": "ipa"}


@pytest.mark.parametrize("order", ["ab", "ba"])
def test_senses_are_ranked_in_a_wordnet_only(order):
    graph = graph_of(wordnet(senses=order))
    assert [graph.value(sense(graph, f"pear-{letter}"), PAN.senseRank).value for letter in order] == [1, 2]
    assert (None, PAN.senseRank, None) not in graph_of(lexicon(entry("pear", "<Sense/>")))


def test_lists_of_ids_become_links():
    source = wordnet(synset='<Definition sourceSense="pear-b">sweet</Definition>', members="pear-b plum absent")
    graph, notices = converted(source)
    members = [sense(graph, "pear-b"), URIRef(BASE + "entry/en/plum/noun")]
    assert set(graph.objects(SYNSET, PAN.members)) == set(members)
    assert [graph.value(SYNSET, RDF[f"_{number}"]) for number in (1, 2)] == members
    assert list(graph.objects(None, PAN.sourceSense)) == [members[0]]
    assert set(graph.objects(None, PAN.senses)) == {sense(graph, "pear-a")}
    assert any("1 reference" in notice and "'absent'" in notice for notice in notices)


def test_bookkeeping_changes_neither_statements_nor_iris():
    def graph(pronunciations, extra=(), version=""):
        form = element("WordForm", ("writtenForm", "pears"), *pronunciations)
        definition = element("Definition", ("text", "sweet"), ("note", "n"), *extra)
        source = lexicon(entry("pear", form) + element("Synset", inside=definition, id="s"), HEADER.items())
        return set(graph_of(source.replace(b"<GlobalInformation/>", f"{version}<GlobalInformation/>".encode())))

    plain = [("pronunciation", "a"), ("pronunciation", "b"), ("pronunciation.variety", "GB"), ("pronunciation", "c")]
    numbered = [("pronunciation", "a"), ("pronunciation2", "b"), ("pronunciation2.variety", "GB")]
    numbered += [("pronunciation3", "c"), ("pronunciation3.originalText", " c")]
    assert graph(plain) == graph(numbered, [("originalText", " sweet")], '<feat att="wnLmfVersion" val="1.3"/>')


def test_json_lines_list_numbered_examples():
    two = element("Sense", ("example", "A"), ("example2", "B"), ("example2.language", "da"))
    target = BytesIO()
    convert(BytesIO(lexicon(entry("pear", two + element("Sense", ("example", "C"))))), target, to="jsonl")
    senses = json.loads(target.getvalue())["senses"]
    assert senses == [{"example": ["A", "B"], "example2": "B", "example2.language": "da"}, {"example": ["C"]}]
