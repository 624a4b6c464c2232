"""Refuses a merge that would cut the extension of a wordnet off from its base."""

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.merging.match import Matching
from panacea_lmf.merging.read import Input
from panacea_lmf.wording import quoted

_REMEDY = "Keep an extension in a file of its own. `panacea-lmf validate` checks it together with its base."


def refuse_to_break_extensions(matching: Matching) -> None:
    """An external element is known only by its id, and a merge renames an id that another input has too."""
    for one in matching.inputs:
        if bases := _header_values(one, "Extends.id", "Extends.ref"):
            _check_extension(one, bases, matching)


def _check_extension(extension: Input, bases: set[str], matching: Matching) -> None:
    others = [one for one in matching.inputs if one is not extension]
    for other in others:
        if not bases.isdisjoint(_header_values(other, "id")):
            cause = f"it extends {other.path}, and an extension cannot be merged with its base"
            raise DataError(cause, path=extension.path, remedy=_REMEDY)
    for group in (*matching.entries, *matching.shared):
        for item in group:
            if item.input is not extension or EXTERNAL not in item.node().names:
                continue
            for other in others:
                if item.id and item.id in other.holders and other.holders[item.id] not in group:
                    cause = f"{other.path} adds something else to the external element {quoted(item.id)}"
                    raise DataError(cause, path=extension.path, line=item.line, remedy=_REMEDY)


def _header_values(one: Input, *names: str) -> set[str]:
    return {value for header in one.outline.lexica for name, value, _ in header.features() if name in names}
