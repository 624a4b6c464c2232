import pytest
from lxml import etree

from tests.publishing.standards import Standards
from tests.publishing.support import VERSIONS


@pytest.fixture(scope="session")
def standards(reference):
    return Standards(reference)


@pytest.fixture(scope="session")
def official_xsd(reference):
    return {version: reference / "metashare" / f"v{version}" / "META-SHARE-Resource.xsd" for version in VERSIONS}


@pytest.fixture(scope="session")
def official(official_xsd):
    """The official schemas in xmlschema."""
    import xmlschema

    return {version: xmlschema.XMLSchema(str(path), allow="local") for version, path in official_xsd.items()}


@pytest.fixture(scope="session")
def assert_official(official):
    """Checks a record against the official schema, and for what that lets through and an importer does not."""

    def check(xml, version):
        official[version].validate(xml)
        root = etree.fromstring(xml.encode())
        for element in root.iter():
            assert len(element) or (element.text and element.text == element.text.strip())
            names = [etree.QName(child).localname for child in element]
            for name in ("resourceName", "description", "attributionText", "surname", "givenName", "organizationName"):
                assert names.count(name) <= 1

    return check
