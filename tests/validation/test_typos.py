"""One typo, anywhere, is reported at its line, and `validate`, `fix`, `report` and `package` agree about it."""

import io
import os
import random
import re

import pytest

from panacea_lmf import DataError, InvalidLexiconError, fix, package, report, validate
from tests.lexica import behaviour, components, entry, frame, lexicon, sense, stream

FOR_A_PACKAGE = {
    "resourceName": "Words",
    "description": "Made-up words.",
    "author": "Example Lexicon Group",
    "license": "CC-BY-4.0",
    "availability": "available-restrictedUse",
    "contactSurname": "Lexicon Desk",
    "email": "lexica@example.org",
}
ARGUMENTS = [{"position": 0, "function": "subj", "realization": "NP"}, {"position": 1, "function": "obj"}]
VALID = lexicon(
    *(
        entry(word, behaviour("f", freq=0.5, aux="avere") + behaviour("g", freq=0.25), id=word, partOfSpeech="verb")
        for word in ("fare", "dire", "dare")
    ),
    *(entry(word, sense(animate=0.5, event=-1), id=word, partOfSpeech="noun") for word in ("casa", "mare", "sole")),
    entry(
        "fare casa",
        components(("fare", {"rank": 0, "lemma": "fare"}), ("casa", {"rank": 1, "lemma": "casa"})),
        entryType="Multiword",
        MWEPattern="verb+noun",
        absoluteFrequency=3,
    ),
    frame("f", *ARGUMENTS),
    frame("g", ARGUMENTS[0]),
)
PLACES = {
    "element": r"</?(\w+)",
    "attribute": r' (\w+)="',
    "feature": r'att="(\w+)"',
    "bracket": r"([<>])",
}


def with_typo(kind, chance):
    """Return the lexicon with one typo, and the line of the typo."""
    found = chance.choice([one for one in re.finditer(PLACES[kind], VALID) if one.start() > VALID.index("\n")])
    name = wrong = found[1]
    while wrong == name:
        at = chance.randrange(len(name))
        lost, doubled = name[:at] + name[at + 1 :], name[:at] + name[at] + name[at:]
        swapped = name[:at] + name[at : at + 2][::-1] + name[at + 2 :]
        wrong = "" if kind == "bracket" else chance.choice([lost, doubled, swapped])
    return VALID[: found.start(1)] + wrong + VALID[found.end(1) :], VALID.count("\n", 0, found.start(1)) + 1


def places(findings):
    return {(finding.code, finding.line) for finding in findings}


def test_the_lexicon_has_no_finding_before_the_typo():
    assert validate(stream(VALID)).findings == []


@pytest.mark.parametrize("kind", PLACES)
@pytest.mark.parametrize("seed", range(int(os.environ.get("PANACEA_LMF_SEEDS", "25"))))
def test_a_typo_is_reported_at_its_line_by_every_command(kind, seed, tmp_path):
    text, line = with_typo(kind, random.Random(f"{kind} {seed}"))
    checked = validate(stream(text))
    assert line in [finding.line for finding in checked.findings], text.split("\n")[line - 1]
    errors = [finding for finding in checked.findings if finding.severity == "error"]
    commands = [
        lambda: fix(stream(text), io.BytesIO()),
        lambda: report(stream(text), metadata=FOR_A_PACKAGE),
        lambda: package(stream(text), tmp_path / "deposit", metadata=FOR_A_PACKAGE),
    ]
    if any(finding.layer == "xml" or finding.code == "not-lmf" for finding in errors):
        for command in commands:
            with pytest.raises(DataError) as refusal:
                command()
            assert [error.line for error in refusal.value.parts or [refusal.value]] == [one.line for one in errors]
        return
    left = places(finding for finding in checked.findings if not finding.fixable)
    assert left <= places(commands[0]().remaining.findings)
    page = commands[1]()
    assert page.valid == page.publishable == checked.valid
    with_same_options = validate(stream(text), publish=True, metadata=FOR_A_PACKAGE)
    assert all(finding.code in page.html for finding in with_same_options.findings)
    if checked.valid:
        assert "lexicon.xml" in commands[2]().files
    else:
        with pytest.raises(InvalidLexiconError) as refusal:
            commands[2]()
        assert {group.code for group in refusal.value.report.groups} == {finding.code for finding in errors}
