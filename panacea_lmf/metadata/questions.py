"""The tables of `schemas/description.toml`: what records ask a user for, and what they count."""

import tomllib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.files.schemas import schema_path


class Question(NamedTuple):
    about: str
    value: str = "TEXT"
    needed_by: Sequence[str] = ()


class Unit(NamedTuple):
    term: str
    noun: str


def needed_by(format_: str) -> list[str]:
    return [name for name, question in QUESTIONS.items() if format_ in question.needed_by]


def set_line(features: Iterable[str]) -> str:
    """The options that supply these features. They hold no text of the user's, so they need no quotes."""
    return " ".join(f"--set {name}={QUESTIONS.get(name, Question('')).value}" for name in dict.fromkeys(features))


_DATA = tomllib.loads(schema_path("description.toml").read_text(encoding="utf-8"))

FORMAT_NAMES: dict[str, str] = _DATA["formats"]
QUESTIONS = {name: Question(**row) for name, row in _DATA["features"].items()}
COUNTED = {tag: Unit(**row) for tag, row in _DATA["units"].items()}
WORDNET_NAMES: dict[str, str] = _DATA["wordnet"]
ORGANISATION_WORDS: tuple[str, ...] = tuple(_DATA["authors"]["organisation-words"])
