"""A fund's return, worked out by hand. The funds are those of support/fund_market.py."""

from datetime import date
from math import isnan

import pytest
from pytest import approx

from support.fund_market import COUPON, PAYS

EXACT = {"abs": 1e-10}


def month(funds, portfolio_id, month_end="2024-05-31"):
    query = "from portfolio_returns where portfolio_id = ? and month_end = ?"
    [row] = funds.frame(query, portfolio_id, month_end).itertuples()
    return row


def warnings(funds, check_name):
    return funds.rows(
        'select file, "row", message from data_issues where check_name = ? order by 2', check_name
    )


def input_line(funds, file, row):
    return (funds.path.parent / "input" / file).read_text().splitlines()[row - 1]


def test_a_trade_and_a_coupon(funds):
    """TRADER holds 1m of PAYS, and on 20 May adds 2m of ZERO at 84."""
    before = (PAYS["trade"] + COUPON) / PAYS["april"]
    after = (PAYS["may"] + 2 * 82) / (PAYS["trade"] + 2 * 84)
    benchmark = (PAYS["may"] + COUPON + 82) / (PAYS["april"] + 80)
    may = month(funds, "TRADER")
    assert may.return_pct == approx(100 * (before * after - 1), **EXACT)
    assert may.benchmark_return_pct == approx(100 * (benchmark - 1), **EXACT)
    assert may.active_return_pct == approx(100 * (before * after - benchmark), **EXACT)
    assert may.is_whole_month and may.covered_share == 1

    june = (PAYS["june"] + 2 * 86) / (PAYS["may"] + 2 * 82)
    benchmark_june = (PAYS["june"] + 86) / (PAYS["may"] + 82)
    to_date = month(funds, "TRADER", "2024-06-30")
    assert to_date.qtd_return_pct == approx(100 * (before * after * june - 1), **EXACT)
    assert to_date.ytd_active_return_pct == approx(
        100 * (before * after * june - benchmark * benchmark_june), **EXACT
    )
    july = month(funds, "TRADER", "2024-07-31")
    assert july.qtd_return_pct == approx(july.return_pct)
    level = "select level from portfolio_levels where portfolio_id = 'TRADER' and level_date = '2024-06-28'"
    assert funds.value(level) == approx(100 * before * after * june)


def test_cash_is_held_until_the_next_holding_date(funds):
    """SLEEPER never trades, so May's coupon is still cash in June, while its benchmark has reinvested it."""
    june = (PAYS["june"] + COUPON + 86) / (PAYS["may"] + COUPON + 82)
    assert month(funds, "SLEEPER", "2024-06-30").return_pct == approx(100 * (june - 1), **EXACT)


def test_a_fund_that_starts_on_a_saturday_is_compared_from_that_friday(funds):
    may = month(funds, "LATE")
    benchmark = (PAYS["may"] + COUPON + 82) / (100 + 6 * 2 / 360 + COUPON + 80)
    assert (may.start_date.date(), may.is_whole_month) == (date(2024, 5, 17), False)
    assert (may.return_pct, may.benchmark_return_pct) == approx((100 * (82 / 80 - 1), 100 * (benchmark - 1)))


def test_a_last_list_with_no_par_ends_the_fund_and_its_benchmark(funds):
    """LATE closes on 12 June, when PAYS has accrued for 27 days."""
    june = month(funds, "LATE", "2024-06-30")
    benchmark = (102 + 6 * 27 / 360 + 86) / (PAYS["may"] + 82)
    assert (june.return_pct, june.benchmark_return_pct) == approx(
        (100 * (86 / 82 - 1), 100 * (benchmark - 1))
    )
    for table in ("portfolio_returns", "portfolio_levels"):
        last = f"select max(level_date) from {table} where portfolio_id = 'LATE'"
        assert funds.value(last) == date(2024, 6, 12)
    assert funds.value("select last_date from portfolios where portfolio_id = 'LATE'") == date(2024, 6, 12)


def test_an_empty_list_that_another_follows_is_a_spell_at_no_return(funds):
    assert month(funds, "SPELL").return_pct == approx(100 * (84 / 80 - 1))
    assert month(funds, "SPELL", "2024-06-30").return_pct == approx(100 * (86 / 82 - 1))
    [(file, row, _)] = warnings(funds, "fund_holds_nothing")
    assert input_line(funds, file, row).startswith("SPELL,2024-05-20,")


def test_tracking_error_is_that_of_the_whole_months_so_far(funds):
    may, june = (month(funds, "SLEEPER", end) for end in ("2024-05-31", "2024-06-30"))
    deviation = abs(may.active_return_pct - june.active_return_pct) / 2**0.5  # Of two figures.
    assert isnan(may.tracking_error_bp) and june.tracking_error_bp == approx(100 * deviation * 12**0.5)
    assert isnan(month(funds, "LATE", "2024-06-30").tracking_error_bp)


@pytest.mark.parametrize(("portfolio_id", "rate_move"), [("COPY", 1), ("COPY_EUR", 0.923 / 0.9)])
def test_a_call_a_sink_a_default_and_an_exchange(funds, portfolio_id, rate_move):
    called = COUPON + 101 + 6 * 6 / 360
    sunk = COUPON + 0.1 * (100 + 6 * 7 / 360) + 0.9 * (97 + 6 * 16 / 360)
    defaulted = 97
    exchanged = COUPON + 6 * 8 / 360 + 95 + 6 * 8 / 360  # The new bond accrues from its issue, on 23 May.
    growth = (called + sunk + defaulted + exchanged) / (4 * PAYS["april"]) * rate_move
    may = month(funds, portfolio_id)
    assert (may.return_pct, may.benchmark_return_pct) == approx([100 * (growth - 1)] * 2, **EXACT)


def test_a_hedge_is_struck_again_when_the_fund_trades(funds):
    """HEDGER holds a zero that yields nothing, so 100 is hedged. Its gain of 10, on 14 June, is not."""
    opening, at_trade, closing, premium = 0.923, 0.929, 0.943, -0.002  # Euros a dollar
    before = (opening + premium * 10 / 30) / opening
    after = (100 * (at_trade + premium * 20 / 30) + 10 * closing) / (100 * at_trade)
    assert month(funds, "HEDGER", "2024-06-30").return_pct == approx(100 * (before * after - 1), **EXACT)


def test_a_bond_received_in_an_exchange_is_held_in_later_months(funds):
    held = """select bond_id, par from portfolio_positions
        where portfolio_id = 'COPY' and level_date = '2024-07-10' and security_type != 'cash'"""
    assert dict(funds.rows(held + " and par > 0")) == approx({"SUNK": 4.5e6, "FAILS": 5e6, "NEWER": 5e6})


def test_what_cannot_be_valued_is_measured_and_named(funds):
    """Of PARTLY's 10m only the 7m of SMALL has a price. No index holds it, and May's last is of the 29th."""
    may = month(funds, "PARTLY")
    assert (may.covered_share, may.return_pct) == approx((0.7, 3))
    assert month(funds, "PARTLY", "2024-06-30").return_pct == approx(100 * (104 / 103 - 1))
    found = {
        input_line(funds, file, row): message for file, row, message in warnings(funds, "holding_not_valued")
    }
    assert "its coupon floats" in found["PARTLY,2024-04-30,FLOATER,1000000.0"]
    assert "no recent price" in found["PARTLY,2024-04-30,UNPRICED,2000000.0"]
    listed = funds.rows(
        """select bond_id, weight, not_valued_because is null from portfolio_positions
        where portfolio_id = 'PARTLY' and level_date = '2024-05-15' order by bond_id"""
    )
    assert listed == [("FLOATER", None, False), ("SMALL", 1, True), ("UNPRICED", None, False)]


def test_a_fund_that_cannot_be_valued_has_no_return(funds):
    columns = "covered_share, return_pct, active_return_pct, since_inception_return_pct"
    assert set(funds.rows(f"select {columns} from portfolio_returns where portfolio_id = 'BLIND'")) == {
        (0, None, None, None)
    }


def test_an_old_price_is_used_with_a_warning_and_then_not_at_all(funds):
    """QUIET has its last price, 101, on 10 May."""
    assert month(funds, "STALE").return_pct == approx((1 + 3) / 2)
    [(_, _, message)] = warnings(funds, "holding_price_stale")
    assert "on 2024-05-31, QUIET is valued at its price of 2024-05-10" in message
    june = month(funds, "STALE", "2024-06-30")
    assert (june.covered_share, june.return_pct) == approx((0.5, 100 * (104 / 103 - 1)))


@pytest.mark.parametrize(
    ("bond_id", "cause"),
    [
        ("UNPRICED", "no recent price"),
        ("GONE", "repaid before"),
        ("FRANCS", "no rate for its currency"),
    ],
)
def test_each_cause_of_a_gap_is_named(funds, bond_id, cause):
    [message] = [text for _, _, text in warnings(funds, "holding_not_valued") if f"ODD: {bond_id} " in text]
    assert cause in message
    assert month(funds, "ODD").covered_share == 0.25


def test_holdings_and_funds_that_are_not_used_are_named(funds):
    [(file, row, _)] = warnings(funds, "holdings_not_used")
    assert input_line(funds, file, row).startswith("PARTLY,2024-09-30,")
    [(file, row, message)] = warnings(funds, "portfolio_not_calculated")
    assert (
        input_line(funds, file, row).startswith("NO_BENCHMARK,")
        and "lacks sovereign_ratings, market_access" in message
    )
    [(_, _, message)] = warnings(funds, "holdings_before_benchmark")
    assert message.startswith("EARLY: the benchmark starts on 2024-05-31")
