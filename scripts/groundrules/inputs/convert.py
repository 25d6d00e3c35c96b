"""Gives a batch its table's types. Plain columns convert whole; others once for each distinct value."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from groundrules.inputs import cells, codes
from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import STORED_NUMBER, BadValue
from groundrules.inputs.dates import FIRST_YEAR, parse_date, parse_month, parse_rule_date
from groundrules.inputs.issues import FileLog, UnreadableFile
from groundrules.inputs.limits import MAX_VALUE_CHARACTERS
from groundrules.inputs.notation import FileNotation
from groundrules.inputs.numerals import parse_number
from groundrules.inputs.spec import Column, Table

TEXT = pa.dictionary(pa.int32(), pa.string())
TYPES = {
    "varchar": TEXT,
    "date": pa.date32(),
    "double": pa.float64(),
    "integer": pa.int32(),
    "boolean": pa.bool_(),
}
# Text of this shape needs no tidying, unless it is one of the words.
_PLAIN_TEXT = r"^[0-9A-Za-z]([ -*,\-0-~]*[0-9A-Za-z])?$"
_WORDS = "(?i)^(n/a$|null$|unable to|access denied)"
_PLAIN_NUMBER = r"^-?\d{1,15}(\.\d*)?$"
# Columns that only describe, so that an empty one changes no result.
_LABELS = ("name", "source", "decided_by")
_DATE_FORMS: dict[str | None, Any] = {"rule_date": parse_rule_date, "month": parse_month}


def arrow_schema(table: Table) -> pa.Schema:
    fields = [(column.name, TYPES[column.data_type]) for column in table.columns]
    return pa.schema([*fields, ("source_file", TEXT), ("source_row", pa.int64())])


def convert(batch: RawBatch, table: Table, notation: FileNotation, log: FileLog) -> pa.RecordBatch:
    """A value that cannot be read becomes an error in the log, and a null."""
    notation.consider(batch)
    count = len(batch.rows)
    arrays = {}
    for column in table.columns:
        answer = notation.date_order if column.data_type == "date" else notation.decimal_mark
        values = batch.columns.get(column.name)
        if values is None or column.name in answer.open_columns or values.null_count == count:
            arrays[column.name] = pa.nulls(count, TYPES[column.data_type])
        elif (whole := _whole(values, column, answer.value)) is not None:
            arrays[column.name] = whole
        else:
            is_quote = column is batch.quote(table)
            arrays[column.name] = _in_parts(_Cells(values, batch, column, is_quote, log), answer.value)
    if batch.is_inverted is not None and (quote := batch.quote(table)):
        rates = arrays[quote.name]
        to_turn = pc.and_(batch.is_inverted, pc.not_equal(rates, 0))
        arrays[quote.name] = pc.if_else(to_turn, pc.divide(1.0, rates), rates)
    if "end_of_month" in arrays and "day_count" in batch.columns:
        says_no = pc.match_substring_regex(
            batch.columns["day_count"].cast(pa.string()), codes.NOT_END_OF_MONTH.pattern
        )
        arrays["end_of_month"] = pc.coalesce(arrays["end_of_month"], pc.if_else(says_no, False, None))
    if "agency" in arrays and "rating" in arrays:
        arrays["rating"] = _with_moodys_aaa(arrays["rating"], arrays["agency"])
    file = pa.DictionaryArray.from_arrays(np.zeros(count, np.int32), pa.array([log.file]), safe=False)
    return pa.record_batch([*arrays.values(), file, batch.rows], schema=arrow_schema(table))


def _whole(values: pa.Array, column: Column, notation: str | None) -> pa.Array | None:
    """The column converted in one step, where that is certain to give what reading each value would."""
    source, types = values.type, pa.types
    if types.is_dictionary(source) and column.data_type == "date" and types.is_string(source.value_type):
        return None
    if types.is_dictionary(source) and column.data_type != "varchar":
        values, source = values.dictionary_decode(), source.value_type
    with suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if column.data_type == "date" and (types.is_date(source) or types.is_timestamp(source)):
            days = values.cast(pa.date32(), safe=False)  # In the timestamp's own zone.
            first, last = pc.min_max(days.cast(pa.int32())).as_py().values()
            epoch = date(1970, 1, 1)
            if (date(FIRST_YEAR, 1, 1) - epoch).days <= first and last <= (date.max - epoch).days:
                return pc.floor_temporal(days, unit="month") if column.form == "month" else days
        if column.data_type == "boolean" and types.is_boolean(source):
            return values
        if column.is_numeric and (types.is_integer(source) or types.is_float64(source)):
            return values.cast(TYPES[column.data_type], safe=column.data_type == "integer")
        if column.data_type == "double" and (types.is_decimal(source) or types.is_float32(source)):
            return _nearest_doubles(values)
        if column.data_type == "double" and types.is_string(source) and notation == "point":
            return values.cast(pa.float64())
        if column.data_type == "varchar" and column.form is None and source in (TEXT, pa.string()):
            encoded = values.dictionary_encode()
            distinct = encoded.dictionary
            is_plain = pc.all(pc.match_substring_regex(distinct, _PLAIN_TEXT)).as_py()
            is_short = (pc.max(pc.binary_length(distinct)).as_py() or 0) <= MAX_VALUE_CHARACTERS
            if is_plain and is_short and not pc.any(pc.match_substring_regex(distinct, _WORDS)).as_py():
                return encoded
    return None


def _nearest_doubles(values: pa.Array) -> pa.Array:
    """Arrow's direct casts turn a decimal or a single-precision 99.1 into a double that is not 99.1."""
    if pa.types.is_decimal128(values.type):
        # Dividing two exact doubles rounds once. The casts refuse what a double cannot hold exactly.
        with suppress(pa.ArrowInvalid):
            unscaled = values.view(pa.decimal128(values.type.precision, 0)).cast(pa.int64())
            return pc.divide(unscaled.cast(pa.float64()), float(10**values.type.scale))
    return values.cast(pa.string()).cast(pa.float64())


@dataclass(frozen=True)
class _Cells:
    """One column of a batch, or the part of it that `among` marks."""

    values: pa.Array
    batch: RawBatch
    column: Column
    is_quote: bool
    log: FileLog
    among: pa.Array | None = None

    def part(self, values: pa.Array) -> pa.Array:
        return values if self.among is None else values.filter(self.among)


def _in_parts(given: _Cells, notation: str | None) -> pa.Array:
    """A few cells such as #N/A do not slow the plain numbers around them."""
    values = given.values
    if given.column.data_type != "double" or notation != "point" or not pa.types.is_string(values.type):
        return _by_value(given, notation)
    is_plain = pc.match_substring_regex(values, _PLAIN_NUMBER).fill_null(False)
    others = pc.invert(is_plain)
    numbers = pc.if_else(is_plain, values, None).cast(pa.float64())
    return pc.replace_with_mask(numbers, others, _by_value(replace(given, among=others), notation))


def _by_value(given: _Cells, notation: str | None) -> pa.Array:
    column, rows = given.column, given.part(given.batch.rows)
    encoded = _as_text(given.part(given.values), column)
    texts = encoded.dictionary.to_pylist()
    parsed = [_parse(text, column, notation) for text in texts]
    faults = {i: value for i, value in enumerate(parsed) if isinstance(value, BadValue)}
    for i in [i for i, value in enumerate(parsed) if value is None and texts[i] and not given.is_quote]:
        if not (text := cells.tidy(texts[i])) or column.name in _LABELS:
            continue
        if cells.has_failed(text) and not column.may_be_unreadable:
            faults[i] = BadValue(
                "A formula failed here, which is not the same as empty. Fill the cell, or clear it."
            )
        elif column.meta.get("empty_is_all"):
            faults[i] = BadValue(
                "This gives no value, but empty means all of it. Fill the cell, or clear it."
            )
        elif not column.required and len(found := rows.filter(pc.equal(encoded.indices, i))):
            message = "This gives no value, so it is read as empty. Check that empty is right."
            given.log.tally(
                "read_as_empty",
                message,
                count=len(found),
                row=found[0].as_py(),
                column=column.name,
                value=text,
            )
    if faults:
        _report(given, encoded, faults)
    clean = [None if i in faults else value for i, value in enumerate(parsed)]
    if column.data_type == "varchar":
        return pa.array(clean, pa.string()).dictionary_encode().take(encoded.indices)
    return pa.array(clean, TYPES[column.data_type]).take(encoded.indices)


def _report(given: _Cells, encoded: pa.DictionaryArray, faults: dict[int, BadValue]) -> None:
    rows, headings = given.part(given.batch.rows), given.batch.headings
    headings = given.part(headings) if given.is_quote and headings is not None else None
    is_faulty = pc.is_in(encoded.indices, pa.array(list(faults), encoded.indices.type))
    reported = set()  # A wide table's date comes once for each value of its row.
    for place in pc.indices_nonzero(is_faulty).to_pylist():
        row, message = rows[place].as_py(), str(faults[encoded.indices[place].as_py()])
        message += "" if headings is None else f' It stands under "{headings[place]}".'
        if (row, message) not in reported:
            reported.add((row, message))
            text = encoded[place].as_py().removeprefix(STORED_NUMBER)
            check_name = "uncalculated_formula" if text == cells.UNCALCULATED else "unreadable_value"
            if not given.log.add("error", check_name, message, row=row, column=given.column.name, value=text):
                break


def _as_text(values: pa.Array, column: Column) -> pa.DictionaryArray:
    """Distinct values as text. A Parquet column comes here when its type is not its column's."""
    try:
        encoded = values.dictionary_encode()
        texts = encoded.dictionary.cast(pa.string())
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        message = f"The column {column.name} has the type {values.type}. Write it as {column.data_type}."
        raise UnreadableFile("column_type", message) from None
    return pa.DictionaryArray.from_arrays(encoded.indices, texts, safe=False)


@lru_cache(maxsize=100_000)
def _parse(text: str | None, column: Column, notation: str | None) -> Any:
    """The value of a cell, or None if it is missing, or the BadValue that says why it cannot be read."""
    text = cells.tidy(text or "")
    is_prose = column.name in (*_LABELS, "reason") or column.meta.get("is_list")
    if len(text) > MAX_VALUE_CHARACTERS and not is_prose:
        fault = BadValue(f"This is longer than the limit of {MAX_VALUE_CHARACTERS:,} characters. Shorten it.")
        return None if column.may_be_unreadable else fault
    is_lost_label = text == cells.UNCALCULATED and column.name in _LABELS
    if is_lost_label or cells.is_missing(text, may_be_name=column.data_type == "varchar"):
        return None
    try:
        cells.refuse_spreadsheet_error(text)
        if column.data_type == "varchar":
            return codes.parse_text(text, column) or None
        text = cells.plain(text)
        if column.data_type == "date":
            return _DATE_FORMS.get(column.form, parse_date)(text, notation)
        if column.data_type == "boolean":
            return codes.parse_boolean(text)
        if column.form == "frequency" and (frequency := codes.frequency_in_words(text)) is not None:
            return frequency
        number = parse_number(text, notation, column.form)
        if column.data_type == "integer" and not (number.is_integer() and abs(number) < 2**31):
            raise BadValue("This is not a whole number of up to nine digits. Correct it.")
        return int(number) if column.data_type == "integer" else number
    except BadValue as error:
        return None if column.may_be_unreadable else error.with_traceback(None)


def _with_moodys_aaa(ratings: pa.Array, agencies: pa.Array) -> pa.Array:
    """The top rating is the only one whose spelling depends on the agency."""
    ratings = ratings.dictionary_decode()
    is_aaa = pc.and_(pc.equal(ratings, "AAA"), pc.equal(agencies.dictionary_decode(), "moodys"))
    return pc.if_else(is_aaa.fill_null(False), "Aaa", ratings).dictionary_encode()
