"""Builds small lexica, and reads results with lxml, so that no check leans on the code that it checks."""

from functools import cache
from io import BytesIO
from xml.sax.saxutils import quoteattr

from lxml import etree

from panacea_lmf import validate
from panacea_lmf.merging.diff import diff
from panacea_lmf.merging.merge import merge
from tests.conftest import ROOT
from tests.lexica import FIXED

USUAL = {
    "sizeUnit": "entry",
    "creationMode": "automatic",
    "lingualityType": "monolingual",
    "languageID": "it",
    "languageName": "Italian",
}


def feats(features):
    return "".join(
        f"<feat att={quoteattr(name)} val={quoteattr(str(value))}/>\n"
        for name, values in features.items()
        for value in (values if isinstance(values, list) else [values])
        if value is not None
    )


def tag(name, *children, attrs=None, **features):
    """An element. `id` is an attribute, and other keywords are features."""
    attrs = {"id": features.pop("id", None), **(attrs or {})}
    written = "".join(f" {key}={quoteattr(value)}" for key, value in attrs.items() if value)
    return f"<{name}{written}>\n{feats(features)}{''.join(children)}</{name}>\n"


def entry(lemma, *children, pos="v", **features):
    return tag("LexicalEntry", tag("Lemma", writtenForm=lemma), *children, partOfSpeech=pos, **features)


def noun(lemma, **classes):
    return entry(lemma, tag("Sense", **classes), pos="noun")


def multiword(form, *targets, **features):
    components = [tag("Component", attrs={"entry": target}, rank=rank) for rank, target in enumerate(targets)]
    return entry(form, tag("ListOfComponents", *components), pos=None, **features)


def behaviour(frames, **features):
    return tag("SyntacticBehaviour", attrs={"subcategorizationFrames": frames}, **features)


def argument(function, realization="np", **features):
    return tag("SyntacticArgument", function=function, realization=realization, **features)


def frame(own_id, *arguments, **features):
    arguments = [given if given.startswith("<") else argument(given) for given in arguments]
    return tag("SubcategorizationFrame", *arguments, id=own_id, **features)


def defined(text, *children, **features):
    return tag("Sense", tag("Definition", text=text), *children, **features)


def lexicon(*items, axes="", shared=None, **metadata):
    metadata.setdefault("size", sum(item.startswith("<LexicalEntry") for item in items))
    body = tag("GlobalInformation", **FIXED | (shared or {})) + tag("Lexicon", *items, **USUAL | metadata)
    return f'<LexicalResource dtdVersion="16">\n{body}{axes}</LexicalResource>\n'


def file(text, name):
    stream = BytesIO(text.encode())
    stream.name = name
    return stream


def merged(*texts, names="abcd", check=True, **options):
    """The root of the result, which must be valid, and the report."""
    output = BytesIO()
    report = merge([file(text, f"{name}.xml") for text, name in zip(texts, names, strict=False)], output, **options)
    if check:
        assert_valid(output.getvalue())
        for one in etree.fromstring(output.getvalue()).iter("Lexicon"):
            assert len(values(one, "size")) == len(values(one, "sizeUnit"))
    return etree.fromstring(output.getvalue()), report


def changes(old, new, **options):
    texts = [one if isinstance(one, str) else etree.tostring(one, encoding="unicode") for one in (old, new)]
    return diff(file(texts[0], "old.xml"), file(texts[1], "new.xml"), **options).changes


@cache
def dtd():
    return etree.DTD(str(ROOT / "schemas" / "lmf-16.dtd"))


def assert_valid(data, profile="panacea"):
    assert dtd().validate(etree.fromstring(data)), dtd().error_log
    assert [
        finding for finding in validate(BytesIO(data), profile=profile).findings if finding.severity == "error"
    ] == []


def pairs(element):
    return [(feat.get("att"), feat.get("val")) for feat in element.findall("feat")]


def values(element, name):
    return [value for own, value in pairs(element) if own == name]


def lemma_of(element):
    owner = next(one for one in (element, *element.iterancestors()) if one.tag == "LexicalEntry")
    return owner.xpath("string((Lemma|.)/feat[@att='writtenForm' or @att='writtenform']/@val)")


def lemmas(root):
    return [lemma_of(element) for element in root.iter("LexicalEntry")]


def described(root, name):
    return [dict(pairs(element)) for element in root.iter(name)]


def by_id(root):
    return {element.get("id"): element for element in root.iter() if element.get("id")}


def frames_by_verb(root):
    """Each behaviour's lemma, and the functions of its frames."""
    ids = by_id(root)
    return [
        (
            lemma_of(element),
            *(" ".join(sorted(ids[target].xpath("*/feat[@att='function']/@val"))) for target in targets),
        )
        for element in root.iter("SyntacticBehaviour")
        for targets in [element.get("subcategorizationFrames").split()]
    ]
