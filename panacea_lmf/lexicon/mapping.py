"""The user's mapping from other feature names and values to those that we know."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import read_toml
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.vocabulary import RIGHT_NAMES
from panacea_lmf.lmf.node import Node, feature_of
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted

_REMEDY = 'Write OLD = "NEW" lines under [names] or [values.FEATURE].'


@dataclass
class FeatureMapping:
    path: str = ""
    names: dict[str, str] = field(default_factory=dict)
    values: dict[tuple[str, str], str] = field(default_factory=dict)
    _used: set[object] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.names or self.values)

    def apply(self, node: Node) -> Node:
        if own := feature_of(node):
            name, value = self._mapped(own.name, own.value)
            return node.with_attrs({**node.attrs, "att": name, "val": value})
        return node.rewritten(self._features)

    def report_unused(self, log: Log) -> None:
        """A rule that never applied probably has a typo."""
        unused = [quoted(name) for name in self.names if name not in self._used]
        unused += [f"{name} {quoted(value)}" for name, value in self.values if (name, value) not in self._used]
        if unused:
            log.note(f"{self.path}: no input has {listed(unused, 'or', most=5)}")

    def _features(self, node: Node) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
        if not node.names:
            return None
        names, values = zip(*map(self._mapped, node.names, node.values), strict=True)
        return None if (names, values) == (node.names, node.values) else (names, values)

    def _mapped(self, name: str, value: str) -> tuple[str, str]:
        new_name = self.names.get(name, name)
        if name in self.names:
            self._used.add(name)
        for known in (name, new_name):
            rule = (RIGHT_NAMES.get(known, known), normal(value))
            if rule in self.values:
                self._used.add(rule)
                return new_name, self.values[rule]
        return new_name, value


def read_mapping(source: Source | None, log: Log) -> FeatureMapping:
    if source is None:
        return FeatureMapping()
    path = name_of(source)
    tables = read_toml(source, log)
    names, values = tables.pop("names", {}), tables.pop("values", {})
    if tables or not isinstance(values, dict):
        raise DataError(f"{quoted(next(iter(tables), 'values'))} is no table of a mapping", path=path, remedy=_REMEDY)
    rules = {
        (RIGHT_NAMES.get(str(name), str(name)), old): new
        for name, table in values.items()
        for old, new in _pairs(table, f"values.{name}", path).items()
    }
    return FeatureMapping(path, _pairs(names, "names", path), rules)


def _pairs(table: object, title: str, path: str) -> dict[str, str]:
    if not isinstance(table, Mapping):
        raise DataError(f"{quoted(title)} is not a table", path=path, remedy=_REMEDY)
    for old, new in table.items():
        if type(new) not in (str, int) or not str(new).strip() or ILLEGAL_CHARACTER.search(str(new)):
            cause = f"in [{title}], {quoted(old)} is not mapped to plain text"
            raise DataError(cause, path=path, remedy=f"{_REMEDY} Quote an OLD that has a dot in it.")
    return {normal(old): normal(str(new)) for old, new in table.items()}
