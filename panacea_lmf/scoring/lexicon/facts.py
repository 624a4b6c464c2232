"""What a lexicon claims, in terms that can be compared with the claims of another."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.class_values import senses_of
from panacea_lmf.lexicon.features import exact_number_of, normal, number_of
from panacea_lmf.lexicon.kinds import is_multiword, is_subcat_entry
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.match import Matching
from panacea_lmf.merging.read import Input, Item, frames_of
from panacea_lmf.wording import quoted

FREQUENCIES = ("freq", "absoluteFrequency", "frequency", "relativeFrequency", "logLikelihood")
# A label is on its side of every threshold, and `unknown` on neither.
_LABEL_SCORES = {"yes": math.inf, "no": -math.inf, "unknown": 0.0}


class Word(NamedTuple):
    """A type: homographs are one word."""

    lemma: str
    word_class: str
    language: str
    components: tuple[tuple[str, str], ...]


class Votes(NamedTuple):
    """The highest and the lowest score of a word for a class. At any threshold yes beats no, and both unknown."""

    high: float
    low: float

    def at(self, threshold: float) -> float:
        return self.low if self.high <= threshold and self.low < -threshold else self.high


@dataclass
class Facts:
    """Where several domains, senses or homographs give a frequency, the highest counts. Without one it is infinite."""

    frames: dict[Word, dict[str, float]] = field(default_factory=dict)
    multiwords: dict[Word, float] = field(default_factory=dict)
    classes: dict[str, dict[Word, Votes]] = field(default_factory=dict)
    measures: dict[str, str] = field(default_factory=dict)
    """The feature that was taken as the frequency of `frames` and of `multiwords`."""
    homographs: list[Word] = field(default_factory=list)


def words_of(matching: Matching) -> dict[Item, Word]:
    """Entries that match are one word, under the name that gold gives it."""
    words: dict[Item, Word] = {}
    for group in sorted(matching.entries, key=lambda group: bool(group[0].components)):
        first = group[0]
        parts = [
            words.get(part := first.input.holders.get(target, first)) or part.headword for target in first.components
        ]
        components = tuple([(part.lemma, part.word_class) for part in parts])
        word = Word(first.headword.lemma, "" if components else first.headword.word_class, first.language, components)
        for item in group:
            words[item] = word
    return words


def facts_of(matching: Matching, one: Input, words: Mapping[Item, Word], measures: Sequence[str]) -> Facts:
    """The first of `measures` that a level has is its frequency."""
    facts = Facts()
    references = matching.references
    pairs: list[tuple[Word, str, Node]] = []
    multiwords: list[tuple[Word, Node]] = []
    seen: set[Word] = set()
    listed = {words[item] for item in words if item.components}
    for item in one.entries:
        entry, word = item.node(), words[item]
        if word in seen:
            facts.homographs.append(word)
        seen.add(word)
        if is_subcat_entry(entry):
            facts.frames.setdefault(word, {})
            for behaviour in entry.find_all("SyntacticBehaviour"):
                pairs += [(word, references.label(one, frame), behaviour) for frame in frames_of(one, behaviour)]
        if word in listed or is_multiword(entry):
            multiwords.append((word, Node(entry.tag, {}, entry.names, entry.values, (), entry.line, entry.offsets)))
        for sense in senses_of(entry):
            for place, name in enumerate(sense.names):
                if name in references.classes:
                    votes, score = facts.classes.setdefault(name, {}), _class_score(one, sense, place)
                    high, low = votes.get(word, (score, score))
                    votes[word] = Votes(max(high, score), min(low, score))
    # One measure for all, since a count cannot be ranked against a likelihood.
    for level, nodes in (("frames", [pair[2] for pair in pairs]), ("multiwords", [pair[1] for pair in multiwords])):
        names = {name for names in {node.names for node in nodes} for name in names}
        if chosen := next((name for name in measures if name in names), None):
            facts.measures[level] = chosen
    for word, frame, behaviour in pairs:
        frequency = frequency_of(one, behaviour, facts.measures.get("frames"))
        facts.frames[word][frame] = max(frequency, facts.frames[word].get(frame, -math.inf))
    for word, entry in multiwords:
        frequency = frequency_of(one, entry, facts.measures.get("multiwords"))
        facts.multiwords[word] = max(frequency, facts.multiwords.get(word, -math.inf))
    return facts


def frequency_of(one: Input, node: Node, measure: str | None) -> float:
    figures = []
    for place, name in enumerate(node.names):
        if name == measure:
            figure = exact_number_of(node.values[place])
            if figure is None:
                raise _bad_value(one, node, place, "a number")
            figures.append(figure)
    return max(figures, default=math.inf)


def _class_score(one: Input, sense: Node, place: int) -> float:
    value = sense.values[place]
    score = number_of(value)
    if score is not None and -1 <= score <= 1:
        return score
    if (label := normal(value).casefold()) in _LABEL_SCORES:
        return _LABEL_SCORES[label]
    raise _bad_value(one, sense, place, "a score from -1 to 1, yes, no or unknown")


def _bad_value(one: Input, node: Node, place: int, wanted: str) -> DataError:
    cause = f"{node.names[place]} is {quoted(node.values[place])}, not {wanted}"
    remedy = "Correct it; `panacea-lmf validate` lists every such value."
    return DataError(cause, path=one.path, line=node.line_at(place), remedy=remedy)
