"""Gives a batch its table's types. Plain columns convert whole; others once for each distinct value."""

from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from groundrules.inputs import cells, codes
from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import STORED_NUMBER, BadValue
from groundrules.inputs.dates import FIRST_YEAR, parse_date
from groundrules.inputs.issues import FileLog, UnreadableFile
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
_WORDS = pa.array(["n/a", "null"])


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
            arrays[column.name] = _by_value(values, batch.rows, column, answer.value, log)
    if "agency" in arrays and "rating" in arrays:
        arrays["rating"] = _with_moodys_aaa(arrays["rating"], arrays["agency"])
    file = pa.DictionaryArray.from_arrays(np.zeros(count, np.int32), pa.array([log.file]), safe=False)
    return pa.record_batch([*arrays.values(), file, batch.rows], schema=arrow_schema(table))


def _whole(values: pa.Array, column: Column, notation: str | None) -> pa.Array | None:
    """The column converted in one step, where that is certain to give what reading each value would."""
    source, types = values.type, pa.types
    if types.is_dictionary(source) and column.data_type != "varchar":
        values, source = values.dictionary_decode(), source.value_type
    with suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if column.data_type == "date" and (types.is_date(source) or types.is_timestamp(source)):
            days = values.cast(pa.date32(), safe=False)  # In the timestamp's own zone.
            first, last = pc.min_max(days.cast(pa.int32())).as_py().values()
            epoch = date(1970, 1, 1)
            if (date(FIRST_YEAR, 1, 1) - epoch).days <= first and last <= (date.max - epoch).days:
                return days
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
            if is_plain and not pc.any(pc.is_in(pc.ascii_lower(distinct), _WORDS)).as_py():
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


def _by_value(
    values: pa.Array, rows: pa.Array, column: Column, notation: str | None, log: FileLog
) -> pa.Array:
    encoded = _as_text(values, column)
    texts = encoded.dictionary.to_pylist()
    parsed = [_parse(text, column, notation) for text in texts]
    faults = {i: value for i, value in enumerate(parsed) if isinstance(value, BadValue)}
    if faults:
        is_faulty = pc.is_in(encoded.indices, pa.array(list(faults), encoded.indices.type))
        for row, index in zip(rows.filter(is_faulty), encoded.indices.filter(is_faulty), strict=True):
            message, text = str(faults[index.as_py()]), texts[index.as_py()].removeprefix(STORED_NUMBER)
            if not log.add(
                "error", "unreadable_value", message, row=row.as_py(), column=column.name, value=text
            ):
                break
    clean = [None if i in faults else value for i, value in enumerate(parsed)]
    if column.data_type == "varchar":
        return pa.array(clean, pa.string()).dictionary_encode().take(encoded.indices)
    return pa.array(clean, TYPES[column.data_type]).take(encoded.indices)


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
    if cells.is_missing(text, may_be_name=column.data_type == "varchar"):
        return None
    try:
        cells.refuse_spreadsheet_error(text)
        if column.data_type == "varchar":
            return codes.parse_text(text, column) or None
        text = cells.plain(text)
        if column.data_type == "date":
            return parse_date(text, notation)
        if column.data_type == "boolean":
            return codes.parse_boolean(text)
        if column.form == "frequency" and (frequency := codes.frequency_in_words(text)) is not None:
            return frequency
        number = parse_number(text, notation, column.form)
        if column.data_type == "integer" and not (number.is_integer() and abs(number) < 2**31):
            raise BadValue("This is not a whole number of up to nine digits. Correct it.")
        return int(number) if column.data_type == "integer" else number
    except BadValue as fault:
        return fault.with_traceback(None)


def _with_moodys_aaa(ratings: pa.Array, agencies: pa.Array) -> pa.Array:
    """The top rating is the only one whose spelling depends on the agency."""
    ratings = ratings.dictionary_decode()
    is_aaa = pc.and_(pc.equal(ratings, "AAA"), pc.equal(agencies.dictionary_decode(), "moodys"))
    return pc.if_else(is_aaa.fill_null(False), "Aaa", ratings).dictionary_encode()
