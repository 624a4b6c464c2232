"""The inputs of ../shared/cases/meaning, each with the right result as its README gives it."""

import json
from io import BytesIO

import pytest
from lxml import etree

import panacea_lmf as lmf
from panacea_lmf.scoring import score_lexicon
from tests.lexicon.oracle import statements, values
from tests.merging.support import by_id, lemma_of


@pytest.fixture
def case(reference):
    return lambda name, files="ab": [reference.parent / "cases" / "meaning" / name / f"{one}.xml" for one in files]


def merged(paths, **options):
    lmf.merge(paths, output := BytesIO(), **options)
    return output.getvalue()


def said(data, *features):
    return {(min(one.word[1]), *one[2:]) for one in statements(data) if one.feature in features}


@pytest.mark.parametrize(
    ("name", "lexica", "entries"),
    [
        ("varieties", 2, 2),
        ("plain-lmf", 2, 2),
        ("pos-in-representation", 1, 2),
        ("gender-homographs", 1, 2),
        ("satellite", 1, 2),
        ("two-scripts", 1, 1),
        ("components-optional", 1, 3),
    ],
)
def test_what_is_one_word(case, name, lexica, entries):
    root = etree.fromstring(merged(case(name)))
    assert (len(root.findall("Lexicon")), len(root.findall(".//LexicalEntry"))) == (lexica, entries)


@pytest.mark.parametrize(
    ("name", "policy", "expected"),
    [
        ("mean", "mean", {("hire", "freq", 0.75, None, None), ("hire", "freq", 0.25, None, None)}),
        ("sum-counts", "sum", {("hire", "freq", 150, None, None)}),
        ("lent-domain", "keep", {("nurse", "hum", 0.9, "labour", None), ("dock", "hum", -0.7, None, None)}),
        ("frame-gains-facts", "keep", {("feed", "optionality", ("comp", "yes"), None, None)}),
        ("keep-sources", "keep", {("nurse", "loc", -0.8, None, "a.xml")}),
        (
            "components-optional",
            "keep",
            {("night shift", "absoluteFrequency", 310, None, None), ("night shift", "logLikelihood", 52.5, None, None)},
        ),
    ],
)
def test_what_is_said(case, name, policy, expected):
    assert said(merged(case(name), on_conflict=policy), *{one[1] for one in expected}) == expected


def test_runs(case):
    data = merged(case("runs"))
    lmf.convert(BytesIO(data), table := BytesIO(), to="tsv")
    header, *rows = [line.split("\t") for line in table.getvalue().decode().splitlines()]
    assert [(row[header.index("domain")], row[header.index("absoluteFrequency")]) for row in rows] == [
        ("labour", "310"),
        ("environment", "4"),
    ]
    lmf.convert(BytesIO(data), lines := BytesIO(), to="jsonl")
    figures = json.loads(lines.getvalue().splitlines()[0])["figures"]
    assert [(one["domain"], one["absoluteFrequency"]) for one in figures] == [("labour", 310), ("environment", 4)]
    reader = lmf.MultiwordReader(BytesIO(data))
    with lmf.MultiwordWriter(typed := BytesIO(), reader.metadata) as writer:
        writer.write_all(reader)
    assert statements(typed.getvalue()) == statements(data)


def test_event_is_one_sources_alone(case):
    senses = etree.fromstring(merged(case("keep-sources"))).iter("Sense")
    assert [values("source", sense) for sense in senses if values("event", sense)] == [["b.xml"]]


def test_count_and_share(case, cli, tmp_path):
    outcome = cli("merge", *case("count-and-share"), "--on-conflict", "mean", "-o", tmp_path / "out.xml")
    assert (outcome.code, list(tmp_path.iterdir())) == (1, [])


def test_mean_mixes_behaviours(case):
    root = etree.fromstring(merged(case("mean-mixes-behaviours"), on_conflict="mean"))
    found = [(*values("aux", one), *values("freq", one)) for one in root.iter("SyntacticBehaviour")]
    assert found == [("avere", "0.4"), ("essere", "0.1")]


def test_diffs(case):
    assert not lmf.diff(*case("diff-domains")).same
    assert lmf.diff(*case("diff-domains", "ac")).same
    assert lmf.diff(*case("two-scripts")).same


def test_writer_loses_scope(case):
    (path,) = case("writer-loses-scope", "a")
    reader = lmf.SubCatReader(path)
    with lmf.SubCatWriter(output := BytesIO(), metadata=reader.metadata) as writer:
        writer.write_all(reader)
    found = {(one.word[0], one.domain, one.value) for one in statements(output.getvalue()) if one.feature == "freq"}
    assert found == {("en", "labour", 0.6), ("pt", "environment", 0.9)}


@pytest.mark.parametrize("files", ["ab", "cd"])
def test_placeholder_definitions(case, files):
    assert len(set(etree.fromstring(merged(case("placeholder-definitions", files))).xpath("//@synset"))) == 2


def test_bare_senses(case):
    root = etree.fromstring(merged(case("bare-senses")))
    assert [(lemma_of(one), one.get("targets")) for one in root.iter("SenseRelation")] == [
        ("shore", "bank_river"),
        ("lender", "bank_money"),
    ]
    assert len(by_id(root)["e"].findall("Sense")) == 2


def test_plain_lmf(case):
    root = etree.fromstring(merged(case("plain-lmf"), profile="lmf"))
    assert set(root.xpath("//@att")) == {"languageIdentifier", "partOfSpeech", "writtenForm"}


def test_not_a_class(case, cli):
    root = etree.fromstring(
        cli("classes", "filter", *case("not-a-class", "a"), "--not-classes", "polarity").out.encode()
    )
    assert root.xpath("//Sense/feat/@val") == ["0.7", "yes", "-0.6", "no"]


def test_scores(case):
    assert score_lexicon(*case("missing-pos", ["gold", "system"])).scores["f1"] == 1
    assert score_lexicon(*case("unknown-beats-no", ["gold", "system"])).scores["unknown"] == 0
