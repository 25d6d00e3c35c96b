"""The figures of the validation page. Run with -s to see them."""

import shutil

import pandas as pd
import pytest

from support.trade_lists import replicate
from support.warehouse import build, real_data, write_input

KEY_RATES = [f"key_rate_{tenor}" for tenor in ("6m", "2y", "5y", "10y", "20y", "30y")]
BENCHMARK = f"""
    select bond_id, weight, {", ".join(KEY_RATES)}, icb_industry, quality, equity_parent_id
    from index_holdings inner join bond_risk using (bond_id)
    where index_id = 'R3000FI' and level_date = '2021-12-31' and price_date = level_date
"""


def test_300_real_corporates(treasuries, tmp_path):
    trades = replicate(
        treasuries, tmp_path / "trades.csv", "R3000FI --value 1e8 --max-bonds 300 --lot 10000"
    ).rows
    bonds = treasuries.frame(BENCHMARK).set_index("bond_id")
    active = (trades.set_index("bond_id")["cost"] / 1e8).reindex(bonds.index, fill_value=0) - bonds["weight"]
    worst = {"key_rate": (active @ bonds[KEY_RATES].fillna(0)).abs().max()}
    for column in ("icb_industry", "quality", "equity_parent_id"):
        worst[column] = 100 * active.groupby(bonds[column]).sum().abs().max()
    print(len(trades), len(bonds), worst)
    assert len(trades) <= 300 and len(bonds) > 5000
    assert (pd.Series(worst) <= [0.02, 0.15, 0.15, 0.5]).all()


def tracking(warehouse, folder, index, counts):
    """For each number of bonds: the months, the tracking error that a build finds, and the turnover."""
    given = shutil.copytree(
        warehouse.path.parent / "input", folder / "input", ignore=shutil.ignore_patterns("portf*")
    )
    (given / "portfolio_holdings").mkdir()
    options = f"{index} --value 1e8 --lot 100000 --history-from 2000-01-01"
    turnovers = {}
    for count in counts:
        out = given / "portfolio_holdings" / f"{count}.csv"
        made = replicate(warehouse, out, f"{options} --max-bonds {count} --portfolio-id F{count}")
        turnovers[count] = float(made.out.partition("turnover was ")[2].partition("%")[0])
    write_input(given, portfolios=[{"portfolio_id": f"F{count}", "benchmark_id": index} for count in counts])
    rows = build(given, folder).rows("""
        select portfolio_id, count(*), arg_max(tracking_error_bp, month_end) from portfolio_returns
        where month_end < (select max(month_end) from portfolio_returns) group by all
    """)
    found = {int(fund[1:]): (months, error, turnovers[int(fund[1:])]) for fund, months, error in rows}
    print(index, found)
    return found


@pytest.mark.long
def test_real_treasuries(treasuries, tmp_path):
    found = tracking(treasuries, tmp_path, "UST", (20, 40))
    for count, most_error in {20: 5, 40: 4}.items():
        months, error, turnover = found[count]
        assert months == 59 and error <= most_error and turnover < 100


@pytest.mark.long
def test_real_gilts(tmp_path):
    """They have no curve."""
    given = shutil.copytree(
        real_data("uk_gilts"), tmp_path / "first" / "input", copy_function=shutil.copyfile
    )
    given.chmod(0o755)
    found = tracking(build(given, given.parent), tmp_path / "second", "GILTS_1_PLUS", (10, 20))
    assert found[20][1] < min(found[10][1], 10) and found[10][1] < 25
    assert all(turnover < 100 for _, _, turnover in found.values())
