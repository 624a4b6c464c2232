"""Keeps only the wanted entries, verb-frame pairs, senses and features of a lexicon."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from panacea_lmf.display import shown_as_table
from panacea_lmf.editing.saving import open_for_editing, save
from panacea_lmf.editing.selecting.columns import ColumnFinder, ColumnReader
from panacea_lmf.editing.selecting.conditions import Condition, parse_condition
from panacea_lmf.editing.selecting.cut import cut
from panacea_lmf.editing.selecting.drop import Dropper
from panacea_lmf.editing.selecting.judge import Judge
from panacea_lmf.editing.selecting.lemmas import Lemmas, read_lemmas
from panacea_lmf.editing.selecting.names import KnownNames
from panacea_lmf.editing.selecting.normalise import Normaliser
from panacea_lmf.editing.selecting.rows import BEHAVIOUR, ENTRY
from panacea_lmf.editing.selecting.top import Top
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source, refuse_stdin_twice
from panacea_lmf.formats.output import check_overwriting, output_of_command
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lmf.node import Event, Node
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed, quoted


@shown_as_table()
@dataclass(frozen=True)
class SelectionResult:
    """What `select` did.

    Attributes:
        before, after: The number of each kind of element, such as `LexicalEntry` and `SyntacticBehaviour`.
        components: The number of entries that were kept only because a multiword needs them.
        dropped: For each feature in `drop`, the number of values that were removed.
        normalised: The number of entries whose frequencies changed.
        notices: The notes and warnings.
    """

    before: dict[str, int]
    after: dict[str, int]
    components: int
    dropped: dict[str, int]
    normalised: int
    notices: list[str]


def select(
    source: Source,
    target: Target,
    *,
    where: str | Sequence[str] = (),
    lemmas: Lemmas | None = None,
    without_lemmas: Lemmas | None = None,
    top: int | None = None,
    by: str | None = None,
    per: str | None = None,
    drop: str | Collection[str] = (),
    normalise: bool = False,
    keep_empty: bool = False,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> SelectionResult:
    """Write a part of a lexicon. The lists of lemmas apply first, then the conditions, and then `top`.

    Args:
        source, target: Paths or binary files.
        where: Conditions such as `freq>=0.05`. A row must pass all of them.
        lemmas, without_lemmas: The words to keep, and to leave out. Each is a collection, or the name of a file.
        top, by: Keep the `top` rows that have the highest values in the column `by`.
        per: `entry` or `lexicon`: where those rows are ranked.
        drop: Features to remove.
        normalise: Make the frequencies of each verb sum to 1.
        keep_empty: Let a row with an empty cell pass a condition.
        mapping, classes, not_classes, to, force: As for `convert`.
        tables: How to read a source that is a table.

    Example:
        >>> select("samples/subcat-it.xml", "frequent.xml", where=["freq>=0.1"]).after["SyntacticBehaviour"]
        10
    """
    refuse_stdin_twice([one for one in (source, lemmas, without_lemmas) if isinstance(one, str)])
    refuse_to_replace([lemmas, without_lemmas, mapping], target)
    _check_top(top, by, per)
    log = Log()
    wanted_lemmas = None if lemmas is None else read_lemmas(lemmas, log)
    unwanted_lemmas = {} if without_lemmas is None else read_lemmas(without_lemmas, log)
    with open_for_editing(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon:
        known = KnownNames(lexicon)
        columns = ColumnFinder(lexicon, known)
        conditions: list[Condition] = []
        ranking = normaliser = None
        for text in [where] if isinstance(where, str) else where:
            with log.catching(UsageError):
                wanted = parse_condition(text)
                conditions.append(Condition(wanted, columns.find(wanted.header, "--where"), lexicon, keep_empty))
        with log.catching(UsageError):
            ranking = _ranking(lexicon, columns.find(by, "--by"), top, per) if top and by else None
        dropper = Dropper(lexicon, known, [drop] if isinstance(drop, str) else drop) if drop else None
        with log.catching(UsageError):
            normaliser = Normaliser(lexicon, known) if normalise else None
        log.raise_errors()
        output = output_of_command(target, to, force, [lexicon], log)
        check_overwriting(output, [lexicon])

        judge = Judge(lexicon, conditions, ranking, wanted_lemmas, unwanted_lemmas)
        if ranking and not ranking.per_entry:
            judge.rank()
        lost_references: Counter[str] = Counter()
        patch = _patch_of(lexicon, judge, lost_references)
        log.raise_errors()
        remarks = [*_on_lemmas(judge, [*(wanted_lemmas or ()), *unwanted_lemmas]), *_on_conditions(judge, conditions)]
        _settle(patch, normaliser, dropper, remarks)
        result = Outline()
        save(_checked(patch.events(), result, log), lexicon, output)

    for _, feature, old, new, _ in patch.recounts:
        if feature != "size":
            log.note(f"in the metadata, {feature} {quoted(old)} " + (f"is now {quoted(new)}" if new else "is removed"))
    if patch.explicit_domains:
        items = counted(patch.explicit_domains, "item")
        log.note(f"one domain is left in the header, so {items} with no domain now say so with an empty domain")
    for remark in remarks:
        log.note(remark)
    for step in (ranking, normaliser):
        if step:
            step.report()
    if lost := [f"{count:,} in {tag}" for tag, count in (+lost_references).items()]:
        log.note(f"references to what was removed went with it: {listed(lost)}")
    before, after = lexicon.outline.counts, result.counts
    tags = [tag for tag in before if tag[0] != "#" and tag != "feat"]
    return SelectionResult(
        {tag: before[tag] for tag in tags},
        {tag: after[tag] for tag in tags},
        len(patch.kept_as_components),
        dict(dropper.counts) if dropper else {},
        normaliser.changed if normaliser else 0,
        log.finish(),
    )


def _ranking(lexicon: Lexicon, column: ColumnReader, count: int, per: str | None) -> Top:
    if per == "entry" and ENTRY in column.cells:
        raise UsageError(f"--per entry: {quoted(column.name)} is a value of whole entries", remedy="Leave it out.")
    per_entry = per == "entry" if per else list(column.cells) == [BEHAVIOUR]
    return Top(count, column, per_entry, lexicon)


def _patch_of(lexicon: Lexicon, judge: Judge, lost_references: Counter[str]) -> Patch:
    """Judge every entry. The references that the patch removes are counted in `lost_references`, by element."""
    patch = Patch(lexicon, lambda effect: lost_references.update({effect.element.tag: len(effect.lost_ids)}))
    for item in () if judge.keeps_everything else lexicon.entries():
        stays, cuts = judge.verdict(item)
        may_be_needed = item.node.id in lexicon.component_targets
        if not stays:
            patch.remove(item, cut(item.node, item.context.domain, cuts, judge.finder) if may_be_needed else None)
        elif cuts:
            patch.replace(item, cut(item.node, item.context.domain, cuts, judge.finder))
            patch.removes_content = True
        elif may_be_needed:
            patch.keep(item.node.id)
    return patch


def _settle(patch: Patch, normaliser: Normaliser | None, dropper: Dropper | None, remarks: list[str]) -> None:
    def edit(item: Item) -> Node:
        node = item.node
        if normaliser and node.tag == ENTRY:
            node = normaliser.apply(node, item.context)
        return dropper.apply(node, item.context.domain) if dropper else node

    if normaliser or dropper:
        patch.edit_while_writing(edit)
    patch.settle(recount_all_sizes=True, hints=remarks)
    # Settling may have tried the edits, and they are counted again while the lexicon is written.
    if normaliser:
        normaliser.changed = 0
    if dropper:
        dropper.counts.clear()


def _checked(events: Iterable[Event], result: Outline, log: Log) -> Iterator[Event]:
    """Count the events in `result`. An error that is found on the way stops the output from taking its place."""
    for event in events:
        result.observe(*event)
        yield event
    log.raise_errors()


def _check_top(top: int | None, by: str | None, per: str | None) -> None:
    if (top is None) != (not by) or (per and top is None):
        raise UsageError("--top and --by go together", remedy="Write --top 100 --by logLikelihood.")
    if top is not None and top < 1:
        raise UsageError(f"--top {top} would keep nothing", remedy="Give 1 or more.")
    if per not in (None, "entry", "lexicon"):
        raise UsageError(f"there is no ranking per {quoted(str(per))}", remedy="Use entry or lexicon.")


def _on_lemmas(judge: Judge, lemmas: list[str]) -> Iterator[str]:
    if absent := [lemma for lemma in dict.fromkeys(lemmas) if lemma not in judge.found_lemmas]:
        yield f"the lexicon lacks {counted(len(absent), 'listed lemma')}: {listed(map(quoted, absent), most=5)}"


def _on_conditions(judge: Judge, conditions: list[Condition]) -> Iterator[str]:
    for condition in conditions:
        header, _, value = condition.wanted
        if not condition.has_fitted and value and not condition.is_order:
            hint = "; `classes filter` turns scores into labels" if condition.column.is_class else ""
            yield f"no {header} matches {quoted(value)}{hint}"
        if condition.empty_rows and condition.is_order:
            yield f"{counted(condition.empty_rows, 'row')} with no {header} failed {condition}; --keep-empty keeps them"
    for header, count in (+judge.unjudged).items():
        yield f"the condition on {header} does not apply to {counted(count, 'entry')} of another kind"
