"""Each check of a wordnet finds its fault, on its line."""

import pytest

from panacea_lmf import convert, validate
from tests.wordnets.support import DOCTYPE, ORCHARD, orchard, saved

RIPEN = "<Definition>to become ready to eat</Definition>"
UP = '<SynsetRelation relType="hypernym" target="o-1"/>'
NEW_SYNSET = '<Synset id="o-5" ili=""/><SyntacticBehaviour'
RELAXED = (DOCTYPE.format("1.3"), DOCTYPE.format("relaxed-1.3"))
REQUIRES = ('version="1">', 'version="1"><Requires id="trees" version="1"/>')


def relation(name, target):
    return RIPEN, f'{RIPEN}<SynsetRelation relType="{name}" target="{target}"/>'


# The code, text on the line of the finding, and the changes that make the fault.
CASES = [
    ("duplicate-id", 'id="o-pear" ', ('id="o-plum">', 'id="o-pear" >')),
    ("attribute-value", "is_a", ('relType="hyponym"', 'relType="is_a"')),
    ("dangling-reference", "o-9", ('synset="o-2"', 'synset="o-9"')),
    ("dangling-reference", "o-9", relation("also", "o-9")),
    ("dangling-reference", "o-9", ('members="o-ripen-1"', 'members="o-ripen-1 o-9"')),
    ("dangling-reference", "o-9", ('subcat="o-it"', 'subcat="o-9"')),
    ("dangling-reference", "o-9", ('sourceSense="o-pear-1"', 'sourceSense="o-9"')),
    ("dangling-reference", "o-9", ('id="o-it"', 'id="o-it" senses="o-9"')),
    ("wrong-target", 'subcat="o-1"', ('subcat="o-it"', 'subcat="o-1"')),
    ("wrong-target", "also", relation("also", "o-pear-1")),
    ("hypernym-cycle", "instance_hyponym", (UP, UP + '<SynsetRelation relType="instance_hyponym" target="o-1"/>')),
    ("blank-lemma", 'writtenForm=" "', ('writtenForm="plum"', 'writtenForm=" "')),
    ("padded-value", '"plum "', ('writtenForm="plum"', 'writtenForm="plum "')),
    ("outside-target", "trees-1", REQUIRES, relation("also", "trees-1")),
    ("no-senses", 'id="o-damson"', ('<Sense id="o-damson-1" synset="o-3"/>', ""), ("o-damson-1 ", "")),
    ("empty-synset", "o-5", ("<SyntacticBehaviour", NEW_SYNSET)),
    ("repeated-sense", 'id="o-damson-1"', ('writtenForm="damson"', 'writtenForm="plum"')),
    ("members-mismatch", 'id="o-3"', ("o-damson-1 ", "")),
    ("repeated-ili", 'id="o-4"', ('ili="i4"', 'ili="i1"')),
    ("bad-ili", 'id="o-4"', ('ili="i4"', 'ili="4"')),
    ("ili-definition", 'id="o-4"', ('ili="i4"', 'ili="in"')),
    ("ili-definition", 'id="o-4"', (RIPEN, RIPEN + "<ILIDefinition>to become soft and sweet</ILIDefinition>")),
    ("ili-definition", 'id="o-4"', ('ili="i4"', 'ili="in"'), (RIPEN, RIPEN + "<ILIDefinition>ripen</ILIDefinition>")),
    ("blank-text", "<Example> ", ("A ripe pear.", " ")),
    ("repeated-definition", "bears<!--", ("to become ready to eat", "what a tree bears<!-- again -->")),
    ("relation-type", "antonym", ('relType="derivation" target="o-ripen-1"', 'relType="antonym" target="o-4"')),
    ("repeated-relation", UP + UP, (UP, UP + UP)),
    ("self-relation", "similar", relation("similar", "o-4")),
    ("missing-reverse", "causes", relation("causes", "o-3")),
    ("part-of-speech-mismatch", 'id="o-damson-1"', ('"damson" partOfSpeech="n"', '"damson" partOfSpeech="v"')),
    ("part-of-speech-mismatch", RIPEN, relation("hypernym", "o-1")),
    ("bad-confidence", "confidenceScore", ('ili="i4"', 'ili="i4" confidenceScore="7"')),
]
CODES = {case[0] for case in CASES} | {"other-base-version"}
ALSO_IN_REVISION_16 = ("hypernym-cycle", "empty-synset", "repeated-ili", "self-relation", "missing-reverse")


def found(path, **options):
    return [(finding.code, finding.line) for finding in validate(path, **options).findings]


@pytest.mark.parametrize("case", CASES, ids=[case[0] for case in CASES])
def test_each_fault_is_found_on_its_line(tmp_path, case):
    code, needle, *changes = case
    text = orchard(*changes)
    lines = [line for own, line in found(saved(tmp_path, text)) if own == code]
    assert len(lines) == 1
    assert needle in text.splitlines()[lines[0] - 1]


@pytest.mark.parametrize("case", [case for case in CASES if case[0] in ALSO_IN_REVISION_16], ids=lambda case: case[0])
def test_synsets_in_revision_16_are_checked_too(tmp_path, case):
    for text, is_expected in ((ORCHARD, False), (orchard(*case[2:]), True)):
        convert(saved(tmp_path, text), tmp_path / "lmf.xml", to="lmf")
        assert (case[0] in dict(found(tmp_path / "lmf.xml", profile="lmf"))) == is_expected


@pytest.mark.parametrize(
    "text",
    [
        ORCHARD,
        "\ufeff" + ORCHARD,
        orchard((DOCTYPE.format("1.3"), "")),
        orchard(('SYSTEM "http://globalwordnet.github.io/schemas/', '\n  SYSTEM "')),
        orchard(RELAXED, relation("hypernym", "trees-1")),
        orchard(
            ('"ripen" partOfSpeech="v"', '"ripen" partOfSpeech="a"'), ('"i4" partOfSpeech="v"', '"" partOfSpeech="s"')
        ),
        orchard(("o-damson-1 o-plum-1", "o-damson o-plum")),
    ],
    ids=["plain", "byte-order mark", "no DOCTYPE", "local DTD", "relaxed", "satellite", "entries as members"],
)
def test_a_sound_wordnet_has_no_finding(tmp_path, text):
    report = validate(saved(tmp_path, text))
    assert (report.findings, report.kinds) == ([], ["wordnet"])


EXTENSION = f"""{DOCTYPE.format("1.3")}
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
<LexiconExtension id="x" label="More" language="en" email="a@example.org" license="https://example.org/l" version="1">
<Extends id="o" version="{{version}}"/>
<LexicalEntry id="x-gage"><Lemma writtenForm="gage" partOfSpeech="n"/><Sense id="x-gage-1" synset="{{synset}}"/>
</LexicalEntry>
<ExternalSynset id="{{synset}}">{{relation}}</ExternalSynset><ExternalSynset id="o-1"/>
</LexiconExtension></LexicalResource>"""


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"synset": "o-9"}, [("dangling-reference", 7)]),
        ({"version": "2"}, [("other-base-version", 4)]),
        ({"relation": '<SynsetRelation relType="hyponym" target="o-1"/>'}, [("hypernym-cycle", 7)]),
    ],
)
def test_an_extension_is_checked_against_its_base(cli, tmp_path, changes, expected):
    text = EXTENSION.format(**{"version": "1", "synset": "o-3", "relation": ""} | changes)
    extension, base = saved(tmp_path, text, "extension.xml"), saved(tmp_path, ORCHARD)
    assert found(extension) == []
    assert found(extension, bases=[base]) == expected
    findings = cli("validate", extension, base, "--format", "json").json["files"][0]["findings"]
    assert [(finding["code"], finding["line"]) for finding in findings] == expected
