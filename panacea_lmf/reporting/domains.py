"""The table that sets the domains of a lexicon side by side."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from panacea_lmf.lexicon.features import normal
from panacea_lmf.reporting.entries import measure_title
from panacea_lmf.reporting.frames import Frames
from panacea_lmf.reporting.measures import Tally
from panacea_lmf.reporting.reading import Reading

_MOST_DOMAINS = 8
_MOST_ROWS = 12
_LEAST_FOR_A_DOMAIN = 3


class Cell(NamedTuple):
    text: str = ""
    share: float | None = None
    """The length of its bar, from 0 to 1."""


class Group(NamedTuple):
    title: str
    rows: list[tuple[str, list[Cell]]]
    left_out: int = 0


@dataclass(frozen=True)
class Comparison:
    domains: list[str]
    """Those with the most entries; empty text for no domain."""
    left_out: int
    groups: list[Group]


def comparison(reading: Reading, frames: Frames, classes: Collection[str]) -> Comparison | None:
    """Compare the domains, or return None if there is only one."""
    entries: Counter[str] = Counter()
    alone: Counter[str] = Counter()
    for written, count in reading.entry_domains.items():
        own = {reading.domain(domain) for domain in sorted(written)}
        entries.update(dict.fromkeys(own, count))
        alone.update(dict.fromkeys(own, count * (len(own) == 1)))
    if len(entries) < 2:
        return None
    domains = sorted(entries, key=lambda domain: (not domain, -entries[domain], domain))[:_MOST_DOMAINS]
    sizes = [
        (title, [Cell(f"{counts[domain]:,}", counts[domain] / max(entries.values())) for domain in domains])
        for title, counts in (("all", entries), ("in no other domain", alone))
    ]
    patterns: dict[str, Counter[str]] = {}
    for (pattern, domain), count in reading.patterns.items():
        patterns.setdefault(normal(pattern), Counter())[reading.domain(domain)] += count
    means, members = [], []
    for measure, tallies in reading.tallies(classes).items():
        columns = [[tally for own, tally in tallies if own == domain] for domain in domains]
        if measure.tag == "Sense" and measure.name in classes:
            members.append((measure.name, list(map(_members, columns))))
        if any(tally.numbers for _, tally in tallies):
            means.append((measure_title(measure), list(map(_mean, columns))))
    groups = [
        Group("Entries", sizes),
        _shares(
            "Frames: verb-frame pairs, and their percentage in the domain",
            {one.label: one.uses for one in frames.all},
            domains,
        ),
        _shares("Patterns: multiwords, and their percentage in the domain", patterns, domains),
        _first("Classes: values that are yes, and their percentage", members),
        _first("Frequencies and scores: the mean", means),
    ]
    return Comparison(domains, len(entries) - len(domains), [group for group in groups if group.rows])


def _first(title: str, rows: list[tuple[str, list[Cell]]]) -> Group:
    return Group(title, rows[:_MOST_ROWS], max(0, len(rows) - _MOST_ROWS))


def _shares(title: str, counts: Mapping[str, Counter[str]], domains: list[str]) -> Group:
    totals = {domain: sum(own[domain] for own in counts.values()) for domain in domains}
    names = sorted((name for name in counts if counts[name]), key=lambda name: (-counts[name].total(), name))
    # The domains take turns, so that a small domain shows its own most common items too.
    rankings = [
        sorted((name for name in names if counts[name][one]), key=lambda name: -counts[name][one]) for one in domains
    ]
    in_turns = dict.fromkeys(name for turn in zip_longest(*rankings) for name in turn if name is not None)
    chosen = set(list(in_turns)[: max(_MOST_ROWS, _LEAST_FOR_A_DOMAIN * len(domains))])
    rows = [(name, [_part(counts[name][one], totals[one]) for one in domains]) for name in names if name in chosen]
    return Group(title, rows, len(names) - len(rows))


def _part(count: int, total: int) -> Cell:
    return Cell(f"{count:,} · {count / total:.0%}", count / total) if total else Cell()


def _members(tallies: list[Tally]) -> Cell:
    verdicts = sum((tally.labels + tally.decisions for tally in tallies), Counter[str]())
    return _part(verdicts["yes"], verdicts.total())


def _mean(tallies: list[Tally]) -> Cell:
    count = sum(tally.numbers for tally in tallies)
    if not count:
        return Cell()
    mean = sum(tally.total for tally in tallies) / count
    return Cell(f"{mean:,.0f}" if 100 <= abs(mean) < 1e15 else f"{round(mean, 12) + 0:.3g}")
