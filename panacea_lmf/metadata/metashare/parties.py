"""The people, organisations and projects of a record."""

from collections.abc import Sequence

from panacea_lmf.metadata.facts import Scope, partner
from panacea_lmf.metadata.metashare.draft import Draft, Element, block, leaves, wrapped
from panacea_lmf.metadata.people import authors_in
from panacea_lmf.wording import counted


def contacts(draft: Draft) -> list[Element]:
    if not draft.require("contactSurname"):
        # Checked all the same, so that supplying the surname uncovers no further problem.
        draft.write(draft.require("email"))
        for scope in draft.facts.scopes:
            draft.write(scope["contactGivenName"][:1])
            _affiliations(draft, scope, range(len(scope["organisationName"])), [])
    people = []
    for scope in draft.facts.scopes:
        for place, surname in enumerate(scope["contactSurname"]):
            emails = draft.require("email", scope)
            own = [emails[index] for index in _share(draft, scope, "email", "contactSurname", place)]
            addresses = block("communicationInfo", draft.write(own))
            people += block(
                "contactPerson",
                draft.write([surname]),
                draft.write(partner(scope, "contactGivenName", "contactSurname", place)),
                addresses,
                _affiliations(
                    draft, scope, _share(draft, scope, "organisationName", "contactSurname", place), addresses
                ),
            )
    return people


def owners(draft: Draft) -> list[Element]:
    found = []
    for scope in draft.facts.scopes:
        for fact in scope["owner"]:
            found += block("organizationInfo", draft.write([fact]), _addresses(draft, scope))
    return wrapped("iprHolder", found)


def creators(draft: Draft) -> list[Element]:
    """An author of several lexica is written once. Namesakes in one header are two authors."""
    found = []
    for scope in draft.facts.scopes:
        own = wrapped("resourceCreator", _authors(draft, scope))
        found += [author._replace(copy_number=own[:place].count(author)) for place, author in enumerate(own)]
    return found


def _authors(draft: Draft, scope: Scope) -> list[Element]:
    found = []
    for author in authors_in(draft, scope):
        name, addresses = draft.write([author.fact]), _addresses(draft, scope)
        draft.explain(filter(None, [author.orcid]), "META-SHARE has no place for an ORCID")
        if not author.is_person:
            draft.explain(filter(None, [author.affiliation]), "in META-SHARE only a person has an affiliation")
            found += block("organizationInfo", name, addresses)
            continue
        bodies = [author.affiliation] if author.affiliation else []
        draft.carry(bodies)
        for body in bodies:
            draft.check_length(body, draft.schema.rule_for("organisationName").limit, body.name)
        affiliation = leaves("organizationName", [body.value for body in bodies])
        found += block(
            "personInfo",
            leaves("surname", [f"{author.family} {author.suffix}".strip()]),
            leaves("givenName", filter(None, [author.given])),
            addresses,
            block("affiliation", affiliation, addresses) if bodies else [],
        )
    return found


def _addresses(draft: Draft, scope: Scope) -> list[Element]:
    """Return the addresses of the contact. Each owner and author needs an address, and a header has no other."""
    return block("communicationInfo", draft.write(scope["email"] or draft.facts["email"]))


def projects(draft: Draft) -> list[Element]:
    found = []
    for scope in draft.facts.scopes:
        funds = scope["fundingType"]
        for place, name in enumerate(scope["projectName"] if funds else []):
            found += block(
                "fundingProject",
                draft.write([name]),
                draft.write(partner(scope, "projectShortName", "projectName", place)),
                draft.write(partner(scope, "projectID", "projectName", place)),
                draft.write([funds[index] for index in _share(draft, scope, "fundingType", "projectName", place)]),
            )
    return found


def _affiliations(draft: Draft, scope: Scope, places: Sequence[int], addresses: list[Element]) -> list[Element]:
    found = []
    for place in places:
        found += block(
            "affiliation",
            draft.write([scope["organisationName"][place]]),
            draft.write(partner(scope, "organisationShortName", "organisationName", place)),
            draft.write(partner(scope, "departmentName", "organisationName", place)),
            addresses,
        )
    return found


def _share(draft: Draft, scope: Scope, feature: str, owner: str, place: int) -> Sequence[int]:
    """The places of the values for the owner at this place: its own if there is one each, else all."""
    values, owners = len(scope[feature]), len(scope[owner])
    if values == owners:
        return [place]
    if values > 1 and owners > 1:
        counts = f"{counted(values, 'value')} of {feature} cannot be paired with {owners} of {owner}"
        draft.log.note(f"{scope.path}: {counts}, so each has them all")
    return range(values)
