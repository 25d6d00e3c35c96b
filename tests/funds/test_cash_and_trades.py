"""Cash and trades, worked out by hand. The funds are those of support/fund_books.py."""

import pytest
from pytest import approx

from support.fund_books import BENCHMARK, dirty_prices, fund, ledger
from support.fund_market import a_trade_and_a_coupon
from support.portfolio_market import DAYS, M, Market
from support.warehouse import build, write_input

EXACT = {"rel": 1e-12}


def by_day(funds, portfolio_id, column):
    query = f"select level_date::varchar, {column} from portfolio_levels where portfolio_id = ?"
    return dict(funds.rows(query, portfolio_id))


def held(funds, portfolio_id, day, column="par"):
    query = f"select bond_id, {column} from portfolio_positions where portfolio_id = ? and level_date = ?"
    return dict(funds.rows(query + " and market_value != 0", portfolio_id, day))


def warnings(funds, check_name):
    return [
        text for (text,) in funds.rows("select message from data_issues where check_name = ?", check_name)
    ]


@pytest.mark.parametrize("portfolio_id", ["BOOK", "BOOK_BOTH"])
def test_the_level_and_value_of_every_day_are_the_ledgers(funds, portfolio_id):
    assert by_day(funds, portfolio_id, "level") == approx({day: x for day, _, _, x in ledger()}, **EXACT)
    assert by_day(funds, portfolio_id, "market_value") == approx(
        {day: x for day, _, x, _ in ledger()}, **EXACT
    )


def test_daily_lists_alone_miss_only_what_the_trades_gained(funds):
    """That is 10,000 on 20 May, and -5,000 on 28 June."""
    values = {day: value for day, _, value, _ in ledger()}
    missed = (1 - 10_000 / values["2024-05-20"]) * (1 + 5_000 / values["2024-06-28"])
    with_trades, without = (by_day(funds, name, "level")[DAYS[-1]] for name in ("BOOK", "BOOK_LISTS"))
    assert without == approx(with_trades * missed, **EXACT)


def test_positions_have_the_cash_and_weights_count_it(funds):
    day, holdings, value, _ = next(row for row in ledger() if row[0] == "2024-06-14")
    weights = {name: par * dirty_prices(day)[name] / 100 / value for name, par in holdings.items()}
    assert held(funds, "BOOK", day) == approx(holdings)
    assert held(funds, "BOOK", day, "weight") == approx(weights)
    assert held(funds, "BOOK", day, "cash") == approx({"PAYS": 30_000, "ZERO": 0, "CASH_USD": 0})


def test_a_list_that_is_not_what_the_trades_imply_gets_a_warning(funds):
    [message] = warnings(funds, "list_differs_from_trades")
    assert message.startswith("FORGOT: the list of 2024-05-31 has 1,000,000 more of ZERO")
    assert "(such bonds and cash: 1)" in message
    assert held(funds, "FORGOT", "2024-06-03")["ZERO"] == 3 * M


def test_a_trade_of_the_first_lists_day_is_in_that_list(funds):
    [message] = warnings(funds, "trades_not_used")
    assert message.startswith("FORGOT: the trades of 2024-04-30 are not used")
    assert held(funds, "FORGOT", "2024-05-01")["PAYS"] == M


def test_borrowed_cash_gears_the_return_and_the_duration(funds):
    """2m of ZERO at 80, less 0.6m, is 1m. It gains 2 points in May."""
    assert by_day(funds, "BORROWS", "level")["2024-05-31"] == approx(104)
    bond = held(funds, "BORROWS", DAYS[0], "modified_duration")["ZERO"]
    assert by_day(funds, "BORROWS", "modified_duration")[DAYS[0]] == approx(1.6 * bond)


def test_cash_in_another_currency_moves_with_it(funds):
    assert by_day(funds, "EUROS", "level")["2024-05-31"] == approx(100 * 0.9 / 0.923)
    assert by_day(funds, "EUROS", "modified_duration")["2024-05-31"] == 0


def test_duration_and_value_count_what_a_matured_bond_paid(funds):
    """The other bond is at 120 from 31 May."""
    day = "2024-06-14"
    duration = held(funds, "LADDER", day, "modified_duration")["FUND_ENERGY"] * 1.2 / 2.2
    assert by_day(funds, "LADDER", "market_value")[day] == approx(2.2 * M)
    assert by_day(funds, "LADDER", "modified_duration")[day] == approx(duration)
    of_day = f"where portfolio_id = 'LADDER' and level_date = '{day}'"
    assert funds.rows(
        f"select bond_count, market_value, modified_duration from portfolio_analytics {of_day}"
    ) == [approx((1, 2.2 * M, duration))]
    groups = funds.rows(
        f"select group_id, weight, duration_contribution from portfolio_breakdowns {of_day}"
        " and dimension = 'industry' order by group_id"
    )
    assert groups == [("CASH", approx(1 / 2.2), 0), ("ENERGY", approx(1.2 / 2.2), approx(duration))]


def test_a_bond_bought_at_auction_is_held_at_its_cost_until_it_has_a_price(funds):
    """Bought at 99.5 on 9 May, it is issued and priced at 100.5 on the 15th."""
    levels = by_day(funds, "BIDDER", "level")
    assert held(funds, "BIDDER", "2024-05-09") == approx({"AUCTIONED": M, "CASH_USD": 5_000})
    assert [levels[f"2024-05-{day}"] for day in ("09", "14", "15", "31")] == approx(
        [100, 100, 101, 101 + 6 * 16 / 360]
    )
    assert (
        "BIDDER: AUCTIONED has no price yet from 2024-05-09 to 2024-05-14,"
        " and is held at 99.5, its trade price." in warnings(funds, "holding_before_first_price")
    )


def test_a_bond_listed_before_its_issue_is_held_at_its_first_price(funds):
    assert by_day(funds, "WAITS", "level")["2024-05-31"] == approx(100 + 5 * 16 / 360)
    assert set(by_day(funds, "WAITS", "covered_share").values()) == {1}


@pytest.mark.parametrize(
    ("portfolio_id", "sign"), [("BUYS_EX", 1), ("SELLS_EX", -1), ("BUYS_EX_LISTS", 1), ("SELLS_EX_LISTS", -1)]
)
def test_the_coupon_stays_with_whoever_held_the_bond_when_it_went_ex_dividend(funds, portfolio_id, sign):
    """On 10 May accrued is five days short of the coupon. Either fund is paid 3 on its first 1m."""
    cash = M + 30_000 - sign * M * (100 - 6 * 5 / 360) / 100
    assert held(funds, portfolio_id, "2024-05-15")["CASH_USD"] == approx(cash, **EXACT)
    values = by_day(funds, portfolio_id, "market_value")
    assert values["2024-05-10"] == approx(M + M * (100 + 6 * 175 / 360) / 100, **EXACT)


def test_a_bond_listed_on_a_months_last_friday_and_repaid_that_weekend_is_cash(funds):
    assert held(funds, "FRIDAY_LIST", "2024-07-01") == approx({"CASH_USD": 1.03 * M, "ZERO": M})
    assert by_day(funds, "FRIDAY_LIST", "market_value")["2024-06-28"] == approx(1.03 * M + 0.86 * M)
    assert set(by_day(funds, "FRIDAY_LIST", "covered_share").values()) == {1}


def test_par_is_sold_as_it_stands_after_a_sink_or_an_exchange(funds):
    exchanged = 3 + 6 * 8 / 360 + 95 + 6 * 5 / 360
    sunk = 3 + 0.1 * (100 + 6 * 7 / 360) + 0.9 * (97 + 6 * 18 / 360)
    assert held(funds, "SELLS_OUT", "2024-06-04") == {
        "CASH_USD": approx(50_000 * (exchanged + sunk), **EXACT)
    }


def test_a_round_trip_inside_a_day_leaves_only_its_gain(funds):
    assert by_day(funds, "DAY_TRADER", "level")[DAYS[1]] == approx(102)
    assert held(funds, "DAY_TRADER", DAYS[1]) == approx({"CASH_USD": 1.02 * M})


def test_a_trade_that_cannot_be_made_stops_the_build(tmp_path):
    market = Market()
    a_trade_and_a_coupon(market)
    market.bond("MATURES", maturity_date="2024-05-20")
    market.bond("UNPRICED", prices={DAYS[0]: None})
    start = {DAYS[0]: {"ZERO": M, "MATURES": M}}
    faults = [
        ([("2024-05-02", "ZERO", -1.5 * M, None)], "are 500,000.00 more than the fund holds"),
        ([("2024-05-02", "PAYS", -M, None)], "Short bonds are not calculated"),
        ([("2024-05-21", "MATURES", M, 100)], "was repaid by 2024-05-21"),
        ([("2024-05-02", "UNPRICED", M, None)], "has no price for 2024-05-02"),
        ([("2024-05-02", "CASH_USD", -2 * M, None)], "worth nothing, or less, on 2024-05-02"),
        ([("2024-05-02", "CASH_USD", -1.8 * M + 0.004, None)], "To close it, give a list with a par of 0"),
    ]
    for number, (trades, _) in enumerate(faults):
        fund(market, f"F{number}", BENCHMARK, start, trades=trades)
    oversold = [("2024-05-02", "ZERO", -2 * M, None)]
    fund(market, "RELISTED", BENCHMARK, start | {"2024-05-02": {"MATURES": M}}, trades=oversold)
    fund(market, "ROUNDED", BENCHMARK, start, trades=[("2024-05-02", "ZERO", -M - 0.4, None)])
    fund(market, "OVERDRAWN", BENCHMARK, {DAYS[0]: {"ZERO": M, "CASH_USD": -M}})
    given = write_input(tmp_path / "input", **market.tables)
    failed = build(given, tmp_path, select="+int_trade_issues", check=False)
    lines = failed.output.splitlines()
    causes = [*(cause for _, cause in faults), "are 1,000,000.00 more"]
    for row, cause in enumerate(causes, start=2):
        assert any(f"portfolio_trades.csv, row {row}," in line and cause in line for line in lines), (
            failed.output
        )
    assert any(
        "portfolio_holdings.csv, row" in line and "OVERDRAWN: the fund is worth" in line for line in lines
    )
    assert failed.returncode != 0 and "ROUNDED" not in failed.output


def test_only_a_price_far_from_the_close_is_warned_of(funds):
    [message] = warnings(funds, "trade_price_far_from_close")
    assert message.startswith("MISTYPES: ZERO was traded 79.20 points from its close")  # 80 less 0.8.
