"""Checks the arguments of a public function against its annotations, so that a wrong one is a `UsageError`."""

import inspect
import os
import types
from collections.abc import Callable, Iterable, Mapping
from dataclasses import is_dataclass
from functools import cache, wraps
from numbers import Integral, Real
from typing import IO, Any, ParamSpec, TypeVar, Union, get_args, get_origin

from panacea_lmf.errors import UsageError
from panacea_lmf.wording import listed, quoted

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# For each annotation, what will do in its place, and what to call that.
_KINDS: dict[object, tuple[Callable[[Any], bool], str]] = {
    str: (lambda value: isinstance(value, str), "text"),
    int: (lambda value: isinstance(value, Integral), "a whole number"),
    float: (lambda value: isinstance(value, Real), "a number"),
    type(None): (lambda value: value is None, "None"),
    os.PathLike: (lambda value: isinstance(value, os.PathLike), "a path"),
    IO: (lambda value: hasattr(value, "read") or hasattr(value, "write"), "a binary file"),
    Mapping: (lambda value: isinstance(value, Mapping), "a dict"),
}


def checked(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    signature = cache(lambda: inspect.signature(function))

    @wraps(function)
    def call(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        for name, given in signature().bind(*args, **kwargs).arguments.items():
            parameter = signature().parameters[name]
            for value in given if parameter.kind == parameter.VAR_POSITIONAL else [given]:
                if wanted := _wanted_instead(value, parameter.annotation):
                    own = function.__qualname__.removesuffix(".__init__")
                    cause = f"{own}() cannot take {quoted(repr(value))} as `{name}`"
                    raise UsageError(cause, remedy=f"Give it {listed(dict.fromkeys(wanted), 'or')}.")
        return function(*args, **kwargs)

    return call


def _wanted_instead(value: object, annotation: object) -> list[str]:
    """Nothing, if the value fits or if we cannot tell."""
    origin, parts = get_origin(annotation) or annotation, get_args(annotation)
    if origin in (Union, types.UnionType):
        wanted = [_wanted_instead(value, part) for part in parts]
        return [name for names in wanted for name in names] if all(wanted) else []
    if isinstance(origin, type) and is_dataclass(origin):
        return [] if isinstance(value, origin) else [f"a {origin.__name__}"]
    if origin is Mapping and parts and isinstance(value, Mapping):
        wanted_keys = [name for key in value for name in _wanted_instead(key, parts[0])]
        return [f"a dict in which each key is {name}" for name in wanted_keys]
    if origin in _KINDS:
        fits, name = _KINDS[origin]
        return [] if fits(value) else [name]
    if isinstance(origin, type) and origin.__module__ == "collections.abc" and issubclass(origin, Iterable):
        if isinstance(value, str) and parts == (str,):  # one name will do for a list of names
            return []
        if not isinstance(value, Iterable) or isinstance(value, str | bytes):
            return ["a list"]
        for item in value if isinstance(value, list | tuple | set | frozenset) and parts else ():
            if wanted_item := _wanted_instead(item, parts[0]):
                return [f"a list in which each is {listed(wanted_item, 'or')}"]
    return []
