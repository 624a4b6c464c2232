"""Reads XML as a stream of events, by shape where it can and with expat where it must."""

from collections.abc import Collection, Iterable, Iterator

from panacea_lmf.lmf.node import COMMENT, CONTAINERS, DOCTYPE, ITEM, Event, Markup
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.source_text import TextKeeper
from panacea_lmf.lmf.speed.shape_cache import END_TAG, LONGEST_ENTRY, ShapeCache
from panacea_lmf.lmf.syntax import ReadError


def read_xml(
    chunks: Iterable[str], path: str, keeper: TextKeeper | None = None, containers: Collection[str] = CONTAINERS
) -> Iterator[Event]:
    """Read the events of an XML text. With a `keeper`, each node gets its source text.

    Everything that is complete before an error is given first, and the first error in the text is raised.
    """
    parser, shapes = Parser(path, containers), ShapeCache()
    line, text = 1, ""
    between_entries = False

    def parsed(piece: str, final: bool = False) -> list[Event]:
        events = parser.feed(piece, final)
        if parser.has_internal_subset:
            for _, node in events:
                if node.tag == DOCTYPE:
                    shapes.heed(node.text)
        return with_text(events, piece)

    def with_text(events: list[Event], piece: str) -> list[Event]:
        if keeper is None:
            return events
        keeper.add_text(piece)
        return [keeper.attach(event) for event in events]

    try:
        for chunk in chunks:
            text, at = text + chunk, 0
            while True:
                if between_entries:
                    start, first_line = at, line
                    while found := shapes.read(text, at, line):
                        entry, comments, end = found
                        if comments:
                            leading = zip(entry.look.leading_comments, comments, strict=False)
                            events: list[Event] = [
                                (ITEM, Markup(COMMENT, said, line + below)) for below, said in leading
                            ]
                            yield from with_text([*events, (ITEM, entry)], text[at:end])
                        else:
                            if keeper:
                                keeper.attach_whole(entry, text[at:end], entry.look.line_count)
                            yield ITEM, entry
                        line, at = line + entry.look.line_count, end
                    parser.skip(line - first_line, at - max(start, text.rfind("\n", start, at) + 1))
                if not (end_tag := END_TAG.search(text, at)):
                    break
                piece, at = text[at : end_tag.end()], end_tag.end()
                yield from parsed(piece)
                line, between_entries = line + piece.count("\n"), parser.ended_item_with(end_tag[0])
            text = text[at:]
            # expat reads an unfinished tag again from its start whenever it is given more.
            if len(text) > max(LONGEST_ENTRY, parser.stalled // 8):
                yield from parsed(text)
                line, text, between_entries = line + text.count("\n"), "", False
        yield from parsed(text, final=True)
        if keeper:
            keeper.finish()
    except ReadError:
        # If it was decoding that failed, the parser has yet to see the last of the good text.
        yield from parser.take_events() if parser.has_failed else parser.feed(text)
        raise
