"""Says in plain words why a document is not well-formed."""

import re
from html.entities import html5
from typing import NamedTuple
from xml.parsers.expat import errors

from panacea_lmf.lmf.decoding import place_after
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError


class SyntaxProblem(NamedTuple):
    """A kind of syntax error."""

    cause: str
    remedy: str
    repair: str = ""
    """What the summary of `fix` calls the repair, if there is one."""
    code: str = "xml-syntax"

    def error(self, path: str, line: int, column: int, fixable: bool = False) -> ReadError:
        return ReadError(self.code, self.cause, self.remedy, path=path, line=line, column=column, fixable=fixable)


BARE_AMPERSAND = SyntaxProblem("a bare '&'", "Write it as '&amp;'.", "bare ampersands escaped", "bare-ampersand")
COMMENT_WITHOUT_MARK = SyntaxProblem(
    "a comment opens with '<--'", "Open it with '<!--'.", "comments opened with '<!--'"
)
DASHES_IN_COMMENT = SyntaxProblem(
    "a comment holds '--'", "Put a space between the dashes.", "dashes in comments parted"
)
CURLY_QUOTES = SyntaxProblem(
    "a value is in curly quotes", 'Use straight ones: val="...".', "curly quotes made straight"
)
UNQUOTED = SyntaxProblem("a value is not in quotes", 'Write it as val="...".', "values put in quotes")
BRACKET_IN_VALUE = SyntaxProblem("a value holds '<'", "Write it as '&lt;'.", "'<' in values escaped")
NO_SPACE = SyntaxProblem("there is no space between two attributes", "Add one.", "spaces put between attributes")
OPEN_FEAT = SyntaxProblem("this feat is never closed", "End its tag with '/>'.", "feat tags closed")
LATE_DECLARATION = SyntaxProblem(
    "the XML declaration is not at the very start", "Remove what is before it.", "XML declaration moved to the start"
)
_OPEN_TAG = SyntaxProblem("a tag is not closed", "End it with '>' or '/>'.")
_CONTROLS_REMOVED = "control characters removed"

_NAMED_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)([^\s&;<>]+);")
_UNFINISHED = (
    errors.XML_ERROR_NO_ELEMENTS,
    errors.XML_ERROR_UNCLOSED_TOKEN,
    errors.XML_ERROR_PARTIAL_CHAR,
    errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)
# What the text up to the error ends with, what the text from there begins with, and the kind of error.
_BY_CONTEXT = (
    (r"<", r"--", COMMENT_WITHOUT_MARK),
    (r"<!--(?:(?!--).)*--", r"", SyntaxProblem("a comment holds '--', or is not closed", "Close each with '-->'.")),
    (r"=\s*", r"[“”‘’]", CURLY_QUOTES),
    (r"<[^<>]*=\s*", r"[^\"']", UNQUOTED),
    (r'<[^<>"]*(?:"[^"]*"[^<>"]*)*"[^"]*', r"<",
     SyntaxProblem("a value holds '<', or its closing quote is missing", "Write '<' as '&lt;', or close the quote.")),
    (r"<[^<>]+", r"<", _OPEN_TAG),
    (r"<[^<>]+/", r"\s", _OPEN_TAG),
    (r'<[^<>]*=\s*"[^"]*"', r"",
     SyntaxProblem("text follows a value's closing quote",
                   "Close each value with a quote, and write one inside as '&quot;'.")),
    (r"<", r"", SyntaxProblem("a '<' begins no tag", "Write it as '&lt;'.")),
)  # fmt: skip


def control_character(character: str) -> SyntaxProblem:
    cause = f"the control character U+{ord(character):04X} is not allowed in XML"
    return SyntaxProblem(cause, "Remove it.", _CONTROLS_REMOVED, "control-character")


def forbidden_reference(reference: str) -> SyntaxProblem:
    cause = f"'{reference}' stands for a character that XML forbids"
    return SyntaxProblem(cause, "Remove it.", _CONTROLS_REMOVED, "control-character")


def unknown_entity(reference: str) -> SyntaxProblem:
    if reference[1:] in html5:
        cause, remedy = f"'{reference}' is HTML, not XML", "Write the character itself."
        return SyntaxProblem(cause, remedy, "HTML entities replaced by their characters", "undefined-entity")
    cause, remedy = f"the entity '{reference}' is not defined in this file", "If it is plain text, write '&amp;'."
    return SyntaxProblem(cause, remedy, "undefined entities kept as plain text", "undefined-entity")


def still_open(closing: str, tag: str, line: int) -> SyntaxProblem:
    return SyntaxProblem(
        f"</{closing}> comes while {tag} (opened at line {line}) is still open", "Close the elements in order."
    )


def repeated_attribute(name: str) -> SyntaxProblem:
    return SyntaxProblem(f"the attribute {name} is given twice", "Keep one of them.")


def diagnose(
    code: int,
    before: str,
    after: str,
    open_element: tuple[str, int] | None,
    path: str,
    line: int,
    column: int,
) -> ReadError:
    """The error for expat's `code`, from the text on both sides of the place where it stopped."""
    message = errors.messages[code]
    if message == errors.XML_ERROR_UNDEFINED_ENTITY and (entity := _NAMED_ENTITY.search(after)):
        line, column = place_after(after[: entity.start()], line, column)
        return unknown_entity(entity[0]).error(path, line, column + 1)
    if problem := _by_message(message, after, open_element):
        return problem.error(path, line, column + 1)
    if ampersand := re.search(r"&[^\s&;<>\"']*\Z", before):
        return BARE_AMPERSAND.error(path, line, column - len(ampersand[0]) + 1)
    for ending, beginning, problem in _BY_CONTEXT:
        if re.match(beginning, after) and re.search(rf"(?s){ending}\Z", before):
            return problem.error(path, line, column + 1)
    problem = SyntaxProblem(f"XML does not allow {after[:12]!r} here", "Correct the markup at this place.")
    return problem.error(path, line, column + 1)


def _by_message(message: str, after: str, open_element: tuple[str, int] | None) -> SyntaxProblem | None:
    if message in _UNFINISHED:
        inside = " inside {} (opened at line {})".format(*open_element) if open_element else " too early"
        return SyntaxProblem(f"the file ends{inside}", "Fetch or export it again, or close its tags.", code="truncated")
    if message == errors.XML_ERROR_TAG_MISMATCH and open_element:
        return still_open(re.split(r"[\s>]", after)[0], *open_element)
    if message == errors.XML_ERROR_BAD_CHAR_REF:
        return forbidden_reference(f"{after.partition(';')[0]};")
    if "amplification" in message or message == errors.XML_ERROR_RECURSIVE_ENTITY_REF:
        cause = "entities expand to over 100 times the size of the file"
        return SyntaxProblem(cause, "Write their text out in place.", code="limit-exceeded")
    if message == errors.XML_ERROR_DUPLICATE_ATTRIBUTE:
        return repeated_attribute(after.partition("=")[0].strip())
    if message == errors.XML_ERROR_MISPLACED_XML_PI:
        return LATE_DECLARATION
    if ILLEGAL_CHARACTER.match(after):
        return control_character(after[0])
    if message == errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
        remedy = "Remove it. To join two lexica, use `panacea-lmf merge`."
        return SyntaxProblem("something follows the end of the root element", remedy)
    return None
