"""Changes the features of drafts, each in the scope of its row alone."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from panacea_lmf.editing.applying.draft import Draft, Feat, Traced
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.plan import report_contradiction
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.lexicon.roles import CONSTANTS, MARKS, MEASURE, meant_name, roles_of
from panacea_lmf.lexicon.scope import ALWAYS_SCOPED, Scope, domain_key, in_runs, is_in_one_scope, pairs_at, runs_of
from panacea_lmf.lmf.node import Node, Pair, element


@dataclass(eq=False)
class _Run:
    first_scope: Scope
    scope: Scope
    feats: list[Feat]


class _Runs:
    """The features of an element by scope. They are laid out afresh only where values alone will not do."""

    def __init__(self, draft: Draft, classes: frozenset[str]) -> None:
        self.draft = draft
        self.rewritten_by: GivenRow | None = None
        self._classes = classes
        feats = draft.first_feats
        common, scoped, is_ordered = runs_of(draft.view, draft.inherited)
        if not is_ordered:
            has_source = bool(scoped[0][0].sources)
            common = tuple(
                at
                for at in scoped[0][1]
                if (meant_name(feats[at].name) in CONSTANTS if has_source else not self.is_figure(feats[at]))
            )
        self.common = [feats[at] for at in common]
        self.runs = [_Run(scope, scope, [feats[at] for at in places if at not in common]) for scope, places in scoped]

    def is_figure(self, feat: Feat) -> bool:
        node = self.draft.view
        return roles_of(node.with_features([(feat.name, feat.value)]), self._classes)[0][1] <= MEASURE

    def has_scope(self, feat: Feat) -> bool:
        if self.draft.tag in ALWAYS_SCOPED:
            return meant_name(feat.name) not in CONSTANTS
        return self.is_figure(feat)

    def run_of(self, version: Node | None) -> _Run | None:
        if version is None:
            return None
        sources = tuple(value for name, value in version.pairs() if name == "source")
        stated = version.get("domain")
        for domain in ["", self.draft.inherited] if stated is None else [stated]:
            for run in self.runs:
                if _key(run.first_scope) == _key(Scope(domain, sources)):
                    return run
        return None

    def own_copy(self, run: _Run, feat: Feat) -> Feat:
        """Give this feature group a copy of a shared feature, so that editing it leaves other domains unchanged."""
        if feat in self.common:
            self.common.remove(feat)
            for other in self.runs:
                other.feats.append(feat)
        run.feats[run.feats.index(feat)] = copy = feat.copy()
        return copy

    def rewrite(self) -> bool:
        """Whether the element, read again, says what was meant."""
        scoped = {
            run.scope: _pairs(run.feats) for run in self.runs if run.feats or any(run.scope) or len(self.runs) < 2
        }
        pairs = in_runs(_pairs(self.common), scoped, self.draft.inherited)
        self.draft.restate(
            [
                value.feat if isinstance(value, Traced) and value.feat.name == name and name not in MARKS
                else Feat(self.draft, name, str(value))
                for name, value in pairs
            ]
        )  # fmt: skip
        node = element(self.draft.tag, pairs)
        common, read, _ = runs_of(node, self.draft.inherited)
        found = {_key(scope): sorted(pairs_at(node, common + places)) for scope, places in read}
        return found == {_key(scope): sorted(_pairs(self.common) + own) for scope, own in scoped.items()}


class FeatureEditor:
    """For the drafts of one item. Two rows may make the same edit, but not different ones."""

    def __init__(self, classes: frozenset[str], ledger: Ledger) -> None:
        self._classes = classes
        self._ledger = ledger
        self._runs: dict[Draft, _Runs] = {}
        self._claims: dict[Hashable, CellEdit] = {}

    def claim(self, what: Hashable, edit: CellEdit) -> bool:
        """Register an edit. Return False if another row has made it already, and report it if their values differ."""
        first = self._claims.setdefault(what, edit)
        report_contradiction(edit, first, self._ledger)
        return first is edit

    def edit(
        self,
        draft: Draft,
        version: Node | None,
        feat: Feat | None,
        name: str,
        edit: CellEdit,
        in_one_scope: bool = False,
    ) -> bool:
        """Set, add or remove a feature. `version` is the scope of the element that the row shows, if it shows one."""
        draft.edited_by = edit.row
        if not in_one_scope and not is_in_one_scope(draft.view.names, draft.tag):
            return self._edit_run(self._runs_in(draft), version, feat, name, edit)
        if not self.claim(feat or (draft, name, edit.column.repeat), edit):
            return False
        # An empty domain says that there is none, where one would be inherited.
        is_stated = edit.new or (name == "domain" and draft.inherited)
        if feat is None:
            if is_stated:
                draft.add(name, edit.new)
        elif is_stated:
            feat.set(edit.new)
        else:
            draft.drop(feat)
        return True

    def _edit_run(self, runs: _Runs, version: Node | None, feat: Feat | None, name: str, edit: CellEdit) -> bool:
        run, new = runs.run_of(version), Feat(runs.draft, name, edit.new)
        is_common = feat in runs.common if feat else name not in MARKS
        if is_common and (run is None or not runs.has_scope(feat or new)):
            if not self.claim(feat or (runs.draft, name, edit.column.repeat), edit):
                return False
            if feat and edit.new:
                feat.set(edit.new)
            elif feat:
                runs.common.remove(feat)
                runs.draft.drop(feat)
            else:
                runs.common.append(new)
                runs.rewritten_by = edit.row
            return True
        if run is None:
            self._unsayable(edit.row, edit.place)
            return False
        if not self.claim((run, feat or (name, edit.column.repeat)), edit):
            return False
        if name == "domain":
            run.scope = run.scope._replace(domain=edit.new)
        elif name == "source":
            sources = [source for source in run.scope.sources if source != edit.old]
            run.scope = run.scope._replace(sources=tuple(filter(None, (*sources, edit.new))))
        elif feat is None:
            run.feats.append(new)
        elif edit.new and feat not in runs.common and sum(feat in other.feats for other in runs.runs) == 1:
            feat.set(edit.new)
            return True
        elif edit.new:
            runs.own_copy(run, feat).set(edit.new)
        else:
            run.feats.remove(runs.own_copy(run, feat))
        runs.rewritten_by = edit.row
        return True

    def remove_scope(self, draft: Draft, version: Node, row: GivenRow) -> bool:
        """Whether the element has another scope, and so stays."""
        if is_in_one_scope(draft.view.names, draft.tag):
            return False
        runs = self._runs_in(draft)
        if (run := runs.run_of(version)) and len(runs.runs) > 1:
            runs.runs.remove(run)
            runs.rewritten_by = row
            return True
        return run is None

    def add_scope(self, draft: Draft, scope: Scope, cells: Sequence[CellEdit], row: GivenRow) -> None:
        runs = self._runs_in(draft)
        run = _Run(scope, scope, [])
        for cell in cells:
            feat = Feat(draft, cell.column.name, cell.new)
            if feat.name not in MARKS and not cell.old:
                (runs.common if meant_name(feat.name) in CONSTANTS else run.feats).append(feat)
        runs.runs.append(run)
        runs.rewritten_by = row

    def finish(self) -> None:
        for draft, runs in self._runs.items():
            if (row := runs.rewritten_by) and not draft.is_removed:
                if len({_key(run.scope) for run in runs.runs}) < len(runs.runs):
                    cause = "the lexicon has a row for this word in this domain and from this source already"
                    self._ledger.fault(row, None, cause, "Edit that row, or give a homograph an id of its own.")
                elif not runs.rewrite():
                    self._unsayable(row, None)

    def _runs_in(self, draft: Draft) -> _Runs:
        if draft not in self._runs:
            self._runs[draft] = _Runs(draft, self._classes)
        return self._runs[draft]

    def _unsayable(self, row: GivenRow, place: int | None) -> None:
        cause = "the element holds for several domains or sources, and cannot be edited for only one of them"
        self._ledger.fault(row, place, cause, "Delete the row and add a new one, or edit the lexicon itself.")


def _key(scope: Scope) -> tuple[str, tuple[str, ...]]:
    return domain_key(scope.domain), scope.sources


def _pairs(feats: Sequence[Feat]) -> list[Pair]:
    return [(feat.name, feat.traced()) for feat in feats]
