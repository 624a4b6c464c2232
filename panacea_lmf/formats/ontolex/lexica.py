"""The `lime:Lexicon` nodes: one for each Lexicon and language, with its metadata."""

from collections import Counter
from copy import copy
from functools import cached_property, lru_cache

from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.naming import digest, told_apart
from panacea_lmf.formats.ontolex.terms import HEADER_TERMS
from panacea_lmf.formats.ontolex.turtle import AND, is_iri, literal, segment, tag_of
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.scope import Scope, domain_key
from panacea_lmf.lexicon.settings import ABOUT_AUTHORS
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
from panacea_lmf.lmf.node import Pair
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE
from panacea_lmf.log import Log
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.metadata.ledger import Ledger
from panacea_lmf.metadata.people import authors_in
from panacea_lmf.metadata.terms import address_of, terms_of
from panacea_lmf.wording import counted


class Lexica:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._iri = lru_cache(maxsize=1024)(self._named)
        self._sizes: Counter[tuple[int, str]] = Counter()
        index = graph.index
        self._headers = [self._header(number) for number in range(len(index.contexts))]
        names = told_apart(
            [f"{segment(language)}/{segment(domain_key(domain))}" for language, domain in index.contexts],
            lambda number: digest(
                *sorted("=".join(pair) for pair in self._headers[number] if pair[0] not in SIZE_FEATURES)
            ),
        )
        self._names = [name.partition("/")[2] for name in names]

    def list_entry(self, entry: str, number: int, language: str) -> None:
        self._sizes[number, language] += 1
        self._graph.pieces.append(f"<{self._iri(number, language)}> lime:entry <{entry}> .\n\n")

    def write(self) -> None:
        """After the entries, whose languages say which there are."""
        graph = self._graph
        for (number, language), size in self._sizes.items():
            said = f'{AND}a lime:Lexicon{AND}lime:language "{tag_of(language)}"'
            said += f"{AND}dct:extent {literal(counted(size, 'entry').replace(',', ''), 'en')}"
            authors = self._authors(number)
            for name, value in self._headers[number]:
                if authors and name in ("author", *ABOUT_AUTHORS):
                    continue
                if name == "domain":
                    said += graph.scope(Scope(value))
                elif name in HEADER_TERMS:
                    said += f"{AND}{HEADER_TERMS[name]} {literal(value)}"
                elif name not in LANGUAGE_FEATURES or tag_of(language) != language:
                    said += graph.trait(name, value)
            graph.add(self._iri(number, language), said + authors + self._licence(number))

    def report_languages(self, log: Log) -> None:
        tags: Counter[str] = Counter()
        for (_, language), size in self._sizes.items():
            tags[tag_of(language)] += size
        causes = {"und": "no language that has a code", "mul": "several languages"}
        for tag, cause in causes.items():
            if tags[tag]:
                entries = counted(tags[tag], "entry has", "entries have")
                log.note(f"{entries} {cause}, and got the tag '{tag}'; state a languageID")

    def _named(self, number: int, language: str) -> str:
        own = self._graph.index.contexts[number].language
        inner = "" if language == own else f"/{segment(language)}"
        return f"{self._graph.root}lexicon/{segment(own or 'und')}/{self._names[number]}{inner}".removesuffix("/~")

    def _header(self, number: int) -> list[Pair]:
        """A Lexicon's own value wins over that of the resource."""
        outline = self._graph.index.outline
        pairs: list[Pair] = []
        for header in (outline.lexica[number], outline.global_information, outline.resource):
            nearer = {name for name, _ in pairs}
            pairs += [
                (name, normal(text)) for name, text, _ in header.features() if text.strip() and name not in nearer
            ]
        return [pair for pair in pairs if pair[0] != VERSION_FEATURE]

    def _ledger(self, number: int) -> Ledger:
        """The facts of one Lexicon, as a record reads them."""
        outline = copy(self._graph.index.outline)
        outline.lexica = [outline.lexica[number]]
        return Ledger(Facts([(self._graph.index.name, outline)], {}))

    def _licence(self, number: int) -> str:
        """A link is read as all of the terms, so there is none where one address does not have them all."""
        ledger = self._ledger(number)
        address = address_of(terms_of(ledger))
        return f"{AND}dct:license <{address}>" if address and is_iri(address) and not ledger.problems else ""

    @cached_property
    def _affiliations(self) -> dict[str, set[str]]:
        """The affiliations of each author's name, in all the headers. Namesakes are told apart by them."""
        affiliations: dict[str, set[str]] = {}
        for ledger in map(self._ledger, range(len(self._graph.index.outline.lexica))):
            for author in authors_in(ledger, ledger.facts.scopes[0]):
                if author.affiliation and not author.orcid_id:
                    affiliations.setdefault(author.name, set()).add(author.affiliation.value)
        return affiliations

    def _authors(self, number: int) -> str:
        """A node for each, as RDF has no order to pair their features by. Empty where the pairs are in doubt."""
        graph, ledger, said = self._graph, self._ledger(number), ""
        scope = ledger.facts.scopes[0]
        authors = authors_in(ledger, scope)
        for author in [] if ledger.problems else authors:
            iri = f"{graph.root}author/{segment(author.orcid_id or author.name)}"
            namesakes = [other for other in authors if other.name == author.name and not other.orcid_id]
            has_namesake = len(namesakes) > 1 or len(self._affiliations.get(author.name, ())) > 1
            if has_namesake and author.affiliation and not author.orcid_id:
                iri += f"~{segment(author.affiliation.value)}"
            kind = ("person" if author.is_person else "organisation") if scope["authorType"] else ""
            own = [author.orcid_url, author.affiliation and author.affiliation.value, kind]
            traits = [graph.trait(name, value) for name, value in zip(ABOUT_AUTHORS, own, strict=True) if value]
            graph.add(iri, f"{AND}a dct:Agent{AND}rdfs:label {literal(author.name)}{''.join(traits)}")
            said += f"{AND}dct:creator <{iri}>"
        return said
