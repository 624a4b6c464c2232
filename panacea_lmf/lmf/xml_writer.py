"""Writes a stream of events as XML in UTF-8."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, COMMENT, DOCTYPE, INSTRUCTION, ITEM, SLOT, TEXT, Event, Markup, Node
from panacea_lmf.lmf.speed.shapes import Shape, ShapedEntry
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, needs_escaping
from panacea_lmf.wording import quoted

STANDARD_DOCTYPE = Markup(DOCTYPE, '<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">')

_INDENT = "  "
_IN_VALUES = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_MARKUP = {COMMENT: "<!--{}-->", INSTRUCTION: "<?{}?>", DOCTYPE: "{}"}


def xml_text(events: Iterable[Event]) -> Iterator[str]:
    """The document, piece by piece."""
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    margin = "\n"
    after_text = False  # layout beside text would become part of it
    for step, node in events:
        if step == CLOSE:
            margin = margin.removesuffix(_INDENT)
        lead = "" if after_text or node.tag == TEXT else margin
        after_text = node.tag == TEXT
        if step == ITEM:
            yield lead + item_text(node, margin)
        elif step == CLOSE:
            yield f"{lead}</{node.tag}>"
        else:
            yield f"{lead}<{node.tag}{_attributes(node.attrs, True)}>"
            margin += _INDENT
    yield "\n"


def item_text(node: Node, margin: str) -> str:
    """Write one node. `margin` is the line break and the indent before it."""
    if isinstance(node, ShapedEntry):
        return _template(node.look, margin) % node.strings()
    return _element(node, margin, needs_escaping("".join(node.strings())))


@lru_cache(maxsize=4096)
def _template(shape: Shape, margin: str) -> str:
    return _element(shape.build(("%s",) * shape.string_count, 0), margin, False)


@lru_cache(maxsize=4096)
def _features_template(names: tuple[str, ...], margin: str) -> str:
    return "".join(f'{margin}<feat att="{escaped(name).replace("%", "%%")}" val="%s"/>' for name in names)


def _element(node: Node, margin: str, escape: bool) -> str:
    """An empty margin writes no layout."""
    tag, children = node.tag, node.children
    if tag[0] == "#":
        return node.text.translate(_IN_TEXT) if tag == TEXT else _MARKUP[tag].format(node.text)
    start = f"<{tag}{_attributes(node.attrs, escape)}" if node.attrs else f"<{tag}"
    names, values = node.names, node.values
    if not names and not children:
        return start + "/>"
    if children:
        tags = [child.tag for child in children]
        if TEXT in tags or tag == "feat" or (tag not in lmf_grammar() and _holds_text(node)):
            margin = ""
        if SLOT in tags:
            names, values, children = (), (), node.content()
    inner = margin and margin + _INDENT
    body = _features_template(names, inner) % (tuple(map(escaped, values)) if escape else values)
    for child in children:
        body += inner + _element(child, inner, escape)
    return f"{start}>{body}{margin}</{tag}>"


def _holds_text(node: Node) -> bool:
    return any(inner.tag == TEXT or "xml:space" in inner.attrs for inner in node.walk())


def _attributes(attrs: Mapping[str, str], escape: bool) -> str:
    text = ""
    for name, value in attrs.items():
        text += f' {name}="{escaped(value) if escape else value}"'
    return text


def escaped(value: str, quote: str = '"') -> str:
    """Return the value as it is written between two such quotes."""
    if quote == "'":
        return escaped(value).replace("&quot;", '"').replace("'", "&apos;")
    if not needs_escaping(value):
        return value
    if illegal := ILLEGAL_CHARACTER.search(value):
        cause = f"{quoted(value)} holds the character U+{ord(illegal[0]):04X}, which XML cannot hold"
        raise DataError(cause, remedy="Remove it from the value.")
    return value.translate(_IN_VALUES)
