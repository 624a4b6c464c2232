"""The ids of a lexicon that is being made, and the single words that its multiwords point at."""

from collections.abc import Iterator

from panacea_lmf.lexicon.kinds import single_word, word_key
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.links import FreshIds, id_prefix
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import as_name, is_name


class IdMaker:
    def __init__(self, context: Context) -> None:
        self.context = context
        """The Lexicon that is being added to. There is one for each language and domain that this is set to."""
        self._taken: set[str] = set()
        self._fresh = FreshIds(self._taken)
        self._word_ids: dict[tuple[str, ...], str] = {}
        self._awaited_words: dict[str, tuple[Context, str, str | None, int]] = {}

    def claim_id(self, wanted: str | None, tag: str) -> str:
        """The wanted id if it is legal and free, or else one that is."""
        if not wanted:
            own_id = self._fresh.numbered(id_prefix(tag))
        else:
            own_id = self._fresh.like(wanted if is_name(wanted) else as_name(wanted, id_prefix(tag)))
        self._taken.add(own_id)
        return own_id

    def word_id(self, lemma: str, part_of_speech: str | None, line: int = 0) -> str:
        """The id for a component to point at. If no entry comes for it, a Singleword is made."""
        key = (self.context.language, *word_key(lemma, part_of_speech))
        if key not in self._word_ids:
            own_id = self._word_ids[key] = self.claim_id(None, "LexicalEntry")
            self._awaited_words[own_id] = self.context, lemma, part_of_speech, line
        return self._word_ids[key]

    def awaits(self, word_id: str) -> bool:
        return word_id in self._awaited_words

    def entry_id(self, lemma: str, part_of_speech: str | None, wanted: str | None) -> str:
        """The id of an entry that components may point at, or have pointed at already."""
        key = (self.context.language, *word_key(lemma, part_of_speech))
        if self._awaited_words.pop(self._word_ids.get(key, ""), None):
            return self._word_ids[key]
        own_id = self.claim_id(wanted, "LexicalEntry")
        self._word_ids.setdefault(key, own_id)
        return own_id

    def single_words(self) -> Iterator[Node]:
        """An entry for each word that none has come for, while `context` is that of its Lexicon."""
        for own_id, (context, lemma, part_of_speech, line) in self._awaited_words.items():
            self.context = context
            yield single_word(lemma, part_of_speech, own_id, line)
