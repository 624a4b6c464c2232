"""Our records, XSDs and tables against the official schemas."""

import random
import re
from contextlib import suppress
from io import BytesIO

import pytest

from panacea_lmf.lexicon.languages import language_by_code
from panacea_lmf.metadata.metashare.languages import name_in_3_1
from panacea_lmf.metadata.metashare.mapping import INFORMATION, PLACES, TRANSLATIONS, UNITS
from panacea_lmf.metadata.metashare.schema import schema_of
from panacea_lmf.metadata.results import MetadataError
from panacea_lmf.publishing.metashare import to_metashare
from panacea_lmf.validation.codes import PUBLICATION_CODES
from panacea_lmf.validation.validate import validate
from tests.conftest import SAMPLES
from tests.publishing.support import SOUND_SAMPLES, VERSIONS, export, lexicon, reasons, sizes, texts

both_versions = pytest.mark.parametrize("version", VERSIONS)


@both_versions
@pytest.mark.parametrize("sample", [*SOUND_SAMPLES, SOUND_SAMPLES], ids=lambda one: getattr(one, "name", "all"))
def test_samples_give_valid_records(assert_official, sample, version):
    assert_official(export(sample, version).xml, version)


@both_versions
def test_the_faulty_sample_gives_one_with_its_metadata(cli, assert_official, official_xsd, version):
    options = ("--metadata", SAMPLES / "metadata.toml", "--schema-version", version, "--xsd", official_xsd[version])
    outcome = cli("metashare", SAMPLES / "faulty.xml", *options)
    assert outcome.code == 0
    assert_official(outcome.out, version)


@both_versions
def test_other_peoples_lexica_give_valid_records(reference, assert_official, version):
    given = {"resourceName": "n", "description": "d", "availability": "underNegotiation", "license": "GPL"}
    given |= {"contactSurname": "Lexicon Desk", "email": "lexica@example.org", "languageID": "mul"}
    found = sorted((reference / "lmf" / "lexica").glob("*.xml"))
    paths = [path for path in found if validate(path, select=["xml"]).valid]
    assert len(paths) > 15
    for path in paths:
        assert_official(export(path, version, **given).xml, version)


def header_of_section_3_3(reference):
    """The example, put together again after the page break, with its one unquoted value quoted."""
    text = (reference.parent / "specs" / "panacea-lmf.md").read_text(encoding="utf-8")
    example = text[text.index("### 3.3 Example") :].partition("</Lexicon>")[0]
    shared, own = (
        "".join(re.findall(r"<feat .*?/>(?=\s)", re.sub(r"val=(http\S+)", r'val="\1"', part), re.DOTALL))
        for part in example.split("<Lexicon>")
    )
    lexica = f"<Lexicon>{own}<LexicalEntry><Lemma/><SyntacticBehaviour/></LexicalEntry></Lexicon>"
    return BytesIO(
        f"<LexicalResource><GlobalInformation>{shared}</GlobalInformation>{lexica}</LexicalResource>".encode()
    )


@both_versions
def test_the_header_of_the_specification(reference, assert_official, version):
    record = export(header_of_section_3_3(reference), version, contactSurname="Lexicon Desk")
    assert_official(record.xml, version)
    assert texts(record.xml, "licence") == ["CC-BY"]
    assert texts(record.xml, "licenceInfo/version") == (["3.0"] if version == "3.1" else [])
    assert sizes(record.xml) == {"entries": 1, "syntacticUnits": 1}
    assert texts(record.xml, "foreseenUse") == ["nlpApplications"]
    assert texts(record.xml, "creationStartDate") == ["2012-07-15"]
    first, second = texts(record.xml, "description")[0].split("\n\n")
    assert "SCF lexica for Italian" in first
    assert "acquired and created" in second
    assert texts(record.xml, "fundingProject/projectShortName") == ["PANACEA"]
    assert texts(record.xml, "fundingProject/fundingType") == ["euFunds"]
    assert set(reasons(record)) == {"licenseurl", "size"} | ({"license"} if version == "3.0" else set())


def test_that_header_lacks_only_the_surname(reference):
    with pytest.raises(MetadataError) as raised:
        export(header_of_section_3_3(reference))
    assert [problem.feature for problem in raised.value.problems] == ["contactSurname"]


ODD = ["", " ", "other", "]]> <&> \"'", " padded\t", "e\u0301 語 𝔘", "a\nb", "\u00a0", "1.0", "x" * 100, "x" * 101]
LIKELY = {
    "license": ["CC-BY-3.0", "cc by-nc-sa 4.0", "CC0", "MIT", "GPLv3", "Apache-2.0", "ODbL-1.0", "BSD"],
    "licenseurl": ["https://example.org/terms?a=1&b=2", "www.example.org", "http://example.org/%zz#a#b"],
    "email": ["a@example.org", "b.c@mail.example.org"],
    "languageID": ["it", "es", "ell", "pt_BR", "ia", "qaa", "dwu", "Dutch", "zzz"],
    "languageName": ["Italian", "Spanish", "Greek", "italiano"],
    "creationDate": ["20120715", "2012-02-30", "2012", "0001-01-01"],
    "sizeUnit": ["entry", "SyntacticBehaviour", "words", "Sense"],
}


def random_features(rng, share):
    features = {}
    for name in [*PLACES, "language", "type", "crawlDate", "sizeUnitMultiplier"]:
        if rng.random() < share:
            listed = [term for one in VERSIONS if name in PLACES for term in schema_of(one).rule_for(name).choices]
            usual = LIKELY.get(name) or listed or ["One", "Two", "3"]
            features[name] = [
                rng.choice(ODD if rng.random() < 0.06 else usual) for _ in range(rng.choice([0, 1, 1, 2]))
            ]
    return features


@both_versions
def test_random_metadata_gives_a_valid_record_exactly_when_the_check_passes(assert_official, version):
    written = 0
    for seed in range(300):
        rng = random.Random(seed)
        own = [random_features(rng, 0.15) for _ in range(rng.choice([1, 1, 2, 3]))]
        shared, given = random_features(rng, rng.choice([0.2, 0.7])), random_features(rng, 0.1)
        options = {"metadata": given, "schema_version": version}
        checked = validate(lexicon(*own, **shared), publish=True, select=PUBLICATION_CODES, **options)
        record = None
        with suppress(MetadataError):
            record = to_metashare(lexicon(*own, **shared), **options)
        assert checked.valid == (record is not None), seed
        if record:
            assert_official(record.xml, version)
            written += 1
    assert 50 < written < 250


@both_versions
def test_our_limits_and_lists_are_the_official_ones(official, version):
    from xmlschema.validators import XsdElement

    theirs = {}
    for element in official[version].maps.iter_components(XsdElement):
        if element.type.is_simple() or element.type.has_simple_content():
            simple = element.type if element.type.is_simple() else element.type.content
            theirs.setdefault(element.local_name, []).append((simple.max_length, set(simple.enumeration or ())))
    partial = {"sizeUnit", "characterEncoding", "mimeType"}
    for name, rule in schema_of(version).rules.items():
        if name in ("resourceType", "mediaType") or (name, version) == ("languageName", "3.1"):
            continue
        if not rule.choices:
            assert (rule.limit, set()) in theirs[name], name
        else:
            ours = set(rule.choices)
            assert any(ours <= choices if name in partial else ours == choices for _, choices in theirs[name]), name


def test_the_mapping_uses_only_listed_words():
    def choices(feature):
        return {term for version in VERSIONS for term in schema_of(version).rule_for(feature).choices}

    assert set(UNITS.values()) == choices("sizeUnit")
    assert set(INFORMATION) <= choices("linguisticInformation")
    assert {row.level for row in INFORMATION.values()} - {None} <= choices("encodingLevel")
    for feature, table in TRANSLATIONS.items():
        assert set(table.values()) <= choices(feature)


def test_every_language_is_spelt_as_version_3_1_lists_it(official):
    types = official["3.1"].types
    names = set(types["languageNameType"].enumeration)
    labels = {
        tag.get("value"): tag.findtext(".//{*}label")
        for tag in types["languageTagType"].elem.iterfind(".//{*}enumeration")
    }
    letters = "abcdefghijklmnopqrstuvwxyz"
    codes = [a + b + c for a in letters for b in letters for c in ("", *letters)]
    spelt = {code: name for code in codes if (name := name_in_3_1(code))}
    assert len(spelt) > 7800
    assert set(spelt.values()) <= names
    for code, label in labels.items():
        if language_by_code(code):
            assert spelt[code].split() == label.split(), code
