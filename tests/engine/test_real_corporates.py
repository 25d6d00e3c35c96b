"""One day of real US corporate bonds, against the yields and durations that their fund published."""

import pandas as pd
import pytest

from support.warehouse import real_data

CORPORATES = "select bond_id from bond_terms where security_type = 'corporate'"


def test_the_index_holds_the_bonds_of_its_equity_members(treasuries):
    assert treasuries.value(f"select count(*) from ({CORPORATES})") == 9487
    assert treasuries.value("select count(*) from index_constituents where index_id = 'R3000FI'") == 5382


def test_most_yields_and_durations_match_the_funds(treasuries):
    """The rest need terms that the files do not give, such as a call or a float start."""
    published = pd.read_csv(real_data("published", "corporates_2021-12-31.csv"), index_col="bond_id")
    ours = treasuries.frame(f"from bond_daily where bond_id in ({CORPORATES})").set_index("bond_id")
    gaps = ours[["yield_pct", "modified_duration"]] - published[["yield_pct", "modified_duration"]]
    assert len(gaps) == 9487
    assert (gaps.yield_pct.abs() <= 0.01).mean() >= 0.947
    assert (gaps.modified_duration.abs() <= 0.01).mean() >= 0.941


@pytest.mark.parametrize(("index_id", "count"), [("US_CORP_IG", 6872), ("US_CORP_HY", 1585)])
def test_the_broad_indices_have_the_yield_and_duration_of_their_bonds(treasuries, index_id, count):
    """Against the funds' figures at our weights. The gaps are those of the bonds whose terms we lack."""
    published = pd.read_csv(real_data("published", "corporates_2021-12-31.csv"), index_col="bond_id")
    weights = treasuries.frame("from index_constituents where index_id = ?", index_id).set_index("bond_id")
    theirs = published[["yield_pct", "modified_duration"]].mul(weights.weight, axis=0).sum()
    ours = treasuries.frame("from index_analytics where index_id = ?", index_id).iloc[0]
    assert len(weights) == count
    assert ours.yield_pct == pytest.approx(theirs.yield_pct, abs=0.025)
    assert ours.modified_duration == pytest.approx(theirs.modified_duration, rel=0.02)
