"""The `package` command."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, print_notes, reading_progress
from panacea_lmf.cli.findings_output import as_json, print_report
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Format,
    From,
    LexiconFile,
    MappingFile,
    MetadataFile,
    NotClasses,
    Profile,
    ReportFormat,
    SchemaVersion,
    Settings,
    TableLanguage,
    comma_separated,
    given_metadata,
    table_options,
)
from panacea_lmf.cli.record import MetashareVersion, PublicationDate, Template, left_out_lines, problems_as_json
from panacea_lmf.wording import counted

if TYPE_CHECKING:
    from panacea_lmf.publishing.package import Package


def package(
    file: LexiconFile,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FOLDER", help="A new or empty folder, or an earlier package.")
    ],
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    template: Template = False,
    to: Annotated[str | None, typer.Option(metavar="lmf|wn-lmf", help="wn-lmf deposits a wordnet as WN-LMF.")] = None,
    base: Annotated[str | None, typer.Option(metavar="IRI", help="The start of the IRIs in Turtle.")] = None,
    date: PublicationDate = None,
    profile: Annotated[Profile, typer.Option(help="lmf leaves out the PANACEA rules.")] = Profile.panacea,
    schema_version: MetashareVersion = SchemaVersion.v3_0,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Write a folder to deposit in a repository. It has the lexicon, tables, Turtle, records and a README.

    \b
    Example:
      panacea-lmf package verbs.xml --template -o metadata.toml
      panacea-lmf package verbs.xml --metadata metadata.toml -o deposit
    """
    from panacea_lmf.publishing.package import InvalidLexiconError, package as write_package
    from panacea_lmf.publishing.record import metadata_template

    tables = table_options(from_format, column, encoding, language)
    given, wants_json = given_metadata(metadata_file, settings, output, language), format_ == ReportFormat.json
    if template:
        metadata_template(
            file, output, metadata=given, schema_version=schema_version.value, mapping=mapping, tables=tables
        )
        return
    try:
        with problems_as_json(wants_json, False), reading_progress():
            made = write_package(
                file,
                output,
                metadata=given,
                to=to,
                base=base,
                date=date,
                profile=profile.value,
                schema_version=schema_version.value,
                mapping=mapping,
                tables=tables,
                classes=comma_separated(classes),
                not_classes=comma_separated(not_classes),
            )
    except InvalidLexiconError as error:
        if wants_json:
            print_json({"problems": error.problems, "validation": as_json(error.report), "notices": []})
            raise typer.Exit(1) from None
        print_report(error.report, {}, stderr=True)
        raise
    if wants_json:
        print_json({"problems": [], **asdict(made)})
    else:
        print_notes(_left_out(made))
        print_messages()
        print_notes([f"{output} has {counted(len(made.files), 'file')}"])


def _left_out(made: "Package") -> list[str]:
    """List the metadata that a record has changed, and that no record holds. The rest is in the JSON report."""
    from panacea_lmf.metadata.ledger import NO_PLACE

    paths: dict[str, list[str]] = {}
    for path, items in made.left_out.items():
        for line in left_out_lines([item for item in items if item.reason != NO_PLACE]):
            paths.setdefault(line, []).append(path)
    lines = [f"{line} ({', '.join(own)})" for line, own in paths.items()]
    first, *others = made.left_out.values()
    return lines + left_out_lines(
        [item for item in first if all(item in own for own in others)], "no record has a place"
    )
