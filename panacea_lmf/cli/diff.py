"""The `diff` command."""

from collections import Counter
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_notices, reading_progress, say
from panacea_lmf.cli.merge import MappingFile
from panacea_lmf.cli.options import Classes, Format, ReportFormat, comma_separated
from panacea_lmf.files.output import write_pieces
from panacea_lmf.wording import counted

_SIGNS = {"added": ("+ ", "green"), "removed": ("- ", "red"), "changed": ("~ ", "yellow")}
_NOUNS = {"entry": "entry", "frame": "frame", "class": "class value", "value": "value", "element": "other element"}


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A lexicon in LMF XML or lossless JSON.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The lexicon to compare it with.")],
    summary: Annotated[bool, typer.Option("--summary", help="Print only the counts, in text.")] = False,
    mapping: MappingFile = None,
    classes: Classes = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Show how two lexica differ, whatever their ids, order and layout.

    Exits with 0 where the content is the same, and 1 where it is not.

    \b
    Example:
      panacea-lmf diff verbs-1.0.xml verbs-1.1.xml
    """
    from panacea_lmf.merging.diff import diff as compare
    from panacea_lmf.merging.report_text import change_line, json_lines

    with reading_progress():
        result = compare(old, new, mapping=mapping, classes=comma_separated(classes))
    print_notices(result.notices)
    if format_ == ReportFormat.json:
        write_pieces("-", json_lines(result, same=result.same))
    elif result.same:
        say(f"{result.old} and {result.new} have the same content")
    else:
        for change in () if summary else result.changes:
            say(_SIGNS[change.action], change_line(change, result))
        counts: Counter[tuple[str, str]] = Counter((change.kind, change.action) for change in result.changes)
        totals = [(counts[kind, action], noun, action) for kind, noun in _NOUNS.items() for action in _SIGNS]
        say((", ".join(f"{counted(number, noun)} {action}" for number, noun, action in totals if number), "bold"))
    if not result.same:
        raise typer.Exit(1)
