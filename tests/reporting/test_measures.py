"""Frames, domains and the order of entries on the report page."""

import json
from random import Random

from lxml import html

from panacea_lmf.lmf.reader import Document
from panacea_lmf.reporting import page as page_module
from panacea_lmf.reporting.page import report
from tests import lexica
from tests.conftest import SAMPLES
from tests.publishing.support import entry, feats, lexicon
from tests.reporting.support import shown


def frame(own_id, label, *functions):
    arguments = "".join(f"<SyntacticArgument>{feats({'function': one})}</SyntacticArgument>" for one in functions)
    return f'<SubcategorizationFrame id="{own_id}">{feats({"scf-type": label})}{arguments}</SubcategorizationFrame>'


def use(own_id, freq, domain=None):
    features = feats({"freq": freq, "domain": domain})
    return f'<SyntacticBehaviour subcategorizationFrames="{own_id}">{features}</SyntacticBehaviour>'


def two_domains():
    entries = entry("hire", use("t", "0.8") + use("i", "0.2") + use("t", "0.1", "Sea"))
    entries += entry("sail", use("i", "0.9", "sea")) + entry("quit", use("t", "5e-2") + use("i", "0.5")) + entry("be")
    return lexicon({"domain": "law"}, entries=entries + frame("t", "@obj", "subj", "obj") + frame("i", "@0", "subj"))


def test_each_frame_shows_its_arguments_and_uses():
    page = report(SAMPLES / "subcat-it.xml")
    rows = shown(page, '//*[@id="frames"]//li')
    assert (len(rows), rows[0]) == (6, "@obj subj NP position 0 optional obj NP position 1 4 verb-frame pairs")
    assert any("pp_object+type inf" in row for row in shown(report(SAMPLES / "subcat-es.xml"), '//*[@id="frames"]//li'))


def test_different_frames_of_one_label_stay_apart():
    entries = entry("go", use("a", "0.5") + use("b", "0.5")) + frame("a", "x", "subj") + frame("b", "x", "obj")
    assert shown(report(lexicon(entries=entries)), '//*[@id="frames"]//li') == [
        "x subj 1 verb-frame pair",
        "x [2] obj 1 verb-frame pair",
    ]


def test_domains_stand_side_by_side_wherever_they_are_written():
    page = report(two_domains())
    assert [name.lower() for name in shown(page, '//*[@id="domains"]//thead//th')] == ["law", "sea"]
    assert shown(page, '//*[@id="domains"]//tr[th[@scope="row"]]') == [
        "all 3 2",
        "in no other domain 2 1",
        "@0 2 · 50% 1 · 50%",
        "@obj 2 · 50% 1 · 50%",
        f"freq {(0.8 + 0.2 + 0.05 + 0.5) / 4:.3g} 0.5",
    ]
    assert shown(report(SAMPLES / "subcat-it.xml"), '//*[@id="domains"]') == []


def test_each_run_of_an_entry_counts_in_its_own_domain():
    runs = lexica.feats(("domain", "law"), ("absoluteFrequency", "30"), ("domain", "sea"), ("absoluteFrequency", "7"))
    page = report(lexicon(entries=f"<LexicalEntry>{runs}<Lemma>{feats({'writtenForm': 'a b'})}</Lemma></LexicalEntry>"))
    assert shown(page, '//*[@id="domains"]//tr')[-1] == "absoluteFrequency 30 7"


def test_entries_are_sorted_and_compared_in_a_browser(browse):
    orders = [
        {"sort": "freq"},
        {"sort-order": "lowest first"},
        {"sort-order": "highest first", "sort-domain": "law"},
        {"sort-frame": "@0"},
    ]
    seen = browse(report(two_domains()), orders=orders)
    assert [" ".join(order) for order in seen["sorted"]] == [
        "sail hire quit be",
        "quit hire sail be",
        "hire quit sail be",
        "quit hire sail be",
    ]
    assert seen["table"][1:] == [["@objsubj + obj", "0.8", "0.1"], ["@0subj", "0.2", "–"]]
    assert seen["overflow"] == 0


def test_the_ends_of_an_order_are_those_of_the_whole_lexicon(browse, monkeypatch):
    monkeypatch.setattr(page_module, "_MOST_BYTES", 85_000)
    numbers = Random(1).sample(range(-5000, 5000), 7000)
    entries = "".join(entry(f"word{n}", f"<Sense>{feats({'hum': str(n / 5000)})}</Sense>") for n in numbers)
    page = report(lexicon(entries=entries))
    assert len(json.loads(html.fromstring(page.html).get_element_by_id("data").text)["lemmas"]) < 7000
    seen = browse(page, orders=[{"sort": "hum"}, {"sort-order": "lowest first"}])
    assert seen["sorted"] == [[f"word{n}" for n in sorted(numbers, reverse=down)[:20]] for down in (True, False)]


def test_the_lexicon_is_read_once(monkeypatch):
    """Opening a lexicon also glances at its first entries, so it is the last that is counted."""
    forms, read = [], Document.__iter__

    def counting(document):
        for step, node in read(document):
            forms.extend(lemma.get("writtenForm") for lemma in node.find_all("Lemma"))
            yield step, node

    monkeypatch.setattr(Document, "__iter__", counting)
    report(lexicon(entries="".join(entry(f"word{n}") for n in range(200))))
    assert forms.count("word199") == 1


def test_a_small_domain_shows_its_own_frames():
    entries = "".join(entry(f"verb{n}", use(f"f{n}", "1", "law")) * 2 + frame(f"f{n}", f"@{n}") for n in range(20))
    page = report(lexicon(entries=entries + entry("sail", use("own", "1", "sea")) + frame("own", "@own")))
    assert "@own 0 · 0% 1 · 100%" in shown(page, '//*[@id="domains"]//tr')
