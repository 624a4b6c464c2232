"""The `select` command."""

import re
from contextlib import suppress
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from panacea_lmf.cli.console import print_json, print_messages, quiet, reading_progress, say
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
from panacea_lmf.files.output import refuse_to_replace
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed

if TYPE_CHECKING:
    from panacea_lmf.editing.selecting.select import SelectionResult

_NOUNS = {
    "LexicalEntry": "entry",
    "ListOfComponents": "multiword",
    "SyntacticBehaviour": "verb-frame pair",
    "SubcategorizationFrame": "frame",
    "Sense": "sense",
    "Equivalent": "translation",
    "Synset": "synset",
    "WordForm": "word form",
}
_LOOKS_LIKE_A_FILE = re.compile(r"^[.~]*/|\.(?:txt|tsv|csv|lst|list|xlsx|ods|gz)\Z|\A-\Z", re.IGNORECASE)


class Ranking(StrEnum):
    entry = "entry"
    lexicon = "lexicon"


def select(
    context: typer.Context,
    file: LexiconFile,
    output: OutputFile = "-",
    to: To = None,
    in_place: InPlace = False,
    force: Force = False,
    where: Annotated[
        list[str] | None,
        typer.Option(
            metavar="'NAME OP VALUE'",
            help="A condition on a column of the tables: = != < <= > >=, or ~ !~ for a pattern. All must hold.",
        ),
    ] = None,
    lemmas: Annotated[
        list[str] | None,
        typer.Option(metavar="LIST", help="Keep only these lemmas: a file with one on each line, or a,b,c."),
    ] = None,
    without_lemmas: Annotated[list[str] | None, typer.Option(metavar="LIST", help="Leave out these lemmas.")] = None,
    top: Annotated[
        int | None, typer.Option(metavar="N", help="Keep the N highest values in each language, domain and source.")
    ] = None,
    by: Annotated[str | None, typer.Option(metavar="NAME", help="The frequency or score that --top ranks by.")] = None,
    per: Annotated[
        Ranking | None, typer.Option(help="Where --top ranks.  [default: entry for frames, else lexicon]")
    ] = None,
    drop: Annotated[list[str] | None, typer.Option(metavar="NAMES", help="Features to remove.")] = None,
    normalise: Annotated[
        bool,
        typer.Option(
            "--normalise",
            "--normalize",
            help="Make each verb's frequencies sum to 1 in each domain and source. For Unicode, use fix --nfc.",
        ),
    ] = False,
    keep_empty: Annotated[bool, typer.Option("--keep-empty", help="Let an empty cell pass a condition.")] = False,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Keep a part of a lexicon. Whatever that part points at is kept too.

    \b
    Examples:
      panacea-lmf select verbs.xml -o cut.xml --where 'freq>=0.05' --normalise
      panacea-lmf select terms.xml -o best.xml --top 1000 --by logLikelihood
    """
    from panacea_lmf.editing.selecting.select import select as select_from

    output = output_or_input(context, output, in_place, file)
    refuse_to_replace([*(lemmas or ()), *(without_lemmas or ())], output)
    log = Log()
    wanted, unwanted = _lemmas(lemmas, file, log), _lemmas(without_lemmas, file, log)
    notices = log.finish()
    with reading_progress():
        result = select_from(
            file,
            output,
            where=where or (),
            lemmas=wanted,
            without_lemmas=unwanted,
            top=top,
            by=by,
            per=per.value if per else None,
            drop=comma_separated(drop),
            normalise=normalise,
            keep_empty=keep_empty,
            to=to,
            force=force,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    if format_ == ReportFormat.json:
        print_json(asdict(result) | {"notices": notices + result.notices}, stderr=output == "-")
    elif not quiet.get():
        _print_summary(result, to_stderr=output == "-")
    print_messages()


def _lemmas(given: list[str] | None, file: str, log: Log) -> list[str] | None:
    from panacea_lmf.editing.selecting.lemmas import read_lemmas
    from panacea_lmf.files.source import refuse_stdin_twice

    if not given:
        return None
    refuse_stdin_twice([file, *given])
    return [lemma for one in given for lemma in read_lemmas(one if _is_file(one) else one.split(","), log)]


def _is_file(text: str) -> bool:
    with suppress(OSError):  # a long list is no name that a file could have
        if Path(text).exists() and not Path(text).is_dir():
            return True
    return bool(_LOOKS_LIKE_A_FILE.search(text))


def _print_summary(result: "SelectionResult", to_stderr: bool) -> None:
    before, after = result.before, result.after
    kept = [f"{after[tag]:,} of {counted(before[tag], noun)}" for tag, noun in _NOUNS.items() if tag in before]
    say(f"kept {listed(kept)}", stderr=to_stderr)
    if result.components:
        say(f"kept {counted(result.components, 'entry')} only because multiwords need them", stderr=to_stderr)
    if result.dropped:
        dropped = [f"{counted(count, 'value')} of {name}" for name, count in result.dropped.items()]
        say(f"dropped {listed(dropped)}", stderr=to_stderr)
    if result.normalised:
        say(f"normalised the frequencies of {counted(result.normalised, 'entry')}", stderr=to_stderr)
