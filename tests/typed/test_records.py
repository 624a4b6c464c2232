import copy
import io
from dataclasses import replace

import pytest

from panacea_lmf import (
    Argument,
    Behaviour,
    Component,
    DataError,
    Frame,
    LexicalClassesReader,
    LexicalClassesWriter,
    Multiword,
    MultiwordReader,
    MultiwordWriter,
    Noun,
    Sense,
    SubCatReader,
    SubCatWriter,
    Verb,
    Word,
    stats,
    validate,
)
from tests.conftest import SAMPLES
from tests.lexica import (
    OUR_DTD,
    behaviour,
    components,
    entry,
    feats,
    frame,
    lexicon,
    sense,
    stream,
    tree,
    values,
)

ITALIAN = {"languageID": "it"}
TRANSITIVE = Frame([Argument("subj", "NP", 0, True), Argument("obj", "NP", 1, False)], "@obj")


def written(writer, records, metadata=ITALIAN):
    output = io.BytesIO()
    with writer(output, metadata=metadata) as open_writer:
        open_writer.write_all(records)
    assert OUR_DTD.validate(tree(output.getvalue()))
    assert validate(stream(output.getvalue())).valid
    return output.getvalue()


def test_frames_are_resolved_and_numbers_are_numbers():
    reader = SubCatReader(SAMPLES / "subcat-es.xml")
    first = list(reader)[1].behaviours[0]
    assert (first.freq, first.domain, reader.metadata.get("languageName")) == (0.52, "environment", "Spanish")
    assert first.frames[0].arguments == (
        Argument("subj", "np", 0, True),
        Argument("comp", "pp", 1, None, {"prep": "a", "pp_object": "cp", "pp_object+type": "inf"}),
    )


@pytest.mark.parametrize(
    ("name", "reader", "writer"),
    [("subcat-it", SubCatReader, SubCatWriter), ("classes-filtered", LexicalClassesReader, LexicalClassesWriter)],
)
def test_a_copy_is_the_same_file(name, reader, writer):
    original = (SAMPLES / f"{name}.xml").read_bytes()
    source = reader(stream(original))
    assert written(writer, source, source.metadata) == original


def test_records_need_no_ids_and_share_their_frames():
    verbs = [
        Verb(lemma, [Behaviour([replace(TRANSITIVE)], 0.5, features={"note": ["a", "b"]})]) for lemma in ("a&", "b")
    ]
    output = written(SubCatWriter, verbs)
    assert len(tree(output).xpath("//SubcategorizationFrame")) == 1
    assert values(output, "size") == ["2"]
    back = list(SubCatReader(stream(output)))
    assert [(verb.lemma, verb.behaviours[0].frames) for verb in back] == [("a&", [TRANSITIVE]), ("b", [TRANSITIVE])]
    assert back[0].behaviours[0].features.get_all("note") == ["a", "b"]


def test_what_a_record_does_not_model_comes_along():
    body = '<WordForm/><Sense id="s" synset="set"/>' + behaviour(freq="0.30").replace(
        "<SyntacticBehaviour", '<SyntacticBehaviour senses="s"'
    )
    items = [
        entry("a", body, id="e", pos="v"),
        entry("b", behaviour("g")),
        frame("f", inherit="h"),
        frame("g"),
        frame("h"),
    ]
    reader = SubCatReader(stream(lexicon(*items, '<Synset id="set"/><Synset id="unused"/>')))
    verb = copy.deepcopy(next(iter(reader)))
    verb.lemma = "renamed"
    output = tree(written(SubCatWriter, [verb], reader.metadata))
    assert output.xpath("//@id") == ["e", "s", "h", "f", "set"]
    assert output.xpath("//LexicalEntry//@val") == ["v", "renamed", "0.30"]
    assert output.xpath("//WordForm") and output.xpath("//@senses") == ["s"]


def test_records_of_two_files_keep_their_own_frames():
    readers = [SubCatReader(SAMPLES / name) for name in ("subcat-it.xml", "subcat-it-environment.xml")]
    verbs = [verb for reader in readers for verb in reader]
    output = written(SubCatWriter, verbs)
    assert list(SubCatReader(stream(output))) == verbs
    assert len(tree(output).xpath("//SubcategorizationFrame")) == 7


def test_components_may_point_forward_or_dangle():
    parts = components(("b", {"rank": 1}), ("gone", {"rank": 0, "lemma": "a", "pos": "s"}))
    text = lexicon(
        f"<LexicalEntry>{feats(writtenform='a b', logLikelihood='1E-3')}<Lemma/>{parts}</LexicalEntry>",
        entry("b", id="b", absoluteFrequency=7),
    )
    [multiword] = MultiwordReader(stream(text))
    assert (multiword.lemma, multiword.log_likelihood) == ("a b", 0.001)
    assert [(part.lemma, part.entry and part.entry.absolute_frequency) for part in multiword.components] == [
        ("a", None),
        ("b", 7),
    ]
    output = written(MultiwordWriter, [multiword])
    assert sorted((word.lemma, word.absolute_frequency) for word in MultiwordReader(stream(output)).words()) == [
        ("a", None),
        ("b", 7),
    ]


def test_single_words_are_made_once_whenever_they_come():
    def multiword(*lemmas):
        return Multiword(" ".join(lemmas), [Component(lemma, "s") for lemma in lemmas])

    known = Multiword("c d", [Component("c", "s"), Component("d", "s", entry=Word("d", "s", 4))])
    output = written(
        MultiwordWriter, [Word("a", "s", 1), multiword("a", "b"), multiword("b", "c"), Word("b", "s", 2), known]
    )
    reader = MultiwordReader(stream(output))
    assert {word.lemma: word.absolute_frequency for word in reader.words()} == {"a": 1, "b": 2, "c": None, "d": 4}
    assert (values(output, "MWEPattern"), values(output, "size")) == (["s+s"] * 3, ["7"])


@pytest.mark.parametrize(
    ("reader", "writer", "lemmas"),
    [
        (SubCatReader, SubCatWriter, ["assumere", "informare", "luogo di lavoro"]),
        (MultiwordReader, MultiwordWriter, ["luogo di lavoro"]),
        (LexicalClassesReader, LexicalClassesWriter, ["datore", "luogo", "lavoro", "luogo di lavoro"]),
    ],
)
def test_each_reader_takes_its_level_of_a_multilevel_lexicon(reader, writer, lemmas):
    source = reader(SAMPLES / "multilevel-it.xml")
    assert [record.lemma for record in source] == lemmas
    output = written(writer, source, source.metadata)
    assert validate(stream(output)).kinds == ["subcat", "multiword", "classes"]
    assert list(reader(stream(output)))[: len(lemmas)] == list(source)


def test_classes_are_told_from_other_features():
    [noun] = LexicalClassesReader(stream(lexicon(entry("a", sense(artifact="-0.80", gloss="x", domain="d")))))
    assert noun.senses == [Sense({"artifact": -0.8}, "d", (("gloss", "x"),))]


@pytest.mark.parametrize(
    ("writer", "records", "cause"),
    [
        (SubCatWriter, [], "at least one entry"),
        (SubCatWriter, [Verb(" ")], "no lemma"),
        (SubCatWriter, [Verb("a\x00")], "U\\+0000"),
        (SubCatWriter, [Verb("a", [Behaviour([TRANSITIVE], float("nan"))])], "in 'a', freq is 'nan'"),
        (SubCatWriter, [Verb("a", [Behaviour([Frame([Argument(position=1)])])])], "neither function nor realization"),
        (MultiwordWriter, [Multiword("a", [Component("b")])], "1 component"),
        (LexicalClassesWriter, [Noun("a", [Sense({"odd": 1.5})])], "odd is 1.5"),
        (LexicalClassesWriter, [Noun("a", [Sense({"hum": 0.5, "loc": "yes"})])], "label"),
    ],
)
def test_a_writer_never_finishes_an_invalid_file(tmp_path, writer, records, cause):
    (tmp_path / "out.xml").write_text("earlier")
    with pytest.raises(DataError, match=cause), writer(tmp_path / "out.xml", ITALIAN) as open_writer:
        open_writer.write_all(records)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_missing_metadata_is_refused_at_once(tmp_path):
    with pytest.raises(DataError, match="lacks languageID"):
        SubCatWriter(tmp_path / "out.xml")


def test_a_writer_can_write_json_and_gzip(tmp_path):
    for name in ("out.json", "out.xml.gz"):
        with SubCatWriter(tmp_path / name, {"languageName": "Spanish"}) as writer:
            writer.write(Verb("ir", [Behaviour([TRANSITIVE])]))
        assert SubCatReader(tmp_path / name).metadata.get("languageID") == "es"
    assert (tmp_path / "out.json").read_text().startswith("{")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lexicon(entry(body=behaviour("gone"))), ":23: .*'gone', but no SubcategorizationFrame"),
        (lexicon(entry(body=behaviour()), frame(), frame()), "ambiguous"),
        (lexicon(entry(body=behaviour(freq="many")), frame()), ":24: freq is 'many', not a number"),
        (lexicon(entry(body=behaviour()), frame(inherit="f")), "inherits from itself"),
    ],
)
def test_a_reader_names_what_it_cannot_type(text, cause):
    with pytest.raises(DataError, match=cause):
        list(SubCatReader(stream(text)))


def test_stats():
    result = stats(SAMPLES / "multilevel-it.xml")
    assert (result.counts["entries"], result.parts_of_speech) == (7, {"s": 4, "v": 2, "e": 1})
    assert (next(iter(result.frames.items())), result.patterns) == (("@obj", 2), {"s+e+s": 1})
    assert result.classes["loc"].mean == pytest.approx((-0.77 + 0.94 + 0.08 + 0.9) / 4)
    assert [place for place, count in enumerate(result.classes["loc"].histogram) for _ in range(count)] == [
        2,
        10,
        19,
        19,
    ]
    assert stats(SAMPLES / "classes-filtered.xml").classes["loc"].labels == {"yes": 3, "no": 4, "unknown": 1}
