"""What one pass over a lexicon must remember, so that the references of any entry can be shown as words."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property
from sys import intern

from panacea_lmf.lexicon.features import lemma_of, normal
from panacea_lmf.lexicon.identity import HeadwordFinder
from panacea_lmf.lmf.links import listed_ids
from panacea_lmf.lmf.node import AttributeGroups, Node, Step
from panacea_lmf.lmf.speed.alike import OncePerStructure

_IDS_AND_SYNSETS = AttributeGroups({("Sense", "id")}, {("Sense", "synset")})
_MOST_SUGGESTIONS = 3


class WordIndex:
    """A collector for `Lexicon.scan`."""

    def __init__(
        self,
        on_entry: Callable[[Node, Sequence[str]], None] = lambda entry, spellings: None,
        wants_synset: Callable[[str], bool] = lambda own_id: True,
    ) -> None:
        """`on_entry` is given each entry with the spellings of its lemma."""
        self.synsets: dict[str, Node] = {}
        # Lists are faster to fill than dicts, and many lookups follow no reference.
        self._entry_ids: list[str] = []
        self._entry_lemmas: list[str] = []
        self._entry_tags: list[str | None] = []
        self._sense_lemmas: dict[str, str] = {}
        self._members: dict[str, list[str]] = {}
        self._member_order: dict[str, str] = {}
        self._axes: dict[str, list[list[str]]] = {}
        self._on_entry, self._wants_synset = on_entry, wants_synset
        self._find_headword = HeadwordFinder()
        self._has_linked_senses = OncePerStructure(_has_linked_senses)

    @cached_property
    def lemmas(self) -> dict[str, str]:
        """After the scan: the lemma for the id of each entry and sense."""
        return dict(zip(self._entry_ids, self._entry_lemmas, strict=True)) | self._sense_lemmas

    @cached_property
    def parts_of_speech(self) -> dict[str, str | None]:
        """After the scan: the part of speech for the id of each entry."""
        return dict(zip(self._entry_ids, self._entry_tags, strict=True))

    def observe(self, step: Step, node: Node) -> None:
        if node.tag == "LexicalEntry":
            self._add_entry(node)
        elif node.tag == "Synset":
            self._add_synset(node)
        elif node.tag == "SenseAxis":
            linked = f"{node.attrs.get('senses', '')} {node.attrs.get('synsets', '')}".split()
            for own_id in linked:
                self._axes.setdefault(own_id, []).append(linked)

    def _add_synset(self, synset: Node) -> None:
        if self._wants_synset(synset.id):
            self.synsets.setdefault(synset.id, synset)
        if len(members := listed_ids(synset)) > 1:
            self._member_order.setdefault(synset.id, " ".join(members))

    def _add_entry(self, entry: Node) -> None:
        word = self._find_headword(entry, "")
        self._on_entry(entry, word.spellings)
        lemma = word.lemma if len(word.spellings) < 2 else normal(lemma_of(entry))
        if own_id := entry.id:
            self._entry_ids.append(own_id)
            self._entry_lemmas.append(lemma)
            self._entry_tags.append(self._find_headword.written_tag(entry))
        if self._has_linked_senses(entry):
            sense_ids, synsets = entry.attribute_values(_IDS_AND_SYNSETS)
            for sense_id in sense_ids:
                self._sense_lemmas[sense_id.strip()] = lemma
            for synset in synsets:
                self._members.setdefault(intern(synset.strip()), []).append(lemma)

    def words_of(self, own_id: str) -> list[str]:
        """Return the lemma of an entry or a sense, or the lemmas of a synset in the order of its `members`."""
        if own_id in self.lemmas:
            return [self.lemmas[own_id]] if self.lemmas[own_id] else []
        members = self._member_order.get(own_id, "").split()
        words = self._members.get(own_id, [])
        ordered = [lemma for member in members if (lemma := self.lemmas.get(member)) and lemma in words]
        return list(dict.fromkeys(filter(None, [*ordered, *words])))

    def linked_by_axes(self, *ids: str) -> list[str]:
        """Return the lemmas that a SenseAxis links to a sense or its synset."""
        others = [other for own_id in ids for axis in self._axes.get(own_id, ()) for other in axis if other not in ids]
        return list(dict.fromkeys(lemma for other in others for lemma in self.words_of(other)))


def _has_linked_senses(entry: Node) -> bool:
    return any(node.tag == "Sense" and node.attrs for node in entry.walk())


def near_words(word: str, lemmas: Iterable[str]) -> list[str]:
    """Return the lemmas that a word may be a typo for. Case and accents do not count as differences."""
    wanted = _folded(word.replace("*", ""))[:200]
    candidates: dict[str, list[str]] = {}
    for lemma in lemmas if wanted else ():
        # Comparing is slow, and a typo leaves the length and one end of a word nearly as they are.
        if abs(len(lemma) - len(wanted)) <= 2 + len(wanted) // 5:
            folded = _folded(lemma)
            if folded[:1] == wanted[:1] or folded[-2:] == wanted[-2:]:
                candidates.setdefault(folded, []).append(lemma)
    closest = get_close_matches(wanted, candidates, n=_MOST_SUGGESTIONS, cutoff=0.7)
    return list(dict.fromkeys(lemma for folded in closest for lemma in candidates[folded]))[:_MOST_SUGGESTIONS]


def _folded(text: str) -> str:
    return (
        text.lower() if text.isascii() else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
    )
