"""Builds small lexica as text, and reads them back with libxml2, which shares no code with us."""

import gzip
import io
from pathlib import Path
from xml.sax.saxutils import quoteattr

from hypothesis import strategies as st
from lxml import etree

from panacea_lmf import validate
from panacea_lmf.files.schemas import schema_path

FIXED = {
    "resourceType": "lexicalConceptualResource",
    "lexicalConceptualResourceType": "lexicon",
    "conformanceToStandardsBestPractices": "LMF",
    "mediaType": "text",
    "mimeType": "text/xml",
    "characterEncoding": "UTF-8",
}
GLOBAL = FIXED | {"email": "lexica@example.org"}
LEXICON = {"creationMode": "manual", "lingualityType": "monolingual", "languageID": "it", "languageName": "Italian"}
OUR_DTD = etree.DTD(str(schema_path("lmf-16.dtd")))

awkward_text = st.one_of(
    st.text("ab é\u0301'\"<>&%\t\n\r,;=+-@#.\\]ж😀\u00a0\u0085\u2028\ufeff", min_size=1, max_size=8),
    st.sampled_from(["null", "NA", "true", "007", "-1", "=1+1", "'=x", "@obj", "-ismo", "]]>", "%s", "{}", "1,5"]),
)


def feats(*pairs, **named):
    pairs = [*pairs, *((name, value) for name, value in named.items() if value is not None)]
    return "".join(f"<feat att={quoteattr(name)} val={quoteattr(str(value))}/>\n" for name, value in pairs)


def entry(lemma="casa", body="", id=None, **features):
    attribute = "" if id is None else f" id={quoteattr(id)}"
    form = f"<Lemma>\n{feats(writtenForm=lemma)}</Lemma>\n"
    return f"<LexicalEntry{attribute}>\n{feats(**features)}{form}{body}</LexicalEntry>\n"


def behaviour(frames="f", **features):
    return f'<SyntacticBehaviour subcategorizationFrames="{frames}">\n{feats(**features)}</SyntacticBehaviour>\n'


def frame(id="f", *arguments, inherit=None):
    body = "".join(f"<SyntacticArgument>\n{feats(**a)}</SyntacticArgument>\n" for a in arguments or [{"function": id}])
    parents = f' inherit="{inherit}"' if inherit else ""
    return f'<SubcategorizationFrame id="{id}"{parents}>\n{body}</SubcategorizationFrame>\n'


def components(*parts):
    body = "".join(f'<Component entry="{target}">\n{feats(**features)}</Component>\n' for target, features in parts)
    return f"<ListOfComponents>\n{body}</ListOfComponents>\n"


def sense(**features):
    return f"<Sense>\n{feats(**features)}</Sense>\n"


def lexicon(*items, **metadata):
    """A lexicon without a single finding, unless the arguments give it one. None removes a feature."""
    body = "".join(items) or entry()
    shared = GLOBAL | {name: value for name, value in metadata.items() if name in GLOBAL}
    own = {"size": body.count("<LexicalEntry"), "sizeUnit": "entry"} | LEXICON
    own |= {name: value for name, value in metadata.items() if name not in GLOBAL}
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<LexicalResource dtdVersion="16">\n'
        f"<GlobalInformation>\n{feats(**shared)}</GlobalInformation>\n"
        f"<Lexicon>\n{feats(**own)}{body}</Lexicon>\n</LexicalResource>\n"
    )


def stream(text):
    return io.BytesIO(text if isinstance(text, bytes) else text.encode())


def run(function, text, **options):
    """The output and the result of a function that takes a source and a target."""
    output = io.BytesIO()
    result = function(stream(text), output, **options)
    return output.getvalue().decode(), result


def findings(text, **options):
    return validate(stream(text), **options).findings


def codes(text, **options):
    return {finding.code for finding in findings(text, **options)}


def line_of(text, needle):
    return text[: text.index(needle)].count("\n") + 1


def unpacked(path):
    data = Path(path).read_bytes()
    return gzip.decompress(data) if str(path).endswith(".gz") else data


def tree(text):
    return etree.parse(stream(text))


def values(text, name):
    return tree(text).xpath("//feat[@att=$name]/@val", name=name)


def content(text):
    """All that a document says, in order, without the whitespace that only lays it out."""

    def of(node):
        if not isinstance(node.tag, str):
            return str(node.tag), getattr(node, "target", ""), node.text
        texts = [node.text or "", *(child.tail or "" for child in node)]
        if node.tag in ("LexicalResource", "Lexicon"):  # these stream, so each run of text is judged alone
            texts = [text if text.strip(" \t\r\n") else "" for text in texts]
        said = texts if "".join(texts).strip(" \t\r\n") else []
        return node.tag, dict(node.attrib), said, [of(child) for child in node]

    root = tree(text).getroot()
    return [of(node) for node in (*root.itersiblings(preceding=True), root, *root.itersiblings())]
