"""Content checks that hold for any lexicon."""

import unicodedata

from panacea_lmf.lmf.node import Node, feature_of
from panacea_lmf.meaning.identity import Headword
from panacea_lmf.meaning.scope import named_domains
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

    def values(self, item: Node, lemma: str) -> None:
        # One look at all the strings clears nearly every item.
        strings = item.strings()
        joined = "|".join(strings)
        padded = " " in joined and (" |" in joined or "| " in joined or joined != joined.strip())
        if not padded and all(strings) and joined.isprintable() and unicodedata.is_normalized("NFC", joined):
            return
        own = feature_of(item)
        # Beside a domain or a source, an empty domain says that there is none.
        has_scopes = any("source" in node.names or any(named_domains(node)) for node in item.walk())
        for name, value, line in [own] if own else [f for node in item.walk() for f in node.features()]:
            if not name.strip():
                self._findings.add(
                    "empty-value", line, f"the feature with the value {quoted(value)} has no name", lemma
                )
            elif name == "domain" and not value and has_scopes:
                continue
            elif not value.strip():
                self._findings.add("empty-value", line, f"{name} has no value", lemma)
            elif name != name.strip() or value != value.strip():
                self._findings.add("padded-value", line, f"{quoted(name)}={quoted(value)} has stray space", lemma)
            if not unicodedata.is_normalized("NFC", f"{name} {value}"):
                self._findings.add("not-nfc", line, f"{name}={quoted(value)} is not in NFC", lemma)
