"""What a factsheet is made of. All of it is text, formatted as the dashboard formats it."""

import calendar
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pandas as pd

from groundrules.formats import CODE, MISSING, RETURN, Format, format_of, heading
from groundrules.reports.shortening import TOTAL

# These limits keep a sheet to two pages: the template gives each row one line.
MOST_GROUPS = 12
MOST_YEARS = 10
LARGEST = 10
FULL_YEAR = 13
NARROW_HEADINGS = {
    "name": "",
    "period": "",
    "yield_to_worst_pct": "Yield",
    "modified_duration": "Duration",
    "oas_bp": "OAS",
    "benchmark_weight": "Bench.",
    "active_weight": "Active",
    "active_duration_contribution": "Active dur.",
    "allocation_pct": "Allocation",
    "selection_pct": "Selection",
    "total_pct": "Total",
}


@dataclass(frozen=True)
class Table:
    """The first column is text, cut to fit. Bars, if given, follow it."""

    title: str
    detail: str
    head: list[str]
    rows: list[list[str]]
    bars: list[float] = field(default_factory=list)
    empty: str = "None."
    is_spread: bool = False


@dataclass(frozen=True)
class Sheet:
    title: str
    description: list[str]
    day: date
    warnings: list[str]
    figures: list[tuple[str, str]]
    chart_title: str
    # level_date, series, level
    history: pd.DataFrame
    # Rows of tables that stand side by side. The first page has the chart above them.
    first_page: list[list[Table]]
    second_page: list[list[Table]]
    notes: list[str]


def figures(values: Mapping[str, Any], columns: Sequence[str]) -> list[tuple[str, str]]:
    return [(heading(column), format_of(column)(values[column])) for column in columns]


def facts(title: str, values: Mapping[str, Any], detail: str = "", empty: str = "None.") -> Table:
    """One named value a line. A value that is missing is left out."""
    present = [column for column, value in values.items() if not pd.isna(value)]
    return Table(title, detail, [], [list(pair) for pair in figures(values, present)], empty=empty)


def table(
    title: str,
    rows: pd.DataFrame,
    detail: str = "",
    *,
    bars: str | None = None,
    empty: str = "None.",
    headings: Mapping[str, str] | None = None,
    formats: Mapping[str, Format] | None = None,
) -> Table:
    styles = [(formats or {}).get(column, format_of(column)) for column in rows.columns]
    names = {**NARROW_HEADINGS, **(headings or {})}
    return Table(
        title,
        detail,
        [names.get(column, heading(column)) for column in rows.columns],
        [
            [style(value) for style, value in zip(styles, row, strict=True)]
            for row in rows.itertuples(index=False)
        ],
        rows[bars].fillna(0).mask(rows["name"] == TOTAL, 0).tolist() if bars else [],
        empty,
    )


def calendar_table(
    title: str, returns: pd.DataFrame, parts: Collection[tuple[int, int]], empty: str
) -> Table:
    """From rows of year, month and return_pct, where the month FULL_YEAR is the year's own return.

    `parts` are the months that are not whole. They are shown, so that the months compound to their year.
    """
    found = {(year, month): value for year, month, value in returns.itertuples(index=False)}
    years = sorted(set(returns["year"]), reverse=True)[:MOST_YEARS]

    def cell(year: int, month: int) -> str:
        if pd.isna(found.get((year, month))):
            return MISSING
        return RETURN(found[year, month]).removesuffix("%") + "*" * ((year, month) in parts)

    rows = [[CODE(year), *(cell(year, month) for month in range(1, FULL_YEAR + 1))] for year in years]
    detail = "percent; the months compound to the year" + "; * is part of a month" * bool(parts)
    return Table(title, detail, ["", *calendar.month_abbr[1:], "Year"], rows, empty=empty, is_spread=True)


def in_pairs(tables: list[Table]) -> list[list[Table]]:
    return [tables[start : start + 2] for start in range(0, len(tables), 2)]
