"""Compares tables of two warehouses, row by row, allowing for the last digits of sums."""

import re

import duckdb
import numpy as np

# These have a row for every index, bond or group, and day: millions in the sample. Tests read two indices.
SOME_ROWS = dict.fromkeys(
    ("index_holdings", "index_breakdowns"), "where index_id in ('MY_RESTRICTED', 'MY_COUNTRY_CAPPED')"
)


def noise_of(column):
    """How far two builds may differ. Risk divides differences of prices, which magnifies their last bits."""
    return (
        1e-6 if re.search("key_rate|effective_|spread|oas|excess_return|government_return", column) else 1e-9
    )


def rows_of(table):
    return f"(from {table} {SOME_ROWS.get(table, '')})"


def differing_rows(left, right):
    """The rows of either frame that the other lacks, as one frame."""
    numbers = [name for name in left.columns if left[name].dtype == "float64"]
    keys = [name for name in left.columns if name not in numbers]

    def keyed(frame):
        frame = frame.sort_values(numbers, key=lambda column: column.astype("float32")) if numbers else frame
        text = frame[keys].astype(str).fillna("").assign(constant="")
        numbered = text.assign(place=text.groupby(list(text.columns)).cumcount())
        return numbered.join(frame[numbers])

    both = keyed(left).merge(keyed(right), on=[*keys, "constant", "place"], how="outer", indicator=True)
    differs = both["_merge"] != "both"
    for name in numbers:
        differs |= ~np.isclose(
            both[f"{name}_x"], both[f"{name}_y"], rtol=1e-9, atol=noise_of(name), equal_nan=True
        )
    return both[differs]


def are_alike(left, right, query):
    """A quick comparison of sorted rows. It can miss that they are alike, where numbers break a tie."""
    kinds = {f'"{name}"': kind for name, kind, *_ in left.rows(f"describe {query}")}
    order = sorted(kinds, key=lambda name: kinds[name] == "DOUBLE")
    order = [f"{name}::float" if kinds[name] == "DOUBLE" else name for name in order]
    one, other = (each.arrow(f"{query} order by {', '.join(order)}") for each in (left, right))
    return (one.schema, len(one)) == (other.schema, len(other)) and all(
        np.allclose(one[name], other[name], rtol=1e-9, atol=noise_of(name), equal_nan=True)
        if kinds[f'"{name}"'] == "DOUBLE"
        else one[name].equals(other[name])
        for name in one.column_names
    )


def differing_results(left, right, skipped=()):
    """For each table or view of `main` that differs, its first differing rows."""
    listing = "select table_name from information_schema.tables where table_schema = 'main' order by all"
    assert left.rows(listing) == right.rows(listing) != []
    found = {}
    # While these are open, each query finds its file's catalog loaded.
    with duckdb.connect(left.path, read_only=True), duckdb.connect(right.path, read_only=True):
        for (table,) in left.rows(listing):
            if table not in skipped and not are_alike(left, right, f"from {rows_of(table)}"):
                rows = differing_rows(*(each.frame(f"from {rows_of(table)}") for each in (left, right)))
                if len(rows):
                    found[table] = rows.head(3).to_dict("records")
    return found
