"""Reads models and templates in the rule language."""

import re
from functools import lru_cache

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.wording import listed, quoted, suggestion
from panacea_lmf.wsd.context import FEATURES, IN_BAG, LEXELT, SHAPES, affix, ignores_case
from panacea_lmf.wsd.lexer import Lexer, Token
from panacea_lmf.wsd.printer import FORMAT_VERSION, HEADER
from panacea_lmf.wsd.rules import WEIGHT_DIGITS, Condition, Expert, Rule, Template
from panacea_lmf.wsd.tokens import fold

_VERSION_LINE = re.compile(r"[^\S\n]+".join([r"^[^\S\n]*%", *HEADER.split()[1:], r"(\d+)"]), re.MULTILINE)
_OFFSET = re.compile("[0-9]{1,3}")
_WEIGHT = re.compile(rf"([0-9]{{1,9}})(?:\.([0-9]{{1,{WEIGHT_DIGITS}}}))?")


def parse_experts(text: Text) -> tuple[Expert, ...]:
    lexer = Lexer(text, "An expert reads: word_expert NAME := sense:add 6 <- word:interest@[0] o end.")
    experts = [_expert(lexer)]
    while lexer.ahead.kind != "end":
        experts.append(_expert(lexer))
    return tuple(experts)


def parse_templates(text: Text) -> tuple[Template, ...]:
    lexer = Lexer(text, "A template reads: sense:A>B <- word:C@[1] & word:D@[2].")
    templates = [_template(lexer)]
    while lexer.ahead.kind != "end":
        templates.append(_template(lexer))
    return tuple(templates)


def format_version(text: Text) -> int:
    """A file that names no version is version 1."""
    version = 1
    for line in _VERSION_LINE.finditer(text.content):
        if float(line[1]) > FORMAT_VERSION:
            raise DataError(
                f"this model is in format {line[1][:9]}, but this release reads up to {FORMAT_VERSION}",
                path=text.name,
                line=text.content.count("\n", 0, line.start()) + 1,
                remedy="Upgrade panacea-lmf, or train the model again.",
            )
        version = max(version, int(float(line[1])))
    return version


def _expert(lexer: Lexer) -> Expert:
    lexer.expect("word_expert")
    name = lexer.name("the expert's name")
    member = lexer.name("the member's name") if lexer.accept("/") else None
    lexer.expect(":=")
    rules: list[Rule] = []
    has_weights = False
    while not lexer.accept("end"):
        start = lexer.ahead
        if not lexer.accept("sense"):
            raise lexer.unexpected("a rule or 'end.'")
        rule = _rule(lexer)
        if rule.weight is not None:
            if not has_weights and not any(earlier.adds for earlier in rules):
                cause = "no rule before this one gives the word a sense, so it would never fire"
                raise lexer.fault(start, cause, "Start the expert with a rule such as sense:add 1 <- word:bank@[0] o.")
            if has_weights and rules[-1].weight is None:
                cause = "this rule has no weight, but the others have one"
                raise lexer.fault(start, cause, "Give that rule a weight, or move it after them to overrule them.")
            has_weights = True
        rules.append(rule)
        if not lexer.accept("o") and lexer.ahead.text != "end":
            raise lexer.unexpected("'o' or '&'", "End each rule with o, and the expert with 'end.'.")
    lexer.expect(".")
    return Expert(name, member, tuple(rules))


def _rule(lexer: Lexer) -> Rule:
    lexer.expect(":")
    adds = lexer.accept("add")
    old = None if adds or lexer.accept("_") else _sense(lexer)
    if old is not None and lexer.ahead.text in ("+", "-"):
        weight = _weight(lexer)
        conditions = () if lexer.ahead.text in ("o", "end") else _conditions(lexer, variables=False)
        return Rule(None, old, conditions, weight=weight)
    if not adds and not lexer.accept(">"):
        if old is None:
            raise lexer.unexpected("'>'")
        raise lexer.unexpected("'>' or a weight with its sign", "Write sense:6>1, or sense:6 +0.5 or sense:6 -0.5.")
    return Rule(old, _sense(lexer), _conditions(lexer, variables=False), adds)


def _weight(lexer: Lexer) -> int:
    sign = lexer.take().text
    number = _WEIGHT.fullmatch(lexer.ahead.text)
    if not number:
        raise lexer.unexpected("a weight", f"Write it as +2 or -0.25, with at most {WEIGHT_DIGITS} decimals.")
    lexer.take()
    if lexer.ahead.text == ",":
        raise lexer.fault(lexer.ahead, "the weight has a decimal comma", "Write a full stop, as in +0.5.")
    return int(sign + number[1] + (number[2] or "").ljust(WEIGHT_DIGITS, "0"))


def _sense(lexer: Lexer) -> str:
    token = lexer.ahead
    sense = lexer.name("a sense")
    if sense.split() != [sense]:
        raise lexer.fault(token, "a sense cannot be empty or hold white space", "Join its parts with _.")
    return sense


def _template(lexer: Lexer) -> Template:
    lexer.expect("sense")
    lexer.expect(":")
    from_any_sense = lexer.accept("_")
    if not from_any_sense:
        _sense_variable(lexer)
    lexer.expect(">")
    _sense_variable(lexer)
    conditions = _conditions(lexer, variables=True)
    lexer.expect(".")
    return Template(conditions, from_any_sense)


def _sense_variable(lexer: Lexer) -> None:
    if not _is_variable(lexer.ahead):
        raise lexer.unexpected("a variable for the sense")
    lexer.take()


def _is_variable(token: Token) -> bool:
    return token.kind == "bare" and token.text[0].isupper()


def _conditions(lexer: Lexer, *, variables: bool) -> tuple[Condition, ...]:
    lexer.expect("<-")
    conditions = [_condition(lexer, variables)]
    while lexer.accept("&"):
        conditions.append(_condition(lexer, variables))
    return tuple(conditions)


def _condition(lexer: Lexer, variables: bool) -> Condition:
    start = lexer.ahead
    if start.text not in FEATURES:
        raise lexer.unexpected(
            f"a feature{suggestion(start.text, FEATURES, 0.7)}",
            "The features are word, form, shape, first1 to first9, last1 to last9, inBag and lexelt.",
        )
    feature = lexer.take().text
    lexer.expect(":")
    is_variable = variables and _is_variable(lexer.ahead)
    value = lexer.take().text if is_variable else _value(lexer, feature)
    offsets = _offsets(lexer)
    if feature in (IN_BAG, LEXELT) and offsets != (0,):
        raise lexer.fault(start, f"{feature} has no position", f"Write {feature}:...@[0].")
    return Condition(feature, value, offsets, is_variable)


def _value(lexer: Lexer, feature: str) -> str:
    """A value that the feature can have: any other would make a rule that silently never fires."""
    token = lexer.ahead
    value = lexer.name("a word")
    if feature == "shape" and value not in SHAPES:
        raise lexer.fault(token, f"{quoted(value)} is not a shape", f"Use {listed(SHAPES, 'or')}.")
    if (part := affix(feature)) and len(value) > part[1]:
        raise lexer.fault(token, f"{quoted(value)} is too long for {feature}", "Shorten it.")
    return fold(value) if ignores_case(feature) else value


def _offsets(lexer: Lexer) -> tuple[int, ...]:
    if not lexer.accept("@"):
        raise lexer.unexpected("'@'", "Put a word that holds signs or spaces in quotes, as in 'U.S.'@[1].")
    lexer.expect("[")
    spans: list[tuple[int, int]] = []
    while not spans or lexer.accept(","):
        first = _offset(lexer)
        spans.append((first, _offset(lexer) if lexer.accept("..") else first))
    lexer.expect("]")
    return _spelled_out(tuple(spans))


@lru_cache(maxsize=256)  # thousands of rules share one wide window
def _spelled_out(spans: tuple[tuple[int, int], ...]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(offset for span in spans for offset in range(min(span), max(span) + 1)))


def _offset(lexer: Lexer) -> int:
    is_backward = not lexer.accept("+") and lexer.accept("-")
    if not _OFFSET.fullmatch(lexer.ahead.text):
        raise lexer.unexpected("a position from -999 to 999", "Write positions as [1], [-1,-2] or [1..5].")
    distance = int(lexer.take().text)
    return -distance if is_backward else distance
