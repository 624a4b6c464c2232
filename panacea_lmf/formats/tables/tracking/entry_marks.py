"""Recognises an entry after its lemma, its content or its neighbours have changed, even if it has no id."""

from collections import Counter
from collections.abc import Collection, Container, Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.formats.tables.tracking.marks import MARK_LENGTH, NO_MARK, mark_of
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of
from panacea_lmf.lexicon.lexicon import Item

_EDGE = mark_of("edge")


class EntryMarks(NamedTuple):
    """Several independent signs of one entry. An edit changes some of them, and the others still identify it."""

    whole: str
    """The headword and the content together."""
    word: str
    """The headword. It includes the number of its homographs, so it never passes from one homograph to another."""
    id: str
    content: str
    """Everything but the headword. NO_MARK if another entry has the same content."""
    previous: str
    following: str
    """The `word` marks of the two neighbours."""

    @classmethod
    def parse(cls, text: str) -> "EntryMarks":
        return cls(*(text[start : start + MARK_LENGTH] for start in range(0, len(text), MARK_LENGTH)))

    def shared_with(self, other: "EntryMarks") -> set[str]:
        """Return the names of the marks that are equal."""
        pairs = zip(self._fields, self, other, strict=True)
        return {name for name, mine, theirs in pairs if mine == theirs != NO_MARK}


def marks_of_entries(entries: Iterable[Item]) -> dict[int, EntryMarks]:
    """Return the marks of all the entries of a lexicon, by the numbers of their items."""
    numbers, ids, headwords, contents = [], [], [], []
    for number, _, _, entry in entries:
        headword = lemma_of(entry), part_of_speech_of(entry) or ""
        values = [*entry.all_values(), *entry.all_attributes()]
        for known in (*headword, entry.attrs.get("id")):
            if known is not None and known in values:
                values.remove(known)
        numbers.append(number)
        ids.append(mark_of(entry.id) if entry.id else NO_MARK)
        headwords.append("\0".join(headword))
        contents.append(mark_of(*sorted(values)))
    words = ranked_marks(headwords, ids)
    wholes = ranked_marks([word + content for word, content in zip(headwords, contents, strict=True)], ids)
    content_counts = Counter(contents)
    contents = [content if content_counts[content] == 1 else NO_MARK for content in contents]
    marks = map(EntryMarks, wholes, words, ids, contents, [_EDGE, *words], [*words[1:], _EDGE])
    return dict(zip(numbers, marks, strict=True))


def ranked_marks(texts: Sequence[str], ids: Sequence[str]) -> list[str]:
    """Return a mark for each text. Where ids do not tell equal texts apart, the mark says `2 of 3`."""
    totals = Counter(zip(texts, ids, strict=True))
    seen: Counter[tuple[str, str]] = Counter()
    marks = []
    for pair in zip(texts, ids, strict=True):
        seen[pair] += 1
        marks.append(mark_of(pair[0], f"{seen[pair]} of {totals[pair]}"))
    return marks


def find_entries(exported: Collection[EntryMarks], current: dict[int, EntryMarks]) -> dict[EntryMarks, int]:
    """Return the current number of each exported entry. An entry that is gone, or in doubt, is left out."""
    unchanged = {marks: number for number, marks in current.items()}
    found = {marks: unchanged[marks] for marks in exported if marks in unchanged}
    if len(found) == len(exported):
        return found
    index: dict[tuple[str, ...], list[int]] = {}
    for number in current.keys() - found.values():
        for sign in _signs(current[number]):
            index.setdefault(sign, []).append(number)
    claims: dict[int, list[tuple[int, EntryMarks]]] = {}
    for marks in set(exported) - found.keys():
        candidates = {number for sign in _signs(marks) for number in index.get(sign, ())}
        scores = sorted(((_score(marks, current[number]), number) for number in candidates), reverse=True)
        if _has_winner(scores) and _may_be_same(marks, current[scores[0][1]]):
            claims.setdefault(scores[0][1], []).append((scores[0][0], marks))
    for number, scored in claims.items():
        if _has_winner(sorted(scored, reverse=True)):
            found[max(scored)[1]] = number
    return found


def is_in_doubt(old: EntryMarks, new: EntryMarks, exported_words: Container[str]) -> bool:
    """Return whether the entry that was found may be another one, which has taken over the headword of a deleted entry.

    That is ruled out by an id, by the content, or by each neighbour being either unchanged or in the table too.
    """
    if old == new or not old.shared_with(new).isdisjoint(("whole", "id", "content")):
        return False
    neighbours = (old.previous, new.previous), (old.following, new.following)
    return any(before != now and before not in exported_words and before != _EDGE for before, now in neighbours)


def _signs(marks: EntryMarks) -> list[tuple[str, ...]]:
    signs = [("whole", marks.whole), ("word", marks.word), ("id", marks.id), ("content", marks.content)]
    return [sign for sign in (*signs, ("between", marks.previous, marks.following)) if sign[1] != NO_MARK]


def _score(old: EntryMarks, new: EntryMarks) -> int:
    shared = old.shared_with(new)
    return len(shared) + 2 * ("id" in shared)


def _has_winner(best_first: Sequence[tuple[int, object]]) -> bool:
    return len(best_first) == 1 or (len(best_first) > 1 and best_first[0][0] > best_first[1][0])


def _may_be_same(old: EntryMarks, new: EntryMarks) -> bool:
    shared = old.shared_with(new)
    if old.id != new.id:  # an entry may be given an id, but another id usually means another entry
        return shared >= {"whole", "previous", "following"}
    return len(shared) > 1 or not shared.isdisjoint(("whole", "word"))
