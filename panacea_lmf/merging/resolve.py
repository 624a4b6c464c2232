"""Weighs the values that the inputs give for one thing, and applies the policy where they conflict."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import PurePath

from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.meaning.features import number_of
from panacea_lmf.merging.naming import name_of_element
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input
from panacea_lmf.merging.results import Claim, Conflict
from panacea_lmf.merging.statements import Statement
from panacea_lmf.merging.values import CLASS, MEASURE, NAME, ORDINALS, TRAIT, value_key

POLICIES = ("keep", "first", "last", "mean", "max", "fail")

_DIGITS = Context(prec=15)


class Judge:
    def __init__(self, inputs: Sequence[Input], policy: str) -> None:
        self.conflicts: list[Conflict] = []
        self.entry = ""
        """The lemma that conflicts are reported under."""
        self.source_names = _source_names(inputs)
        self.keeps = policy in ("keep", "fail")
        self._policy = policy

    def weigh(self, name: str, said: list[Statement], domain: str) -> tuple[list[Statement], bool]:
        """The statements that stand, and whether they are rivals, which need their sources."""
        role = said[0].role
        if role == CLASS and "unknown" in [statement.key for statement in said]:
            said = [statement for statement in said if statement.key != "unknown"] or said
        if len(said) == 1 or (len(said) == 2 and said[0].key == said[1].key):
            return said[:1], False
        if role >= NAME:
            return distinct(said), False
        if len(said) > 2 or said[0].member.input is said[1].member.input:
            voices = _keys_by(said, lambda statement: (statement.member, statement.sources))
            # A trait that one element repeats is one that may have many values.
            if len(set(voices)) == 1 or (role == TRAIT and any(len(keys) > 1 for keys in voices)):
                return distinct(said), False
            if len(set(_keys_by(said, lambda statement: statement.member.input))) == 1:
                return said, True  # rivals from an earlier merge, to which no input adds
        chosen = None if self.keeps else self._resolved(name, said)
        self._report(name, said, domain, chosen.value if chosen else None)
        return ([chosen], False) if chosen else (said, True)

    def _report(self, name: str, said: Sequence[Statement], domain: str, resolved: str | None) -> None:
        first = said[0].member
        claims = tuple([Claim(s.value, s.member.input.path, s.member.node.line_at(s.place)) for s in said])
        element = name_of_element(first.input, first.node)
        self.conflicts.append(Conflict(self.entry, element, name, domain, claims, resolved))

    def _resolved(self, name: str, said: list[Statement]) -> Statement | None:
        if self._policy in ("first", "last"):
            return said[0 if self._policy == "first" else -1]
        keys = [statement.key for statement in said]
        if set(keys) == {"yes", "no"}:
            lead = 1 if self._policy == "max" else keys.count("yes") - keys.count("no")
            if lead or said[0].role == CLASS:
                label = "yes" if lead > 0 else "no" if lead < 0 else "unknown"
                return said[0].saying(label, label)
        if name in ORDINALS or any(number_of(key) is None for key in keys):
            return None
        if self._policy == "max":
            return max(said, key=lambda statement: Decimal(statement.key))
        # Exact arithmetic, so that the mean of 0.1 and 0.2 is 0.15 in any order.
        mean = sum(Fraction(repr(float(key))) for key in keys) / Fraction(len(keys))
        text = format(_DIGITS.divide(Decimal(mean.numerator), Decimal(mean.denominator)).normalize(), "f")
        return said[0].saying(text, value_key(name, MEASURE, text))


def distinct(said: Sequence[Statement]) -> list[Statement]:
    """The first statement of each value."""
    firsts: dict[str, Statement] = {}
    for statement in said:
        firsts.setdefault(statement.key, statement)
    return list(firsts.values())


def _keys_by(said: Sequence[Statement], speaker: Callable[[Statement], Hashable]) -> list[frozenset[str]]:
    return [frozenset(statement.key for statement in group) for group in grouped(said, speaker)]


def _source_names(inputs: Sequence[Input]) -> Mapping[Input, str]:
    """Each file's name, with only as many folders as tell it from the others: output must not vary by machine."""
    paths = [PurePath(one.path).parts for one in inputs]
    names = {}
    for number, (one, parts) in enumerate(zip(inputs, paths, strict=True), 1):
        others = [other for other in paths if other != parts]
        depth = next((d for d in range(1, len(parts)) if all(other[-d:] != parts[-d:] for other in others)), len(parts))
        name = ILLEGAL_CHARACTER.sub("?", PurePath(*parts[-depth:]).as_posix())
        names[one] = f"{name} {number}" if paths.count(parts) > 1 else name
    return names
