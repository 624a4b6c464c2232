"""The `report` command."""

from typing import Annotated

import typer

from panacea_lmf.cli.console import print_messages, reading_progress
from panacea_lmf.cli.options import (
    Classes,
    Columns,
    Encoding,
    From,
    LexiconFile,
    MappingFile,
    MetadataFile,
    NotClasses,
    OutputFile,
    Profile,
    Settings,
    TableLanguage,
    comma_separated,
    given_metadata,
    table_options,
)


def report(
    file: LexiconFile,
    output: OutputFile,
    threshold: Annotated[
        float | None, typer.Option(metavar="T", help="Mark yes above T and no below -T.  [default: 0.5]")
    ] = None,
    yes_above: Annotated[float | None, typer.Option(metavar="X", help="The threshold for yes only.")] = None,
    no_below: Annotated[float | None, typer.Option(metavar="Y", help="The threshold for no only.")] = None,
    mapping: MappingFile = None,
    from_format: From = None,
    column: Columns = None,
    encoding: Encoding = None,
    language: TableLanguage = None,
    classes: Classes = None,
    not_classes: NotClasses = None,
    profile: Annotated[Profile, typer.Option(help="lmf leaves out the PANACEA rules.")] = Profile.panacea,
    settings: Settings = None,
    metadata_file: MetadataFile = None,
) -> None:
    """Write an HTML page about a lexicon. It has searchable entries, findings, charts and metadata.

    The exit code is 0 even if the lexicon is not valid.

    \b
    Example:
      panacea-lmf report verbs.xml -o verbs.html
    """
    from panacea_lmf.lexicon.class_values import DEFAULT_THRESHOLD
    from panacea_lmf.reporting.page import report as write_page

    both = DEFAULT_THRESHOLD if threshold is None else threshold
    given = given_metadata(metadata_file, settings, output, language)
    with reading_progress():
        write_page(
            file,
            output,
            profile=profile,
            metadata=given,
            yes_above=both if yes_above is None else yes_above,
            no_below=0.0 - both if no_below is None else no_below,
            mapping=mapping,
            tables=table_options(from_format, column, encoding, language),
            classes=comma_separated(classes),
            not_classes=comma_separated(not_classes),
        )
    print_messages()
