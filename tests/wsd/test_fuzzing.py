"""Damaged files give a result or one of our errors, and nothing else."""

import os
import random

import pytest

from panacea_lmf import wsd
from panacea_lmf.errors import DataError
from tests.wsd.helpers import WSD, file_of, model_of

ROUNDS = 4 * int(os.environ.get("PANACEA_LMF_SEEDS") or 25)
SPLINTERS = [
    *(bytes([byte]) for byte in b"'\"\\%&<>/@[].,-_ \n\x00\x1b\xe9"),
    *b"&#0; &#xD800; &#9999999; \\x110000\\ <!-- <![CDATA[ <head> </head> <head/> <wf> </context>".split(),
    *"end o add .. 999999999999 ² ٣ é \u0301 İ".encode().split(),
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 0, 1, 5, 40, 5000])
        data = data[:start] + chance.choice([b"", data[:start][-20:], *SPLINTERS]) + data[end:]
    return data


def use_rules(data):
    model = wsd.read_model(file_of(data))
    assert wsd.compile_model(model_of(str(model)), to="logic") == wsd.compile_model(model, to="logic")


def use_weighted_rules(data):
    model = wsd.read_model(file_of(data))
    assert wsd.tag(model_of(str(model)), WSD / "test.xml").answers == wsd.tag(model, WSD / "test.xml").answers


def use_templates(data):
    assert wsd.train(WSD / "train.xml", templates=file_of(data)).elements == ("bank.n", "run.v")


def use_corpus(data):
    tagging = wsd.tag(model_of(str(wsd.train(file_of(data)))), file_of(data))
    assert tagging.answers


@pytest.mark.parametrize(
    ("name", "use"),
    [
        ("interest.rules", use_rules),
        ("../../tests/stored/experts-v2.rules", use_weighted_rules),
        ("nearby.templates", use_templates),
        ("train.xml", use_corpus),
    ],
)
def test_damaged_files(name, use):
    chance, data = random.Random(7), (WSD / name).read_bytes()
    refused = 0
    for _ in range(ROUNDS):
        try:
            use(damaged(data, chance))
        except DataError as error:
            assert error.path and error.remedy
            refused += 1
    assert 0 < refused < ROUNDS
