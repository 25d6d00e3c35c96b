"""The worked examples of 31 CFR 356, appendix B, to their printed digits."""

from datetime import date

import duckdb
import pytest
from pytest import approx

from groundrules.inputs.checks import check_macros
from support.linked_prices import auction_price


def day(linked, example, price_date):
    sql = "from bond_daily where bond_id = ? and price_date = ?"
    return linked.frame(sql, f"CFR {example}", price_date).iloc[0]


def test_the_reference_cpi_and_the_index_ratio(linked):
    assert linked.rows(
        """select reference_level, base_inflation from intermediate.int_index_ratios
        where bond_id = 'CFR I.B.3' and calendar_date in ('1996-04-15', '1996-04-16') order by 1"""
    ) == [(154.63333, 154.63333), (154.65, 154.63333)]
    assert day(linked, "I.B.3", "1996-04-16").index_ratio == 1.00011


def test_the_figure_for_a_month_that_was_never_published():
    query = f"select treasury_level::double from {check_macros().treasury_cpi()} where month = '2025-10-01'"
    assert duckdb.sql(query).fetchall() == [(round(324.800 * (324.800 / 315.301) ** (1 / 12), 3),)]


def test_a_coupon_on_100000(linked):
    coupon = linked.value(
        """select indexed_coupon from intermediate.int_indexed_coupons
        where bond_id = 'CFR III.A' and coupon_date = '1999-07-15'"""
    )
    assert round(1000 * coupon, 2) == 1963.48


def test_a_new_issues_real_yield(linked):
    assert auction_price(3.875, date(2009, 1, 15), date(1999, 1, 15), 3.898) == 99.811030
    assert day(linked, "III.A", "1999-01-15").real_yield_pct == approx(3.898, abs=1e-6)


def test_a_reopenings_settlement_amount(linked):
    assert auction_price(3.625, date(2008, 1, 15), date(1998, 10, 15), 3.65) == 99.797017
    found = day(linked, "III.B", "1998-10-15")
    assert found.index_ratio == 1.01074
    price, accrued = (round(real * found.price_ratio, 6) for real in (found.clean_price, found.accrued))
    assert (price, accrued, round(price + accrued, 6)) == (100.868837, 0.915983, 101.784820)
    # The regulation discounts the part period at simple interest, where the market compounds. Half-way
    # through a period, that takes an eighth of the squared half-yearly yield off the price.
    assert found.real_yield_pct == approx(3.65 + 100 * 0.01825**2 / 8 / found.modified_duration, abs=2e-5)


@pytest.mark.parametrize(
    ("example", "price_date", "accrued", "discount_margin_bp"),
    [
        ("IV.A", "2012-07-31", 0, 12),
        ("IV.B", "2012-07-31", 0, -15),  # The coupons are floored at zero, and the discount rate is not.
        ("IV.A", "2012-08-31", 0.019432992, 10),
        ("IV.E", "2012-01-03", 0.008541681, 100),
    ],
)
def test_a_floaters_accrued_and_discount_margin(linked, example, price_date, accrued, discount_margin_bp):
    found = day(linked, example, price_date)
    assert found.accrued == approx(accrued, abs=1e-12)
    # The price's sixth place is worth 0.00005 bp.
    assert found.discount_margin_bp == approx(discount_margin_bp, abs=1e-4)


def test_a_days_interest_rounds_half_up(linked):
    """IV.E with another margin: (0.025001580 + 0.069) / 360 is exactly 0.0002611155."""
    assert day(linked, "TIE", "2012-01-03").accrued == approx(3 * 0.000261116, abs=1e-12)


@pytest.mark.parametrize(("on", "coupon"), [("2012-07-31", 0.054950312), ("2012-08-31", 0.057562689)])
def test_a_floaters_projected_first_coupon(linked, on, coupon):
    projected = linked.value(
        """select accrued + round(coupon_rate / 360, 9) * (date '2012-10-31' - calendar_date)
        from intermediate.int_floating_days where bond_id = 'CFR IV.A' and calendar_date = ?""",
        on,
    )
    assert projected == approx(coupon, abs=1e-12)
