"""Makes a document from a table, so that whatever reads a lexicon also reads a table."""

from collections.abc import Mapping, Sequence
from itertools import chain

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.importing.table import TableImport
from panacea_lmf.formats.tables.options import ImportOptions
from panacea_lmf.formats.tables.recognising import NoTableError, read_table
from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lexicon.lexicon import TableOrigin
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.reader import Document, HeldDocument
from panacea_lmf.lmf.speed.packing import collector_paused, streamliner
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE
from panacea_lmf.log import Log
from panacea_lmf.wording import listed

_ROOT = Node("LexicalResource", {"dtdVersion": "16"}, line=1)
_LEXICON = Node("Lexicon", line=1)


def table_document(
    source: Source, options: ImportOptions, classes: ClassChoice, log: Log
) -> tuple[Document, TableOrigin]:
    """Read a table. The document has the metadata that needs no guess, and it may have no language."""
    table_log = Log()  # the errors of one table are raised together
    try:
        with collector_paused():
            table = TableImport(read_table(source, options, table_log), options, classes)
            language = {"languageID": options.language.split()} if options.language else {}
            events = _events(table, {**language, **options.metadata})
    except ReadError:
        raise
    except DataError as error:
        raise _as_read_error(error) from error
    if summary := _how_it_was_read(table, options):
        log.note(summary)
    log.include(table_log)
    sheet, text_format = table.sheet, ""
    if sheet.format == "table" and not sheet.is_workbook:
        text_format = "tsv" if sheet.separator == "\t" else "csv"
    origin = TableOrigin(
        table.table, table.row_count, text_format, options.kind is None, sheet.is_exported, table.further_lines
    )
    return HeldDocument(sheet.name, events, source=source), origin


def _how_it_was_read(table: TableImport, options: ImportOptions) -> str:
    """Say in one line all that was guessed about the table as a whole. If nothing was, return empty text."""
    sheet = table.sheet
    guesses = list(sheet.assumptions)
    if sheet.format == "table":
        kind = f"{'an' if table.table == 'entries' else 'a'} {table.table} table"
        choices = [] if options.kind else ["`convert --table`"]
    else:
        kind, choices = sheet.format, ["--from"]
    if sheet.renamed:
        kind += f", with {listed(sheet.renamed)}"
        choices.append("--column")
    if options.writes_headers and "creationMode" not in options.metadata:
        guesses.append("creationMode is taken to be automatic")
        choices.append("--set creationMode=manual")
    if not choices and not guesses:
        return ""
    remedy = f". Change this with {listed(choices, 'or')}" if choices else ""
    return f"{sheet.name}: {'; '.join([f'read as {kind}', *guesses])}{remedy}"


def _as_read_error(error: DataError) -> ReadError:
    code = "bad-table" if error.line and not isinstance(error, NoTableError) else "not-xml"
    return ReadError.like(error, code)


def _events(table: TableImport, given: Mapping[str, Sequence[str]]) -> list[Event]:
    features = _header_features(table.metadata, given)
    probe = _outline([LexiconOutline(1)], features)
    usual = probe.context_of(probe.lexica[0])
    contents = _contents(table, usual)
    lexica = [LexiconOutline(1) for _ in contents]
    outline = _outline(lexica, features)
    for header, (context, items) in zip(lexica, contents.items(), strict=True):
        for item in items:
            header.count(item)
        if context.language != usual.language:
            for name in (*LANGUAGE_FEATURES, "lingualityType"):
                header.put(name, context.language.split() if name == "languageID" else [])
        for name in SIZE_FEATURES if len(lexica) > 1 else ():
            header.put(name, [])
    complete_metadata(outline)
    global_information = Node.of("GlobalInformation", {}, outline.global_information.content, 1)
    events: list[Event] = [(ITEM, STANDARD_DOCTYPE), (OPEN, _ROOT), (ITEM, global_information)]
    for header, items in zip(lexica, contents.values(), strict=True):
        events.append((OPEN, _LEXICON))
        events += [(ITEM, item) for item in (*header.content, *items)]
        events.append((CLOSE, _LEXICON))
    return [*events, (CLOSE, _ROOT)]


def _header_features(
    of_table: Mapping[str, Sequence[str]], given: Mapping[str, Sequence[str]]
) -> dict[str, Sequence[str]]:
    replaced = {*given, *(["languageID"] if "languageName" in given else [])}
    features = {name: values for name, values in of_table.items() if values and name not in replaced}
    return {**features, **given, "creationMode": given.get("creationMode", ["automatic"])}


def _outline(lexica: list[LexiconOutline], features: Mapping[str, Sequence[str]]) -> Outline:
    outline = Outline()
    outline.global_information.line = 1
    outline.lexica = lexica
    complete_metadata(outline, features, derive=False)
    return outline


def _contents(table: TableImport, usual: Context) -> dict[Context, list[Node]]:
    """Return the items of each Lexicon. There is one for each language, and the first has the frames and synsets."""
    ids, streamlined = IdMaker(usual), streamliner()
    contents: dict[Context, list[Node]] = {}
    shared: list[Node] = []
    for item in chain(table.items(ids), ids.single_words()):
        if item.tag == "LexicalEntry":
            contents.setdefault(ids.context, []).append(streamlined(item))
        else:
            shared.append(item)
    if not contents:
        raise DataError("a lexicon needs at least one entry", path=table.sheet.name, remedy="Keep at least one row.")
    next(iter(contents.values())).extend(in_dtd_order("Lexicon", shared))
    return contents
