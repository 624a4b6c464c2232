"""The first pass: the headers, classes and frames, and the IRI that each id stands for.

What grows with the entries is kept in a temporary database, so that memory does not.
"""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from panacea_lmf.errors import DataError
from panacea_lmf.formats.ontolex.naming import attributes, content_digest, digest, entry_path, named_senses
from panacea_lmf.formats.ontolex.turtle import segment
from panacea_lmf.lexicon.class_values import ClassCensus, ClassChoice, senses_of
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.identity import Headword, headword_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import Context, domain_key, inner_domain, language_of
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.links import targets_in
from panacea_lmf.lmf.node import ITEM, OPEN, Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.wording import quoted

FRAME, FRAME_SET = "SubcategorizationFrame", "SubcategorizationFrameSet"
_BATCH = 2000
_Row = tuple[str, str, str, int]


class Index:
    def __init__(
        self,
        database: sqlite3.Connection,
        document: Document,
        root: str,
        classes: ClassChoice,
        given: Mapping[str, Sequence[str]],
    ) -> None:
        self.name = document.name
        self._database, self._document, self._root, self._given = database, document, root, given
        self._has_inner_names = False
        self.contexts: list[Context] = []
        self.iri_of = lru_cache(maxsize=1 << 14)(self._iri_of)
        """The IRI of the entry, sense, synset or frame that has an id, or None."""
        self.frames_named = lru_cache(maxsize=1 << 14)(self._frames_named)
        self.frame_iri = lru_cache(maxsize=None)(self._frame_iri)
        while not self._read(classes):  # again where a header follows its entries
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

    def _read(self, classes: ClassChoice) -> bool:
        """Whether every entry was read with the language and the domain that the headers give it in the end."""
        self._database.executescript("DROP TABLE IF EXISTS names; CREATE TABLE names (id, iri, domain, line)")
        outline, census = Outline(), ClassCensus(classes)
        self._shared: dict[str, list[Node]] = {}
        self._lexicon_of: dict[Node, int] = {}
        assumed = dict(enumerate(self.contexts))
        rows: list[_Row] = []
        for step, node in self._document:
            outline.observe(step, node)
            if node.tag == "LexicalEntry":
                if (context := assumed.get(number := len(outline.lexica) - 1)) is None:
                    completed = self._completed(outline)
                    context = assumed[number] = completed.context_of(completed.lexica[-1])
                language = language_of(node, context.language)
                iri = self._plain_iri(node, headword_of(node, language), language)
                rows.append((node.attrs.get("id", "").strip(), iri, "=" + domain_key(context.domain), node.line))
                for child in node.children:
                    if child.tag == "Sense":
                        for sense in senses_of(child) if child.children else (child,):
                            census.add(sense)
            elif node.tag == "Synset" and (own_id := node.attrs.get("id", "").strip()):
                rows.append((own_id, self.synset_iri(own_id), "#", node.line))
            elif node.tag in (FRAME, FRAME_SET):
                self._shared.setdefault(node.attrs.get("id", "").strip(), []).append(node)
                self._lexicon_of[node] = len(outline.lexica) - 1
            if len(rows) >= _BATCH:
                self._store(rows)
        self._store(rows)
        self.outline = self._completed(outline)
        self.classes = frozenset(census.classes())
        self._has_senses = bool(outline.counts["Sense"])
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
        opened = -1
        for step, node in self._document:
            if step == ITEM and node.tag != FRAME:
                yield max(opened, 0), node
            elif step == OPEN and node.tag == "Lexicon":
                opened = min(opened + 1, len(self.contexts) - 1)

    def frames(self) -> list[tuple[Node, Context]]:
        return [(node, self.contexts[number]) for node, number in self._lexicon_of.items() if node.tag == FRAME]

    def synset_iri(self, own_id: str) -> str:
        return f"{self._root}synset/{segment(own_id)}"

    def entry_iri(self, entry: Node, word: Headword, language: str, domain: str) -> str:
        """Homographs are told apart by all that they say."""
        iri = self._plain_iri(entry, word, language)
        if self._is_homograph(iri):
            return f"{iri}~{content_digest(entry, domain, self._links)}"
        return iri

    def _plain_iri(self, entry: Node, word: Headword, language: str) -> str:
        if EXTERNAL in entry.names:  # it stands for an entry of another file, and its id is all that says which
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
        if frames := self._holders(target, FRAME):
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
        attrs = behaviour.attrs
        return self.frames_named(attrs.get("subcategorizationFrames", ""), attrs.get("subcategorizationFrameSets", ""))

    def _frames_named(self, frames: str, sets: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        frame_ids, set_ids = frames.split(), sets.split()
        for set_id in set_ids:  # grows as it goes, by the sets that are inherited from
            for node in self._holders(set_id, FRAME_SET):
                frame_ids += node.attrs.get("subcategorizationFrames", "").split()
                set_ids += [parent for parent in node.attrs.get("inherit", "").split() if parent not in set_ids]
        found = {self.frame_iri(node) for target in frame_ids for node in self._holders(target, FRAME)}
        missing = [
            one for ids, tag in ((frame_ids, FRAME), (set_ids, FRAME_SET)) for one in ids if not self._holders(one, tag)
        ]
        return tuple(sorted(iri.removeprefix(self._root) for iri in found)), tuple(missing)

    def _frame_iri(self, frame: Node) -> str:
        language = self.contexts[self._lexicon_of[frame]].language
        family = [frame]
        for member in family:
            parents = [
                node
                for one in targets_in(member.attrs.get("inherit", ""), "IDREFS")
                for node in self._holders(one, FRAME)
            ]
            family += [parent for parent in parents if parent not in family]
        own, *inherited = (content_digest(member, "", _without_references) for member in family)
        return f"{self._root}frame/{segment(language or 'und')}/{digest(own, *sorted(inherited))}"

    def _holders(self, target: str, tag: str) -> list[Node]:
        holders = [node for node in self._shared.get(target, ()) if node.tag == tag]
        if len(holders) > 1:
            raise self._ambiguous(target, [node.line for node in holders])
        return holders

    def _ambiguous(self, target: str, lines: list[int]) -> DataError:
        cause = f"{quoted(target)} is ambiguous: lines {lines[0]} and {lines[-1]} both have that id"
        remedy = "Give each its own; `panacea-lmf validate` lists them all."
        return DataError(cause, path=self.name, line=lines[-1], remedy=remedy)


def _without_references(node: Node) -> list[str]:
    return [text for text in attributes(node) if not text.startswith("inherit=")]


def _ids_in(node: Node, iri: str, domain: str) -> Iterator[tuple[str, str, int]]:
    if "id" in node.attrs:
        yield node.attrs["id"].strip(), iri, node.line
    inner = inner_domain(node, domain)
    for sense, own in named_senses(node, iri, inner):
        yield from _ids_in(sense, own, inner)
