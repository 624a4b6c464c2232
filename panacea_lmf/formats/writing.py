"""The one way in which a command writes a lexicon, in any format."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.files.output import Target, refuse_folder, write_pieces
from panacea_lmf.formats.output import (
    WN_LMF,
    Output,
    check_nothing_is_lost,
    check_overwriting,
    may_replace_a_fuller_lexicon,
)
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.copying_writer import copied_xml_text
from panacea_lmf.lmf.node import Event
from panacea_lmf.lmf.reader import Document, HeldDocument
from panacea_lmf.lmf.speed.packing import EventStore
from panacea_lmf.lmf.xml_writer import xml_text


class Written(NamedTuple):
    table: str | None = None
    rows: int | None = None


def write(content: Lexicon | Iterable[Event], output: Output, origins: Sequence[Lexicon]) -> Written:
    """Write an unchanged lexicon, or the events that a command has made from the `origins`.

    Errors name the file and the line of the user's input. If there is one, the target is left as it was.
    """
    refuse_folder(output.target)
    check_overwriting(output, origins)
    origin = origins[0]
    if may_replace_a_fuller_lexicon(output, origins):
        content = content if isinstance(content, Lexicon) else _held(content, origins)
        check_nothing_is_lost(output, content, origin)
    if output.is_lossless:
        events = content.document if isinstance(content, Lexicon) else content
        write_lmf(events, output.target, output.is_json, origin.document if len(origins) == 1 else None)
        return Written()
    if output.format == WN_LMF:
        from panacea_lmf.formats.wordnet.document import WordnetDocument

        wordnet = WordnetDocument(
            content.document if isinstance(content, Lexicon) else content, origins, output.metadata
        )
        events = wordnet.events()
        text = copied_xml_text(events, lambda: origin.document.style) if wordnet.copies_text else xml_text(events)
        write_pieces(output.target, text)
        return Written()
    lexicon = content if isinstance(content, Lexicon) else _held(content, origins)
    # These modules are slow to load, and most commands need none of them.
    if output.format == "ttl":
        from panacea_lmf.formats.ontolex.export import write_turtle

        write_turtle(lexicon, output.target, output.base, output.metadata)
        return Written()
    if output.format == "jsonl":
        from panacea_lmf.formats.jsonl import write_json_lines

        return Written(rows=write_json_lines(lexicon, output.target))
    if output.format == "xlsx":
        from panacea_lmf.formats.tables.workbook import write_workbook

        return Written(output.table, write_workbook(lexicon.scan(), output.target, output.table))
    from panacea_lmf.formats.tables.export import export_table

    export = export_table(lexicon.scan(), output.table, output.keys)
    is_guarded = output.format == "csv" or output.spreadsheet_safe
    export.write(output.target, "\t" if output.format == "tsv" else ",", is_guarded)
    export.report_losses()
    return Written(export.spec.name, export.row_count)


def write_lmf(events: Iterable[Event], target: Target, as_json: bool, source: Document | None = None) -> None:
    """Write XML or lossless JSON. In XML, whatever is unchanged is copied from the text of the `source`."""
    if as_json:
        from panacea_lmf.lmf.json_writer import json_text

        write_pieces(target, json_text(events))
    elif source and source.can_be_copied:
        write_pieces(target, copied_xml_text(events, lambda: source.style))
    else:
        write_pieces(target, xml_text(events))


def _held(events: Iterable[Event], origins: Sequence[Lexicon]) -> Lexicon:
    """Keep the events for a format that needs several passes."""
    origin = origins[0]
    if len(origins) > 1:
        name = " + ".join(lexicon.name for lexicon in origins)
        return Lexicon(HeldDocument(name, EventStore(events)), origin.log, origin.class_choice)
    document = HeldDocument(origin.name, EventStore(events), origin.document.dialect)
    return Lexicon(document, origin.log, origin.class_choice, table=origin.table)
