"""The check on the spelling of the feature names of entries and frames."""

from collections.abc import Iterator, Sequence

from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.misspellings import NameCensus, typos_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings, Places, entry_name
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import quoted


def misspelling_message(name: str, right: str) -> str:
    return f"{quoted(name)} is not a known feature (did you mean {quoted(right)}?)"


class NameChecks:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._census = NameCensus()
        self._typos: dict[tuple[str, str], Places] = {}

    def checks_for(self, elements: Sequence[Element]) -> Iterator[EntryCheck]:
        if any(typos_in(element.node.tag, element.node.names) for element in elements):
            yield lambda entry, values, lemma, word: self._note_typos(entry, lemma)
        counted = 0

        def count_names(entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
            nonlocal counted
            if counted < 2:
                counted += 1
                self._census.add(entry)

        yield count_names

    def frame(self, frame: Node) -> None:
        self._census.add(frame)
        self._note_typos(frame, "")

    def finish(self) -> set[str]:
        """Report the misspelt names, and return them."""
        misspelt = {name for name, _ in self._typos}
        for (name, right), places in self._typos.items():
            places.report(self._findings, "misspelt-feature", misspelling_message(name, right))
        for item, node, name, right in self._census.rare_names():
            message = f"{quoted(name)} is used only here (did you mean {quoted(right)}?)"
            self._findings.add("misspelt-feature", node.line_of(name), message, entry_name(item))
            misspelt.add(name)
        return misspelt

    def _note_typos(self, item: Node, lemma: str) -> None:
        for node in item.walk():
            for place, right in typos_in(node.tag, node.names).items():
                places = self._typos.setdefault((node.names[place], right), Places(self._findings.limit))
                places.add(node.line_at(place), lemma)
