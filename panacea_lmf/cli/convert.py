"""The `convert` command."""

from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_notices, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    Encoding,
    MappingFile,
    MetadataFile,
    NotClasses,
    Output,
    Settings,
    comma_separated,
    given_metadata,
)

FileFormat = StrEnum("FileFormat", ["xml", "json", "jsonl", "tsv", "csv"])
TableName = StrEnum("TableName", ["subcat", "multiword", "classes", "entries", "forms"])


def convert(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A lexicon or a table; - for standard input.")],
    output: Output = "-",
    to: Annotated[FileFormat | None, typer.Option(help="The format, where the output's name does not say.")] = None,
    table: Annotated[TableName | None, typer.Option(help="The table, where the lexicon has several kinds.")] = None,
    spreadsheet_safe: Annotated[
        bool, typer.Option("--spreadsheet-safe", help="Guard TSV against formulas, as CSV always is.")
    ] = False,
    settings: Settings = None,
    metadata: MetadataFile = None,
    encoding: Encoding = None,
    mapping: MappingFile = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
) -> None:
    """Convert between LMF XML, lossless JSON, JSON Lines and tables.

    \b
    Example:
      panacea-lmf convert verbs.xml -o verbs.csv
      panacea-lmf convert scores.tsv -o nouns.xml --set languageID=en
    """
    from panacea_lmf.conversion.convert import convert as convert_file

    given = given_metadata(metadata, settings)
    with reading_progress():
        result = convert_file(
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
        )
    print_notices(result.notices)
