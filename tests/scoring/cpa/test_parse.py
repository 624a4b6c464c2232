import pytest
from pytest import approx

from panacea_lmf.scoring.cpa.parse import score_cpa_parse
from tests.scoring.support import noticed, refusal, stream, table

GOLD = "1|a|subj|Human\n2|eats|v|Ignored\n3|b|obj|Food\n4|c||\n5|d|obj|Food\n6|e|subj|Human\n"
RUN = "1|a|subj|Human\n2|eats|v|\n3|b|iobj|Food\n4|c|obj|\n5|d|obj\n6|e\n"
# subj 2/3, obj 1/2 and iobj 0; Human 2/3 and Food 2/3
SCORE = (7 / 18 + 2 / 3) / 2


def score(gold, run, **options):
    return score_cpa_parse(stream(gold), stream(run), **options)


def test_categories_then_layers_are_averaged():
    result = score(GOLD, RUN)
    assert result.scores["score"] == approx(SCORE)
    assert [row["score"] for row in table(result, "layer").values()] == approx([7 / 18, 2 / 3])
    subject = table(result, "category")["subj"]
    assert (subject["precision"], subject["recall"], subject["f1"]) == approx((1, 1 / 2, 2 / 3))


def test_compat_charges_a_wrong_tag_to_the_gold_category():
    result = score(GOLD, RUN, compat=True)
    categories = table(result, "category")
    assert "iobj" not in categories
    assert (categories["obj"]["precision"], categories["obj"]["recall"]) == approx((1 / 3, 1 / 2))
    assert result.scores["score"] == approx(((2 / 3 + 2 / 5) / 2 + 2 / 3) / 2)


def test_verb_rows_and_a_header_may_be_in_one_file_only():
    assert score(GOLD, RUN.replace("2|eats|v|\n", "")).scores["score"] == approx(SCORE)
    result = score("id|word|syntax|type\n" + GOLD.replace("2|eats|v|Ignored\n", ""), RUN)
    assert result.scores["score"] == approx(SCORE) and noticed(result, "1 header row skipped")


def test_a_layer_that_nobody_tags_is_left_out():
    result = score("1|a|subj", "1|a|subj")
    assert result.scores["score"] == 1 and noticed(result, "1 layer left out")


@pytest.mark.parametrize(
    ("run", "line", "cause"),
    [
        (RUN.replace("|c|", "|x|"), 4, "here is token 4 'x'"),
        ("3|b|obj\n1|a|subj", 2, "here is token 1 'a'"),
        (RUN + "7|f", 7, "has ended"),
        (RUN.replace("6|e", "6|e|a|b|c"), 6, "5 columns"),
        (RUN.replace("|", " "), 1, "not a token's id and word"),
    ],
)
def test_a_faulty_run_is_refused(run, line, cause):
    error = refusal(score, GOLD, run)
    assert error.line == line and cause in error.cause


@pytest.mark.parametrize("compat", [False, True])
def test_tokens_left_out_are_untagged(compat):
    # obj and Food have precision 1 and recall 1/2; subj and Human score 0
    sparse = score(GOLD, "5|d|obj|Food", compat=compat)
    untagged = score(GOLD, "1|a\n3|b\n4|c\n5|d|obj|Food\n6|e", compat=compat)
    assert sparse.scores["score"] == untagged.scores["score"] == approx(1 / 3)
    assert noticed(sparse, "4 tokens left out") and not noticed(untagged, "left out")


def test_repeated_ids_are_matched_only_where_that_is_certain():
    gold = "1|we|subj\n2|eat|v\n1|we|obj\n2|go|v\n"
    assert score(gold, gold).scores["score"] == 1
    assert score(gold, "2|eat|v\n1|we|obj").scores["score"] == 1 / 2
    assert "line 1 or 3" in refusal(score, gold, "1|we|obj").cause


def test_a_slip_of_case_is_wrong_and_noticed():
    result = score("1|a|subj", "1|a|SUBJ")
    assert result.scores["score"] == 0 and noticed(result, "('SUBJ' for 'subj')")
