"""What every command promises: exit codes, plain messages, and earlier files left whole."""

import gzip
import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest
import typer

from panacea_lmf import __version__
from panacea_lmf.cli.main import assembled
from tests.conftest import SAMPLES, need
from tests.lexica import entry, lexicon, sense, values

COMMAND = [sys.executable, "-m", "panacea_lmf"]
VERBS = SAMPLES / "subcat-it.xml"
LARGE = lexicon(*(entry(f"w{i}", sense(hum=0.9)) for i in range(5000))).encode()
READERS = [
    "stats {}",
    "fix {} -o out.xml",
    "convert {} -o out.json",
    "convert {} -o out.tsv",
    "classes filter {} -o out.xml",
    "merge {} {} -o out.xml",
    "diff {} {}",
    "metashare {} -o out.xml",
    "report {} -o out.html",
    "score lexicon --gold {} --system {}",
]


def process(*arguments, env=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*COMMAND, *map(str, arguments)], env=os.environ | (env or {}), check=False, **options)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.xml").write_bytes(LARGE)
    (tmp_path / "out.xml").write_text("earlier")
    return tmp_path


def assert_untouched(folder):
    assert sorted(path.name for path in folder.iterdir()) == ["in.xml", "out.xml"]
    assert (folder / "out.xml").read_text() == "earlier"


def test_version_and_an_example_in_every_help(cli):
    assert cli("--version").out == f"panacea-lmf {__version__}\n"
    waiting = [([], typer.main.get_command(assembled()))]
    for path, command in waiting:
        waiting += [([*path, name], inner) for name, inner in getattr(command, "commands", {}).items()]
        assert f"  panacea-lmf {' '.join(path)}" in cli(*path, "--help").out.partition("Example")[2]
    assert len(waiting) > 20


def test_shell_completion():
    asked = {"_PANACEA_LMF_COMPLETE": "complete_bash", "COMP_WORDS": "panacea-lmf val", "COMP_CWORD": "1"}
    assert process(env=asked).stdout.split() == [b"validate"]


def test_one_bad_file_does_not_stop_the_others(cli, tmp_path):
    outcome = cli("validate", tmp_path / "absent.xml", tmp_path, SAMPLES / "faulty.xml", VERBS, "--format", "json")
    assert outcome.code == 2
    assert [file["valid"] for file in outcome.json["files"]] == [False, False, False, True]
    assert "no such file" in outcome.err and "this is a folder" in outcome.err
    assert set(outcome.json["files"][2]["findings"][0]) >= {
        "code",
        "layer",
        "severity",
        "line",
        "entry",
        "message",
        "fixable",
    }
    assert cli("validate", SAMPLES / "faulty.xml", VERBS).code == 1


def test_warnings_select_and_profile(cli):
    faulty = SAMPLES / "faulty.xml"
    assert cli("validate", faulty, "--select", "content").code == 0
    assert cli("validate", faulty, "--select", "content", "--strict").code == 1
    assert cli("validate", faulty, "--ignore", "dtd,missing-metadata").code == 0
    assert cli("validate", faulty, "--ignore", "dtd", "--profile", "lmf", "--strict").code == 0
    wrong = cli("validate", faulty, "--select", "dangling-ref")
    assert (wrong.code, "did you mean 'dangling-reference'" in wrong.err) == (2, True)
    assert "PANACEA section 4" in cli("explain", "frequency-sum").out


def test_plain_lmf_is_pointed_to_its_profile(cli, tmp_path):
    (tmp_path / "a.xml").write_text(
        f"<LexicalResource><GlobalInformation/><Lexicon>{entry()}</Lexicon></LexicalResource>"
    )
    assert "--profile lmf" in cli("validate", tmp_path / "a.xml").err
    assert cli("validate", tmp_path / "a.xml", "--profile", "lmf").code == 0
    assert cli("validate", SAMPLES / "faulty.xml").err == ""


def test_annotations_stay_on_one_line(cli, folder):
    (folder / "a,b.xml").write_text(lexicon(entry("100%\n::error::x", id="1")))
    assert cli("validate", "a,b.xml", "--format", "github").out == (
        "::error file=a%2Cb.xml,line=19,title=id-syntax::100%25%0A::error::x: the id '1' cannot begin with a digit\n"
    )


@pytest.mark.parametrize("line", READERS)
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the file is empty"),
        (LARGE[:-500], "the file ends inside"),
        (gzip.compress(LARGE)[:-500], "the gzip data is cut short"),
        (b"\x89PNG\r\n", "this is an image"),
        (b"<html/>", "this is not LMF"),
    ],
    ids=["empty", "truncated", "gzip", "binary", "html"],
)
def test_a_bad_file_gets_one_message(cli, folder, line, data, cause):
    (folder / "in.xml").write_bytes(data)
    outcome = cli(*line.replace("{}", "in.xml").split())
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (1, "", 1)
    assert outcome.err.startswith("error: in.xml") and cause in outcome.err
    assert_untouched(folder)


def test_pipes_gzip_and_equal_bytes(folder):
    packed = gzip.compress(VERBS.read_bytes())
    assert process("fix", "-", "-o", "-", input=packed).stdout == VERBS.read_bytes()
    assert b"<stdin>:3 dtdVersion" in process("validate", "-", input=(SAMPLES / "faulty.xml").read_bytes()).stdout
    for seed in "12":
        process("convert", VERBS, "-o", f"è {seed}.json.gz", env={"PYTHONHASHSEED": seed})
    assert (folder / "è 1.json.gz").read_bytes() == (folder / "è 2.json.gz").read_bytes()
    assert json.loads(gzip.decompress((folder / "è 1.json.gz").read_bytes()))["formatVersion"] == 1


def test_output_may_be_the_input_and_keeps_its_mode(cli, folder):
    (folder / "in.xml").chmod(0o640)
    (folder / "link.xml").symlink_to("in.xml")
    assert cli("classes", "filter", "in.xml", "-o", "link.xml").code == 0
    assert set(values((folder / "in.xml").read_bytes(), "hum")) == {"yes"}
    assert (folder / "in.xml").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("line", ["validate {}", "stats {}", "diff {} {}", "score lexicon --gold {} --system {}"])
def test_a_report_goes_to_a_file_but_not_over_its_input(cli, folder, line):
    arguments = [*line.replace("{}", "in.xml").split(), "--format", "json"]
    assert cli(*arguments, "-o", "out.json").out == ""
    assert json.loads((folder / "out.json").read_text()) == cli(*arguments).json
    assert cli(*arguments, "-o", "in.xml").code == 2


@pytest.mark.parametrize("to", ["xml", "json", "tsv"])
def test_a_full_disk(folder, to):
    def fill_up():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    done = process("convert", "in.xml", "-o", "out.xml", "--to", to, preexec_fn=fill_up)
    assert (done.returncode, done.stderr.count(b"\n"), b"cannot write" in done.stderr) == (2, 1, True)
    assert_untouched(folder)


def test_a_full_standard_output():
    need(os.access("/dev/full", os.W_OK), "there is no /dev/full")
    for arguments in (["explain"], ["convert", VERBS, "--to", "json"]):
        with open("/dev/full", "wb") as full:  # noqa: PTH123
            done = process(*arguments, stdout=full)
        assert (done.returncode, done.stderr.count(b"\n"), b"cannot write" in done.stderr) == (2, 1, True)


def test_a_folder_that_cannot_be_written(cli, folder):
    # Permissions do not stop root, but nobody can make a file in /proc.
    for target in ("/proc/out.xml", "absent/out.xml", "."):
        outcome = cli("fix", "in.xml", "-o", target)
        assert (outcome.code, outcome.err.startswith(f"error: {target}: ")) == (2, True)


@pytest.mark.parametrize(("number", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)])
def test_an_interruption_in_mid_write(folder, number, code):
    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [*COMMAND, "classes", "filter", "in.xml", "-o", "out.xml"]
    (folder / "in.xml").write_text(lexicon(entry(body=sense(hum=0.9) + "<!---->") * 40_000))
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=hear_ctrl_c) as running:
        while running.poll() is None and not list(folder.glob(".*.tmp")):
            time.sleep(0.005)
        running.send_signal(number)
        assert (running.wait(), running.stderr.read().strip()) == (code, b"")
    assert (folder / "out.xml").read_text() == "earlier"
    assert len(list(folder.glob(".*.tmp"))) == (number == signal.SIGKILL)


@pytest.mark.parametrize("arguments", [["convert", "in.xml", "--to", "xml"], ["stats", "in.xml"], ["explain"]])
def test_a_closed_pipe(folder, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = process(*arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("env", [{"LC_ALL": "C"}, {"PYTHONIOENCODING": "cp1252"}])
def test_consoles_that_are_not_utf8(folder, env):
    (folder / "città ж.xml").write_text(lexicon(entry("жук", id="1", pos="сущ")), encoding="utf-8")
    shown = "жук".encode(env.get("PYTHONIOENCODING", "utf-8"), "backslashreplace")
    assert shown in process("validate", "città ж.xml", env=env).stdout
    assert process("stats", "città ж.xml", env=env).returncode == 0
    report = json.loads(process("validate", "città ж.xml", "--format", "json", env=env).stdout)["files"][0]
    assert (report["path"], report["findings"][0]["entry"]) == ("città ж.xml", "жук")
    assert "жук" in process("convert", "città ж.xml", "--to", "tsv", env=env).stdout.decode()


def on_a_terminal(*arguments, env):
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen(
        [*COMMAND, *arguments], stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"} | env
    ):
        os.close(theirs)
        with suppress(OSError):
            while data := os.read(ours, 4096):
                shown += data
    os.close(ours)
    return shown.decode()


@pytest.mark.parametrize("line", ["validate a.xml", "stats a.xml", "convert a.xml --to tsv --table entries"])
def test_text_from_a_file_stays_text_on_a_terminal(folder, line):
    nasty = "[red]x\x9b31m\u202e"
    (folder / "a.xml").write_text(lexicon(entry(nasty, id="1", pos=nasty)), encoding="utf-8")
    shown = on_a_terminal(*line.split(), env={"NO_COLOR": "1"})
    assert "[red]x\\u009b31m\\u202e" in shown
    assert not set("\x1b\x9b\u202e") & set(shown)


def test_colour_on_a_terminal():
    assert "\x1b[1;32mvalid" in on_a_terminal("validate", VERBS, env={"NO_COLOR": ""})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_metadata_files_as_people_save_them(cli, folder, encoding):
    (folder / "m.toml").write_bytes(
        'owner = " Università "\r\nversion = 1.10\r\ndomain = ["a", "b"]\r\nlicense = ""'.encode(encoding)
    )
    output = cli("fix", VERBS, "--metadata", "m.toml", "--set", "domain=c=d").out
    assert [values(output, name) for name in ("owner", "version", "domain", "license")][:2] == [
        ["Università"],
        ["1.10"],
    ]
    assert (values(output, "domain")[0], values(output, "license")) == ("c=d", ["CC-BY-3.0"])


@pytest.mark.parametrize(
    ("text", "message"), [("a = “b”", "m.toml:1:5: this is not valid TOML"), ("[a]\nb = 1", "no [sections]")]
)
def test_a_bad_metadata_file(cli, folder, text, message):
    (folder / "m.toml").write_text(text, encoding="utf-8")
    outcome = cli("fix", VERBS, "--metadata", "m.toml")
    assert (outcome.code, message in outcome.err) == (1, True)
