"""The arithmetic of `mean` and `sum`, and the refusal of that which has no sense."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.roles import MEASURE, quantity_of
from panacea_lmf.lexicon.scope import domain_key, inner_domain
from panacea_lmf.lexicon.statements import Statement, statements_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input, Member
from panacea_lmf.merging.references import References
from panacea_lmf.wording import quoted

_Said: TypeAlias = Statement[Member]
_Topic: TypeAlias = tuple[str, str, str]
"""An element, a feature and a domain."""

_DIGITS = Context(prec=15)
_WHOLE = Fraction(102, 100)  # shares are rounded


class Arithmetic:
    def __init__(self, policy: str, weights: Mapping[Input, float]) -> None:
        self._policy = policy
        self._weights = {one: Fraction(repr(float(weight))) for one, weight in weights.items()}
        self._shares: dict[_Topic, dict[Input, list[_Said]]] = {}
        self._habits: dict[Input, dict[_Topic, str]] = {}

    @property
    def has_shares(self) -> bool:
        """Whether several inputs give different shares to the frames of the verb at hand."""
        return bool(self._shares)

    def start_entry(self, entries: Sequence[Member], references: References) -> None:
        """A verb's frequencies in one domain are one whole, so they are looked at together."""
        self._shares = {}
        if self._policy not in ("mean", "max", "sum") or len(entries) < 2:
            return
        behaviours = [
            Member(entry.side, entry.input, node, inner_domain(entry.node, entry.domain))
            for entry in entries
            for node in entry.node.find_all("SyntacticBehaviour")
        ]
        for said in grouped(_frequencies(behaviours), _topic):
            by_input = {own[0].owner.input: own for own in grouped(said, lambda s: s.owner.input)}
            if len(by_input) > 1 and self.refuse_mixture(said) != "counts" and self._policy == "mean":
                views = {
                    frozenset(
                        (references.description(one, s.node, references.label), s.key, frozenset(s.scope.sources))
                        for s in own
                    )
                    for one, own in by_input.items()
                }
                if len(views) > 1:
                    for own in by_input.values():
                        _refuse_ownerless_shares(own)
                    self._shares[_topic(said[0])] = by_input

    def whole_of(self, said: _Said) -> list[_Said]:
        """All the shares that the inputs give to this verb in this domain, if a mean is to be taken of them."""
        return [share for own in self._shares.get(_topic(said), {}).values() for share in own]

    def absent_from(self, said: Sequence[_Said], members: Sequence[Member]) -> dict[Input, int]:
        """The inputs that have this verb in this domain but not this frame, each with a line of the verb."""
        voters = self._shares.get(_topic(said[0]), {})
        present = {member.input for member in members}
        return {one: own[0].node.line for one, own in voters.items() if one not in present}

    def can_add(self, said: Sequence[_Said]) -> bool:
        return said[0].role == MEASURE and quantity_of(said[0].name) != "scores"

    def refuse_mixture(self, said: Sequence[_Said]) -> str:
        """Say whether these are `counts` or `shares`; empty where they are neither, or may be either."""
        examples = dict(map(self._kind, reversed(grouped(said, lambda s: s.owner.input))))
        count, share = examples.get("counts"), examples.get("shares")
        if count and share:
            remedy = f"Turn the counts into shares: `panacea-lmf select {count.owner.input.path} --normalise -o OUT`."
            raise _refusal(count, "a count", share, "is a share, and the two cannot be combined", remedy)
        if share and self._policy == "sum":
            other = next(statement for statement in said if statement.owner.input is not share.owner.input)
            remedy = "Only counts can be added. Use --on-conflict mean, with --weights for the sizes of the corpora."
            raise _refusal(share, "a share", other, "cannot be added to it", remedy)
        return "counts" if count else "shares" if share else ""

    def total(self, said: Sequence[_Said]) -> str:
        """A value that names several sources was stated by each of them."""
        return _spelt(sum((_exact(one) * (len(one.scope.sources) or 1) for one in said), Fraction()))

    def mean(self, said: Sequence[_Said], absent: Iterable[Input]) -> str:
        """An input that holds rivals from an earlier merge votes with their mean."""
        votes = dict.fromkeys(absent, Fraction())
        for own in grouped(said, lambda statement: statement.owner.input):
            one = own[0].owner.input
            whole = self._shares.get(_topic(own[0]), {}).get(one, ())
            sources = {source for statement in whole for source in statement.scope.sources}
            times = [len(statement.scope.sources) or len(sources) or 1 for statement in own]
            total = sum(_exact(statement) * count for statement, count in zip(own, times, strict=True))
            votes[one] = Fraction(total) / max(len(sources), sum(times))
        return _spelt(
            Fraction(sum(self._weights[one] * votes[one] for one in votes)) / sum(map(self._weights.__getitem__, votes))
        )

    def lead_of_yes(self, said: Sequence[_Said]) -> Fraction:
        return sum((self._weights[s.owner.input] * (1 if s.key == "yes" else -1) for s in said), Fraction())

    def _kind(self, said: Sequence[_Said]) -> tuple[str, _Said]:
        """Of one input's figures, with the one that shows it. For 0 and 1, the rest of that input must."""
        largest = max(said, key=lambda statement: number_of(statement.key) or 0)
        kind = quantity_of(largest.name) if largest.role == MEASURE else "scores"
        if kind != "frequencies":
            return kind, largest
        one = largest.owner.input
        kind = _kind_shown_by(said)
        if not kind and one not in self._habits:
            everything = (
                member for item in one.entries for member in _below(one, item.node(), item.part.context.domain)
            )
            self._habits[one] = {
                _topic(own[0]): _kind_shown_by(own) for own in grouped(_frequencies(everything), _topic)
            }
        return kind or self._habits[one].get(_topic(largest)) or ("shares" if "." in largest.value else ""), largest


def _refuse_ownerless_shares(shares: Sequence[_Said]) -> None:
    """Beside rivals, a share with no source is taken for that of them all, unless that gives one of them too much."""
    ownerless = [share for share in shares if not share.scope.sources]
    totals: dict[str, Fraction] = {}
    for share in shares if ownerless else ():
        for source in share.scope.sources:
            totals[source] = totals.get(source, Fraction()) + _exact(share)
    if len(totals) > 1 and max(totals.values()) <= _WHOLE < max(totals.values()) + sum(map(_exact, ownerless)):
        share = ownerless[0]
        cause = f"{share.name} {quoted(share.value)} names no source, and cannot be that of all the sources beside it"
        remedy = "Merge the original lexica at once, or make this one with --keep-sources. Nothing was written."
        raise DataError(cause, path=share.owner.input.path, line=share.line, remedy=remedy)


def _below(one: Input, node: Node, domain: str) -> Iterator[Member]:
    yield Member(0, one, node, domain)
    for child in node.children:
        yield from _below(one, child, inner_domain(node, domain))


def _frequencies(members: Iterable[Member]) -> Iterator[_Said]:
    for member in members:
        for said in statements_of(member.node, member.domain, frozenset(), member):
            if said.role == MEASURE and quantity_of(said.name) != "scores" and number_of(said.key) is not None:
                yield said


def _topic(said: _Said) -> _Topic:
    return said.node.tag, said.name, domain_key(said.scope.domain)


def _kind_shown_by(said: Iterable[_Said]) -> str:
    numbers = [number_of(statement.key) or 0 for statement in said]
    return "counts" if max(numbers) > 1 else "shares" if any(0 < number < 1 for number in numbers) else ""


def _exact(said: _Said) -> Fraction:
    """So that the mean of 0.1 and 0.2 is 0.15 in any order."""
    return Fraction(said.key)


def _spelt(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number.numerator)
    return format(_DIGITS.divide(Decimal(number.numerator), Decimal(number.denominator)).normalize(), "f")


def _refusal(here: _Said, this: str, there: _Said, that: str, remedy: str) -> DataError:
    place = f"{there.owner.input.path}:{there.line}"
    cause = f"{here.name} {quoted(here.value)} is {this}, but {quoted(there.value)} at {place} {that}"
    return DataError(cause, path=here.owner.input.path, line=here.line, remedy=f"{remedy} Nothing was written.")
