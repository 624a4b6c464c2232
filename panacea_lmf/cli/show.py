"""The `show` command."""

from dataclasses import fields, is_dataclass
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_error, print_json, print_messages, printing_to, reading_progress, say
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


def show(
    file: LexiconFile,
    words: Annotated[list[str], typer.Argument(metavar="WORD...", help="Lemmas. * matches any characters.")],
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
    """Look words up, and print their entries as a dictionary would.

    If a word has no entry, similar words are suggested, and the exit code is 1.
    Put -- before a word that begins with -.

    \b
    Example:
      panacea-lmf show verbs.xml hire 'dis*'
    """
    from panacea_lmf.cli.entry_output import print_entry
    from panacea_lmf.lookup import showing
    from panacea_lmf.lookup.loading import no_entry_message

    refuse_to_replace([file, mapping], output)
    with reading_progress():
        result = showing.show(
            file,
            words,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    print_messages()
    with printing_to(output):
        if format_ == ReportFormat.json:
            print_json(_as_json(result))
        else:
            for number, entry in enumerate(result.entries):
                if number:
                    say()
                print_entry(entry)
    for word, near in result.missing.items():
        print_error(f"{file}: {no_entry_message(word, near)}")
    if result.missing:
        raise typer.Exit(1)


def _as_json(value: object) -> object:
    """Records become objects with their public fields. Features become pairs, since a name may be repeated."""
    if is_dataclass(value):
        names = [field.name for field in fields(value) if not field.name.startswith("_")]
        return {name: _as_json(getattr(value, name)) for name in names}
    return [_as_json(item) for item in value] if isinstance(value, list | tuple) else value
