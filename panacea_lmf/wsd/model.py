"""A model: the experts of one file."""

from collections.abc import Iterable
from typing import TypeAlias

from panacea_lmf.files.output import Target, write_text
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import read_text
from panacea_lmf.wsd.parser import parse_experts
from panacea_lmf.wsd.printer import model_text
from panacea_lmf.wsd.rules import Expert


class Model:
    """Word experts, from `train` or `read_model`. `str(model)` is their text in the rule language."""

    def __init__(self, experts: Iterable[Expert], notices: Iterable[str] = ()) -> None:
        self._experts = tuple(experts)
        self.notices = tuple(notices)
        """What was assumed, mended or skipped on the way to this model."""

    @property
    def elements(self) -> tuple[str, ...]:
        """The lexical elements that have an expert."""
        return tuple(committees(self))

    @property
    def rule_count(self) -> int:
        return sum(len(expert.rules) for expert in self._experts)

    def write(self, target: Target) -> None:
        write_text(target, str(self))

    def __str__(self) -> str:
        return model_text(self._experts)


ModelSource: TypeAlias = Model | Source


def read_model(source: Source, *, encoding: str | None = None) -> Model:
    """Read a file in the rule language."""
    text = read_text(source, encoding=encoding)
    return Model(parse_experts(text), text.notices)


def as_model(model: ModelSource) -> Model:
    if isinstance(model, Model):
        return model
    text = read_text(model, has_option=False)
    return Model(parse_experts(text), text.notices)


def committees(model: Model) -> dict[str, list[Expert]]:
    """The experts under each name, in the order of the file. A lone expert is a committee of one."""
    members: dict[str, list[Expert]] = {}
    for expert in model._experts:
        members.setdefault(expert.name, []).append(expert)
    return members
