"""The SENSEVAL sense map, and the credit that one sense earns for another."""

from collections.abc import Set
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.reading import numbered_lines
from panacea_lmf.wording import quoted

SenseMap: TypeAlias = dict[str, dict[str, float]]
"""For each sense its ancestors, nearest first, each with the chance of reaching the sense from there."""

_FORMAT = "Write SENSE, then for each ancestor its number of children and its name: bank_1a 2 bank_1."


def parse_sense_map(text: Text, log: Log) -> SenseMap:
    senses: SenseMap = {}
    for number, line in numbered_lines(text):
        if not (fields := line.partition("!!")[0].split()):
            continue
        try:
            ancestors = _ancestors(fields)
        except ValueError as error:
            raise DataError(str(error), path=text.name, line=number, remedy=_FORMAT) from None
        if senses.setdefault(fields[0], ancestors) is not ancestors:
            log.count(text.name, "repeated sense", "ignored, as the first line counts", f"line {number}")
    return senses


def _ancestors(fields: list[str]) -> dict[str, float]:
    ancestors = {}
    chance = 1.0
    for children, parent in zip(fields[1::2], fields[2::2], strict=False):
        if not children.isdecimal() or float(children) == 0:
            raise ValueError(f"the number of children, {quoted(children)}, is not a whole number above 0")
        if parent in ancestors:
            raise ValueError(f"{quoted(parent)} is its own ancestor")
        chance /= float(children)
        ancestors[parent] = chance
    if len(fields) % 2 == 0:
        raise ValueError(f"the line ends in {quoted(fields[-1])}, where a number and a parent are expected")
    return ancestors


def top_sense(senses: SenseMap, tag: str) -> str:
    return next(reversed(senses.get(tag, {})), tag)


def mixed_credit(senses: SenseMap, tag: str, right: Set[str]) -> float:
    """1 at or below a right tag; above, the chance that a walk down from `tag` reaches a right one."""
    if tag in right or not right.isdisjoint(senses.get(tag, ())):
        return 1.0
    return min(1.0, sum(senses.get(sense, {}).get(tag, 0.0) for sense in sorted(right)))
