"""Finds all the syntax errors of a file after its reading has failed, and a way to read it if there is one.

`validate` and `fix` both use this. So an error is called fixable only if `fix` can then read the whole file.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.lmf.tag_errors import TagChecker
from panacea_lmf.lmf.text_repair import TextRepairer
from panacea_lmf.log import Log

_SYNTAX_CODES = ("xml-syntax", "bare-ampersand", "control-character", "undefined-entity", "truncated")
_LONGEST_ENDING = 1000


class Recovery(NamedTuple):
    errors: list[ReadError]
    """In the order of their places."""
    document: Document | None
    """Reads the file with every error repaired. It is None if any error needs a person."""
    repairer: TextRepairer

    def as_one_error(self) -> ReadError:
        error = _joined(self.errors) if len(self.errors) > 1 else self.errors[0]
        if self.document and error.code != "bad-encoding":
            error.remedy = f"{error.remedy} `panacea-lmf fix` does this."
        error.is_final = True
        return error


def _joined(errors: list[ReadError]) -> ReadError:
    log = Log()
    for error in errors:
        log.error(error)
    try:
        log.raise_errors()
    except DataError as several:
        return ReadError.like(several, errors[0].code)
    raise AssertionError("there are no errors to join")


def recover(document: Document, error: ReadError) -> Recovery:
    """`error` is the one that stopped the reading of the document."""
    repairer, earlier_step = TextRepairer(), document.options.repair

    def repair_text(chunks: Iterable[str]) -> Iterator[str]:
        return repairer(earlier_step(chunks) if earlier_step else chunks)

    errors: list[ReadError] = []
    stop: ReadError | None = error
    tried = [document.options.encoding]
    while stop:
        if stop.code == "bad-encoding" and stop.fixable and document.text.likely_encoding not in tried:
            errors = errors or [stop]
            tried.append(document.text.likely_encoding)
        elif stop.code not in _SYNTAX_CODES or document.options.repair is repair_text or document.is_json:
            break
        document = document.read_as(encoding=tried[-1], repair=repair_text)
        stop = _error_in(document)
    errors += _tag_errors(document, stop) if stop else []
    # A repair at the place of a broken tag is part of that error.
    taken = {(found.line, found.column) for found in errors}
    errors += [
        repair.problem.error(document.name, *repair[1:]) for repair in repairer.repairs if repair[1:] not in taken
    ]
    for found in errors:
        found.fixable = stop is None
    errors.sort(key=lambda found: (found.line or 0, found.column or 0))
    return Recovery(errors or [error], None if stop else document, repairer)


def _error_in(document: Document) -> ReadError | None:
    try:
        deque(document, maxlen=0)
    except ReadError as error:
        return error
    return None


def _tag_errors(document: Document, stop: ReadError) -> list[ReadError]:
    """Return the errors that the repairs leave, of which `stop` is the first that the parser met."""
    if stop.code not in _SYNTAX_CODES or not document.options.repair:
        return [stop]
    try:
        text = "".join(document.options.repair(document.text))
    except ReadError:  # the rest cannot be decoded
        return [stop]
    if stop.code == "truncated" and "/LexicalResource>" not in text[-_LONGEST_ENDING:]:
        return [stop]  # it really is cut short
    errors = TagChecker(text, document.name).errors()
    is_explained = any((error.line or 0) <= (stop.line or 0) for error in errors)
    return errors if is_explained else [stop, *errors]
