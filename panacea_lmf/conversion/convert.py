"""Converts one file, choosing the way by its content and by the target's name."""

import tempfile
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from panacea_lmf.conversion.from_table import write_lexicon
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace, write_pieces
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.spreadsheet import is_spreadsheet
from panacea_lmf.formats.jsonl import HELD_IN_JSONL, JsonLines, TypedSurvey
from panacea_lmf.formats.opening import Opened, opened
from panacea_lmf.formats.tables.export import TableExport, other_items, table_for
from panacea_lmf.formats.tables.importing.document import HeldTable
from panacea_lmf.formats.tables.importing.table import TableImport
from panacea_lmf.formats.tables.layout import Reading
from panacea_lmf.formats.tables.rows import TABLES
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.class_values import ClassChoice, class_choice
from panacea_lmf.lexicon.lexicon import Survey
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.decoding import begins_like_a_lexicon
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.writer import suffix_of, write_document
from panacea_lmf.wording import counted, listed

FORMATS = ("xml", "lmf", "json", "jsonl", "tsv", "csv", "xlsx", "ttl")
_TABLE_FORMATS = ("tsv", "csv", "xlsx")
_SUFFIXES = {"lmf": "xml", "ndjson": "jsonl", "tab": "tsv"}


@dataclass(frozen=True)
class ConversionResult:
    format: str
    table: str | None = None
    """The table that was read or written."""
    rows: int | None = None
    notices: list[str] = field(default_factory=list)
    """What the format cannot hold, and what had to be assumed."""


@dataclass(frozen=True)
class _Output:
    format: str
    table: str | None
    spreadsheet_safe: bool
    classes: ClassChoice
    keys: bool
    base: str | None
    metadata: dict[str, list[str]]

    def check(self) -> None:
        if self.table is not None and self.table not in TABLES:
            raise UsageError(f"there is no table '{self.table}'", remedy=f"Use {listed(TABLES, 'or')}.")
        if self.keys and self.format not in _TABLE_FORMATS:
            raise UsageError(f"--keys has no meaning for {self.format}", remedy="Leave it out, or write a table.")
        if self.base is not None and self.format != "ttl":
            raise UsageError(f"--base has no meaning for {self.format}", remedy="Leave it out, or write ttl.")

    def wants_json(self, target: Target) -> bool:
        return self.format == "json" or (self.format == "lmf" and suffix_of(target) == "json")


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
) -> ConversionResult:
    """Convert a lexicon, a table or an acquisition tool's file to one of `FORMATS`.

    `to` defaults to the target's suffix, and `table` to the lexicon's kind. `metadata`, `encoding`, `from_format`
    and `columns` (our name for each of theirs) are for reading a table. `keys` adds the column that `apply` goes
    by. `base` begins the IRIs of Turtle, which takes `metadata` too.
    """
    choice, notices = class_choice(classes, not_classes), list[str]()
    output = _Output(_format_of(target, to), table, spreadsheet_safe, choice, keys, base, as_settings(metadata))
    output.check()
    with opened(source, mapping, notices) as given:
        if given.table or (from_format and not begins_like_a_lexicon(given.source)):
            sheet = Sheet(given.source, encoding, spreadsheet_safe, Reading(from_format, columns or {}, table))
            result = _from_table(TableImport(sheet, table, choice), given, target, output)
        elif (metadata and output.format != "ttl") or encoding or from_format or columns:
            next(iter(Document(given.source, any_dialect=True)))  # an empty file has a better message
            options = "--from and --column" if from_format or columns else "metadata and an encoding"
            cause = f"{options} are for reading tables: a lexicon is converted as it is"
            raise UsageError(cause, path=name_of(source), remedy="Change it with `panacea-lmf fix` first.")
        else:
            result = _from_lexicon(given, target, output)
        notices += result.notices
    return replace(result, notices=notices)


def _from_table(table: TableImport, given: Opened, target: Target, output: _Output) -> ConversionResult:
    if output.format in ("xml", "lmf", "json"):
        notices = write_lexicon(table, target, output.metadata, given.mapping, output.wants_json(target))
        return ConversionResult(output.format, table.table, table.row_count, table.notices() + notices)
    output = replace(output, table=table.table if output.format in _TABLE_FORMATS else None)
    if output.format not in ("tsv", "csv") or table.sheet.format != "table" or is_spreadsheet(given.source):
        refuse_to_replace([given.source], target)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.xml"
        if output.metadata or table.metadata["languageID"] or output.format == "ttl":
            write_lexicon(table, path, output.metadata, given.mapping, as_json=False)
            lexicon = Opened(path, FeatureMapping())
        else:  # rows and records can do without a language
            lexicon = Opened(path, given.mapping, HeldTable(given.source, table))
        written = _from_lexicon(lexicon, target, output)
    notices = table.notices() + (written.notices if output.format == "ttl" else [])
    return ConversionResult(output.format, table.table, table.row_count, notices)


def _from_lexicon(lexicon: Opened, target: Target, output: _Output) -> ConversionResult:
    to, table, classes = output.format, output.table, output.classes
    if table and to not in _TABLE_FORMATS:
        raise UsageError(f"--table has no meaning for {to}", remedy="Leave it out, or write tsv, csv or xlsx.")
    if to in ("xml", "json"):
        write_document(lexicon.document(any_dialect=True), target, as_json=to == "json")
        return ConversionResult(to)
    if to == "lmf":
        from panacea_lmf.editing.fixing.revision import write_revision_16

        return ConversionResult(to, notices=write_revision_16(lexicon, target, output.wants_json(target)))
    refuse_to_replace([lexicon.source], target)
    if to == "ttl":
        from panacea_lmf.formats.ontolex import write_turtle

        notices = write_turtle(lexicon, target, base=output.base, classes=classes, metadata=output.metadata)
        return ConversionResult(to, notices=notices)
    if to == "jsonl":
        survey: Survey
        survey = typed = TypedSurvey(lexicon.document(), classes)
        write_pieces(target, lines := JsonLines(typed))
        missing = ["the metadata", *other_items(survey.item_counts, HELD_IN_JSONL)]
        if unused := len(survey.frames) - len(lines.used_frames):
            missing.append(counted(unused, "unused frame"))
        notice = f"JSON Lines cannot hold {listed(missing)}"
        return ConversionResult(to, None, survey.outline.counts["LexicalEntry"], [notice])
    survey = Survey(lexicon.document(), classes)
    if to == "xlsx":
        from panacea_lmf.formats.tables.workbook import write_workbook

        return ConversionResult(to, table, *write_workbook(survey, target, table))
    table = table or table_for(survey)
    export = TableExport(survey, table, keys=output.keys)
    export.write(target, "\t" if to == "tsv" else ",", guard=to == "csv" or output.spreadsheet_safe)
    return ConversionResult(to, table, export.row_count, export.notices())


def _format_of(target: Target, to: str | None) -> str:
    suffix = suffix_of(target)
    chosen = to or _SUFFIXES.get(suffix, suffix)
    if chosen not in FORMATS:
        cause = f"there is no format '{to}'" if to else "the format cannot be told from the name of the output"
        raise UsageError(cause, remedy=f"Choose with --to {'|'.join(FORMATS)}.")
    return str(chosen)
