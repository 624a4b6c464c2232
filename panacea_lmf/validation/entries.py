"""Content checks that hold for any lexicon."""

from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings
from panacea_lmf.wording import quoted


class EntryChecks:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._lemmas: dict[tuple[str, ...], dict[str, int]] = {}

    def start_lexicon(self) -> None:
        self._lemmas = {}

    def entry(self, entry: Node, lemma: str, word: Headword, language: str) -> None:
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
