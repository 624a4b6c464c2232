"""Arguments and options that several commands share."""

from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_messages
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import is_standard_output, refuse_to_replace
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.options import INPUT_FORMATS, TableOptions
from panacea_lmf.log import Log
from panacea_lmf.wording import quoted


class ReportFormat(StrEnum):
    text = "text"
    json = "json"


class Profile(StrEnum):
    panacea = "panacea"
    lmf = "lmf"


class FileFormat(StrEnum):
    xml = "xml"
    lmf = "lmf"
    wn_lmf = "wn-lmf"
    json = "json"
    jsonl = "jsonl"
    tsv = "tsv"
    csv = "csv"
    xlsx = "xlsx"
    ttl = "ttl"


class SchemaVersion(StrEnum):
    v3_0 = "3.0"
    v3_1 = "3.1"


InputFormat = StrEnum("InputFormat", INPUT_FORMATS)  # type: ignore[misc]


def dash_for_stdout(name: str | None) -> str | None:
    """If the result is written to standard output, under any of its names, the summary is printed on standard error."""
    with suppress(OSError):  # writing will say what is wrong with the name
        return "-" if name and is_standard_output(name) else name
    return name


LexiconFile = Annotated[
    str, typer.Argument(metavar="FILE", help="A lexicon in XML or JSON, or a table; - for standard input.")
]
OutputFile = Annotated[
    str,
    typer.Option(
        "--output", "-o", metavar="OUT", callback=dash_for_stdout, help="The file to write; - for standard output."
    ),
]
To = Annotated[FileFormat | None, typer.Option("--to", help="The format to write, if the output's name does not say.")]
InPlace = Annotated[bool, typer.Option("--in-place", help="Replace the lexicon itself, in its own format.")]
Force = Annotated[
    bool, typer.Option("--force", help="Overwrite a lexicon even if it has data that the input table lacks.")
]
Format = Annotated[ReportFormat, typer.Option("--format", help="How to print the report.")]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The encoding of the input, if it cannot be detected."),
]
From = Annotated[InputFormat | None, typer.Option("--from", help="The format of a table, if it cannot be detected.")]
Columns = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="THEIRS=OURS", help="Rename a column of the input. With THEIRS= alone, skip it."),
]
TableLanguage = Annotated[
    str | None,
    typer.Option("--language", metavar="TAG", help="The language of a table. It is the same as --set languageID=TAG."),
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
    typer.Option("--classes", metavar="NAMES", help="Treat these features of Sense as classes."),
]
NotClasses = Annotated[
    list[str] | None,
    typer.Option("--not-classes", metavar="NAMES", help="Do not treat these features of Sense as classes."),
]
MappingFiles = Annotated[
    list[str] | None,
    typer.Option(
        "--mapping",
        metavar="[INPUT=]FILE.toml",
        help="Translate other feature names and values. With INPUT=, only in that input.",
    ),
]
MappingFile = Annotated[
    str | None,
    typer.Option("--mapping", metavar="FILE.toml", help="Translate other feature names and values."),
]


def is_on_command_line(context: typer.Context, name: str) -> bool:
    return getattr(context.get_parameter_source(name), "name", "") == "COMMANDLINE"


def output_or_input(context: typer.Context, output: str, in_place: bool, file: str) -> str:
    """Return the file to write, which is the input itself with --in-place."""
    if not in_place:
        return output
    if is_on_command_line(context, "output") or file == "-":
        cause = "--in-place replaces the input, so it takes a file and no -o"
        raise UsageError(cause, remedy="Give either --in-place or -o OUT.")
    return file


def comma_separated(values: Sequence[str] | None) -> list[str]:
    """The items of an option that may be repeated, or given once with commas."""
    return [item.strip() for value in values or () for item in value.split(",") if item.strip()]


def mappings_by_input(
    given: Sequence[str] | None, inputs: Sequence[str]
) -> dict[str | PathLike[str] | int | None, Source]:
    """The mapping for each input that is named, and under None the one for the rest."""
    mappings: dict[str | PathLike[str] | int | None, Source] = {}
    for item in given or ():
        named = [own for own in inputs if item.startswith(f"{own}=")]
        if not named and "=" in item and not Path(item).exists():
            named = [item.partition("=")[0]]
        key = max(named, key=len, default=None)
        if key in mappings:
            raise UsageError(f"there are two mappings for {key or 'all the inputs'}", remedy="Join them in one file.")
        mappings[key] = item if key is None else item[len(key) + 1 :]
    return mappings


def table_options(
    from_format: StrEnum | None, columns: list[str] | None, encoding: str | None, language: str | None
) -> TableOptions:
    names: dict[str, str] = {}
    for assignment in columns or ():
        theirs, sign, ours = assignment.rpartition("=")
        if not sign or theirs.strip() in names:
            cause = f"--column {quoted(assignment)} " + ("names a column a second time" if sign else "has no =")
            raise UsageError(cause, remedy="Write it once, as --column THEIRS=OURS.")
        names[theirs.strip()] = ours.strip()
    return TableOptions(
        from_format=from_format and from_format.value, columns=names, encoding=encoding, language=language
    )


def given_metadata(
    file: str | None, assignments: list[str] | None, output: str | None, language: str | None = None
) -> dict[str, list[str]]:
    """Return what --metadata, --set and --language say, and print any message. `output` must not be the file."""
    from panacea_lmf.lexicon.settings import read_settings

    refuse_to_replace([file], output)
    log = Log()
    given = read_settings(file, [*(assignments or ()), *([f"languageID={language}"] if language else [])], log)
    if language:
        given["languageID"] = list(dict.fromkeys(given["languageID"]))
    log.finish()
    print_messages()
    return given
