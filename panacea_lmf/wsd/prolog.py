"""Compiles experts into SWI-Prolog that defines sense/2 over w/2 facts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from itertools import count

from panacea_lmf.wsd.committee import CLUE_VOTES, DEFAULT_VOTES, Combine
from panacea_lmf.wsd.context import IN_BAG, LEXELT, affix, ignores_case
from panacea_lmf.wsd.printer import expert_title, in_quotes, is_whole_number, spans
from panacea_lmf.wsd.rules import Condition, Expert, Rule, Weighing
from panacea_lmf.wsd.tokens import fold

_PLAIN_ATOM = re.compile("[a-z][a-zA-Z0-9_]*")
_END_OF_CASED_LETTERS = 0x1F000


def prolog_text(committees: Mapping[str, Sequence[Expert]], combine: Combine) -> str:
    """Write one predicate for each rule, defined by the one before it.

    Each has a single clause. Two, one to replace and one to keep, would each call the predicate before,
    and the time would double with every rule.
    """
    numbers = count(1)
    facts, clauses = [], []
    weighings: dict[str, Weighing] = {}
    for name, members in committees.items():
        last_predicates = []
        for expert in members:
            clauses.append(f"\n% word_expert {expert_title(expert)}")
            previous = "no_sense"
            for step in expert.steps:
                predicate = f"s{next(numbers)}"
                if isinstance(step, Rule):
                    clauses.append(_clause(step, predicate, previous))
                else:
                    weighings[predicate] = step
                    clauses.append(
                        f"{predicate}(P, T) :- {previous}(P, T0), weighed({predicate}, P, T0, {CLUE_VOTES}, T)."
                    )
                previous = predicate
            last_predicates.append(previous)
        facts.append(f"committee({_atom(name)}, [{', '.join(last_predicates)}]).")
    if weighings:
        clauses += ["", files(__package__).joinpath("weighing.pl").read_text("utf-8"), *_weighted_rules(weighings)]
    runtime = files(__package__).joinpath("runtime.pl").read_text("utf-8")
    return "\n".join([runtime, f"combine_by({combine}).", "", *facts, *clauses, "", *_case_table(committees), ""])


def _clause(rule: Rule, predicate: str, previous: str) -> str:
    tests = ", ".join(map(_goal, rule.conditions))
    new = _sense(rule.new)
    if rule.adds:
        body = f"( {previous}(P, T0) -> T = T0 ; {tests} -> T = tag({new}, {DEFAULT_VOTES}) )"
    else:
        applies = f"T0 \\= tag({new}, _)" if rule.old is None else f"T0 = tag({_sense(rule.old)}, _)"
        applies = "fail" if rule.old == rule.new else applies
        body = f"{previous}(P, T0), ( {applies}, {tests} -> T = tag({new}, {CLUE_VOTES}) ; T = T0 )"
    return f"{predicate}(P, T) :- {body}."


def _weighted_rules(weighings: Mapping[str, Weighing]) -> Iterator[str]:
    """Tables, in which Prolog finds the rules for a word by its index."""
    numbers = count(1)
    columns, clues = [], []
    for step, weighing in weighings.items():
        yield f"senses({step}, [{', '.join(map(_sense, weighing.senses))}])."
        looks = {"always": {"true": weighing.unconditional}}
        looks |= {_look(*column): by_value for column, by_value in weighing.columns.items()}
        for look, by_value in looks.items():
            column = next(numbers)
            columns.append(f"column({step}, {column}, {look}).")
            for value, rules in by_value.items():
                for rule in rules:
                    rest = ", ".join(map(_goal, rule.conditions[1:]))
                    place = "P" if _has_place(rule) else "_"
                    head = f"clue({_atom(value)}, {column}, {place}, {_sense(rule.new)}, {rule.weight})"
                    clues.append(f"{head} :- once(({rest}))." if rest else f"{head}.")
    yield from ("", *columns, "", *clues)


def _has_place(rule: Rule) -> bool:
    """Prolog warns of a variable that is used only once."""
    return any(condition.feature != IN_BAG for condition in rule.conditions[1:])


def _look(feature: str, offsets: tuple[int, ...]) -> str:
    return {IN_BAG: "bag", LEXELT: "item"}.get(feature) or f"at({_where(feature, offsets)})"


def _goal(condition: Condition) -> str:
    value = _atom(condition.value)
    if condition.feature == IN_BAG:
        return f"in_bag({value})"
    if condition.feature == LEXELT:
        return f"lexelt(P, {value})"
    return f"near(P, {_where(condition.feature, condition.offsets)}, {value})"


def _where(feature: str, offsets: tuple[int, ...]) -> str:
    places = (str(first) if first == last else f"span({first}, {last})" for first, last in spans(offsets))
    part = affix(feature)
    return f"[{', '.join(places)}], {f'{part[0]}({part[1]})' if part else feature}"


def _sense(sense: str) -> str:
    return sense if is_whole_number(sense) else _atom(sense)


def _atom(text: str) -> str:
    return text if _PLAIN_ATOM.fullmatch(text) else in_quotes(text)


def _case_table(committees: Mapping[str, Sequence[Expert]]) -> Iterator[str]:
    letters = {
        letter
        for members in committees.values()
        for expert in members
        for rule in expert.rules
        for condition in rule.conditions
        if ignores_case(condition.feature)
        for letter in condition.value
    }
    yield "% The capitals of the letters in the rules. downcase_atom/2 would depend on the locale."
    for capital in map(chr, range(_END_OF_CASED_LETTERS)):
        if (small := fold(capital)) != capital and small in letters:
            yield f"capital_of({_atom(capital)}, {_atom(small)})."
