"""The output as it grows, and the nodes and terms that many statements share."""

import re
from collections import Counter
from functools import lru_cache

from panacea_lmf.formats.ontolex.index import Index
from panacea_lmf.formats.ontolex.naming import digest, scope_name
from panacea_lmf.formats.ontolex.terms import LEXINFO_PROPERTIES, LEXINFO_VALUES, OWN_TERMS
from panacea_lmf.formats.ontolex.turtle import AND, literal, number, segment
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.roles import ORDINALS, TRAIT, value_key
from panacea_lmf.lexicon.scope import Scope, domain_key
from panacea_lmf.lmf.node import Node

_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*")


class Graph:
    """A shared node is written when it is first needed. Should a cache forget it, saying it again does no harm."""

    def __init__(self, index: Index, root: str, vocabulary: str) -> None:
        self.index, self.root, self._vocabulary = index, root, vocabulary
        self.pieces: list[str] = []
        self.corpora: tuple[str, ...] = ()
        """The `originalSource` of the current Lexicon."""
        self.entry_frames: dict[str, str] = {}
        """By the path of a shared frame: the statements of the frame node that each of its entries gets."""
        self.left_out: Counter[str] = Counter()
        self.matched_components = 0
        """The components that point at no entry, and are identified by their own lemma."""
        self.unresolved = 0
        self.first_unresolved = ("", 0)
        remembered = lru_cache(maxsize=1 << 13)
        self.own = remembered(self._own)
        self.term = remembered(self._term)
        self.kind = remembered(self._kind)
        self.trait = remembered(self._trait)
        self.concept = remembered(self._concept)
        self.scope = remembered(self._scope)
        self.corpus = remembered(self._corpus)
        self.membership = remembered(self._membership)

    def add(self, iri: str, statements: str) -> None:
        """Add statements about a subject. Each of them begins with `AND`."""
        if statements:
            self.pieces.append(f"<{iri}> {statements[len(AND) :]} .\n")

    def resolved(self, target: str, node: Node) -> str | None:
        iri = self.index.iri_of(target)
        if iri is None:
            self.count_unresolved(target, node)
        return iri

    def count_unresolved(self, target: str, node: Node) -> None:
        if not self.unresolved:
            self.first_unresolved = target, node.line
        self.unresolved += 1

    def _own(self, name: str) -> str:
        kind = "rdfs:Class" if name[0].isupper() else "rdf:Property"
        return self._defined(name, kind, name, OWN_TERMS[name])

    def _term(self, name: str) -> str:
        """The property for a feature, an attribute or a relation."""
        local = f"~{name}" if name in OWN_TERMS else segment(name)
        return self._defined(local, "rdf:Property", name, "Named as in the LMF lexicon.")

    def _kind(self, tag: str) -> str:
        """The class for an element that OntoLex lacks."""
        return self._defined(f"{segment(tag)}~element", "rdfs:Class", tag, "An element of the LMF lexicon.")

    def _defined(self, local: str, kind: str, label: str, comment: str) -> str:
        term = f"pan:{local}" if _PLAIN_NAME.fullmatch(local) else f"<{self._vocabulary}{local}>"
        self.pieces.append(
            f"{term} a {kind}{AND}rdfs:label {literal(label)}{AND}rdfs:comment {literal(comment, 'en')} .\n"
        )
        return term

    def _trait(self, name: str, value: str) -> str:
        """A feature in LexInfo's terms where it has them, and else in our own."""
        if (known := LEXINFO_PROPERTIES.get(name)) and (
            term := LEXINFO_VALUES[known].get(value_key(name, TRAIT, value).casefold())
        ):
            return f"{AND}lexinfo:{known} lexinfo:{term}"
        return f"{AND}{self.term(name)} {number(value) if name in ORDINALS else literal(value)}"

    def _concept(self, folder: str, key: str, label: str) -> str:
        """A domain, a class or a source."""
        iri = f"{self.root}{folder}/{segment(key)}"
        self.add(iri, f"{'' if folder == 'source' else f'{AND}a skos:Concept'}{AND}rdfs:label {literal(label)}")
        return f"<{iri}>"

    def _scope(self, scope: Scope, predicate: str = "dct:subject") -> str:
        said = ""
        if key := domain_key(scope.domain):
            said = f"{AND}{predicate} {self.concept('domain', key, normal(scope.domain))}"
        for source in map(normal, scope.sources):
            said += f"{AND}dct:source {self.concept('source', source, source)}"
        return said

    def _membership(self, name: str, scope: Scope, is_label: bool) -> tuple[str, str, str]:
        """The path of such a node below its sense, its statements up to the value, and the start of a link to it."""
        said = f"a {self.own('Membership')}{AND}{self.own('lexicalClass')} {self.concept('class', name, name)}"
        said += f"{self.scope(scope)}{AND}{self.own('classLabel' if is_label else 'classScore')}"
        return f"/class/{segment(name)}/{scope_name(scope)}", said, f"{AND}{self.own('membership')} "

    def _corpus(self, names: tuple[str, ...], scope: Scope) -> str:
        """The text in which the counts of a scope were made. Of several corpora, a lexicon does not say which."""
        iri = f"{self.root}corpus/{digest(scope_name(scope), *sorted(names))}"
        said = f"{AND}a dctype:Collection{self.scope(Scope(scope.domain))}"
        if len(names) == 1:
            said += f"{AND}rdfs:label {literal(names[0])}"
        elif names:
            said += f"{AND}rdfs:comment {literal('One or more of: ' + '; '.join(sorted(names)))}"
        self.add(iri, said)
        return f"<{iri}>"
