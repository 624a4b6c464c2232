"""A model: the experts of one file."""

from collections.abc import Iterable
from typing import TypeAlias

from panacea_lmf.arguments import checked
from panacea_lmf.files.output import Target, write_text
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.log import Log
from panacea_lmf.wsd.parser import format_version, parse_experts
from panacea_lmf.wsd.printer import model_text
from panacea_lmf.wsd.rules import Expert
from panacea_lmf.wsd.tokens import is_joined


class Model:
    """Word experts, from `train` or `read_model`. `str(model)` is their text in the rule language.

    Args:
        experts: The rules for each word.
        notices: The notes and warnings from training or reading.
        version: The version of the rule language.
    """

    def __init__(self, experts: Iterable[Expert], notices: Iterable[str] = (), *, version: int = 1) -> None:
        self._experts = tuple(experts)
        # The lowest format that will do, so that earlier releases can open what they can run.
        self._version = 2 if is_weighted(self) else version
        self.notices = tuple(notices)
        """What was assumed, repaired or skipped when this model was made or read."""

    @property
    def elements(self) -> tuple[str, ...]:
        """The lexical elements that have an expert."""
        return tuple(committees(self))

    @property
    def rule_count(self) -> int:
        """The number of rules in all the experts."""
        return sum(len(expert.rules) for expert in self._experts)

    def write(self, target: Target) -> None:
        """Write the model to `target`, a path or a binary file."""
        write_text(target, str(self))

    def __str__(self) -> str:
        return model_text(self._experts, self._version)


ModelSource: TypeAlias = Model | Source


@checked
def read_model(source: Source, *, encoding: str | None = None) -> Model:
    """Read a `Model` from `source`, a file in the rule language. `encoding` is for a file that is not in UTF-8."""
    log = Log()
    text = read_text(source, log, encoding=encoding)
    return _parsed(text, log.finish())


def as_model(model: ModelSource) -> Model:
    if isinstance(model, Model):
        return model
    log = Log()
    text = read_text(model, log, has_option=False)
    return _parsed(text, log.finish())


def _parsed(text: Text, notices: list[str]) -> Model:
    version = format_version(text)
    return Model(parse_experts(text), notices, version=version)


def is_weighted(model: Model) -> bool:
    return any(rule.weight is not None for expert in model._experts for rule in expert.rules)


def joins_words(model: Model) -> bool:
    """Whether col·legi is one word to this model. In format 1 it is three, unless a rule looks for such a neighbour."""
    conditions = (condition for expert in model._experts for rule in expert.rules for condition in rule.conditions)
    return model._version > 1 or any(
        one.feature in ("word", "form") and 0 not in one.offsets and is_joined(one.value) for one in conditions
    )


def committees(model: Model) -> dict[str, list[Expert]]:
    """The experts under each name, in the order of the file. A lone expert is a committee of one."""
    members: dict[str, list[Expert]] = {}
    for expert in model._experts:
        members.setdefault(expert.name, []).append(expert)
    return members
