"""Looking words up in Python, and the way to pandas and back."""

import sys
from io import BytesIO

import pytest
from lxml import etree

from panacea_lmf import UsageError, apply, convert, load
from tests.conftest import SAMPLES
from tests.merging.support import behaviour, entry, file, frame, lexicon, multiword, tag

VERBS = SAMPLES / "subcat-it.xml"


def loaded(*items):
    return load(file(lexicon(*items), "a.xml"))


@pytest.mark.parametrize("suffix", ["xml", "json", "tsv", "xlsx"])
def test_every_format_gives_the_entries_of_the_file(suffix, tmp_path):
    lemmas = etree.parse(VERBS).xpath("//Lemma/feat[@att='writtenForm']/@val")
    convert(VERBS, tmp_path / f"verbs.{suffix}")
    verbs = load(tmp_path / f"verbs.{suffix}")
    assert (len(verbs), [verb.lemma for verb in verbs]) == (len(lemmas), lemmas)
    pair = verbs["assumere"][0].behaviours[0]
    assert (pair.freq, pair.domain, pair.frames[0].arguments[1].function) == (0.81, "labour", "obj")


def test_a_word_is_found_by_any_spelling_and_with_its_homographs():
    spellings = [tag("FormRepresentation", writtenForm=text) for text in ("colour", "color")]
    words = loaded(tag("LexicalEntry", tag("Lemma", *spellings), partOfSpeech="n"), entry("color"), entry("caf\u00e9"))
    assert [(one.lemma, one.part_of_speech) for one in words["color"]] == [("colour", "n"), ("color", "v")]
    assert "cafe\u0301" in words


@pytest.mark.parametrize("key", ["asumere", "", None, 0, slice(1), ["assumere"], "\ud800", "(" * 5000])
def test_a_lookup_raises_only_key_error(key):
    verbs = load(VERBS)
    assert key not in verbs
    with pytest.raises(KeyError):
        verbs[key]


def test_a_near_word_is_suggested():
    with pytest.raises(KeyError, match="did you mean 'assumere'"):
        load(VERBS)["Asumere"]


def test_errors_in_an_entry_do_not_stop_its_lookup():
    (pair,) = loaded(entry("go", behaviour("absent", freq="often")))["go"][0].behaviours
    assert (pair.freq, pair.features.get("freq"), pair.frames[0].id) == (None, "often", "absent")


def test_a_sense_of_a_wordnet_has_the_texts_and_the_words_of_its_synset():
    (sense,) = load(SAMPLES / "dialects" / "sky.xml")["drizzle"][0].senses
    assert (sense.synonyms, sense.relations) == (["mizzle"], {"hypernym": ["rain"]})
    assert (sense.definitions, sense.examples) == (["rain in very smal drops"], ["We walked home in the drizzle."])


def test_rows_have_numbers_only_where_the_column_is_a_measure():
    (row,) = loaded(entry("007", behaviour("f", freq="0.50")), frame("f", "subj")).rows("subcat")
    assert (row["lemma"], row["freq"]) == ("007", 0.5)


def test_an_edited_dataframe_is_applied_and_odd_lemmas_stay_as_they_are():
    lemmas = ["null", "NA", "007", "hire"]
    text = lexicon(*[entry(lemma, behaviour("f", freq="0.50")) for lemma in lemmas], frame("f", "subj"))
    table = load(file(text, "a.xml")).to_dataframe("subcat", keys=True)
    assert list(table["lemma"]) == lemmas
    assert apply(file(text, "a.xml"), table).changes == []
    table.loc[table["lemma"] == "NA", "freq"] = 0.25
    output = BytesIO()
    apply(file(text, "a.xml"), table, output)
    before, after = text.split('"NA"')
    assert output.getvalue().decode() == before + '"NA"' + after.replace("0.50", "0.25", 1)


def test_without_pandas_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(UsageError, match="pip install pandas"):
        load(VERBS).to_dataframe()


def test_a_reference_gives_the_word_as_its_entry_spells_it():
    spellings = tag("Lemma", *[tag("FormRepresentation", writtenForm=text) for text in ("colour", "color")])
    colour = tag("LexicalEntry", spellings, '<Sense synset="s"/>', id="c", partOfSpeech="NN")
    words = loaded(
        colour, entry("hue", '<Sense synset="s"/>'), multiword("colour bar", "c", "absent"), '<Synset id="s"/>'
    )
    assert [words[word][0].senses[0].synonyms for word in ("colour", "hue")] == [["hue"], ["colour"]]
    assert [(one.lemma, one.part_of_speech) for one in words["colour bar"][0].components] == [
        ("colour", "NN"),
        ("", None),
    ]


def test_a_count_that_is_no_number_is_still_there():
    (figures,) = loaded(multiword("pay day", "a", "b", absoluteFrequency="1,234"))["pay day"][0].figures
    assert figures.features.get("absoluteFrequency") == "1,234"


def test_a_sense_has_its_number_its_frames_and_the_details_of_its_parts():
    first = tag("Sense", tag("Sense"), tag("Equivalent", writtenForm="banca", gender="f"))
    second = tag("Sense", attrs={"synset": "y"}, id="s2")
    pair = tag("SyntacticBehaviour", attrs={"subcategorizationFrames": "f", "senses": "s2"})
    synset = tag("Synset", id="y", gloss="to tilt")
    senses = loaded(entry("bank", first, second, pair), frame("f", "subj", **{"scf-type": "@0"}), synset)["bank"][
        0
    ].senses
    assert [(sense.number, sense.frames, sense.details) for sense in senses] == [
        ("1", [], [("banca", (("gender", "f"),))]),
        ("1.1", [], []),
        ("2", ["@0"], [("synset", (("gloss", "to tilt"),))]),
    ]


def test_what_pandas_adds_by_itself_is_no_edit():
    table = load(VERBS).to_dataframe(keys=True).sort_values("freq")
    for changed in (table.reset_index(), table.rename_axis("row"), table.astype({"freq": "float32"})):
        assert apply(VERBS, changed).changes == []
    assert apply(VERBS, table.set_index("lemma").convert_dtypes()).changes == []
