import shutil

import pytest
from lxml import etree

from panacea_lmf import DataError, UsageError, convert, validate
from tests.conftest import SAMPLES
from tests.formats.test_acquired import column, converted, said
from tests.lexica import entry, feats, lexicon, run, sense


def lemmas(tree):
    return column(tree, "Lemma", "writtenForm")


def test_stray_quotes_swallow_no_rows():
    with pytest.raises(DataError, match=":2: a quote opens here and closes on line 4"):
        converted('lemma\thum\n"inch\t-1\nnurse\t1\nfoot"\t-1\n')


@pytest.mark.parametrize(
    ("table", "kept"),
    [
        ("lemma,scf-type,freq\nhire,NP,3\npay,NP,4\nTotal,,7\n", ["hire", "pay"]),
        ("lemma,frequency\nhire,3\npay,4\nSUM:,7\n", ["hire", "pay"]),
        ("lemma,frequency\nhire,3\npay,4\ntotal,5\n", ["hire", "pay", "total"]),
        ("lemma,scf-type,freq\nhire,NP,3\npay,NP,4\ntotal,NP,7\n", ["hire", "pay", "total"]),
    ],
)
def test_a_total_is_no_word_but_total_is(table, kept):
    tree, notices = converted(table)
    assert lemmas(tree) == kept
    assert ("left out as a total of other rows: line 4" in notices) == (len(kept) == 2)


@pytest.mark.parametrize("index", ["", "Unnamed: 0"])
def test_a_table_from_pandas(index):
    tree, notices = converted(f"{index},lemma,hum,loc\n0,nurse,0.9,NaN\n1,NA,NA,0.8\n")
    assert (lemmas(tree), said(tree, "//Sense")) == (["nurse", "NA"], [{"hum": "0.9"}, {"loc": "0.8"}])
    assert "'NaN' among numbers is read as no value: line 2" in notices


def test_usual_names_and_names_that_are_given():
    usual, notices = converted("Verb\tSCF\tcount\nhire\tNP\t3\nhire\tNP-PP\t1\n")
    assert column(usual, "SubcategorizationFrame", "scf-type") == ["NP", "NP-PP"]
    assert column(usual, "SyntacticBehaviour", "absoluteFrequency") == ["3", "1"]
    assert "read as a subcat table, with 'Verb' as lemma" in notices
    ours = {"Wort": "lemma", "Rahmen": "scf-type", "n": "absoluteFrequency", "Art": "partOfSpeech", "Notiz": ""}
    given, _ = converted("Wort;Art;Rahmen;n;Notiz\nhire;verb;NP;3;x\nhire;verb;NP-PP;1;y\n", columns=ours)
    assert etree.tostring(given) == etree.tostring(usual)
    with pytest.raises(UsageError, match=r"no column 'fram' \(did you mean 'frame'"):
        converted("lemma,frame\nhire,NP\n", columns={"fram": "scf-type"})


def test_a_table_with_no_header():
    tree, _ = converted("night shift\t310\npay slip\t90\n", columns={"1": "ngram", "2": "count"})
    assert column(tree, "LexicalEntry", "absoluteFrequency") == ["310", "90"]


def test_multiwords_get_their_components():
    tree, _ = converted("lemma;frequency;pmi\nnight shift;310;0,61\npay slip;90;NA\n")
    assert not tree.findall(".//Sense")
    assert column(tree, "LexicalEntry", "pmi") == ["0.61"]
    assert column(tree, "Component", "lemma") == ["night", "shift", "pay", "slip"]
    tree, _ = converted("ngram,pos\nlate shift,A N\n")
    assert column(tree, "Component", "partOfSpeech") == ["A", "N"]


def test_all_faults_in_one_run_grouped_and_capped():
    with pytest.raises(DataError) as caught:
        converted("lemma,hum\n" + "a,9\n" * 23 + ',1\nb,1,1\n"c,1\nd,1\n')
    message = str(caught.value)
    assert "26 errors" in message
    assert (message.count("is no score"), message.count("and 3 more")) == (20, 1)
    assert all(part in message for part in (":25: row 25", ":26: row 26", ":27: the quote"))


@pytest.mark.parametrize("table", ["classes", "entries", "forms", "senses", "translations"])
def test_homographs_come_back(table):
    inside = f"<Equivalent>{feats(writtenForm='Bank', language='de')}</Equivalent></Sense>"
    form = f"<WordForm>{feats(writtenForm='banks')}</WordForm>"
    text = lexicon(*(entry("bank", form + sense(loc=loc).replace("</Sense>", inside), pos="n") for loc in (0.2, 0.9)))
    tree, notices = converted(run(convert, text, to="tsv", table=table)[0])
    assert lemmas(tree) == ["bank", "bank"]
    assert f" {table} table" in notices


def test_senses_and_translations_become_elements():
    tree, _ = converted("lemma,definition,example,example#2,synset\nbank,a slope,x,y,s 1\nshore,,,,s 1\n")
    assert (column(tree, "Definition", "text"), column(tree, "SenseExample", "text")) == (["a slope"], ["x", "y"])
    assert tree.xpath("//Sense/@synset") == tree.xpath("//Synset/@id") * 2
    tree, _ = converted("lemma,translation,translationLanguage,sense.n\nbank,Ufer,de,1\nbank,Bank,de,2\nbank,rive,fr,1")
    assert [[own["writtenForm"] for own in said(one, "Equivalent")] for one in tree.iter("Sense")] == [
        ["Ufer", "rive"],
        ["Bank"],
    ]


@pytest.mark.parametrize("table", ["subcat", "multiword", "classes", "entries", "senses"])
@pytest.mark.parametrize("suffix", ["tsv", "xlsx"])
def test_every_table_of_a_multilevel_lexicon_comes_back(tmp_path, table, suffix):
    written = convert(SAMPLES / "multilevel-it.xml", tmp_path / f"a.{suffix}", table=table, keys=True)
    read = convert(tmp_path / f"a.{suffix}", tmp_path / "a.xml")
    assert (read.table, read.rows) == (table, written.rows)
    assert validate(tmp_path / "a.xml").valid
    assert not etree.parse(tmp_path / "a.xml").xpath("//feat[@att='key' or @att='delete']")


def test_a_table_does_not_replace_the_lexicon_that_it_came_from(tmp_path):
    original = shutil.copyfile(SAMPLES / "subcat-it.xml", tmp_path / "verbs.xml")
    convert(original, tmp_path / "verbs.csv", table="entries")
    with pytest.raises(UsageError, match="panacea-lmf apply"):
        convert(tmp_path / "verbs.csv", original)
    assert original.read_bytes() == (SAMPLES / "subcat-it.xml").read_bytes()
    for _ in range(2):  # the output of an earlier run has nothing to lose
        convert(tmp_path / "verbs.csv", tmp_path / "new.xml")
