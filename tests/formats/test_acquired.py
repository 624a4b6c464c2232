import gzip
import io

import pytest
from lxml import etree

from panacea_lmf import DataError, UsageError, convert, diff, stats, validate
from panacea_lmf.scoring import score_lexicon
from tests.lexica import stream

BLOCKS = "hire\n\ndobj_N:su     0.75\nsu:xcompto_VBARE     0.25\n\npay\n\nsu     1.0\n"
LINES = "hire  dobj_N:su  0.75\nhire  su:xcompto_VBARE  0.25\npay  su  1.0\n"


def converted(source, **options):
    """The lexicon as lxml reads it, and the notices."""
    target = io.BytesIO()
    given = stream(source) if isinstance(source, str | bytes) else source
    result = convert(given, target, to="xml", metadata={"languageID": "en"}, **options)
    assert validate(stream(target.getvalue())).valid
    return etree.fromstring(target.getvalue()), "\n".join(result.notices)


def said(tree, path):
    return [{feat.get("att"): feat.get("val") for feat in node.findall("feat")} for node in tree.xpath(path)]


def column(tree, tag, name):
    return tree.xpath(f"//{tag}/feat[@att='{name}']/@val")


def test_slots_become_arguments():
    tree, _ = converted("hire ccompthat_VTENSED:iobj_PREP=>dobj_N:su:xcomp__VING 1 7\n")
    assert said(tree, "//SyntacticArgument") == [
        {"function": "ccomp", "realization": "VTENSED", "marker": "that"},
        {"function": "iobj", "realization": "PREP", "dependent": "dobj_N"},
        {"function": "su"},
        {"function": "xcomp", "realization": "VING"},
    ]
    assert said(tree, "//SyntacticBehaviour") == [{"freq": "1", "absoluteFrequency": "7"}]


@pytest.mark.parametrize(
    "other",
    [
        LINES,
        LINES.replace("  ", "\t").replace("\n", "\r\n").encode("utf-16"),
        LINES.replace("  ", ";").replace(".", ","),
        "# run 3\nVERB FRAME FREQ\n" + LINES,
        "verb,frame,freq\n" + LINES.replace("  ", ","),
        BLOCKS.replace("\n\n", "\n"),
    ],
)
def test_layouts_say_the_same(other):
    assert etree.tostring(converted(other)[0]) == etree.tostring(converted(BLOCKS)[0])


def test_numbered_frames_with_one_label_stay_distinct():
    scores = score_lexicon(stream("hire 024_NP 0.5\nhire 051_NP 0.5\n"), stream("hire 051_NP 1\n")).scores
    assert (scores["precision"], scores["recall"]) == (1, 0.5)


def test_any_command_takes_a_table():
    assert stats(stream(BLOCKS)).counts["entries"] == 2
    assert diff(stream(BLOCKS), stream(LINES)).same
    assert {finding.code for finding in validate(stream(LINES)).findings if finding.severity == "error"} == {
        "missing-metadata"
    }
    assert [(own.code, own.line) for own in validate(stream(LINES + "pay  dobj_N:su  -1\n")).findings] == [
        ("bad-table", 4)
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BLOCKS + "dobj_N:su\n", ":9: 'dobj_N:su' is neither a verb nor"),
        (LINES + "pay  dobj_N:su  much\n", ":4: .* is not VERB FRAME FREQ"),
        (LINES + "pay  dobj_N:su  much  3\n", ":4: .* is not VERB FRAME FREQ"),
        (LINES + "pay  NP  0.5  3  7\n", ":4: .* is not VERB FRAME FREQ"),
        ("Wort\tRahmen\tZahl\nhire\tNP\t3\npay\tNP\t1\n", "--column THEIRS=lemma"),
        ("frame,count,freq\nNP,3,0.75\nPP,1,0.25\n", "--column THEIRS=lemma"),
        ("night shift 310\npay slip 90\n", "could be verb-lines .* or a table .* --from"),
        ("9\na<>b<>2 3 4\nc<>d<>1 1\n", ":3: .* is no n-gram"),
        ("9\na<>b<>2 3 4\nc<>d<>3 1 2\n", "count1, count2 or count3. Name it, as in --column"),
    ],
)
def test_no_line_is_swallowed(text, message):
    with pytest.raises(DataError, match=message):
        converted(text)


def test_the_count_of_nsp():
    for text in ("3\na<>b<>2 5 4 \nc<>d<>1 1 2 \n", "3\na<>b<>1 0.5 5 2 4\nc<>d<>2 0.25 1 1 2\n"):
        assert column(converted(text)[0], "LexicalEntry", "absoluteFrequency") == ["2", "1"]
    tree, _ = converted("9\na<>b<>2 3 4\nc<>d<>3 1 2\n", columns={"count3": "absoluteFrequency"})
    assert column(tree, "LexicalEntry", "absoluteFrequency") == ["4", "2"]


def test_mwetoolkit_has_no_quotes_and_keeps_entities():
    tree, _ = converted('id\tngram\tpos\tweb\tll_web\tt_web\t\n0\t" r&amp;d\tP N\t4\t1e-05\t-2\n')
    assert said(tree, "//LexicalEntry[ListOfComponents]") == [
        {"entryType": "Multiword", "MWEPattern": "P+N", "absoluteFrequency": "4", "logLikelihood": "1e-05"}
        | {"t_web": "-2"}
    ]
    assert column(tree, "Component", "lemma") == ['"', "r&d"]


def test_mwetoolkit_after_a_spreadsheet_has_moved_its_columns():
    tree, _ = converted("ll_web;web;pos;;ngram\n2,5;4;A N;;late shift\n")
    assert said(tree, "//LexicalEntry[ListOfComponents]") == [
        {"entryType": "Multiword", "logLikelihood": "2.5", "absoluteFrequency": "4", "MWEPattern": "A+N"}
    ]


@pytest.mark.parametrize(
    ("name", "verbs", "rows", "frames"),
    [
        ("env.coarse.origformat.v1.0", 28, 156, 32),
        ("acquired.out.02.gz", 1609, 11121, 115),
        ("biocat-head.txt", 302, 2000, 80),
    ],
)
def test_real_verbs(reference, name, verbs, rows, frames):
    tree, _ = converted(reference / "acquired" / name)
    tags = ("LexicalEntry", "SyntacticBehaviour", "SubcategorizationFrame")
    assert [len(tree.findall(f".//{tag}")) for tag in tags] == [verbs, rows, frames]


@pytest.mark.parametrize("name", ["mwetoolkit-genia.csv.gz", "mwetoolkit-spanish.csv.gz"])
def test_real_mwetoolkit(reference, name):
    path = reference / "acquired" / name
    rows = [line.split("\t") for line in gzip.decompress(path.read_bytes()).decode().splitlines()[1:]]
    names = ("absoluteFrequency", "mle_corpus", "pmi_corpus", "t_corpus", "dice_corpus", "logLikelihood")
    found = said(converted(path)[0], "//LexicalEntry[ListOfComponents]")
    assert [[own[name] for name in names] for own in found] == [[row[3], *row[6:]] for row in rows]
    assert [own["MWEPattern"].split("+") for own in found] == [row[2].split() for row in rows]


@pytest.mark.parametrize("name", ["nsp-count.txt", "nsp-statistic.txt"])
def test_real_nsp(reference, name):
    counts = column(converted(reference / "acquired" / name)[0], "LexicalEntry", "absoluteFrequency")
    assert (len(counts), sum(map(int, counts))) == (1808, 1921)


def test_compat_gives_the_published_counts(reference):
    files = (reference / "acquired" / name for name in ("env.coarse.origformat.v1.0", "acquired.out.02.gz"))
    scores = score_lexicon(*files, compat=True).scores
    assert [round(100 * scores[name], 2) for name in ("precision", "recall", "f1")] == [29.95, 39.74, 34.16]


def test_compat_leaves_out_missing_verbs_and_compares_strings():
    run = "hire dobj_N:su 0.5\nhire xcompto_VBARE:su 0.5\nwork su 1\n"
    usual, compat = (score_lexicon(stream(BLOCKS), stream(run), compat=own).scores for own in (False, True))
    assert (usual["precision"], usual["recall"]) == (1, 2 / 3)
    assert (compat["precision"], compat["recall"]) == (0.5, 0.5)
    with pytest.raises(DataError, match=":1: PANACEA's scorer stops at the frame '024_NP'"):
        score_lexicon(stream(BLOCKS), stream("hire 024_NP 1\n"), compat=True)
    with pytest.raises(UsageError, match="no sweep"):
        score_lexicon(stream(BLOCKS), stream(run), compat=True, sweep=True)
