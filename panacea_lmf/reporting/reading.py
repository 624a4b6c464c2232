"""The pass over a lexicon that gathers its headers, its entries and its class scores for the page."""

from collections import Counter

from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.meaning.class_values import SCORE, label_for, senses_of, value_kind
from panacea_lmf.meaning.features import lemma_of, part_of_speech_of
from panacea_lmf.meaning.kinds import frame_label
from panacea_lmf.meaning.outline import Outline
from panacea_lmf.meaning.scope import Context, rehomed
from panacea_lmf.reporting.text import clipped

# More than these could not fit in a page, or would make it slow, so they are not held.
_MOST_HEADWORDS = 300_000
_MOST_DETAILED = 25_000


class Reading:
    def __init__(self, document: Document, classes: list[str], yes_above: float, no_below: float) -> None:
        self.outline = Outline()
        self.headwords: list[tuple[str, str]] = []
        self.entries: list[Node] = []
        self.frame_labels: dict[str, str] = {}
        self.decisions: dict[str, Counter[str]] = {name: Counter() for name in classes}
        """For each class, how many scores the thresholds would make yes, no and unknown."""
        self.yes_above, self.no_below = yes_above, no_below
        self._context: Context | None = None
        for step, node in document:
            self.outline.observe(step, node)
            if node.tag == "LexicalEntry":
                self._entry(node)
            elif node.tag == "Lexicon":
                self._context = None
            elif node.tag == "SubcategorizationFrame":
                self.frame_labels.setdefault(node.attrs.get("id", "").strip(), frame_label(node))

    def _entry(self, entry: Node) -> None:
        if len(self.headwords) < _MOST_HEADWORDS:
            self.headwords.append((clipped(lemma_of(entry)), clipped(part_of_speech_of(entry) or "", 40)))
        if len(self.entries) < _MOST_DETAILED:
            self._context = self._context or self.outline.context_of(self.outline.lexica[-1])
            self.entries.append(rehomed(entry, self._context.domain, ""))
        for sense in senses_of(entry) if self.decisions else ():
            for name, value in zip(sense.names, sense.values, strict=True):
                if name in self.decisions and value_kind(value) == SCORE:
                    self.decisions[name][label_for(float(value), self.yes_above, self.no_below)] += 1
