"""Rules that each depend on one line of code."""

import pytest
import yaml

from panacea_lmf import apply, convert, record
from tests.lexica import OUR_DTD, codes, components, entry, lexicon, run, stream, tree, values


def applied(text, table):
    return run(lambda source, target: apply(source, stream(table), target), text)[0]


def test_an_element_is_removed_with_the_target_of_its_required_reference():
    verb = entry("bere", '<SyntacticBehaviour id="drinking"/>')
    tests = '<SourceTest syntacticBehaviours="drinking"/><TargetTest syntacticBehaviours="eating"/>'
    text = lexicon(verb, entry("mangiare", '<SyntacticBehaviour id="eating"/>'))
    text = text.replace("</Lexicon>", f"</Lexicon><TransferAxis>{tests}</TransferAxis>")
    assert OUR_DTD.validate(tree(text))
    output = applied(text, "lemma\tdelete\nbere\tx\n")
    assert [test.tag for test in tree(output).find("TransferAxis")] == ["TargetTest"]


def test_log_likelihood_may_be_negative():
    words = entry("sale", id="sale"), entry("fino", id="fino")
    text = lexicon(*words, entry("sale fino", components(("sale", {}), ("fino", {})), logLikelihood="2.5"))
    table = run(convert, text, to="tsv", keys=True)[0].replace("\t2.5\t", "\t-3.25\t")
    edited = applied(text, table)
    assert values(edited, "logLikelihood") == ["-3.25"]
    assert "bad-frequency" not in codes(edited)
    assert values(run(convert, table, to="xml")[0], "logLikelihood") == ["-3.25"]


def test_a_row_marked_no_is_kept():
    text = lexicon(entry("casa"), entry("lago"), entry("mare"))
    header, *rows = run(convert, text, to="tsv", keys=True)[0].splitlines()
    table = "\n".join(map("\t".join, zip([header, *rows], ["delete", "no", "yes", ""], strict=True)))
    assert values(applied(text, table), "writtenForm") == ["casa", "mare"]
    assert values(run(convert, table, to="xml")[0], "writtenForm") == ["casa", "mare"]


def test_an_entry_takes_a_part_of_speech_only_if_its_senses_agree():
    def word(lemma, *tags):
        senses = "".join(f'<Sense partOfSpeech="{tag}"/>' for tag in tags)
        return f'<LexicalEntry><Lemma writtenForm="{lemma}"/>{senses}</LexicalEntry>'

    words = word("oak", "noun", "noun") + word("bark", "noun", "verb")
    output = run(convert, f'<LexicalResource><Lexicon language="en">{words}</Lexicon></LexicalResource>', to="lmf")[0]
    entries = tree(output).iter("LexicalEntry")
    assert [word.xpath("feat[@att='partOfSpeech']/@val") for word in entries] == [["noun"], []]


def test_a_wordnet_sense_finds_its_frame_by_the_id_of_a_behaviour_in_an_entry():
    wordnet = """<LexicalResource><Lexicon id="sky" label="Sky" language="en" email="lexica@example.org" version="1">
      <LexicalEntry id="hail">
        <Lemma writtenForm="hail" partOfSpeech="v"/>
        <Sense id="hail-1" synset="fall" subcat="weather"/>
        <SyntacticBehaviour id="weather" subcategorizationFrame="It ----s"/>
      </LexicalEntry>
      <Synset id="fall" ili="" partOfSpeech="v"/>
    </Lexicon></LexicalResource>"""
    output = tree(run(convert, wordnet, to="lmf")[0])
    frame = "//SubcategorizationFrame[@id=//SyntacticBehaviour[@senses='hail-1']/@subcategorizationFrames]"
    assert output.xpath(f"{frame}/feat[@att='scf-type']/@val") == ["It ----s"]


@pytest.mark.parametrize(
    ("entries", "category"), [(999, "n<1K"), (1000, "1K<n<10K"), (9999, "1K<n<10K"), (10_000, "10K<n<100K")]
)
def test_the_size_category_on_the_dataset_card(entries, category):
    text = lexicon(*(entry(f"parola{number}") for number in range(entries)), resourceName="Parole", description="Words")
    card = record(stream(text), to="huggingface", date="2020-01-01").text
    assert yaml.safe_load(card.split("---\n")[1])["size_categories"] == [category]
