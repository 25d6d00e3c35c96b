"""Leaves out, with a count, the rows that every vendor's file has and no index can use."""

import pyarrow as pa
import pyarrow.compute as pc

from groundrules.inputs import cells
from groundrules.inputs.batch import RawBatch
from groundrules.inputs.bond_names import CASH_ID, BondNames
from groundrules.inputs.issues import FileLog
from groundrules.inputs.spec import Column, Table

HINTS_A_FILE = 10


class Sieve:
    """Sifts one file. Without `names`, ids stay as they are written."""

    def __init__(self, table: Table, names: BondNames | None, log: FileLog) -> None:
        self._table, self._names, self._log = table, names, log
        # Every id that the file names a bond by.
        self.ids: set[str] = set()
        self._unknown: set[str] = set()
        self._hinted: set[str] = set()
        self._last_ids: dict[str, tuple[pa.Array, list[str], pa.Array | None]] = {}
        self._has_match = self._has_quote = False
        self._unquoted: tuple[str, str] | None = None

    def sift(self, raw: RawBatch, rows: pa.RecordBatch) -> pa.RecordBatch:
        if quote := raw.quote(self._table):
            rows = self._quoted(raw, rows, quote)
        for column in self._table.columns:
            if "unused_codes" in column.meta:
                for code in column.meta["unused_codes"]:
                    message = f"The rulebooks do not use this {column.name}, so its rows are left out."
                    rows = self._without(
                        rows, _among(rows[column.name], [code]), "unused_code", message, column
                    )
            elif self._names and column.meta.get("references") == "bonds":
                rows = self._of_known_bonds(rows, column, self._names)
        return rows

    def finish(self) -> None:
        if self._unquoted and not self._has_quote:
            message = "No row of this file has a value. Fetch it again, or remove it."
            self._log.add(
                "error", "missing_value", message, column=self._unquoted[0], value=self._unquoted[1]
            )
        if self._unknown and not self._has_match and self._names:
            name = min(self._unknown)
            message = f"No id in this file is in bonds.{self._hint(name)} Correct them, or add identifiers."
            self._log.add("error", "unknown_id", message, column="bond_id", value=name)

    def _quoted(self, raw: RawBatch, rows: pa.RecordBatch, quote: Column) -> pa.RecordBatch:
        given = raw.columns.get(quote.name)
        if given is None or not rows[quote.name].null_count:
            self._has_quote = True
            return rows
        # A cell that could not be read is empty too, but stays for its error.
        is_null = rows[quote.name].is_null()
        texts = given.filter(is_null).cast(pa.string()).fill_null("")
        distinct = [
            text
            for text in pc.unique(texts).to_pylist()
            if cells.is_missing(cells.tidy(text), may_be_name=False)
        ]
        failed = [text for text in distinct if cells.has_failed(cells.tidy(text))]
        for check_name, among, cause in (
            ("missing_quote", [text for text in distinct if text not in failed], "There is no value"),
            ("failed_quote", failed, "The vendor's formula failed"),
        ):
            is_among = pc.is_in(texts, pa.array(among, pa.string()))
            if count := is_among.true_count:
                row, text = (
                    raw.rows.filter(is_null).filter(is_among)[0].as_py(),
                    texts.filter(is_among)[0].as_py(),
                )
                self._log.tally(
                    check_name,
                    f"{cause}, so this is left out.",
                    count=count,
                    row=row,
                    column=quote.name,
                    value=text,
                )
                self._unquoted = quote.name, text
        is_missing = pc.replace_with_mask(is_null, is_null, pc.is_in(texts, pa.array(distinct, pa.string())))
        self._has_quote |= bool(is_missing.false_count)
        return rows.filter(pc.invert(is_missing))

    def _of_known_bonds(self, rows: pa.RecordBatch, column: Column, names: BondNames) -> pa.RecordBatch:
        ids = rows[column.name]
        # The batches of a Parquet or wide file share one list of ids.
        last = self._last_ids.get(column.name)
        if last is None or not last[0].equals(ids.dictionary):
            written = ids.dictionary.to_pylist()
            self.ids.update(filter(None, written))
            bonds = [name and names.bond(name) for name in written]
            unknown = [name for name, bond in zip(written, bonds, strict=True) if name and not bond]
            if column.meta.get("may_be_cash"):
                unknown = [name for name in unknown if not CASH_ID.fullmatch(name)]
            renamed = [bond or name for name, bond in zip(written, bonds, strict=True)]
            encoded = None if renamed == written else pa.array(renamed, pa.string()).dictionary_encode()
            last = self._last_ids[column.name] = ids.dictionary, unknown, encoded
        _, unknown, encoded = last
        is_unknown = _among(ids, unknown) if unknown else None
        if encoded is not None:
            rows = rows.set_column(
                rows.schema.get_field_index(column.name), column.name, encoded.take(ids.indices)
            )
        if is_unknown is None:
            self._has_match |= len(ids) > ids.null_count
            return rows
        strangers = rows.filter(is_unknown)
        may_leave_out = column.meta.get("if_unknown") == "leave_out"
        self._has_match |= not may_leave_out or len(ids) - ids.null_count > len(strangers)
        for name in pc.unique(strangers[column.name]).to_pylist():
            self._unknown.add(name)
            if name in self._hinted or len(self._hinted) >= HINTS_A_FILE or not (hint := self._hint(name)):
                continue
            self._hinted.add(name)
            row = strangers["source_row"].filter(_among(strangers[column.name], [name]))[0].as_py()
            if may_leave_out:
                message = f"{name} is not in bonds.{hint}"
                self._log.tally("nearly_known_id", message, row=row, column=column.name, value=name)
            else:
                message = f"This id is not in bonds.{hint} Add it there, or correct it."
                message = f"{message} {column.meta.get('hint', '')}".strip()
                self._log.add("error", "unknown_id", message, row=row, column=column.name, value=name)
        if not may_leave_out:
            return rows
        message = "This id is not in bonds or identifiers, so its rows are left out."
        return self._without(rows, is_unknown, "unknown_id", message, column)

    def _hint(self, name: str) -> str:
        meant = self._names and self._names.nearly(name)
        return f" Did you mean {meant}?" if meant else ""

    def _without(
        self, rows: pa.RecordBatch, is_out: pa.Array, check_name: str, message: str, column: Column
    ) -> pa.RecordBatch:
        if not (count := is_out.true_count):
            return rows
        first = pc.index(is_out, True).as_py()
        row, value = rows["source_row"][first].as_py(), rows[column.name][first].as_py()
        self._log.tally(check_name, message, count=count, row=row, column=column.name, value=value)
        return rows.filter(pc.invert(is_out))


def _among(values: pa.DictionaryArray, wanted: list[str]) -> pa.Array:
    return pc.is_in(values.dictionary, pa.array(wanted, pa.string())).take(values.indices).fill_null(False)
