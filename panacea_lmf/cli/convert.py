"""The `convert` command."""

from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_messages, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    Force,
    From,
    MappingFile,
    MetadataFile,
    NotClasses,
    OutputFile,
    Settings,
    TableLanguage,
    To,
    comma_separated,
    given_metadata,
    table_options,
)
from panacea_lmf.formats.tables.specs import TABLE_NAMES

TableName = StrEnum("TableName", TABLE_NAMES)  # type: ignore[misc]


def convert(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A lexicon or a table; - for standard input.")],
    output: OutputFile = "-",
    to: To = None,
    force: Force = False,
    table: Annotated[
        TableName | None,
        typer.Option(metavar="NAME", help=f"The kind of table to write, or to read: {', '.join(TableName)}."),
    ] = None,
    from_format: From = None,
    column: Columns = None,
    language: TableLanguage = None,
    keys: Annotated[
        bool, typer.Option("--keys", help="Add the column key, which apply needs to find each row again.")
    ] = False,
    base: Annotated[str | None, typer.Option(metavar="IRI", help="The start of the IRIs in Turtle.")] = None,
    spreadsheet_safe: Annotated[
        bool,
        typer.Option(
            "--spreadsheet-safe", help="Keep a spreadsheet from running TSV cells as formulas. CSV always does."
        ),
    ] = False,
    settings: Settings = None,
    metadata: MetadataFile = None,
    encoding: Encoding = None,
    mapping: MappingFile = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
) -> None:
    """Convert between XML, JSON, TSV, workbooks and Turtle.

    xml and json keep a dialect of LMF as it is; --to lmf writes it as revision 16.

    \b
    Example:
      panacea-lmf convert verbs.xml -o verbs.csv
      panacea-lmf convert scores.tsv -o nouns.xml --set languageID=en
    """
    from panacea_lmf.conversion.convert import convert as convert_file

    given = given_metadata(metadata, settings, output, language)
    tables = table_options(from_format, column, encoding, language)
    with reading_progress():
        convert_file(
            file,
            output,
            to=to,
            table=table,
            metadata=given,
            encoding=encoding,
            spreadsheet_safe=spreadsheet_safe,
            mapping=mapping,
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
            from_format=tables.from_format,
            columns=tables.columns,
            keys=keys,
            base=base,
            force=force,
        )
    print_messages()
