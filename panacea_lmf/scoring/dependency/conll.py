"""Reads dependency trees in CoNLL-X and CoNLL-U."""

import re
from array import array
from collections.abc import Iterator, MutableSequence
from dataclasses import dataclass, field
from itertools import pairwise
from sys import intern

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.reading import numbered_lines
from panacea_lmf.wording import counted, quoted

BLANK = "_"
NO_HEAD = -1
SEVERAL_HEADS = -2

_NUMBER = re.compile(r"[0-9]{1,9}")
_NUMBERS = re.compile(r"[0-9]+([,|;][0-9]+)+")
_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")
_USUAL_NUMBERS = {str(number): number for number in range(1000)}


@dataclass(frozen=True)
class Treebank:
    """A file's tokens by column, which is far lighter than an object for each."""

    path: str
    lines: MutableSequence[int] = field(default_factory=lambda: array("L"))
    ids: list[int] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    relations: list[str] = field(default_factory=list)
    sentence_starts: list[int] = field(default_factory=list)

    def sentences(self) -> Iterator[tuple[int, int]]:
        """The start and end of each sentence's tokens."""
        return pairwise([*self.sentence_starts, len(self.ids)])


def parse_conll(text: Text, log: Log) -> Treebank:
    bank = Treebank(text.name)
    previous_id = None
    for number, line in numbered_lines(text):
        cells = line.split("\t", 8)
        try:  # a tidy line needs no closer look
            token_id, head = _USUAL_NUMBERS[cells[0]], _USUAL_NUMBERS[cells[6]]
            word, relation = cells[1].strip(), cells[7].strip()
        except LookupError:
            if not (line := line.strip()):
                previous_id = None
                continue
            if line.startswith("#"):
                continue
            if _RANGE_OR_EMPTY_NODE.fullmatch(line.split(None, 1)[0]):
                log.count(text.name, "line", "with a range or an empty node skipped", f"line {number}")
                continue
            token_id, word, head, relation = _token(line, text.name, number)
        if previous_id is None or token_id == 1 < previous_id:
            bank.sentence_starts.append(len(bank.ids))
        previous_id = token_id
        bank.lines.append(number)
        bank.ids.append(token_id)
        bank.words.append(word)
        bank.heads.append(head)
        bank.relations.append(intern(relation or BLANK))
    return bank


def _token(line: str, path: str, number: int) -> tuple[int, str, int, str]:
    def fault(cause: str) -> DataError:
        remedy = "Write 8 or 10 columns separated by tabs: the number in 1, word in 2, head in 7, relation in 8."
        return DataError(cause, path=path, line=number, remedy=remedy)

    cells = [cell.strip() for cell in line.split("\t")]
    if not 8 <= len(cells) <= 10 and 8 <= len(spaced := line.split()) <= 10:
        cells = spaced
    if len(cells) < 8:
        raise fault(f"the line has {counted(len(cells), 'column')}")
    token_id, word, head, relation = cells[0], cells[1], cells[6], cells[7]
    if not _NUMBER.fullmatch(token_id):
        raise fault(f"the token's number, {quoted(token_id)}, is not a whole number")
    if _NUMBER.fullmatch(head):
        return int(token_id), word, int(head), relation
    if head in (BLANK, ""):
        return int(token_id), word, NO_HEAD, relation
    if _NUMBERS.fullmatch(head):
        return int(token_id), word, SEVERAL_HEADS, relation
    raise fault(f"the head, {quoted(head)}, is neither a token's number nor 0")
