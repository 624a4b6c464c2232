"""The check on frequencies that SubCat and Multiword lexica share."""

from functools import lru_cache

from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings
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
