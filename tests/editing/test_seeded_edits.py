"""Random edits to the reference lexica. An independent reader judges each of them."""

import random
from collections import Counter
from itertools import count, groupby
from typing import NamedTuple

import pytest
from lxml import etree

from panacea_lmf import apply, convert
from panacea_lmf.formats.tables.specs import TABLES
from tests.conftest import ROOT
from tests.editing.sheets import as_file, exported
from tests.editing.xml_judge import Reading, number_entries

DTD = etree.DTD(str(ROOT / "schemas/lmf-16.dtd"))
TABLES_OF_LEXICA = {
    "lexica/lirics-ItalianLMFTestSuites.xml": ("subcat", "senses", "entries"),
    "lexica/lirics-SpanishLMFTestSuites.xml": ("subcat", "forms"),
    "lexica/mwextractor-a.xml": ("multiword", "entries"),
    "other-dialects/wn-mini-lmf-1.0.xml": ("senses",),
    "real/sloleks-entry.xml": ("forms",),
    "real/uby-test.xml": ("subcat", "senses"),
    "real/wn-english-weather.xml": ("senses",),
    "real/sto-pronoun.xml": ("forms", "entries"),
    "real/krdict-excerpt.xml": ("forms", "senses", "translations"),
}
EDITS_IN_A_TABLE = 60
NOT_EDITED = ("id", "languageID", "key", "delete", "entryType", "synset", "domain", "source")


class Edit(NamedTuple):
    action: str
    entry: int
    row: dict
    new_rows: list
    """What the edited table has in the place of the row."""
    old: str = ""
    new: str = ""
    target: int | None = None


def rows_by_entry(path, table):
    """Return the rows of each entry. An entry is known by the id and the lemma in its rows, in the file's order."""
    entries, found = iter(Reading(path).entries.items()), {}
    for _, group in groupby(exported(path, table), key=lambda row: row["key"][: len(table) + 33]):
        rows = list(group)
        for number, entry in entries:
            if entry.get("id", rows[0]["id"]) == rows[0]["id"] and rows[0]["lemma"] in [*entry.xpath(".//@val"), ""]:
                found[number] = rows
                break
    return found


def new_value(column, old, token):
    if column.endswith("optionality"):
        return "no" if old == "yes" else "yes"
    is_number = old.replace(".", "").isdigit() or column.endswith(("freq", "position", "rank"))
    return str(900_000 + token) if is_number else f"new{token}"


def draw_edit(chance, table, entry, rows, reading, target, token):
    row, element = chance.choice(rows), reading.entries[entry]
    columns = [name for name in row if row[name] and name.split(".")[-1] not in NOT_EDITED and "component" not in name]
    own_columns = [
        name for name in columns if name not in ("lemma", "partOfSpeech") and not name.startswith(("entry.", "lemma."))
    ]
    is_needed = reading.tree.xpath("//Component[@entry=$id]", id=element.get("id", "")) or element.xpath("Sense/Sense")
    action = chance.choice(["set", "set", "set", "empty", "add", "delete", "copy", "move", "synset"])
    is_inherited = element.xpath("WordForm[feat/@att = FormRepresentation/feat/@att]")  # `apply` would refuse
    if action == "empty" and len(own_columns) > 1 and not is_inherited:
        column = chance.choice(own_columns)
        return Edit(action, entry, row, [{**row, column: ""}], row[column])
    if action == "add":
        return Edit("set", entry, row, [{**row, "remark": f"new{token}"}], "", f"new{token}")
    if action == "delete" and not is_needed:
        return Edit(action, entry, row, [{**row, "delete": "x"}])
    if action == "copy":
        return Edit(action, entry, row, [row, {**row, "lemma": f"new{token}"}], "", f"new{token}")
    if action == "move" and table == "senses" and not is_needed and target:
        cells = {name: target[1][name] for name in ("lemma", "partOfSpeech", "id")}
        return Edit(
            action, entry, row, [{**row, **cells, "id": cells["id"].replace("#", ">") or ">"}], target=target[0]
        )
    if action == "synset" and row.get("synset"):
        synset = chance.choice(reading.tree.xpath("//Synset/@id"))
        return Edit("set", entry, row, [{**row, "synset": synset}], row["synset"], synset)
    column = chance.choice(columns or ["lemma"])
    new = new_value(column, row[column], token)
    return Edit("set", entry, row, [{**row, column: new}], row[column], new)


def draw_edits(chance, table, rows, reading, tokens):
    """Draw edits to entries that share no synset and no component, so that each can be judged alone."""
    free, edits, used = chance.sample(sorted(rows), len(rows)), [], set()
    while free and len(edits) < min(10, len(rows) // 2 + 1):
        entry = free.pop()
        target = (free[0], rows[free[0]][0]) if free else None
        edit = draw_edit(chance, table, entry, rows[entry], reading, target, next(tokens))
        links = {*reading.entries[entry].xpath(".//@synset | .//@entry | @id"), edit.new or entry}
        if links.isdisjoint(used):
            used |= links
            edits.append(edit)
            free = [number for number in free if number != edit.target]
    return edits


def table_with(rows, edits, chance):
    edited = {edit.row["key"]: edit.new_rows for edit in edits}
    result = [new for own in rows.values() for row in own for new in edited.get(row["key"], [row])]
    return as_file(chance.sample(result, len(result)))


def shown_values(row):
    skipped = (*NOT_EDITED, "lemma", "partOfSpeech")
    return {
        cell.strip()
        for name, cell in row.items()
        if cell and name.split(".")[-1] not in skipped and not name.startswith(("entry.", "lemma."))
    }


def judge(edit, before, after, table):
    old_entry, new_entry = before.entries[edit.entry], after.entries.get(edit.entry)
    with_synset = not any(row.get("synset") != edit.row.get("synset") for row in edit.new_rows)
    old = before.values(old_entry, with_synset)
    new = Counter() if new_entry is None else after.values(new_entry, with_synset)
    lost, gained = old - new, set(new) - set(old)
    if edit.action == "set":
        assert edit.new in new and gained <= {edit.new} and set(old) - set(new) <= {edit.old.strip()}
        assert edit.old in ("", edit.new) or edit.old.strip() in lost
        if (
            table not in ("entries", "multiword")
            and with_synset
            and shown_values(edit.row) != shown_values(edit.new_rows[0])
        ):
            assert any(shown_values(edit.new_rows[0]) <= set(part) for part in after.parts(new_entry))
    elif edit.action == "empty":
        assert edit.old.strip() in lost and not gained
        assert shown_values(edit.new_rows[0]) <= set(new)
    elif edit.action == "copy":
        [copy] = [entry for entry in after.entries.values() if edit.new in after.values(entry)][-1:]
        assert new == old and shown_values(edit.row) <= set(after.values(copy, with_synset=True))
    elif edit.action == "move":
        arrived = after.values(after.entries[edit.target], True) - before.values(before.entries[edit.target], True)
        assert shown_values(edit.row) <= set(arrived) and not gained
        assert new_entry is None or arrived == lost
    else:
        assert not gained and (new_entry is None or len(list(new_entry.iter())) < len(list(old_entry.iter())) or lost)
        assert new_entry is None or not shown_values(edit.row) or shown_values(edit.row) & set(lost)


def judge_the_others(edits, before, after):
    """An entry that nobody edited is the same, unless it only was a component, or repeats a corrected component."""
    touched = {number for edit in edits for number in (edit.entry, edit.target)}
    for number, entry in before.entries.items():
        if number not in touched and number in after.entries:
            old, new = before.values(entry), after.values(after.entries[number])
            is_multiword = entry.find("ListOfComponents") is not None
            assert old == new or (is_multiword and set(new - old) <= {edit.new for edit in edits})
        elif number not in touched:
            assert before.tree.xpath("//Component[@entry=$id]", id=entry.get("id", ""))
    edited_texts = {text for edit in edits for text in (edit.old.strip(), edit.new)}
    for synset in after.tree.iter("Synset"):
        old, new = before.values(before.tree.xpath("//Synset[@id=$id]", id=synset.get("id"))[0]), after.values(synset)
        assert set((old - new) + (new - old)) <= edited_texts


CASES = [(name, table) for name, tables in TABLES_OF_LEXICA.items() for table in tables]


def test_there_are_a_thousand_edits():
    assert len(CASES) * EDITS_IN_A_TABLE >= 1000 and {table for _, table in CASES} >= TABLES.keys() - {"classes"}


@pytest.mark.parametrize(("name", "table"), CASES)
def test_random_edits_are_right_in_any_order_and_only_once(reference, tmp_path, name, table, seed=0):
    base, first, second = (tmp_path / f"{stem}.xml" for stem in ("base", "first", "second"))
    convert(reference / "lmf" / name, base, to="lmf")
    number_entries(base)
    chance, before, tokens, done = random.Random(f"{name} {table} {seed}"), Reading(base), count(), 0
    rows = rows_by_entry(base, table)
    while done < EDITS_IN_A_TABLE:
        edits = draw_edits(chance, table, rows, before, tokens)
        done += len(edits)
        halves = edits[::2], edits[1::2]
        apply(base, [table_with(rows, half, chance) for half in halves], first)
        after = Reading(first)
        assert DTD.validate(after.tree) or not DTD.validate(before.tree)
        for edit in edits:
            judge(edit, before, after, table)
        judge_the_others(edits, before, after)
        assert apply(first, table_with(rows, edits, chance)).changes == []
        for one, other in (halves, halves[::-1]):
            apply(base, table_with(rows, one, chance), second)
            apply(second, table_with(rows, other, chance), second)
            assert Reading(second).meaning() == after.meaning()
