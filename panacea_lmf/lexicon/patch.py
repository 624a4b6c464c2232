"""The changes that a command makes to a lexicon, and everything that follows from them."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Final, Literal, NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.completion import stated_sizes
from panacea_lmf.lexicon.frame_index import FRAME, FRAME_SET
from panacea_lmf.lexicon.headers import with_headers
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.members import Membership
from panacea_lmf.lexicon.recounting import Recount, Recounter
from panacea_lmf.lexicon.references import Links, ReferenceIndex, SharedItem, is_shared, links_in, shared_tags
from panacea_lmf.lexicon.removal import items_to_keep, without_references
from panacea_lmf.lexicon.scope import with_explicit_domain
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, COMMENT, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.speed.packing import NodeStore
from panacea_lmf.wording import listed

_ENTRY: Final = "LexicalEntry"


class SideEffect(NamedTuple):
    """A change that follows from the changes that were asked for."""

    kind: Literal["item", "reference", "domain", "members"]
    """An item or a reference was removed, an item now states that it has no domain, or a synset has other members."""
    item: Node
    element: Node
    """The element in the item that was changed. For `members`, it is the synset as it was."""
    attribute: str = ""
    lost_ids: Sequence[str] = ()


class Patch:
    """Use it in three steps: make the changes, call `settle`, and write `events`.

    A command that removes nothing and counts the sizes itself, as `fix` does, needs no `settle`.
    Headers are changed through `outline`. Whatever is not changed keeps its source text.
    """

    def __init__(self, lexicon: Lexicon, on_side_effect: Callable[[SideEffect], None] = lambda _: None) -> None:
        self.lexicon = lexicon.scan()
        self.outline = lexicon.outline.copy()
        self.removes_content = False
        """Whether an entry or a part of an entry was removed. The caller sets this for a part."""
        self.kept_as_components: list[Item] = []
        """After `settle`: the entries that were to be removed, but that a remaining multiword needs. Without nodes."""
        self.emptied_lexica: list[int] = []
        """After `settle`: the numbers of the Lexicon elements that are removed because nothing is left in them."""
        self.lexica_without_entries: list[int] = []
        """After `settle`: those that have no entry left, but hold synsets or other items that are still needed."""
        self.recounts: list[Recount] = []
        """After `settle`: the sizes and the lists of domains that were corrected."""
        self.explicit_domains = 0
        """After `events` is read: how many items got an empty domain, so as not to inherit one."""
        self._report = on_side_effect
        self._replacements = NodeStore()
        self._removed: set[int] = set()
        self._removed_synsets: set[int] = set()
        self._added: dict[int, list[Node]] = {}
        self._edit: Callable[[Item], Node] | None = None
        self._has_changed = False
        self._has_synsets = bool(lexicon.item_counts["Synset"])
        self._membership = Membership(cache(lambda: {entry.node.id for entry in lexicon.entries()}))
        # How the ids and references differ from those of the lexicon.
        self._id_change: Counter[str] = Counter()
        self._need_change: Counter[str] = Counter()
        self._new_relations: set[str] = set()
        self._kept_ids: set[str] = set()
        self._released_words: set[str] = set()
        self._decided_words: set[str] = set()
        self._candidates: dict[int, SharedItem] = {}
        """The changed shared items, and the entries that are removed unless they are needed."""
        # What `settle` finds.
        self._unneeded: set[int] = set()
        self._dangling_ids: set[str] = set()
        self._new_domains: dict[int, str] = {}

    def current(self, item: Item) -> Node | None:
        """Return the node that now replaces an item, or None if the item is removed."""
        if item.number in self._removed:
            return None
        return self._replacements.get(item.number, item.node)

    def replace(self, item: Item, node: Node) -> None:
        old = self.current(item)
        if old is None or node is old:
            return
        self._observe_senses(old, node)
        old_links = links_in(old)
        node, links = self._without_lost_parts(node, old_links)
        self._replacements[item.number] = node
        self._has_changed = True
        self._decided_words.update({node.id} & self.lexicon.component_targets)
        is_candidate = is_shared(node)
        if is_candidate:
            self._candidates[item.number] = SharedItem(node.tag, item.lexicon, links)
        if links != old_links:
            self._count_links(old_links, -1, is_candidate)
            self._count_links(links, +1, is_candidate)

    def remove(self, entry: Item, if_needed: Node | None = None) -> None:
        """Remove an entry, unless a remaining multiword needs it. It is then kept, or replaced by `if_needed`."""
        self.removes_content = True
        self._remove(entry, if_needed)

    def remove_synset(self, synset: Item) -> None:
        """Remove a synset and the relations to it. The caller makes sure that no sense is left in it."""
        self._removed.add(synset.number)
        self._count_links(links_in(synset.node), -1, is_candidate=True)
        self._removed_synsets.add(synset.number)
        self._has_changed = True

    def keep(self, own_id: str) -> None:
        """Keep the element with this id and the references to it, even if it is unneeded or moves to another item."""
        self._kept_ids.add(own_id)

    def add(self, lexicon: int, node: Node) -> None:
        """Add an entry, a frame or a synset after the last one of its kind in a Lexicon."""
        self._added.setdefault(lexicon, []).append(node)
        self._observe_senses(None, node)
        self.outline.lexica[lexicon].count(node)
        self._count_links(links_in(node), +1)
        self._has_changed = True

    def edit_while_writing(self, edit: Callable[[Item], Node]) -> None:
        """Let a function change each item as it is written, which saves a pass.

        The edit must keep every id and reference. If a size counts elements other than entries, `settle` calls it too.
        """
        self._edit = edit

    def settle(self, recount_all_sizes: bool = False, hints: Sequence[str] = ()) -> None:
        """Find what else must be removed, and correct the sizes and the lists of domains that have changed.

        Raise DataError if no entry is left. The `hints` tell the user why that may be.
        """
        if self.removes_content or any(count < 0 for count in (*self._id_change.values(), *self._need_change.values())):
            self._release_words()
            self._remove_unneeded()
            self._check_entries_are_left(hints)
        if self._has_changed or self._edit or recount_all_sizes:
            self._recount(recount_all_sizes or self.removes_content)

    @property
    def has_side_effects(self) -> bool:
        """After `settle`: whether reading `events` will report any."""
        return bool(self._unneeded or self._dangling_ids or self._new_domains) or self._membership.has_changes

    def _observe_senses(self, old: Node | None, new: Node | None) -> None:
        if self._has_synsets:
            self._membership.observe(old, new)

    def _check_entries_are_left(self, hints: Sequence[str]) -> None:
        log = self.lexicon.log
        if not self.outline.counts[_ENTRY]:
            cause = "; ".join(["no entry is left, and a lexicon must have one", *hints])
            raise DataError(cause, path=self.lexicon.name, remedy="Remove less. Nothing was written.")
        if self.emptied_lexica:
            numbers = listed(str(number + 1) for number in self.emptied_lexica)
            log.warn(f"nothing is left of Lexicon {numbers}, so it is removed with its metadata")
        if self.lexica_without_entries:
            log.warn("a Lexicon has no entry left, which is not valid, but is kept for what other entries need")

    def _recount(self, all_sizes: bool) -> None:
        recounter = Recounter(self.lexicon.outline, self.outline, all_sizes, self.emptied_lexica)
        if recounter.needs_content:
            for item in self.lexicon.items():
                node = self._remaining(item, lambda _: None)
                recounter.observe_domains(item.lexicon, item.node, node)
                if node and recounter.counts_elements and _is_content(node):
                    recounter.count(item.lexicon, self._edit(item._replace(node=node)) if self._edit else node)
            for lexicon, nodes in self._added.items():
                for node in nodes:
                    recounter.observe_domains(lexicon, None, node)
                    recounter.count(lexicon, node)
        self.recounts, self._new_domains = recounter.finish()
        sizes = [(header.features("size"), list(stated_sizes(self.outline, header))) for header in self.outline.headers]
        if self.removes_content and any(len(stated) > len(counted) for stated, counted in sizes):
            self.lexicon.log.note(
                "a size is in a unit that cannot be counted, and is as it was: correct it with `fix --set size=N`"
            )

    def events(self) -> Iterator[Event]:
        """Read the lexicon again, and give it with all the changes."""
        return with_headers(self.content_events(), self.lexicon.outline, self.outline, self.emptied_lexica)

    def _without_lost_parts(self, node: Node, old_links: Links) -> tuple[Node, Links]:
        """Remove the references from a node to its own removed parts at once, since that may free a frame."""
        links = links_in(node)
        lost = set(old_links.ids).difference(links.ids, self._kept_ids) if links.relations else set()
        if lost := lost.intersection(links.relations):
            node = self._without(node, lost, self._report) or node
            links = links_in(node)
        return node, links

    def _count_links(self, links: Links, sign: int, is_candidate: bool = False) -> None:
        """The needs of a candidate are not counted here, since they count only if the candidate is kept."""
        ids, needs = self._id_change, self._need_change
        for own_id in links.ids:
            ids[own_id] = ids.get(own_id, 0) + sign
            if not ids[own_id]:
                del ids[own_id]
        for target in () if is_candidate else links.needs:
            needs[target] = needs.get(target, 0) + sign
        if sign > 0:
            self._new_relations.update(links.relations)

    def _remove(self, entry: Item, if_needed: Node | None = None) -> None:
        old = self.current(entry)
        if old is None or entry.number in self._candidates:
            return
        self._has_changed = True
        links = links_in(old)
        self._count_links(links, -1)
        self.outline.lexica[entry.lexicon].uncount(_ENTRY)
        self._released_words.update(self.lexicon.component_targets.intersection(links.needs))
        if old.id not in self.lexicon.component_targets and self._need_change[old.id] <= 0:
            self._removed.add(entry.number)
            self._observe_senses(old, None)
            return
        self._observe_senses(old, if_needed or old)
        if if_needed is not None and if_needed is not old:
            self._replacements[entry.number], links = self._without_lost_parts(if_needed, links)
        self._count_links(links, +1, is_candidate=True)
        self._candidates[entry.number] = SharedItem(_ENTRY, entry.lexicon, links)
        self._decided_words.add(old.id)
        self.kept_as_components.append(entry._replace(node=Node(_ENTRY, {"id": old.id}, line=old.line)))

    def _release_words(self) -> None:
        """A word that exists only as a component is removed with its last multiword."""
        words = self._released_words - self._decided_words - self._kept_ids
        if words:
            asked_for = list(self.kept_as_components)
            for entry in self.lexicon.entries():
                if entry.node.id in words and self.lexicon.is_only_a_component(entry.node):
                    self._remove(entry)
            self.kept_as_components = asked_for

    def _remove_unneeded(self) -> None:
        index = self.lexicon.references
        candidates = index.shared | self._candidates
        for number in self._removed_synsets:
            del candidates[number]
        needed = {target for target in (*index.needs, *self._need_change) if self._is_needed(target, index)}
        once_needed = {*index.all_needs(), *needed}
        once_needed.update(target for item in self._candidates.values() for target in item.links.needs)
        kept = items_to_keep(candidates, needed | self._kept_ids, once_needed, self.removes_content)

        kept_tags = {lexicon: {node.tag for node in nodes} for lexicon, nodes in self._added.items()}
        for number, (tag, lexicon, links) in candidates.items():
            if number not in kept:
                self._unneeded.add(number)
                self._count_links(links, -1, is_candidate=True)
                continue
            kept_tags.setdefault(lexicon, set()).add(tag)
            if tag == _ENTRY:
                self.outline.lexica[lexicon].count(Node(_ENTRY))
        self._has_changed |= bool(self._unneeded)
        self._removed.update(entry.number for entry in self.kept_as_components if entry.number not in kept)
        self.kept_as_components = [entry for entry in self.kept_as_components if entry.number in kept]
        for number, (before, after) in enumerate(zip(self.lexicon.outline.lexica, self.outline.lexica, strict=True)):
            if before.counts[_ENTRY] and not after.counts[_ENTRY]:
                has_only_frames = kept_tags.get(number, set()) <= {FRAME, FRAME_SET}
                (self.emptied_lexica if has_only_frames else self.lexica_without_entries).append(number)
        if self.outline.counts[_ENTRY] and not kept_tags.keys().isdisjoint(self.emptied_lexica):
            self._move_frames(kept)
        self._find_dangling_ids(index, once_needed)

    def _move_frames(self, kept: set[int]) -> None:
        """Move the frames that are still needed out of each Lexicon that is removed."""
        home = next(number for number, header in enumerate(self.outline.lexica) if header.counts[_ENTRY])
        contexts = self.lexicon.contexts
        frames = [(number, node) for number in self.emptied_lexica for node in self._added.pop(number, ())]
        for item in self.lexicon.items():
            if item.lexicon in self.emptied_lexica and item.number in kept and (node := self.current(item)):
                self._removed.add(item.number)
                frames.append((item.lexicon, node.replacing(item.node)))
        for number, frame in frames:
            moved = with_explicit_domain(frame, contexts[number].domain, contexts[home].domain)
            self._added.setdefault(home, []).append(moved.replacing(frame))

    def _is_needed(self, target: str, index: ReferenceIndex) -> bool:
        return index.needs[target] + self._need_change[target] > 0

    def _find_dangling_ids(self, index: ReferenceIndex, once_needed: set[str]) -> None:
        removed_ids = {own_id for own_id, change in self._id_change.items() if index.ids[own_id] + change <= 0}
        dependents = index.dependents
        while broken := [node for node in dependents if self._without(node, removed_ids, lambda _: None) is None]:
            removed_ids.update(node.id for node in broken)
            dependents = [node for node in dependents if node.id not in removed_ids]
        # Items that are needed are never removed, but a part of an entry can be.
        item_ids = {item.links.ids[0] for item in index.shared.values() if item.links.ids}
        inner_ids = once_needed - item_ids - self.lexicon.component_targets
        self._dangling_ids = removed_ids & (index.related | self._new_relations | inner_ids)

    def _without(self, item: Node, removed_ids: set[str], report: Callable[[SideEffect], None]) -> Node | None:
        def report_reference(element: Node, attribute: str, lost_ids: list[str]) -> None:
            report(SideEffect("reference", item, element, attribute, lost_ids))

        return without_references(item, removed_ids, report_reference)

    def _remaining(self, item: Item, report: Callable[[SideEffect], None]) -> Node | None:
        """Return what is left of an item after all removals."""
        node = self.current(item)
        if node is not None and item.number in self._unneeded:
            report(SideEffect("item", node, node))
            return None
        return node and self._without_dangling(node, report)

    def _without_dangling(self, node: Node, report: Callable[[SideEffect], None]) -> Node | None:
        if node.tag == "Synset" and (updated := self._membership.updated(node)) is not node:
            report(SideEffect("members", updated, node))
            node = updated
        if self._dangling_ids:
            _, needs, relations = links_in(node)
            if not self._dangling_ids.isdisjoint(needs + relations):
                return self._without(node, self._dangling_ids, report)
        return node

    def _in_its_old_domain(self, node: Node, lexicon: int) -> Node:
        """If a header is left with one domain, whatever had no domain must now say so."""
        if lexicon not in self._new_domains or not (node.tag == _ENTRY or node.tag in shared_tags()):
            return node
        explicit = with_explicit_domain(node, "", self._new_domains[lexicon])
        if explicit is not node:
            self.explicit_domains += 1
            self._report(SideEffect("domain", node, node))
        return explicit

    def content_events(self) -> Iterator[Event]:
        """Like `events`, but with the old headers, for a caller that writes the headers of `outline` itself."""
        ranks = lmf_grammar()["Lexicon"].ranks
        waiting = {lexicon: sorted(nodes, key=lambda node: ranks[node.tag]) for lexicon, nodes in self._added.items()}
        comments: list[Event] = []
        is_in_lexicon = False
        for step, item in self.lexicon.events():
            node = item.node
            if node.tag == "Lexicon":
                is_in_lexicon = step == OPEN
            if item.lexicon in self.emptied_lexica and (is_in_lexicon or node.tag == "Lexicon"):
                if step == ITEM:
                    self._remaining(item, self._report)  # to report what is removed with the Lexicon
                continue
            if node.tag == COMMENT:
                comments.append((step, node))  # new items go before a comment, which introduces the next item
                continue
            if new_nodes := waiting.get(item.lexicon):
                rank = len(ranks) if step == CLOSE else ranks.get(node.tag, 0)
                while new_nodes and ranks[new_nodes[0].tag] < rank:
                    if new_node := self._without_dangling(new_nodes.pop(0), self._report):
                        yield ITEM, self._in_its_old_domain(new_node, item.lexicon)
            if comments:
                yield from comments
                comments = []
            if step != ITEM or not _is_content(node):
                yield step, node
            elif result := self._remaining(item, self._report):
                if self._edit:
                    result = self._edit(item if result is node else item._replace(node=result))
                if self._new_domains:
                    result = self._in_its_old_domain(result, item.lexicon)
                yield ITEM, result.replacing(node)
        yield from comments


def _is_content(item: Node) -> bool:
    """Return False for metadata and comments."""
    return item.is_element and item.tag not in ("feat", "GlobalInformation")
