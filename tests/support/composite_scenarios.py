"""One invented input with a composite for each rule, small enough to check by hand."""

import numpy as np
import pandas as pd

# Good Friday, 18 April 2025, was that month's third Friday.
LEVELS = {
    "UP": {"2024-01-29": 100, "2024-01-30": 110, "2024-01-31": 121, "2024-02-01": 133.1},
    "DOWN": {"2024-01-29": 50, "2024-01-30": 45, "2024-01-31": 45, "2024-02-01": 54},
    "JUMP": {"2024-01-29": 100, "2024-01-30": 110, "2024-01-31": 330, "2024-02-01": 300},
    "LATE": {"2024-02-01": 1, "2024-02-02": 2},
    # Monday 27 May 2024 was Memorial Day.
    "FLAT": {f"2024-05-{day}": 1 for day in (22, 23, 24, 28, 29, 30)},
    "NEW_YORK": {"2024-07-01": 90, "2024-07-02": 100, "2024-07-03": 102, "2024-07-05": 105.06,
                 "2024-07-08": 105.06, "2024-07-09": 99},
    "LONDON": {"2024-07-02": 200, "2024-07-04": 210, "2024-07-05": 210, "2024-07-08": 231},
    "EASTER": {"2025-04-15": 100, "2025-04-16": 110, "2025-04-17": 120, "2025-04-21": 150, "2025-04-22": 150,
               "2025-05-15": 150, "2025-05-16": 150, "2025-05-19": 150},
    "HALTED": {"2022-01-03": 1, "2022-01-17": 1},
    "DAILY": {"2024-01-29": 1, "2024-01-30": 5},  # Ignored: a composite has this id.
    "YEAR_END": dict.fromkeys(["1996-12-27", "1996-12-30", "1996-12-31"], 1),
}  # fmt: skip
CURRENCIES = {"LONDON": "GBP"}

FX_RATES = """
    rate_date,currency,spot
    2024-07-02,GBP,0.80
    2024-07-03,GBP,0.78
    2024-07-04,GBP,0.75
    2024-07-05,GBP,0.75
    2024-07-08,GBP,0.80
    2024-07-02,EUR,0.90
    2024-07-04,EUR,0.99
"""

CASH_RATES = [
    *[("FEDFUNDS", f"2024-05-{day}", rate) for rate, day in enumerate([21, 22, 23, 24, 28, 29], start=1)],
    ("USD_1M", "2024-01-29", 36),
    *[(rate_id, day, rate) for rate_id in ("SONIA", "EONIA", "ESTR")
      for day, rate in [("1996-12-27", 7.3), ("1996-12-30", -3.65), ("1996-12-31", 5)]],
]  # fmt: skip

COMPOSITES = {
    "DRIFT": ({"UP": 1.5, "DOWN": -0.5}, {"reweighting": "month_end"}),
    "DAILY": ({"UP": 1, "DOWN": -1}, {"cash_weight": 1, "reweighting": "daily"}),
    "BORROWED": ({"UP": 2}, {"cash_weight": -1, "cash_rate_id": "USD_1M"}),
    "LAGGED": ({"FLAT": 0}, {"cash_weight": 1, "cash_rate_id": "FEDFUNDS"}),
    "SPREAD_360": ({"FLAT": 1}, {"spread_bp": 36, "reweighting": "daily"}),
    "SPREAD_365": ({"FLAT": 1}, {"spread_bp": 73, "spread_day_count": "365", "reweighting": "daily"}),
    "FRIDAY": ({"EASTER": 0.5}, {"cash_weight": 0.5, "reweighting": "third_friday"}),
    "HOLIDAYS": ({"NEW_YORK": 0.5, "LONDON": 0.5}, {"reweighting": "daily"}),
    "IN_EUROS": ({"LONDON": 1}, {"base_currency": "EUR"}),
    "RUIN": ({"JUMP": -1}, {"cash_weight": 2, "reweighting": "daily"}),
    "A_NEST": ({"DRIFT": 0.5, "DAILY": 0.5}, {"reweighting": "daily"}),
    "A_NEST_IN_DOLLARS": ({"IN_EUROS": 1}, {}),
    "A_NEST_TWO_DEEP": ({"A_NEST": 1}, {}),
    "HOLDS_RUIN": ({"RUIN": 0.1, "UP": 0.9}, {"reweighting": "daily"}),
    "AFTER_RUIN": ({"RUIN": 0.5, "LATE": 0.5}, {}),
    "MISSPELT": ({"UP": 0.5, "DWON": 0.5}, {}),
    "HOLDS_MISSPELT": ({"MISSPELT": 1}, {}),
    "APART": ({"UP": 0.5, "FLAT": 0.5}, {}),
    "NO_RATE": ({}, {"cash_weight": 1, "cash_rate_id": "GBP_1M"}),
    "SONIA_CASH": ({}, {"cash_weight": 1, "cash_rate_id": "SONIA"}),
    "EONIA_CASH": ({}, {"cash_weight": 1, "cash_rate_id": "EONIA"}),
    "ESTR_IN_DOLLARS": ({"YEAR_END": 0}, {"cash_weight": 1, "cash_rate_id": "ESTR"}),
    "PATCHY": ({"HALTED": 0.5, "WALK_A": 0.5}, {}),
    "WALK": ({"WALK_A": 1}, {}),
    "WALK_DATED_LATE": ({"WALK_A": 1}, {}),
    "WALK_MONTH_MISSED": ({"WALK_A": 1}, {}),
}

# Around a third Friday, a mid-month, a Thursday before a last Friday, and a month that ends on a Sunday.
CUTS = ["2022-04-14", "2022-04-15", "2022-04-18", "2022-07-28", "2022-07-29", "2022-08-31"]
WALK_DAYS = pd.bdate_range("2021-11-15", "2023-05-10")


def walk(seed):
    steps = np.random.default_rng(seed).normal(0.0003, 0.01, len(WALK_DAYS))
    return pd.Series(1000 * np.cumprod(1 + steps), index=WALK_DAYS)


def definitions(composites):
    return [
        {
            "index_id": index_id,
            "component_id": component_id,
            "weight": weight,
            **(settings if row == 0 else {}),
        }
        for index_id, (weights, settings) in composites.items()
        for row, (component_id, weight) in enumerate(weights.items() or [(None, None)])
    ]


def component_levels(levels, currencies):
    return [
        {"component_id": name, "level_date": str(day)[:10], "level": level, "currency": currencies.get(name)}
        for name, series in levels.items()
        for day, level in series.items()
    ]


def official_walk():
    """WALK on another base, one basis point ahead from 15 June 2022, and without 8 March 2022."""
    official = walk(1) * 7
    official["2022-06-15":] *= 1.0001
    return official.drop(pd.Timestamp("2022-03-08"))


def official_levels():
    official = official_walk()
    month_closes = official.groupby(official.index.to_period("M")).tail(1).index[:-1]
    series = {
        "WALK": official,
        "WALK_DATED_LATE": official.rename({day: day + pd.offsets.MonthEnd(0) for day in month_closes}),
        "WALK_MONTH_MISSED": official.drop(pd.Timestamp("2022-09-30")),
        "WLAK": official[:2],
        "MISSPELT": official[:2],
        "DRIFT": official[:2],
    }
    rows = pd.DataFrame(component_levels(series, {}))
    return rows.rename(columns={"component_id": "index_id"}).drop(columns="currency")


def tables():
    levels = LEVELS | {"WALK_A": walk(1)}
    composites = dict(COMPOSITES)
    for cut in [*CUTS, "2023-12-31"]:
        levels |= {f"A_{cut}": walk(1)[:cut], f"B_{cut}": walk(2)[:cut]}
        for reweighting in ("month_end", "third_friday"):
            settings = {"reweighting": reweighting, "spread_bp": 30}
            composites[f"{reweighting}_{cut}"] = ({f"A_{cut}": 1.5, f"B_{cut}": -0.5}, settings)
    return {
        "component_levels": pd.DataFrame(component_levels(levels, CURRENCIES)),
        "cash_rates": pd.DataFrame(CASH_RATES, columns=["rate_id", "rate_date", "rate"]),
        "fx_rates": FX_RATES,
        "custom_composites": definitions(composites),
        "official_levels": official_levels(),
    }
