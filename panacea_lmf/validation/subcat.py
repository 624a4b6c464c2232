"""Content checks for SubCat lexica."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from panacea_lmf.lexicon.features import normal, number_of, value_of, whole_number_of
from panacea_lmf.lexicon.frames import structure_of
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.roles import TRAIT
from panacea_lmf.lexicon.scope import domain_key, feature_groups_of, inner_domain
from panacea_lmf.lexicon.statements import facts_of
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.speed.alike import picker_of
from panacea_lmf.validation.cycles import cycles
from panacea_lmf.validation.findings import Findings, Places
from panacea_lmf.validation.frequencies import check_frequencies, in_domain
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import counted, quoted

# Rounded frequencies that are right may sum to a little over 1.
_MOST_FREQUENCY = 1.01
_FRAME_LINKS = frozenset(("subcategorizationFrames", "subcategorizationFrameSets"))
_FRAMES = "SyntacticBehaviour", "subcategorizationFrames"


def _places_of(elements: Sequence[Element], names: Collection[str]) -> list[int]:
    """Return where these features of the elements are among all the values of their entry."""
    return [one.first_value + place for one in elements for place, name in enumerate(one.node.names) if name in names]


@lru_cache(maxsize=1 << 14)
def _is_measure(value: str) -> bool:
    number = number_of(value)
    return number is not None and number >= 0


class SubCatChecks:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._structures: dict[object, tuple[str, int]] = {}
        self._parents: dict[str, list[str]] = {}
        self._lines: dict[str, int] = {}
        self._frameless, self._named_only = Places(findings.limit), Places(findings.limit)
        self._has_frames = False

    def start_lexicon(self) -> None:
        self._structures = {}

    def checks_for(self, elements: Sequence[Element], inherited: str) -> Iterator[EntryCheck]:
        found = [element for element in elements if element.node.tag == "SyntacticBehaviour"]
        if not found:
            return
        pick = picker_of([element.number for element in found])
        attributes = [(element.node.tag, name) for element in elements for name in element.node.attrs]
        pick_frames = picker_of([place for place, own in enumerate(attributes) if own == _FRAMES])
        pick_measures = picker_of(_places_of(found, FREQUENCIES))
        pick_frequencies = picker_of(_places_of(found, {"freq"}))

        def check(entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
            # This look at the values alone clears most verbs, and saves the time to build their trees.
            frames = pick_frames(entry.all_attributes())
            is_plain = len(set(frames)) == len(frames) and " " not in "".join(frames)
            are_measures = is_plain and all(map(_is_measure, pick_measures(values)))
            if not are_measures or sum(map(float, pick_frequencies(values))) > _MOST_FREQUENCY:
                self._behaviours(entry, pick(entry.walk()), lemma, inherited)

        yield check
        if not all(element.node.attrs.keys() & _FRAME_LINKS for element in found):
            yield lambda entry, values, lemma, word: self._report_frameless(pick(entry.walk()), lemma)

    def _report_frameless(self, behaviours: Sequence[Node], lemma: str) -> None:
        for behaviour in behaviours:
            if behaviour.attrs.keys() & _FRAME_LINKS:
                continue
            # Plain LMF may have behaviours that only name a use of the word, in a lexicon that describes no frames.
            only_names = "id" in behaviour.attrs and not behaviour.names
            (self._named_only if only_names else self._frameless).add(behaviour.line, lemma)

    def _report_repeats(self, entry: Node, behaviours: Sequence[Node], lemma: str, inherited: str) -> None:
        """Behaviours that differ in their senses, or in a feature such as `aux`, are different uses of a frame."""
        first_lines: dict[object, int] = {}
        for behaviour in behaviours:
            traits = frozenset(facts_of(behaviour, TRAIT, TRAIT)), frozenset(behaviour.attrs.get("senses", "").split())
            uses = dict.fromkeys(
                (frame, domain_key(scope.domain), source, traits)
                for frame in behaviour.attrs.get("subcategorizationFrames", "").split()
                for scope, _ in feature_groups_of(behaviour, inner_domain(entry, inherited)).scoped
                for source in scope.sources or ("",)
            )
            if use := next((use for use in uses if use in first_lines), None):
                message = f"the frame {quoted(use[0])} is already used at line {first_lines[use]}"
                self._findings.add("repeated-frame", behaviour.line, message + in_domain(use[1]), lemma)
            for use in uses:
                first_lines.setdefault(use, behaviour.line)

    def _behaviours(self, entry: Node, behaviours: Sequence[Node], lemma: str, inherited: str) -> None:
        total, named = 0.0, set()
        for behaviour in behaviours:
            total += check_frequencies(self._findings, behaviour, lemma)
            frames = behaviour.attrs.get("subcategorizationFrames", "")
            named.add(frames)
            if " " in frames and (count := len(frames.split())) > 1:
                named.discard(frames)  # so that they are compared one by one
                message = f"this SyntacticBehaviour points at {counted(count, 'frame')}"
                self._findings.add("several-frames", behaviour.line, message, lemma)
        if len(named) < len(behaviours):
            self._report_repeats(entry, behaviours, lemma, inherited)
        if total <= _MOST_FREQUENCY:
            return
        groups: dict[tuple[str, str], tuple[str, list[float]]] = {}
        for behaviour in behaviours:
            for (domain, sources), places in feature_groups_of(behaviour, inner_domain(entry, inherited)).scoped:
                freqs = [number_of(behaviour.values[at]) or 0.0 for at in places if behaviour.names[at] == "freq"]
                for source in sources or ("",):
                    groups.setdefault((domain_key(domain), source), (normal(domain), []))[1].extend(freqs[:1])
        for domain, group in groups.values():
            are_counts = all(freq.is_integer() for freq in group)
            if sum(group) > _MOST_FREQUENCY and not are_counts:
                message = f"freq sums to {sum(group):.4g}{in_domain(domain)}"
                self._findings.add("frequency-sum", entry.line, message, lemma)

    def frame(self, frame: Node) -> None:
        self._has_frames = True
        own_id = frame.attrs.get("id")
        self.inheritance(frame)
        arguments = frame.find_all("SyntacticArgument")
        positions: dict[int, int] = {}
        for argument in arguments:
            self._argument(argument, positions)
        structure = structure_of(
            frame, lambda node: [f"{name}={value}" for name, value in node.attrs.items() if name != "id"]
        )
        if structure in self._structures:
            first_id, first_line = self._structures[structure]
            message = f"this frame has the same arguments as {quoted(first_id)} at line {first_line}"
            self._findings.add("duplicate-frame", frame.line, message)
        else:
            self._structures[structure] = own_id or "", frame.line

    def inheritance(self, node: Node) -> None:
        if "id" in node.attrs and "inherit" in node.attrs:
            own_id = node.attrs["id"].strip()
            self._parents[own_id], self._lines[own_id] = node.attrs["inherit"].split(), node.line

    def finish(self) -> None:
        for places in (self._frameless, self._named_only) if self._has_frames else (self._frameless,):
            places.report(self._findings, "no-frame", "this SyntacticBehaviour points at no frame")
        for cycle in cycles(self._parents):
            message = f"{quoted(cycle[0])} inherits from itself: {' > '.join(cycle)}"
            self._findings.add("inheritance-cycle", self._lines[cycle[0]], message)

    def _argument(self, argument: Node, positions: dict[int, int]) -> None:
        add = self._findings.add
        names = ("function", "realization", "syntacticFunction", "syntacticConstituent")
        if not any((value_of(argument, name) or "").strip() for name in names):
            add("empty-argument", argument.line, "this argument has neither function nor realization")
        for name, value, line in argument.features():
            if name == "optionality" and value.strip() not in ("yes", "no"):
                add("bad-optionality", line, f"optionality is {quoted(value)}, not yes or no")
            elif name == "position" and (position := whole_number_of(value)) is None:
                add("bad-position", line, f"position is {quoted(value)}, which is not a whole number")
            elif name == "position" and position is not None:
                if position in positions:
                    add(
                        "repeated-position",
                        line,
                        f"position {position} is already taken at line {positions[position]}",
                    )
                positions.setdefault(position, line)
