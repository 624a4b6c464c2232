import pytest

from panacea_lmf import wsd
from panacea_lmf.errors import UsageError
from tests.wsd.helpers import WSD, corpus_of, corpus_text, expert_of, file_of, model_of


def committee_of(opinions):
    """A letter keeps its default; a letter with ! has found a clue."""
    rules = (
        f"sense:add z <- word:w@[0] o sense:z>{opinion[0]}" if "!" in opinion else f"sense:add {opinion}"
        for opinion in opinions.split()
    )
    return model_of("".join(f"word_expert bank := {rule} <- word:w@[0] o end.\n" for rule in rules))


@pytest.mark.parametrize(
    ("opinions", "winner", "union"),
    [("a a b!", "b", "ab"), ("b! a a a", "a", "ba"), ("a a a b! b!", "b", "ab"), ("c! b! a", "c", "cba")],
)
def test_combining(opinions, winner, union):
    for combine, senses in (("vote", winner), ("union", union)):
        tagging = wsd.tag(committee_of(opinions), corpus_of(("", "[w]")), combine=combine)
        assert tagging.answers[0].senses == tuple(senses)


def test_an_unknown_way_of_combining():
    with pytest.raises(UsageError, match="vote or union"):
        wsd.tag(committee_of("a"), WSD / "test.xml", combine="mean")


@pytest.mark.parametrize(
    ("item", "identifier", "written"),
    [
        ("art.n", "art.40001", "art art.40001"),
        ("colourless.a", "colorless.40001", "colorless colorless.40001"),
        ("ask.v", "ask.v.bnc.001", "ask.v ask.v.bnc.001"),
        ("följa", "följa.0", "följa följa.0"),
        ("art.n", "17", "art.n 17"),
        ("ice cream", "a 1", "ice_cream a_1"),
    ],
)
def test_answers_name_the_element_as_keys_do(item, identifier, written):
    corpus = file_of(corpus_text(("", "[w]"), item=item).replace("i0", identifier))
    tagging = wsd.tag(expert_of("sense:add 1 <- word:w@[0]"), corpus)
    assert f"{tagging.answers[0].element} {tagging.answers[0].instance}" == written
    assert bool(tagging.notices) == (" " in item)


def test_words_without_an_expert_are_counted(cli, tmp_path):
    (model := tmp_path / "bank.rules").write_text("word_expert 'bank.n' := sense:add 1 <- word:of@[1] o end.")
    outcome = cli("wsd", "tag", model, WSD / "test.xml", "-o", "-", "--item-names")
    assert (outcome.code, outcome.out) == (0, "bank.n bank.103 1\n")
    assert outcome.err.splitlines() == [
        "note: left 3 instances unanswered: no expert for 'run.v' (3)",
        "note: left 3 instances unanswered: no rule fired for 'bank.n' (3)",
        "Answered 1 of 7 instances.",
    ]


def test_explained_answers_still_score(cli, tmp_path):
    model, answers = tmp_path / "my règles.gz", tmp_path / "answers"
    assert cli("wsd", "train", WSD / "train.xml", "-o", model).code == 0
    assert cli("wsd", "tag", model, WSD / "test.xml", "-o", answers, "--explain").code == 0
    assert answers.read_text().splitlines()[1] == (
        "bank bank.102 bank_shore !! sense:add bank_money <- word:bank@[0]"
        " o sense:bank_money>bank_shore <- word:river@[-1]"
    )
    scored = cli("score", "senseval", "--gold", WSD / "test.key", "--system", answers, "--format", "json")
    assert scored.json["systems"][0]["scores"]["correct"] == 7


def test_swapped_arguments_are_an_error_and_write_nothing(cli, tmp_path):
    outcome = cli("wsd", "tag", WSD / "test.xml", WSD / "interest.rules", "-o", tmp_path / "answers")
    assert outcome.code == 1
    assert "test.xml:1:1: expected 'word_expert'" in outcome.err
    assert not list(tmp_path.iterdir())


def test_a_sense_that_a_scorer_would_misread_is_told():
    tagging = wsd.tag(expert_of("sense:add 'w/2' <- word:w@[0]"), corpus_of(("", "[w]")))
    assert tagging.notices == ("scorers take / for a weight and !! for a comment: rename 'w/2'",)


def test_an_id_without_a_part_of_speech_finds_the_only_expert_for_its_word():
    items = "art.n", "run.n", "run.v"
    model = model_of("".join(f"word_expert '{item}' := sense:add a <- lexelt:'{item}'@[0] end.\n" for item in items))
    corpus = "".join(f'<instance id="{one}"><context><head>w</head></context></instance>' for one in ("art.1", "run.1"))
    tagging = wsd.tag(model, file_of(corpus))
    assert [(answer.element, answer.senses) for answer in tagging.answers] == [("art", ("a",))]
    assert tagging.unanswered == ("run.1",)


def test_a_rule_for_a_word_that_the_corpus_splits_gets_a_notice():
    model = expert_of("sense:add a <- word:w@[0]", 'sense:a>b <- word:"l\'aigua"@[1]')
    (notice,) = wsd.tag(model, corpus_of(("", "[w] L'aigua"))).notices
    assert "aigua" in notice and "several words" in notice
    assert not wsd.tag(model, corpus_of(("", "[w] <wf>l'aigua</wf>"))).notices
