"""The `wsd` commands."""

from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_messages, progress_bar, quiet, say
from panacea_lmf.cli.options import Encoding, OutputFile
from panacea_lmf.files.output import write_text
from panacea_lmf.wording import counted

app = typer.Typer(no_args_is_help=True)

Corpus = Annotated[
    str, typer.Argument(metavar="CORPUS", help="A SENSEVAL lexical-sample corpus; - for standard input.")
]
ModelFile = Annotated[str, typer.Argument(metavar="MODEL", help="Word experts in the rule language.")]


class Combine(StrEnum):
    vote = "vote"
    union = "union"


class Language(StrEnum):
    prolog = "prolog"
    logic = "logic"


@app.callback()
def _wsd() -> None:
    """Learn, apply and compile readable rules for word senses.

    \b
    Example:
      panacea-lmf wsd train train.xml -o experts.rules
    """


@app.command()
def train(
    corpus: Corpus,
    output: OutputFile,
    committee: Annotated[
        bool, typer.Option("--committee", help="Train five experts for each word instead of one.")
    ] = False,
    boost: Annotated[
        bool, typer.Option("--boost", help="Learn weighted rules: the most accurate, and the longest lists.")
    ] = False,
    templates: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Your own templates, for the expert or a committee's first member."),
    ] = None,
    lexicon: Annotated[
        str | None, typer.Option(metavar="FILE", help="An LMF lexicon whose sense examples a committee uses.")
    ] = None,
    min_score: Annotated[
        int, typer.Option(metavar="N", help="A rule must correct this many more instances than it breaks.")
    ] = 1,
    min_accuracy: Annotated[
        float, typer.Option(metavar="SHARE", help="The lowest accuracy of a rule: corrected / (corrected + broken).")
    ] = 0.5,
    encoding: Encoding = None,
) -> None:
    """Learn rules for each word of a sense-tagged corpus.

    \b
    Example:
      panacea-lmf wsd train train.xml -o experts.rules --boost
    """
    from panacea_lmf import wsd

    with progress_bar() as progress:
        model = wsd.train(
            corpus,
            committee=committee,
            boost=boost,
            templates=templates,
            lexicon=lexicon,
            min_score=min_score,
            min_accuracy=min_accuracy,
            encoding=encoding,
            progress=progress,
        )
    print_messages()
    model.write(output)
    elements = counted(len(model.elements), "lexical element")
    if not quiet.get():
        say(f"Learned {counted(model.rule_count, 'rule')} for {elements}.", stderr=True)


@app.command()
def tag(
    model: ModelFile,
    corpus: Corpus,
    output: OutputFile,
    combine: Annotated[
        Combine, typer.Option(help="A committee's answer: the sense with most votes, or every member's.")
    ] = Combine.vote,
    explain: Annotated[
        bool,
        typer.Option("--explain", help="End each answer with a comment that holds the rules that fired."),
    ] = False,
    item_names: Annotated[
        bool, typer.Option("--item-names", help="Write art.n, as the corpus does, where a key would say art.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Write SENSEVAL-2 answers for a corpus.

    \b
    Example:
      panacea-lmf wsd tag experts.rules test.xml -o answers.txt --explain
    """
    from panacea_lmf import wsd

    tagging = wsd.tag(model, corpus, combine=combine.value, item_names=item_names, encoding=encoding)
    print_messages()
    tagging.write(output, explain=explain)
    total = counted(len(tagging.answers) + len(tagging.unanswered), "instance")
    if not quiet.get():
        say(f"Answered {len(tagging.answers):,} of {total}.", stderr=True)


@app.command(name="compile")
def compile_model(
    model: ModelFile,
    output: OutputFile,
    to: Annotated[
        Language, typer.Option(help="A program that defines sense/2, or first-order axioms.")
    ] = Language.prolog,
    combine: Annotated[
        Combine | None,
        typer.Option(help="How a committee answers.  [default: vote in Prolog; logic has only union]"),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Translate word experts into Prolog or logic.

    \b
    Example:
      panacea-lmf wsd compile experts.rules --to prolog -o experts.pl
    """
    from panacea_lmf import wsd

    experts = wsd.read_model(model, encoding=encoding)
    print_messages()
    write_text(output, wsd.compile_model(experts, to=to.value, combine=combine.value if combine else None))
