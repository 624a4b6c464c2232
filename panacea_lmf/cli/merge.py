"""The `merge` command."""

import os
import sys
from contextlib import ExitStack
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_messages, quiet, reading_progress, say
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Force,
    Format,
    From,
    MappingFiles,
    MetadataFile,
    NotClasses,
    OutputFile,
    Profile,
    ReportFormat,
    Settings,
    TableLanguage,
    To,
    comma_separated,
    dash_for_stdout,
    given_metadata,
    mappings_by_input,
    table_options,
)
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import binary_output, write_pieces
from panacea_lmf.wording import counted, listed, quoted

if TYPE_CHECKING:
    from panacea_lmf.merging.results import MergeReport

_MOST_SHOWN = 5


class Mode(StrEnum):
    union = "union"
    intersection = "intersection"


class Policy(StrEnum):
    keep = "keep"
    first = "first"
    last = "last"
    mean = "mean"
    max = "max"
    sum = "sum"
    fail = "fail"


def merge(
    files: Annotated[list[str], typer.Argument(metavar="FILE FILE...", help="Lexica in LMF XML or lossless JSON.")],
    output: OutputFile = "-",
    to: To = None,
    force: Force = False,
    mode: Annotated[
        Mode, typer.Option(help="Keep everything, or only the entries and frames that every input has.")
    ] = Mode.union,
    on_conflict: Annotated[Policy, typer.Option(help="What to do with two values for one thing.")] = Policy.keep,
    weights: Annotated[
        str | None, typer.Option(metavar="W,W...", help="The weight of each input in a mean, such as its corpus size.")
    ] = None,
    keep_sources: Annotated[
        bool, typer.Option("--keep-sources", help="Write the source of every frequency and score.")
    ] = False,
    profile: Annotated[Profile, typer.Option(help="lmf adds no PANACEA metadata.")] = Profile.panacea,
    report: Annotated[
        str | None,
        typer.Option(
            metavar="FILE.json", callback=dash_for_stdout, help="List every conflict and ambiguity in this file."
        ),
    ] = None,
    mapping: MappingFiles = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    settings: Settings = None,
    metadata: MetadataFile = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Merge lexica, matching entries by lemma and frames by structure.

    \b
    Example:
      panacea-lmf merge a.xml b.xml -o verbs.xml --report conflicts.json
    """
    from panacea_lmf.merging.merge import merge as merge_lexica
    from panacea_lmf.merging.report_text import json_lines
    from panacea_lmf.merging.results import MergeConflictError

    if report is not None and _place(report) in map(_place, [output, *(file for file in files if file != "-")]):
        raise UsageError("the report would overwrite a lexicon", path=report, remedy="Give it a name of its own.")
    given = given_metadata(metadata, settings, output, language)
    refusal = None
    with ExitStack() as stack:
        # Opened first, so that a wrong path stops the merge before anything is replaced.
        report_file = None if report is None else stack.enter_context(binary_output(report))
        try:
            with reading_progress():
                result = merge_lexica(
                    files,
                    output,
                    mode=mode.value,
                    on_conflict=on_conflict.value,
                    weights=_numbers(weights),
                    keep_sources=keep_sources,
                    profile=profile.value,
                    mapping=mappings_by_input(mapping, files),
                    tables=table_options(from_format, column, encoding, language),
                    metadata=given,
                    to=to,
                    force=force,
                    classes=comma_separated(classes),
                    not_classes=comma_separated(not_classes),
                )
        except MergeConflictError as error:
            refusal, result = error, error.report
        if report_file is not None:
            write_pieces(report_file, json_lines(result))
    print_messages()
    is_stdout_taken = "-" in (output, report)
    if format_ == ReportFormat.json and is_stdout_taken:
        sys.stderr.writelines(json_lines(result))
    elif format_ == ReportFormat.json:
        write_pieces("-", json_lines(result))
    elif refusal is None and not quiet.get():
        _print_summary(result, output, report, is_stdout_taken)
    if refusal is not None:
        raise refusal


def _numbers(weights: str | None) -> list[float]:
    try:
        return [float(weight) for weight in weights.split(",")] if weights is not None else []
    except ValueError:
        raise UsageError(f"--weights {quoted(weights or '')} are not numbers", remedy="Write them as 3,1.5.") from None


def _place(path: str) -> str:
    return path if path == "-" else os.path.realpath(path)


def _print_summary(result: "MergeReport", output: str, report: str | None, stderr: bool) -> None:
    from panacea_lmf.merging.report_text import ambiguity_line, conflict_line

    totals = f"{counted(result.entries, 'entry')} ({result.matched_entries:,} matched"
    totals += f", {result.dropped_entries:,} left out)" if result.dropped_entries else ")"
    if result.frames:
        totals += f", {counted(result.frames, 'frame')} ({result.matched_frames:,} matched)"
    say(("<stdout>" if output == "-" else output, "bold"), f": {totals}", stderr=stderr)
    inputs = [
        f"{path} ({counted(entries, 'entry')})"
        for path, entries in zip(result.inputs, result.input_entries, strict=True)
    ]
    say(f"from {listed(inputs)}", stderr=stderr)
    for conflict in result.conflicts[:_MOST_SHOWN]:
        say(("conflict: ", "yellow"), conflict_line(conflict), stderr=stderr)
    for ambiguity in result.ambiguities[:_MOST_SHOWN]:
        say(("ambiguous: ", "yellow"), ambiguity_line(ambiguity), stderr=stderr)
    ending = f"{counted(len(result.conflicts), 'conflict')}, {counted(len(result.ambiguities), 'ambiguity')}"
    if max(len(result.conflicts), len(result.ambiguities)) > _MOST_SHOWN:
        ending += f"; {report or '--report FILE.json'} lists them all"
    say(ending, stderr=stderr)
