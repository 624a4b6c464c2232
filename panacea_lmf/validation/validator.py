"""Runs every check over a stream of events."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.identity import headword_of
from panacea_lmf.lexicon.kinds import is_multiword, kinds_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.grammar import Grammar, lmf_grammar
from panacea_lmf.lmf.node import ITEM, OPEN, Event, Node, Step
from panacea_lmf.lmf.speed.alike import OnceForAlike, picker_of
from panacea_lmf.validation.classes import ClassChecks
from panacea_lmf.validation.entries import EntryChecks
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.form import FormChecks
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.multiword import MultiwordChecks
from panacea_lmf.validation.subcat import SubCatChecks

_Picker: TypeAlias = Callable[[list[Node]], Sequence[Node]]


class Validator:
    def __init__(self, findings: Findings, grammar: Grammar | None = None, classes: ClassChoice = NO_CHOICE) -> None:
        self.findings = findings
        self.outline = Outline()
        self.form: FormChecks | None = FormChecks(findings, grammar or lmf_grammar())
        """None where these checks are run elsewhere."""
        self._parts = OnceForAlike(_parts_of)
        self._entries = EntryChecks(findings)
        self._subcat = SubCatChecks(findings)
        self._multiword = MultiwordChecks(findings)
        self._classes = ClassChecks(findings, classes)
        self._context: Context | None = None

    def watch(self, events: Iterable[Event]) -> Iterator[Event]:
        """Pass events on, checking each."""
        for event in events:
            self.observe(*event)
            yield event

    def observe(self, step: Step, node: Node) -> None:
        self.outline.observe(step, node)
        lemma, tag, form = "", node.tag, self.form
        if step == ITEM:
            if tag == "LexicalEntry":
                lemma = lemma_of(node)
                self._entry(node, lemma)
            elif tag == "SubcategorizationFrame":
                self._subcat.frame(node)
            elif tag == "SubcategorizationFrameSet":
                self._subcat.inheritance(node)
        elif step == OPEN:
            self._context = None
            self._entries.start_lexicon()
            self._subcat.start_lexicon()
        if form:
            form.observe(step, node, lemma)

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        """Run the checks that need the whole document, and give its kinds. `outline` is for a header made apart."""
        if self.form:
            self.form.finish()
        self._subcat.finish()
        self._multiword.finish()
        self._classes.finish()
        check_metadata(self.findings, outline or self.outline, encoding)
        return kinds_of(self.outline.counts, self._multiword.multiwords, self._classes.census.classes())

    def _entry(self, entry: Node, lemma: str) -> None:
        behaviours, components, senses = self._parts(entry)
        nodes = entry.walk()
        context = self._context = self._context or self.outline.context_of(self.outline.lexica[-1])
        language = language_of(entry, context.language)
        word = headword_of(entry, language)
        self._entries.entry(entry, lemma, word, language)
        if behaviours:
            self._subcat.behaviours(entry, behaviours(nodes), lemma, context.domain)
        if components or is_multiword(entry):
            self._multiword.multiword(entry, components(nodes) if components else (), lemma)
        self._multiword.entry(entry, lemma)
        is_plain_noun = word.word_class == "noun" and not (behaviours or components or "entryType" in entry.names)
        if senses or is_plain_noun:
            self._classes.entry(entry, senses(nodes) if senses else (), lemma, is_plain_noun)


def _parts_of(entry: Node) -> tuple[_Picker | None, ...]:
    """What picks the behaviours, the components and the senses out of a walk through the entry, if it has any."""
    places: dict[str, list[int]] = {"SyntacticBehaviour": [], "Component": [], "Sense": []}
    for place, node in enumerate(entry.walk()):
        if node.tag in places:
            places[node.tag].append(place)
    return tuple([picker_of(found) if found else None for found in places.values()])
