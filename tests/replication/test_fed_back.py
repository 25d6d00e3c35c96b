"""Trade lists and histories, put into the input as they were written. The fund engine then judges them."""

import shutil

import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from support import mandates
from support.trade_lists import replicate
from support.warehouse import build, build_once

LAST_DAY = "2026-11-25"
FUNDS = {
    "SYN_CREDIT": "--max-bonds 60 --lot 10000 --min-trade 200000",
    "SYN_TRADED": "--max-bonds 8 --max-turnover 20",
    "TRADER_WITH_CASH": "--max-bonds 40",
    "TRADER_NESTED": "--max-bonds 80",
}
NEW = {"WGBI": "--max-bonds 50", "WORLD_LINKERS": "", "UST_FRN": "", "HALF": "--lot 5000"}
HISTORIES = {"R3000FI": "", "WGBI": "", "WORLD_LINKERS": "", "UST": "--max-bonds 6"}


@pytest.fixture(scope="module")
def before(sample, shared_folder):
    return build_once(
        shared_folder / "mandates",
        lambda folder: build(mandates.write(folder / "input", sample), folder, data_tests=True),
    )


@pytest.fixture(scope="module")
def after(before, shared_folder):
    def make(folder):
        given = shutil.copytree(before.path.parent / "input", folder / "input", dirs_exist_ok=True)
        trades, lists = given / "portfolio_trades", given / "portfolio_holdings"
        for fund, limits in FUNDS.items():
            replicate(before, trades / f"{fund}.csv", f"{fund} {limits}")
        replicate(before, trades / "SYN_TREASURY.csv", "SYN_TREASURY --date 2026-11-12")
        for index, limits in NEW.items():
            options = f"{index} --value 1e8 --portfolio-id NEW_{index} {limits}"
            replicate(before, trades / f"NEW_{index}.csv", options)
            cash = f"portfolio_id,holding_date,bond_id,par\nNEW_{index},2026-11-24,CASH_USD,100000000"
            mandates.add(given, "portfolio_holdings", cash)
        for index, limits in HISTORIES.items():
            options = f"{index} --value 1e10 --history-from 2025-01-01 --portfolio-id PAST_{index} {limits}"
            replicate(before, lists / f"PAST_{index}.csv", options)
        funds = [f"NEW_{index},{index}" for index in NEW] + [f"PAST_{index},{index}" for index in HISTORIES]
        mandates.add(given, "portfolios", "\n".join(["portfolio_id,benchmark_id", *funds]))
        build(given, folder)

    return build_once(shared_folder / "fed_back", make)


def written(after, fund):
    return pd.read_csv(after.path.parent / "input" / "portfolio_trades" / f"{fund}.csv").set_index("bond_id")


def positions(warehouse, fund, day=LAST_DAY):
    held = "from portfolio_positions where portfolio_id = ? and level_date = ? and par != 0"
    return warehouse.frame(held, fund, day).set_index("bond_id")


def test_the_files_raise_no_issue(before, after):
    issues = "select check_name, message from data_issues where check_name != 'holding_price_stale'"
    assert set(after.rows(issues)) - set(before.rows(issues)) == set()


@pytest.mark.parametrize("fund", [*FUNDS, *(f"NEW_{index}" for index in NEW)])
def test_the_fund_then_holds_the_targets_and_owes_nothing(after, fund):
    trades, held = written(after, fund).query("price.notna()"), positions(after, fund)
    assert len(trades)
    assert held["par"].reindex(trades.index, fill_value=0).to_dict() == pytest.approx(
        trades["target_par"].to_dict()
    )
    assert held["weight"].reindex(trades.index, fill_value=0).to_dict() == pytest.approx(
        trades["weight_after"].to_dict(), abs=1e-4 if fund.startswith("NEW") else 1e-9
    )
    cash = held.filter(like="CASH_", axis=0)
    assert cash["par"].min() > -0.02
    assert cash["weight"].sum() == pytest.approx(0.1 if fund == "TRADER_WITH_CASH" else 0, abs=0.002)
    assert (cash["market_value"] > 1).sum() == 1


def test_trades_on_top_of_a_list_count_from_the_next_day(after):
    trades = written(after, "SYN_TREASURY")
    held = positions(after, "SYN_TREASURY", "2026-11-13")["par"]
    assert held.reindex(trades.index, fill_value=0).to_dict() == pytest.approx(trades["target_par"].to_dict())
    assert held["CASH_USD"] >= 0


@pytest.mark.parametrize("index", ["WORLD_LINKERS", "UST_FRN", "HALF"])
def test_without_a_limit_it_holds_the_preview_to_a_lot(after, index):
    preview = "select bond_id, weight from index_preview where index_id = ? and preview_date = ?"
    weights = after.frame(preview, index, LAST_DAY).set_index("bond_id")["weight"]
    held = positions(after, f"NEW_{index}").query("security_type != 'cash'")
    lot = 5000 if index == "HALF" else 1000
    assert set(held.index) == set(weights.index)
    assert (held["par"].round(6) % lot == 0).all()
    assert ((held["par"] - 1e8 * weights * held["par"] / held["market_value"]).abs() < lot).all()


def test_a_history_of_the_whole_index_earns_its_return(after):
    errors = """
        select portfolio_id, arg_max(tracking_error_bp, month_end), count(*) from portfolio_returns
        where portfolio_id in ('PAST_R3000FI', 'PAST_WGBI', 'PAST_WORLD_LINKERS') group by all
    """
    rows = after.rows(errors)
    assert len(rows) == 3
    assert all(error < 1 and months == 13 for _, error, months in rows), rows


@pytest.mark.parametrize("index", HISTORIES)
def test_a_history_pays_for_itself(after, index):
    """Each list is worth what the one before has grown to, through coupons, calls, defaults and exchanges."""
    days = after.frame(
        "select level, market_value from portfolio_levels where portfolio_id = ? order by level_date",
        f"PAST_{index}",
    )
    interest_on_cash = 2e-4 if index.startswith("W") else 1e-7
    assert (days["market_value"] / days["level"] / 1e8).tolist() == pytest.approx(
        [1] * len(days), abs=interest_on_cash
    )


def test_a_composite_that_is_no_blend_is_refused(before, tmp_path):
    with pytest.raises(GroundrulesError, match=r"GEARED has no bonds .* nothing short or borrowed"):
        replicate(before, tmp_path / "trades.csv", "GEARED --value 1e8")
