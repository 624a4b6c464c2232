"""The reports of `merge` and `diff` as lines of text and of JSON."""

import json
from collections.abc import Iterator
from dataclasses import asdict, fields

import orjson

from panacea_lmf.files.terminal import inert
from panacea_lmf.merging.results import Ambiguity, Change, Conflict, DiffReport, MergeReport
from panacea_lmf.wording import listed, quoted


def conflict_line(conflict: Conflict) -> str:
    claims = [f"{quoted(claim.value)} ({claim.path}:{claim.line})" for claim in conflict.values]
    outcome = "kept with their sources" if conflict.resolved is None else f"wrote {quoted(conflict.resolved)}"
    subject = _subject(conflict.entry, conflict.element, conflict.domain)
    return f"{subject}: {conflict.feature} is {listed(claims)}; {outcome}"


def ambiguity_line(ambiguity: Ambiguity) -> str:
    places = listed((f"{place.path}:{place.line}" for place in ambiguity.places), most=4)
    return f"{_subject(ambiguity.entry, ambiguity.element, '')}: {places} stay apart, as {ambiguity.cause}"


def change_line(change: Change, report: DiffReport) -> str:
    place = f"{report.old}:{change.old_line}" if change.new is None else f"{report.new}:{change.new_line}"
    entry = f"{change.entry} ({change.part_of_speech})" if change.part_of_speech else change.entry
    subject = _subject(entry, change.element, change.domain) or "an entry with no form"
    values = [value for value in (change.old, change.new) if value is not None]
    if change.feature:
        return f"{place}: {subject}: {change.feature} {' -> '.join(map(quoted, values))}"
    says_more = change.kind != "entry" and not change.element.endswith(values[0])
    return f"{place}: {subject}: {values[0]}" if says_more else f"{place}: {subject}"


def json_lines(report: MergeReport | DiffReport, **first: object) -> Iterator[str]:
    """Give one line for each conflict or change. There may be a million of them."""
    parts = first | {field.name: getattr(report, field.name) for field in fields(report)}
    for number, (name, value) in enumerate(parts.items()):
        yield f'{"," if number else "{"}\n  "{name}": '
        if isinstance(value, tuple) and value:
            yield from (f"{',' if place else '['}\n    {_json(item)}" for place, item in enumerate(value))
            yield "\n  ]"
        else:
            yield _json(value)
    yield "\n}\n"


def _subject(entry: str, element: str, domain: str) -> str:
    words = ", ".join(filter(None, (entry, "" if entry and element == "LexicalEntry" else element)))
    return f"{words} [{domain}]" if domain else words


def _json(value: object) -> str:
    try:
        return inert(orjson.dumps(value).decode())
    except orjson.JSONEncodeError:  # a file name that is not Unicode
        return json.dumps(value, default=asdict)
