"""Levels of the equity indices that composites are made of."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.dates import END, YEAR, Window, is_open, open_days

# Loading on the market, loading on value against growth, own daily volatility, dividend yield, calendar.
COMPONENTS = {
    "R1000": (1.0, 0.0, 0.0, 0.016, "US"),
    "R1000V": (0.9, 1.0, 0.0, 0.023, "US"),
    "R1000G": (1.1, -1.0, 0.0, 0.009, "US"),
    "R2000": (1.15, 0.4, 0.005, 0.014, "US"),
    "RAFI1000": (0.95, 0.7, 0.001, 0.021, "US"),
    "AWXUS": (0.65, 0.3, 0.005, 0.029, ""),
}
DIVIDENDS_KEPT = {"PR": 0.0, "NR": 0.7, "TR": 1.0}


def component_levels(rng: Generator, window: Window) -> pd.DataFrame:
    days = open_days(window.start, END)
    market, style = rng.normal(0.0003, 0.009, len(days)), rng.normal(0, 0.003, len(days))
    years = (days - days[0]) / YEAR
    tables = []
    for name, (beta, tilt, volatility, dividends, calendar) in COMPONENTS.items():
        moves = np.cumsum(beta * market + tilt * style + rng.normal(0, volatility, len(days)))
        for variant, kept in DIVIDENDS_KEPT.items():
            levels = 1000 * np.exp(moves - moves[0] + kept * dividends * years)
            table = pd.DataFrame({"component_id": f"{name}_{variant}", "level_date": days, "level": levels})
            tables.append(table[is_open(days, calendar)])
    return pd.concat(tables).round(3).assign(currency="USD")
