"""Prints an `Evaluation`, whichever scorer made it."""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from panacea_lmf.cli.console import print_json, print_messages, print_table, printing_to, say
from panacea_lmf.cli.options import ReportFormat
from panacea_lmf.files.output import refuse_to_replace

if TYPE_CHECKING:
    from panacea_lmf.scoring.results import Evaluation, Row

_LONGEST_REPEATED_FOLDER = 8


def print_evaluation(
    evaluation: "Evaluation", gold: str, report_format: ReportFormat, by: Iterable[str] | None, output: str
) -> None:
    """Text shows the breakdowns named in `by`; JSON holds them all."""
    refuse_to_replace([gold, *(system.path for system in evaluation.systems)], output)
    print_messages()
    with printing_to(output):
        if report_format is ReportFormat.json:
            print_json(evaluation.to_dict())
        else:
            _print_tables(_without_shared_folder(evaluation) if sys.stdout.isatty() else evaluation, by)


def _without_shared_folder(evaluation: "Evaluation") -> "Evaluation":
    """Name a long folder only once, so that the terminal has room for the numbers."""
    paths = [system.path for system in evaluation.systems]
    folder = paths[0][: paths[0].rfind(os.sep) + 1]
    while folder and not all(path.startswith(folder) and path != folder for path in paths):
        folder = folder[: folder.rfind(os.sep, 0, -1) + 1]
    if len(folder) <= _LONGEST_REPEATED_FOLDER:
        return evaluation
    say(("systems in ", "dim"), folder)
    systems = (replace(system, path=system.path.removeprefix(folder)) for system in evaluation.systems)
    return replace(evaluation, systems=tuple(systems))


def _print_tables(evaluation: "Evaluation", by: Iterable[str] | None) -> None:
    ranked = sorted(evaluation.systems, key=lambda system: system.rank)
    ranking: list[Row] = [{"system": system.path, **system.scores, **system.details} for system in ranked]
    if len(ranked) > 1:
        ranking = [{"rank": str(system.rank), **row} for system, row in zip(ranked, ranking, strict=True)]
    _print_rows(ranking, evaluation.fractions)
    _print_bootstrap(evaluation)
    for name in dict.fromkeys(by or ()):
        for system in ranked:
            _print_rows(system.breakdowns[name], evaluation.fractions, f"{system.path}, by {name}")
    say(("signature: ", "dim"), evaluation.signature)


def _print_bootstrap(evaluation: "Evaluation") -> None:
    rows: list[Row] = []
    for system in evaluation.systems:
        for name, (low, high) in system.intervals.items():
            row: Row = {"system": system.path, "measure": name, "score": system.scores[name]}
            row |= {"low": low, "high": high}
            if system.p_values:
                row["difference"] = system.scores[name] - evaluation.scores[name]
                row["p"] = system.p_values[name]
            rows.append(row)
    title = "95% bootstrap intervals"
    if len(evaluation.systems) > 1:
        title += f", and paired tests against {evaluation.systems[0].path}"
    _print_rows(rows, ("score", "low", "high", "difference"), title)


def _print_rows(rows: Sequence["Row"], fractions: Sequence[str], title: str | None = None) -> None:
    """Make a table of every column that some row has, with labels before numbers."""
    if not rows:
        return
    names = dict.fromkeys(name for row in rows for name in row)
    labels = [name for name in names if any(isinstance(row.get(name), str) for row in rows)]
    header = labels + [name for name in names if name not in labels]
    columns = [_formatted(name, [row.get(name) for row in rows], name in fractions) for name in header]
    print_table(header, zip(*columns, strict=True), title=title, text_columns=len(labels))
    say()


def _formatted(name: str, column: Sequence[str | float | None], is_fraction: bool) -> list[str]:
    """Whole numbers get no decimals. Others get two, or more if a small number would otherwise be 0."""
    figures = [value for value in column if isinstance(value, int | float)]
    if is_fraction:
        style = ".2%"
    elif name.endswith(("threshold", "frequency")):  # users type these into other commands, so never round them
        style = ""
    elif all(value == round(value) for value in figures):
        style = ",.0f"
    elif any(0 < abs(value) < 0.1 for value in figures):
        style = ",.3f" if all(value == 0 or abs(value) >= 0.0005 for value in figures) else ".3g"
    else:
        style = ",.2f"
    return ["" if value is None else value if isinstance(value, str) else format(value, style) for value in column]
