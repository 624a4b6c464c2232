"""What makes a dialect, what the commands say of one, and which warnings must stay silent."""

import re

import pytest

from panacea_lmf import DataError, convert, diff, fix, package, report, stats, validate
from tests.lexica import behaviour, codes, entry, feats, findings, frame, lexicon, line_of, run, sense, stream, values
from tests.validation.test_typos import FOR_A_PACKAGE

NEW_WARNINGS = {"no-frame", "repeated-frame", "single-word-components", "no-part-of-speech", "conflicting-values"}


def in_attributes(lemma, own_id, score):
    return (
        f'<LexicalEntry id="{own_id}" partOfSpeech="noun"><Lemma writtenForm="{lemma}"/>'
        f'<Sense hum="{score}"><Confidence score="0.5"/></Sense></LexicalEntry>\n'
    )


@pytest.mark.parametrize(
    "lemma",
    ['<Lemma><faet att="writtenForm" val="a"/></Lemma>', '<Lemma writtenFrom="a"/>', "<Lemma>(...)</Lemma>"],
)
@pytest.mark.parametrize("others", [(), (entry("b"),)])
def test_a_typo_in_the_first_entry_makes_no_dialect(lemma, others):
    text = lexicon(f"<LexicalEntry>{lemma}</LexicalEntry>\n", *others)
    assert "other-dialect" not in codes(text)
    assert not fix(stream(text)).remaining.valid
    assert any("not read" in notice for notice in stats(stream(text)).notices)


def test_one_entry_in_other_markup_is_an_error_wherever_it_is():
    odd, plain = in_attributes("a", "a", 1), entry("b", sense(hum=1), partOfSpeech="noun")
    assert codes(lexicon(odd, plain)) == codes(lexicon(plain, odd)) >= {"unknown-attribute"}


@pytest.mark.parametrize("place", range(4))
def test_one_plain_entry_does_not_undo_a_dialect(place):
    entries = [in_attributes(word, word, 1) for word in "abc"]
    entries.insert(place, entry("d", sense(hum=1), partOfSpeech="noun"))
    assert codes(lexicon(*entries)) == {"other-dialect"}


def test_the_folder_of_a_dtd_makes_no_dialect():
    doctype = '<!DOCTYPE LexicalResource SYSTEM "../WN-LMF/DTD_LMF_REV_16.dtd">\n<LexicalResource '
    assert findings(lexicon().replace("<LexicalResource ", doctype)) == []


def test_a_dialect_has_its_content_checked_at_its_own_lines(tmp_path):
    text = lexicon(in_attributes("a", "1", 1), in_attributes("b", "2", 7))
    assert [(one.code, one.line) for one in findings(text)] == [
        ("other-dialect", line_of(text, 'id="1"')),
        ("bad-score", line_of(text, 'id="2"')),
    ]
    assert not report(stream(text), metadata=FOR_A_PACKAGE).publishable
    with pytest.raises(DataError):
        package(stream(text), tmp_path / "deposit", metadata=FOR_A_PACKAGE)


def test_a_sound_dialect_is_ready_and_gives_a_valid_package(tmp_path):
    text = lexicon(in_attributes("a", "1", 1), in_attributes("b", "2", -1))
    assert list(stats(stream(text)).classes) == ["hum"]
    assert report(stream(text), metadata=FOR_A_PACKAGE).publishable
    package(stream(text), tmp_path / "deposit", metadata=FOR_A_PACKAGE)
    assert validate(tmp_path / "deposit" / "lexicon.xml").valid


def test_ready_to_publish_needs_what_a_package_needs():
    given = {name: value for name, value in FOR_A_PACKAGE.items() if name != "author"}
    checked = validate(stream(lexicon()), publish=True, metadata=given)
    assert checked.valid
    assert any(one.code == "package-metadata" and "author" in one.message for one in checked.findings)
    assert "Not ready to publish" in report(stream(lexicon()), metadata=given).html


def test_another_root_around_a_lexicon_is_read_and_another_layout_is_named():
    text = lexicon(f"<LexicalEntry><Lemma>{feats(lexeme='ka')}</Lemma></LexicalEntry>")
    renamed = text.replace("LexicalResource", "Dictionnaire")
    assert codes(renamed) == {"other-dialect"}
    assert diff(stream(renamed), stream(lexicon(entry("ka")))).changes == ()
    with pytest.raises(DataError, match="looks like a lexicon"):
        stats(stream("<lexicon><lexicalEntry><orthography>rame</orthography></lexicalEntry></lexicon>"))


def test_a_file_and_its_own_conversion_are_the_same():
    marked = '<feat att="gloss" val="a bo"><content>a <link to="bo">bo</link></content></feat>'
    for text in (lexicon(*[in_attributes("a", "", 1)] * 2), lexicon(entry("a", f"<Sense>{marked}</Sense>"))):
        converted = run(convert, text, to="lmf")[0]
        assert diff(stream(text), stream(converted)).changes == ()
    assert (values(converted, "gloss"), values(converted, "gloss.link")) == (["a bo"], ["bo"])


def test_misspelt_names_are_corrected_only_on_request():
    nouns = [entry(word, sense(animate=1), partOfSpeech="n") for word in "ab"]
    wrong = entry("c", sense(anmiate=1), partOfSpeach="n"), entry("d", behaviour(frq=1), partOfSpeech="v")
    text = lexicon(*nouns, *wrong, frame("f", {"funtion": "subj", "realization": "NP"}), licence="CC0-1.0")
    misspelt = [one for one in findings(text) if one.code == "misspelt-feature"]
    meant = {re.findall("'(.*?)'", one.message)[1] for one in misspelt}
    assert meant == {"animate", "partOfSpeech", "freq", "function", "license"}
    assert "frq" in run(fix, text)[0]
    output, result = run(fix, text, correct_names=True)
    assert (values(output, "freq"), values(output, "animate"), result.remaining.findings) == (["1"], ["1"] * 3, [])


@pytest.mark.parametrize(
    "text",
    [
        lexicon(entry(body=behaviour(freq=0.5, domain="a") + behaviour(freq=0.5, domain="b")), frame()),
        lexicon(entry(body=behaviour(freq=0.5, source="a") + behaviour(freq=0.5, source="b")), frame()),
        lexicon(entry(body=behaviour(aux="avere") + behaviour(aux="essere")), frame()),
        lexicon(entry(body=f"<Sense>{feats(('hum', '0.5'), ('hum', '0.50'))}</Sense>")),
        lexicon(entry(body=f"<Sense>{feats(('source', 'a'), ('hum', '1'), ('source', 'b'), ('hum', '0'))}</Sense>")),
        lexicon(entry("a", freq2=1, gloss_en="x"), entry("b", gloss_en="y"), entry("c", gloss_es="z")),
        lexicon(entry("a", partOfSpeech="n"), entry("b"), entry("c")),
        lexicon(*(entry(word, transitive="x", food="x") for word in "ab"), entry("c", intransitive="x", mood="x")),
        lexicon(entry(writtenFormUK="colour", logLikelihoodP=0.5)),
    ],
)
def test_what_only_looks_wrong_gets_no_warning(text):
    assert findings(text) == []


def test_the_reference_lexica_get_no_false_alarm(reference):
    for path in sorted((reference / "lmf").glob("*/*.xml")):
        found = validate(path, limit=5).findings
        assert not [one for one in found if one.code in NEW_WARNINGS], path
        assert not [one for one in found if one.code == "misspelt-feature" and one.entry], path
