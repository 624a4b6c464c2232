"""Gives the changed parts of a wordnet the text and the layout that its file had for them."""

from collections.abc import Hashable

from panacea_lmf.lmf.dialects.features import running_text
from panacea_lmf.lmf.node import ITEM, TEXT, Node, SourceText
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.lmf.wordnet.versions import WORDNET_TEXTS


def in_old_layout(new: Node, source: SourceText) -> Node:
    """Return an element as the new version of the one in `source`, so that only what has changed is written anew."""
    try:
        events = Parser("").feed(f"<Lexicon>{source.text}</Lexicon>", final=True)
    except ReadError:  # it has an entity that the DOCTYPE declares
        return new
    old = next((node for step, node in events if step == ITEM and node.tag == new.tag), None)
    if old is None:
        return new
    old.source = SourceText(source.text, source.line)
    return _with_old_parts(new, old, source.line - 1).replacing(old)


def _with_old_parts(new: Node, old: Node, line_shift: int) -> Node:
    """The lines of `old` count from the start of its text, and those of `new` from the start of the file."""
    if _content(new) == _content(old):
        return old
    unused, children = list(old.children), []
    contents = {child: _content(child) for child in unused}
    for child in new.children:
        content = _content(child)
        same = next((other for other in unused if contents[other] == content), None)
        before = same or next(
            (other for other in unused if (other.tag, other.line + line_shift) == (child.tag, child.line)), None
        )
        if before and child.is_element:
            unused.remove(before)
            child = _with_old_parts(child, before, line_shift)
        elif before is same and same:
            unused.remove(child := same)
        children.append(child)
    attrs = {name: new.attrs[name] for name in (*old.attrs, *new.attrs) if name in new.attrs}
    return Node(new.tag, attrs, (), (), children, old.line)


def _content(node: Node) -> Hashable:
    if not node.is_element:
        return node.tag, node.text
    text = running_text(node) if node.tag in WORDNET_TEXTS else ""
    is_layout = "\n" in text and node.attrs.get("xml:space") != "preserve"
    children = [_content(child) for child in node.children if child.tag != TEXT]
    return node.tag, frozenset(node.attrs.items()), text.strip() if is_layout else text, *children
