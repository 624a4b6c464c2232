from lxml import etree

from panacea_lmf import convert
from tests.editing.sheets import entry, exported, feats, filled, lexicon


def cells(path, table):
    rows = filled(exported(path, table))
    return [{name: row[name] for name in row if name not in ("lemma", "partOfSpeech", "languageID")} for row in rows]


def held(tag, *inside, **features):
    return f"<{tag}>{feats(**features)}{''.join(inside)}</{tag}>"


def test_each_spelling_has_a_row_with_its_own_features(tmp_path):
    spellings = [
        held("FormRepresentation", writtenForm="foci", style="formal"),
        held("FormRepresentation", zapis_oblike="focuses"),
    ]
    path = lexicon(tmp_path, entry("focus", held("WordForm", *spellings, number="pl")))
    assert cells(path, "forms") == [
        {"writtenForm": "foci", "number": "pl", "style": "formal"},
        {"writtenForm": "focuses", "number": "pl"},
    ]


def test_senses_have_their_texts_or_else_those_of_the_synset(tmp_path):
    own = held("SenseExample", text="one") + held("SenseExample", example="two")
    own += held("Definition", held("TextRepresentation", writtenText="mine"))
    senses = f'<Sense synset="y">{feats(key="k")}{own}</Sense><Sense synset="y"/>'
    path = lexicon(tmp_path, entry("go", senses), f'<Synset id="y">{held("Definition", text="ours")}</Synset>')
    assert cells(path, "senses") == [
        {"definition": "mine", "example": "one", "example#2": "two", "synset": "y", "sense.key": "k"},
        {"definition": "ours", "synset": "y"},
    ]


def test_each_equivalent_has_a_row(tmp_path):
    equivalents = held("Equivalent", language="de", lemma="gehen", note="n"), held("Equivalent", writtenForm="aller")
    path = lexicon(tmp_path, entry("go", held("Sense", *equivalents, definition="move"), held("Sense")))
    assert cells(path, "translations") == [
        {"translation": "gehen", "translationLanguage": "de", "note": "n", "sense.definition": "move"},
        {"translation": "aller", "sense.definition": "move"},
    ]


def test_only_homographs_are_numbered_and_every_key_differs(tmp_path):
    rows = exported(lexicon(tmp_path, entry("lie"), entry("go"), entry("lie"), entry("lie", tag="n")), "entries")
    assert [row["id"] for row in rows] == ["#1", "", "#2", ""]
    assert len({row["key"] for row in rows}) == 4


def test_a_wordnet_gives_its_own_senses_by_default(reference, tmp_path):
    path = reference / "lmf/real/wn-example.xml"
    tree = etree.parse(str(path))
    result = convert(path, tmp_path / "out.tsv")
    assert (result.table, result.rows) == ("senses", tree.xpath("count(//Sense)"))
    assert len(exported(path, "entries")) == tree.xpath("count(//LexicalEntry)")
