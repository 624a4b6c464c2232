"""Every record, and `merge`, reads a resource in the same way."""

import dataclasses
import io
import json

from lxml import etree

from panacea_lmf import SubCatReader, merge, record
from tests.lexica import entry, feats, lexicon, sense, stream, values

GIVEN = {
    "resourceName": "Words",
    "description": "Made-up words.",
    "availability": "available-restrictedUse",
    "contactSurname": "Desk",
    "author": "Example Group",
}


def in_metashare(text, name):
    made = record(stream(text), to="metashare", metadata=GIVEN, date="2020-01-01")
    return etree.fromstring(made.text.encode()).xpath("//*[local-name()=$name]/text()", name=name)


def test_a_record_has_the_languages_and_domains_of_entries():
    text = lexicon(entry("lago", sense(loc=1, domain="Travel")), entry("lake", sense(domain="travel"), languageID="en"))
    assert in_metashare(text, "languageId") == ["it", "en"]
    assert in_metashare(text, "lingualityType") == ["bilingual"]
    assert in_metashare(text, "domain") == ["Travel"]
    assert (
        "Travel" in json.loads(record(stream(text), to="zenodo", metadata=GIVEN | {"license": "CC0"}).text)["keywords"]
    )


def test_the_language_of_a_lexicon_wins_over_that_of_the_resource():
    text = lexicon(languageID=None, languageName=None, language="Italian")
    text = text.replace("<GlobalInformation>", "<GlobalInformation>" + feats(languageID="en"))
    assert in_metashare(text, "languageId") == ["it"]


def test_two_spellings_of_a_licence_are_one_licence():
    def texts(*licences):
        return [stream(lexicon(license=licence)) for licence in licences]

    assert not merge(texts("CC-BY-4.0", "CC BY 4.0"), merged := io.BytesIO()).warnings
    assert values(merged.getvalue(), "license") == ["CC-BY-4.0"]
    assert not record(texts("CC-BY-4.0", "CC BY 4.0"), to="metashare", metadata=GIVEN).notices
    assert merge(texts("CC-BY-4.0", "CC BY-NC 4.0"), io.BytesIO()).warnings


def test_typed_metadata_is_plain_data():
    metadata = SubCatReader(stream(lexicon())).metadata
    assert list(json.loads(json.dumps(dataclasses.asdict(metadata)))) == ["global_information", "lexicon"]


def test_a_domain_that_the_user_gives_replaces_those_of_entries():
    text = lexicon(entry("lago", sense(loc=1, domain="travel")))
    made = record(stream(text), to="zenodo", metadata=GIVEN | {"license": "CC0", "domain": "law"})
    assert {"law", "travel"} & set(json.loads(made.text)["keywords"]) == {"law"}
