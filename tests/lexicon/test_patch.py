"""What follows from a removal. `select` and `apply` share these rules, and tests/laws compares the two."""

import pytest

from panacea_lmf import apply, select, stats
from tests.lexica import (
    LEXICON,
    OUR_DTD,
    behaviour,
    components,
    entry,
    feats,
    frame,
    lexicon,
    run,
    sense,
    stream,
    tree,
    values,
)


def with_domains(text, *domains):
    return text.replace("<Lexicon>\n", "<Lexicon>\n" + feats(*(("domain", domain) for domain in domains)))


def test_a_header_lists_only_the_domains_that_are_left_and_no_value_gains_one():
    word = entry("tape", id="tape", entryType="Singleword", absoluteFrequency=100)
    groups = feats(("domain", "law"), ("absoluteFrequency", 7), ("domain", "sport"), ("absoluteFrequency", 5))
    phrase = entry("tape tape", components(("tape", {}), ("tape", {}))).replace("<Lemma>", groups + "<Lemma>")
    output = tree(run(select, with_domains(lexicon(word, phrase), "law", "sport"), where="domain=law")[0])
    assert output.xpath("//Lexicon/feat[@att='domain']/@val") == ["law"]
    assert output.xpath("//*[@id='tape']/feat/@val") == ["Singleword", "100", ""]
    assert output.xpath("//feat[@att='absoluteFrequency']/@val") == ["100", "7"]


def test_a_header_gains_a_new_domain():
    text = with_domains(
        lexicon(entry("lago", sense(loc=1, domain="law")), entry("oste", sense(loc=0, domain="art"))), "law", "art"
    )
    table = "lemma\tdomain\tloc\nlago\tlaw\t1\noste\tart\t0\nmare\tsea\t1\n"
    output = run(lambda source, target: apply(source, stream(table), target), text)[0]
    assert tree(output).xpath("//Lexicon/feat[@att='domain']/@val") == ["law", "art", "sea"]


def test_a_size_in_senses_is_counted_again():
    text = lexicon(entry("lago", sense(loc=1) + sense(loc=-1) + sense(loc=0.5)), size=3, sizeUnit="Sense")
    assert values(run(select, text, where="loc>0")[0], "size") == ["2"]


def test_a_frame_that_was_never_used_is_removed_only_with_other_content():
    text = lexicon(entry("bere", behaviour("f", aux="a")), entry("dire", behaviour("f")), frame("f"), frame("unused"))
    assert "unused" in run(select, text, drop="aux")[0]
    assert "unused" not in run(select, text, lemmas=["bere"])[0]


def test_an_axis_that_points_at_a_removed_axis_loses_that_relation():
    words = [entry(word, f'<Sense id="{word}"/>') for word in "abc"]
    axes = '<SenseAxis id="x" senses="a b"/><SenseAxis id="y" senses="b c"><SenseAxisRelation targets="x"/></SenseAxis>'
    output = tree(run(select, lexicon(*words).replace("</Lexicon>", "</Lexicon>" + axes), without_lemmas=["a"])[0])
    assert [(axis.get("id"), len(axis)) for axis in output.iter("SenseAxis")] == [("y", 0)]


def test_a_lexicon_with_nothing_left_is_removed():
    second = "<Lexicon>" + feats(languageID="es") + entry("mar") + "</Lexicon>"
    output, result = run(select, lexicon(entry("mare")).replace("</Lexicon>", "</Lexicon>" + second), lemmas=["mar"])
    assert values(output, "languageID") == ["es"]
    assert any("nothing is left of Lexicon 1" in notice for notice in result.notices)


@pytest.mark.parametrize("name", ["definition", "text"])
def test_dropping_a_text_removes_its_element(name):
    text = lexicon(entry("lago", f"<Sense><Definition>{feats(text='water')}</Definition></Sense>"))
    output, result = run(select, text, drop=name)
    assert (len(tree(output).find(".//Sense")), result.dropped) == (0, {name: 1})


def test_normalising_looks_at_each_verb_for_counts_or_frequencies():
    counted = entry("bere", behaviour("f", count=30) + behaviour("g", count=10))
    relative = entry("dire", behaviour("f", freq=0.1) + behaviour("g", freq=0.4))
    output = run(select, lexicon(counted, relative, frame("f"), frame("g")), normalise=True)[0]
    assert (values(output, "freq"), values(output, "count")) == (["0.75", "0.25", "0.2", "0.8"], ["30", "10"])


def test_stats_counts_frames_through_sets_and_their_parents():
    sets = (
        '<SubcategorizationFrameSet id="s" inherit="t"/><SubcategorizationFrameSet id="t" subcategorizationFrames="f"/>'
    )
    text = lexicon(entry("bere", '<SyntacticBehaviour subcategorizationFrameSets="s"/>'), frame("f"), sets)
    assert stats(stream(text)).frames == {"f": 1}


def test_a_related_form_with_its_own_text_outlives_its_target():
    related = f'<RelatedForm targets="b">{feats(writtenForm="bee")}</RelatedForm><RelatedForm targets="b"/>'
    output = tree(run(select, lexicon(entry("a", related), entry("b", id="b")), without_lemmas=["b"])[0])
    assert [(dict(form.attrib), len(form)) for form in output.iter("RelatedForm")] == [({}, 1)]


def test_a_synset_without_words_is_removed_only_with_a_synset_that_points_at_it():
    words = entry("a", '<Sense synset="s"/>'), entry("b", '<Sense synset="s"/>'), entry("c", '<Sense synset="t"/>')
    synsets = '<Synset id="t"><SynsetRelation targets="gap"/></Synset><Synset id="gap"/><Synset id="alone"/>'
    text = lexicon(*words, '<Synset id="s"/>', synsets)
    assert tree(run(select, text, without_lemmas=["a"])[0]).xpath("//Synset/@id") == ["s", "t", "gap", "alone"]
    assert tree(run(select, text, without_lemmas=["c"])[0]).xpath("//Synset/@id") == ["s", "alone"]


def test_dropping_domains_gives_none_to_a_value_that_had_none():
    words = entry("a", behaviour(freq=1, domain="law")), entry("b", behaviour(freq=1, domain="art"))
    text = with_domains(lexicon(*words, entry("c", behaviour(freq=1)), frame()), "law", "art")
    output, result = run(select, text, without_lemmas=["b"], drop="domain")
    assert (stats(stream(output)).domains, result.dropped) == ({}, {"domain": 1})


@pytest.mark.parametrize("command", ["select", "apply"])
def test_needed_frames_move_out_of_a_lexicon_that_is_removed(command):
    second = "<Lexicon>" + feats(**LEXICON | {"languageID": "es", "languageName": "Spanish"}) + entry("ir", behaviour())
    text = lexicon(entry("bere", behaviour()), frame(), lingualityType=None).replace(
        "</Lexicon>", f"</Lexicon>{second}</Lexicon>"
    )
    shared = feats(("lingualityType", "bilingual"), ("languageID", "it"), ("languageID", "es"))
    text = text.replace("</GlobalInformation>", shared + "</GlobalInformation>")
    if command == "select":
        output = run(select, text, lemmas=["ir"])[0]
    else:
        output, result = run(lambda source, target: apply(source, stream("lemma\tdelete\nbere\tx\n"), target), text)
        assert "size" not in [change.column for change in result.changes]
    assert OUR_DTD.validate(tree(output))
    assert (values(output, "languageID"), set(values(output, "lingualityType"))) == (["es", "es"], {"monolingual"})


def test_a_reference_to_a_behaviour_that_lost_its_senses_in_another_entry():
    verbs = (
        entry("a", '<Sense id="s"/>'),
        entry("b", '<SyntacticBehaviour id="x" senses="s"/><SyntacticBehaviour id="y"/>'),
    )
    axis = '<TransferAxis syntacticBehaviours="x y z"/>'
    text = lexicon(*verbs, entry("c", '<SyntacticBehaviour id="z"/>')).replace("</Lexicon>", "</Lexicon>" + axis)
    assert tree(run(select, text, without_lemmas=["a"])[0]).xpath("//@syntacticBehaviours") == ["y z"]


def test_global_information_keeps_a_domain_that_another_lexicon_has():
    second = "<Lexicon>" + feats(languageID="es", domain="art") + entry("mar", sense(loc=1)) + "</Lexicon>"
    text = lexicon(entry("a", sense(domain="law")), entry("b", sense(domain="art"))).replace(
        "</Lexicon>", "</Lexicon>" + second
    )
    text = text.replace("</GlobalInformation>", feats(("domain", "law"), ("domain", "art")) + "</GlobalInformation>")
    output = tree(run(select, text, without_lemmas=["b"])[0])
    assert output.xpath("//GlobalInformation/feat[@att='domain']/@val") == ["law", "art"]


def test_dropping_definitions_keeps_the_examples_inside_them():
    definition = f"<Definition>{feats(gloss='water')}<Statement>{feats(example='a deep lake')}</Statement></Definition>"
    output = run(select, lexicon(entry("lago", f"<Sense>{definition}</Sense>")), drop="definition")[0]
    assert tree(output).xpath("//Sense//@val") == ["a deep lake"]
