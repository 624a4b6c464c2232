"""Checks that each reference of a WN-LMF file leads to an element of the right kind, in the file or in its base."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from panacea_lmf.errors import LmfError
from panacea_lmf.files.source import Source
from panacea_lmf.lmf.node import CLOSE, OPEN, Node, Step
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.lmf.wordnet.versions import Version
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.identifiers import NearIds
from panacea_lmf.wording import listed, quoted, suggestion

_TARGETS = {
    "synset": ("Synset",),
    "members": ("Sense", "LexicalEntry"),
    "subcat": ("SyntacticBehaviour",),
    "senses": ("Sense",),
    "sourceSense": ("Sense",),
    "SenseRelation": ("Sense", "Synset"),
    "SynsetRelation": ("Synset",),
}
_KINDS = {
    ("Sense", "synset"): "synset",
    ("Sense", "subcat"): "subcat",
    ("Synset", "members"): "members",
    ("SyntacticBehaviour", "senses"): "senses",
    ("Definition", "sourceSense"): "sourceSense",
    ("SenseRelation", "target"): "SenseRelation",
    ("SynsetRelation", "target"): "SynsetRelation",
}
_LISTS = ("members", "subcat", "senses")


@dataclass
class Base:
    """A wordnet that this one extends or requires."""

    id: str
    path: str
    version: str
    tags: dict[str, str] = field(default_factory=dict)
    relations: list[tuple[str, str, str]] = field(default_factory=list)


def find_base(name: str, sources: Iterable[Source]) -> Base | None:
    """Return the wordnet with this id, if one of the files has it."""
    for source in sources:
        document, base, is_inside = Document(source).read_as(dialects="keep-wordnet"), None, False
        try:
            for step, node in document:
                if not document.wordnet:
                    break
                if step == OPEN and (is_inside := node.id == name):
                    base = Base(name, document.name, node.attrs.get("version", ""))
                elif base and is_inside:
                    _add_to(base, node)
        except LmfError:  # that file has a report of its own
            continue
        if base:
            return base
    return None


def _add_to(base: Base, item: Node) -> None:
    base.tags |= {node.id: node.tag.removeprefix("External") for node in item.walk() if "id" in node.attrs}
    for relation in item.find_all("SynsetRelation"):
        base.relations.append((item.id, relation.attrs.get("relType", ""), relation.attrs.get("target", "")))


class Openness(NamedTuple):
    """Whether the relations of one Lexicon may lead out of the file."""

    id: str
    has_base: bool
    has_all_bases: bool
    """Whether all the wordnets that it builds on are at hand."""


class _Links(NamedTuple):
    """Where an item has its ids and references, among the values of its attributes."""

    lemma: int | None
    ids: list[tuple[int, str]]
    """The index of each id, and the tag of its element."""
    references: list[tuple[int, str, int]]
    """The index of each reference, its kind, and how many lines below the item it is."""
    has_external: bool


def _links_in(item: Node) -> _Links:
    lemma, ids, references = None, [], []
    attributes = [(node, name) for node in item.walk() for name in node.attrs]
    for index, (node, name) in enumerate(attributes):
        if name == "id":
            ids.append((index, node.tag.removeprefix("External")))
        elif (node.tag, name) in _KINDS:
            references.append((index, _KINDS[node.tag, name], node.line - item.line))
        elif (node.tag, name) == ("Lemma", "writtenForm") and lemma is None:
            lemma = index
    return _Links(lemma, ids, references, any(node.tag.startswith("External") for node, _ in attributes))


class ReferenceChecks:
    def __init__(self, findings: Findings, version: Version, base_of: Callable[[Node], Base | None]) -> None:
        self._findings, self._is_relaxed, self._is_stated = findings, version.is_relaxed, version.is_stated
        self._base_of = base_of
        self.tags: dict[str, str] = {}
        """The element that has each id, without `External`."""
        self.bases: list[Base] = []
        self.openness = Openness("", False, True)
        self._pending: list[tuple[str, str, int, str, Openness]] = []
        self._near = NearIds(self.tags, self.tags.__getitem__)
        self._links_in = OnceForAlike(_links_in)

    def observe(self, step: Step, node: Node) -> None:
        if step == CLOSE:
            return
        if step == OPEN:
            self.openness = Openness(node.id, has_base=False, has_all_bases=True)
        elif node.tag in ("Requires", "Extends"):
            self._add_base(node)
        links, values, tags = self._links_in(node), node.all_attributes(), self.tags
        for index, tag in links.ids:
            tags.setdefault(values[index].strip(), tag)
        lemma = "" if links.lemma is None else values[links.lemma]
        for index, kind, lines_below in links.references:
            if tags.get(values[index]) not in _TARGETS[kind]:
                for target in (values[index].split() if kind in _LISTS else None) or [values[index].strip()]:
                    if tags.get(target) not in _TARGETS[kind]:
                        self._pending.append((kind, target, node.line + lines_below, lemma, self.openness))
        if links.has_external:
            for inner in node.walk():
                if inner.tag.startswith("External") and "id" in inner.attrs:
                    self._check_external(inner)

    def _add_base(self, node: Node) -> None:
        base, version = self._base_of(node), node.attrs.get("version")
        has_all_bases = self.openness.has_all_bases and base is not None
        self.openness = self.openness._replace(has_base=True, has_all_bases=has_all_bases)
        if base:
            self.bases.append(base)
        if base and version and base.version != version:
            message = f"this names version {quoted(version)} of {base.id}, but {base.path} is {quoted(base.version)}"
            self._findings.add("other-base-version", node.line, message)

    def _check_external(self, node: Node) -> None:
        tag, has_bases = node.tag.removeprefix("External"), self.openness.has_base and self.openness.has_all_bases
        if has_bases and all(base.tags.get(node.id) != tag for base in self.bases):
            paths = listed(dict.fromkeys(base.path for base in self.bases), "or")
            self._findings.add("dangling-reference", node.line, f"no {tag} in {paths} has the id {quoted(node.id)}")

    def finish(self) -> None:
        for kind, target, line, lemma, openness in self._pending:
            if self.tags.get(target) in _TARGETS[kind]:
                continue
            is_relation = kind.endswith("Relation")
            said = f"{'target' if is_relation else kind}={quoted(target)}"
            in_base = next((base.tags[target] for base in self.bases if target in base.tags), None)
            tag = self.tags.get(target) or (in_base if is_relation else None)
            if tag and tag not in _TARGETS[kind]:
                message = f"{said} points at a {tag}, not at a {listed(_TARGETS[kind], 'or')}"
                self._findings.add("wrong-target", line, message, lemma)
            elif not tag and not (is_relation and self._may_be_outside(target, openness)):
                message = f"{said} names no id in this file" + (" or its base" if is_relation and self.bases else "")
                if self._findings.would_keep("dangling-reference", line):
                    message += suggestion(target, self._near(target, _TARGETS[kind][0]))
                self._findings.add("dangling-reference", line, message, lemma)
            elif not self._is_relaxed:
                self._findings.add("outside-target", line, f"{said} is not in this file", lemma)

    def _may_be_outside(self, target: str, openness: Openness) -> bool:
        if openness.has_base and openness.has_all_bases:
            return False
        # By convention, an id begins with that of its wordnet.
        is_foreign = not target.startswith(f"{openness.id}-")
        return self._is_relaxed or (is_foreign and (openness.has_base or not self._is_stated))
