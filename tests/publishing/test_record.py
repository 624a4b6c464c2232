"""What goes where in a record, and what is said about the rest."""

import pytest

from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.metadata.metashare.licences import read_licence
from panacea_lmf.metadata.metashare.mapping import PLACES
from panacea_lmf.metadata.metashare.schema import schema_of
from panacea_lmf.metadata.results import MetadataError
from tests.conftest import SAMPLES
from tests.publishing.support import SOUND, VERSIONS, entry, export, lexicon, reasons, sizes, texts


def problems(source, version="3.0", **metadata):
    with pytest.raises(MetadataError) as raised:
        export(source, version, **metadata)
    return [(problem.feature, problem.code) for problem in raised.value.problems]


def test_every_feature_of_section_3_goes_where_the_table_says():
    assert {name for name, rule in METADATA.items() if rule.section.startswith("3")} <= set(PLACES)
    schema = schema_of("3.1")
    values = {name: (*schema.rule_for(name).choices, f"the {name}")[0] for name in PLACES} | SOUND
    values |= {"availability": "available", "sizeUnit": "entries", "creationDate": "2012-07-15"}
    values |= {"license": "nonStandardLicenceTerms", "licenseurl": "https://example.org/terms"}
    record = export(lexicon(**values), "3.1")
    assert record.left_out == []
    for name, place in PLACES.items():
        assert values[name] in texts(record.xml, place.path), name


@pytest.mark.parametrize(
    ("feature", "value", "version", "written"),
    [
        ("modalityType", "written language", "3.0", "writtenLanguage"),
        ("characterEncoding", "utf-8", "3.0", "UTF-8"),
        ("characterEncoding", "iso-8859-1", "3.0", "ISO-8859-1"),
        ("creationMode", " Automatic ", "3.0", "automatic"),
        ("creationMode", "ｍａｎｕａｌ", "3.0", "manual"),
        ("mimeType", "application/xml", "3.1", "text/xml"),
        ("mimeType", None, "3.0", "text/xml"),
        ("availability", "available-unrestrictedUse", "3.1", "available"),
        ("restrictionsOfUse", "academic-nonCommercialUse", "3.1", "nonCommercialUse"),
        ("restrictionsOfUse", "nonCommercialUse", "3.0", "academic-nonCommercialUse"),
        ("languageID", "ita", "3.0", "it"),
        ("languageID", "it_CH", "3.0", "it-CH"),
        ("resourceName", "A <b>\n   & ]]>", "3.0", "A <b> & ]]>"),
    ],
)
def test_vocabularies_are_translated(feature, value, version, written):
    record = export(lexicon(**{feature: value}), version)
    assert texts(record.xml, PLACES[feature].path) == [written]
    assert feature not in reasons(record)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("CC-BY-3.0", ("CC-BY", "3.0")),
        ("cc by-nc-sa 4.0", ("CC-BY-NC-SA", "4.0")),
        ("CC-BY-3.0-ES", ("CC-BY", "3.0-ES")),
        ("CC0-1.0", ("CC-ZERO", "1.0")),
        ("CC0", ("CC-ZERO", None)),
        ("GPLv3", ("GPL", "3")),
        ("LGPL-2.1-or-later", ("LGPL", "2.1-or-later")),
        ("Apache-2.0", ("ApacheLicence_2.0", None)),
        ("https://creativecommons.org/licenses/by-sa/4.0/", ("CC-BY-SA", "4.0")),
        ("CC-BY-4.0-NC", None),
        ("MIT", None),
    ],
)
def test_licences_are_read(text, read):
    assert read_licence(schema_of("3.1"), text) == read


def test_an_unlisted_licence_keeps_its_name_and_address_in_3_1_only():
    header = {"license": "MIT", "licenseurl": "https://example.org/terms"}
    newer, older = export(lexicon(**header), "3.1"), export(lexicon(**header))
    assert texts(newer.xml, "nonStandardLicenceName") == ["MIT"]
    assert texts(newer.xml, "nonStandardLicenceTermsURL") == ["https://example.org/terms"]
    assert texts(older.xml, "licence") == ["other"]
    assert (set(reasons(newer)), set(reasons(older))) == (set(), {"license", "licenseurl"})


@pytest.mark.parametrize(
    ("changes", "feature", "reason"),
    [
        ({"crawlDate": "2011"}, "crawlDate", "no place"),
        ({"licence": "GPL"}, "licence", "did you mean 'license'"),
        ({"projectName": "P"}, "projectName", "--set fundingType="),
        ({"projectID": "1"}, "projectID", "without projectName and fundingType"),
        ({"license": None}, "attributionText", "--set license="),
        ({"encodingLevel": None}, "conformanceToStandardsBestPractices", "--set encodingLevel="),
        ({"encodingLevel": "subcat"}, "encodingLevel", "written as 'other'"),
        ({"creationMode": "magic"}, "creationMode", "takes automatic"),
        ({"creationDate": "2012"}, "creationDate", "whole date"),
        ({"size": "lots"}, "size", "real count of entries, 1"),
        ({"size": "20", "sizeUnit": "words", "sizeUnitMultiplier": "million"}, "sizeUnit", "counted"),
        ({"languageName": "Spanish"}, "languageName", "after their codes: it"),
        ({"organisationName": ["A", "B"], "departmentName": "D"}, "departmentName", "no partner"),
    ],
)
def test_what_has_no_place_is_listed(changes, feature, reason):
    assert reason in reasons(export(lexicon(**changes)))[feature]


def test_every_problem_is_named_at_once():
    changes = {"description": " ", "contactSurname": None, "availability": "free", "email": "nobody"}
    changes |= {"organisationName": "x" * 101, "domain": "x" * 101, "languageID": "not a code"}
    assert dict(problems(lexicon(**changes))) == {
        "description": "record-missing-metadata",
        "availability": "record-bad-value",
        "contactSurname": "record-missing-metadata",
        "email": "record-bad-value",
        "organisationName": "record-too-long",
        "languageID": "record-bad-value",
        "domain": "record-too-long",
    }


def test_a_value_may_fill_its_place_but_joined_ones_count_together():
    assert texts(export(lexicon(creationModeDetails="é" * 200)).xml, "creationModeDetails") == ["é" * 200]
    too_long = lexicon(creationModeDetails=["a" * 100, "b" * 100])
    assert problems(too_long) == [("creationModeDetails", "record-too-long")]


def test_sizes_levels_and_information_come_from_the_entries():
    xml = export(SAMPLES / "multilevel-it.xml", encodingLevel="other").xml
    assert sizes(xml) == {"entries": 7, "frames": 4, "syntacticUnits": 5, "multiWordUnits": 1}
    assert texts(xml, "encodingLevel") == ["other", "morphology", "syntax", "semantics"]
    levels = {"lemma-MultiWordUnits", "syntax-SubcatFrame", "semantics-SemanticClass"}
    assert levels <= set(texts(xml, "linguisticInformation"))
    nouns = export(SAMPLES / "classes-scored.xml").xml
    assert levels & set(texts(nouns, "linguisticInformation")) == {"semantics-SemanticClass"}


def test_senses_are_counted_where_the_header_counts_them():
    record = export(lexicon(entries=entry(inside="<Sense/><Sense/>"), size="2", sizeUnit="Sense"))
    assert sizes(record.xml) == {"entries": 1, "semanticUnits": 2}
    assert "size" not in reasons(record)


@pytest.mark.parametrize(
    ("version", "names"), [("3.0", ["Italian", "Spanish"]), ("3.1", ["Italian", "Spanish; Castilian"])]
)
def test_lexica_are_combined(version, names):
    spanish = {"languageID": "spa", "languageName": "Spanish", "creationMode": "manual", "description": "Second."}
    record = export(lexicon({"domain": "law"}, spanish | {"domain": "law"}, size="2"), version)
    assert texts(record.xml, "languageId") == ["it", "es"]
    assert texts(record.xml, "languageName") == names
    assert texts(record.xml, "lingualityType") == ["bilingual"]
    assert texts(record.xml, "creationMode") == ["mixed"]
    assert texts(record.xml, "domain") == ["law"]
    assert texts(record.xml, "description") == ["Made up for a test.\n\nSecond."]
    assert sizes(record.xml) == {"entries": 2}


def test_names_find_their_codes_in_any_order():
    xml = export(lexicon(languageID=["es", "it"], languageName=["Italian", "Spanish"])).xml
    assert texts(xml, "languageName") == ["Spanish", "Italian"]


def test_a_lexicon_overrides_the_header_and_the_user_both():
    assert "its own" in reasons(export(lexicon({"domain": "law"}, domain="art")))["domain"]
    record = export(lexicon({"domain": "law"}, domain="art"), domain="sport", languageID="nl")
    assert (texts(record.xml, "domain"), texts(record.xml, "languageName")) == (["sport"], ["Dutch"])


def test_the_contacts_and_licences_of_several_files_stay_apart():
    other = lexicon(contactSurname="Help Desk", contactGivenName="The", email="help@example.org", license="GPL")
    record = export([lexicon(restrictionsOfUse="attribution"), other])
    first, second = record.xml.split("<contactPerson>")[1:]
    assert ("help@" in first, "givenName" in first, "help@" in second, "lexica@" in second) == (
        False,
        False,
        True,
        False,
    )
    assert "restrictionsOfUse" not in record.xml.split("<licenceInfo>")[2]
    assert "not under the same licence" in record.notices[0]


@pytest.mark.parametrize("version", VERSIONS)
def test_files_that_disagree_on_availability_need_a_choice(version):
    def files():
        return [lexicon(), lexicon(availability="underNegotiation")]

    assert problems(files(), version) == [("availability", "record-conflict")]
    assert texts(export(files(), version, availability="underNegotiation").xml, "availability") == ["underNegotiation"]


def test_the_header_of_a_multiword_lexicon_gives_its_name_and_language():
    own = {"type": "MWE", "language": "Italian"}, {"resourceName": "MWE", "language": "it"}
    source = lexicon(*own, size="2", resourceName=None, languageID=None, languageName=None)
    record = export(source, "3.1")
    assert (texts(record.xml, "resourceName"), texts(record.xml, "languageId")) == (["MWE"], ["it"])
    assert record.left_out == []
