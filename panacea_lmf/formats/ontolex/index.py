"""Finds the IRI for each id of a lexicon.

What grows with the entries is kept in a temporary database, so that memory does not.
"""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from panacea_lmf.errors import DataError
from panacea_lmf.formats.ontolex.attached import without_bookkeeping
from panacea_lmf.formats.ontolex.naming import attributes, content_digest, digest, entry_path, named_senses
from panacea_lmf.formats.ontolex.turtle import segment
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.frame_index import FRAME, Lookup, ambiguous_id, named_frames
from panacea_lmf.lexicon.identity import Headword, HeadwordFinder, headword_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import Context, domain_key, inner_domain, language_of
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import OPEN, Node, Step
from panacea_lmf.metadata.wordnets import describes_wordnet

_BATCH = 2000
_Row = tuple[str, str, str, int]


class Index:
    def __init__(
        self,
        database: sqlite3.Connection,
        lexicon: Lexicon,
        root: str,
        given: Mapping[str, Sequence[str]],
    ) -> None:
        self.name = lexicon.name
        self._database, self._lexicon, self._root, self._given = database, lexicon, root, given
        self._has_inner_names = False
        self.contexts: list[Context] = []
        self.iri_of = lru_cache(maxsize=1 << 14)(self._iri_of)
        """The IRI of the entry, sense, synset or frame that has an id, or None."""
        self.frames_named = lru_cache(maxsize=1 << 14)(self._frames_named)
        self.frame_iri = lru_cache(maxsize=None)(self._frame_iri)
        while not self._read():  # again where a header follows its entries
            pass
        database.executescript("""
            CREATE INDEX by_id ON names (id);
            CREATE TABLE homographs (iri TEXT PRIMARY KEY);
            INSERT OR IGNORE INTO homographs SELECT iri FROM names GROUP BY iri, domain HAVING count(*) > 1;
            CREATE TABLE further (id TEXT, iri TEXT, line INTEGER);
            CREATE TABLE made (iri TEXT PRIMARY KEY);
        """)
        self._has_homographs = bool(database.execute("SELECT 1 FROM homographs").fetchone())
        for (own_id,) in database.execute("SELECT id FROM names JOIN homographs USING (iri) WHERE domain = '#'"):
            lines = [line for (line,) in database.execute("SELECT line FROM names WHERE id = ?", (own_id,))]
            raise self._ambiguous(own_id, lines)

    def _read(self) -> bool:
        """Name the entries and synsets. Return whether each entry was named with its final language and domain."""
        self._database.executescript("DROP TABLE IF EXISTS names; CREATE TABLE names (id, iri, domain, line)")
        lexicon = self._lexicon
        assumed = dict(enumerate(self.contexts))
        rows: list[_Row] = []
        lexica_opened, find_headword = 0, HeadwordFinder()

        def observe(step: Step, node: Node) -> None:
            nonlocal lexica_opened
            if node.tag == "LexicalEntry":
                number = min(max(lexica_opened, 1), len(lexicon.outline.lexica)) - 1
                if number not in assumed:
                    completed = self._completed(lexicon.outline)
                    assumed[number] = completed.context_of(completed.lexica[number])
                language = language_of(node, assumed[number].language)
                iri = self._plain_iri(node, find_headword(node, language), language)
                rows.append((node.id, iri, "=" + domain_key(assumed[number].domain), node.line))
            elif node.tag == "Synset" and node.id:
                rows.append((node.id, self.synset_iri(node.id), "#", node.line))
            elif node.tag == "Lexicon" and step == OPEN:
                lexica_opened += 1
            if len(rows) >= _BATCH:
                self._store(rows)

        lexicon.scan(observe)
        self._store(rows)
        self.outline = self._completed(lexicon.outline)
        self.is_wordnet = describes_wordnet(self.outline)
        self.classes = frozenset(lexicon.classes)
        self._has_senses = bool(self.outline.counts["Sense"])
        self.contexts = list(map(self.outline.context_of, self.outline.lexica))
        return all(self.contexts[number] == context for number, context in assumed.items())

    def _completed(self, outline: Outline) -> Outline:
        twin = outline.copy()
        complete_metadata(twin, self._given, derive=False)
        return twin

    def _store(self, rows: list[_Row]) -> None:
        self._database.executemany("INSERT INTO names VALUES (?, ?, ?, ?)", rows)
        rows.clear()

    def items(self) -> Iterator[tuple[int, Node]]:
        """A further pass: each item but the frames, with the number of its Lexicon."""
        for item in self._lexicon.items():
            if item.node.tag != FRAME:
                yield item.lexicon, without_bookkeeping(item.node) if self.is_wordnet else item.node

    def frames(self) -> list[tuple[int, Node]]:
        """Return each frame, after the number of its Lexicon."""
        frames = self._lexicon.frames
        return [(frames.lexicon_of[frame], frame) for frame in frames.all]

    def synset_iri(self, own_id: str) -> str:
        return f"{self._root}synset/{segment(own_id)}"

    def entry_iri(self, entry: Node, word: Headword, language: str, domain: str) -> str:
        """Homographs are told apart by all that they say."""
        iri = self._plain_iri(entry, word, language)
        if self._is_homograph(iri):
            return f"{iri}~{content_digest(entry, domain, self._links)}"
        return iri

    def _plain_iri(self, entry: Node, word: Headword, language: str) -> str:
        if EXTERNAL in entry.names:  # it refers to an entry of another file, and only its id says which
            return f"{self._root}external/{segment(language or 'und')}/{segment(entry.attrs.get('id', '').strip())}"
        return self._root + entry_path(word, language)

    def claim(self, iri: str) -> bool:
        """Whether this is the first call for an entry that the lexicon lacks."""
        self._database.execute("CREATE INDEX IF NOT EXISTS by_iri ON names (iri)")
        is_listed = self._database.execute("SELECT 1 FROM names WHERE iri = ?", (iri,)).fetchone()
        if is_listed and not self._is_homograph(iri):
            return False
        return self._database.execute("INSERT OR IGNORE INTO made VALUES (?)", (iri,)).rowcount > 0

    def _is_homograph(self, iri: str) -> bool:
        query = "SELECT 1 FROM homographs WHERE iri = ?"
        return self._has_homographs and self._database.execute(query, (iri,)).fetchone() is not None

    def _links(self, node: Node) -> list[str]:
        if node.tag == "SyntacticBehaviour":
            return [*self.frames_of(node)[0], node.attrs.get("senses", "")]
        if node.tag == "Component":
            query = "SELECT iri FROM names WHERE id = ?"
            return [
                iri.removeprefix(self._root)
                for (iri,) in self._database.execute(query, (node.attrs.get("entry", "#").strip(),))
            ]
        if node.tag == "Sense" and not node.names and not node.children:
            return [*attributes(node), node.attrs.get("id", "")]
        return attributes(node)

    def _iri_of(self, target: str) -> str | None:
        if not target:
            return None
        if frames := self._lexicon.frames.with_id(target):
            if len(frames) > 1:
                raise self._ambiguous(target, [frame.line for frame in frames])
            return self.frame_iri(frames[0])
        found = self._database.execute("SELECT iri, line FROM names WHERE id = ?", (target,)).fetchall()
        if not found or any(self._is_homograph(iri) for iri, _ in found):
            found = self._further(target) if found or self._has_senses else []
        if len({iri for iri, _ in found}) > 1:
            raise self._ambiguous(target, [line for _, line in found])
        return str(found[0][0]) if found else None

    def _further(self, target: str) -> list[tuple[str, int]]:
        """Senses and homographs are costly to name, so that waits until something points at one."""
        if not self._has_inner_names:
            self._has_inner_names = True
            for number, entry in self.items():
                if entry.tag == "LexicalEntry":
                    language, domain = self.contexts[number]
                    language = language_of(entry, language)
                    iri = self.entry_iri(entry, headword_of(entry, language), language, domain)
                    self._database.executemany("INSERT INTO further VALUES (?, ?, ?)", _ids_in(entry, iri, domain))
            self._database.execute("CREATE INDEX further_by_id ON further (id)")
        return self._database.execute("SELECT iri, line FROM further WHERE id = ?", (target,)).fetchall()

    def frames_of(self, behaviour: Node) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The paths of the frames that it names, directly or through sets, and the ids that name nothing."""
        return self.frames_named(*named_frames(behaviour))

    def _frames_named(self, frames: str, sets: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        lookup = self._unambiguous(self._lexicon.frames.look_up(frames, sets))
        paths = {self.frame_iri(frame).removeprefix(self._root) for frame in lookup.existing()}
        return tuple(sorted(paths)), tuple(reference.target for reference in lookup.missing)

    def _frame_iri(self, frame: Node) -> str:
        frames = self._lexicon.frames
        language = self.contexts[frames.lexicon_of[frame]].language
        family = [frame, *self._unambiguous(frames.look_up_ancestors(frame)).existing()]
        own, *inherited = (content_digest(member, "", _without_references) for member in family)
        return f"{self._root}frame/{segment(language or 'und')}/{digest(own, *sorted(inherited))}"

    def _unambiguous(self, lookup: Lookup) -> Lookup:
        for _, target, tag in lookup.ambiguous:
            raise self._ambiguous(target, [node.line for node in self._lexicon.frames.with_id(target, tag)])
        return lookup

    def _ambiguous(self, target: str, lines: list[int]) -> DataError:
        return ambiguous_id(self.name, lines[-1], target, lines[0], lines[-1])


def _without_references(node: Node) -> list[str]:
    return [text for text in attributes(node) if not text.startswith("inherit=")]


def _ids_in(node: Node, iri: str, domain: str) -> Iterator[tuple[str, str, int]]:
    if "id" in node.attrs:
        yield node.attrs["id"].strip(), iri, node.line
    inner = inner_domain(node, domain)
    for sense, own in named_senses(node, iri, inner):
        yield from _ids_in(sense, own, inner)
