"""Puts users' text into XML, YAML, HTML and Markdown so that it stays text."""

import html
import re
from collections.abc import Iterable, Mapping
from typing import Any

import yaml
from lxml import etree

XSI = "http://www.w3.org/2001/XMLSchema-instance"


def xml_root(name: str, namespaces: Mapping[str | None, str], locations: str) -> etree._Element:
    """An element in the first of the namespaces."""
    prefixes: Any = {**namespaces, "xsi": XSI}
    root = etree.Element(f"{{{next(iter(namespaces.values()))}}}{name}", nsmap=prefixes)
    root.set(f"{{{XSI}}}schemaLocation", locations)
    return root


def add(parent: etree._Element, name: str, text: str = "", /, **attributes: str | None) -> etree._Element:
    """Add a child in the namespace of its parent. `_` in the name of an attribute means `-`."""
    stated = {key.replace("_", "-"): value for key, value in attributes.items() if value}
    child = etree.SubElement(parent, f"{{{etree.QName(parent).namespace}}}{name}", stated)
    child.text = text or None
    return child


def xml_text(root: etree._Element) -> str:
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="unicode", pretty_print=True)


def filled(fields: Mapping[str, object]) -> dict[str, object]:
    """The fields that say something."""
    return {name: value for name, value in fields.items() if value not in (None, "", [], {})}


def yaml_text(fields: Mapping[str, object]) -> str:
    """Every text is quoted, as YAML 1.1 and 1.2 differ on which bare words are numbers and truth values."""
    return str(yaml.serialize(_yaml_node(filled(fields)), allow_unicode=True, width=1 << 30))


def _yaml_node(value: object) -> yaml.Node:
    tag = "tag:yaml.org,2002:"
    if isinstance(value, dict):
        pairs = [(yaml.ScalarNode(f"{tag}str", key), _yaml_node(inner)) for key, inner in value.items()]
        return yaml.MappingNode(f"{tag}map", pairs)
    if isinstance(value, list):
        return yaml.SequenceNode(f"{tag}seq", [_yaml_node(item) for item in value])
    if isinstance(value, bool):
        return yaml.ScalarNode(f"{tag}bool", str(value).lower())
    return yaml.ScalarNode(f"{tag}str", str(value), style='"')


def html_paragraphs(texts: Iterable[str]) -> str:
    paragraphs = [html.escape(part, quote=False) for text in texts for part in text.split("\n\n") if part]
    return "".join("<p>" + paragraph.replace("\n", "<br>") + "</p>" for paragraph in paragraphs)


def markdown(text: str) -> str:
    """Return one line that is displayed as this text, wherever it is put."""
    escaped = re.sub(r"[\\`*_\[\]|#~${}]", r"\\\g<0>", html.escape(" ".join(text.split()), quote=False))
    return re.sub(r"^(\d+(?=[.)](?: |$))|(?=[-+=:]))", r"\1\\", escaped)
