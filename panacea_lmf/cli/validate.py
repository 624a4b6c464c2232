"""The `validate` command."""

from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_error, print_json, print_notices, reading_progress
from panacea_lmf.cli.metashare import SchemaVersion, given_metadata
from panacea_lmf.cli.options import Classes, MetadataFile, Settings, comma_separated
from panacea_lmf.errors import FileError
from panacea_lmf.files.source import name_of, rereadable


class Profile(StrEnum):
    panacea = "panacea"
    lmf = "lmf"


class FindingsFormat(StrEnum):
    text = "text"
    json = "json"
    github = "github"


def validate(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Lexica; - for standard input.")],
    profile: Annotated[Profile, typer.Option(help="lmf leaves out the PANACEA rules.")] = Profile.panacea,
    publish: Annotated[bool, typer.Option("--publish", help="Also check what a META-SHARE record needs.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 on warnings too.")] = False,
    select: Annotated[list[str] | None, typer.Option(metavar="CODES", help="Only these codes or layers.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="CODES", help="Not these codes or layers.")] = None,
    dtd: Annotated[str | None, typer.Option(metavar="FILE", help="A DTD to use instead of LMF's.")] = None,
    classes: Classes = None,
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    schema_version: Annotated[SchemaVersion | None, typer.Option(help="The record's version, if not 3.0.")] = None,
    show: Annotated[int, typer.Option(min=1, metavar="N", help="Places to show for each code, in text.")] = 3,
    format_: Annotated[FindingsFormat, typer.Option("--format", help="How to print the report.")] = FindingsFormat.text,
) -> None:
    """Say what is wrong with a lexicon, where, and what to do about it.

    \b
    Example:
      panacea-lmf validate verbs.xml nouns.xml.gz --ignore unused-frame
      panacea-lmf validate verbs.xml --publish --metadata metadata.toml
    """
    from panacea_lmf.cli import findings_output
    from panacea_lmf.lmf.decoding import source_lines
    from panacea_lmf.validation.findings import Findings, ValidationReport
    from panacea_lmf.validation.validate import validate as validate_file

    as_text = format_ == FindingsFormat.text
    given = given_metadata(metadata_file, settings)
    exit_code = 0
    reports = []
    for file in files:
        try:
            with rereadable(file) as source, reading_progress():
                report = validate_file(
                    source,
                    profile=profile,
                    select=comma_separated(select),
                    ignore=comma_separated(ignore),
                    dtd=dtd,
                    classes=comma_separated(classes),
                    limit=show if as_text else None,
                    publish=publish,
                    metadata=given,
                    schema_version=schema_version.value if schema_version else None,
                )
                lines = source_lines(source, {finding.line for finding in report.findings if as_text})
        except FileError as error:
            if error.path != name_of(file):
                raise
            print_error(str(error))
            exit_code = 2
            if as_text:
                continue
            findings = Findings()
            findings.add("unreadable", 1, f"{error.cause}. {error.remedy}")
            report = ValidationReport(name_of(file), [], findings.groups(), [])
        if report.errors or (strict and report.warnings):
            exit_code = max(exit_code, 1)
        if as_text:
            findings_output.print_report(report, lines)
        elif format_ == FindingsFormat.github:
            findings_output.print_annotations(report)
        else:
            reports.append(findings_output.as_json(report))
        print_notices(f"{report.path}: {notice}" for notice in report.notices)
    if format_ == FindingsFormat.json:
        print_json({"files": reports})
    raise typer.Exit(exit_code)
