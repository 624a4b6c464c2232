"""The `record` command."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, print_notes, reading_progress
from panacea_lmf.cli.options import (
    Columns,
    Encoding,
    Format,
    From,
    MappingFile,
    MetadataFile,
    OutputFile,
    ReportFormat,
    SchemaVersion,
    Settings,
    TableLanguage,
    given_metadata,
    table_options,
)
from panacea_lmf.errors import UsageError
from panacea_lmf.wording import listed, quoted

if TYPE_CHECKING:
    from panacea_lmf.metadata.results import LeftOut


class RecordFormat(StrEnum):
    metashare = "metashare"
    cmdi = "cmdi"
    datacite = "datacite"
    zenodo = "zenodo"
    cff = "cff"
    huggingface = "huggingface"


PublicationDate = Annotated[
    str | None, typer.Option("--date", metavar="YYYY-MM-DD", help="The day of publication, if not today.")
]
Template = Annotated[bool, typer.Option("--template", help="Write only a TOML file of metadata to fill in.")]
MetashareVersion = Annotated[SchemaVersion, typer.Option("--schema-version", help="The version of META-SHARE.")]


def record(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="The lexica of one resource.")],
    to: Annotated[RecordFormat | None, typer.Option(help="The kind of record.")] = None,
    output: OutputFile = "-",
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    template: Template = False,
    date: PublicationDate = None,
    schema_version: MetashareVersion = SchemaVersion.v3_0,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Write a metadata record for a repository.

    It can be for CLARIN, DataCite, Zenodo, CITATION.cff, Hugging Face or META-SHARE.
    The command `metashare` writes the same META-SHARE record, and can also check it against your own XSD.

    \b
    Example:
      panacea-lmf record verbs.xml --template -o metadata.toml
      panacea-lmf record verbs.xml --metadata metadata.toml --to cmdi -o cmdi.xml
    """
    from panacea_lmf.publishing.record import metadata_template, record as write_record

    as_json, version = format_ == ReportFormat.json, schema_version.value
    tables = table_options(from_format, column, encoding, language)
    given = given_metadata(metadata_file, settings, output, language)
    if template:
        if date or as_json:
            raise UsageError("--date and --format are for a record", remedy="Leave them out with --template.")
        with reading_progress():
            metadata_template(
                files,
                output,
                to=to and to.value,
                metadata=given,
                schema_version=version,
                mapping=mapping,
                tables=tables,
            )
        return
    if to is None:
        raise UsageError("the kind of record is not named", remedy=f"Choose with --to {'|'.join(RecordFormat)}.")
    with problems_as_json(as_json, output == "-"), reading_progress():
        made = write_record(
            files,
            output,
            to=to.value,
            metadata=given,
            date=date,
            schema_version=version,
            mapping=mapping,
            tables=tables,
        )
    if as_json:
        left_out = [asdict(item) for item in made.left_out]
        print_json({"problems": [], "left_out": left_out, "notices": made.notices}, stderr=output == "-")
    else:
        print_notes(left_out_lines(made.left_out))
        print_messages()


@contextmanager
def problems_as_json(wanted: bool, stderr: bool) -> Iterator[None]:
    from panacea_lmf.metadata.results import MetadataError

    try:
        yield
    except MetadataError as error:
        if not wanted:
            raise
        problems = [asdict(problem) for problem in error.problems]
        print_json({"problems": problems, "left_out": [], "notices": []}, stderr=stderr)
        raise typer.Exit(1) from None


def left_out_lines(items: Sequence["LeftOut"], subject: str = "this record has no place") -> list[str]:
    """A line for each feature with a reason of its own, and one for all that simply have no place."""
    from panacea_lmf.metadata.ledger import NO_PLACE
    from panacea_lmf.metadata.results import place_of

    lines = [
        f"{place_of(one)}: {one.feature} {quoted(one.value)}: {one.reason}" for one in items if one.reason != NO_PLACE
    ]
    placeless = dict.fromkeys(item.feature for item in items if item.reason == NO_PLACE)
    return [*dict.fromkeys(lines), *([f"{subject} for {listed(placeless)}"] if placeless else [])]
