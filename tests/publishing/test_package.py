import csv
import gzip
import hashlib
import tomllib
from pathlib import Path

import pytest
from lxml import etree

from panacea_lmf import DataError, UsageError, validate
from panacea_lmf.metadata.results import MetadataError
from panacea_lmf.publishing.package import InvalidLexiconError, package
from tests.conftest import SAMPLES
from tests.publishing.standards import front_matter
from tests.publishing.support import SOUND_SAMPLES, entry, lexicon, saved, texts

SAMPLE = SAMPLES / "subcat-it.xml"
COMPLETE = tomllib.loads((SAMPLES / "metadata.toml").read_text(encoding="utf-8"))
RECORDS = {
    "metashare": "metadata/metashare.xml",
    "cmdi": "metadata/cmdi.xml",
    "datacite": "metadata/datacite.xml",
    "zenodo": ".zenodo.json",
    "cff": "CITATION.cff",
    "huggingface": "README.md",
}


def content(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def values(path, name):
    return etree.parse(str(path)).xpath("//feat[@att=$name]/@val", name=name)


@pytest.mark.parametrize("sample", SOUND_SAMPLES, ids=lambda path: path.name)
def test_a_package_is_whole_and_its_card_is_true(standards, tmp_path, sample):
    made = package(sample, tmp_path, metadata={"identifier": "10.5072/example"})
    files = content(tmp_path)
    assert sorted(files) == made.files
    assert {sample.name, "report.html", "data/lexicon.ttl"} < set(files)
    for to, path in RECORDS.items():
        standards.check(to, files[path].decode())
    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    card = front_matter(files["README.md"].decode())
    assert {config["data_files"] for config in card["configs"]} == {name for name in files if name.endswith(".tsv")}
    for config, info in zip(card["configs"], card["dataset_info"], strict=True):
        header, *rows = csv.reader(files[config["data_files"]].decode().splitlines(), delimiter="\t")
        assert header == [feature["name"] for feature in info["features"]]
        assert f"has {len(rows)} row" in files["README.md"].decode()
        for feature, cells in zip(info["features"], zip(*rows, strict=True), strict=True):
            read = {"int64": int, "float64": lambda cell: float(cell or "nan"), "string": str}[feature["dtype"]]
            assert len([*map(read, cells)]) == len(rows)


def test_equal_input_gives_equal_bytes(tmp_path):
    (moved := tmp_path / SAMPLE.name).write_bytes(SAMPLE.read_bytes())
    package(SAMPLE, tmp_path / "a", date="2024-02-29")
    package(moved, tmp_path / "b", date="2024-02-29")
    assert content(tmp_path / "a") == content(tmp_path / "b")


def test_datacite_waits_for_its_doi(tmp_path):
    made = package(SAMPLE, tmp_path)
    assert any("datacite.xml is left out" in notice and "--set identifier=" in notice for notice in made.notices)
    assert not any(b"datacite.xml" in data or "datacite" in name for name, data in content(tmp_path).items())
    package(tmp_path / SAMPLE.name, tmp_path, metadata={"identifier": "doi:10.5072/example"})
    assert texts((tmp_path / RECORDS["datacite"]).read_text(encoding="utf-8"), "identifier") == ["10.5072/example"]
    assert not list(tmp_path.glob(".package*"))


def test_given_metadata_is_in_the_lexicon_and_counts_for_its_validity(tmp_path):
    own = {"version": "1.0", "languageID": "it", "languageName": "Italian"}
    source = saved(tmp_path, lexicon(own, creationMode=None))
    given = {"creationMode": "manual", "version": "2.0", "license": "CC-BY-NC-4.0", "languageID": "es", "author": "A"}
    package(source, tmp_path / "out", metadata=given)
    copy = tmp_path / "out" / source.name
    assert validate(copy, publish=True).valid
    assert [values(copy, name)[-1] for name in [*given, "languageName"]] == [*given.values(), "Spanish"]
    assert values(copy, "version") == ["2.0"]
    assert b"licenses/by-nc/4.0" in (tmp_path / "out/data/lexicon.ttl").read_bytes()


def test_the_lexicon_keeps_its_name_and_its_packing(tmp_path):
    (source := tmp_path / "verbs.xml.gz").write_bytes(gzip.compress(SAMPLE.read_bytes()))
    package(source, tmp_path / "out")
    assert gzip.decompress((tmp_path / "out" / source.name).read_bytes()) == SAMPLE.read_bytes()


def test_a_table_is_deposited_as_xml(tmp_path):
    package(SAMPLES / "classifier-output.csv", tmp_path, metadata=COMPLETE | {"resourceName": "N", "languageID": "en"})
    assert validate(tmp_path / "classifier-output.xml", publish=True).valid


def test_a_dialect_is_deposited_as_revision_16(reference, tmp_path):
    source = reference / "lmf/real/wn-abui.xml.gz"
    made = package(source, tmp_path, metadata=COMPLETE | {"resourceName": "N"}, profile="lmf")
    assert any("revision 16" in notice for notice in made.notices)
    assert etree.fromstring(gzip.decompress((tmp_path / source.name).read_bytes())).get("dtdVersion") == "16"


def test_words_that_look_like_numbers_are_typed_as_text(tmp_path):
    entries = "".join(
        entry(lemma).replace("<Lemma>", f'<feat att="code" val="{code}"/><Lemma>')
        for lemma, code in (("1", "007"), ("2", "8"))
    )
    package(lexicon(entries=entries, size="2"), tmp_path, metadata={"author": "A"})
    features = front_matter((tmp_path / "README.md").read_text(encoding="utf-8"))["dataset_info"][0]["features"]
    assert {feature["dtype"] for feature in features} == {"string"}


def test_all_that_is_wrong_is_named_at_once_and_nothing_is_written(tmp_path):
    with pytest.raises(InvalidLexiconError) as invalid:
        package(SAMPLES / "faulty.xml", tmp_path / "out")
    assert "duplicate-id" in {finding.code for finding in invalid.value.report.findings}
    assert "--set contactSurname=" in str(invalid.value)
    with pytest.raises(MetadataError) as lacking:
        package(lexicon(description=None, license=None, organisationName=None), tmp_path / "out")
    assert sorted(problem.feature for problem in lacking.value.problems) == ["author", "description", "license"]
    with pytest.raises(DataError):
        package(saved(tmp_path, lexicon(entries="<LexicalEntry>")), tmp_path / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["lexicon.xml"]


@pytest.mark.parametrize("name", ["notes.txt", "data/notes.txt", "README.md", "SHA256SUMS", ".git/HEAD"])
@pytest.mark.parametrize("over_a_package", [False, True])
def test_a_folder_with_other_files_is_not_touched(tmp_path, name, over_a_package):
    if over_a_package:
        package(SAMPLE, tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = content(tmp_path)
    with pytest.raises(UsageError):
        package(SAMPLE, tmp_path)
    assert content(tmp_path) == before


def test_an_interruption_leaves_the_earlier_package(tmp_path, monkeypatch):
    package(SAMPLE, tmp_path)
    before, rename, calls = content(tmp_path), Path.rename, []

    def interrupt(step):
        if "Turtle" in step:
            raise KeyboardInterrupt

    def rename_but_once(path, target):
        calls.append(path)
        if len(calls) == 11:
            raise KeyboardInterrupt
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", rename_but_once)
    for progress in (interrupt, None):
        with pytest.raises(KeyboardInterrupt):
            package(SAMPLE, tmp_path, metadata={"version": "2.0"}, progress=progress)
        assert content(tmp_path) == before


def test_the_commands(cli, tmp_path):
    assert "SHA256SUMS" in cli("package", SAMPLE, "-o", tmp_path / "a", "--format", "json").json["files"]
    refused = cli("package", SAMPLES / "faulty.xml", "-o", tmp_path / "b")
    assert (refused.code, "duplicate-id" in refused.err, "--set email=" in refused.err) == (1, True, True)
    assert not cli("package", SAMPLES / "faulty.xml", "-o", tmp_path / "b", "--format", "json").json["validation"][
        "valid"
    ]
    for wrong in (["-o", "-"], ["-o", tmp_path / "no/such"], ["-o", tmp_path / "b", "--base", "a b"]):
        assert cli("package", SAMPLE, *wrong).code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["a"]
    assert "has no place for" in cli("record", SAMPLE, "--to", "cff").err
    assert [cli("record", SAMPLE, *options).code for options in ([], ["--to", "datacite"], ["--template"])] == [2, 1, 0]


def test_an_empty_column_is_text(tmp_path):
    source = tmp_path / "verbs.xml"
    source.write_bytes(b"".join(line for line in SAMPLE.read_bytes().splitlines(True) if b'"aux"' not in line))
    package(source, tmp_path / "deposit")
    card = front_matter((tmp_path / "deposit/README.md").read_text(encoding="utf-8"))
    types = {feature["name"]: feature["dtype"] for feature in card["dataset_info"][0]["features"]}
    assert (types["aux"], types["freq"]) == ("string", "float64")


@pytest.mark.parametrize(("encoding", "stated"), [("ISO-8859-1", "ISO-8859-1"), ("UTF-16", "UTF-8")])
def test_a_lexicon_in_another_encoding_is_deposited_in_utf_8(tmp_path, encoding, stated):
    text = lexicon(entries=entry("città"), characterEncoding=stated).getvalue().decode()
    (source := tmp_path / "old.xml").write_bytes(f'<?xml version="1.0" encoding="{encoding}"?>{text}'.encode(encoding))
    package(source, tmp_path / "out", metadata={"author": "A"})
    copy = tmp_path / "out/old.xml"
    assert "città".encode() in copy.read_bytes()
    assert values(copy, "characterEncoding") == ["UTF-8"]
