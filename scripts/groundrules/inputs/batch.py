"""What every file format hands on."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa


@dataclass(frozen=True)
class RawBatch:
    """Some rows of a file: the columns that it has, as text or in Parquet's own types."""

    rows: pa.Array
    columns: dict[str, pa.Array]
    # True of comma-separated and Parquet files: without a comma in any number, 1.234 has a decimal point.
    presumes_point: bool


def row_numbers(first: int, count: int) -> pa.Array:
    return pa.array(np.arange(first, first + count, dtype=np.int64))
