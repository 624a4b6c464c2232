"""Writes events as XML, copying the source text of every node that has not changed."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from panacea_lmf.lmf.layout import LayoutWriter, margin_of
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, TEXT, Event, Node, Step
from panacea_lmf.lmf.source_text import FileStyle


def copied_xml_text(events: Iterable[Event], style_of_source: Callable[[], FileStyle]) -> Iterator[str]:
    """Return the document piece by piece. The style of the source is known only once its reading has begun."""
    events = iter(events)
    first_event = next(events)
    style = style_of_source()
    layouts, line_ends = LayoutWriter(style), style.line_ends
    yield style.start()
    # For the document and each open container: text that begins with the white space before its latest node.
    leads = ["\n" if style.declaration else ""]
    models: dict[str, Node] = {}
    line = 1
    is_after_text = False
    for step, node in chain([first_event], events):
        if step == CLOSE:
            leads.pop()
        source = node.source
        if source is None:
            # White space beside text would become part of that text.
            margin = "" if is_after_text or node.tag == TEXT else _margin_before(leads[-1])
            text = _new_text(step, node, margin, layouts, models.get(node.tag))
            yield text.replace("\n", line_ends.of_line(line))
        else:
            text, line, original = source
            if original is not None and step == OPEN:
                text = layouts.start_tag(node, original, text)
            elif original is not None and step == ITEM and node.tag != TEXT:
                text = layouts.changed(node, original, text)
            yield line_ends.restored(text, line)
            models[node.tag] = node
            if text[:1] != "<" or len(leads) > 1:
                leads[-1] = text
        if len(leads) == 1 and "\n" not in _margin_before(leads[0]):
            leads[0] = "\n"
        if step == OPEN:
            leads.append(_margin_before(leads[-1]) + style.indent)
        is_after_text = node.tag == TEXT
    yield line_ends.restored(style.ending, style.last_line)


def _margin_before(text: str) -> str:
    return margin_of(text.partition("<")[0])


def _new_text(step: Step, node: Node, margin: str, layouts: LayoutWriter, model: Node | None) -> str:
    if step == OPEN:
        return margin + layouts.start_tag(node)
    if step == CLOSE:
        return f"{margin}</{node.tag}>"
    return margin + layouts.added(node, margin, model if node.is_element else None)
