"""Writes a changed node in the layout of its old text, so that only the changed lines differ.

Every tag and value comes from the new node. The old text gives only what carries no meaning: white space, quotes,
the order of attributes and the spelling of special characters. So a poor match between old and new elements can make
the output untidy, but never wrong.
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import TEXT, Node
from panacea_lmf.lmf.source_text import START_TAG, FileStyle, end_of_match, end_of_node
from panacea_lmf.lmf.speed.shapes import is_plain_entry, with_other_values
from panacea_lmf.lmf.syntax import needs_escaping
from panacea_lmf.lmf.xml_writer import escaped, item_text

_ATTRIBUTE = re.compile(r"""(\s+([^\s=]+)\s*=\s*)(["'])(.*?)\3""", re.DOTALL)
_END_TAG = re.compile(r"[^<]*</[^>]*>")
_MARGIN = re.compile(r"\n?[ \t]*\Z")
_MOST_LAYOUTS = 4096


class _Attribute(NamedTuple):
    before: str
    """The text up to the quote, such as ` val=`."""
    quote: str


@dataclass
class _Layout:
    """How one node was written."""

    tag: str
    lead: str
    """The white space before the node."""
    line: int = 0
    """How many lines below the start of the item the node is."""
    name: str | None = None
    """The name of a feature."""
    attributes: dict[str, _Attribute] = field(default_factory=dict)
    tag_end: str = ">"
    content: list["_Layout"] = field(default_factory=list)
    end_tag: str = ""
    """With the white space before it. Empty for an element such as `<feat/>`."""
    verbatim: tuple[str, str] | None = None
    """For a comment or an element with text: how we would write it, and how the file wrote it."""

    @cached_property
    def feature_names(self) -> tuple[str | None, ...]:
        return tuple(part.name for part in self.content if part.tag == "feat")

    @cached_property
    def head_template(self) -> str | None:
        """The start tag and the features, with `%s` for each value. None unless the features are plain and first."""
        features = self.content[: len(self.feature_names)]
        is_plain = all(part.name and list(part.attributes) == ["att", "val"] and not part.end_tag for part in features)
        quotes = {attribute.quote for part in (self, *features) for attribute in part.attributes.values()}
        if self.verbatim or not is_plain or quotes - {'"'} or any(needs_escaping(p.name or "") for p in features):
            return None
        text = f"<{self.tag}" + "".join(f'{before}"\0"' for before, _ in self.attributes.values()) + self.tag_end
        for part in features:
            att, val = part.attributes.values()
            text += f'{part.lead}<feat{att.before}"{part.name}"{val.before}"\0"{part.tag_end}'
        return text.replace("%", "%%").replace("\0", "%s")

    @cached_property
    def by_identity(self) -> dict[tuple[str, str | int | None], list["_Layout"]]:
        """The content by what a new node is matched on: the name of a feature, or else the tag and the line."""
        found: dict[tuple[str, str | int | None], list[_Layout]] = {}
        for part in self.content:
            found.setdefault((part.tag, part.name if part.tag == "feat" else part.line), []).append(part)
        return found

    @cached_property
    def by_tag(self) -> dict[str, "_Layout"]:
        return {part.tag: part for part in self.content}


_Spellings: TypeAlias = dict[tuple[str, str], str]
"""For a quote character and a value, the text that the file has for that value, such as `l&apos;eau`."""


def margin_of(lead: str) -> str:
    """Return the line break and the indentation at the end of some white space, without any empty lines."""
    found = _MARGIN.search(lead)
    return found[0] if found else ""


class LayoutWriter:
    """Writes the changed and the new items of one file."""

    def __init__(self, style: FileStyle) -> None:
        self._style = style
        self._known: dict[Hashable, _Layout] = {}
        self._spellings: _Spellings = {}
        self._first_line = 0
        self._is_plain = False

    def changed(self, node: Node, old: Node, old_text: str) -> str:
        """Return the text of an item that replaces `old`, including the white space before it."""
        if quick := with_other_values(node, old, old_text):
            return quick
        layout = self._start(node, old, old_text)
        return old_text[: old_text.index("<")] + self._written(node, layout)

    def added(self, node: Node, margin: str, model: Node | None) -> str:
        """Return the text of a new item. `model` is an item of the same kind with a source text, if there is one."""
        if model is None or model.source is None:
            self._spellings, self._is_plain = {}, False
            return self._written(node, self._default_layout(node, margin))
        layout = self._start(node, model.source.original or model, model.source.text)
        self._first_line = -1 << 30  # the lines of the model say nothing about the new item
        return self._written(node, layout)

    def start_tag(self, node: Node, old: Node | None = None, old_text: str = "") -> str:
        """Return the start tag of a container."""
        self._spellings = {}
        layout = _Layout(node.tag, old_text[: max(old_text.find("<"), 0)])
        if old:
            self._read_start_tag(layout, old, old_text[len(layout.lead) :])
        return layout.lead + self._start_tag(node, layout) + layout.tag_end

    def _start(self, node: Node, old: Node, old_text: str) -> _Layout:
        self._spellings, self._first_line = {}, old.line
        # Entries with the same structure and quotes have the same layout, unless they have comments or escapes.
        structure = (old.structure(), old_text.count('"')) if is_plain_entry(old) else None
        layout = self._known.get(structure)
        if layout is None:
            layout, _ = self._read_layout(old, old_text, 0)
            if structure is not None and len(self._known) < _MOST_LAYOUTS:
                self._known[structure] = layout
        self._is_plain = not self._spellings and not needs_escaping("".join(node.strings()))
        return layout

    def _read_layout(self, node: Node, text: str, position: int) -> tuple[_Layout, int]:
        """Return the layout of a node whose text follows `position`, and where that text ends."""
        start = text.index("<", position)
        layout = _Layout(node.tag, text[position:start], node.line - self._first_line)
        layout.name = node.attrs.get("att") if node.tag == "feat" else None
        if _is_verbatim(node):
            end = end_of_node(node, text, start)
            layout.verbatim = item_text(node, ""), text[start:end]
            return layout, end
        position = end_of_match(START_TAG, text, start)
        self._read_start_tag(layout, node, text[start:position])
        if layout.tag_end.endswith("/>"):
            return layout, position
        for child in node.content():
            part, position = self._read_layout(child, text, position)
            layout.content.append(part)
        end = end_of_match(_END_TAG, text, position)
        layout.end_tag = text[position:end]
        return layout, end

    def _read_start_tag(self, layout: _Layout, node: Node, tag_text: str) -> None:
        position = len(node.tag) + 1
        while found := _ATTRIBUTE.match(tag_text, position):
            before, name, quote, spelling = found.groups()
            layout.attributes[name] = _Attribute(before, quote)
            value = node.attrs.get(name, "")
            if spelling != value:
                self._spellings[quote, value] = spelling
            position = found.end()
        layout.tag_end = tag_text[position:]

    def _default_layout(self, node: Node, lead: str) -> _Layout:
        return _Layout(node.tag, lead, tag_end=self._style.empty_tag_end)

    def _written(self, node: Node, layout: _Layout) -> str:
        """Return the text of a node, without the white space before it."""
        is_plain = self._is_plain and node.is_element
        if is_plain and node.names == layout.feature_names and (text := self._by_template(node, layout)):
            return text
        if _is_verbatim(node) or layout.verbatim:
            text = item_text(node, "")
            if layout.verbatim and layout.verbatim[0] == text:
                return layout.verbatim[1]
            return text if _is_verbatim(node) else self._written(node, self._default_layout(node, layout.lead))
        start = self._start_tag(node, layout)
        if not node.names and not node.children:
            if layout.content:
                return start + self._style.empty_tag_end
            return start + layout.tag_end + layout.end_tag
        body = self._content(node.content(), layout)
        if layout.content:
            return start + layout.tag_end + body + layout.end_tag
        return f"{start}>{body}{margin_of(layout.lead)}</{node.tag}>"

    def _by_template(self, node: Node, layout: _Layout) -> str | None:
        """The fast way, for an element that has the same attributes and features as before."""
        template = layout.head_template
        if template is None or list(node.attrs) != list(layout.attributes):
            return None
        head = template % (*node.attrs.values(), *node.values)
        if not node.children:
            return head + layout.end_tag if node.names or not layout.content else None
        if not layout.content or not all(child.is_element for child in node.children):
            return None
        return head + self._content(node.children, layout) + layout.end_tag

    def _content(self, content: Sequence[Node], parent: _Layout) -> str:
        text = ""
        times_used: dict[tuple[str, str | int | None], int] = {}
        for node in content:
            identity = node.tag, node.attrs.get("att") if node.tag == "feat" else node.line - self._first_line
            candidates = parent.by_identity.get(identity, ())
            used = times_used.get(identity, 0)
            times_used[identity] = used + 1
            if used < len(candidates):
                text += candidates[used].lead + self._written(node, candidates[used])
            else:
                text += self._new_child(node, parent)
        return text

    def _new_child(self, node: Node, parent: _Layout) -> str:
        """A new element looks like a sibling with the same tag, or else is indented like any sibling."""
        if sibling := parent.by_tag.get(node.tag):
            return margin_of(sibling.lead) + self._written(node, sibling)
        margin = margin_of(parent.content[-1].lead if parent.content else parent.lead)
        if margin.startswith("\n") and not parent.content:
            margin += self._style.indent
        return margin + self._written(node, self._default_layout(node, margin))

    def _start_tag(self, node: Node, layout: _Layout) -> str:
        """Return the start tag without its closing bracket."""
        names = list(node.attrs)
        if node.attrs.keys() == layout.attributes.keys():
            names = list(layout.attributes)
        text = f"<{node.tag}"
        for name in names:
            before, quote = layout.attributes.get(name) or (f" {name}=", self._style.quote)
            value = node.attrs[name]
            text += before + quote + self._spellings.get((quote, value), escaped(value, quote)) + quote
        return text


def _is_verbatim(node: Node) -> bool:
    """Whether white space inside the node may have a meaning, so that none may be added."""
    if not node.is_element or "xml:space" in node.attrs:
        return True
    if not node.children and not node.names:
        return False
    return node.tag == "feat" or node.tag not in lmf_grammar() or TEXT in node.child_tags()
