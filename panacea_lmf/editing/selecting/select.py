"""Cuts a lexicon down to the entries, frame uses, senses and features that are wanted."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from panacea_lmf.editing.fixing.revision import write_translated
from panacea_lmf.editing.selecting.columns import Columns
from panacea_lmf.editing.selecting.conditions import BadValues, Condition, Wanted, parse_condition
from panacea_lmf.editing.selecting.drop import Dropper
from panacea_lmf.editing.selecting.judge import Judge
from panacea_lmf.editing.selecting.lemmas import Lemmas, read_lemmas
from panacea_lmf.editing.selecting.normalise import Normaliser
from panacea_lmf.editing.selecting.output import Selection
from panacea_lmf.editing.selecting.rows import BEHAVIOUR, ENTRY
from panacea_lmf.editing.selecting.survey import SelectionSurvey
from panacea_lmf.editing.selecting.top import Top
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source, refuse_stdin_twice
from panacea_lmf.formats.opening import opened
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.completion import stated_sizes
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.node import Event, Node
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.wording import counted, listed, quoted


@dataclass(frozen=True)
class SelectionResult:
    before: dict[str, int]
    """How many there were of each element, such as `LexicalEntry` and `SyntacticBehaviour`."""
    after: dict[str, int]
    components: int
    """Of the entries kept, those that stay only because a multiword needs them."""
    dropped: dict[str, int]
    """How many values went, for each feature in `drop`."""
    normalised: int
    """The entries whose frequencies changed."""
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
) -> SelectionResult:
    """Write what passes the lists of lemmas, every condition such as `freq>=0.05`, and then `top`.

    `lemmas` and `without_lemmas` are collections, or names of files. `per` is `entry` or `lexicon`: where the `top`
    rows `by` a figure are ranked. `keep_empty` lets a row with an empty cell pass a condition.
    """
    refuse_stdin_twice([one for one in (source, lemmas, without_lemmas) if isinstance(one, str)])
    notices, faults, wanted = list[str](), list[UsageError](), list[Wanted]()
    for text in [where] if isinstance(where, str) else where:
        with _gathering(faults):
            wanted.append(parse_condition(text))
    _check_top(top, by, per)
    listed_in = None if lemmas is None else read_lemmas(lemmas, notices)
    listed_out = {} if without_lemmas is None else read_lemmas(without_lemmas, notices)
    with opened(source, mapping, notices) as lexicon:
        survey = SelectionSurvey(lexicon.document(), class_choice(classes, not_classes))
        columns, bad, conditions, ranking = Columns(survey, notices), BadValues(survey.name), [], None
        for one in wanted:
            with _gathering(faults):
                conditions.append(Condition(one, columns.find(one.header, "--where"), bad, keep_empty))
        if top and by:
            with _gathering(faults):
                column = columns.find(by, "--by")
                if per == "entry" and ENTRY in column.cells:
                    raise UsageError(f"--per entry: {quoted(by)} is a figure of whole entries", remedy="Leave it out.")
                ranking = Top(top, column, per == "entry" if per else list(column.cells) == [BEHAVIOUR], bad)
        dropper = Dropper(survey, [drop] if isinstance(drop, str) else drop) if drop else None
        normaliser = Normaliser(survey, bad) if normalise else None
        _refuse([*faults, *(dropper.faults if dropper else ()), *(normaliser.faults if normaliser else ())])

        judge = Judge(survey, conditions, ranking, listed_in, listed_out)
        if ranking and not ranking.per_entry:
            judge.rank(survey.entries())
        selection = Selection(survey, judge)
        bad.refuse()
        remarks = [*_on_lemmas(judge, [*(listed_in or ()), *listed_out]), *_on_conditions(judge, conditions)]
        if not selection.entries.total():
            cause = "; ".join(["no entry is left, and a lexicon must have one", *remarks])
            raise DataError(cause, path=survey.name, remedy="Ask for less. Nothing was written.")

        def change(item: Node, context: Context) -> Node:
            item = normaliser.apply(item, context) if normaliser and item.tag == ENTRY else item
            return dropper.apply(item, context.domain) if dropper else item

        events = _checked(selection.events(change if dropper or normaliser else None), bad.refuse)
        if dialect := survey.document.dialect:
            notices.append(f"{survey.name} has markup that revision 16 lacks, and is written as revision 16")
        if dialect and dialect.is_foreign:
            refuse_to_replace([source], target)
            notices += write_translated(events, target)
        else:
            write_document(events, target)
    notices += [*remarks, *(ranking.notices() if ranking else ()), *(normaliser.notices() if normaliser else ())]
    before, after = survey.outline.counts, selection.outline.counts
    tags = [tag for tag in before if tag[0] != "#" and tag != "feat"]
    return SelectionResult(
        {tag: before[tag] for tag in tags},
        {tag: after[tag] for tag in tags},
        selection.components,
        dict(dropper.counts) if dropper else {},
        normaliser.changed if normaliser else 0,
        notices + list(_on_the_rest(selection, before != after)),
    )


def _check_top(top: int | None, by: str | None, per: str | None) -> None:
    if (top is None) != (not by) or (per and top is None):
        raise UsageError("--top and --by go together", remedy="Write --top 100 --by logLikelihood.")
    if top is not None and top < 1:
        raise UsageError(f"--top {top} would keep nothing", remedy="Give 1 or more.")
    if per not in (None, "entry", "lexicon"):
        raise UsageError(f"there is no ranking per {quoted(str(per))}", remedy="Use entry or lexicon.")


@contextmanager
def _gathering(faults: list[UsageError]) -> Iterator[None]:
    try:
        yield
    except UsageError as error:
        faults.append(error)


def _refuse(faults: list[UsageError]) -> None:
    if faults:
        *others, last = faults
        raise UsageError("\n".join([*map(str, others), last.cause]), remedy=last.remedy)


def _checked(events: Iterator[Event], refuse: Callable[[], None]) -> Iterator[Event]:
    """A fault found on the way must stop the output from taking its place."""
    yield from events
    refuse()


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


def _on_the_rest(selection: Selection, has_changed: bool) -> Iterator[str]:
    if trimmed := [f"{count:,} in {tag}" for tag, count in selection.links.trimmed.items()]:
        yield f"references to what was removed went with it: {listed(trimmed)}"
    if emptied := [str(number + 1) for number in selection.emptied]:
        yield f"nothing is left of Lexicon {listed(emptied)}, so it went with its metadata"
    outline = selection.outline
    if any(not lexicon.counts[ENTRY] for lexicon in outline.lexica):
        yield "a Lexicon has no entry left, which is not valid, but stays for the frames or synsets that others need"
    headers = (outline.global_information, *outline.lexica)
    if has_changed and any(len(one.features("size")) > len(list(stated_sizes(outline, one))) for one in headers):
        yield "a size is in a unit that cannot be counted, and is as it was: correct it with `fix --set size=N`"
