"""Which of our tables a sheet is, where the user has not said."""

from panacea_lmf.formats.tables.cells import is_missing, with_decimal_point
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, LEMMA, Column
from panacea_lmf.formats.tables.importing.tidying import data_rows, editing_columns
from panacea_lmf.formats.tables.keys import table_of_key
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.specs import PREFIXES, TABLES
from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassCensus, ClassChoice, value_kind
from panacea_lmf.lexicon.roles import MEASURE, role_by_name
from panacea_lmf.lexicon.vocabulary import SPECIFIED_CLASSES

_OF_SENSES = {"definition", "example", "synset"}


def table_by_columns(sheet: Sheet, choice: ClassChoice) -> str | None:
    """Return the kind of table that the columns show, or None if only the values can show whether it has classes."""
    signs = _signs_in(sheet)
    if (place := sheet.place("key")) is not None:
        named = {table_of_key(cells[place]) for cells in sheet.sample()} & TABLES.keys()
        if len(named) == 1:
            return named.pop()
    if "component" in signs:
        return "multiword"
    if signs & {"arg", "frame", "behaviour", "scf-type", "aux"}:
        return "subcat"
    if "translation" in signs:
        return "translations"
    if signs >= _OF_SENSES:
        return "senses"
    rows, lemmas, types = sheet.sample(), sheet.columns[LEMMA], sheet.place("entryType")
    if signs & {"writtenForm", "form"}:
        # In an entries table, that column has a second spelling of some lemmas.
        scopes = {column.scope for column in sheet.columns if column.name not in KEY_COLUMNS}
        forms, is_flat = sheet.place("writtenForm"), sheet.is_exported and not scopes & {"entry", "form"}
        has_gaps = forms is not None and not all(cells[forms] for cells in rows)
        return "entries" if is_flat and has_gaps and len({cells[lemmas] for cells in rows}) == len(rows) else "forms"
    if "MWEPattern" in signs:
        is_mixed = sheet.is_exported and not signs >= {"absoluteFrequency", "logLikelihood", "domain"}
        has_others = types is not None and any(cells[types].casefold() != "multiword" for cells in rows)
        return "entries" if has_others or is_mixed else "multiword"
    if sheet.lemma_kind == "multiword":
        return "multiword"
    if choice.named or signs & SPECIFIED_CLASSES:
        return None
    if sheet.is_exported:  # our classes table always has a domain, and a yes or no elsewhere is no class
        return None if signs & {"domain", "sense", *_OF_SENSES} else "entries"
    names = [column.name for column in sheet.columns if column.name not in KEY_COLUMNS]
    are_phrases = 2 * sum(" " in cells[lemmas] for cells in rows) > len(rows)
    is_measured = not names or any(role_by_name(name) == MEASURE for name in names)
    return "multiword" if are_phrases and is_measured else None


def _signs_in(sheet: Sheet) -> set[str]:
    """Return the prefixes of the columns, and the names of those that have none."""
    prefixes = {column.scope for column in sheet.columns if column.scope}
    names = {column.name for column in sheet.columns if not column.scope}
    # In a table of ours, a column such as `frame` is an ordinary feature.
    return prefixes | (names - PREFIXES.keys() if sheet.is_exported else names)


def is_read_back_as(table: str, sheet: Sheet) -> bool:
    """Return whether a sheet that we are about to write would be recognised as this table."""
    by_columns = table_by_columns(sheet, NO_CHOICE)
    if by_columns or table == "classes":
        return by_columns in (table, None)
    return not class_names(sheet, NO_CHOICE) and table_without_classes(sheet) == table


def table_without_classes(sheet: Sheet) -> str:
    signs = _signs_in(sheet)
    return "senses" if signs & {"sense", "senseNumber", *_OF_SENSES} else "entries"


def class_names(sheet: Sheet, choice: ClassChoice) -> list[str]:
    keys = [Column("", 0, name, 1) for name in (*KEY_COLUMNS, *editing_columns(sheet))]
    own = [(c.name, place) for c, place in sheet.columns.items() if c.scope in ("", "sense") and c not in keys]
    census, kinds = ClassCensus(choice), dict[str, int | None]()
    candidates = [(own[index][1], tally) for index, tally in census.candidates(tuple(name for name, _ in own))]
    for cells in data_rows(sheet) if candidates else ():
        for place, tally in candidates:
            if cell := cells[place]:
                if cell not in kinds:
                    if len(kinds) > 1 << 16:
                        kinds.clear()
                    kinds[cell] = None if is_missing(cell) else value_kind(with_decimal_point(cell))
                if (kind := kinds[cell]) is not None:
                    tally[kind] += 1
    return census.classes()


def take_sense_as_number(sheet: Sheet) -> None:
    """Under its own name, a column of 1, 1, 2 would pass for the scores of a class."""
    for column, place in () if sheet.is_exported or sheet.place("senseNumber") is not None else sheet.columns.items():
        if not column.scope and column.name.casefold() == "sense":
            cells = {cells[place] for cells in sheet.sample()} - {""}
            if cells and all(map(str.isdecimal, cells)):
                sheet.rename(column, "senseNumber")


def take_tags_as_pattern(sheet: Sheet) -> None:
    """Tools write the tags of an n-gram's words, such as `A N`, in a column called pos."""
    place = sheet.place("partOfSpeech")
    if place is not None and sheet.place("MWEPattern") is None and not sheet.is_exported:
        rows = [(cells[sheet.columns[LEMMA]], cells[place]) for cells in sheet.sample()]
        if 2 * sum(len(lemma.split()) == len(tags.replace("+", " ").split()) > 1 for lemma, tags in rows) > len(rows):
            sheet.rename(Column("", 0, "partOfSpeech", 1), "MWEPattern")


def take_texts_as_of_sense(sheet: Sheet) -> None:
    """In a bilingual table that a person made, a definition or an example is that of the sense."""
    for column in () if sheet.is_exported else list(sheet.columns):
        of_sense = column._replace(scope="sense")
        if not column.scope and column.name in ("definition", "example") and of_sense not in sheet.columns:
            sheet.columns[of_sense] = sheet.columns.pop(column)
            sheet.renamed.append(f"'{column.name}' as sense.{column.name}")
