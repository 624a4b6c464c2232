"""Finds or makes an entry for each dangling component, from the component's own lemma and part of speech."""

from collections import Counter

from panacea_lmf.editing.fixing.identifiers import IdPlan
from panacea_lmf.editing.fixing.inspection import Inspection
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of, value_of
from panacea_lmf.lexicon.kinds import entry_type_of, is_multiword, own_lemma, single_word, word_key
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lmf.node import Node

# The number of a lexicon, a lemma and a part of speech.
_Word = tuple[int, str, str]


class ComponentPlan:
    """Adds the missing entries to the patch, and knows which entry each dangling component should point at."""

    def __init__(self, inspection: Inspection, patch: Patch, ids: IdPlan, changes: Counter[str]) -> None:
        self.given_ids: dict[int, str] = {}
        """For entries that had no id, by the number of their item."""
        self._census = census = inspection.ids
        self._changes = changes
        self._targets: dict[_Word, str] = {}
        named = census.references.get(("Component", "entry"), set())
        self.has_work = any(map(census.is_dangling, named))
        if self.has_work:
            self._plan(patch, ids)

    def target(self, lexicon: int, component: Node) -> str | None:
        """The id that a component should point at instead, if it dangles."""
        word = self._word(lexicon, component)
        if word is not None:
            self._changes["dangling components linked to an entry"] += 1
        return word and self._targets[word]

    def _word(self, lexicon: int, component: Node) -> _Word | None:
        lemma = own_lemma(component)
        if not lemma or not self._census.is_dangling(component.attrs.get("entry", "")):
            return None
        return (lexicon, *word_key(lemma, value_of(component, "partOfSpeech")))

    def _plan(self, patch: Patch, ids: IdPlan) -> None:
        needed: dict[_Word, Node] = {}
        candidates: dict[_Word, list[tuple[int, str | None, bool]]] = {}
        for number, lexicon, _, entry in patch.lexicon.entries():
            for node in entry.walk():
                if node.tag == "Component" and (word := self._word(lexicon, node)):
                    needed.setdefault(word, node)
            own_id = entry.attrs["id"].strip() if "id" in entry.attrs else None
            if not is_multiword(entry) and own_id not in self._census.repeats:
                word = (lexicon, *word_key(lemma_of(entry), part_of_speech_of(entry)))
                candidates.setdefault(word, []).append((number, own_id, entry_type_of(entry) == "singleword"))
        for word, component in needed.items():
            found = candidates.get(word, [])
            found = [candidate for candidate in found if candidate[2]] or found
            if len(found) == 1 and (own_id := found[0][1]) is not None:
                self._targets[word] = ids.renamed(own_id)
                continue
            own_id = self._targets[word] = ids.fresh(f"le_{word[1]}", "LexicalEntry")
            if len(found) == 1:
                self.given_ids[found[0][0]] = own_id
                self._changes["ids given to entries that components point at"] += 1
            else:  # to choose among homographs would be a guess
                lemma = own_lemma(component)
                entry = single_word(lemma, value_of(component, "partOfSpeech"), own_id, component.line)
                patch.add(word[0], entry)
                self._changes["Singleword entries added"] += 1
