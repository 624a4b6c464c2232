"""Counts what a lexicon holds."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from panacea_lmf.display import short_repr, shown_as_table
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.class_values import LABEL, LABELS, SCORE, class_choice, value_kind
from panacea_lmf.lexicon.features import normal, part_of_speech_of, value_of
from panacea_lmf.lexicon.frame_index import named_frames
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import domain_key, domains_in, own_domains
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import ITEM, Node, Step
from panacea_lmf.log import Log

_COUNTED = {
    "entries": "LexicalEntry",
    "forms": "WordForm",
    "senses": "Sense",
    "synsets": "Synset",
    "behaviours": "SyntacticBehaviour",
    "frames": "SubcategorizationFrame",
    "components": "Component",
}
_BINS = 20
_INHERITED = "\0"


@short_repr
@dataclass(frozen=True)
class ClassStats:
    """The values of one class in a lexicon.

    Attributes:
        labels: How often it is `yes`, `no` and `unknown`.
        scores, mean: The number of scores, and their mean.
        histogram: The number of scores in each tenth from -1 to 1. A bin includes its lower bound, and the last one
            also includes 1.
        faulty: The number of values that are neither a label nor a score.
    """

    labels: dict[str, int]
    scores: int
    mean: float | None
    histogram: list[int]
    faulty: int


@shown_as_table()
@dataclass(frozen=True)
class Stats:
    """What a lexicon holds. In each dict of counts, the most common item is first.

    Attributes:
        path, kinds, languages: The name of the file, the kinds of lexicon in it, and its languages.
        counts: The number of entries, senses, frames and so on.
        parts_of_speech, patterns: The number of entries with each.
        domains: The number of senses, verb-frame pairs and feature groups in each domain.
        frames: The number of verb-frame pairs for each frame, by its label.
        classes: A `ClassStats` for each class.
        notices: The notes and warnings.
    """

    path: str
    kinds: list[str]
    languages: list[str]
    counts: dict[str, int]
    parts_of_speech: dict[str, int]
    domains: dict[str, int]
    frames: dict[str, int]
    patterns: dict[str, int]
    classes: dict[str, ClassStats]
    notices: list[str] = field(default_factory=list)


def stats(
    source: Source,
    *,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    tables: TableOptions | None = None,
) -> Stats:
    """Count what a lexicon holds. The lexicon need not be valid.

    Args:
        source, mapping, classes, not_classes, tables: As for `validate`.

    Example:
        >>> stats("samples/subcat-it.xml").languages
        ['it']
    """
    log = Log()
    with open_lexicon(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon:
        collector = StatsCollector(lexicon)
        lexicon.scan(collector.observe)
    return replace(collector.stats(), notices=log.finish())


class StatsCollector:
    """A collector for the first scan of a lexicon."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._frame_uses: Counter[tuple[str, str]] = Counter()
        self.parts_of_speech: Counter[str] = Counter()
        self._domains: Counter[tuple[int, str]] = Counter()
        self.patterns: Counter[str] = Counter()
        self._labels: Counter[tuple[str, str]] = Counter()
        self._bins: Counter[tuple[str, int]] = Counter()
        self._sums: dict[str, float] = {}
        self.external: Counter[str] = Counter()

    def observe(self, step: Step, node: Node) -> None:
        if node.tag == "LexicalEntry":
            self._observe_entry(node)
        elif step == ITEM:
            self.external[node.tag] += EXTERNAL in node.names

    def stats(self) -> Stats:
        lexicon = self._lexicon
        elements = lexicon.outline.counts
        # An element that only refers to another file is not counted.
        counts = {name: elements[tag] - self.external[tag] for name, tag in _COUNTED.items()}
        frames: Counter[str] = Counter()
        for references, count in self._frame_uses.items():
            for frame in lexicon.frames.look_up(*references).found:
                frames[frame_label(frame)] += count
        return Stats(
            lexicon.name,
            lexicon.kinds,
            lexicon.languages,
            {"lexica": len(lexicon.outline.lexica), **counts, "multiwords": lexicon.multiwords},
            _ranked(self.parts_of_speech),
            _ranked(self.domains_by_spelling()),
            _ranked(frames),
            _ranked(self.patterns),
            {name: self.class_stats(name) for name in lexicon.classes},
        )

    def _observe_entry(self, entry: Node) -> None:
        self.parts_of_speech[part_of_speech_of(entry) or ""] += 1
        self.patterns[value_of(entry, "MWEPattern") or ""] += 1
        # The header may come after the entries, so what they inherit is looked up at the end.
        for domain in domains_in(entry, _INHERITED) or own_domains(entry, _INHERITED):
            self._domains[len(self._lexicon.outline.lexica) - 1, domain] += 1
        for node in entry.walk():
            if EXTERNAL in node.names:
                self.external[node.tag] += 1
            if node.tag == "SyntacticBehaviour":
                self._frame_uses[named_frames(node)] += 1
            elif node.tag == "Sense":
                for place, _ in self._lexicon.census.candidates(node.names):
                    self._count_class(node.names[place], node.values[place])

    def domains_by_spelling(self) -> Counter[str]:
        """Under the first spelling of each."""
        spellings: dict[str, str] = {}
        counts: Counter[str] = Counter()
        for (lexicon, own), count in self._domains.items():
            domain = self._lexicon.contexts[lexicon].domain if own == _INHERITED else own
            counts[spellings.setdefault(domain_key(domain), domain)] += count
        return counts

    def _count_class(self, name: str, value: str) -> None:
        kind = value_kind(value)
        if kind == SCORE:
            score = float(value)
            self._sums[name] = self._sums.get(name, 0.0) + score
            self._bins[name, min(_BINS - 1, int(round((score + 1) * _BINS / 2, 9)))] += 1
        elif kind == LABEL:
            self._labels[name, value.strip()] += 1

    def class_stats(self, name: str) -> ClassStats:
        tally = self._lexicon.census.tallies[name]
        return ClassStats(
            {label: self._labels[name, label] for label in LABELS},
            tally[SCORE],
            self._sums[name] / tally[SCORE] if tally[SCORE] else None,
            [self._bins[name, index] for index in range(_BINS)],
            sum(tally) - tally[SCORE] - tally[LABEL],
        )


def _ranked(counts: Counter[str]) -> dict[str, int]:
    joined: Counter[str] = Counter()
    for name, count in counts.items():
        joined[normal(name)] += count
    return {name: count for name, count in sorted(joined.items(), key=lambda pair: (-pair[1], pair[0])) if name}
