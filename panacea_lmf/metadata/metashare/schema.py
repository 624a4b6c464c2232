"""The versions of META-SHARE, with the limits and closed lists that our XSDs give each element."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from panacea_lmf.errors import UsageError
from panacea_lmf.files.schemas import schema_path
from panacea_lmf.metadata.metashare.mapping import PLACES, TRANSLATIONS, squashed
from panacea_lmf.wording import quoted

# Written in a record as published records have it, and never fetched.
_LOCATIONS = {
    "3.0": "http://metashare.ilsp.gr/META-XMLSchema/v3.0/META-SHARE-Resource.xsd",
    "3.1": "http://www.meta-share.org/META-SHARE_XMLSchema/v3.1/META-SHARE-Resource.xsd",
}
VERSIONS = tuple(_LOCATIONS)
_XS = "{http://www.w3.org/2001/XMLSchema}"


@dataclass(frozen=True)
class Rule:
    limit: int | None = None
    pattern: str | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Schema:
    version: str
    path: Path
    namespace: str
    location: str
    rules: Mapping[str, Rule]
    """By the name of the element."""

    def rule_for(self, feature: str) -> Rule:
        return self.rules.get(PLACES[feature].element, Rule())

    def term_for(self, feature: str, value: str) -> str | None:
        """The word of this version's closed list that means the value."""
        terms = {squashed(term): term for term in self.rule_for(feature).choices}
        key = squashed(value)
        return terms.get(key) or terms.get(squashed(TRANSLATIONS.get(feature, {}).get(key, "")))


@cache
def schema_of(version: str) -> Schema:
    """Read with ElementTree, so that checking facts does not wait for xmlschema to be imported."""
    if version not in VERSIONS:
        raise UsageError(f"there is no META-SHARE version {quoted(str(version))}", remedy="Use '3.0' or '3.1'.")
    path = schema_path(f"metashare-{version}.xsd")
    roots = [ElementTree.parse(file).getroot() for file in (path, schema_path("metashare-common.xsd"))]
    types = {simple.attrib["name"]: simple[0] for root in roots for simple in root.iter(f"{_XS}simpleType")}
    rules = {
        element.attrib["name"]: _rule(element.attrib["type"], types)
        for root in roots
        for element in root.iter(f"{_XS}element")
        if element.attrib["type"] in types
    }
    return Schema(version, path, roots[0].attrib["targetNamespace"], _LOCATIONS[version], rules)


def _rule(name: str, restrictions: Mapping[str, ElementTree.Element]) -> Rule:
    if name not in restrictions:
        return Rule()
    rule = _rule(restrictions[name].attrib["base"], restrictions)
    for facet in restrictions[name]:
        value = facet.attrib["value"]
        if facet.tag == f"{_XS}maxLength":
            rule = replace(rule, limit=int(value))
        elif facet.tag == f"{_XS}pattern":
            rule = replace(rule, pattern=value)
        else:
            rule = replace(rule, choices=(*rule.choices, value))
    return rule
