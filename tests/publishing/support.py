"""Small lexica to publish, and a way to look into records."""

from io import BytesIO
from xml.sax.saxutils import quoteattr

from lxml import etree

from panacea_lmf.metashare.export import to_metashare
from tests.conftest import SAMPLES

VERSIONS = ("3.0", "3.1")
SOUND_SAMPLES = sorted(path for path in SAMPLES.glob("*.xml") if path.name != "faulty.xml")

# A header with which `validate --publish` finds nothing.
SOUND = {
    "resourceType": "lexicalConceptualResource",
    "lexicalConceptualResourceType": "lexicon",
    "conformanceToStandardsBestPractices": "LMF",
    "mediaType": "text",
    "mimeType": "text/xml",
    "characterEncoding": "UTF-8",
    "resourceName": "Test lexicon",
    "description": "Made up for a test.",
    "availability": "available-restrictedUse",
    "license": "CC-BY-4.0",
    "attributionText": "Example Lexicon Group",
    "contactSurname": "Lexicon Desk",
    "email": "lexica@example.org",
    "size": "1",
    "sizeUnit": "entry",
    "creationMode": "automatic",
    "encodingLevel": "morphology",
    "lingualityType": "monolingual",
    "languageID": "it",
    "languageName": "Italian",
}


def feats(features):
    """A feat to a line. A list repeats a feature, and None leaves it out."""
    return "".join(
        f"<feat att={quoteattr(name)} val={quoteattr(value)}/>\n"
        for name, values in features.items()
        for value in ([values] if isinstance(values, str) else values or [])
    )


def entry(lemma="casa", inside=""):
    return f"<LexicalEntry><Lemma>{feats({'writtenForm': lemma})}</Lemma>{inside}</LexicalEntry>\n"


def lexicon(*own, entries=None, **changes):
    """The sound header with some changes, and a Lexicon for each mapping of features in `own`."""
    lexica = "".join(f"<Lexicon>\n{feats(features)}{entries or entry()}</Lexicon>\n" for features in own or [{}])
    header = f"<GlobalInformation>\n{feats(SOUND | changes)}</GlobalInformation>\n"
    return BytesIO(f'<LexicalResource dtdVersion="16">\n{header}{lexica}</LexicalResource>\n'.encode())


def saved(folder, source, name="lexicon.xml"):
    path = folder / name
    path.write_bytes(source.getvalue())
    return path


def texts(xml, path):
    """The texts of the elements whose path ends so."""
    steps = "/".join(f"{{*}}{step}" for step in path.split("/"))
    return [element.text for element in etree.fromstring(xml.encode()).iterfind(f".//{steps}")]


def sizes(xml):
    return dict(zip(texts(xml, "sizeUnit"), map(int, texts(xml, "size")), strict=True))


def export(source, version="3.0", **metadata):
    return to_metashare(source, metadata=metadata, schema_version=version, date="2024-02-29")


def reasons(record):
    return {item.feature: item.reason for item in record.left_out}
