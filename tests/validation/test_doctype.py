"""What a DOCTYPE or a --dtd changes. The oracle is libxml2, validating as it parses."""

import itertools
import random
import re

import pytest
from lxml import etree

from panacea_lmf import UsageError, fix, validate
from panacea_lmf.files.schemas import schema_path
from panacea_lmf.lmf.grammar import read_grammar
from tests.lexica import OUR_DTD, behaviour, codes, entry, frame, lexicon, run, stream, tree

PLAIN = lexicon(*(entry(f"w{i}", behaviour(), id=f"e{i}") for i in range(8)), frame())
PROJECT = """<!ENTITY eacute "&#233;"><!ENTITY co "A &#38;#38; &#34;B&#34;\n&eacute;">
<!ATTLIST Lemma kind (a|b) #IMPLIED><!ENTITY % lmf SYSTEM "our%20lmf.dtd">%lmf;"""


def with_doctype(text, rest="", root="LexicalResource"):
    return text.replace("<LexicalResource", f'<!DOCTYPE {root} SYSTEM "a.dtd"{rest}>\n<LexicalResource', 1)


def last(old, new):
    return new.join(PLAIN.rsplit(old, 1))


@pytest.mark.parametrize(
    ("text", "valid"),
    [
        (with_doctype(PLAIN.replace('"e7"', '" e7 "')), True),
        (with_doctype(PLAIN.replace('"e7"', '" e6 "')), False),
        (with_doctype(PLAIN.replace('"e7"', '"e7&#9;"')), False),
        (with_doctype(PLAIN.replace('Frames="f"', 'Frames=" f\n f "')), True),
        (with_doctype(last("<Lemma>", '<Lemma kind=" a ">')), True),
        (with_doctype(PLAIN.replace("<Lemma>", '<Lemma kind="a">', 7).replace("<Lemma>", '<Lemma kind="c">')), False),
        (with_doctype(PLAIN.replace('"16"', '" 16"')), False),
        (with_doctype(PLAIN, root="Lexicon"), False),
        (with_doctype(PLAIN, root="lmf"), False),
        (with_doctype(PLAIN.replace("<feat ", '<feat by="x" '), " [<!ATTLIST feat by CDATA #IMPLIED>]"), True),
        (with_doctype(PLAIN, " [<!ATTLIST Lemma by CDATA 'x'>]"), True),
        (with_doctype(PLAIN.replace("<Lemma>", '<Lemma to="e9">'), " [<!ATTLIST Lemma to IDREF #IMPLIED>]"), False),
        (with_doctype(PLAIN.replace('"e7"', '"7"'), " [<!ATTLIST LexicalEntry id CDATA #IMPLIED>]"), True),
        (with_doctype(last('"w7"', '"w 7"'), " [<!ATTLIST feat val CDATA #REQUIRED att NMTOKEN #REQUIRED>]"), True),
        (with_doctype(PLAIN.replace("w7", "caf&eacute; &co;")), True),
        (with_doctype(PLAIN.replace("w7", "&eacute;&own;"), " [<!-- ] --><!ENTITY own ']>'>]"), True),
        (with_doctype(PLAIN.replace("w7", "&egrave;")), False),
        (with_doctype(last("<Lemma>", "<Lemma><![CDATA[ ]]>")), False),
        (with_doctype(last("<Lexicon>", "<Lexicon><![CDATA[\n]]>")), False),
        (with_doctype(last("<Lemma>", "<Lemma><![CDATA[]]>")), False),
    ],
    ids=itertools.count(),
)
def test_libxml2s_verdict(text, valid, tmp_path):
    (tmp_path / "our lmf.dtd").write_bytes(schema_path("lmf-16.dtd").read_bytes())
    (tmp_path / "a.dtd").write_text(PROJECT)
    (path := tmp_path / "a.xml").write_text(text)
    try:
        theirs = bool(etree.parse(path, etree.XMLParser(dtd_validation=True, resolve_entities=True, strip_cdata=False)))
    except etree.XMLSyntaxError:
        theirs = False
    assert validate(path, dtd=tmp_path / "a.dtd", select=["xml", "dtd"]).valid == theirs == valid


def test_without_a_doctype_space_around_an_id_counts():
    text = PLAIN.replace('"e7"', '" e7"')
    assert not OUR_DTD.validate(tree(text))
    assert (codes(text), codes(with_doctype(text))) == ({"id-syntax"}, set())


def test_the_document_may_require_an_attribute():
    """XML says so, though libxml2 overlooks it where the element is declared in another file."""
    assert codes(with_doctype(PLAIN, " [<!ATTLIST Lemma by CDATA #REQUIRED>]")) == {"missing-attribute"}


def test_a_default_binds_a_prefix():
    subset = " [<!ATTLIST feat xmlns:d CDATA #FIXED 'https://example.org/d' d:cat CDATA #IMPLIED>]"
    assert codes(with_doctype(PLAIN.replace("<feat ", '<feat d:cat="x" '), subset)) == set()


def test_fix_drops_a_blank_section():
    fixed, result = run(fix, last("<Lemma>", "<Lemma><![CDATA[ ]]>"))
    assert OUR_DTD.validate(tree(fixed))
    assert result.remaining.valid


def test_a_dtd_never_reaches_the_network(tmp_path):
    (dtd := tmp_path / "a.dtd").write_text('<!ENTITY % lmf SYSTEM "https://example.org/lmf.dtd">%lmf;')
    with pytest.raises(UsageError, match="nothing is fetched"):
        validate(stream(PLAIN), dtd=dtd)


def test_content_models_match_as_regular_expressions_do():
    rng = random.Random(0)

    def model(depth):
        inner = rng.choice(",|").join(model(depth - 1) for _ in range(rng.randint(1, 3))) if depth else ""
        return (f"({inner})" if depth else rng.choice("abc")) + rng.choice(["", "", "?", "*", "+"])

    words = ["".join(word) for length in range(5) for word in itertools.product("abc", repeat=length)]
    for spelt in (model(rng.randint(1, 2)) for _ in range(150)):
        automaton = read_grammar(stream(f"<!ELEMENT x {spelt}>"))["x"].automaton
        for word in words:
            runs = [(name, len(list(run))) for name, run in itertools.groupby(word)]
            assert automaton.accepts(runs) == bool(re.fullmatch(spelt.replace(",", ""), word)), (spelt, word)


def test_a_model_that_would_backtrack_for_ever():
    automaton = read_grammar(stream("<!ELEMENT x ((a*, b?)*, c)>"))["x"].automaton
    assert not automaton.accepts([("a", 1)] * 500)
    assert automaton.accepts([("a", 10**12), ("c", 1)])
