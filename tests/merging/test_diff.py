from tests.merging.support import argument, behaviour, changes, defined, entry, frame, lexicon, noun


def brief(found):
    return [(one.action, one.kind, one.entry, one.feature, one.old, one.new) for one in found]


def test_each_kind_of_change():
    frames = frame("s", "subj"), frame("o", "obj")
    old = lexicon(entry("go"), entry("eat", behaviour("s", freq=0.5, aux="have")), noun("cat", hum="no"), frames[0])
    new = lexicon(
        entry("eat", behaviour("o"), behaviour("s", freq=0.4)), noun("cat", hum="yes", loc="no"), entry("be"), *frames
    )
    found = changes(old, new)
    assert brief(found) == [
        ("removed", "entry", "go", "", "go", None),
        ("changed", "value", "eat", "freq", "0.5", "0.4"),
        ("removed", "value", "eat", "aux", "have", None),
        ("added", "frame", "eat", "", None, ""),
        ("changed", "class", "cat", "hum", "no", "yes"),
        ("added", "class", "cat", "loc", None, "no"),
        ("added", "entry", "be", "", None, "be"),
        ("added", "frame", "", "", None, "obj:np"),
    ]
    assert '"0.5"' in old.splitlines()[found[1].old_line - 1]
    assert '"0.4"' in new.splitlines()[found[1].new_line - 1]


def test_a_detail_added_to_a_frame_is_one_change():
    old, new = (lexicon(entry("x", behaviour("f")), frame("f", argument("obj", position=place))) for place in (None, 1))
    assert brief(changes(old, new)) == [("added", "value", "", "position", None, "1")]


def test_frames_that_swap_ids_are_a_change():
    old, new = (
        lexicon(entry("x", behaviour("f")), frame(one, "subj"), frame(other, "obj")) for one, other in ("fg", "gf")
    )
    assert [(one.action, one.element) for one in changes(old, new)] == [
        ("removed", "SyntacticBehaviour subj:np"),
        ("added", "SyntacticBehaviour obj:np"),
    ]


def test_a_sense_that_was_added_says_what_it_holds():
    assert brief(changes(lexicon(entry("x")), lexicon(entry("x", defined("new"))))) == [
        ("added", "element", "x", "", None, "text=new")
    ]


def test_scores_against_labels_are_changes():
    assert brief(changes(lexicon(noun("x", hum=0.9)), lexicon(noun("x", hum="yes")))) == [
        ("changed", "class", "x", "hum", "0.9", "yes")
    ]


def test_metadata_comments_and_spelling_are_not_content():
    assert (
        changes(lexicon(noun("x", hum="0.50"), version=1), lexicon("<!-- new -->", noun("x", hum=".5"), version=2))
        == ()
    )


def test_another_language_is_another_entry():
    assert len(changes(lexicon(entry("x")), lexicon(entry("x"), languageID="es"))) == 2


def test_a_former_id_is_no_difference():
    assert changes(lexicon(entry("go")), lexicon(entry("go", originalId="1"))) == ()


def test_elements_of_a_dialect_that_become_features_keep_their_values_together():
    def wordnet(british, american):
        sounds = f'<Pronunciation variety="GB">{british}</Pronunciation>'
        sounds += f'<Pronunciation variety="US">{american}</Pronunciation>'
        word = f'<LexicalEntry id="e"><Lemma writtenForm="vase" partOfSpeech="n">{sounds}</Lemma></LexicalEntry>'
        return f'<LexicalResource><Lexicon id="w" language="en" version="1">{word}</Lexicon></LexicalResource>'

    found = changes(wordnet("vaaz", "veys"), wordnet("veys", "vaaz"))
    assert [(one.old, one.new) for one in found] == [
        ("vaaz (variety=GB), veys (variety=US)", "veys (variety=GB), vaaz (variety=US)")
    ]
