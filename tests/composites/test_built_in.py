"""The built-in composites, on the synthetic sample and on real data."""

import pandas as pd
import pytest

from support.warehouse import real_data


def levels(warehouse, index_id):
    rows = warehouse.frame(
        "select level_date, level from index_levels where index_id = ? order by 1", index_id
    )
    return rows.set_index("level_date")["level"]


def test_the_sample_calculates_all_37_and_our_own(sample):
    sql = "select is_ours, status, count(*) from indices where family = 'composite' group by all order by all"
    theirs, ours = sample.rows(sql)
    assert theirs == (False, "calculated", 37)
    assert ours[:2] == (True, "calculated")


def test_high_yield_against_investment_grade_earns_their_difference_each_month(sample):
    rows = sample.frame("select * from index_monthly_returns")
    returns = rows.pivot(index="month_end", columns="index_id", values="return_pct")
    difference = (returns["R3000FI_HY"] - returns["R3000FI_IG"]).dropna()
    assert len(difference) >= 12
    assert returns["R3000FI_HY_R3000FI_IG_TR"].dropna().to_numpy() == pytest.approx(
        difference.to_numpy(), abs=1e-10
    )


@pytest.mark.parametrize(
    ("index_id", "weights", "frequency"),
    [
        ("R1000V_R1000G_TR", {"R1000V_TR": 1, "R1000G_TR": -1}, "RunDaily"),
        ("R2000_R1000_150_50_PR", {"R2000_PR": 1.5, "R1000_PR": -0.5}, "RunMonthly"),
        ("R1000G_R1000V_130_30_TR", {"R1000G_TR": 1.3, "R1000V_TR": -0.3}, "RunMonthly"),
        ("AWXUS_R1000_150_50_TR", {"AWXUS_TR": 1.5, "R1000_TR": -0.5}, "RunMonthly"),
    ],
)
def test_agrees_with_bt_on_real_levels(composites, index_id, weights, frequency):
    rows = pd.read_csv(real_data("composites", "component_levels.csv"), parse_dates=["level_date"])
    prices = rows.pivot(index="level_date", columns="component_id", values="level")[list(weights)]
    import bt  # Slow to import, and needed only with the real data.

    schedule = getattr(bt.algos, frequency)(run_on_end_of_period=True)
    strategy = bt.Strategy(index_id, [schedule, bt.algos.WeighSpecified(**weights), bt.algos.Rebalance()])
    backtest = bt.Backtest(strategy, prices, integer_positions=False, progress_bar=False)
    backtest.run()
    expected = backtest.strategy.prices[prices.index]
    assert levels(composites, index_id).to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-8)


def test_cash_alone_follows_the_bank_of_englands_sonia_index(composites, sonia_index):
    ours = levels(composites, "SONIA_CASH")[sonia_index.index[0] :]
    # The Bank's index runs one day past its last rate.
    assert ours.index.tolist() == sonia_index.index[:-1].tolist()
    assert (100 * ours / ours.iloc[0]).to_numpy() == pytest.approx(sonia_index.to_numpy()[:-1], rel=1e-6)
