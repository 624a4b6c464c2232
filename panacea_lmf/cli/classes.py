"""The `classes` commands."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, print_table, quiet, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Force,
    Format,
    From,
    InPlace,
    LexiconFile,
    MappingFile,
    NotClasses,
    OutputFile,
    ReportFormat,
    TableLanguage,
    To,
    comma_separated,
    output_or_input,
    table_options,
)
from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted

if TYPE_CHECKING:
    from panacea_lmf.editing.classes import ClassesResult

app = typer.Typer(
    no_args_is_help=True,
    help="Turn class scores into labels, and back.\n\n\b\nExample:\n  panacea-lmf classes filter in.xml -o out.xml",
)


@app.command("filter")
def filter_(
    context: typer.Context,
    file: LexiconFile,
    output: OutputFile = "-",
    to: To = None,
    in_place: InPlace = False,
    force: Force = False,
    threshold: Annotated[
        list[str] | None, typer.Option(metavar="[CLASS=]T", help="yes above T and no below -T.  [default: 0.5]")
    ] = None,
    yes_above: Annotated[
        list[str] | None, typer.Option(metavar="[CLASS=]X", help="The threshold for yes only.")
    ] = None,
    no_below: Annotated[list[str] | None, typer.Option(metavar="[CLASS=]Y", help="The threshold for no only.")] = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Turn scores into yes, no and unknown. A score equal to a threshold is unknown.

    \b
    Example:
      panacea-lmf classes filter scored.xml -o labels.xml --threshold hum=0.7
    """
    from panacea_lmf.editing.classes import filter_classes

    both = _by_class("--threshold", threshold)
    yes = both | _by_class("--yes-above", yes_above)
    no = {name: 0.0 - value for name, value in both.items()} | _by_class("--no-below", no_below)
    output = output_or_input(context, output, in_place, file)
    with reading_progress():
        result = filter_classes(
            file,
            output,
            yes_above=yes.get(""),
            no_below=no.get(""),
            per_class={name: (yes.get(name), no.get(name)) for name in yes | no if name},
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            to=to,
            force=force,
            not_classes=comma_separated(not_classes),
        )
    _print_counts(result, format_, to_stderr=output == "-")


@app.command()
def score(
    context: typer.Context,
    file: LexiconFile,
    output: OutputFile = "-",
    to: To = None,
    in_place: InPlace = False,
    force: Force = False,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Turn yes, no and unknown into 1, -1 and 0.

    \b
    Example:
      panacea-lmf classes score labels.xml -o scored.xml
    """
    from panacea_lmf.editing.classes import score_classes

    output = output_or_input(context, output, in_place, file)
    with reading_progress():
        result = score_classes(
            file,
            output,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            to=to,
            force=force,
            not_classes=comma_separated(not_classes),
        )
    _print_counts(result, format_, to_stderr=output == "-")


def _by_class(option: str, given: list[str] | None) -> dict[str, float]:
    """The values of a repeated option; the one for all classes has the empty name."""
    values = {}
    for item in given or ():
        name, _, number = item.rpartition("=")
        try:
            values[name.strip()] = float(number)
        except ValueError:
            cause = f"{option} {quoted(item)} is not a number"
            raise UsageError(cause, remedy="Write it as 0.5, or as hum=0.5 for one class.") from None
    return values


def _print_counts(result: "ClassesResult", format_: ReportFormat, to_stderr: bool) -> None:
    if format_ == ReportFormat.json:
        print_json(asdict(result), stderr=to_stderr)
    elif not quiet.get():
        header = ["class", "yes", "no", "unknown", *(("yes above", "no below") if result.thresholds else ())]
        rows = [
            [name, *(f"{n:,}" for n in counts.values()), *(f"{x:g}" for x in result.thresholds.get(name, ()))]
            for name, counts in result.counts.items()
        ]
        print_table(header, rows, stderr=to_stderr)
    print_messages()
