"""Z-spreads and the risk of bonds without calls, against QuantLib on the reference calculation's payments."""

from collections import Counter

import pandas as pd
import pytest
import QuantLib as ql
from pytest import approx
from scipy.optimize import brentq

from benchmarks.jobs.quantlib_tree import DAY_COUNT, MOVE, half_years
from reference.days import to_ql
from reference.yields import final_payment, future_flows, possible_calls
from support import risk_market
from support.nodes import python_model
from support.risk_market import INVERTED, PAR_YEARS, TODAY, ZERO_CURVES, par_points, quantlib_curve, spreaded

KEYS = {"6m": 0.5, "2y": 2, "5y": 5, "10y": 10, "20y": 20, "30y": 30}
KEY_RATES = [f"key_rate_{key}" for key in KEYS]
MEASURES = [
    "z_spread_bp",
    "oas_bp",
    "effective_duration",
    "effective_convexity",
    "spread_duration",
    *KEY_RATES,
]


class Quote:
    def __init__(self, bond, day, settles, clean_price):
        self.bond, self.settles, self.id, self.currency = (
            bond,
            settles,
            bond.terms.bond_id,
            bond.terms.currency,
        )
        self.coupons, self.points = bond.coupons_known(settles), par_points(self.currency, day)
        self.price, self.calls = clean_price + self.coupons.accrued(settles), possible_calls(bond, settles)

    def payments(self, *call):
        flows = future_flows(self.bond, self.settles, *(call or final_payment(self.bond, self.settles)))
        now, frequency = self.coupons.periods(self.settles), self.coupons.frequency
        return [((self.coupons.periods(day) - now) / frequency, amount) for day, amount in flows.items()]

    def value(self, payments, spread, moves=((0, 0),)):
        if self.currency in ZERO_CURVES:
            discount = risk_market.zero_curve(ZERO_CURVES[self.currency])
            return sum(
                amount * (discount(t) ** (-0.5 / t) + spread / 2) ** (-2 * t) for t, amount in payments
            )
        curve = spreaded(quantlib_curve(self.points, moves), spread)
        return sum(amount * curve.discount(max(t, 0)) for t, amount in payments)

    def spread(self, *call):
        """None if it is not between -150% and 10,000%."""
        payments = self.payments(*call)
        if self.value(payments, -1.5) > self.price > self.value(payments, 100):
            return brentq(lambda spread: self.value(payments, spread) - self.price, -1.5, 100, xtol=1e-13)
        return None


@pytest.fixture(scope="module")
def quotes():
    found = [Quote(*quote) for quote in risk_market.every_kind()[2]]
    return [quote for quote in found if quote.currency != risk_market.WITHOUT_CURVE]


@pytest.fixture(scope="module")
def straight(quotes):
    return [(quote, quote.spread()) for quote in quotes if not quote.calls]


def test_z_spreads_of_every_kind_of_bond(risk, straight, quotes):
    expected = pd.Series({quote.id: quote.spread() for quote in quotes}).dropna() * 1e4
    # A call can leave a bond without an OAS, and then it has no figure at all.
    expected = expected[risk.z_spread_bp[expected.index].notna() | ~risk.is_callable[expected.index]]
    assert dict(risk.z_spread_bp[expected.index]) == approx(dict(expected), abs=1e-3)
    kinds = Counter(risk_market.every_kind()[1][bond_id][0] for bond_id in expected.index)
    assert len(kinds) == 7 and min(kinds.values()) > 30


def test_z_spreads_are_those_of_quantlibs_own_function(risk):
    for bond_id, bond in risk_market.callables().items():
        today = ql.Settings.instance().evaluationDate = to_ql(bond.settlement)
        schedule = half_years(to_ql(bond.start), to_ql(bond.maturity))
        plain = ql.FixedRateBond(0, 100, schedule, [bond.coupon_rate / 100], DAY_COUNT, ql.Unadjusted)
        basis = (bond.curves[0], DAY_COUNT, ql.Compounded, ql.Semiannual, today)
        spread = ql.BondFunctions.zSpread(plain, ql.BondPrice(bond.clean_price, ql.BondPrice.Clean), *basis)
        assert risk.z_spread_bp[bond_id] == approx(1e4 * spread, abs=1e-3)


def test_durations_and_key_rates_follow_from_quantlibs_moved_curves(risk, straight):
    """The pound's curve is given as zero rates, so this also shows that it is the par curve that moves."""
    cases = [case for case in straight if case[1] is not None and case[0].currency not in ZERO_CURVES]
    assert {"GBP", "JPY", "CAD", "USD"} <= {quote.currency for quote, _ in cases}
    for quote, spread in cases:
        payments, price = quote.payments(), quote.price
        up, down = (quote.value(payments, spread, ((0, move),)) for move in (MOVE, -MOVE))
        wider, tighter = (quote.value(payments, spread + move) for move in (MOVE, -MOVE))
        expected = {
            "effective_duration": (down - up) / (2 * MOVE * price),
            "effective_convexity": (down + up - 2 * price) / (MOVE**2 * price),
            "spread_duration": (tighter - wider) / (2 * MOVE * price),
        }
        for key in KEYS:
            moves = [
                tuple((years, by * (name == key)) for name, years in KEYS.items()) for by in (1e-5, -1e-5)
            ]
            higher, lower = (quote.value(payments, spread, move) for move in moves)
            expected[f"key_rate_{key}"] = (lower - higher) / (2e-5 * price)
        assert dict(risk.loc[quote.id, list(expected)]) == approx(expected, rel=1e-4, abs=1e-3), quote.id


@pytest.mark.parametrize("years", PAR_YEARS)
def test_a_par_government_bond_has_no_spread_and_only_its_own_key_rates(risk, years):
    found, curve = risk.loc[f"PAR-{years}"], quantlib_curve(INVERTED)
    assert found.z_spread_bp == approx(0, abs=1e-4)
    annuity = sum(curve.discount(n / 2) for n in range(1, int(2 * years) + 1)) / 2
    shares = {"2y": 1 / 3, "5y": 2 / 3} if years == 4 else {key: KEYS[key] == years for key in KEYS}
    assert list(found[KEY_RATES]) == approx([annuity * shares.get(key, 0) for key in KEYS], abs=1e-3)


def test_without_a_call_the_oas_is_the_z_spread(risk, quotes):
    solved = [quote for quote in quotes if pd.notna(risk.oas_bp[quote.id])]
    assert {quote.id: bool(quote.calls) for quote in solved} == {q.id: risk.is_callable[q.id] for q in solved}
    plain = risk[~risk.is_callable].dropna(subset=MEASURES)
    assert len(plain) > 600 and (plain.oas_bp == plain.z_spread_bp).all()


def test_a_call_never_raises_the_oas(risk):
    called = risk[risk.is_callable].dropna(subset=MEASURES)
    assert (called.oas_bp <= called.z_spread_bp).all()
    assert (called.oas_bp < called.z_spread_bp - 1).sum() > 40


def test_key_rates_add_up_to_the_effective_duration(risk):
    """Key rates are slopes, and the duration a 25 bp move each way: they part as the square of the life."""
    solved = risk.dropna(subset=MEASURES).drop(["PERPETUAL", "PERPETUAL-CALLED-AT-300"])
    assert dict(solved[KEY_RATES].sum(axis=1)) == approx(dict(solved.effective_duration), rel=0.005)


def test_without_volatility_the_oas_is_the_lowest_spread_to_any_call(market, quotes):
    """This holds each call's payments to the reference's, with sinks, steps and every day count."""
    rows = market.arrow("select * replace (0::double as volatility) from intermediate.int_callable_days")
    tree = python_model("models/intermediate/12_risk/int_call_risk.py")
    found = (
        tree.call_risk(rows, market.arrow("from intermediate.int_curves")).to_pandas().set_index("bond_id")
    )
    expected = {}
    for quote in (quote for quote in quotes if quote.calls):
        spreads = [quote.spread(*call) for call in [(), *quote.calls]]
        # On a sloping curve a day between two listed dates may be the cheapest, so try those too.
        if None not in spreads and found.oas_bp[quote.id] < 1e4 * min(spreads) - 0.01:
            spreads += [quote.spread(*call) for call in monthly_calls(quote)]
        if None not in spreads:
            expected[quote.id] = 1e4 * min(spreads)
    assert len(expected) > 40
    for quote in (quote for quote in quotes if quote.id in expected):
        # Where a call price rises, the day before is the cheapest, and the steps may pass over it.
        prices = [price for _, price in quote.calls]
        tolerance = 0.1 if prices == sorted(prices, reverse=True) else 1
        assert found.oas_bp[quote.id] == approx(expected[quote.id], abs=tolerance), quote.id


def monthly_calls(quote):
    days = pd.date_range(quote.calls[0][0], quote.coupons.end, freq="30D", inclusive="left").date
    return [(day, quote.bond.call_price(day)) for day in days]


def test_a_perpetual_and_an_announced_call(risk):
    curve = spreaded(quantlib_curve(INVERTED), risk.z_spread_bp["PERPETUAL"] / 1e4)
    assert sum(2.5 * curve.discount(n / 2) for n in range(1, 2000)) == approx(90, abs=1e-3)
    assert 0 < risk.z_spread_bp["PERPETUAL"] - risk.oas_bp["PERPETUAL-CALLED-AT-300"] < 5
    # 101 + 2.5 in half a year, for 101 today, less the six-month par yield.
    assert risk.oas_bp["ANNOUNCED"] == approx(1e4 * 2 * (103.5 / 101 - 1) - 540)
    assert not risk.is_callable["ANNOUNCED"]


def test_a_default_or_a_spread_with_no_solution_has_no_figure(risk, market):
    assert risk.loc[["DEFAULTED", "FAR-ABOVE-ITS-CALL", "WORTHLESS-AND-DUE"], MEASURES].isna().all(axis=None)
    warned = market.frame("from intermediate.int_risk_issues where check_name = 'no_spread'")
    assert set(warned.value) == set(risk.index[risk.oas_bp.isna()]) - {"DEFAULTED"}
    assert risk[MEASURES].isna().nunique(axis=1).eq(1).all()


def test_a_missing_day_takes_the_latest_curve_and_warns(risk, market):
    assert risk.curve_date["PAR-2"] == pd.Timestamp(risk_market.CHANGE)
    [(severity, file, row, message)] = market.rows("""
        select severity, file, "row", message from intermediate.int_risk_issues
        where check_name = 'stale_curve' and value = 'USD' and last_day(issue_date) = '2023-10-31'
    """)
    line = (market.path.parent / "input" / file).read_text().splitlines()[row - 1]
    assert (severity, line) == ("warning", "USD,2023-10-02,0.25,5.5,par")
    assert "use the USD curve of 2023-10-02, which is 29 days old" in message


def test_a_currency_without_a_curve_has_no_rows(risk, market):
    bonds = market.frame(
        "select bond_id from staging.stg_bonds where currency = ?", risk_market.WITHOUT_CURVE
    )
    assert len(bonds) > 0 and not risk.index.isin(bonds.bond_id).any()


def test_the_setting_gives_all_days(risk):
    assert TODAY in set(risk.price_date.dt.date)  # Neither a rebalance nor in the latest month.
