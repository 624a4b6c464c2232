"""Describes the public API and the command line of the installed package: `python tests/released_api.py`."""

import dataclasses
import inspect
import json
from importlib import import_module

import typer

from panacea_lmf.cli.main import assembled


def description():
    found = {}
    for module in map(import_module, ("panacea_lmf", "panacea_lmf.scoring", "panacea_lmf.wsd")):
        for name in module.__all__:
            thing = getattr(module, name)
            members = {name: thing}
            if inspect.isclass(thing):
                own = [
                    key for key in dir(thing) if key[0] != "_" and not hasattr(Exception, key) and not hasattr((), key)
                ]
                members |= {f"{name}.{key}": getattr(thing, key) for key in own}
                members |= {f"{name}.{field.name}": None for field in _fields(thing) if field.name[0] != "_"}
            found |= {f"{module.__name__}.{key}": _parameters(member) for key, member in members.items()}
    found["check codes"] = [check.code for check in import_module("panacea_lmf").checks()]
    return found | dict(_commands(typer.main.get_command(assembled()), "panacea-lmf"))


def _fields(thing):
    return dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()


def _parameters(thing):
    """Each with its position if it may be given by that."""
    if not inspect.isfunction(thing) and not inspect.isclass(thing):
        return []
    parameters = enumerate(inspect.signature(thing).parameters.values())
    return [
        one.name if one.kind == one.KEYWORD_ONLY else f"{at}:{one.name}" for at, one in parameters if one.name[0] != "_"
    ]


def _commands(command, path):
    options = [one for one in command.params if one.param_type_name == "option"]
    choices = [f"{one.opts[0]}={choice}" for one in options for choice in getattr(one.type, "choices", ())]
    yield path, [flag for one in options for flag in one.opts] + choices
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


if __name__ == "__main__":
    print("{\n" + ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in description().items()) + "\n}")
