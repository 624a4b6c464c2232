"""Converts one file, choosing the way by its content and by the target's name."""

import tempfile
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path

from panacea_lmf.conversion.jsonl import HELD_IN_JSONL, JsonLines, TypedSurvey
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace, write_pieces
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.importing.sheet import Sheet
from panacea_lmf.lmf.decoding import begins_like_a_lexicon
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.writer import suffix_of, write_document
from panacea_lmf.meaning.class_values import ClassChoice, class_choice
from panacea_lmf.meaning.settings import GivenMetadata, as_settings
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.opening import Opened, opened
from panacea_lmf.tables.export import TableExport, other_items, table_for
from panacea_lmf.tables.importing import TableImport
from panacea_lmf.tables.rows import TABLES
from panacea_lmf.wording import counted, listed

FORMATS = ("xml", "json", "jsonl", "tsv", "csv")
_SUFFIXES = {"lmf": "xml", "ndjson": "jsonl", "tab": "tsv"}


@dataclass(frozen=True)
class ConversionResult:
    format: str
    table: str | None = None
    """The table that was read or written."""
    rows: int | None = None
    notices: list[str] = field(default_factory=list)
    """What the format cannot hold, and what had to be assumed."""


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
) -> ConversionResult:
    """Convert a lexicon (XML or JSON) or a table to `xml`, `json`, `jsonl`, `tsv` or `csv`.

    `to` defaults to the target's suffix, and `table` to the lexicon's kind. `metadata` and `encoding` are for
    reading a table.
    """
    to = _format_of(target, to)
    if table is not None and table not in TABLES:
        raise UsageError(f"there is no table '{table}'", remedy=f"Use {listed(TABLES, 'or')}.")
    choice, notices = class_choice(classes, not_classes), list[str]()
    with opened(source, mapping, notices) as given:
        readable = given.source
        if suffix_of(source) in ("xml", "json", "jsonl") or begins_like_a_lexicon(readable):
            if metadata or encoding:
                next(iter(Document(readable, any_dialect=True)))  # an empty file has a better message
                cause = "metadata and an encoding are for reading tables: a lexicon is converted as it is"
                raise UsageError(cause, path=name_of(source), remedy="Change it with `panacea-lmf fix` first.")
            result = _from_lexicon(given, target, to, table, spreadsheet_safe, choice)
            notices += result.notices
            return replace(result, notices=notices)
        if table in ("entries", "forms"):
            raise UsageError(f"the {table} table cannot be read back", remedy="Use the lossless JSON for that.")
        sheet = Sheet(readable, encoding, spreadsheet_safe)
    imported = TableImport(sheet, table, choice)
    if to in ("xml", "json"):
        imported.write(target, as_settings(metadata), to == "json")
    else:
        with tempfile.TemporaryDirectory() as folder:
            imported.write(lexicon := Path(folder) / "table.xml", as_settings(metadata), False)
            _from_lexicon(
                Opened(lexicon, given.mapping),
                target,
                to,
                imported.table if to != "jsonl" else None,
                spreadsheet_safe,
                choice,
            )
    return ConversionResult(to, imported.table, imported.row_count, sheet.notices)


def _from_lexicon(
    lexicon: Opened, target: Target, to: str, table: str | None, spreadsheet_safe: bool, classes: ClassChoice
) -> ConversionResult:
    if table and to not in ("tsv", "csv"):
        raise UsageError(f"--table has no meaning for {to}", remedy="Leave it out, or write tsv or csv.")
    if to in ("xml", "json"):
        write_document(lexicon.document(any_dialect=True), target, as_json=to == "json")
        return ConversionResult(to)
    refuse_to_replace([lexicon.source], target)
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
    table = table or table_for(survey)
    export = TableExport(survey, table)
    export.write(target, "\t" if to == "tsv" else ",", guard=to == "csv" or spreadsheet_safe)
    return ConversionResult(to, table, export.row_count, export.notices())


def _format_of(target: Target, to: str | None) -> str:
    suffix = suffix_of(target)
    chosen = to or _SUFFIXES.get(suffix, suffix)
    if chosen not in FORMATS:
        cause = f"there is no format '{to}'" if to else "the format cannot be told from the name of the output"
        raise UsageError(cause, remedy=f"Choose with --to {'|'.join(FORMATS)}.")
    return str(chosen)
