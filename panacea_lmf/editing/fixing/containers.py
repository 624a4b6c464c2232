"""Puts the root, the headers and the items of each Lexicon where they belong."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from panacea_lmf.editing.fixing.inspection import Inspection
from panacea_lmf.editing.fixing.items import REORDERED, ItemFixer
from panacea_lmf.lexicon.headers import global_information_of
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, COMMENT, DOCTYPE, INSTRUCTION, ITEM, OPEN, Event, Markup, Node
from panacea_lmf.lmf.speed.packing import SourceEventStore


def fixed_events(inspection: Inspection, patch: Patch, items: ItemFixer, changes: Counter[str]) -> Iterator[Event]:
    """Read the lexicon again, with every item fixed and in its place."""
    items.fix_headers(patch.outline)
    patch.edit_while_writing(items.fixed)
    yield from _Rebuilder(inspection, patch, changes)
    items.finish()


class _Sections:
    """The content of one container. Entries are passed on at once. What belongs after them waits for the end tag."""

    def __init__(self, opening: Node, bulk: str, changes: Counter[str]) -> None:
        self.opening = opening
        self.ranks = lmf_grammar()[opening.tag].ranks
        self._changes = changes
        self._bulk = self._rank = self.ranks[bulk]
        self._furthest = 0
        self._waiting: dict[int, SourceEventStore] = defaultdict(SourceEventStore)

    def note(self, tag: str) -> None:
        """Count a change where an element comes too late."""
        rank = self.ranks.get(tag, self._furthest)
        if rank < self._furthest:
            self._changes[REORDERED] += 1
        self._furthest = rank

    def place(self, nodes: list[Node]) -> list[Event]:
        """An element with the comments before it. An unknown one stays with the element before it."""
        self._rank = self.ranks.get(nodes[-1].tag, self._rank)
        if self._rank <= self._bulk:
            return [(ITEM, node) for node in nodes]
        for node in nodes:
            self._waiting[self._rank].append(ITEM, node)
        return []

    def close(self, comments: list[Node], closing: Node) -> Iterator[Event]:
        """`closing` is the end tag that the file has here, which is that of another container in a broken file."""
        for rank in sorted(self._waiting):
            yield from self._waiting[rank].events()
        yield from ((ITEM, node) for node in comments)
        yield CLOSE, closing if closing.tag == self.opening.tag else Node(self.opening.tag)


class _Rebuilder:
    """Moves the events of a patch. The headers come whole from its outline, and the rest is streamed."""

    def __init__(self, inspection: Inspection, patch: Patch, changes: Counter[str]) -> None:
        self._patch = patch
        self._outline = patch.outline
        self._containers = inspection.containers
        self._changes = changes
        self._lexicon: _Sections | None = None
        self._lexicon_number = -1
        self._comments: list[Node] = []
        self._resource = _Sections(self._root(), "Lexicon", changes)
        self._has_no_lexicon = all(container.tag != "Lexicon" for container in self._containers)

    def __iter__(self) -> Iterator[Event]:
        depth = 0
        for step, node in self._patch.content_events():
            if step == ITEM:
                if depth:
                    yield from self._item(node)
                else:
                    yield ITEM, self._with_right_root(node)
                continue
            depth += 1 if step == OPEN else -1
            if step == OPEN and depth == 1:
                yield from self._start()
            if node.tag == "Lexicon":
                yield from self._open_lexicon(node) if step == OPEN else self._close_lexicon(node)
            if step == CLOSE and depth == 0:
                yield from self._close_lexicon(node)
                yield from self._resource.close(self._take_comments(), node)

    def _root(self) -> Node:
        first = self._containers[0]
        given = next((node for node in self._containers if node.tag == "LexicalResource"), None)
        if given is not first:
            self._changes["root made a LexicalResource with the Lexicon inside"] += 1
        attrs = given.attrs if given else {}
        if given and attrs.get("dtdVersion") != "16":
            self._changes["dtdVersion set to 16"] += 1
        root = Node("LexicalResource", {**attrs, "dtdVersion": "16"}, line=first.line)
        return root.replacing(first) if given is first else root

    def _start(self) -> Iterator[Event]:
        outline = self._outline
        if len(outline.global_elements) != 1:
            self._changes[f"GlobalInformation {'joined into one' if outline.global_elements else 'added'}"] += 1
        yield OPEN, self._resource.opening
        yield from ((ITEM, node) for node in (*outline.resource.content, *outline.before_global))
        yield ITEM, global_information_of(self._patch.lexicon.outline, outline)

    def _item(self, node: Node) -> Iterator[Event]:
        tag = node.tag
        if tag in (COMMENT, INSTRUCTION):
            self._comments.append(node)
            return
        if self._lexicon is None and self._has_no_lexicon and tag != "feat" and tag in lmf_grammar()["Lexicon"].ranks:
            self._changes["entries put in a Lexicon"] += 1
            yield from self._open_lexicon(Node("Lexicon", line=node.line), keep_comments=True)
        sections = self._lexicon or self._resource
        if tag not in sections.ranks and tag in self._resource.ranks:
            sections = self._resource
            self._changes[f"{tag} moved out of the Lexicon"] += 1
        else:
            sections.note(tag)
        comments = self._take_comments()
        if tag not in ("feat", "GlobalInformation"):  # these went out with the header, and their comments too
            yield from sections.place([*comments, node])

    def _open_lexicon(self, opening: Node, keep_comments: bool = False) -> Iterator[Event]:
        self._resource.note("Lexicon")
        self._lexicon = _Sections(opening, "LexicalEntry", self._changes)
        self._lexicon_number += 1
        yield from ((ITEM, node) for node in ([] if keep_comments else self._take_comments()))
        yield OPEN, opening
        yield from ((ITEM, node) for node in self._outline.lexica[self._lexicon_number].content)

    def _close_lexicon(self, closing: Node) -> Iterator[Event]:
        if self._lexicon is not None:
            yield from self._lexicon.close(self._take_comments(), closing)
            self._lexicon = None

    def _take_comments(self) -> list[Node]:
        comments, self._comments = self._comments, []
        return comments

    def _with_right_root(self, node: Node) -> Node:
        text = re.sub(r"^(<!DOCTYPE\s+)[^\s\[>]+", r"\1LexicalResource", node.text)
        if node.tag != DOCTYPE or text == node.text:
            return node
        self._changes["DOCTYPE made to name the root"] += 1
        return Markup(DOCTYPE, text, node.line)
