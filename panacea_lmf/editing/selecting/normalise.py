"""Turns the counts or relative frequencies that remain into relative frequencies that sum to 1."""

import math
from functools import lru_cache

from panacea_lmf.editing.selecting.conditions import log_bad_value
from panacea_lmf.editing.selecting.cut import with_feature_groups
from panacea_lmf.editing.selecting.names import KnownNames
from panacea_lmf.editing.selecting.rows import BEHAVIOUR
from panacea_lmf.editing.selecting.top import pools_of
from panacea_lmf.errors import UsageError
from panacea_lmf.lexicon.features import lemma_of, number_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import MARKS, meant_name, quantity_of
from panacea_lmf.lexicon.scope import Context, Scope, feature_groups_of, inner_domain, is_in_one_scope, pairs_at
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.wording import counted, listed, quoted


class Normaliser:
    """Makes the frequencies of a verb's frames sum to 1 for each domain and source."""

    def __init__(self, lexicon: Lexicon, known: KnownNames) -> None:
        self.changed = 0
        self._lexicon = lexicon
        self._remarks: dict[str, list[str]] = {}
        names = known.of(BEHAVIOUR)
        self._frequencies = {name: name for name in names if quantity_of(name) in ("shares", "frequencies")}
        self._counts = [name for name in names if quantity_of(name) == "counts"]
        self._used_counts: dict[str, None] = {}
        self._written = self._frequencies
        """For the current entry: the feature that each result is written as, by the feature that it is made from."""
        self._places = lru_cache(maxsize=4096)(self._places_in)
        if not self._frequencies and not self._counts:
            raise UsageError("--normalise: no verb-frame pair has a frequency", remedy="Leave it out.")

    def _features_to_write(self, entry: Node) -> dict[str, str]:
        """A feature that is called a count cannot hold a relative frequency. It is kept, and `freq` is added."""
        names = {meant_name(name) for names, _ in entry.features_of_all(BEHAVIOUR) for name in names}
        count = next((name for name in self._counts if name in names), None)
        if count is None or not names.isdisjoint(self._frequencies):
            return self._frequencies
        self._used_counts[count] = None
        return {count: "freq"}

    def apply(self, entry: Node, context: Context) -> Node:
        domain = inner_domain(entry, context.domain)
        if quick := self._in_one_scope(entry):
            return quick
        self._written = self._features_to_write(entry)
        numbers: dict[tuple[str, tuple[str, str]], list[tuple[int, int, float]]] = {}
        for number, node in enumerate(entry.children):
            if node.tag != BEHAVIOUR:
                continue
            common, scoped, _ = feature_groups_of(node, domain)
            for scope, places in scoped:
                for place in common + places:
                    if (name := meant_name(node.names[place])) in self._written and node.values[place].strip():
                        figure = number_of(node.values[place])
                        if figure is None or figure < 0:
                            log_bad_value(self._lexicon, node, name, node.values[place], "a number of 0 or more")
                            continue
                        for pool in pools_of(scope):
                            numbers.setdefault((name, pool), []).append((number, place, figure))
        frequencies: dict[int, dict[int, dict[tuple[str, str], str]]] = {}
        has_changed = False
        for (name, pool), own in numbers.items():
            total = math.fsum([figure for _, _, figure in own])
            is_done = not total or (abs(total - 1) < 1e-9 and self._written[name] == name)
            has_changed |= not is_done
            self._remark_on(entry, [figure for _, _, figure in own])
            for number, place, figure in own:
                frequency = entry.children[number].values[place] if is_done else f"{figure / total:.12g}"
                frequencies.setdefault(number, {}).setdefault(place, {})[pool] = frequency
        if not has_changed:
            return entry
        self.changed += 1
        children = enumerate(entry.children)
        return entry.with_children(
            [self._with(node, frequencies[at], domain) if at in frequencies else node for at, node in children]
        )

    def _in_one_scope(self, entry: Node) -> Node | None:
        """The fast way, for a verb whose behaviours all have one positive frequency and the same domain and source."""
        uses = entry.find_all(BEHAVIOUR)
        if not uses:
            return entry
        names = uses[0].names
        place, marks = self._places(names)
        if place is None or any(use.names != names for use in uses):
            return None
        columns = list(zip(*[use.values for use in uses], strict=True))
        numbers = [number_of(value) or 0 for value in columns[place]]
        if min(numbers) <= 0 or any(len(set(columns[mark])) > 1 for mark in marks):
            return None
        self._remark_on(entry, numbers)
        if abs((total := math.fsum(numbers)) - 1) < 1e-9:
            return entry
        self.changed += 1
        columns[place] = tuple([f"{number / total:.12g}" for number in numbers])
        rows = zip(*columns, strict=True)
        return entry.with_children(
            [one.with_values(next(rows)) if one.tag == BEHAVIOUR else one for one in entry.children]
        )

    def _places_in(self, names: tuple[str, ...]) -> tuple[int | None, list[int]]:
        own = [place for place, name in enumerate(map(meant_name, names)) if name in self._frequencies]
        is_usual = len(own) == 1 and is_in_one_scope(names, BEHAVIOUR)
        return own[0] if is_usual else None, [place for place, name in enumerate(names) if name in MARKS]

    def _with(self, node: Node, frequencies: dict[int, dict[tuple[str, str], str]], inherited: str) -> Node:
        if all(len(set(own.values())) == 1 for own in frequencies.values()):
            values = list(node.values)
            if all(meant_name(node.names[place]) in self._written.values() for place in frequencies):
                for place, own in frequencies.items():
                    values[place] = next(iter(own.values()))
                return node.with_values(tuple(values))
        # A value that held for several domains now differs between them, or `freq` must be added beside a count.
        common, scoped, is_ordered = feature_groups_of(node, inherited)
        if not is_ordered:
            common = tuple(place for place in scoped[0][1] if place not in frequencies)
        groups: dict[Scope, list[Pair]] = {}
        for scope, places in scoped:
            for one in [Scope(scope.domain, (source,)) for source in scope.sources] or [scope]:
                group = groups.setdefault(one, [])
                for place in places:
                    name = meant_name(node.names[place])
                    if place not in common and (place not in frequencies or self._written[name] != name):
                        group += pairs_at(node, [place])
                    if place in frequencies:
                        group.append((self._written[name], frequencies[place][pools_of(one)[0]]))
        if len(groups) == 1:
            return node.with_features([*pairs_at(node, common), *groups.popitem()[1], *_marks_in(node)])
        return with_feature_groups(node, pairs_at(node, common), groups, inherited)

    def _remark_on(self, entry: Node, numbers: list[float]) -> None:
        if (most := max(numbers)) == 0:
            self._remarks.setdefault("frequencies that are all 0, which stay so", []).append(lemma_of(entry))
        elif most > 1 and any(0 < number < 1 for number in numbers):
            remark = "frequencies both above and below 1; counts cannot be mixed with relative frequencies"
            self._remarks.setdefault(remark, []).append(lemma_of(entry))

    def report(self) -> None:
        log = self._lexicon.log
        for name in self._used_counts:
            log.note(f"--normalise left {name} as it was, and wrote the relative frequencies as freq")
        for remark, lemmas in self._remarks.items():
            verbs = list(dict.fromkeys(lemmas))
            log.warn(
                f"--normalise met {counted(len(verbs), 'verb')} ({listed(map(quoted, verbs), most=3)}) with {remark}"
            )


def _marks_in(node: Node) -> list[Pair]:
    return pairs_at(node, [place for place, name in enumerate(node.names) if name in MARKS])
