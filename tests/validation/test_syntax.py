"""All syntax errors are listed in one run, and are fixable only if `fix` then runs."""

import pytest

from panacea_lmf import DataError, fix, stats, validate
from tests.lexica import entry, findings, lexicon, line_of, run, stream, values

SLIPS = [
    ('<feat att="note" val="R & D"/>', "R & D"),
    ('<feat att="note" val=http://example.org/?a=1&b />', "http://example.org/?a=1&b"),
    ("<feat att=note val=plain/>", "plain"),
    ('<feat att="note" val=“two words”/>', "two words"),
    ('<feat att="note" val="half”/>', "half"),
    ('<feat att="note" val="a < b"/>', "a < b"),
    ('<feat att="note"val="tight"/>', "tight"),
    ('<feat att="note" val="open">', "open"),
    ('<--a comment --><feat att="note" val="x"/>', "x"),
    ('<!-- a -- b --><feat att="note" val="“quoted”"/>', "“quoted”"),
    ('<feat att="note" val="a\x07b"/>', "ab"),
]


def with_lines(*lines):
    return lexicon(*(entry(f"w{number}", f"<Sense>\n{line}\n</Sense>\n") for number, line in enumerate(lines)))


def test_every_repairable_error_is_listed_and_repaired():
    text = with_lines(*(line for line, _ in SLIPS))
    found = findings(text)
    assert {finding.line for finding in found} == {line_of(text, line) for line, _ in SLIPS}
    assert all(finding.fixable and finding.layer == "xml" for finding in found)
    output, result = run(fix, text)
    assert values(output, "note") == [value for _, value in SLIPS]
    assert result.remaining.findings == []


def test_the_other_layers_check_the_repaired_text_in_the_same_run():
    found = findings(with_lines('<feat att="note" val=x />', '<feat att="hum" val="7"/>', '<feat att="hum" val="1"/>'))
    assert {"xml-syntax", "bad-score"} <= {finding.code for finding in found}


def test_errors_that_need_a_person_are_all_listed_and_nothing_is_fixable():
    lines = [
        '<feat att="note" val="R & D"/>',
        '<feat att="note" val="open/>',
        '<feat att="a" att="b" val="c"/>',
        "<Definition></Definiton>",
        '<feat att="note" val=two words/>',
        "<Context",
    ]
    text = with_lines(*lines)
    report = validate(stream(text))
    assert [finding.line for finding in report.findings] == [line_of(text, line) for line in lines]
    assert not any(finding.fixable for finding in report.findings)
    assert "had to stop" in report.notices[0]
    for command in (fix, stats):
        with pytest.raises(DataError) as refusal:
            command(stream(text))
        assert len(refusal.value.parts) == len(lines)


@pytest.mark.parametrize("value", ["", "hire/ ", "«hire»", " lang=en", "`hire`"])
def test_no_value_is_invented(value):
    [finding] = findings(with_lines(f'<feat att="note" val={value}/>'))
    assert not finding.fixable


def test_a_feat_that_holds_others_is_not_closed_early():
    nested = '<feat att="note" val="outer"><feat att="note" val="inner"/></feat>'
    assert nested in run(fix, with_lines(nested, '<feat att="x" val="a & b"/>'))[0]


@pytest.mark.parametrize("later", ["", "<!-- another -->"])
def test_a_comment_that_is_never_closed_is_named_where_it_opens(later):
    text = with_lines("<!-- note >", later)
    [finding] = findings(text)
    assert (finding.line, "comment" in finding.message) == (line_of(text, "<!-- note"), True)


def test_nothing_is_fixable_in_a_file_that_fix_refuses():
    text = lexicon(entry(id="1"), "<Lexicon>", entry("b"), "</Lexicon>")
    with pytest.raises(DataError):
        fix(stream(text))
    assert not any(finding.fixable for finding in findings(text))


def test_an_error_after_a_long_comment_is_repaired():
    """From version 2.6, expat may put off reading what follows a long token."""
    text = with_lines(f"<!-- {'x' * 700_000} -->", '<feat att="note" val="a & b"/>')
    assert values(run(fix, text)[0], "note") == ["a & b"]
