"""Seeded bonds and curves for the tests of spreads. Each bond has one price."""

import random
from datetime import date
from functools import cache

import numpy as np
import pandas as pd
import QuantLib as ql

from benchmarks.jobs.quantlib_tree import DAY_COUNT, CallableBond, par_curve
from reference.bonds import Bond
from reference.conventions import MARKETS
from reference.days import DAY, add_months, calculation_days, settlement_date, to_ql
from reference.inputs import Inputs
from reference.random_bonds import random_bonds

TODAY = date(2024, 5, 15)
TENORS = (0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30)
RISING = tuple(zip(TENORS, (1.0, 1.2, 1.6, 2.2, 2.6, 3.1, 3.4, 3.7, 4.3, 4.4), strict=True))
INVERTED = tuple(zip(TENORS, (5.5, 5.4, 5.1, 4.7, 4.5, 4.3, 4.3, 4.2, 4.5, 4.35), strict=True))
# Every currency has the first curve from 2022 and the second from CHANGE, but for these.
CHANGE = date(2023, 10, 2)
OTHER_PAR_CURVES = {"JPY": ((1, -0.3), (5, -0.1), (10, 0.1), (40, 0.9)), "CAD": ((5, 3.5),)}
GIVEN_AS_ZERO_RATES = "GBP"
ZERO_CURVES = {"AUD": ((1 / 52, 4.0), (0.25, 4.4), (1.1, 4.1), (2.25, 3.6), (7.3, 4.2), (15, 4.6))}
WITHOUT_CURVE = "NOK"
CURRENCIES = sorted({market.currency for market in MARKETS.values()} - {WITHOUT_CURVE})
PAR_YEARS = (0.5, 2, 4, 5, 10, 20, 30)


def par_points(currency, day):
    return OTHER_PAR_CURVES.get(currency, RISING if day < CHANGE else INVERTED)


@cache
def quantlib_curve(points, moves=((0, 0),)):
    """To be read by time in years, so its own date does not matter."""
    return par_curve(to_ql(TODAY), points, moves)


def curve_rows():
    for currency in CURRENCIES:
        for day in (date(2022, 1, 3), CHANGE):
            kind, points = "par", par_points(currency, day)
            if currency == GIVEN_AS_ZERO_RATES:
                discount = quantlib_curve(points).discount
                years = [0.25, *np.arange(0.5, 50, 0.5)]
                kind, points = "zero", [(t, -100 * np.log(discount(t)) / t) for t in years]
            if currency in ZERO_CURVES:
                kind, points = "zero", ZERO_CURVES[currency]
            for tenor, rate in points:
                yield {
                    "currency": currency,
                    "curve_date": day,
                    "tenor_years": tenor,
                    "rate": rate,
                    "kind": kind,
                }


@cache
def every_kind():
    """The tables, and each bond with its price date, its settlement date and its price."""
    tables, kinds = random_bonds(900, seed=18)
    inputs = Inputs(tables)
    bonds = [Bond(terms, inputs) for terms in inputs.rows("bonds")]
    quotes = [
        (bond, day, settlement_date(day), price) for bond in bonds for day, price in bond.prices.items()
    ]
    return tables, kinds, quotes


@cache
def callables():
    """Bonds that QuantLib's tree can value, priced near their calls at spreads from 0 to 600 bp."""
    rng, bonds = random.Random(18), {}
    while len(bonds) < 30:
        day = rng.choice([TODAY, date(2023, 3, 9)])
        years = rng.choice([2, 3, 5, 7, 10, 10, 30 if len(bonds) % 3 == 0 else 4])
        maturity = add_months(day.replace(day=rng.randint(1, 27)), 12 * years + rng.randint(0, 5))
        first_call = add_months(maturity, -6 * rng.randint(1, 2 * years + 1))
        premiums = rng.choice([[0], [3, 1.5, 0], [2, 0]])
        calls = [(add_months(first_call, 12 * n), 100 + premium) for n, premium in enumerate(premiums)]
        is_continuous, spread = len(bonds) % 2 == 0, rng.uniform(0, 6)
        points = par_points("USD", day)
        coupon = round(np.interp(years, *np.transpose(points)) + spread + rng.uniform(-1, 1.5), 2)
        calls = [call for call in calls if call[0] < maturity]
        terms = (coupon, add_months(maturity, -12 * years - 24), maturity, is_continuous, calls, points)
        bond = CallableBond(day, 100, *terms, notice_days=30 * is_continuous)
        if bond.call_days(12):
            dirty_price = bond.pricer(2)(bond.curves[0], spread / 100)
            bond.clean_price = round(dirty_price - (bond.dirty_price - 100), 3)
            bonds[f"CALLABLE-{len(bonds)}"] = bond
    return bonds


def risk_tables():
    tables = {name: [dict(row) for row in rows] for name, rows in every_kind()[0].items()}

    def add(bond_id, prices, calls=(), **terms):
        usual = {"issuer_id": "ISSUER", "security_type": "corporate", "currency": "USD", "country": "US"}
        usual |= {"coupon_type": "fixed", "coupon_rate": 5, "issue_date": date(2020, 5, 15)}
        tables["bonds"].append({"bond_id": bond_id, **usual, "maturity_date": date(2030, 5, 15), **terms})
        tables["prices"] += [{"bond_id": bond_id, "price_date": on, "clean_price": at} for on, at in prices]
        tables["call_schedule"] += [
            {"bond_id": bond_id, "call_date": on, "call_price": at} for on, at in calls
        ]

    # Without a price of each universe at every month-end, the build would stop.
    closes = [(calculation_days(add_months(date(2022, 12, 1), month))[-1], 100) for month in range(22)]
    for kind in ("corporate", "government"):
        add(f"FILLER-{kind}", closes, security_type=kind)
    for years in PAR_YEARS:
        terms = {"maturity_date": add_months(TODAY, int(12 * years)), "security_type": "government"}
        add(f"PAR-{years}", [(TODAY, 100)], coupon_rate=np.interp(years, *np.transpose(INVERTED)), **terms)
    for bond_id, bond in callables().items():
        terms = {"coupon_rate": bond.coupon_rate, "issue_date": bond.start, "maturity_date": bond.maturity}
        terms["call_style"] = "continuous" if bond.is_continuous else "discrete"
        add(bond_id, [(bond.settlement, bond.clean_price)], bond.calls, **terms)
    add("PERPETUAL", [(TODAY, 90)], maturity_date=None)
    add("PERPETUAL-CALLED-AT-300", [(TODAY, 90)], [(date(2029, 5, 15), 300)], maturity_date=None)
    add("ANNOUNCED", [(TODAY, 101)], [(date(2024, 1, 15), 101)])
    call = {"effective_date": date(2024, 11, 15), "announce_date": TODAY - DAY, "kind": "call", "price": 101}
    tables["redemptions"].append({"bond_id": "ANNOUNCED", **call})
    add("DEFAULTED", [(TODAY, 40)], [(date(2025, 5, 15), 100)])
    tables["defaults"] = [{"bond_id": "DEFAULTED", "default_date": date(2024, 3, 1)}]
    add("FAR-ABOVE-ITS-CALL", [(TODAY, 190)], [(date(2024, 1, 15), 100)])
    add("WORTHLESS-AND-DUE", [(TODAY, 1e-6)], maturity_date=TODAY + DAY, coupon_type="zero", coupon_rate=0)
    tables["curves"] = list(curve_rows())
    return {name: pd.DataFrame(rows, dtype=object) for name, rows in tables.items()}


def zero_curve(points):
    """Log-linear between the tenors, and at the last zero rate after them."""
    years, rates = np.transpose([(0, 0), *points, (200, points[-1][1])])
    return lambda time: np.exp(np.interp(time, years, -rates / 100 * years))


def spreaded(curve, spread):
    handles = (ql.YieldTermStructureHandle(curve), ql.QuoteHandle(ql.SimpleQuote(spread)))
    found = ql.ZeroSpreadedTermStructure(*handles, ql.Compounded, ql.Semiannual, DAY_COUNT)
    found.enableExtrapolation()
    return found
