"""UST_TIPS and UST_FRN on five years of real prices."""

from pathlib import Path

import pandas as pd
import pytest

from support.linked_by_hand import monthly_returns

FIRST_YEAR = Path(__file__).with_name("first_year.csv")


def compared(real_linked, index_id, expected):
    ours = real_linked.frame("from index_monthly_returns where index_id = ?", index_id)
    rows = expected.merge(ours, "left", on="month_end", suffixes=("", "_ours"))
    assert list(rows.bond_count_ours) == list(rows.bond_count)
    return (rows.return_pct_ours - rows.return_pct).abs()


# That calculation has the floaters' lock-outs as well, so both agree to its eighth place.
@pytest.mark.parametrize("index_id", ["UST_TIPS", "UST_FRN"])
def test_the_first_year_of_a_separate_calculation(real_linked, index_id):
    expected = pd.read_csv(FIRST_YEAR, parse_dates=["month_end"]).query("index_id == @index_id")
    gaps = compared(real_linked, index_id, expected)
    assert len(gaps) == 12 and gaps.max() < 1e-6


@pytest.mark.parametrize(
    ("index_id", "folder", "tolerance"), [("UST_TIPS", "us_tips", 1e-9), ("UST_FRN", "us_frn", 2e-4)]
)
def test_every_month_by_hand(real_linked, index_id, folder, tolerance):
    """By hand there are no lock-outs, which are worth up to 0.013 bp a month."""
    gaps = compared(real_linked, index_id, monthly_returns(folder))
    assert len(gaps) == 59 and gaps.max() < tolerance
