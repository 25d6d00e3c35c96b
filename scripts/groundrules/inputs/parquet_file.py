"""Reads Parquet, keeping its types."""

from collections.abc import Iterator
from typing import IO

import pyarrow.parquet as pq

from groundrules.inputs.batch import RawBatch, row_numbers
from groundrules.inputs.headers import match_columns
from groundrules.inputs.issues import FileLog
from groundrules.inputs.spec import Table

# The size of DuckDB's row groups, which it then stores without merging batches.
BATCH_ROWS = 122_880


def read_parquet(stream: IO[bytes], table: Table, log: FileLog) -> Iterator[RawBatch]:
    metadata = pq.read_metadata(stream)
    header = metadata.schema.to_arrow_schema().names
    headings = {name: header[i] for name, i in match_columns(header, table, log).items()}
    leaves = {metadata.schema.column(i).path for i in range(metadata.num_columns)}
    file = pq.ParquetFile(
        stream, metadata=metadata, read_dictionary=leaves & set(headings.values()), pre_buffer=False
    )
    first = 1
    for batch in file.iter_batches(BATCH_ROWS, columns=list(headings.values()), use_threads=False):
        columns = {name: batch[heading] for name, heading in headings.items()}
        yield RawBatch(row_numbers(first, batch.num_rows), columns, presumes_point=True)
        first += batch.num_rows
