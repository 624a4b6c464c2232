"""Gives the senses and synsets of a revision 16 file to the checks of wordnets."""

from collections.abc import Iterator, Sequence

from panacea_lmf.formats.tables.texts import texts_in
from panacea_lmf.lexicon.features import part_of_speech_of
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lmf.attached import family_of
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.links import listed_ids
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.wordnet.relations import NEWEST, RELATION_OF, type_of
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.validation.wordnet.synsets import SynsetChecks


class WordnetChecks:
    def __init__(self, findings: Findings) -> None:
        self._checks = SynsetChecks(findings, NEWEST)

    def start_lexicon(self) -> None:
        self._checks.start_lexicon()

    def checks_for(self, elements: Sequence[Element]) -> Iterator[EntryCheck]:
        if any(element.node.tag == "Sense" and "synset" in element.node.attrs for element in elements):
            yield self._entry

    def _entry(self, entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
        part_of_speech = part_of_speech_of(entry) or ""
        for sense in entry.walk():
            if sense.tag == "Sense" and (synset := sense.attrs.get("synset", "").strip()):
                self._checks.sense(sense.id, synset, sense.line, entry.id, lemma, part_of_speech)
                self._relations_and_confidence(sense, lemma)

    def synset(self, synset: Node) -> None:
        checks = self._checks
        if EXTERNAL not in synset.names and synset.id:
            members = " ".join(listed_ids(synset)) if "members" in synset.names else None
            ili, part_of_speech = synset.get("ili") or "", synset.get("partOfSpeech") or ""
            checks.synset(synset.id, synset.line, part_of_speech, members, ili, synset.get("ILIDefinition"))
        for definition in synset.find_all("Definition"):
            for text in texts_in(definition, "definition") or ([] if definition.names or definition.children else [""]):
                checks.definition(text, definition.line)
        for name, value, line in synset.features():
            if family_of(name) == "example":
                checks.example(value, line)
        self._relations_and_confidence(synset, "")

    def _relations_and_confidence(self, node: Node, lemma: str) -> None:
        relations = [
            (type_of(relation), target, relation.line, {**relation.attrs, **dict(relation.pairs())})
            for relation in node.find_all(RELATION_OF[node.tag])
            for target in relation.attrs.get("targets", "").split()
        ]
        if node.id:
            self._checks.relations_of(node.id, relations, lemma)
        for inner in node.walk():
            if (confidence := inner.get("confidenceScore")) is not None:
                self._checks.confidence(confidence, inner.line_of("confidenceScore"), lemma)

    def finish(self) -> None:
        self._checks.finish()
