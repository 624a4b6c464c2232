from lxml import etree

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.lmf.grammar import lmf_grammar, read_grammar
from tests.lexica import OUR_DTD, codes, entry, findings, lexicon


def declarations(dtd):
    def model(part):
        return part and (part.type, part.occur, part.name, model(part.left), model(part.right))

    return {
        element.name: (
            element.type,
            model(element.content),
            {a.name: (a.type, a.default, a.default_value, a.values()) for a in element.iterattributes()},
        )
        for element in dtd.iterelements()
    }


def test_our_dtd_has_the_official_declarations(reference):
    official = reference / "lmf" / "DTD_LMF_REV_16.dtd"
    assert declarations(OUR_DTD) == declarations(etree.DTD(str(official)))
    assert read_grammar(official) == lmf_grammar()


def test_every_model_is_a_plain_sequence():
    assert [tag for tag, rule in lmf_grammar().items() if rule.sequence is None] == ["feat"]


def test_a_project_can_extend_the_dtd(tmp_path):
    (tmp_path / "lmf.dtd").write_bytes(schema_path("lmf-16.dtd").read_bytes())
    dtd = tmp_path / "project.dtd"
    dtd.write_text(
        "<!ELEMENT Sense (feat*, (Audio | Note)+)> <!ELEMENT Audio EMPTY> <!ELEMENT Note (#PCDATA | Audio)*>"
        '<!ATTLIST Audio format (wav|mp3) #REQUIRED> <!ENTITY % lmf SYSTEM "lmf.dtd"> %lmf;'
    )
    good = lexicon(entry(body='<Sense><Note>hear <Audio format="wav"/></Note><Audio format="mp3"/></Sense>'))
    assert codes(good) == {"unknown-element"}
    assert codes(good, dtd=dtd) == set()
    assert codes(good.replace("mp3", "ogg"), dtd=dtd) == {"attribute-value"}
    [finding] = findings(lexicon(entry(body="<Sense/>")), dtd=dtd)
    assert (finding.code, finding.message) == (
        "content-model",
        "Sense holds nothing, which does not fit (feat*, (Audio | Note)+)",
    )


def test_a_broken_dtd_is_a_wrong_call(cli, tmp_path):
    (tmp_path / "bad.dtd").write_text("\n<!ELEMENT oops")
    (tmp_path / "a.xml").write_text(lexicon())
    outcome = cli("validate", tmp_path / "a.xml", "--dtd", tmp_path / "bad.dtd")
    assert outcome.code == 2
    assert "bad.dtd:2: this is not a usable DTD" in outcome.err
