"""Changes the features of drafts, each in the scope of its row alone."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from panacea_lmf.editing.applying.draft import Draft, Feat, Traced
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.plan import report_contradiction
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.lexicon.roles import CONSTANTS, MARKS, MEASURE, meant_name, roles_of
from panacea_lmf.lexicon.scope import (
    ALWAYS_SCOPED,
    Scope,
    as_feature_groups,
    domain_key,
    feature_groups_of,
    is_in_one_scope,
    pairs_at,
)
from panacea_lmf.lmf.node import Node, Pair, element


@dataclass(eq=False)
class _Group:
    first_scope: Scope
    scope: Scope
    feats: list[Feat]


class _Groups:
    """The features of an element by scope. They are laid out afresh only where values alone will not do."""

    def __init__(self, draft: Draft, classes: frozenset[str]) -> None:
        self.draft = draft
        self.rewritten_by: GivenRow | None = None
        self._classes = classes
        feats = draft.first_feats
        common, scoped, is_ordered = feature_groups_of(draft.view, draft.inherited)
        if not is_ordered:
            has_source = bool(scoped[0][0].sources)
            common = tuple(
                at
                for at in scoped[0][1]
                if (meant_name(feats[at].name) in CONSTANTS if has_source else not self.is_measure(feats[at]))
            )
        self.common = [feats[at] for at in common]
        self.groups = [
            _Group(scope, scope, [feats[at] for at in places if at not in common]) for scope, places in scoped
        ]

    def is_measure(self, feat: Feat) -> bool:
        node = self.draft.view
        return roles_of(node.with_features([(feat.name, feat.value)]), self._classes)[0][1] <= MEASURE

    def has_scope(self, feat: Feat) -> bool:
        if self.draft.tag in ALWAYS_SCOPED:
            return meant_name(feat.name) not in CONSTANTS
        return self.is_measure(feat)

    def group_of(self, version: Node | None) -> _Group | None:
        if version is None:
            return None
        sources = tuple(value for name, value in version.pairs() if name == "source")
        stated = version.get("domain")
        for domain in ["", self.draft.inherited] if stated is None else [stated]:
            for group in self.groups:
                if _key(group.first_scope) == _key(Scope(domain, sources)):
                    return group
        return None

    def own_copy(self, group: _Group, feat: Feat) -> Feat:
        """Give this feature group a copy of a shared feature, so that editing it leaves other domains unchanged."""
        if feat in self.common:
            self.common.remove(feat)
            for other in self.groups:
                other.feats.append(feat)
        group.feats[group.feats.index(feat)] = copy = feat.copy()
        return copy

    def rewrite(self) -> bool:
        """Whether the element, read again, says what was meant."""
        scoped = {
            group.scope: _pairs(group.feats)
            for group in self.groups
            if group.feats or any(group.scope) or len(self.groups) < 2
        }
        pairs = as_feature_groups(_pairs(self.common), scoped, self.draft.inherited)
        self.draft.restate(
            [
                value.feat if isinstance(value, Traced) and value.feat.name == name and name not in MARKS
                else Feat(self.draft, name, str(value))
                for name, value in pairs
            ]
        )  # fmt: skip
        node = element(self.draft.tag, pairs)
        common, read, _ = feature_groups_of(node, self.draft.inherited)
        found = {_key(scope): sorted(pairs_at(node, common + places)) for scope, places in read}
        return found == {_key(scope): sorted(_pairs(self.common) + own) for scope, own in scoped.items()}


class FeatureEditor:
    """For the drafts of one item. Two rows may make the same edit, but not different ones."""

    def __init__(self, classes: frozenset[str], ledger: Ledger) -> None:
        self._classes = classes
        self._ledger = ledger
        self._groups: dict[Draft, _Groups] = {}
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
            return self._edit_group(self._groups_in(draft), version, feat, name, edit)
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

    def _edit_group(self, groups: _Groups, version: Node | None, feat: Feat | None, name: str, edit: CellEdit) -> bool:
        group, new = groups.group_of(version), Feat(groups.draft, name, edit.new)
        is_common = feat in groups.common if feat else name not in MARKS
        if is_common and (group is None or not groups.has_scope(feat or new)):
            if not self.claim(feat or (groups.draft, name, edit.column.repeat), edit):
                return False
            if feat and edit.new:
                feat.set(edit.new)
            elif feat:
                groups.common.remove(feat)
                groups.draft.drop(feat)
            else:
                groups.common.append(new)
                groups.rewritten_by = edit.row
            return True
        if group is None:
            self._unsayable(edit.row, edit.place)
            return False
        if not self.claim((group, feat or (name, edit.column.repeat)), edit):
            return False
        if name == "domain":
            group.scope = group.scope._replace(domain=edit.new)
        elif name == "source":
            sources = [source for source in group.scope.sources if source != edit.old]
            group.scope = group.scope._replace(sources=tuple(filter(None, (*sources, edit.new))))
        elif feat is None:
            group.feats.append(new)
        elif edit.new and feat not in groups.common and sum(feat in other.feats for other in groups.groups) == 1:
            feat.set(edit.new)
            return True
        elif edit.new:
            groups.own_copy(group, feat).set(edit.new)
        else:
            group.feats.remove(groups.own_copy(group, feat))
        groups.rewritten_by = edit.row
        return True

    def remove_scope(self, draft: Draft, version: Node, row: GivenRow) -> bool:
        """Whether the element has another scope, and so stays."""
        if is_in_one_scope(draft.view.names, draft.tag):
            return False
        groups = self._groups_in(draft)
        if (group := groups.group_of(version)) and len(groups.groups) > 1:
            groups.groups.remove(group)
            groups.rewritten_by = row
            return True
        return group is None

    def add_scope(self, draft: Draft, scope: Scope, cells: Sequence[CellEdit], row: GivenRow) -> None:
        groups = self._groups_in(draft)
        group = _Group(scope, scope, [])
        for cell in cells:
            feat = Feat(draft, cell.column.name, cell.new)
            if feat.name not in MARKS and not cell.old:
                (groups.common if meant_name(feat.name) in CONSTANTS else group.feats).append(feat)
        groups.groups.append(group)
        groups.rewritten_by = row

    def finish(self) -> None:
        for draft, groups in self._groups.items():
            if (row := groups.rewritten_by) and not draft.is_removed:
                if len({_key(group.scope) for group in groups.groups}) < len(groups.groups):
                    cause = "the lexicon has a row for this word in this domain and from this source already"
                    self._ledger.fault(row, None, cause, "Edit that row, or give a homograph an id of its own.")
                elif not groups.rewrite():
                    self._unsayable(row, None)

    def _groups_in(self, draft: Draft) -> _Groups:
        if draft not in self._groups:
            self._groups[draft] = _Groups(draft, self._classes)
        return self._groups[draft]

    def _unsayable(self, row: GivenRow, place: int | None) -> None:
        cause = "the element holds for several domains or sources, and cannot be edited for only one of them"
        self._ledger.fault(row, place, cause, "Delete the row and add a new one, or edit the lexicon itself.")


def _key(scope: Scope) -> tuple[str, tuple[str, ...]]:
    return domain_key(scope.domain), scope.sources


def _pairs(feats: Sequence[Feat]) -> list[Pair]:
    return [(feat.name, feat.traced()) for feat in feats]
