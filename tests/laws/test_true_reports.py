"""A law: the changes and counts that a command reports are exactly the differences between input and output."""

import re
from collections import Counter
from random import Random
from typing import NamedTuple

import pytest
from lxml import etree

from panacea_lmf import DataError, apply, fix, select
from tests.laws.inputs import SEEDS, SOURCES, labelled, lexicon_from, some, sources_with, with_errors
from tests.laws.reader import as_tsv, exported_rows, lemmas_of, output_of
from tests.lexica import tree, values
from tests.lexicon.oracle import pairs

HEADERS = ("LexicalResource", "GlobalInformation", "Lexicon")
# The reference file with a subcat table has no behaviour with just one row.
GENERATED_SUBCAT = [(seed, "subcat") for seed in SEEDS]


class Difference(NamedTuple):
    kind: str
    element: object
    """The element of the input, or for an addition the element of the output."""
    name: str = ""
    old: str = ""
    new: str = ""


def children_by_key(parent, match_ids):
    """Identify each child by its tag, and then by its id or its position among the children with that tag."""
    seen, children = Counter(), {}
    for child in parent.xpath("*[not(self::feat)]"):
        key = child.tag, child.get("id") if match_ids else None
        seen[key] += 1
        children[*key, seen[key]] = child
    return children


def differences(old, new, match_ids=True):
    for name in {*old.attrib, *new.attrib}:
        if old.get(name) != new.get(name):
            yield Difference("id" if name == "id" else "reference", old, name, old.get(name, ""), new.get(name, ""))
    lost, gained = Counter(pairs(old)) - Counter(pairs(new)), Counter(pairs(new)) - Counter(pairs(old))
    for name in {name for name, _ in lost + gained}:
        before, after = (" ".join(value for key, value in side.elements() if key == name) for side in (lost, gained))
        yield Difference("metadata" if old.tag in HEADERS else "value", old, name, before, after)
    old_children, new_children = children_by_key(old, match_ids), children_by_key(new, match_ids)
    if [key for key in old_children if key in new_children] != [key for key in new_children if key in old_children]:
        yield Difference("order", old)
    yield from (Difference("added", child) for key, child in new_children.items() if key not in old_children)
    for key, child in old_children.items():
        if key in new_children:
            yield from differences(child, new_children[key], match_ids)
        else:
            yield Difference("removed", child)


@pytest.mark.parametrize("profile", ["panacea", "lmf"])
@pytest.mark.parametrize("source", SOURCES)
def test_fix_lists_what_it_changes(source, profile):
    lexicon = with_errors(lexicon_from(source), source) if source in SEEDS else lexicon_from(source)
    output, result = output_of(fix, lexicon, profile=profile)
    found, metadata_names = Counter(), set()
    for difference in differences(etree.fromstring(lexicon), etree.fromstring(output), match_ids=False):
        if difference.kind == "metadata":
            metadata_names.add(difference.name)
        elif difference.name != "originalId":  # keeping the old id is a part of renaming it
            found[difference.kind] += 1
    # One word is enough to recognise each kind of repair, so the wording is free to change.
    kinds = {"reference": "reference", "ids": "id", "order": "order", "ListOfComponents": "removed", "respel": "value"}
    listed = Counter()
    for text, count in result.changes.items():
        listed[next((kind for word, kind in kinds.items() if word in text), text)] += count
    assert listed == found
    assert {re.match(r"\w+", line)[0] for line in result.metadata} == metadata_names


@pytest.mark.parametrize(("source", "table"), [*sources_with("senses", "classes"), *GENERATED_SUBCAT])
def test_apply_lists_the_values_that_it_changes(source, table):
    random, lexicon = Random(source), labelled(lexicon_from(source))
    rows, edits = exported_rows(lexicon, table), Counter()
    notes = Counter(row["note"] for row in rows)
    # Editing one row of a behaviour with several frames splits the behaviour, which is more than one value.
    for row in some(random, [row for row in rows if notes[row["note"]] == 1], 5):
        column, value = random.choice([("note", "checked"), ("note", ""), ("remark", "rare")])
        edits[column, row.get(column, ""), value] += 1
        row[column] = value
    output, result = output_of(apply, lexicon, as_tsv(random.sample(rows, len(rows))))
    found = differences(etree.fromstring(lexicon), etree.fromstring(output))
    assert Counter((difference.name, difference.old, difference.new) for difference in found) == edits
    assert Counter((change.column, change.old, change.new) for change in result.changes) == edits


def changes_other_than_size(lexicon, output, result):
    """Check that each new `size` is listed. Return the other differences, and the other listed changes."""
    found = list(differences(etree.fromstring(lexicon), etree.fromstring(output)))
    sizes = sorted((item.old, item.new) for item in found if item.name == "size")
    assert sorted((change.old, change.new) for change in result.changes if change.column == "size") == sizes
    return [item for item in found if item.name != "size"], [item for item in result.changes if item.column != "size"]


@pytest.mark.parametrize(("source", "table"), [*sources_with("entries", "senses", "classes"), *GENERATED_SUBCAT])
def test_apply_lists_what_it_removes(source, table):
    lexicon = labelled(lexicon_from(source))
    rows = exported_rows(lexicon, table)
    # `apply` refuses to delete a component. A multiword has several rows, and is left to test_one_removal.py.
    candidates = [row for row in rows[1:] if row["lemma"] not in ("red", "tape", "red tape")]
    notes = Counter(row.get("note") for row in rows)
    marked = some(Random(source), [row for row in candidates if table == "entries" or notes[row["note"]] == 1], 4)
    output, result = output_of(apply, lexicon, as_tsv([row | {"delete": "x" * (row in marked)} for row in rows]))
    found, listed = changes_other_than_size(lexicon, output, result)
    changed_lines = {difference.element.sourceline for difference in found}
    removed = [difference.element for difference in found if difference.kind == "removed"]
    lines_inside_removed = {inner.sourceline for element in removed for inner in element.iter()}
    assert {change.action for change in listed} == {"removed"}
    assert changed_lines <= {change.line for change in listed} <= changed_lines | lines_inside_removed
    assert {change.row for change in listed} - {0} == {rows.index(row) + 2 for row in marked}


@pytest.mark.parametrize("seed", SEEDS)
def test_apply_lists_an_entry_that_it_adds(seed):
    lexicon = lexicon_from(seed)
    rows = exported_rows(lexicon, "entries")
    new_row = {"lemma": "elm", "partOfSpeech": "noun", "languageID": rows[0]["languageID"]}
    output, result = output_of(apply, lexicon, as_tsv([*rows, new_row]))
    (added,), (change,) = changes_other_than_size(lexicon, output, result)
    assert (added.kind, lemmas_of(added.element)) == ("added", ["elm"])
    assert (change.action, change.kind, change.row) == ("added", "entry", len(rows) + 2)


def assert_counts_are_true(lexicon, output, result):
    for data, counts in ((lexicon, result.before), (output, result.after)):
        tags = Counter(element.tag for element in etree.fromstring(data).iter())
        wanted = {*counts, "LexicalEntry", "Sense", "SyntacticBehaviour", "SubcategorizationFrame", "Synset"}
        assert {tag: counts.get(tag, 0) for tag in wanted} == {tag: tags[tag] for tag in wanted}


@pytest.mark.parametrize("source", SOURCES)
def test_select_counts_what_it_keeps(source):
    lexicon = lexicon_from(source)
    lemmas = sorted({lemmas_of(entry)[0] for entry in etree.fromstring(lexicon).iter("LexicalEntry")})
    wanted = some(Random(source), lemmas, 5)
    output, result = output_of(select, lexicon, lemmas=wanted)
    assert_counts_are_true(lexicon, output, result)
    entries = etree.fromstring(output).iter("LexicalEntry")
    assert result.components == sum(set(lemmas_of(entry)).isdisjoint(wanted) for entry in entries)


@pytest.mark.parametrize("seed", SEEDS)
def test_select_counts_what_passes_a_condition(seed):
    lexicon = lexicon_from(seed)
    for name in ("freq", "hum", "absoluteFrequency", "domain", "source"):
        for value in values(lexicon, name)[:1]:
            holders = tree(lexicon).xpath("//*[feat[@att=$name and @val=$value]]", name=name, value=value)
            if name == "source" and all("senses" in holder.attrib for holder in holders):
                # No sense is from that source, and a behaviour is removed with the last of its senses.
                with pytest.raises(DataError, match="no entry is left"):
                    output_of(select, lexicon, where=f"{name}={value}")
            else:
                assert_counts_are_true(lexicon, *output_of(select, lexicon, where=f"{name}={value}"))


@pytest.mark.parametrize("seed", SEEDS)
def test_select_counts_what_it_drops(seed):
    lexicon, names = lexicon_from(seed), ["note", "aux", "hum"]
    output, result = output_of(select, lexicon, drop=names)
    assert result.dropped == {name: len(values(lexicon, name)) for name in names}
    assert not any(values(output, name) for name in names)
