import json
import os
import random

import jsonschema
import pytest
from hypothesis import given, strategies as st
from lxml import etree

from panacea_lmf import DataError, convert, validate
from panacea_lmf.files import source, spool
from panacea_lmf.files.schemas import schema_path
from tests.conftest import SAMPLES
from tests.lexica import (
    awkward_text,
    behaviour,
    content,
    entry,
    feats,
    frame,
    lexicon,
    run,
    sense,
    stream,
    unpacked,
    values,
)
from tests.lmf.test_reading import ODD

SCHEMA = jsonschema.Draft202012Validator(json.loads(schema_path("lexicon.schema.json").read_text(encoding="utf-8")))


def as_json(text):
    return json.loads(run(convert, text, to="json")[0])


def as_xml(document, **options):
    return run(convert, json.dumps(document, **options), to="xml")[0]


def test_features_are_by_name_and_children_by_kind():
    document = as_json(lexicon(entry("casa", sense(gloss="house") + sense(), id="e", partOfSpeech="s")))
    assert (document["format"], document["formatVersion"]) == ("panacea-lmf", 1)
    assert document["LexicalResource"]["Lexicon"][0]["LexicalEntry"] == [
        {
            "id": "e",
            "feat": {"partOfSpeech": "s"},
            "Lemma": {"feat": {"writtenForm": "casa"}},
            "Sense": [{"feat": {"gloss": "house"}}, {}],
        }
    ]


names = st.sampled_from(
    ["LexicalEntry", "Lemma", "Sense", "feat", "Lexicon", "GlobalInformation", "id", "odd", "format"]
)


def built(tag, attributes, children):
    node = etree.Element(tag, attributes)
    for child in children:
        if not isinstance(child, str):
            node.append(child)
        elif len(node):
            node[-1].tail = child
        else:
            node.text = child
    return node


leaves = st.one_of(
    st.builds(
        lambda name, value: etree.Element("feat", att=name, val=value),
        st.sampled_from(["a", "b", ""]) | awkward_text,
        awkward_text,
    ),
    st.builds(etree.Comment, st.text("a <&é", max_size=3)),
    awkward_text,
)
attributes = st.dictionaries(names | st.sampled_from(["att", "val"]), awkward_text, max_size=2)
trees = st.recursive(
    leaves, lambda inner: st.builds(built, names, attributes, st.lists(inner, max_size=5)), max_leaves=25
)


@given(st.builds(built, st.sampled_from(["LexicalResource", "Lexicon"]), attributes, st.lists(trees, max_size=5)))
def test_any_tree_goes_there_and_back_whatever_the_order_of_keys(root):
    text = etree.tostring(root, encoding="unicode")
    document = as_json(text)
    SCHEMA.validate(document)
    assert content(as_xml(document)) == content(text)
    assert sorted(values(as_xml(document, sort_keys=True, indent=1), "a")) == sorted(values(text, "a"))


def test_reference_lexica_go_there_and_back(reference):
    folder = reference / "lmf"
    rows = [line.split("\t") for line in (folder / "verdicts.tsv").read_text().splitlines()[1:]]
    paths = [folder / row[0] for row in rows if row[1] != "not-well-formed"]
    assert len(paths) == 23
    room = 1 << 30 if "PANACEA_LMF_SEEDS" in os.environ else 1 << 19
    for path in [*paths, *(folder / "other-dialects").iterdir()]:
        data = unpacked(path)
        if len(data) > room:  # its first entries and its last
            first, last = data.index(b"</LexicalEntry>", room // 2), data.rindex(b"</LexicalEntry>")
            data = data[:first] + data[data.index(b"</LexicalEntry>", min(last, len(data) - room // 2)) :]
        text = run(convert, data, to="json")[0]
        assert content(run(convert, text, to="xml")[0]) == content(data), path.name


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.xml")), ids=lambda path: path.name)
def test_json_gets_the_findings_of_its_xml(path, monkeypatch):
    monkeypatch.setattr(source, "BLOCK_SIZE", 64)
    monkeypatch.setattr(spool, "_BATCH", 2)
    text = run(convert, path.read_bytes(), to="json")[0]
    SCHEMA.validate(json.loads(text))
    assert sorted(f.code for f in validate(stream(text)).findings) == sorted(f.code for f in validate(path).findings)
    assert content(run(convert, text, to="xml")[0]) == content(path.read_bytes())


def test_edits_survive_a_layout():
    document = as_json(lexicon(entry("a", "<!--note-->" + behaviour()), "<!--next-->", entry("b"), frame()))
    entries = document["LexicalResource"]["Lexicon"][0]["LexicalEntry"]
    entries[0] |= {"feat": {"freq": 0.5}, "Sense": [{}]}
    entries.append({"Lemma": {"feat": {"writtenForm": "c"}}})
    text = as_xml(document)
    assert (values(text, "writtenForm"), values(text, "freq")) == (["a", "b", "c"], ["0.5"])
    assert validate(stream(text)).valid


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"formatVersion": 1', '"formatVersion": 2', "format version 2"),
        ('"casa"', "null", 'the value of "writtenForm" must be text'),
        ('"casa"', '"\\u0001"', "U\\+0001"),
        ('"Lemma"', '"a b"', "cannot be the name"),
        ('"Lemma"', '"#layout":[{"comment":"--><x/>"}],"Lemma"', "XML cannot hold the comment"),
        ('"Lemma"', '"Lemma":{},"Lemma"', "appears twice"),
    ],
)
def test_bad_json_is_refused_with_its_cause(old, new, cause):
    text = run(convert, lexicon(), to="json")[0].replace(old, new)
    with pytest.raises(DataError, match=cause):
        run(convert, text, to="xml")


def test_damaged_json_gives_xml_or_our_own_error():
    base, converted = run(convert, ODD.replace("xmlns:", "").replace("x:", ""), to="json")[0], 0
    pieces = [
        "null",
        "[]",
        "{}",
        "1",
        "true",
        '"x"',
        '[{"feat":[]}]',
        '{"feat":{"a":[{}]}}',
        '"\\ud800"',
        '[{"element":[]}]',
    ]
    for seed in range(600):
        rng, document = random.Random(seed), json.loads(base)
        node = document
        while (key := rng.choice(list(node) if isinstance(node, dict) else range(len(node)))) is not None:
            if not isinstance(node[key], dict | list) or not node[key] or rng.random() < 0.15:
                node[key] = json.loads(rng.choice(pieces))
                break
            node = node[key]
        text = json.dumps(document) if seed % 5 else base[: rng.randrange(1, len(base))]
        try:
            output = run(convert, text, to="xml")[0]
        except DataError as error:
            assert error.line
        else:
            converted += 1
            assert content(output)
    assert converted > 20


def records(text):
    return [json.loads(line) for line in run(convert, text, to="jsonl")[0].split("\n")[:-1]]


def test_json_lines_are_self_contained():
    *_, record = records((SAMPLES / "multilevel-it.xml").read_bytes())
    assert (record["lemma"], record["languageID"], record["absoluteFrequency"]) == ("luogo di lavoro", "it", 1876)
    assert [part["lemma"] for part in record["components"]] == ["luogo", "di", "lavoro"]
    assert record["senses"] == [{"domain": "labour", "classes": {"event": -0.69, "hum": -0.75, "loc": 0.9}}]
    [argument] = record["behaviours"][0]["frames"][0]["arguments"]
    assert argument == {"position": 1, "optionality": "yes", "function": "comp", "realization": "PP_di"}


def test_json_lines_keep_repeats_and_features_with_awkward_names():
    [record] = records(
        lexicon(entry("007", feats(("note", "a"), ("note", "b"), ("lemma", "x"), ("senses", "2"), ("id", "9"))))
    )
    assert record == {
        "lemma": "007",
        "partOfSpeech": None,
        "languageID": "it",
        "note": ["a", "b"],
        "feat.lemma": "x",
        "feat.senses": "2",
        "feat.id": "9",
    }
