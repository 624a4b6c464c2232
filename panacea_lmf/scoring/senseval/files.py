"""Reads keys and answers, in the format of SENSEVAL-2 or the unified one."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from math import isfinite, isnan, nan
from typing import TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.senseval.key_formats import (
    LAYOUTS,
    UNIFIED,
    fields_of_lines,
    is_in_other_format,
    recognised_format,
)
from panacea_lmf.wording import quoted

Answer: TypeAlias = tuple[list[str], list[float]]
"""Tags and their weights, which are empty unless every tag has one."""

REPEATED = "repeated line", "ignored, as the first line for an instance counts"

_LARGEST_WEIGHT = 1e300  # so that sums stay finite
_WORDNET_KEY_ENDING = re.compile(r"%[1-5]:")  # as in km/h%1:28:00::
_WEIGHT_FORMAT = "Write TAG/WEIGHT with a number of 0 or more and no spaces, such as bank_1/0.75."


NO_WORD = ""
"""What the instances of a unified key are filed under."""


@dataclass(frozen=True)
class Key:
    positions: dict[str, dict[str, int]]
    """For each word (or text) and instance, its index in `tags`."""
    tags: list[frozenset[str]]
    format: str
    is_format_certain: bool


def instance_lines(text: Text, key_format: str) -> Iterator[tuple[int, str, str, str]]:
    """The number, word, instance and unsplit tag list of each line. The list may be empty."""
    if key_format == UNIFIED:
        for number, fields in fields_of_lines(text, 1):
            yield number, NO_WORD, fields[0], fields[1] if fields[1:] else ""
        return
    for number, fields in fields_of_lines(text, 2):
        if len(fields) == 1:
            raise DataError(
                f"the line {quoted(fields[0])} lacks a word, an instance or a sense tag",
                path=text.name,
                line=number,
                remedy="Write WORD INSTANCE TAG..., separated by spaces.",
            )
        yield number, fields[0], fields[1], fields[2] if fields[2:] else ""


def parse_key(text: Text, key_format: str | None, log: Log) -> Key:
    key = Key({}, [], *((key_format, True) if key_format else recognised_format(text)))
    tag_sets: dict[str, frozenset[str]] = {}
    for number, word, instance, tag_list in instance_lines(text, key.format):
        if not key_format and is_in_other_format(key.format, word, instance, tag_list):
            raise DataError(
                f"the key reads {LAYOUTS[key.format]}, but this line is in the other format",
                path=text.name,
                line=number,
                remedy=f"Write every line in one format, or give --key-format {key.format} if this one is.",
            )
        if not tag_list:
            raise DataError(
                f"the line {quoted(f'{word} {instance}'.strip())} lacks a sense tag, but this is a key",
                path=text.name,
                line=number,
                remedy="Write WORD INSTANCE TAG... (--key-format senseval) or ID KEY... (--key-format unified).",
            )
        if tag_list not in tag_sets:
            tag_sets[tag_list] = _key_tags(tag_list, text.name, number)
        if word not in key.positions:
            key.positions[word] = {}
        positions = key.positions[word]
        if instance in positions:
            log.count(text.name, *REPEATED, f"line {number}")
        else:
            positions[instance] = len(key.tags)
            key.tags.append(tag_sets[tag_list])
    if not key.tags:
        raise DataError("the key has no instances", path=text.name, remedy="Check that --gold names the key.")
    return key


def _key_tags(tag_list: str, path: str, line: int) -> frozenset[str]:
    tags = tag_list.split()
    for tag in tags:
        if "/" in tag and isfinite(_number(tag.rpartition("/")[2])):
            remedy = "Remove the weights, or check that --gold and --system are not swapped."
            raise DataError(f"{quoted(tag)} has a weight, but this is a key", path=path, line=line, remedy=remedy)
    return frozenset(tags)


def parse_answer(tag_list: str, known_tags: Container[str], path: str, line: int, log: Log) -> Answer:
    """A slash starts a weight, except in a known tag or a WordNet sense key."""
    fields = tag_list.split()
    if "/" not in tag_list:
        return fields, []
    tags, weights = [], []
    for field in fields:
        tag, slash, ending = field.rpartition("/")
        weight = _number(ending) if slash else nan
        if tag and 0 <= weight <= _LARGEST_WEIGHT:
            tags.append(tag)
            weights.append(weight)
        elif not slash or field in known_tags or _WORDNET_KEY_ENDING.search(ending):
            tags.append(field)
        else:
            cause = f"the weight in {quoted(field)} {_weight_fault(weight) if tag else 'has no tag'}"
            raise DataError(cause, path=path, line=line, remedy=_WEIGHT_FORMAT)
    if 0 < len(weights) < len(tags):
        log.count(path, "answer", "taken as unweighted, as some tags lack a weight", f"line {line}")
        weights = []
    return tags, weights


def _number(text: str) -> float:
    try:
        return nan if "_" in text else float(text)  # Python would read the ending of bank/1_2 as 12
    except ValueError:
        return nan


def _weight_fault(weight: float) -> str:
    if isnan(weight):
        return "is not a number"
    return "is negative" if weight < 0 else "is too large"
