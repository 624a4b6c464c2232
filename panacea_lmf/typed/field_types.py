"""Checks the types in a record before it is written, so that a wrong one is a `UsageError`."""

from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted


class _Field(NamedTuple):
    name: str
    container: type | None
    """`list` or `dict`, or None for a single value."""
    record_type: type | None


def check_fields(record: Any) -> None:
    """Anything that behaves like the declared type is accepted, such as a generator for a list."""
    for field in _fields_of(record.__class__):
        value = getattr(record, field.name)
        if value is None:
            continue
        if wanted := _wanted_instead_of(value, field):
            cause = f"{type(record).__name__}.{field.name} cannot be {quoted(repr(value))}"
            raise UsageError(cause, remedy=f"Give it {wanted}.")
        for part in value if isinstance(value, list | tuple) else [value]:
            if is_dataclass(part):
                check_fields(part)


def _wanted_instead_of(value: Any, field: _Field) -> str:
    """Describe the right type, or return "" if the value has it."""
    if field.container is dict:
        has_names = hasattr(value, "items") and all(isinstance(name, str) for name, _ in value.items())
        return "" if has_names else "a dict whose keys are text"
    if field.record_type is None:
        return "text or a number" if is_dataclass(value) or isinstance(value, list | tuple | dict | set) else ""
    if field.container is None:
        return "" if isinstance(value, field.record_type) else f"a {field.record_type.__name__}"
    items = value if isinstance(value, list | tuple | str) else ()  # looking into a generator would empty it
    is_right = isinstance(value, Iterable) and all(isinstance(item, field.record_type) for item in items)
    return "" if is_right else f"a list of {field.record_type.__name__} records"


@cache
def _fields_of(kind: type) -> list[_Field]:
    """A subclass may have further fields, which are not written."""
    ours = next((base for base in kind.__mro__ if base.__module__.startswith(f"{__package__}.")), kind)
    hints = get_type_hints(ours)
    return [_field(one.name, hints[one.name]) for one in fields(ours) if one.name not in ("_origin", "features")]


def _field(name: str, hint: object) -> _Field:
    if get_origin(hint) is dict:
        return _Field(name, dict, None)
    records = [part for part in get_args(hint) if isinstance(part, type) and is_dataclass(part)]
    is_list = bool(records) and type(None) not in get_args(hint)
    return _Field(name, list if is_list else None, records[0] if records else None)
