"""The structure of a frame, and how two structures unify."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby, permutations
from typing import NamedTuple, TypeAlias

from panacea_lmf.lexicon.roles import NAME, REMARK, TRAIT
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.lmf.node import Node

_UNIFYING = ("position\0", "optionality\0")
# Arguments of one kind are paired by trying every order. With more than this, frames must be equal.
_MOST_ALIKE = 6

Links: TypeAlias = Callable[[Node], list[str]]
"""Says what the attributes of an element point at, in words that hold from one file to another."""


class Slot(NamedTuple):
    """An argument: what it is, and the details that a frame may leave unsaid."""

    identity: tuple[str, ...]
    details: tuple[str, ...]


class Structure(NamedTuple):
    core: Hashable
    """Frames can unify only if this is equal."""
    slots: tuple[Slot, ...]
    claims: Hashable
    """What the frame says of the verbs that have it: its details other than positions, and its remarks."""


def structure_of(frame: Node, links: Links) -> Structure:
    arguments = arguments_of(frame, links)
    slots = [slot for slot, _ in arguments]
    others = [node for node in frame.children if node.is_element and node.tag != "SyntacticArgument"]
    rest = links(frame) + ["\1".join([inner.tag, *sorted(facts_of(inner))]) for node in others for inner in node.walk()]
    if not slots and not rest:  # a lexicon may give its frames nothing but names
        rest = facts_of(frame, NAME, NAME)
    # The frame's own traits, such as its voice, unify as the details of an argument do.
    own = Slot((frame.tag,), tuple(sorted(set(facts_of(frame, TRAIT, TRAIT)))))
    claims = sorted(
        (slot.identity, *sorted(fact for fact in (*slot.details, *facts_of(node, REMARK)) if _UNIFYING[0] not in fact))
        for slot, node in (*arguments, (own, frame))
    )
    return Structure((frozenset(rest), tuple(slot.identity for slot in slots)), (*slots, own), tuple(claims))


def unified(structures: Sequence[tuple[Slot, ...]]) -> tuple[Slot, ...] | None:
    """The slots that say all that these do, if they agree and can be paired in only one way."""
    result, *others = sorted(set(structures))
    for other in others:
        joined: list[Slot] = []
        for mine, theirs in zip(_groups(result), _groups(other), strict=True):
            ways = {tuple(sorted(way)) for way, _ in _fittings(mine, theirs)}
            if len(ways) != 1:
                return None
            joined += ways.pop()
        if _shared_positions(joined) > max(_shared_positions(result), _shared_positions(other)):
            return None
        result = tuple(joined)
    return result


def argument_places(frames: Sequence[list[tuple[Slot, Node]]]) -> list[dict[Node, tuple[Slot, int]]]:
    """Map each argument of frames that unify to its slot in the result, and to its index among equal slots."""
    whole = unified([tuple(slot for slot, _ in own) for own in frames])
    found = []
    for own in frames:
        slots = [slot for slot, _ in own]
        places: dict[Node, tuple[Slot, int]] = {}
        for full, group in zip(_groups(whole or slots), _groups(slots), strict=True):
            order = next((order for way, order in _fittings(full, group) if way == full), range(len(group)))
            places |= {own[len(places) + index][1]: (full[place], place) for place, index in enumerate(order)}
        found.append(places)
    return found


def arguments_of(frame: Node, links: Links) -> list[tuple[Slot, Node]]:
    """The arguments with their slots, in an order that does not depend on how they are written."""
    found = []
    for argument in frame.find_all("SyntacticArgument"):
        facts = set(facts_of(argument, TRAIT, TRAIT) or facts_of(argument, NAME, NAME))
        details = {fact for fact in facts if fact.startswith(_UNIFYING)}
        identity = [*(facts - details), *links(argument)]
        found.append((Slot(tuple(sorted(identity)), tuple(sorted(details))), argument))
    return sorted(found, key=lambda pair: (pair[0], sorted(facts_of(pair[1]))))


def _groups(slots: Sequence[Slot]) -> list[list[Slot]]:
    return [list(group) for _, group in groupby(slots, lambda slot: slot.identity)]


def _fittings(mine: list[Slot], theirs: list[Slot]) -> Iterator[tuple[list[Slot], Sequence[int]]]:
    """Give each order in which the arguments of two frames agree, with the unified result."""
    if mine == theirs:
        yield mine, range(len(mine))
    elif len(mine) <= _MOST_ALIKE:
        for order in permutations(range(len(theirs))):
            way = [_joined(slot, theirs[index]) for slot, index in zip(mine, order, strict=True)]
            if None not in way:
                yield [slot for slot in way if slot], order


def _joined(mine: Slot, theirs: Slot) -> Slot | None:
    stated = [{fact.partition("\0")[0] for fact in slot.details} for slot in (mine, theirs)]
    both = stated[0] & stated[1]
    if any(fact.partition("\0")[0] in both for fact in set(mine.details) ^ set(theirs.details)):
        return None
    return Slot(mine.identity, tuple(sorted({*mine.details, *theirs.details})))


def _shared_positions(slots: Sequence[Slot]) -> int:
    positions = [fact for slot in slots for fact in slot.details if fact.startswith(_UNIFYING[0])]
    return len(positions) - len(set(positions))
