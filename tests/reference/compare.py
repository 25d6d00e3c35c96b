"""Compares two tables row by row, and shows the rows that differ."""

import numpy as np
import pandas as pd


def keyed(frame, key):
    dates = [column for column in frame if column.endswith(("_date", "month_end"))]
    frame = frame.assign(
        **{column: pd.to_datetime(frame[column]).astype("datetime64[s]") for column in dates}
    )
    frame = frame.set_index(key).sort_index()
    assert frame.index.is_unique, frame[frame.index.duplicated(keep=False)]
    return frame


def shown(frame):
    return f"{len(frame)} rows, such as\n{frame.iloc[:: max(1, len(frame) // 12)].to_string()}"


def assert_same(actual, expected, key, *, tolerance=1e-8, relative=1e-12):
    """The same keys, and in each of the expected columns the same value. Null equals only null."""
    assert len(expected), "nothing to compare"
    actual, expected = keyed(actual[list(expected.columns)], key), keyed(expected, key)
    faults = [
        f"{name}: {shown(rows)}"
        for name, rows in (
            ("Missing", expected[~expected.index.isin(actual.index)]),
            ("Unexpected", actual[~actual.index.isin(expected.index)]),
        )
        if len(rows)
    ]
    actual, expected = actual.align(expected, join="inner", axis=0)
    for column in expected:
        pair = pd.DataFrame({"actual": actual[column], "expected": expected[column]})
        if pd.api.types.is_float_dtype(pair.expected):
            agrees = np.isclose(pair.actual.astype(float), pair.expected, atol=tolerance, rtol=relative)
        else:
            agrees = (pair.actual == pair.expected).fillna(False).to_numpy(bool)
        if len(wrong := pair[~(agrees | pair.isna().all(axis=1))]):
            faults.append(f"{column}: {shown(wrong)}")
    assert not faults, "\n".join(faults)
