"""The frames of a lexicon as the page shows them: each with its arguments and its uses."""

from collections import Counter
from dataclasses import dataclass, field

from panacea_lmf.lexicon.features import number_of, right_names
from panacea_lmf.lexicon.frame_index import FRAME_SET, FrameIndex, named_frames
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.reporting.reading import Reading
from panacea_lmf.reporting.text import clipped, weight

_MOST_PARTS = 12
_ROOM = 600_000
_MARKUP_OF_A_PART = 130
_SHOWN_FIRST = ("function", "syntacticFunction"), ("realization", "syntacticConstituent")


@dataclass(frozen=True)
class Argument:
    function: str
    realization: str
    is_optional: bool
    features: tuple[Pair, ...]


@dataclass
class Frame:
    label: str
    """No other frame on the page has it."""
    arguments: tuple[Argument, ...]
    features: tuple[Pair, ...]
    uses: Counter[str] = field(default_factory=Counter)
    """By domain."""


class Frames:
    def __init__(self, reading: Reading, index: FrameIndex) -> None:
        self._index = index
        self._by_id: dict[str, Frame] = {}
        labels = {node.id: frame_label(node) for node in reversed(index.all)}
        distinct: dict[object, Frame] = {}
        namesakes: Counter[str] = Counter()
        for node in index.all:
            frame = _frame(node, labels)
            if (key := (frame.label, frame.arguments, frame.features)) not in distinct:
                distinct[key] = frame
                namesakes[frame.label] += 1
                frame.label += f" [{namesakes[frame.label]}]" if namesakes[frame.label] > 1 else ""
            self._by_id.setdefault(node.id, distinct[key])
        for (frames, sets, domain), count in reading.frame_uses.items():
            for target in self._targets(frames, sets):
                if target in self._by_id:
                    self._by_id[target].uses[reading.domain(domain)] += count
        self.all = sorted(distinct.values(), key=lambda frame: (-frame.uses.total(), frame.label))
        self.shown: list[Frame] = []
        """The most common frames, as many as there is room for."""
        used = 0
        for frame in self.all:
            parts = [
                frame.label,
                frame.features,
                *([one.function, one.realization, one.features] for one in frame.arguments),
            ]
            used += weight(parts) + _MARKUP_OF_A_PART * len(parts)
            if used > _ROOM:
                break
            self.shown.append(frame)

    def labels_of(self, behaviour: Node) -> list[str]:
        """Return the label of each frame. An id that names no frame is shown as it is."""
        targets = self._targets(*named_frames(behaviour))
        return [self._by_id[target].label if target in self._by_id else target for target in targets]

    def _targets(self, frames: str, sets: str) -> list[str]:
        lookup = self._index.look_up(frames, sets)
        missing_sets = [reference.target for reference in lookup.missing if reference.tag == FRAME_SET]
        return [*(frame.id for frame in lookup.found), *missing_sets]


def _frame(node: Node, labels: dict[str, str]) -> Frame:
    arguments = node.find_all("SyntacticArgument")
    positions = {argument: number_of(argument.get("position") or "") for argument in arguments}
    if None not in positions.values():
        arguments.sort(key=lambda argument: positions[argument] or 0)
    features = [pair for holder in (node, *node.find_all("LexemeProperty")) for pair in _pairs(holder)]
    features = [("inherits", labels.get(parent, parent)) for parent in node.attrs.get("inherit", "").split()] + features
    shown = [_argument(argument) for argument in arguments[:_MOST_PARTS]]
    shown += [Argument("…", "", False, ())] * (len(arguments) > _MOST_PARTS)
    return Frame(clipped(frame_label(node), 120), tuple(shown), _cut([one for one in features if one[0] != "scf-type"]))


def _argument(node: Node) -> Argument:
    pairs = _pairs(node)
    firsts = [next((pair for pair in pairs if pair[0] in names), ("", "")) for names in _SHOWN_FIRST]
    function, realization = (clipped(value, 60) for _, value in firsts)
    optionality = (node.get("optionality") or "").strip()
    rest = [
        pair for pair in pairs if pair not in firsts and not (pair[0] == "optionality" and optionality in ("yes", "no"))
    ]
    return Argument(function, realization, optionality == "yes", _cut(rest))


def _pairs(node: Node) -> list[Pair]:
    return list(zip(right_names(node.names), node.values, strict=True))


def _cut(pairs: list[Pair]) -> tuple[Pair, ...]:
    kept = [(clipped(name, 60), clipped(value, 120)) for name, value in pairs[:_MOST_PARTS]]
    return (*kept, ("…", "")) if len(pairs) > _MOST_PARTS else tuple(kept)
