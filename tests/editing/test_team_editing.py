"""Several people edit copies of one export, and the lexicon changes in between."""

import copy
import io

import openpyxl
import pandas as pd
import pytest
from lxml import etree

from panacea_lmf import DataError, apply, convert
from tests.conftest import SAMPLES
from tests.editing.sheets import as_file, entry, exported, feats, filled, lexicon


def use(frame, **features):
    return f'<SyntacticBehaviour subcategorizationFrames="{frame}">{feats(**features)}</SyntacticBehaviour>'


def frame(own_id, function):
    argument = f'<SyntacticArgument id="a{own_id}">{feats(function=function)}</SyntacticArgument>'
    return f'<SubcategorizationFrame id="{own_id}">{feats(**{"scf-type": own_id})}{argument}</SubcategorizationFrame>'


def definition(text, **features):
    return f"<Definition>{feats(text=text, **features)}</Definition>"


def edited(rows, number, **cells):
    rows = copy.deepcopy(rows)
    rows[number].update(cells)
    return rows


def put(path, *tables, **options):
    """Apply the tables together, in place."""
    return apply(path, [as_file(rows) for rows in tables], path, **options)


def xpath(path, query):
    return etree.parse(str(path)).xpath(query)


@pytest.fixture(params=["with ids", "without ids"])
def verbs(request, tmp_path):
    def verb(lemma, *uses):
        return entry(lemma, *uses, own_id=lemma if request.param == "with ids" else None)

    hire, pay = (
        verb("hire", use("f", freq=0.6), use("g", freq=0.4)),
        verb("pay", use("f", freq=0.9), use("g", freq=0.1)),
    )
    return lexicon(tmp_path, hire, pay, verb("rest", use("g", freq=1)), frame("f", "objj"), frame("g", "subj"))


@pytest.fixture
def words(tmp_path):
    river = f'<Sense id="s2">{definition("a riverside")}<!-- check --><SenseRelation targets="s3"/></Sense>'
    money = f'<Sense id="s1">{definition("a firm", language="en", source="A")}{definition("une banque", language="fr")}'
    bank = entry(
        "bank", f'{money}<SenseRelation targets="s2"/></Sense>', river, '<SyntacticBehaviour senses="s2"/>', own_id="e1"
    )
    shore = entry("shore", '<Sense id="s3" synset="y1"/>', own_id="e2")
    coast = entry("coast", '<Sense id="s4" synset="y1"/><Sense id="s5" synset="y2"/>', own_id="e3")
    synsets = [f'<Synset id="{name}">{definition(text)}</Synset>' for name, text in (("y1", "edge"), ("y2", "slide"))]
    return lexicon(tmp_path, bank, shore, coast, *synsets)


def test_edits_to_different_rows_of_one_entry_all_arrive(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, edited(rows, 0, lemma="employ", freq="0.7"))
    result = put(verbs, edited(rows, 1, freq="0.3"))
    assert [(change.subject, change.new) for change in result.changes] == [("employ (v), g", "0.3")]
    assert xpath(verbs, "//LexicalEntry[1]//@val") == ["v", "employ", "0.7", "0.3"]


@pytest.mark.parametrize("at_once", [True, False])
@pytest.mark.parametrize(
    ("other", "words"),
    [({"freq": "0.8"}, ["'0.8'", "'0.7'"]), ({"aux": "have"}, ["'have'", "'0.7'"]), ({"delete": "x"}, ["deletes"])],
)
def test_a_row_that_both_sides_changed_differently_is_a_conflict(verbs, other, words, at_once):
    rows = exported(verbs, "subcat")
    tables = [edited(rows, 0, freq="0.7"), edited(rows, 0, **other)]
    if not at_once:
        put(verbs, tables.pop(0))
    before = verbs.read_bytes()
    with pytest.raises(DataError, match="row 2") as caught:
        put(verbs, *tables)
    assert all(word in str(caught.value) for word in words)
    assert verbs.read_bytes() == before


def test_an_edit_to_a_row_that_was_deleted_is_a_conflict(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, edited(rows, 0, delete="x"))
    assert put(verbs, rows).changes == []
    with pytest.raises(DataError, match=r"row 2, .* changed or removed it"):
        put(verbs, edited(rows, 0, freq="0.2"))


def test_a_table_can_be_edited_further_after_it_was_applied(verbs):
    rows = [*edited(exported(verbs, "subcat"), 0, freq="0.7"), {"lemma": "work", "partOfSpeech": "v", "scf-type": "g"}]
    assert len(put(verbs, rows, rows).changes) == 2
    assert put(verbs, rows).changes == []
    assert [change.new for change in put(verbs, edited(rows, 0, aux="have")).changes] == ["have"]


def test_delete_missing_never_deletes_what_a_colleague_has_added(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, [*rows, {"lemma": "work", "partOfSpeech": "v", "scf-type": "g"}, {**rows[4], "scf-type": "new"}])
    result = put(verbs, rows[1:], delete_missing=True)
    assert [(change.action, change.subject) for change in result.changes] == [("removed", "hire (v), f")]
    assert "kept 2 rows that the subcat table did not have" in " ".join(result.notices)


def test_delete_missing_refuses_to_delete_a_row_that_a_colleague_has_changed(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, edited(rows, 0, freq="0.7"))
    with pytest.raises(DataError, match="which rows the editor removed"):
        put(verbs, rows[1:], delete_missing=True)


def test_a_table_that_was_split_between_people_lacks_no_row(verbs):
    rows = exported(verbs, "subcat")
    assert put(verbs, rows[:2], rows[2:], delete_missing=True).changes == []


@pytest.mark.parametrize("first_edit", [{"partOfSpeech": "n"}, {"delete": "x"}])
@pytest.mark.parametrize("texts", [("animal", "pessimist"), ("same", "same")])
def test_a_key_never_fits_the_homograph(tmp_path, first_edit, texts):
    bears = [entry("bear", f"<Sense>{definition(text)}</Sense>") for text in texts]
    path = lexicon(tmp_path, entry("ant"), *bears, entry("cat"))
    only_row = exported(path, "entries")[1:2]
    put(path, edited(only_row, 0, **first_edit))
    before = path.read_bytes()
    try:
        assert put(path, edited(only_row, 0, delete="x")).changes == []
    except DataError as error:
        assert "has changed" in str(error)
    assert path.read_bytes() == before


def test_a_frame_is_corrected_in_place_only_if_all_its_rows_agree(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, [{**row, "arg1.function": row["arg1.function"].replace("objj", "obj")} for row in rows])
    assert xpath(verbs, "//*[@id='f']/*[@id='af']/feat/@val") == ["obj"]
    assert [change.new for change in put(verbs, edited(rows, 0, freq="0.2")).changes] == ["0.2"]
    put(verbs, edited(rows, 1, **{"arg1.function": "agent"}))
    assert xpath(verbs, "//SyntacticArgument/feat/@val") == ["obj", "subj", "agent"]


def test_a_copied_row_with_its_key_is_a_new_row(verbs):
    rows = exported(verbs, "subcat")
    put(verbs, [{**rows[0], "lemma": "fire", "freq": "1"}, *rows])
    assert filled(exported(verbs, "subcat"))[:-1] == filled(rows)
    assert xpath(verbs, "//LexicalEntry[last()]//@val") == ["v", "fire", "1"]


def test_an_edit_to_a_frame_set_is_shared_and_a_lost_set_is_reported(tmp_path):
    in_set = '<SyntacticBehaviour subcategorizationFrameSets="set"/>'
    frames = (
        frame("f", "obj"),
        frame("g", "subj"),
        '<SubcategorizationFrameSet id="set" subcategorizationFrames="f g"/>',
    )
    path = lexicon(tmp_path, entry("boil", in_set), *frames)
    result = put(path, edited(exported(path, "subcat"), 0, aux="have"))
    assert xpath(path, "//SyntacticBehaviour[@subcategorizationFrameSets='set']/feat/@val") == ["have"]
    assert "also changes row 3" in result.notices[0]
    result = put(path, edited(exported(path, "subcat"), 0, freq="0.5"))
    assert ("subcategorizationFrameSets", "set") in [(change.column, change.old) for change in result.changes]


@pytest.mark.parametrize(("cells", "lemma"), [({"id": "e2"}, "shore"), ({"id": ">", "lemma": "strand"}, "strand")])
def test_a_sense_moves_with_its_id_its_relations_and_its_behaviour(words, cells, lemma):
    rows = exported(words, "senses")
    put(words, edited(rows, 1, **cells))
    home = f"//LexicalEntry[Lemma/feat/@val='{lemma}']"
    assert xpath(words, f"{home}/Sense[@id='s2'][comment()]/SenseRelation/@targets") == ["s3"]
    assert xpath(words, f"{home}/SyntacticBehaviour/@senses") == xpath(words, "//*[@id='s1']/*/@targets") == ["s2"]
    assert put(words, edited(rows, 1, **cells)).changes == []
    put(words, edited(rows, 1, definition="the side of a river"))
    assert xpath(words, f"{home}/Sense[@id='s2']/Definition/feat/@val") == ["the side of a river"]


@pytest.mark.parametrize("text", ["edge", "slide", ""])
def test_a_sense_changes_its_synset_and_both_synsets_are_untouched(words, text):
    rows = edited(exported(words, "senses"), 2, synset="y2", definition=text)
    put(words, rows)
    assert xpath(words, "//Sense[not(*)]/@synset") == ["y2", "y1", "y2"]
    assert xpath(words, "//Synset//@val") == ["edge", "slide"]
    assert put(words, rows).changes == []


def test_an_edit_to_a_shared_cell_names_the_other_rows(words):
    rows = exported(words, "senses")
    assert "also changes row 5" in put(words, edited(rows, 2, definition="border")).notices[0]
    assert "also changes row 3; to move one sense" in put(words, edited(rows, 0, lemma="banque")).notices[-1]


@pytest.mark.parametrize(
    ("first", "second", "left"),
    [
        ("une banque", "", ["une banque", "fr"]),
        ("", "une banque", ["une banque", "fr"]),
        ("une banque privée", "", ["une banque privée", "fr"]),
        ("une banque", "a firm", ["une banque", "fr", "a firm", "en", "A"]),
        ("lender", "une banque", ["lender", "en", "A", "une banque", "fr"]),
    ],
)
def test_a_definition_keeps_its_language_and_its_source(words, first, second, left):
    rows = edited(exported(words, "senses"), 0, definition=first, **{"definition#2": second})
    put(words, rows)
    assert xpath(words, "//*[@id='s1']/Definition/feat/@val") == left
    assert put(words, rows).changes == []


def test_an_edit_that_cannot_arrive_is_refused(tmp_path):
    parts = '<ListOfComponents><Component entry="a"/><Component entry="b"/></ListOfComponents>'
    path = lexicon(tmp_path, entry("a b", parts), entry("a", own_id="a"), entry("b", own_id="b"))
    with pytest.raises(
        DataError, match=r"\(component1.partOfSpeech\): after the edit, the lexicon would have 'v' here"
    ):
        put(path, edited(exported(path, "multiword"), 0, **{"component1.partOfSpeech": ""}))


def test_a_deleted_spelling_takes_its_own_features_with_it(tmp_path):
    other = f"<FormRepresentation>{feats(writtenForm='went', pronunciation='wɛnt')}</FormRepresentation>"
    path = lexicon(
        tmp_path,
        entry("go", f"<WordForm>{feats(tense='past', writtenForm='goed', pronunciation='gd')}{other}</WordForm>"),
    )
    rows = exported(path, "forms")
    put(path, edited(rows, 0, delete="x"))
    assert xpath(path, "//WordForm//@val") == ["past", "went", "wɛnt"]


def test_only_our_sheets_and_columns_are_data(verbs, tmp_path):
    convert(verbs, book_path := tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(book_path)
    sheet = book["subcat"]
    sheet.cell(2, [cell.value for cell in sheet[1]].index("#remarks") + 1, "ask a colleague")
    sheet.cell(9, [cell.value for cell in sheet[1]].index("#remarks") + 1, "checked up to here")
    to_do = book.create_sheet("To do")
    to_do.append(["lemma", "comment"])
    to_do.append(["fire", "add it?"])
    book.save(book_path)
    result = apply(verbs, book_path, delete_missing=True)
    assert result.changes == []
    assert "'To do' has no keys, and is skipped" in result.notices[0]


def test_metadata_is_compared_in_three_ways_too(tmp_path):
    path = lexicon(tmp_path, entry("a"), version="1", note="n")
    convert(path, book_path := tmp_path / "book.xlsx")

    def with_value(row, value):
        book = openpyxl.load_workbook(book_path)
        book["metadata"].cell(row, 3, value)
        book.save(saved := io.BytesIO())
        return io.BytesIO(saved.getvalue())

    apply(path, with_value(3, "2"), path)
    assert apply(path, with_value(3, "2")).changes == []
    assert [change.new for change in apply(path, with_value(4, "m"), delete_missing=True).changes] == ["m"]
    with pytest.raises(DataError, match="the table to '3', and the lexicon to '2'"):
        apply(path, with_value(3, "3"))


def test_as_typed_applies_what_looks_damaged(tmp_path, cli):
    path = lexicon(tmp_path, entry("007"))
    (table := tmp_path / "t.tsv").write_bytes(as_file(edited(exported(path, "entries"), 0, lemma="7")).getvalue())
    assert "kept '007'" in cli("apply", path, table, "--in-place", "--quiet").err
    assert xpath(path, "//Lemma//@val") == ["007"]
    cli("apply", path, table, "--in-place", "--as-typed")
    assert xpath(path, "//Lemma//@val") == ["7"]


@pytest.fixture(params=["awkward", "multilevel-it.xml", "multiword-it.xml", "subcat-es.xml", "dialects/wordnet.xml"])
def for_pandas(request, tmp_path):
    if request.param != "awkward":
        return SAMPLES / request.param
    values = [
        "null",
        "NA",
        "007",
        "nan",
        "None",
        "TRUE",
        "1.10",
        "13",
        " padded ",
        "e\u0301",
        "=1+1",
        "-ing",
        "x" * 40_000,
    ]
    senses = [
        f"<Sense>{feats(note=value, senseNumber=number, code='07')}</Sense>" for number, value in enumerate(values)
    ]
    return lexicon(tmp_path, *map(entry, values, senses), entry("bare", "<Sense/>"), version="1.10")


def test_an_unedited_trip_through_pandas_changes_nothing(for_pandas, tmp_path):
    convert(for_pandas, book := tmp_path / "book.xlsx")
    frames = pd.read_excel(book, sheet_name=None)
    with pd.ExcelWriter(book) as writer:
        for name, sheet in frames.items():
            sheet.to_excel(writer, sheet_name=name)
    assert apply(for_pandas, book, delete_missing=True).changes == []
    for name in frames.keys() - {"metadata"}:
        convert(for_pandas, table := tmp_path / "table.csv", table=name, keys=True)
        for _ in range(2):
            pd.read_csv(table).to_csv(table)
        assert apply(for_pandas, table, delete_missing=True).changes == []


@pytest.fixture(params=["with ids", "without ids"])
def dictionary(request, tmp_path):
    def named(own_id):
        return own_id if request.param == "with ids" else None

    def sense(own_id, text, translation):
        inside = f"<Equivalent>{feats(writtenForm=translation)}</Equivalent>{definition(text)}"
        return f'<Sense id="{own_id}">{inside}</Sense>'

    colour = entry("colour", sense("s1", "hue", "Farbe"), sense("s2", "flag", "Fahne"), own_id=named("e1"))
    banks = [
        entry("bank", sense(f"b{n}", text, "Bank"), own_id=named(f"e{n}")) for n, text in ((2, "firm"), (3, "shore"))
    ]
    return lexicon(tmp_path, colour, *banks)


@pytest.mark.parametrize("order", ["together", "forwards", "backwards"])
@pytest.mark.parametrize("cells", [{"definition": "tint"}, {"lemma": "color"}])
def test_a_copied_row_follows_the_edits_to_its_shared_cells(dictionary, cells, order):
    translations = exported(dictionary, "translations")
    tables = [
        edited(exported(dictionary, "senses"), 0, **cells),
        [*translations, {**translations[0], "translation": "Ton"}],
    ]
    for group in [tables] if order == "together" else [[rows] for rows in tables[:: 1 if order == "forwards" else -1]]:
        put(dictionary, *group)
    assert xpath(dictionary, "//Sense[@id='s1']/Equivalent/feat/@val") == ["Farbe", "Ton"]
    assert (len(xpath(dictionary, "//Sense")), put(dictionary, *tables).changes) == (4, [])


def test_a_new_row_joins_the_entry_that_a_colleague_has_renamed(dictionary):
    rows = exported(dictionary, "senses")
    put(dictionary, edited(rows, 0, lemma="color"))
    put(dictionary, [*rows, {"lemma": "colour", "partOfSpeech": "v", "definition": "paint"}])
    assert xpath(dictionary, "//LexicalEntry[.//@val='paint']/Lemma//@val") == ["color"]


def test_a_new_row_of_a_deleted_homograph_is_a_conflict(dictionary):
    rows = exported(dictionary, "senses")
    put(dictionary, edited(rows, 2, delete="x"))
    with pytest.raises(DataError, match="adds to an entry that the lexicon has removed"):
        put(dictionary, [*rows, {**rows[2], "definition": "fund"}])


def test_a_translation_is_found_after_its_sense_has_moved_and_is_not_deleted_unseen(dictionary):
    senses, translations = exported(dictionary, "senses"), exported(dictionary, "translations")
    put(dictionary, edited(senses, 1, id=">", lemma="standard"))
    put(dictionary, edited(translations, 1, translation="Flagge"))
    assert xpath(dictionary, "//LexicalEntry[.//@val='Flagge']/Lemma//@val") == ["standard"]
    put(dictionary, edited(translations, 0, translation="Ton"))
    with pytest.raises(DataError, match="whose translations have changed"):
        put(dictionary, edited(senses, 0, delete="x"))


def test_an_entry_that_took_over_a_headword_gets_no_edit_meant_for_the_old_one(tmp_path):
    path = lexicon(tmp_path, *[entry(lemma, f"<Sense>{definition(lemma)}</Sense>") for lemma in ("lead", "laed", "z")])
    rows = exported(path, "entries")
    put(path, edited(edited(rows, 0, delete="x"), 1, lemma="lead"))
    with pytest.raises(DataError, match="may now be another word"):
        put(path, edited(rows[:1], 0, note="symbol Pb"))


def test_an_edited_row_and_a_new_row_with_its_old_cells_are_applied_once(tmp_path):
    path = lexicon(
        tmp_path, entry("go", *[f"<WordForm>{feats(writtenForm=form)}</WordForm>" for form in ("goes", "went")])
    )
    rows = exported(path, "forms")
    rows = [*edited(rows, 0, writtenForm="going"), {**rows[0], "key": ""}]
    put(path, rows)
    assert (put(path, rows).changes, xpath(path, "//WordForm//@val")) == ([], ["going", "went", "goes"])


@pytest.mark.parametrize(("old", "new"), [("one. two", "one, two"), ("0.123456789012", "0.123456789019")])
def test_a_small_edit_is_told_from_no_edit(tmp_path, old, new):
    column = "freq" if old[0] == "0" else "note"
    path = lexicon(tmp_path, entry("a", own=feats(**{column: old})))
    rows = exported(path, "entries")
    put(path, edited(rows, 0, **{column: new}))
    assert put(path, rows).changes == []
    put(path, edited(exported(path, "entries"), 0, **{column: "0.5"}))
    with pytest.raises(DataError, match="both sides changed it"):
        put(path, edited(rows, 0, **{column: new}))


def test_a_sense_with_a_translation_changes_its_synset(tmp_path):
    sense = f'<Sense synset="y1"><Equivalent>{feats(writtenForm="x")}</Equivalent></Sense>'
    synsets = [f'<Synset id="{name}">{definition(name * 2)}</Synset>' for name in ("y1", "y2")]
    path = lexicon(tmp_path, entry("a", sense), *synsets)
    put(path, edited(exported(path, "senses"), 0, synset="y2"), exported(path, "translations"))
    assert xpath(path, "//Sense/@synset") == ["y2"]


def test_a_marked_row_with_an_unmarked_twin_is_refused(words):
    rows = exported(words, "senses")
    with pytest.raises(DataError, match="has the same key and is not"):
        put(words, [*rows, {**rows[1], "delete": "x"}])


def test_the_row_that_keeps_its_headword_is_the_original(words):
    rows = exported(words, "senses")
    copied = {**rows[1], "lemma": "brink"}
    put(words, [copied, *edited(rows, 1, definition="a river's side", example="on the bank")])
    assert xpath(words, "//Sense[@id='s2']/../Lemma/feat/@val") == ["bank"]
    assert xpath(words, "//LexicalEntry[Lemma/feat/@val='brink']//Definition/feat/@val") == ["a riverside"]


def test_a_copy_that_cannot_be_told_from_its_original_is_refused(words):
    rows = exported(words, "senses")
    with pytest.raises(DataError, match="not clear which is the original"):
        put(words, [{**rows[1], "definition": "a tilt"}, *edited(rows, 1, definition="a river's side")])


@pytest.mark.parametrize("table", ["subcat", "entries"])
def test_rows_that_were_sorted_without_their_keys_are_refused(verbs, table):
    rows = exported(verbs, table)
    shifted = [{**cells, "key": row["key"]} for row, cells in zip(rows, reversed(rows), strict=True)]
    with pytest.raises(DataError, match="sorted without their keys"):
        put(verbs, shifted)


def test_the_rank_of_a_sense_is_a_value_like_any_other(tmp_path):
    path = lexicon(tmp_path, entry("sofa", f'<Sense id="s">{feats(rank=1)}</Sense>', own_id="e"))
    rows = exported(path, "senses")
    put(path, edited(rows, 0, lemma="settee"))
    put(path, edited(rows, 0, rank="5"))
    assert xpath(path, "//Sense/feat/@val") == ["5"]


def test_no_translation_makes_an_empty_cell_look_as_if_it_was_filled(tmp_path):
    senses = [
        entry(f"w{n}", f'<Sense id="s{n}"><Equivalent>{feats(writtenForm=f"t{n}")}</Equivalent></Sense>')
        for n in range(400)
    ]
    path = lexicon(tmp_path, *senses)
    notes = {f"note{n}": "new" for n in range(40)}  # 16,000 pairs, of which 1 in 3,844 would clash by chance
    put(path, [{**row, **notes} for row in exported(path, "senses")])
    assert len(xpath(path, "//Sense/feat[@val='new']")) == 16_000


def test_an_apostrophe_before_a_letter_is_an_edit(verbs):
    put(verbs, edited(exported(verbs, "subcat"), 4, lemma="'rest"))
    assert xpath(verbs, "//Lemma/feat/@val")[-1] == "'rest"


def test_a_copied_row_follows_the_frame_that_a_colleague_corrects(verbs):
    rows = exported(verbs, "subcat")
    first, second = verbs.with_name("first.tsv"), verbs.with_name("second.tsv")
    correction = {"arg1.function": "obj"}
    first.write_bytes(as_file(edited(edited(rows, 0, **correction), 2, **correction)).read())
    second.write_bytes(as_file([*rows, {**rows[0], "lemma": "fire"}]).read())
    apply(verbs, [first, second], verbs)
    assert xpath(verbs, "//SyntacticArgument/feat/@val") == ["obj", "subj"]
    assert xpath(verbs, "//LexicalEntry[last()]/SyntacticBehaviour/@subcategorizationFrames") == ["f"]


def test_an_argument_that_moves_left_keeps_its_id(tmp_path):
    arguments = "".join(f'<SyntacticArgument id="{n}">{feats(function=n)}</SyntacticArgument>' for n in "abc")
    path = lexicon(
        tmp_path, entry("give", use("f")), f'<SubcategorizationFrame id="f">{arguments}</SubcategorizationFrame>'
    )
    put(path, edited(exported(path, "subcat"), 0, **{"arg2.function": "c", "arg3.function": ""}))
    assert xpath(path, "//SyntacticArgument/@id") == xpath(path, "//SyntacticArgument/feat/@val") == ["a", "c"]


def test_deleting_the_last_row_of_an_entry_that_a_colleague_edits_is_a_conflict(words):
    first, second = words.with_name("first.tsv"), words.with_name("second.tsv")
    first.write_bytes(as_file(edited(exported(words, "senses"), 2, delete="x")).read())
    second.write_bytes(as_file(edited(exported(words, "entries"), 1, gender="n")).read())
    with pytest.raises(DataError, match="removes the last row of an entry"):
        apply(words, [first, second])


def test_a_sense_moves_to_an_entry_that_a_colleague_has_renamed(words):
    rows = exported(words, "senses")
    put(words, edited(rows, 2, lemma="seashore"))
    put(words, edited(rows, 1, lemma="shore", id="e2"))
    assert xpath(words, "//Sense[@id='s2']/../Lemma/feat/@val") == ["seashore"]


def test_a_copied_row_follows_a_new_language_tag(verbs):
    rows = exported(verbs, "subcat")
    verbs.write_text(verbs.read_text().replace('val="en"', 'val="en-GB"'))
    put(verbs, [*rows, {**rows[0], "lemma": "fire"}])
    assert xpath(verbs, "//feat[@att='languageID']/@val") == ["en-GB"]
    assert "fire" in xpath(verbs, "//Lemma/feat/@val")


def test_other_text_in_the_key_column_is_called_no_key(verbs):
    with pytest.raises(DataError, match="'ask Kim' is not a key"):
        put(verbs, edited(exported(verbs, "subcat"), 0, key="ask Kim", freq="0.2"))
