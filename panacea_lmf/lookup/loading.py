"""A lexicon in memory, for looking words up and for pandas."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from panacea_lmf.display import html_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.export import export_table
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.formats.tables.specs import check_table_name, column_of
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.features import exact_number_of, normal
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.speed.packing import PackedEvents, collector_paused
from panacea_lmf.log import Log
from panacea_lmf.lookup.entries import Entry, EntryMaker
from panacea_lmf.lookup.index import WordIndex, near_words
from panacea_lmf.typed.features import Metadata, metadata_of
from panacea_lmf.wording import counted, listed, quoted

_Cell = str | int | float | None


def load(
    source: Source,
    *,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    tables: TableOptions | None = None,
) -> "LoadedLexicon":
    """Read a whole lexicon into memory, to look words up or to get its tables.

    Args:
        source: Anything that a command takes: LMF in XML or JSON, a dialect, or a table.
        mapping: A TOML file of other feature names and values.
        classes, not_classes: Features of Sense that are classes, and that are not, whatever their values.
        tables: How to read a source that is a table.

    Example:
        >>> lexicon = load("samples/subcat-it.xml")
        >>> len(lexicon), "assumere" in lexicon
        (6, True)
        >>> behaviour = lexicon["assumere"][0].behaviours[0]
        >>> behaviour.frames[0].label, behaviour.freq
        ('@obj', 0.81)
    """
    log = Log()
    with open_lexicon(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon, collector_paused():
        loaded = LoadedLexicon(lexicon)
    loaded.notices = log.finish()
    return loaded


class LoadedLexicon:
    """What `load` returns. `len`, `in` and iteration are about its entries.

    `lexicon[word]` is the list of the entries that have this lemma, in any of its spellings. If there is none,
    it raises KeyError and suggests similar words.

    Attributes:
        metadata: The `Metadata` of the headers.
        notices: The notes and warnings from reading the file.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        self._events = PackedEvents()
        self._entries: list[tuple[int, int]] = []
        """For each entry, the number of its event and of its Lexicon."""
        self._by_spelling: dict[str, list[int]] = {}

        def add_entry(entry: Node, spellings: Sequence[str]) -> None:
            for spelling in spellings:
                self._by_spelling.setdefault(spelling, []).append(len(self._entries))
            self._entries.append((len(self._events) - 1, max(len(lexicon.outline.lexica) - 1, 0)))

        index = WordIndex(add_entry)
        self._lexicon = lexicon.scan(self._events.append, index.observe).held_as(self._events)
        self._maker = EntryMaker(self._lexicon, index)
        self.metadata: Metadata = metadata_of(self._lexicon)
        self.notices: list[str] = []

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Entry]:
        return map(self._entry, range(len(self._entries)))

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and normal(word) in self._by_spelling

    def __getitem__(self, word: str) -> list[Entry]:
        if not isinstance(word, str):
            raise KeyError(f"{word!r} is not a word; use list(lexicon) to get entries by their position")
        if word not in self:
            raise KeyError(no_entry_message(word, near_words(word, self._by_spelling)))
        return [self._entry(number) for number in self._by_spelling[normal(word)]]

    def _entry(self, number: int) -> Entry:
        event, lexicon_number = self._entries[number]
        return self._maker.entry(self._events.node(event), self._lexicon.contexts[lexicon_number])

    def rows(self, table: str | None = None, *, keys: bool = False) -> Iterator[dict[str, _Cell]]:
        """Give a dict for each row of a table. Frequencies, scores and positions are numbers; an empty cell is None.

        Args:
            table: The name of a table of `convert`, such as `subcat` or `senses`. By default, it suits the lexicon.
            keys: Add the column `key`, which `apply` needs to find each row again.
        """
        header, rows = self._table(table, keys)
        return (dict(zip(header, row, strict=True)) for row in rows)

    def to_dataframe(self, table: str | None = None, *, keys: bool = False) -> Any:
        """Return the `rows` of a `table` as a pandas DataFrame. With `keys`, you can edit it and give it to `apply`."""
        try:
            import pandas
        except ImportError as error:
            remedy = 'Install it with `pip install pandas`, or with `pip install ".[pandas]"` in a clone.'
            raise UsageError("to_dataframe needs pandas, which is not installed", remedy=remedy) from error
        header, rows = self._table(table, keys)
        return pandas.DataFrame(list(rows), columns=header)

    def _table(self, table: str | None, keys: bool) -> tuple[list[str], Iterator[list[_Cell]]]:
        check_table_name(table)
        export = export_table(self._lexicon, table, keys)
        name, header = export.spec.name, list(export.header)
        columns = [column_of(column, name) for column in header]
        are_numbers = [is_number_column(column, self._lexicon.classes) for column in columns]
        return header, (list(map(_typed, row, are_numbers)) for row in export.rows())

    def __repr__(self) -> str:
        return f"<LoadedLexicon {self._lexicon.name!r}: {counted(len(self), 'entry')}>"

    def _repr_html_(self) -> str:
        parts = ("senses", "behaviours", "forms", "components")
        rows = (
            [entry.lemma, entry.part_of_speech, entry.language, *(len(getattr(entry, part)) or "" for part in parts)]
            for entry in self
        )
        caption = f"{self._lexicon.name}: {counted(len(self), 'entry')}"
        return html_table(caption, ("lemma", "part of speech", "language", *parts), rows, len(self))


def no_entry_message(word: str, near: Sequence[str]) -> str:
    hint = f"; did you mean {listed(map(quoted, near), 'or')}?" if near else ""
    return f"there is no entry for {quoted(word)}{hint}"


def _typed(cell: str, is_number: bool) -> _Cell:
    number = exact_number_of(cell) if is_number and cell else None
    return (cell or None) if number is None else number
