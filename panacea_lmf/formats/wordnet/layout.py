"""Gives the changed parts of a wordnet the text and the layout that its file had for them."""

from collections.abc import Hashable, Mapping, Sequence

from panacea_lmf.lmf.dialects.features import running_text
from panacea_lmf.lmf.node import COMMENT, ITEM, TEXT, Node, SourceText
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.lmf.wordnet.versions import WORDNET_TEXTS


def in_old_layout(new: Node, source: SourceText) -> Node:
    """Return an element as the new version of the one in `source`, so that only what has changed is written anew."""
    old = item_in(source, new.tag)
    return _with_old_parts(new, old, source.line - 1).replacing(old) if old else new


def item_in(source: SourceText, tag: str) -> Node | None:
    """Read an element again from its text, as WN-LMF has it."""
    try:
        events = Parser("").feed(f"<Lexicon>{source.text}</Lexicon>", final=True)
    except ReadError:  # it has an entity that the DOCTYPE declares
        return None
    item = next((node for step, node in events if step == ITEM and node.tag == tag), None)
    if item:
        item.source = SourceText(source.text, source.line)
    return item


def _with_old_parts(new: Node, old: Node, line_shift: int) -> Node:
    """The lines of `old` count from the start of its text, and those of `new` from the start of the file."""
    if _content(new) == _content(old):
        return old
    unused = list(old.children)
    contents = {child: _content(child) for child in unused}
    versions: dict[Node, Node] = {}
    children = []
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
        versions[before or child] = child
        children.append(child)
    if new.tag not in WORDNET_TEXTS:
        _put_comments_back(children, old.children, versions)
    attrs = {name: new.attrs[name] for name in (*old.attrs, *new.attrs) if name in new.attrs}
    return Node(new.tag, attrs, (), (), children, old.line)


def _put_comments_back(children: list[Node], old_children: Sequence[Node], versions: Mapping[Node, Node]) -> None:
    """A comment stays before the element that it introduced. If that is gone, it stays behind the one before it."""
    for index, comment in enumerate(old_children):
        if comment.tag == COMMENT and comment in children:
            children.remove(comment)
            introduced = next((old for old in old_children[index:] if old.is_element), None)
            earlier = [children.index(versions[old]) + 1 for old in old_children[:index] if old in versions]
            if introduced and introduced in versions:
                children.insert(children.index(versions[introduced]), comment)
            else:
                children.insert(max(earlier, default=0), comment)


def _content(node: Node) -> Hashable:
    if not node.is_element:
        return node.tag, node.text
    text = running_text(node) if node.tag in WORDNET_TEXTS else ""
    is_layout = "\n" in text and node.attrs.get("xml:space") != "preserve"
    children = [_content(child) for child in node.children if child.tag != TEXT]
    return node.tag, frozenset(node.attrs.items()), text.strip() if is_layout else text, *children
