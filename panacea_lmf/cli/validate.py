"""The `validate` command."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_error, print_json, print_notices, printing_to, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    MappingFile,
    MetadataFile,
    NotClasses,
    Output,
    Profile,
    SchemaVersion,
    Settings,
    comma_separated,
    given_metadata,
)
from panacea_lmf.errors import FileError
from panacea_lmf.files.output import refuse_to_replace
from panacea_lmf.files.source import Source, name_of, rereadable

if TYPE_CHECKING:
    from panacea_lmf.validation.findings import ValidationReport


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
    mapping: MappingFile = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    schema_version: Annotated[SchemaVersion | None, typer.Option(help="The record's version, if not 3.0.")] = None,
    show: Annotated[int, typer.Option(min=1, metavar="N", help="Places to show for each code, in text.")] = 3,
    format_: Annotated[FindingsFormat, typer.Option("--format", help="How to print the report.")] = FindingsFormat.text,
    output: Output = "-",
) -> None:
    """Say what is wrong with a lexicon, where, and what to do about it.

    \b
    Example:
      panacea-lmf validate verbs.xml nouns.xml.gz --ignore unused-frame
      panacea-lmf validate verbs.xml --publish --metadata metadata.toml
    """
    from panacea_lmf.cli.findings_output import as_json
    from panacea_lmf.validation.validate import validate as validate_file

    check = partial(
        validate_file,
        profile=profile,
        select=comma_separated(select),
        ignore=comma_separated(ignore),
        dtd=dtd,
        mapping=mapping,
        classes=comma_separated(classes),
        not_classes=comma_separated(not_classes),
        limit=show if format_ == FindingsFormat.text else None,
        publish=publish,
        metadata=given_metadata(metadata_file, settings),
        schema_version=schema_version.value if schema_version else None,
    )
    refuse_to_replace(files, output)
    with printing_to(output):
        reports = [_report_on(file, check, format_) for file in files]
        if format_ == FindingsFormat.json:
            print_json({"files": [as_json(report) for report in reports]})
    if any(group.code == "unreadable" for report in reports for group in report.groups):
        raise typer.Exit(2)
    raise typer.Exit(int(any(report.errors or (strict and report.warnings) for report in reports)))


def _report_on(file: str, check: "Callable[[Source], ValidationReport]", format_: FindingsFormat) -> "ValidationReport":
    """Check one file and print what can be printed at once. One that cannot be opened does not stop the rest."""
    from panacea_lmf.cli.findings_output import print_annotations, print_report
    from panacea_lmf.lmf.decoding import source_lines
    from panacea_lmf.validation.findings import Findings, ValidationReport

    try:
        with rereadable(file) as source:
            with reading_progress():
                report = check(source)
            if format_ == FindingsFormat.text:
                print_report(report, source_lines(source, {finding.line for finding in report.findings}))
    except FileError as error:
        if error.path != name_of(file):
            raise
        print_error(str(error))
        findings = Findings()
        findings.add("unreadable", 1, f"{error.cause}. {error.remedy}")
        report = ValidationReport(name_of(file), [], findings.groups(), [])
    if format_ == FindingsFormat.github:
        print_annotations(report)
    print_notices(f"{report.path}: {notice}" for notice in report.notices)
    return report
