import pytest

from panacea_lmf import wsd
from panacea_lmf.errors import DataError
from tests.wsd.helpers import corpus_of, corpus_text, file_of, model_of
from tests.wsd.reading import read_corpus


@pytest.mark.parametrize(
    ("context", "words", "notice"),
    [
        ("an 11.5% [bank]rate, too", "an|11.5|%|bank|rate|,|too", None),
        ("[New\n York] हिन्दी", "New York|हिन्दी", None),
        ("<wf pos='X'>n't</wf> [<wf pos=N>bank</wf>]", "n't|bank", None),
        ('<head sats="s">call</head> <sat id="s">up</sat>', "call|up", None),
        ("[a] <!-- b --> c", "a|c", None),
        ("[a] caf&#233; e&#x301; &lt;", "a|café|é|<", None),
        ("[a] R&D", "a|R|&|D", "read 1 bare '&' sign as text"),
        ("[a] 1 < 2", "a|1|<|2", "read 1 bare '<' sign as text"),
        ("[a] caf&eacute;", "a|café", "read 1 undeclared entity as in HTML ('&eacute;')"),
        ("[a] &bquo;b", "a|&bquo;|b", "kept 1 unknown entity as written ('&bquo;')"),
        ("[a] b\x07c", "a|b|c", "read 1 control character as white space"),
        ("[a] <i>b</i>", "a|b", "ignored 1 unknown tag ('<i>')"),
        ("[a] [b]", "a|b", "took the first of several heads in 1 instance ('i0')"),
    ],
)
def test_words(context, words, notice):
    corpus = read_corpus(corpus_of(("1", context)))
    assert "|".join(corpus.instances[0].context.words) == words
    assert corpus.notices == ((f"<stream>:2: {notice}",) if notice else ())


def test_declared_entities_and_cdata():
    text = '<!DOCTYPE corpus [<!ENTITY agr "&#945;">]>' + corpus_text(("1", "&agr; [a] X"))
    corpus = read_corpus(file_of(text.replace("X", "<![CDATA[<&]]>")))
    assert (corpus.instances[0].context.words, corpus.notices) == (["α", "a", "<", "&"], ())


def test_entities_cannot_multiply():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    corpus = read_corpus(file_of(f'<!ENTITY e0 "ha">{entities}' + corpus_text(("1", "[a] &e12;"))))
    assert len("".join(corpus.instances[0].context.words)) < 300
    assert "overlong" in corpus.notices[0]


def test_answers():
    corpus = read_corpus(corpus_of(("P 1 P", "[a]"), ("??????", "[a]"), ("U", "[a]")))
    assert [instance.senses for instance in corpus.instances] == [("P", "1"), (), ("U",)]


def test_what_is_repaired_and_skipped_is_told():
    corpus = read_corpus(
        file_of(
            """<instance id="early"><context><head>a</head></context></instance>
            <lexelt item=w>
            <instance id="open"><context><head>a</head>
            <instance id="open"><context><head>a</head></context></instance>
            <instance id="headless"><context><head> </head>a</context></instance>
            <instance><context><head>a</head></context></instance>
            <instance id="cut"><context><head>a</head> and th"""
        )
    )
    assert [(instance.element, instance.id) for instance in corpus.instances] == [("w", "open")]
    assert [notice.removeprefix("<stream>:") for notice in corpus.notices] == [
        "1: skipped 1 instance outside any <lexelt item=\"...\"> ('early')",
        "2: read on without a <corpus> root",
        "3: closed 1 instance left open ('open')",
        "4: skipped 1 instance with the id of an earlier one ('open')",
        "5: skipped 1 instance with no <head> word in a <context> ('headless')",
        "6: skipped 1 instance with no id",
        "7: skipped 1 instance cut short by the end of the file ('cut')",
    ]


@pytest.mark.parametrize(
    ("word", "declared", "actual"),
    [
        ("följa", "iso-8859-1", "iso-8859-1"),
        ("följa", "iso-8859-1", "utf-8"),
        ("följa", "utf-8", "utf-16"),
        ("cœur", "iso-8859-1", "windows-1252"),
        ("řeka", "iso-8859-2", "iso-8859-2"),
        ("银行", "gb2312", "gb2312"),
    ],
)
def test_encodings(word, declared, actual):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + corpus_text(("1", f"[{word}]"))
    corpus = read_corpus(file_of(text.encode(actual)))
    assert (corpus.instances[0].context.words, corpus.notices) == ([word], ())


def test_a_file_without_instances_says_why():
    with pytest.raises(DataError, match=":2: no usable instance; skipped 1 instance with no <head>"):
        read_corpus(corpus_of(("1", "nothing marked")))


@pytest.mark.parametrize(
    ("name", "count", "elements"),
    [("english/train", 8611, 73), ("english/test", 4328, 73), ("swedish/test", 1525, 40)],
)
def test_real_corpora_are_read_whole(reference, name, count, elements):
    instances = read_corpus(reference / "senseval" / f"{name}.xml.gz").instances
    assert (len(instances), len({instance.element for instance in instances})) == (count, elements)
    assert {bool(instance.senses) for instance in instances} == {"train" in name}


@pytest.mark.parametrize(
    ("identifier", "item"),
    [
        ("art.40001", "art"),
        ("arte.n.12", "arte.n"),
        ("line-n.w7_010:888:", "line-n"),
        ("ice_cream_12", "ice_cream"),
        ("banc.verb.3", "banc.verb"),
        ("banc.N.3", "banc.N"),
        ("banc.v_3", "banc.v"),
        ("bank.n.bnc.01", "bank.n"),
        ("bank.bnc.01", "bank"),
        ("U.S..12", "U.S."),
        ("EE.UU..n.1", "EE.UU..n"),
    ],
)
def test_without_a_lexelt_the_item_is_in_the_id(identifier, item):
    instances = (
        f'<instance id="{one}"><context><head>w</head></context></instance>'
        for one in (identifier, "1.2", "d000.s000.t000")
    )
    corpus = read_corpus(file_of("".join(instances)))
    assert [instance.element for instance in corpus.instances] == [item]
    assert all(any(words in notice for notice in corpus.notices) for words in (f"names one ('{item}')", "skipped 2"))


def test_a_middle_dot_between_letters_is_part_of_the_word():
    (instance,) = read_corpus(corpus_of(("a", "[el] col·legi · 2·3 a· b می\u200cرود"))).instances
    assert instance.context.words == ["el", "col·legi", "·", "2", "·", "3", "a", "·", "b", "می\u200cرود"]


@pytest.mark.parametrize(("version", "word"), [(1, "col"), (1, "'col·legi'"), (2, "'col·legi'")])
def test_a_model_is_given_the_words_that_it_was_written_for(version, word):
    header = f"% panacea-lmf word experts, format {version}\n"
    model = model_of(f"{header}word_expert sense := sense:add a <- word:{word}@[1] end.")
    assert wsd.tag(model, corpus_of(("", "[el] col·legi"))).answers


def test_a_model_trained_on_joined_words_says_so():
    rows = ("a", "[el] col·legi gran"), ("b", "[el] col"), ("b", "[el] col")
    model = model_of(str(wsd.train(corpus_of(*rows))))
    assert "format 2" in str(model) and "format 1" in str(wsd.train(corpus_of(*rows[1:])))
    assert [answer.senses for answer in wsd.tag(model, corpus_of(*rows)).answers] == [("a",), ("b",), ("b",)]
