"""The four laws of docs/meaning.md, on seeded lexica. Only the public API is used, so any release can be tried."""

import os
import re
from collections import Counter
from io import BytesIO
from itertools import permutations

import pytest

import panacea_lmf as lmf
from tests.lexicon.generator import changed, draw, written
from tests.lexicon.oracle import FIGURES, statements

pytestmark = pytest.mark.parametrize("seed", range(1, 1 + int(os.environ.get("PANACEA_LMF_SEEDS", "25")) // 4))


def file(data, name="a.xml"):
    stream = BytesIO(data)
    stream.name = name
    return stream


def output(function, *arguments, **options):
    target = BytesIO()
    result = function(*arguments, target, **options)
    return target.getvalue(), result


def inputs(seed):
    return {f"{name}.xml": written(draw(f"{seed}{name}"), seed) for name in "abc"[: 2 + seed % 2]}


def merged(texts, **options):
    data, report = output(lmf.merge, [file(data, name) for name, data in texts.items()], **options)
    assert not [
        one for one in lmf.validate(file(data), select=["xml", "dtd", "content"]).findings if one.severity == "error"
    ]
    return data, report


def is_same(old, new):
    return lmf.diff(file(old), file(new)).same


def is_stated(statement, by_input):
    """By some input; and if it names an input as its source, by that one."""
    return any(
        own.fits(statement) and statement.source in (None, own.source or name)
        for name, said in by_input.items()
        for own in said
    )


@pytest.mark.parametrize(
    "options", [{}, {"on_conflict": "first"}, {"on_conflict": "max"}, {"keep_sources": True}], ids=str
)
def test_a_merge_invents_nothing(seed, options):
    texts = inputs(seed)
    by_input = {name: statements(data) for name, data in texts.items()}
    said = statements(merged(texts, **options)[0])
    assert [one for one in said if not is_stated(one, by_input)] == []
    if "keep_sources" in options:
        assert [one for one in said if one.feature in FIGURES and not one.source] == []


@pytest.mark.parametrize("options", [{}, {"keep_sources": True}], ids=str)
def test_a_merge_loses_nothing_silently(seed, options):
    texts = inputs(seed)
    data, report = merged(texts, **options)
    kept = statements(data)
    lost = [
        one
        for name, text in texts.items()
        for one in statements(text)
        if not any(
            one.fits(other) and other.source in ((one.source,) if one.source else (None, name)) for other in kept
        )
    ]
    gave_way = any("unknown is no vote" in notice for notice in report.notices)
    assert [one for one in lost if not (gave_way and one.value == "unknown")] == []


@pytest.mark.parametrize("is_staged", [False, True])
def test_a_mean_of_shares_is_their_arithmetic(seed, is_staged):
    texts = inputs(seed)
    if is_staged:
        # Each input gets sources of its own, or the merge would not show which values belong together.
        texts = {name: re.sub(rb'val="([PQ])"', rb'val="\1-%s"' % name.encode(), data) for name, data in texts.items()}
        texts = {"ab.xml": merged(texts, keep_sources=True)[0], "d.xml": written(draw(f"{seed}d"), seed)}
    data, report = merged(texts, on_conflict="mean")
    unsure = {one.entry for one in report.ambiguities}

    def shares(text):
        """For each verb and domain, the share of each frame and auxiliary, as the mean over its sources."""
        said = [one for one in statements(text) if one.feature == "freq" and unsure.isdisjoint(one.word[1])]
        found = {}
        for one in said:
            sources = {other.source for other in said if (other.word, other.domain) == (one.word, one.domain)}
            found.setdefault((one.word, one.domain), Counter())[one.detail[2:]] += one.value / len(sources)
        return found

    given = [shares(text) for text in texts.values()]
    for verb, result in shares(data).items():
        votes = [own[verb] for own in given if verb in own]
        assert result == pytest.approx(
            {key: sum(own[key] for own in votes) / len(votes) for key in set().union(*votes)}
        )


def test_diff_says_same_exactly_where_the_statements_are_equal(seed):
    entries = draw(seed)
    old = written(entries, seed)
    for number in range(8):
        new = written(changed(entries, f"{seed}-{number}"), number)
        assert is_same(old, new) == is_same(new, old) == (statements(old) == statements(new))


def typed_trip(data):
    readers = [kind(file(data)) for kind in (lmf.SubCatReader, lmf.LexicalClassesReader, lmf.MultiwordReader)]
    for reader, kind in zip(readers, (lmf.SubCatWriter, lmf.LexicalClassesWriter, lmf.MultiwordWriter), strict=True):
        with kind(target := BytesIO(), metadata=reader.metadata) as writer:
            writer.write_all([*reader, *(reader.words() if kind is lmf.MultiwordWriter else ())])
        yield target.getvalue()


def test_every_trip_gives_the_same(seed):
    for data in (written(draw(seed), seed), merged(inputs(seed))[0]):
        # The other policies also resolve the conflicting values inside an input.
        trips = {policy: merged({"a.xml": data, "b.xml": data}, on_conflict=policy)[0] for policy in ("keep", "fail")}
        trips["fix"] = output(lmf.fix, file(data))[0]
        trips["json"] = output(lmf.convert, file(output(lmf.convert, file(data), to="json")[0], "a.json"), to="xml")[0]
        parts = list(typed_trip(data))
        assert set().union(*map(statements, parts)) == statements(data)
        for name, other in trips.items():
            assert (statements(other), is_same(data, other)) == (statements(data), True), name


def test_a_typed_trip_of_one_kind_is_the_same(seed):
    for place, kind in enumerate(("behaviours", "senses", "runs")):
        entries = [one for one in draw(seed) if one[kind] or (kind == "runs" and one.get("single"))]
        data = written(entries, seed)
        reader = (lmf.SubCatReader, lmf.LexicalClassesReader, lmf.MultiwordReader)[place](file(data))
        with (lmf.SubCatWriter, lmf.LexicalClassesWriter, lmf.MultiwordWriter)[place](
            target := BytesIO(), reader.metadata
        ) as writer:
            writer.write_all([*reader, *(reader.words() if kind == "runs" else ())])
        assert is_same(data, target.getvalue())


@pytest.mark.parametrize("table", ["subcat", "multiword", "classes"])
def test_a_table_keeps_each_figure_in_its_scope(seed, table):
    data = merged(inputs(seed))[0]
    rows = output(lmf.convert, file(data), to="tsv", table=table)[0]
    back = output(lmf.convert, file(rows, "a.tsv"), to="xml", table=table)[0]
    names = {"subcat": {"freq"}, "multiword": {"absoluteFrequency", "logLikelihood"}, "classes": {"hum", "loc"}}[table]
    before, after = (
        {(one.word, *one[2:]) for one in statements(text) if one.feature in names} for text in (data, back)
    )
    assert after == before


def test_accidents_change_no_verdict(seed):
    entries = draw(seed)
    first, *others = [written(entries, f"{seed}-{number}") for number in range(4)]
    for other in others:
        assert statements(other) == statements(first)
        assert is_same(first, other)
        assert lmf.stats(file(other)).domains == lmf.stats(file(first)).domains


@pytest.mark.parametrize("policy", ["keep", "mean", "max"])
def test_accidents_change_no_merge(seed, policy):
    names = [f"{name}.xml" for name in "abc"[: 2 + seed % 2]]
    results = [
        merged({name: written(draw(f"{seed}{name[0]}"), f"{number}{name}") for name in order}, on_conflict=policy)[0]
        for number, order in enumerate(permutations(names))
    ]
    for other in results[1:]:
        assert statements(other) == statements(results[0])
        assert is_same(results[0], other)
