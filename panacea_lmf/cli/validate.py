"""The `validate` command."""

import os
from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_error, print_json, print_messages, printing_to, quiet, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    From,
    MappingFile,
    MetadataFile,
    NotClasses,
    OutputFile,
    Profile,
    SchemaVersion,
    Settings,
    TableLanguage,
    comma_separated,
    given_metadata,
    table_options,
)
from panacea_lmf.errors import FileError
from panacea_lmf.files.output import refuse_to_replace
from panacea_lmf.files.source import Source, name_of, rereadable, size_of

if TYPE_CHECKING:
    from panacea_lmf.validation.findings import ValidationReport

    _Check = Callable[[Source], ValidationReport]

_FEW_FILES = 16


class FindingsFormat(StrEnum):
    text = "text"
    json = "json"
    github = "github"


def validate(
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE|FOLDER...", help="Lexica, or folders to search for them; - for standard input."),
    ],
    profile: Annotated[Profile, typer.Option(help="lmf leaves out the PANACEA rules.")] = Profile.panacea,
    publish: Annotated[
        bool, typer.Option("--publish/--no-publish", help="Also check what a META-SHARE record needs.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict/--no-strict", help="Exit 1 on warnings too.")] = False,
    select: Annotated[list[str] | None, typer.Option(metavar="CODES", help="Run only these checks or layers.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="CODES", help="Skip these checks or layers.")] = None,
    dtd: Annotated[str | None, typer.Option(metavar="FILE", help="A DTD to use instead of LMF's.")] = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    settings: Settings = None,
    metadata_file: MetadataFile = None,
    schema_version: Annotated[SchemaVersion | None, typer.Option(help="The version of META-SHARE, if not 3.0.")] = None,
    show: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="How many findings to print for each code. The default is 3 for most.",
        ),
    ] = None,
    format_: Annotated[FindingsFormat, typer.Option("--format", help="How to print the report.")] = FindingsFormat.text,
    output: OutputFile = "-",
    only_lexica: Annotated[bool, typer.Option("--only-lexica", help="Skip named files that are not lexica.")] = False,
) -> None:
    """Say what is wrong with a lexicon, where, and what to do about it.

    \b
    Example:
      panacea-lmf validate verbs.xml nouns.xml.gz --ignore unused-frame
      panacea-lmf validate lexica/ --format github
      panacea-lmf validate verbs.xml --publish --metadata metadata.toml
    """
    from panacea_lmf.cli.findings_output import as_json, print_summary, summary_of
    from panacea_lmf.validation.validate import validate as validate_file

    check = partial(
        validate_file,
        profile=profile,
        select=comma_separated(select),
        ignore=comma_separated(ignore),
        dtd=dtd,
        mapping=mapping,
        tables=table_options(from_format, column, encoding, language),
        classes=comma_separated(classes),
        not_classes=comma_separated(not_classes),
        limit=(show or 3) if format_ == FindingsFormat.text else None,
        publish=publish,
        metadata=given_metadata(metadata_file, settings, output, language if publish else None),
        schema_version=schema_version.value if schema_version else None,
        parallel=True,
    )
    lexica, passed_over = _lexica_among(files, only_lexica)
    check = partial(check, bases=[path for path in lexica if os.path.isfile(path)])  # noqa: PTH113 (raises nothing)
    refuse_to_replace(lexica, output)
    with printing_to(output):
        is_cut = show and format_ == FindingsFormat.text
        reports = _reports_on(lexica, partial(_cut_short, check, show) if is_cut else check, format_)
        summary = summary_of(reports, passed_over)
        is_one_file = len(files) == 1 and lexica == files
        if format_ == FindingsFormat.json:
            print_json({"files": [as_json(report) for report in reports], "summary": summary})
        elif not quiet.get() and (format_ == FindingsFormat.github or not is_one_file):
            print_summary(summary, stderr=is_one_file)
    if any(group.code == "unreadable" for report in reports for group in report.groups):
        raise typer.Exit(2)
    raise typer.Exit(int(any(report.errors or (strict and report.warnings) for report in reports)))


def _cut_short(check: "_Check", show: int | None, source: Source) -> "ValidationReport":
    """Validation keeps more findings on syntax and metadata than its limit."""
    report = check(source)
    for group in report.groups:
        group.findings = group.findings[:show]
    return report


def _lexica_among(paths: list[str], only_lexica: bool) -> tuple[list[str], int]:
    """Return the files to check, and how many others were skipped. A folder with none is kept, to be reported."""
    from panacea_lmf.lmf.discovery import files_in, may_be_a_lexicon

    lexica, passed_over = [], 0
    for path in paths:
        is_folder = path != "-" and os.path.isdir(path)  # noqa: PTH112 (this one raises nothing)
        found = list(files_in(path)) if is_folder else [path]
        kept = list(filter(may_be_a_lexicon, found)) if is_folder or (only_lexica and path != "-") else found
        lexica += kept if kept or only_lexica else [path]
        passed_over += len(found) - len(kept)
    return lexica, passed_over


def _reports_on(files: list[str], check: "_Check", format_: FindingsFormat) -> "list[ValidationReport]":
    """A second process takes every other small file. A large one keeps two busy by itself."""
    from panacea_lmf.files.second_core import LARGE, has_second_core, run_in_child_process

    small = [place for place, file in enumerate(files) if 0 < size_of(file) < LARGE]
    is_worth_it = has_second_core() and (len(small) > _FEW_FILES or sum(size_of(files[n]) for n in small) > LARGE)
    to_stderr = small[1::2] if is_worth_it else []
    with run_in_child_process([partial(check, files[place]) for place in to_stderr]) as results:
        checks: dict[int, _Check] = dict.fromkeys(to_stderr, lambda _: results())
        return [_report_on(file, checks.get(place, check), format_) for place, file in enumerate(files)]


def _report_on(file: str, check: "_Check", format_: FindingsFormat) -> "ValidationReport":
    """Check one file and print what can be printed at once. One that cannot be opened does not stop the rest."""
    from panacea_lmf.cli.findings_output import print_annotations, print_report
    from panacea_lmf.lmf.decoding import source_lines
    from panacea_lmf.validation.findings import Findings, ValidationReport

    try:
        if file != "-" and os.path.isdir(file) and os.access(file, os.R_OK):  # noqa: PTH112
            raise FileError(
                "this is a folder that holds no lexicon", path=file, remedy="Name a table or tool output by itself."
            )
        with rereadable(file) as source:
            with reading_progress():
                report = check(source)
            if format_ == FindingsFormat.text and (report.groups or not quiet.get()):
                print_report(report, source_lines(source, {finding.line for finding in report.findings}))
    except FileError as error:
        if error.path != name_of(file):
            raise
        print_error(str(error))
        findings = Findings()
        findings.add_error("unreadable", error)
        report = ValidationReport(name_of(file), [], findings.groups(), [])
    if format_ == FindingsFormat.github:
        print_annotations(report)
    print_messages()
    return report
