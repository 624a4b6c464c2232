"""A law: a command copies the text of each entry, frame, synset and header that it does not change."""

import re
from random import Random
from typing import NamedTuple
from xml.sax.saxutils import escape

import pytest
from lxml import etree

from panacea_lmf import apply, filter_classes, fix, score_classes, select
from tests.laws.inputs import REFERENCE_TABLES, SEEDS, SOURCES_WITH_SEVERAL_LEMMAS, lexicon_from, with_errors
from tests.laws.reader import as_tsv, exported_rows, lemmas_of, output_of
from tests.lexica import content

ITEM_TAGS = b"GlobalInformation|LexicalEntry|SubcategorizationFrame|SubcategorizationFrameSet|Synset|SenseAxis"
ITEM = re.compile(rb"[ \t]*<(%s)\b(?:[^>]*/>|.*?</\1\s*>)" % ITEM_TAGS, re.DOTALL)
LEXICON_HEADER = re.compile(rb"[ \t]*<Lexicon\b[^>]*>(?:\s*<feat\b[^>]*/>)*")


class Layout(NamedTuple):
    indent: str
    line_end: str
    quote: str
    tag_end: str


def layout_for(seed):
    """Vary each choice in turn, so that a few seeds cover all of them."""
    return Layout(
        ("\t", "  ", "    ")[seed % 3], ("\n", "\r\n")[seed % 2], "\"'"[seed // 2 % 2], " " * (seed % 5 < 2) + "/>"
    )


def laid_out(data, seed):
    """Write a lexicon as a person or another program might: with comments, blank lines and some one-line entries."""
    random, layout = Random(seed), layout_for(seed)

    def quoted(value):
        text = escape(value, {"'": "&apos;", '"': "&quot;"})
        return layout.quote + text.replace("é", random.choice(("é", "&#233;", "&#xE9;"))) + layout.quote

    def lines_of(element):
        start = "<" + element.tag + "".join(f" {name}={quoted(value)}" for name, value in element.items())
        if len(element) == 0:
            return [start + layout.tag_end]
        inner = [line for child in element for line in lines_of(child)]
        if element.tag in ("LexicalEntry", "Synset") and random.random() < 0.3:
            inner.insert(0, "<!-- to be checked -->")
        lines = [start + ">", *(line and layout.indent + line for line in inner), f"</{element.tag}>"]
        if element.tag != "LexicalEntry":
            return lines
        if random.random() < 0.2:
            lines = ["".join(line.strip() for line in lines)]
        return [*random.choice([[], [], [""], ["<!-- next word -->"]]), *lines]

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', *lines_of(etree.fromstring(data)), ""]
    return layout.line_end.join(lines).encode()


def texts_by_content(data):
    """Map what each item or header says to the texts that say it, each with the indentation before it."""
    texts = {}
    for pattern, ending in ((ITEM, b""), (LEXICON_HEADER, b"</Lexicon>")):
        for match in pattern.finditer(data):
            texts.setdefault(repr(content(match[0] + ending)), set()).add(match[0])
    return texts


def edit_one_entry(lexicon):
    rows = exported_rows(lexicon, "entries")
    rows[-1]["remark"] = "checked"
    return output_of(apply, lexicon, as_tsv(rows))[0]


def remove_one_lemma(lexicon):
    entry = etree.fromstring(lexicon).xpath("//LexicalEntry[Sense or WordForm]")[0]
    return output_of(select, lexicon, without_lemmas=lemmas_of(entry))[0]


COMMANDS = {
    "fix": lambda lexicon: output_of(fix, lexicon)[0],
    "fix --profile lmf": lambda lexicon: output_of(fix, lexicon, profile="lmf")[0],
    "apply": edit_one_entry,
    "select --without-lemmas": remove_one_lemma,
    "select --where": lambda lexicon: output_of(select, lexicon, where="freq>0.25")[0],
    "select --drop": lambda lexicon: output_of(select, lexicon, drop="aux")[0],
    "classes filter": lambda lexicon: output_of(filter_classes, lexicon)[0],
    "classes score": lambda lexicon: output_of(score_classes, lexicon)[0],
}
COMMANDS_FOR_ANY_LEXICON = ("fix", "fix --profile lmf", "apply", "select --without-lemmas")
GENERATED_CASES = [(seed, command) for seed in SEEDS for command in COMMANDS]
REFERENCE_FILES = [name for name in REFERENCE_TABLES if name in SOURCES_WITH_SEVERAL_LEMMAS]
REFERENCE_CASES = [(name, command) for name in REFERENCE_FILES for command in COMMANDS_FOR_ANY_LEXICON]


def input_for(source, command):
    lexicon = lexicon_from(source)
    if source in REFERENCE_TABLES:
        return lexicon
    return laid_out(with_errors(lexicon, source) if command.startswith("fix") else lexicon, source)


@pytest.mark.parametrize(("source", "command"), GENERATED_CASES + REFERENCE_CASES)
def test_what_is_not_changed_is_copied_byte_for_byte(source, command):
    lexicon = input_for(source, command)
    before, after = texts_by_content(lexicon), texts_by_content(COMMANDS[command](lexicon))
    unchanged = [said for said in after if said in before]
    assert unchanged
    for said in unchanged:
        assert after[said] <= before[said]


@pytest.mark.parametrize(("seed", "command"), GENERATED_CASES)
def test_what_is_changed_takes_the_indentation_and_line_ends_of_the_file(seed, command):
    output, layout = COMMANDS[command](input_for(seed, command)).decode(), layout_for(seed)
    assert set(re.findall(r"\r\n|\r|\n", output)) == {layout.line_end}
    lines, first_on_line = output.split(layout.line_end), {}
    for element in etree.fromstring(output.encode()).iter("*"):
        first_on_line.setdefault(element.sourceline, element)
    for number, element in first_on_line.items():
        depth = len(list(element.iterancestors()))
        assert lines[number - 1].startswith(layout.indent * depth + "<"), f"line {number}"
