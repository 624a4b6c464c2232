"""Validates a lexicon, and writes the folder that is deposited."""

import datetime
import os
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from panacea_lmf.arguments import checked
from panacea_lmf.display import shown_as_table
from panacea_lmf.editing.saving import open_for_editing, save
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import write_text
from panacea_lmf.files.source import Source
from panacea_lmf.formats.ontolex.export import write_turtle
from panacea_lmf.formats.ontolex.turtle import checked_base
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.output import WN_LMF, output_of_command
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.log import Log, current_listener
from panacea_lmf.metadata.card import CardTable, card_text
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.dates import day_of_record
from panacea_lmf.metadata.description import Description, description_of
from panacea_lmf.metadata.metashare.schema import Schema, schema_of
from panacea_lmf.metadata.questions import FORMAT_NAMES, set_line
from panacea_lmf.metadata.results import LeftOut, MetadataError, MetadataProblem, place_of
from panacea_lmf.metadata.writers import package_problems, problems_for
from panacea_lmf.publishing.folder import files_in, staged, write_checksums
from panacea_lmf.publishing.lexicon import deposit_name, with_metadata
from panacea_lmf.publishing.record import Record, record_of
from panacea_lmf.publishing.tables import FILES, write_tables
from panacea_lmf.reporting.page import page_of
from panacea_lmf.validation.findings import Findings, ValidationReport, stopping_a_package
from panacea_lmf.validation.validate import finished_report, wanted_codes, wordnet_report
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import counted, listed

_RECORDS = {
    "metashare": "metadata/metashare.xml",
    "cmdi": "metadata/cmdi.xml",
    "datacite": "metadata/datacite.xml",
    "zenodo": ".zenodo.json",
    "cff": "CITATION.cff",
    "huggingface": "README.md",
}
_PLACES_SHOWN = 5


@shown_as_table()
@dataclass(frozen=True)
class Package:
    """What `package` wrote.

    Attributes:
        files: Their paths within the folder.
        left_out: For each record, the metadata that it does not hold. The lexicon itself holds all of it.
        notices: The notes and warnings.
    """

    files: list[str]
    left_out: dict[str, list[LeftOut]]
    notices: list[str]


class InvalidLexiconError(DataError):
    """`package` refused a lexicon that has errors.

    Args:
        checked: The `ValidationReport` with the errors. It is kept as `report`.
        problems: A `MetadataProblem` for each thing that is also wrong with the metadata.
    """

    def __init__(self, checked: ValidationReport, problems: Sequence[MetadataProblem]) -> None:
        cause = f"no package was written, as the lexicon has {counted(checked.errors, 'error')}"
        remedy = "`panacea-lmf fix` repairs what it can, and `panacea-lmf validate` lists the rest."
        super().__init__(
            cause, path=checked.path, remedy=" ".join([remedy, *(f"Note: {one}." for one in checked.notices)])
        )
        self.report = checked
        self.problems = list(problems)

    def __str__(self) -> str:
        lines = [super().__str__()]
        if self.problems:
            lines += [f"The metadata has {counted(len(self.problems), 'problem')} too:"]
            lines += [f"  {place_of(problem)}: {problem.message}" for problem in self.problems]
            lines += [f"Add {set_line(problem.feature for problem in self.problems)}"]
        return "\n".join(lines)


@checked
def package(
    source: Source,
    folder: str | os.PathLike[str],
    *,
    metadata: GivenMetadata | None = None,
    base: str | None = None,
    date: datetime.date | str | None = None,
    profile: str = "panacea",
    schema_version: str = "3.0",
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    progress: Callable[[str], object] | None = None,
    tables: TableOptions | None = None,
    to: str | None = None,
) -> Package:
    """Write a folder to deposit: the lexicon, its tables, Turtle, metadata records, a report and checksums.

    Args:
        source: The lexicon.
        folder: A new or empty folder, or an earlier package that you have not changed.
        metadata, date, schema_version: As for `record`. The metadata is also written into the lexicon.
        base: The start of the IRIs in the Turtle.
        profile, mapping, classes, not_classes, tables: As for `validate`.
        progress: A function that is called with the name of each step.
        to: `wn-lmf` deposits a wordnet as WN-LMF, and not as revision 16.

    Raises:
        InvalidLexiconError, MetadataError: With everything that stops the package.
    """
    if os.fspath(folder) in ("", "-"):
        raise UsageError("a package is a folder, and cannot go to standard output", remedy="Name a folder.")
    if to not in (None, "lmf", WN_LMF):
        raise UsageError(f"a package cannot hold its lexicon as {to}", remedy="Choose lmf or wn-lmf.")
    day, schema, given = day_of_record(date), schema_of(schema_version), as_settings(metadata)
    findings, choice = Findings(wanted_codes(profile), _PLACES_SHOWN), class_choice(classes, not_classes)
    base = None if base is None else checked_base(base)
    name, log = deposit_name(source), Log()

    def start(step: str) -> None:
        current_listener().step = step
        if progress:
            progress(step)

    with staged(Path(folder)) as work:
        with open_for_editing(source, mapping, log, choice, options_with(tables, given)) as lexicon:
            start("reading")
            contents = Contents()
            contents.add(lexicon)
            given = _true_encoding(lexicon) | given
            description = description_of([lexicon], contents, given)
            patch = with_metadata(lexicon, description.facts, given)
            start("validating and writing the lexicon")
            output = output_of_command(work / name, WN_LMF if to == WN_LMF else None, False, [], log)
            with collector_paused():
                if lexicon.document.wordnet:
                    _refuse_faults(wordnet_report(lexicon.document, findings, False, {}), description, schema, log)
                    save(patch.events(), lexicon, output)
                else:
                    validator = Validator(findings, None, choice)
                    save(validator.watch(patch.events()), lexicon, output)
                    checked = finished_report(validator, lexicon.document, False, {}, None, is_recoded=True)
                    _refuse_faults(checked, description, schema, log)
        with open_lexicon(work / name, None, Log(), choice) as deposited:
            start("writing the report")
            write_text(work / "report.html", page_of(deposited, profile, {}).html)
            log.include(deposited.log, prefix="report.html: ")
            deposited.log = log
            start("writing tables")
            (work / "data").mkdir()
            written_tables = list(write_tables(deposited, work))
            start("writing Turtle")
            write_turtle(deposited, work / "data/lexicon.ttl", base, {})
        (work / "metadata").mkdir()
        left_out = {}
        for path, made in _records(description, day, schema, name, written_tables, log):
            write_text(work / path, made.text)
            left_out[path] = made.left_out
        write_checksums(work)
        files = files_in(work)
    return Package(files, left_out, log.finish())


def _true_encoding(lexicon: Lexicon) -> dict[str, list[str]]:
    """The copy is in UTF-8, whatever the original was in."""
    headers = lexicon.outline.headers
    stated = {feature.value.upper() for header in headers for feature in header.stated("characterEncoding")}
    return {"characterEncoding": ["UTF-8"]} if stated - {"UTF-8"} else {}


def _refuse_faults(checked: ValidationReport, description: Description, schema: Schema, log: Log) -> None:
    problems = package_problems(description, schema)
    if errors := stopping_a_package(checked):
        raise InvalidLexiconError(ValidationReport(checked.path, checked.kinds, errors, checked.notices), problems)
    if problems:
        raise MetadataError(problems, "package")
    if not description.contents.counts["LexicalEntry"]:
        raise DataError("the lexicon has no entries", path=checked.path, remedy="Check the step that made the file.")
    if checked.warnings:
        log.note(f"the lexicon has {counted(checked.warnings, 'warning')}, which report.html lists")


def _records(
    description: Description, day: datetime.date, schema: Schema, name: str, tables: list[CardTable], log: Log
) -> Iterator[tuple[str, Record]]:
    paths = dict(_RECORDS)
    for to, path in _RECORDS.items():
        if later := [problem.feature for problem in problems_for(description, to, schema)]:
            needs = listed("a DOI" if feature == "identifier" else f"a {feature}" for feature in later)
            log.note(f"{path} is left out, as {FORMAT_NAMES[to]} needs {needs}; when known, add {set_line(later)}")
            del paths[to]
    files = {name: "The lexicon in LMF (ISO 24613:2008). The other files are made from it, and hold less."}
    files |= {table.path: f"A table with a row for each {table.row}." for table in tables}
    files |= {path: about for path, about in FILES.items() if path in paths.values() or path not in _RECORDS.values()}
    card = partial(card_text, tables=tables, files=files)
    for to, path in paths.items():
        yield path, record_of(description, to, day, schema, log, card if to == "huggingface" else None)
