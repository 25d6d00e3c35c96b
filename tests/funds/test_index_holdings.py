"""One index on one day, by hand and against the index's own averages."""

import duckdb
import pytest
from pytest import approx

from support.fund_market import COUPON, PAYS

DAYS = ("2025-10-31", "2026-03-11", "2026-06-30", "2026-11-25")
INDICES = (
    "R3000FI",
    "R3000FI_VALUE",
    "MY_ISSUER_CAPPED",
    "WGBI",
    "WGBI_CLIMATE",
    "WGBI_LOCAL",
    "MY_COUNTRY_CAPPED",
)


def holdings(funds, index_id, day):
    query = f"from index_holdings where index_id = ? and level_date = date '{day}'"
    return funds.frame(query, index_id).set_index("bond_id")


def test_weights_drift_and_cash_stands_beside_them(funds):
    held = holdings(funds, "R3000FI_GLIC_TRD", "2024-05-20")
    total = PAYS["trade"] + 84
    assert dict(held.weight) == approx({"PAYS": PAYS["trade"] / total, "ZERO": 84 / total})
    assert dict(held.cash) == approx({"PAYS": 5e6 * COUPON, "ZERO": 0})
    zero = held.loc["ZERO"]
    assert (zero.market_value, zero.mtd_return_pct) == approx((420e6, 5))
    assert (zero.issuer_name, zero.icb_industry, zero.quality, zero.maturity_bucket) == (
        "Zero Inc",
        "ENERGY",
        "A",
        "10+",
    )
    assert dict(holdings(funds, "R3000FI_GLIC_TRD", "2024-06-03").cash) == {"PAYS": 0, "ZERO": 0}


def test_repaid_and_exchanged_par(funds):
    held = holdings(funds, "R3000FI_GLIC_EVT", "2024-05-28")
    assert dict(held.par / 1e6) == approx({"CALLED": 0, "SUNK": 450, "FAILS": 500, "OLD": 0, "NEWER": 500})
    assert held.cash["CALLED"] == approx(5e6 * (COUPON + 101 + 6 * 6 / 360))
    assert (held.weight["CALLED"], held.exchanged_from["NEWER"]) == (0, "OLD")


def test_a_year_of_one_index_is_not_joined_to_every_other_index(sample):
    """That would take over a gigabyte here, and at full size more than a disk."""
    year = "where index_id = 'UST' and level_date between '2025-11-01' and '2026-10-31'"
    limits = {"memory_limit": "300MB", "temp_directory": "", "threads": 1}
    with duckdb.connect(sample.path, read_only=True, config=limits) as db:
        held = db.sql(f"from index_holdings {year}").df()
    assert held.weight.sum() == approx(sample.value(f"select count(*) from index_levels {year}"))


@pytest.mark.parametrize("day", DAYS)
def test_the_groups_of_each_dimension_make_up_the_index(sample, day):
    where = f"where index_id in {INDICES} and level_date = date '{day}'"
    expected = sample.frame(f"from index_analytics {where}").set_index("index_id")
    groups = sample.frame(f"from index_breakdowns {where}")
    assert groups.groupby(["index_id", "dimension"]).ngroups == 8 * len(INDICES)
    for (index_id, _), each in groups.groupby(["index_id", "dimension"]):
        whole = expected.loc[index_id]
        assert (each.weight.sum(), each.market_value.sum()) == approx((1, whole.market_value), rel=1e-10)
        assert each.duration_contribution.sum() == approx(whole.modified_duration, rel=1e-10)


@pytest.mark.parametrize(
    ("index_id", "dimension", "group_id"),
    [
        ("R3000FI", "industry", "ENERGY"),
        ("R3000FI", "quality", "BBB"),
        ("WGBI", "country", "MX"),
        ("WGBI", "country", "DE"),
    ],
)
def test_a_group_has_the_averages_of_its_sub_index(sample, index_id, dimension, group_id):
    columns = "market_value, yield_pct, yield_to_worst_pct, modified_duration, oas_bp, z_spread_bp"
    day = "level_date = '2026-11-25'"
    [group] = sample.rows(
        f"""select {columns} from index_breakdowns
        where index_id = ? and dimension = ? and group_id = ? and {day}""",
        *(index_id, dimension, group_id),
    )
    [sub_index] = sample.rows(
        f"""select {columns} from index_analytics left join index_risk using (index_id, level_date)
        where index_id = ? and {day}""",
        f"{index_id}_{group_id}",
    )
    assert group == approx(sub_index, rel=1e-10)
