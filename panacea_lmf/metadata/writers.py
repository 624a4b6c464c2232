"""The writer of each record, and what stops it."""

import datetime
from collections.abc import Callable, Iterable, Mapping

from panacea_lmf.metadata.account import Account
from panacea_lmf.metadata.card import card_text
from panacea_lmf.metadata.cff import cff_text
from panacea_lmf.metadata.cmdi import cmdi_text
from panacea_lmf.metadata.datacite import datacite_text
from panacea_lmf.metadata.description import Description
from panacea_lmf.metadata.metashare.record import problems_of
from panacea_lmf.metadata.metashare.schema import Schema
from panacea_lmf.metadata.questions import FORMAT_NAMES, needed_by
from panacea_lmf.metadata.results import MetadataProblem
from panacea_lmf.metadata.zenodo import zenodo_text

Writer = Callable[[Account], str]

WRITERS: Mapping[str, Writer] = {
    "cmdi": cmdi_text,
    "datacite": datacite_text,
    "zenodo": zenodo_text,
    "cff": cff_text,
    "huggingface": card_text,
}
COMES_LATER = ("identifier", "publisher")
"""What a repository supplies, so that a deposit can be made without it."""


def problems_for(description: Description, to: str, schema: Schema) -> list[MetadataProblem]:
    if to == "metashare":
        return problems_of(description.facts, schema)
    account = Account(description, datetime.date.min)
    record_text(account, to)
    return account.problems


def package_problems(description: Description, schema: Schema) -> list[MetadataProblem]:
    """Return what stops any of the records, with each problem once, apart from what comes later."""
    found: dict[object, MetadataProblem] = {}
    for to in FORMAT_NAMES:
        for problem in problems_for(description, to, schema):
            is_missing = problem.code == "record-missing-metadata"
            if not (is_missing and problem.feature in COMES_LATER):
                found.setdefault((problem.feature, problem.line) if is_missing else problem, problem)
    return list(found.values())


def record_text(account: Account, to: str, writer: Writer | None = None) -> str:
    for feature in needed_by(to):
        if not any(account.facts[name] for name in _standing_for(feature)):
            account.require(feature)
    return (writer or WRITERS[to])(account)


def _standing_for(feature: str) -> Iterable[str]:
    return feature, {"author": "organisationName", "publisher": "organisationName", "license": "licenseurl"}.get(
        feature, feature
    )
