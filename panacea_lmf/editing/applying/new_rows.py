"""Adds what a new row says: an entry, a further scope of one, a verb-frame pair, a sense, a form or a translation."""

import re
from collections.abc import Sequence

from panacea_lmf.editing.applying.component_edits import edit_components
from panacea_lmf.editing.applying.draft import Draft, draft_of
from panacea_lmf.editing.applying.feature_edits import FeatureEditor
from panacea_lmf.editing.applying.sense_edits import add_text, link_synset
from panacea_lmf.editing.applying.shared import Editing, subject_of
from panacea_lmf.editing.comparing.cell_edits import CellEdit
from panacea_lmf.editing.comparing.entry_lookup import id_in, languages_in
from panacea_lmf.editing.comparing.plan import AGREE, EntryPlan, NewRow
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.damage import EDITED, verdict_on
from panacea_lmf.formats.tables.importing.row_elements import EQUIVALENT_NAMES
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, held_texts
from panacea_lmf.lexicon.features import headword_holders, lemma_of, normal, number_of, word_class
from panacea_lmf.lexicon.kinds import components_of, is_multiword
from panacea_lmf.lexicon.roles import MARKS, MEASURE, meant_name, role_by_name
from panacea_lmf.lexicon.scope import Scope, by_scope, domain_key, with_explicit_domain
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import is_name
from panacea_lmf.wording import quoted

_TOTAL = re.compile(r"(?:grand |sub)?(?:totale?s?|sum[am]?e?|gesamt|average|mean):?", re.IGNORECASE)


class RowAdder:
    """Adds one row to an entry."""

    def __init__(self, entry: Node, lexicon_number: int, editing: Editing, row: NewRow) -> None:
        self._draft = Draft(entry, editing.lexicon.seen(entry), editing.lexicon.contexts[lexicon_number].domain)
        self._features = FeatureEditor(frozenset(editing.lexicon.mapped.classes), editing.ledger)
        self._lexicon_number = lexicon_number
        self._editing = editing
        self._row, self._cells, self._is_move = row
        self._old_size = len(entry.walk()) + len(entry.strings())

    def add(self, original: Node | None, is_first: bool = False) -> Node:
        """`original` is the entry before any edit, whose values a copied row may still have."""
        table = self._row.sheet.table
        self._add_own(original, is_further_scope=TABLES[table].has_a_row_for_each_entry and not is_first)
        if self._is_move:
            return self._with_moved_sense(is_first)
        if table == "multiword":
            self._add_components(is_first)
        elif table == "subcat":
            self._add_behaviour()
        elif table == "forms" and self._of("form"):
            self._fill(self._draft.child("WordForm"), self._of("form"))
        elif table == "translations" and self._of("equivalent"):
            self._fill(self._sense_for_translation(original).child("Equivalent"), self._of("equivalent"))
        elif self._of("sense") or table == "senses":
            self._new_sense()
        self._features.finish()
        entry = self._draft.built()
        if len(entry.walk()) + len(entry.strings()) != self._old_size:
            self._editing.log_row("added", self._subject(), self._draft.line, self._row, is_first)
        return entry

    def _subject(self) -> str:
        names = tuple(self._row.sheet.data_places())
        return subject_of((names, tuple(map(self._row.text, names)), ()))

    def _with_moved_sense(self, is_first: bool) -> Node:
        moving = self._editing.moving.get(self._row, [])
        for node, old_domain in moving:
            self._draft.child(node.tag, node=with_explicit_domain(node, old_domain, self._draft.domain))
        entry = self._draft.built()
        if is_first:
            self._editing.log_row("added", lemma_of(entry), 0, self._row, is_entry=True)
        if moving:
            subject = f"{self._editing.moved_subjects[self._row]}: moved to {quoted(lemma_of(entry))}"
            subject += f" ({entry.id})" if entry.id else ""
            self._editing.log_row("changed", subject, moving[0][0].line, self._row)
        return entry

    def _of(self, *scopes: str) -> list[CellEdit]:
        return [cell for cell in self._cells if cell.column.scope in scopes]

    def _fill(self, draft: Draft, cells: Sequence[CellEdit]) -> None:
        for cell in sorted(cells, key=lambda cell: cell.column.repeat):
            name = cell.column.name
            draft.add(EQUIVALENT_NAMES.get(name, name) if draft.tag == "Equivalent" else name, cell.new)

    def _add_own(self, original: Node | None, is_further_scope: bool) -> None:
        """Add the entry features of a new row that the entry lacks. A new row cannot change existing features."""
        entries = [self._draft.view, *([self._editing.lexicon.seen(original)] if original else [])]
        holders = [holder for entry in entries for holder in headword_holders(entry)]
        stated = [(meant_name(n), v) for node in holders for n, v in node.pairs() if v]
        scoped = []
        for cell in self._of("", "entry", "lemma"):
            name = "writtenForm" if cell.column[::2] == ("", "lemma") else cell.column.name
            known = [value for own, value in stated if own == meant_name(name)]
            is_measure = role_by_name(name) == MEASURE or (number_of(cell.new) is not None and "." in cell.new)
            if is_further_scope and cell.column.scope == "entry" and (name in MARKS or is_measure):
                scoped.append(cell)
            elif any(_agree(name, value, cell) for value in known):
                continue
            elif len(known) >= cell.column.repeat * len(entries) or (known and cell.column.repeat == 1):
                cause = f"the entry has {quoted(known[0])} there, not {quoted(cell.new)}"
                remedy = "Make the rows agree. For a new entry, empty the id, or give a homograph one of its own."
                self._editing.ledger.fault(cell.row, cell.place, cause, remedy)
            elif cell.column.scope == "lemma" or name == "writtenForm":
                self._draft.only_child("Lemma").add(name, cell.new)
            elif name != "domain" or domain_key(cell.new) != domain_key(self._draft.inherited):
                self._features.edit(self._draft, None, None, name, cell)
        if is_further_scope:
            self._features.add_scope(self._draft, self._scope(scoped), scoped, self._row)

    def _scope(self, cells: Sequence[CellEdit]) -> Scope:
        domain = next((cell.new for cell in cells if cell.column.name == "domain"), self._draft.inherited)
        return Scope(domain, tuple(cell.new for cell in cells if cell.column.name == "source"))

    def _add_components(self, is_first: bool) -> None:
        cells = self._of("component")
        if is_first:
            if not is_multiword(self._draft.built()) or (cells and not self._draft.feats("entryType")):
                self._draft.add("entryType", "Multiword")
            edit_components(self._draft, (), {}, cells, self._lexicon_number, self._features, self._editing)
            if cells:
                self._fill(self._draft.only_child("ListOfComponents"), self._of("list"))
            return
        for number, component in enumerate(components_of(self._draft.view), 1):
            own = [cell for cell in cells if cell.column.number == number]
            numbers = [cell for cell in own if role_by_name(cell.column.name) == MEASURE]
            if numbers and (draft := draft_of(component)):
                self._features.add_scope(draft, self._scope([*own, *self._of("entry")]), numbers, self._row)
            known = component.get("lemma")
            for cell in own:
                if known and cell.column.name == "lemma" and not _agree("lemma", known, cell):
                    cause = f"the entry's component is {quoted(known)}, not {quoted(cell.new)}"
                    self._editing.ledger.fault(cell.row, cell.place, cause, "Give another multiword an id of its own.")

    def _add_behaviour(self) -> None:
        own, of_frame = self._of("behaviour"), self._of("frame", "arg")
        if not own and not of_frame:
            return
        frame = self._editing.frames.edited("", of_frame, self._lexicon_number) if of_frame else ""
        others = self._draft.view.find_all("SyntacticBehaviour")
        new = self._draft.child("SyntacticBehaviour")
        new.attrs = {"subcategorizationFrames": frame} if frame else {}
        self._fill(new, own)

        def uses(node: Node) -> set[tuple[str, ...]]:
            frames = node.attrs.get("subcategorizationFrames", "").split()
            ones = by_scope(node, self._draft.domain)
            return {(f, *(domain_key(one.get(n) or "") for n in ("aux", *MARKS))) for one in ones for f in frames}

        if any(uses(other) & uses(new.built()) for other in others):
            cause = f"another row gives {quoted(lemma_of(self._draft.view))} this frame in this scope"
            self._editing.ledger.fault(self._row, None, cause, "Keep one row for a frame, and edit that.")

    def _new_sense(self) -> Draft:
        sense, cells = self._draft.child("Sense"), self._of("sense")
        has_texts = self._row.sheet.table != "classes"
        synset = next((cell.new for cell in cells if cell.column.name == "synset"), "")
        inherited = self._editing.lexicon.rows.synsets.get(synset, []) if synset else []
        for cell in sorted(cells, key=lambda cell: cell.column.repeat):
            name = cell.column.name
            if has_texts and (name, cell.column.repeat) == ("synset", 1):
                link_synset(sense, cell, self._editing)
            elif has_texts and name in TEXT_HOLDERS.values():
                texts = [other.new for other in cells if other.column.name == name]
                if any((name, text) not in inherited for text in texts):
                    add_text(sense, name, cell.new)
            else:
                sense.add(name, cell.new)
        if self._editing.lexicon.mapped.is_wordnet:  # there every sense has an id, which `members` may list
            sense.attrs = {
                "id": self._editing.lexicon.id_like(f"{self._draft.view.id}-{synset or 'sense'}"),
                **sense.attrs,
            }
        return sense

    def _sense_for_translation(self, original: Node | None) -> Draft:
        """Return the sense that the row's `sense.` cells describe, now or before the other edits; or else a new one."""
        if fitting := self._described_senses(self._draft):
            return fitting[0]
        lexicon = self._editing.lexicon
        for old in (
            self._described_senses(Draft(original, lexicon.seen(original), self._draft.inherited)) if original else ()
        ):
            same = [
                node
                for node in self._draft.view.walk()
                if (node.tag, node.id, node.line) == ("Sense", old.view.id, old.line)
            ]
            if len(same) == 1 and (sense := draft_of(same[0])):
                return sense
            self._editing.ledger.fault(self._row, None, "it adds to a sense that another row deletes or moves", AGREE)
        return self._new_sense()

    def _described_senses(self, entry: Draft) -> list[Draft]:
        fitting = []
        for node in entry.view.walk():
            if node.tag == "Sense" and (sense := draft_of(node)):
                synset = node.attrs.get("synset", "").strip()
                statements = [("synset", synset), ("domain", sense.domain), *zip(node.names, node.values, strict=True)]
                statements += [
                    *zip(*held_texts(node), strict=True),
                    *self._editing.lexicon.rows.synsets.get(synset, ()),
                ]
                if all(
                    any(n == cell.column.name and _agree(n, v, cell) for n, v in statements)
                    for cell in self._of("sense")
                ):
                    fitting.append(sense)
        if len(fitting) > 1:
            cause = f"it fits {len(fitting)} senses of {quoted(lemma_of(self._draft.view))}"
            self._editing.ledger.fault(self._row, None, cause, "Fill in sense.definition, or another sense. column.")
        return fitting


def _agree(name: str, value: str, cell: CellEdit) -> bool:
    if name == "partOfSpeech":
        return word_class(value) == word_class(cell.new)
    verdict = verdict_on(value, cell.row.cells[cell.place], is_number_column(cell.column, ()), cell.row.sheet.origin)
    return verdict != EDITED or normal(value) == cell.new


def add_entry(plan: EntryPlan, editing: Editing) -> None:
    first, lexicon = plan.new_rows[0].given, editing.lexicon
    places, own_id, language = first.sheet.places, id_in(first), languages_in(first.text("languageID"))
    fitting = [at for at, context in enumerate(lexicon.contexts) if language in ("", context.language)]
    fitting = fitting or [at for at, context in enumerate(lexicon.contexts) if language in context.language.split()]
    if not fitting and language in lexicon.lexicon_by_language:
        fitting = [lexicon.lexicon_by_language[language]]
    if not first.text("lemma"):
        editing.ledger.fault(first, places["lemma"], "the lemma is empty", "Fill it in, or remove the row.")
    elif _TOTAL.fullmatch(first.text("lemma")) and "partOfSpeech" in places and not first.text("partOfSpeech"):
        remedy = "Remove the row, or give the word a part of speech."
        editing.ledger.fault(first, places["lemma"], "this looks like a row of totals", remedy)
    elif own_id and (not is_name(own_id) or own_id in lexicon):
        editing.ledger.fault(first, places["id"], f"{quoted(own_id)} is taken, or is no XML name", "Leave it empty.")
    elif not fitting or len({lexicon.contexts[at].language for at in fitting}) > 1:
        cause = f"no Lexicon is in {quoted(language)}" if language else "the lexicon has several languages"
        editing.ledger.fault(first, places.get("languageID"), cause, "Give the languageID of one of its other rows.")
    else:
        domain = domain_key(first.text("domain"))
        lexicon_number = next((at for at in fitting if domain_key(lexicon.contexts[at].domain) == domain), fitting[0])
        own_id = lexicon.claim_id(own_id) if own_id else lexicon.fresh_entry_id(first.text("lemma"), lexicon_number)
        entry = Node("LexicalEntry", {"id": own_id})
        if language and language != lexicon.contexts[lexicon_number].language:
            entry = entry.with_feature("languageID", language)
        for number, row in enumerate(plan.new_rows):
            entry = RowAdder(entry, lexicon_number, editing, row).add(None, is_first=number == 0)
        editing.changes.add_entry(lexicon_number, entry, plan)
