"""The `score` commands."""

from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.options import Encoding, Format, ReportFormat
from panacea_lmf.cli.score_output import print_evaluation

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
_BY = typer.Option("--by", help="Also print this breakdown. May be repeated; JSON has them all.")


class Grain(StrEnum):
    fine = "fine"
    coarse = "coarse"
    mixed = "mixed"


class SensevalBreakdown(StrEnum):
    word = "word"


@app.callback()
def _score() -> None:
    """Score systems against gold data.

    \b
    Example:
      panacea-lmf score senseval --gold key --system run1 --system run2 --bootstrap 1000
    """


@app.command()
def senseval(
    gold: Gold,
    systems: Systems,
    sensemap: Annotated[
        str | None, typer.Option(metavar="FILE", help="The sense hierarchy, for coarse and mixed grain.")
    ] = None,
    grain: Annotated[Grain, typer.Option(help="How finely senses are told apart.")] = Grain.fine,
    minimal: Annotated[
        bool, typer.Option("--minimal", help="Leave out instances with several right tags.")
    ] = False,
    compat: Compat = False,
    by: Annotated[list[SensevalBreakdown] | None, _BY] = None,
    bootstrap: Bootstrap = 0,
    seed: Seed = 0,
    encoding: Encoding = None,
    report_format: Format = ReportFormat.text,
) -> None:
    """Score word sense answers (SENSEVAL-2).

    \b
    Example:
      panacea-lmf score senseval --gold key --system answers --sensemap sensemap --grain mixed
    """
    from panacea_lmf.scoring import score_senseval

    evaluation = score_senseval(
        gold,
        *systems,
        sensemap=sensemap,
        grain=grain.value,
        minimal=minimal,
        compat=compat,
        encoding=encoding,
        bootstrap=bootstrap,
        seed=seed,
    )
    print_evaluation(evaluation, report_format, by)
