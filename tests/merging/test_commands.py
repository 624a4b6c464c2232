import gc
import json
from io import BytesIO

import pytest

from panacea_lmf.merging.diff import diff
from panacea_lmf.merging.merge import merge
from tests.conftest import SAMPLES
from tests.merging.support import assert_valid, behaviour, entry, lexicon, noun

FIRST, SECOND = SAMPLES / "subcat-it.xml", SAMPLES / "merging" / "second-parser.xml"


@pytest.fixture
def out(tmp_path):
    """An output that is already there."""
    path = tmp_path / "out.xml"
    path.write_text("earlier")
    return path


def as_json(report):
    return json.loads(json.dumps(report.to_dict()))


def test_merge_prints_a_summary_and_writes_a_report(cli, out, tmp_path):
    outcome = cli("merge", FIRST, SECOND, "-o", out, "--report", tmp_path / "report.json")
    assert outcome.code == 0
    assert "7 entries (2 matched)" in outcome.out and "2 conflicts, 0 ambiguities" in outcome.out
    assert_valid(out.read_bytes())
    again = BytesIO()
    assert json.loads((tmp_path / "report.json").read_text()) == as_json(merge([FIRST, SECOND], again))
    assert again.getvalue() == out.read_bytes()
    assert gc.isenabled()


@pytest.mark.parametrize("style", ["text", "json"])
def test_the_summary_stays_out_of_standard_output(cli, style):
    outcome = cli("merge", FIRST, SECOND, "-o", "-", "--format", style)
    assert_valid(outcome.out.encode())
    assert "conflicts" in outcome.err


def test_json_and_gzip_hold_the_same_content(cli, out, tmp_path):
    for target in (out, tmp_path / "out.json.gz"):
        assert cli("merge", FIRST, SECOND, "-o", target, "--format", "json").json["entries"] == 7
    assert cli("diff", out, tmp_path / "out.json.gz").code == 0


def test_fail_writes_the_report_and_nothing_else(cli, out, tmp_path):
    outcome = cli("merge", FIRST, SECOND, "-o", out, "--on-conflict", "fail", "--report", tmp_path / "report.json")
    assert (outcome.code, out.read_text()) == (1, "earlier")
    assert "subcat-it.xml:" in outcome.err and "second-parser.xml:" in outcome.err
    assert len(json.loads((tmp_path / "report.json").read_text())["conflicts"]) == 2
    assert cli("merge", FIRST, SECOND, "-o", "-", "--on-conflict", "fail").out == ""


def test_a_refused_merge_writes_nothing(cli, out, tmp_path):
    (tmp_path / "dangling.xml").write_text(lexicon(entry("x", behaviour("nowhere"))))
    for arguments, code, words in [
        ([tmp_path / "dangling.xml"], 1, "panacea-lmf fix"),
        ([SAMPLES / "subcat-es.xml", "--mode", "intersection"], 1, "no entry is in every input"),
        ([], 2, "two or more"),
        ([tmp_path / "absent.xml"], 2, "no such file"),
        ([SECOND, "--report", tmp_path / "absent" / "report.json"], 2, "folder does not exist"),
        ([SECOND, "--report", out], 2, "would overwrite"),
        (["-", "-"], 2, "only once"),
    ]:
        outcome = cli("merge", FIRST, *arguments, "-o", out)
        assert (outcome.code, out.read_text()) == (code, "earlier")
        assert words in outcome.err


def test_the_output_may_be_an_input(cli, out):
    out.write_bytes(FIRST.read_bytes())
    assert cli("merge", out, SECOND, "-o", out, "--set", "version=2.0").code == 0
    assert_valid(out.read_bytes())
    assert 'val="2.0"' in out.read_text()


def test_diff_exits_with_1_on_a_difference(cli):
    assert cli("diff", FIRST, FIRST).code == 0
    outcome = cli("diff", FIRST, SECOND)
    assert outcome.code == 1
    assert "freq '0.81' -> '0.74'" in outcome.out
    assert cli("diff", FIRST, SECOND, "--summary").out == outcome.out.splitlines(keepends=True)[-1]
    assert cli("diff", FIRST, SECOND, "--format", "json").json == as_json(diff(FIRST, SECOND))


def test_a_mapping_may_be_for_one_input(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "ab":
        (tmp_path / f"{name}.xml").write_text(lexicon(entry("x", pos="a")))
    (tmp_path / "tags.toml").write_text('[values.partOfSpeech]\na = "article"')
    assert cli("diff", "a.xml", "b.xml", "--mapping", "tags.toml").code == 0
    assert cli("diff", "a.xml", "b.xml", "--mapping", "b.xml=tags.toml").code == 1
    assert cli("merge", "a.xml", "b.xml", "--mapping", "b.xml=tags.toml").out.count("<LexicalEntry") == 2
    assert cli("merge", "a.xml", "b.xml", "--mapping", "c.xml=tags.toml").code == 2


@pytest.mark.parametrize(
    "command", ["validate", "stats", "report", "convert --to tsv", "classes score", "merge", "diff"]
)
def test_a_feature_may_be_named_as_no_class(cli, tmp_path, command):
    path = tmp_path / "a.xml"
    path.write_text(lexicon(noun("x", hum="yes", mood=0.5), noun("y", hum="no", mood=-0.5)))
    arguments = [*command.split(), path, *([path] if command in ("merge", "diff") else []), "-o", tmp_path / "out"]
    assert cli(*arguments, "--not-classes", "mood").code == 0
    assert cli(*arguments, "--not-classes", "mood", "--classes", "mood").code == 2
    assert cli("validate", path).code == 1
