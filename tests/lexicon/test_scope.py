import json
from io import BytesIO

import pytest
from lxml import etree

import panacea_lmf as lmf
from panacea_lmf.lexicon.languages import language_tag, suggested_code
from tests.lexica import findings
from tests.lexicon.oracle import statements
from tests.merging.support import behaviour, changes, entry, file, frame, lexicon, merged, multiword, noun, tag, values


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        ("en eng English EN en-Latn", "en"),
        ("he iw heb Hebrew", "he"),
        ("pt-BR pt_br por-BR", "pt-BR"),
        ("sr-cyrl srp-Cyrl", "sr-Cyrl"),
        ("tl tgl", "tl"),
        ("Elvish elvish", "elvish"),
    ],
)
def test_one_tag_for_a_language(spellings, expected):
    assert set(map(language_tag, spellings.split())) == {expected}


@pytest.mark.parametrize(("wrong", "right"), [("jp", "ja"), ("iw", "he"), ("dk", "da"), ("Dutch", "nl"), ("zz", None)])
def test_a_wrong_code_gets_the_right_one(wrong, right):
    assert suggested_code(wrong) == right
    (finding,) = findings(lexicon(entry("x"), languageID=wrong), select=["unknown-language"])
    assert (f"did you mean '{right}'" in finding.message) == bool(right)


@pytest.mark.parametrize("name", ["language", "lang", "languageIdentifier", "languageCode"])
def test_every_name_for_a_language_counts(name):
    def speaking(code):
        return lexicon(entry("hus"), **{"languageID": None, "languageName": None, name: code})

    assert len(merged(speaking("nob"), speaking("nno"))[0].findall("Lexicon")) == 2
    assert len(merged(speaking("nob"), speaking("nb"))[0].findall("Lexicon")) == 1


def test_an_entry_may_name_its_own_language():
    loan = lexicon(entry("film", attrs={"xml:lang": "en"}), entry("film"))
    assert lmf.stats(file(loan, "a.xml")).languages == ["it", "en"]
    assert findings(loan, select=["duplicate-entry"]) == []
    assert changes(lexicon(entry("film", lang="eng")), lexicon(entry("film"), languageID="en")) == ()


def test_a_language_that_one_side_lacks_is_a_change():
    (change,) = changes(lexicon(entry("x"), languageID=None, languageName=None), lexicon(entry("x")))
    assert (change.action, change.feature, change.new) == ("added", "languageID", "it")


def phrase(domain, count, **more):
    words = entry("day", id="d", pos="n"), entry("rate", id="r", pos="n")
    return lexicon(multiword("day rate", "d", "r", absoluteFrequency=count, **more), *words, domain=domain)


@pytest.fixture
def three_domains():
    return etree.tostring(merged(phrase("law", 31, pmi=2.5), phrase("art", 7), phrase("sport", 120, pmi=0.5))[0])


def counts(data):
    return {one.domain: one.value for one in statements(data) if one.feature == "absoluteFrequency"}


def converted(data, to, name="a.xml"):
    source = BytesIO(data)
    source.name = name
    lmf.convert(source, output := BytesIO(), to=to)
    return output.getvalue()


def test_three_domains_go_through_a_table(three_domains):
    table = converted(three_domains, "tsv")
    header, *rows = [line.split("\t") for line in table.decode().splitlines()]
    columns = [header.index(name) for name in ("domain", "absoluteFrequency", "pmi")]
    assert [[row[at] for at in columns] for row in rows] == [
        ["law", "31", "2.5"],
        ["art", "7", ""],
        ["sport", "120", "0.5"],
    ]
    back = converted(table, "xml", "a.tsv")
    assert counts(back) == {"law": 31, "art": 7, "sport": 120}
    assert len(etree.fromstring(back).findall(".//ListOfComponents")) == 1


def test_three_domains_go_through_json_lines(three_domains):
    record = json.loads(converted(three_domains, "jsonl").splitlines()[0])
    assert (record["domain"], record["absoluteFrequency"]) == ("law", 31)
    assert {one["domain"]: one["absoluteFrequency"] for one in record["figures"]} == {"law": 31, "art": 7, "sport": 120}


def test_three_domains_go_through_the_typed_reader_and_writer(three_domains):
    reader = lmf.MultiwordReader(BytesIO(three_domains))
    (record,) = reader
    assert [(one.domain, one.absolute_frequency, one.features.get("pmi")) for one in record.figures] == [
        ("law", 31, "2.5"),
        ("art", 7, None),
        ("sport", 120, "0.5"),
    ]
    record.absolute_frequency = 32
    record.figures = [*record.figures, lmf.Figures(None, 5)]
    with lmf.MultiwordWriter(output := BytesIO(), reader.metadata) as writer:
        writer.write(record)
    assert counts(output.getvalue()) == {"law": 32, "art": 7, "sport": 120, None: 5}


def test_a_field_of_json_lines_has_one_type():
    text = lexicon(
        entry("a", behaviour("f", freq="n/a"), note="one"),
        entry("b", behaviour("f", freq=0.5), note=["two", "three"]),
        frame("f", "subj"),
    )
    first, second = map(json.loads, converted(text.encode(), "jsonl").splitlines())
    assert (first["note"], second["note"]) == (["one"], ["two", "three"])
    assert (first["behaviours"][0]["freq"], first["behaviours"][0]["freq#text"]) == (None, ["n/a"])


def test_a_domain_may_follow_its_figures():
    runs = "".join(tag("x", absoluteFrequency=count, domain=domain)[4:-5] for count, domain in ((1, "law"), (2, "art")))
    (record,) = lmf.MultiwordReader(file(phrase(None, None).replace("<Lemma>", f"{runs}<Lemma>", 1), "a.xml"))
    assert [(one.domain, one.absolute_frequency) for one in record.figures] == [("law", 1), ("art", 2)]


def test_a_sense_with_no_domain_does_not_take_that_of_its_entrys_figure():
    counted = lexicon(entry("x", pos="noun", absoluteFrequency=3, domain="law"))
    root, _ = merged(counted, lexicon(noun("x", hum=0.5)))
    assert {(one.feature, one.domain) for one in statements(etree.tostring(root)) if one.feature != "exists"} == {
        ("absoluteFrequency", "law"),
        ("hum", None),
    }
    assert findings(etree.tostring(root), select=["empty-value"]) == []


def test_terms_without_figures_keep_their_domains():
    root, _ = merged(lexicon(entry("a"), entry("b"), domain="law"), lexicon(entry("b"), domain="art"))
    assert [values(one, "domain") for one in root.iter("LexicalEntry")] == [["law"], ["law", "art"]]
    assert len(changes(lexicon(entry("a"), domain="law"), lexicon(entry("a"), domain="art"))) == 1


def test_a_domain_that_is_given_does_not_replace_one_that_figures_have():
    root, _ = merged(lexicon(noun("a", hum=1), domain="law"), lexicon(noun("b", hum=1)), metadata={"domain": "art"})
    assert {one.domain for one in statements(etree.tostring(root)) if one.feature == "hum"} == {"law", "art"}


def test_shares_sum_in_each_domain_wherever_it_is_written():
    verb = entry("x", behaviour("f", freq=0.7), behaviour("f", freq=0.7, domain="Law"))
    assert len(findings(lexicon(verb, frame("f", "subj"), domain="law"), select=["frequency-sum"])) == 1
    assert findings(lexicon(verb, frame("f", "subj"), domain="art"), select=["frequency-sum"]) == []


def rewritten(text, change=lambda metadata: metadata, extra=()):
    reader = lmf.LexicalClassesReader(file(text, "a.xml"))
    with lmf.LexicalClassesWriter(output := BytesIO(), change(reader.metadata)) as writer:
        writer.write_all([*reader, *extra])
    return {
        (one.word[0], min(one.word[1]), one.domain) for one in statements(output.getvalue()) if one.feature == "hum"
    }


@pytest.mark.filterwarnings("ignore:.*some records keep")
def test_a_writer_keeps_the_scope_of_records_from_elsewhere():
    other = lmf.LexicalClassesReader(file(lexicon(noun("b", hum=1), languageID="es", languageName=None), "b.xml"))
    new = lmf.Noun("c", [lmf.Sense({"hum": 1})]), lmf.Noun("d", [lmf.Sense({"hum": 1}, "art")], language="French")
    assert rewritten(lexicon(noun("a", hum=1), domain="law"), extra=[*other, *new]) == {
        ("it", "a", "law"),
        ("es", "b", None),
        ("it", "c", "law"),
        ("fr", "d", "art"),
    }


NEW_SCOPE = {"languageID": "es", "domain": "art"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("change", [lambda old: old.updated(NEW_SCOPE), lambda old: NEW_SCOPE], ids=["updated", "dict"])
def test_given_metadata_relabels_a_lexicon_with_one_language_and_one_domain(change):
    text = lexicon(noun("a", hum=1), noun("b", hum=1, domain="law"), domain="law")
    assert rewritten(text, change) == {("es", "a", "art"), ("es", "b", "art")}


def test_records_from_several_domains_keep_theirs_with_a_warning():
    text = lexicon(noun("a", hum=1, domain="law"), noun("b", hum=1, domain="sport"))
    with pytest.warns(UserWarning, match="domain 'art', but some records keep 'law' and 'sport'"):
        assert rewritten(text, lambda old: NEW_SCOPE) == {("es", "a", "law"), ("es", "b", "sport")}


def test_records_in_several_languages_keep_theirs_with_a_warning():
    text = lexicon(noun("a", hum=1), entry("b", tag("Sense", hum=1), pos="noun", languageID="fr"))
    with pytest.warns(UserWarning, match="language 'es', but some records keep 'it' and 'fr'"):
        assert rewritten(text, lambda old: {"languageID": "es"}) == {("it", "a", None), ("fr", "b", None)}


def test_a_table_may_have_several_languages():
    back = converted(b"lemma\thum\tlanguageID\ncasa\t1\tit\ncasa\t-1\tspa\ncasa\t0.5\tita\n", "xml", "a.tsv")
    assert {(one.word[0], one.value) for one in statements(back) if one.feature == "hum"} == {
        ("it", 1),
        ("it", 0.5),
        ("es", -1),
    }


def test_a_domain_may_follow_its_classes():
    runs = tag("x", hum=0.9, loc=0.3, domain="law")[4:-5] + tag("x", hum=0.1, domain="art")[4:-5]
    text = lexicon(entry("x", f"<Sense>{runs}</Sense>", pos="noun"))
    apart = tag("Sense", hum=0.9, loc=0.3, domain="law"), tag("Sense", hum=0.1, domain="art")
    assert changes(text, lexicon(entry("x", *apart, pos="noun"))) == ()


def test_a_sourced_unknown_survives_a_merge_with_itself():
    text = lexicon(entry("x", tag("Sense", hum="yes", source="Q"), tag("Sense", hum="unknown", source="P"), pos="noun"))
    root, _ = merged(text, text)
    assert [(values(one, "hum"), values(one, "source")) for one in root.iter("Sense")] == [
        (["yes"], ["Q"]),
        (["unknown"], ["P"]),
    ]
