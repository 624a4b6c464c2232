"""Makes the entries, frames and synsets of a lexicon from a table."""

from collections.abc import Iterator, Sequence

from panacea_lmf.errors import DataError
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, Column
from panacea_lmf.formats.tables.conventions import USUAL_LANGUAGE_NAMES, USUAL_NAMES_IN
from panacea_lmf.formats.tables.importing.components import linked, made_components, words_in
from panacea_lmf.formats.tables.importing.grouping import Entry, Grouping
from panacea_lmf.formats.tables.importing.row_elements import RowElements, joined_senses
from panacea_lmf.formats.tables.importing.table_kinds import (
    class_names,
    table_by_columns,
    table_without_classes,
    take_sense_as_number,
    take_tags_as_pattern,
    take_texts_as_of_sense,
)
from panacea_lmf.formats.tables.importing.tidying import editing_columns
from panacea_lmf.formats.tables.keys import is_remarks_column
from panacea_lmf.formats.tables.options import ImportOptions
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.specs import TABLES, TableSpec
from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lexicon.languages import find_language
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lexicon.scope import inner_domain, joined_scopes, with_explicit_domain
from panacea_lmf.lexicon.vocabulary import FREQUENCIES
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node, element
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.wording import quoted

_Features = tuple[tuple[str, ...], tuple[str, ...]]


class TableImport:
    """All rows are read, and all their errors raised, before the first node is made."""

    def __init__(self, sheet: Sheet, options: ImportOptions, choice: ClassChoice) -> None:
        self.sheet = sheet
        table = options.kind
        take_sense_as_number(sheet)
        table = table or table_by_columns(sheet, choice)
        classes = class_names(sheet, choice) if table in (None, "classes") else []
        self.table = table or ("classes" if classes else table_without_classes(sheet))
        if self.table == "classes" and not classes:
            sheet.log.raise_errors()
            cause = "the table has no column of class scores or labels"
            raise DataError(cause, path=sheet.name, remedy="Name them with --classes, or choose another --table.")
        if self.table == "multiword":
            take_tags_as_pattern(sheet)
        spec = TABLES[self.table]
        if not spec.has_a_row_for_each_entry and self.table != "classes":
            sheet.leave_out_row_numbers()
        if self.table in USUAL_NAMES_IN:
            sheet.take_usual_names(USUAL_NAMES_IN[self.table])
        if self.table == "translations":  # there, `language` is that of the translation
            take_texts_as_of_sense(sheet)
        elif not options.language:
            sheet.take_usual_names({"languageID": USUAL_LANGUAGE_NAMES})
        self._elements = RowElements(sheet, _feature_columns(sheet, spec))
        self._own, self._form = self._elements.part("entry"), self._elements.part("lemma")
        with collector_paused():
            grouping = Grouping(sheet, spec, self._elements, classes)
        sheet.log.raise_errors()
        self._entries, self.row_count = grouping.entries, grouping.row_count
        self.further_lines = grouping.further_lines
        language = next(iter(grouping.languages), "")
        self.metadata = {"languageID": [language] if find_language(language) else language.split(), **sheet.metadata}
        """What the table says of the whole. Of several languages, it has the first."""
        self._is_multilingual = len(set(grouping.languages.values())) > 1

    def items(self, ids: IdMaker) -> Iterator[Node]:
        """Give each item once, and set `ids.context` to that of its Lexicon. `ids` makes the single words."""
        usual = ids.context

        def enter(entry: Entry) -> None:
            """A language that the user gives replaces that of the table, unless it has several."""
            if self._is_multilingual:
                ids.context = usual._replace(language=entry.language or usual.language)

        # Ids from the table are claimed first, so that no made-up id takes their place.
        may_be_components = self.table == "multiword" or "entryType" in self._own.names
        for entry in sorted(self._entries, key=lambda entry: not entry.id):
            if may_be_components:
                enter(entry)
                entry.id = ids.entry_id(entry.lemma, entry.part_of_speech, entry.id)
            else:
                entry.id = ids.claim_id(entry.id, "LexicalEntry")
        ids.context = usual
        for link, frame in self._elements.frames.values():
            link["subcategorizationFrames"] = ids.claim_id(None, frame.tag)
            yield frame.with_attrs({"id": link["subcategorizationFrames"]})
        for name, (link, line) in self._elements.synsets.items():
            link["synset"] = ids.claim_id(name, "Synset")
            label = [("label", name)] if link["synset"] != name else []
            yield element("Synset", label, (), {"id": link["synset"]}, line)
        self._entries.reverse()
        while self._entries:  # each frees its memory when it is done
            enter(self._entries[-1])
            yield self._entry_node(self._entries.pop(), ids)
        self.sheet.log.raise_errors()

    def _entry_node(self, entry: Entry, ids: IdMaker) -> Node:
        own, form = self._own, self._form
        rows, width, outer = entry.own_cells or ((),), len(own.names), ids.context.domain
        names, values = own.filled(rows[0][:width])
        form_names, form_values = form.filled(rows[0][width:])
        children: Sequence[Node] = joined_senses(entry.children) if self.table == "translations" else entry.children
        if len(rows) > 1 or "domain" in names:
            joined = joined_scopes([Node("LexicalEntry", {}, *own.filled(row[:width])) for row in rows], outer)
            names, values = joined.names, joined.values
            if self.table != "multiword" and not entry.lends_domain:
                children = tuple(with_explicit_domain(child, outer, inner_domain(joined, outer)) for child in children)
        if entry.part_of_speech:
            names, values = ("partOfSpeech", *names), (entry.part_of_speech, *values)
        if self.table == "multiword":
            (names, values), children = self._multiword(entry, (names, values), ids)
        elif "entryType" in names and values[names.index("entryType")].strip().casefold() == "multiword":
            children = in_dtd_order("LexicalEntry", [*children, *self._from_words(entry, (names, values), ids)])
        elif self.table == "subcat" and len(children) > 1 and not self.sheet.is_exported:
            self._remark_on_repeats(children)
        spelling = (("writtenForm", *form_names), (entry.lemma, *form_values))
        lemma = Node("Lemma", NO_ATTRIBUTES, *(spelling if entry.lemma else (form_names, form_values)), (), entry.line)
        return Node("LexicalEntry", {"id": entry.id}, names, values, [lemma, *children], entry.line)

    def _multiword(self, entry: Entry, features: _Features, ids: IdMaker) -> tuple[_Features, list[Node]]:
        names, values = features
        stated = values[names.index("entryType")].strip().casefold() if "entryType" in names else None
        first, kind = entry.children[0] if entry.children else None, "Multiword"
        if first and first.children:
            components = zip(*[listing.children for listing in entry.children], strict=True)
            listings = [first.with_children(linked([joined_scopes(own, "") for own in components], ids))]
        elif stated not in (None, "multiword") or (stated is None and self.sheet.is_exported and "MWEPattern" in names):
            return features, list(entry.children[:1])  # the lexicon that it came from listed none
        elif stated is None and first is None and len(words_in(entry.lemma, "")) < 2:
            self.sheet.remark("one word among multiwords is read as a Singleword", entry.line)
            listings, kind = [], "Singleword"
        else:
            listings = [(first or made).with_children(made.children) for made in self._from_words(entry, features, ids)]
        if "entryType" not in self._own.names:
            names, values = ("entryType", *names), (kind, *values)
        return (names, values), listings

    def _from_words(self, entry: Entry, features: _Features, ids: IdMaker) -> list[Node]:
        pattern = features[1][features[0].index("MWEPattern")] if "MWEPattern" in features[0] else ""
        words = words_in(entry.lemma, pattern)
        if len(words) < 2:
            cause = f"the multiword {quoted(entry.lemma)} has one word, and the table lists no components"
            remedy = "Part its words with spaces, or empty its entryType."
            self.sheet.log.error(DataError(cause, path=self.sheet.name, line=entry.line, remedy=remedy))
            return []
        if self.sheet.format == "table":
            self.sheet.assume("the components are taken to be the words of the lemma")
        if pattern and len(pattern.split("+")) != len(words):
            self.sheet.remark("the pattern has not one tag for each word, so the words get none", entry.line)
        listing = made_components(words, pattern, entry.line)
        return [listing.with_children(linked(listing.children, ids))]

    def _remark_on_repeats(self, behaviours: Sequence[Node]) -> None:
        if len({id(node.attrs) for node in behaviours}) == len(behaviours):
            return
        seen = set()
        for node in behaviours:
            key = id(node.attrs), node.get("domain"), node.get("source"), node.get("aux")
            if key in seen and node.attrs:
                self.sheet.remark("the verb has this frame above too, and both are kept", node.line)
            seen.add(key)


def _feature_columns(sheet: Sheet, spec: TableSpec) -> list[tuple[Column, int]]:
    """Return the columns that hold features, each with its prefix spelt out and its index."""
    keys = [Column("", 0, name, 1) for name in (*KEY_COLUMNS, *editing_columns(sheet))]
    if sheet.place("key") is not None and not sheet.is_exported:
        sheet.assume("the column 'key' is for `apply`, and is left out (--column key=NAME keeps it)")
    columns = []
    for column, place in sheet.columns.items():
        if column in keys:
            if is_remarks_column(column.name) and any(cells[place] for cells in sheet.sample()):
                sheet.assume(f"the column {quoted(column.name)} is for remarks, and is left out")
            continue
        if not spec.allows(column.scope):
            remedy = "Remove or rename it, or choose another --table."
            sheet.line, sheet.row = sheet.header_place
            sheet.log.error(sheet.fault(place, f"a {spec.name} table has no such column", remedy))
        columns.append((spec.with_prefix(column), place))
    # Tables of format 1 hold feature groups side by side, as domain, domain#2 and so on. Each follows its domain.
    grouped = {column[:2] for column, _ in columns if column.repeat > 1 and column.name in FREQUENCIES}
    return sorted(columns, key=lambda pair: (pair[0].repeat, pair[0][:2] in grouped and pair[0].name not in MARKS))
