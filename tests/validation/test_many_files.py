"""Folders, the pre-commit hook, and the second process."""

import gzip
import os
import re

import pytest

from panacea_lmf import convert, validate
from panacea_lmf.files import second_core
from tests.conftest import ROOT, SAMPLES, need
from tests.lexica import entry, lexicon, run
from tests.validation.test_agreement import mutated
from tests.validation.test_checks import CASES

GOOD, BAD = lexicon(), lexicon(entry("a ", id="1"))
OTHERS = {
    "README.md": "<LexicalResource> is the root",
    "record.xml": '<?xml version="1.0"?><!-- <Lexicon> --><resourceInfo><Lexicon/></resourceInfo>',
    "package.json": '{"name": "LexicalResource"}',
    "words.tsv": "lemma\na\n",
}
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"a.xml": GOOD, "deep/b.XML": BAD, "deep/c.json": run(convert, GOOD, to="json")[0], ".git/d.xml": BAD}
    for name, text in (files | OTHERS).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "cut.xml.gz").write_bytes(gzip.compress(GOOD[:200].encode("utf-16")))
    return tmp_path


def test_a_folder_is_searched_for_lexica(cli, project):
    report = cli("validate", ".", "--format", "json").json
    assert [file["path"] for file in report["files"]] == ["a.xml", "cut.xml.gz", "deep/b.XML", "deep/c.json"]
    assert report["summary"] == {"files": 4, "not_valid": 2, "errors": 2, "warnings": 1, "fixable": 1, "passed_over": 4}


@pytest.mark.parametrize("format_", ["text", "github"])
def test_one_summary_ends_the_output(cli, project, format_):
    outcome = cli("validate", ".", "--format", format_)
    assert outcome.code == 1
    assert outcome.out.count("Checked") == 1
    assert outcome.out.endswith("4 files, 2 not valid: 2 errors, 1 warning; 1 fixable. Skipped 4 other files.\n")


def test_a_folder_without_lexica_is_a_wrong_call(cli, tmp_path):
    outcome = cli("validate", tmp_path)
    assert outcome.code == 2
    assert "holds no lexicon" in outcome.err


def test_quiet_prints_findings_only(cli, project):
    assert cli("validate", "a.xml", "deep/c.json", "--quiet").out == ""
    assert cli("validate", "deep", "--quiet").out.splitlines()[-1].startswith("deep/b.XML: not valid")


def test_the_hook_passes_over_what_is_no_lexicon(cli, project):
    hook = re.search(r"entry: panacea-lmf (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1].split()
    assert [cli(*hook, *OTHERS, *more).code for more in ([], ["a.xml"], ["deep/b.XML"])] == [0, 0, 1]
    assert cli("validate", "record.xml").code == 1


@needs_fork
def test_two_processes_find_what_one_does(tmp_path, monkeypatch):
    need(second_core.has_second_core(), "there is one core")
    monkeypatch.setattr(second_core, "LARGE", 1)
    texts = [*(case[1] for case in CASES), *map(mutated, range(30)), (SAMPLES / "faulty.xml").read_bytes()]
    path = tmp_path / "a.xml"
    for number, text in enumerate(texts):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        limit = [None, 1][number % 2]
        assert validate(path, limit=limit, parallel=True) == validate(path, limit=limit), number


def test_many_files_are_reported_in_order(cli, tmp_path):
    paths = [tmp_path / f"{number:02}.xml" for number in range(24)]
    for number, path in enumerate(paths):
        path.write_text(BAD if number % 3 else GOOD)
    files = cli("validate", tmp_path, "--format", "json").json["files"]
    assert [(file["path"], file["valid"]) for file in files] == [(str(p), n % 3 == 0) for n, p in enumerate(paths)]


@needs_fork
def test_jobs_are_done_here_once_the_other_process_fails():
    here = os.getpid()
    with second_core.run_in_child_process([os.getpid, lambda: 1 / 0, os.getpid]) as result:
        assert result() != here
        with pytest.raises(ZeroDivisionError):
            result()
        assert result() == here
