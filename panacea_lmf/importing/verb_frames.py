"""Reads verbs with their frames as PANACEA's tools write them: in blocks, or a pair to a line."""

import re
from collections.abc import Iterator
from itertools import islice

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.importing.faults import Faults
from panacea_lmf.importing.layout import Layout
from panacea_lmf.importing.slots import frame_parts
from panacea_lmf.wording import quoted

_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_LIKE_A_FRAME = re.compile(r"[^a-z]*[A-Z]{2}[^a-z]*|.*[_:@].*|[A-Z]{2,}-.*")
_HEADER = ["verb", "scf-type", "freq", "absoluteFrequency"]
_TITLES = re.compile(r"#? ?(verb|lemma) (frame|scf|scf-type)( \w*freq\w*| prob\w*)( count)?", re.IGNORECASE)
_SEVERAL_CELLS = re.compile(r"\s*[^#\s][^\n]*?[\t;,] *\w")
_SAMPLE = 200


def _lines(content: str) -> Iterator[tuple[int, list[str]]]:
    """The fields of each line that has any. A spreadsheet may have parted them with semicolons or commas."""
    lines = content.split("\n")
    first = next((line.strip() for line in lines if line.strip() and line[0] != "#"), "")
    separator = next((sign for sign in ";," if sign in first and len(first.split(sign)[0].split()) == 1), None)
    for number, line in enumerate(lines, 1):
        fields = (line.replace(separator, " ") if separator else line).split()
        if fields and fields[0][0] != "#" and not _TITLES.fullmatch(" ".join(fields)):
            yield number, fields


def _split(fields: list[str], least: int) -> tuple[list[str], list[str]]:
    """The words of a line, at least so many, and the one or two figures after them."""
    end = len(fields)
    while end > max(least, len(fields) - 2) and _NUMBER.fullmatch(fields[end - 1]):
        end -= 1
    return fields[:end], fields[end:]


def _is_frame(label: str) -> bool:
    return bool(_LIKE_A_FRAME.fullmatch(label) or frame_parts(label))


def _sample(text: Text) -> list[tuple[list[str], list[str]]]:
    return [_split(fields, 1) for _, fields in islice(_lines(text.content[: 1 << 16]), _SAMPLE)]


def is_blocks(text: Text) -> bool:
    if _SEVERAL_CELLS.match(text.content):  # a header is no verb
        return False
    sample = _sample(text)
    rows = [words for words, figures in sample if figures]
    return 2 * sum(len(words) == 1 and _is_frame(words[0]) for words in rows) > len(rows) and not sample[0][1]


def format_of(text: Text) -> str | None:
    """`verb-blocks` or `verb-lines`, if most of the first lines are so."""
    if is_blocks(text):
        return "verb-blocks"
    sample = _sample(text)
    rows = [words for words, figures in sample if figures and len(words) > 1]
    has_header = bool(rows) and not sample[0][1] and len(sample[0][0]) > 1 and not any(map(frame_parts, sample[0][0]))
    if has_header or 2 * len(rows) <= len(sample):
        return None
    if 2 * sum(_is_frame(words[-1]) for words in rows) > len(rows):
        return "verb-lines"
    cause = "this could be verb-lines (VERB FRAME FREQ), or a table of words and figures that has no header"
    remedy = (
        "Say --from verb-lines; or give the table a header with a 'lemma' column, or name its columns by number,"
        " as in --from table --column 1=lemma --column 2=count."
    )
    raise DataError(cause, path=text.name, line=1, remedy=remedy)


def _layout(kind: str, text: Text, rows: list[tuple[int, list[str]]]) -> Layout:
    width = max((len(cells) for _, cells in rows), default=3)
    layout = Layout(kind, _HEADER[:width], [(line, cells + [""] * (width - len(cells))) for line, cells in rows])
    skipped = [
        str(number)
        for number, line in enumerate(text.content.split("\n"), 1)
        if line.lstrip()[:1] == "#" or (number < 5 and _TITLES.fullmatch(" ".join(re.split(r"[\s;,]+", line.strip()))))
    ]
    if skipped:
        layout.notices.append(f"{text.name}: skipped as a comment or a header: line {', '.join(skipped[:20])}")
    return layout


def read_lines(text: Text, faults: Faults) -> Layout:
    rows = []
    for line, fields in _lines(text.content):
        words, figures = _split(fields, 2)
        # Where a figure is missing or is no number, the frame would be taken for a part of the verb.
        if figures and not any(map(_is_frame, words[1:-1])) and not (":" in words[0] and frame_parts(words[0])):
            rows.append((line, [" ".join(words[:-1]), words[-1], *figures]))
        else:
            cause = f"{quoted(' '.join(fields))} is not VERB FRAME FREQ"
            remedy = "Write a verb, a frame, a number and perhaps a count, or begin the line with #."
            faults.add(DataError(cause, path=text.name, line=line, remedy=remedy))
    return _layout("verb-lines", text, rows)


def read_blocks(text: Text, faults: Faults) -> Layout:
    rows: list[tuple[int, list[str]]] = []
    verb = ""
    for line, fields in _lines(text.content):
        words, figures = _split(fields, 1)
        if not figures and not frame_parts(words[0]) and not (verb and _is_frame(words[0])):
            verb = " ".join(words)
            rows.append((line, [verb]))
        elif verb and figures and len(words) == 1:
            if len(rows[-1][1]) == 1:
                rows.pop()
            rows.append((line, [verb, *words, *figures]))
        else:
            cause = f"{quoted(' '.join(fields))} is neither a verb nor FRAME FREQ under one"
            remedy = "Write each verb alone on a line, and under it each frame with a number."
            faults.add(DataError(cause, path=text.name, line=line, remedy=remedy))
    layout = _layout("verb-blocks", text, rows)
    if bare := [f"{quoted(cells[0])} (line {line})" for line, cells in rows if len(cells) == 1]:
        layout.notices.append(f"{text.name}: read as verbs with no frames: {', '.join(bare[:20])}")
    return layout
