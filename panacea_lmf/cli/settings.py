"""Defaults for options, from `panacea-lmf.toml` or from `[tool.panacea-lmf]` in `pyproject.toml`."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from panacea_lmf.cli.options import is_on_command_line
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import suffix_of
from panacea_lmf.files.text import read_toml
from panacea_lmf.log import Log
from panacea_lmf.wording import quoted, suggestion

_OWN_FILE = "panacea-lmf.toml"
_OUR_TABLE = re.compile(rb"""tool\s*\.\s*["']?panacea-lmf""")
# These mean the same to every command that has them, so they may be at the top of a settings file.
_SHARED = ("profile", "strict", "select", "ignore", "dtd", "mapping", "classes", "not-classes", "base", "quiet")
_PATHS = ("dtd", "mapping", "metadata", "xsd", "lemmas", "without-lemmas", "sensemap", "ontology", "templates")
# A file that happens to be found must never decide what is overwritten.
_NEVER = ("output", "report", "in-place", "force", "help")


def find_settings() -> Path | None:
    """The nearest file that has any, in this folder or above it."""
    here = Path.cwd()
    for folder in (here, *here.parents):
        own, project = folder / _OWN_FILE, folder / "pyproject.toml"
        if os.path.isfile(own):  # noqa: PTH113 (this one takes a folder that cannot be searched for empty)
            return own
        if os.access(project, os.R_OK) and project.is_file() and _OUR_TABLE.search(project.read_bytes()):
            return project
    return None


def defaults_from(path: Path, root: Any) -> dict[str, Any]:
    """The default of each option under its command, as the parser of the command line wants them."""
    try:
        table = read_toml(path, Log())
    except DataError as error:
        raise UsageError(
            error.cause, path=error.path, line=error.line, remedy="Correct it, or use --isolated."
        ) from error
    if path.name == "pyproject.toml" or list(table) == ["tool"]:
        table = table.get("tool", {}).get("panacea-lmf", {})
    shared = {key: value for key, value in table.items() if not isinstance(value, dict)}
    for key in shared:
        if key not in _SHARED:
            remedy = "Put an option of one command under its name, as in [validate]."
            raise UsageError(
                f"{quoted(key)} is no shared setting{suggestion(key, _SHARED)}", path=str(path), remedy=remedy
            )
    return _defaults(root, {key: table[key] for key in table if key not in shared}, shared, path)


def _defaults(command: Any, table: Mapping[str, Any], shared: Mapping[str, Any], path: Path) -> dict[str, Any]:
    commands = getattr(command, "commands", {})
    options = {
        flag[2:]: option
        for option in command.params
        for flag in option.opts
        if flag.startswith("--") and flag[2:] not in _NEVER and not commands
    }
    for key, value in table.items():
        if key not in options and not (key in commands and isinstance(value, dict)):
            cause = f"{quoted(key)} is no setting of `{command.name}`{suggestion(key, [*options, *commands])}"
            raise UsageError(cause, path=str(path), remedy="Settings are named as the options are, without the dashes.")
    defaults = {name: _defaults(inner, table.get(name, {}), shared, path) for name, inner in commands.items()}
    given = {key: value for key, value in (*shared.items(), *table.items()) if key in options}
    if command.name == "convert" and "base" in given:
        options["base"].callback = _base_for_turtle_only
    return defaults | {options[key].name: _value(key, value, options[key], path) for key, value in given.items()}


def _base_for_turtle_only(context: Any, parameter: Any, base: str) -> str | None:
    """`convert` refuses a base for any other format, so a base from the settings is ignored there."""

    if is_on_command_line(context, "base") or (context.params["to"] or suffix_of(context.params["output"])) == "ttl":
        return base
    return None


def _value(key: str, value: Any, option: Any, path: Path) -> Any:
    if isinstance(value, dict):
        remedy = f'Write it as on the command line, as in {key} = ["NAME=VALUE"].' if key == "set" else "Correct it."
        raise UsageError(f"{quoted(key)} cannot be a table", path=str(path), remedy=remedy)
    values = value if isinstance(value, list) else [value]
    if (isinstance(value, list) and not option.multiple) or isinstance(value, bool) != bool(option.is_flag):
        wanted = "true or false" if option.is_flag else "text or a list" if option.multiple else "one value"
        raise UsageError(f"{quoted(key)} must be {wanted}", path=str(path), remedy="Correct it.")
    if not option.is_flag:
        values = [str(path.parent / str(one)) if key in _PATHS and "=" not in str(one) else str(one) for one in values]
    return values if option.multiple else values[0]
