"""Does for the names of files what a shell or a calling program has not done."""

import glob
import os
from collections.abc import Iterator
from typing import Any


def with_plain_file_names(arguments: list[str], root: Any) -> list[str]:
    """Expand wildcards, which the shells of Windows pass on as they are, and make `-a.xml` a file and no option."""
    options = list(_options_of(root))
    known = {name for option in options for name in (*option.opts, *option.secondary_opts)}
    taking_a_value = {name for option in options if not option.is_flag for name in option.opts}
    plain: list[str] = []
    positionals: list[str] = []
    for previous, argument in zip(["", *arguments], arguments, strict=False):
        is_word = positionals[:1] == ["show"] and len(positionals) > 1  # here * is the wildcard of `show` itself
        if is_word or previous in taking_a_value or argument in known or argument in ("-", "--"):
            plain.append(argument)
        else:
            positionals += [] if argument.startswith("--") else [argument]
            plain += [_without_dash(name) for name in _files_named(argument)] or [argument]
    return plain


def _files_named(argument: str) -> list[str]:
    if os.path.lexists(argument):
        return [argument]
    if "*" not in argument and "?" not in argument:
        return []
    return sorted(glob.glob(argument, recursive=True))  # noqa: PTH207 (Path.glob takes no absolute pattern)


def _without_dash(name: str) -> str:
    return f".{os.sep}{name}" if name.startswith("-") else name


def _options_of(command: Any) -> Iterator[Any]:
    yield from (parameter for parameter in command.params if parameter.param_type_name == "option")
    for inner in getattr(command, "commands", {}).values():
        yield from _options_of(inner)
