"""What the entries of some lexica hold."""

from collections import Counter
from dataclasses import dataclass, field

from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.lexicon.features import right_names
from panacea_lmf.lexicon.lexicon import Survey
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document


class ContentSurvey(Survey):
    def __init__(self, document: Document, classes: ClassChoice = NO_CHOICE) -> None:
        self.feature_names: set[tuple[str, ...]] = set()
        super().__init__(document, classes)

    def observe_entry(self, entry: Node) -> None:
        super().observe_entry(entry)
        self.feature_names.update([node.names for node in entry.walk()])


@dataclass
class Contents:
    counts: Counter[str] = field(default_factory=Counter)
    """By element. A multiword counts as a ListOfComponents, whether or not it has one."""
    signs: set[str] = field(default_factory=set)
    """The names of the elements, and of the features of entries."""
    classes: list[str] = field(default_factory=list)
    languages: list[str] = field(default_factory=list)

    def add(self, survey: ContentSurvey) -> None:
        counts = survey.outline.counts
        counts["ListOfComponents"] = survey.multiwords
        self.counts += counts
        self.signs |= {*+counts, *(name for names in survey.feature_names for name in right_names(names))}
        self.classes += survey.classes
        self.languages += survey.languages
