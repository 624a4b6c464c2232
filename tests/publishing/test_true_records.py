"""Records say only what is true, and outside services read them as we say."""

import json

import pytest
import yaml

from panacea_lmf import package, record, to_metashare
from tests.conftest import SAMPLES

VERBS = SAMPLES / "subcat-it.xml"
DEPOSIT = {
    "resourceName": "Words",
    "description": "Made-up words.",
    "author": "Example Lexicon Group",
    "license": "CC-BY-4.0",
    "availability": "available-restrictedUse",
    "contactSurname": "Lexicon Desk",
    "email": "lexica@example.org",
    "languageID": "en",
}


def written(to, **metadata):
    made = record(VERBS, to=to, metadata=metadata)
    return (json.loads if to == "zenodo" else yaml.safe_load)(made.text)


def test_the_loader_is_given_the_type_of_each_column(tmp_path):
    rows = "lemma\tpartOfSpeech\tdefinition\tsenseNumber\tcode\tfreq\n007\tnoun\tFALSE\t1.10\t12\t0.5\n"
    (tmp_path / "words.tsv").write_text(rows)
    package(tmp_path / "words.tsv", tmp_path / "out", metadata=DEPOSIT)
    card = yaml.safe_load((tmp_path / "out/README.md").read_text().split("---\n")[1])
    config = next(config for config in card["configs"] if config["config_name"] == "senses")
    numbers = {column["name"]: column["dtype"] for column in config["features"] if column["dtype"] != "string"}
    assert numbers == {"freq": "float64"}
    assert {"lemma", "senseNumber", "code"} < {column["name"] for column in config["features"]}
    assert config["float_precision"] == "round_trip"


def test_restricted_access_comes_with_its_route_and_a_warning(cli, tmp_path):
    outcome = cli("-q", "package", VERBS, "--set", "license=research only", "-o", tmp_path / "out")
    texts = [outcome.err, *((tmp_path / "out" / name).read_text() for name in ("README.md", ".zenodo.json"))]
    for text in texts:
        assert "deposit API" in " ".join(text.split())
        assert "always makes the files public" in " ".join(text.split())


@pytest.mark.parametrize("licence", ["PDDL-1.0", "Unlicense", "CC0-1.0"])
def test_a_dedication_to_the_public_domain_does_not_stand_for_attribution(licence):
    cff = written("cff", license=licence, restrictionsOfUse="attribution")
    assert "license" not in cff
    assert "Restrictions of use: attribution" in cff["message"]


@pytest.mark.parametrize("to", ["metashare", "cmdi", "datacite", "zenodo", "cff", "huggingface"])
def test_a_condition_is_in_the_record_or_in_a_warning(cli, to):
    given = ["restrictionsOfUse=never on Sundays", "license=CC BY not in winter", "identifier=10.5072/x", "publisher=P"]
    outcome = cli("-q", "record", VERBS, "--to", to, *[f"--set={setting}" for setting in given])
    assert "Sundays" in outcome.out + outcome.err
    assert "winter" in outcome.out + outcome.err


def test_namesakes_stay_two_authors():
    creators = written("zenodo", author=["Li, Na", "Li, Na"], authorAffiliation=["North", "South"])["creators"]
    assert [(one["name"], one["affiliation"]) for one in creators] == [("Li, Na", "North"), ("Li, Na", "South")]


@pytest.mark.parametrize("name", ["Example, Robin, III", "Example, III, Robin"])
def test_a_name_suffix_is_kept(name):
    assert written("cff", author=name)["authors"] == [
        {"family-names": "Example", "given-names": "Robin", "name-suffix": "III"}
    ]


def test_a_family_of_languages_is_no_language_for_zenodo():
    assert "language" not in written("zenodo", languageID="sla")
    assert written("zenodo", languageID="yue")["language"] == "yue"


def test_namesakes_stay_two_authors_in_metashare():
    namesakes = DEPOSIT | {"author": ["Li, Na", "Li, Na"], "license": "CC_BY"}
    assert to_metashare(VERBS, metadata=namesakes).xml.count("<surname>Li<") == 2
