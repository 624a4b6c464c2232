"""A guess about a table is made only where its values confirm it."""

import io

import pytest
import xlsxwriter

from panacea_lmf import DataError, TableOptions, convert, stats
from tests.lexica import entry, lexicon, run, stream, tree, values


def as_xml(table, **options):
    return run(convert, table, to="xml", **{"metadata": {"languageID": "en"}} | options)


@pytest.mark.parametrize(
    ("language", "encoding", "word"),
    [
        ("ru", "cp1251", "лодка"),
        ("pl", "cp1250", "słowo"),
        ("el", "cp1253", "βάρκα"),
        ("ja", "cp932", "ふね"),
        ("zh-TW", "cp950", "龍船"),
        ("fr", "cp1252", "créée"),
        ("ru", "cp1252", "café"),
        ("ja", "cp1252", "élégant"),
    ],
)
def test_a_table_is_read_in_the_code_page_of_its_language(language, encoding, word):
    given = as_xml(f"lemma,pos\n{word},n\n".encode(encoding), metadata={"languageID": language})[0]
    stated = as_xml(f"lemma,languageID\n{word},{language}\n".encode(encoding), metadata={})[0]
    assert values(given, "writtenForm") == values(stated, "writtenForm") == [word]


@pytest.mark.parametrize(
    ("language", "encoding", "word"), [(None, "cp1251", "лодка"), (None, "cp1250", "słowo"), ("fr", "cp1253", "βάρκα")]
)
def test_a_code_page_that_the_words_contradict_is_refused(language, encoding, word):
    with pytest.raises(DataError, match=rf"--encoding.*windows-{encoding[2:]}") as refusal:
        stats(stream(f"lemma,pos\n{word},n\n".encode(encoding)), tables=TableOptions(language=language))
    assert refusal.value.line == 2


def test_a_row_of_data_is_no_header_and_a_header_is_no_row():
    table = "ID\tlabel\ttype\n1\tamo\tLEMMA\n2\tdo\tLEMMA\n"
    with pytest.raises(DataError, match="'label'"):
        as_xml(table)
    for columns in ({"label": "lemma"}, {"2": "lemma"}):
        assert values(as_xml(table, columns=columns)[0], "writtenForm") == ["amo", "do"]


@pytest.mark.parametrize(
    ("table", "lemmas"),
    [
        ("English,French\nhouse,maison\n", ["house"]),
        ("Wort,Art des Wortes\nHaus,noun\n", ["Haus"]),
        ("cat,?\ndog,4\n", ["cat", "dog"]),
        ("essay,source\ndog,animal\n", ["essay", "dog"]),
    ],
)
def test_with_numbered_columns_the_values_show_a_header(table, lemmas):
    text, result = as_xml(table, columns={"1": "lemma", "2": "note"})
    assert values(text, "writtenForm") == lemmas
    assert any("header" in notice for notice in result.notices)


def test_the_word_lemma_may_be_an_entry_below_a_wide_title():
    assert values(as_xml("Nouns,2024\nlemma,pos\ncat,noun\nlemma,noun\n")[0], "writtenForm") == ["cat", "lemma"]


def test_languages_that_need_two_code_pages_are_refused():
    with pytest.raises(DataError, match="--encoding"):
        as_xml("lemma,languageID\ncrème,fr\npes,cs\n".encode("cp1252"), metadata={})


def test_a_merged_cell_holds_in_each_of_its_rows():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:C1", "Words of the river")
        sheet.write_row("A2", ["lemma", "partOfSpeech", "definition"])
        sheet.merge_range("A3:A4", "bank")
        sheet.merge_range("B3:B5", "noun")
        sheet.write("A5", "ford")
        sheet.write_column("C3", ["a shore", "a slope", "a crossing"])
    entries = tree(as_xml(data.getvalue())[0]).findall(".//LexicalEntry")
    assert [(one.xpath("feat/@val"), len(one.findall("Sense"))) for one in entries] == [(["noun"], 2), (["noun"], 1)]


def test_a_definition_beside_a_translation_is_that_of_the_sense():
    senses = tree(as_xml("lemma,definition,translation\nkey,opens,klucz\nkey,is pressed,klawisz\n")[0]).iter("Sense")
    assert [(one.xpath("Definition/feat/@val"), one.xpath("Equivalent/feat/@val")) for one in senses] == [
        (["opens"], ["klucz"]),
        (["is pressed"], ["klawisz"]),
    ]


def test_spellings_of_one_part_of_speech_make_one_entry():
    assert values(as_xml("lemma,pos,frame\nrow,Verb,su\nrow,v,dobj\nrow,n,su\n")[0], "partOfSpeech") == ["Verb", "n"]


def test_one_line_says_how_a_table_was_read():
    text, result = as_xml("language,verb,frame,relfreq,freqcnt\nOld Frisian,roia,NP,0.75,30\n", metadata={})
    assert [values(text, name) for name in ("languageID", "freq", "absoluteFrequency")] == [["ofs"], ["0.75"], ["30"]]
    [notice] = result.notices
    assert all(word in notice for word in ("subcat", "'verb' as lemma", "'relfreq' as freq", "creationMode"))


def test_a_column_called_language_must_name_languages():
    assert values(as_xml("lemma,language\nquid,slang\n")[0], "language") == ["slang"]
    assert stats(stream("lemma,language\nquid,slang\n")).languages == []


def test_a_mapping_is_suggested_only_if_the_values_fit():
    def notices(*tags):
        return stats(stream(lexicon(*(entry(f"w{n}", kind=tag) for n, tag in enumerate(tags))))).notices

    assert '"kind" = "partOfSpeech"' in notices("n", "v", "n")[0]
    assert notices("work", "rest", "work") == []


SET = ["--set", "resourceName=a", "--set", "description=b", "--set", "author=c", "--set", "license=CC0-1.0"]
SET += ["--set", "availability=available-restrictedUse", "--set", "contactSurname=d", "--set", "email=d@example.org"]


@pytest.mark.parametrize(
    "command",
    [
        "validate T",
        "stats T",
        "fix T",
        "convert T --to xml",
        "select T --where hum>0",
        "classes filter T",
        "merge T T",
        "diff T T",
        "apply T T",
        "report T -o page.html",
        "score lexicon --gold T --system T",
        "record T --to zenodo SET",
        "metashare T SET",
        "package T -o deposit SET",
    ],
)
def test_every_command_takes_the_options_for_a_table(command, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_bytes("слово,pos,hum\nгребец,noun,0.9\nвесло,noun,-0.9\n".encode("koi8-r"))
    arguments = [part for word in command.split() for part in {"T": ["t.csv"], "SET": SET}.get(word, [word])]
    assert cli(*arguments).code == 1
    outcome = cli(*arguments, "--from", "table", "--column", "слово=lemma", "--encoding", "koi8-r", "--language", "ru")
    assert outcome.code == 0, outcome.err
