"""Settings, special files and the suffix of the output."""

import os
import signal
import subprocess
import sys

import pytest

import panacea_lmf as lmf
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
