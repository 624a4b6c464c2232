import pytest

from panacea_lmf.errors import DataError
from tests.merging.support import (
    behaviour,
    by_id,
    changes,
    defined,
    entry,
    frame,
    frames_by_verb,
    lemma_of,
    lexicon,
    merged,
    multiword,
    tag,
)


def test_only_colliding_ids_change():
    first = lexicon(entry("a", id="le_1"), entry("b", id="le_1_2"))
    second = lexicon(entry("c", id="le_1"), entry("d", id="le_1_2"), entry("e", id="le_9"), entry("a", id="le_7"))
    root, _ = merged(first, second)
    found = {lemma_of(element): own for own, element in by_id(root).items()}
    assert found == {"a": "le_1", "b": "le_1_2", "c": "le_1_2.2", "d": "le_1_2_2", "e": "le_9"}


def test_many_entries_of_one_shape_are_relinked():
    def verbs(stem, function):
        entries = [entry(f"{stem}{n}", behaviour("f g", id=f"sb{n}"), id=f"le{n}") for n in range(6)]
        return lexicon(*entries, frame("f", function), frame("g", "subj"))

    root, _ = merged(verbs("a", "obj"), verbs("b", "comp"))
    assert frames_by_verb(root) == [
        (f"{stem}{n}", own, "subj") for stem, own in (("a", "obj"), ("b", "comp")) for n in range(6)
    ]


def test_an_element_without_an_id_takes_that_of_its_match():
    second = lexicon(entry("x", id="x"), entry("y", id="y"), multiword("x y", "x", "y"))
    root, _ = merged(lexicon(entry("x"), entry("y")), second)
    assert [lemma_of(by_id(root)[own]) for own in root.xpath("//Component/@entry")] == ["x", "y"]


def test_empty_synsets_are_told_apart_by_their_members():
    def synonyms(*words):
        return lexicon(*[entry(word, tag("Sense", attrs={"synset": "s"})) for word in words], tag("Synset", id="s"))

    assert merged(synonyms("big", "large"), synonyms("fast", "quick"))[0].xpath("//@synset") == ["s", "s", "s_2", "s_2"]
    assert merged(synonyms("big", "large"), synonyms("large", "big"))[0].xpath("//@synset") == ["s", "s"]


def test_a_synset_gains_the_relations_of_its_match():
    def net(*relations):
        synsets = (
            tag("Synset", tag("Definition", text="dog"), *relations, id="a"),
            tag("Synset", label="animal", id="b"),
        )
        return lexicon(entry("x"), *synsets)

    root, _ = merged(net(), net(tag("SynsetRelation", attrs={"targets": "b"})))
    assert (len(root.findall(".//Synset")), root.xpath("//Synset[@id='a']/*/@targets")) == (2, ["b"])


def test_senses_that_point_at_each_other():
    def opposites(hot, cold, **more):
        def sense(text, own, other):
            return defined(text, tag("SenseRelation", attrs={"targets": other}), id=own, **more)

        axes = tag("SenseAxis", attrs={"senses": f"{hot} {cold}"})
        return lexicon(entry("hot", sense("warm", hot, cold)), entry("cold", sense("cool", cold, hot)), axes=axes)

    root, _ = merged(opposites("s1", "s2"), opposites("s2", "s1", register="plain"))
    assert [(lemma_of(one), lemma_of(by_id(root)[one.get("targets")])) for one in root.iter("SenseRelation")] == [
        ("hot", "cold"),
        ("cold", "hot"),
    ]
    assert root.xpath("SenseAxis/@senses") == ["s1 s2"]


def test_a_reference_follows_its_sense_when_that_becomes_a_rival():
    def scored(score):
        return lexicon(entry("x", tag("Sense", id="s", hum=score)), axes=tag("SenseAxis", attrs={"senses": "s"}))

    assert merged(scored(0.1), scored(0.9))[0].xpath("SenseAxis/@senses") == ["s s_2"]
    assert merged(scored(0.1), scored(0.9), on_conflict="mean")[0].xpath("SenseAxis/@senses") == ["s"]


def test_diff_sees_a_reference_that_moved():
    def related(target):
        return lexicon(
            entry("x", tag("RelatedForm", attrs={"targets": target})), entry("y", id="y"), entry("z", id="z")
        )

    assert [change.action for change in changes(related("y"), related("z"))] == ["removed", "added"]


@pytest.mark.parametrize(
    ("frames", "fault"), [([], "names no id"), ([frame("f", "subj"), frame("f", "obj")], "is ambiguous: lines")]
)
def test_an_unsafe_reference_is_refused(frames, fault):
    text = lexicon(entry("x", behaviour("f")), *frames)
    with pytest.raises(DataError, match=f"{fault}.*panacea-lmf fix") as caught:
        merged(lexicon(entry("x")), text)
    assert caught.value.path == "b.xml"
    assert "<SyntacticBehaviour" in text.splitlines()[caught.value.line - 1]


def test_a_repeated_id_that_nothing_points_at_is_made_unique():
    text = lexicon(entry("x", tag("Sense", id="a"), id="a"), entry("y", id="a"))
    root, _ = merged(text, text.replace('"y"', '"z"'))
    assert len(by_id(root)) == 4


def test_a_remedy_names_fix_only_where_that_mends_it():
    def remedy(**features):
        listing = tag("ListOfComponents", tag("Component", attrs={"entry": "gone"}, **features))
        with pytest.raises(DataError) as caught:
            merged(lexicon(entry("x")), lexicon(entry("x y", listing)))
        return caught.value.remedy

    assert remedy(lemma="x") == "Repair the file with `panacea-lmf fix`."
    assert "by hand" in remedy()


def test_a_reference_out_of_a_file_is_not_caught_by_another():
    part = lexicon(entry("x", tag("Sense", attrs={"synset": "s"})))
    root, report = merged(lexicon(entry("y", id="s")), part, check=False)
    assert (root.xpath("//@synset"), "s" in by_id(root)) == (["s"], False)
    assert "outside it stay" in report.notices[0]
    assert changes(part, part) == ()
    assert "a.xml has 's'" in report.notices[1]
