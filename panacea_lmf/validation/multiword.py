"""Content checks for Multiword lexica."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from panacea_lmf.lexicon.features import normal, value_of, whole_number_of, word_class
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.kinds import PLAIN_RANKS, components_of, entry_type_of, is_multiword
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.speed.alike import picker_of
from panacea_lmf.validation.cycles import cycles
from panacea_lmf.validation.findings import Findings, Places
from panacea_lmf.validation.frequencies import check_frequencies
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import counted, quoted, suggestion


@lru_cache(maxsize=1024)
def _places(names: tuple[str, ...]) -> tuple[int, int, int, bool]:
    """Return the indexes of a component's rank, part of speech and lemma, or -1, and whether it has a frequency."""
    numbered = Node("Component", names=names, values=tuple(map(str, range(len(names)))))
    rank, tag, lemma = numbered.get("rank"), value_of(numbered, "partOfSpeech"), numbered.get("lemma")
    return int(rank or -1), int(tag or -1), int(lemma or -1), any(name in FREQUENCIES for name in names)


@lru_cache(maxsize=256)
def _misspelt_type(value: str) -> str:
    is_right = value.strip().casefold() in ("multiword", "singleword")
    hint = "" if is_right else suggestion(value, ["Multiword", "Singleword"])
    return hint and f"entryType is {quoted(value)}{hint}"


class MultiwordChecks:
    def __init__(self, findings: Findings) -> None:
        self.multiwords = 0
        self._findings = findings
        self._lemmas: dict[str, str] = {}
        self._awaited: dict[tuple[str, str], Places] = {}
        # Only a link that points forward, or at a multiword with such a link, can be part of a cycle.
        self._open_links: dict[str, list[str]] = {}
        self._lines: dict[str, int] = {}

    def checks_for(self, elements: Sequence[Element]) -> Iterator[EntryCheck]:
        model = elements[0].node
        pick_components = picker_of([element.number for element in elements if element.node.tag == "Component"])
        has_components = any(element.node.tag == "Component" for element in elements)

        def check_multiword(entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
            if has_components or is_multiword(entry):
                self._multiword(entry, pick_components(entry.walk()), lemma)
            if "entryType" in entry.names:
                check_frequencies(self._findings, entry, lemma)
                if message := _misspelt_type(entry.get("entryType") or ""):
                    self._findings.add("misspelt-entry-type", entry.line_of("entryType"), message, lemma)

        if has_components or "entryType" in model.names or is_multiword(model):
            yield check_multiword
        if "id" in model.attrs:  # after the check above, so that a link to itself counts
            yield self._remember_lemma

    def _remember_lemma(self, entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
        """Remember the lemma of every entry, since any entry may be a component."""
        self._lemmas.setdefault(entry.attrs["id"].strip(), lemma)

    def _multiword(self, entry: Node, components: Sequence[Node], lemma: str) -> None:
        self.multiwords += 1
        if "entryType" not in entry.names:
            check_frequencies(self._findings, entry, lemma)
        if len(components) == 1 or (not components and entry_type_of(entry) == "multiword"):
            message = f"this multiword has {counted(len(components), 'component')}"
            self._findings.add("too-few-components", entry.line, message, lemma)
        if not components:
            return
        if entry_type_of(entry) == "singleword":
            message = f"entryType is Singleword, but the entry has {counted(len(components), 'component')}"
            self._findings.add("single-word-components", entry.line_of("entryType"), message, lemma)
        ranks, tags, links = [], [], []
        for component in components:
            rank, tag, own, frequencies = _places(component.names)
            values = (*component.values, None)
            ranks.append(values[rank])
            tags.append(values[tag] or "")
            target, own_lemma = component.attrs.get("entry", "").strip(), values[own]
            known = self._lemmas.get(target)
            if known is None or target in self._open_links:
                links.append(target)
            if own_lemma is not None and own_lemma != known:
                if (target, own_lemma) not in self._awaited:
                    self._awaited[target, own_lemma] = Places(self._findings.limit)
                self._awaited[target, own_lemma].add(component.line_at(own), lemma)
            if frequencies:
                check_frequencies(self._findings, component, lemma)
        if links and "id" in entry.attrs:
            own_id = entry.attrs["id"].strip()
            self._open_links[own_id], self._lines[own_id] = links, entry.line
        if tuple(ranks) != PLAIN_RANKS[: len(ranks)]:
            self._ranks(components, ranks, lemma)
        pattern = value_of(entry, "MWEPattern")
        if pattern and pattern != "+".join(tags):
            self._pattern(entry, pattern, lemma)

    def finish(self) -> None:
        for (target, own), places in self._awaited.items():
            known = self._lemmas.get(target)
            if known and normal(known) != normal(own):
                message = f"the component's lemma is {quoted(own)}, but the entry {quoted(target)} is {quoted(known)}"
                places.report(self._findings, "component-lemma", message)
        links = self._open_links
        for cycle in cycles(
            {own_id: targets for own_id, targets in links.items() if not links.keys().isdisjoint(targets)}
        ):
            message = f"{quoted(cycle[0])} contains itself: {' > '.join(cycle)}"
            self._findings.add("component-cycle", self._lines[cycle[0]], message, self._lemmas[cycle[0]])

    def _ranks(self, components: Sequence[Node], ranks: Sequence[str | None], lemma: str) -> None:
        numbers: list[int | None] = []
        taken: set[int | None] = set()
        sound = True
        for component, rank in zip(components, ranks, strict=True):
            number = whole_number_of(rank or "")
            if rank is not None and (number is None or number in taken):
                fault = "is not a whole number" if number is None else "is given twice"
                self._findings.add("bad-rank", component.line_of("rank"), f"rank {quoted(rank)} {fault}", lemma)
                sound = False
            numbers.append(number)
            taken.add(number)
        wrong = next((place for place, number in enumerate(numbers) if number != place), None)
        if sound and wrong is not None and any(ranks):
            message = f"the ranks are {', '.join(rank or '(none)' for rank in ranks)}"
            self._findings.add("rank-order", components[wrong].line_of("rank"), message, lemma)

    def _pattern(self, entry: Node, pattern: str, lemma: str) -> None:
        parts = pattern.split("+")
        tags = [value_of(component, "partOfSpeech") for component in components_of(entry)]
        if len(parts) != len(tags):
            fault = f"has {counted(len(parts), 'part')}, for {counted(len(tags), 'component')}"
        elif any(tag and word_class(tag) != word_class(part) for tag, part in zip(tags, parts, strict=True)):
            fault = f"does not fit the components, which are {'+'.join(tag or '?' for tag in tags)}"
        else:
            return
        line = entry.line_at(entry.values.index(pattern))
        self._findings.add("pattern-mismatch", line, f"the pattern {quoted(pattern)} {fault}", lemma)
