"""Lets a function that writes a lexicon write any format that `convert` can, by the suffix of its target."""

import dataclasses
import inspect
import os
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from panacea_lmf.errors import LmfError, UsageError
from panacea_lmf.files.output import refuse_to_replace
from panacea_lmf.files.source import rereadable
from panacea_lmf.lmf.writer import suffix_of

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_OTHER_FORMATS = ("tsv", "tab", "csv", "xlsx", "jsonl", "ndjson", "ttl")
_UNWRITTEN_FORMATS = ("ods", "xls")
_WRITE_UNMAPPED_NAMES = ("apply",)


def by_suffix(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """The function has a `target`, to which it writes XML or JSON, and gives a dataclass with `notices`."""

    @wraps(function)
    def call(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        bound = inspect.signature(function).bind(*args, **kwargs)
        given = bound.arguments
        target = given.get("target")
        is_file = isinstance(target, str | os.PathLike) and not os.fspath(target).endswith(("/", os.sep))
        if target is None or not is_file or suffix_of(target) not in (*_OTHER_FORMATS, *_UNWRITTEN_FORMATS):
            return function(*args, **kwargs)
        if suffix_of(target) in _UNWRITTEN_FORMATS:
            cause = f".{suffix_of(target)} files cannot be written"
            raise UsageError(cause, path=os.fspath(target), remedy="Name it .xlsx, which spreadsheet programs open.")
        from panacea_lmf.conversion.convert import convert

        # These formats hold only a part of a lexicon, so they must not take the place of an input.
        inputs = [value for name, value in given.items() if name != "target"]
        refuse_to_replace(
            [one for value in inputs for one in (value if isinstance(value, list | tuple) else [value])], target
        )
        with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
            shared: dict[str, Any] = {key: given[key] for key in ("classes", "not_classes") if key in given}
            if function.__name__ in _WRITE_UNMAPPED_NAMES and given.get("mapping") is not None:
                shared["mapping"] = given["mapping"] = stack.enter_context(rereadable(given["mapping"]))
            whole = given["target"] = Path(folder) / "result.xml"
            result: Any = function(*bound.args, **bound.kwargs)
            if not whole.exists():  # a dry run
                return result  # type: ignore[no-any-return]
            try:
                converted = convert(whole, target, **shared)
            except LmfError as error:
                if error.path == str(whole):
                    error.path, error.line = os.fspath(target), None
                    error.remedy = (
                        "Write XML or JSON, and then use `panacea-lmf convert`, which has the options for this."
                    )
                raise
        added = [notice.replace("with --base", "with `convert --base`") for notice in converted.notices]
        notices = type(result.notices)([*result.notices, *added])
        return dataclasses.replace(result, notices=notices)  # type: ignore[no-any-return]

    return call
