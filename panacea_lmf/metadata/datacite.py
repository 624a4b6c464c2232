"""A DataCite 4 record, for registering a DOI."""

from collections.abc import Sequence

from lxml import etree

from panacea_lmf.metadata.account import EU_FUNDER, EU_FUNDER_ID, Account
from panacea_lmf.metadata.facts import Fact
from panacea_lmf.metadata.identifiers import is_url
from panacea_lmf.metadata.ledger import MISSING
from panacea_lmf.metadata.syntax import add, xml_root, xml_text

_NAMESPACE = "http://datacite.org/schema/kernel-4"
_LOCATION = "https://schema.datacite.org/meta/kernel-4/metadata.xsd"
_NAME_TYPES = {True: "Personal", False: "Organizational", None: None}


def datacite_text(account: Account) -> str:
    root = xml_root("resource", {None: _NAMESPACE}, f"{_NAMESPACE} {_LOCATION}")
    doi, languages = account.doi, account.languages
    if account.identifiers and not doi:
        missing = Fact("identifier", "", *account.facts["identifier"][0][2:])
        account.refuse(MISSING, missing, "identifier has no DOI, which DataCite needs")
    add(root, "identifier", doi.value if doi else "", identifierType="DOI")
    _creators(add(root, "creators"), account)
    _listing(root, "titles", "title", [account.title])
    add(root, "publisher", account.publisher)
    add(root, "publicationYear", f"{account.day.year:04}")
    account.take("resourceType", "lexicalConceptualResourceType")
    add(root, "resourceType", "lexicon", resourceTypeGeneral="Dataset")
    # There is room for one language, so several are subjects.
    if len(languages) == 1:
        add(root, "language", languages[0].tag)
    _listing(root, "subjects", "subject", account.keywords(*(one.name for one in languages if len(languages) > 1)))
    contributors = add(root, "contributors")
    for owner in account.take("owner"):
        add(add(contributors, "contributor", contributorType="RightsHolder"), "contributorName", owner)
    dates = add(root, "dates")
    add(dates, "date", account.day.isoformat(), dateType="Issued")
    if created := account.created:
        add(dates, "date", created, dateType="Created")
    others = add(root, "alternateIdentifiers")
    for identifier in account.identifiers:
        if identifier != doi:
            add(others, "alternateIdentifier", identifier.value, alternateIdentifierType=identifier.kind)
    related = add(root, "relatedIdentifiers")
    for page in account.home_pages:
        add(related, "relatedIdentifier", page, relatedIdentifierType="URL", relationType="IsDocumentedBy")
    _listing(root, "sizes", "size", account.sizes)
    _listing(root, "formats", "format", account.take("mimeType") or ["text/xml"])
    add(root, "version", account.version)
    _rights(add(root, "rightsList"), account)
    descriptions = add(root, "descriptions")
    credit = "\n".join(f"Attribution: {text}" for text in account.take("attributionText"))
    for kind, text in (("Abstract", account.abstract), ("Methods", "\n".join(account.methods())), ("Other", credit)):
        if text:
            add(descriptions, "description", text, descriptionType=kind)
    _funding(add(root, "fundingReferences"), account)
    root[:] = [child for child in root if len(child) or child.text]
    return xml_text(root)


def _listing(root: etree._Element, plural: str, singular: str, texts: Sequence[str]) -> None:
    holder = add(root, plural)
    for text in texts:
        add(holder, singular, text)


def _creators(creators: etree._Element, account: Account) -> None:
    for author in account.authors:
        creator = add(creators, "creator")
        add(creator, "creatorName", author.name, nameType=_NAME_TYPES[author.is_person])
        if author.is_person and author.given:
            add(creator, "givenName", author.given)
            add(creator, "familyName", author.family)
        if author.orcid_url:
            add(
                creator, "nameIdentifier", author.orcid_url, nameIdentifierScheme="ORCID", schemeURI="https://orcid.org"
            )
        if author.affiliation:
            add(creator, "affiliation", author.affiliation.value)


def _rights(rights: etree._Element, account: Account) -> None:
    terms = account.terms
    for licence in terms.licences:
        scheme = {"rightsIdentifierScheme": "SPDX", "schemeURI": "https://spdx.org/licenses/"} if licence.spdx else {}
        add(rights, "rights", licence.name, rightsURI=licence.url, rightsIdentifier=licence.spdx, **scheme)
    for address in terms.addresses:
        add(rights, "rights", address, rightsURI=address if is_url(address) else None)
    for sentence in terms._replace(licences=[], addresses=[]).sentences():
        add(rights, "rights", sentence)


def _funding(references: etree._Element, account: Account) -> None:
    for project in account.projects(only_with_funder=True):
        reference = add(references, "fundingReference")
        add(reference, "funderName", project.funder)
        if project.funder == EU_FUNDER:
            address = f"https://doi.org/{EU_FUNDER_ID}"
            add(reference, "funderIdentifier", address, funderIdentifierType="Crossref Funder ID")
        if project.number:
            add(reference, "awardNumber", project.number)
        if project.name or project.acronym:
            add(reference, "awardTitle", str(project._replace(number="", funder="")))
