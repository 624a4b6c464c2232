from tests.merging.support import behaviour, entry, frame, lexicon, merged, noun, values

BARE = '<Lexicon><LexicalEntry><Lemma><feat att="writtenForm" val="x"/></Lemma></LexicalEntry></Lexicon>'


def stated(root, name):
    """What holds for the first Lexicon."""
    return values(root.find("Lexicon"), name) or values(root.find("GlobalInformation"), name)


def test_metadata_is_worked_out_again():
    first = lexicon(entry("a"), domain="labour", originalSource="one")
    second = lexicon(entry("b"), entry("c"), shared={"domain": "sport", "originalSource": "two"}, creationMode="manual")
    root, _ = merged(first, second)
    assert [stated(root, name) for name in ("size", "domain", "originalSource", "creationMode", "lingualityType")] == [
        ["3"],
        ["labour", "sport"],
        ["one", "two"],
        ["mixed"],
        ["monolingual"],
    ]


def test_domains_that_only_the_entries_name():
    root, _ = merged(lexicon(noun("a", hum=1, domain="labour")), lexicon(noun("a", hum=1, domain="art")))
    assert stated(root, "domain") == ["art", "labour"]


def test_a_lexicon_keeps_the_one_domain_that_its_figures_rely_on():
    texts = lexicon(noun("a", hum=1), domain="law"), lexicon(noun("a", hum=1, domain="art"), domain="law")
    assert stated(merged(*texts)[0], "domain") == ["law"]


def test_size_is_counted_in_its_own_unit():
    def verb(freq):
        return lexicon(entry("a", behaviour("f", freq=freq)), frame("f", "subj"), sizeUnit="SyntacticBehaviour")

    assert stated(merged(verb(0.1), verb(0.2))[0], "size") == ["2"]
    assert stated(merged(verb(0.1), verb(0.2), on_conflict="max")[0], "size") == ["1"]


def test_the_size_of_a_corpus_is_kept_beside_the_count():
    corpus = {"size": 20, "sizeUnit": "words", "sizeUnitMultiplier": "million"}
    root, _ = merged(lexicon(entry("a"), shared=corpus, size=None, sizeUnit=None), lexicon(entry("b")))
    assert (stated(root, "size"), stated(root, "sizeUnit")) == (["2", "20"], ["entry", "million words"])


def test_languages_in_global_information_go_to_their_own_lexica():
    def speaking(code, name):
        shared = {"languageID": code, "languageName": name, "lingualityType": "monolingual"}
        return lexicon(entry("a"), shared=shared, languageID=None, languageName=None, lingualityType=None)

    root, _ = merged(speaking("it", "Italian"), speaking("es", "Spanish"))
    assert [values(one, "languageID") for one in root.findall("Lexicon")] == [["it"], ["es"]]
    assert stated(root, "lingualityType") == ["bilingual"]


def test_differing_licences_both_stay_with_a_warning():
    texts = [lexicon(entry("a"), shared={"license": name}) for name in ("CC-BY-3.0", "GPL-3.0")]
    root, report = merged(*texts)
    assert stated(root, "license") == ["CC-BY-3.0", "GPL-3.0"]
    assert "a.xml has CC-BY-3.0; b.xml has GPL-3.0" in report.warnings[0]
    assert not merged(texts[0], texts[0])[1].warnings


def test_missing_metadata_does_not_stop_a_merge_and_can_be_given():
    assert stated(merged(BARE, BARE, check=False)[0], "size") == ["1"]
    root, _ = merged(BARE, BARE, metadata={"languageID": "es", "creationMode": "manual"})
    assert stated(root, "languageName") == ["Spanish"]


def test_a_domain_is_not_lent_to_another_input():
    named, unnamed = lexicon(noun("a", hum=0.5), domain="labour"), lexicon(noun("b", hum=0.5))
    root, report = merged(named, unnamed)
    assert stated(root, "domain") == []
    assert [values(sense, "domain") for sense in root.iter("Sense")] == [["labour"], []]
    assert "only the data that was in 'labour' is marked" in report.notices[0]
    assert merged(named, named)[1].notices == ()


def headed(*features):
    feats = "".join(f'<feat att="{name}" val="{value}"/>' for name, value in features)
    return lexicon(entry("a")).replace("</GlobalInformation>", f"{feats}</GlobalInformation>")


def test_each_author_keeps_their_own_details():
    first = headed(("author", "Group A"), ("author", "Group B"), ("authorAffiliation", "Institute X"))
    second = headed(("author", "Group C"), ("author", "Group A"), ("authorORCID", "-"), ("authorORCID", "0000"))
    root, _ = merged(first, second, check=False)
    assert [stated(root, name) for name in ("author", "authorORCID", "authorAffiliation")] == [
        ["Group A", "Group B", "Group C"],
        ["0000", "-", "-"],
        ["Institute X", "Institute X", "-"],
    ]


def test_contacts_that_no_longer_pair_up_get_a_notice():
    desk = headed(("contactSurname", "Desk"), ("contactGivenName", "Front"))
    assert not [notice for notice in merged(desk, desk)[1].notices if "pair up" in notice]
    assert [notice for notice in merged(headed(("contactSurname", "Office")), desk)[1].notices if "pair up" in notice]
