"""A `.zenodo.json`, which is also the metadata of Zenodo's deposit API."""

import json

from panacea_lmf.metadata.account import EU_FUNDER, EU_FUNDER_ID, Account
from panacea_lmf.metadata.syntax import filled, html_paragraphs
from panacea_lmf.wording import listed, quoted

# Without a licence, Zenodo would supply an open one of its own.
_UNLISTED = "other-closed"
RESTRICTED_ACCESS = (
    "Zenodo honours restricted access only if this record is sent through its deposit API, or if you choose it in the "
    "upload form. A GitHub release reads .zenodo.json too, but always makes the files public."
)


def zenodo_text(account: Account) -> str:
    terms, languages, projects = account.terms, account.languages, account.projects()
    licence = terms.sole and terms.sole.zenodo
    if not licence and terms.licences:
        names = listed([quoted(one.name) for one in terms.licences])
        account.log.note(f"Zenodo has no id for the terms of {names}: they are '{_UNLISTED}', and stated in the notes")
    if not terms.is_open:
        account.log.warn(f"the licence or the availability is not an open one. {RESTRICTED_ACCESS}")
    for author in account.authors:
        if author.is_person is not True and author.name.count(",") == 1:
            account.log.note(f"Zenodo will take {quoted(author.name)} for a family name and a given name")
    account.take("resourceType", "lexicalConceptualResourceType")
    grants = [
        one.number for one in projects if one.funder == EU_FUNDER and one.number.isascii() and one.number.isdigit()
    ]
    notes = [
        *terms.sentences(),
        *([] if terms.is_open else [RESTRICTED_ACCESS]),
        *(f"Attribution: {text}" for text in account.take("attributionText")),
        *(f"Funding: {project}" for project in projects),
        *(f"Identifier: {one.value}" for one in account.identifiers if not one.url),
    ]
    fields = {
        "upload_type": "dataset",
        "title": account.title,
        "creators": [
            filled({"name": one.name, "affiliation": one.affiliation and one.affiliation.value, "orcid": one.orcid_id})
            for one in account.authors
        ],
        "contributors": [{"name": owner, "type": "RightsHolder"} for owner in account.take("owner")],
        "description": html_paragraphs([account.abstract, f"Size: {listed(account.sizes)}."]),
        "publication_date": account.day.isoformat(),
        "doi": account.doi and account.doi.value,
        "related_identifiers": [
            {"identifier": one.url, "relation": "isAlternateIdentifier"}
            for one in account.identifiers
            if one.url and one != account.doi
        ]
        + [{"identifier": page, "relation": "isDocumentedBy"} for page in account.home_pages],
        "version": account.version,
        # There is room for one language, so several are keywords.
        "language": languages[0].three_letters if len(languages) == 1 else None,
        "keywords": account.keywords("lexicon", *(language.name for language in languages)),
        "access_right": "open" if terms.is_open else "restricted",
        "access_conditions": None if terms.is_open else html_paragraphs(terms.sentences()),
        "license": licence or _UNLISTED,
        "grants": [{"id": f"{EU_FUNDER_ID}::{number}"} for number in grants],
        "method": html_paragraphs(account.methods()),
        "notes": html_paragraphs(notes),
    }
    return json.dumps(filled(fields), ensure_ascii=False, indent=2) + "\n"
