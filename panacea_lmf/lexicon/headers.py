"""Puts edited headers into a stream of events."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator

from panacea_lmf.lexicon.outline import Header, Outline
from panacea_lmf.lmf.node import CLOSE, COMMENT, INSTRUCTION, ITEM, OPEN, Event, Node


def with_headers(
    events: Iterable[Event], old: Outline, new: Outline, removed_lexica: Collection[int]
) -> Iterator[Event]:
    """Replace the headers of `old`, which describes the events, by those of `new`."""
    if all(before.content == after.content for before, after in zip(old.all_headers, new.all_headers, strict=True)):
        return iter(events)
    lexica = [
        pair for number, pair in enumerate(zip(old.lexica, new.lexica, strict=True)) if number not in removed_lexica
    ]
    return _with_headers(events, old, new, iter(lexica))


def _with_headers(
    events: Iterable[Event], old: Outline, new: Outline, lexica: Iterator[tuple[Header, Header]]
) -> Iterator[Event]:
    has_new_global = old.global_information.content != new.global_information.content
    global_nodes = [global_information_of(old, new)]
    open_headers: list[_Features] = []
    comments: list[Node] = []
    for step, node in events:
        if step == ITEM and node.tag in (COMMENT, INSTRUCTION):
            comments.append(node)
            continue
        if step == ITEM and node.tag == "feat" and open_headers:
            yield from open_headers[-1].next_group([*comments, node])
            comments = []
            continue
        if comments:
            yield from ((ITEM, comment) for comment in comments)
            comments = []
        if node.tag == "GlobalInformation" and has_new_global:
            yield from ((ITEM, joined) for joined in global_nodes)
            global_nodes = []
            continue
        yield step, node
        if step == CLOSE:
            open_headers.pop()
        elif step == OPEN:
            pair = next(lexica, (Header(), Header())) if node.tag == "Lexicon" else (old.resource, new.resource)
            open_headers.append(_Features(*pair))
            yield from open_headers[-1].at_start()
            if len(open_headers) == 1 and has_new_global and not old.global_elements:
                yield ITEM, global_nodes[0]
    yield from ((ITEM, comment) for comment in comments)


def global_information_of(old: Outline, new: Outline) -> Node:
    """Return one GlobalInformation element with the content that `new` has for it."""
    header = new.global_information
    if len(old.global_elements) == 1 and header.content == old.global_information.content:
        return old.global_elements[0]
    node = Node.of("GlobalInformation", header.attrs, header.content, header.line)
    return node.replacing(old.global_elements[0]) if old.global_elements else node


class _Features:
    """The new features of one container. Each takes the place of an old one, together with the comments before it."""

    def __init__(self, old: Header, new: Header) -> None:
        self._is_changed = old.content != new.content
        self._old_left = sum(node.tag == "feat" for node in old.content)
        self._new = deque(new.content)

    def at_start(self) -> Iterator[Event]:
        return self._take() if self._is_changed and not self._old_left else iter(())

    def next_group(self, old_group: list[Node]) -> Iterator[Event]:
        if not self._is_changed:
            return ((ITEM, node) for node in old_group)
        self._old_left -= 1
        return self._take()

    def _take(self) -> Iterator[Event]:
        """Give the next feature, or all the rest in the place of the last old one."""
        while self._new:
            node = self._new.popleft()
            yield ITEM, node
            if node.tag == "feat" and self._old_left > 0:
                return
