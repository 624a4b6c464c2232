"""The `score` commands."""

from enum import StrEnum
from typing import Annotated, Any

import typer

from panacea_lmf.cli.console import reading_progress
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
from panacea_lmf.cli.score_output import print_evaluation
from panacea_lmf.errors import UsageError

app = typer.Typer(no_args_is_help=True)

Gold = Annotated[str, typer.Option("--gold", metavar="PATH", help="The right answers.")]
Systems = Annotated[
    list[str], typer.Option("--system", metavar="PATH", help="A system's output. Repeat it to rank several.")
]
Compat = Annotated[
    bool, typer.Option("--compat", help="Follow the organisers' program where it departs from their rules.")
]
Bootstrap = Annotated[
    int,
    typer.Option(
        "--bootstrap",
        metavar="N",
        help="Resample N times (1000 is usual) for 95% intervals and a paired test against the first system.",
        show_default=False,
    ),
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="The seed of the bootstrap.")]


def _by(names: type[StrEnum]) -> Any:
    return typer.Option("--by", metavar=f"<{'|'.join(names)}>", help="Also print this breakdown. JSON has them all.")


class Grain(StrEnum):
    fine = "fine"
    coarse = "coarse"
    mixed = "mixed"


class SensevalBreakdown(StrEnum):
    word = "word"
    dataset = "dataset"
    pos = "pos"


class KeyFormat(StrEnum):
    senseval = "senseval"
    unified = "unified"


class Inventory(StrEnum):
    thu = "thu"
    hit = "hit"


class DependencyBreakdown(StrEnum):
    relation = "relation"


class ParseBreakdown(StrEnum):
    verb = "verb"
    layer = "layer"
    category = "category"


class ClusterBreakdown(StrEnum):
    verb = "verb"


class PatternBreakdown(StrEnum):
    verb = "verb"
    pattern = "pattern"
    slot = "slot"


class LexiconBreakdown(StrEnum):
    level = "level"
    verb = "verb"
    class_ = "class"
    frame = "frame"


@app.callback()
def _score() -> None:
    """Score systems against gold data.

    \b
    Example:
      panacea-lmf score senseval --gold key --system a --system b --bootstrap 1000
    """


@app.command()
def lexicon(
    gold: Gold,
    systems: Systems,
    sweep: Annotated[
        bool, typer.Option("--sweep", help="Also score across frequency and score thresholds, and name the best.")
    ] = False,
    threshold: Annotated[
        float, typer.Option(metavar="T", help="A class score above T is yes, and one below -T is no.")
    ] = 0.0,
    min_frequency: Annotated[
        float | None, typer.Option(metavar="F", help="Leave out the frames and multiwords with less than this.")
    ] = None,
    measure: Annotated[
        str | None, typer.Option(metavar="NAME", help="The feature to take as frequency, such as logLikelihood.")
    ] = None,
    mapping: MappingFiles = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    compat: Annotated[bool, typer.Option("--compat", help="Score frames as PANACEA's own scorer does.")] = False,
    by: Annotated[list[LexiconBreakdown] | None, _by(LexiconBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score acquired lexica: frames, multiwords and classes.

    \b
    Example:
      panacea-lmf score lexicon --gold gold.xml --system nouns.xml --sweep
    """
    from panacea_lmf.scoring import score_lexicon

    with reading_progress():
        evaluation = score_lexicon(
            gold,
            *systems,
            sweep=sweep,
            threshold=threshold,
            min_frequency=min_frequency,
            measure=measure,
            compat=compat,
            mapping=mappings_by_input(mapping, [gold, *systems]),
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
            bootstrap=bootstrap,
            seed=seed,
        )
    if LexiconBreakdown.frame in (by or ()) and not compat:
        raise UsageError("only --compat breaks a score down by frame", remedy="Add --compat, or use --by verb.")
    levels = ["level"] if len(evaluation.systems[0].breakdowns["level"]) > 1 else []
    shown = [*levels, "class", *(by or ()), *(["threshold"] if sweep else [])]
    print_evaluation(evaluation, gold, report_format, shown, output)


@app.command()
def senseval(
    gold: Gold,
    systems: Systems,
    sensemap: Annotated[
        str | None, typer.Option(metavar="FILE", help="The sense hierarchy, for coarse and mixed grain.")
    ] = None,
    grain: Annotated[Grain, typer.Option(help="How finely senses are told apart.")] = Grain.fine,
    minimal: Annotated[bool, typer.Option("--minimal", help="Leave out instances with several right tags.")] = False,
    compat: Compat = False,
    key_format: Annotated[
        KeyFormat | None,
        typer.Option(help="Lines of WORD INSTANCE TAG... (senseval) or ID KEY... (unified).  [default: recognised]"),
    ] = None,
    by: Annotated[list[SensevalBreakdown] | None, _by(SensevalBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score word sense answers (SENSEVAL-2, or unified all-words keys).

    \b
    Example:
      panacea-lmf score senseval --gold key --system answers --by word
    """
    from panacea_lmf.scoring.senseval.score import score_senseval

    evaluation = score_senseval(
        gold,
        *systems,
        sensemap=sensemap,
        grain=grain.value,
        minimal=minimal,
        key_format=key_format.value if key_format else None,
        compat=compat,
        encoding=encoding,
        bootstrap=bootstrap,
        seed=seed,
    )
    for name in by or ():
        if name not in evaluation.systems[0].breakdowns:
            raise UsageError(f"--by {name} needs a unified key (ID KEY...)", path=gold, remedy="Use --by word.")
    print_evaluation(evaluation, gold, report_format, by, output)


@app.command()
def dependency(
    gold: Gold,
    systems: Systems,
    ud: Annotated[
        bool, typer.Option("--ud", help="Cut relations at the colon, as the CoNLL 2018 script does.")
    ] = False,
    no_punctuation: Annotated[
        bool, typer.Option("--no-punctuation", help="Leave out tokens that are all punctuation, as in CoNLL-X.")
    ] = False,
    inventory: Annotated[
        Inventory | None,
        typer.Option(case_sensitive=False, help="Warn of relations outside this NLPCC inventory."),
    ] = None,
    by: Annotated[list[DependencyBreakdown] | None, _by(DependencyBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score dependency parses in CoNLL-X or CoNLL-U.

    \b
    Example:
      panacea-lmf score dependency --gold gold.conll --system parsed.conll
    """
    from panacea_lmf.scoring.dependency.score import score_dependency

    evaluation = score_dependency(
        gold,
        *systems,
        ud=ud,
        no_punctuation=no_punctuation,
        inventory=inventory,
        encoding=encoding,
        bootstrap=bootstrap,
        seed=seed,
    )
    print_evaluation(evaluation, gold, report_format, by, output)


@app.command()
def cpa_parse(
    gold: Gold,
    systems: Systems,
    compat: Compat = False,
    by: Annotated[list[ParseBreakdown] | None, _by(ParseBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score argument tags (SemEval-2015 Task 15, task 1).

    Each PATH is a VERB.parse file or a folder of them.

    \b
    Example:
      panacea-lmf score cpa-parse --gold gold/ --system run1/ --by category
    """
    from panacea_lmf.scoring.cpa.parse import score_cpa_parse

    evaluation = score_cpa_parse(gold, *systems, compat=compat, encoding=encoding, bootstrap=bootstrap, seed=seed)
    print_evaluation(evaluation, gold, report_format, by, output)


@app.command()
def cpa_cluster(
    gold: Gold,
    systems: Systems,
    by: Annotated[list[ClusterBreakdown] | None, _by(ClusterBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score clusters of instances (SemEval-2015 Task 15, task 2).

    Each PATH is a VERB.clust file or a folder of them.

    \b
    Example:
      panacea-lmf score cpa-cluster --gold gold/ --system run1/ --by verb
    """
    from panacea_lmf.scoring.cpa.cluster import score_cpa_cluster

    evaluation = score_cpa_cluster(gold, *systems, encoding=encoding, bootstrap=bootstrap, seed=seed)
    print_evaluation(evaluation, gold, report_format, by, output)


@app.command()
def cpa_pattern(
    gold: Gold,
    systems: Systems,
    ontology: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="The semantic types, for hypernym credit: JSON or a table."),
    ] = None,
    compat: Compat = False,
    by: Annotated[list[PatternBreakdown] | None, _by(PatternBreakdown)] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
    output: OutputFile = "-",
) -> None:
    """Score verb patterns (SemEval-2015 Task 15, task 3).

    Each PATH is a VERB.pat file or a folder of them.

    \b
    Example:
      panacea-lmf score cpa-pattern --gold gold/ --system run1/
    """
    from panacea_lmf.scoring.cpa.pattern import score_cpa_pattern

    evaluation = score_cpa_pattern(
        gold, *systems, ontology=ontology, compat=compat, encoding=encoding, bootstrap=bootstrap, seed=seed
    )
    print_evaluation(evaluation, gold, report_format, by, output)
