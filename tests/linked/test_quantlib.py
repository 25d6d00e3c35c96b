"""Seeded random linkers and floaters agree with QuantLib, which does not round as issuers do."""

import pandas as pd
import pytest

from support import quantlib_linked


@pytest.fixture(scope="module")
def compared(linked):
    ours = linked.frame("from bond_daily where bond_id similar to '(LINKER|FLOATER) [0-9]+'")
    ours = ours.assign(price_date=ours["price_date"].dt.date, indexed_accrued=ours["accrued"])
    theirs = pd.DataFrame(quantlib_linked.expected())
    return theirs.merge(ours, "left", on=["bond_id", "price_date"], suffixes=("", "_ours"))


@pytest.mark.parametrize(
    ("kind", "column", "tolerance", "at_least"),
    [
        # Half of the fifth place, and for Japan half of the reference's third too.
        ("LINKER", "index_ratio", 1e-5, 250),
        ("LINKER", "accrued", 1e-10, 200),
        ("LINKER", "indexed_accrued", 5e-6, 20),
        ("LINKER", "real_yield_pct", 1e-7, 200),
        ("LINKER", "modified_duration", 1e-7, 200),
        # Two ratios, each rounded by up to 0.0005%.
        ("LINKER", "mtd_return_pct", 1.1e-3, 80),
        # A compounded rate is rounded by up to 0.000005%, for up to a quarter of a year.
        ("FLOATER", "accrued", 1.3e-6, 320),
        ("FLOATER", "mtd_return_pct", 4e-6, 160),
        ("FLOATER", "discount_margin_bp", 1e-2, 320),
        ("FLOATER", "yield_pct", 1e-4, 320),
    ],
)
def test_against_quantlib(compared, kind, column, tolerance, at_least):
    rows = compared[compared["bond_id"].str.startswith(kind)].dropna(subset=column)
    agrees = (rows[column] - rows[f"{column}_ours"]).abs() <= tolerance
    assert agrees.all(), rows.loc[
        ~agrees, ["bond_id", "price_date", "rate_id", column, f"{column}_ours"]
    ].to_string()
    assert len(rows) >= at_least


def test_the_random_bonds_reach_the_hard_cases(compared):
    is_linker = compared["bond_id"].str.startswith("LINKER")
    assert (compared["index_ratio"] < 1).sum() > 30
    assert set(compared["is_floored"].dropna()) == {True, False}
    assert (compared.loc[is_linker, "accrued"] < 0).any()
    assert (compared["paid"] > 0).groupby(is_linker).sum().min() > 25
    assert set(compared["rate_id"].dropna()) == set(quantlib_linked.RATES)
