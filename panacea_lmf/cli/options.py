"""Arguments and options that several commands share."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_notices


class ReportFormat(StrEnum):
    text = "text"
    json = "json"


class Profile(StrEnum):
    panacea = "panacea"
    lmf = "lmf"


class SchemaVersion(StrEnum):
    v3_0 = "3.0"
    v3_1 = "3.1"


Lexicon = Annotated[
    str, typer.Argument(metavar="FILE", help="A lexicon in LMF XML or lossless JSON; - for standard input.")
]
Output = Annotated[str, typer.Option("--output", "-o", metavar="OUT", help="The file to write; - for standard output.")]
Format = Annotated[ReportFormat, typer.Option("--format", help="How to print the report.")]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The input's encoding, where it cannot be told."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="A metadata feature. May be repeated."),
]
MetadataFile = Annotated[
    str | None,
    typer.Option("--metadata", metavar="FILE.toml", help='Metadata as NAME = "VALUE" lines; --set wins.'),
]
Classes = Annotated[
    list[str] | None,
    typer.Option("--classes", metavar="NAMES", help="Features of Sense that are classes whatever their values."),
]
MappingFile = Annotated[
    str | None,
    typer.Option("--mapping", metavar="FILE.toml", help="Other feature names and values, and what they stand for."),
]


def comma_separated(values: Sequence[str] | None) -> list[str]:
    """The items of an option that may be repeated, or given once with commas."""
    return [item.strip() for value in values or () for item in value.split(",") if item.strip()]


def given_metadata(file: str | None, assignments: list[str] | None) -> dict[str, list[str]]:
    """What --metadata and --set say, with any notice about them printed."""
    from panacea_lmf.meaning.settings import read_settings

    notices: list[str] = []
    given = read_settings(file, assignments or (), notices)
    print_notices(notices)
    return given
