"""The funds of support/treasury_funds.py."""

from datetime import date

from pytest import approx


def of_day(treasuries, table, columns, portfolio_id, day):
    query = f"select {columns} from portfolio_{table} where portfolio_id = ? and level_date = ? order by 1"
    return treasuries.rows(query, portfolio_id, day)


def test_a_closed_fund_ends_behind_its_benchmark(treasuries):
    [(day, active_pct)] = treasuries.rows(
        """select max(level_date), arg_max(since_inception_active_return_pct, level_date)
        from portfolio_returns where portfolio_id = 'CLOSED'"""
    )
    assert (day, active_pct) == (date(2022, 3, 15), approx(-0.7, abs=0.05))


def test_duration_counts_the_cash_of_a_matured_note(treasuries):
    """The 2.5% note repays 10m with its last coupon in February. The 1.875% bond pays a coupon in May."""
    bond, cash = of_day(
        treasuries, "positions", "bond_id, market_value, modified_duration", "MATURES", "2022-06-30"
    )
    assert cash == ("CASH_USD", approx(10e6 * (1 + 0.025 / 2 + 0.01875 / 2)), 0) and bond[2] == approx(
        21, abs=1
    )
    [(duration,)] = of_day(treasuries, "levels", "modified_duration", "MATURES", "2022-06-30")
    assert duration == approx(bond[2] * bond[1] / (bond[1] + cash[1])) and duration == approx(9, abs=0.5)


def test_lots_add_up(treasuries):
    assert of_day(treasuries, "positions", "par", "LOTS", "2022-01-31") == [(10e6,)]


def test_a_note_bought_at_auction_is_held_from_that_day(treasuries):
    held = of_day(treasuries, "positions", "bond_id, market_value", "AUCTION", "2022-02-09")
    assert held == [("91282CDY4", approx(9_975_000)), ("CASH_USD", approx(25_000))]
    [(price,)] = of_day(treasuries, "positions", "max(clean_price)", "AUCTION", "2022-02-15")
    assert of_day(treasuries, "levels", "level", "AUCTION", "2022-02-15") == [(approx(100 + price - 99.75),)]
