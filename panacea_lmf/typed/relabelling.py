"""Applies the language and the domain of a writer's metadata to records that were read from a lexicon."""

from collections.abc import Iterator
from functools import cache

from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Context, domain_key, domains_in, language_of, own_domains, stated_domains
from panacea_lmf.lmf.node import Columns, Node
from panacea_lmf.typed.features import Metadata
from panacea_lmf.wording import listed, quoted


class Relabeller:
    def __init__(self, metadata: Metadata, wanted: Context) -> None:
        """`wanted` has the language and the domain that the metadata names."""
        self._wanted, self._metadata_origin = wanted, metadata._origin
        self._old_language, self._old_domain = metadata._replaced
        # Metadata that is still as a reader gave it relabels nothing.
        self._has_new_language = self._old_language is not None and len(wanted.language.split()) == 1
        self._has_new_domain = self._old_domain is not None and bool(wanted.domain)
        self._only_domain_of = cache(_only_domain_of)
        self._only_language_of = cache(_only_language_of)
        self._kept: dict[str, dict[str, None]] = {"language": {}, "domain": {}}
        self._replaced: dict[str, dict[str, None]] = {"language": {}, "domain": {}}

    def language(self, lexicon: Lexicon, language: str) -> str:
        """Return the language to write for one that was read."""
        is_replaced = self._has_new_language and language == self._only_language_of(lexicon)
        return self._wanted.language if is_replaced else language

    def context(self, lexicon: Lexicon, context: Context) -> Context:
        """Return the language and the domain of the Lexicon that an item is written to."""
        wanted, language, domain = self._wanted, self.language(lexicon, context.language), context.domain
        if language in (self._old_language, ""):
            language = wanted.language
        replaced_domains = (self._old_domain, self._replaced_domain(lexicon), wanted.domain)
        if domain_key(domain) in [domain_key(old) for old in replaced_domains if old is not None]:
            domain = wanted.domain
        return Context(language, domain)

    def item(self, lexicon: Lexicon, item: Node) -> Node:
        """Return the item with the new domain wherever it states the only domain of its lexicon."""
        old = self._replaced_domain(lexicon)

        def relabelled(node: Node) -> Columns:
            values = list(node.values)
            for index, (name, value) in enumerate(node.pairs()):
                if name == "domain" and domain_key(value) == domain_key(old or ""):
                    values[index] = self._wanted.domain
            return node.names, tuple(values)

        return item.rewritten(relabelled) if old and stated_domains(item) else item

    def observe(self, lexicon: Lexicon, entry: Node, context: Context) -> None:
        """Note what an entry is written with, for `warnings`."""
        wanted, is_foreign = self._wanted, lexicon is not self._metadata_origin
        if self._has_new_language or is_foreign:
            language = language_of(entry, context.language)
            if wanted.language and not set(language.split()) <= set(wanted.language.split()):
                self._kept["language"][language] = None
        if wanted.domain and (self._has_new_domain or is_foreign):
            for domain in _domains_of(entry, context):
                if domain and domain_key(domain) != domain_key(wanted.domain):
                    self._kept["domain"][domain] = None
        if self._has_new_language and (old_language := self._only_language_of(lexicon)):
            self._replaced["language"][old_language] = None
        if old_domain := self._replaced_domain(lexicon):
            self._replaced["domain"][domain_key(old_domain)] = None

    def warnings(self) -> Iterator[str]:
        for name, wanted in self._wanted._asdict().items():
            if kept := self._kept[name]:
                yield (
                    f"the metadata has the {name} {quoted(wanted)}, but some records keep {listed(map(quoted, kept))}. "
                    f"To change that, set the {name} of those records."
                )
            if len(replaced := self._replaced[name]) > 1:
                yield f"records in {listed(map(quoted, replaced))} were all given the {name} {quoted(wanted)}."

    def _replaced_domain(self, lexicon: Lexicon) -> str | None:
        return self._only_domain_of(lexicon) if self._has_new_domain else None


def _domains_of(entry: Node, context: Context) -> list[str]:
    return [*domains_in(entry, context.domain), *own_domains(entry, context.domain)]


def _only_language_of(lexicon: Lexicon) -> str | None:
    languages = lexicon.languages
    return languages[0] if len(languages) == 1 else None


def _only_domain_of(lexicon: Lexicon) -> str | None:
    """Return the domain of everything in a lexicon, or None if there are several. This reads the lexicon again."""
    domains: dict[str, str] = {}
    for _, _, context, entry in lexicon.entries():
        for domain in _domains_of(entry, context):
            domains.setdefault(domain_key(domain), domain)
        if len(domains) > 1:
            return None
    return next(iter(domains.values()), None)
