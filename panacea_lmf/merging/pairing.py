"""Ways to pair things across inputs. None depends on the order of the inputs."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, zip_longest
from typing import TypeVar

_Thing = TypeVar("_Thing")


def grouped(things: Iterable[_Thing], key: Callable[[_Thing], Hashable]) -> list[list[_Thing]]:
    groups: dict[Hashable, list[_Thing]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return list(groups.values())


def interleaved(orders: Iterable[Iterable[_Thing]]) -> list[_Thing]:
    """Join lists, with each thing once. A new thing comes before the next known thing of its list, or else last.

    So [b, c] and [a, b, d] give [a, b, c, d]. Where the lists disagree, the earlier one decides.
    """
    result: list[_Thing] = []
    for order in orders:
        known, waiting = set(result), list[_Thing]()
        before: dict[_Thing, list[_Thing]] = {}
        for thing in dict.fromkeys(order):
            if thing in known:
                before[thing], waiting = waiting, []
            else:
                waiting.append(thing)
        result = [thing for old in result for thing in (*before.get(old, ()), old)] + waiting
    return result


def one_each(things: Sequence[_Thing], side: Callable[[_Thing], Hashable]) -> bool:
    return len(set(map(side, things))) == len(things)


def in_turn(twins: Iterable[_Thing], side: Callable[[_Thing], Hashable]) -> list[list[_Thing]]:
    """Things that nothing tells apart: the first of each side go together, then the second."""
    return [[thing for thing in row if thing is not None] for row in zip_longest(*grouped(twins, side))]


def paired(
    twins: list[_Thing], side: Callable[[_Thing], Hashable], *hints: Callable[[_Thing], Hashable]
) -> list[list[_Thing]]:
    """Things that say the same: those that agree in a hint go together first, and the rest in turn."""
    if not hints or one_each(twins, side):
        return in_turn(twins, side)
    groups, rest = [], []
    for alike in grouped(twins, hints[0]):
        for group in paired(alike, side, *hints[1:]):
            if len(group) > 1:
                groups.append(group)
            else:
                rest += group
    return groups + paired(rest, side, *hints[1:])


def joined(
    groups: list[list[_Thing]],
    side: Callable[[_Thing], Hashable],
    evidence: Callable[[_Thing], Iterable[Hashable]],
    fits: Callable[[list[_Thing]], bool] = bool,
) -> tuple[list[list[_Thing]], list[list[list[_Thing]]]]:
    """Join the groups that share evidence, in linear time. Also gives each set of groups that did, but stay apart.

    They do where a side has two of them, or where they do not fit. A group that has every side is left alone.
    """
    everyone = len({side(thing) for group in groups for thing in group})
    keys = [{key for thing in group for key in evidence(thing)} if len(group) < everyone else () for group in groups]
    holders: dict[Hashable, list[int]] = {}
    for place, own in enumerate(keys):
        for key in own:
            holders.setdefault(key, []).append(place)
    result, unsure = [], []
    for linked in _linked(len(groups), lambda place: [other for key in keys[place] for other in holders.pop(key, ())]):
        together = [thing for place in linked for thing in groups[place]]
        if len(linked) == 1 or (one_each(together, side) and fits(together)):
            result.append(together)
        else:
            unsure.append([groups[place] for place in linked])
            result += unsure[-1]
    return result, unsure


def leaves_doubt(groups: Iterable[Sequence[_Thing]], side: Callable[[_Thing], Hashable]) -> bool:
    """Whether two groups come from different sides altogether, and so might have been one."""
    sides = {frozenset(map(side, group)) for group in groups}
    return any(first.isdisjoint(second) for first, second in combinations(sides, 2))


def united(
    groups: Sequence[list[_Thing]],
    side: Callable[[_Thing], Hashable],
    compatible: Callable[[int, int], bool],
) -> Iterator[tuple[list[int], bool]]:
    """Give each set of groups that are compatible with each other, and whether they are certainly one thing.

    They are if each fits all the others and no side has two of them: what an input keeps apart stays apart.
    """
    sides = [frozenset(map(side, group)) for group in groups]
    fits: list[set[int]] = [{place} for place in range(len(groups))]
    for some, others in combinations(grouped(range(len(groups)), sides.__getitem__), 2):
        for first in some:
            for second in others:
                if compatible(first, second):
                    fits[first].add(second)
                    fits[second].add(first)
    for linked in _linked(len(groups), fits.__getitem__):
        all_sides = [one for place in linked for one in sides[place]]
        yield linked, len(set(all_sides)) == len(all_sides) and all(len(fits[at]) == len(linked) for at in linked)


def _linked(count: int, neighbours: Callable[[int], Iterable[int]]) -> Iterator[list[int]]:
    seen: set[int] = set()
    for start in range(count):
        if start not in seen:
            seen.add(start)
            linked = [start]
            for place in linked:  # the loop appends to this list
                linked += (new := set(neighbours(place)) - seen)
                seen |= new
            yield sorted(linked)


def waves(needs: Mapping[_Thing, Collection[_Thing]]) -> Iterator[list[_Thing]]:
    """The things in batches, each after all that it needs. Those in a cycle come last."""
    waiting: dict[_Thing, int] = {}
    users: dict[_Thing, list[_Thing]] = {}
    for thing, needed in needs.items():
        for other in needed:
            if other in needs:
                waiting[thing] = waiting.get(thing, 0) + 1
                users.setdefault(other, []).append(thing)
    order = {thing: place for place, thing in enumerate(waiting)}
    wave = [thing for thing in needs if thing not in waiting]
    while wave:
        yield wave
        freed = []
        for user in (user for thing in wave for user in users.get(thing, ())):
            waiting[user] -= 1
            if not waiting[user]:
                freed.append(user)
        wave = sorted(freed, key=order.__getitem__)
    yield [thing for thing, count in waiting.items() if count]
