"""Records take the metadata that a wordnet states."""

from io import BytesIO

import pytest
import yaml

from panacea_lmf import convert, package, record, validate
from panacea_lmf.metadata.questions import FORMAT_NAMES
from tests.publishing.support import feats, lexicon, reasons, saved, texts

PAGE, CITATION = "https://example.org/orchard", "Orchard Group (2023). Words for fruit."
WORDNET = f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "WN-LMF-1.1.dtd">
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
<Lexicon id="o" label="Orchard Wordnet" language="en" email="fruit@example.org" version="2.1" url="{PAGE}"
  license="https://creativecommons.org/licenses/by/4.0/" citation="{CITATION}" dc:creator="Orchard Group"
  dc:publisher="Example Press" dc:description="Words for fruit.">
<Requires id="trees" version="1"/><Requires id="soil" version="2"/>
<LexicalEntry id="pear"><Lemma writtenForm="pear" partOfSpeech="n"/><Sense id="pear-1" synset="o-1"/></LexicalEntry>
<Synset id="o-1" ili="" partOfSpeech="n"><Definition>a sweet fruit</Definition></Synset>
</Lexicon></LexicalResource>"""
NOT_IN_WN_LMF = {"availability": "available-unrestrictedUse", "contactSurname": "Desk"}


@pytest.fixture(params=["WN-LMF", "revision 16"])
def wordnet(request, tmp_path):
    path = saved(tmp_path, BytesIO(WORDNET.encode()))
    if request.param == "WN-LMF":
        return path
    convert(path, tmp_path / "converted.xml", to="lmf")
    return tmp_path / "converted.xml"


def cff(source, **metadata):
    made = record(source, to="cff", metadata=metadata)
    return yaml.safe_load(made.text), set(reasons(made))


def test_a_citation_file_needs_nothing_more(wordnet):
    fields, left_out = cff(wordnet)
    assert (fields["title"], fields["abstract"], fields["version"]) == ("Orchard Wordnet", "Words for fruit.", "2.1")
    assert (fields["url"], fields["license"], fields["authors"]) == (PAGE, "CC-BY-4.0", [{"name": "Orchard Group"}])
    assert fields["contact"] == [{"name": "Example Press", "email": "fruit@example.org"}]
    assert CITATION in fields["message"]
    assert "English" in fields["keywords"]
    assert left_out == {"id"}


@pytest.mark.parametrize("to", FORMAT_NAMES)
def test_every_record_is_valid_and_holds_what_is_stated(wordnet, standards, to):
    made = record(wordnet, to=to, metadata=NOT_IN_WN_LMF | {"identifier": "10.5072/example"})
    standards.check(to, made.text)
    for text in ("Orchard Wordnet", CITATION, *([] if to == "metashare" else [PAGE])):
        assert text in made.text
    assert not {"label", "creator", "citation"} & set(reasons(made))


@pytest.mark.parametrize("names", [("resourceName", "author", "attributionText"), ("label", "creator", "citation")])
def test_given_values_win_under_either_name(wordnet, names):
    given = dict(zip(names, ("Plums", "Plum Group", "Cite the plums."), strict=True))
    fields, left_out = cff(wordnet, url="https://example.org/plums", **given)
    assert (fields["title"], fields["url"]) == ("Plums", "https://example.org/plums")
    assert fields["authors"] == [{"name": "Plum Group"}]
    assert fields["message"].endswith("credit: Cite the plums.")
    assert left_out == {"id"}


def test_a_contact_may_be_only_an_address_and_a_bad_url_is_reported(standards):
    source = WORDNET.replace('dc:publisher="Example Press"', "").replace(PAGE, "ask us")
    made = record(BytesIO(source.encode()), to="cff")
    standards.check("cff", made.text)
    assert yaml.safe_load(made.text)["contact"] == [{"email": "fruit@example.org"}]
    assert "well-formed address" in reasons(made)["url"]


def test_the_version_of_wn_lmf_marks_a_wordnet_and_is_not_metadata():
    own = {"label": "Figs", "creator": "Fig Group", "Extends.id": "trees", "Requires2.version": "1"}
    text = lexicon(own, resourceName=None).getvalue().decode()
    text = text.replace("<GlobalInformation>", feats({"wnLmfVersion": "1.3"}) + "<GlobalInformation>")
    fields, left_out = cff(BytesIO(text.encode()))
    assert fields["title"] == "Figs"
    assert left_out.isdisjoint({"wnLmfVersion", *own})


def test_the_same_names_mean_nothing_in_another_lexicon():
    own = {"label": "Figs", "creator": "Fig Group", "url": PAGE, "citation": CITATION}
    fields, left_out = cff(lexicon(own), author="Plum Group")
    assert "url" not in fields
    assert left_out >= set(own)


def test_validation_and_packages_ask_only_for_what_wn_lmf_lacks(wordnet, tmp_path):
    report = validate(wordnet, publish=True, profile="lmf", metadata=NOT_IN_WN_LMF)
    assert not {group.code for group in report.groups} & {"record-missing-metadata", "package-metadata"}
    package(wordnet, tmp_path / "deposit", profile="lmf", metadata=NOT_IN_WN_LMF)
    xml = (tmp_path / "deposit/metadata/metashare.xml").read_text(encoding="utf-8")
    assert texts(xml, "resourceName") == ["Orchard Wordnet"]
    assert texts(xml, "affiliation/organizationName") == ["Example Press"]
    assert texts(xml, "resourceCreator/organizationInfo/organizationName") == ["Orchard Group"]
