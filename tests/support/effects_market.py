"""A synthetic market of 2024 that is priced off its curve, and in which one thing moves each month.

In February only time passes. In March the curve's level moves, in April its slope, in May the spread of
WIDENS, and in June the euro. July has a default, a call, a tender and an exchange. In August, which is not
over, level and slope move together. Each move comes on the 10th. A corporate bond's glic puts it in
R3000FI_GLIC_<glic>.
"""

from datetime import date
from functools import cache

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from benchmarks.jobs.quantlib_tree import CallableBond
from reference.bonds import Bond
from reference.days import DAY, calculation_days, settlement_date
from reference.inputs import Inputs, Row
from reference.yields import final_payment, future_flows
from support.portfolio_market import M, Market
from support.risk_market import quantlib_curve, spreaded

START, END = date(2024, 1, 31), date(2024, 8, 20)
DAYS = [day for month in range(1, 9) for day in calculation_days(date(2024, month, 1)) if START <= day <= END]
CLOSES = {day.month: day for day in DAYS}
KEY_TENORS = (0.5, 2, 5, 10, 20, 30)
TENORS = (1 / 12, 0.25, *KEY_TENORS)
FIRST_CURVE = (3.36, 5.14, 5.07, 4.2, 4.3, 4.6, 4.9, 4.8)
SLOPE = np.array([-0.5, -0.5, -0.4, -0.3, -0.1, 0.1, 0.3, 0.4])  # Its mean at the key tenors is 0.
CURVE_MOVES = {date(2024, 3, 10): 0.5, date(2024, 4, 10): SLOPE, date(2024, 8, 10): -0.3 - SLOPE / 2}
WIDENING, EURO_FALLS, EVENT = date(2024, 5, 10), date(2024, 6, 10), date(2024, 7, 10)
BILLS = {"BILL_1M": (30, 3.36), "BILL_3M": (91, 5.14), "BILL_6M": (182, 5.07)}
CALL = (date(2026, 5, 15), 100)
OWN_SCENARIOS = """
    scenario_id,tenor_years,rate_move_bp,spread_move_bp
    TWIST,0.25,-80,120
    TWIST,7,30,
    TWIST,45,-20,
    STILL,5,0,
    CLIFF,10,0,
    CLIFF,11,2000,"""


def paying(rate, maturity, **terms):
    return {
        "coupon_type": "fixed",
        "coupon_rate": rate,
        "maturity_date": date.fromisoformat(maturity),
        **terms,
    }


GOVERNMENT, ZERO = {"security_type": "government"}, {"coupon_type": "zero"}
# Each bond's spread in basis points, and its terms.
BONDS = {
    "NOTE": (0, paying(4, "2027-02-15", **GOVERNMENT)),
    "LONG": (0, paying(3, "2064-05-15", **GOVERNMENT)),
    "EX_DIVIDEND": (0, paying(6, "2033-04-03", ex_dividend_days=7, **GOVERNMENT)),
    "MATURES": (0, paying(2, "2024-03-20", **GOVERNMENT)),
    "NEW": (0, paying(4, "2029-03-15", issue_date=date(2024, 3, 15), **GOVERNMENT)),
    "PLAIN": (100, paying(5, "2031-05-15", glic="PLN")),
    "QUARTERLY": (250, paying(7, "2029-03-08", glic="PLN", coupon_frequency=4)),
    "ZERO": (150, paying(0, "2036-08-15", glic="PLN", **ZERO)),
    "IN_KIND": (500, paying(9, "2030-02-20", glic="PLN", coupon_type="pik", pik_end_date=date(2026, 2, 20))),
    "WIDENS": (200, paying(6, "2032-11-15", glic="WID")),
    "CALLABLE": (150, paying(7.5, "2034-05-15", glic="CAL", call_style="discrete")),
    "FAILS": (300, paying(6, "2030-05-15", glic="DEF")),
    "CALLED": (100, paying(6, "2030-05-15", glic="RED")),
    "TENDERED": (100, paying(6, "2030-05-15", glic="TEN")),
    "OLD": (100, paying(6, "2030-05-15", glic="EXC")),
    "RECEIVED": (100, paying(7, "2033-07-10", glic="REC", issue_date=EVENT)),
    "DISTRESSED": (7000, paying(6, "2027-05-15", glic="DIS")),
    "SOUND": (100, paying(6, "2027-05-15", glic="DIS")),
    "SELDOM_PRICED": (120, paying(5, "2030-03-12", glic="OUT")),
}
SELDOM = (date(2024, 2, 7), date(2024, 2, 14))


def points_on(day):
    rates = FIRST_CURVE + sum((move for since, move in CURVE_MOVES.items() if since <= day), np.zeros(8))
    return tuple(zip(TENORS, rates.round(6).tolist(), strict=True))


def spread_on(bond_id, day):
    return (BONDS[bond_id][0] + 80 * (bond_id == "WIDENS" and day >= WIDENING)) / 1e4


def terms_of(bond_id):
    usual = {"bond_id": bond_id, "issuer_id": bond_id, "security_type": "corporate", "currency": "USD"}
    return usual | {"country": "US", "issue_date": date(2020, 1, 15)} | BONDS[bond_id][1]


@cache
def bond(bond_id):
    """The reference calculation's bond, without its calls and events."""
    return Bond(Row(terms_of(bond_id)), Inputs({}))


def payments(bond_id, day):
    """Each date's years from the day's settlement, and its amount."""
    held, settles = bond(bond_id), settlement_date(day)
    if settles >= held.terms.maturity_date:
        return {}
    coupons, flows = held.coupons_known(settles), future_flows(held, settles, *final_payment(held, settles))
    now = coupons.periods(settles)
    if bond_id == "NEW" and settles < held.terms.issue_date:  # Its first period, of 184 days, reaches back.
        now = coupons.periods(held.terms.issue_date) - (held.terms.issue_date - settles).days / 184
    return {on: ((coupons.periods(on) - now) / coupons.frequency, amount) for on, amount in flows.items()}


def on_curve(bond_id, day, points, spread, moves=((0, 0),)):
    curve = spreaded(quantlib_curve(points, moves), spread)
    return sum(amount * curve.discount(years) for years, amount in payments(bond_id, day).values())


def dirty_price(bond_id, day):
    return on_curve(bond_id, day, points_on(day), spread_on(bond_id, day))


def at_yield(bond_id, day, rate):
    frequency = BONDS[bond_id][1].get("coupon_frequency", 2)
    flows = payments(bond_id, day).values()
    if bond_id == "MATURES":
        return sum(amount / (1 + rate * years) for years, amount in flows)
    return sum(amount * (1 + rate / frequency) ** (-frequency * years) for years, amount in flows)


def yield_on(bond_id, day):
    price = dirty_price(bond_id, day)
    return brentq(lambda rate: at_yield(bond_id, day, rate) - price, -0.1, 2, xtol=1e-15)


def callable_on(day):
    terms = (7.5, date(2023, 11, 15), BONDS["CALLABLE"][1]["maturity_date"], False, [CALL], points_on(day))
    return CallableBond(settlement_date(day), 100, *terms, notice_days=0)


def clean_price(bond_id, day):
    settles = settlement_date(day)
    if bond_id == "CALLABLE":
        tree = callable_on(day)
        return tree.pricer(12)(tree.curves[0], spread_on(bond_id, day)) - (tree.dirty_price - 100)
    if bond_id == "FAILS" and day >= EVENT:
        return 40
    return dirty_price(bond_id, day) - bond(bond_id).coupons_known(settles).accrued(settles)


def priced_days(bond_id):
    terms = terms_of(bond_id)
    end = EVENT if bond_id in ("CALLED", "OLD") else terms["maturity_date"]
    days = {"CALLABLE": CLOSES.values(), "SELDOM_PRICED": SELDOM}.get(bond_id, DAYS)
    return [day for day in days if terms["issue_date"] <= day < end]


def market():
    made = Market()
    for bond_id in BONDS:
        terms = terms_of(bond_id)
        made.add("bonds", **terms)
        made.company(bond_id)
        made.amount(bond_id, terms["issue_date"], 10_000)
        made.rate(bond_id, terms["issue_date"], "A")
        for day in priced_days(bond_id):
            made.add("prices", price_date=day, bond_id=bond_id, clean_price=clean_price(bond_id, day))
    made.add("call_schedule", bond_id="CALLABLE", call_date=CALL[0], call_price=CALL[1])
    made.add("defaults", bond_id="FAILS", default_date=EVENT)
    made.add("redemptions", bond_id="CALLED", effective_date=EVENT, kind="call", price=103)
    made.add(
        "redemptions", bond_id="TENDERED", effective_date=EVENT, kind="tender", price=103, amount=4000 * M
    )
    made.add("exchanges", bond_id="OLD", new_bond_id="RECEIVED", effective_date=EVENT)
    made.add("custom_indices", index_id="UST_EUR", parent_id="UST", base_currency="EUR")
    for day in DAYS:
        spot = 0.99 if day >= EURO_FALLS else 0.9
        made.add("fx_rates", rate_date=day, currency="EUR", spot=spot, forward_1m=spot)
        for tenor, rate in points_on(day):
            made.add("curves", currency="USD", curve_date=day, tenor_years=tenor, rate=rate)

    # No index holds these, and each has one price.
    bills = {name: (days, 100 / (1 + rate / 100 * days / 365)) for name, (days, rate) in BILLS.items()}
    others = {"TEN_FOR_100": (5, 10), "A_CENT_TOO_DEAR": (1, 100.05), "FAR_TOO_DEAR": (5, 118)}
    for bond_id, (days, price) in (bills | others).items():
        terms = terms_of("NOTE") | ZERO | {"bond_id": bond_id, "security_type": "bill", "coupon_rate": 0}
        made.add("bonds", **terms | {"issue_date": date(2024, 1, 4), "maturity_date": START + days * DAY})
        made.add("prices", price_date=START, bond_id=bond_id, clean_price=price)
    return made


def tables():
    return {name: pd.DataFrame(rows, dtype=object) for name, rows in market().tables.items()}
