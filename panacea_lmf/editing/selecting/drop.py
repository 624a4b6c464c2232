"""Takes features out of what stays."""

from collections import Counter
from collections.abc import Collection, Iterator
from functools import lru_cache

from panacea_lmf.editing.selecting.columns import SCOPE_TAGS, split_name
from panacea_lmf.editing.selecting.cut import with_runs, without_features
from panacea_lmf.editing.selecting.survey import SelectionSurvey
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lexicon.scope import (
    Pair,
    Scope,
    domain_key,
    inner_domain,
    is_in_one_scope,
    pairs_at,
    runs_of,
)
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted, suggestion


class Dropper:
    def __init__(self, survey: SelectionSurvey, headers: Collection[str]) -> None:
        self.counts: Counter[str] = Counter()
        self._path = survey.name
        self._wanted: set[tuple[str, str]] = set()
        self._places = lru_cache(maxsize=4096)(self._places_in)
        self.faults = [fault for header in headers for fault in self._add(header, survey)]

    def _add(self, header: str, survey: SelectionSurvey) -> Iterator[UsageError]:
        scope, number, name, repeat = split_name(header)
        tags = SCOPE_TAGS.get(scope, ())
        known = survey.names_in(tags or survey.layouts)
        if not tags and name not in known:
            known += [meant_name(own) for _, item in survey.items() for node in item.walk() for own in node.names
                      if item.tag not in ("LexicalEntry", "GlobalInformation")]  # fmt: skip
        if number or repeat:
            remedy = f"Write {scope}.{name}." if scope else f"Write {name}."
            yield UsageError(f"--drop {quoted(header)}: a feature goes from all its places or none", remedy=remedy)
        elif (scope, name) in (("", "lemma"), ("", "writtenForm"), ("lemma", "writtenForm")):
            remedy = f"Say whose feature is meant, as in component.{name}."
            yield UsageError(f"--drop {quoted(header)}: an entry cannot do without its lemma", remedy=remedy)
        elif name not in known:
            cause = f"--drop: no entry, frame or synset has the feature {quoted(header)}{suggestion(name, known, 0.7)}"
            yield UsageError(cause, remedy="Check the name. Metadata goes with `panacea-lmf fix --unset`.")
        self._wanted.update((tag, name) for tag in tags or [""])

    def _places_in(self, tag: str, names: tuple[str, ...]) -> list[int]:
        meant = enumerate(map(meant_name, names))
        return [place for place, name in meant if (tag, name) in self._wanted or ("", name) in self._wanted]

    def apply(self, node: Node, inherited: str, tag: str = "") -> Node:
        """`tag` is that of the element whose representation this is."""
        tag, result = tag or node.tag, node
        if node.children:
            domain = inner_domain(node, inherited)
            children = [
                self.apply(child, domain, tag if child.tag in ("FormRepresentation", "TextRepresentation") else "")
                for child in node.children
            ]
            result = node if children == list(node.children) else node.with_children(children)
        if not (places := self._places(tag, node.names)):
            return result
        names = [meant_name(node.names[place]) for place in places]
        for name in names:
            self.counts[name] += 1
        if "domain" in names or "source" in names:
            self._check_scopes(node, names, inherited)
        if is_in_one_scope(node.names, node.tag) or not (runs := runs_of(node, inherited)).is_ordered:
            return without_features(result, places)
        # A run that is left empty would become part of the heading of the next.
        left: dict[Scope, list[Pair]] = {}
        for scope, own in runs.scoped:
            scope = Scope(inherited if "domain" in names else scope.domain, () if "source" in names else scope.sources)
            left.setdefault(scope, []).extend(pairs_at(node, [place for place in own if place not in places]))
        filled = {domain_key(scope.domain) for scope, run in left.items() if run}
        left = {scope: run for scope, run in left.items() if run or domain_key(scope.domain) not in filled}
        common = pairs_at(node, [place for place in runs.common if place not in places])
        return with_runs(result, common, {scope: list(dict.fromkeys(run)) for scope, run in left.items()}, inherited)

    def _check_scopes(self, node: Node, names: list[str], inherited: str) -> None:
        scoped = runs_of(node, inherited).scoped
        domains = [domain_key(scope.domain) for scope, _ in scoped]
        said = Counter(
            (domain, name)
            for domain, (_, places) in zip(domains, scoped, strict=True)
            for name in {node.names[place] for place in places}
        )
        if "domain" in names and (
            len(set(domains)) > 1 or (inherited and domains != [domain_key(inherited)] * len(domains))
        ):
            cause, name = "would put what this element says into another domain", "domain"
        elif "source" in names and any(times > 1 and name not in names for (_, name), times in said.items()):
            cause, name = "would mix the figures of several sources", "source"
        else:
            return
        remedy = f"Keep one with --where '{name}=...', or keep the feature. Nothing was written."
        raise DataError(f"--drop {name} {cause}", path=self._path, line=node.line, remedy=remedy)
