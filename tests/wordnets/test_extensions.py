"""An extension of a wordnet, and synsets that have no words."""

import pytest
from lxml import etree

from panacea_lmf import DataError, convert, merge, select, validate
from tests.wordnets.support import DOCTYPE, ORCHARD, orchard, saved

EXTENSION = f"""<?xml version="1.0" encoding="UTF-8"?>
{DOCTYPE.format("1.3")}
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
  <LexiconExtension id="x" label="More" language="en" email="fruit@example.org" license="MIT" version="1">
    <Extends id="o" version="1"/>
    <LexicalEntry id="x-gage">
      <Lemma writtenForm="gage" partOfSpeech="n"/><Sense id="x-gage-1" synset="o-3"/>
    </LexicalEntry>
    <LexicalEntry id="x-sloe">
      <Lemma writtenForm="sloe" partOfSpeech="n"/><Sense id="x-sloe-1" synset="x-1"/>
    </LexicalEntry>
    <Synset id="x-1" ili="" partOfSpeech="n"><SynsetRelation relType="hypernym" target="o-3"/></Synset>
    <ExternalSynset id="o-3"><Example>A sweet one.</Example></ExternalSynset>
  </LexiconExtension>
</LexicalResource>
"""


def xpath(path, query):
    return etree.parse(str(path)).xpath(query)


def test_an_external_synset_is_kept_without_its_last_sense(tmp_path):
    select(saved(tmp_path, EXTENSION), out := tmp_path / "out.xml", without_lemmas=["gage"], to="wn-lmf")
    assert xpath(out, "//ExternalSynset/Example/text()") == ["A sweet one."]
    assert xpath(out, "//SynsetRelation/@target") == ["o-3"]


def test_an_unrelated_synset_without_words_is_kept(tmp_path):
    wordnet = orchard(('<SyntacticBehaviour id="o-it"', '<Synset id="o-9" ili=""/><SyntacticBehaviour id="o-it"'))
    select(saved(tmp_path, wordnet), out := tmp_path / "out.xml", without_lemmas=["pear"], to="wn-lmf")
    assert xpath(out, "//Synset/@id") == ["o-1", "o-3", "o-4", "o-9"]


@pytest.mark.parametrize("other", [ORCHARD, EXTENSION.replace('"x', '"y').replace("sweet", "sour")])
def test_a_merge_that_would_rename_an_external_id_is_refused(tmp_path, other):
    with pytest.raises(DataError, match="Keep an extension in a file of its own"):
        merge([saved(tmp_path, other), saved(tmp_path, EXTENSION, "x.xml")], tmp_path / "out.xml", profile="lmf")


def test_an_empty_external_synset_that_an_earlier_release_wrote_as_a_feature(tmp_path):
    convert(saved(tmp_path, EXTENSION), stored := tmp_path / "16.xml", to="lmf")
    extends = '<feat att="Extends.version" val="1"/>'
    stored.write_text(stored.read_text().replace(extends, f'{extends}<feat att="ExternalSynset.id" val="o-2"/>'))
    convert(stored, out := tmp_path / "out.xml", to="wn-lmf")
    assert xpath(out, "//ExternalSynset/@id") == ["o-3", "o-2"]


def test_a_broken_reference_is_still_an_error_after_a_merge(tmp_path):
    broken = saved(tmp_path, orchard(('relType="hyponym" target="o-2"', 'relType="hyponym" target="o-99"')))
    merge([broken, saved(tmp_path, ORCHARD, "b.xml")], out := tmp_path / "out.xml", profile="lmf", to="wn-lmf")
    assert "dangling-reference" in [finding.code for finding in validate(out).findings]
