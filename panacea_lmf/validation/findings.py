"""What validation finds, and how it is gathered."""

from bisect import insort
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace

from panacea_lmf.display import short_repr, shown_as_table
from panacea_lmf.errors import LmfError
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.codes import CHECKS

# Each of these stops every other check, so the user must see them all at once.
_SYNTAX_ERRORS_KEPT = 20
_METADATA_CODES = frozenset(code for code, check in CHECKS.items() if check.layer == "metadata")


@dataclass(frozen=True, slots=True)
class Finding:
    """One error or warning of `validate`.

    Attributes:
        code, layer, severity: Those of its `Check`.
        line, column: Where it is. The column is known only for some errors in the XML.
        entry: The lemma of the entry that it is in.
        message: What is wrong.
        fixable: Whether `fix` can repair it without further input.
    """

    code: str
    layer: str
    severity: str
    line: int
    entry: str | None
    message: str
    fixable: bool
    column: int | None = None


@short_repr
@dataclass
class FindingGroup:
    """Everything that one check found.

    Attributes:
        code, severity: Those of the `Check`.
        count, fixable: How many findings there are, and how many of them `fix` can repair.
        last_line: The line of the last one.
        findings: The findings. With a `limit`, only the first few are here, but the counts are complete.
        messages_have_remedy: Whether each message ends with its own remedy.
        remedy: What to do, if the usual remedy of the check does not suit the format of the file.
    """

    code: str
    severity: str
    count: int = 0
    fixable: int = 0
    last_line: int = 0
    findings: list[Finding] = field(default_factory=list)
    messages_have_remedy: bool = False
    remedy: str | None = None


@shown_as_table("valid", "errors", "warnings", items="findings", columns=("line", "severity", "code", "message"))
@dataclass(frozen=True)
class ValidationReport:
    """What `validate` found. Test `report.valid`: the report itself is always true.

    Attributes:
        path, kinds: The name of the file, and the kinds of lexicon in it.
        groups: A `FindingGroup` for each check that found something. Errors are first.
        notices: The notes and warnings about reading the file.
    """

    path: str
    kinds: list[str]
    groups: list[FindingGroup]
    notices: list[str]

    @property
    def findings(self) -> list[Finding]:
        """Each `Finding`, in the order of the lines."""
        return sorted((finding for group in self.groups for finding in group.findings), key=lambda f: f.line)

    @property
    def errors(self) -> int:
        """The number of errors."""
        return sum(group.count for group in self.groups if group.severity == "error")

    @property
    def warnings(self) -> int:
        """The number of warnings."""
        return sum(group.count for group in self.groups if group.severity == "warning")

    @property
    def valid(self) -> bool:
        """Whether there are no errors. There may be warnings."""
        return not self.errors


def stopping_a_package(report: ValidationReport) -> list[FindingGroup]:
    """A dialect does not stop one, since `package` writes it as revision 16."""
    return [
        group
        for group in report.groups
        if group.code == "package-metadata" or (group.severity == "error" and group.code != "other-dialect")
    ]


def entry_name(item: Node) -> str:
    """Return the lemma under which the findings in an item are listed."""
    if item.tag != "LexicalEntry":
        return ""
    form = item.find("Lemma")
    return lemma_of(item) or (form.attrs.get("writtenForm", "") if form else "")  # as WN-LMF has it


class Findings:
    """Gathers findings under the wanted codes, keeping the first `limit` of each and counting the rest."""

    def __init__(self, wanted: Collection[str] = CHECKS, limit: int | None = None) -> None:
        self.wanted = wanted
        self.limit = limit
        self._groups: dict[str, FindingGroup] = {}

    def add(
        self,
        code: str,
        line: int,
        message: str,
        entry: str | None = None,
        fixable: bool = False,
        column: int | None = None,
    ) -> None:
        group = self._groups.get(code)
        if group is None:
            if code not in self.wanted:
                return
            group = self._groups[code] = FindingGroup(code, CHECKS[code].severity)
        group.count += 1
        group.fixable += fixable
        if line > group.last_line:
            group.last_line = line
        kept = group.findings
        limit = self.limit and max(self.limit, _SYNTAX_ERRORS_KEPT if code == "xml-syntax" else 0)
        if limit is None or len(kept) < limit or line < kept[-1].line or code in _METADATA_CODES:
            finding = Finding(code, CHECKS[code].layer, group.severity, line, entry or None, message, fixable, column)
            kept.append(finding)
            if limit is not None and code not in _METADATA_CODES:
                insort(kept, kept.pop(), key=lambda other: other.line)
                del kept[limit:]

    def call_none_fixable(self, layer: str | None = None) -> None:
        for group in [group for group in self._groups.values() if layer in (None, CHECKS[group.code].layer)]:
            group.fixable = 0
            group.findings = [replace(finding, fixable=False) for finding in group.findings]

    def add_error(self, code: str, error: LmfError, fixable: bool = False) -> None:
        """Add an error that was raised, with its own remedy. No selection of codes hides it."""
        self._groups.setdefault(code, FindingGroup(code, CHECKS[code].severity, messages_have_remedy=True))
        self.add(code, error.line or 1, f"{error.cause}. {error.remedy}", fixable=fixable, column=error.column)

    def would_keep(self, code: str, line: int) -> bool:
        """Findings on metadata are few and each says something else, so all of them are kept."""
        group = self._groups.get(code)
        if self.limit is None or group is None or len(group.findings) < self.limit:
            return True
        return line < group.findings[-1].line or code in _METADATA_CODES

    def add_unplaced(self, code: str, count: int, fixable: int, last_line: int) -> None:
        """Count further findings whose places were not kept."""
        if count and (group := self._groups.get(code)):
            group.count += count
            group.fixable += fixable
            group.last_line = max(group.last_line, last_line)

    def adopt(self, groups: Iterable[FindingGroup]) -> None:
        """Take what other checks have found."""
        self._groups.update((group.code, group) for group in groups)

    def drop_layers(self, *layers: str) -> None:
        self._groups = {code: group for code, group in self._groups.items() if CHECKS[code].layer not in layers}

    def groups(self) -> list[FindingGroup]:
        groups = [self._groups[code] for code in CHECKS if code in self._groups]
        for group in groups:
            group.findings.sort(key=lambda finding: finding.line)
        return sorted(groups, key=lambda group: group.severity != "error")


class Places:
    """The location of something that may prove to be an error when the whole file has been read."""

    __slots__ = ("_entries", "_limit", "_lines", "is_full", "last_line", "unkept")

    def __init__(self, limit: int | None) -> None:
        self._limit = limit
        self._lines: list[int] = []
        self._entries: list[str] = []
        self.is_full = False
        self.unkept = 0
        self.last_line = 0

    def add(self, line: int, entry: str) -> None:
        if self.is_full:
            self.unkept += 1
            self.last_line = line
        else:
            self._lines.append(line)
            self._entries.append(entry)
            self.is_full = len(self._lines) == self._limit

    def __iter__(self) -> Iterator[tuple[int, str]]:
        return zip(self._lines, self._entries, strict=True)

    @property
    def first_line(self) -> int:
        return self._lines[0]

    def report(self, findings: Findings, code: str, message: str, fixable: bool = False) -> None:
        for line, entry in self:
            findings.add(code, line, message, entry, fixable)
        findings.add_unplaced(code, self.unkept, self.unkept * fixable, self.last_line)
