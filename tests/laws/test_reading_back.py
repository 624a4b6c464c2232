"""A law: each table, workbook and JSON file reads back, with no option, as the same kind with the same values."""

import pytest

from panacea_lmf import convert
from tests import lexica
from tests.laws.inputs import SOURCES, TABLES, lexicon_from, sources_with
from tests.laws.reader import output_of, read_rows, table_values

each_format = pytest.mark.parametrize("format", ["tsv", "csv", "xlsx"])


def assert_reads_back(lexicon, table, format):
    expected = table_values(lexicon, table)
    assert expected
    written = output_of(convert, lexicon, to=format, table=table)[0]
    read_back, result = output_of(convert, written, to="xml")
    assert result.table == table
    assert table_values(read_back, table) == expected
    return read_rows(written, format, table)


@each_format
@pytest.mark.parametrize(("source", "table"), sources_with(*TABLES))
def test_a_table_reads_back(source, table, format):
    assert_reads_back(lexicon_from(source), table, format)


@pytest.mark.parametrize("source", SOURCES)
def test_json_reads_back(source):
    lexicon = lexicon_from(source)
    written = output_of(convert, lexicon, to="json")[0]
    assert lexica.content(output_of(convert, written, to="xml")[0]) == lexica.content(lexicon)


@each_format
@pytest.mark.parametrize("column", ["absoluteFrequency", "logLikelihood"])
@pytest.mark.parametrize("number", ["350.497", "1.000", "1e-05", "007", "12345678901234567"])
def test_a_number_reads_back(number, column, format):
    words = [lexica.entry(word, id=word) for word in ("sale", "fino")]
    parts = lexica.components(("sale", {}), ("fino", {}))
    lexicon = lexica.lexicon(*words, lexica.entry("sale fino", parts, MWEPattern="s+a", **{column: number}))
    (row,) = assert_reads_back(lexicon.encode(), "multiword", format)
    assert float(row[column]) == float(number)


@each_format
@pytest.mark.parametrize("name", ["frame", "007", "verb", "count", "component", "translation", "key", "delete"])
def test_a_class_reads_back_whatever_its_name(name, format):
    labels = {"007": "yes", "null": "no", "1,5": "unknown"}
    nouns = [
        lexica.entry(lemma, lexica.sense(hum="yes", **{name: label}), partOfSpeech="noun")
        for lemma, label in labels.items()
    ]
    rows = assert_reads_back(lexica.lexicon(*nouns).encode(), "classes", format)
    assert [row["lemma"] for row in rows] == list(labels)
