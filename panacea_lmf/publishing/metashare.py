"""From lexica to a META-SHARE record, or to a template for its metadata."""

import datetime
import os
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from panacea_lmf.files.output import Target, write_text
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.log import Log
from panacea_lmf.metadata.dates import day_of_record
from panacea_lmf.metadata.description import Description
from panacea_lmf.metadata.licences import find_licence
from panacea_lmf.metadata.metashare.draft import Draft
from panacea_lmf.metadata.metashare.record import assemble, problems_of
from panacea_lmf.metadata.metashare.results import MetashareRecord
from panacea_lmf.metadata.metashare.schema import Schema, schema_of
from panacea_lmf.metadata.metashare.template import template_text
from panacea_lmf.metadata.metashare.xsd import as_xml, check_record, load_xsd, our_xsd
from panacea_lmf.metadata.results import LeftOut, MetadataError
from panacea_lmf.publishing.describing import describe
from panacea_lmf.wording import listed, quoted

if TYPE_CHECKING:
    import xmlschema


def to_metashare(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    metadata: GivenMetadata | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
    xsd: str | os.PathLike[str] | None = None,
    date: datetime.date | str | None = None,
    tables: TableOptions | None = None,
) -> MetashareRecord:
    """Make one META-SHARE record for one or more lexica, and check it against the schema.

    Args:
        sources, target, metadata, schema_version, mapping, tables: As for `record`.
        xsd: A schema to check against, instead of ours.
        date: The date of the record. The default is today.

    Raises:
        MetadataError: With everything that stops the record.
    """
    schema = schema_of(schema_version)
    day = day_of_record(date)
    checker = None if xsd is None else load_xsd(xsd, schema)
    log = Log()
    description = describe(sources, target, metadata, mapping, log, tables)
    record = metashare_record(description, day, schema, log, checker, xsd)
    if target is not None:
        write_text(target, record.xml)
    return replace(record, notices=log.finish())


def metashare_record(
    description: Description,
    day: datetime.date,
    schema: Schema,
    log: Log,
    checker: "xmlschema.XMLSchema10 | None" = None,
    xsd: str | os.PathLike[str] | None = None,
) -> MetashareRecord:
    draft = Draft(description.facts, schema)
    record = assemble(draft, description.contents, day)
    if draft.problems:
        raise MetadataError(draft.problems)
    xml = as_xml(record, schema)
    check_record(xml, our_xsd(schema.version) if checker is None else checker, os.fspath(xsd or schema.path))
    log.include(draft.log)
    left_out = draft.left_out()
    if conditions := [quoted(item.value) for item in left_out if _is_a_condition(item)]:
        log.warn(f"the META-SHARE record does not state these terms of use in full: {listed(conditions)}")
    return MetashareRecord(xml, left_out, [])


def _is_a_condition(item: LeftOut) -> bool:
    """A licence that we know has a term in META-SHARE, or at least the terms of its conditions."""
    is_unknown_licence = item.feature in ("license", "licenseurl") and not find_licence(item.value)
    return is_unknown_licence or item.feature == "restrictionsOfUse"


def metashare_template(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    metadata: GivenMetadata | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
    tables: TableOptions | None = None,
) -> str:
    """Return a TOML file to fill in for META-SHARE. It has what the lexica and `metadata` already say.

    Args:
        sources, target, metadata, schema_version, mapping, tables: As for `record`.
    """
    schema = schema_of(schema_version)
    facts = describe(sources, target, metadata, mapping, Log(), tables).facts
    text = template_text(facts, schema, problems_of(facts, schema))
    if target is not None:
        write_text(target, text)
    return text
