"""The data behind the view of entries, cut to the room that the page has for it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from panacea_lmf.lexicon.roles import ORDINALS, meant_name
from panacea_lmf.lexicon.scope import by_scope, inner_domain, is_scoped, own_domains
from panacea_lmf.lmf.node import Node
from panacea_lmf.reporting.figures import LEADERS, Figure, Held, Tally, sort_value
from panacea_lmf.reporting.frames import Frames
from panacea_lmf.reporting.reading import Reading, headword
from panacea_lmf.reporting.text import clipped, script_json, weight
from panacea_lmf.wording import counted

_MOST_ROWS = 40
_MOST_FIGURES = 200
_MOST_FEATURES = 130
_LEADERS_SHARE = 0.3
_HEADWORDS_SHARE = 0.85
_LABELS = {
    "LexicalEntry": "entry",
    "SyntacticBehaviour": "frame",
    "Component": "word",
    "WordForm": "form",
    "FormRepresentation": "form",
    "Sense": "sense",
    "Lemma": "lemma",
}


@dataclass(frozen=True)
class EntryView:
    json: str = "{}"
    listed: int = 0
    detailed: int = 0
    leaders: int = 0
    """In any order by a figure, this many entries at the top are those of the whole lexicon."""

    def shortfall(self, total: int) -> str | None:
        """What the page leaves out, in a sentence."""
        if self.detailed == total:
            return None
        lemmas = f"All {total:,} entries are" if self.listed == total else f"The first {self.listed:,} entries are"
        rest = "" if self.listed == total else f" The other {total - self.listed:,} are left out."
        ends = f" The {self.leaders} highest and lowest in each figure have their details too." if self.leaders else ""
        return f"{lemmas} listed by lemma, and the first {self.detailed:,} with their details.{rest}{ends}"


def figure_title(figure: Figure) -> str:
    if figure.tag in ("LexicalEntry", "Sense", "SyntacticBehaviour"):
        return figure.name
    return f"{figure.name} of a {_LABELS.get(figure.tag, figure.tag)}"


def entry_view(reading: Reading, frames: Frames, classes: Collection[str], room: int) -> EntryView:
    """First the entries that lead in a figure, then lemmas, so that any entry can be found, then other details."""
    tallies = dict(list(reading.tallies(classes).items())[:_MOST_FIGURES])
    data: dict[str, object] = {
        "figures": [
            [_LABELS.get(one.tag, clipped(one.tag)), clipped(one.name), clipped(figure_title(one))] for one in tallies
        ],
        "frames": [[frame.label, " + ".join(map(str, frame.arguments))] for frame in frames.shown],
    }
    used = weight(data)
    leading: dict[int, tuple[Node, list[object]]] = {}
    depth = 0
    for rank in _ranks([tally for own in tallies.values() for _, tally in own]):
        new = {held.place: (held.entry, _detail(held, reading, frames)) for held in rank if held.place not in leading}
        cost = sum(weight([place, headword(entry), detail]) for place, (entry, detail) in new.items())
        if used + cost > room * _LEADERS_SHARE:
            break
        used, depth = used + cost, depth + 1
        leading |= new
    lemmas: list[str] = []
    tags: dict[str, int] = {}
    tag_places: list[int] = []
    for lemma, tag in reading.headwords:
        cost = weight(lemma) + len(str(len(tags))) + 1 + (0 if tag in tags else weight(tag))
        if used + cost > room * _HEADWORDS_SHARE:
            break
        used += cost
        lemmas.append(lemma)
        tag_places.append(tags.setdefault(tag, len(tags)))
    details = []
    for held in reading.entries[: len(lemmas)]:
        if held.place in leading:
            details.append(leading.pop(held.place)[1])
            continue
        used += weight(detail := _detail(held, reading, frames))
        if used > room:
            break
        details.append(detail)
    leaders = [[place, *headword(entry), detail] for place, (entry, detail) in sorted(leading.items())]
    depth = depth if reading.figures.is_complete else 0
    data |= {"lemmas": lemmas, "tags": list(tags), "tagOf": tag_places, "details": details}
    data |= {"leaders": leaders, "depth": depth, "total": reading.entry_domains.total()}
    return EntryView(script_json(data), len(lemmas), len(details), depth)


def _ranks(tallies: list[Tally]) -> Iterator[list[Held]]:
    """The entries that come first in some order, then those that come second, and so on."""
    orders = [sorted(heap, reverse=True) for tally in tallies for heap in (tally.highest, tally.lowest)]
    for rank in range(LEADERS if orders else 0):
        yield [order[rank][2] for order in orders if rank < len(order)]


def _detail(held: Held, reading: Reading, frames: Frames) -> list[object]:
    """Its line, then for each element and scope that says something: what it is, its title, its names and values."""
    scoped = _in_scopes(held.entry, reading.inherited[held.lexicon])
    rows = [row for node in scoped if (row := _row(node, reading, frames))]
    if len(rows) > _MOST_ROWS:
        return [
            held.entry.line,
            *rows[:_MOST_ROWS],
            ["…", f"{counted(len(rows) - _MOST_ROWS, 'more element')} left out"],
            *_extremes(rows[_MOST_ROWS:]),
        ]
    return [held.entry.line, *rows]


def _extremes(rows: list[list[str]]) -> list[list[str]]:
    """Of the rows that are left out, those by which the entry may be sorted."""
    ends: dict[tuple[str, str, str, int], tuple[float, int]] = {}
    for place, row in enumerate(rows):
        pairs = list(zip(row[2::2], row[3::2], strict=True))
        domain = dict(pairs).get("domain", "")
        for name, text in pairs:
            if (value := sort_value(text)) is not None and name not in ORDINALS:
                for sign in (1, -1):
                    key = (row[0], name, domain, sign)
                    ends[key] = max(ends.get(key, (sign * value, -place)), (sign * value, -place))
    return [rows[place] for place in sorted({-place for _, place in ends.values()})[:_MOST_ROWS]]


def _in_scopes(node: Node, inherited: str) -> list[Node]:
    has_domain = is_scoped(node) or own_domains(node, inherited)
    found = list(by_scope(node, inherited if has_domain else ""))
    inner = inner_domain(node, inherited)
    for child in node.children:
        found += _in_scopes(child, inner)
    return found


def _row(node: Node, reading: Reading, frames: Frames) -> list[str]:
    features = zip(map(meant_name, node.names), node.values, strict=True)
    pairs = [(name, reading.domain(value) if name == "domain" else value) for name, value in features]
    title = ""
    if node.tag in ("LexicalEntry", "Lemma"):  # the heading has these
        _take(pairs, "writtenForm")
        _take(pairs, "partOfSpeech")
    elif node.tag == "SyntacticBehaviour":
        title = ", ".join(frames.labels_of(node))
    else:
        title = _take(pairs, "writtenForm") or _take(pairs, "lemma")
    # A reference is shown only where there is no better title.
    title = title or " ".join(value for name, value in node.attrs.items() if name != "id")
    if len(pairs) > _MOST_FEATURES:
        pairs.sort(key=lambda pair: pair[0] != "domain")  # figures must not lose it
        pairs[_MOST_FEATURES:] = [("…", f"{counted(len(pairs) - _MOST_FEATURES, 'more feature')} left out")]
    if node.tag.startswith("#") or not (title or pairs):
        return []
    return [clipped(text) for text in (_LABELS.get(node.tag, node.tag), title, *(t for pair in pairs for t in pair))]


def _take(pairs: list[tuple[str, str]], name: str) -> str:
    """Remove the first feature of this name, and give its value."""
    return next((pairs.pop(place)[1] for place, pair in enumerate(pairs) if pair[0] == name), "")
