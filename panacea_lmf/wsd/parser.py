"""Reads models and templates in the rule language."""

import re

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.wording import listed, quoted, suggestion
from panacea_lmf.wsd.context import FEATURES, IN_BAG, LEXELT, SHAPES, affix, ignores_case
from panacea_lmf.wsd.lexer import Lexer, Token
from panacea_lmf.wsd.printer import FORMAT_VERSION, HEADER
from panacea_lmf.wsd.rules import Condition, Expert, Rule, Template
from panacea_lmf.wsd.tokens import fold

_VERSION_LINE = re.compile(r"[^\S\n]+".join([r"^[^\S\n]*%", *HEADER.split()[1:], r"(\d+)"]), re.MULTILINE)
_OFFSET = re.compile("[0-9]{1,3}")


def parse_experts(text: Text) -> tuple[Expert, ...]:
    _check_version(text)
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


def _check_version(text: Text) -> None:
    """A file that names no version is version 1."""
    for line in _VERSION_LINE.finditer(text.content):
        if float(line[1]) > FORMAT_VERSION:
            raise DataError(
                f"this model is in format {line[1][:9]}, but this release reads up to {FORMAT_VERSION}",
                path=text.name,
                line=text.content.count("\n", 0, line.start()) + 1,
                remedy="Upgrade panacea-lmf, or train the model again.",
            )


def _expert(lexer: Lexer) -> Expert:
    lexer.expect("word_expert")
    name = lexer.name("the expert's name")
    member = lexer.name("the member's name") if lexer.accept("/") else None
    lexer.expect(":=")
    rules = []
    while not lexer.accept("end"):
        if not lexer.accept("sense"):
            raise lexer.unexpected("a rule or 'end.'")
        rules.append(_rule(lexer))
        if not lexer.accept("o") and lexer.ahead.text != "end":
            raise lexer.unexpected("'o' or '&'", "End each rule with o, and the expert with 'end.'.")
    lexer.expect(".")
    return Expert(name, member, tuple(rules))


def _rule(lexer: Lexer) -> Rule:
    lexer.expect(":")
    adds = lexer.accept("add")
    old = None if adds or lexer.accept("_") else _sense(lexer)
    if not adds:
        lexer.expect(">")
    return Rule(old, _sense(lexer), _conditions(lexer, variables=False), adds)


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
    offsets: list[int] = []
    while not offsets or lexer.accept(","):
        first = _offset(lexer)
        last = _offset(lexer) if lexer.accept("..") else first
        offsets += range(min(first, last), max(first, last) + 1)
    lexer.expect("]")
    return tuple(dict.fromkeys(offsets))


def _offset(lexer: Lexer) -> int:
    is_backward = not lexer.accept("+") and lexer.accept("-")
    if not _OFFSET.fullmatch(lexer.ahead.text):
        raise lexer.unexpected("a position from -999 to 999", "Write positions as [1], [-1,-2] or [1..5].")
    distance = int(lexer.take().text)
    return -distance if is_backward else distance
