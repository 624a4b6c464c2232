"""Keeps ids and references true while entries are edited, added and removed."""

from collections import Counter
from collections.abc import Callable, Iterator

from panacea_lmf.editing.applying.edited_table import GivenRow
from panacea_lmf.editing.applying.frame_edits import Frames
from panacea_lmf.editing.applying.inventory import Inventory, Patch
from panacea_lmf.editing.applying.results import Action, AppliedChange, Kind, Ledger
from panacea_lmf.lexicon.features import lemma_of, normal, part_of_speech_of, value_of
from panacea_lmf.lexicon.kinds import frame_label, single_word, word_key
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import ids_in, link_types, references_in, relinked, targets_in
from panacea_lmf.lmf.node import ITEM, Node
from panacea_lmf.wording import quoted


class Links:
    def __init__(self, inventory: Inventory, ledger: Ledger) -> None:
        self.patch = Patch(inventory.document)
        self.frames: Frames | None = None
        self.counts_differ = False
        """Whether elements came or went."""
        self._inventory = inventory
        self._ledger = ledger
        self._links_differ = False
        self._dropped_uses: Counter[str] = Counter()
        self._gone: dict[str, GivenRow | None] = {}
        self._emptied: list[int] = []
        self._renamed: dict[str, tuple[Node, Node]] = {}
        self._words: dict[str, tuple[str, str, int, str]] = {}

    def replace(
        self, index: int, old: Node, new: Node | None, row: GivenRow | None = None, may_go: bool = False
    ) -> None:
        """`may_go` removes an entry unless something refers to it."""
        self.patch.replaced[index] = new
        targets = [target for _, _, target in references_in(old)]
        self._dropped_uses.update(targets)
        self._links_differ |= new is None or targets != [target for _, _, target in references_in(new)]
        kept = {own_id for _, own_id in ids_in(new)} if new else set()
        self._gone |= {own_id: row for _, own_id in ids_in(old) if own_id not in kept}
        self.counts_differ |= new is None or [n.tag for n in old.walk()] != [n.tag for n in new.walk()]
        self._emptied += [index] if may_go and new else []
        if new and "id" in new.attrs and _headword(old) != _headword(new):
            self._renamed[new.attrs["id"].strip()] = old, new

    def append(self, lexicon: int, node: Node) -> None:
        self._inventory.append(self.patch, lexicon, node)
        self.counts_differ = True

    def word(self, lemma: str, tag: str, lexicon: int, old_target: str) -> str:
        """Stands for the id of a word's entry until all entries are known. No id has this character."""
        token = f"\0{len(self._words)}"
        self._words[token] = lemma, tag, lexicon, old_target.strip()
        return token

    def finish(self) -> None:
        if self._words:
            self._find_words()
        if not (self.counts_differ or self._links_differ or self.frames or self._renamed):
            return
        for lexicon, frame in self.frames.added if self.frames else ():
            self.append(lexicon, frame)
            self._log("added", "frame", frame, f"frame {frame_label(frame)}")
        for own_id, frame in self.frames.changed.items() if self.frames else ():
            self.replace(self._inventory.frames[own_id][0], self._inventory.frames[own_id][2], frame)
        uses = self._inventory.uses - self._dropped_uses
        uses.update(target for node in self._new_nodes() for _, _, target in references_in(node))
        for index in self._emptied:
            if (entry := self.patch.replaced[index]) and not uses[entry.attrs.get("id", "").strip()]:
                self.patch.replaced[index] = None
                self._log("removed", "entry", entry, f"{_name(entry)}, which has no row left")
        for own_id, (index, _, frame) in self._inventory.frames.items():
            if self._inventory.uses[own_id] and not any(uses[inner] for _, inner in ids_in(frame)):
                self.patch.replaced[index], self.counts_differ = None, True
                self._log("removed", "frame", frame, f"frame {frame_label(frame)}, which nothing uses now")
        self._gone = {own_id: row for own_id, row in self._gone.items() if uses[own_id]}
        self._renamed = {own_id: pair for own_id, pair in self._renamed.items() if uses[own_id]}
        if self._gone or self._renamed:
            self._rewrite(lambda item: self._mended(item, item))

    def _new_nodes(self) -> Iterator[Node]:
        yield from filter(None, self.patch.replaced.values())
        for nodes in (*self.patch.entries_after.values(), *self.patch.frames_after.values()):
            yield from nodes

    def _rewrite(self, rewrite: Callable[[Node], Node | None]) -> None:
        for index, (step, node) in enumerate(self._inventory.document):
            if step == ITEM and (old := self.patch.replaced.get(index, node)) and (new := rewrite(old)) is not old:
                self.patch.replaced[index] = new
        for nodes in self.patch.entries_after.values():
            nodes[:] = filter(None, map(rewrite, nodes))

    def _find_words(self) -> None:
        inventory, wanted = self._inventory, {normal(word[0]) for word in self._words.values()}
        found: dict[tuple[str, str], list[tuple[int, str, Node]]] = {}
        current = [
            (index, inventory.contexts[lexicon].language, entry)
            for index, lexicon, node in inventory.items("LexicalEntry")
            for entry in filter(None, [self.patch.replaced.get(index, node), *self.patch.entries_after.get(index, ())])
            if normal(lemma_of(inventory.seen(entry))) in wanted
        ]
        for index, language, entry in current:
            lemma, tag = word_key(*_headword(inventory.seen(entry)))
            for word in {(lemma, tag), (lemma, "")}:
                found.setdefault(word, []).append((index, language, entry))
        ids: dict[str, str] = {}
        given: dict[object, str] = {}
        for token, (lemma, tag, lexicon, old_target) in self._words.items():
            language = inventory.contexts[lexicon].language
            entries = [own for own in found.get(word_key(lemma, tag), ()) if own[1] == language]
            named = [own_id for _, _, entry in entries if (own_id := entry.attrs.get("id", "").strip())]
            key = (language, *word_key(lemma, tag))
            if not named and key not in given:
                given[key] = inventory.fresh_id("LexicalEntry")
                if entries:
                    index, _, entry = entries[0]
                    if index not in self.patch.replaced:
                        self._dropped_uses.update(target for _, _, target in references_in(entry))
                    self.patch.replaced[index] = entry.with_attrs({"id": given[key], **entry.attrs})
                else:
                    self.append(lexicon, entry := single_word(lemma, tag, given[key]))
                    self._log("added", "entry", entry, f"{_name(entry)}, for a component")
            ids[token] = old_target if old_target in named else named[0] if named else given[key]

        def linked(node: Node) -> Node:
            waits = any(inner.attrs.get("entry") in ids for inner in node.walk())
            return relinked(node, lambda _, __, target: ids.get(target, target)) if waits else node

        self.patch.replaced = {index: node and linked(node) for index, node in self.patch.replaced.items()}
        for nodes in self.patch.entries_after.values():
            nodes[:] = map(linked, nodes)

    def _mended(self, node: Node, item: Node) -> Node | None:
        """The node without its references to what has gone; None where it was nothing but such a reference."""
        result = node
        for name, kind in link_types().get(node.tag, {}).items():
            targets = targets_in(node.attrs[name], kind) if kind != "ID" and name in node.attrs else []
            if node.tag == "Component" and targets:
                return self._mended_component(node, targets[0], item)
            if lost := [target for target in targets if target in self._gone]:
                left = " ".join(target for target in targets if target not in lost)
                self._log("removed", "reference", node, f"{node.tag} of {_name(item)}", name, " ".join(lost))
                if not left and (name == "targets" or lmf_grammar()[node.tag].attributes[name].required):
                    self.counts_differ = True
                    return None
                attrs = {**result.attrs, name: left}
                result = result.with_attrs({own: value for own, value in attrs.items() if left or own != name})
        children = [self._mended(child, item) for child in node.children]
        return result if children == list(node.children) else result.with_children(list(filter(None, children)))

    def _mended_component(self, component: Node, target: str, item: Node) -> Node:
        if row := self._gone.get(target):
            cause = f"it deletes {quoted(target)}, which is a component of {quoted(lemma_of(item))}"
            self._ledger.fault(row, None, cause, "Delete the multiword too, or keep the word.")
        if target not in self._renamed:
            return component
        values = list(component.values)
        before, after = map(_headword, self._renamed[target])
        for name, old, new in zip(("lemma", "partOfSpeech"), before, after, strict=True):
            if old != new and new and value_of(component, name) == old:  # its copy of what the entry said
                values[[meant_name(own) for own in component.names].index(name)] = new
                self._log("changed", "value", component, f"Component of {_name(item)}", name, old, new)
        return component.with_values(tuple(values))

    def _log(
        self, action: Action, kind: Kind, node: Node, subject: str, column: str = "", old: str = "", new: str = ""
    ) -> None:
        self._ledger.changes.append(AppliedChange(action, kind, subject, column, old, new, node.line))


def _headword(entry: Node) -> tuple[str, str]:
    return lemma_of(entry), part_of_speech_of(entry) or ""


def _name(item: Node) -> str:
    lemma, tag = _headword(item)
    return (f"{lemma} ({tag})" if tag else lemma) or item.attrs.get("id", item.tag)
