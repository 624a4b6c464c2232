"""Finds the grammars and data tables that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def schema_path(name: str) -> Path:
    """A wheel has `schemas/` inside the package; a checkout has it beside the package."""
    bundled = _PACKAGE / "schemas"
    return (bundled if bundled.is_dir() else _PACKAGE.parent / "schemas") / name
