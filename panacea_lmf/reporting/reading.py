"""Collects the headers, entries, frames and measures of a lexicon for the page, during the scan."""

from collections import Counter
from collections.abc import Collection
from functools import cached_property, lru_cache

from panacea_lmf.lexicon.features import lemma_of, normal, part_of_speech_of, value_of
from panacea_lmf.lexicon.frame_index import named_frames
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lexicon.scope import domain_key, domains_in, feature_groups_of, inner_domain, only_domain, own_domains
from panacea_lmf.lmf.node import Node, Step
from panacea_lmf.lookup.index import WordIndex
from panacea_lmf.reporting.measures import Held, Measure, Measures, Tally
from panacea_lmf.reporting.text import clipped

# More than these could not fit in a page, or would make it slow, so they are not held.
_MOST_HEADWORDS = 300_000
_MOST_DETAILED = 25_000
# A header may come after its entries, so the domain of a Lexicon is this and its number until the end.
_INHERITED = "\0"


def headword(entry: Node) -> tuple[str, str]:
    return clipped(lemma_of(entry)), _clipped_tag(part_of_speech_of(entry) or "")


@lru_cache(maxsize=256)
def _clipped_tag(tag: str) -> str:
    return clipped(tag, 40)


class Reading:
    def __init__(self, outline: Outline, yes_above: float, no_below: float) -> None:
        """Another observer keeps the outline."""
        self.outline = outline
        self.yes_above, self.no_below = yes_above, no_below
        self.headwords: list[tuple[str, str]] = []
        self.entries: list[Held] = []
        self.figures = Measures(yes_above, no_below)
        self.entry_domains: Counter[frozenset[str]] = Counter()
        self.frame_uses: Counter[tuple[str, str, str]] = Counter()
        """By the frames and the sets that a behaviour names, and its domain."""
        self.patterns: Counter[tuple[str, str]] = Counter()
        self.words = WordIndex()
        self._count = 0
        self._spellings: dict[str, str] = {}

    def observe(self, step: Step, node: Node) -> None:
        self.words.observe(step, node)
        if node.tag == "LexicalEntry":
            self._entry(node)

    def _entry(self, entry: Node) -> None:
        held = Held(self._count, len(self.outline.lexica) - 1, entry)
        self._count += 1
        if held.place < _MOST_HEADWORDS:
            self.headwords.append(headword(entry))
        if held.place < _MOST_DETAILED:
            self.entries.append(held)
        inherited = f"{_INHERITED}{held.lexicon}"
        self._element(entry, inherited)
        self.figures.end_entry(held)
        domains = frozenset(domains_in(entry, inherited) or own_domains(entry, inherited))
        self.entry_domains[domains] += 1
        if pattern := value_of(entry, "MWEPattern"):
            for domain in domains:
                self.patterns[pattern, domain] += 1

    def _element(self, node: Node, inherited: str) -> None:
        if node.names:
            self.figures.add(node, inherited)
        if node.tag == "SyntacticBehaviour":
            frames, sets = named_frames(node)
            if (domain := only_domain(node, inherited)) is not None:
                self.frame_uses[frames, sets, domain] += 1
            else:
                self.frame_uses.update(
                    (frames, sets, scope.domain) for scope, _ in feature_groups_of(node, inherited).scoped
                )
        if node.children:
            inner = inner_domain(node, inherited)
            for child in node.children:
                self._element(child, inner)

    @cached_property
    def inherited(self) -> list[str]:
        """The domain of each Lexicon."""
        return [self.outline.context_of(lexicon).domain for lexicon in self.outline.lexica]

    def domain(self, written: str) -> str:
        """Return the one spelling of a domain that the page uses. Call this after the scan."""
        domain = self.inherited[int(written[1:])] if written.startswith(_INHERITED) else written
        return self._spellings.setdefault(domain_key(domain), normal(domain))

    def tallies(self, classes: Collection[str]) -> dict[Measure, list[tuple[str, Tally]]]:
        """Return each measure, with its domains."""
        found: dict[Measure, list[tuple[str, Tally]]] = {}
        for (tag, name, domain), tally in self.figures.tallies.items():
            found.setdefault(Measure(tag, name), []).append((self.domain(domain), tally))
        return {
            measure: own
            for measure, own in found.items()
            if (measure.tag == "Sense" and measure.name in classes) or any(tally.is_measure for _, tally in own)
        }

    def decisions(self, name: str) -> Counter[str]:
        """How many scores of a class the thresholds would make yes, no and unknown."""
        own = [tally for key, tally in self.figures.tallies.items() if key[:2] == ("Sense", meant_name(name))]
        return sum((tally.decisions for tally in own), Counter())
