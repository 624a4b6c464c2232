"""Says in plain words why a document is not well-formed."""

import re
from html.entities import html5
from xml.parsers.expat import errors

from panacea_lmf.lmf.decoding import place_after
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError

_RUN_FIX = "`panacea-lmf fix` does this."
_NAMED_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)([^\s&;<>]+);")
_UNFINISHED = (
    errors.XML_ERROR_NO_ELEMENTS,
    errors.XML_ERROR_UNCLOSED_TOKEN,
    errors.XML_ERROR_PARTIAL_CHAR,
    errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)
# What the text up to the fault ends with, what the text from it begins with, the cause and the remedy.
_SLIPS = (
    (r"<", r"--", "a comment opens with '<--'", "Open it with '<!--'."),
    (r"<!--(?:(?!--).)*--", r"", "a comment holds '--', or is not closed", "Close each with '-->'."),
    (r"=\s*", r"[“”‘’]", "a value is in curly quotes", 'Use straight ones: val="...".'),
    (r"<[^<>]*=\s*", r"[^\"']", "a value is not in quotes", 'Write it as val="...".'),
    (r'<[^<>"]*(?:"[^"]*"[^<>"]*)*"[^"]*', r"<", "a value holds '<', or its closing quote is missing",
     "Write '<' as '&lt;', or close the quote."),
    (r"<[^<>]+", r"<", "the tag before this one is not closed", "End it with '>' or '/>'."),
    (r'<[^<>]*=\s*"[^"]*"', r"", "text follows a value's closing quote",
     "Write a quote inside a value as '&quot;', and put a space between attributes."),
    (r"<", r"", "a '<' begins no tag", "Write it as '&lt;'."),
)  # fmt: skip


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

    def fault(code: str, cause: str, remedy: str, fixable: bool = False) -> ReadError:
        return ReadError(code, cause, remedy, path=path, line=line, column=column + 1, fixable=fixable)

    if message in _UNFINISHED:
        inside = " inside {} (opened at line {})".format(*open_element) if open_element else " too early"
        return fault("truncated", f"the file ends{inside}", "Fetch or export it again, or close its tags.")
    if message == errors.XML_ERROR_TAG_MISMATCH and open_element:
        cause = "</{}> comes while {} (opened at line {}) is still open"
        closing = re.split(r"[\s>]", after)[0]
        return fault("xml-syntax", cause.format(closing, *open_element), "Close the elements in order.")
    if message == errors.XML_ERROR_UNDEFINED_ENTITY and (entity := _NAMED_ENTITY.search(after)):
        line, column = place_after(after[: entity.start()], line, column)
        if f"{entity[1]};" in html5:
            cause, remedy = f"'{entity[0]}' is HTML, not XML", "Write the character itself"
        else:
            cause, remedy = (
                f"the entity '{entity[0]}' is not defined in this file",
                "If it is plain text, write '&amp;'",
            )
        return fault("undefined-entity", cause, f"{remedy}; {_RUN_FIX}", True)
    if message == errors.XML_ERROR_BAD_CHAR_REF:
        cause = f"'{after.partition(';')[0]};' stands for a character that XML forbids"
        return fault("control-character", cause, f"Remove it; {_RUN_FIX}", True)
    if "amplification" in message or message == errors.XML_ERROR_RECURSIVE_ENTITY_REF:
        cause = "entities expand to over 100 times the size of the file"
        return fault("limit-exceeded", cause, "Write their text out in place.")
    if message == errors.XML_ERROR_DUPLICATE_ATTRIBUTE:
        cause = f"the attribute {after.partition('=')[0].strip()} is given twice"
        return fault("xml-syntax", cause, "Keep one of them.")
    if message == errors.XML_ERROR_MISPLACED_XML_PI:
        return fault("xml-syntax", "the XML declaration is not at the very start", "Remove what is before it.")
    if ILLEGAL_CHARACTER.match(after):
        cause = f"the control character U+{ord(after[0]):04X} is not allowed in XML"
        return fault("control-character", cause, f"Remove it; {_RUN_FIX}", True)
    if message == errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
        remedy = "Remove it. To join two lexica, use `panacea-lmf merge`."
        return fault("xml-syntax", "something follows the end of the root element", remedy)
    if ampersand := re.search(r"&[^\s&;<>\"']*\Z", before):
        column -= len(ampersand[0])
        return fault("bare-ampersand", "a bare '&'", f"Write it as '&amp;'; {_RUN_FIX}", True)
    for ending, beginning, cause, remedy in _SLIPS:
        if re.match(beginning, after) and re.search(rf"(?s){ending}\Z", before):
            return fault("xml-syntax", cause, remedy)
    return fault("xml-syntax", f"XML does not allow {after[:12]!r} here", "Correct the markup at this place.")
