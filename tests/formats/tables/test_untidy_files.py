import datetime
import io
import zipfile

import openpyxl
import pytest

from panacea_lmf import DataError
from tests.formats.tables.test_own_tables import lemmas
from tests.formats.test_acquired import column, converted, said


def pairs(tree):
    label = "string(//SubcategorizationFrame[@id=$id]/feat[@att='scf-type']/@val)"
    return [
        (node.xpath("string(../Lemma/feat/@val)"), tree.xpath(label, id=node.get("subcategorizationFrames")))
        for node in tree.iter("SyntacticBehaviour")
    ]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ('"hire","NP",0.5\n"pay","NP_PP",1\n', [("hire", "NP"), ("pay", "NP_PP")]),
        ("pay off,NP,0.5\npay,NP,1\n", [("pay off", "NP"), ("pay", "NP")]),
        ('hire,NP,0.5\npay,"PP(to,for)",1\npay,NP,0\n', [("hire", "NP"), ("pay", "PP(to,for)"), ("pay", "NP")]),
        ("hire\tNP PP\t0.5\npay off\tNP\t1\n", [("hire", "NP PP"), ("pay off", "NP")]),
        ("pay off NP 0,5 2,5\n", [("pay off", "NP")]),
        ("```\nhire NP 1\n```\n", [("hire", "NP")]),
        ("hire\nsu 1\npay_off\nsu 1\n", [("hire", "su"), ("pay_off", "su")]),
        ("HIRE\nNP 1\nPAY\nNP 1\n", [("HIRE", "NP"), ("PAY", "NP")]),
        ("hire\n\ntransitive 1\n\npay\n\ntransitive 1\n", [("hire", "transitive"), ("pay", "transitive")]),
        ("id,verb,frame\n1,hire,NP\n2,hire,PP\n", [("hire", "NP"), ("hire", "PP")]),
    ],
)
def test_verbs_keep_their_frames(text, meant):
    tree, _ = converted(text)
    assert pairs(tree) == meant
    assert lemmas(tree) == list(dict(meant))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("hire\nNP 0.5\nintrans 0.5\npay\nintrans\nPP 0.5\n", {}, ":5: 'intrans' is neither"),
        ("hire\n\nNP 0.5\nPP 0.5\n\npay 120\n\nNP 1\n", {}, ":6: 'pay 120' is neither"),
        ("hire np 0.5 10 3\n", {"from_format": "verb-lines"}, ":1: .* is not VERB FRAME FREQ"),
        ("hire\tNP\t\t3\npay\tNP\t1\t4\n", {}, ":1: 'hire NP 3' is not"),
        ("hire NP 1 3\npay NP 1 4\nTotal 2 7\n", {}, ":3: 'Total 2 7' is not"),
        ("hire\nNP 0.5\nPP 0.5\nTotal 1\n", {}, ":4: 'Total 1' is neither"),
        ("hire NP 0.5 1,250\n", {}, ":1: '1,250' may be a fraction"),
        ("nurse\tNN\t12\nred\tJJ\t3\n", {}, "could be verb-lines"),
        ("nurse,noun\nhire,verb\nshift,noun\n", {}, "no header, say --column 1=lemma"),
        ("nurse,N\nword,N\nshift,N\n", {}, "no header, say --column 1=lemma"),
        ("pos;hum\nnoun;-0,81\nN;0,5\nV;0,2\n", {}, "lemma"),
        ("word,count\nnurse,3\nWord,Count\n", {}, ":3: "),
        ("word;count\nnurse;1.234\n", {}, "may be a fraction"),
    ],
)
def test_what_would_be_misread_is_refused(text, options, message):
    with pytest.raises(DataError, match=message):
        converted(text, **options)


@pytest.mark.parametrize(
    ("text", "kept", "notice"),
    [
        ("```csv\nlemma,pos\nnurse,N\n```\n", ["nurse"], "as Markdown: line 4"),
        ("| lemma | pos |\n|---|:--:|\n| nurse | N |\n", ["nurse"], "as Markdown: line 2"),
        ("Staff\nlemma,pos\n# checked\nnurse,N\n#,SYM\n", ["nurse", "#"], "above the header: line 1"),
        ("word\nnurse\nword\n", ["nurse", "word"], "may be the header again: line 3"),
        ('"word" ,"n"\n"1","nurse",3\n"2","shift",4\n', ["nurse", "shift"], "only numbers the rows"),
        ('lemma,note\nnurse,"a\nshift,b\npay,c,d"\n', ["nurse"], "which may be rows: line 2"),
        ("verb,frame,freq\nhire,NP,1\npay,,\n", ["hire", "pay"], "makes no verb-frame pair: line 3"),
        ("hire NP 1\n" * 5 + "verb frame freq\n", ["hire"], "or a header: line 6"),
        ('# run 3\nid\tngram\tpos\tweb\n0\t" a\tP N\t3\n1\tb "\tN P\t3\n', ['" a', 'b "', '"', "a", "b"], "mwetoolkit"),
        ("word,sense,definition\nbank,1,shore\nbank,2,lender\n", ["bank"], "a senses table"),
        (
            "lemma,partOfSpeech,writtenForm,entry.partOfSpeech,id,languageID\nx-ray,n,X-ray,n,,en\npay,n,,,,en\n",
            ["x-ray", "X-ray", "pay"],
            "an entries table",
        ),
    ],
)
def test_no_row_is_invented_or_lost_in_silence(text, kept, notice):
    tree, notices = converted(text)
    assert lemmas(tree) == kept
    assert notice in notices


@pytest.mark.parametrize("word", ["verb", "lemma"])
def test_a_word_in_a_table_with_no_header_is_no_header(word):
    tree, _ = converted(f"red,A\n{word},N\nhire,V\n", columns={"1": "lemma", "2": "pos"})
    assert lemmas(tree) == ["red", word, "hire"]


@pytest.mark.parametrize(
    ("text", "path", "meant"),
    [
        ("verb scf count\nhire NP 5\n", "//SyntacticBehaviour", {"absoluteFrequency": "5"}),
        ("word,count\nnurse,5\n", "//LexicalEntry", {"absoluteFrequency": "5"}),
        ("word,count\nnurse,often\n", "//LexicalEntry", {"count": "often"}),
        ("lemma,form\npay,paid\n", "//WordForm", {"writtenForm": "paid"}),
    ],
)
def test_usual_names(text, path, meant):
    assert said(converted(text)[0], path) == [meant]


def workbook(*more):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [[datetime.date(2020, 1, 2)], ["verb", "frame", "count", "note"], ["hire", "NP", 1.125, "a\nb"], *more]:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def test_a_workbook_with_a_date_for_a_title_and_a_fractional_count():
    assert column(converted(workbook())[0], "SyntacticBehaviour", "absoluteFrequency") == ["1.125"]


def test_a_fault_in_a_workbook_is_placed_by_its_row():
    with pytest.raises(DataError, match=":4: row 4, column 3"):
        converted(workbook(["pay", "NP", "many"]))


def test_an_open_document_sheet():
    def row(*cells):
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    def text(value):
        return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'

    share = '<table:table-cell office:value-type="percentage" office:value="0.125"/>'
    rows = row(text("verb"), text("frame"), text("freq")) + row(text("pay<text:s/>off"), text("NP"), share)
    spaces = [f'xmlns:{own}="urn:oasis:names:tc:opendocument:xmlns:{own}:1.0"' for own in ("office", "table", "text")]
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        manifest = "urn:oasis:names:tc:opendocument:xmlns:manifest:1.0"
        archive.writestr("META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{manifest}"/>')
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
            f'<table:table table:name="verbs">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    tree, _ = converted(saved.getvalue())
    assert (pairs(tree), column(tree, "SyntacticBehaviour", "freq")) == ([("pay off", "NP")], ["0.125"])
