"""From lexica to a META-SHARE record, or to a template for its metadata."""

import datetime
import os
from collections.abc import Sequence

from panacea_lmf.description.facts import Facts
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, is_same_file, refuse_to_replace, write_text
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.meaning.mapping import read_mapping
from panacea_lmf.meaning.settings import GivenMetadata, as_settings
from panacea_lmf.metashare.contents import Contents, ContentSurvey
from panacea_lmf.metashare.draft import Draft
from panacea_lmf.metashare.record import assemble, day_of
from panacea_lmf.metashare.results import MetadataError, MetashareRecord
from panacea_lmf.metashare.schema import schema_of
from panacea_lmf.metashare.template import template_text
from panacea_lmf.metashare.xsd import as_xml, check_record, load_xsd, our_xsd
from panacea_lmf.opening import opened
from panacea_lmf.wording import quoted


def to_metashare(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    metadata: GivenMetadata | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
    xsd: str | os.PathLike[str] | None = None,
    date: datetime.date | str | None = None,
) -> MetashareRecord:
    """One record for one or more lexica, written to `target` if there is one.

    `metadata` takes the place of the features of the same name. `date` is that of the record, today by default.
    The record is checked against our XSD, or against `xsd`. `MetadataError` names all that stops it.
    """
    schema = schema_of(schema_version)
    day = day_of(date) if isinstance(date, str) else date or datetime.date.today()
    if day is None:
        raise UsageError(f"{quoted(str(date))} is not a date", remedy="Write it as YYYY-MM-DD.")
    checker = None if xsd is None else load_xsd(xsd, schema)
    facts, contents = _read(sources, target, metadata, mapping)
    draft = Draft(facts, schema)
    record = assemble(draft, contents, day)
    if draft.problems:
        raise MetadataError(draft.problems)
    xml = as_xml(record, schema)
    check_record(xml, our_xsd(schema.version) if checker is None else checker, os.fspath(xsd or schema.path))
    if target is not None:
        write_text(target, xml)
    return MetashareRecord(xml, draft.left_out(), draft.notices)


def metashare_template(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    metadata: GivenMetadata | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
) -> str:
    """A commented TOML file to fill in, with what the lexica and `metadata` already say."""
    schema = schema_of(schema_version)
    text = template_text(_read(sources, target, metadata, mapping)[0], schema)
    if target is not None:
        write_text(target, text)
    return text


def _read(
    sources: Source | Sequence[Source], target: Target | None, metadata: GivenMetadata | None, mapping: Source | None
) -> tuple[Facts, Contents]:
    given = as_settings(metadata)
    files = list(sources) if isinstance(sources, Sequence) and not isinstance(sources, str) else [sources]
    if not files:
        raise UsageError("there is no lexicon to describe", remedy="Give one or more.")
    refuse_to_replace(files, target)
    for place, file in enumerate(files):
        if any(file == earlier or is_same_file(file, earlier) for earlier in files[:place]):
            raise UsageError("this lexicon is named twice", path=name_of(file), remedy="Name it once.")
    contents = Contents()
    outlines = []
    rules = read_mapping(mapping, [])
    for file in files:
        with opened(file, rules, []) as lexicon:
            survey = ContentSurvey(lexicon.document())
        contents.add(survey)
        outlines.append((survey.name, survey.outline))
    return Facts(outlines, given), contents
