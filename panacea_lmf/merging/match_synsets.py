"""Says which synsets are the same: only those for which there is evidence."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from operator import attrgetter

from panacea_lmf.lexicon.evidence import definitions_of, external_keys_of
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.pairing import grouped, joined, leaves_doubt, paired
from panacea_lmf.merging.read import Item
from panacea_lmf.merging.references import References

_INPUT = attrgetter("input")


def matched_synsets(references: References, synsets: Group, doubt: Callable[[Group, str], None]) -> list[Group]:
    words = _words_in(references, synsets)
    texts = {item: set(definitions_of(item.node())) for item in synsets}

    def language(item: Item) -> Hashable:
        return frozenset(own for own, _ in words[item]) or frozenset([item.language])

    # A text that several synsets of one file and language have identifies none of them.
    uses = Counter((item.input, language(item), text) for item in synsets for text in texts[item])
    worn = {(own, text) for (_, own, text), count in uses.items() if count > 1}
    wordless = {text for item in synsets if not words[item] for text in texts[item]}

    @cache
    def description(item: Item) -> str:
        return references.description(item.input, item.node(), references.label)

    def content(item: Item) -> str:
        return references.content(item.input, item.node(), references.label, item.part.context.domain)

    def referrers(item: Item) -> Hashable:
        return references.referrers(item.input, item)

    def definitions(item: Item) -> Iterable[Hashable]:
        """Return each definition together with each word. A synset without words needs only the definition."""
        real = {text for text in texts[item] if (language(item), text) not in worn}
        return [(text, word) for text in real for word in words[item]] + [(t, language(item)) for t in real & wordless]

    groups = []
    for twins in grouped(synsets, lambda item: (description(item), words[item] or referrers(item))):
        groups += paired(twins, _INPUT, referrers, content, language)
    groups, with_one_key = joined(groups, _INPUT, lambda i: [(key, language(i)) for key in external_keys_of(i.node())])
    groups, _ = joined(groups, _INPUT, definitions)
    group_of = {item: group for group in groups for item in group} if with_one_key else {}
    reported: set[Item] = set()
    for apart in with_one_key:
        if leaves_doubt([group_of[group[0]] for group in apart], _INPUT):  # a definition may have decided it
            candidates = [item for group in apart for item in group]
            doubt(candidates, "several synsets of one file have the same ILI or other key")
            reported.update(candidates)

    def look(item: Item) -> Iterable[Hashable]:
        own = [child for child in item.node().children if child.tag == "Definition"]
        looks = [*texts[item], *(references.description(item.input, child, references.label) for child in own)]
        return [(text, language(item)) for text in looks]

    for apart in joined(groups, _INPUT, look, lambda _: False)[1]:
        if leaves_doubt(apart, _INPUT) and not all(map(reported.issuperset, apart)):
            cause = "their definition is no evidence without a word in common, or is a placeholder"
            doubt([item for group in apart for item in group], cause)
    return groups


def _words_in(references: References, synsets: Sequence[Item]) -> dict[Item, frozenset[tuple[str, str]]]:
    """The language and the sketch of each entry that has a sense in the synset."""
    found: dict[Item, set[tuple[str, str]]] = {item: set() for item in synsets}
    for one in dict.fromkeys(map(_INPUT, synsets)):
        for entry in one.entries:
            for node in entry.node().walk():
                if (synset := one.holders.get(node.attrs.get("synset", "").strip())) in found:
                    found[synset].add((entry.language, references.sketch(entry)))
    return {item: frozenset(words) for item, words in found.items()}
