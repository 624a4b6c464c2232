"""Lexica that grow in one way each, for the growth table of lexica.py."""

from collections.abc import Callable
from typing import NamedTuple

ENTRY = '<LexicalEntry><Lemma><feat att="writtenForm" val="a"/></Lemma>{}</LexicalEntry>\n'
JSON = '{{"format": "panacea-lmf", "formatVersion": 1, "LexicalResource": {{"Lexicon": [{{"LexicalEntry": [{}]}}]}}}}'


class Growing(NamedTuple):
    size: int
    make: Callable[[int], str]
    grammar: str = ""
    """Declarations for --dtd, to stand before LMF's own."""


def each(template: str, count: int, separator: str = "\n") -> str:
    return separator.join(template.format(n=number, next=number + 1) for number in range(count))


def feats(count: int) -> str:
    return each('<feat att="f{n}" val="v{n}"/>', count)


def resource(body: str, header: str = "") -> str:
    return f'<LexicalResource dtdVersion="16"><GlobalInformation>{header}</GlobalInformation>{body}</LexicalResource>'


def lexicon(body: str) -> str:
    return resource(f"<Lexicon>{body}</Lexicon>")


def entry(body: str) -> str:
    return lexicon(ENTRY.format(body))


_LEXICON = f'<Lexicon><feat att="languageID" val="en"/>{ENTRY.format("")}</Lexicon>'
_COMPONENT = '<Component entry="e{n}"><feat att="rank" val="{next}"/></Component>'
_BEHAVIOUR = '<SyntacticBehaviour><feat att="freq" val="0.6"/><feat att="domain" val="d{n}"/></SyntacticBehaviour>'
_RUN = '<feat att="domain" val="d{n}"/><feat att="freq" val="0.6"/><feat att="freq" val="0.6"/>'
_SHARED = '<feat att="lingualityType" val="monolingual"/><feat att="size" val="1"/>'

GROWING = {
    "`Lexicon` elements": Growing(500, lambda n: resource(_LEXICON * n, _SHARED)),
    "features of a header": Growing(2_000, lambda n: lexicon(feats(n) + ENTRY.format(""))),
    "features of a sense": Growing(20_000, lambda n: entry(f"<Sense>{feats(n)}</Sense>")),
    "misplaced features": Growing(10_000, lambda n: entry(feats(n))),
    "senses of an entry": Growing(10_000, lambda n: entry(each('<Sense><feat att="c{n}" val="1"/></Sense>', n))),
    "entries with a class of their own": Growing(
        2_000, lambda n: lexicon(each(ENTRY.format('<Sense><feat att="c{n}" val="1"/></Sense>'), n))
    ),
    "behaviours of an entry": Growing(5_000, lambda n: entry(each(_BEHAVIOUR, n))),
    "domains of a behaviour": Growing(
        5_000, lambda n: entry(f"<SyntacticBehaviour>{each(_RUN, n)}</SyntacticBehaviour>")
    ),
    "components of a multiword": Growing(
        5_000, lambda n: entry(f"<ListOfComponents>{each(_COMPONENT, n)}</ListOfComponents>")
    ),
    "frames in cycles": Growing(
        5_000, lambda n: lexicon(each('<SubcategorizationFrame id="f{n}" inherit="f0 f{next}"/>', n))
    ),
    "entries with one id": Growing(
        10_000, lambda n: lexicon('<LexicalEntry id="a"><RelatedForm targets="a"/></LexicalEntry>\n' * n)
    ),
    "unknown attributes": Growing(5_000, lambda n: entry("<Sense {}/>".format(each('a{n}="1"', n)))),
    "comments in a header": Growing(20_000, lambda n: lexicon("<!-- c -->\n" * n + feats(1))),
    "leading white space": Growing(5_000_000, lambda n: "\n" * n + entry("")),
    "characters of a value": Growing(2_000_000, lambda n: entry(f'<Sense><feat att="a" val="{"é" * n}"/></Sense>')),
    "JSON keys before a repeated one": Growing(
        100_000, lambda n: JSON.format("{" + each('"k{n}": "v"', n, ",") + f', "k{n - 1}": "v"}}')
    ),
    "children that do not fit an ambiguous model": Growing(
        20_000,
        lambda n: entry(f"<Sense>{'<Context/><Definition/>' * n}</Sense>"),
        "<!ELEMENT Sense ((Context*, Definition*)*, Statement)>",
    ),
}
