"""Reads XML as a stream of events, by shape where it can and with expat where it must."""

from collections.abc import Iterable, Iterator

from panacea_lmf.lmf.node import COMMENT, DOCTYPE, ITEM, Event, Markup
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.speed.shape_cache import END_TAG, LONGEST_ENTRY, ShapeCache
from panacea_lmf.lmf.syntax import ReadError


def read_xml(chunks: Iterable[str], path: str) -> Iterator[Event]:
    """Whatever is complete before a fault is given first, and the first fault in the text is the one raised."""
    parser, shapes = Parser(path), ShapeCache()
    line, text = 1, ""
    between_entries = False

    def parsed(piece: str) -> list[Event]:
        events = parser.feed(piece)
        if parser.has_internal_subset:
            for _, node in events:
                if node.tag == DOCTYPE:
                    shapes.heed(node.text)
        return events

    try:
        for chunk in chunks:
            text, at = text + chunk, 0
            while True:
                if between_entries:
                    start, first_line = at, line
                    while found := shapes.read(text, at, line):
                        entry, comments, at = found
                        if comments:
                            for below, comment in zip(entry.look.leading_comments, comments, strict=False):
                                yield ITEM, Markup(COMMENT, comment, line + below)
                        line += entry.look.line_count
                        yield ITEM, entry
                    parser.skip(line - first_line, at - max(start, text.rfind("\n", start, at) + 1))
                end = text.find(END_TAG, at)
                if end < 0:
                    break
                piece, at = text[at : end + len(END_TAG)], end + len(END_TAG)
                yield from parsed(piece)
                line, between_entries = line + piece.count("\n"), parser.ended_item_with(END_TAG)
            text = text[at:]
            # expat reads an unfinished tag again from its start whenever it is given more.
            if len(text) > max(LONGEST_ENTRY, parser.stalled // 8):
                yield from parsed(text)
                line, text, between_entries = line + text.count("\n"), "", False
        yield from parser.feed(text, final=True)
    except ReadError:
        # If it was decoding that failed, the parser has yet to see the last of the good text.
        yield from parser.take_events() if parser.has_failed else parser.feed(text)
        raise
