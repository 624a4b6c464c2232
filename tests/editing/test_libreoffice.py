"""Tables go through a real spreadsheet program, and must come back as no edit."""

import shutil
import subprocess

import openpyxl
import pytest
from lxml import etree

from panacea_lmf import convert
from panacea_lmf.editing.applying.apply import apply
from panacea_lmf.errors import DataError
from panacea_lmf.files.spreadsheet import read_sheets
from tests.conftest import SAMPLES, need
from tests.formats.tables.test_workbook import AWKWARD, entry, feats, lexicon

LOCALES = {"en-US": 1033, "de-DE": 1031}
LEMMAS = [*AWKWARD, "MAR1", "3/4", "12:30", "1.2.3", "(5)", "$5", "WAHR", "false", "12345678901234567890", "città"]
FIGURES = ["0.50", "1e-05", "0.125", "1.250", "12.345", "0.30000000000000004", "120", "1234567.125", ".5", "0"]
SETTINGS = (
    '<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">'
    '<prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>{}</value></prop></item></oor:items>'
)


def awkward_lexicon():
    def use(number):
        own = feats(freq=FIGURES[number % len(FIGURES)], checked="true")
        return f'<SyntacticBehaviour subcategorizationFrames="f">{own}</SyntacticBehaviour>'

    verbs = [entry(lemma, use(number), partOfSpeech="v") for number, lemma in enumerate(LEMMAS)]
    argument = f"<SyntacticArgument>{feats(position='0', function='subj')}</SyntacticArgument>"
    frame = f'<SubcategorizationFrame id="f">{feats(**{"scf-type": "@subj"})}{argument}</SubcategorizationFrame>'
    return lexicon(*verbs, frame, version="1.10", creationDate="2020-01-02", size=str(len(verbs)), sizeUnit="entry")


@pytest.fixture(scope="module", params=LOCALES)
def trip(request, tmp_path_factory):
    """The folder in which each lexicon's tables have been opened and saved. One start converts many files."""
    need(shutil.which("soffice"), "LibreOffice is not installed")
    locale, folder = request.param, tmp_path_factory.mktemp("office")
    (folder / "profile" / "user").mkdir(parents=True)
    (folder / "profile" / "user" / "registrymodifications.xcu").write_text(SETTINGS.format(locale))
    (folder / "awkward.xml").write_text(awkward_lexicon(), encoding="utf-8")
    for name in ("multilevel-it", "multiword-it", "classes-filtered"):
        shutil.copy(SAMPLES / f"{name}.xml", folder)
    for path in folder.glob("*.xml"):
        convert(path, path.with_suffix(".xlsx"))
        if path.stem != "multilevel-it":
            convert(path, path.with_suffix(".csv"), keys=True)
    book = openpyxl.load_workbook(folder / "awkward.xlsx")
    book["subcat"].cell(2, [cell.value for cell in book["subcat"][1]].index("freq") + 1, "=1/4")
    book.save(folder / "awkward.edited.xlsx")
    book["subcat"]["A2"] = "=nonsense"
    book.save(folder / "awkward.broken.xlsx")

    def save(pattern, kind, *options):
        start = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", *options]
        command = [*start, "--convert-to", kind, "--outdir", folder / "saved", *folder.glob(pattern)]
        subprocess.run(command, check=True, capture_output=True, timeout=300)

    save("*.xlsx", "xlsx")
    save("awkward*.xlsx", "ods")
    # As harsh as it can be: dates and formulas are detected, and cells are saved as they are shown.
    separator = ord("," if locale == "en-US" else ";")
    reading = f"--infilter=CSV:44,34,76,1,,{LOCALES[locale]},false,true,false,false,false,0,true"
    save("*.csv", f"csv:Text - txt - csv (StarCalc):{separator},34,76,1,,0,false,true,true", reading)
    return folder


def content(path):
    return etree.tostring(etree.parse(path, etree.XMLParser(remove_blank_text=True)).getroot(), method="c14n")


@pytest.mark.parametrize(
    "name",
    [
        *("awkward.xlsx", "awkward.ods", "awkward.csv", "multilevel-it.xlsx"),
        *("multiword-it.xlsx", "multiword-it.csv", "classes-filtered.xlsx", "classes-filtered.csv"),
    ],
)
def test_opening_and_saving_is_no_edit(trip, name, tmp_path):
    source = (trip / name).with_suffix(".xml")
    result = apply(source, trip / "saved" / name, tmp_path / "out.xml")
    assert (result.changes, result.missing) == ([], 0)
    assert content(tmp_path / "out.xml") == content(source)
    if not name.endswith(".csv"):
        assert result.kept == []


def test_the_csv_was_mangled_and_the_workbook_was_not(trip):
    assert [row[0] for row in read_sheets(trip / "saved" / "awkward.xlsx")[0].rows[1:]] == LEMMAS
    text = (trip / "saved" / "awkward.csv").read_text(encoding="utf-8")
    is_german = text.startswith("lemma;")
    assert text.splitlines()[1].startswith("7;" if is_german else "7,")
    assert (";12345;" in text) == is_german  # 12.345, with the point read as a thousands separator
    kept = {value.original for value in apply(trip / "awkward.xml", trip / "saved" / "awkward.csv").kept}
    assert kept >= {"007", "12.345" if is_german else "1e5"}


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_formula_gives_its_result_and_an_error_is_no_removal(trip, kind):
    result = apply(trip / "awkward.xml", trip / "saved" / f"awkward.edited.{kind}")
    assert [(change.column, change.old, change.new) for change in result.changes] == [("freq", "0.50", "0.25")]
    with pytest.raises(DataError, match=r"row 2, column A \(lemma\): '#NAME\?' is a spreadsheet's error"):
        apply(trip / "awkward.xml", trip / "saved" / f"awkward.broken.{kind}")
