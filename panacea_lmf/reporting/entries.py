"""The data behind the view of entries, cut to the room that the page has for it."""

from collections.abc import Mapping
from dataclasses import dataclass

from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.features import right_names
from panacea_lmf.meaning.scope import by_scope
from panacea_lmf.reporting.reading import Reading
from panacea_lmf.reporting.text import clipped, script_json, weight
from panacea_lmf.wording import counted

_MOST_ROWS = 40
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

    def shortfall(self, total: int) -> str | None:
        """What the page leaves out, in a sentence."""
        if self.detailed == total:
            return None
        lemmas = f"All {total:,} entries are" if self.listed == total else f"The first {self.listed:,} entries are"
        rest = "" if self.listed == total else f" The other {total - self.listed:,} are left out."
        return f"{lemmas} listed by lemma, and the first {self.detailed:,} with their details.{rest}"


def entry_view(reading: Reading, room: int) -> EntryView:
    """Lemmas come first, so that any entry can be found; details get the room that is left."""
    lemmas: list[str] = []
    tags: dict[str, int] = {}
    tag_places: list[int] = []
    used = 0
    for lemma, tag in reading.headwords:
        cost = weight(lemma) + len(str(len(tags))) + 1 + (0 if tag in tags else weight(tag))
        if used + cost > room * _HEADWORDS_SHARE:
            break
        used += cost
        lemmas.append(lemma)
        tag_places.append(tags.setdefault(tag, len(tags)))
    details = []
    for entry in reading.entries[: len(lemmas)]:
        detail = [entry.line, *_rows(entry, reading.frame_labels)]
        used += weight(detail)
        if used > room:
            break
        details.append(detail)
    data = {"lemmas": lemmas, "tags": list(tags), "tagOf": tag_places, "details": details}
    return EntryView(script_json(data), len(lemmas), len(details))


def _rows(entry: Node, frame_labels: Mapping[str, str]) -> list[list[str]]:
    """For each element and scope that says something: what it is, its title, then its names and values."""
    rows = [row for node in entry.walk() for one in by_scope(node, "") if (row := _row(one, frame_labels))]
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS:] = [["…", f"{counted(len(rows) - _MOST_ROWS, 'more element')} left out"]]
    return rows


def _row(node: Node, frame_labels: Mapping[str, str]) -> list[str]:
    pairs = list(zip(right_names(node.names), node.values, strict=True))
    title = ""
    if node.tag in ("LexicalEntry", "Lemma"):  # the heading has these
        _take(pairs, "writtenForm")
        _take(pairs, "partOfSpeech")
    elif node.tag == "SyntacticBehaviour":
        targets = node.attrs.get("subcategorizationFrames", "").split()
        title = ", ".join(frame_labels.get(target, target) for target in targets)
    else:
        title = _take(pairs, "writtenForm") or _take(pairs, "lemma")
    # A reference is shown only where there is no better title.
    title = title or " ".join(value for name, value in node.attrs.items() if name != "id")
    if len(pairs) > _MOST_ROWS:
        pairs[_MOST_ROWS:] = [("…", f"{counted(len(pairs) - _MOST_ROWS, 'more feature')} left out")]
    if node.tag.startswith("#") or not (title or pairs):
        return []
    return [clipped(text) for text in (_LABELS.get(node.tag, node.tag), title, *(t for pair in pairs for t in pair))]


def _take(pairs: list[tuple[str, str]], name: str) -> str:
    """Remove the first feature of this name, and give its value."""
    return next((pairs.pop(place)[1] for place, pair in enumerate(pairs) if pair[0] == name), "")
