"""Checks of senses, synsets and relations. They take plain values, so they serve WN-LMF and revision 16 alike."""

import re
from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise
from sys import intern
from typing import NamedTuple

from panacea_lmf.lexicon.features import number_of, word_class
from panacea_lmf.lmf.wordnet.relations import (
    SENSE_RELATION,
    SYNSET_RELATION,
    relation_types,
    reverse_types,
    types_from_sense_to_synset,
)
from panacea_lmf.validation.cycles import cycles
from panacea_lmf.validation.findings import Findings
from panacea_lmf.wording import listed, quoted

_ILI = re.compile(r"|in|i[0-9]+")
_UPWARDS, _DOWNWARDS = ("hypernym", "instance_hypernym"), ("hyponym", "instance_hyponym")
_SHORTEST_ILI_DEFINITION, _FEWEST_WORDS = 20, 5


class SenseRecord(NamedTuple):
    id: str
    synset: str
    line: int
    entry: str
    lemma: str
    part_of_speech: str
    lexicon: int


class SynsetRecord(NamedTuple):
    line: int
    part_of_speech: str
    members: str | None
    lexicon: int


class SynsetChecks:
    def __init__(self, findings: Findings, version: str) -> None:
        self._findings, self._version = findings, version
        self.lexicon = 0
        self.synsets: dict[str, SynsetRecord] = {}
        """Those of this file, without the external ones."""
        # A tuple for each relation would take much memory, so its source, type and target are in one flat list.
        self._relation_parts: list[str] = []
        self._relation_lines = array("q")
        self.base_relations: list[tuple[str, str, str]] = []
        self._senses_of: dict[str, list[SenseRecord]] = {}
        self._ilis: dict[str, int] = {}
        self._definitions: dict[int, int] = {}

    def start_lexicon(self) -> None:
        self.lexicon += 1
        self._ilis, self._definitions = {}, {}

    def sense(self, own_id: str, synset: str, line: int, entry: str, lemma: str, part_of_speech: str) -> None:
        own_id, synset = intern(own_id), intern(synset)
        others = self._senses_of.setdefault(synset, [])
        for other in others:
            if (other.lemma == lemma != "" or other.entry == entry != "") and other.lexicon == self.lexicon:
                message = f"{quoted(lemma)} is already in the synset {quoted(synset)}, at line {other.line}"
                self._findings.add("repeated-sense", line, message, lemma)
                break
        others.append(tuple.__new__(SenseRecord, (own_id, synset, line, entry, lemma, part_of_speech, self.lexicon)))

    def synset(
        self, own_id: str, line: int, part_of_speech: str, members: str | None, ili: str, ili_definition: str | None
    ) -> None:
        self.synsets.setdefault(intern(own_id), SynsetRecord(line, part_of_speech, members, self.lexicon))
        add = self._findings.add
        if not _ILI.fullmatch(ili):
            add("bad-ili", line, f"the ILI of {quoted(own_id)} is {quoted(ili)}")
        if ili not in ("", "in"):
            if ili in self._ilis:
                add("repeated-ili", line, f"the synset at line {self._ilis[ili]} has the ILI {quoted(ili)} too")
            self._ilis.setdefault(ili, line)
        if ili_definition is None:
            if ili == "in":
                add("ili-definition", line, f"{quoted(own_id)} is a new concept, but has no ILIDefinition")
        elif ili not in ("", "in"):
            add("ili-definition", line, f"{quoted(own_id)} has an ILIDefinition, but its ILI {quoted(ili)} exists")
        elif len(ili_definition.strip()) < _SHORTEST_ILI_DEFINITION and len(ili_definition.split()) < _FEWEST_WORDS:
            add("ili-definition", line, f"the ILIDefinition {quoted(ili_definition.strip())} is too short")

    def definition(self, text: str, line: int) -> None:
        if words := text.split():
            digest = hash(" ".join(words))  # the texts themselves would take much memory
            if digest in self._definitions:
                message = f"{quoted(text.strip())} is also the definition at line {self._definitions[digest]}"
                self._findings.add("repeated-definition", line, message)
            self._definitions.setdefault(digest, line)
        else:
            self._findings.add("blank-text", line, "this definition is blank")

    def example(self, text: str, line: int, lemma: str = "") -> None:
        if not text.strip():
            self._findings.add("blank-text", line, "this example is blank", lemma)

    def confidence(self, value: str, line: int, lemma: str = "") -> None:
        number = number_of(value)
        if number is None or not 0 <= number <= 1:
            self._findings.add("bad-confidence", line, f"confidenceScore is {quoted(value)}", lemma)

    def relations_of(
        self, source: str, relations: Sequence[tuple[str, str, int, Mapping[str, str]]], lemma: str = ""
    ) -> None:
        """Each relation is its type, its target, its line and all that it says."""
        source, seen = intern(source), dict[tuple[str, str, str | None], tuple[int, Mapping[str, str]]]()
        recorded = set()
        for name, target, line, said in relations:
            identity = name, target, said.get("dc:type") or (said.get("type") if "relType" in said else None)
            if identity in seen:
                message = f"the relation {name} to {quoted(target)} is already at line {seen[identity][0]}"
                self._findings.add("repeated-relation", line, message, lemma, fixable=said == seen[identity][1])
            seen.setdefault(identity, (line, said))
            if target == source:
                self._findings.add("self-relation", line, f"{quoted(source)} has the relation {name} to itself", lemma)
            if (name, target) not in recorded:
                recorded.add((name, target))
                self._relation_parts += (source, intern(name), intern(target))
                self._relation_lines.append(line)

    def _relations(self) -> Iterator[tuple[str, str, str, int]]:
        """Give the source, the type, the target and the line of each relation."""
        parts = iter(self._relation_parts)
        return zip(parts, parts, parts, self._relation_lines, strict=True)

    def finish(self) -> None:
        self._ilis, self._definitions = {}, {}
        for own_id, synset in self.synsets.items():
            self._check_senses(own_id, synset, self._senses_of.get(own_id, []))
        sense_ids = {sense.id for senses in self._senses_of.values() for sense in senses}
        self._senses_of.clear()
        self._check_relations(sense_ids)
        self._check_cycles()

    def _check_senses(self, own_id: str, synset: SynsetRecord, senses: Sequence[SenseRecord]) -> None:
        add = self._findings.add
        if not senses:
            add("empty-synset", synset.line, f"no sense is in the synset {quoted(own_id)}")
        for sense in senses:
            if sense.part_of_speech != synset.part_of_speech and _differ(sense.part_of_speech, synset.part_of_speech):
                message = (
                    f"the entry is {sense.part_of_speech}, but its synset {quoted(own_id)} is {synset.part_of_speech}"
                )
                add("part-of-speech-mismatch", sense.line, message, sense.lemma)
        if synset.members is None:
            return
        members = synset.members.split()
        if len(members) == len(senses) == 1 and members[0] in (senses[0].id, senses[0].entry):
            return
        known = {own for sense in senses for own in (sense.id, sense.entry)}
        lacking = [
            sense.id
            for sense in senses
            if sense.lexicon == synset.lexicon and sense.id not in members and sense.entry not in members
        ]
        problems = {
            "lists {}, which is not in this synset": [member for member in members if member not in known],
            "lacks {}": lacking,
            "repeats {}": [member for member in dict.fromkeys(members) if members.count(member) > 1],
        }
        for problem, ids in problems.items():
            if ids:
                add("members-mismatch", synset.line, "members " + problem.format(listed(map(quoted, ids), most=3)))

    def _check_relations(self, senses: set[str]) -> None:
        add, synsets = self._findings.add, self.synsets
        reverses = {tag: reverse_types(tag, self._version) for tag in (SYNSET_RELATION, SENSE_RELATION)}
        of_senses, of_synsets = relation_types(SENSE_RELATION), relation_types(SYNSET_RELATION)
        lacking: dict[tuple[str, str, str], int] = {}
        for source, name, target, line in self._relations():
            if source in synsets and target in synsets:
                tag, fitting, ends = SYNSET_RELATION, of_synsets, "two synsets"
                own, other = synsets[source].part_of_speech, synsets[target].part_of_speech
                if own != other and name in _UPWARDS:
                    own, other = own or "untagged", other or "untagged"
                    message = f"{quoted(source)} is {own}, but its hypernym {quoted(target)} is {other}"
                    add("part-of-speech-mismatch", line, message)
            elif source in senses and target in senses:
                tag, fitting, ends = SENSE_RELATION, of_senses, "two senses"
            elif source in senses and target in synsets:
                tag, fitting, ends = "", types_from_sense_to_synset(), "a sense and a synset"
            else:
                continue
            if name not in fitting and (name in of_senses or name in of_synsets):
                add("relation-type", line, f"{name} is not a relation between {ends}")
            reverse = reverses[tag].get(name) if tag else None
            is_reverse_of_earlier = lacking.pop((source, name, target), None) is not None
            if reverse and source != target and not is_reverse_of_earlier:
                lacking[target, reverse, source] = line
        for (source, name, target), line in lacking.items():
            add("missing-reverse", line, f"{quoted(source)} lacks the relation {name} to {quoted(target)}")

    def _check_cycles(self) -> None:
        hypernyms: dict[str, list[str]] = {}
        for source, name, target in chain((relation[:3] for relation in self._relations()), self.base_relations):
            if name in _UPWARDS or name in _DOWNWARDS:
                lower, higher = (source, target) if name in _UPWARDS else (target, source)
                if higher not in (known := hypernyms.setdefault(lower, [])):
                    known.append(higher)
        paths = list(cycles(hypernyms))
        in_cycles = {synset for path in paths for synset in path}
        lines = {relation[:3]: relation[3] for relation in self._relations() if relation[0] in in_cycles}
        for path in paths:
            if line := next(_lines_along(path, lines), None):  # else the cycle is in the base alone
                self._findings.add("hypernym-cycle", line, f"the hypernyms lead back to the start: {' > '.join(path)}")


def _lines_along(path: Sequence[str], lines: Mapping[tuple[str, str, str], int]) -> Iterator[int]:
    for lower, higher in reversed(list(pairwise(path))):
        stated = [(lower, name, higher) for name in _UPWARDS] + [(higher, name, lower) for name in _DOWNWARDS]
        yield from (lines[relation] for relation in stated if relation in lines)


def _differ(of_entry: str, of_synset: str) -> bool:
    """A satellite, `s`, is an adjective in a wordnet."""
    classes = {
        "adjective" if tag == "s" else "adverb" if tag == "r" else word_class(tag) for tag in (of_entry, of_synset)
    }
    return len(classes) > 1 and "" not in classes
