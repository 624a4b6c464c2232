"""Reads the instances of a SENSEVAL lexical-sample corpus."""

import re
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.log import Log
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.markup import Scanner, Tag, read_markup
from panacea_lmf.wsd.tokens import split_words

_ONE_WORD_TAGS = ("head", "wf")
_KNOWN_TAGS = ("corpus", "lexelt", "instance", "answer", "context", "sat", *_ONE_WORD_TAGS)
_PART_OF_SPEECH = re.compile(r"(?<=.)[.-][a-z]$")
_NAMED_LEXELT = re.compile(r"<lexelt\b[^<>]*\bitem\s*=", re.IGNORECASE)
_STEM = r"(?:[^.]+|(?:[^.\d]+\.)+)"  # an abbreviation ends in its own full stop
_ITEM_IN_ID = re.compile(
    rf"""({_STEM}\.(?i:[a-z]|n[cnp]|v[bm]|jj|rb|noun|nom|verb|adj|adv))[-_#:.]\d+  # arte.n.12, banc.verb.3, banc.n_12
      | ((?:[^.\d]+\.)+)\.\d+           # U.S..12
      | ([^.]+(?:\.[^\W\d_])?)\..+       # art.40001, bank.n.bnc.0001, line-n.w7_010:888:
      | (.+?)[-_#:]\d+                   # bank_12""",
    re.VERBOSE,
)
_PLACE_IN_TEXT = re.compile(r"(?:.+\.)?d\d+\.s\d+\.t\d+")


@dataclass(frozen=True, slots=True)
class Instance:
    element: str
    id: str
    senses: tuple[str, ...]
    """Any of these is right. A test instance has none."""
    context: Context


@dataclass(frozen=True)
class Corpus:
    name: str
    instances: tuple[Instance, ...]
    has_items_from_ids: bool


def read_corpus(source: Source, log: Log, encoding: str | None = None, *, joining: bool = True) -> Corpus:
    """Return the usable instances, and log each kind of thing that was fixed or skipped."""
    text = read_markup(source, encoding, log)
    scanner = Scanner(text, log)
    items_in_ids = not _NAMED_LEXELT.search(text.content)
    instances = _Builder(scanner, joining, items_in_ids=items_in_ids).build()
    if not instances:
        skipped = sorted((line, describe()) for line, describe in scanner.skipped.values())
        raise DataError(
            "; ".join(["no usable instance", *(fault for _, fault in skipped)]),
            path=text.name,
            line=skipped[0][0] if skipped else None,
            remedy='A corpus reads <lexelt item="..."><instance id="..."><context>a <head>word</head> ...',
        )
    log.close_counts()
    return Corpus(text.name, instances, items_in_ids)


def lemma_of_element(element: str) -> str:
    """`art` for `art.n`."""
    return _PART_OF_SPEECH.sub("", element)


def _item_in(identifier: str) -> str:
    match = _ITEM_IN_ID.fullmatch(identifier)
    item = "".join(match.groups("")) if match and not _PLACE_IN_TEXT.fullmatch(identifier) else ""
    return item if any(map(str.isalpha, item)) else ""


@dataclass
class _Draft:
    """The instance being read."""

    id: str
    offset: int
    senses: list[str] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    in_context: bool = False


class _Builder:
    def __init__(self, scanner: Scanner, joining: bool, *, items_in_ids: bool) -> None:
        self._joining = joining
        self._items_in_ids = items_in_ids
        self._scanner = scanner
        self._note, self._skip = scanner.note, scanner.skip
        self._instances: dict[tuple[str, str], Instance] = {}
        self._element = ""
        self._draft: _Draft | None = None
        self._has_root = False

    def build(self) -> tuple[Instance, ...]:
        pending: list[str] = []
        previous = ""
        for piece in self._scanner:
            if isinstance(piece, str):
                pending.append(piece)
                continue
            self._add_text("".join(pending), previous in _ONE_WORD_TAGS and piece.name == f"/{previous}")
            self._read_tag(piece)
            pending, previous = [], piece.name
        if self._draft and self._draft.in_context:
            self._skip(self._draft.offset, "{} cut short by the end of the file", "instance", self._draft.id)
        else:
            self._finish(closed=False)
        return tuple(self._instances.values())

    def _add_text(self, text: str, is_one_word: bool) -> None:
        if self._draft and self._draft.in_context and text.strip():
            self._draft.words += [" ".join(text.split())] if is_one_word else split_words(text, joining=self._joining)

    def _read_tag(self, tag: Tag) -> None:
        if tag.name in ("lexelt", "/lexelt", "instance", "/instance"):
            self._finish(closed=tag.name == "/instance")
        if tag.name == "corpus":
            self._has_root = True
        elif tag.name in ("lexelt", "/lexelt"):
            self._element = self._scanner.attribute(tag, "item")
            if not self._has_root:
                self._note(tag.offset, "read on without a <corpus> root", "root")
                self._has_root = True
        elif tag.name == "instance":
            self._draft = _Draft(self._scanner.attribute(tag, "id"), tag.offset)
        elif tag.name not in _KNOWN_TAGS and not tag.name.startswith("/"):
            self._note(tag.offset, "ignored {}", "unknown tag", f"<{tag.name}>")
        elif self._draft:
            self._read_inner_tag(tag, self._draft)
        elif tag.name in ("context", "answer"):
            self._skip(tag.offset, "{} outside any <instance>", tag.name)

    def _read_inner_tag(self, tag: Tag, draft: _Draft) -> None:
        if tag.name == "answer":
            senses = self._scanner.attribute(tag, "senseid").split()
            draft.senses += [sense for sense in senses if sense.strip("?")]  # test files hold ??????
        elif tag.name in ("context", "/context"):
            draft.in_context = tag.name == "context"
        elif tag.name == "head" and draft.in_context and not tag.attributes.endswith("/"):
            draft.heads.append(len(draft.words))
        elif tag.name == "/head" and draft.heads[-1:] == [len(draft.words)]:
            draft.heads.pop()  # it held no word

    def _finish(self, *, closed: bool) -> None:
        draft, self._draft = self._draft, None
        if draft is None:
            return
        if self._items_in_ids:
            self._element = _item_in(draft.id)
        if reason := self._reason_to_skip(draft):
            self._skip(draft.offset, f"{{}} {reason}", "instance", draft.id)
            return
        if self._items_in_ids:
            wording = "took the item from the id of {}, as no <lexelt> names one"
            self._note(draft.offset, wording, "instance", self._element)
        if len(draft.heads) > 1:
            self._note(draft.offset, "took the first of several heads in {}", "instance", draft.id)
        if not closed:
            self._note(draft.offset, "closed {} left open", "instance", draft.id)
        context = Context.of(draft.words, draft.heads[0], self._element)
        senses = tuple(dict.fromkeys(draft.senses))
        self._instances[self._element, draft.id] = Instance(self._element, draft.id, senses, context)

    def _reason_to_skip(self, draft: _Draft) -> str | None:
        if not self._element:
            return 'outside any <lexelt item="...">' + (" and with no item in the id" if self._items_in_ids else "")
        if not draft.id:
            return "with no id"
        if not draft.heads or draft.heads[0] >= len(draft.words):
            return "with no <head> word in a <context>"
        if (self._element, draft.id) in self._instances:
            return "with the id of an earlier one"
        return None
