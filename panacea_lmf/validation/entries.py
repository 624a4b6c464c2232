"""Content checks that hold for any lexicon."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.misspellings import typos_in
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings, Places
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import quoted


@dataclass(slots=True)
class _Group:
    """Entries of one kind, with and without a part of speech."""

    untagged: Places
    untagged_count: int = 0
    tagged_count: int = 0

    def add_tagged(self, entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
        self.tagged_count += 1

    def add_untagged(self, entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
        if lemma and " " not in lemma:  # a proverb has no part of speech
            self.untagged_count += 1
            self.untagged.add(entry.line, lemma)


class EntryChecks:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._lemmas: dict[tuple[str, ...], dict[str, int]] = {}
        self._groups: dict[tuple[bool, bool], _Group] = {}

    def end_lexicon(self) -> None:
        for group in self._groups.values():
            if 0 < group.untagged_count <= group.tagged_count:
                message = "this entry has no partOfSpeech, as others have"
                group.untagged.report(self._findings, "no-part-of-speech", message)
        self._lemmas, self._groups = {}, {}

    def checks_for(self, elements: Sequence[Element]) -> Iterator[EntryCheck]:
        nodes = [element.node for element in elements if element.node.tag != "Component"]
        names = {meant_name(name) for node in nodes for name in node.names}
        names.update(right for node in nodes for right in typos_in(node.tag, node.names).values())
        if EXTERNAL in names:
            return
        # Multiwords, and the words that are there only to be their components, often have no part of speech.
        kind = "MWEPattern" in names or any(node.tag == "ListOfComponents" for node in nodes), "entryType" in names
        group = self._groups.setdefault(kind, _Group(Places(self._findings.limit)))
        yield group.add_untagged if names.isdisjoint(("partOfSpeech", "pos")) else group.add_tagged

    def check_headword(self, entry: Node, lemma: str, word: Headword, language: str) -> None:
        spellings, kind, gender, number = word
        if not spellings:
            name = f"the entry {quoted(entry.attrs['id'])}" if "id" in entry.attrs else "this entry"
            self._findings.add("no-written-form", entry.line, f"{name} has no written form")
            return
        seen = self._lemmas.get(group := (language, kind, gender, number))
        if seen is None:
            seen = self._lemmas[group] = {}
        key = spellings[0] if len(spellings) == 1 else "\0".join(spellings)
        if key in seen:
            message = f"{quoted(lemma)}{f' ({kind})' if kind else ''} is already an entry at line {seen[key]}"
            self._findings.add("duplicate-entry", entry.line, message, lemma)
        else:
            seen[key] = entry.line
