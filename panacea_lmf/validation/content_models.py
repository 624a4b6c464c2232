"""Whether an element's children fit its model in the DTD, and if not, what to say."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from panacea_lmf.lmf.grammar import Grammar
from panacea_lmf.lmf.node import TEXT
from panacea_lmf.wording import listed


class Run(NamedTuple):
    """Children of one kind that follow each other."""

    tag: str
    line: int
    length: int = 1


class Fault(NamedTuple):
    code: str
    line: int
    message: str
    fixable: bool = False


def model_faults(grammar: Grammar, tag: str, line: int, children: Sequence[Run]) -> Iterator[Fault]:
    """Unknown elements are left out here: they are reported once, as such."""
    rule = grammar[tag]
    if rule.is_empty:
        if children:
            yield Fault("unexpected-text", line, f"{tag} must be empty: end its tag with '/>'")
        return
    texts = [child for child in children if child.tag == TEXT]
    if texts and not rule.allows_text:
        yield Fault("unexpected-text", texts[0].line, f"{tag} cannot hold text")
    if rule.allows_anything:
        return
    allowed = []
    for child in children:
        if child.tag in rule.ranks:
            allowed.append(child)
        elif child.tag in grammar:
            homes = listed([name for name, other in grammar.items() if child.tag in other.ranks], "or", 3)
            message = f"{child.tag} is not allowed in {tag}" + (f"; it belongs in {homes}" if homes else "")
            yield Fault(
                "misplaced-element",
                child.line,
                message,
                child.tag == "GlobalInformation" and tag == "Lexicon",
            )
    if rule.sequence is not None:
        yield from _sequence_faults(tag, line, allowed, rule.sequence, movable=not texts)
    elif not rule.automaton.accepts((child.tag, child.length) for child in allowed):
        found = listed(dict.fromkeys(child.tag for child in allowed)) or "nothing"
        yield Fault("content-model", line, f"{tag} holds {found}, which does not fit {rule}")


def _sequence_faults(
    tag: str, line: int, children: Sequence[Run], sequence: dict[str, str], movable: bool
) -> Iterator[Fault]:
    order = list(sequence)
    first_lines: dict[str, int] = {}
    furthest = previous = None
    for child in children:
        if sequence[child.tag] in ("", "?") and (child.tag in first_lines or child.length > 1):
            first = first_lines.get(child.tag, child.line)
            message = f"{tag} may have only one {child.tag}; the first is at line {first}"
            yield Fault("repeated-element", child.line, message, child.tag == "GlobalInformation")
        first_lines.setdefault(child.tag, child.line)
        if furthest is None or order.index(child.tag) >= order.index(furthest):
            furthest = child.tag
        elif child.tag != previous:
            yield Fault("element-order", child.line, f"{child.tag} must come before {furthest}", movable)
        previous = child.tag
    for name, quantifier in sequence.items():
        if quantifier in ("", "+") and name not in first_lines:
            # A ListOfComponents can be removed only if it has no features.
            fixable = name == "GlobalInformation" or (name == "Component" and not children and movable)
            yield Fault("missing-element", line, f"{tag} has no {name}", fixable)
