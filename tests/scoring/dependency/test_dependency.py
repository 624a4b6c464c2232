from itertools import product

import pytest
from pytest import approx

from panacea_lmf.scoring.dependency.score import score_dependency
from tests.scoring.support import noticed, refusal, stream, table


def conll(*sentences):
    """Each sentence is given as `HEAD:RELATION` for each token."""
    return "\n".join(
        "".join(
            f"{number}|词{number}|_|n|n|_|{token.replace(':', '|')}|_|_\n"
            for number, token in enumerate(sentence.split(), 1)
        )
        for sentence in sentences
    )


def score(gold, run, **options):
    return score_dependency(stream(gold), stream(run), **options)


GOLD = conll("2:subj 0:root 2:obj 2:PU", "0:root 1:obj 1:PU")
RUN = conll("2:obj 0:root 2:subj 3:PU", "0:root 1:obj 1:obj")
SCORES = {"las": 3 / 7, "uas": 6 / 7, "la": 4 / 7, "tokens": 7}


def test_las_uas_and_la():
    result = score(GOLD, RUN)
    assert result.scores == approx(SCORES) and not result.notices
    relations = table(result, "relation")
    assert [relations["obj"][name] for name in ("precision", "recall", "f1", "uas")] == [
        1 / 3,
        1 / 2,
        2 / 5,
        1,
    ]
    assert (relations["PU"]["correct"], relations["PU"]["uas"]) == (0, 1 / 2)


@pytest.mark.parametrize(
    "untidy",
    [
        RUN.replace("|_|_\n", "\n"),
        RUN.replace("|_|_\n", "|| \n"),
        RUN.replace("|_", "|"),
        RUN.replace("|", "  "),
        RUN.replace("|", " | "),
        RUN.replace("|", "||"),
        RUN.replace("\n\n", "\n \n"),
        RUN.replace("\n\n", "\n\n\n\n"),
        RUN.replace("\n\n", "\n"),
        RUN.rstrip(),
        "# text = x\n1-2|ab|_|_|_|_|_|_|_|_\n" + RUN.replace("\n3|", "\n2.1|e|_|_|_|_|_|_|2:x|_\n3|"),
    ],
)
def test_layout_does_not_change_the_score(untidy):
    result = score(GOLD, untidy)
    assert result.scores == approx(SCORES) and not noticed(result, "axiom")


def test_gb18030_is_read(write):
    result = score_dependency(write("gold", GOLD), write("run", RUN, "gb18030"))
    assert result.scores == approx(SCORES) and noticed(result, "read as gb18030")


@pytest.mark.parametrize(
    ("run", "line", "cause"),
    [
        (RUN.replace("词3", "别"), 3, "here is token 3 '别', but <stream>:3 has token 3 '词3'"),
        (RUN.replace("2|词2", "5|词2"), 2, "here is token 5"),
        (RUN.split("\n\n")[0], 4, "the file ends here, but <stream>:6 has token 1"),
        (RUN + "\n" + conll("0:root"), 10, "has ended"),
        (RUN.replace("|3|PU", "|three|PU"), 4, "the head, 'three'"),
        (RUN.replace("|3|PU", "|-3|PU"), 4, "the head, '-3'"),
        (RUN.replace("4|词4", "x|词4"), 4, "number, 'x'"),
        (RUN.replace("|3|PU|_|_", ""), 4, "6 columns"),
    ],
)
def test_a_faulty_run_is_refused_at_its_first_fault(run, line, cause):
    error = refusal(score, GOLD, run)
    assert error.line == line and cause in error.cause


@pytest.mark.parametrize(("gold", "cause"), [("", "no tokens"), (conll("_:_"), "no single head")])
def test_gold_must_be_annotated(gold, cause):
    assert cause in refusal(score, gold, RUN).cause


@pytest.mark.parametrize("run", ["", conll("_:_ _:_")])
def test_nothing_attempted_scores_zero(run):
    result = score(conll("0:a 1:b"), run)
    assert result.scores == {"las": 0, "uas": 0, "la": 0, "tokens": 2}
    assert noticed(result, "nothing in the gold data is attempted")


@pytest.mark.parametrize(
    ("heads", "axioms"),
    [("0 0 2", [1]), ("2 3 1", [1, 2]), ("0 2 1", [2]), ("0 9 1", [2]), ("0 1 1,2", [3]), ("3 0 2", [4])],
)
def test_axioms_warn_and_the_score_is_still_given(heads, axioms):
    result = score(conll("0:a 1:a 1:a"), conll(" ".join(f"{head}:a" for head in heads.split())))
    assert [number for number in (1, 2, 3, 4) if noticed(result, f"axiom {number} (line 1)")] == axioms
    assert result.scores["la"] == 1


def test_a_repeated_token_is_a_word_with_two_heads():
    text = conll("0:a 1:a 1:a").replace("3|词3", "2|词2")
    assert noticed(score(text, text), "axiom 3")


def test_axiom_4_agrees_with_its_wording_on_every_small_tree():
    verdicts = []
    for heads in product(range(6), repeat=5):
        if heads.count(0) != 1:
            continue
        text = conll(" ".join(f"{head}:a" for head in heads))
        result = score(text, text)
        if not noticed(result, "axiom 2"):
            spans = [sorted(arc) for arc in enumerate(heads, 1) if arc[1]]
            holds = all(low <= head <= high for low, high in spans for head in heads[low : high - 1])
            assert noticed(result, "axiom 4") != holds, heads
            verdicts.append(holds)
    assert (len(verdicts), sum(verdicts)) == (5**4, 143)  # rooted trees, and the projective ones


def test_systems_rank_by_las_then_uas_then_la():
    runs = ["0:a 9:b 9:b", "0:a 1:x 9:x", "0:a 1:x 9:b", "0:a 1:b 9:x", "0:a 9:x 1:x"]
    result = score_dependency(stream(conll("0:a 1:b 1:b")), *(stream(conll(run)) for run in runs))
    assert [system.rank for system in result.systems] == [5, 3, 2, 1, 3]


def test_submission_names_are_recognised_and_limited(write):
    runs = [write(f"a_b_{number}_THU.conll", RUN) for number in range(1, 5)]
    gold = write("gold", GOLD)
    allowed = score_dependency(gold, *runs[:3], write("a_b_4_HIT.conll", RUN))
    assert allowed.systems[1].details == {"team": "a_b", "run": "2", "corpus": "THU"}
    assert not noticed(allowed, "rules allow") and noticed(allowed, "some for HIT")
    assert noticed(score_dependency(gold, *runs), "team a_b has 4 runs on THU")


@pytest.mark.parametrize("inventory", ["thu", "hit"])
def test_an_inventory_accepts_both_spellings_and_nothing_else(reference, inventory):
    rows = (reference / "nlpcc" / f"labels-{inventory}.tsv").read_text(encoding="utf-8").splitlines()[1:]
    labels = [label for row in rows for label in row.split("\t")[1:] if label]
    text = conll(*(f"0:{label}" for label in ["nsubj", *labels]))
    assert not score(text, text).notices
    (notice,) = score(text, text.replace("nsubj", labels[0]), inventory=inventory).notices
    assert notice.endswith(f"1 token with a relation outside the {inventory.upper()} inventory: 'nsubj' (line 1)")


def test_a_slip_of_case_is_wrong_and_noticed():
    result = score(conll("0:root"), conll("0:ROOT"))
    assert result.scores["las"] == 0 and noticed(result, "('ROOT' for 'root')")
