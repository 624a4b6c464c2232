"""The checks on frequencies and scores that the three formats share."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from panacea_lmf.lexicon.class_values import NEAR_LABEL, ClassCensus, value_kind
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.roles import MEASURE, value_key
from panacea_lmf.lexicon.scope import domain_key, feature_groups_of, inner_domain
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import quoted


@lru_cache(maxsize=4096)
def _places(names: tuple[str, ...]) -> tuple[int, ...]:
    return tuple(place for place, name in enumerate(names) if name in FREQUENCIES)


def check_frequencies(findings: Findings, node: Node, lemma: str) -> float:
    """Report the frequencies of a node that are wrong, and give the sum of its `freq` values that are right."""
    freq = 0.0
    for place in _places(node.names):
        name, value = node.names[place], node.values[place]
        number = number_of(value)
        if number is None or (number < 0 and name != "logLikelihood"):
            fault = "not a number" if number is None else "negative"
            findings.add("bad-frequency", node.line_at(place), f"{name} is {quoted(value)}, which is {fault}", lemma)
        elif name == "freq":
            freq += number
    return freq


def conflict_checks(
    findings: Findings, elements: Sequence[Element], census: ClassCensus, inherited: str
) -> Iterator[EntryCheck]:
    """Give a check if some element has a frequency or a class twice. It may have one for each domain and source."""
    suspects = []
    for node, number, _ in elements:
        figures = [node.names[place] for place in _places(node.names)]
        if node.tag == "Sense":
            figures += [node.names[place] for place, _ in census.candidates(node.names)]
        if repeated := {name for name, count in Counter(figures).items() if count > 1}:
            suspects.append((number, repeated))

    def check(entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
        nodes = entry.walk()
        for number, names in suspects:
            domain = inner_domain(entry, inherited) if number else inherited
            _report_conflicts(findings, nodes[number], names, domain, lemma)

    if suspects:
        yield check


def _report_conflicts(findings: Findings, node: Node, names: Collection[str], inherited: str, lemma: str) -> None:
    first_values: dict[tuple[str, str, str], str] = {}
    for scope, places in feature_groups_of(node, inherited).scoped:
        for place in places:
            name, value = node.names[place], node.values[place]
            if name not in names or (name not in FREQUENCIES and value_kind(value) > NEAR_LABEL):
                continue
            keys = [(name, domain_key(scope.domain), source) for source in scope.sources or ("",)]
            for first in [first_values.setdefault(key, value) for key in keys]:
                if value_key(name, MEASURE, first) != value_key(name, MEASURE, value):
                    message = f"{name} is both {quoted(first)} and {quoted(value)}{in_domain(scope.domain)}"
                    findings.add("conflicting-values", node.line_at(place), message, lemma)
                    break


def in_domain(domain: str) -> str:
    return f" in the domain {quoted(domain)}" if domain else ""
