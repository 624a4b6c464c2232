"""Rearranges entries that look alike. The new position of each value is calculated only once."""

from collections.abc import Callable, Hashable
from operator import itemgetter
from typing import Generic, NamedTuple, TypeVar

from panacea_lmf.lmf.node import TEXT, Node
from panacea_lmf.lmf.speed.shapes import AlikeEntry, Shape, ShapedEntry
from panacea_lmf.lmf.syntax import needs_escaping

_Remark = TypeVar("_Remark")
_MARK = "\0"  # no value has it


class _Recording(NamedTuple, Generic[_Remark]):
    shape: Shape
    constants: tuple[str, ...]
    pick: Callable[[tuple[str, ...]], tuple[str, ...]]
    remark: _Remark


class Replay(Generic[_Remark]):
    """`work` gives the new entry and a remark. Where `suits` an entry, neither may depend on any of its values."""

    def __init__(self, work: Callable[[Node], tuple[Node, _Remark]], suits: Callable[[Node], bool]) -> None:
        self._work = work
        self._suits = suits
        self._recordings: dict[Hashable, _Recording[_Remark] | None] = {}

    def __call__(self, entry: Node) -> tuple[Node, _Remark]:
        if not isinstance(entry, AlikeEntry):
            return self._work(entry)
        if entry.look not in self._recordings:
            self._recordings[entry.look] = self._record(entry)
        recording = self._recordings[entry.look]
        if recording is None:
            return self._work(entry)
        shape, constants, pick, remark = recording
        is_plain = type(entry) is ShapedEntry or not needs_escaping("".join(entry.quoted))
        return shape.read(pick(entry.quoted + constants), entry.line, (), is_plain), remark

    def _record(self, entry: AlikeEntry) -> _Recording[_Remark] | None:
        if any(not node.is_element and node.tag != TEXT for node in entry.walk()) or not self._suits(entry):
            return None
        marks = tuple(f"{_MARK}{place}" for place in range(len(entry.quoted)))
        result, remark = self._work(entry.look.build(marks, 0))
        if not all(node.is_element for node in result.walk()):
            return None
        strings = []
        for node in result.walk():
            strings += [
                *node.attrs.values(),
                *(one for pair in node.pairs() for one in pair),
            ]
        constants = tuple(set(strings) - set(marks))
        if len(strings) < 2 or needs_escaping("".join(constants)):  # as it does where values were joined
            return None
        places = {string: place for place, string in enumerate(marks + constants)}
        return _Recording(Shape(result), constants, itemgetter(*[places[string] for string in strings]), remark)
