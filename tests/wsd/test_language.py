import pytest
from hypothesis import example, given, strategies as st

from panacea_lmf import wsd
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.wsd.model import committees
from panacea_lmf.wsd.rules import Condition, Expert, Rule
from tests.wsd.helpers import SENTENCE, WSD, expert_of, model_of


def test_words_are_compared_with_their_accents_composed():
    assert wsd.tag_words(expert_of("sense:add 1 <- word:café@[0]"), ["cafe\u0301"]) == {1: ("1",)}


def test_the_papers_rules():
    assert wsd.tag_words(WSD / "interest.rules", SENTENCE) == {4: ("1",), 12: ("5",)}
    assert wsd.tag_words(WSD / "interest.rules", ["5", "%", "interest"]) == {3: ("6",)}


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("word:the@[-1]", False),
        ("word:the@[-1,-2]", True),
        ("word:THE@[-2]", True),
        ("form:the@[-2]", False),
        ("form:'The'@[-2]", True),
        ("word:rose@[+1] & word:4.5@[2]", True),
        ("word:rose@[1] & word:fell@[2]", False),
        ("word:'%'@[1..2]", False),
        ("word:'%'@[1..3]", True),
        ("word:'%'@[-3]", False),
        ("inBag:étoile@[0]", True),
        ("inBag:star@[0]", False),
        ("first3:éto@[-1]", True),
        ("first4:éto@[-1]", False),
        ("last2:se@[1]", True),
        ("shape:capital@[-1] & shape:lower@[1] & shape:number@[2] & shape:sign@[3]", True),
        ("lexelt:bank@[0]", False),
    ],
)
def test_conditions(condition, holds):
    model = expert_of("sense:add no <- word:bank@[0]", f"sense:no>yes <- {condition}")
    assert wsd.tag_words(model, ["The", "Étoile", "bank", "rose", "4.5", "%"]) == {3: ("yes" if holds else "no",)}


def test_add_gives_only_a_first_sense_and_replacing_needs_one():
    model = expert_of("sense:add 1 <- word:a@[0]", "sense:add 2 <- word:a@[0]", "sense:_>3 <- word:b@[0]")
    assert wsd.tag_words(model, ["a", "b"]) == {1: ("1",)}


def test_one_string_is_not_taken_for_a_list_of_letters():
    with pytest.raises(UsageError, match="one string"):
        wsd.tag_words(WSD / "interest.rules", "an interest in")


@given(st.text())
@example("o")
@example("end")
@example("add")
@example("_")
@example("%")
@example('it\'s \\ "so"')
@example("''")
@example("e\u0301")
@example("\u0338")
@example("\r\n\x1a\x1b[31m")
@example("% panacea-lmf word experts, format 9")
def test_any_word_survives_a_model_file(word):
    sense = "".join(word.split()) or "s"
    conditions = (Condition("form", word, (-2, 1, 2, 3)),)
    expert = Expert(word, word, (Rule(None, sense, conditions, adds=True), Rule(sense, sense, conditions)))
    assert committees(model_of(str(wsd.Model([expert])))) == {word: [expert]}


@pytest.mark.parametrize(
    ("rule", "column", "cause"),
    [
        ("sense:1>2 <- wrod:a@[1] o", 14, "did you mean 'word'"),
        ("sense:1>2 <- word:'a@[1] o", 19, "never closed"),
        ("sense:1>2 <- word:‘a’@[1] o", 19, "straight quotes"),
        ("sense:1>2 <- word:U.S.@[1] o", 22, "in quotes"),
        ("sense:1>2 <- word:'\\q'@[1] o", 19, "unknown escape"),
        ("sense:1>2 <- word:a@[x] o", 22, "a position"),
        ("sense:1>2 <- word:a@[1..5000] o", 25, "a position"),
        ("sense:1>2 <- inBag:a@[1] o", 14, "no position"),
        ("sense:1>2 <- shape:big@[1] o", 20, "not a shape"),
        ("sense:1>2 <- last2:ing@[1] o", 20, "too long"),
        ("sense:1>'a b' <- word:a@[1] o", 9, "white space"),
        ("sense:1>2 <- word:a@[1] sense:", 25, "expected 'o'"),
        ("sense:1 2", 9, "expected '>'"),
        ("sense:1>2 <- word:a@[1] o", 26, "the end of the file"),
    ],
)
def test_a_fault_is_located(rule, column, cause):
    with pytest.raises(DataError, match=cause) as caught:
        model_of(f"word_expert sense :=\n{rule}")
    assert (caught.value.line, caught.value.column) == (2, column)


def test_a_file_without_a_version_is_version_one():
    text = (WSD / "interest.rules").read_text().partition("\n")[2]
    assert str(model_of(text)).startswith("% panacea-lmf word experts, format 1\n\nword_expert sense :=")


def test_a_later_version_is_refused_before_its_syntax_is_read():
    with pytest.raises(DataError, match=r":2: this model is in format 3.*Upgrade"):
        model_of("% mine\n% panacea-lmf word experts, format 3\nnew syntax")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_a_model_as_windows_saves_it(encoding):
    model = model_of("word_expert sense :=\r\n sense:add é <- word:café@[0] \r\nend.\r\n".encode(encoding))
    assert wsd.tag_words(model, ["Café"]) == {1: ("é",)}
