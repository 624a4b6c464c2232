"""Keeps the sizes and the lists of domains in the headers true after a change."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from panacea_lmf.lexicon.completion import stated_sizes
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.languages import language_key
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline, counts_entries, linguality_of
from panacea_lmf.lexicon.references import shared_tags
from panacea_lmf.lexicon.scope import domain_key, stated_domains
from panacea_lmf.lmf.node import Node


class Recount(NamedTuple):
    """One value in a header that was corrected. `old` or `new` is empty for a domain that was added or removed."""

    header: Header
    feature: str
    old: str
    new: str
    line: int


class Recounter:
    """Corrects only what the change has made untrue. A size that was already wrong is left to `fix`."""

    def __init__(self, before: Outline, after: Outline, all_sizes: bool, removed_lexica: Collection[int]) -> None:
        """`after` has the edited headers, and true counts of entries. It is changed by `finish`."""
        self._before, self._after, self._all_sizes = before, after, all_sizes
        self._remaining = [header for number, header in enumerate(after.lexica) if number not in removed_lexica]
        self.counts_elements = any(
            not counts_entries(unit) for header in after.headers for _, unit, _ in stated_sizes(after, header)
        )
        # A header with one domain gives it to all the content. Only a longer list describes the content.
        self._domain_lists = {
            number: after.holder(lexicon, "domain")
            for number, lexicon in enumerate(after.lexica)
            if len(set(map(domain_key, after.values(lexicon, "domain")))) > 1
        }
        self._old_domains: dict[int, dict[str, str]] = defaultdict(dict)
        self._new_domains: dict[int, dict[str, str]] = defaultdict(dict)
        self.needs_content = self.counts_elements or bool(self._domain_lists)
        """Whether `count` and `observe_domains` must see every item."""
        if self.counts_elements:
            for lexicon in after.lexica:
                lexicon.forget_counts()

    def count(self, lexicon: int, item: Node) -> None:
        """Count an item as it will be written."""
        if self.counts_elements and _is_in_lexicon(item):
            self._after.lexica[lexicon].count(item)

    def observe_domains(self, lexicon: int, old: Node | None, new: Node | None) -> None:
        """Look at one item as it was and as it will be."""
        if self._domain_lists:
            for node, domains in ((old, self._old_domains), (new, self._new_domains)):
                for domain in stated_domains(node) if node and _is_in_lexicon(node) else ():
                    domains[lexicon].setdefault(domain_key(domain), domain)

    def finish(self) -> tuple[list[Recount], dict[int, str]]:
        """Correct the headers. Return the corrections, and the domain of each Lexicon whose list is now only one."""
        recounts = self._recount_languages() if len(self._remaining) < len(self._after.lexica) else []
        for old_header, header in zip(self._before.headers, self._after.headers, strict=True):
            if isinstance(header, LexiconOutline) and not any(header is other for other in self._remaining):
                continue
            recounts += self._recount_sizes(old_header, header)
            recounts += self._recount_domains(header)
        inherited = {number: self._after.context_of(self._after.lexica[number]).domain for number in self._domain_lists}
        return recounts, {number: domain for number, domain in inherited.items() if domain}

    def _recount_languages(self) -> list[Recount]:
        """Remove from GlobalInformation the languages that only the removed Lexicon elements had."""
        shared = self._after.global_information
        left = {language_key(tag) for header in self._remaining for tag in self._after.languages(header)}
        lost = set(map(language_key, self._before.languages_under(self._before.global_information))) - left
        recounts = []
        for name in ("languageID", "languageName", "lingualityType") if lost and left else ():
            stated = shared.features(name)
            if name == "lingualityType":
                values = [linguality_of(len(left)) for _ in stated]
            else:
                values = ["" if language_key(feature.value) in lost else feature.value for feature in stated]
            pairs = zip(stated, values, strict=True)
            recounts += [Recount(shared, name, old.value, new, old.line) for old, new in pairs if old.value != new]
            shared.put(name, filter(None, values))
        return recounts

    def _recount_sizes(self, old_header: Header, header: Header) -> list[Recount]:
        sizes = header.features("size")
        values = [size.value for size in sizes]
        recounts = []
        for index, unit, count in stated_sizes(self._after, header):
            has_changed = count != self._before.real_size(old_header, unit)
            if (has_changed or self._all_sizes) and number_of(values[index]) != count:
                recounts.append(Recount(header, "size", values[index], str(count), sizes[index].line))
                values[index] = str(count)
        header.put("size", values)
        return recounts

    def _recount_domains(self, header: Header) -> list[Recount]:
        lexica = [number for number, holder in self._domain_lists.items() if holder is header]
        old = {key for number in lexica for key in self._old_domains[number]}
        new = {key: domain for number in lexica for key, domain in self._new_domains[number].items()}
        listed_now = header.features("domain")
        used = set(new)
        if header is self._after.global_information:  # it also describes each Lexicon that has domains of its own
            used.update(*self._new_domains.values())
            used.update(domain_key(own.value) for lexicon in self._remaining for own in lexicon.stated("domain"))
        unused = [feature for feature in listed_now if domain_key(feature.value) in old - used]
        known = old | {domain_key(feature.value) for feature in listed_now}
        unlisted = [domain for key, domain in new.items() if key not in known]
        header.put("domain", [*(feature.value for feature in listed_now if feature not in unused), *unlisted])
        recounts = [Recount(header, "domain", feature.value, "", feature.line) for feature in unused]
        return recounts + [Recount(header, "domain", "", domain, header.line) for domain in unlisted]


def _is_in_lexicon(item: Node) -> bool:
    return item.tag == "LexicalEntry" or item.tag in shared_tags()
