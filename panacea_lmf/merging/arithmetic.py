"""The arithmetic of `mean` and `sum`, and the refusal of that which has no sense."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import combinations
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.kinds import entry_type_of
from panacea_lmf.lexicon.roles import MEASURE, quantity_of
from panacea_lmf.lexicon.scope import ALWAYS_SCOPED, domain_key, inner_domain
from panacea_lmf.lexicon.statements import Statement, statements_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input, Member
from panacea_lmf.merging.references import References
from panacea_lmf.wording import listed, quoted

_Statement: TypeAlias = Statement[Member]
_Topic: TypeAlias = tuple[str, str, str]
"""An element, a feature and a domain."""

_DIGITS = Context(prec=15)
_MERGE_THE_ORIGINALS = "Merge the original lexica in one run, or make the earlier merge again with --keep-sources."


class Arithmetic:
    def __init__(self, policy: str, weights: Mapping[Input, float]) -> None:
        self._policy = policy
        self._weights = {one: Fraction(repr(float(weight))) for one, weight in weights.items()}
        self._distributions: dict[_Topic, dict[Input, list[_Statement]]] = {}
        self._usual_kinds: dict[Input, dict[_Topic, str]] = {}
        self._with_several_sources: dict[Input, None] = {}
        self._with_unsourced_operand: set[Input] = set()
        self._added_sources: dict[Input, set[str]] = {}

    @property
    def needs_all_frequencies(self) -> bool:
        """Whether several inputs or sources give different relative frequencies to the frames of the current verb."""
        return bool(self._distributions)

    def start_entry(self, entries: Sequence[Member], references: References) -> None:
        """Look at the frequencies of an entry together, since those of one verb in one domain are one distribution."""
        self._distributions = {}
        if self._policy not in ("mean", "max", "sum"):
            return
        members = [member for entry in entries for member in _measured_parts(entry)]
        for statements in grouped(_frequencies(members), _topic):
            by_input = {own[0].owner.input: own for own in grouped(statements, lambda s: s.owner.input)}
            earlier_merges = [one for one, own in by_input.items() if len(_sources_in(own)) > 1]
            self._with_several_sources |= dict.fromkeys(earlier_merges)
            if len(by_input) < 2 and not earlier_merges:
                continue
            is_of_frames = statements[0].node.tag == "SyntacticBehaviour"
            # Only a mean combines the frequencies of different frames within one input.
            are_combined = is_of_frames and (len(by_input) > 1 or self._policy == "mean")
            kind = self.refuse_mixture(statements) if are_combined else _kind_shown_by(statements)
            is_distribution = is_of_frames and kind != "counts" and self._policy == "mean"
            needs_mean = is_distribution and _disagree(list(by_input.values()), references)
            is_sourced_sum = is_of_frames and kind == "counts" and self._policy == "sum" and _sources_in(statements)
            if needs_mean or is_sourced_sum:
                self._distributions[_topic(statements[0])] = by_input
            if self._policy == "sum" and len(by_input) > 1:
                for one, own in by_input.items():
                    self._added_sources.setdefault(one, set()).update(_sources_in(own))
            if needs_mean or self._policy == "sum":
                self._check_sources_are_known(by_input)
                for own in by_input.values() if is_of_frames else ():
                    self._check_sources_are_distinct(own, references)

    def _check_sources_are_known(self, by_input: Mapping[Input, Sequence[_Statement]]) -> None:
        """A merge names no source for a value on which its inputs agreed, nor for one that only one input had.

        A sum, or a mean that counts a missing frame as 0, must know which of the two it was.
        """
        for one, statements in by_input.items():
            unsourced = next((statement for statement in statements if not statement.scope.sources), None)
            if unsourced is None:
                continue
            if len(sources := _sources_in(statements)) > 1:
                cause = (
                    f"{unsourced.name} {quoted(unsourced.value)} names no source, so it is not known which of "
                    f"{listed(sorted(sources))} stated it, and the {self._policy} cannot be calculated"
                )
                remedy = f"{_MERGE_THE_ORIGINALS} Nothing was written."
                raise DataError(cause, path=one.path, line=unsourced.line, remedy=remedy)
            self._with_unsourced_operand.add(one)

    def _check_sources_are_distinct(self, statements: Sequence[_Statement], references: References) -> None:
        """If two inputs of an earlier merge named the same source, it no longer shows which values belong together."""
        firsts: dict[tuple[str, Hashable], _Statement] = {}
        for statement in statements:
            if not statement.scope.sources:
                continue
            frame = references.description(statement.owner.input, statement.node, references.label)
            for source in statement.scope.sources:
                first = firsts.setdefault((source, frame), statement)
                if first.key != statement.key:
                    cause = (
                        f"the source {quoted(source)} gives this frame the {statement.name} {quoted(statement.value)}"
                        f" here and {quoted(first.value)} at line {first.line}, so its values cannot be told apart"
                    )
                    remedy = "Merge the original lexica in one run, or rename one of the sources. Nothing was written."
                    raise DataError(cause, path=statement.owner.input.path, line=statement.line, remedy=remedy)

    def warnings(self) -> list[str]:
        """Return the warnings about inputs that seem to be merges."""
        warnings = [
            f"{one.path} seems to be a merge. Each of its values without a source counts once in the {self._policy}, "
            f"however many of its inputs stated it. {_MERGE_THE_ORIGINALS}"
            for one in self._with_several_sources
            if one in self._with_unsourced_operand
        ]
        for (one, own), (other, others) in combinations(self._added_sources.items(), 2):
            if own & others and (len(own) > 1 or len(others) > 1):
                warnings.append(
                    f"{one.path} and {other.path} both have counts from {listed(sorted(own & others))}. If those are "
                    "the same data, the sum counts them twice. Merge the original lexica in one run."
                )
        return warnings

    def distribution_of(self, statement: _Statement) -> list[_Statement]:
        """Return all the frequencies of this verb in this domain, if the result is calculated from all of them."""
        return [share for own in self._distributions.get(_topic(statement), {}).values() for share in own]

    def absent_from(self, statements: Sequence[_Statement], members: Sequence[Member]) -> dict[Input, int]:
        """The inputs that have this verb in this domain but not this frame, each with a line of the verb."""
        voters = self._distributions.get(_topic(statements[0]), {})
        present = {member.input for member in members}
        return {one: own[0].node.line for one, own in voters.items() if one not in present}

    def can_add(self, statements: Sequence[_Statement]) -> bool:
        if statements[0].role != MEASURE or quantity_of(statements[0].name) == "scores":
            return False
        return not any(self._is_mixed(statement) and "." in statement.value for statement in statements)

    def _is_mixed(self, statement: _Statement) -> bool:
        """PANACEA's multiword extractor writes `relativeFrequency` as a count for one `entryType`, and as a fraction
        for another. A sum adds the counts of such a lexicon, and keeps the fractions as it keeps scores.
        """
        if statement.node.tag != "LexicalEntry" or quantity_of(statement.name) != "shares":
            return False
        return self._usual_kinds_of(statement.owner.input).get(_topic(statement)) == "mixed"

    def refuse_mixture(self, statements: Sequence[_Statement]) -> str:
        """Say whether these are `counts` or `shares`; empty where they are neither, or may be either."""
        by_source = grouped(statements, lambda s: (s.owner.input, s.scope.sources))
        examples = dict(map(self._kind, reversed(by_source)))
        count, share = examples.get("counts"), examples.get("shares")
        if count and share:
            command = f"panacea-lmf select {count.owner.input.path} --normalise -o OUT"
            remedy = f"Turn the counts into relative frequencies: `{command}`."
            raise _refusal(count, "a count", share, "is a relative frequency, and the two cannot be combined", remedy)
        if share and self._policy == "sum":
            other = next((own[0] for own in by_source if share not in own), share)
            remedy = "Only counts can be added. Use --on-conflict mean, with --weights for the sizes of the corpora."
            raise _refusal(share, "a relative frequency", other, "cannot be added to it", remedy)
        return "counts" if count else "shares" if share else ""

    def total(self, statements: Sequence[_Statement]) -> str:
        """A value that names several sources was stated by each of them."""
        return _spelt(sum((_exact(one) * (len(one.scope.sources) or 1) for one in statements), Fraction()))

    def mean(self, statements: Sequence[_Statement], absent: Iterable[Input]) -> str:
        """Return the mean. Each input has one vote, and an input with several sources votes with their mean."""
        votes = dict.fromkeys(absent, Fraction())
        for own in grouped(statements, lambda statement: statement.owner.input):
            one = own[0].owner.input
            whole = self._distributions.get(_topic(own[0]), {}).get(one, ())
            sources = _sources_in(whole)
            times = [len(statement.scope.sources) or len(sources) or 1 for statement in own]
            total = sum(_exact(statement) * count for statement, count in zip(own, times, strict=True))
            votes[one] = Fraction(total) / max(len(sources), sum(times))
        return _spelt(
            Fraction(sum(self._weights[one] * votes[one] for one in votes)) / sum(map(self._weights.__getitem__, votes))
        )

    def lead_of_yes(self, statements: Sequence[_Statement]) -> Fraction:
        """Return by how much `yes` beats `no`. Each input has one vote, which its sources share."""
        lead = Fraction()
        for own in grouped(statements, lambda statement: statement.owner.input):
            labels = [statement.key for statement in own for _ in statement.scope.sources or [""]]
            lead += self._weights[own[0].owner.input] * Fraction(labels.count("yes") - labels.count("no"), len(labels))
        return lead

    def _kind(self, statements: Sequence[_Statement]) -> tuple[str, _Statement]:
        """Return the kind of one source's values, and the value that shows it."""
        largest = max(statements, key=lambda statement: number_of(statement.key) or 0)
        by_name = quantity_of(largest.name) if largest.role == MEASURE else "scores"
        if by_name in ("scores", "counts"):
            return by_name, largest
        if self._is_mixed(largest):
            return "shares" if "." in largest.value else "counts", largest
        kind = _kind_shown_by(statements) if by_name == "frequencies" else ""
        kind = kind or self._usual_kinds_of(largest.owner.input).get(_topic(largest), "")
        return kind or ("shares" if "." in largest.value else ""), largest

    def _usual_kinds_of(self, one: Input) -> Mapping[_Topic, str]:
        """Return what all the values of an input show. This decides for 0 and 1, which may be of either kind."""
        if one not in self._usual_kinds:
            members = (member for item in one.entries for member in _below(one, item.node(), item.part.context.domain))
            topics = grouped(_frequencies(members), _topic)
            self._usual_kinds[one] = {_topic(statements[0]): _kind_shown_by(statements) for statements in topics}
        return self._usual_kinds[one]


def _measured_parts(entry: Member) -> Iterator[Member]:
    yield entry
    domain = inner_domain(entry.node, entry.domain)
    for child in entry.node.children:
        if child.tag in ALWAYS_SCOPED:
            yield Member(entry.side, entry.input, child, domain)


def _sources_in(statements: Iterable[_Statement]) -> set[str]:
    return {source for statement in statements for source in statement.scope.sources}


def _disagree(inputs: Sequence[Sequence[_Statement]], references: References) -> bool:
    """Return whether the inputs, or the sources in one of them, give a verb different relative frequencies."""
    distributions: set[Hashable] = set()
    source_sets = set()
    for statements in inputs:
        sources = _sources_in(statements)
        by_source: dict[str, set[tuple[Hashable, str]]] = {}
        for statement in statements:
            frame = references.description(statement.owner.input, statement.node, references.label)
            for source in statement.scope.sources or sources or [""]:
                by_source.setdefault(source, set()).add((frame, statement.key))
        distributions.update(map(frozenset, by_source.values()))
        source_sets.add(frozenset(sources))
    return len(distributions) > 1 or len(source_sets) > 1


def _below(one: Input, node: Node, domain: str) -> Iterator[Member]:
    yield Member(0, one, node, domain)
    for child in node.children:
        yield from _below(one, child, inner_domain(node, domain))


def _frequencies(members: Iterable[Member]) -> Iterator[_Statement]:
    for member in members:
        for statement in statements_of(member.node, member.domain, frozenset(), member):
            if (
                statement.role == MEASURE
                and quantity_of(statement.name) != "scores"
                and number_of(statement.key) is not None
            ):
                yield statement


def _topic(statement: _Statement) -> _Topic:
    return statement.node.tag, statement.name, domain_key(statement.scope.domain)


def _kind_shown_by(statements: Sequence[_Statement]) -> str:
    numbers = [number_of(statement.key) or 0 for statement in statements]
    # Some tools write counts as `relativeFrequency`. Under that name, 12.5 is a percentage or a rate per million.
    if quantity_of(statements[0].name) == "shares" and any(number % 1 for number in numbers):
        types_with_fractions = {
            entry_type_of(s.node) for s, number in zip(statements, numbers, strict=True) if number % 1
        }
        types_above_one = {entry_type_of(s.node) for s, number in zip(statements, numbers, strict=True) if number > 1}
        return "mixed" if types_above_one and types_above_one.isdisjoint(types_with_fractions) else "shares"
    if max(numbers) > 1:
        return "counts"
    return "shares" if any(0 < number < 1 for number in numbers) else ""


def _exact(statement: _Statement) -> Fraction:
    """So that the mean of 0.1 and 0.2 is 0.15 in any order."""
    return Fraction(statement.key)


def _spelt(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number.numerator)
    return format(_DIGITS.divide(Decimal(number.numerator), Decimal(number.denominator)).normalize(), "f")


def _refusal(here: _Statement, this: str, there: _Statement, that: str, remedy: str) -> DataError:
    place = f"{there.owner.input.path}:{there.line}"
    cause = f"{here.name} {quoted(here.value)} is {this}, but {quoted(there.value)} at {place} {that}"
    return DataError(cause, path=here.owner.input.path, line=here.line, remedy=f"{remedy} Nothing was written.")
