"""Applies the verdicts to a lexicon as it streams by, and makes its sizes true."""

from collections import Counter
from collections.abc import Callable, Iterator

from panacea_lmf.editing.selecting.cut import Cuts, cut
from panacea_lmf.editing.selecting.judge import Judge
from panacea_lmf.editing.selecting.links import Links
from panacea_lmf.editing.selecting.rows import ENTRY
from panacea_lmf.editing.selecting.survey import SelectionSurvey
from panacea_lmf.files.spool import Spool
from panacea_lmf.lexicon.completion import recount_sizes, stated_sizes
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node

_AXES = ("SenseAxis", "TransferAxis", "ContextAxis")


class Selection:
    """One pass judges every entry, since what is needed may stand before what needs it. A later one writes."""

    def __init__(self, survey: SelectionSurvey, judge: Judge) -> None:
        self.outline = Outline()
        """Of what `events` gave."""
        self.links = Links()
        self.components = 0
        """The entries that stay only because they are needed."""
        self.entries: Counter[int] = Counter()
        """How many stay in each Lexicon."""
        self._survey, self._judge = survey, judge
        self._verdicts: Spool[tuple[bool, Cuts]] = Spool()
        self._occupied: set[int] = set()
        self._shared = set(lmf_grammar()["Lexicon"].ranks) - {"feat", ENTRY}
        self._axes: list[Node] = []
        self._staying = self._decide()
        self._settle_axes()

    def _steps(self) -> Iterator[tuple[int, int, Context, Event]]:
        """Each event with its number, and with the number and the context of its Lexicon."""
        contexts = list(map(self._survey.outline.context_of, self._survey.outline.lexica)) or [Context()]
        opened, lexicon = 0, 0
        for number, event in enumerate(self._survey.document):
            if event[0] == OPEN and event[1].tag == "Lexicon":
                opened, lexicon = opened + 1, min(opened, len(contexts) - 1)
            yield number, lexicon, contexts[lexicon], event

    def _decide(self) -> set[int]:
        links, judge, targets = self.links, self._judge, self._survey.component_targets
        waiting: dict[int, tuple[int, bool]] = {}
        count = 0
        for number, lexicon, context, (step, node) in self._steps():
            if node.tag == ENTRY:
                stays, cuts = judge.verdict(count, node, context)
                count += 1
                self._verdicts.append((stays, cuts))
                if cuts or not stays:
                    links.note_old(node)
                if stays:
                    links.keep(number, cut(node, context.domain, cuts, judge.finder))
                    self.entries[lexicon] += 1
                elif node.attrs.get("id", "").strip() in targets:
                    links.keep_if_needed(number, cut(node, context.domain, cuts, judge.finder))
                    waiting[number] = lexicon, True
            elif step == ITEM and node.tag in self._shared:
                links.keep_if_needed(number, node)
                waiting[number] = lexicon, False
            elif step == ITEM and node.tag in _AXES:
                links.keep(number, node)
                self._axes.append(node)
        staying = links.settle()
        for lexicon, is_entry in map(waiting.__getitem__, staying):
            self._occupied.add(lexicon)
            self.entries[lexicon] += is_entry
            self.components += is_entry
        self._occupied.update(self.entries)
        return staying

    def _settle_axes(self) -> None:
        """Axes refer to each other, so those that go must be known before any is written."""
        for axis in self._axes:
            if "id" in axis.attrs and self.links.unlinked(axis) is None:
                self.links.gone.add(axis.attrs["id"].strip())

    @property
    def emptied(self) -> list[int]:
        """The Lexicon elements of which nothing is left."""
        return [number for number in range(len(self._survey.outline.lexica)) if number not in self._occupied]

    def _kept(self) -> Iterator[tuple[int, Context, Event]]:
        links, verdicts, emptied = self.links, iter(self._verdicts), self.emptied
        links.trimmed.clear()
        is_skipping = False
        for number, lexicon, context, (step, node) in self._steps():
            left: Node | None = node
            if node.tag == ENTRY:
                stays, cuts = next(verdicts)
                if not stays and number not in self._staying:
                    continue
                left = cut(node, context.domain, cuts, self._judge.finder)
            elif node.tag == "Lexicon" and lexicon in emptied:
                is_skipping = step != CLOSE
                continue
            elif is_skipping or (step == ITEM and node.tag in self._shared and number not in self._staying):
                continue
            if left and links.has_relations(number):
                left = links.unlinked(left)
            if left:
                yield lexicon, context, (step, left)

    def events(self, change: Callable[[Node, Context], Node] | None) -> Iterator[Event]:
        """`change` may rewrite the features of each entry, frame and other item."""
        shared, *own = self._sizes()
        is_in_lexicon = False
        for lexicon, context, (step, node) in self._kept():
            self.outline.observe(step, node)
            if node.tag == "Lexicon":
                is_in_lexicon = step == OPEN
            elif node.tag == "feat" and is_in_lexicon and node.attrs.get("att") == "size" and "val" in node.attrs:
                node = node.with_attrs({**node.attrs, "val": next(own[lexicon])})
            elif node.tag == "GlobalInformation":
                pairs = zip(node.names, node.values, strict=True)
                node = node.with_values(tuple([next(shared) if name == "size" else value for name, value in pairs]))
            elif change and step == ITEM and node.tag != "feat" and node.tag[0] != "#":
                node = change(node, context)
            yield step, node

    def _sizes(self) -> list[Iterator[str]]:
        """The true values of `size`, for GlobalInformation and then for each Lexicon."""
        old = self._survey.outline
        new = old.copy()
        new.lexica = [LexiconOutline(one.line, one.content, one.attrs) for one in old.lexica]
        if any(map(self._counts_more, (old.global_information, *old.lexica))):
            for lexicon, _, (step, node) in self._kept():
                if step == ITEM and (node.tag == ENTRY or node.tag in self._shared):
                    new.lexica[lexicon].count(node)
        else:
            bare = Node(ENTRY)
            for lexicon in self.entries.elements():
                new.lexica[lexicon].count(bare)
        recount_sizes(new)
        return [iter([size.value for size in one.features("size")]) for one in (new.global_information, *new.lexica)]

    def _counts_more(self, header: Header) -> bool:
        """Whether it has a size that counts something other than entries, which takes a further pass."""
        probe = Outline()
        probe.lexica = [LexiconOutline()]
        probe.lexica[0].count(Node(ENTRY))
        units = [unit for _, unit, _ in stated_sizes(self._survey.outline, header)]
        return any(probe.real_size(probe.global_information, unit) != 1 for unit in units)
