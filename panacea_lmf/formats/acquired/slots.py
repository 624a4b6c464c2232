"""The arguments that the label of an acquired frame spells out."""

import re
from typing import TypeAlias

from panacea_lmf.formats.tables.conventions import SLOTS

Pairs: TypeAlias = list[tuple[str, str]]

_SLOT = re.compile(
    rf"(?:(?P<bare>{'|'.join(SLOTS['bare'])})(?:_(?P<own>[A-Z]+))?"
    rf"|(?:(?P<marked>{'|'.join(SLOTS['marked'])})(?P<marker>_|[a-z]*)|(?P<plain>{'|'.join(SLOTS['plain'])}))"
    r"_(?P<kind>[A-Za-z0-9]+))(?:=>(?P<dependent>\S+))?"
)
_NUMBERED = re.compile(r"([0-9]+)_([A-Z]+(?:[_-][A-Z]+)*)")


def frame_parts(label: str) -> tuple[Pairs, list[Pairs]] | None:
    """The frame's own features and those of each argument, if the label is in a notation that we know."""
    if numbered := _NUMBERED.fullmatch(label):
        # An inventory has several frames with the same constituents, and only the number tells them apart.
        parts = [part for part in re.split("[_-]", numbered[2]) if part != "NONE"]
        return [("inventoryNumber", numbered[1])], [[("realization", part)] for part in parts]
    arguments = []
    for slot in label.split(":"):
        if not (found := _SLOT.fullmatch(slot)):
            return None
        features = {
            "function": found["bare"] or found["marked"] or found["plain"],
            "realization": found["kind"] or found["own"],
            "marker": (found["marker"] or "").strip("_"),
            "dependent": found["dependent"],
        }
        arguments.append([pair for pair in features.items() if pair[1]])
    return [], arguments
