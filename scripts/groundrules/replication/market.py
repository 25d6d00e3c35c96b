"""Reads a day's bonds and exposures. The warehouse is only read."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

import duckdb
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from groundrules.reports.results import Results, Row
from groundrules.reports.subject import Subject
from groundrules.warehouse import OFFLINE

Floats = NDArray[Any]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Market:
    """The rows of day.sql and of bonds.sql, with the cash apart."""

    dates: Row
    bonds: pd.DataFrame
    cash: pd.DataFrame


@dataclass(frozen=True)
class Exposures:
    """A sparse matrix: each entry is a bond's loading on a gap. `gaps` has each gap's name, cost and band."""

    gaps: pd.DataFrame
    gap: NDArray[np.int64]
    bond: NDArray[np.int64]
    loading: Floats

    def of(self, weights: Floats) -> Floats:
        return _sums(self.gap, self.loading * weights[self.bond], len(self.gaps))


def _sums(keys: NDArray[np.int64], values: Floats, count: int) -> Floats:
    return np.bincount(keys, values, count).astype(float)


@cache
def query(name: str) -> str:
    return files(__package__).joinpath("sql", f"{name}.sql").read_text(encoding="utf-8")


def read_market(
    results: Results, subject: Subject, day: date, held: Mapping[str, float], trades_on_holidays: bool = False
) -> Market:
    """A fund brings its own holdings. For an index, `held` has the par of each bond and the cash."""
    key = {
        "index_id": subject.benchmark_id or subject.id,
        "fund_id": subject.id if subject.family == "fund" else None,
        "day": day,
    }
    dates = results.row(query("day"), **key)
    rows = results.table(
        query("bonds"),
        **key,
        **{
            name: dates[name]
            for name in ("aim", "opening_date", "profile_date", "settlement_date", "days_late")
        },
        currency=subject.value_currency,
        held_ids=list(held),
        held_pars=list(held.values()),
        trades_on_holidays=trades_on_holidays,
    ).to_pandas()
    return Market(dates, rows[~rows["is_cash"]].reset_index(drop=True), rows[rows["is_cash"]])


def read_exposures(bonds: pd.DataFrame) -> Exposures:
    with duckdb.connect(config=OFFLINE) as memory:
        memory.register("bonds", bonds.assign(position=range(len(bonds))))
        rows = memory.sql(query("exposures")).to_arrow_table().to_pandas()
    gaps = rows.drop_duplicates("gap")[["measure", "group_name", "cost", "band"]].reset_index(drop=True)
    return Exposures(gaps, *(rows[name].to_numpy() for name in ("gap", "position", "loading")))
