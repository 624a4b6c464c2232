import pytest

from panacea_lmf import wsd


@pytest.fixture(scope="session")
def english(reference):
    return reference / "senseval" / "english"


@pytest.fixture(scope="session")
def english_models(english):
    corpus = english / "train.xml.gz"
    return {"simple": wsd.train(corpus), "committee": wsd.train(corpus, committee=True)}
