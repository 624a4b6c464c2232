"""What differs on Windows, in a notebook, or under another program."""

import io
import sys

import pytest

from panacea_lmf import UsageError, convert
from panacea_lmf.cli.main import run
from panacea_lmf.files.source import read_blocks, rereadable
from tests.lexica import lexicon, stream


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.xml", "b.xml", "-ish.xml"):
        (tmp_path / name).write_text(lexicon(), encoding="utf-8")
    return tmp_path


def test_wildcards_are_expanded_but_not_in_the_value_of_an_option(cli, folder):
    assert cli("validate", "*.xml", "--format", "json").json["summary"]["files"] == 3
    assert "?.xml" in cli("validate", "a.xml", "--dtd", "?.xml").err
    assert "no such file" in cli("validate", "*.lmf").err


def test_a_file_may_begin_with_a_dash(cli, folder):
    assert "-ish.xml: valid" in cli("validate", "--only-lexica", "-ish.xml").out


def test_a_closed_standard_output_matters_only_to_a_result(folder, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert run(["convert", "a.xml", "-o", "a.json"]) == run(["validate", "a.xml"]) == run(["stats", "a.xml"]) == 0
    assert run(["convert", "a.xml", "--to", "json"]) == 2


def test_standard_output_may_take_only_text(monkeypatch):
    monkeypatch.setattr(sys, "stdout", printed := io.StringIO())
    convert(stream(lexicon()), "-", to="tsv")
    assert printed.getvalue().splitlines()[1].startswith("casa\t")
    with pytest.raises(UsageError):
        convert(stream(lexicon()), "-", to="xlsx")


def test_a_temporary_copy_is_closed_before_it_is_deleted():
    with rereadable(io.BytesIO(b"x" * (1 << 20))) as copy:
        unfinished = read_blocks(copy)
        next(unfinished)
    with pytest.raises(ValueError, match="closed file"):
        next(unfinished)
