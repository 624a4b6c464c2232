"""Files that users stored with a release open, whole, in every later one. Never rewrite those in `stored/`."""

import json

import pytest

from panacea_lmf import LexicalClassesReader, MultiwordReader, SubCatReader, convert, wsd
from tests.conftest import ROOT, SAMPLES
from tests.lexica import content, run, stream, values
from tests.lmf.test_reading import ODD
from tests.released_api import description

STORED = ROOT / "tests" / "stored"


def test_lossless_json():
    assert content(run(convert, (STORED / "lexicon-v1.json").read_bytes(), to="xml")[0]) == content(ODD)


@pytest.mark.parametrize(
    ("name", "reader"),
    [("subcat-es", SubCatReader), ("multiword-it", MultiwordReader), ("classes-scored", LexicalClassesReader)],
)
def test_tables(name, reader):
    back = run(convert, (STORED / f"{name}-v1.csv").read_bytes(), to="xml")[0]
    assert list(reader(stream(back))) == list(reader(SAMPLES / f"{name}.xml"))


def test_metadata(cli):
    outcome = cli("fix", SAMPLES / "faulty.xml", "--metadata", STORED / "metadata-v1.toml")
    assert outcome.code == 0
    assert [values(outcome.out, name) for name in ("license", "contactSurname")] == [["CC-BY-3.0"], ["Lexicon Desk"]]


def test_word_experts():
    model = wsd.read_model(STORED / "experts-v1.rules")
    assert model.rule_count == (STORED / "experts-v1.rules").read_text(encoding="utf-8").count(" <- ")
    assert wsd.tag_words(model, ["on", "the", "river", "bank"]) == {4: ("bank_shore",)}


def figures_in(source):
    (record,) = MultiwordReader(source)
    return {(one.domain, one.sources, one.absolute_frequency, one.log_likelihood) for one in record.figures}


def test_a_merge_with_runs():
    assert figures_in(STORED / "merge-runs-v1.xml") == {
        ("labour", ("a.xml",), 310, None),
        ("labour", ("c.xml",), 290, None),
        ("labour", (), None, 52.5),
        ("environment", (), 4, 1.5),
        (None, ("d.xml",), 7, None),
    }


def test_a_table_with_runs_side_by_side():
    back = run(convert, (STORED / "multiword-runs-v1.tsv").read_bytes(), to="xml")[0]
    assert figures_in(stream(back)) == {("labour", (), 310, 52.5), ("environment", (), 4, 1.5)}


def test_every_released_name_argument_flag_and_code_is_still_there():
    now = description()
    for name, parts in json.loads((STORED / "api-v1.json").read_text()).items():
        assert set(parts) <= set(now[name]), name


def test_every_name_argument_flag_and_code_of_the_second_release_is_still_there():
    now = description()
    for name, parts in json.loads((STORED / "api-v2.json").read_text()).items():
        assert set(parts) <= set(now[name]), name


@pytest.mark.parametrize(
    ("table", "edits"),
    [
        ("garden-edited-v2.tsv", {"0.75": "0.625"}),
        ("garden-edited-v3.xlsx", {"0.75": "0.625"}),
        ("garden-edited-v2.xlsx", {"0.75": "0.625", "-0.875": "-0.375", "6": "9"}),
    ],
)
def test_an_edited_table_with_keys_still_fits_its_lexicon(cli, table, edits):
    expected = (STORED / "garden-v2.xml").read_text(encoding="utf-8")
    for old, new in edits.items():
        expected = expected.replace(f'val="{old}"', f'val="{new}"')
    outcome = cli("apply", STORED / "garden-v2.xml", STORED / table, "-o", "-")
    assert outcome.code == 0
    assert content(outcome.out) == content(expected)


def test_a_wordnet_written_as_revision_16(cli):
    wordnet = STORED / "wordnet-as-lmf-v2.xml"
    assert cli("validate", wordnet, "--profile", "lmf").code == 0
    assert content(run(convert, wordnet.read_bytes(), to="lmf")[0]) == content(wordnet.read_bytes())
    senses = cli("convert", wordnet, "--to", "tsv", "--table", "senses").out.splitlines()
    assert [row.split("\t")[:3] for row in senses[1:]] == [
        ["drizzle", "v", "to fall as very fine rain"],
        ["névé", "n", "old snow that is not yet ice"],
    ]
    assert "drizzle\tv\tIt ----s\t" in cli("convert", wordnet, "--to", "tsv", "--table", "subcat").out


def test_settings(cli):
    def output(*command):
        outcome = cli("--config", STORED / "settings-v2.toml", *command, STORED / "garden-v2.xml")
        assert outcome.code == 0
        return outcome.out

    assert output("convert").splitlines()[1].startswith("rosa\ts\t")
    assert [float(freq) for freq in values(output("select"), "freq")] == [1]
    labelled = output("classes", "filter")
    assert (values(labelled, "hum"), values(labelled, "loc")) == (["unknown"], ["0.125"])


def test_a_workbook_of_a_wordnet_whose_examples_have_languages(cli):
    outcome = cli(
        "apply", STORED / "examples-v2.xml", STORED / "examples-edited-v2.xlsx", "--dry-run", "--delete-missing"
    )
    assert (outcome.code, outcome.out.splitlines()[-1]) == (0, "2 values changed")
    assert "'rain in very smal drops' -> 'rain in very small drops'" in outcome.out
