"""A record of some lexica for one catalogue, or a template for the metadata of all."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace

from panacea_lmf.arguments import checked
from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, write_text
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.log import Log
from panacea_lmf.metadata.account import Account
from panacea_lmf.metadata.dates import day_of_record
from panacea_lmf.metadata.description import Description
from panacea_lmf.metadata.metashare.schema import Schema, schema_of
from panacea_lmf.metadata.metashare.template import template_text
from panacea_lmf.metadata.questions import FORMAT_NAMES
from panacea_lmf.metadata.results import LeftOut, MetadataError
from panacea_lmf.metadata.writers import Writer, package_problems, problems_for, record_text
from panacea_lmf.publishing.describing import describe
from panacea_lmf.publishing.metashare import metashare_record
from panacea_lmf.wording import listed, quoted, suggestion


@shown_as_table(items="left_out", columns=("feature", "value", "reason"))
@dataclass(frozen=True)
class Record:
    """What `record` made.

    Attributes:
        format, text: The name of the format, and the record.
        left_out: A `LeftOut` for each feature that it does not hold in full.
        notices: The notes and warnings.
    """

    format: str
    text: str
    left_out: list[LeftOut]
    notices: list[str]


@checked
def record(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    to: str,
    metadata: GivenMetadata | None = None,
    date: datetime.date | str | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
    tables: TableOptions | None = None,
) -> Record:
    """Make one metadata record for one or more lexica.

    Args:
        sources, target: Paths or binary files. Without a target, the record is only returned.
        to: `metashare`, `cmdi`, `datacite`, `zenodo`, `cff` or `huggingface`.
        metadata: A dict or a TOML file. It replaces the features of the same name in the lexica.
        date: The date of publication. The default is today.
        schema_version: The version of META-SHARE.
        mapping, tables: As for `validate`.

    Raises:
        MetadataError: With everything that stops the record.

    Example:
        >>> record("samples/subcat-it.xml", "CITATION.cff", to="cff").format
        'cff'
    """
    _check_format(to)
    day, schema = day_of_record(date), schema_of(schema_version)
    log = Log()
    description = describe(sources, target, metadata, mapping, log, tables)
    made = record_of(description, to, day, schema, log)
    if target is not None:
        write_text(target, made.text)
    return replace(made, notices=log.finish())


@checked
def metadata_template(
    sources: Source | Sequence[Source],
    target: Target | None = None,
    *,
    to: str | None = None,
    metadata: GivenMetadata | None = None,
    schema_version: str = "3.0",
    mapping: Source | None = None,
    tables: TableOptions | None = None,
) -> str:
    """Return a TOML file of metadata to fill in, with a comment on each feature.

    Args:
        to: A format of `record`. The features that it lacks are first. By default, those that a package lacks are.
        sources, target, metadata, schema_version, mapping, tables: As for `record`.
    """
    if to is not None:
        _check_format(to)
    schema = schema_of(schema_version)
    description = describe(sources, target, metadata, mapping, Log(), tables)
    problems = problems_for(description, to, schema) if to else package_problems(description, schema)
    text = template_text(description.facts, schema, problems)
    if target is not None:
        write_text(target, text)
    return text


def record_of(
    description: Description, to: str, day: datetime.date, schema: Schema, log: Log, writer: Writer | None = None
) -> Record:
    if to == "metashare":
        made = metashare_record(description, day, schema, log)
        return Record(to, made.xml, made.left_out, [])
    account = Account(description, day)
    text = record_text(account, to, writer)
    if account.problems:
        raise MetadataError(account.problems)
    log.include(account.log)
    return Record(to, text, account.left_out(), [])


def _check_format(to: str) -> None:
    if to not in FORMAT_NAMES:
        cause = f"there is no format {quoted(to)}{suggestion(to, list(FORMAT_NAMES))}"
        raise UsageError(cause, remedy=f"Use {listed(FORMAT_NAMES, 'or')}.")
