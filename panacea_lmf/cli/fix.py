"""The `fix` command."""

from typing import Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, print_notes, quiet, reading_progress, say
from panacea_lmf.cli.options import (
    Columns,
    Encoding,
    Force,
    Format,
    From,
    InPlace,
    LexiconFile,
    MappingFile,
    MetadataFile,
    OutputFile,
    Profile,
    ReportFormat,
    Settings,
    TableLanguage,
    To,
    comma_separated,
    given_metadata,
    output_or_input,
    table_options,
)


def fix(
    context: typer.Context,
    file: LexiconFile,
    output: OutputFile = "-",
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the summary and write nothing.")] = False,
    to: To = None,
    in_place: InPlace = False,
    force: Force = False,
    settings: Settings = None,
    unset: Annotated[list[str] | None, typer.Option(metavar="NAMES", help="Metadata features to remove.")] = None,
    metadata: MetadataFile = None,
    encoding: Encoding = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    language: TableLanguage = None,
    normalize: Annotated[
        bool,
        typer.Option(
            "--nfc",
            "--normalize",
            help="Also trim values, and normalise their Unicode. For frequencies, use select --normalise.",
        ),
    ] = False,
    correct_names: Annotated[
        bool, typer.Option("--correct-names", help="Also correct the feature names that validate calls misspelt.")
    ] = False,
    add_reverse: Annotated[
        bool, typer.Option("--add-reverse", help="Also add the reverse relations that a wordnet lacks.")
    ] = False,
    profile: Annotated[Profile, typer.Option(help="lmf adds no PANACEA metadata.")] = Profile.panacea,
    format_: Format = ReportFormat.text,
) -> None:
    """Repair a lexicon, and list what needs a manual fix.

    If errors remain, it writes the output and exits with 1. If the XML has a syntax error
    that it cannot repair, such as a missing end tag, it writes nothing.

    \b
    Example:
      panacea-lmf fix raw.xml -o fixed.xml --set creationMode=automatic
    """
    from panacea_lmf.cli import findings_output
    from panacea_lmf.editing.fixing.fix import fix as fix_file

    output = output_or_input(context, output, in_place, file)
    given = given_metadata(metadata, settings, output, language)
    as_text = format_ == ReportFormat.text
    with reading_progress():
        result = fix_file(
            file,
            None if dry_run else output,
            metadata=given,
            unset=comma_separated(unset),
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            profile=profile,
            normalize=normalize,
            correct_names=correct_names,
            add_reverse=add_reverse,
            to=to,
            force=force,
            limit=3 if as_text else None,
        )
    print_messages()
    to_stderr = output == "-" and not dry_run
    if as_text and quiet.get() and not dry_run:
        if result.remaining.groups:
            findings_output.print_report(result.remaining, {}, name="after these repairs", stderr=to_stderr)
    elif as_text:
        say(("Changed:" if result.changes or result.metadata else "Nothing to change.", "bold"), stderr=to_stderr)
        for change, count in result.changes.items():
            say(f"  {count:>9,}  {change}", stderr=to_stderr)
        for feature in result.metadata:
            say(f"  {'metadata':>9}  {feature}", stderr=to_stderr)
        say(stderr=to_stderr)
        if result.remaining.groups:
            say(("Needs a manual fix:", "bold"), stderr=to_stderr)
        findings_output.print_report(result.remaining, {}, name="after these repairs", stderr=to_stderr)
        print_notes(["nothing was written (--dry-run)"] if dry_run else [])
    else:
        remaining = findings_output.as_json(result.remaining)
        print_json({"changes": result.changes, "metadata": result.metadata, "remaining": remaining}, stderr=to_stderr)
    raise typer.Exit(0 if result.remaining.valid else 1)
