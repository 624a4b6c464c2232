"""Finds a few words in one pass, without holding the lexicon in memory."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.node import ITEM, Node
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.log import Log
from panacea_lmf.lookup.entries import Entry, EntryMaker
from panacea_lmf.lookup.index import WordIndex, near_words


@shown_as_table(items="entries", columns=("lemma", "part_of_speech", "language", "line"))
@dataclass(frozen=True)
class ShowResult:
    """What `show` found.

    Attributes:
        entries: An `Entry` for each match: in the order of the words, and for one word in the order of the file.
        missing: For each word that has no match, the similar lemmas.
        notices: The notes and warnings from reading the file.
    """

    entries: list[Entry]
    missing: dict[str, list[str]]
    notices: list[str]


def show(
    source: Source,
    words: Sequence[str],
    *,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    tables: TableOptions | None = None,
) -> ShowResult:
    """Look up a few words in a lexicon of any size. For many lookups, `load` is faster.

    Args:
        source, mapping, classes, not_classes, tables: As for `load`.
        words: Lemmas, in any of their spellings. `*` matches any number of characters.

    Example:
        >>> [entry.lemma for entry in show("samples/subcat-it.xml", ["*ere"]).entries]
        ['assumere', 'dipendere']
    """
    wanted = list(dict.fromkeys([words] if isinstance(words, str) else words))
    if not wanted:
        raise UsageError("there is no word to show", remedy="Name at least one.")
    log = Log()
    with open_lexicon(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon, collector_paused():
        search = _Search(lexicon, wanted)
        entries = search.entries()
    missing = {word: near_words(word, search.lemmas) for word in wanted if not search.found[word]}
    return ShowResult(entries, missing, log.finish())


class _Search:
    def __init__(self, lexicon: Lexicon, words: Sequence[str]) -> None:
        self.lemmas: list[str] = []
        self.found: dict[str, list[tuple[Node, int]]] = {word: [] for word in words}
        """The entries that match each word, with the numbers of their Lexicon elements."""
        self._lexicon = lexicon
        self._patterns = {word: _pattern_of(word) for word in words}
        self._matches_any = re.compile("|".join(self._patterns.values()), re.DOTALL).fullmatch
        self._synsets: set[str] = set()
        self._index = WordIndex(self._observe, self._synsets.__contains__)
        lexicon.scan(self._index.observe)

    def _observe(self, entry: Node, spellings: Sequence[str]) -> None:
        self.lemmas += spellings
        spellings = spellings or [""]  # `*` matches an entry without a lemma too
        if any(map(self._matches_any, spellings)):
            for word, pattern in self._patterns.items():
                if any(re.fullmatch(pattern, spelling, re.DOTALL) for spelling in spellings):
                    self.found[word].append((entry, max(len(self._lexicon.outline.lexica) - 1, 0)))
            self._synsets.update(node.attrs["synset"].strip() for node in entry.walk() if "synset" in node.attrs)

    def entries(self) -> list[Entry]:
        lexicon, index = self._lexicon, self._index
        if self._synsets - index.synsets.keys():  # a synset may come before its senses
            for synset in lexicon.synsets():
                index.observe(ITEM, synset)
        maker = EntryMaker(lexicon, index)
        matches = dict(match for matches in self.found.values() for match in matches)
        return [maker.entry(entry, lexicon.contexts[number]) for entry, number in matches.items()]


def _pattern_of(word: str) -> str:
    """Turn a word with stars into a regular expression.

    Each part is matched where it first occurs, so matching is fast.
    """
    first, *rest = map(re.escape, normal(word).split("*"))
    if not rest:
        return first
    return first + "".join(f"(?>.*?{part})" for part in rest[:-1]) + f".*{rest[-1]}"
