"""Seeded merges of merges under every policy, and sources on features that are not numbers.

Every expected value is calculated from what was drawn, and the output is read with lxml.
"""

import os
from fractions import Fraction
from io import BytesIO
from random import Random
from statistics import mean

import pytest
from lxml import etree

import panacea_lmf as lmf
from tests.lexicon.test_laws import file, is_same
from tests.merging.support import behaviour, entry, frame, lemma_of, lexicon, merged, noun, pairs, tag, values

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("PANACEA_LMF_SEEDS", "25")) // 2))
FRAMES = ("subj", "obj", "comp")


def drawn(random, numbers):
    """The frequency of each verb and frame. Most verbs lack a frame, so relative frequencies seldom sum to 1."""
    verbs = random.sample(("lean", "sow", "bark"), random.randint(2, 3))
    return {(verb, name): random.choice(numbers) for verb in verbs for name in random.sample(FRAMES, 2)}


def text_of(frequencies):
    verbs = dict.fromkeys(verb for verb, _ in frequencies)
    uses = {verb: [behaviour(name, freq=n) for (own, name), n in frequencies.items() if own == verb] for verb in verbs}
    return lexicon(*[entry(verb, *uses[verb]) for verb in verbs], *[frame(name, name) for name in FRAMES])


def frequencies_in(root):
    found = {}
    for use in root.iter("SyntacticBehaviour"):
        numbers = found.setdefault((lemma_of(use), use.get("subcategorizationFrames")), [])
        numbers += [float(value) for value in values(use, "freq")]
    return {key: sorted(numbers) for key, numbers in found.items()}


def staged(inputs, policy, keep_sources):
    earlier, _ = merged(*map(text_of, inputs[:2]), keep_sources=keep_sources)
    return merged(etree.tostring(earlier, encoding="unicode"), text_of(inputs[2]), names="mc", on_conflict=policy)


def mean_of(groups, key, missing_is_zero):
    """Each group of inputs has one vote."""
    votes = []
    for group in groups:
        voters = [own for own in group if key in own or (missing_is_zero and any(v == key[0] for v, _ in own))]
        votes += [mean(Fraction(str(own.get(key, 0))) for own in voters)] if voters else []
    return mean(votes)


def expected(inputs, policy, are_shares=False):
    found = {}
    for key in {key for own in inputs for key in own}:
        stated = [own[key] for own in inputs if key in own]
        results = {
            "keep": sorted(set(stated)),
            "first": stated[:1],
            "last": stated[-1:],
            "max": [max(stated)],
            "sum": [sum(stated)],
            "mean": [float(mean_of([inputs[:2], inputs[2:]], key, are_shares))],
        }
        found[key] = pytest.approx(results[policy])
    return found


@pytest.mark.parametrize("policy", ["keep", "first", "last", "max", "sum", "mean"])
def test_counts_in_a_merge_of_a_merge(seed, policy):
    inputs = [drawn(Random(f"{seed}{name}"), (2, 3, 10)) for name in "abc"]
    assert frequencies_in(staged(inputs, policy, keep_sources=True)[0]) == expected(inputs, policy)


@pytest.mark.parametrize("policy", ["keep", "first", "last", "max", "mean"])
def test_relative_frequencies_in_a_merge_of_a_merge(seed, policy):
    inputs = [drawn(Random(f"{seed}{name}"), (0.1, 0.2, 0.25)) for name in "abc"]
    assert frequencies_in(staged(inputs, policy, keep_sources=True)[0]) == expected(inputs, policy, are_shares=True)


def test_fail_refuses_a_merge_of_a_merge_where_the_inputs_differ(seed):
    inputs = [drawn(Random(f"{seed}{name}"), (2, 3)) for name in "abc"]
    if any(own.get(key, value) != value for key, value in inputs[2].items() for own in inputs[:2]):
        with pytest.raises(lmf.MergeConflictError):
            staged(inputs, "fail", keep_sources=True)
    else:
        assert frequencies_in(staged(inputs, "fail", keep_sources=True)[0]) == expected(inputs, "keep")


@pytest.mark.parametrize(("policy", "numbers"), [("sum", (2, 3, 10)), ("mean", (0.1, 0.2, 0.25))])
def test_without_sources_the_arithmetic_is_right_or_refused_or_warned_of(seed, policy, numbers):
    inputs = [drawn(Random(f"{seed}{name}"), numbers) for name in "abc"]
    shared = min(inputs[0].keys() & inputs[1].keys())
    inputs[1][shared] = inputs[0][shared] * 2  # only a conflict shows that a file is a merge
    try:
        root, report = staged(inputs, policy, keep_sources=False)
    except lmf.DataError as error:
        assert "--keep-sources" in str(error)
        return
    is_warned = any("seems to be a merge" in notice for notice in report.notices)
    assert is_warned or frequencies_in(root) == expected(inputs, policy, are_shares=policy == "mean")


def test_each_input_has_one_vote_on_a_label(seed):
    random = Random(seed)
    labels = [{name: random.choice(("yes", "no")) for name in ("hum", "loc")} for _ in range(3)]
    earlier, _ = merged(*[lexicon(noun("bank", **own)) for own in labels[:2]], keep_sources=True)
    root, _ = merged(
        etree.tostring(earlier, encoding="unicode"), lexicon(noun("bank", **labels[2])), on_conflict="mean"
    )
    for name in ("hum", "loc"):
        first, second, third = (1 if own[name] == "yes" else -1 for own in labels)
        lead = (first + second) / 2 + third
        label = "yes" if lead > 0 else "no" if lead else "unknown"
        assert {value for sense in root.iter("Sense") for value in values(sense, name)} == {label}


def credits_in(element):
    """Each feature with each source that covers it. In an entry, a source covers what follows it, and what is first."""
    features = [pair for pair in pairs(element) if pair[0] in ("source", "style", "note", "absoluteFrequency", "freq")]
    everyone = values(element, "source") or [None]
    starts = [
        at for at, (name, _) in enumerate(features) if name == "source" and (not at or features[at - 1][0] != name)
    ]
    marks = [name for name, _ in pairs(element)].count("domain")
    has_groups = element.tag == "LexicalEntry" and (len(starts) > 1 or marks > 1)
    sources, previous = everyone, None
    for name, value in pairs(element):
        if name in ("source", "domain") and has_groups:
            sources = sources if previous in ("source", "domain") else []
            sources = [*sources, value] if name == "source" else sources
        elif (name, value) in features and name != "source":
            yield from ((name, value, source) for source in sources or [None])
        previous = name


@pytest.mark.parametrize("policy", ["keep", "first", "last", "max"])
@pytest.mark.parametrize("holder", ["LexicalEntry", "Sense", "SyntacticBehaviour"])
@pytest.mark.parametrize("keep_sources", [False, True])
def test_a_source_covers_only_what_it_stated(seed, policy, holder, keep_sources):
    random, texts, stated = Random(f"{seed}{holder}"), [], set()
    words = [entry(word, pos="noun", id=word, entryType="Singleword") for word in ("red", "tape")]
    parts = [tag("Component", attrs={"entry": word}, rank=rank) for rank, word in enumerate(("red", "tape"))]
    listing = tag("ListOfComponents", *parts)
    for name in "abc":
        source = random.choice((None, name.upper()))
        own = {"style": random.choice((None, "slang", "formal")), "note": random.choice((None, "new", "old"))}
        if holder != "Sense":
            own["freq" if holder == "SyntacticBehaviour" else "absoluteFrequency"] = random.choice((None, "3", "4"))
        stated |= {(*pair, credited) for pair in own.items() for credited in (source or f"{name}.xml", None)}
        entries = {
            "LexicalEntry": entry("red tape", listing, entryType="Multiword", source=source, **own),
            "Sense": entry("bank", tag("Sense", gloss="side", source=source, **own), pos="noun"),
            "SyntacticBehaviour": entry("sow", behaviour("obj", source=source, **own)) + frame("obj", "obj"),
        }
        texts.append(lexicon(*(words if holder == "LexicalEntry" else ()), entries[holder]))
    root, _ = merged(*texts, on_conflict=policy, keep_sources=keep_sources)
    found = {credit for element in root.iter(holder) for credit in credits_in(element)}
    assert found <= stated
    if policy == "keep":
        assert {credit[:2] for credit in found} == {credit[:2] for credit in stated if credit[1]}
    if holder != "Sense":
        data = etree.tostring(root)
        readers = {"LexicalEntry": 2, "SyntacticBehaviour": 0}
        assert is_same(data, typed_copy(data, readers[holder]))


def typed_copy(data, number):
    reader = (lmf.SubCatReader, lmf.LexicalClassesReader, lmf.MultiwordReader)[number](file(data))
    writer = (lmf.SubCatWriter, lmf.LexicalClassesWriter, lmf.MultiwordWriter)[number]
    with writer(target := BytesIO(), reader.metadata) as copy:
        copy.write_all(reader)
    return target.getvalue()
