"""`metashare` and `validate --publish` as a user runs them."""

import datetime
import shlex
import socket
import subprocess
import sys
import tomllib

import pytest

from panacea_lmf.metadata.metashare.schema import schema_of
from panacea_lmf.validation.codes import PUBLICATION_CODES
from tests.conftest import ROOT, SAMPLES
from tests.publishing.support import SOUND_SAMPLES, lexicon, saved, texts

SAMPLE = SAMPLES / "subcat-it.xml"
XSD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="{}">{}</xs:schema>'

RAISED_BY = [
    ("record-missing-metadata", {"contactSurname": None}),
    ("record-too-long", {"domain": "x" * 101}),
    ("record-bad-value", {"availability": "available"}),
    ("record-conflict", {"availability": ["available-restrictedUse", "underNegotiation"]}),
    ("record-3.0-only", {"languageID": "dwu", "languageName": "Dhuwal"}),
    ("no-licence", {"license": None}),
    ("unclear-licence", {"license": "CC-BY"}),
    ("unclear-licence", {"license": "Our own terms"}),
    ("no-attribution", {"attributionText": None}),
    ("no-attribution", {"attributionText": None, "license": "GPL", "restrictionsOfUse": "attribution"}),
    ("licence-conflict", {"license": "CC-BY-NC-4.0", "restrictionsOfUse": "commercialUse"}),
    ("licence-conflict", {"restrictionsOfUse": "academic-nonCommercialUse"}),
    ("licence-conflict", {"licenseurl": "http://creativecommons.org/licenses/by/3.0/"}),
]


def findings(cli, *arguments):
    return cli("validate", *arguments, "--format", "json").json["files"][0]["findings"]


@pytest.mark.parametrize(("code", "changes"), RAISED_BY)
def test_each_check_is_raised_and_only_by_publish(cli, tmp_path, code, changes):
    path = saved(tmp_path, lexicon(**changes))
    plain = findings(cli, path)
    published = findings(cli, path, "--publish", "--ignore", "package-metadata")
    (added,) = [finding for finding in published if finding not in plain]
    assert (added["code"], added["layer"]) == (code, "metadata")
    assert cli("metashare", path).code == cli("validate", path, "--publish").code == (added["severity"] == "error")


def test_every_check_has_a_case():
    assert {code for code, _ in RAISED_BY} == PUBLICATION_CODES - {"package-metadata"}  # see test_one_verdict.py


@pytest.mark.parametrize("sample", SOUND_SAMPLES, ids=lambda path: path.name)
def test_the_samples_are_ready_to_publish(cli, sample):
    assert findings(cli, sample, "--publish", "--select", "metadata") == []


def test_version_3_1_needs_a_licence(cli, tmp_path):
    command = ("validate", saved(tmp_path, lexicon(license=None)), "--publish", "--schema-version", "3.1")
    assert cli(*command).code == 1
    assert cli(*command, "--set", "license=GPL", "--set", "author=Example Group", "--strict").code == 0


@pytest.mark.parametrize("option", [("--set", "domain=law"), ("--schema-version", "3.1"), ("--select", "no-licence")])
def test_options_for_a_record_are_not_ignored_without_publish(cli, option):
    outcome = cli("validate", SAMPLE, *option)
    assert (outcome.code, "--publish" in outcome.err) == (2, True)


def test_checking_does_not_import_the_heavy_libraries():
    script = "import sys; from panacea_lmf.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "validate", SAMPLE, "--publish"]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "panacea_lmf.metadata.metashare.record" in modules
    assert {"xmlschema", "jinja2"}.isdisjoint(modules)


def test_missing_facts_write_nothing_and_the_suggested_line_supplies_them(cli, tmp_path):
    output = tmp_path / "record.xml"
    output.write_text("kept")
    refused = cli("metashare", SAMPLES / "faulty.xml", "-o", output)
    assert (refused.code, output.read_text()) == (1, "kept")
    line = next(line for line in refused.err.splitlines() if line.startswith("Add "))
    line = line.replace("CHOICE", "underNegotiation").replace("ADDRESS", "lexica@example.org")
    assert cli("metashare", SAMPLES / "faulty.xml", "-o", output, *shlex.split(line)[1:]).code == 0
    assert texts(output.read_text(), "availability") == ["underNegotiation"]


def test_json_lists_problems_and_what_is_left_out(cli, tmp_path):
    options = ("-o", tmp_path / "record.xml", "--format", "json")
    refused, written = cli("metashare", SAMPLES / "faulty.xml", *options), cli("metashare", SAMPLE, *options)
    assert (refused.code, len(refused.json["problems"])) == (1, 4)
    assert [(item["feature"], item["line"]) for item in written.json["left_out"]] == [("license", 9)]


def test_the_date_is_today_unless_given(cli):
    before = datetime.date.today()
    (written,) = texts(cli("metashare", SAMPLE).out, "metadataCreationDate")
    assert before <= datetime.date.fromisoformat(written) <= datetime.date.today()
    assert texts(cli("metashare", SAMPLE, "--date", "2012-11-13").out, "metadataCreationDate") == ["2012-11-13"]
    assert cli("metashare", SAMPLE, "--date", "13/11/12").code == 2


@pytest.mark.parametrize("command", [("metashare",), ("metashare", "--template"), ("report",)])
def test_the_output_never_replaces_the_lexicon(cli, tmp_path, command):
    path = saved(tmp_path, lexicon())
    assert cli(*command, path, "-o", path).code == 2
    assert path.read_bytes() == lexicon().getvalue()


def test_a_lexicon_is_not_counted_twice(cli):
    assert cli("metashare", SAMPLE, SAMPLES / ".." / "samples" / SAMPLE.name).code == 2


def test_a_template_puts_what_is_missing_first(cli):
    text = cli("metashare", SAMPLES / "faulty.xml", "--template").out
    values = tomllib.loads(text)
    assert list(values.items())[:4] == [
        (name, "") for name in ("description", "availability", "contactSurname", "email")
    ]
    assert (values["resourceName"], values["languageID"]) == ("Sample lexicon with faults", "it")
    assert text.count("TO DO") == 4


def test_an_untouched_template_changes_no_record(cli, tmp_path):
    odd = 'say "\\n"\n# [x] = \x7f\u202e 𝔘'
    first = saved(tmp_path, lexicon({"description": odd}, domain=["law", odd]))
    second = saved(tmp_path, lexicon(contactSurname="Help Desk", email="help@example.org", languageID="es"), "b.xml")
    template = tmp_path / "metadata.toml"
    for files in ([first], [first, second]):
        assert cli("metashare", *files, "--template", "-o", template, "--set", "odd name=1").code == 0
        assert tomllib.loads(template.read_text(encoding="utf-8"))["odd name"] == "1"
        plain = cli("metashare", *files, "--date", "2024-02-29")
        assert plain.code == 0
        assert cli("metashare", *files, "--date", "2024-02-29", "--metadata", template).out == plain.out


def test_a_record_that_the_schema_refuses_is_not_written(cli, tmp_path):
    xsd = tmp_path / "strict.xsd"
    xsd.write_text(XSD.format(schema_of("3.0").namespace, '<xs:element name="resourceInfo" type="xs:date"/>'))
    outcome = cli("metashare", SAMPLE, "--xsd", xsd, "-o", tmp_path / "record.xml")
    assert (outcome.code, "refuses" in outcome.err, (tmp_path / "record.xml").exists()) == (1, True, False)


@pytest.mark.parametrize(
    ("xsd", "says"),
    [
        (schema_of("3.1").path, "--schema-version 3.1"),
        (SAMPLE, "cannot use this schema"),
        (SAMPLES / "metadata.toml", "cannot use this schema"),
        (SAMPLES / "absent.xsd", "no such file"),
    ],
)
def test_a_wrong_schema_is_a_wrong_call(cli, xsd, says):
    outcome = cli("metashare", SAMPLE, "--xsd", xsd)
    assert (outcome.code, says in outcome.err) == (2, True)


@pytest.mark.parametrize("way", ['include schemaLocation="{}"', 'import namespace="urn:x" schemaLocation="{}"', None])
def test_no_remote_schema_is_loaded(cli, tmp_path, way):
    with socket.create_server(("127.0.0.1", 0)) as server:
        xsd = address = f"http://127.0.0.1:{server.getsockname()[1]}/part.xsd"
        if way:
            xsd = tmp_path / "root.xsd"
            body = f'<xs:{way.format(address)}/><xs:element name="resourceInfo"/>'
            xsd.write_text(XSD.format(schema_of("3.0").namespace, body))
        assert cli("metashare", SAMPLE, "--xsd", xsd).code == 2
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_the_walk_in_the_docs_ends_in_a_valid_record(cli, assert_official, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "metashare.md").read_text(encoding="utf-8")
    lines = [line for line in page.splitlines() if line.startswith("panacea-lmf ")]
    assert "metashare" in {line.split()[1] for line in lines}
    for line in lines:
        assert cli(*shlex.split(line, comments=True)[1:]).code == line.endswith("# exits 1"), line
    assert_official((tmp_path / "record.xml").read_text(encoding="utf-8"), "3.0")
