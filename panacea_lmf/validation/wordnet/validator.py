"""Runs every check over the events of a WN-LMF file."""

from collections.abc import Sequence
from functools import cache, partial

from panacea_lmf.files.source import Source
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lmf.dialects.features import running_text
from panacea_lmf.lmf.dialects.translation import Translation
from panacea_lmf.lmf.grammar import Grammar
from panacea_lmf.lmf.node import ITEM, OPEN, TEXT, Event, Node, Step
from panacea_lmf.lmf.wordnet.versions import Version, wordnet_grammar
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.form import FormChecks
from panacea_lmf.validation.values import check_text
from panacea_lmf.validation.wordnet.references import Base, ReferenceChecks, find_base
from panacea_lmf.validation.wordnet.synsets import SynsetChecks
from panacea_lmf.wording import quoted


class _WordnetForm(FormChecks):
    """The markup, the ids and the references. These checks can run apart from the others."""

    def __init__(self, findings: Findings, grammar: Grammar, references: ReferenceChecks) -> None:
        super().__init__(findings, grammar, is_wordnet=True)
        self._references = references

    def observe(self, step: Step, node: Node) -> None:
        super().observe(step, node)
        self._references.observe(step, node)

    def finish(self) -> None:
        super().finish()
        self._references.finish()


class WordnetValidator:
    """It is used like `Validator`."""

    def __init__(
        self, findings: Findings, version: Version, grammar: Grammar | None = None, bases: Sequence[Source] = ()
    ) -> None:
        self.findings = findings
        self._base_named = cache(partial(find_base, sources=bases))
        references = ReferenceChecks(findings, version, self._base_of)
        self.form: FormChecks | None = _WordnetForm(findings, grammar or wordnet_grammar(version), references)
        self.entry_languages: dict[str, None] = {}
        self._version = version
        self._synsets = SynsetChecks(findings, version.number)
        self._containers: list[Event] = []

    @property
    def outline(self) -> Outline:
        """The metadata, as revision 16 has it."""
        outline = Outline()
        for step, node in Translation(True, wordnet=self._version)(self._containers):
            outline.observe(step, node)
        return outline

    def observe(self, step: Step, node: Node) -> None:
        if self.form:
            self.form.observe(step, node)
        tag = node.tag
        if step != ITEM:
            self._containers.append((step, node))
            if step == OPEN:
                self._synsets.start_lexicon()
                self._check_confidence(node, "")
        elif tag in ("LexicalEntry", "ExternalLexicalEntry"):
            self._entry(node)
        elif tag in ("Synset", "ExternalSynset"):
            self._synset(node)
        elif tag in ("Requires", "Extends") and (base := self._base_of(node)):
            self._synsets.base_relations += base.relations

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        if self.form:
            self.form.finish()
        self._synsets.finish()
        return ["wordnet"]

    def _base_of(self, requirement: Node) -> Base | None:
        return self._base_named(requirement.attrs.get("ref") or requirement.id)

    def _check_confidence(self, node: Node, lemma: str) -> None:
        if "confidenceScore" in node.attrs:
            self._synsets.confidence(node.attrs["confidenceScore"], node.line, lemma)

    def _entry(self, entry: Node) -> None:
        lemma = part_of_speech = ""
        if (form := entry.find("Lemma")) and "writtenForm" in form.attrs:
            lemma, part_of_speech = form.attrs["writtenForm"], form.attrs.get("partOfSpeech", "")
            self._check_lemma(lemma, form.line)
        self._check_confidence(entry, lemma)
        entry_id, has_senses = entry.id, False
        for child in entry.children:
            if child.tag in ("Sense", "ExternalSense"):
                has_senses, sense_id = True, child.id
                self._check_confidence(child, lemma)
                if "synset" in child.attrs:
                    synset = child.attrs["synset"].strip()
                    self._synsets.sense(sense_id, synset, child.line, entry_id, lemma, part_of_speech)
                if child.children:
                    self._content(child, sense_id, lemma)
            elif child is not form and child.is_element:
                check_text(self.findings, "writtenForm", child.attrs.get("writtenForm", ""), child.line, lemma)
        if not has_senses and entry.tag == "LexicalEntry":
            self.findings.add("no-senses", entry.line, f"the entry {quoted(entry_id)} has no sense", lemma)

    def _check_lemma(self, lemma: str, line: int) -> None:
        if not lemma.strip():
            self.findings.add("blank-lemma", line, "writtenForm is blank")
        elif lemma != lemma.strip():
            self.findings.add("padded-value", line, f"the lemma {quoted(lemma)} has stray space", lemma, fixable=True)
        check_text(self.findings, "writtenForm", lemma, line, lemma)

    def _synset(self, synset: Node) -> None:
        own_id, attrs = synset.id, synset.attrs
        self._check_confidence(synset, "")
        ili_definition = self._content(synset, own_id, "")
        if synset.tag == "Synset":
            part_of_speech, members = attrs.get("partOfSpeech", ""), attrs.get("members")
            self._synsets.synset(own_id, synset.line, part_of_speech, members, attrs.get("ili", ""), ili_definition)

    def _content(self, owner: Node, own_id: str, lemma: str) -> str | None:
        """Check the relations and the texts of a sense or a synset. Return its ILIDefinition."""
        relations, ili_definition = [], None
        for child in owner.children:
            tag, attrs = child.tag, child.attrs
            if "confidenceScore" in attrs:
                self._synsets.confidence(attrs["confidenceScore"], child.line, lemma)
            if tag in ("SynsetRelation", "SenseRelation"):
                if "target" in attrs:
                    relations.append((attrs.get("relType", "").strip(), attrs["target"].strip(), child.line, attrs))
                continue
            parts = child.children
            text = parts[0].text if len(parts) == 1 and parts[0].tag == TEXT else running_text(child)
            check_text(self.findings, tag, text, child.line, lemma)
            if tag == "Definition":
                self._synsets.definition(text, child.line)
            elif tag == "Example":
                self._synsets.example(text, child.line, lemma)
            elif tag == "ILIDefinition":
                ili_definition = text
        if relations:
            self._synsets.relations_of(own_id, relations, lemma)
        return ili_definition
