import pytest


@pytest.mark.parametrize(("kind", "least"), [("simple", 0.575), ("committee", 0.605)])
def test_the_senseval_2_score(cli, tmp_path, english, english_models, kind, least):
    model, answers = tmp_path / "model", tmp_path / "answers"
    english_models[kind].write(model)
    assert cli("wsd", "tag", model, english / "test.xml.gz", "-o", answers).code == 0
    scored = cli("score", "senseval", "--gold", english / "key", "--system", answers, "--format", "json")
    scores = scored.json["systems"][0]["scores"]
    assert scores["attempted"] == scores["total"] == 4328
    assert scores["recall"] >= least
