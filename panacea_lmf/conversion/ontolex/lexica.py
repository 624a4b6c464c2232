"""The `lime:Lexicon` nodes: one for each Lexicon and language, with its metadata."""

from collections import Counter
from functools import lru_cache

from panacea_lmf.conversion.ontolex.graph import Graph
from panacea_lmf.conversion.ontolex.naming import digest, told_apart
from panacea_lmf.conversion.ontolex.terms import HEADER_TERMS
from panacea_lmf.conversion.ontolex.turtle import AND, is_iri, literal, segment, tag_of
from panacea_lmf.description.licences import licence_url
from panacea_lmf.meaning.features import normal
from panacea_lmf.meaning.scope import Pair, Scope, domain_key
from panacea_lmf.meaning.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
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
            for name, value in self._headers[number]:
                if name == "domain":
                    said += graph.scope(Scope(value))
                elif name in HEADER_TERMS:
                    said += f"{AND}{HEADER_TERMS[name]} {literal(value)}"
                elif name not in LANGUAGE_FEATURES or tag_of(language) != language:
                    said += graph.trait(name, value)
            said += "".join(f"{AND}dct:license <{url}>" for url in _licence_urls(self._headers[number]))
            graph.add(self._iri(number, language), said)

    def notices(self) -> list[str]:
        tags: Counter[str] = Counter()
        for (_, language), size in self._sizes.items():
            tags[tag_of(language)] += size
        causes = {"und": "no language that has a code", "mul": "several languages"}
        return [
            f"{counted(tags[tag], 'entry has', 'entries have')} {cause}, and got the tag '{tag}'; state a languageID"
            for tag, cause in causes.items()
            if tags[tag]
        ]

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
        return pairs


def _licence_urls(header: list[Pair]) -> list[str]:
    """Those of the licences that are known, and those that are given. Any other licence has only its text."""
    urls = [licence_url(value) or value for name, value in header if name == "license"]
    urls += [value for name, value in header if name == "licenseurl"]
    return [url for url in dict.fromkeys(urls) if url.startswith(("http://", "https://")) and is_iri(url)]
