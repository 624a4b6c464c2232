"""OntoLex in Turtle, read back with rdflib."""

from functools import cache
from io import BytesIO
from random import Random

import pytest
from lxml import etree
from rdflib import DCTERMS, OWL, RDF, RDFS, SH, SKOS, BNode, Graph, Literal, Namespace, URIRef
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.processor import SPARQLProcessor

from panacea_lmf import convert
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.formats.ontolex.terms import FUNCTIONS, LEXINFO_VALUES, PREFIXES, RELATIONS
from tests.conftest import SAMPLES
from tests.lexica import feats
from tests.lexicon import generator, oracle

BASE = "https://example.org/words/"
ONTOLEX, LIME, FRAC, DECOMP, LEXINFO, SYNSEM, VARTRANS = (
    Namespace(PREFIXES[name]) for name in ("ontolex", "lime", "frac", "decomp", "lexinfo", "synsem", "vartrans")
)
PAN = Namespace(BASE + "vocabulary#")
REAL = [
    "lexica/lirics-ItalianLMFTestSuites.xml",
    "lexica/mwextractor-a.xml",
    "real/wn-example.xml",
    "real/uby-test.xml",
]


def converted(source, base=BASE, **options):
    target = BytesIO()
    source = BytesIO(source) if isinstance(source, bytes) else source
    notices = convert(source, target, to="ttl", base=base, **options).notices
    return Graph().parse(data=target.getvalue(), format="turtle"), notices


def graph_of(source, **options):
    return converted(source, **options)[0]


def lexicon(body, header=(("languageID", "en"),), after=""):
    inside = f"<GlobalInformation/><Lexicon>{feats(*header)}{body}</Lexicon>{after}"
    return f"<LexicalResource>{inside}</LexicalResource>".encode()


def entry(lemma, inside="", *features, own_id=None):
    opening = f'<LexicalEntry id="{own_id}">' if own_id else "<LexicalEntry>"
    return f"{opening}{feats(*features)}<Lemma>{feats(('writtenForm', lemma))}</Lemma>{inside}</LexicalEntry>"


def element(tag, *features, inside="", **attrs):
    attributes = "".join(f' {name}="{value}"' for name, value in attrs.items())
    return f"<{tag}{attributes}>{feats(*features)}{inside}</{tag}>"


def label(graph, node):
    return None if node is None else str(graph.value(node, RDFS.label))


def texts(graph, predicate):
    return {(str(text), text.language) for text in graph.objects(None, predicate)}


@pytest.mark.parametrize("name", ["subcat-it.xml", "subcat-es.xml", "multilevel-it.xml"])
def test_sparql_gets_back_every_verbs_frames_and_frequencies(name):
    root = etree.parse(SAMPLES / name)
    labels = {one.get("id"): oracle.first("scf-type", one) for one in root.iter("SubcategorizationFrame")}
    expected = [
        (
            oracle.first("writtenForm", one.getparent().find("Lemma")),
            labels[one.get("subcategorizationFrames")],
            oracle.first("freq", one),
            oracle.domain_of(one),
        )
        for one in root.iter("SyntacticBehaviour")
    ]
    rows = graph_of(SAMPLES / name).query("""SELECT ?lemma ?label ?freq ?domain WHERE {
        ?verb pan:behaviour ?use . ?use pan:frame ?frame ; pan:freq ?freq ; dct:subject/rdfs:label ?domain .
        ?verb synsem:synBehavior/pan:frame ?frame ; ontolex:canonicalForm/ontolex:writtenRep ?lemma .
        ?frame a synsem:SyntacticFrame ; rdfs:label ?label }""")
    assert sorted(tuple(map(str, row)) for row in rows) == sorted(expected)


def figures_in(graph):
    """As the oracle gives them: lemmas, name, value, domain and source."""
    found = set()
    for word in graph.objects(None, LIME.entry):
        lemmas = frozenset(map(str, graph.objects(word, RDFS.label)))
        for node in graph.objects(
            word, FRAC.frequency | PAN.measurement | PAN.behaviour | ONTOLEX.sense / PAN.membership
        ):
            names = {RDF.value: "absoluteFrequency", PAN.freq: "freq", PAN.logLikelihood: "logLikelihood"}
            names |= dict.fromkeys((PAN.classScore, PAN.classLabel), label(graph, graph.value(node, PAN.lexicalClass)))
            domain = label(graph, graph.value(node, DCTERMS.subject, any=False))
            for predicate, value in graph.predicate_objects(node):
                for source in list(graph.objects(node, DCTERMS.source)) or [None] if predicate in names else ():
                    plain = str(value) if value.datatype is None else round(float(value), 9)
                    found.add((lemmas, names[predicate], plain, domain, label(graph, source)))
    return found


@pytest.mark.parametrize("seed", range(1, 26))
def test_every_figure_keeps_its_domain_and_source(seed):
    data = generator.written(generator.draw(seed), seed)
    said = {(one.word[1], *one[2:]) for one in oracle.statements(data) if one.feature in oracle.FIGURES}
    assert figures_in(graph_of(data)) == said


@pytest.mark.parametrize("name", ["subcat-it.xml", "multiword-it.xml", "multilevel-it.xml", "classes-scored.xml"])
def test_new_ids_a_new_order_and_a_new_entry_change_no_statement(name):
    root = etree.parse(SAMPLES / name).getroot()
    for node in root.iter("LexicalEntry", "SubcategorizationFrame", "SyntacticBehaviour", "Component"):
        for attribute in set(node.attrib) & {"id", "entry", "subcategorizationFrames"}:
            node.set(attribute, "x" + node.get(attribute)[::-1])
    for node in root.iter("Lexicon", "LexicalEntry", "ListOfComponents", "SubcategorizationFrame"):
        node[:] = node.findall("feat") + [child for child in node if child.tag != "feat"][::-1]
    root.find("Lexicon").insert(0, etree.fromstring(entry("aaa")))  # before the header, even
    lost = graph_of(SAMPLES / name) - graph_of(etree.tostring(root))
    assert set(lost.predicates()) == {DCTERMS.extent}


def test_a_new_score_changes_no_iri():
    old = (SAMPLES / "multilevel-it.xml").read_bytes()
    new = old.replace(b'val="0.', b'val="0.1').replace(b'val="-0.', b'val="0.')
    assert old != new
    assert set(graph_of(old).subjects()) == set(graph_of(new).subjects())


def test_homographs_stay_apart_in_any_order_and_references_find_the_right_one():
    words = [
        entry("bank", element("Sense", ("definition", text)), ("partOfSpeech", "n"), own_id=text)
        for text in ("shore", "lender")
    ]
    words.append(entry("river bank", element("ListOfComponents", inside='<Component entry="shore"/>')))
    graph = graph_of(lexicon("".join(words)))
    assert set(graph) == set(graph_of(lexicon("".join(words[::-1]))))
    assert len(set(graph.objects(None, LIME.entry))) == 3
    assert texts(graph, DECOMP.correspondsTo / ONTOLEX.sense / SKOS.definition) == {("shore", "en")}


def test_equal_looking_behaviours_and_counts_are_all_kept():
    uses = "".join(
        element("SyntacticBehaviour", ("freq", n), subcategorizationFrames="f") for n in ("0.2", "0.2", "1.")
    )
    counts = [("absoluteFrequency", "3"), ("absoluteFrequency", "3000000000")]
    graph = graph_of(lexicon(entry("go", uses, *counts) + '<SubcategorizationFrame id="f"/>'))
    assert sorted(map(float, graph.objects(None, PAN.freq))) == [0.2, 0.2, 1]
    assert sorted(int(graph.value(node, RDF.value)) for node in graph.objects(None, FRAC.frequency)) == [3, 3 * 10**9]


def test_components_follow_their_ranks_and_a_preposition_is_its_entry():
    graph = graph_of(SAMPLES / "multiword-it.xml")
    word = graph.value(None, RDFS.label, Literal("orario di lavoro", "it"))
    parts = [graph.value(graph.value(word, RDF[f"_{n}"]), DECOMP.correspondsTo) for n in (1, 2, 3)]
    assert [label(graph, part) for part in parts] == ["orario", "di", "lavoro"]
    assert graph.value(word, LEXINFO.head) == parts[0]
    assert parts[1] in set(graph_of(SAMPLES / "subcat-it.xml").objects(None, SYNSEM.marker))


def dictionary():
    form = element("WordForm", ("writtenForm", "dogs"), ("grammaticalNumber", "plural"), ("phoneticForm", "dɒɡz"))
    inside = element("Equivalent", ("language", "ces"), ("writtenForm", "pes")) + element(
        "SenseExample", ("text", "Sit!")
    )
    body = entry("dog", form + element("Sense", inside=inside, id="s1", synset="dog"), ("partOfSpeech", "n"))
    body += entry("cane", element("Sense", id="s2"), ("languageID", "it"))
    inside = element("Definition", ("text", "a pet")) + element(
        "SynsetRelation", ("relType", "hypernym"), targets="beast"
    )
    body += element("Synset", inside=inside, id="dog") + element("Synset", id="beast")
    return lexicon(body, after='<SenseAxis senses="s1 s2"/>')


def test_forms_senses_synsets_and_translations():
    graph, notices = converted(dictionary())
    assert notices == []
    assert texts(graph, ONTOLEX.otherForm / ONTOLEX.writtenRep) == {("dogs", "en")}
    assert texts(graph, ONTOLEX.phoneticRep) == {("dɒɡz", "en")}
    assert set(graph.objects(None, LEXINFO.number)) == {LEXINFO.plural}
    assert texts(graph, ONTOLEX.evokes / SKOS.definition) == {("a pet", "en")}
    assert texts(graph, SKOS.example) == {("Sit!", "en")}
    assert texts(graph, LEXINFO.senseTranslation / RDF.value) == {("pes", "cs")}
    assert list(graph.subject_objects(SKOS.broader)) == [(URIRef(BASE + "synset/dog"), URIRef(BASE + "synset/beast"))]
    pairs = graph.subject_objects(ONTOLEX.sense / VARTRANS.translation / ~ONTOLEX.sense)
    assert {(label(graph, one), label(graph, other)) for one, other in pairs} == {("dog", "cane"), ("cane", "dog")}
    assert sorted(str(graph.value(one, LIME.language)) for one in graph.subjects(RDF.type, LIME.Lexicon)) == [
        "en",
        "it",
    ]


@pytest.mark.parametrize(
    "base", [BASE, "https://example.org/w#", "urn:example:words:", "http://example.org/a/../b?c=/"]
)
def test_users_text_stays_text_and_every_iri_is_under_the_base(base):
    random = Random(base)
    bits = [
        '"',
        "\\",
        '"""',
        "> .",
        "<",
        "#",
        "/",
        "..",
        ".",
        "%",
        " ",
        "_",
        "~",
        "\u2028",
        "\x85",
        "😀",
        "a",
        "@en",
        "?",
    ]
    lemmas = {"".join(random.choices(bits, k=random.randint(1, 3))).strip() for _ in range(40)} - {""}
    body = "".join(
        entry(text, element("Sense", (text, "0.5"), ("domain", text), ("source", text)), (text, text), ("frame", text))
        for text in lemmas
    )
    graph = graph_of(
        lexicon(body, [("languageID", 'x" y'), ("resourceName", 'a "b" \\'), ("license", "<c>")]), base=base
    )
    assert sorted(label(graph, word) for word in graph.objects(None, LIME.entry)) == sorted(lemmas)
    assert {label(graph, one) for one in graph.objects(None, LEXINFO.domain)} == {
        one for one in lemmas if one.strip(" ._?#<>")
    }
    assert all(subject.startswith(base) and subject.count("#") < 2 for subject in graph.subjects())
    assert texts(graph, DCTERMS.title) == {('a "b" \\', None)}


@pytest.mark.parametrize(
    ("licence", "urls"),
    [("CC BY-NC 4.0", ["https://creativecommons.org/licenses/by-nc/4.0/"]), ("CC BY 4.0, for teaching only", [])],
)
def test_a_licence_is_never_freer_than_its_text(licence, urls):
    graph = graph_of(SAMPLES / "subcat-it.xml", metadata={"license": [licence]})
    assert list(map(str, graph.objects(None, DCTERMS.license))) == urls
    assert texts(graph, DCTERMS.rights) == {(licence, None)}


def test_what_is_left_out_or_assumed_is_said():
    body = entry("go", '<SyntacticBehaviour subcategorizationFrames="gone"/>') + '<MorphologicalPattern id="p"/>'
    notices = " ".join(converted(lexicon(body, ()), base=None)[1])
    assert all(word in notices for word in ("--base", "'und'", "1 MorphologicalPattern", "'gone'"))


def test_a_component_that_names_no_entry_goes_by_its_lemma():
    inside = element("ListOfComponents", inside=element("Component", ("lemma", "sea"), entry="gone"))
    graph, notices = converted(lexicon(entry("sea dog", inside)))
    assert texts(graph, DECOMP.correspondsTo / RDFS.label) == {("sea", "en")}
    assert texts(graph, LIME.entry / RDFS.label) == {("sea dog", "en")}
    assert [notice.partition(";")[0] for notice in notices] == ["1 component names no entry"]


def test_bad_input_is_refused():
    with pytest.raises(UsageError, match="not an IRI"):
        converted(lexicon(entry("a")), base="my words> .")
    with pytest.raises(DataError, match="no entries"):
        converted(lexicon(""))
    multiword = entry("a b", element("ListOfComponents", inside='<Component entry="x"/>'))
    for body in (entry("a", own_id="x") + entry("b", own_id="x") + multiword, entry("a") + '<Synset id="x"/>' * 2):
        with pytest.raises(DataError, match="'x' is ambiguous"):
            converted(lexicon(body))


def test_every_term_is_defined(reference):
    defined = {ONTOLEX.MultiwordExpression}  # the ontology's own spelling is one that the shapes reject
    for name in ("ontolex", "synsem", "decomp", "lime", "vartrans", "frac", "lexinfo"):
        defined |= set(Graph().parse(reference / f"standards/ontolex/{name}.ttl").subjects())
    listed = [*FUNCTIONS.values(), *RELATIONS["SenseRelation"].values(), *LEXINFO_VALUES]
    listed += [value for values in LEXINFO_VALUES.values() for value in values.values()]
    assert {LEXINFO[term.removeprefix("lexinfo:")] for term in listed} <= defined
    for source in (*SAMPLES.glob("*.xml"), *(reference / "lmf" / name for name in REAL), dictionary()):
        graph = graph_of(source)
        used = {term for triple in graph for term in triple if not isinstance(term, Literal)}
        assert not any(isinstance(term, BNode) for term in used)
        checked = (BASE, "http://www.w3.org/ns/lemon/", str(LEXINFO))
        assert {term for term in used if str(term).startswith(checked)} - defined - set(graph.subjects()) == set()


def test_a_small_lexicon_passes_the_shapes(reference, monkeypatch):
    import pyshacl

    # Nine tenths of the time would go on parsing the same queries again for each node.
    prepared, query = cache(lambda text, names: prepareQuery(text, dict(names))), SPARQLProcessor.query

    def quick(self, text, initBindings=None, initNs=None, **options):
        text = prepared(text, tuple((initNs or {}).items())) if isinstance(text, str) else text
        return query(self, text, initBindings, initNs, **options)

    monkeypatch.setattr(SPARQLProcessor, "query", quick)
    inside = element("WordForm", ("writtenForm", "ran up")) + element("Sense", ("hum", "0.5"), synset="y")
    inside += element("ListOfComponents", inside='<Component entry="r"/>')
    inside += element("SyntacticBehaviour", ("freq", "1"), subcategorizationFrames="f")
    argument = element("SyntacticArgument", ("realization", "PP_to"), ("optionality", "no"))
    body = entry("run", "<Sense/>", ("absoluteFrequency", "4"), own_id="r") + entry("run up", inside)
    body += element("SubcategorizationFrame", inside=argument, id="f") + '<Synset id="y"/>'
    shapes = Graph().parse(reference / "standards/ontolex/ontolex-shapes.ttl")
    _, results, text = pyshacl.validate(graph_of(lexicon(body)), shacl_graph=shapes, advanced=True)
    assert set(results.objects(None, SH.resultSeverity)) == {SH.Info}, text


@pytest.mark.parametrize(
    ("licence", "more", "urls"),
    [
        ("CC BY-NC 4.0", {"licenseurl": ["https://creativecommons.org/licenses/by/4.0/"]}, ["by-nc/4.0/"]),
        ("CC BY-NC", {"licenseurl": ["http://creativecommons.org/licenses/by-nc/3.0"]}, ["by-nc/3.0/"]),
        ("CC BY 4.0", {"licenseurl": ["https://creativecommons.org/licenses/by-nc/4.0/"]}, []),
        ("CC BY 4.0, for teaching only", {"licenseurl": ["https://creativecommons.org/licenses/by/4.0/"]}, []),
        ("CC BY 4.0", {"restrictionsOfUse": ["academic-nonCommercialUse"]}, []),
    ],
)
def test_a_licence_is_linked_only_where_it_is_all_of_the_terms(licence, more, urls):
    graph = graph_of(SAMPLES / "subcat-it.xml", metadata={"license": [licence], **more})
    linked = list(map(str, graph.objects(None, DCTERMS.license)))
    assert linked == [f"https://creativecommons.org/licenses/{url}" for url in urls]


def test_authors_keep_their_own_orcid_and_affiliation():
    orcid = "https://orcid.org/0000-0002-1825-0097"
    given = {"author": ["Desk, A", "Desk, B"], "authorORCID": ["-", orcid], "authorAffiliation": ["Example", "-"]}
    graph = graph_of(SAMPLES / "subcat-it.xml", metadata=given)
    terms = (RDFS.label, PAN.authorORCID, PAN.authorAffiliation)
    rows = {tuple(str(graph.value(one, term) or "") for term in terms) for one in graph.objects(None, DCTERMS.creator)}
    assert rows == {("Desk, A", "", "Example"), ("Desk, B", orcid, "")}
    unpaired = graph_of(SAMPLES / "subcat-it.xml", metadata=given | {"authorORCID": [orcid]})
    assert texts(unpaired, PAN.author) == {("Desk, A", None), ("Desk, B", None)}


def test_a_reasoner_finds_no_two_entries_the_same(reference):
    import owlrl

    graph = Graph()
    for name in ("ontolex", "synsem", "decomp", "lime", "vartrans", "frac"):
        graph.parse(reference / f"standards/ontolex/{name}.ttl")
    for number, sample in enumerate([*sorted(SAMPLES.glob("*.xml")), SAMPLES / "dialects" / "sky.xml"]):
        convert(sample, output := BytesIO(), to="ttl", base=f"{BASE}{number}/")
        graph.parse(data=output.getvalue(), format="turtle")
    entries = set(graph.subjects(RDF.type, ONTOLEX.LexicalEntry))
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    assert len(entries) > 30
    assert [(one, other) for one in entries for other in graph.objects(one, OWL.sameAs) if other != one] == []


def test_each_entry_has_its_own_node_for_a_shared_frame():
    use = element("SyntacticBehaviour", subcategorizationFrames="f")
    frame = element("SubcategorizationFrame", inside=element("SyntacticArgument", ("function", "subj")), id="f")
    graph, _ = converted(lexicon(entry("run", use) + entry("swim", use) + frame))
    frames = set(graph.objects(None, SYNSEM.synBehavior))
    assert len(frames) == 2
    assert len({graph.value(own, PAN.frame) for own in frames}) == 1
    assert all(graph.value(own, LEXINFO.subject) for own in frames)


@pytest.mark.parametrize(
    ("lemma", "tag", "expected"), [("-ish", "suffix", {"Affix"}), ("re-", "noun", set()), ("re-run", "noun", {"Word"})]
)
def test_an_affix_is_no_word(lemma, tag, expected):
    form = element("Lemma", ("writtenForm", lemma))
    graph, _ = converted(lexicon(element("LexicalEntry", ("partOfSpeech", tag), inside=form)))
    classes = graph.objects(next(graph.objects(None, LIME.entry)), RDF.type)
    assert {name.removeprefix(str(ONTOLEX)) for name in classes} == {"LexicalEntry", *expected}


def test_an_iri_has_the_letters_of_unicode_14_on_every_python():
    # U+31350 and U+1E4D0 came with Unicode 15, and U+30000 with Unicode 13.
    graph, _ = converted(lexicon(entry("é_\U00030000 \U00031350\U0001e4d0")))
    assert "/é%5F\U00030000_%F0%B1%8D%90%F0%9E%93%90/" in next(graph.objects(None, LIME.entry))
