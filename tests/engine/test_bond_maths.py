"""Accrued, yield, duration and convexity against published cases, real gilts and QuantLib, in one build."""

from collections import Counter
from contextlib import suppress
from datetime import date
from pathlib import Path

import pandas as pd
import pytest
import QuantLib as ql

from reference import yields
from reference.bonds import Bond
from reference.compare import assert_same
from reference.conventions import MARKETS
from reference.coupons import EX_DIVIDEND_CALENDARS, EX_DIVIDEND_DAYS
from reference.days import DAY, add_months, calculation_days, month_end, settlement_date, to_ql
from reference.inputs import Inputs
from reference.random_bonds import KINDS, YIELDS, random_bonds
from support.warehouse import build, real_data, write_input

CASES = pd.read_csv(Path(__file__).parent / "cases" / "bond_maths.csv").rename(columns={"case": "bond_id"})
LAST_PERIOD = {
    "bond_id": "last period",
    "country": "US",
    "day_count": "30/360",
    "coupon_rate": 4.625,
    "coupon_frequency": 2,
    "accrual_start_date": "2010-10-15",
    "maturity_date": "2015-10-15",
    "settlement_date": "2015-09-21",
    "clean_price": 105.124,
}
# 0.75% bonds that pay on 22 July, with no first_coupon_date, and their accrued on 25 July 2017. The UK goes
# ex-dividend six business days before, on the 14th, and Australia seven calendar days before, on the 15th.
NEW_ISSUES = pd.DataFrame(
    LAST_PERIOD
    | {
        "bond_id": f"{country} issued on the {day}th",
        "country": country,
        "day_count": "ACT/ACT",
        "coupon_rate": 0.75,
        "accrual_start_date": f"2017-07-{day}",
        "maturity_date": "2023-07-22",
        "settlement_date": "2017-07-25",
        "accrued": 0.375 * (days_unpaid / 181 + 3 / 184),
    }
    for country, day, days_unpaid in [
        ("GB", 20, 2),
        ("GB", 14, 8),
        ("GB", 13, 0),
        ("AU", 15, 7),
        ("AU", 14, 0),
    ]
)
# This one pays on last days, so its stub is in the 182 days from 31 October.
NEW_ISSUES.loc[len(NEW_ISSUES)] = dict(NEW_ISSUES.iloc[0]) | {
    "bond_id": "GB issued before a month-end",
    "accrual_start_date": "2024-04-22",
    "maturity_date": "2025-04-30",
    "settlement_date": "2024-08-29",
    "accrued": 0.375 * (8 / 182 + 121 / 184),
}
BOND_COUNT, CALLABLE_COUNT = 6400, 1200


def gilts():
    return pd.read_csv(real_data("published", "gilts_2023-12-01.csv"))


def as_input(cases):
    bonds = cases.assign(
        issuer_id="ISSUER",
        security_type=["corporate" if basis == "30/360" else "government" for basis in cases.day_count],
        currency=[MARKETS[country].currency for country in cases.country],
        coupon_type="fixed",
        issue_date=cases.accrual_start_date,
    )
    prices = cases[["bond_id", "settlement_date", "clean_price"]].rename(
        columns={"settlement_date": "price_date"}
    )
    return bonds.drop(columns=["settlement_date", "clean_price", "accrued", "yield_pct", "source"]), prices


def fillers():
    """A bond of each universe priced at every month-end, without which the build would stop."""
    terms = {
        "issuer_id": "ISSUER",
        "currency": "USD",
        "country": "US",
        "coupon_type": "fixed",
        "coupon_rate": 5,
    }
    terms |= {"issue_date": "2010-01-15", "maturity_date": "2040-01-15"}
    bonds = [terms | {"bond_id": kind, "security_type": kind} for kind in ("corporate", "government")]
    days = [calculation_days(add_months(date(2013, 5, 1), month))[-1] for month in range(137)]
    prices = [
        {"price_date": day, "bond_id": bond["bond_id"], "clean_price": 100} for day in days for bond in bonds
    ]
    return pd.DataFrame(bonds), pd.DataFrame(prices)


@pytest.fixture(scope="module")
def drawn():
    return random_bonds(BOND_COUNT, seed=11, callables=CALLABLE_COUNT)


@pytest.fixture(scope="module")
def quotes(drawn):
    """Each random bond, its settlement date and its price."""
    inputs = Inputs(drawn[0])
    bonds = [Bond(terms, inputs) for terms in inputs.rows("bonds")]
    return [(bond, settlement_date(day), price) for bond in bonds for day, price in bond.prices.items()]


@pytest.fixture(scope="module")
def results(tmp_path_factory, drawn):
    cases = [CASES, pd.DataFrame([LAST_PERIOD]), NEW_ISSUES]
    with suppress(pytest.skip.Exception):
        cases.append(gilts())
    tables = {name: pd.DataFrame(map(dict, rows), dtype=object) for name, rows in drawn[0].items()}
    for bonds, prices in (as_input(pd.concat(cases)), fillers()):
        tables["bonds"] = pd.concat([tables["bonds"], bonds])
        tables["prices"] = pd.concat([tables["prices"], prices])
    folder = tmp_path_factory.mktemp("bond_maths")
    warehouse = build(write_input(folder / "input", **tables), folder, select="+bond_daily")
    return warehouse.frame("select * from bond_daily where not is_stale")


def check(results, expected, tolerances, relative=0):
    actual = results[results.bond_id.isin(expected.bond_id)]
    for column, tolerance in tolerances.items():
        assert_same(
            actual, expected[["bond_id", column]], ["bond_id"], tolerance=tolerance, relative=relative
        )


@pytest.mark.parametrize("case", list(CASES.itertuples()), ids=list(CASES.bond_id))
def test_published_case(results, case):
    [result] = results[results.bond_id == case.bond_id].itertuples()
    assert result.settlement_date == pd.Timestamp(case.settlement_date)
    assert result.accrued == pytest.approx(case.accrued, abs=1e-6)
    if pd.notna(case.yield_pct):
        assert result.yield_pct == pytest.approx(case.yield_pct, abs=1e-6)


def test_the_last_period_is_simple_interest(results):
    # (102.3125 / (105.124 + 4.625 * 156 / 360) - 1) * 360 / 24
    [result] = results[results.bond_id == "last period"].itertuples()
    assert result.yield_pct == pytest.approx(-67.429, abs=5e-4)


def test_a_bond_issued_ex_dividend_has_a_long_first_coupon(results):
    check(results, NEW_ISSUES, {"accrued": 1e-9})


def test_gilts_match_their_published_closing_figures(results):
    published = gilts()
    assert (len(published), (published.accrued < 0).sum()) == (57, 12)
    check(results, published, {"accrued": 2e-6, "yield_pct": 2e-5, "modified_duration": 2e-4})


def test_the_random_bonds_cover_every_kind(drawn, quotes):
    pairs = Counter(drawn[1].values())
    assert min(pairs[kind, level] for kind in KINDS for level in YIELDS) >= 20
    running = [
        (bond.coupons, day, bond.coupons.running(day)) for bond, day, _ in quotes if bond.terms.coupon_rate
    ]
    seen = Counter()
    for coupons, day, coupon in running:
        seen["stub"] += not coupons.is_regular(coupon.start, coupon.end)
        seen["ex-dividend"] += day >= coupon.ex_date
        seen["last period"] += coupon.end == coupons.end
        seen["on a coupon date"] += day == coupon.start
        seen["step inside the period"] += any(coupon.start < step < coupon.end for step in coupons.rates)
    assert min(seen.values()) >= 20, seen


@pytest.fixture(scope="module")
def expected(quotes):
    rows = []
    for bond, day, price in quotes:
        figures = yields.analytics(bond, day, price)
        worst = yields.to_worst(bond, day, price) if bond.rows("call_schedule") else figures
        rows.append(
            {
                "bond_id": bond.id,
                "accrued": bond.accrued(day),
                "yield_to_worst_pct": worst.yield_pct,
                "duration_to_worst": worst.modified_duration,
                "workout_date": worst.end_date,
                **figures._asdict(),
            }
        )
    return pd.DataFrame(rows)


@pytest.mark.parametrize(
    ("column", "tolerance"),
    [
        ("accrued", 1e-9),
        ("yield_pct", 1e-6),
        ("yield_to_worst_pct", 1e-6),
        ("duration_to_worst", 1e-6),
        ("workout_date", 0),
        ("modified_duration", 1e-6),
        ("convexity", 1e-6),
    ],
)
def test_random_bonds_match_quantlib(results, expected, column, tolerance):
    assert len(expected) == BOND_COUNT
    check(results, expected, {column: tolerance}, relative=1e-6 if column == "convexity" else 1e-12)


def test_the_plain_search_for_the_worst_meets_each_hard_case(quotes, expected):
    seen = Counter()
    for (bond, day, price), row in zip(quotes, expected.itertuples(), strict=True):
        listed, is_call = (
            [each.call_date for each in bond.rows("call_schedule")],
            row.workout_date < row.end_date,
        )
        sinks = [sink.effective_date for sink in bond.sinks(day, day)]
        seen["on notice"] += is_call and row.workout_date not in listed
        seen["a later listed date"] += is_call and row.workout_date > day + 60 * DAY
        seen["a step-up under par"] += is_call and price < 100 and bool(bond.rows("coupon_steps"))
        seen["a sinker"] += is_call and any(sink < row.workout_date for sink in sinks)
        seen["a sink on the call date"] += is_call and row.workout_date in sinks
        seen["a call with no time left"] += is_call and day in listed
        seen["announced"] += bool(yields.announced_call(bond, day))
    assert min(seen.values()) >= 10, seen


def plain_quantlib_bond(bond):
    """QuantLib's own bond, built from the terms alone. None where we differ from it on purpose."""
    terms, coupons = bond.terms, bond.coupons
    is_thirty = coupons.day_count.startswith("30")
    if (
        terms.coupon_type != "fixed"
        or bond.rows("redemptions")
        or terms.redemption_price
        or coupons.day_count in {"ACT/360", "ACT/365"}
        or coupons.anchor != coupons.end
        or (coupons.end.day >= 28 and not coupons.pays_on_last_days(coupons.end))
        or (is_thirty and max(coupons.end.day, coupons.start.day) >= 28)
        or (coupons.end.day >= 28 and terms.first_coupon_date)
    ):
        return None
    rules = (ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward)
    first = to_ql(terms.first_coupon_date) if terms.first_coupon_date else ql.Date()
    life = (to_ql(terms.issue_date), to_ql(terms.maturity_date), ql.Period(coupons.frequency))
    counter = coupons.counter if is_thirty else ql.ActualActual(ql.ActualActual.ISMA)
    days = EX_DIVIDEND_DAYS.get(coupons.market, 0)
    calendar = EX_DIVIDEND_CALENDARS.get(coupons.market, ql.NullCalendar())
    ex_dividend = {"exCouponPeriod": ql.Period(days, ql.Days), "exCouponCalendar": calendar}
    on_last_days = terms.maturity_date == month_end(terms.maturity_date)
    schedule = ql.Schedule(*life, *rules, on_last_days, first)
    # QuantLib leaves it to its caller to give a bond issued ex-dividend its long first coupon.
    is_ex_dividend = days and life[0] >= calendar.advance(schedule[1], -days, ql.Days)
    if is_ex_dividend and not terms.first_coupon_date and len(schedule) > 2:
        if coupons.end.day >= 28:
            return None  # As above: it counts a long coupon back from 30 April to 30 October, not the 31st.
        schedule = ql.Schedule(*life, *rules, on_last_days, schedule[2])
    return ql.FixedRateBond(
        0, 100, schedule, [terms.coupon_rate / 100], counter, ql.Unadjusted, **ex_dividend
    )


def test_plain_bonds_match_quantlib_with_no_adjustment(results, quotes, expected):
    guesses = expected.set_index("bond_id").yield_pct
    rows = []
    for bond, day, price in quotes:
        plain = plain_quantlib_bond(bond)
        if plain and bond.coupons.running(day).end < bond.coupons.end:
            basis = (plain.dayCounter(), ql.Compounded, bond.coupons.frequency)
            quote = ql.BondPrice(price, ql.BondPrice.Clean)
            rate = ql.BondFunctions.bondYield(
                plain, quote, *basis, to_ql(day), 1e-13, 200, (round(guesses[bond.id]) + 0.1) / 100
            )
            duration = ql.BondFunctions.duration(plain, rate, *basis, ql.Duration.Modified, to_ql(day))
            rows.append((bond.id, plain.accruedAmount(to_ql(day)), 100 * rate, duration))
    assert len(rows) > 1000
    plain = pd.DataFrame(rows, columns=["bond_id", "accrued", "yield_pct", "modified_duration"])
    check(results, plain, {"accrued": 1e-9, "yield_pct": 1e-6, "modified_duration": 1e-6})
