"""Reads verbs with their frames as PANACEA's tools write them: in blocks, or a pair to a line."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.formats.acquired.slots import frame_parts
from panacea_lmf.formats.tables.conventions import TAGS, TOTALS
from panacea_lmf.formats.tables.sheet_reader import Layout
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted

_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_LIKE_A_FRAME = re.compile(r"[^a-z]*[A-Z]{2}[^a-z]*|.*[_:@].*|[A-Z]{2,}-.*")
_HEADER = ["verb", "scf-type", "freq", "absoluteFrequency"]
_TITLES = re.compile(r"(verb|lemma|word) (frame|scf|scf-type)( \w*freq\w*| prob\w*| count)( count)?", re.IGNORECASE)
_SEVERAL_CELLS = re.compile(r"\s*[^#\s][^\n]*?[\t;,] *\w")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SAMPLE = 200


def _all_lines(content: str) -> Iterator[tuple[int, list[str]]]:
    """Give the fields of each line that has any. A spreadsheet may have separated them with semicolons or commas."""
    lines = content.split("\n")
    first = next((line.strip() for line in lines if line.strip() and line.lstrip()[0] not in "#`"), "")
    separator = next((sign for sign in ";," if _is_separated(first, sign)), "\t")
    for number, line in enumerate(lines, 1):
        if fields := _fields(line.strip(), separator) if separator in line else line.split():
            yield number, fields


def _is_separated(line: str, sign: str) -> bool:
    """`give up,NP,0.5` is; `give NP 0,5` and `give PP(to,for) 0.5` are not."""
    cells = [cell.strip(' "') for cell in line.split(sign)]
    return len(cells) > 1 and (len(cells[0].split()) == 1 or (len(cells) > 2 and _are_cells(cells)))


def _are_cells(cells: list[str]) -> bool:
    """A verb, a frame and numbers, each in its own cell."""
    is_label = len(cells) > 2 and not _NUMBER.fullmatch(cells[1].rpartition(" ")[2])
    return is_label and all(map(_NUMBER.fullmatch, cells[2:]))


def _fields(line: str, separator: str) -> list[str]:
    is_quoted = '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit()
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True)) if is_quoted else line.split(separator)
    cells = [" ".join(words) for words in map(str.split, cells) if words]
    return cells if _are_cells(cells) else " ".join(cells).split()


def _is_skipped(fields: list[str]) -> bool:
    return fields[0].startswith(("#", "```")) or bool(_TITLES.fullmatch(" ".join(fields)))


def _lines(content: str) -> Iterator[tuple[int, list[str]]]:
    return (pair for pair in _all_lines(content) if not _is_skipped(pair[1]))


def _split(fields: list[str], least: int) -> tuple[list[str], list[str]]:
    """The words of a line, at least so many, and the one or two numbers after them."""
    end = len(fields)
    while end > max(least, len(fields) - 2) and _NUMBER.fullmatch(fields[end - 1]):
        end -= 1
    return fields[:end], fields[end:]


def _is_frame(label: str) -> bool:
    return bool(_LIKE_A_FRAME.fullmatch(label) or frame_parts(label))


def _is_total(word: str) -> bool:
    return word.casefold().rstrip(":") in TOTALS


def _sample(text: Text) -> list[tuple[list[str], list[str]]]:
    return [_split(fields, 1) for _, fields in islice(_lines(text.content[: 1 << 16]), _SAMPLE)]


def is_blocks(text: Text) -> bool:
    if _SEVERAL_CELLS.match(text.content):  # a header is no verb
        return False
    sample = _sample(text)
    rows = [words for words, figures in sample if figures]
    labels = Counter(words[0] for words in rows if len(words) == 1)
    has_verbs = len(sample) - len(rows) > 1  # a text is a label, whatever its shape, if it appears under several
    frames = sum(count for label, count in labels.items() if _is_frame(label) or (has_verbs and count > 1))
    return 2 * frames > len(rows) and not sample[0][1]


def format_of(text: Text) -> str | None:
    """`verb-blocks` or `verb-lines`, if most of the first lines are so."""
    if is_blocks(text):
        return "verb-blocks"
    sample = _sample(text)
    rows = [words for words, figures in sample if figures and len(words) > 1]
    has_header = bool(rows) and not sample[0][1] and len(sample[0][0]) > 1 and not any(map(frame_parts, sample[0][0]))
    if has_header or 2 * len(rows) <= len(sample):
        return None
    are_tagged = 2 * sum(not TAGS.isdisjoint(words[-1].casefold().split()) for words in rows) > len(rows)
    if 2 * sum(_is_frame(words[-1]) for words in rows) > len(rows) and not are_tagged:
        return "verb-lines"
    cause = "this could be verb-lines (VERB FRAME FREQ), or a table of words and numbers that has no header"
    remedy = (
        "Say --from verb-lines; or give the table a header with a 'lemma' column, or name its columns by number,"
        " as in --from table --column 1=lemma --column 2=count."
    )
    raise DataError(cause, path=text.name, line=1, remedy=remedy)


def _layout(
    kind: str, text: Text, rows: list[tuple[int, list[str]]], skipped: dict[int, list[str]], log: Log
) -> Layout:
    width = max((len(cells) for _, cells in rows), default=3)
    layout = Layout(kind, _HEADER[:width], [(line, cells + [""] * (width - len(cells))) for line, cells in rows])
    if width == 3 and any(fields[0] != "#" and " ".join(fields[2:]).lower() == "count" for fields in skipped.values()):
        layout.names["freq"] = "absoluteFrequency"
    if skipped:
        lines = listed(map(str, skipped), most=20)
        log.note(f"{text.name}: skipped as a comment or a header: line {lines}")
    return layout


def _sorted_lines(text: Text, log: Log) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    """The fields of the lines to read, and of those to skip."""
    kept: dict[int, list[str]] = {}
    skipped: dict[int, list[str]] = {}
    for line, fields in _all_lines(text.content):
        (skipped if _is_skipped(fields) else kept)[line] = fields
        is_count = len(fields) > 2 and _THOUSANDS.fullmatch(fields[-1]) and _NUMBER.fullmatch(fields[-2])
        if is_count and line in kept and {".", ","} <= {*fields[-2], *fields[-1]}:
            cause = f"{quoted(fields[-1])} may be a fraction, or a number in the thousands"
            log.error(DataError(cause, path=text.name, line=line, remedy="Write no thousands separator."))
    return kept, skipped


def read_lines(text: Text, log: Log) -> Layout:
    rows = []
    lines, skipped = _sorted_lines(text, log)
    has_counts = 2 * sum(len(_split(fields, 2)[1]) == 2 for fields in lines.values()) >= len(lines)
    for line, fields in lines.items():
        words, figures = _split(fields, 2)
        lacks_freq = has_counts and len(figures) == 1 and figures[0].isdecimal() and figures[0] not in ("0", "1")
        is_total = _is_total(words[0]) and _NUMBER.fullmatch(words[-1]) and not words[0].islower()
        has_third_number = len(words) > 2 and _NUMBER.fullmatch(words[-1]) and not words[-1].isdecimal()
        # If the frequency is missing or is not a number, the frame would be taken for a part of the verb.
        hides_frame = any(map(_is_frame, words[1:-1])) or (":" in words[0] and frame_parts(words[0]))
        if figures and not (hides_frame or has_third_number or lacks_freq or is_total):
            rows.append((line, [" ".join(words[:-1]), words[-1], *figures]))
        else:
            cause = f"{quoted(' '.join(fields))} is not VERB FRAME FREQ"
            remedy = "Write a verb, a frame, a number and perhaps a count, or begin the line with #."
            log.error(DataError(cause, path=text.name, line=line, remedy=remedy))
    return _layout("verb-lines", text, rows, skipped, log)


def _is_verb(word: str, first_verb: str, labels: Counter[str]) -> bool:
    """A frame without its frequency is not a verb. `give_up` is a verb, and so is `GO` if verbs are in capitals."""
    if word in labels or frame_parts(word):
        return False
    is_plain = word.replace("_", "").replace("-", "").isalpha() and (word.islower() or first_verb.isupper())
    return not first_verb or is_plain or not _is_frame(word)


def read_blocks(text: Text, log: Log) -> Layout:
    rows: list[tuple[int, list[str]]] = []
    verb = ""
    lines, skipped = _sorted_lines(text, log)
    split = {line: _split(fields, 1) for line, fields in lines.items()}
    labels = Counter(words[0] for words, figures in split.values() if figures and len(words) == 1)
    is_dense = any(figures and line - 1 in split and split[line - 1][1] for line, (_, figures) in split.items())
    for line, fields in lines.items():
        words, figures = split[line]
        # A verb with a count after it would pass for a frame, and its frames would go to the verb above.
        opens_block = is_dense and rows and len(rows[-1][1]) > 1 and line - 1 not in lines and line - 1 not in skipped
        is_counted_verb = opens_block and labels[words[0]] == 1 and not _is_frame(words[0])
        if not figures and _is_verb(words[0], rows[0][1][0] if rows else "", labels):
            verb = " ".join(words)
            rows.append((line, [verb]))
        elif verb and figures and len(words) == 1 and not is_counted_verb and not _is_total(words[0]):
            if len(rows[-1][1]) == 1:
                rows.pop()
            rows.append((line, [verb, *words, *figures]))
        else:
            cause = f"{quoted(' '.join(fields))} is neither a verb nor FRAME FREQ under one"
            remedy = "Write each verb alone on a line, and under it each frame with a number."
            log.error(DataError(cause, path=text.name, line=line, remedy=remedy))
    layout = _layout("verb-blocks", text, rows, skipped, log)
    if bare := [f"{quoted(cells[0])} (line {line})" for line, cells in rows if len(cells) == 1]:
        log.note(f"{text.name}: read as verbs with no frames: {listed(bare, most=20)}")
    return layout
