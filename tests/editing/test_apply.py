import shutil

import pytest
import xlsxwriter
from lxml import etree

from panacea_lmf import convert, validate
from panacea_lmf.editing.applying.apply import apply
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.spreadsheet import read_sheets
from panacea_lmf.formats.tables.metadata_rows import METADATA_HEADER, metadata_rows
from tests.conftest import ROOT, SAMPLES, scanned
from tests.editing.sheets import applied, as_file, entry, exported, feats, filled, lexicon, markup


@pytest.fixture
def verbs(tmp_path):
    return shutil.copy(SAMPLES / "subcat-it.xml", tmp_path / "verbs.xml")


@pytest.fixture
def multiwords(tmp_path):
    return shutil.copy(SAMPLES / "multiword-it.xml", tmp_path / "multiwords.xml")


def at(path, expression):
    return etree.parse(str(path)).xpath(expression)


def values(path, holder, name):
    return at(path, f"//{holder}/feat[@att='{name}']/@val")


def column(path, table, *names):
    return [tuple(row.get(name, "") for name in names) for row in exported(path, table)]


def frame(own_id, label):
    argument = f"<SyntacticArgument>{feats(function=label)}</SyntacticArgument>"
    return f'<SubcategorizationFrame id="{own_id}">{feats(**{"scf-type": label})}{argument}</SubcategorizationFrame>'


def use(frames, inside="", **features):
    return f'<SyntacticBehaviour subcategorizationFrames="{frames}">{inside}{feats(**features)}</SyntacticBehaviour>'


@pytest.mark.parametrize("keys", [True, False])
def test_a_lemma_corrected_in_one_row_is_corrected_for_the_entry(verbs, keys):
    rows = exported(verbs, "subcat", keys)
    rows[1]["lemma"] = "riassumere"
    result, target = applied(verbs, rows[::-1])
    assert [(change.old, change.new) for change in result.changes] == [("assumere", "riassumere")]
    assert values(target, "Lemma", "writtenForm") == ["riassumere", *values(verbs, "Lemma", "writtenForm")[1:]]


def test_a_shared_frame_is_changed_for_one_verb_alone(verbs):
    rows = exported(verbs, "subcat")
    rows[0]["arg2.realization"] = "VP"
    _, target = applied(verbs, rows)
    assert filled(exported(target, "subcat")) == filled(rows)
    assert at(target, "count(//SubcategorizationFrame)") == at(verbs, "count(//SubcategorizationFrame)") + 1
    assert validate(target).valid


def test_a_frame_of_one_verb_keeps_its_id(tmp_path):
    path = lexicon(tmp_path, entry("go", use("f", freq=1)), frame("f", "a"))
    _, target = applied(path, [{**exported(path, "subcat")[0], "arg1.function": "b", "arg2.function": "c"}])
    assert at(target, "//SubcategorizationFrame/@id") == ["f"]
    assert values(target, "SyntacticArgument", "function") == ["b", "c"]


def test_a_behaviour_with_two_frames_is_split_where_their_figures_come_to_differ(tmp_path):
    path = lexicon(tmp_path, entry("go", use("f g", freq=0.5)), frame("f", "a"), frame("g", "b"))
    rows = exported(path, "subcat")
    _, target = applied(path, [rows[0], {**rows[1], "freq": "0.2"}])
    assert at(target, "//SyntacticBehaviour/@subcategorizationFrames") == ["f", "g"]
    assert values(target, "SyntacticBehaviour", "freq") == ["0.5", "0.2"]
    _, target = applied(path, [{**row, "freq": "0.2"} for row in rows])
    assert at(target, "//SyntacticBehaviour/@subcategorizationFrames") == ["f g"]
    _, target = applied(path, [rows[0], {**rows[1], "delete": "yes"}])
    assert at(target, "//SyntacticBehaviour/@subcategorizationFrames | //SubcategorizationFrame/@id") == ["f", "f"]


def test_an_inherited_domain_changes_for_its_row_alone(tmp_path):
    uses = use("f", freq=0.5), use("g", freq=0.3), use("g", freq=0.2)
    path = lexicon(tmp_path, entry("go", *uses), frame("f", "a"), frame("g", "b"), domain="law")
    rows = exported(path, "subcat")
    _, target = applied(path, [{**rows[0], "domain": "sport"}, {**rows[1], "domain": ""}, rows[2]])
    assert [node.xpath("feat[@att='domain']/@val") for node in at(target, "//SyntacticBehaviour")] == [
        ["sport"],
        [""],
        [],
    ]
    assert values(target, "Lexicon", "domain") == ["law"]


def test_senses_keep_their_domain_when_that_of_the_entry_changes(tmp_path):
    path = lexicon(tmp_path, entry("bar", f"<Sense>{feats(loc=0.5)}</Sense>", tag="n", own=feats(domain="law")))
    _, target = applied(path, [{**exported(path, "entries")[0], "domain": "sport"}])
    assert (values(target, "LexicalEntry", "domain"), values(target, "Sense", "domain")) == (["sport"], ["law"])


def test_a_figure_that_two_domains_share_changes_in_one(tmp_path):
    own = feats(domain="law") + feats(domain="sport", loc=0.5, hum=0.1)
    path = lexicon(tmp_path, entry("bar", f"<Sense>{own}</Sense>", tag="n"))
    rows = exported(path, "classes")
    _, target = applied(path, [rows[0], {**rows[1], "loc": "0.9"}])
    assert column(target, "classes", "domain", "loc", "hum") == [("law", "0.5", "0.1"), ("sport", "0.9", "0.1")]


def test_runs_are_added_and_deleted_one_by_one(tmp_path):
    own = feats(entryType="Multiword", domain="law", absoluteFrequency=3) + feats(domain="sport", absoluteFrequency=4)
    path = lexicon(tmp_path, entry("red card", tag="n", own=own))
    rows = exported(path, "multiword")
    new = {**rows[0], "domain": "art", "absoluteFrequency": "5", "key": ""}
    _, target = applied(path, [{**rows[0], "delete": "x"}, rows[1], new])
    pairs = list(zip(at(target, "//LexicalEntry/feat/@att"), at(target, "//LexicalEntry/feat/@val"), strict=True))
    assert pairs[2:] == [("domain", "sport"), ("absoluteFrequency", "4"), ("domain", "art"), ("absoluteFrequency", "5")]


def test_comments_and_other_spellings_of_names_stay(tmp_path):
    sense = '<Sense><!--a--><feat att="loc" val=".50" note="n"/><!--b--><feat att="hum" val="0.1"/></Sense>'
    path = lexicon(tmp_path, entry("bar", sense, tag="n").replace("partOfSpeech", "pos"))
    _, target = applied(path, [{**exported(path, "classes")[0], "loc": "0,5", "hum": "0,2", "partOfSpeech": "noun"}])
    pairs = zip(markup(path), markup(target), strict=True)
    assert [new[1] for old, new in pairs if old != new] == [{"att": "pos", "val": "noun"}, {"att": "hum", "val": "0.2"}]


def test_a_mapping_names_the_columns_and_is_not_written(tmp_path):
    path = lexicon(tmp_path, entry("go", use("f", tal=3)), frame("f", "a"))
    (mapping := tmp_path / "map.toml").write_text('[names]\ntal = "freq"')
    _, target = applied(path, [{"lemma": "go", "scf-type": "a", "freq": "4"}], mapping=mapping)
    assert at(target, "//SyntacticBehaviour/feat/@*") == ["tal", "4"]


def test_new_rows_add_an_entry_and_share_frames(verbs):
    rows = exported(verbs, "subcat")
    new = {"lemma": "firmare", "partOfSpeech": "v", "scf-type": rows[0]["scf-type"], "freq": "0,6"}
    _, target = applied(verbs, [*rows, new, {**rows[2], "lemma": "firmare", "id": "", "key": ""}])
    assert at(target, "//LexicalEntry[last()]/SyntacticBehaviour/@subcategorizationFrames") == ["scf_1", "scf_3"]
    assert values(target, "Lexicon", "size") == ["7"]
    assert validate(target).valid


def test_missing_rows_stay_unless_asked(verbs):
    rows = [row for row in exported(verbs, "subcat") if row["lemma"] != "dipendere"]
    result, target = applied(verbs, rows)
    assert (result.missing, markup(target)) == (1, markup(verbs))
    _, target = applied(verbs, rows, delete_missing=True)
    assert "dipendere" not in values(target, "Lemma", "writtenForm")
    assert values(target, "Lexicon", "size") == ["5"]
    assert not at(target, "//*[@id='scf_3']")


def test_references_to_a_deleted_sense_go(tmp_path):
    related = '<Sense id="t"><SenseRelation targets="s"/><SenseRelation targets="s t"/></Sense>'
    path = lexicon(tmp_path, entry("bar", f'<Sense id="s">{feats(n=1)}</Sense>', related))
    _, target = applied(path, [{**exported(path, "senses")[0], "delete": "x"}])
    assert at(target, "//SenseRelation/@targets") == ["t"]


def test_a_component_follows_its_lemma(multiwords):
    rows = exported(multiwords, "multiword")
    rows[0]["component1.lemma"] = "accordo"
    _, target = applied(multiwords, rows)
    assert at(target, "//LexicalEntry[@id=(//Component)[1]/@entry]/Lemma/feat/@val") == ["accordo"]
    rows = exported(multiwords, "entries")
    _, target = applied(multiwords, [{**rows[0], "lemma": "patto"}])
    assert "contratto" not in values(target, "Component", "lemma")
    with pytest.raises(DataError, match="row 2: it deletes 'le_1', which is a component of"):
        applied(multiwords, [{**rows[0], "delete": "x"}])


def test_spellings_definitions_and_translations(tmp_path):
    spelt = "".join(f"<FormRepresentation>{feats(writtenForm=form)}</FormRepresentation>" for form in ("a", "b"))
    inside = (
        f"<Equivalent>{feats(language='de', lemma='Bank')}</Equivalent><Definition>{feats(text='seat')}</Definition>"
    )
    word = entry("bench", f'<WordForm>{spelt}</WordForm><Sense>{inside}</Sense><Sense synset="y"/>')
    path = lexicon(tmp_path, word, f'<Synset id="y"><Definition>{feats(text="court")}</Definition></Synset>')
    rows = exported(path, "forms")
    _, target = applied(path, [{**rows[0], "delete": "x"}, {**rows[1], "register": "formal"}])
    assert at(target, "//FormRepresentation/feat/@val") == ["b", "formal"]
    rows = exported(path, "senses")
    _, target = applied(path, [{**rows[0], "definition": "", "example": "Sit."}, {**rows[1], "definition": "judges"}])
    assert values(target, "Definition", "text") == values(target, "Synset/Definition", "text") == ["judges"]
    assert values(target, "SenseExample", "text") == ["Sit."]
    row = exported(path, "translations")[0]
    new = {**row, "translation": "banc", "translationLanguage": "fr", "key": ""}
    _, target = applied(path, [{**row, "translation": "Sitzbank"}, new])
    assert at(target, "//Sense[1]/Equivalent/feat/@val") == ["de", "Sitzbank", "banc", "fr"]


@pytest.mark.parametrize("keys", [True, False])
def test_homographs_without_ids_are_told_apart(tmp_path, keys):
    path = lexicon(tmp_path, *[entry("bank", f"<Sense>{feats(loc=0.2)}</Sense>", tag="n")] * 2)
    rows = exported(path, "classes", keys)
    _, target = applied(path, [{**rows[1], "loc": "0.9"}, rows[0]])
    assert values(target, "Sense", "loc") == ["0.2", "0.9"]


def test_the_metadata_sheet(verbs):
    rows = [dict(zip(METADATA_HEADER, row, strict=True)) for row in metadata_rows(scanned(verbs).outline)]
    assert applied(verbs, rows)[0].changes == []
    new = {"version": "1.1", "originalSource": "", "mediaType": "text"}
    rows = [{**row, "value": new.get(row["feature"], row["value"])} for row in rows]
    rows += [{"place": place, "feature": "note", "value": place} for place in ("GlobalInformation", "Lexicon")]
    _, target = applied(verbs, rows)
    assert (values(target, "Lexicon", "version"), values(target, "*", "originalSource")) == (["1.1"], [])
    assert [node.getparent().tag for node in at(target, "//feat[@att='note']")] == values(target, "*", "note")
    assert len(values(target, "*", "note")) == 2
    assert validate(target).valid


def test_keys_outlive_changes_elsewhere(verbs):
    rows = exported(verbs, "subcat")
    _, target = applied(verbs, [{**rows[0], "delete": "x"}])
    _, target = applied(target.rename(verbs), [{**rows[1], "freq": "0.5"}])
    assert values(target, "SyntacticBehaviour", "freq")[0] == "0.5"


@pytest.mark.parametrize("keys", [True, False])
def test_a_table_from_another_lexicon_is_refused(verbs, keys):
    with pytest.raises(DataError, match="another lexicon"):
        applied(verbs, exported(SAMPLES / "subcat-es.xml", "subcat", keys))


def test_all_faults_are_named_in_one_run_and_nothing_is_written(verbs):
    rows = exported(verbs, "subcat")
    rows[0]["lemma"], rows[1]["lemma"], rows[2]["freq"], rows[3]["delete"] = "one", "two", "many", "perhaps"
    rows[4]["key"], rows[4]["freq"], rows[5]["id"] = "subcat_000000000000", "0.123", "le_9"
    rows += [{**rows[6], "freq": "0.5"}, {**rows[7], "key": ""}]
    before = verbs.read_bytes()
    with pytest.raises(DataError) as caught:
        apply(verbs, as_file(rows), verbs)
    for part in (
        "7 errors",
        "row 3, column A (lemma): 'two' contradicts 'one' in row 2",
        "row 4, column D (freq): 'many' is not a number",
        "(delete): 'perhaps'",
        "(key): the row was edited here, but the lexicon has changed or removed it",
        "(id): an id cannot become 'le_9'",
        "this frame in this scope",
    ):
        assert part in str(caught.value)
    assert verbs.read_bytes() == before


def test_a_dialect_is_written_as_valid_revision_16_and_never_over_itself(tmp_path):
    (path := tmp_path / "wordnet.xml").write_text(
        '<LexicalResource><Lexicon id="w" language="en"><LexicalEntry id="1">'
        '<Lemma writtenForm="oak" partOfSpeech="n"/><Sense id="s" synset="elsewhere"/>'
        "</LexicalEntry></Lexicon></LexicalResource>"
    )
    rows = [{**exported(path, "senses")[0], "definition": "a tree"}]
    _, target = applied(path, rows)
    assert values(target, "Sense/Definition", "text") == ["a tree"]
    assert etree.DTD(str(ROOT / "schemas/lmf-16.dtd")).validate(etree.parse(str(target)))
    with pytest.raises(UsageError, match="would replace the input"):
        apply(path, as_file(rows), path)


def test_a_workbook_with_edits_in_several_sheets(tmp_path):
    path, book = shutil.copy(SAMPLES / "multilevel-it.xml", tmp_path / "lexicon.xml"), tmp_path / "book.xlsx"
    convert(path, book)
    assert apply(path, book).changes == []
    sheets = {sheet.name: sheet.rows for sheet in read_sheets(book)}
    sheets["subcat"][1][sheets["subcat"][0].index("freq")] = 0.125
    sheets["classes"][1][sheets["classes"][0].index("loc")] = -0.25
    next(row for row in sheets["metadata"] if row[1] == "creationMode")[2] = "mixed"
    with xlsxwriter.Workbook(book) as edited:
        for name, rows in sheets.items():
            sheet = edited.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    apply(path, book, target := tmp_path / "out.xml")
    pairs = zip(markup(path), markup(target), strict=True)
    changed = {new[1]["att"]: new[1]["val"] for old, new in pairs if old != new}
    assert changed == {"creationMode": "mixed", "freq": "0.125", "loc": "-0.25"}


@pytest.mark.parametrize("respell", [str.upper, lambda name: name.replace("-", " ").replace(".", " ").title()])
def test_a_header_that_was_tidied_names_the_same_columns(verbs, respell):
    rows = exported(verbs, "subcat")
    rows[0]["freq"] = "0.3"
    result, _ = applied(verbs, [{respell(name): cell for name, cell in row.items()} for row in rows])
    assert [(change.column, change.new) for change in result.changes] == [("freq", "0.3")]


def test_a_row_of_totals_is_no_verb(verbs):
    with pytest.raises(DataError, match=r"row 13, column A \(lemma\): this looks like a row of totals"):
        applied(verbs, [*exported(verbs, "subcat"), {"lemma": "Total", "freq": "5.2"}])


def test_the_command_prints_changes_and_a_dry_run_writes_nothing(cli, verbs, tmp_path):
    (table := tmp_path / "t.tsv").write_bytes(as_file([{**exported(verbs, "subcat")[0], "freq": "0.3"}]).getvalue())
    done = cli("apply", verbs, table, "-o", target := tmp_path / "out.xml", "--dry-run")
    assert (done.code, target.exists()) == (0, False)
    assert f"~ {verbs}:40: assumere (v), @obj [labour]: freq '0.81' -> '0.3'\n1 value changed" in done.out
    assert "kept 10 rows that the table lacks" in done.err
    assert cli("apply", verbs, table, "-o", target, "--format", "json").json["changes"][0]["row"] == 2
    assert values(target, "SyntacticBehaviour", "freq")[0] == "0.3"
    assert "nothing changed" in cli("apply", target, table, "-o", target).out
    assert cli("apply", verbs, table, "-o", table).code == 2
