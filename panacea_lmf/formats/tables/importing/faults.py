"""Gathers what is wrong or remarkable in a table, so that one run tells of it all."""

from panacea_lmf.errors import DataError
from panacea_lmf.wording import counted, listed

_MOST_SHOWN = 5


class Faults:
    """Those with one remedy are of one kind. The first few of each kind are kept, and the rest counted."""

    def __init__(self) -> None:
        self._kept: dict[str, list[DataError]] = {}
        self._seen: dict[str, set[tuple[int | None, str]]] = {}

    def add(self, fault: DataError) -> None:
        kind = fault.remedy or ""
        seen = self._seen.setdefault(kind, set())
        if (fault.line, fault.cause) not in seen:  # the rows may be read twice
            seen.add((fault.line, fault.cause))
            if len(seen) <= _MOST_SHOWN:
                self._kept.setdefault(kind, []).append(fault.with_traceback(None))

    def raise_any(self) -> None:
        if not self._kept:
            return
        groups = sorted(self._kept.items(), key=lambda group: group[1][0].line or 0)
        first, total = groups[0][1][0], sum(map(len, self._seen.values()))
        if total == 1:
            raise first
        lines = [f"there are {counted(total, 'fault')}"]
        for remedy, kept in groups:
            lines += [f"  {fault.path}{f':{fault.line}' * bool(fault.line)}: {fault.cause}" for fault in kept]
            if more := len(self._seen[remedy]) - len(kept):
                lines.append(f"  and {more:,} more like this")
            lines.append(f"    {remedy}")
        lines.append("Nothing was made of the file")
        raise DataError("\n".join(lines), path=first.path, line=first.line, remedy="Correct them all, and run again.")


class Remarks:
    """One notice for all the lines of which the same is to be said."""

    def __init__(self) -> None:
        self._lines: dict[str, dict[int, None]] = {}

    def add(self, remark: str, line: int) -> None:
        self._lines.setdefault(remark, {})[line] = None

    def notices(self, name: str) -> list[str]:
        return [
            f"{name}: {remark}: line{'s' * (len(lines) > 1)} {listed(map(str, sorted(lines)), most=_MOST_SHOWN)}"
            for remark, lines in self._lines.items()
        ]
