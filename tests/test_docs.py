"""The docs are run, and their generated pages and links are kept true."""

import re
import runpy
import shlex

import pytest

import panacea_lmf
from tests.conftest import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
_BLOCK = re.compile(r"^```(sh|python|text)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if _BLOCK.search(text_of(page))], ids=lambda page: page.name)
def test_every_example_runs_and_the_output_shown_is_real(page, cli, capsys, tmp_path, monkeypatch):
    """A `text` block is output of the `sh` or `python` block before it."""
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    printed = ""
    for language, block in _BLOCK.findall(text_of(page)):
        if language == "text":
            assert set(block.splitlines()) - {"..."} <= set(printed.splitlines())
        elif language == "python":
            exec(block, {})
            printed = capsys.readouterr().out
        else:
            printed = ""
            for line in block.splitlines():
                program, *arguments = shlex.split(line, comments=True)
                outcome = cli(*arguments)
                assert (program, outcome.code) == ("panacea-lmf", int(line.endswith("# exits 1"))), (line, outcome.err)
                printed += outcome.out + outcome.err


def test_generated_pages_are_current():
    for name, page in runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"].items():
        assert text_of(ROOT / "docs" / name) == page(), "run python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_every_public_name_exists_and_is_documented():
    docs = "".join(map(text_of, PAGES))
    for name in panacea_lmf.__all__:
        assert callable(getattr(panacea_lmf, name))
        assert re.search(rf"\b{name}\b", docs), name
