"""Shortens a table for a page or a factsheet, so that it hides nothing large and still adds up."""

from collections.abc import Sequence

import pandas as pd

TOTAL = "Total"


def shortened(rows: pd.DataFrame, size: Sequence[str], summed: Sequence[str], most: int) -> pd.DataFrame:
    """At most so many rows: the largest in any column of `size`, in their own order, then Other and Total."""
    if len(rows) <= most:
        return rows
    rows = rows.reset_index(drop=True)
    sizes = rows[list(size)].astype(float).abs().max(axis="columns").fillna(0)
    is_shown = rows.index.isin(sizes.nlargest(most - 2).index)
    rest = rows[~is_shown]
    return _with_sums(rows[is_shown], summed, {f"Other ({len(rest):,})": rest, TOTAL: rows})


def summed_up(rows: pd.DataFrame, size: Sequence[str], summed: Sequence[str], most: int) -> pd.DataFrame:
    """Ends in Total, even if it is short."""
    if len(rows) > most:
        return shortened(rows, size, summed, most)
    return _with_sums(rows, summed, {TOTAL: rows}) if len(rows) else rows


def _with_sums(rows: pd.DataFrame, summed: Sequence[str], parts: dict[str, pd.DataFrame]) -> pd.DataFrame:
    sums = [{"name": name, **part[list(summed)].sum(min_count=1)} for name, part in parts.items()]
    return pd.DataFrame([*rows.to_dict("records"), *sums], columns=rows.columns)
