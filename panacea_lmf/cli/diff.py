"""The `diff` command."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import CHANGE_SIGNS, print_messages, printing_to, reading_progress, say
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Format,
    From,
    MappingFiles,
    NotClasses,
    OutputFile,
    ReportFormat,
    TableLanguage,
    comma_separated,
    mappings_by_input,
    table_options,
)
from panacea_lmf.files.output import refuse_to_replace, write_pieces
from panacea_lmf.wording import counted

if TYPE_CHECKING:
    from panacea_lmf.merging.results import DiffReport

_NOUNS = {
    "entry": "entry",
    "frame": "frame",
    "pair": "verb-frame pair",
    "class": "class value",
    "value": "value",
    "element": "other element",
}


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A lexicon in LMF XML or lossless JSON.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The lexicon to compare it with.")],
    summary: Annotated[bool, typer.Option("--summary", help="Print only the counts, in text.")] = False,
    mapping: MappingFiles = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Show how two lexica differ, ignoring ids, order and layout.

    Exits with 0 where the content is the same, and 1 where it is not.

    \b
    Example:
      panacea-lmf diff verbs-1.0.xml verbs-1.1.xml
    """
    from panacea_lmf.merging.diff import diff as compare
    from panacea_lmf.merging.report_text import json_lines

    refuse_to_replace([old, new], output)
    with reading_progress():
        result = compare(
            old,
            new,
            mapping=mappings_by_input(mapping, [old, new]),
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    print_messages()
    if format_ == ReportFormat.json:
        write_pieces(output, json_lines(result, same=result.same))
    else:
        with printing_to(output):
            _print_changes(result, summary)
    raise typer.Exit(0 if result.same else 1)


def _print_changes(result: "DiffReport", only_counts: bool) -> None:
    from panacea_lmf.merging.report_text import change_line

    if result.same:
        say(f"{result.old} and {result.new} have the same content")
        return
    for change in () if only_counts else result.changes:
        say(CHANGE_SIGNS[change.action], change_line(change, result))
    counts: Counter[tuple[str, str]] = Counter()
    for change in result.changes:
        is_pair = change.kind == "frame" and change.element.startswith("SyntacticBehaviour")
        counts["pair" if is_pair else change.kind, change.action] += 1
    totals = [(counts[kind, action], noun, action) for kind, noun in _NOUNS.items() for action in CHANGE_SIGNS]
    say((", ".join(f"{counted(number, noun)} {action}" for number, noun, action in totals if number), "bold"))
