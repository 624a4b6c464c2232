"""Cutting a wordnet by the features of its synsets, and dropping texts that have details."""

from io import BytesIO

import pytest
from lxml import etree

from panacea_lmf import select
from tests.merging.support import file, lemmas

WORDNET = """<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
<Lexicon id="w" label="Fruit" language="en" email="a@example.org" license="https://example.org/l" version="1">
<LexicalEntry id="fig"><Lemma writtenForm="fig" partOfSpeech="n">
<Pronunciation variety="GB">fig</Pronunciation><Pronunciation variety="US">feeg</Pronunciation></Lemma>
<Sense id="fig-1" synset="s1"/><Sense id="fig-2" synset="s2"/></LexicalEntry>
<LexicalEntry id="ficus"><Lemma writtenForm="ficus" partOfSpeech="n"/><Sense id="ficus-2" synset="s2"/></LexicalEntry>
<Synset id="s1" ili="i1" lexfile="noun.food"><Example>A ripe fig.</Example><Example language="it">Un fico.</Example>
</Synset><Synset id="s2" ili="i2" lexfile="noun.plant"/>
</Lexicon></LexicalResource>"""


def selected(**options):
    output = BytesIO()
    result = select(file(WORDNET, "fruit.xml"), output, to="lmf", **options)
    return etree.fromstring(output.getvalue()), result


@pytest.mark.parametrize("condition", ["lexfile=noun.food", "ili=i1", "sense.ili!=i2", "lexfile~food"])
def test_a_sense_has_the_lexfile_and_ili_of_its_synset(condition):
    root, _ = selected(where=condition)
    assert (lemmas(root), root.xpath("//Sense/@id")) == (["fig"], ["fig-1"])


@pytest.mark.parametrize(("dropped", "kept"), [("example", "pronunciation"), ("pronunciation", "example")])
def test_numbered_texts_and_their_details_are_dropped_too(dropped, kept):
    root, result = selected(drop=dropped)
    names = root.xpath("//feat/@att")
    assert not [name for name in names if name.startswith(dropped)]
    assert {kept, f"{kept}2"} <= set(names)
    assert result.dropped == {dropped: 2}
