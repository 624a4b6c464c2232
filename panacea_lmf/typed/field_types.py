"""Checks the types in a record before it is written, so that a wrong one is a `UsageError`."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from numbers import Number
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted

_ONLY_TEXT = ("lemma", "part_of_speech", "language", "domain", "id")


class _Rule(NamedTuple):
    name: str
    types: tuple[type, ...]
    wanted: str
    item_type: type | None = None
    """The kind of record in a list."""


def check_fields(record: Any) -> None:
    for name, types, wanted, item_type in _rules_of(record.__class__):
        value = getattr(record, name)
        is_right = isinstance(value, types)
        if not is_right or (item_type and not all(isinstance(item, item_type) for item in value)):
            cause = f"{type(record).__name__}.{name} cannot be {quoted(repr(value))}"
            raise UsageError(cause, remedy=f"Give it {wanted}.")
        parts: Any = value if item_type else [value]
        for part in filter(is_dataclass, parts):
            check_fields(part)


@cache
def _rules_of(kind: type) -> list[_Rule]:
    hints = get_type_hints(kind)
    names = [field.name for field in fields(kind) if field.name not in ("_origin", "features")]
    return [_rule(name, hints[name]) for name in names]


def _rule(name: str, hint: object) -> _Rule:
    records = [part for part in get_args(hint) if isinstance(part, type) and is_dataclass(part)]
    if get_origin(hint) is dict:
        return _Rule(name, (Mapping,), "a dict")
    if records and type(None) in get_args(hint):
        return _Rule(name, (records[0], type(None)), f"a {records[0].__name__}")
    if records:
        return _Rule(name, (list, tuple), f"a list of {records[0].__name__} records", records[0])
    if name in _ONLY_TEXT:
        return _Rule(name, (str, type(None)), "text")
    return _Rule(name, (str, Number, type(None)), "text or a number")  # a number may be given as it is spelt
