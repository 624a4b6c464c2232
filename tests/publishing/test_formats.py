import json
import random
import re
import tomllib

import pytest
import yaml
from lxml import html
from markdown_it import MarkdownIt

from panacea_lmf.metadata.questions import FORMAT_NAMES, QUESTIONS
from panacea_lmf.metadata.results import MetadataError
from panacea_lmf.publishing.record import metadata_template, record
from tests.conftest import SAMPLES
from tests.publishing.standards import front_matter
from tests.publishing.support import SOUND_SAMPLES, entry, lexicon, reasons, texts

# The id that ORCID keeps for tests, and the prefix that DataCite keeps for examples.
ORCID = "0000-0002-1825-0097"
GIVEN = {"identifier": "10.5072/example", "author": "Example Lexicon Group", "publisher": "Example Archive"}
COMPLETE = tomllib.loads((SAMPLES / "metadata.toml").read_text(encoding="utf-8")) | GIVEN
HOSTILE = [
    "<script>alert(1)</script> & ]]>",
    "no",
    "1e3",
    "a: b # c",
    "- [x](https://example.org) *y* `z` | ![i](j) &amp;",
    "one\n\n---\n\n# two",
    "\"'\\ {a} !!python/none \u2028 語 𝔘",
    "1. first",
    ",",
]
each_format = pytest.mark.parametrize("to", FORMAT_NAMES)


def made(to, source=None, **metadata):
    return record(source or lexicon(), to=to, metadata=GIVEN | metadata, date="2024-02-29")


def problems(to, source, **metadata):
    with pytest.raises(MetadataError) as raised:
        record(source, to=to, metadata=metadata)
    return [problem.feature for problem in raised.value.problems]


@each_format
def test_samples_and_real_lexica_pass_the_official_schema(standards, reference, to):
    real = [reference / "lmf" / name for name in ("lexica/mwextractor-a.xml", "real/sto-pronoun.xml")]
    for path in SOUND_SAMPLES:
        standards.check(to, made(to, path).text)
    for path in real:
        standards.check(to, made(to, path, resourceName="A real lexicon", **COMPLETE).text)


LIKELY = {
    "license": ["CC-BY-4.0", "CC-BY", "CC BY-ND 3.0", "CC-BY-3.0-ES", "GPL", "GPLv3", "MIT", "proprietary"],
    "licenseurl": ["https://example.org/terms?a=1&b=2", "www.example.org", "http://example.org/%zz#a#b"],
    "identifier": ["10.5072/a<b>#é", "https://doi.org/10.5072/x", "hdl:11234/1-1", "https://example.org/x", "10.x"],
    "author": ["Desk, Lexicon", "Example Lexicon Group", "Desk,"],
    "authorORCID": [ORCID, "-"],
    "authorType": ["person", "organisation"],
    "availability": ["available-restrictedUse", "underNegotiation"],
    "email": ["a@example.org"],
    "languageID": ["it", "no", "pt_BR", "ell", "qaa", "sr-Latn", "zzz", "en-a", "bh"],
    "creationDate": ["20120715", "2012-02-30", "2012"],
    "fundingType": ["euFunds", "ownFunds"],
}


@each_format
def test_hostile_headers_pass_the_official_schema_or_are_refused(standards, to):
    written = 0
    for seed in range(120):
        rng = random.Random(seed)

        def features(share, rng=rng):
            return {
                name: [
                    rng.choice(LIKELY[name] if name in LIKELY and rng.random() < 0.9 else HOSTILE)
                    for _ in range(rng.choice([1, 1, 1, 2]))
                ]
                for name in QUESTIONS
                if rng.random() < share
            }

        source = lexicon(*(features(0.1) for _ in range(rng.choice([1, 2]))), **GIVEN | features(0.4))
        try:
            standards.check(to, record(source, to=to).text)
            written += 1
        except MetadataError as error:
            assert error.problems
    assert written > 20


@pytest.mark.parametrize("text", HOSTILE)
def test_text_stays_text(text):
    line = " ".join(text.split())
    given = {"resourceName": text, "description": text, "attributionText": text}
    assert yaml.safe_load(made("cff", **given).text)["title"].split() == text.split()
    assert texts(made("datacite", **given).text, "title")[0].split() == text.split()
    page = html.fromstring(json.loads(made("zenodo", **given).text)["description"])
    assert {element.tag for element in page.iterdescendants()} <= {"p", "br"}
    assert " ".join(" ".join(page.itertext()).split()).startswith(line)
    card = made("huggingface", **given).text
    assert front_matter(card)["pretty_name"].split() == text.split()
    body = html.fromstring(MarkdownIt().enable("table").render(card.split("\n---\n", 1)[1]))
    assert {element.tag for element in body.iterdescendants()} <= {"h1", "h2", "p", "ul", "li"}
    assert [heading.text for heading in body.iter("h1")] == [line]
    assert " ".join(paragraph.text for paragraph in body.iter("p")).startswith(line)


NC, ND, SA = "nc|non.?commercial", "nd|no.?deriv[a-z]*", "sa|share.?alike"
RESTRICTED = [
    ({"license": "CC BY 4.0 NonCommercial"}, [NC]),
    ({"license": "CC-BY-4.0-NC"}, [NC]),
    ({"license": "CC BY 3.0 No Derivatives, non-commercial"}, [NC, ND]),
    ({"license": "CC BY 4.0 ShareAlike"}, [SA]),
    ({"license": "CC-BY-ND-3.0"}, [ND]),
    ({"license": "CC BY-NC-SA"}, [NC, SA]),
    ({"license": "CC BY-NC-SA 3.0 IT"}, [NC, SA]),
    ({"license": "https://creativecommons.org/licenses/by/4.0/ (non-commercial only)"}, [NC]),
    ({"license": "GPL 3.0 NonCommercial"}, [NC]),
    ({"license": "CC0 1.0 noncommercial"}, [NC]),
    ({"license": ["CC-BY-4.0", "CC-BY-NC-4.0"]}, [NC]),
    ({"license": "CC-BY-4.0", "restrictionsOfUse": "academic-nonCommercialUse"}, [NC]),
    ({"license": "CC-BY-4.0", "licenseurl": "https://creativecommons.org/licenses/by-nc/4.0/"}, [NC]),
    ({"license": "CC-BY-4.0", "licenseurl": "https://creativecommons.org/licenses/by-nc/4.0/?ref=chooser-v1"}, [NC]),
    ({"license": "CC-BY", "licenseurl": "https://example.org/licences/by-nc/4.0/it.html"}, [NC]),
    ({"license": "MIT", "licenseurl": "https://example.org/non-commercial.html"}, [NC]),
]


def licence_id(to, text):
    """What a catalogue would take for the whole of the terms."""
    read = {"zenodo": json.loads, "cff": yaml.safe_load, "huggingface": front_matter}
    return read[to](text).get("license", "other") if to in read else "other"


@pytest.mark.parametrize(("header", "restrictions"), RESTRICTED)
@pytest.mark.parametrize(("to", "version"), [*((to, "3.0") for to in FORMAT_NAMES), ("metashare", "3.1")])
def test_no_restriction_is_dropped(to, version, header, restrictions):
    if "licenseurl" in header and to != "metashare":
        assert problems(to, lexicon(**header), **GIVEN) == ["licenseurl"]
        return
    text = record(lexicon(**header), to=to, metadata=GIVEN, schema_version=version).text
    named = licence_id(to, text)
    for restriction in restrictions:
        pattern = re.compile(rf"\b({restriction})(use)?\b", re.IGNORECASE)
        assert pattern.search(text)
        assert named.startswith("other") or pattern.search(named)


@each_format
@pytest.mark.parametrize("licence", ["CC BY 4.0 for research only", "CC-BY-4.0 academic", "CC BY 4.0*", "CC-BY †"])
def test_an_unknown_word_keeps_a_licence_from_its_id(to, licence):
    written = made(to, license=licence)
    assert not re.search(r'[">]cc-by(-4\.0)?["<]|creativecommons', written.text, re.IGNORECASE)
    assert licence.rstrip("*") in written.text or "license" in reasons(written)


@pytest.mark.parametrize(
    ("header", "access"),
    [
        ({"license": "CC-BY-NC-4.0"}, "open"),
        ({"license": "Our own terms"}, "restricted"),
        ({"availability": "underNegotiation"}, "restricted"),
        ({"restrictionsOfUse": "noRedistribution"}, "restricted"),
    ],
)
def test_zenodo_is_open_only_where_the_terms_are(header, access):
    assert json.loads(made("zenodo", **header).text)["access_right"] == access


def test_each_format_has_its_own_spelling_of_a_licence():
    ids = [licence_id(to, made(to, license="GPLv3").text) for to in ("cff", "zenodo", "huggingface")]
    assert ids == ["GPL-3.0-only", "gpl-3.0-only", "gpl-3.0"]


def test_authors_keep_their_own_orcid_and_affiliation(standards):
    given = {
        "author": ["Example Institute, EXI", "Desk, Lexicon"],
        "authorORCID": ["", f"https://orcid.org/{ORCID}"],
        "authorAffiliation": ["-", "Example University"],
    }
    person = {"family-names": "Desk", "given-names": "Lexicon", "affiliation": "Example University"}
    person["orcid"] = f"https://orcid.org/{ORCID}"
    assert yaml.safe_load(made("cff", **given).text)["authors"] == [{"name": "Example Institute, EXI"}, person]
    assert [one.get("orcid") for one in json.loads(made("zenodo", **given).text)["creators"]] == [None, ORCID]
    assert texts(made("datacite", **given).text, "familyName") == ["Desk"]
    older = made("metashare", **given)
    standards.check("metashare", older.text)
    assert (texts(older.text, "personInfo/surname"), "authorORCID" in reasons(older)) == (["Desk"], True)


@pytest.mark.parametrize(
    ("header", "given"),
    [
        ({}, {"author": "Desk, Lexicon", "authorORCID": ORCID[:-1] + "8"}),
        ({}, {"author": ["Desk, Lexicon", "Desk, Help"], "authorORCID": ORCID}),
        ({"author": "Desk, Lexicon", "authorORCID": ORCID}, {"author": "Desk, Help"}),
    ],
)
def test_a_doubtful_orcid_is_refused(header, given):
    assert problems("cff", lexicon(**header), **given) == ["authorORCID"]


def test_nothing_is_made_up():
    bare = {"resourceName": None, "license": None, "organisationName": None}
    assert problems("datacite", lexicon(**bare)) == ["resourceName", "author", "identifier", "publisher"]
    assert problems("zenodo", lexicon(**bare)) == ["resourceName", "license", "author"]
    assert problems("datacite", lexicon(), **GIVEN | {"identifier": "hdl:11234/1-1"}) == ["identifier"]
    assert texts(made("cmdi").text, "created") == []
    assert texts(made("cmdi", creationDate="2012").text, "created") == ["2012"]
    assert texts(made("cmdi", creationDate="2012/07/15 12:38:52").text, "created") == ["2012-07-15"]
    assert "creationDate" in reasons(made("cmdi", creationDate="07/06/2012"))


@each_format
def test_every_fact_is_held_or_listed(to):
    header = {name: f"the{name}" for name in QUESTIONS if name not in ("email", "languageID", "availability")}
    header |= {"identifier": "10.5072/example", "authorORCID": ORCID, "author": "Desk", "colour": "blue"}
    del header["authorType"]
    written = record(lexicon(**header), to=to)
    assert [name for name, value in header.items() if value not in written.text and name not in reasons(written)] == []


def test_languages_include_those_of_entries():
    entries = entry() + '<LexicalEntry><feat att="language" val="nor"/><Lemma/></LexicalEntry>'
    assert front_matter(made("huggingface", lexicon(entries=entries)).text)["language"] == ["it", "no"]
    assert texts(made("datacite", lexicon(entries=entries)).text, "language") == []
    assert json.loads(made("zenodo").text)["language"] == "ita"


def test_the_template_covers_every_format_and_changes_no_record(tmp_path):
    text = metadata_template(SAMPLES / "subcat-it.xml", to="datacite")
    values = tomllib.loads(text)
    assert next(iter(values)) == "identifier"
    assert {"authorORCID", "authorAffiliation", "publisher", "keywords"} <= set(values)
    assert "Required by DataCite, Zenodo and CITATION.cff" in text
    for to in FORMAT_NAMES:
        assert made(to, SAMPLES / "subcat-it.xml", **values | GIVEN).text == made(to, SAMPLES / "subcat-it.xml").text


@pytest.mark.parametrize(
    ("licence", "address", "expected", "notice"),
    [
        ("GPL-3.0-or-later", "https://www.gnu.org/licenses/gpl-3.0.html", "gpl-3.0-or-later", None),
        ("CC BY 4.0", "https://example.org/nc/LICENSE", "cc-by-4.0", "taken for a copy of CC-BY-4.0"),
        ("Attribuzione 4.0", "https://creativecommons.org/licenses/by/4.0/", "other-closed", "--set license=CC-BY-4.0"),
    ],
)
def test_an_ordinary_address_beside_a_licence_is_not_refused(licence, address, expected, notice):
    written = made("zenodo", license=licence, licenseurl=address)
    assert licence_id("zenodo", written.text) == expected
    assert [notice in one for one in written.notices if "licenseurl" in one] == ([True] if notice else [])
    assert notice is None or address in written.text


def test_a_family_name_may_begin_like_a_word_for_an_organisation():
    authors = yaml.safe_load(made("cff", author=["Pressdesk, Lexicon", "Example, Inc."]).text)["authors"]
    assert authors == [{"family-names": "Pressdesk", "given-names": "Lexicon"}, {"name": "Example, Inc."}]


@pytest.mark.parametrize(
    ("author", "notice"),
    [
        ("Desk, L.; Desk, H.", "as one author"),
        ("Desk, L. and Desk, H.", "as one author"),
        ("Lexicon Desk", "not taken for a person"),
    ],
)
def test_a_doubtful_author_gets_a_notice(author, notice):
    assert [notice in one for one in made("cff", author=author).notices] == [True]
    assert made("cff").notices == []


def test_the_card_keeps_each_contact_with_their_address():
    card = made("huggingface", contactSurname=["Desk", "Office"], email=["d@example.org", "o@example.org"]).text
    assert "Contact: Desk, d@example.org; Office, o@example.org" in card


def test_metashare_says_why_an_orcid_is_left_out():
    written = made("metashare", author=["Desk, Lexicon", "Desk, Help"], authorORCID=[ORCID, "-"])
    assert "no place for an ORCID" in reasons(written)["authorORCID"]


def test_a_licence_that_is_an_address_is_linked():
    address = "https://example.org/terms"
    assert yaml.safe_load(made("cff", license=address).text)["license-url"] == address
    assert front_matter(made("huggingface", license=address).text)["license_link"] == address
