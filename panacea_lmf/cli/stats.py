"""The `stats` command."""

from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, print_table, printing_to, reading_progress, say
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Format,
    From,
    LexiconFile,
    MappingFile,
    NotClasses,
    OutputFile,
    ReportFormat,
    TableLanguage,
    comma_separated,
    table_options,
)
from panacea_lmf.files.output import refuse_to_replace

if TYPE_CHECKING:
    from panacea_lmf.reporting.stats import ClassStats, Stats


def stats(
    file: LexiconFile,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Rows to show in each table, in text.")] = 10,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Count the entries, frames, patterns and classes of a lexicon.

    \b
    Example:
      panacea-lmf stats verbs.xml --top 20
    """
    from panacea_lmf.reporting import stats as statistics

    refuse_to_replace([file], output)
    with reading_progress():
        result = statistics.stats(
            file,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    print_messages()
    with printing_to(output):
        if format_ == ReportFormat.json:
            print_json(result)
        else:
            _print_stats(result, top)


def _print_stats(result: "Stats", top: int) -> None:
    say((result.path, "bold"), f": {', '.join(result.kinds) or 'plain LMF'}")
    say(f"languages: {', '.join(result.languages) or 'not stated'}")
    say(", ".join(f"{name}: {count:,}" for name, count in result.counts.items() if count or name == "entries"))
    for header, counts in (
        (("part of speech", "entries"), result.parts_of_speech),
        (("domain", "uses"), result.domains),
        (("frame", "verb-frame pairs"), result.frames),
        (("pattern", "multiwords"), result.patterns),
    ):
        if counts:
            say()
            print_table(header, [(name, f"{count:,}") for name, count in list(counts.items())[:top]])
            if len(counts) > top:
                say(f"and {len(counts) - top:,} more")
    if result.classes:
        say()
        _print_classes(result.classes)


def _print_classes(classes: "dict[str, ClassStats]") -> None:
    columns: dict[str, list[str]] = {"class": list(classes)}
    figures = classes.values()
    if any(one.scores for one in figures):
        columns["mean"] = ["" if one.mean is None else f"{one.mean:.2f}" for one in figures]
        for index, name in enumerate(("[-1, -0.5)", "[-0.5, 0)", "[0, 0.5)", "[0.5, 1]")):
            columns[name] = [f"{sum(one.histogram[5 * index : 5 * index + 5]):,}" for one in figures]
    if any(any(one.labels.values()) for one in figures):
        columns |= {label: [f"{one.labels[label]:,}" for one in figures] for label in ("yes", "no", "unknown")}
    if any(one.faulty for one in figures):
        columns["faulty"] = [f"{one.faulty:,}" for one in figures]
    print_table(list(columns), zip(*columns.values(), strict=True))
