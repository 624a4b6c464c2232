"""Converts one file, choosing the way by its content and by the name of the target."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.output import FORMATS, TABLE_FORMATS, WN_LMF, Output, format_for
from panacea_lmf.formats.tables.options import ImportOptions, options_with
from panacea_lmf.formats.tables.specs import TABLES, check_table_name
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES
from panacea_lmf.formats.writing import Written, write
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.log import Log
from panacea_lmf.validation.refusal import refuse_invalid_table

_HOW_TO_GIVE_METADATA = "Give what is needed with --set, as in --set languageID=it, or with --metadata."


@shown_as_table()
@dataclass(frozen=True)
class ConversionResult:
    """What `convert` wrote.

    Attributes:
        format: The format of the output.
        table, rows: The name of the table that was read or written, and its number of rows.
        notices: What the format cannot hold, and what had to be assumed.
    """

    format: str
    table: str | None = None
    rows: int | None = None
    notices: list[str] = field(default_factory=list)


def convert(
    source: Source,
    target: Target,
    *,
    to: str | None = None,
    table: str | None = None,
    metadata: GivenMetadata | None = None,
    encoding: str | None = None,
    spreadsheet_safe: bool = False,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    from_format: str | None = None,
    columns: Mapping[str, str] | None = None,
    keys: bool = False,
    base: str | None = None,
    force: bool = False,
) -> ConversionResult:
    """Convert a lexicon, a table or the output of an acquisition tool.

    Args:
        source, target: Paths or binary files.
        to: `xml`, `lmf`, `wn-lmf`, `json`, `jsonl`, `tsv`, `csv`, `xlsx` or `ttl`. By default, the suffix of the
            target decides.
        table: Which table to write or read, such as `subcat` or `senses`. By default, it suits the lexicon.
        metadata: A dict or a TOML file. It is for reading a table, and for writing Turtle or WN-LMF.
        encoding, from_format, columns: For reading a table, as in `TableOptions`.
        spreadsheet_safe: Put an apostrophe before each cell that a spreadsheet would run as a formula.
        mapping: A TOML file of other feature names and values.
        classes, not_classes: Features of Sense that are classes, and that are not, whatever their values.
        keys: Add the column `key`, which `apply` needs to find each row again.
        base: The start of the IRIs in Turtle.
        force: Let a table replace a lexicon whose entries hold more than the table does.

    Example:
        >>> convert("samples/subcat-it.xml", "verbs.tsv").rows
        11
    """
    log, given = Log(), as_settings(metadata)
    output_format = format_for(target, to)
    if output_format is None:
        cause = "the name of the output does not show its format"
        raise UsageError(cause, remedy=f"Choose with --to {'|'.join(FORMATS)}.")
    output = Output(target, output_format, force, output_format != "lmf", table, keys, spreadsheet_safe, base, given)
    _check_options(output)
    refuse_to_replace([mapping], target)
    options = ImportOptions(
        from_format=from_format,
        columns=columns or {},
        encoding=encoding,
        kind=table if table in TABLES else None,
        spreadsheet_safe=spreadsheet_safe,
        metadata=given,
        writes_headers=output.is_lossless,
    )
    options = options_with(options, given)
    with open_lexicon(source, mapping, log, class_choice(classes, not_classes), options) as lexicon:
        written = _from_table(lexicon, output) if lexicon.table else _from_lmf(lexicon, output, options)
    return ConversionResult(output_format, written.table, written.rows, log.finish())


def _check_options(output: Output) -> None:
    check_table_name(output.table)
    if output.keys and output.format not in TABLE_FORMATS:
        raise UsageError(f"--keys has no meaning for {output.format}", remedy="Leave it out, or write a table.")
    if output.base is not None and output.format != "ttl":
        raise UsageError(f"--base has no meaning for {output.format}", remedy="Leave it out, or write ttl.")


def _from_table(lexicon: Lexicon, output: Output) -> Written:
    assert lexicon.table
    # Rows and records can do without a language, but a lexicon cannot.
    if output.is_lossless or output.format == "ttl" or (output.metadata and output.format != WN_LMF):
        with collector_paused():
            refuse_invalid_table(lexicon, _HOW_TO_GIVE_METADATA)
    written = write(lexicon, output, [lexicon])
    return written if written.table in SYNSET_TABLES else Written(lexicon.table.kind, lexicon.table.row_count)


def _from_lmf(lexicon: Lexicon, output: Output, options: ImportOptions) -> Written:
    if output.format in ("xml", "json"):
        lexicon = lexicon.read_as(dialects="keep")
    elif output.format == WN_LMF:
        lexicon = lexicon.read_as(keeps_text=True)
    next(iter(lexicon.document))  # this shows the format of the input, or that it cannot be read at all
    takes_metadata = output.format in ("ttl", WN_LMF)
    if (options.metadata and not takes_metadata) or options.encoding or options.from_format or options.columns:
        names = "--from and --column" if options.from_format or options.columns else "metadata and an encoding"
        cause = f"{names} are for reading tables: a lexicon is converted as it is"
        raise UsageError(cause, path=lexicon.name, remedy="Change it with `panacea-lmf fix` first.")
    if output.table and output.format not in TABLE_FORMATS:
        cause = f"--table has no meaning for {output.format}"
        raise UsageError(cause, remedy="Leave it out, or write tsv, csv or xlsx.")
    if output.format == "lmf":
        from panacea_lmf.editing.fixing.revision import as_revision_16  # slow to load

        with collector_paused():
            return write(as_revision_16(lexicon), output, [lexicon])
    return write(lexicon, output, [lexicon])
