"""A CMDI 1.2 record in the profile OLAC-DcmiTerms, for a CLARIN centre."""

from lxml import etree

from panacea_lmf.metadata.account import Account
from panacea_lmf.metadata.syntax import add, xml_root, xml_text

_PROFILE = "clarin.eu:cr1:p_1288172614026"
_ENVELOPE = "http://www.clarin.eu/cmd/1"
_PAYLOAD = f"{_ENVELOPE}/profiles/{_PROFILE}"
_LOCATIONS = (
    f"{_ENVELOPE} https://infra.clarin.eu/CMDI/1.x/xsd/cmd-envelop.xsd"
    f" {_PAYLOAD} https://catalog.clarin.eu/ds/ComponentRegistry/rest/registry/1.x/profiles/{_PROFILE}/xsd"
)


def cmdi_text(account: Account) -> str:
    root = xml_root("CMD", {"cmd": _ENVELOPE, "cmdp": _PAYLOAD}, _LOCATIONS)
    root.set("CMDVersion", "1.2")
    header = add(root, "Header")
    add(header, "MdCreationDate", account.day.isoformat())
    add(header, "MdProfile", _PROFILE)
    resources = add(root, "Resources")
    proxies = add(resources, "ResourceProxyList")
    pages = [identifier.url for identifier in account.identifiers if identifier.url] + account.home_pages
    for number, url in enumerate(pages, 1):
        proxy = add(proxies, "ResourceProxy", id=f"page{number}")
        add(proxy, "ResourceType", "LandingPage")
        add(proxy, "ResourceRef", url)
    add(resources, "JournalFileProxyList")
    add(resources, "ResourceRelationList")
    profile = etree.SubElement(add(root, "Components"), f"{{{_PAYLOAD}}}OLAC-DcmiTerms")
    _describe(profile, account)
    # The profile takes its elements in alphabetical order.
    profile[:] = sorted(profile, key=lambda element: element.tag.lower())
    return xml_text(root)


def _describe(profile: etree._Element, account: Account) -> None:
    terms, version = account.terms, account.version
    account.take("resourceType", "lexicalConceptualResourceType", "mediaType")
    details = [fact for author in account.authors for fact in (author.orcid, author.affiliation) if fact]
    account.explain(details, "CMDI has only an author's name")
    plain = {
        "title": [account.title],
        "description": [account.abstract, version and f"Version {version}"],
        "creator": [author.name for author in account.authors],
        "publisher": [account.publisher],
        "rightsHolder": account.take("owner"),
        "subject": account.keywords(),
        "extent": account.sizes,
        "conformsTo": account.take("conformanceToStandardsBestPractices"),
        "provenance": account.methods(with_sources=False),
        "source": account.take("originalSource"),
        "accessRights": terms.availability,
        "license": [licence.url or licence.name for licence in terms.licences] + terms.addresses,
        "rights": [licence.name for licence in terms.licences if licence.url] + terms.restrictions,
        "bibliographicCitation": account.take("attributionText"),
    }
    for name, texts in plain.items():
        for text in filter(None, texts):
            add(profile, name, text)
    for name, day in (("created", account.created), ("issued", account.day.isoformat())):
        if day:
            add(profile, name, day, dcterms_type="W3CDTF")
    for identifier in account.identifiers:
        add(profile, "identifier", identifier.url or identifier.value, dcterms_type=identifier.url and "URI")
    for language in account.languages:
        name = language.name if language.tag == language.code else f"{language.name} ({language.tag})"
        add(profile, "language", name, olac_language=language.three_letters)
        add(profile, "subject", name, olac_language=language.three_letters)
    for project in account.projects():
        add(profile, "contributor", str(project), olac_role="sponsor")
    for media_type in account.take("mimeType") or ["text/xml"]:
        add(profile, "format", media_type, dcterms_type="IMT")
    add(profile, "type", "Dataset", dcterms_type="DCMIType")
    add(profile, "type", "lexicon", olac_linguistic_type="lexicon")
