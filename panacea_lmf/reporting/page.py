"""Makes the report page."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

import jinja2

from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace, write_text
from panacea_lmf.files.second_core import has_second_core, is_large, run_in_child_process
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.class_values import DEFAULT_THRESHOLD, class_choice
from panacea_lmf.lexicon.lexicon import Collector, Lexicon
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.log import Log
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.reporting.domains import comparison
from panacea_lmf.reporting.entries import EntryView, entry_view
from panacea_lmf.reporting.frames import Frames
from panacea_lmf.reporting.metadata import gaps, sections
from panacea_lmf.reporting.reading import Reading
from panacea_lmf.reporting.stats import Stats, StatsCollector
from panacea_lmf.reporting.text import clipped
from panacea_lmf.validation.codes import CHECKS, PUBLICATION_CODES
from panacea_lmf.validation.findings import Findings, ValidationReport, stopping_a_package
from panacea_lmf.validation.validate import finished_report, wanted_codes, wordnet_report
from panacea_lmf.validation.validator import Validator
from panacea_lmf.version import VERSION
from panacea_lmf.wording import counted, listed

# Below 5,000,000 by more than the sentences that depend on how many entries fit.
_MOST_BYTES = 4_900_000
_PLACES_SHOWN = 10


@shown_as_table()
@dataclass(frozen=True)
class ReportPage:
    """What `report` made.

    Attributes:
        html: The page.
        valid: Whether the lexicon has no errors.
        publishable: Whether `package` would accept it.
        notices: The notes and warnings.
    """

    html: str
    valid: bool
    publishable: bool
    notices: list[str]


def report(
    source: Source,
    target: Target | None = None,
    *,
    profile: str = "panacea",
    metadata: GivenMetadata | None = None,
    yes_above: float = DEFAULT_THRESHOLD,
    no_below: float = -DEFAULT_THRESHOLD,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    tables: TableOptions | None = None,
) -> ReportPage:
    """Make an HTML page about a lexicon. Errors in the lexicon are shown on the page.

    Args:
        source, target: Paths or binary files. Without a target, the page is only returned.
        yes_above, no_below: The thresholds to mark in the charts of class scores.
        profile, metadata, mapping, classes, not_classes, tables: As for `validate`.

    Example:
        >>> report("samples/subcat-it.xml", "report.html").valid
        True
    """
    if not -1 <= no_below <= yes_above <= 1:
        cause = f"the thresholds are yes above {yes_above:g} and no below {no_below:g}"
        raise UsageError(cause, remedy="Keep them from -1 to 1, with the one for no not above the one for yes.")
    refuse_to_replace([source, mapping], target)
    log = Log()
    given = as_settings(metadata)
    with open_lexicon(source, mapping, log, class_choice(classes, not_classes), options_with(tables, given)) as lexicon:
        page = page_of(lexicon, profile, given, yes_above, no_below)
    if target is not None:
        write_text(target, page.html)
    return replace(page, notices=log.finish())


def page_of(
    lexicon: Lexicon,
    profile: str,
    given: dict[str, list[str]],
    yes_above: float = DEFAULT_THRESHOLD,
    no_below: float = -DEFAULT_THRESHOLD,
) -> ReportPage:
    """Make the page of a lexicon that has not been scanned yet. The messages go to the log of the lexicon."""
    with collector_paused():
        reading = Reading(lexicon.outline, yes_above, no_below)
        checked, figures = _scanned(lexicon, reading, profile, given)
        return _rendered(lexicon, reading, checked, figures, profile, given)


def _scanned(
    lexicon: Lexicon, reading: Reading, profile: str, given: dict[str, list[str]]
) -> tuple[ValidationReport, Stats]:
    """Scan the lexicon for the page. If it is large, a second process validates and counts it in the meantime."""
    findings = Findings(wanted_codes(profile), _PLACES_SHOWN)
    validator = Validator(findings, None, lexicon.class_choice)

    def check_and_count(scanned: Lexicon, *collectors: Collector) -> tuple[ValidationReport, Stats]:
        statistics = StatsCollector(scanned)
        next(iter(scanned.document))  # this shows the format
        if scanned.document.wordnet:
            scanned.scan(statistics.observe, *collectors)
            return wordnet_report(scanned.document, findings, True, given), statistics.stats()
        scanned.scan(validator.observe, statistics.observe, *collectors)
        return finished_report(validator, scanned.document, True, given, None), statistics.stats()

    if not has_second_core() or not is_large(lexicon.document.source):
        return check_and_count(lexicon, reading.observe)
    with run_in_child_process([partial(check_and_count, lexicon.read_as())]) as result:
        lexicon.scan(reading.observe)
        return result()


def _rendered(
    lexicon: Lexicon,
    reading: Reading,
    checked: ValidationReport,
    figures: Stats,
    profile: str,
    given: dict[str, list[str]],
) -> ReportPage:
    frames = Frames(reading, lexicon.frames)
    facts = Facts([(figures.path, reading.outline)], given)
    plain, publication = (_part(checked, publication) for publication in (False, True))
    total = reading.entry_domains.total()
    obstacles = [group.code for group in stopping_a_package(checked)] or ([] if total else ["no-entries"])
    context = {
        # The page is for sending, so it does not say where the file is kept.
        "file": re.split(r"[/\\]", figures.path)[-1],
        "facts": facts,
        "figures": figures,
        "plain": plain,
        "publication": publication,
        "obstacles": obstacles,
        "gaps": gaps(facts, reading.outline, "lmf" if lexicon.is_wordnet else profile),
        "sections": sections(facts),
        "reading": reading,
        "frames": frames,
        "comparison": comparison(reading, frames, figures.classes),
        "profile": profile,
        "wordnet": lexicon.document.wordnet,
        "places_shown": _PLACES_SHOWN,
    }
    frame = _template().render(context, view=EntryView(), shortfall=None)
    view = entry_view(lexicon, reading, frames, figures.classes, _MOST_BYTES - len(frame.encode()))
    shortfall = view.shortfall(total)
    html = _template().render(context, view=view, shortfall=shortfall)
    if shortfall:
        lexicon.log.note(shortfall)
    return ReportPage(html, plain.valid, not obstacles, [])


def _part(checked: ValidationReport, publication: bool) -> ValidationReport:
    groups = [group for group in checked.groups if (group.code in PUBLICATION_CODES) == publication]
    return ValidationReport(checked.path, checked.kinds, groups, checked.notices)


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"clipped": clipped, "counted": counted, "listed": listed, "figure": "{:,}".format}
    return environment.get_template("page.html", globals={"checks": CHECKS, "version": VERSION})
