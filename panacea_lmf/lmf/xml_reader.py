"""Reads XML as a stream of events, by shape where it can and with expat where it must."""

from collections.abc import Iterable, Iterator

from panacea_lmf.lmf.node import ITEM, Event
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.shapes import LONGEST_ENTRY, ShapeCache
from panacea_lmf.lmf.syntax import ReadError

_END = "</LexicalEntry>"


def read_xml(chunks: Iterable[str], path: str) -> Iterator[Event]:
    """Whatever is complete before a fault is given first, and the first fault in the text is the one raised."""
    parser, shapes = Parser(path), ShapeCache()
    line, rest = 1, ""
    between_entries = False
    try:
        for chunk in chunks:
            *pieces, rest = (rest + chunk).split(_END)
            skipped: list[str] = []
            for piece in pieces:
                if between_entries and (entry := shapes.read(piece, line)) is not None:
                    skipped.append(piece)
                    line += entry.shape.line_count
                    yield ITEM, entry
                    continue
                _pass_over(parser, skipped)
                events = parser.feed(piece + _END)
                # Declarations in the document itself can change what its markup means.
                ends_entry = parser.ended_item_with(_END) and not parser.has_internal_subset
                if between_entries and ends_entry and len(events) == 1:
                    shapes.learn(events[0][1], line)
                between_entries = ends_entry
                line += piece.count("\n")
                yield from events
            _pass_over(parser, skipped)
            if len(rest) > LONGEST_ENTRY:
                yield from parser.feed(rest)
                line, rest, between_entries = line + rest.count("\n"), "", False
        yield from parser.feed(rest, final=True)
    except ReadError:
        # If it was decoding that failed, the parser has yet to see the last of the good text.
        yield from parser.take_events() if parser.has_failed else parser.feed(rest)
        raise


def _pass_over(parser: Parser, pieces: list[str]) -> None:
    if pieces:
        parser.skip(_END.join([*pieces, ""]))
        pieces.clear()
