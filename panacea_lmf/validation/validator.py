"""Runs every check over a stream of events."""

from collections.abc import Iterable, Iterator

from panacea_lmf.lmf.doctype import read_doctype
from panacea_lmf.lmf.grammar import Grammar, lmf_grammar
from panacea_lmf.lmf.node import DOCTYPE, ITEM, OPEN, Event, Node, Root, Step
from panacea_lmf.meaning.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.meaning.features import lemma_of
from panacea_lmf.meaning.identity import headword_of
from panacea_lmf.meaning.kinds import is_multiword, kinds_of
from panacea_lmf.meaning.outline import Outline
from panacea_lmf.meaning.scope import Context, language_of
from panacea_lmf.validation.classes import ClassChecks
from panacea_lmf.validation.entries import EntryChecks
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.identifiers import IdentifierChecks
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.multiword import MultiwordChecks
from panacea_lmf.validation.structure import StructureChecks
from panacea_lmf.validation.subcat import SubCatChecks
from panacea_lmf.validation.values import check_values


class Validator:
    def __init__(self, findings: Findings, grammar: Grammar | None = None, classes: ClassChoice = NO_CHOICE) -> None:
        self.findings = findings
        self.outline = Outline()
        self._grammar = grammar or lmf_grammar()
        self._structure = StructureChecks(findings, self._grammar)
        self._identifiers = IdentifierChecks(findings, self._grammar)
        self._root: Node | None = None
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
        if step == ITEM:
            self._item(node)
        elif step == OPEN:
            self._root = self._root or node
            self._structure.open(node)
            self._identifiers.item(node, "")
            self._context = None
            self._entries.start_lexicon()
            self._subcat.start_lexicon()
        else:
            self._structure.close()

    def check_blank_sections(self) -> None:
        """A fault of the file that was read, and of none that is written from its nodes."""
        for tag, line in self._root.blank_sections if isinstance(self._root, Root) else ():
            if tag in self._grammar and not self._grammar[tag].allows_text:
                message = f"{tag} cannot hold a CDATA section, even a blank one"
                self.findings.add("unexpected-text", line, message, fixable=True)

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        """Run the checks that need the whole document, and give its kinds. `outline` is for a header made apart."""
        self._identifiers.finish()
        self._subcat.finish(self._identifiers.is_referenced)
        self._multiword.finish()
        self._classes.finish()
        check_metadata(self.findings, outline or self.outline, encoding)
        return kinds_of(self.outline.counts, self._multiword.multiwords, self._classes.census.classes())

    def _item(self, node: Node) -> None:
        lemma = ""
        if node.tag == "LexicalEntry":
            lemma = lemma_of(node)
            self._entry(node, lemma)
        elif node.tag == "SubcategorizationFrame":
            self._subcat.frame(node)
        elif node.tag == "SubcategorizationFrameSet":
            self._subcat.inheritance(node)
        elif node.tag == DOCTYPE:
            doctype = read_doctype(node.text)
            self._grammar = doctype.extend(self._grammar)
            self._structure = StructureChecks(self.findings, self._grammar, doctype, node.line)
            self._identifiers = IdentifierChecks(self.findings, self._grammar, trims=doctype.names_a_dtd)
        self._structure.item(node, lemma)
        self._identifiers.item(node, lemma)
        check_values(self.findings, node, lemma)

    def _entry(self, entry: Node, lemma: str) -> None:
        behaviours, components, senses = [], [], []
        for node in entry.walk():
            tag = node.tag
            if tag == "SyntacticBehaviour":
                behaviours.append(node)
            elif tag == "Component":
                components.append(node)
            elif tag == "Sense":
                senses.append(node)
        context = self._context = self._context or self.outline.context_of(self.outline.lexica[-1])
        language = language_of(entry, context.language)
        word = headword_of(entry, language)
        self._entries.entry(entry, lemma, word, language)
        if behaviours:
            self._subcat.behaviours(entry, behaviours, lemma, context.domain)
        if components or is_multiword(entry):
            self._multiword.multiword(entry, components, lemma)
        self._multiword.entry(entry, lemma)
        has_other_level = bool(behaviours or components) or "entryType" in entry.names
        self._classes.entry(entry, senses, lemma, word.word_class == "noun" and not has_other_level)
