"""Reads entries that look like one already read, without parsing them again.

Lexica repeat a few entry shapes. Without its comments and its quoted values, an entry's text is bare markup. expat
parses that markup once, with numbers for the values, which shows where in the tree each of them goes. Any entry with
the same markup, to the letter, and with sound values is then well-formed and has that tree.

The synsets of WN-LMF are read in the same way, and its texts count as values.
"""

import re
from collections.abc import Sequence
from itertools import count

from panacea_lmf.lmf.doctype import read_doctype
from panacea_lmf.lmf.node import COMMENT, ITEM, TEXT, Node
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.speed.shapes import AlikeEntry, Shape
from panacea_lmf.lmf.syntax import ILLEGAL_CHARACTER, ReadError
from panacea_lmf.lmf.wordnet.versions import WORDNET_TEXTS

END_TAG = re.compile("</(?:LexicalEntry|Synset)>")
LONGEST_ENTRY = 1 << 16
_ROOM_FOR_MARKUP = 1 << 21
_LEAST_ROOM = 512
_MOST_SIGHTINGS = 1 << 16
_RUN_WORTH_A_PATTERN = 32
_MOST_GROWTH = 20  # of an entity; expat keeps watch over those that grow more

# In bare markup, a double quote replaces a value, NUL a comment, CR a line break in a comment, and SOH a text.
_BARE_MARKUP = re.compile(r"(?:[ \t\n\0\r]*+<[^<>!?&'\0\x01]++>\x01?)++")
_TEXT = re.compile(r">([^<\s\0][^<]*+)")
_END_OF_TEXT = re.compile(f"</(?:{'|'.join(WORDNET_TEXTS)})>")  # is found much faster than a text
_OF_WN_LMF = re.compile(r"\s(?:writtenForm|ili)=")
_COMMENT = re.compile(r"<!--((?:[^-]++|-(?!-))*+)-->")
_QUOTED = re.compile(r"""("[^"]*+"|'[^']*+')""")
_VALUE = '"([^"]*+)"'
_PLAIN_VALUE = '"([^"<&\\x00-\\x1f\\ud800-\\udfff\\ufffe\\uffff]*+)"'
_REFERENCE = re.compile(r"&[^&;]*+;?")
_NUMERIC = re.compile(r"&#(?:([0-9]{1,7})|x([0-9a-fA-F]{1,6}));")
_PREDEFINED = {"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'"}

Found = tuple[AlikeEntry, Sequence[str], int]
"""An entry, the comments before it and in it, and its end."""


class ShapeCache:
    """The shapes of one document. An entry's text begins where the one before it ends."""

    def __init__(self) -> None:
        self._shapes: dict[str, Shape] = {}
        self._sightings: dict[int, int] = {}
        self._room = _ROOM_FOR_MARKUP
        self._patterns: dict[Shape, re.Pattern[str]] = {}
        self._self_checking: set[Shape] = set()  # those whose pattern matches plain values only
        self._last: Shape | None = None
        self._run = 0
        self._entities = _PREDEFINED
        self._may_trim = False
        self._has_texts = False

    def heed(self, doctype: str) -> None:
        """Declarations in the document itself can change what its values mean."""
        declared = read_doctype(doctype).declared
        has_parameters = re.search(r"%[^\s%;]+;", doctype) is not None  # the parser does not expand these
        kinds = {rule.type for rules in declared.attributes.values() for rule in rules.values()}
        self._may_trim = has_parameters or bool(kinds - {"CDATA"})
        self._entities = {
            f"&{name};": text
            for name, text in declared.entities.items()
            if not has_parameters and len(text) <= _MOST_GROWTH * (len(name) + 2) and not re.search("[<&\t\n\r]", text)
        } | _PREDEFINED

    def read(self, text: str, at: int, line: int) -> Found | None:
        """The entry that follows `at`, which is on `line`: if its shape is known and its values are sound."""
        shape = self._last
        if shape in self._patterns and (match := self._patterns[shape].match(text, at)):
            if shape in self._self_checking:
                return shape.read(match.groups(), line), (), match.end()
            return self._entry(shape, match.groups(), line, (), match.end())
        if not (end_tag := END_TAG.search(text, at)):
            return None
        end = end_tag.end()
        piece = text[at:end]
        comments: Sequence[str] = ()
        if "!" in piece:
            parts = _COMMENT.split(piece)
            comments = parts[1::2]
            if not (said := "".join(comments)).isprintable():
                if ILLEGAL_CHARACTER.search(said):
                    return None
                parts[2::2] = ["\r" * one.count("\n") + rest for one, rest in zip(comments, parts[2::2], strict=True)]
            piece = "\0".join(parts[::2])
        texts: Sequence[str] = ()
        if self._has_texts and _END_OF_TEXT.search(piece) and len(parts := _TEXT.split(piece)) > 1:
            piece, texts = ">\1".join(parts[::2]), parts[1::2]
        quote = '"' if '"' in piece else "'"
        parts = piece.split(quote)
        markup, strings = '"'.join(parts[::2]), tuple(parts[1::2])
        if "'" in markup:
            parts = _QUOTED.split(piece)
            markup, strings, quote = '"'.join(parts[::2]), tuple([part[1:-1] for part in parts[1::2]]), ""
        shape = self._shapes.get(markup) or self._learn(markup)
        if shape is None or len(comments) != shape.comment_count or len(texts) != shape.text_count:
            return None
        if len(strings) + len(texts) != shape.string_count:
            return None
        if texts:
            self._last = None
            found = self._entry(shape, (*strings, *texts), line, comments, end)
            return found if found and _are_plain_texts(texts, shape.pick_texts(found[0].quoted)) else None
        self._last, self._run = shape, self._run + 1 if shape is self._last else 0
        # Matching is quicker than cutting, but compiling is slow.
        if self._run == _RUN_WORTH_A_PATTERN and quote and not comments and shape not in self._patterns:
            value = _VALUE.replace('"', quote)
            if quote == '"' and "&" not in piece and not self._may_trim:
                value = _PLAIN_VALUE
                self._self_checking.add(shape)
            self._patterns[shape] = re.compile(value.join(map(re.escape, parts[::2])))
        return self._entry(shape, strings, line, comments, end)

    def _entry(
        self, shape: Shape, strings: tuple[str, ...], line: int, comments: Sequence[str], end: int
    ) -> Found | None:
        values = "".join(strings)
        if "<" in values or not (values.isprintable() or _needs_no_parsing(values)):
            return None
        is_plain = "&" not in values and '"' not in values
        if not is_plain:
            try:
                strings = tuple([self._expanded(one) if "&" in one else one for one in strings])
            except (KeyError, ValueError):
                return None
        if self._may_trim and _has_loose_space(strings):
            return None
        return shape.read(strings, line, comments, is_plain), comments, end

    def _expanded(self, value: str) -> str:
        return self._entities.get(value) or _REFERENCE.sub(self._meant, value)

    def _meant(self, reference: re.Match[str]) -> str:
        if reference[0] in self._entities or not (number := _NUMERIC.fullmatch(reference[0])):
            return self._entities[reference[0]]
        character = chr(int(number[1]) if number[1] else int(number[2], 16))
        if ILLEGAL_CHARACTER.match(character):
            raise ValueError(character)
        return character

    def _learn(self, markup: str) -> Shape | None:
        if len(markup) > min(self._room, LONGEST_ENTRY):
            return None
        is_wordnet = _OF_WN_LMF.search(markup) is not None
        self._has_texts |= is_wordnet  # looking for texts would slow down every other lexicon
        if len(self._sightings) > _MOST_SIGHTINGS:
            self._sightings.clear()
        # A shape that is met once is not worth learning, and one that proved unfit is not tried again.
        sightings = self._sightings[hash(markup)] = self._sightings.get(hash(markup), 0) + 1
        if sightings != 2 or not _BARE_MARKUP.fullmatch(markup):
            return None
        self._room -= max(len(markup), _LEAST_ROOM)
        items = _numbered_items(markup)
        if not items or any(item.tag != COMMENT for item in items[:-1]):
            return None
        if items[-1].tag != "LexicalEntry" and not (items[-1].tag == "Synset" and is_wordnet):
            return None
        holders = [node for node in items[-1].walk() if TEXT in node.child_tags()]
        if len(holders) != markup.count("\1") or not all(is_wordnet and _is_one_text(node) for node in holders):
            return None
        shape = self._shapes[markup] = Shape.of_numbered(items, markup.count("\n") + markup.count("\r"))
        return shape


def _numbered_items(markup: str) -> list[Node]:
    """Parse the markup from line 1, with numbers for its values and with blank comments."""
    numbers = count()
    text = re.sub('"', lambda _: f'"{next(numbers)}"', markup)
    text = re.sub("\1", lambda _: str(next(numbers)), text)
    text = re.sub("\0(\r*)", r"<!--\1-->", text)
    try:
        events = Parser("").feed(f"<Lexicon>{text}</Lexicon>", final=True)[1:-1]
    except ReadError:
        return []
    return [node for _, node in events] if all(step == ITEM for step, _ in events) else []


def _is_one_text(holder: Node) -> bool:
    return holder.tag in WORDNET_TEXTS and len(holder.children) == 1 and holder.children[0].text.isdecimal()


def _are_plain_texts(written: Sequence[str], meant: Sequence[str]) -> bool:
    """Return whether the texts allow a shape.

    A text with space around it does not, since that space affects how it is read.
    """
    for text in meant:
        if not text or text != text.strip():
            return False
    return "]]>" not in "<".join(written)


def _has_loose_space(strings: Sequence[str]) -> bool:
    joined = "|".join(strings)
    return " " in joined and "  " in f" {joined.replace('|', ' ')} "


def _needs_no_parsing(values: str) -> bool:
    return "\n" not in values and "\t" not in values and not ILLEGAL_CHARACTER.search(values)
