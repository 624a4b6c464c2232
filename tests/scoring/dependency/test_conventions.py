import pytest
from pytest import approx

from panacea_lmf.scoring.dependency.score import score_dependency
from tests.scoring.support import noticed, refusal, stream, table


def conll(*tokens):
    rows = (token.split() for token in tokens)
    return "".join(f"{n}|{word}|_|_|_|_|{head}|{label}|_|_\n" for n, (word, head, label) in enumerate(rows, 1))


GOLD = conll("Nets 2 nsubj:pass", "torn 0 root", "$ 2 obl:tmod:x", "…» 2 punct", "a. 2 punct")
RUN = conll("Nets 2 nsubj", "torn 0 root", "$ 2 obl:npmod", "…» 1 punct", "a. 2 dep")


def score(gold=GOLD, run=RUN, **options):
    return score_dependency(stream(gold), stream(run), **options)


@pytest.mark.parametrize(
    ("ud", "no_punctuation", "right", "tokens", "signed"),
    [
        (False, False, (1, 4, 2), 5, "ud:no|punctuation:yes"),
        (True, False, (3, 4, 4), 5, "ud:yes|punctuation:yes"),
        (False, True, (1, 4, 1), 4, "ud:no|punctuation:no"),
        (True, True, (3, 4, 3), 4, "ud:yes|punctuation:no"),
    ],
)
def test_subtypes_and_punctuation(ud, no_punctuation, right, tokens, signed):
    result = score(ud=ud, no_punctuation=no_punctuation)
    assert [result.scores[name] * tokens for name in ("las", "uas", "la")] == approx(right)
    assert result.scores["tokens"] == tokens and signed in result.signature
    assert noticed(result, "give --ud") is not ud
    rows = table(result, "relation").values()
    assert sum(row["in_gold"] for row in rows) == sum(row["in_system"] for row in rows) == tokens


def test_a_sentence_of_punctuation_alone_does_not_upset_the_bootstrap():
    text = conll("! 0 root") + "\n" + GOLD
    assert score(text, text, no_punctuation=True, bootstrap=20).systems[0].intervals["las"][1] == 1


def test_a_treebank_without_its_words_is_not_scored_as_empty():
    text = conll("_ 0 root")
    assert "every token is punctuation" in refusal(score, text, text, no_punctuation=True).cause


def test_differing_tokens_are_not_aligned():
    assert "do not align tokens" in refusal(score, GOLD, RUN.replace("Nets", "Net"), ud=True).remedy
