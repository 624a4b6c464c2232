"""Which format is written, and what may be overwritten."""

import json
import shutil

import pytest

from panacea_lmf import UsageError, convert, merge, select
from tests.conftest import SAMPLES
from tests.lexica import behaviour, entry, frame, lexicon, line_of, sense, values

NOUNS = lexicon(entry("lago", sense(loc=0.9), pos="n"), entry("oste", sense(loc=-0.8), pos="n"))
COMMANDS = [["fix"], ["select"], ["classes", "filter"], ["classes", "score"]]


@pytest.fixture
def nouns(tmp_path):
    (tmp_path / "nouns.xml").write_text(NOUNS)
    return tmp_path / "nouns.xml"


@pytest.mark.parametrize("command", COMMANDS)
def test_to_wins_over_the_suffix(cli, nouns, tmp_path, command):
    assert cli(*command, nouns, "--to", "tsv", "-o", tmp_path / "out.xml").code == 0
    assert [line.split("\t")[0] for line in (tmp_path / "out.xml").read_text().splitlines()] == [
        "lemma",
        "lago",
        "oste",
    ]


@pytest.mark.parametrize("command", COMMANDS)
def test_in_place_keeps_the_format_whatever_the_suffix(cli, nouns, tmp_path, command):
    convert(nouns, path := tmp_path / "nouns.dat", to="json")
    assert cli(*command, path, "--in-place").code == 0
    assert json.loads(path.read_text())["format"] == "panacea-lmf"


@pytest.mark.parametrize("command", [*COMMANDS, ["convert"]])
def test_an_input_is_never_replaced_by_another_format(cli, nouns, command):
    outcome = cli(*command, nouns, "--to", "json", "-o", nouns, "--force")
    assert (outcome.code, nouns.read_text()) == (2, NOUNS)


@pytest.mark.parametrize("command", [["fix"], ["select"], ["convert", "--to", "lmf"]])
@pytest.mark.parametrize("name", ["dialects/wordnet.xml", "classifier-output.csv"])
def test_a_dialect_or_a_table_is_never_replaced_by_revision_16(cli, tmp_path, command, name):
    if name.endswith("wordnet.xml"):  # it is otherwise written back as WN-LMF
        command = [command[0], "--to", "lmf"]
    path = shutil.copy(SAMPLES / name, tmp_path)
    outcome = cli(
        *command, path, "-o", path, *(["--set", "languageID=es"] if "convert" in command and "csv" in name else [])
    )
    assert (outcome.code, "another format" in outcome.err) == (2, True)
    assert (tmp_path / name.split("/")[-1]).read_bytes() == (SAMPLES / name).read_bytes()


@pytest.mark.parametrize(
    ("option", "text"),
    [("--lemmas", "lago\n"), ("--mapping", '[names]\npos = "partOfSpeech"\n'), ("--metadata", 'a = "b"')],
)
def test_no_other_input_is_replaced(cli, nouns, tmp_path, option, text):
    (other := tmp_path / "other.csv").write_text(text)
    outcome = cli("fix" if option == "--metadata" else "select", nouns, option, other, "-o", other)
    assert (outcome.code, other.read_text()) == (2, text)


def test_a_misspelt_suffix_gets_a_warning_that_quiet_does_not_hide(cli, nouns, tmp_path):
    outcome = cli("-q", "select", nouns, "-o", tmp_path / "out.xslx")
    assert outcome.err.startswith("warning: ") and "did you mean .xlsx" in outcome.err
    assert (tmp_path / "out.xslx").read_text() == NOUNS


def test_an_error_has_the_line_of_the_input_whatever_the_output(cli, tmp_path):
    text = lexicon(entry("bere", behaviour("f")), entry("dire", behaviour("missing")), frame("f"))
    (path := tmp_path / "verbs.xml").write_text(text)
    outcome = cli("select", path, "--lemmas", "dire", "-o", tmp_path / "out.csv")
    assert f"verbs.xml:{line_of(text, 'missing')}:" in outcome.err
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize("table", ["id\tlemma\nx\tlago\n", "lemma\tid\nlago\tx\n", "word\nlago\n"])
def test_a_table_replaces_a_fuller_lexicon_only_by_force(nouns, tmp_path, table):
    (path := tmp_path / "words.tsv").write_text(table)
    for write in (convert, select):
        with pytest.raises(UsageError, match="--force"):
            write(path, nouns, **({"metadata": {"languageID": "it"}} if write is convert else {}))
    assert nouns.read_text() == NOUNS
    convert(path, nouns, metadata={"languageID": "it"}, force=True)
    assert values(nouns.read_text(), "writtenForm") == ["lago"]


def test_a_table_replaces_an_unrelated_lexicon_and_its_own_earlier_output(nouns, tmp_path):
    (path := tmp_path / "words.tsv").write_text("lemma\tlanguageID\nmare\tit\n")
    convert(path, nouns, metadata={"email": "lexica@example.org"})
    assert "had email in its metadata" in convert(path, nouns).notices[-1]


def test_merge_writes_any_format(nouns, tmp_path):
    merge([nouns, nouns], tmp_path / "out", to="jsonl")
    assert [json.loads(line)["lemma"] for line in (tmp_path / "out").read_text().splitlines()] == ["lago", "oste"]


def test_a_part_of_an_export_or_a_poorer_selection_does_not_replace_its_lexicon(tmp_path):
    original = shutil.copy(SAMPLES / "classes-scored.xml", tmp_path / "nouns.xml")
    convert(original, table := tmp_path / "nouns.tsv")
    convert(table, own := tmp_path / "own.xml")
    with pytest.raises(UsageError, match="lose hum"):
        select(table, own, drop="hum")
    table.write_text("\n".join(table.read_text().splitlines()[:3]))
    for target in (original, own):
        with pytest.raises(UsageError, match=r"lose \d+ words"):
            convert(table, target)


def test_no_command_replaces_a_dialect(cli, tmp_path):
    (path := tmp_path / "a.xml").write_text(
        text := lexicon(entry("lago").replace("<LexicalEntry>", '<LexicalEntry att="id" val="1">'))
    )
    assert (cli("select", path, "--in-place").code, path.read_text()) == (2, text)
    assert (cli("fix", path, "--in-place").code, path.read_text()) == (2, text)
