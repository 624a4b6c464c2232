"""The `metashare` command."""

from dataclasses import asdict
from typing import Annotated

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
from panacea_lmf.cli.record import problems_as_json
from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted


def metashare(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="The lexica of one resource.")],
    output: OutputFile = "-",
    schema_version: Annotated[SchemaVersion, typer.Option(help="The version of META-SHARE.")] = SchemaVersion.v3_0,
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    template: Annotated[bool, typer.Option("--template", help="Write a TOML file to fill in, not a record.")] = False,
    xsd: Annotated[str | None, typer.Option(metavar="FILE", help="Check against this XSD instead of ours.")] = None,
    date: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="The record's date, if not today.")] = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Write a META-SHARE record for one or more lexica.

    It lists the metadata that the record cannot hold. `record --to metashare` writes the same record.
    Use `record` for CLARIN, DataCite, Zenodo, CITATION.cff and Hugging Face.

    \b
    Example:
      panacea-lmf metashare verbs.xml --template -o metadata.toml
      panacea-lmf metashare verbs.xml --metadata metadata.toml -o record.xml
    """
    from panacea_lmf.metadata.results import place_of
    from panacea_lmf.publishing.metashare import metashare_template, to_metashare

    as_json = format_ == ReportFormat.json
    if template and (xsd or date or as_json):
        raise UsageError("--xsd, --date and --format are for a record", remedy="Leave them out with --template.")
    tables = table_options(from_format, column, encoding, language)
    given = given_metadata(metadata_file, settings, output, language)
    with problems_as_json(as_json, output == "-"), reading_progress():
        if template:
            metashare_template(
                files, output, metadata=given, schema_version=schema_version.value, mapping=mapping, tables=tables
            )
            return
        record = to_metashare(
            files,
            output,
            metadata=given,
            schema_version=schema_version.value,
            mapping=mapping,
            tables=tables,
            xsd=xsd,
            date=date,
        )
    if as_json:
        left_out = [asdict(item) for item in record.left_out]
        print_json({"problems": [], "left_out": left_out, "notices": record.notices}, stderr=output == "-")
        return
    print_notes(f"{place_of(item)}: {item.feature} {quoted(item.value)}: {item.reason}" for item in record.left_out)
    print_messages()
