import os
from dataclasses import dataclass
from json import loads
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from panacea_lmf.cli.main import run
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.reader import Document
from panacea_lmf.log import Log

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples"
SHARED = ROOT.parent / "shared"

settings.register_profile(
    "seeded",
    max_examples=int(os.environ.get("PANACEA_LMF_SEEDS", "25")),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def need(present, reason):
    """Skip for want of something outside the project, except where every test must run."""
    if not present:
        (pytest.fail if os.environ.get("PANACEA_LMF_NO_SKIPS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def reference():
    """Other people's schemas and data, read in place."""
    need((SHARED / "reference").is_dir(), "../shared/reference is absent")
    return SHARED / "reference"


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run a command line in this process."""

    def call(*arguments):
        code = run([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return Outcome(code, captured.out, captured.err)

    return call


def scanned(source):
    """An open lexicon, for the tests of internal mechanisms."""
    return Lexicon(Document(source), Log()).scan()
