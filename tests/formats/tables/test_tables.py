import csv
import io
import random
import unicodedata

import pytest
from hypothesis import given, strategies as st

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
    UsageError,
    Verb,
    convert,
    validate,
)
from tests.conftest import ROOT, SAMPLES
from tests.lexica import awkward_text, behaviour, entry, feats, frame, lexicon, run, sense, stream, values

ITALIAN = {"languageID": "it"}
CLEAN = "lemma\tpartOfSpeech\tdomain\tevent\thum\ncittà\tnoun\tlabour\t-0.25\t0.5\nnull\tnoun\tlabour\t1\t-1\n"


def rows(text, delimiter="\t"):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"), newline=""), delimiter=delimiter))


def imported(table, **options):
    return run(convert, table, to="xml", metadata=ITALIAN, **options)[0]


def sorted_features(record):
    """Columns, not rows, decide the order of features."""
    fields = {name: value for name, value in vars(record).items() if name not in ("_origin", "id", "entry", "rank")}
    nested = {
        name: [sorted_features(part) for part in value]
        for name, value in fields.items()
        if name in ("behaviours", "frames", "arguments", "components", "senses")
    }
    return fields | nested | {"features": sorted(record.features, key=lambda pair: pair[0])}


words = awkward_text.filter(str.strip)
names = st.sampled_from(
    ["note", "note", "id", "Domain", "entry.x", "a#2", "arg1.x", " x", "=x", "scf-type2", "languageID"]
)
features = st.lists(st.tuples(names, awkward_text.map("x{}".format)), max_size=3)
arguments = st.builds(
    Argument, words, st.none() | words, st.none() | st.integers(0, 3), st.none() | st.booleans(), features
)
frames = st.builds(Frame, st.lists(arguments, max_size=2), words, st.just(()), features)
behaviours = st.builds(Behaviour, st.lists(frames, max_size=1), st.floats(0, 1), st.none() | words, words, features)
senses = st.builds(Sense, st.fixed_dictionaries({"hum": st.floats(-1, 1)}), words, features)
parts = st.builds(Component, words.map("c{}".format), words, st.none() | words, features=features)
KINDS = [
    (
        SubCatWriter,
        SubCatReader,
        st.builds(Verb, words, st.lists(behaviours, min_size=1, max_size=3), features=features),
    ),
    (
        LexicalClassesWriter,
        LexicalClassesReader,
        st.builds(Noun, words, st.lists(senses, min_size=1, max_size=2), features=features),
    ),
    (
        MultiwordWriter,
        MultiwordReader,
        st.builds(Multiword, words, st.lists(parts, min_size=2, max_size=3), features=features),
    ),
]


@pytest.mark.parametrize(("writer", "reader", "record"), KINDS, ids=["subcat", "classes", "multiword"])
@given(data=st.data(), options=st.sampled_from([{"to": "tsv"}, {"to": "csv"}, {"to": "tsv", "spreadsheet_safe": True}]))
def test_awkward_text_goes_there_and_back(writer, reader, record, data, options):
    written = io.BytesIO()
    with writer(written, ITALIAN) as lexicon_writer:
        lexicon_writer.write_all(data.draw(st.lists(record, min_size=1, max_size=3)))
    back = run(convert, run(convert, written.getvalue(), **options)[0], to="xml")[0]
    assert validate(stream(back)).valid
    assert [*map(sorted_features, reader(stream(back)))] == [*map(sorted_features, reader(stream(written.getvalue())))]


@given(words)
def test_other_programs_read_tsv_exactly(lemma):
    [row] = rows(run(convert, lexicon(entry(lemma)), to="tsv")[0])
    assert row["lemma"] == lemma


def test_the_subcat_table():
    table = rows(run(convert, (SAMPLES / "subcat-it.xml").read_bytes(), to="tsv")[0])
    assert list(table[0])[:6] == ["lemma", "partOfSpeech", "scf-type", "freq", "aux", "domain"]
    assert len(table) == 11
    assert [table[0][name] for name in ("lemma", "scf-type", "freq", "arg2.function")] == [
        "assumere",
        "@obj",
        "0.81",
        "obj",
    ]


def test_entries_and_forms_have_every_feature():
    form = f"<WordForm>{feats(writtenForm='case', number='pl')}</WordForm>"
    text = lexicon(entry("casa", form, pos="s", gender="f").replace("</Lemma>", feats(stress=1) + "</Lemma>"))
    shared = {"lemma": "casa", "partOfSpeech": "s", "id": "", "languageID": "it"}
    assert rows(run(convert, text, to="tsv")[0]) == [shared | {"gender": "f", "stress": "1"}]
    assert rows(run(convert, text, to="tsv", table="forms")[0]) == [
        shared | {"writtenForm": "case", "number": "pl", "entry.gender": "f", "lemma.stress": "1"}
    ]


def test_csv_guards_text_and_leaves_scores():
    text = lexicon(*(entry(lemma, sense(hum=-0.5, note="@x")) for lemma in ("-ismo", "=1+1", "-1", "+a")))
    output = run(convert, text, to="csv")[0]
    assert output.startswith("\ufeff")
    assert [(row["lemma"], row["hum"], row["note"]) for row in rows(output, ",")] == [
        (lemma, "-0.5", "'@x") for lemma in ("'-ismo", "'=1+1", "'-1", "'+a")
    ]


def test_what_a_table_cannot_hold_is_said():
    text = lexicon(
        entry("a", "<WordForm/>" + behaviour("f g", note="")),
        entry("b"),
        frame("f"),
        frame("g"),
        frame("h"),
        "<Synset/>",
    )
    held, shared = run(convert, text, to="tsv")[1].notices
    for loss in ("metadata", "1 other entry", "1 unused frame", "empty values", "WordForm", "1 Synset"):
        assert loss in held
    assert "1 behaviour with several frames" in shared


def test_a_multilevel_lexicon_needs_a_choice():
    with pytest.raises(UsageError, match=r"--table subcat\|multiword\|classes"):
        run(convert, (SAMPLES / "multilevel-it.xml").read_bytes(), to="tsv")


@pytest.mark.parametrize(
    "table",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\t", ","),
        CLEAN.replace("\t", " , "),
        CLEAN.replace("\t", ";").replace(".", ","),
        CLEAN.replace(".", ","),
        CLEAN.replace("lemma\tpartOfSpeech\tdomain\tevent", " Lemma\tPart of Speech \tDOMAIN\tEvent"),
        "Noun classes, by lemma\t\t\n\n" + CLEAN.replace("\nnull", "\n\t\t\t\t\n\nnull"),
        "sep=;\n" + CLEAN.replace("\t", ";").replace("\n", ";;\n"),
        '"' + CLEAN.upper()[:5] + CLEAN[5:].replace("\t", ' ","').replace("\n", '"\n"')[:-1],
        unicodedata.normalize("NFD", CLEAN).rstrip("\n"),
    ],
)
def test_tables_as_people_save_them(table):
    assert imported(table) == imported(CLEAN)


def test_a_short_row_is_pointed_out():
    result = run(convert, CLEAN + "Source: our classifier\n", to="xml", metadata=ITALIAN)[1]
    assert "fewer cells than the header were read all the same: 4" in result.notices[1]


def test_lemmas_stay_as_they_are():
    lemmas = ["null", "NA", "true", "007", "1,5", "1e3"]
    assert values(imported("lemma\thum\n" + "".join(f"{lemma}\tYes\n" for lemma in lemmas)), "writtenForm") == lemmas


def test_rows_of_one_entry_may_stand_apart_and_homographs_stay_apart():
    table = "lemma,scf-type,id\na,@1,x\nb,@1,x\na,@2,y\na,@3,x\nb,@2,\n"
    found = [
        (verb.lemma, [b.frames[0].label for b in verb.behaviours]) for verb in SubCatReader(stream(imported(table)))
    ]
    assert found == [("a", ["@1", "@3"]), ("b", ["@1", "@2"]), ("a", ["@2"])]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("lemma,hum\na,0.5\nb,1.5\n", r":3: row 3, column 2 \(hum\): '1.5' is no score"),
        ("lemma,hum\na,0.5\nb,yes\n", r":3: .*label"),
        ("lemma,hum\n,0.5\n", r"row 2, column 1 \(lemma\): the lemma is empty"),
        ("lemma,hum\na,0,5\n", r"row 2, column 3: '5' is in a column that has no header"),
        ("lemma,hum,HUM\na,1,1\n", "same name as column 2"),
        ('lemma,hum\n"a,1\n', "the quote that opens cell 1"),
        ("lemma,hum\na\x01,1\n", r"row 2, column 1 \(lemma\): XML cannot hold"),
        (
            "lemma;scf-type;freq\na;@x;1.234\n",
            r"column 3 \(freq\): '1.234' may be a fraction, or a number in the thousands",
        ),
        ("lemma\tscf-type\tfreq\na\t@x\t1,234\n", "may be a fraction"),
        ("lemma,scf-type,freq\na,@x,25%\n", "'25%' is not a number"),
        ("lemma,scf-type,entry.g\na,@x,f\na,@y,m\n", "'m' here, and 'f' above"),
        ("lemma,component1.lemma\na b,a\n", ":2: in 'a b', this multiword has 1 component"),
        ("lemma,hum,languageID\na,1,it\nb,1,es\nc,1,\n", "the language is empty"),
        (
            "lemma,component1.lemma,component2.pos\na b,a,s\n",
            r"column 3 \(component2.pos\): this component has no lemma",
        ),
        ("lemma,hum\n", "no rows below its header"),
        ("", "the file is empty"),
        ("Wort,hum\na,1\n", "'lemma' column"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named(table, message):
    with pytest.raises(DataError, match=message):
        imported(table)


def test_a_table_without_a_language_is_refused(cli, tmp_path):
    (tmp_path / "a.tsv").write_text(CLEAN, encoding="utf-8")
    outcome = cli("convert", tmp_path / "a.tsv", "-o", tmp_path / "a.xml")
    assert (outcome.code, (tmp_path / "a.xml").exists()) == (1, False)
    assert "--set languageID=" in outcome.err


def test_damaged_tables_give_a_valid_lexicon_or_our_own_error():
    bases = [path.read_bytes() for path in sorted((ROOT / "tests" / "stored").glob("*.csv"))]
    pieces = [b'"', b",", b";", b"\n", b"\r", b"\x00", b"\xff", b"#9", b"arg1.", b"entry.", b"-", b"1e999", b""]
    converted = 0
    for seed in range(600):
        rng = random.Random(seed)
        data = rng.choice(bases)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data = data[:at] + rng.choice(pieces) + data[at + rng.choice([0, 1, 9]) :]
        try:
            output = imported(data)
        except DataError as error:
            assert error.remedy
        else:
            converted += 1
            assert validate(stream(output)).valid, seed
    assert converted > 50
