"""The ids of a merged lexicon."""

from collections.abc import Iterable, Sequence
from functools import partial

from panacea_lmf.lmf.links import REFERENCE_FEATURES, relinked
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.read import REPEAT, Input, Item


class Identifiers:
    """An id stays, unless its element was joined to another or an earlier input has that id."""

    def __init__(self, inputs: Sequence[Input]) -> None:
        self._all = [one.holders for one in inputs]
        self._earlier = {one: self._all[:number] for number, one in enumerate(inputs)}
        self._joined: dict[Input, dict[str, str]] = {one: {} for one in inputs}
        self._dangling = {target for one in inputs for target in one.dangling}
        self._untouched = set() if inputs[0].has_repeated_ids or self._dangling else {inputs[0]}
        """The inputs in which every id is still what it was."""

    def join(self, elements: Iterable[tuple[Input, str | None]]) -> str | None:
        """The id of elements that become one. References to any of them will lead to it."""
        new = None
        for one, old in elements:
            if old is not None:
                if new is None:
                    new = self._own(one, old)
                if old in one.referenced:
                    self._joined[one][old] = new
                    if new != old:
                        self._untouched.discard(one)
        return new

    def of(self, one: Input, old: str) -> str:
        return self._joined[one].get(old) or self._own(one, old)

    def relinked(self, one: Input, node: Node) -> Node:
        if not node.attrs and not node.children and node.tag not in REFERENCE_FEATURES:
            return node
        return relinked(node, lambda _, __, old: self.of(one, old))

    def relinked_item(self, item: Item) -> Node:
        one = item.part.input
        if one in self._untouched:
            return item.node()
        if item in one.listing:  # the fast way below renames only attributes
            return self.relinked(one, item.node())
        return item.relinked(partial(self.of, one))

    def _own(self, one: Input, old: str) -> str:
        earlier = self._earlier[one]
        if REPEAT in old:
            return self.unused(old.replace(REPEAT, f"_{len(earlier) + 1}-"))
        if old in self._dangling:  # such a reference must not come to point at something by chance
            return old if old in one.dangling else self.unused(f"{old}_{len(earlier) + 1}")
        for taken in earlier:
            if old in taken:
                return self.unused(f"{old}_{len(earlier) + 1}")
        return old

    def unused(self, stem: str) -> str:
        """No two ids give one stem, and no stem ends as these do, so new ids need not be remembered."""
        new, attempt = stem, 1
        while True:
            for taken in self._all:
                if new in taken:
                    break
            else:
                return new
            attempt += 1
            new = f"{stem}.{attempt}"
