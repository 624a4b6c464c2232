"""Writes the `synsets` or the `relations` table of a lexicon."""

from functools import partial

from panacea_lmf.formats.tables.row_store import RowStore
from panacea_lmf.formats.tables.stored_table import StoredTable
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES, SynsetRowMaker, column_order
from panacea_lmf.formats.tables.tracking.marks import written_checksum
from panacea_lmf.formats.tables.tracking.synset_keys import SynsetKeys
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.wording import counted


class SynsetTableExport(StoredTable):
    def __init__(self, lexicon: Lexicon, table: str, keys: bool = False, maker: SynsetRowMaker | None = None) -> None:
        """A caller that makes both tables can pass one `maker`, which saves passes."""
        self._lexicon, self._maker = lexicon, maker or SynsetRowMaker(lexicon)
        self.spec = SYNSET_TABLES[table]
        store = RowStore(self.spec.columns, keys, partial(column_order, self.spec))
        row_keys, row_count = SynsetKeys(self.spec), 0
        for cells in self._maker.rows(self.spec):
            store.waiting.append((tuple(cells), (*cells.values(), row_keys.key(cells) if keys else "", "", "")))
            store.flush()
            row_count += 1
        store.flush(is_last=True)
        self._unnamed_relations = self._maker.unnamed_relations if table == "relations" else 0
        super().__init__(store, row_count, written_checksum(row_keys.checksum) if keys else "")

    def report_losses(self) -> None:
        if self.row_count:
            text = f"the {self.spec.name} table is only a part of the lexicon; `panacea-lmf apply` puts edits into that"
            self._lexicon.log.note(text)
        else:
            self._lexicon.log.warn(f"the lexicon has no {self.spec.name}, so the table has no rows")
        self.report_rows()

    def report_rows(self) -> None:
        if self._unnamed_relations:
            relations = counted(self._unnamed_relations, "relation")
            self._lexicon.log.warn(f"the relations table lacks {relations} of senses that have no id")
