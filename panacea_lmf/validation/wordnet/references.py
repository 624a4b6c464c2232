"""Checks that each reference of a WN-LMF file leads to an element of the right kind, in the file or in its base."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from sys import intern
from typing import NamedTuple

from panacea_lmf.errors import LmfError
from panacea_lmf.files.source import Source
from panacea_lmf.lmf.node import OPEN, Node
from panacea_lmf.lmf.reader import Document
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


@dataclass
class Base:
    """A wordnet that this one extends or requires."""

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
                    base = Base(document.name, node.attrs.get("version", ""))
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


class ReferenceChecks:
    def __init__(self, findings: Findings, version: Version) -> None:
        self._findings, self._is_relaxed, self._is_stated = findings, version.is_relaxed, version.is_stated
        self.tags: dict[str, str] = {}
        """The element that has each id, without `External`."""
        self.bases: list[Base] = []
        self.openness = Openness("", False, True)
        self._pending: list[tuple[str, str, int, str, Openness]] = []
        self._near = NearIds(self.tags, self.tags.__getitem__)

    def refer(self, kind: str, target: str, line: int, lemma: str) -> None:
        """`kind` is the attribute, or the tag of a relation."""
        if self.tags.get(target) not in _TARGETS[kind]:
            self._pending.append((kind, intern(target), line, lemma, self.openness))

    def external(self, node: Node) -> None:
        tag = node.tag.removeprefix("External")
        if (
            self.openness.has_base
            and self.openness.has_all_bases
            and all(base.tags.get(node.id) != tag for base in self.bases)
        ):
            paths = listed(dict.fromkeys(base.path for base in self.bases), "or")
            self._findings.add("dangling-reference", node.line, f"no {tag} in {paths} has the id {quoted(node.id)}")

    def resolve_early(self) -> None:
        """Forget the references that have found their targets, to save memory."""
        self._pending = [use for use in self._pending if self.tags.get(use[1]) not in _TARGETS[use[0]]]

    def finish(self) -> None:
        self.resolve_early()
        for kind, target, line, lemma, openness in self._pending:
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
