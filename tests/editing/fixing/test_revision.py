"""Dialects and national lexica become revision 16, by the standard's own DTD, with every value."""

import gzip
from collections import Counter

import pytest
from lxml import etree

from panacea_lmf import convert, fix, stats
from panacea_lmf.errors import DataError
from panacea_lmf.files.schemas import schema_path

# Entries, senses, forms, synsets and frames, as lxml counts them in the originals.
COUNTS = {
    "real/opener-german.xml.gz": (8855, 8855, 0, 0, 0),
    "real/uby-test.xml": (13, 29, 0, 7, 6),
    "real/wn-example.xml": (4, 4, 1, 4, 2),
    "real/wn-english-weather.xml": (128, 146, 22, 81, 9),
    "real/wn-abui.xml.gz": (1476, 3606, 584, 1475, 0),
    "real/relish-fulfulde.xml": (1, 4, 0, 0, 0),
    "real/prolmf-arabic.xml": (3, 3, 30, 0, 0),
    "real/sto-pronoun.xml": (43, 0, 99, 0, 0),
    "real/sto-noun-c.xml.gz": (886, 0, 6547, 0, 0),
    "real/saldo-morphology.xml.gz": (370, 0, 24033, 0, 0),
    "real/saldo-senses.xml": (2, 2, 0, 0, 0),
    "real/sloleks-entry.xml": (1, 0, 18, 0, 0),
    "real/krdict-excerpt.xml": (9, 12, 9, 0, 2),
    "other-dialects/relish-F-2-2.xml": (1, 0, 0, 0, 2),
    "other-dialects/wn-mini-lmf-1.0.xml": (15, 16, 4, 12, 2),
}


def parsed(path):
    return etree.parse(gzip.open(path) if path.suffix == ".gz" else path)


def is_mixed(node):
    return node.find("{*}b") is not None or etree.QName(node).localname == "b"


def values_in(tree):
    """The name of a TEI feature may give way to the usual one, and any name may gain a prefix."""
    values = Counter()
    for node in tree.iter("*"):
        values.update(value for name, value in node.attrib.items() if (name, value) != ("name", "text"))
        values.update([node.get("att", "").rpartition(".")[2]])
        values.update(text.strip() for text in (node.text, node.tail) if text and not is_mixed(node))
    return values


def assert_valid_and_whole(original, written, dtd):
    tree, grammar = parsed(written), etree.DTD(str(dtd))
    assert grammar.validate(tree), grammar.error_log
    assert set(values_in(parsed(original))) - set(values_in(tree)) <= {""}


def converted(source, target):
    return convert(source, target, to="lmf").notices


@pytest.mark.parametrize("name", COUNTS)
def test_a_real_lexicon_becomes_valid_with_every_value_and_its_counts(name, reference, tmp_path):
    original, written = reference / "lmf" / name, tmp_path / "out.xml"
    converted(original, written)
    assert_valid_and_whole(original, written, reference / "lmf" / "DTD_LMF_REV_16.dtd")
    for path in (original, written):
        counts = stats(path).counts
        assert tuple(counts[kind] for kind in ("entries", "senses", "forms", "synsets", "frames")) == COUNTS[name]


@pytest.mark.parametrize("name", ["sto-pronoun", "saldo-senses", "sloleks-entry", "krdict-excerpt", "uby-test"])
def test_fix_makes_a_real_lexicon_valid_as_plain_lmf(name, reference, tmp_path):
    original, written = reference / "lmf" / "real" / f"{name}.xml", tmp_path / "out.xml"
    result = fix(original, written, profile="lmf")
    assert result.remaining.valid and not result.metadata
    assert_valid_and_whole(original, written, reference / "lmf" / "DTD_LMF_REV_16.dtd")
    again = fix(written, profile="lmf")
    assert not again.changes


@pytest.fixture
def translate(tmp_path):
    def run(body, lexicon='language="en"', root="LexicalResource"):
        source, target = tmp_path / "in.xml", tmp_path / "out.xml"
        source.write_text(f"<{root}><Lexicon {lexicon}>{body}</Lexicon></{root.split()[0]}>", encoding="utf-8")
        converted(source, target)
        assert_valid_and_whole(source, target, schema_path("lmf-16.dtd"))
        return parsed(target)

    return run


def features(node):
    return [(feat.get("att"), feat.get("val")) for feat in node.findall("feat")]


WORDNET = 'id="w" label="W" language="en" email="a@example.org" license="x" version="1"'


def test_a_dialect_never_seen_follows_the_general_rule(translate):
    tree = translate(
        """<LexicalEntry id="1 a" x:level="B2"><Senses><Sense><Definition>a <b>wooden</b> tool</Definition>
        <Archaic/></Sense></Senses>
        <Etymology from="la">malleus<Note by="ed">doubtful</Note></Etymology><Lemma>mallet</Lemma></LexicalEntry>""",
        root='LexicalResource xmlns="http://example.org/a" xmlns:x="http://example.org/x"',
    )
    assert features(tree.find(".//LexicalEntry/Lemma")) == [("writtenForm", "mallet")]
    assert features(tree.find(".//Sense/Definition")) == [("text", "a wooden tool"), ("b", "wooden")]
    assert features(tree.find(".//Sense")) == [("Archaic", "")]
    assert {("level", "B2"), ("Etymology.from", "la"), ("Etymology.Note", "doubtful"), ("originalId", "1 a")} <= set(
        features(tree.find(".//LexicalEntry"))
    )


def test_frames_of_a_later_wordnet_are_linked_to_their_senses(translate):
    tree = translate(
        """<LexicalEntry id="e"><Lemma writtenForm="rain" partOfSpeech="v"/><Sense id="s" synset="y" subcat="it"/>
        </LexicalEntry><Synset id="y" ili=""><Example>It rains.</Example></Synset>
        <SyntacticBehaviour id="it" subcategorizationFrame="It ----s"/>""",
        WORDNET,
    )
    assert dict(tree.find(".//SyntacticBehaviour").attrib) == {"senses": "s", "subcategorizationFrames": "it"}
    assert features(tree.find(".//SubcategorizationFrame[@id='it']")) == [("scf-type", "It ----s")]
    assert ("example", "It rains.") in features(tree.find(".//Synset"))


def test_references_outside_the_file_stay_as_features_and_meet_no_renamed_id(translate):
    tree = translate(
        """<LexicalEntry><Lemma writtenForm="a"/><Sense id="a b" synset="far"><SenseRelation target="a_b" relType="r"/>
        <SenseRelation targets="c far"/></Sense><Sense id="c"/></LexicalEntry>"""
    )
    sense = tree.find(".//Sense")
    assert sense.get("id") not in ("a b", "a_b") and sense.get("synset") is None
    assert {("externalSynset", "far"), ("SenseRelation.externalTargets", "a_b")} <= set(features(sense))
    assert [relation.get("targets") for relation in sense.findall("SenseRelation")] == ["c"]


def test_a_reference_to_a_repeated_id_is_not_guessed(translate):
    tree = translate(
        '<LexicalEntry><Lemma writtenForm="a"/><Sense synset="y"/></LexicalEntry><Synset id="y"/><Synset id="y"/>'
    )
    assert not tree.find(".//Sense").attrib


def test_a_multiword_does_not_lose_only_one_of_its_components(translate):
    tree = translate(
        """<LexicalEntry id="a"><Lemma writtenForm="a"/></LexicalEntry><LexicalEntry><Lemma writtenForm="a b"/>
        <ListOfComponents><Component targetLexicalEntry="a"/><Component targetLexicalEntry="b"/></ListOfComponents>
        </LexicalEntry>"""
    )
    assert tree.find(".//Component") is None


def test_a_lexicon_of_synsets_alone_is_valid(translate):
    translate('<Synset id="y" ili="i1"><Definition>one</Definition></Synset>', WORDNET)


def test_an_older_revision_keeps_its_number(translate):
    entry = '<LexicalEntry><Lemma><feat att="writtenForm" val="a"/></Lemma></LexicalEntry>'
    tree = translate(entry, root='LexicalResource dtdVersion="14"')
    assert features(tree.getroot()) == [("originalDtdVersion", "14")]


def test_what_cannot_be_made_valid_is_not_written(tmp_path):
    source = tmp_path / "in.xml"
    source.write_text("<LexicalResource/>")
    with pytest.raises(DataError, match="cannot be written as revision 16"):
        converted(source, tmp_path / "out.xml")
    assert not (tmp_path / "out.xml").exists()
