"""Spells experts out as axioms of first-order logic."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from panacea_lmf.wsd.context import IN_BAG
from panacea_lmf.wsd.printer import expert_title, in_quotes, name_text, spans
from panacea_lmf.wsd.rules import Condition, Expert, Rule

_PREFACE = """\
% Word experts as axioms, compiled by panacea-lmf.
% w(p,v): the word at position p is v, in lower case. S(p,x): an expert gives position p the sense x."""
_VARIABLES = ("p", "q", "x")


def logic_text(committees: Mapping[str, Sequence[Expert]]) -> str:
    """Write one predicate for each rule, defined by the one before it. S is the union of all the experts."""
    numbers = count(1)
    lines = [_PREFACE]
    for expert in (expert for members in committees.values() for expert in members):
        lines.append(f"\n% word_expert {expert_title(expert)}")
        previous = None
        for rule in expert.rules:
            if previous or rule.adds:  # before the first add there is no sense to replace
                predicate = f"S{next(numbers)}"
                lines += _axioms(rule, predicate, previous)
                previous = predicate
        if previous:
            lines.append(f"∀p,x [{previous}(p,x) → S(p,x)]")
    return "\n".join([*lines, ""])


def _axioms(rule: Rule, predicate: str, previous: str | None) -> Iterator[str]:
    """When the sense is given or replaced, and when it is kept."""
    tests = " ∧ ".join(map(_formula, rule.conditions))
    result = f"{predicate}(p,{_constant(rule.new)})"
    if previous is None:
        yield f"∀p [{tests} → {result}]"
    elif rule.adds:
        yield f"∀p [¬∃x {previous}(p,x) ∧ {tests} → {result}]"
        yield f"∀p,x [{previous}(p,x) → {predicate}(p,x)]"
    elif rule.old is None:
        yield f"∀p,x [{previous}(p,x) ∧ {tests} → {result}]"
        yield f"∀p,x [{previous}(p,x) ∧ ¬({tests}) → {predicate}(p,x)]"
    else:
        old = _constant(rule.old)
        yield f"∀p [{previous}(p,{old}) ∧ {tests} → {result}]"
        yield f"∀p,x [{previous}(p,x) ∧ ¬(x={old} ∧ {tests}) → {predicate}(p,x)]"


def _formula(condition: Condition) -> str:
    value = _constant(condition.value)
    if condition.feature == IN_BAG:
        return f"∃q w(q,{value})"
    name = "w" if condition.feature == "word" else condition.feature
    options = [
        f"{name}({_place(first)},{value})"
        if first == last
        else f"∃q ({_place(first)}≤q≤{_place(last)} ∧ {name}(q,{value}))"
        for first, last in spans(condition.offsets)
    ]
    return options[0] if len(options) == 1 else f"({' ∨ '.join(options)})"


def _place(offset: int) -> str:
    return f"p{offset:+}" if offset else "p"


def _constant(name: str) -> str:
    return in_quotes(name) if name in _VARIABLES else name_text(name)
