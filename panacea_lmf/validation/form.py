"""The checks that need no notion of what an entry means: its markup, its ids and its text.

They share no check code with the others, and nothing that they gather, so they can run apart from them.
"""

from panacea_lmf.lmf.doctype import read_doctype
from panacea_lmf.lmf.grammar import Grammar
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, OPEN, Node, Root, Step
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.identifiers import IdentifierChecks
from panacea_lmf.validation.structure import StructureChecks
from panacea_lmf.validation.values import check_values
from panacea_lmf.wording import quoted


class FormChecks:
    def __init__(self, findings: Findings, grammar: Grammar, is_wordnet: bool = False) -> None:
        """The references and the texts of WN-LMF have checks of their own."""
        self._is_wordnet = is_wordnet
        self._findings = findings
        self._grammar = grammar
        self._structure = StructureChecks(findings, grammar)
        self._identifiers = IdentifierChecks(findings, grammar, only_ids=is_wordnet)
        self._frames: list[tuple[str | None, int]] = []
        self._root: Node | None = None

    def observe(self, step: Step, node: Node) -> None:
        if step == CLOSE:
            self._structure.close()
            return
        if step == OPEN:
            self._root = self._root or node
            self._structure.open(node)
            self._identifiers.item(node)
            return
        if node.tag == "SubcategorizationFrame":
            if "senses" not in node.names:  # a frame of a wordnet may name its senses instead
                self._frames.append((node.attrs.get("id"), node.line))
        elif node.tag == DOCTYPE:
            doctype = read_doctype(node.text)
            self._grammar = doctype.extend(self._grammar)
            self._structure = StructureChecks(self._findings, self._grammar, doctype, node.line)
            self._identifiers = IdentifierChecks(self._findings, self._grammar, doctype.names_a_dtd, self._is_wordnet)
        self._structure.item(node)
        if node.is_element:
            self._identifiers.item(node)
            if not self._is_wordnet:
                check_values(self._findings, node)

    def check_blank_sections(self) -> None:
        """An error that the input has, but that no file written from its nodes would have."""
        for tag, line in self._root.blank_sections if isinstance(self._root, Root) else ():
            if tag in self._grammar and not self._grammar[tag].allows_text:
                message = f"{tag} cannot hold a CDATA section, even a blank one"
                self._findings.add("unexpected-text", line, message, fixable=True)

    def finish(self) -> None:
        self._identifiers.finish()
        for own_id, line in self._frames:
            if own_id is None:
                self._findings.add("unused-frame", line, "this frame has no id, so nothing can point at it")
            elif not self._identifiers.is_referenced(own_id.strip()):
                self._findings.add("unused-frame", line, f"nothing points at the frame {quoted(own_id.strip())}")
