"""Settings, special files and the suffix of the output."""

import os
import signal
import subprocess
import sys

import pytest
from lxml import etree

import panacea_lmf as lmf
from panacea_lmf.cli import bar
from tests.conftest import ROOT, SAMPLES

VERBS = SAMPLES / "subcat-it.xml"
PROGRAM = [sys.executable, "-m", "panacea_lmf"]


def test_help_groups_every_command_by_job(cli):
    listing = cli("--help").out.partition("Check:")[2]
    names = ["validate", "explain", "stats", "diff", "fix", "convert", "select", "apply", "classes", "merge"]
    names += ["package", "record", "metashare", "report", "score", "wsd"]
    assert all(f"\n  {name} " in listing for name in names)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("panacea-lmf.toml", 'ignore = ["dtd", "metadata", "content"]'),
        ("panacea-lmf.toml", '[validate]\nselect = "truncated"'),
        ("pyproject.toml", '[tool.panacea-lmf]\nselect = ["truncated"]'),
        ("pyproject.toml", '[tool."panacea-lmf"]\nselect = ["truncated"]'),
    ],
)
def test_settings_are_found_above_the_working_folder(cli, tmp_path, monkeypatch, name, text):
    (tmp_path / name).write_text(text)
    (tmp_path / "below").mkdir()
    monkeypatch.chdir(tmp_path / "below")
    faulty = SAMPLES / "faulty.xml"
    assert cli("validate", faulty).code == 0
    assert cli("--isolated", "validate", faulty).code == 1
    assert cli("validate", faulty, "--select", "dtd", "--ignore", "truncated").code == 1


def test_a_path_in_the_settings_starts_from_their_folder(cli, tmp_path):
    (tmp_path / "own.toml").write_text('mapping = "tags.toml"\n[stats]\nformat = "json"')
    (tmp_path / "tags.toml").write_text('[values.partOfSpeech]\nv = "VB"')
    assert list(cli("--config", tmp_path / "own.toml", "stats", VERBS).json["parts_of_speech"]) == ["VB"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ignor = []", "did you mean 'ignore'"),
        ("[validat]", "did you mean 'validate'"),
        ('[fix]\noutput = "x"', "no setting of `fix`"),
        ('strict = "yes"', "true or false"),
        ("[fix.set]\nemail = 1", "NAME=VALUE"),
        ("[", "not valid TOML"),
    ],
)
def test_wrong_settings(cli, tmp_path, text, message):
    (tmp_path / "own.toml").write_text(text)
    outcome = cli("--config", tmp_path / "own.toml", "validate", VERBS)
    assert (outcome.code, message in outcome.err) == (2, True)


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_a_file_behind_standard_output_is_appended_to(tmp_path, name):
    (log := tmp_path / "log").write_text("before\n")
    with log.open("ab") as stream:
        subprocess.run([*PROGRAM, "convert", VERBS, "--to", "tsv", "-o", name], stdout=stream, cwd=ROOT, check=True)
    assert log.read_text().startswith("before\nlemma\t")


def test_a_folder_is_no_output(cli, tmp_path):
    assert cli("convert", VERBS, "--to", "tsv", "-o", f"{tmp_path}/new/").code == 2
    assert list(tmp_path.iterdir()) == []


def test_a_replaced_file_keeps_its_owner_and_mode(cli, tmp_path):
    (path := tmp_path / "out.json").touch(0o640)
    if os.geteuid() == 0:
        os.chown(path, 12, 34)
    before = path.stat()
    assert cli("convert", VERBS, "-o", path).code == 0
    assert (path.stat().st_uid, path.stat().st_gid, path.stat().st_mode) == (
        before.st_uid,
        before.st_gid,
        before.st_mode,
    )


def test_a_hang_up_leaves_no_temporary_file(tmp_path):
    program = (
        "import os, signal, sys; from panacea_lmf.cli.main import main;"
        "os.fsync = lambda _: os.kill(os.getpid(), signal.SIGHUP); signal.signal(signal.SIGHUP, signal.SIG_DFL); main()"
    )
    done = subprocess.run([sys.executable, "-c", program, "convert", VERBS, "-o", tmp_path / "out.json"], cwd=ROOT)
    assert (done.returncode, list(tmp_path.iterdir())) == (128 + signal.SIGHUP, [])


@pytest.mark.parametrize(
    "command", [["merge", VERBS, VERBS], ["classes", "filter", SAMPLES / "classes-scored.xml"]], ids=lambda c: c[0]
)
def test_the_suffix_chooses_the_format(cli, tmp_path, command):
    outcome = cli(*command, "-o", tmp_path / "out.tsv")
    assert (tmp_path / "out.tsv").read_text().startswith("lemma\tpartOfSpeech\t")
    assert "cannot hold the metadata" in outcome.err


def test_the_suffix_chooses_the_format_in_python_too(tmp_path):
    lmf.fix(VERBS, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text(encoding="utf-8-sig").startswith("lemma,")


@pytest.mark.parametrize(
    "call",
    [
        lambda: lmf.validate(3),
        lambda: lmf.validate(b"<Lexicon/>"),
        lambda: lmf.validate(VERBS, limit="3"),
        lambda: lmf.stats(VERBS, classes=[1]),
        lambda: lmf.convert(VERBS, None),
        lambda: lmf.fix(VERBS, metadata=["a=b"]),
        lambda: lmf.merge([VERBS, None], "out.xml"),
        lambda: lmf.filter_classes(VERBS, "out.xml", threshold="0.5"),
        lambda: lmf.fix(VERBS, metadata={3: "x"}),
        lambda: lmf.SubCatWriter("out.xml", metadata="x"),
        lambda: lmf.SubCatReader(None),
        lambda: lmf.SubCatWriter(7, {"languageID": "it"}),
    ],
)
def test_a_wrong_type_is_a_usage_error(call):
    with pytest.raises(lmf.UsageError, match="cannot take"):
        call()


def test_one_name_will_do_for_a_list_of_classes(tmp_path):
    assert "hum" in lmf.filter_classes(SAMPLES / "classes-scored.xml", tmp_path / "out.xml", classes="hum").counts


@pytest.mark.parametrize(("before", "after"), [(["-q"], []), ([], ["--quiet"])])
def test_quiet(cli, tmp_path, before, after):
    command = ["merge", VERBS, VERBS, "-o", tmp_path / "out.tsv"]
    outcome = cli(*before, *command, *after)
    assert (outcome.code, outcome.out, outcome.err) == (0, "", "")
    assert cli(*command).err


@pytest.mark.parametrize(
    "command",
    [
        ["fix", VERBS],
        ["select", VERBS, "--where", "freq>0.1"],
        ["merge", VERBS, VERBS],
        ["classes", "filter", SAMPLES / "classes-scored.xml"],
    ],
    ids=lambda command: command[0],
)
def test_no_summary_follows_a_lexicon_on_standard_output(command):
    done = subprocess.run([*PROGRAM, *command, "-o", "/dev/stdout"], capture_output=True, cwd=ROOT, check=True)
    assert etree.fromstring(done.stdout).tag == "LexicalResource"
    assert done.stderr


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_in_place_takes_no_output(cli, tmp_path, name):
    (path := tmp_path / "faulty.xml").write_bytes(before := (SAMPLES / "faulty.xml").read_bytes())
    assert (cli("fix", path, "--in-place", "-o", name).code, path.read_bytes()) == (2, before)


def test_unset_takes_a_list_and_suggests_a_name(cli, tmp_path):
    outcome = cli("fix", VERBS, "--unset", "license,emial", "-o", tmp_path / "out.xml")
    assert not etree.parse(tmp_path / "out.xml").xpath("//feat[@att='license']")
    assert "did you mean 'email'" in outcome.err


def test_a_base_in_the_settings_is_for_turtle_and_stops_no_other_format(cli, tmp_path):
    (tmp_path / "own.toml").write_text('base = "https://example.org/own/"')
    convert = ["--config", tmp_path / "own.toml", "convert", VERBS]
    assert cli(*convert, "-o", tmp_path / "out.tsv").code == 0
    assert cli(*convert, "-o", tmp_path / "out.ttl").code == 0
    assert "<https://example.org/own/>" in (tmp_path / "out.ttl").read_text()
    assert "<https://example.org/own/>" in cli(*convert, "--to", "ttl").out
    assert cli(*convert, "--to", "tsv", "--base", "https://example.org/").code == 2


def test_the_command_line_switches_off_a_setting(cli, tmp_path):
    (tmp_path / "own.toml").write_text('[tool.panacea-lmf]\nstrict = true\nselect = "frequency-sum"')
    validate = ["--config", tmp_path / "own.toml", "validate", SAMPLES / "faulty.xml"]
    assert (cli(*validate).code, cli(*validate, "--no-strict").code) == (1, 0)


@pytest.mark.parametrize(("name", "message"), [("out.xls", ".xlsx"), ("out.ods", ".xlsx"), ("out.csv/", "a folder")])
def test_an_output_that_cannot_be_what_its_name_says(cli, tmp_path, name, message):
    outcome = cli("fix", SAMPLES / "faulty.xml", "-o", f"{tmp_path}/{name}")
    assert (outcome.code, message in outcome.err, list(tmp_path.iterdir())) == (2, True, [])


def test_a_notice_names_its_file_once(cli, tmp_path):
    entry = '<LexicalEntry><Lemma><feat att="writtenForm" val="sun"/></Lemma></LexicalEntry>'
    plain = f'<LexicalResource dtdVersion="16"><GlobalInformation/><Lexicon>{entry}</Lexicon></LexicalResource>'
    (tmp_path / "plain.xml").write_text(plain)
    assert cli("validate", tmp_path / "plain.xml").err.splitlines()[0].count("plain.xml") == 1


def test_the_bar_pulses_in_a_step_that_tells_of_no_progress(monkeypatch):
    drawn = bar.Bar()
    for shown_at, drawn_at, total in [(0, 0, 10), (0, 5, None), (5, 5, 10)]:
        monkeypatch.setattr(bar, "monotonic", lambda now=shown_at: now)
        drawn.show("verbs.xml", 10, 10)
        monkeypatch.setattr(bar, "monotonic", lambda now=drawn_at: now)
        drawn.get_renderable()
        assert (drawn.tasks[0].total, drawn.finished) == (total, False)


def test_a_table_written_by_apply_follows_the_mapping(cli, tmp_path):
    lexicon, mapping = SAMPLES / "merging" / "other-tags.xml", ["--mapping", SAMPLES / "merging" / "tags.toml"]
    cli("convert", lexicon, "-o", tmp_path / "in.tsv", *mapping)
    assert cli("apply", lexicon, tmp_path / "in.tsv", "-o", tmp_path / "out.tsv", *mapping).code == 0
    assert "\nassumere\tverb\t" in (tmp_path / "out.tsv").read_text()
