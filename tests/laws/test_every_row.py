"""A law: each row of a table reaches the output, or a notice gives its line."""

import re
from collections import Counter
from random import Random

import pytest
from lxml import etree

from panacea_lmf import convert
from tests.laws.inputs import SEEDS, TABLES, lexicon_from, sources_with
from tests.laws.reader import as_tsv, output_of, read_rows

WORDS = ("oak", "lake", "sow", "null", "007", "total", "水")
PHRASES = ("red tape", "oak tree", "salt lake city", "tape")
# For each kind of table that a user may bring: its columns, and the cells to choose from.
USER_TABLES = {
    "subcat": {"lemma": WORDS, "scf-type": ("intr", "trans"), "freq": ("0.5", "0.25", "")},
    "classes": {"lemma": WORDS, "hum": ("0.5", "-0.25"), "loc": ("0.75", ""), "domain": ("law", "art", "")},
    "multiword": {"lemma": PHRASES, "absoluteFrequency": ("3", "40"), "domain": ("law", "art", "")},
    "terms": {"term": PHRASES, "count": ("3", "40")},
    "collocations without spaces": {"collocation": ("红茶", "湖水", "橡树"), "count": ("3", "40")},
    "senses": {"lemma": WORDS, "definition": ("a thing", "a place", "")},
    "forms": {"lemma": WORDS, "writtenForm": ("oaks", "lakes"), "grammaticalNumber": ("plural", "")},
    "translations": {"lemma": WORDS, "translation": ("lac", "été"), "translationLanguage": ("fr",)},
    "entries": {"lemma": WORDS, "partOfSpeech": ("noun", "verb", "")},
}


def user_table(kind, seed):
    """Return a table, and the line of each row. Each row has its own `note`, so that it can be found again."""
    random = Random(seed)
    rows = [{name: random.choice(cells) for name, cells in USER_TABLES[kind].items()} for _ in range(6)]
    rows = [row | {"note": f"row-{number}"} for number, row in enumerate(rows)]
    lines = as_tsv(rows).splitlines(keepends=True)
    # A row that is commented out needs a notice. A blank line moves the line numbers of the rows below it.
    commented = random.randrange(2, len(lines))
    lines[commented] = b"# " + lines[commented]
    lines.insert(random.randrange(1, len(lines)), b"\r\n")
    found = ((re.search(rb"row-\d", line), number) for number, line in enumerate(lines, 1))
    return b"".join(lines), {match[0].decode(): number for match, number in found if match}


def lines_named_in(notices):
    """Read `t.tsv:3:`, `line 3`, `lines 3, 5 and 8` and `lines 3 to 5`."""
    lines = set()
    for text in re.findall(r"(?::|\blines? )(\d+(?:(?:, | and | to |-)\d+)*)\b(?! more)", "\n".join(map(str, notices))):
        for start, end in re.findall(r"(\d+)(?:(?: to |-)(\d+))?", text):
            lines.update(range(int(start), int(end or start) + 1))
    return lines


@pytest.mark.parametrize("kind", USER_TABLES)
@pytest.mark.parametrize("seed", SEEDS)
def test_each_row_of_a_users_table_is_accounted_for(seed, kind):
    table, line_of = user_table(kind, seed)
    lexicon, result = output_of(convert, table, to="xml", metadata={"languageID": "en"})
    in_lexicon = set(etree.fromstring(lexicon).xpath("//feat/@val")) & set(line_of)
    assert {line_of[note] for note in set(line_of) - in_lexicon} <= lines_named_in(result.notices)
    output, table_result = output_of(convert, table, to="tsv", metadata={"languageID": "en"})
    in_table = {cell for row in read_rows(output) for cell in row.values()}
    # A notice that also appears when the row is kept does not tell the user that the row is lost.
    new_notices = [notice for notice in table_result.notices if notice not in result.notices]
    assert {line_of[note] for note in in_lexicon - in_table} <= lines_named_in(new_notices)


@pytest.mark.parametrize(("source", "table"), sources_with(*TABLES))
def test_each_row_of_our_own_table_reaches_the_next_table(source, table):
    written = output_of(convert, lexicon_from(source), to="tsv", table=table)[0]
    rewritten = output_of(convert, written, to="csv")[0]

    def row_names(rows):
        return Counter((row["lemma"], row["partOfSpeech"], row.get("note", ""), row.get("domain", "")) for row in rows)

    assert row_names(read_rows(written)) - row_names(read_rows(rewritten, "csv")) == Counter()
