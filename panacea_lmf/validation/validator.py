"""Runs every check over a stream of events."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.identity import headword_of, usual_headword, usual_places
from panacea_lmf.lexicon.kinds import kinds_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.grammar import Grammar, lmf_grammar
from panacea_lmf.lmf.node import ITEM, OPEN, Event, Node, Step
from panacea_lmf.lmf.speed.alike import OncePerStructure
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE
from panacea_lmf.validation.classes import ClassChecks
from panacea_lmf.validation.entries import EntryChecks
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.form import FormChecks
from panacea_lmf.validation.frequencies import conflict_checks
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.multiword import MultiwordChecks
from panacea_lmf.validation.names import NameChecks
from panacea_lmf.validation.plans import EntryCheck, elements_of
from panacea_lmf.validation.subcat import SubCatChecks
from panacea_lmf.validation.wordnet.revision_16 import WordnetChecks


class _Plan(NamedTuple):
    """How to check the entries of one structure, in one Lexicon."""

    headword_places: tuple[int, ...]
    language: str
    """That of the Lexicon."""
    states_language: bool
    checks: list[EntryCheck]


class Validator:
    def __init__(self, findings: Findings, grammar: Grammar | None = None, classes: ClassChoice = NO_CHOICE) -> None:
        self.findings = findings
        self.outline = Outline()
        self.form: FormChecks | None = FormChecks(findings, grammar or lmf_grammar())
        """None where these checks are run elsewhere."""
        self.entry_languages: dict[str, None] = {}
        self._plan_for = OncePerStructure(self._new_plan)
        self._entries = EntryChecks(findings)
        self._names = NameChecks(findings)
        self._subcat = SubCatChecks(findings)
        self._multiword = MultiwordChecks(findings)
        self._classes = ClassChecks(findings, classes)
        self._wordnet = WordnetChecks(findings)
        self._context: Context | None = None
        self._open_tags: list[str] = []
        self._has_nested_container = False

    def watch(self, events: Iterable[Event]) -> Iterator[Event]:
        """Pass events on, checking each."""
        observe = self.observe
        for event in events:
            observe(*event)
            yield event

    def observe(self, step: Step, node: Node) -> None:
        self.outline.observe(step, node)
        tag = node.tag
        if tag == "LexicalEntry":
            self._entry(node)
        elif step == ITEM:
            self._item(node)
        elif step == OPEN:
            self._has_nested_container |= tag in self._open_tags
            self._open_tags.append(tag)
            self._context = None
            self._plan_for = OncePerStructure(self._new_plan)
            self._entries.end_lexicon()
            self._subcat.start_lexicon()
            self._wordnet.start_lexicon()
        else:
            self._open_tags.pop()
        if self.form:
            self.form.observe(step, node)

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        """Run the checks that need the whole document, and give its kinds. `outline` is for a header made apart."""
        if self.form:
            self.form.finish()
        self._entries.end_lexicon()
        self._subcat.finish()
        self._multiword.finish()
        self._classes.finish(misspelt=self._names.finish())
        self._wordnet.finish()
        if not self.outline.resource.features(VERSION_FEATURE):  # PANACEA's tables do not apply to a wordnet
            check_metadata(self.findings, outline or self.outline, encoding)
        if self._has_nested_container:  # `fix` refuses such a file
            self.findings.call_none_fixable()
        counts = self.outline.counts
        kinds = kinds_of(counts, self._multiword.multiwords, self._classes.census.classes())
        return [*kinds, "wordnet"] if counts["Synset"] else kinds

    def _item(self, item: Node) -> None:
        if item.tag == "SubcategorizationFrame":
            self._subcat.frame(item)
            self._names.frame(item)
        elif item.tag == "SubcategorizationFrameSet":
            self._subcat.inheritance(item)
        elif item.tag == "Synset":
            self._wordnet.synset(item)

    def _entry(self, entry: Node) -> None:
        places, language, states_language, checks = self._plan_for(entry)
        values = entry.all_values()
        if states_language:
            language = language_of(entry, language)
            self.entry_languages[language] = None
        if places and (word := usual_headword(entry, values, places, language)):
            lemma = values[places[0]]
        else:
            lemma, word = lemma_of(entry), headword_of(entry, language)
        self._entries.check_headword(entry, lemma, word, language)
        for check in checks:
            check(entry, values, lemma, word)

    def _new_plan(self, entry: Node) -> _Plan:
        context = self._context = self._context or self.outline.context_of(self.outline.lexica[-1])
        elements = list(elements_of(entry))
        checks = [
            *self._entries.checks_for(elements),
            *self._names.checks_for(elements),
            *self._subcat.checks_for(elements, context.domain),
            *self._multiword.checks_for(elements),
            *self._classes.checks_for(elements),
            *self._wordnet.checks_for(elements),
            *conflict_checks(self.findings, elements, self._classes.census, context.domain),
        ]
        states_language = "xml:lang" in entry.attrs or any(name in entry.names for name in LANGUAGE_FEATURES)
        return _Plan(usual_places(entry), context.language, states_language, checks)
