import gzip
import os
import re
import shutil
import subprocess
from itertools import count

import pytest

from panacea_lmf import wsd
from tests.conftest import need


@pytest.fixture
def swipl(tmp_path):
    need(shutil.which("swipl"), "SWI-Prolog is not installed")

    def run(program, facts, goal="main"):
        paths = tmp_path / "experts.pl", tmp_path / "text.pl"
        for path, text in zip(paths, (program, f":- encoding(utf8).\n{facts}"), strict=True):
            path.write_text(text, "utf-8")
        command = ["swipl", "-q", "-f", "none", "-g", goal, "-t", "halt", *paths]
        environment = os.environ | {"LC_ALL": "C"}
        done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=300, check=False)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


@pytest.fixture(scope="session")
def english(reference):
    return reference / "senseval" / "english"


@pytest.fixture(scope="session")
def english_models(english):
    corpus = english / "train.xml.gz"
    return {"simple": wsd.train(corpus), "committee": wsd.train(corpus, committee=True)}


@pytest.fixture(scope="session")
def english_sample(english, tmp_path_factory):
    """Every twentieth test instance, which is as many as Prolog has time for."""
    numbers = count()
    text = gzip.decompress((english / "test.xml.gz").read_bytes())
    path = tmp_path_factory.mktemp("english") / "sample.xml"
    path.write_bytes(re.sub(rb"(?s)<instance .*?</instance>", lambda one: b"" if next(numbers) % 20 else one[0], text))
    return path
