"""Writes a record as XML, and checks that text against an XSD from a local file."""

import os
import warnings
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import ParseError

from panacea_lmf.errors import DataError, FileError, UsageError
from panacea_lmf.files.source import read_bytes
from panacea_lmf.metadata.metashare.draft import Element
from panacea_lmf.metadata.metashare.schema import VERSIONS, Schema, schema_of

if TYPE_CHECKING:
    import xmlschema

_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_GIVE_THE_ROOT = "Give META-SHARE-Resource.xsd, with the files that it includes beside it."


def as_xml(record: Element, schema: Schema) -> str:
    from lxml import etree

    def fill(node: "etree._Element", element: Element) -> None:
        node.text = element.text or None
        for child in element.children:
            fill(etree.SubElement(node, f"{{{schema.namespace}}}{child.name}"), child)

    prefixes: Any = {None: schema.namespace, "xsi": _XSI}
    root = etree.Element(f"{{{schema.namespace}}}{record.name}", nsmap=prefixes)
    root.set(f"{{{_XSI}}}schemaLocation", f"{schema.namespace} {schema.location}")
    fill(root, record)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="unicode", pretty_print=True)


@cache
def our_xsd(version: str) -> "xmlschema.XMLSchema10":
    return load_xsd(schema_of(version).path, schema_of(version))


def load_xsd(path: str | os.PathLike[str], schema: Schema) -> "xmlschema.XMLSchema10":
    import xmlschema

    name = os.fspath(path)
    if "://" in name or name == "-":
        raise FileError("a schema is read only from a file, never fetched", path=name, remedy=_GIVE_THE_ROOT)
    read_bytes(name)  # for the usual message where it cannot be opened
    try:
        with warnings.catch_warnings():
            # Otherwise a part that is missing or remote would be skipped with a warning.
            warnings.simplefilter("error", xmlschema.XMLSchemaIncludeWarning)
            warnings.simplefilter("error", xmlschema.XMLSchemaImportWarning)
            xsd = xmlschema.XMLSchema10(Path(name).resolve().as_uri(), allow="local", defuse="always")
    except (xmlschema.XMLSchemaException, ParseError, Warning, OSError, ValueError, LookupError) as error:
        cause = str(getattr(error, "message", error)).strip().partition("\n")[0].rstrip(".:")
        raise UsageError(f"cannot use this schema: {cause}", path=name, remedy=_GIVE_THE_ROOT) from error
    if f"{{{schema.namespace}}}resourceInfo" not in xsd.maps.elements:
        others = [other for other in VERSIONS if schema_of(other).namespace == xsd.target_namespace != schema.namespace]
        remedy = f"Add --schema-version {others[0]}." if others else _GIVE_THE_ROOT
        raise UsageError(f"this is not the schema of a META-SHARE {schema.version} record", path=name, remedy=remedy)
    return xsd


def check_record(xml: str, xsd: "xmlschema.XMLSchema10", name: str) -> None:
    faults = [f"  {error.path}: {error.reason}" for error in xsd.iter_errors(xml, use_location_hints=False)]
    if faults:
        cause = "\n".join(["no record was written, as this schema refuses it:", *faults])
        raise DataError(cause.rstrip("."), path=name, remedy="Change the features behind these elements with --set.")
