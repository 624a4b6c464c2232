"""`--in-place`, `--unset`, and what the profile `lmf` leaves for a person."""

import pytest
from lxml import etree

from panacea_lmf import fix

LEMMA = '<Lemma><feat att="writtenForm" val="a"/></Lemma>'


@pytest.fixture
def lexicon(tmp_path):
    def write(entry=LEMMA, header=""):
        path = tmp_path / "in.xml"
        path.write_text(
            '<LexicalResource dtdVersion="16"><GlobalInformation><feat att="owner" val="x"/></GlobalInformation>'
            f'<Lexicon><feat att="owner" val="y"/>{header}<LexicalEntry id="1">{entry}</LexicalEntry></Lexicon>'
            "</LexicalResource>"
        )
        return path

    return write


def test_in_place_and_unset(lexicon, cli):
    path = lexicon()
    outcome = cli("fix", path, "--in-place", "--profile", "lmf", "--unset", "owner", "--unset", "ownr")
    assert outcome.code == 0 and "owner removed (was x, y)" in outcome.out and "ownr" in outcome.err
    tree = etree.parse(path)
    assert not tree.xpath("//feat[@att='owner']") and tree.xpath("//LexicalEntry/@id") == ["le_1"]


@pytest.mark.parametrize(
    "options", [("--in-place", "-o", "other.xml"), ("--set", "email=a@example.org", "--unset", "email")]
)
def test_options_that_contradict_each_other(options, lexicon, cli):
    assert cli("fix", lexicon(), *options).code == 2


def test_a_table_is_not_replaced_by_a_lexicon(tmp_path, cli):
    table = tmp_path / "frames.txt"
    table.write_text("hire     dobj_N:su     0.8\n")
    outcome = cli("fix", table, "--in-place")
    assert outcome.code == 2 and "a table" in outcome.err and table.read_text().startswith("hire")


def test_no_fixable_finding_survives_in_a_header(lexicon):
    result = fix(lexicon(LEMMA + '<Sense id="s"/>', '<feat att="a" val="b"><Sense id="s"/></feat>'), profile="lmf")
    assert not [finding for finding in result.remaining.findings if finding.fixable]


@pytest.mark.parametrize(
    "entry",
    [
        "",
        LEMMA + "<Sence/>",
        LEMMA + LEMMA,
        LEMMA + '<SyntacticBehaviour subcategorisationFrames="f"/>',
        LEMMA + '<SyntacticBehaviour subcategorizationFrames="f"/>',
    ],
)
def test_a_slip_is_not_hidden_in_features(entry, lexicon):
    assert not fix(lexicon(entry), profile="lmf").remaining.valid


def test_an_element_of_the_authors_own_becomes_features(lexicon, tmp_path):
    path = lexicon(LEMMA + '<Sense><Multimedia><feat att="url" val="https://example.org/a"/></Multimedia></Sense>')
    assert fix(path, tmp_path / "out.xml", profile="lmf").remaining.valid
    assert etree.parse(tmp_path / "out.xml").xpath("//Sense/feat/@*") == ["Multimedia.url", "https://example.org/a"]
