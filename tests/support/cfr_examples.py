"""The bonds of the examples in 31 CFR 356, appendix B. They have no amount that an index would take."""

import pandas as pd

TREASURY = {"issuer_id": "US-TREASURY", "currency": "USD", "country": "US"}
TIPS = TREASURY | {"security_type": "inflation_linked", "coupon_type": "fixed", "inflation_id": "CFR_CPI"}
NOTE = TREASURY | {"security_type": "government", "coupon_type": "floating", "rate_id": "UST_13W"}
CPI = {
    "1996-01": 154.4, "1996-02": 154.9, "1998-07": 163.2, "1998-08": 163.4, "1998-10": 164.0,
    "1998-11": 164.0, "1999-04": 166.2, "1999-05": 166.2,
}  # fmt: skip
# The 13-week bill's high discount rate, and its days.
AUCTIONS = {
    "2011-12-19": (0.005, 91), "2011-12-27": (0.025, 91), "2012-01-03": (0.015, 91),
    "2012-07-23": (0.095, 91), "2012-07-30": (0.11, 91), "2012-08-06": (0.1, 91),
    "2012-08-13": (0.11, 91), "2012-08-20": (0.105, 92), "2012-08-27": (0.105, 91),
}  # fmt: skip
PRICES = [
    ("CFR I.B.3", "1996-04-15", 100),
    ("CFR I.B.3", "1996-04-16", 100),
    ("CFR III.B", "1998-10-15", 99.797017),
    ("CFR III.A", "1999-01-15", 99.811030),
    ("CFR III.A", "1999-07-15", 100),
    ("CFR IV.E", "2012-01-03", 99.999979),
    ("CFR TIE", "2012-01-03", 100),
    ("CFR IV.A", "2012-07-31", 100),
    ("CFR IV.B", "2012-07-31", 100.111551),
    ("CFR IV.A", "2012-08-31", 100.038740),
]


def tables():
    def bond(example, kind, issue_date, maturity_date, **terms):
        dates = {"issue_date": issue_date, "maturity_date": maturity_date}
        return {"bond_id": f"CFR {example}"} | kind | dates | terms

    # The months between the examples' are invented, and no example depends on them.
    months = pd.period_range("1996-01", "1999-06", freq="M").astype(str)
    levels = pd.Series(CPI).reindex(months).interpolate().round(1)
    return {
        "bonds": [
            bond("I.B.3", TIPS, "1996-04-15", "2006-04-15", coupon_rate=3),
            bond("III.A", TIPS, "1999-01-15", "2009-01-15", coupon_rate=3.875),
            bond("III.B", TIPS, "1998-01-15", "2008-01-15", coupon_rate=3.625, base_inflation=161.55484),
            bond("IV.A", NOTE, "2012-07-31", "2014-07-31", margin_pct=0.12),
            bond("IV.B", NOTE, "2012-07-31", "2014-07-31", margin_pct=-0.15),
            bond("IV.E", NOTE, "2012-01-03", "2013-12-31", margin_pct=1, accrual_start_date="2011-12-31"),
            bond("TIE", NOTE, "2012-01-03", "2013-12-31", margin_pct=0.069, accrual_start_date="2011-12-31"),
        ],
        "amounts": [
            {
                "bond_id": "CFR IV.A",
                "effective_date": day,
                "announce_date": auction,
                "amount_outstanding": par,
            }
            for day, auction, par in [("2012-07-31", "2012-07-25", 1e9), ("2012-08-31", "2012-08-29", 2e9)]
        ],
        "prices": pd.DataFrame(PRICES, columns=["bond_id", "price_date", "clean_price"]),
        "inflation": [{"inflation_id": "CFR_CPI", "month": m, "level": level} for m, level in levels.items()],
        "cash_rates": [
            {"rate_id": "UST_13W", "rate_date": day, "rate": round(rate / (1 - rate * days / 36000), 9)}
            for day, (rate, days) in AUCTIONS.items()
        ],
    }
