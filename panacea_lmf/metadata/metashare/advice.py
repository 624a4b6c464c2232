"""Advice on licence and attribution: what stops no record, but leaves its readers in doubt."""

from collections.abc import Iterator
from typing import NamedTuple

from panacea_lmf.metadata.facts import Fact, Scope
from panacea_lmf.metadata.licences import RESTRICTIONS, conditions_named
from panacea_lmf.metadata.metashare.licences import Licence, read_licence
from panacea_lmf.metadata.metashare.schema import Schema, schema_of
from panacea_lmf.metadata.questions import set_line
from panacea_lmf.wording import quoted, suggestion


class Advice(NamedTuple):
    code: str
    line: int | None
    message: str


def advise(scope: Scope, schema: Schema) -> Iterator[Advice]:
    if not scope["license"] and schema.version == "3.0":
        message = f"there is no license, which version 3.1 needs too ({set_line(['license'])})"
        yield Advice("no-licence", scope.line, message)
    licences = {fact: read_licence(schema, fact.value) for fact in scope["license"]}
    restrictions = {schema_of("3.1").term_for(fact.name, fact.value): fact for fact in scope["restrictionsOfUse"]}
    for fact, licence in licences.items():
        subject = f"license is {quoted(fact.value)}"
        if licence is None:
            # The nearest term in spelling may be a freer licence.
            named = set(conditions_named(fact.value))
            terms = [term for term in schema.rule_for("license").choices if named <= set(conditions_named(term))]
            hint = suggestion(fact.value, terms)
            yield Advice("unclear-licence", fact.line, f"{subject}, which version {schema.version} does not list{hint}")
        elif licence.term.startswith("CC-BY") and not licence.version:
            yield Advice("unclear-licence", fact.line, f"{subject}, with no version such as {licence.term}-4.0")
    credited = [fact for fact, licence in licences.items() if licence and "BY" in licence.term.split("-")]
    credited += [restrictions["attribution"]] if "attribution" in restrictions else []
    if credited and not scope["attributionText"]:
        message = f"{credited[0].name} asks for credit, but nothing says how ({set_line(['attributionText'])})"
        yield Advice("no-attribution", credited[0].line, message)
    # With a choice of licences, a condition may belong to any of them.
    if len(licences) == 1 and (only := licences[scope["license"][0]]) and only.term.startswith("CC-"):
        for fact in _at_odds(scope, schema, only, restrictions):
            stated = f"{fact.name} is {quoted(fact.value)}, but license is {quoted(scope['license'][0].value)}"
            yield Advice("licence-conflict", fact.line, stated)


def _at_odds(scope: Scope, schema: Schema, licence: Licence, restrictions: dict[str | None, Fact]) -> Iterator[Fact]:
    parts = licence.term.split("-")
    excluded = [condition for part, condition in RESTRICTIONS.items() if part not in parts] + ["noRedistribution"]
    excluded += ["commercialUse"] if "NC" in parts else []
    yield from (restrictions[condition] for condition in excluded if condition in restrictions)
    for fact in scope["licenseurl"]:
        linked = read_licence(schema, fact.value) or licence
        versions_differ = licence.version and linked.version and licence.version[0] != linked.version[0]
        if linked.term != licence.term or versions_differ:
            yield fact
