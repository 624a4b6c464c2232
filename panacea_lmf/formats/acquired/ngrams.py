"""Reads the multiwords that mwetoolkit and Text-NSP write."""

import re
from collections.abc import Iterable, Iterator, Mapping

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.formats.tables.sheet_reader import Layout
from panacea_lmf.lexicon.roles import MEASURE, role_by_name
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted

_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'"}
_ENTITY = re.compile("|".join(_ENTITIES))
_NSP_START = re.compile(r"\s*(?:(?:@[^@].*|[0-9]+)\s*\n\s*)*.+<>[0-9]+(?: +[-+.0-9eE]+)* *$", re.MULTILINE)
_FIGURE = re.compile(r"[-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?")
_MEASURES = ("mle", "pmi", "t", "dice", "ll")
_OWN_COUNT = "absoluteFrequency"


def is_mwetoolkit(header: list[str]) -> bool:
    """Recognise a table of mwetoolkit by its header, or by its measures if someone has moved its columns."""
    names = [name.casefold() for name in header]
    return names[:3] == ["id", "ngram", "pos"] or ({"ngram", "pos"} <= {*names} and bool(_measured(header)))


def _measured(header: list[str]) -> list[str]:
    """The corpora after which a measure is named."""
    names = {name.casefold() for name in header}
    return [name for name in header if any(f"{measure}_{name.casefold()}" in names for measure in _MEASURES)]


def as_mwetoolkit(layout: Layout, name: str, log: Log) -> None:
    """Read a table as mwetoolkit's. Its columns are named after the corpora, and its text is escaped as in XML."""
    header = [own.casefold() for own in layout.header]
    unmeasured = layout.header[3 : header.index("occurs") if "occurs" in header else 4]
    corpora = _measured(layout.header) or [own for own in unmeasured if own and role_by_name(own) != MEASURE]
    layout.format, layout.rows = "mwetoolkit", _Unescaped(layout.rows)
    layout.names = {"pos": "MWEPattern"} | {corpus: f"{corpus}_frequency" for corpus in corpora}
    if corpora:
        layout.names |= {corpora[0]: _OWN_COUNT, f"ll_{corpora[0]}": "logLikelihood"}
    if len(corpora) > 1:
        log.note(f"{name}: {_OWN_COUNT} is that of {quoted(corpora[0])}, the first of the corpora")


class _Unescaped:
    def __init__(self, rows: Iterable[tuple[int, list[str]]]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        for line, cells in self._rows:
            yield line, [_ENTITY.sub(lambda found: _ENTITIES[found[0]], c) if "&" in c else c for c in cells]


def is_nsp(text: Text) -> bool:
    return "<>" in text.content[:4096] and bool(_NSP_START.match(text.content[:4096]))


def read_nsp(text: Text, given: Mapping[str, str], log: Log) -> Layout:
    """The counts are called count1, count2 and so on, since the file does not say which is which."""
    total, ngrams = _ngrams(text, log)
    if not ngrams:
        log.raise_errors()
        raise DataError("the file has no n-grams", path=text.name, remedy="Check the step that made it.")
    size, width = len(ngrams[0][1]), len(ngrams[0][2])
    is_ranked = width == 2**size + 1 or (width > 1 and any(not figures[1].isdigit() for _, _, figures in ngrams))
    leading = ["nspRank", "score"] if is_ranked else []
    names = [f"count{number}" for number in range(1, width - len(leading) + 1)]
    header = ["ngram", *leading, *names, *(f"component{number}.lemma" for number in range(1, size + 1))]
    rows = []
    for line, words, figures in ngrams:
        if all(map(str.isdecimal, figures[len(leading) :])):
            rows.append((line, [" ".join(words), *figures, *(words if size > 1 else [""])]))
        else:
            log.error(DataError("a count is not a whole number", path=text.name, line=line, remedy="Correct it."))
    layout = Layout("nsp", header, rows, metadata={} if total is None else {"ngramTokens": [str(total)]})
    if names and rows and _OWN_COUNT not in given.values():
        counts = {name: [int(cells[header.index(name)]) for _, cells in rows] for name in names}
        own, reason = _own_count(counts, total, text.name)
        layout.names[own] = _OWN_COUNT
        log.note(f"{text.name}: {own} is taken as the n-gram's own, since {reason}")
    return layout


def _ngrams(text: Text, log: Log) -> tuple[int | None, list[tuple[int, list[str], list[str]]]]:
    total, ngrams = None, list[tuple[int, list[str], list[str]]]()
    for line, content in enumerate(text.content.split("\n"), 1):
        content = content.strip()
        if not content or (content[0] == "@" and "<>" not in content):  # --extended writes its settings so
            continue
        if total is None and not ngrams and content.isdecimal():
            total = int(content)
            continue
        *words, rest = (content[1:] if content.startswith("@@") else content).split("<>")
        words, figures = [word.strip() for word in words], rest.split()
        is_alike = not ngrams or (len(words), len(figures)) == (len(ngrams[0][1]), len(ngrams[0][2]))
        if words and figures and is_alike and all(words) and all(map(_FIGURE.fullmatch, figures)):
            ngrams.append((line, words, figures))
        else:
            remedy = "Write WORD<>WORD<> and the numbers, with as many of each on every line."
            log.error(DataError(f"{quoted(content)} is no n-gram", path=text.name, line=line, remedy=remedy))
    return total, ngrams


def _own_count(counts: dict[str, list[int]], total: int | None, name: str) -> tuple[str, str]:
    """An n-gram is never more frequent than a part of it, and all n-grams together make the total."""
    least = list(map(min, zip(*counts.values(), strict=True)))
    fitting = [own for own, column in counts.items() if column == least and (total is None or sum(least) <= total)]
    if fitting and sum(least) == total:
        return fitting[0], f"it sums to {total:,}, the total on the first line"
    if fitting:  # rare n-grams have been cut
        return fitting[0], "it is the least on every line, though it does not sum to a total on the first"
    cause = f"it is not clear which count is that of the n-gram: it could be {listed(counts, 'or')}"
    raise DataError(cause, path=name, line=1, remedy=f"Name it, as in --column count1={_OWN_COUNT}.")
