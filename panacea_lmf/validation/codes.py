"""Every check, under the code that users select it by. A code, once released, keeps its meaning."""

from collections.abc import Iterable
from dataclasses import dataclass

from panacea_lmf.errors import UsageError
from panacea_lmf.lmf.syntax import MAX_DEPTH, MAX_VALUE_LENGTH
from panacea_lmf.wording import quoted, suggestion

LAYERS = ("xml", "dtd", "metadata", "content")


@dataclass(frozen=True)
class Check:
    """One rule that `validate` checks.

    Attributes:
        code, layer: Its name, and the group of checks that it belongs to.
        severity: `error` or `warning`.
        source: The standard, or the section of the PANACEA specification, that the rule comes from.
        rule, remedy: What must be true, and what to do if it is not.
    """

    code: str
    layer: str
    severity: str
    source: str
    rule: str
    remedy: str

    @property
    def is_panacea(self) -> bool:
        """Whether `--profile lmf` leaves it out."""
        return self.source.startswith("PANACEA")


def _layer(layer: str, source: str, *rows: tuple[str, str, str, str]) -> list[Check]:
    return [Check(code, layer, severity, source, rule, remedy) for code, severity, rule, remedy in rows]


# fmt: off
_XML = _layer(
    "xml", "XML 1.0",
    ("unreadable", "error", "The file must exist and be readable.", "Check the path and its permissions."),
    ("empty-file", "error", "The file must hold a document.", "Check the step that made it."),
    ("not-xml", "error", "The file must be XML or lossless JSON, plain or gzipped.",
     "Unpack it, or convert a table with `panacea-lmf convert`."),
    ("truncated", "error", "The file must not end before its root element does.", "Fetch or export it again."),
    ("bad-encoding", "error", "The bytes must be in the declared encoding, or in UTF-8 if none is declared.",
     "Correct the declaration, or give the real encoding to `panacea-lmf fix --encoding`."),
    ("encoding-declaration", "warning", "The declaration should name the encoding that the bytes are in.",
     "Save the file as UTF-8 and declare that."),
    ("bare-ampersand", "error", "An ampersand must begin an entity.", "Write it as &amp;."),
    ("control-character", "error", "XML allows no control character but tab and line breaks.", "Remove it."),
    ("undefined-entity", "error", "An entity must be one of XML's five, or be declared in the file itself.",
     "Write the character itself."),
    ("external-entity", "error", "Files that a document names are never loaded.",
     "Put the text in place of the entity."),
    ("unbound-prefix", "error", "A prefix such as dcr: must be declared.",
     'Declare it with xmlns:PREFIX="..." on the root, or remove the names that use it.'),
    ("xml-syntax", "error", "The file must be well-formed XML.", "Correct the markup at the place given."),
    ("bad-json", "error", "JSON must be in the lossless format of `panacea-lmf convert`.",
     "Correct it at the place given."),
    ("bad-table", "error", "A table, or the output of an acquisition tool, must have the expected form.",
     "Correct the rows that the message names."),
    ("limit-exceeded", "error",
     f"Elements may nest {MAX_DEPTH} deep, a value may have {MAX_VALUE_LENGTH:,} characters, and entities may"
     " grow a file 100 times.", "Look for a tag or quote that is never closed."),
)
_DTD = _layer(
    "dtd", "LMF DTD, revision 16; for a wordnet, the DTD of WN-LMF",
    ("not-lmf", "error", "The file must be an LMF lexicon.", "Give a file whose root is LexicalResource."),
    ("other-dialect", "error", "A dialect of LMF, such as UBY or RELISH, has a grammar of its own.",
     "Write it as revision 16 with `convert --to lmf`, as `package` does itself, or give its DTD to --dtd."),
    ("wrong-root", "error", "The root must be LexicalResource, with each Lexicon inside it.",
     "Wrap the Lexicon in a LexicalResource that begins with GlobalInformation."),
    ("doctype-root", "error", "A DOCTYPE must name the root element.", "Begin it with <!DOCTYPE LexicalResource."),
    ("dtd-version", "error", "dtdVersion must be 16.", 'Write dtdVersion="16".'),
    ("unknown-element", "error", "Every element must be declared in the DTD.",
     "Correct the name, use a feat instead, or declare it in a DTD of your own and use --dtd."),
    ("misplaced-element", "error", "An element may appear only where the DTD allows it.", "Move it."),
    ("element-order", "error", "Elements must come in the DTD's order, with feat first.", "Reorder them."),
    ("missing-element", "error", "Some elements must have a certain child.",
     "Add the child, or remove the empty element."),
    ("repeated-element", "error", "Some elements may appear only once in their parent.", "Join them into one."),
    ("unexpected-text", "error", "LMF elements hold no text, and feat holds nothing at all.",
     'Put the text in a feature: <feat att="NAME" val="TEXT"/>.'),
    ("content-model", "error", "The children must fit the model in the DTD.",
     "Compare them with the model."),
    ("unknown-attribute", "error", "Every attribute must be declared in the DTD.",
     "Use a feat instead, or declare it in a DTD of your own and use --dtd."),
    ("missing-attribute", "error", "Some attributes are required.", "Add the attribute."),
    ("attribute-value", "error", "An attribute must have a value that the DTD allows.",
     "Use one of the declared values."),
    ("id-syntax", "error", "An id must begin with a letter or _, and hold only letters, digits and . - _ :",
     "Rename it, and the references to it."),
    ("duplicate-id", "error", "No two elements may have the same id.",
     "Rename one, and point each reference at the one that it means."),
    ("reference-syntax", "error", "A reference must be a legal id, with no space around it.",
     "Trim it, or rename the id that it names."),
    ("dangling-reference", "error", "A reference must name an id that is in the file.",
     "Correct the reference, or add the element that it means."),
)
_METADATA = _layer(
    "metadata", "PANACEA section 3",
    ("missing-metadata", "error", "The mandatory features must be there.",
     "Give the missing values with `panacea-lmf fix --set NAME=VALUE`."),
    ("recommended-metadata", "warning", "A lexicon should give an e-mail address.",
     "Supply it with `panacea-lmf fix --set email=ADDRESS`."),
    ("fixed-value", "error", "Some features have one fixed value.", "Use that value."),
    ("value-not-allowed", "error", "Some features take their value from a closed list.", "Use one from the list."),
    ("unusual-value", "warning", "Some features should take their value from a suggested list.",
     "Use one from the list: META-SHARE accepts no other."),
    ("conflicting-metadata", "warning", "Some features should have one value only.", "Keep the right one."),
    ("bad-number", "error", "size and version must be numbers.", "Write digits only, with no separators."),
    ("bad-date", "warning", "A date should be YYYY-MM-DD, YYYYMMDD, YYYY-MM or YYYY.", "Use one of these forms."),
    ("bad-email", "error", "email must be an e-mail address.", "Write each address in a separate feat."),
    ("unknown-language", "warning", "languageID should be an ISO 639 code, such as it, ita or pt-BR.",
     "Use the language's code."),
    ("language-mismatch", "warning", "languageID and languageName should name the same languages.",
     "Correct the one that is wrong."),
    ("linguality-mismatch", "error", "lingualityType must agree with the number of languages.",
     "Correct it, or give a languageID for each language."),
    ("size-mismatch", "warning", "size should be the real count of its sizeUnit.", "Correct the number."),
    ("encoding-mismatch", "error", "characterEncoding must be the encoding of the file.", "Save the file as UTF-8."),
    ("misspelt-feature", "warning", "A name that is close to a known one is probably misspelt.",
     "Correct the name; `panacea-lmf fix --correct-names` corrects them all."),
)
_PUBLICATION = _layer(
    "metadata", "META-SHARE, checked with --publish",
    ("record-missing-metadata", "error",
     "A META-SHARE record needs a name, a description, the availability, a contact and the languages.",
     "Supply them with --set, or with --metadata and a file from `panacea-lmf metashare --template`."),
    ("record-too-long", "error", "A value must fit its place in a META-SHARE record.",
     "Shorten it, or give a shorter one with --set: nothing is shortened automatically."),
    ("record-bad-value", "error", "What a META-SHARE record needs must have a value that it can hold.",
     "Correct it, or give another with --set."),
    ("record-conflict", "error", "A META-SHARE record has one availability and one type.",
     "Choose the value for the whole resource with --set."),
    ("record-3.0-only", "warning", "The metadata should give a record in version 3.1 as well as in 3.0.",
     "Change the value, or use only version 3.0."),
    ("package-metadata", "warning", "`package` needs more than a META-SHARE record does, such as an author.",
     "Supply it with --set, or with --metadata and a file from `panacea-lmf package --template`."),
    ("no-licence", "warning", "A published lexicon should have a licence, or nobody knows what they may do with it.",
     "Choose one. PANACEA recommends CC-BY-3.0."),
    ("unclear-licence", "warning", "A licence should be one that META-SHARE lists, with its version.",
     "Write it like CC-BY-4.0. For a licence that is not listed, give licenseurl and use version 3.1."),
    ("no-attribution", "warning", "A lexicon that asks for credit should say how to give it.",
     "Give the names or the citation to use as attributionText."),
    ("licence-conflict", "warning", "restrictionsOfUse and licenseurl should agree with the licence.",
     "Correct the one that is wrong."),
)
_SUBCAT = _layer(
    "content", "PANACEA section 4",
    ("wrong-target", "error", "A reference must point at the kind of element that its attribute names.",
     "Point it at the right element."),
    ("empty-argument", "error", "An argument must have a function, a realization or both.", "Add one."),
    ("bad-position", "error", "An argument's position must be a whole number.", "Count from 0, the subject."),
    ("repeated-position", "warning", "Two arguments of a frame should not share a position.",
     "Renumber them, or make two frames."),
    ("bad-optionality", "error", "optionality must be yes or no.", "Write yes or no, or leave it out."),
    ("bad-frequency", "error", "A frequency must be a number, and not negative.",
     "Write it as 120 or 0.25, with a decimal point."),
    ("frequency-sum", "warning", "A verb's relative frequencies in one domain should sum to 1 at most.",
     "Normalise them, or give each corpus its own domain."),
    ("several-frames", "warning", "A SyntacticBehaviour should point at only one frame, or its frequency is unclear.",
     "Write a separate SyntacticBehaviour for each frame."),
    ("no-frame", "warning", "A SyntacticBehaviour should point at a frame.", "Name its frame, or remove it."),
    ("repeated-frame", "warning", "A verb should have each frame once in one domain and source.",
     "Join the two elements, or give each its own domain or source."),
    ("unused-frame", "warning", "Every frame should be used.", "Remove it, or point a SyntacticBehaviour at it."),
    ("duplicate-frame", "warning", "No two frames should have the same arguments.",
     "Keep one, and point the verbs at it."),
    ("inheritance-cycle", "error", "A frame must not inherit from itself.", "Remove one of the links."),
)
_MULTIWORD = _layer(
    "content", "PANACEA section 5",
    ("too-few-components", "error", "A multiword must have two components or more.",
     "Add its components, or make it a Singleword."),
    ("single-word-components", "warning", "A Singleword should have no components.",
     "Make it a Multiword, or remove its components."),
    ("misspelt-entry-type", "warning", "An entryType that is close to Multiword or Singleword is probably misspelt.",
     "Correct it."),
    ("bad-rank", "error", "Each component's rank must be a different whole number.", "Number them 0, 1, 2."),
    ("rank-order", "warning", "Ranks should be 0, 1, 2 in the order of the components.", "Renumber or reorder."),
    ("pattern-mismatch", "warning", "MWEPattern should be the components' parts of speech, joined by +.",
     "Correct the pattern or the components."),
    ("component-lemma", "warning", "A component's lemma should be that of the entry that it points at.",
     "Correct the lemma or the reference."),
    ("component-cycle", "error", "A multiword must not contain itself.", "Point the component at another entry."),
)
_CLASSES = _layer(
    "content", "PANACEA section 6",
    ("bad-score", "error", "A class score must be a finite number from -1 to 1.", "Rescale or correct it."),
    ("bad-label", "error", "A class label must be yes, no or unknown.", "Use one of the three, in lower case."),
    ("mixed-classes", "error", "A lexicon must have scores or labels, not both.",
     "Convert it with `panacea-lmf classes filter` or `classes score`."),
    ("missing-class", "warning", "Every noun should have a value for each class.",
     "Add the value; 0 and unknown say that it is not known."),
)
_WORDNET = _layer(
    "content", "WN-LMF, and good practice in wordnets",
    ("hypernym-cycle", "error", "A synset must not be its own hypernym, at any distance.",
     "Remove one of the relations, with its reverse."),
    ("blank-lemma", "error", "An entry of a wordnet must have a lemma.", "Fill in writtenForm, or remove the entry."),
    ("outside-target", "warning", "A relation that leads to another wordnet needs the relaxed DTD.",
     "Name the relaxed DTD in the DOCTYPE, or declare the target with an external element."),
    ("other-base-version", "warning", "An extension should be checked against the version that it names.",
     "Give that version of the base, or correct the version in Extends or Requires."),
    ("no-senses", "warning", "An entry of a wordnet should have a sense.", "Add a sense, or remove the entry."),
    ("empty-synset", "warning", "A synset should have a sense.",
     "Add a sense, or remove the synset. Ignore this for a synset that only links others."),
    ("repeated-sense", "warning", "A word should be in a synset only once.", "Join the two senses."),
    ("members-mismatch", "warning", "members should list the senses of the synset, or their entries.",
     "Correct the list, or the synset of the sense."),
    ("repeated-ili", "warning", "Two synsets of one wordnet should not have the same ILI.",
     "Join the synsets, or correct one ILI."),
    ("bad-ili", "warning", "An ILI should be i and digits, or in for a new concept, or empty.", "Correct it."),
    ("ili-definition", "warning",
     "A new concept should have an ILIDefinition of at least 20 characters or five words. No other synset should.",
     "Add, extend or remove the ILIDefinition."),
    ("blank-text", "warning", "A definition or an example should have a text.", "Fill it in, or remove it."),
    ("repeated-definition", "warning", "Two synsets of one wordnet should not have the same definition.",
     "Join the synsets, or say how they differ."),
    ("relation-type", "warning", "The type of a relation should fit its two ends.",
     "Change the type, or point the relation at the right element."),
    ("repeated-relation", "warning", "A relation should be stated only once.", "Remove one of the two."),
    ("self-relation", "warning", "A relation should not lead from an element to itself.",
     "Correct its target, or remove it."),
    ("missing-reverse", "warning", "A relation that has a reverse should be stated in both directions.",
     "Add the reverse; `panacea-lmf fix --add-reverse` adds them all."),
    ("part-of-speech-mismatch", "warning", "A synset should have the part of speech of its words and its hypernyms.",
     "Correct the part of speech, or the link."),
    ("bad-confidence", "warning", "A confidenceScore should be a number from 0 to 1.", "Rescale or correct it."),
)
_ANY_LEXICON = _layer(
    "content", "good practice",
    ("no-written-form", "warning", "An entry should have a written form.", "Give its Lemma a writtenForm feat."),
    ("duplicate-entry", "warning", "Two entries should not share a lemma and a part of speech.",
     "Join them, or mark true homographs with a homographNumber feat."),
    ("no-part-of-speech", "warning", "An entry should have a part of speech where the other entries have one.",
     "Give it a partOfSpeech feat."),
    ("conflicting-values", "warning", "A class or a frequency should have one value in one domain and source.",
     "Keep the right one, or give each its own domain or source."),
    ("empty-value", "warning", "A feature should have a name and a value.", "Fill it in, or remove it."),
    ("padded-value", "warning", "A name or value should not begin or end with a space.",
     "Trim it; `panacea-lmf fix --nfc` trims them all."),
    ("not-nfc", "warning", "Accents should be composed (Unicode NFC), or equal words compare as different.",
     "Compose them; `panacea-lmf fix --nfc` composes them all."),
    ("garbled-text", "warning", "Text should not have been decoded wrongly on its way into the file, as in cafÃ©.",
     "Decode it again, and check the encoding of the step that made the file."),
    ("invisible-character", "warning",
     "A name or value should hold no invisible character that its script has no use for, or equal words differ.",
     "Remove it; `panacea-lmf fix --nfc` removes those that have no width."),
    ("spreadsheet-error", "warning", "A value should not be a spreadsheet's error, such as #NAME? or #N/A.",
     "Restore it from the source. A spreadsheet takes a cell that begins with = + or - for a formula."),
)
# fmt: on

CHECKS = {
    check.code: check
    for check in (*_XML, *_DTD, *_METADATA, *_PUBLICATION, *_SUBCAT, *_MULTIWORD, *_CLASSES, *_WORDNET, *_ANY_LEXICON)
}
PUBLICATION_CODES = frozenset(check.code for check in _PUBLICATION)
WORDNET_REMEDIES = {
    "unknown-element": "Correct the name, or name a later version of WN-LMF in the DOCTYPE.",
    "unknown-attribute": "Correct the name, or name a later version of WN-LMF in the DOCTYPE.",
    "unexpected-text": "Remove the text, or put it in a Definition or an Example.",
    "padded-value": "Trim it.",
}
"""The usual remedies of these checks speak of `feat` elements, which WN-LMF does not have."""


def explain(code: str) -> Check:
    """Return the `Check` that has this `code`, with its rule, its source and its remedy."""
    check = CHECKS.get(code.strip().lower())
    if check is None:
        cause = f"there is no check {quoted(code)}{suggestion(code, list(CHECKS), 0.6)}"
        raise UsageError(cause, remedy="`panacea-lmf explain` lists them.")
    return check


def checks() -> list[Check]:
    """Return every `Check`, layer by layer."""
    return list(CHECKS.values())


def codes_named(names: Iterable[str]) -> set[str]:
    """The codes that a user means by codes and names of layers."""
    codes: set[str] = set()
    for name in [names] if isinstance(names, str) else names:
        in_layer = {check.code for check in CHECKS.values() if check.layer == name}
        codes |= in_layer or {explain(name).code}
    return codes
