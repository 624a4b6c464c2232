"""Takes features out of what stays."""

from collections import Counter
from collections.abc import Collection
from functools import lru_cache

from panacea_lmf.editing.selecting.columns import split_name
from panacea_lmf.editing.selecting.cut import with_feature_groups, without_features
from panacea_lmf.editing.selecting.names import KnownNames
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.formats.tables.specs import PREFIXES
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, translation_in
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lexicon.scope import Scope, domain_key, feature_groups_of, inner_domain, is_in_one_scope, pairs_at
from panacea_lmf.lexicon.statements import attached_by_index
from panacea_lmf.lmf.attached import family_of
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.wording import quoted, suggestion

_TEXT_COLUMNS = {**TEXT_HOLDERS, "Equivalent": "translation"}


class Dropper:
    def __init__(self, lexicon: Lexicon, known: KnownNames, headers: Collection[str]) -> None:
        self.counts: Counter[str] = Counter()
        self._path = lexicon.name
        self._wanted: set[tuple[str, str]] = set()
        """The tag and the name of each feature to drop. An empty tag means any element."""
        self._text_columns: set[str] = set()
        """Those of `definition`, `example` and `translation` that are dropped with their elements."""
        self._places = lru_cache(maxsize=4096)(self._places_in)
        for header in headers:
            with lexicon.log.catching(UsageError):
                self._add(header, lexicon, known)

    def _add(self, header: str, lexicon: Lexicon, known: KnownNames) -> None:
        prefix, number, name, repeat = split_name(header)
        if number or repeat:
            remedy = f"Write {prefix}.{name}." if prefix else f"Write {name}."
            raise UsageError(f"--drop {quoted(header)}: a feature can only be dropped everywhere", remedy=remedy)
        if (prefix, name) in (("", "lemma"), ("", "writtenForm"), ("lemma", "writtenForm")):
            remedy = f"Say whose feature is meant, as in component.{name}."
            raise UsageError(f"--drop {quoted(header)}: an entry cannot do without its lemma", remedy=remedy)
        tag = PREFIXES[prefix].tag if prefix else ""
        names = known.of(tag) if prefix else list(known.of_all_items)
        if prefix in ("", "sense", "equivalent"):
            columns = [column for holder, column in _TEXT_COLUMNS.items() if lexicon.outline.counts[holder]]
            columns += ["translationLanguage"] if "translation" in columns else []
            self._text_columns.update({name}.intersection(columns))
            names += columns
        names += [family_of(known_name) for known_name in names]
        if name not in names:
            cause = f"--drop: no entry, frame or synset has the feature {quoted(header)}{suggestion(name, names, 0.7)}"
            raise UsageError(cause, remedy="Check the name. To remove metadata, use `panacea-lmf fix --unset`.")
        self._wanted.add((tag, name))

    def _without_texts(self, node: Node, domain: str, tag: str) -> list[Node]:
        """Return the children that are left, each without the features to drop."""
        children = []
        for child in node.children:
            if (column := _TEXT_COLUMNS.get(child.tag)) in self._text_columns:
                self.counts[column] += 1
                if statements := child.find_all("Statement"):  # these hold examples or other texts
                    kept = [self.apply(statement, domain) for statement in statements]
                    children.append(Node(child.tag, child.attrs, children=kept, line=child.line))
                continue
            is_representation = child.tag in ("FormRepresentation", "TextRepresentation")
            new = self.apply(child, domain, tag if is_representation else "")
            is_emptied = new is not child and not new.names and not new.children and not new.attrs
            if not (is_emptied and (is_representation or child.tag in (*_TEXT_COLUMNS, "Statement"))):
                children.append(new)
        return children

    def _places_in(self, tag: str, names: tuple[str, ...]) -> dict[int, str]:
        """Return the index of each feature to drop, and the name to count it under. A text's details have none."""
        if tag == "Equivalent" and "translationLanguage" in self._text_columns:
            names = translation_in(Node(tag, names=names, values=names))[0]
        wanted = {name for own_tag, name in self._wanted if own_tag in (tag, "")}
        places = {place: name for place, name in enumerate(map(meant_name, names)) if name in wanted}
        for place, group in attached_by_index(names).items():
            if group.family in wanted or group.text in places:
                places.setdefault(place, group.family if place == group.text else "")
        return places

    def apply(self, node: Node, inherited: str, tag: str = "") -> Node:
        """`tag` is that of the element whose representation this is."""
        tag, result = tag or node.tag, node
        if node.children:
            children = self._without_texts(node, inner_domain(node, inherited), tag)
            result = node if children == list(node.children) else node.with_children(children)
        if not (places := self._places(tag, node.names)):
            return result
        names = list(filter(None, places.values()))
        for name in names:
            self.counts[name] += 1
        if "domain" in names or "source" in names:
            self._check_scopes(node, names, inherited)
        if is_in_one_scope(node.names, node.tag) or not (groups := feature_groups_of(node, inherited)).is_ordered:
            return without_features(result, places)
        # An empty feature group is removed, or its domain would be read as a second domain of the next group.
        left: dict[Scope, list[Pair]] = {}
        for scope, own in groups.scoped:
            scope = Scope(inherited if "domain" in names else scope.domain, () if "source" in names else scope.sources)
            left.setdefault(scope, []).extend(pairs_at(node, [place for place in own if place not in places]))
        filled = {domain_key(scope.domain) for scope, group in left.items() if group}
        left = {scope: group for scope, group in left.items() if group or domain_key(scope.domain) not in filled}
        common = pairs_at(node, [place for place in groups.common if place not in places])
        return with_feature_groups(
            result, common, {scope: list(dict.fromkeys(group)) for scope, group in left.items()}, inherited
        )

    def _check_scopes(self, node: Node, names: list[str], inherited: str) -> None:
        scoped = feature_groups_of(node, inherited).scoped
        domains = [domain_key(scope.domain) for scope, _ in scoped]
        statements = Counter(
            (domain, name)
            for domain, (_, places) in zip(domains, scoped, strict=True)
            for name in {node.names[place] for place in places}
        )
        if "domain" in names and (
            len(set(domains)) > 1 or (inherited and domains != [domain_key(inherited)] * len(domains))
        ):
            cause, name = "would put what this element says into another domain", "domain"
        elif "source" in names and any(times > 1 and name not in names for (_, name), times in statements.items()):
            cause, name = "would mix the values of several sources", "source"
        else:
            return
        remedy = f"Keep one with --where '{name}=...', or keep the feature. Nothing was written."
        raise DataError(f"--drop {name} {cause}", path=self._path, line=node.line, remedy=remedy)
