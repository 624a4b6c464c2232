"""Expected values are worked out by hand or from lxml's reading of the input."""

import csv
import operator
import random

import pytest
from lxml import etree

from panacea_lmf import convert, validate
from panacea_lmf.editing.selecting.select import select
from panacea_lmf.errors import DataError, UsageError
from tests.conftest import ROOT, SAMPLES

DTD = etree.DTD(ROOT / "schemas" / "lmf-16.dtd")
SOUND = [path for path in sorted(SAMPLES.glob("*.xml")) if path.name != "faulty.xml"]


def feats(text):
    return "".join('<feat att="{}" val="{}"/>'.format(*pair.split("=")) for pair in text.split())


def node(tag, own="", *children, **attrs):
    written = "".join(f' {name}="{value}"' for name, value in attrs.items())
    return f"<{tag}{written}>{feats(own)}{''.join(children)}</{tag}>\n"


def entry(lemma, own="", *children):
    return node("LexicalEntry", own, node("Lemma", f"writtenForm={lemma}"), *children, id=lemma)


def use(own, frames="f1", **attrs):
    return node("SyntacticBehaviour", own, subcategorizationFrames=frames, **attrs)


def verb(lemma, *uses):
    return entry(lemma, "partOfSpeech=v", *(one if "<" in one else use(one) for one in uses))


def frame(name, *functions, **attrs):
    arguments = [node("SyntacticArgument", f"function={function}") for function in functions]
    return node("SubcategorizationFrame", f"scf-type={name}", *arguments, id=name, **attrs)


def multiword(lemma, own, *parts):
    parts = [one if "<" in one else node("Component", entry=one) for one in parts]
    return entry(lemma, own, node("ListOfComponents", "", *parts))


FRAMES = frame("f1", "subj") + frame("f2", "subj", "obj")


def lemmas(tree):
    return tree.xpath("//Lemma/feat[@att='writtenForm']/@val")


def said(tree, path):
    return [
        " ".join(f"{one.get('att')}={one.get('val')}" for one in found.findall("feat")) for found in tree.xpath(path)
    ]


@pytest.fixture
def run(tmp_path):
    """Selects from a file or from items, and gives the output, which must be valid, as a tree."""

    def call(*items, header="", after="", shared="", **options):
        source = items[0]
        if isinstance(source, str):
            body = node("GlobalInformation", shared) + node("Lexicon", header, *items) + after
            (source := tmp_path / "in.xml").write_text(node("LexicalResource", "", body), encoding="utf-8")
        call.result = select(source, tmp_path / "out.xml", **options)
        call.notices = "\n".join(call.result.notices)
        tree = etree.parse(tmp_path / "out.xml")
        DTD.assertValid(tree)
        return tree

    return call


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.name)
def test_asking_for_nothing_changes_nothing(run, path):
    parser = etree.XMLParser(remove_blank_text=True)
    assert etree.tostring(etree.fromstring(etree.tostring(run(path)), parser)) == etree.tostring(
        etree.parse(path, parser).getroot()
    )


def test_rare_frames_go_and_then_their_verbs_and_frames(run, tmp_path):
    source = etree.parse(SAMPLES / "subcat-it.xml")
    frequent = "SyntacticBehaviour[feat[@att='freq']/@val >= 0.5]"
    tree = run(SAMPLES / "subcat-it.xml", where="freq>=0.5")
    assert said(tree, "//SyntacticBehaviour") == said(source, f"//{frequent}")
    verbs = source.xpath(f"//LexicalEntry[{frequent}]/@id")
    assert tree.xpath("//LexicalEntry/@id") == verbs != source.xpath("//LexicalEntry/@id")
    assert set(tree.xpath("//SubcategorizationFrame/@id")) == set(
        source.xpath(f"//{frequent}/@subcategorizationFrames")
    )
    assert tree.xpath("//feat[@att='size']/@val") == [str(len(verbs))]
    assert run.result.after["LexicalEntry"] == len(verbs)
    assert validate(tmp_path / "out.xml").valid


@pytest.mark.parametrize(
    ("name", "table"), [("subcat-it", "subcat"), ("multiword-it", "multiword"), ("classes-scored", "classes")]
)
def test_every_column_selects_the_rows_that_a_filter_of_the_table_would(tmp_path, name, table):
    def rows(path):
        convert(path, tmp_path / "rows.tsv", table=table)
        with (tmp_path / "rows.tsv").open(encoding="utf-8") as file:
            found = csv.DictReader(file, delimiter="\t")
            return [{column: cell for column, cell in row.items() if cell} for row in found]

    before = rows(SAMPLES / f"{name}.xml")
    for column, value in {column: cell for row in before for column, cell in row.items()}.items():
        for sign, test in (("=", operator.eq), ("!=", operator.ne)):
            if expected := [row for row in before if test(row.get(column), value)]:
                select(SAMPLES / f"{name}.xml", tmp_path / "out.xml", where=f"{column} {sign} {value}")
                assert rows(tmp_path / "out.xml") == expected, (column, sign, value)


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        (["freq>0.5"], "c"),
        (["freq >= 0.5"], "bc"),
        (["freq<.5"], "a"),
        (["freq<=5e-1"], "ab"),
        (["freq=0.5"], "b"),
        (["freq!=0.5"], "acd"),
        (["freq="], "d"),
        (["freq!="], "abc"),
        (["lemma~^[ad]"], "ad"),
        (["lemma!~[ad]"], "bc"),
        (["aux='be'", "freq>0.2"], "b"),
        (["pos=verb"], "abcd"),
        (["languageID=Italian"], "abcd"),
        (["domain=LAW"], "abd"),
        (["function=obj"], "c"),
    ],
)
def test_conditions(run, where, expected):
    verbs = verb("a", "freq=0.1 aux=be"), verb("b", "freq=0.50 aux=be"), verb("c", use("freq=1 domain=x", "f2"))
    tree = run(*verbs, verb("d", "aux=be"), FRAMES, header="languageID=it domain=law", where=where)
    assert "".join(lemmas(tree)) == expected


def test_an_empty_cell_fails_aloud_or_is_kept(run):
    items = verb("a", "freq=0.9", "aux=be"), verb("bare"), entry("noun", "partOfSpeech=n"), FRAMES
    assert lemmas(run(*items, where="freq>0.5")) == ["a", "noun"]
    assert "2 rows with no freq failed" in run.notices
    assert "1 entry of another kind" in run.notices
    assert lemmas(run(*items, where="freq>0.5", keep_empty=True)) == ["a", "bare", "noun"]


def test_a_use_of_several_frames_keeps_those_that_pass(run):
    items = verb("a", use("freq=1", "f1 f3")), FRAMES, frame("f3", "obj", inherit="f2")
    tree = run(*items, where="arg1.function=obj")
    assert tree.xpath("//@subcategorizationFrames") == ["f3"]
    assert tree.xpath("//SubcategorizationFrame/@id") == ["f2", "f3"]


def test_a_multiword_loses_only_the_runs_that_fail(run):
    part = node("Component", "rank=0 domain=law absoluteFrequency=900 domain=sea absoluteFrequency=7", entry="a")
    items = (
        *(entry(word, "absoluteFrequency=5000") for word in "abc"),
        multiword("ab", "MWEPattern=n+n domain=law absoluteFrequency=80 domain=sea absoluteFrequency=2", part, "b"),
        multiword("bc", "absoluteFrequency=3 domain=law", "b", "c"),
    )
    tree = run(*items, where="absoluteFrequency>=10")
    assert lemmas(tree) == ["a", "b", "ab"]
    assert said(tree, "//*[@id='ab']") == ["MWEPattern=n+n absoluteFrequency=80 domain=law"]
    assert said(tree, "//Component[1]") == ["rank=0 absoluteFrequency=900 domain=law"]
    assert run.result.components == 2
    # Both conditions must hold in one scope.
    assert lemmas(run(*items, where=["absoluteFrequency<10", "domain=law"])) == ["b", "c", "bc"]
    assert lemmas(run(*items, where="component2.lemma=c")) == ["b", "c", "bc"]
    assert lemmas(run(*items, without_lemmas=["ab", "b"])) == ["b", "c", "bc"]
    assert lemmas(run(*items, lemmas=["a"])) == lemmas(run(*items, where="lemma=a")) == ["a"]


def test_what_an_entry_holds_does_not_take_its_one_remaining_domain(run):
    item = entry("a", "domain=law count=9 domain=sea count=1", node("Sense", "hum=0.5"))
    tree = run(item, where="entry.count>5")
    assert said(tree, "//LexicalEntry | //Sense") == ["count=9 domain=law", "hum=0.5 domain="]


def test_a_component_stays_without_its_failing_senses(run):
    tree = run(SAMPLES / "multilevel-it.xml", where="loc>0.5")
    assert lemmas(tree) == ["assumere", "informare", "luogo", "di", "lavoro", "luogo di lavoro"]
    assert tree.xpath("//Sense/feat[@att='loc']/@val") == ["0.94", "0.9"]


def test_senses_synsets_and_what_refers_to_them(run):
    def synset(name, text, *targets):
        relations = [node("SynsetRelation", targets=" ".join(targets))] if targets else []
        return node("Synset", "", node("Definition", f"text={text}"), *relations, id=name)

    first = node("Sense", "", node("SenseRelation", targets="s2"), id="s1", synset="y1")
    items = (
        verb("a", first, node("Sense", id="s2", synset="y2"), use("", senses="s1 s2"), use("", "f2", senses="s2")),
        entry("b", "", node("Sense", id="s3", synset="y3")),
        entry("c", "", node("Sense", id="s4", synset="y1")),
        FRAMES,
        *(synset("y1", "dog", "y2", "gap"), synset("y2", "cat"), synset("y3", "cow", "far")),
        *(synset("gap", "animal"), synset("far", "thing")),
    )
    axes = node("SenseAxis", "", node("SenseAxisRelation", targets="x2"), id="x1", senses="s1 s3 s4")
    tree = run(*items, after=axes + node("SenseAxis", id="x2", senses="s1 s3"), where="definition~^do")
    assert tree.xpath("//@id") == ["a", "s1", "c", "s4", "f1", "y1", "gap", "x1"]
    assert (tree.xpath("//@senses"), tree.xpath("//@targets")) == (["s1", "s1 s4"], ["gap"])
    assert "1 in SynsetRelation" in run.notices


def test_translations_forms_and_inner_senses(run):
    both = [node("Equivalent", f"language={tag} writtenForm={tag}1") for tag in ("fr", "de")]
    forms = [node("WordForm", f"writtenForm={number[0]} number={number}") for number in ("singular", "plural")]
    items = entry("a", "", *forms, node("Sense", "", *both)), entry("b", "", forms[0], node("Sense", "", both[0]))
    tree = run(*items, where="translationLanguage=de")
    assert (lemmas(tree), said(tree, "//Equivalent")) == (["a"], ["language=de writtenForm=de1"])
    assert said(run(*items, where="number=plural"), "//WordForm") == ["writtenForm=p number=plural"]
    nested = entry("a", "", node("Sense", "label=x", node("Sense", "label=y"), node("Sense", "label=z")))
    assert said(run(nested, where="label=z"), "//Sense") == ["label=x", "label=z"]
    assert said(run(nested, where="label=x"), "//Sense") == ["label=x"]


def test_sizes_in_any_unit_and_place(run):
    other = node("Lexicon", "size=1", entry("z", "partOfSpeech=v"))
    items = verb("a", "freq=0.9", use("freq=0.1", "f2")), verb("b", "freq=0.1"), FRAMES
    header = "size=2 sizeUnit=entry size=2 sizeUnit=frames size=70 sizeUnit=tokens"
    tree = run(*items, header=header, shared="size=3 sizeUnit=syntacticUnits", after=other, where="freq>0.5")
    assert tree.xpath("//feat[@att='size']/@val") == ["1", "1", "1", "70"]
    assert "nothing is left of Lexicon 2" in run.notices
    assert "cannot be counted" in run.notices


def test_top_of_multiwords_in_each_domain(run):
    figures = {"e": "domain=x ll=5 domain=y ll=1", "d": "ll=9 domain=x", "c": "ll=5 domain=x", "b": "ll=2 domain=y"}
    items = entry("a"), *(multiword(name, own, "a") for name, own in figures.items())
    tree = run(*items, top=2, by="ll")
    assert said(tree, "//LexicalEntry[ListOfComponents]") == ["ll=1 domain=y", *list(figures.values())[1:]]
    assert "2 scopes" in run.notices
    assert "equal values" in run.notices
    assert lemmas(run(*items, top=1, by="ll", where=["domain=x", "ll<9"])) == ["a", "c"]


def test_top_of_many(run):
    items = [multiword(f"m{n}", f"ll={n * 37 % 500}", "a") for n in range(500)]
    found = run(entry("a"), *items, top=3, by="ll").xpath("//feat[@att='ll']/@val")
    assert sorted(found) == ["497", "498", "499"]


def test_top_of_frame_uses(run):
    items = verb("a", "freq=9", "freq=30", "freq=20"), verb("b", "freq=2", "freq=1"), FRAMES
    assert said(run(*items, top=1, by="freq"), "//SyntacticBehaviour") == ["freq=30", "freq=2"]
    assert said(run(*items, top=2, by="freq", per="lexicon"), "//SyntacticBehaviour") == ["freq=30", "freq=20"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (["freq=30", "freq=10"], ["freq=0.75", "freq=0.25"]),
        (["freq=0.50", "freq=0.5", "aux=be"], ["freq=0.50", "freq=0.5", "aux=be"]),
        (["freq=0", "freq=0"], ["freq=0", "freq=0"]),
        (["freq=1", "freq=3 domain=Law", "freq=2 domain=x"], ["freq=0.25", "freq=0.75 domain=Law", "freq=1 domain=x"]),
        (["freq=2 source=A", "freq=7 source=B"], ["freq=1 source=A", "freq=1 source=B"]),
        (["count=3 aux=be", "count=1"], ["aux=be count=3 freq=0.75", "count=1 freq=0.25"]),
        (
            ["freq=2 source=A source=B", "freq=6 source=A"],
            ["source=A freq=0.25 source=B freq=1", "freq=0.75 source=A"],
        ),
        (
            ["source=A freq=2 source=B freq=3", "source=B freq=1"],
            ["source=A freq=1 source=B freq=0.75", "source=B freq=0.25"],
        ),
    ],
)
def test_shares_sum_to_one_in_each_scope(run, before, after):
    tree = run(verb("a", *before), FRAMES, header="domain=law", normalise=True)
    assert said(tree, "//SyntacticBehaviour") == after


def test_shares_of_what_remains(run):
    tree = run(
        verb("a", "freq=0.6", "freq=0.2", "freq=0.19"), FRAMES, where="freq>=0.2", normalise=True, drop="scf-type"
    )
    assert said(tree, "//SyntacticBehaviour | //SubcategorizationFrame") == ["freq=0.75", "freq=0.25", ""]


def test_drop(run):
    items = entry("a", "pos=n note=x"), multiword("m", "source=A ll=1 source=B ll=2 count=3", "a")
    tree = run(*items, header="note=y", drop=["ll", "note", "partOfSpeech"])
    assert said(tree, "//Lexicon | //LexicalEntry") == ["note=y", "", "source=B count=3"]
    assert run.result.dropped == {"ll": 2, "note": 1, "partOfSpeech": 1}
    with pytest.raises(DataError, match="mix the values"):
        run(*items, drop="source")
    with pytest.raises(DataError, match="another domain"):
        run(verb("a", "freq=1 domain=sea"), FRAMES, header="domain=law", drop="domain")
    tree = run(verb("a", "freq=1 domain=law source=A"), FRAMES, header="domain=law", drop=["domain", "source"])
    assert said(tree, "//SyntacticBehaviour") == ["freq=1"]


@pytest.mark.parametrize(
    "content",
    [
        "città\nx y\n".encode(),
        " citta\u0300 \t12\r\n\r\nx y".encode("utf-16"),
        '"città"\r\nx y\r\n'.encode("cp1252"),
        "My list\n\nn,lemma\n1,città\n2,x y\n".encode(),
        "n;Lemma\n1;città\n2;x y\n".encode("utf-8-sig"),
    ],
)
def test_lists_of_lemmas(run, tmp_path, content):
    (path := tmp_path / "list").write_bytes(content)
    assert lemmas(run(entry("città"), entry("b"), lemmas=path)) == ["città"]
    assert "lacks 1 listed lemma: 'x y'" in run.notices
    assert lemmas(run(entry("città"), entry("b"), without_lemmas=path)) == ["b"]


def test_wrong_names_and_conditions_are_named_in_one_run(run, tmp_path):
    with pytest.raises(UsageError) as caught:
        where = ["frq>1", "freq", "freq=>1", "freq>0,5", "lemma~(", "arg1.funktion=x"]
        run(SAMPLES / "subcat-it.xml", where=where, top=1, by="ll", drop=["auxx", "lemma"])
    assert str(caught.value).startswith("there are 9 errors")
    for name in ("freq", "arg1.function", "aux"):
        assert f"did you mean '{name}'" in str(caught.value)
    assert not (tmp_path / "out.xml").exists()


@pytest.mark.parametrize("options", [{"where": "freq>0"}, {"top": 1, "by": "freq"}, {"normalise": True}])
def test_bad_values_are_named_in_one_run(run, tmp_path, options):
    with pytest.raises(DataError, match=r"(?s)in.xml:3: freq is '0,5'.*in.xml:6: freq is 'many'"):
        run(verb("a", "freq=0,5"), verb("b", "freq=many"), FRAMES, **options)
    assert [path.name for path in tmp_path.iterdir()] == ["in.xml"]


def test_an_empty_result_is_refused(run):
    with pytest.raises(DataError, match=r"no entry is left.*no hum matches 'yes'; `classes filter`"):
        run(SAMPLES / "classes-scored.xml", where="hum=yes")


@pytest.mark.parametrize("seed", range(10))
def test_seeded_multiwords_keep_exactly_the_runs_that_pass(run, seed):
    chance = random.Random(seed)
    scopes = [(domain, source) for domain in "xyz" for source in "AB"]
    runs = {
        f"m{number}": [(*scope, chance.randrange(10)) for scope in chance.sample(scopes, chance.randint(1, 4))]
        for number in range(20)
    }
    texts = {name: " ".join("domain={} source={} count={}".format(*one) for one in own) for name, own in runs.items()}
    tree = run(
        entry("a"), *(multiword(name, text, "a") for name, text in texts.items()), where=["count>3", "domain!=z"]
    )
    found = set()
    for item in tree.xpath("//LexicalEntry[ListOfComponents]"):
        pairs = [(one.get("att"), one.get("val")) for one in item.findall("feat")]
        now = dict(reversed(pairs))  # with one domain or source, its place says nothing
        for name, value in pairs:
            now[name] = value
            if name == "count":
                found.add((item.get("id"), now["domain"], now["source"], int(value)))
    assert found == {(name, *one) for name, own in runs.items() for one in own if one[2] > 3 and one[0] != "z"}


def test_the_command(cli, tmp_path):
    (source := tmp_path / "verbs.xml").write_bytes((SAMPLES / "multilevel-it.xml").read_bytes())
    (tmp_path / "list").write_text("informare\n")
    outcome = cli("select", source, "--lemmas", tmp_path / "list", "--lemmas", "di,datore", "--where", "freq>0.4")
    assert lemmas(etree.fromstring(outcome.out.encode())) == ["informare", "datore", "di"]
    assert outcome.err.startswith("kept 3 of 7 entries, 0 of 1 multiword, 1 of 5 verb-frame pairs, 1 of 4 frames")
    assert cli("select", source, "--lemmas", tmp_path / "absent.txt").code == 2
    assert cli("select", source, "--top", "3").code == 2
    assert cli("select", source, "--lemmas", "assumere", "-o", tmp_path / "out.tsv").code == 0
    assert [line[:8] for line in (tmp_path / "out.tsv").read_text().splitlines()[1:]] == ["assumere"] * 2
    outcome = cli("select", source, "--without-lemmas", "assumere", "-o", source, "--format", "json")
    assert outcome.json["after"]["LexicalEntry"] == len(lemmas(etree.parse(source))) == 6


def test_the_threshold_of_a_sweep_gives_its_score(cli, tmp_path):
    def score(system, *options):
        gold = SAMPLES / "subcat-it.xml"
        return cli("score", "lexicon", "--gold", gold, "--system", system, "--format", "json", *options).json[
            "systems"
        ][0]

    acquired = SAMPLES / "merging" / "second-parser.xml"
    best = score(acquired, "--sweep")["details"]["best_frame_frequency"]
    select(acquired, tmp_path / "cut.xml", where=f"freq>={best}", keep_empty=True)
    assert score(tmp_path / "cut.xml")["scores"] == score(acquired, "--min-frequency", best)["scores"]
    assert score(tmp_path / "cut.xml")["scores"]["precision"] == 1


def test_a_dialect_becomes_valid_revision_16_and_is_never_replaced(run, reference, tmp_path):
    (source := tmp_path / "wordnet.xml").write_bytes((reference / "lmf/real/wn-english-weather.xml").read_bytes())
    synsets = etree.parse(source).xpath("//LexicalEntry[Lemma/@writtenForm='rain']/Sense/@synset")
    assert sorted(run(source, lemmas=["rain"]).xpath("//Synset/@id")) == sorted(synsets)
    with pytest.raises(UsageError, match="replace the input"):
        select(source, source, lemmas=["rain"], to="lmf")
