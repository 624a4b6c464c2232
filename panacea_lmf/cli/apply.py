"""The `apply` command."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import CHANGE_SIGNS, print_json, print_messages, print_notes, quiet, reading_progress, say
from panacea_lmf.cli.convert import TableName
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Force,
    Format,
    From,
    InPlace,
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
from panacea_lmf.wording import counted, quoted

if TYPE_CHECKING:
    from panacea_lmf.editing.comparing.results import ApplyResult

_KINDS = ("entry", "row", "frame", "element", "value", "reference")


def apply(
    context: typer.Context,
    lexicon: Annotated[str, typer.Argument(metavar="LEXICON", help="The lexicon that the table came from.")],
    edited: Annotated[list[str], typer.Argument(metavar="TABLE...", help="The edited tables: xlsx, ods, CSV or TSV.")],
    output: OutputFile = "-",
    to: To = None,
    in_place: InPlace = False,
    force: Force = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the changes and write nothing.")] = False,
    delete_missing: Annotated[
        bool, typer.Option("--delete-missing", help="Remove the exported rows that no table has.")
    ] = False,
    as_typed: Annotated[
        bool, typer.Option("--as-typed", help="Apply even cells that look damaged, such as 7 for 007.")
    ] = False,
    summary: Annotated[bool, typer.Option("--summary", help="Print only the counts, in text.")] = False,
    table: Annotated[
        TableName | None,
        typer.Option(metavar="NAME", help=f"The kind of a table without keys: {', '.join(TableName)}."),
    ] = None,
    encoding: Encoding = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Put the edits from a spreadsheet back into the lexicon.

    A changed cell changes a value, an emptied one removes it, a new column adds a feature and a new row adds to the
    lexicon. An x in the column named delete removes a row. Rows that nobody edited change nothing, so several people
    can edit copies of one workbook.

    \b
    Example:
      panacea-lmf convert verbs.xml -o verbs.xlsx
      panacea-lmf apply verbs.xml verbs.xlsx -o corrected.xml
    """
    from panacea_lmf.editing.applying.apply import apply as apply_table

    output = output_or_input(context, output, in_place, lexicon)
    with reading_progress():
        result = apply_table(
            lexicon,
            list(edited),
            None if dry_run else output,
            delete_missing=delete_missing,
            as_typed=as_typed,
            table=table and table.value,
            to=to,
            force=force,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    to_stderr = output == "-" and not dry_run
    if format_ == ReportFormat.json:
        print_json(result, stderr=to_stderr)
        return
    if dry_run or not quiet.get():
        _print_changes(result, lexicon, summary, to_stderr)
    print_messages()
    print_notes(["nothing was written (--dry-run)"] if dry_run else [])


def _print_changes(result: "ApplyResult", path: str, only_counts: bool, to_stderr: bool) -> None:
    for change in () if only_counts else result.changes:
        line = f"{path}:{change.line}: {change.subject}" if change.line else f"{path}: {change.subject}"
        values = " -> ".join(quoted(value) for value in (change.old, change.new) if value)
        say(
            CHANGE_SIGNS[change.action],
            f"{line}: {change.column} {values}" if change.column else line,
            stderr=to_stderr,
        )
    counts: Counter[tuple[str, str]] = Counter((change.kind, change.action) for change in result.changes)
    totals = [
        f"{counted(counts[kind, how], kind)} {how}" for kind in _KINDS for how in CHANGE_SIGNS if counts[kind, how]
    ]
    say((", ".join(totals) or f"nothing changed in {counted(result.rows, 'row')}", "bold"), stderr=to_stderr)
