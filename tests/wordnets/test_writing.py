"""Writing WN-LMF: round trips, edits that leave other lines alone, and lexica that were no wordnets."""

import shutil

import pytest
import wn.lmf
from lxml import etree

from panacea_lmf import convert, fix, merge, select, validate
from panacea_lmf.errors import DataError
from tests.conftest import ROOT, SAMPLES
from tests.wordnets.support import (
    DOCTYPE,
    ORCHARD,
    REAL,
    changed_lines,
    content,
    official_errors,
    orchard,
    saved,
    text_of,
    version_in,
)

UP = '<SynsetRelation relType="hypernym" target="o-1"/>'
AWKWARD = orchard(
    ("<Example>A ripe pear.", '<Example dc:source="a book"/><Example xml:space="preserve">  A ripe pear. '),
    (DOCTYPE.format("1.3"), DOCTYPE.format("relaxed-1.3")),
    (UP, f'{UP}<SynsetRelation relType="also" target="trees-1" dc:type="t"/>{UP.replace("hypernym", "similar")}'),
    ('synset="o-2"/>', 'synset="o-2"><Example>One.</Example><Count dc:source="c">3</Count><Count>4</Count></Sense>'),
    ("</Lemma>", '<Tag category="a">b</Tag></Lemma><Form id="o-pears" writtenForm="pears" script="Latn"/>'),
    ('version="1">', 'version="1"><Requires id="trees" version="1"/><Requires id="soil" version="2" url="u"/>'),
)


def loaded(folder, text):
    """`wn` reads a file only if its first two lines are exactly these."""
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{DOCTYPE.format(version_in(text).removeprefix("relaxed-"))}\n'
    path = saved(folder, head + text[text.index("<LexicalResource") :], "for-wn.xml")
    return wn.lmf.load(path, progress_handler=None)


@pytest.mark.parametrize("name", [*REAL, "orchard", "awkward"])
@pytest.mark.parametrize("suffix", ["xml", "json"])
def test_a_wordnet_comes_back_from_revision_16_as_it_was(reference, tmp_path, name, suffix):
    before = {"orchard": ORCHARD, "awkward": AWKWARD}.get(name) or text_of(reference / name)
    convert(saved(tmp_path, before), tmp_path / f"lmf.{suffix}", to="lmf")
    assert validate(tmp_path / f"lmf.{suffix}", select="dtd").valid
    assert convert(tmp_path / f"lmf.{suffix}", tmp_path / "back.xml", to="wn-lmf").notices == []
    after = text_of(tmp_path / "back.xml")
    assert (version_in(after), content(after)) == (version_in(before), content(before))
    assert official_errors(reference, after) == official_errors(reference, before)
    assert loaded(tmp_path, after) == loaded(tmp_path, before)


@pytest.mark.parametrize("name", REAL)
def test_an_unchanged_wordnet_keeps_its_text(reference, tmp_path, name):
    convert(reference / name, tmp_path / "copy.xml", to="wn-lmf")
    assert text_of(tmp_path / "copy.xml") == text_of(reference / name)


def test_a_file_that_an_earlier_release_converted_becomes_wn_lmf(reference, tmp_path):
    convert(ROOT / "tests/stored/wordnet-as-lmf-v2.xml", tmp_path / "back.xml", to="wn-lmf")
    assert official_errors(reference, text_of(tmp_path / "back.xml")) == []
    assert content(text_of(tmp_path / "back.xml")) == content(text_of(SAMPLES / "dialects/wordnet.xml"))


def test_fix_changes_only_the_lines_that_it_repairs(cli, tmp_path):
    damaged = orchard(
        ('writtenForm="plum"', 'writtenForm=" plum"'),
        (UP, f"{UP}\n      {UP}"),
        ('      <SynsetRelation relType="hyponym" target="o-3"/>\n', ""),
    )
    path = saved(tmp_path, damaged)
    assert cli("fix", path, "--in-place").code == 0
    assert changed_lines(ORCHARD, text_of(path)) == ['- <SynsetRelation relType="hyponym" target="o-3"/>']
    assert cli("fix", path, "--in-place", "--add-reverse").code == 0
    assert text_of(path) == ORCHARD


@pytest.mark.parametrize("to", ["wn-lmf", "lmf"])
def test_fix_leaves_a_broken_reference_for_a_person(tmp_path, to):
    path = saved(tmp_path, orchard(('synset="o-2"', 'synset="o-9"'), ('target="o-3"', 'target="o-8"')))
    fix(path, tmp_path / "fixed.xml", profile="lmf", to=to)
    assert "external" not in text_of(tmp_path / "fixed.xml")
    codes = [finding.code for finding in validate(tmp_path / "fixed.xml", profile="lmf").findings]
    assert codes.count("dangling-reference") == 2


def test_references_follow_a_removal(reference, tmp_path):
    path = saved(tmp_path, ORCHARD)
    select(path, path, without_lemmas=["damson", "ripen"])
    root = etree.parse(path)
    assert root.xpath("//Synset/@members") == ["o-fruit-1", "o-pear-1", "o-plum-1"]
    assert not root.xpath("//SenseRelation | //SyntacticBehaviour")
    assert official_errors(reference, text_of(path)) == validate(path).findings == []


def test_a_merge_becomes_the_newest_version(reference, tmp_path):
    other = saved(tmp_path, ORCHARD.replace('"o-', '"p-').replace(" o-", " p-").replace("damson", "gage"), "other.xml")
    merge([saved(tmp_path, ORCHARD), other], tmp_path / "both.xml", to="wn-lmf")
    text = text_of(tmp_path / "both.xml")
    assert (version_in(text), official_errors(reference, text)) == ("1.4", [])
    assert etree.fromstring(text.encode()).xpath("//Synset[@id='o-3']/@members") == ["o-damson-1 p-gage-1 o-plum-1"]
    assert validate(tmp_path / "both.xml").findings == []


def test_a_table_of_senses_is_refused_until_it_has_what_wn_lmf_requires(reference, tmp_path):
    rows = "lemma\tpartOfSpeech\tsynset\tdefinition\tcolour\npear\tnoun\ts1\ta fruit\tgreen\nnashi\tnoun\ts1\t\t\n"
    table = saved(tmp_path, rows, "senses.tsv")
    with pytest.raises(DataError) as refusal:
        convert(table, tmp_path / "out.xml", to="wn-lmf", metadata={"languageID": "en"})
    assert "--set label=NAME --set email=ADDRESS --set license=URL --set version=NUMBER" in str(refusal.value)
    given = {"languageID": "en", "label": "Pears", "email": "a@example.org", "license": "CC0-1.0", "version": "1"}
    notices = convert(table, tmp_path / "out.xml", to="wn-lmf", metadata=given).notices
    assert any("cannot hold" in notice and "colour" in notice for notice in notices)
    assert official_errors(reference, text_of(tmp_path / "out.xml")) == []
    root = etree.parse(tmp_path / "out.xml")
    assert root.xpath("//Sense/@synset") == root.xpath("//Synset[Definition='a fruit']/@id") * 2


def test_a_lexicon_without_synsets_is_refused(tmp_path):
    with pytest.raises(DataError, match="no synsets"):
        convert(shutil.copy(SAMPLES / "subcat-it.xml", tmp_path), tmp_path / "out.xml", to="wn-lmf")
    assert not (tmp_path / "out.xml").exists()
