"""The report page, as text and in a browser."""

import shutil

import pytest
from lxml import html

from panacea_lmf.reporting.page import report
from tests.conftest import SAMPLES
from tests.publishing.support import entry, feats, lexicon, saved
from tests.reporting.support import shown

MARKUP = '</script><!--<script>window.ran=1</script><img src=x onerror="window.ran=1">&amp;{{7*7}}'


def test_a_faulty_lexicon_has_its_verdict_findings_and_gaps():
    page = report(SAMPLES / "faulty.xml")
    assert (page.valid, page.publishable) == (False, False)
    assert shown(page, '//*[@class="verdicts"]//b') == ["Not valid", "Not ready to publish"]
    assert {"duplicate-id", "frequency-sum", "no-licence"} <= set(shown(page, "//summary/code"))
    assert {"creationMode", "contactSurname", "license"} <= set(shown(page, '//*[@id="missing"]//span'))
    assert "resourceName" not in shown(page, '//*[@id="missing"]//span')


def test_given_metadata_makes_a_valid_lexicon_ready():
    lacking = report(lexicon(contactSurname=None))
    given = report(lexicon(contactSurname=None), metadata={"contactSurname": "Lexicon Desk", "author": "Example Group"})
    assert (lacking.valid, lacking.publishable, given.publishable) == (True, False, True)
    assert shown(given, '//*[@id="missing"]') == []


def test_plain_lmf_is_not_asked_for_the_metadata_of_panacea(cli, tmp_path):
    path = saved(tmp_path, lexicon(creationMode=None))
    assert "Mandatory in PANACEA" in report(path).html
    text = cli("report", path, "-o", "-", "--profile", "lmf").out
    assert ("Valid as plain LMF" in text, "Mandatory in PANACEA" in text) == (True, False)


def test_the_charts_count_frames_and_patterns():
    rows = shown(report(SAMPLES / "multilevel-it.xml"), '//table[@class="bars"]//tr')
    assert rows[0] == "@obj 2"
    assert "s+e+s 1" in rows


@pytest.mark.parametrize(
    ("bounds", "lines", "counts"),
    [
        ({}, ["M80.0 16V120", "M220.0 16V120"], ["no 1", "unknown 2", "yes 1"]),
        ({"yes_above": 0, "no_below": -1}, ["M10.0 16V120", "M150.0 16V120"], ["no 0", "unknown 2", "yes 2"]),
    ],
)
def test_thresholds_are_marked_and_strict(bounds, lines, counts):
    scores = ("-0.9", "-0.5", "0.5", "0.51")
    entries = "".join(entry(score, f"<Sense>{feats({'hum': score})}</Sense>") for score in scores)
    page = report(lexicon(entries=entries), **bounds)
    assert html.fromstring(page.html).xpath('//path[@class="threshold"]/@d') == lines
    assert shown(page, '//*[@class="legend"]/li') == counts


def test_labels_are_charted_without_thresholds():
    page = report(SAMPLES / "classes-filtered.xml")
    assert (len(shown(page, '//*[@class="legend"]')), shown(page, "//svg")) == (3, [])


def test_the_page_names_nothing_outside_itself_and_not_the_folder(cli, tmp_path):
    copy = shutil.copy(SAMPLES / "faulty.xml", tmp_path)
    assert cli("report", copy, "-o", tmp_path / "page.html").code == 0
    text = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert text == report(SAMPLES / "faulty.xml").html
    assert all(link.startswith("#") for _, _, link, _ in html.fromstring(text).iterlinks())


@pytest.mark.parametrize("option", [("--threshold", "2"), ("--yes-above", "-0.9"), ("--threshold", "nan")])
def test_impossible_thresholds_are_refused(cli, option):
    assert cli("report", SAMPLES / "classes-scored.xml", "-o", "-", *option).code == 2


def test_an_unreadable_lexicon_leaves_the_old_page(cli, tmp_path):
    path = saved(tmp_path, lexicon(entries="<LexicalEntry>"))
    (tmp_path / "page.html").write_text("kept")
    assert cli("report", path, "-o", tmp_path / "page.html").code == 1
    assert (tmp_path / "page.html").read_text() == "kept"


def test_huge_values_are_cut_to_size():
    huge = "<" * 300
    inside = "".join(f"<Sense>{feats({f'note{n}': huge for n in range(3)})}</Sense>" for _ in range(41))
    page = report(lexicon(entries=entry(huge, inside) * 40, description=huge * 10_000))
    assert len(page.html.encode()) < 5_000_000
    assert "1 more element left out" in page.html
    assert page.notices


def test_entries_are_found_in_a_browser_whatever_their_case_and_accents(browse):
    entries = entry("città vecchia") + entry("velocità") + entry("Città") + entry("casa", feats({"domain": "law"}))
    seen = browse(report(lexicon(entries=entries)), "CITTA", "law", "absent")
    assert seen["first"] == ["città vecchia", "velocità", "Città", "casa"]
    assert seen["found"] == {"CITTA": ["Città", "città vecchia"], "law": ["casa"], "absent": []}


@pytest.mark.parametrize("sample", ["multilevel-it.xml", "faulty.xml"])
def test_the_page_fits_a_phone_and_loads_nothing(browse, sample):
    seen = browse(report(SAMPLES / sample))
    assert "@obj" in seen["text"]
    assert (seen["overflow"], seen["foreign"]) == (0, 0)


def test_text_from_the_lexicon_stays_text(browse):
    inside = f'<Sense>{feats({MARKUP: "0.9"})}</Sense><SyntacticBehaviour subcategorizationFrames="f"/>'
    inside += feats({"partOfSpeech": MARKUP, "MWEPattern": MARKUP})
    frame = f'<SubcategorizationFrame id="f">{feats({"scf-type": MARKUP})}</SubcategorizationFrame>'
    header = dict.fromkeys(("resourceName", "description", "license", "languageName", "availability", MARKUP), MARKUP)
    seen = browse(report(lexicon(entries=entry(MARKUP, inside) + entry("w" * 150) + frame, **header)), "</script>")
    assert (seen["ran"], seen["foreign"], seen["overflow"]) == (None, 0, 0)
    assert (seen["title"], seen["found"]["</script>"]) == (MARKUP, [MARKUP])


def test_100_000_entries_stay_under_5_mb_and_can_all_be_found(browse):
    sense = f"<Sense>{feats({'hum': '0.9', 'gloss': 'è' * 60})}</Sense>"
    page = report(lexicon(entries="".join(entry(f"parola più {n}", sense) for n in range(100_000))))
    assert 4_000_000 < len(page.html.encode()) < 5_000_000
    seen = browse(page, "piu 99999")
    assert "All 100,000 entries are listed by lemma. The first" in seen["text"]
    assert (len(seen["first"]), seen["more"], seen["found"]["piu 99999"]) == (4, 24, ["parola più 99999"])


def test_a_sense_shows_the_definition_and_the_words_of_its_synset(browse):
    entries = entry("sofa", '<Sense synset="s"/>') + entry("couch", '<Sense synset="s"/>')
    synset = f'<Synset id="s"><Definition>{feats({"text": "a long soft seat"})}</Definition></Synset>'
    seen = browse(report(lexicon(entries=entries + synset)), "soft seat")
    assert "a long soft seat" in seen["text"]
    assert "synonyms couch" in seen["text"]
    assert seen["found"]["soft seat"] == ["sofa", "couch"]
