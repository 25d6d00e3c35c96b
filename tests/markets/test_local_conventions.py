"""Yields as each market quotes them, Mexican coupon dates, and ex-dividend periods."""

from datetime import date

import pytest

from support.government_case import QUOTED
from support.sql_models import SqlModels


def local_yield(country, settles, matures, price, coupon=0):
    """From bond_daily, for a bill or, with a coupon, a bond."""
    models = SqlModels()
    models.give(
        "int_bond_terms",
        "bond_id text, country text, is_local_currency boolean, security_type text, coupon_type text,"
        " coupon_rate double, coupon_frequency integer, period_days integer, maturity_date date,"
        " redemption_price double, has_fixed_cash_flows boolean, is_floater boolean",
        [
            {"bond_id": "B", "country": country, "is_local_currency": True, "maturity_date": matures}
            | {"security_type": "government" if coupon else "bill", "coupon_rate": coupon}
            | {"coupon_frequency": 2, "period_days": 182, "redemption_price": 100}
            | {"has_fixed_cash_flows": True, "is_floater": False}
        ],
    )
    figures = (
        "clean_price accrued mtd_return_pct yield_pct lower_call_yield_pct call_duration modified_duration"
        " index_ratio price_ratio discount_margin_bp margin_duration"
    )
    models.give(
        "int_bond_analytics",
        "bond_id text, price_date date, settlement_date date, quote_date date, exit_date date,"
        " priority integer, is_last_period boolean, coupon_frequency integer, average_life_day integer,"
        " convexity double, " + ", ".join(f"{name} double" for name in figures.split()),
        [
            {"bond_id": "B", "settlement_date": settles, "clean_price": price, "yield_pct": 1}
            | {"coupon_frequency": 2, "is_last_period": False}
        ],
    )
    [row] = models.rows("bond_daily")
    return row["local_yield_pct"]


@pytest.mark.parametrize(
    ("country", "settles", "matures", "price", "printed", "places"),
    [
        # 31 CFR part 356, appendix B, the two examples of the investment rate.
        ("US", "1990-06-01", "1990-06-21", 99.559444, 8.076, 3),
        ("US", "1990-06-07", "1991-06-06", 92.265, 8.237324, 6),
        # The US Treasury's sheet on calculating a bill's price, yield and rate: a year of 366 days.
        ("US", "2004-01-22", "2004-02-19", 99.937778, 0.814, 3),
        # The AOFM's page on Treasury Notes: the worked example of two editions.
        ("AU", "2017-10-27", "2018-02-23", 99.44880839, 1.70, 6),
        ("AU", "2019-09-12", "2020-02-21", 99.558125580, 1.00, 6),
    ],
)
def test_a_bill_gives_its_issuers_published_yield(country, settles, matures, price, printed, places):
    assert round(local_yield(country, settles, matures, price), places) == printed


def test_a_long_bill_before_a_leap_day_solves_the_treasurys_equation():
    rate = local_yield("US", "2023-06-15", "2024-06-13", 95) / 100
    assert 95 * (1 + (364 - 366 / 2) * rate / 366) * (1 + rate / 2) == pytest.approx(100, abs=1e-10)


@pytest.mark.parametrize(
    ("settles", "matures", "years"),
    [("2023-03-20", "2033-03-20", 10), ("2023-12-20", "2024-03-20", 91 / 365)],
)
def test_a_japanese_yield_is_simple(settles, matures, years):
    assert local_yield("JP", settles, matures, 96, coupon=1) == pytest.approx((1 + 4 / years) / 0.96)


def quoted(government, bond_id, column):
    return government.value(
        f"select {column} from bond_daily where bond_id = ? and price_date = ?", bond_id, QUOTED
    )


@pytest.mark.parametrize(
    ("bond_id", "expected"),
    [
        ("US_52_WEEKS", 8.2373244),
        ("GB_BILL", 100 * (100 / 99 - 1) * 365 / 91),
        ("IT_PAR", 100 * (1.02**2 - 1)),
        # 71 days into a period of 181, with 110 left.
        ("IT_LAST", 100 * ((102 / (100.5 + 2 * 71 / 181)) ** (2 * 181 / 110) - 1)),
        # 98 days into a period of 182, with 84 left.
        ("MX_LAST", 100 * ((100 + 8 * 182 / 360) / (99.8 + 8 * 98 / 360) - 1) * 360 / 84),
        # Banco de Mexico's example for its fixed-rate development bonds, on later dates.
        ("MX_EXAMPLE", 19),
    ],
)
def test_local_yields_in_a_build(government, bond_id, expected):
    places = 1e-5 if bond_id == "MX_EXAMPLE" else 1e-7  # Its price is printed to five decimals.
    assert quoted(government, bond_id, "local_yield_pct") == pytest.approx(expected, abs=places)


def test_other_bonds_keep_their_yield(government):
    differing = (
        "select distinct left(bond_id, 2) from bond_daily where local_yield_pct is distinct from yield_pct"
    )
    others = "and bond_id not in ('US_52_WEEKS', 'GB_BILL') order by all"
    assert government.rows(f"{differing} {others}") == [("IT",), ("JP",), ("MX",)]
    assert quoted(government, "IT_PAR", "yield_pct") == pytest.approx(4)


def test_a_mexican_coupon_moves_before_a_holiday_and_later_dates_keep_the_cycle(government):
    coupons = "select coupon_date, coupon_amount from intermediate.int_coupons where bond_id = 'MX_MOVED'"
    assert government.rows(f"{coupons} order by 1") == [
        (date(2024, 12, 11), pytest.approx(9 * 181 / 360)),
        (date(2025, 6, 12), pytest.approx(9 * 183 / 360)),
        (date(2025, 12, 11), pytest.approx(9 * 182 / 360)),
        (date(2026, 6, 11), pytest.approx(9 * 182 / 360)),
    ]
    assert quoted(government, "MX_MOVED", "accrued") == pytest.approx(9 * 92 / 360)


@pytest.mark.parametrize(
    ("bond_id", "accrued"),
    [
        ("SG_EX", -1.5 * 5 / 181),  # Thursday is three business days before Tuesday.
        ("SG_CUM", 1.5 * 175 / 181),
        ("US_EX", -2 * 5 / 181),
        ("GB_NEVER_EX", 2 * 180 / 181),
    ],
)
def test_ex_dividend_days_are_the_bonds_own_or_its_markets(government, bond_id, accrued):
    assert quoted(government, bond_id, "accrued") == pytest.approx(accrued)


def test_new_zealand_goes_ex_dividend_ten_days_before_and_a_long_chinese_bond_pays_twice(government):
    first = "select min(price_date) from bond_daily where bond_id = 'NZ1' and accrued < 0"
    assert government.value(first) == date(2025, 4, 4)
    assert government.value("select coupon_frequency from bond_terms where bond_id = 'CN1'") == 2
