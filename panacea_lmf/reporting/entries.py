"""The entries of the report page, as many as the page has room for."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.lookup.entries import EntryMaker
from panacea_lmf.lookup.lines import ARGUMENTS, KINDS, Line, lines_of
from panacea_lmf.reporting.frames import Frames
from panacea_lmf.reporting.measures import LEADERS, Held, Measure, Tally, sort_value
from panacea_lmf.reporting.reading import Reading, headword
from panacea_lmf.reporting.text import clipped, script_json, weight
from panacea_lmf.typed.subcat import Behaviour
from panacea_lmf.wording import counted

_MOST_ROWS = 40
_MOST_MEASURES = 200
_MOST_FEATURES = 130
_LEADERS_FRACTION = 0.3
_HEADWORDS_FRACTION = 0.85
_LONGEST_TEXT = 400


@dataclass(frozen=True)
class EntryView:
    json: str = "{}"
    listed: int = 0
    detailed: int = 0
    leaders: int = 0
    """When the page is sorted by any measure, this many entries at the top are right for the whole lexicon."""

    def shortfall(self, total: int) -> str | None:
        """Say in a sentence what the page leaves out."""
        if self.detailed == total:
            return None
        lemmas = f"All {total:,} entries are" if self.listed == total else f"The first {self.listed:,} entries are"
        rest = "" if self.listed == total else f" The other {total - self.listed:,} are left out."
        ends = f" So are the {self.leaders} highest and lowest for each measure." if self.leaders else ""
        return f"{lemmas} listed by lemma.{rest} The first {self.detailed:,} are shown in full.{ends}"


def measure_title(measure: Measure) -> str:
    if measure.tag in ("LexicalEntry", "Sense", "SyntacticBehaviour"):
        return measure.name
    return f"{measure.name} of a {KINDS.get(measure.tag, measure.tag)}"


def entry_view(lexicon: Lexicon, reading: Reading, frames: Frames, classes: Collection[str], room: int) -> EntryView:
    """Fill the room: first the entries with extreme values, then all lemmas for the search, then other details."""
    tallies = dict(list(reading.tallies(classes).items())[:_MOST_MEASURES])
    data: dict[str, object] = {
        "figures": [
            [KINDS.get(one.tag, clipped(one.tag)), clipped(one.name), clipped(measure_title(one))] for one in tallies
        ],
    }
    maker = _DetailMaker(lexicon, reading, frames)
    used = weight(data)
    leading: dict[int, tuple[Node, list[object]]] = {}
    depth = 0
    for rank in _ranks([tally for own in tallies.values() for _, tally in own]):
        new = {held.place: (held.entry, maker.detail(held)) for held in rank if held.place not in leading}
        cost = sum(weight([place, headword(entry), detail]) for place, (entry, detail) in new.items())
        cost += maker.take_weight_of_arguments()
        if used + cost > room * _LEADERS_FRACTION:
            break
        used, depth = used + cost, depth + 1
        leading |= new
    lemmas: list[str] = []
    tags: dict[str, int] = {}
    tag_places: list[int] = []
    for lemma, tag in reading.headwords:
        cost = weight(lemma) + len(str(len(tags))) + 1 + (0 if tag in tags else weight(tag))
        if used + cost > room * _HEADWORDS_FRACTION:
            break
        used += cost
        lemmas.append(lemma)
        tag_places.append(tags.setdefault(tag, len(tags)))
    details = []
    for held in reading.entries[: len(lemmas)]:
        if held.place in leading:
            details.append(leading.pop(held.place)[1])
            continue
        detail = maker.detail(held)
        used += weight(detail) + maker.take_weight_of_arguments()
        if used > room:
            break
        details.append(detail)
    leaders = [[place, *headword(entry), detail] for place, (entry, detail) in sorted(leading.items())]
    depth = depth if reading.figures.is_complete else 0
    data |= {"lemmas": lemmas, "tags": list(tags), "tagOf": tag_places, "details": details}
    data["frames"] = list(maker.arguments.items())
    data |= {"leaders": leaders, "depth": depth, "total": reading.entry_domains.total()}
    return EntryView(script_json(data), len(lemmas), len(details), depth)


def _ranks(tallies: list[Tally]) -> Iterator[list[Held]]:
    """The entries that come first in some order, then those that come second, and so on."""
    orders = [sorted(heap, reverse=True) for tally in tallies for heap in (tally.highest, tally.lowest)]
    for rank in range(LEADERS if orders else 0):
        yield [order[rank][2] for order in orders if rank < len(order)]


class _DetailMaker:
    """Packs the lines of an entry for data.js, which describes the layout."""

    def __init__(self, lexicon: Lexicon, reading: Reading, frames: Frames) -> None:
        self.arguments: dict[str, str] = {}
        """The arguments of a frame are in the page once, under its label."""
        self._weight_of_arguments = 0
        self._lexicon, self._reading, self._frames = lexicon, reading, frames
        self._entries = EntryMaker(lexicon, reading.words)

    def take_weight_of_arguments(self) -> int:
        """Return the bytes that `arguments` has gained since the last call."""
        gained, self._weight_of_arguments = self._weight_of_arguments, 0
        return gained

    def detail(self, held: Held) -> list[object]:
        entry = self._entries.entry(held.entry, self._lexicon.contexts[held.lexicon])
        lines: list[Line] = []
        for _, group in groupby(lines_of(entry, self._name_frames), lambda line: line.kind):
            own = list(group)
            if len(own) > _MOST_ROWS:
                left_out = Line("…", f"{counted(len(own) - _MOST_ROWS, 'more element')} left out", (), (), "", ())
                own[_MOST_ROWS:] = [left_out, *_extremes(own[_MOST_ROWS:])]
            lines += own
        return [entry.line, *map(self._row, lines)]

    def _name_frames(self, behaviour: Behaviour) -> str:
        return ", ".join(self._frames.labels_of(behaviour._origin.node)) if behaviour._origin else ""

    def _row(self, line: Line) -> list[object]:
        title, notes = clipped(line.title, _LONGEST_TEXT), line.notes
        if line.kind == "frame":
            arguments = clipped("; ".join(text for name, text in notes if name == ARGUMENTS))
            if arguments not in ("", title) and title not in self.arguments:
                self.arguments[title] = arguments
                self._weight_of_arguments += weight([title, arguments])
            notes = ()
        domain = clipped(self._reading.domain(line.domain))
        row: list[object] = [clipped(line.kind), title, domain, *map(_flat, (line.measures, line.features, notes))]
        row.append(line.number)
        while not row[-1]:
            row.pop()
        return row


def _flat(pairs: Sequence[Pair]) -> list[str]:
    texts = [clipped(text, _LONGEST_TEXT) for pair in pairs[:_MOST_FEATURES] for text in pair]
    if len(pairs) > _MOST_FEATURES:
        texts += ["…", f"{counted(len(pairs) - _MOST_FEATURES, 'more feature')} left out"]
    return texts


def _extremes(lines: Sequence[Line]) -> list[Line]:
    """Of the lines that are left out, return those with the highest and the lowest values. They decide an order."""
    ends: dict[tuple[str, str, str, int], tuple[float, int]] = {}
    for place, line in enumerate(lines):
        for name, text in line.measures:
            if (value := sort_value(text)) is not None:
                for sign in (1, -1):
                    key = (line.kind, name, line.domain, sign)
                    ends[key] = max(ends.get(key, (sign * value, -place)), (sign * value, -place))
    return [lines[place] for place in sorted({-place for _, place in ends.values()})[:_MOST_ROWS]]
