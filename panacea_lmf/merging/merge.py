"""Merges lexica."""

from collections.abc import Collection, Mapping, Sequence

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import Source
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.meaning.languages import language_key
from panacea_lmf.meaning.mapping import read_mapping
from panacea_lmf.meaning.settings import GivenMetadata, as_settings
from panacea_lmf.merging.combine import Combiner
from panacea_lmf.merging.match import FRAME, Matching
from panacea_lmf.merging.read import Input, held_inputs
from panacea_lmf.merging.resolve import POLICIES
from panacea_lmf.merging.results import MergeConflictError, MergeReport
from panacea_lmf.merging.write import Assembly
from panacea_lmf.merging.write_header import counts_more_than_entries, licence_warnings, merged_outline
from panacea_lmf.wording import counted, listed, quoted

_MODES = ("union", "intersection")


def merge(
    sources: Sequence[Source],
    target: Target,
    *,
    mode: str = "union",
    on_conflict: str = "keep",
    mapping: Source | None = None,
    metadata: GivenMetadata | None = None,
    classes: Collection[str] = (),
) -> MergeReport:
    """Merge two or more lexica into `target`, and report every conflict and ambiguity.

    `mode` is `union` or `intersection`. `on_conflict` is `keep`, `first`, `last`, `mean`, `max` or `fail`,
    which raises `MergeConflictError`. `mapping` is a TOML file of other feature names and values.
    `classes` names features of Sense that are classes whatever their values.
    """
    if not isinstance(sources, list | tuple) or len(sources) < 2:
        raise UsageError("a merge needs a list of two or more lexica", remedy="Name them all, then the output.")
    for name, value, choices in (("mode", mode, _MODES), ("policy", on_conflict, POLICIES)):
        if value not in choices:
            raise UsageError(f"unknown {name} {quoted(value)}", remedy=f"Choose {listed(choices, 'or')}.")
    given = as_settings(metadata)
    notices: list[str] = []
    with held_inputs(sources, read_mapping(mapping, notices), classes, notices) as inputs:
        return _merge(inputs, target, mode, on_conflict, given, notices)


def _merge(
    inputs: list[Input], target: Target, mode: str, policy: str, given: dict[str, list[str]], notices: list[str]
) -> MergeReport:
    _refuse_scores_with_labels(inputs)
    languages = _given_languages(given)
    matching = Matching(inputs, languages)
    notices += matching.notices
    assembly = Assembly(matching, intersect=mode == "intersection", policy=policy)
    notices += assembly.notices
    if languages and len(assembly.lexica) > 1:
        notices.append("there are several languages, so the one given applies only to a Lexicon that names none")
    warnings = [] if "license" in given else licence_warnings(inputs)
    if policy == "fail" or counts_more_than_entries(inputs, given):
        rehearsal = assembly.rehearse()
        if policy == "fail" and rehearsal.judge.conflicts:
            raise _refusal(_report(matching, assembly, rehearsal, warnings, notices))
    write_document(assembly.events(merged_outline(inputs, assembly.lexica, given)), target)
    if policy != "keep" and (kept := sum(one.resolved is None for one in assembly.combiner.judge.conflicts)):
        notices.append(f"text has no {policy}, so the values of {counted(kept, 'conflict')} were all kept")
    return _report(matching, assembly, assembly.combiner, warnings, notices)


def _given_languages(given: Mapping[str, Sequence[str]]) -> list[str]:
    stated = given.get("languageID") or given.get("languageName") or given.get("language") or ()
    return list(dict.fromkeys(map(language_key, stated)))


def _refuse_scores_with_labels(inputs: Sequence[Input]) -> None:
    encodings = {one.census.encoding(): one.path for one in reversed(inputs)}
    scored, filtered = (encodings.get(name) or encodings.get("mixed") for name in ("scored", "filtered"))
    if len(encodings.keys() - {None}) > 1:
        remedy = (
            f"Convert one first: `panacea-lmf classes filter {scored} -o OUT`"
            f" or `panacea-lmf classes score {filtered} -o OUT`."
        )
        raise DataError(f"its classes are scored, but those of {filtered} are filtered", path=scored, remedy=remedy)


def _report(
    matching: Matching, assembly: Assembly, combiner: Combiner, warnings: list[str], notices: list[str]
) -> MergeReport:
    frames = [group for group in assembly.shared if group[0].tag == FRAME]
    return MergeReport(
        inputs=tuple(one.path for one in matching.inputs),
        input_entries=tuple(len(one.entries) for one in matching.inputs),
        entries=len(assembly.entries),
        matched_entries=sum(len(group) > 1 for group in assembly.entries),
        dropped_entries=len(matching.entries) - len(assembly.entries),
        frames=len(frames),
        matched_frames=sum(len(group) > 1 for group in frames),
        conflicts=tuple(combiner.judge.conflicts),
        ambiguities=(*matching.ambiguities, *combiner.ambiguities),
        warnings=tuple(warnings),
        notices=tuple(notices),
    )


def _refusal(report: MergeReport) -> MergeConflictError:
    conflict = report.conflicts[0]
    first = conflict.values[0]
    other = next((claim for claim in conflict.values if claim.value != first.value), conflict.values[-1])
    subject = f"{conflict.feature} of {quoted(conflict.entry or conflict.element)}"
    more = f", and {counted(len(report.conflicts) - 1, 'more conflict')}" if len(report.conflicts) > 1 else ""
    cause = f"{subject} is {quoted(first.value)} here but {quoted(other.value)} at {other.path}:{other.line}{more}"
    remedy = "Nothing was written. Correct the values, or choose another --on-conflict; --report lists them all."
    error = MergeConflictError(cause, path=first.path, line=first.line, remedy=remedy)
    error.report = report
    return error
