import pytest

from panacea_lmf.errors import DataError, UsageError
from tests.merging.support import (
    behaviour,
    described,
    entry,
    feats,
    frame,
    lexicon,
    merged,
    multiword,
    noun,
    pairs,
    tag,
    values,
)


def verb(*others, **shares):
    frames = [frame(name, name) for name in ("subj", "obj")]
    return lexicon(entry("dare", *[behaviour(name, freq=share) for name, share in shares.items()]), *others, *frames)


def freqs(root):
    return [value for one in root.iter("SyntacticBehaviour") for value in values(one, "freq")]


def test_a_frame_that_an_input_lacks_counts_as_zero():
    root, report = merged(
        verb(subj=0.6, obj=0.4), verb(subj="1.0"), verb(obj="1.0"), lexicon(entry("x")), on_conflict="mean"
    )
    assert [float(one) for one in freqs(root)] == pytest.approx([1.6 / 3, 1.4 / 3])
    assert [(claim.value, claim.path) for claim in report.conflicts[0].values][-1] == ("0", "c.xml")


def test_weights():
    assert freqs(merged(verb(subj=0.6, obj=0.4), verb(subj=1.0), on_conflict="mean", weights=[1, 3])[0]) == [
        "0.9",
        "0.1",
    ]
    labels = [lexicon(noun("x", hum=label)) for label in ("yes", "no")]
    assert described(merged(*labels, on_conflict="mean", weights=[1, 2])[0], "Sense") == [{"hum": "no"}]


@pytest.mark.parametrize(
    ("policy", "weights"), [("keep", [1, 2]), ("mean", [1]), ("mean", [1, 0]), ("mean", [1, float("nan")])]
)
def test_wrong_weights(policy, weights):
    with pytest.raises(UsageError, match="weights"):
        merged(verb(subj=1), verb(subj=1), on_conflict=policy, weights=weights)


def test_counts_add_even_where_they_agree():
    assert freqs(merged(verb(subj=40, obj=1), verb(subj=40), verb(obj=1), on_conflict="sum")[0]) == ["80", "2"]


def test_scores_are_kept_beside_a_sum():
    def phrase(count, score):
        words = entry("x", id="x"), entry("y", id="y")
        return lexicon(multiword("x y", "x", "y", absoluteFrequency=count, logLikelihood=score), *words)

    root, report = merged(phrase(3, 1.5), phrase(4, 2.5), on_conflict="sum")
    assert [value for _, value in pairs(root.find(".//LexicalEntry"))] == ["7", "a.xml", "1.5", "b.xml", "2.5"]
    assert "scores have no sum" in report.notices[0]


@pytest.mark.parametrize("policy", ["mean", "max", "sum"])
@pytest.mark.parametrize(
    "counts", [verb(subj=12), verb(obj=12), verb(entry("other", behaviour("obj", freq=9)), subj=1)], ids=range(3)
)
def test_a_count_and_a_share_never_combine(policy, counts):
    with pytest.raises(
        DataError, match=r"a\.xml:\d+: freq .* is a count, but '0.5' at b\.xml:\d+.*select a.xml --normalise"
    ):
        merged(counts, verb(subj=0.5), on_conflict=policy)


def test_shares_are_not_added(cli, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.xml").write_text(verb(subj=0.5))
    outcome = cli("merge", tmp_path / "a.xml", tmp_path / "b.xml", "--on-conflict", "sum")
    assert (outcome.code, outcome.out) == (1, "")
    assert "--on-conflict mean" in outcome.err


def test_every_figure_may_have_its_source():
    root, _ = merged(verb(subj=0.5, obj=0.5), verb(subj=0.5), keep_sources=True)
    assert [values(one, "source") for one in root.iter("SyntacticBehaviour")] == [["a.xml", "b.xml"], ["a.xml"]]
    root, _ = merged(verb(subj=0.5, obj=0.5), verb(subj=1.0), keep_sources=True, on_conflict="mean")
    assert {source for one in root.iter("SyntacticBehaviour") for source in values(one, "source")} == {
        "mean(a.xml, b.xml)"
    }


def counted_by(*sources, freq, frame_id="subj"):
    feats = "".join(f'<feat att="source" val="{source}"/>' for source in sources)
    return behaviour(frame_id, freq=freq).replace("</SyntacticBehaviour>", f"{feats}</SyntacticBehaviour>")


def earlier_merge(*behaviours):
    return lexicon(entry("dare", *behaviours), frame("subj", "subj"), frame("obj", "obj"))


@pytest.mark.parametrize(
    ("policy", "freq", "source"), [("sum", "125", "sum(b.xml, x, y)"), ("mean", "32.5", "mean(b.xml, mean(x, y))")]
)
def test_a_count_that_two_sources_stated(policy, freq, source):
    root, _ = merged(earlier_merge(counted_by("x", "y", freq=60)), verb(subj=5), on_conflict=policy)
    assert described(root, "SyntacticBehaviour") == [{"freq": freq, "source": source}]


def test_a_share_whose_source_cannot_be_told_has_no_mean():
    rivals = earlier_merge(counted_by("x", freq=0.6), counted_by("y", freq=1.0), counted_by(freq=0.4, frame_id="obj"))
    with pytest.raises(DataError, match="--keep-sources"):
        merged(rivals, verb(subj=0.2, obj=0.8), on_conflict="mean")


def test_a_relative_frequency_without_a_source_is_refused_whatever_the_total():
    rivals = earlier_merge(counted_by("x", freq=0.1), counted_by("y", freq=0.2), counted_by(freq=0.1, frame_id="obj"))
    with pytest.raises(DataError, match="not known which of x and y stated it"):
        merged(rivals, verb(subj=0.2), on_conflict="mean")


def test_one_source_with_two_distributions_has_no_mean():
    twice = earlier_merge(counted_by("x", freq=0.6), counted_by("x", freq=1.0))
    with pytest.raises(DataError, match="cannot be told apart"):
        merged(twice, verb(subj=0.2), on_conflict="mean")


def phrases(*relative_frequencies):
    words = entry("x", id="x"), entry("y", id="y")
    numbered = enumerate(relative_frequencies)
    return lexicon(*[multiword(f"x y{n}", "x", "y", relativeFrequency=value) for n, value in numbered], *words)


def test_whole_numbers_are_counts_under_any_name():
    root, _ = merged(phrases(133, 1), phrases(61, 1), on_conflict="sum")
    assert root.xpath("//feat[@att='relativeFrequency']/@val") == ["194", "2"]


def test_rates_per_million_are_not_added_but_have_a_mean():
    with pytest.raises(DataError, match="cannot be added"):
        merged(phrases(12, 0.5), phrases(14, 2.5), on_conflict="sum")
    root, _ = merged(phrases(12, 0.5), phrases(14, 2.5), on_conflict="mean")
    assert root.xpath("//feat[@att='relativeFrequency']/@val") == ["13", "1.5"]


def test_an_intersection_never_gives_the_frequency_of_two_frames_to_one():
    both = earlier_merge(behaviour("subj obj", freq=0.9, aux="have"))
    root, report = merged(both, verb(subj=0.5), mode="intersection", on_conflict="mean")
    assert described(root, "SyntacticBehaviour") == [{"freq": "0.5", "aux": "have"}]
    assert "several frames together is left out" in report.notices[0]


def test_counts_are_added_beside_the_fractions_of_another_entry_type():
    def extracted(count, fraction):
        pair = entry("pay day", pos=None, entryType="collocation", relativeFrequency=count)
        return lexicon(pair, entry("day of pay", pos=None, entryType="Multiword", relativeFrequency=fraction))

    root, _ = merged(extracted(133, 0.05), extracted(61, 0.03), on_conflict="sum", check=False)
    assert root.xpath("//feat[@att='relativeFrequency']/@val") == ["194", "0.05", "0.03"]


def test_all_the_counts_of_a_sum_have_one_source_so_that_they_can_be_normalised():
    root, _ = merged(verb(subj=40, obj=20), verb(subj=20), on_conflict="sum", keep_sources=True)
    assert described(root, "SyntacticBehaviour") == [
        {"freq": "60", "source": "sum(a.xml, b.xml)"},
        {"freq": "20", "source": "sum(a.xml, b.xml)"},
    ]


def test_a_sum_warns_if_two_merges_share_a_source():
    def counted_by(*sources):
        return earlier_merge(*[behaviour("subj", freq=2 + at, source=name) for at, name in enumerate(sources)])

    _, report = merged(counted_by("p", "q"), counted_by("q", "r"), on_conflict="sum")
    assert any("both have counts from q" in notice for notice in report.notices)


def test_a_mean_within_one_input_is_reported_and_a_sum_leaves_it_alone():
    two = earlier_merge(behaviour("subj", freq=0.6, source="p"), behaviour("obj", freq=0.4, source="q"))
    _, report = merged(two, lexicon(entry("x")), on_conflict="mean")
    assert [conflict.resolved for conflict in report.conflicts] == ["0.3", "0.2"]
    assert freqs(merged(two, lexicon(entry("x")), on_conflict="sum")[0]) == ["0.6", "0.4"]


def test_a_mean_is_not_credited_with_what_one_source_stated():
    first = earlier_merge(behaviour("subj", freq=0.6, source="p"))
    second = earlier_merge(behaviour("subj", freq=0.4, source="q", aux="be"))
    root, _ = merged(first, second, on_conflict="mean")
    assert described(root, "SyntacticBehaviour") == [
        {"freq": "0.5", "source": "mean(p, q)"},
        {"aux": "be", "source": "q"},
    ]


def test_an_intersection_takes_a_frequency_of_two_frames_that_has_a_source():
    both = earlier_merge(behaviour("subj obj", freq=9, source="p"))
    assert freqs(merged(both, verb(subj=10), mode="intersection")[0]) == ["10"]


def test_a_policy_leaves_the_undisputed_value_of_another_domain():
    groups = [("law", "p", "formal"), ("law", "q", "neutral"), ("sport", "p", "slang")]
    features = [feats({"domain": domain, "source": source, "register": value}) for domain, source, value in groups]
    word = tag("LexicalEntry", *features, tag("Lemma", writtenForm="run"), partOfSpeech="v")
    root, _ = merged(lexicon(word), lexicon(entry("x")), on_conflict="first")
    assert root.xpath("//feat[@att='register']/@val") == ["formal", "slang"]
