"""Runs every check over the events of a WN-LMF file."""

from collections.abc import Sequence
from sys import intern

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
from panacea_lmf.validation.wordnet.references import Openness, ReferenceChecks, find_base
from panacea_lmf.validation.wordnet.synsets import SynsetChecks
from panacea_lmf.wording import quoted

_ITEMS_BETWEEN_CLEARINGS = 50_000


class WordnetValidator:
    """It is used like `Validator`."""

    def __init__(
        self, findings: Findings, version: Version, grammar: Grammar | None = None, bases: Sequence[Source] = ()
    ) -> None:
        self.findings = findings
        self.form: FormChecks | None = FormChecks(findings, grammar or wordnet_grammar(version), is_wordnet=True)
        self.entry_languages: dict[str, None] = {}
        self._version, self._base_sources = version, bases
        self._synsets = SynsetChecks(findings, version.number)
        self._references = ReferenceChecks(findings, version)
        self._containers: list[Event] = []
        self._item_count = 0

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
            if step == OPEN and len(self._containers) > 1:
                self._start_lexicon(node)
        elif tag in ("LexicalEntry", "ExternalLexicalEntry"):
            self._entry(node)
        elif tag in ("Synset", "ExternalSynset"):
            self._synset(node)
        elif tag == "SyntacticBehaviour":
            self._behaviour(node, "")
        elif tag in ("Requires", "Extends"):
            self._base(node)
        self._item_count += 1
        if self._item_count % _ITEMS_BETWEEN_CLEARINGS == 0:
            self._references.resolve_early()

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        if self.form:
            self.form.finish()
        self._references.finish()
        self._synsets.finish()
        return ["wordnet"]

    def _start_lexicon(self, lexicon: Node) -> None:
        self._synsets.start_lexicon()
        self._references.openness = Openness(self._own_id(lexicon, ""), has_base=False, has_all_bases=True)

    def _base(self, node: Node) -> None:
        name, version, references = node.attrs.get("ref") or node.id, node.attrs.get("version"), self._references
        self._own_id(node, "")
        base = find_base(name, self._base_sources)
        references.openness = references.openness._replace(
            has_base=True, has_all_bases=references.openness.has_all_bases and base is not None
        )
        if base:
            references.bases.append(base)
            self._synsets.base_relations += base.relations
            if version and base.version != version:
                message = f"this names version {quoted(version)} of {name}, but {base.path} is {quoted(base.version)}"
                self.findings.add("other-base-version", node.line, message)

    def _own_id(self, node: Node, lemma: str) -> str:
        """Register the id of an element, and check what any element may have."""
        attrs, tag = node.attrs, node.tag
        if "confidenceScore" in attrs:
            self._synsets.confidence(attrs["confidenceScore"], node.line, lemma)
        if "id" not in attrs:
            return ""
        own_id = intern(attrs["id"].strip())
        if tag.startswith("External"):
            self._references.external(node)
            tag = tag.removeprefix("External")
        self._references.tags.setdefault(own_id, tag)
        return own_id

    def _refer_to_all(self, node: Node, attribute: str, lemma: str) -> None:
        if (value := node.attrs.get(attribute)) is not None:
            for target in value.split() or [""]:
                self._references.refer(attribute, target, node.line, lemma)

    def _entry(self, entry: Node) -> None:
        children, form = entry.children, entry.find("Lemma")
        lemma, part_of_speech = (
            (form.attrs.get("writtenForm", ""), form.attrs.get("partOfSpeech", "")) if form else ("", "")
        )
        if form and "writtenForm" in form.attrs:
            self._check_lemma(lemma, form.line)
        entry_id, has_senses = self._own_id(entry, lemma), False
        for child in children:
            if child.tag in ("Sense", "ExternalSense"):
                has_senses = True
                self._sense(child, entry_id, lemma, part_of_speech)
            elif child.tag == "SyntacticBehaviour":
                self._behaviour(child, lemma)
            elif child is not form and child.is_element:
                self._own_id(child, lemma)
                check_text(self.findings, "writtenForm", child.attrs.get("writtenForm", ""), child.line, lemma)
        if not has_senses and entry.tag == "LexicalEntry":
            self.findings.add("no-senses", entry.line, f"the entry {quoted(entry_id)} has no sense", lemma)

    def _check_lemma(self, lemma: str, line: int) -> None:
        if not lemma.strip():
            self.findings.add("blank-lemma", line, "writtenForm is blank")
        elif lemma != lemma.strip():
            self.findings.add("padded-value", line, f"the lemma {quoted(lemma)} has stray space", lemma, fixable=True)
        check_text(self.findings, "writtenForm", lemma, line, lemma)

    def _behaviour(self, behaviour: Node, lemma: str) -> None:
        self._own_id(behaviour, lemma)
        self._refer_to_all(behaviour, "senses", lemma)

    def _sense(self, sense: Node, entry_id: str, lemma: str, part_of_speech: str) -> None:
        own_id, attrs = self._own_id(sense, lemma), sense.attrs
        if "synset" in attrs:
            synset = attrs["synset"].strip()
            self._references.refer("synset", synset, sense.line, lemma)
            self._synsets.sense(own_id, synset, sense.line, entry_id, lemma, part_of_speech)
        if "subcat" in attrs:
            self._refer_to_all(sense, "subcat", lemma)
        if sense.children:
            self._content(sense, own_id, lemma)

    def _synset(self, synset: Node) -> None:
        own_id, attrs = self._own_id(synset, ""), synset.attrs
        self._refer_to_all(synset, "members", "")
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
                    target = attrs["target"].strip()
                    self._references.refer(tag, target, child.line, lemma)
                    relations.append((attrs.get("relType", "").strip(), target, child.line, attrs))
                continue
            parts = child.children
            text = parts[0].text if len(parts) == 1 and parts[0].tag == TEXT else running_text(child)
            check_text(self.findings, tag, text, child.line, lemma)
            if tag == "Definition":
                self._synsets.definition(text, child.line)
                if "sourceSense" in attrs:
                    self._references.refer("sourceSense", attrs["sourceSense"].strip(), child.line, lemma)
            elif tag == "Example":
                self._synsets.example(text, child.line, lemma)
            elif tag == "ILIDefinition":
                ili_definition = text
        if relations:
            self._synsets.relations_of(own_id, relations, lemma)
        return ili_definition
