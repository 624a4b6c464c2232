"""A `CITATION.cff`, version 1.2.0."""

import re

from panacea_lmf.metadata.account import Account
from panacea_lmf.metadata.facts import partner
from panacea_lmf.metadata.identifiers import Identifier
from panacea_lmf.metadata.people import Author
from panacea_lmf.metadata.syntax import filled, yaml_text
from panacea_lmf.metadata.terms import address_of

# The format's own patterns. Its DOIs are fewer than the real ones.
_DOI = re.compile(r"10\.\d{4,9}(\.\d+)?/[A-Za-z0-9:/_;.()\[\]\\-]+")
_EMAIL = re.compile(r"\S+@\S+\.\S{2,}")


def cff_text(account: Account) -> str:
    terms = account.terms
    # A list of licences would mean a choice among them.
    licence = terms.sole and terms.sole.spdx
    doi = account.doi if account.doi and _DOI.fullmatch(account.doi.value) else None
    credit = "; ".join(account.take("attributionText"))
    message = [
        f"If you use this lexicon, please credit: {credit}" if credit else "If you use this lexicon, please cite it."
    ]
    account.take("resourceType", "lexicalConceptualResourceType")
    pages = account.home_pages
    identifiers = [*account.identifiers, *(Identifier("URL", page) for page in pages[1:])]  # `url` holds only one
    fields = {
        "cff-version": "1.2.0",
        "message": "\n".join(
            message + ([] if licence and terms.is_open and not terms.addresses else terms.sentences())
        ),
        "type": "dataset",
        "title": account.title,
        "abstract": account.abstract,
        "authors": _once([_author(account, author) for author in account.authors]),
        "contact": _once(_contacts(account)),
        "doi": doi and doi.value,
        "identifiers": _once([_identifier(one) for one in identifiers if one != doi]),
        "url": pages[0] if pages else None,
        "version": account.version,
        "date-released": account.day.isoformat(),
        "keywords": account.keywords("lexicon", *(language.name for language in account.languages)),
        "license": licence,
        "license-url": None if licence else address_of(terms),
    }
    return yaml_text(fields)


def _author(account: Account, author: Author) -> dict[str, object]:
    if author.is_person:
        affiliation = author.affiliation and author.affiliation.value
        names = {"family-names": author.family, "given-names": author.given, "name-suffix": author.suffix}
        return filled({**names, "affiliation": affiliation, "orcid": author.orcid_url})
    account.explain(filter(None, [author.affiliation]), "in CITATION.cff only a person has an affiliation")
    return filled({"name": author.name, "orcid": author.orcid_url})


def _contacts(account: Account) -> list[dict[str, object]]:
    found = []
    for scope in account.facts.scopes:
        lead = "contactSurname" if scope["contactSurname"] else "organisationName"
        fields = {"name": lead}
        if lead == "contactSurname":
            fields = {"family-names": lead, "given-names": "contactGivenName", "affiliation": "organisationName"}
        elif scope.is_wordnet and not scope[lead]:  # WN-LMF gives the contact's address, and no name
            lead, fields = "email", {}
        for place in range(len(scope[lead])):
            facts = {key: partner(scope, name, lead, place) for key, name in (fields | {"email": "email"}).items()}
            facts["email"] = [fact for fact in facts["email"] if _EMAIL.fullmatch(fact.value)]
            account.carry(fact for own in facts.values() for fact in own)
            found.append(filled({key: own and own[0].value for key, own in facts.items()}))
    account.explain_uncarried(["email"], "CITATION.cff takes one well-formed address for each contact with a name")
    return list(filter(None, found))


def _identifier(identifier: Identifier) -> dict[str, object]:
    return {"type": "url" if identifier.url else "other", "value": identifier.url or identifier.value}


def _once(items: list[dict[str, object]]) -> list[dict[str, object]]:
    return [item for place, item in enumerate(items) if item not in items[:place]]
