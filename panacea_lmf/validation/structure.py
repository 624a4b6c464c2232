"""The DTD layer, except ids: which elements and attributes may appear where. Also checks namespace prefixes."""

from collections.abc import Iterator
from functools import lru_cache

from panacea_lmf.lexicon.kinds import own_lemma
from panacea_lmf.lmf.doctype import Doctype
from panacea_lmf.lmf.grammar import AttributeRule, ElementRule, Grammar, lmf_grammar
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, SLOT, TEXT, Node
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.lmf.syntax import WHITESPACE, is_name_token, trimmed
from panacea_lmf.validation.content_models import Fault, Run, model_faults
from panacea_lmf.validation.findings import Findings, entry_name
from panacea_lmf.wording import quoted, suggestion

_MOST_STRUCTURES = 8192
_LONGEST_STRUCTURE = 256
_MOST_CHOICES_SHOWN = 12


class StructureChecks:
    def __init__(self, findings: Findings, grammar: Grammar, doctype: Doctype | None = None, line: int = 0) -> None:
        self._findings = findings
        self._grammar = grammar
        self._doctype, self._doctype_line = doctype, line
        rules = [(tag, name, rule) for tag in grammar for name, rule in grammar[tag].attributes.items()]
        self._limited = {(tag, name) for tag, name, rule in rules if rule.limits_values}
        self._bound = [frozenset(name[6:] for _, name, rule in rules if name[:6] == "xmlns:" and rule.default)]
        self._open: list[tuple[Node, list[Run]]] = []
        self._last_tag, self._run_line, self._run_length = "", 0, 0
        self._unbound: set[str] = set()
        self._shared_verdict = OnceForAlike(self._judged_for_all)
        self._shared_choices = OnceForAlike(self._choices_for_all)
        self._sound: dict[tuple[object, ...], list[tuple[str, frozenset[str]]]] = {}
        """The structures that have no error, each with its attributes that must have one of some values."""
        self._did_you_mean = lru_cache(maxsize=1024)(lambda name: suggestion(name, list(grammar), 0.75))

    def open(self, container: Node) -> None:
        if not self._open and container.tag == "Lexicon":
            self._report([Fault("wrong-root", container.line, "the root is Lexicon, not LexicalResource", True)])
        elif not self._open and self._doctype and self._doctype.root != container.tag:
            message = f"the DOCTYPE names {self._doctype.root}, but the root is {container.tag}"
            self._report([Fault("doctype-root", self._doctype_line, message, True)])
        inverted = self._is_inverted(container)
        if not inverted:
            self._count(container)
        self._end_run()
        # The content of an inverted root is judged as that of the Lexicon around it.
        self._open.append((container, self._open[0][1] if inverted else []))
        declared = [name[6:] for name in container.attrs if name.startswith("xmlns:")]
        self._bound.append(self._bound[-1].union(declared) if declared else self._bound[-1])
        self._check_prefixes(container, self._bound[-1])
        self._report(self._attribute_faults(container))

    def close(self) -> None:
        self._end_run()
        container, runs = self._open.pop()
        self._bound.pop()
        if container.tag not in self._grammar:
            self._report(self._faults(container, frozenset()))
        elif not self._is_inverted(container):
            faults = list(model_faults(self._grammar, container.tag, container.line, runs))
            if container.tag == "LexicalResource" and all(run.tag != "Lexicon" for run in runs):
                faults = self._without_lexicon(faults, runs)
            self._report(faults)

    def item(self, node: Node) -> None:
        if node.tag == self._last_tag:
            self._run_length += 1
        elif self._open and node.tag not in (COMMENT, INSTRUCTION):
            self._count(node)
        if not node.is_element:
            return
        verdict = self._shared_verdict.if_alike(node)
        if not verdict and self._has_allowed_values(node):
            return
        first_line, faults = verdict or self._judged(node)
        for code, at, message, fixable in faults:
            self._findings.add(code, at - first_line + node.line, message, entry_name(node), fixable)

    def _has_allowed_values(self, item: Node) -> bool:
        """A quick look without the tree, for an item whose verdict depends on values such as `partOfSpeech`."""
        choices = self._shared_choices.if_alike(item)
        if choices is None:
            return False
        values = item.all_attributes()
        return all(values[index] in allowed for index, allowed in choices)

    def _choices_for_all(self, item: Node) -> list[tuple[int, frozenset[str]]] | None:
        """Return the index and the choices of each limited attribute, if the item is otherwise sound."""
        if self._judged(item)[1] or not self._is_known_as_sound(item):
            return None
        choices = []
        attributes = [(node, name) for node in item.walk() for name in node.attrs]
        for index, (node, name) in enumerate(attributes):
            choices += [(index, allowed) for own, allowed in self._sound[_structure_of(node)] if own == name]
        return choices

    def _judged(self, item: Node) -> tuple[int, list[Fault]]:
        return item.line, [] if self._is_known_as_sound(item) else list(self._faults(item, self._bound[-1]))

    def _is_known_as_sound(self, node: Node) -> bool:
        """A quick look, which clears an item if each of its elements has the structure of an earlier one."""
        attrs, children = node.attrs, node.children
        choices = self._sound.get(_structure_of(node))
        if choices is None:
            return False
        for name, values in choices:
            if attrs[name] not in values:
                return False
        for child in children:
            if child.tag[0] != "#" and not self._is_known_as_sound(child):
                return False
        return SLOT not in node.child_tags() if node.names else True

    def _judged_for_all(self, item: Node) -> tuple[int, list[Fault]] | None:
        """The verdict on all that look like this item, unless it depends on their values or names a line."""
        if any(node.tag == TEXT or self._goes_by_values(node) for node in item.walk()):
            return None
        line, faults = self._judged(item)
        return (
            None if any(fault.code in ("repeated-element", "missing-attribute") for fault in faults) else (line, faults)
        )

    def _goes_by_values(self, node: Node) -> bool:
        limited = self._limited
        if not limited.isdisjoint((("feat", "att"), ("feat", "val"))):
            return True
        tag = "feat" if node.tag == SLOT else node.tag
        return any((tag, name) in limited or name.startswith("xmlns:") for name in node.attrs)

    def _is_inverted(self, container: Node) -> bool:
        return container.tag == "LexicalResource" and [node.tag for node, _ in self._open] == ["Lexicon"]

    def _without_lexicon(self, faults: list[Fault], runs: list[Run]) -> list[Fault]:
        """Entries that are directly in the root are one error, not one for each kind."""
        if all(run.tag != "LexicalEntry" for run in runs):
            return faults
        strays = {run.line for run in runs if run.tag in lmf_grammar()["Lexicon"].ranks}
        kept = [fault for fault in faults if fault.code != "misplaced-element" or fault.line not in strays]
        return [fault._replace(fixable=True) if fault.code == "missing-element" else fault for fault in kept]

    def _count(self, node: Node) -> None:
        self._end_run()
        self._last_tag = node.tag
        self._run_line, self._run_length = node.line, 1
        if node.tag == "GlobalInformation":  # a second one is reported with its own line
            self._end_run()

    def _end_run(self) -> None:
        if self._open and self._last_tag:
            self._open[-1][1].append(Run(self._last_tag, self._run_line, self._run_length))
        self._last_tag = ""

    def _report(self, faults: Iterator[Fault] | list[Fault], entry: str | None = None) -> None:
        for code, line, message, fixable in faults:
            self._findings.add(code, line, message, entry, fixable)

    def _faults(self, node: Node, bound: frozenset[str], in_unknown: bool = False) -> Iterator[Fault]:
        children = node.children
        key = _structure_of(node)
        if key in self._sound and all(node.attrs[name] in values for name, values in self._sound[key]):
            for child in children:
                if child.is_element:
                    yield from self._faults(child, bound)
            return
        bound = self._check_prefixes(node, bound)
        content = node.content()
        rule = self._grammar.get(node.tag)
        if rule is None:
            if not in_unknown:  # what an extension holds is part of the same error
                message = f"{node.tag} is not in the DTD{self._did_you_mean(node.tag)}"
                yield Fault("unknown-element", node.line, message)
        else:
            runs = [
                Run(child.tag, child.line)
                for child in content
                if rule.is_empty or child.tag != TEXT or child.text.strip(WHITESPACE)
            ]
            faults = [*self._attribute_faults(node), *model_faults(self._grammar, node.tag, node.line, runs)]
            yield from faults
            if not faults and len(self._sound) < _MOST_STRUCTURES and len(key) < _LONGEST_STRUCTURE:
                self._remember(node, key, rule)
        for child in content:
            if child.is_element:
                yield from self._faults(child, bound, in_unknown=rule is None)

    def _remember(self, node: Node, key: tuple[object, ...], rule: ElementRule) -> None:
        """Remember a structure that has no error, unless that depends on more than lists of values."""
        has_plain_content = all(
            child.is_element or child.tag == COMMENT or (child.tag == TEXT and rule.allows_text)
            for child in node.children
        )
        prefixes = {name.partition(":")[0] for name in (node.tag, *node.attrs) if ":" in name}
        limited = [name for name in node.attrs if (node.tag, name) in self._limited]
        are_lists = all(
            rule.attributes[name].type.endswith(")") and rule.attributes[name].fixed is None for name in limited
        )
        has_limited_features = not self._limited.isdisjoint((("feat", "att"), ("feat", "val")))
        if (
            has_plain_content
            and are_lists
            and prefixes <= {"xml", *self._bound[min(1, len(self._bound) - 1)]}
            and not has_limited_features
        ):
            self._sound[key] = [(name, frozenset(rule.attributes[name].choices)) for name in limited]

    def _attribute_faults(self, node: Node) -> Iterator[Fault]:
        rules = self._grammar[node.tag].attributes if node.tag in self._grammar else {}
        for name, value in node.attrs.items():
            if name not in rules:
                message = f"{node.tag} has no attribute {name}{suggestion(name, list(rules))}"
                yield Fault("unknown-attribute", node.line, message)
                continue
            if rules[name].type != "CDATA" and self._doctype and self._doctype.names_a_dtd:
                value = trimmed(value)
            if wanted := _wanted_instead(rules[name], value):
                is_version = name == "dtdVersion" and rules[name].fixed == "16"
                code = "dtd-version" if is_version else "attribute-value"
                yield Fault(code, node.line, f"{name} is {quoted(value)}, and must be {wanted}", is_version)
        for name, rule in rules.items():
            if rule.required and name not in node.attrs:
                fixable = node.tag == "Component" and bool(own_lemma(node))
                yield Fault("missing-attribute", node.line, f"{node.tag} lacks its {name} attribute", fixable)

    def _check_prefixes(self, node: Node, bound: frozenset[str]) -> frozenset[str]:
        prefixed = [name for name in (node.tag, *node.attrs) if ":" in name]
        if prefixed:
            bound |= {name[6:] for name in prefixed if name.startswith("xmlns:") and node.attrs.get(name)}
        for name in prefixed:
            prefix = name.partition(":")[0]
            if prefix not in bound and prefix not in ("xml", "xmlns") and prefix not in self._unbound:
                self._unbound.add(prefix)
                message = f"the prefix {prefix}: is not declared; {name} is its first use"
                self._findings.add("unbound-prefix", node.line, message)
        return bound


def _structure_of(node: Node) -> tuple[object, ...]:
    if not node.children:
        return node.tag, bool(node.names), *node.attrs
    return node.tag, bool(node.names), *node.attrs, "", *[child.tag for child in node.children]


def _wanted_instead(rule: AttributeRule, value: str) -> str | None:
    if rule.fixed is not None:
        return None if value == rule.fixed else quoted(rule.fixed)
    if rule.type.endswith(")"):
        if value in (choices := rule.choices):
            return None
        if len(choices) > _MOST_CHOICES_SHOWN:
            return f"one of the {len(choices)} values in the DTD{suggestion(value, choices, 0.6)}"
        return f"one of {', '.join(choices)}"
    if rule.type.startswith("NMTOKEN"):
        tokens = value.split() if rule.type.endswith("S") else [value]
        return None if tokens and all(map(is_name_token, tokens)) else "letters, digits and . - _ : only"
    return None
