"""The `show` command."""

import pytest

from tests.conftest import SAMPLES
from tests.merging.support import behaviour, defined, entry, frame, lexicon, tag

VERBS = SAMPLES / "subcat-it.xml"


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def save(*items):
        (tmp_path / "a.xml").write_text(lexicon(*items), encoding="utf-8")
        return "a.xml"

    return save


def test_domains_are_side_by_side_and_bars_are_in_proportion(cli, saved):
    pairs = behaviour("f", freq=0.8, domain="law"), behaviour("f", freq=0.2, domain="sea")
    _, header, row = cli("show", saved(entry("hire", *pairs), frame("f", "subj")), "hire").out.splitlines()[:3]
    assert row.split()[-4:] == ["0.8", "█" * 8, "0.2", "█" * 2]
    assert (header.index("law"), header.index("sea")) == (row.index("0.8"), row.index("0.2"))


def test_a_star_matches_lemmas_and_not_the_files_in_the_folder(cli, saved):
    found = cli("show", saved(entry("ask"), entry("a.b"), entry("be")), "a*", "--format", "json").json
    assert [one["lemma"] for one in found["entries"]] == ["ask", "a.b"]


def test_a_missing_word_gets_suggestions_and_the_others_are_still_shown(cli):
    outcome = cli("show", VERBS, "asumere", "dipendere")
    assert (outcome.code, outcome.out.split()[0]) == (1, "dipendere")
    assert "did you mean 'assumere'" in outcome.err
    assert cli("show", VERBS, "asumere", "--format", "json").json["missing"] == {"asumere": ["assumere"]}


def test_a_long_definition_is_wrapped_and_stays_text(cli, saved):
    text = "[bold]red[/bold] \x9b31m " + "word " * 40
    lines = cli("show", saved(entry("go", defined(text))), "go").out.splitlines()
    assert max(map(len, lines)) <= 80
    assert "[bold]red[/bold]" in "".join(lines)
    assert "\x9b" not in "".join(lines)
    assert " ".join(lines).split().count("word") == 40


def test_a_synset_may_come_before_its_senses(cli, saved):
    synset = '<Synset id="s"><Definition><feat att="text" val="a soft seat"/></Definition></Synset>'
    out = cli(
        "show", saved(synset, entry("sofa", '<Sense synset="s"/>'), entry("couch", '<Sense synset="s"/>')), "sofa"
    ).out
    assert "a soft seat" in out
    assert "synonyms: couch" in out


def test_two_senses_in_one_domain_are_numbered(cli, saved):
    out = cli("show", saved(entry("bank", tag("Sense", hum="0.9"), tag("Sense", loc="0.8"))), "bank").out
    assert [line.split()[:3] for line in out.splitlines()[2:]] == [["1.", "hum", "0.9"], ["2.", "loc", "0.8"]]
