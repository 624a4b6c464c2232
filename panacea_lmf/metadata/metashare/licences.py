"""The terms on which a resource is distributed."""

import re
from typing import NamedTuple

from panacea_lmf.metadata.facts import Fact, Scope
from panacea_lmf.metadata.licences import conditions_linked, conditions_named, find_licence
from panacea_lmf.metadata.metashare.draft import Draft, Element, block, leaves
from panacea_lmf.metadata.metashare.parties import owners
from panacea_lmf.metadata.metashare.schema import Schema
from panacea_lmf.metadata.terms import report_different_licences

_VERSIONED = re.compile(r"(.{1,40}?)[-_ ]*v?(\d+(?:\.\d+)+|(?<=[-_ v])\d)", re.IGNORECASE)


class Licence(NamedTuple):
    term: str
    version: str | None = None


def read_licence(schema: Schema, text: str) -> Licence | None:
    """This version's term for a licence: by the table of licences, or else as one of META-SHARE's own."""
    known = find_licence(text)
    for term in known.metashare if known else ():
        if known and term in schema.rule_for("license").choices:
            return Licence(term, None if term.endswith(known.version or "") else known.version)
    # Closed lists ignore signs, but on a licence one may point to further terms.
    if not re.fullmatch(r"[\w .-]+", text):
        return None
    if own := schema.term_for("license", text):
        return Licence(own)
    parts = _VERSIONED.fullmatch(text)
    own = schema.term_for("license", parts[1]) if parts else None
    return Licence(own, parts[2]) if parts and own else None


def distribution(draft: Draft) -> list[Element]:
    facts = draft.facts
    availability = draft.write_one(draft.require("availability"))
    report_different_licences(draft)
    if draft.schema.version == "3.0":
        terms = [element for scope in facts.scopes for element in _terms_3_0(draft, scope)]
        draft.explain(facts["licenseurl"], "version 3.0 has no place for it")
    else:
        draft.require("license", why=", and version 3.1 needs it")
        terms = [element for scope in facts.scopes for element in _terms_3_1(draft, scope)]
        terms += draft.write(facts["distributionAccessMedium"])
        terms += draft.write_joined("attributionText", facts["attributionText"])
    return block("distributionInfo", availability, terms, owners(draft))


def _terms_3_0(draft: Draft, scope: Scope) -> list[Element]:
    found = []
    for fact in scope["license"]:
        licence = read_licence(draft.schema, fact.value)
        draft.carry([fact])
        if licence is None:
            draft.explain([fact], "written as 'other': META-SHARE 3.0 does not list it, and only 3.1 keeps its name")
        elif licence.version:
            draft.explain(
                [fact],
                f"written as '{licence.term}': META-SHARE 3.0 has no licence versions, but --schema-version 3.1 has",
            )
        found += block(
            "licenceInfo",
            leaves("licence", [licence.term if licence else "other"]),
            draft.write(scope["restrictionsOfUse"]) + _unsaid(draft, scope, "" if licence else fact.value),
            draft.write(scope["distributionAccessMedium"]),
            draft.write_joined("attributionText", scope["attributionText"]),
        )
    return found


def _terms_3_1(draft: Draft, scope: Scope) -> list[Element]:
    found = []
    licences, addresses = scope["license"], scope["licenseurl"]
    written: list[Fact] = []
    for place, fact in enumerate(licences):
        draft.carry([fact])
        licence = read_licence(draft.schema, fact.value)
        term, version = licence or Licence("nonStandardLicenceTerms")
        parts = leaves("licence", [term]) + leaves("version", [version] if version else [])
        if licence is None:
            draft.check_length(fact, draft.schema.rules["nonStandardLicenceName"].limit, "license")
            parts += leaves("nonStandardLicenceName", [fact.value])
        if term == "nonStandardLicenceTerms" and len(licences) in (1, len(addresses)):
            own = addresses[place : place + 1]
            written += own
            parts += [element for address in own for element in _address(draft, address)]
        found += block("licenceInfo", parts, draft.write(scope["restrictionsOfUse"]) + _unsaid(draft, scope))
    reason = "a record keeps one address for each licence that META-SHARE does not list, and no other"
    draft.explain([address for address in addresses if address not in written], reason)
    return found


def _unsaid(draft: Draft, scope: Scope, lost_name: str = "") -> list[Element]:
    """Return the restrictions that are stated only in a name or an address that the record cannot hold."""
    named = {condition for fact in scope["license"] for condition in conditions_named(fact.value)}
    conditions = [one for fact in scope["licenseurl"] for one in conditions_linked(fact.value) if one not in named]
    terms = [draft.schema.term_for("restrictionsOfUse", one) for one in conditions_named(lost_name) + conditions]
    return leaves("restrictionsOfUse", filter(None, terms))


def _address(draft: Draft, fact: Fact) -> list[Element]:
    if re.fullmatch(draft.schema.rule_for(fact.name).pattern or "", fact.value):
        return draft.write([fact])
    draft.explain([fact], "an importer takes only a well-formed ASCII address, with http://, https:// or ftp://")
    return []
