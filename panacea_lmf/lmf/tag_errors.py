"""Lists the broken and unmatched tags of a text, where a parser would stop at the first.

To go on after such an error takes a guess. So the result serves only to tell the user, and no lexicon is read this way.
"""

import re
from dataclasses import dataclass

from panacea_lmf.lmf.decoding import place_after
from panacea_lmf.lmf.diagnosis import SyntaxProblem, repeated_attribute, still_open
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.lmf.text_repair import ATTRIBUTES, NAME
from panacea_lmf.wording import closest

_TOKEN = re.compile(
    rf"""<(?:
        (?P<name>{NAME}) (?P<attributes>{ATTRIBUTES}) \s*(?P<empty>/?)>
      | /(?P<end>{NAME})\s*>
      | !--(?:[^-]++|-(?!-))*+--> | !\[CDATA\[.*?\]\]> | \?.*?\?> | !DOCTYPE(?:[^\[<>]++|\[.*?\](?=\s*>))*+>
      | (?P<broken> (?:[^<"]++|"[^"\n]*+"(?=[\s/>])|")*+ )
    ) | (?<![\w:]) (?P<lost> /?(?:{"|".join(lmf_grammar())}){ATTRIBUTES}\s*/?> )""",
    re.DOTALL | re.VERBOSE,
)
_ATTRIBUTE_NAME = re.compile(rf"""({NAME})\s*=\s*(?:"[^"]*"|'[^']*')""")
_TAG_START = re.compile(rf"\s*(/?)\s*({NAME})")
_MOST_ERRORS = 200
_LONGEST_TAG = 2000
_OPEN_COMMENT = SyntaxProblem(
    "this comment is never closed, or holds '--'", "Close it with '-->', and use '--' nowhere else."
)


@dataclass(slots=True)
class _OpenElement:
    name: str
    start: int
    is_doubtful: bool = False
    """Whether it has had an error, and so may be closed already."""


class TagChecker:
    def __init__(self, text: str, path: str) -> None:
        self._text, self._path = text, path
        self._errors: list[ReadError] = []
        self._open: list[_OpenElement] = []

    def errors(self) -> list[ReadError]:
        for token in _TOKEN.finditer(self._text):
            if token["name"]:
                self._start_tag(token)
            elif token["end"]:
                self._end_tag(token["end"], token.start())
            elif token["lost"]:
                problem = SyntaxProblem(
                    f"the '<' before {token['lost'].split()[0]} is missing", "Begin the tag with '<'."
                )
                self._report(problem, token.start())
                self._guess_at(token["lost"], token.start())
            elif token["broken"] is not None:
                self._report_broken(token.start())
                self._guess_at(token["broken"], token.start())
            if len(self._errors) >= _MOST_ERRORS:
                break
        return self._errors

    def _start_tag(self, token: re.Match[str]) -> None:
        names = _ATTRIBUTE_NAME.findall(token["attributes"])
        if len(set(names)) < len(names):
            repeated = next(name for name in names if names.count(name) > 1)
            self._report(repeated_attribute(repeated), token.start() + token[0].rindex(repeated))
        if not token["empty"]:
            self._open.append(_OpenElement(token["name"], token.start()))

    def _end_tag(self, name: str, start: int) -> None:
        while self._open and self._open[-1].name != name and self._open[-1].is_doubtful:
            self._open.pop()
        if not self._open:
            return
        innermost = self._open[-1]
        if innermost.name == name:
            self._open.pop()
        elif innermost.name not in lmf_grammar() and name in lmf_grammar() and closest(innermost.name, [name], 0.6):
            cause = f"<{innermost.name}> is closed by </{name}> at line {self._place(start)[0]}"
            self._report(SyntaxProblem(cause, "Give both tags the same name."), innermost.start)
            self._open.pop()
        else:
            self._report(still_open(name, innermost.name, self._place(innermost.start)[0]), start + len("</"))
            innermost.is_doubtful = True
            if any(element.name == name for element in self._open):
                self._end_tag(name, start)
            elif closest(name, [innermost.name], 0.6):
                self._open.pop()

    def _guess_at(self, content: str, start: int) -> None:
        """Take a broken tag for what it seems to be, so that its partner is no further error."""
        if found := _TAG_START.match(content):
            if found[1]:
                self._end_tag(found[2], start)
            elif "/>" not in content:
                self._open.append(_OpenElement(found[2], start, is_doubtful=True))

    def _report_broken(self, start: int) -> None:
        text = self._text[start : start + _LONGEST_TAG]
        if text.startswith("<!--"):
            self._report(_OPEN_COMMENT, start)
            return
        problem, index = SyntaxProblem("this tag is not closed", "End it with '>' or '/>'."), 0
        try:
            Parser(self._path).feed(text if text.startswith("<!DOCTYPE") else f"<root>\n{text}")
        except ReadError as error:
            problem = SyntaxProblem(error.cause, error.remedy or "", code=error.code)
            lines_before = text.split("\n")[: max((error.line or 0) - 2, 0)]
            index = sum(len(line) + 1 for line in lines_before) + (error.column or 1) - 1
            if text.startswith("<!DOCTYPE") or (lines_before and text[index : index + 1] == "<"):
                index = 0  # the parser noticed it only at the next tag
        self._report(problem, start + index)

    def _report(self, problem: SyntaxProblem, index: int) -> None:
        line, column = self._place(index)
        self._errors.append(problem.error(self._path, line, column + 1))

    def _place(self, index: int) -> tuple[int, int]:
        return place_after(self._text[:index], 1, 0)
