"""A synthetic market of linkers and floaters that can be worked out by hand, with funds that hold them."""

from datetime import date
from fractions import Fraction
from math import floor

import pandas as pd

from support.warehouse import write_input

START, END = date(2024, 1, 31), date(2024, 5, 31)
DAYS = [day.date() for day in pd.bdate_range(START, END)]
BILLION, MILLION = 10**9, 10**6
# From April 2023 to March 2024, with deflation in December. Every price index has these levels.
LEVELS = dict(
    zip(
        pd.period_range("2023-04", "2024-03", freq="M"),
        [300, 301, 302.5, 303, 304.2, 305, 306.1, 307, 305.5, 308.4, 310.3, 312.332],
        strict=True,
    )
)
BILL_PCT, SOFR_PCT, TERM_PCT, CURVE_PCT = 5.4, 3.6, 4.5, 4
SPOTS = {"GBP": 0.8, "JPY": 150, "AUD": 1.5, "EUR": 0.9}
UNFIXED = date(2024, 3, 12)  # ESTR has no fixing on this day.
CURRENCIES = {"US": "USD", "GB": "GBP", "JP": "JPY", "AU": "AUD", "IT": "EUR"}
# Its amount is too small until February's rebalance, when it is ex-dividend.
JOINER = "GILT_JOINS"


def government(country, maturity, **terms):
    return {
        "issuer_id": country,
        "security_type": "government",
        "currency": CURRENCIES[country],
        "country": country,
        "coupon_type": "fixed",
        "coupon_rate": 2,
        "issue_date": f"2020{maturity[4:]}",
        "maturity_date": maturity,
        "amount": 10 * BILLION,
    } | terms


def linker(country, maturity, **terms):
    linked = {"security_type": "inflation_linked", "inflation_id": f"{country}_CPI", "base_inflation": 250}
    return government(country, maturity, **linked | terms)


def floater(rate_id, maturity="2026-03-15", **terms):
    floating = {"coupon_type": "floating", "coupon_rate": None, "rate_id": rate_id, "margin_pct": 0.9}
    return government(
        "US", maturity, **{"issuer_id": "BANK", "security_type": "corporate"} | floating | terms
    )


BONDS = {
    "NOTE": government("US", "2030-03-15"),
    "GILT": government("GB", "2030-03-07"),
    "JGB": government("JP", "2030-03-20"),
    "TIPS": linker("US", "2030-03-15"),
    "TIPS_SMALL": linker("US", "2030-03-15", amount=4.9 * BILLION),
    "TIPS_NO_BASE": linker("US", "2033-10-15", issue_date="2023-10-15", base_inflation=None, amount=BILLION),
    "TIPS_FLOORED": linker("US", "2024-04-15", base_inflation=400),
    "TIPS_UNFLOORED": linker("US", "2024-04-15", base_inflation=400, has_deflation_floor=False),
    "TIPS_CALLED": linker("US", "2030-03-15", amount=BILLION),
    "GILT_HELD": linker("GB", "2035-03-05"),
    JOINER: linker("GB", "2035-03-05", amount=BILLION),
    "GILT_8": linker("GB", "2035-03-22", issue_date="2001-03-22", coupon_rate=2.5, base_inflation=130),
    "JGBI": linker("JP", "2030-03-10", amount=300 * BILLION),
    "AUSSIE": linker("AU", "2030-02-21"),
    "BTP_ITALIA": linker("IT", "2030-02-21", inflation_id="IT_FOI"),
    "OLD_LINKER": linker("US", "2030-03-15", inflation_id=None, base_inflation=None),
    "ODD_LAG": linker("US", "2030-03-15", inflation_lag_months=8),
    "NO_SERIES": linker("US", "2030-03-15", inflation_id="US_PCE"),
    "FRN": floater("UST_13W", "2026-01-31", issuer_id="US", security_type="government", margin_pct=0.18),
    "TERM": floater("USD_3M"),
    "CAPPED": floater("USD_3M", rate_cap_pct=3.6),
    "TERM_CALLED": floater("USD_3M"),
    "FAILS": floater("USD_3M"),
    "TURNS": floater("SOFR", coupon_type="fixed_to_float", coupon_rate=6, float_start_date="2024-03-15"),
    "GAPPED": floater("ESTR"),
    "OLD_FLOATER": floater(None, margin_pct=None),
    "NO_MARGIN": floater("SOFR", margin_pct=None),
    "ODD_RATE": floater("PRIME"),
}
CALLED = date(2024, 4, 10)
TRADED, PAID_OVER = date(2024, 2, 14), 0.25
FUNDS = {
    "TRACKER": ("UST_TIPS", ["TIPS"]),
    "WORLD": ("WORLD_LINKERS", ["GILT_8"]),
    "MIXED": ("UST", ["NOTE", "TIPS", "FRN", "TURNS", "TIPS_FLOORED", "TIPS_CALLED"]),
    "TRADER": ("UST", ["CASH_USD"]),
    "WITH_GAP": ("UST", ["NOTE", "GAPPED", "OLD_FLOATER"]),
}


def price(bond_id, day):
    """Linkers gain a cent a day, and the rest stay at 100."""
    if BONDS[bond_id]["security_type"] != "inflation_linked" or BONDS[bond_id]["maturity_date"] < "2025":
        return 100
    return round((240 if bond_id == "GILT_8" else 98) + (day - START).days / 100, 2)


def half_up(value, places):
    return Fraction(floor(value * 10**places + Fraction(1, 2)), 10**places)


def reference(day, start_day=1, places=5):
    """In exact fractions: the figure of three months ago, and a share of the way to the next."""
    month = pd.Period(day, "M") - int(day.day < start_day)
    earlier, later = (Fraction(str(LEVELS.get(month - lag, 0))) for lag in (3, 2))
    days = (day - date(month.year, month.month, start_day)).days
    return half_up(earlier + (later - earlier) * Fraction(days, month.days_in_month), places)


def ratio(day, base=250, **convention):
    return float(half_up(reference(day, **convention) / base, 5))


def tables():
    bonds = pd.DataFrame([{"bond_id": name} | terms for name, terms in BONDS.items()], dtype=object)
    amounts = [*bonds[["bond_id", "issue_date", "amount"]].to_numpy(), (JOINER, "2024-02-12", 10 * BILLION)]
    days = [day.date() for day in pd.bdate_range("2023-10-02", END)]
    fixings = {
        "SOFR": SOFR_PCT,
        "ESTR": SOFR_PCT,
        "USD_3M": TERM_PCT,
        "USD_1M": 0,
        "GBP_1M": 3.65,
        "JPY_1M": 0,
    }
    rates = [
        (name, day, pct) for name, pct in fixings.items() for day in days if (name, day) != ("ESTR", UNFIXED)
    ]
    rates += [("UST_13W", day, BILL_PCT) for day in days if day.weekday() == 0]
    return {
        "bonds": bonds.drop(columns="amount"),
        "amounts": pd.DataFrame(amounts, columns=["bond_id", "effective_date", "amount_outstanding"]),
        "prices": [
            {"bond_id": name, "price_date": day, "clean_price": price(name, day)}
            for name, terms in BONDS.items()
            for day in DAYS
            if str(day) < (str(CALLED) if name.endswith("CALLED") else terms["maturity_date"])
        ],
        "redemptions": [
            {"bond_id": name, "effective_date": CALLED, "kind": "call", "price": 101}
            for name in ("TIPS_CALLED", "TERM_CALLED")
        ],
        "defaults": [{"bond_id": "FAILS", "default_date": CALLED}],
        "inflation": [
            {"inflation_id": name, "month": month.start_time.date(), "level": level}
            for name in ("US_CPI", "GB_CPI", "JP_CPI", "AU_CPI", "IT_FOI")
            for month, level in LEVELS.items()
        ],
        "cash_rates": pd.DataFrame(rates, columns=["rate_id", "rate_date", "rate"]),
        "fx_rates": [
            {"currency": name, "rate_date": day, "spot": spot} for name, spot in SPOTS.items() for day in days
        ],
        "curves": [
            {"currency": name, "curve_date": day, "tenor_years": tenor, "rate": CURVE_PCT, "kind": "par"}
            for name in ("USD", "GBP", "JPY")
            for day in DAYS
            for tenor in (0.5, 30)
        ],
        "sovereign_ratings": [
            {"country": country, "agency": agency, "effective_date": "2020-01-01", "rating": rating}
            for country in CURRENCIES
            for agency, rating in (("sp", "AA"), ("moodys", "Aa2"))
        ],
        "market_access": [
            {"country": country, "effective_date": "2020-01-01", "accessibility_level": 2}
            for country in CURRENCIES
        ],
        "portfolios": [{"portfolio_id": name, "benchmark_id": index} for name, (index, _) in FUNDS.items()],
        "portfolio_holdings": [
            {"portfolio_id": name, "holding_date": START, "bond_id": bond_id, "par": MILLION}
            for name, (_, bond_ids) in FUNDS.items()
            for bond_id in bond_ids
        ],
        "portfolio_trades": [
            {
                "portfolio_id": "TRADER",
                "trade_date": TRADED,
                "bond_id": "TIPS",
                "par": MILLION / 2,
                "price": price("TIPS", TRADED) + PAID_OVER,
            }
        ],
    }


def write(folder, **changed):
    return write_input(folder, **tables() | changed)
