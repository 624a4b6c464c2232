"""Merges lexica."""

import math
from collections.abc import Collection, Mapping, Sequence

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target, is_replaced_whole, refuse_to_replace
from panacea_lmf.files.source import Source
from panacea_lmf.formats.output import Output, output_of_command
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.formats.writing import write
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.scope import languages_in, sole_domain
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.log import Level, Log, Message, current_listener
from panacea_lmf.merging.combine import Combiner
from panacea_lmf.merging.extensions import refuse_to_break_extensions
from panacea_lmf.merging.match import FRAME, INPUT, Matching
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Input, Mappings, held_inputs, mappings_for
from panacea_lmf.merging.resolve import POLICIES
from panacea_lmf.merging.results import MergeConflictError, MergeReport
from panacea_lmf.merging.write import Assembly, Choices
from panacea_lmf.merging.write_header import counts_more_than_entries, licence_warnings, merged_outline
from panacea_lmf.wording import counted, listed, quoted

_MODES = ("union", "intersection")


def merge(
    sources: Sequence[Source],
    target: Target,
    *,
    mode: str = "union",
    on_conflict: str = "keep",
    weights: Sequence[float] = (),
    keep_sources: bool = False,
    profile: str = "panacea",
    mapping: Mappings = None,
    metadata: GivenMetadata | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> MergeReport:
    """Merge two or more lexica, and report every conflict and ambiguity.

    Args:
        sources, target: Paths or binary files.
        mode: `union` or `intersection`.
        on_conflict: `keep`, `first`, `last`, `mean`, `max`, `sum`, or `fail`, which raises `MergeConflictError`.
        weights: The weight of each input in a mean.
        keep_sources: Write the source of every frequency and score.
        profile: With `lmf`, no PANACEA metadata is added.
        mapping: A TOML file of other feature names and values, or a dict of such files by the path or the index of
            an input.
        metadata: Metadata that replaces that of the inputs, as a dict or a TOML file.
        classes, not_classes, to, force: As for `convert`.
        tables: How to read a source that is a table.

    Example:
        >>> report = merge(["samples/subcat-it.xml", "samples/merging/second-parser.xml"], "verbs.xml")
        >>> [conflict.entry for conflict in report.conflicts]
        ['assumere', 'informare']
    """
    if not isinstance(sources, list | tuple) or len(sources) < 2:
        raise UsageError("a merge needs a list of two or more lexica", remedy="Name them all, then the output.")
    options = (("mode", mode, _MODES), ("policy", on_conflict, POLICIES), ("profile", profile, ("panacea", "lmf")))
    for name, value, known in options:
        if value not in known:
            raise UsageError(f"unknown {name} {quoted(value)}", remedy=f"Choose {listed(known, 'or')}.")
    _check_weights(weights, len(sources), on_conflict)
    given = as_settings(metadata)
    choices = Choices(mode == "intersection", on_conflict, weights, keep_sources, given.get("domain", ()))
    log = Log()
    refuse_to_replace(mapping.values() if isinstance(mapping, Mapping) else [mapping], target)
    mappings = mappings_for(sources, mapping, log)
    with held_inputs(sources, mappings, class_choice(classes, not_classes), log, tables) as inputs:
        output = output_of_command(target, to, force, [one.lexicon for one in inputs], log)
        return _merge(inputs, output, choices, given, profile == "panacea", log)


def _check_weights(weights: Sequence[float], count: int, policy: str) -> None:
    if weights and policy != "mean":
        raise UsageError("weights are for a mean", remedy="Add --on-conflict mean, or leave them out.")
    if weights and (len(weights) != count or not all(0 < weight < math.inf for weight in weights)):
        cause = f"the weights are {', '.join(f'{weight:g}' for weight in weights)}, for {count} inputs"
        raise UsageError(cause, remedy="Give each input one number above 0, such as the size of its corpus.")


def _merge(
    inputs: list[Input],
    output: Output,
    choices: Choices,
    given: Mapping[str, Sequence[str]],
    is_panacea: bool,
    log: Log,
) -> MergeReport:
    _refuse_scores_with_labels(inputs)
    for one in inputs:
        one.refuse_dangling_references()
        if one.is_dialect:
            log.note(f"{one.path} is a dialect, merged as revision 16; `convert --to lmf` also repairs its ids")
        if one.dangling:
            log.note(f"{one.path}: references to {counted(len(one.dangling), 'id')} outside it stay as they are")
        for other in inputs if one.dangling else ():
            if taken := [target for target in one.dangling if target in other.holders and target not in other.dangling]:
                log.note(
                    f"{other.path} has {listed(map(quoted, taken), most=3)}, but an id means nothing outside its file:"
                    f" it is renamed, and the references of {one.path} do not lead to it"
                )
        if sole_domain(choices.domains) and not all(part.context.domain for part in one.lexica):
            log.note(f"{one.path}: values without a domain are now in {quoted(choices.domains[0])}, as given")
    languages = languages_in([(name, value) for name in given for value in given[name]], {})
    matching = Matching(inputs, is_lenient=False, assumed=" ".join(sorted(languages)))
    refuse_to_break_extensions(matching)
    assembly = Assembly(matching, choices)
    if languages and len(assembly.lexica) > 1:
        log.note("there are several languages, so the one given applies only to a Lexicon that names none")
    warnings = [] if "license" in given else licence_warnings(inputs)
    # What is written to a pipe cannot be taken back, so whatever may be refused is tried first.
    may_be_refused = choices.policy == "fail" or (
        choices.policy in ("mean", "max", "sum") and not is_replaced_whole(output.target)
    )
    if may_be_refused or counts_more_than_entries(inputs, given):
        rehearsal = assembly.rehearse()
        if choices.policy == "fail" and rehearsal.resolver.conflicts:
            raise _refusal(_report(matching, assembly, rehearsal, warnings, log))
    outline = merged_outline(inputs, assembly.lexica, given, is_panacea, log)
    write(assembly.events(outline), output, [one.lexicon for one in inputs])
    if assembly.id_lists:
        assembly.id_lists.report(log)
    resolver = assembly.combiner.resolver
    if not resolver.keeps and (kept := sum(one.resolved is None for one in resolver.conflicts)):
        what = "text and scores have" if choices.policy == "sum" else "text has"
        log.note(f"{what} no {choices.policy}, so the values of {counted(kept, 'conflict')} were all kept")
    for warning in resolver.arithmetic.warnings():
        log.warn(warning)
    _warn_if_no_frame_matches(matching, log)
    if resolver.unknowns:
        log.note(f"unknown is no vote, so {counted(resolver.unknowns, 'such value')} gave way to yes or no")
    return _report(matching, assembly, assembly.combiner, warnings, log)


def _warn_if_no_frame_matches(matching: Matching, log: Log) -> None:
    frames = [item for group in matching.shared for item in group if item.tag == FRAME]
    with_same_arguments = grouped(frames, lambda frame: matching.references.structure(frame).core)
    if _is_matched(frames) and not any(map(_is_matched, with_same_arguments)):
        log.warn(
            "no frame of one input matches a frame of another. Frames are matched by their arguments, and by their "
            "labels only if neither has arguments. If the inputs use different tags, give --mapping"
        )


def _refuse_scores_with_labels(inputs: Sequence[Input]) -> None:
    encodings = {one.census.encoding(): one.path for one in reversed(inputs)}
    scored, filtered = (encodings.get(name) or encodings.get("mixed") for name in ("scored", "filtered"))
    if len(encodings.keys() - {None}) > 1:
        remedy = (
            f"Convert one first: `panacea-lmf classes filter {scored} -o OUT`"
            f" or `panacea-lmf classes score {filtered} -o OUT`."
        )
        raise DataError(f"its classes are scored, but those of {filtered} are filtered", path=scored, remedy=remedy)


def _report(matching: Matching, assembly: Assembly, combiner: Combiner, warnings: list[str], log: Log) -> MergeReport:
    notices = log.finish()
    # The report has a field of its own for these, but the user sees them like any other warning.
    current_listener().messages += [Message(Level.WARNING, warning) for warning in warnings]
    frames = [group for group in assembly.shared if group[0].tag == FRAME]
    return MergeReport(
        inputs=tuple(one.path for one in matching.inputs),
        input_entries=tuple(len(one.entries) for one in matching.inputs),
        entries=len(assembly.entries),
        matched_entries=sum(map(_is_matched, assembly.entries)),
        dropped_entries=len(matching.entries) - len(assembly.entries),
        frames=len(frames),
        matched_frames=sum(map(_is_matched, frames)),
        conflicts=tuple(combiner.resolver.conflicts),
        ambiguities=(*matching.ambiguities, *combiner.ambiguities),
        warnings=tuple(warnings),
        notices=tuple(notices),
    )


def _is_matched(group: Group) -> bool:
    return len(group) > 1 and len(set(map(INPUT, group))) > 1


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
