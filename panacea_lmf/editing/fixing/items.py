"""Fixes one entry, frame or other item: its ids, its order, its empty lists and its spelling."""

from collections import Counter
from collections.abc import Collection
from enum import Enum, auto

from panacea_lmf.editing.fixing.components import ComponentPlan
from panacea_lmf.editing.fixing.garbled_features import with_features_ungarbled
from panacea_lmf.editing.fixing.identifiers import IdPlan
from panacea_lmf.editing.fixing.inspection import Inspection, is_empty
from panacea_lmf.editing.fixing.names import NameCorrector
from panacea_lmf.editing.fixing.outside import OutsideReferences
from panacea_lmf.editing.fixing.wordnet import WordnetFixer
from panacea_lmf.files.garbling import without_invisible
from panacea_lmf.lexicon.features import normal, right_names
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lexicon.vocabulary import RIGHT_NAMES
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import listed_ids, with_listed_ids
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.speed.alike import OnceForAlike

# Lines of the summary to which the header and the containers add as well.
NORMALIZED = "features trimmed, composed (NFC) or rid of invisible characters"
REORDERED = "elements put in the DTD's order"

_Features = tuple[tuple[str, ...], tuple[str, ...]]


class Aim(Enum):
    PANACEA = auto()
    """Dangling references need a manual fix."""
    LMF = auto()
    """A relation may point outside the file, and an id that is renamed is kept as a feature."""
    TRANSLATION = auto()
    """Any reference may point outside the file, and no feature changes."""
    WORDNET = auto()
    """The output is WN-LMF, in which a reference is never a feature."""


def normalized(text: str) -> str:
    return normal(without_invisible(text))


class ItemFixer:
    """Items must come in document order."""

    def __init__(
        self,
        inspection: Inspection,
        patch: Patch,
        changes: Counter[str],
        aim: Aim,
        normalize: bool = False,
        corrector: NameCorrector | None = None,
        wordnet: WordnetFixer | None = None,
    ) -> None:
        self._wordnet = wordnet
        self._corrector = corrector
        self._changes = changes
        self._normalize = normalize
        self._respells = aim is not Aim.TRANSLATION
        is_dialect = inspection.lexicon.document.dialect is not None
        self._keeps_ids = (is_dialect or aim is not Aim.PANACEA) and aim is not Aim.WORDNET
        outside = OutsideReferences(inspection.ids, changes, _may_point_outside(inspection.lexicon, aim))
        self._outside = outside if outside.has_work else None
        self._ids = IdPlan(inspection.ids, changes)
        self._components = ComponentPlan(inspection, patch, self._ids, changes)
        for number in inspection.empty_lists.elements():  # they are removed below, and sizes must not count them
            patch.outline.lexica[number].uncount("ListOfComponents")
        self._relinking = self._ids.has_work or self._components.has_work
        if not self._relinking and not self._outside:
            inspection.ids.holders.clear()  # the largest thing in memory, and of no further use
        self._is_orderly = OnceForAlike(lambda item: _ordered(item, Counter()) is item)
        self._respelt: dict[tuple[str, ...], int] = {}
        # NP and np are both right. Only a lexicon that has both is changed, to the more common one.
        commonest = {value.casefold(): value for value, _ in reversed(inspection.realizations.most_common())}
        self._realizations = {value: commonest[value.casefold()] for value in inspection.realizations}

    def fixed(self, item: Item) -> Node:
        node = item.node
        is_orderly = self._is_orderly(node)
        if self._respells:
            node = self._respelt_item(node)
        if self._wordnet:
            node = self._wordnet.fixed(node)
        if self._outside:
            node = self._outside.detached(node)
        if self._relinking:
            node = self._relinked(node, item.lexicon)
            if given_id := self._components.given_ids.get(item.number):
                node = node.with_attrs({"id": given_id, **node.attrs})
        return node if is_orderly else _ordered(node, self._changes)

    def fix_headers(self, outline: Outline) -> None:
        def fixed(node: Node) -> Node:
            return self.fixed(Item(-1, 0, Context(), node)).replacing(node)

        shared = outline.global_information
        whole = Node.of("GlobalInformation", {}, shared.content, shared.line)
        if (new := fixed(whole)) is not whole:
            shared.content = new.content()
        for header in (outline.resource, *outline.lexica):
            header.content = list(map(fixed, header.content))

    def finish(self) -> None:
        for names, count in self._respelt.items():
            for old, new in zip(names, right_names(names), strict=True):
                if old != new:
                    self._changes[f"{old} respelt as {new}"] += count

    def _respelt_item(self, item: Node) -> Node:
        item = with_features_ungarbled(item, self._changes)
        if self._normalize:
            item = item.rewritten(self._normalized)
        if self._corrector:
            item = self._corrector.corrected(item)
        if not RIGHT_NAMES.keys().isdisjoint(item.strings()):
            item = item.with_all_names(self._right_names)
        return item.rewritten(self._with_usual_realization) if item.tag == "SubcategorizationFrame" else item

    def _normalized(self, node: Node) -> _Features | None:
        names, values = tuple(map(normalized, node.names)), tuple(map(normalized, node.values))
        if (names, values) == (node.names, node.values):
            return None
        pairs = zip(node.names, node.values, names, values, strict=True)
        self._changes[NORMALIZED] += sum(pair[:2] != pair[2:] for pair in pairs)
        return names, values

    def _right_names(self, old_names: tuple[str, ...]) -> tuple[str, ...]:
        names = right_names(old_names)
        if names != old_names:
            self._respelt[old_names] = self._respelt.get(old_names, 0) + 1
        return names

    def _with_usual_realization(self, node: Node) -> _Features | None:
        old = node.get("realization")
        if old is None or (new := self._realizations.get(old, old)) == old:
            return None
        self._changes[f"realization {old} respelt as {new}"] += 1
        place = node.names.index("realization")
        return node.names, (*node.values[:place], new, *node.values[place + 1 :])

    def _relinked(self, node: Node, lexicon: int) -> Node:
        if node.tag == "Component" and (target := self._components.target(lexicon, node)):
            node = node.with_attrs({**node.attrs, "entry": target})
        elif node.attrs and (attrs := self._ids.attributes(node)) != node.attrs:
            if self._keeps_ids and attrs.get("id") != node.attrs.get("id"):
                node = node.with_feature("originalId", node.attrs["id"])
            node = node.with_attrs(attrs)
        if listed := listed_ids(node):
            node = with_listed_ids(node, [self._ids.renamed(own_id) for own_id in listed])
        children = [self._relinked(child, lexicon) for child in node.children]
        return node if children == list(node.children) else node.with_children(children)


def _may_point_outside(lexicon: Lexicon, aim: Aim) -> Collection[str] | None:
    """Return the attributes whose dangling references are kept as features. None means all of them."""
    if aim is Aim.TRANSLATION:
        return None
    if lexicon.document.wordnet:
        return ("targets",) if lexicon.allows_outside_targets and aim is not Aim.WORDNET else ()
    if aim is Aim.WORDNET:
        return ()
    if lexicon.document.dialect:
        return None
    # In a file that is meant as revision 16, any other dangling reference is more likely a typo.
    return ("targets", "synset") if aim is Aim.LMF and not lexicon.is_wordnet else ()


def _ordered(node: Node, changes: Counter[str]) -> Node:
    if not node.children or node.tag not in lmf_grammar():
        return node
    given = node.content()
    content: list[Node] = []
    for child in given:
        if child.tag == "ListOfComponents" and is_empty(child):
            changes["empty ListOfComponents removed"] += 1
            content += child.children  # its comments
        else:
            content.append(_ordered(child, changes))
    ordered = in_dtd_order(node.tag, content)
    if ordered != content:
        changes[REORDERED] += 1
    return node if ordered == given else node.with_content(ordered)
