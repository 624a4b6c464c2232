"""Reprs, notebooks, `in`, wrong types and docstrings."""

import doctest
import inspect
import re
from io import BytesIO

import pytest
from lxml import html

import panacea_lmf as lmf
from panacea_lmf import scoring, wsd
from tests.conftest import SAMPLES
from tests.merging.support import defined, entry, file, lexicon

VERBS = SAMPLES / "subcat-it.xml"
MARKUP = "<img src=x onerror=alert(1)>"
PUBLIC = {name: getattr(module, name) for module in (lmf, scoring, wsd) for name in module.__all__}
WITH_EXAMPLES = [name for name, public in PUBLIC.items() if ">>>" in (public.__doc__ or "")]


def test_reprs_are_short_however_large_the_lexicon():
    def large():
        return file(lexicon(*[entry(f"verb{n}", defined("long " * 50), id="same") for n in range(500)]), "a.xml")

    loaded = lmf.load(large())
    results = [lmf.validate(large()), lmf.report(large()), lmf.fix(large()), lmf.diff(large(), VERBS), loaded]
    for result in [*results, loaded["verb1"][0], lmf.stats(large()), lmf.SubCatReader(VERBS)]:
        assert len(repr(result)) < 400
    assert repr(results[0]).startswith("ValidationReport(valid=False, ")


def test_the_text_of_a_lexicon_is_escaped_in_a_notebook():
    text = lexicon(entry(MARKUP, defined(MARKUP), entryType=MARKUP, freq=MARKUP))
    loaded = lmf.load(file(text, MARKUP))
    for result in (loaded, loaded[MARKUP][0], lmf.validate(file(text, MARKUP)), lmf.diff(file(text, MARKUP), VERBS)):
        table = html.fromstring(f"<div>{result._repr_html_()}</div>")
        assert table.xpath("//img") == []
        assert MARKUP in table.text_content()


def test_in_works_on_a_reader():
    reader = lmf.SubCatReader(VERBS)
    assert ("assumere" in reader, "absent" in reader, next(iter(reader)) in reader) == (True, False, True)


@pytest.mark.parametrize(
    ("writer", "record"),
    [
        (lmf.SubCatWriter, "hire"),
        (lmf.SubCatWriter, lmf.Noun("strike")),
        (lmf.SubCatWriter, lmf.Verb("hire", [lmf.Behaviour(lmf.Frame())])),
        (lmf.SubCatWriter, lmf.Verb("hire", [lmf.Behaviour([lmf.Frame(["subj"])])])),
        (lmf.MultiwordWriter, lmf.Multiword("night shift", ["night", "shift"])),
        (lmf.LexicalClassesWriter, lmf.Noun("strike", [lmf.Sense(["event"])])),
        (lmf.LexicalClassesWriter, lmf.Noun("strike", [lmf.Sense({1: 0.5})])),
        (lmf.SubCatWriter, lmf.Verb("hire", iter(["@obj"]))),
    ],
)
def test_a_wrong_type_is_a_usage_error(writer, record):
    with pytest.raises(lmf.UsageError):
        writer(BytesIO(), {"languageID": "en"}).write(record)


def test_a_writer_takes_whatever_behaves_like_the_declared_type():
    pair = lmf.Behaviour([lmf.Frame([lmf.Argument("subj")])], freq="0.5", domain=2019)
    output = BytesIO()
    with lmf.SubCatWriter(output, {"languageID": "en"}) as writer:
        writer.write(lmf.Verb("hire", filter(None, [pair])))
    assert b'<feat att="domain" val="2019"/>' in output.getvalue()


@pytest.mark.parametrize("name", PUBLIC)
def test_a_docstring_names_every_argument(name):
    public = PUBLIC[name]
    text = public.__doc__ or ""
    assert text
    assert not text.startswith(f"{name}("), "this is the docstring that a dataclass makes"
    if "LmfError" in text or "DataError` from" in text or public is lmf.LoadedLexicon:
        return  # the base class has the arguments of an error, and only `load` makes a LoadedLexicon
    arguments = [argument for argument in inspect.signature(public).parameters if not argument.startswith("_")]
    assert [argument for argument in arguments if not re.search(rf"\b{argument}\b", text)] == []


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_in_a_docstring_runs(name, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, dict(PUBLIC), name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0
