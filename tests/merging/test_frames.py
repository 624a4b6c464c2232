import pytest

from tests.merging.support import (
    argument,
    behaviour,
    by_id,
    described,
    entry,
    frame,
    frames_by_verb,
    lemmas,
    lexicon,
    merged,
    multiword,
    tag,
    values,
)


def verb_with(*frames):
    ids = [text.split('"')[1] for text in frames]
    return lexicon(entry("dare", *map(behaviour, ids)), *frames)


def objects(*details):
    return verb_with(*[frame(f"f{number}", argument("obj", **own)) for number, own in enumerate(details)])


def test_frames_match_by_structure_not_by_id_or_label():
    first = verb_with(frame("scf_1", "subj", "obj", **{"scf-type": "A"}), frame("scf_2", "subj", **{"scf-type": "B"}))
    second = verb_with(
        frame("scf_1", "subj", "comp", **{"scf-type": "A"}), frame("scf_2", "obj", "subj", **{"scf-type": "C"})
    )
    root, report = merged(first, second)
    assert frames_by_verb(root) == [("dare", "obj subj"), ("dare", "subj"), ("dare", "comp subj")]
    assert values(by_id(root)["scf_1"], "scf-type") == ["A", "C"]
    assert (report.frames, report.matched_frames, report.conflicts) == (3, 1, ())


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        ({"realization": "NP"}, {"realization": None, "realisation": "np"}, 1),
        ({"realization": "np"}, {"realization": "pp"}, 2),
        ({"prep": "a"}, {"prep": "de"}, 2),
        ({"prep": "a"}, {}, 2),
        ({"type+cl_type": "fin"}, {"type+cl_type": "inf"}, 2),
        ({"pp_object": "np"}, {"pp_object": "cp"}, 2),
        ({"position": 1}, {}, 1),
        ({"position": 1}, {"position": 2}, 2),
        ({"optionality": "yes"}, {"optionality": "no"}, 2),
        ({"label": "x"}, {"label": "y"}, 1),
    ],
)
def test_what_makes_two_frames(first, second, count):
    root, report = merged(objects(first), objects(second))
    assert len(described(root, "SubcategorizationFrame")) == len(frames_by_verb(root)) == count
    assert not report.conflicts and not report.ambiguities


def test_unifying_keeps_the_details_of_both():
    root, _ = merged(objects({"position": 1}), objects({"optionality": "no"}), objects({}))
    assert described(root, "SyntacticArgument") == [
        {"function": "obj", "realization": "np", "position": "1", "optionality": "no"}
    ]


def test_details_go_to_the_argument_that_they_fit():
    first = verb_with(frame("f", argument("obj", position=1, optionality="yes"), argument("obj", position=2)))
    second = verb_with(frame("f", argument("obj", optionality="no"), argument("obj")))
    found = described(merged(first, second)[0], "SyntacticArgument")
    assert [(one["position"], one["optionality"]) for one in found] == [("1", "yes"), ("2", "no")]


def test_arguments_that_could_pair_in_two_ways_do_not_unify():
    first = verb_with(frame("f", argument("obj", position=1), argument("obj", position=2)))
    second = verb_with(frame("f", argument("obj", optionality="no"), argument("obj", optionality="yes")))
    assert merged(first, second)[1].frames == 2


@pytest.mark.parametrize(
    "files", [[[{"position": 1}, {"position": 2}], [{}]], [[{"position": 1}], [{}], [{"position": 2}]]]
)
def test_a_frame_that_could_unify_with_several_stays_apart(files):
    root, report = merged(*[objects(*details) for details in files])
    assert sorted(one.get("position", "") for one in described(root, "SyntacticArgument")) == ["", "1", "2"]
    assert [len(ambiguity.places) for ambiguity in report.ambiguities] == [3]


def test_an_equal_frame_wins_over_one_that_only_unifies():
    assert merged(objects({"position": 1}, {}), objects({"position": 1}))[1].frames == 2


def test_frames_without_arguments_go_by_their_labels():
    def labelled(*labels):
        return verb_with(*[frame(f"f{number}", **{"scf-type": label}) for number, label in enumerate(labels)])

    root, _ = merged(labelled("np", "pp"), labelled("pp", "cp"))
    assert [values(one, "scf-type") for one in root.iter("SubcategorizationFrame")] == [["np"], ["pp"], ["cp"]]


def test_frames_inherit_from_what_they_did():
    def heir(parent):
        return verb_with(frame("child", "obj", attrs={"inherit": "parent"}), frame("parent", parent))

    assert merged(heir("subj"), heir("subj"))[1].frames == 2
    root, _ = merged(heir("subj"), heir("comp"))
    parents = [by_id(root)[own].xpath("*/feat[@att='function']/@val") for own in root.xpath("//@inherit")]
    assert parents == [["subj"], ["comp"]]


def test_copies_of_a_frame_mean_the_same():
    first = lexicon(entry("a", behaviour("f1")), entry("b", behaviour("f2")), frame("f1", "obj"), frame("f2", "obj"))
    second = lexicon(entry("a", behaviour("g")), entry("b", behaviour("g")), frame("g", "obj"))
    assert frames_by_verb(merged(first, second)[0]) == [("a", "obj"), ("b", "obj")]


def test_intersection_keeps_the_frames_that_every_input_gives_a_verb():
    frames = frame("s", "subj"), frame("o", "obj"), frame("c", "comp")
    first = lexicon(entry("a", behaviour("s o"), behaviour("c")), entry("b", behaviour("o")), entry("c"), *frames)
    second = lexicon(entry("a", behaviour("s", domain="sport")), entry("b", behaviour("c")), *frames)
    root, report = merged(first, second, mode="intersection")
    assert frames_by_verb(root) == [("a", "subj"), ("a", "subj")]
    assert (lemmas(root), report.frames, report.dropped_entries) == (["a", "b"], 1, 1)


def test_intersection_keeps_what_is_referred_to_and_drops_broken_axes():
    related = entry("a", tag("RelatedForm", attrs={"targets": "m"}), tag("Sense", id="s1", attrs={"synset": "syn"}))
    items = (
        related,
        multiword("x y", "x", "y", id="m"),
        entry("x", id="x"),
        entry("y", id="y"),
        entry("z", tag("Sense", id="s2")),
    )
    axes = tag("SenseAxis", id="whole", attrs={"senses": "s1"}) + tag("SenseAxis", attrs={"senses": "s1 s2"})
    root, _ = merged(lexicon(*items, tag("Synset", id="syn"), axes=axes), lexicon(entry("a")), mode="intersection")
    assert lemmas(root) == ["a", "x y", "x", "y"]
    assert [one.get("id") for one in root.iter("Synset", "SenseAxis")] == ["syn", "whole"]
