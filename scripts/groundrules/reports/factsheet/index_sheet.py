"""The factsheet of a bond index or a composite."""

from datetime import date

import pandas as pd

from groundrules.formats import DAY, WEIGHT
from groundrules.reports import indices
from groundrules.reports.factsheet import sheet
from groundrules.reports.factsheet.sheet import LARGEST, MOST_GROUPS, Sheet, Table
from groundrules.reports.funds import groups_of
from groundrules.reports.results import Results, Row
from groundrules.reports.shortening import shortened
from groundrules.reports.subject import Subject

HISTORY = """
    select level_date, 'Index' as series, level from index_levels
    where index_id = $index_id and level_date <= $day order by level_date
"""
MOST_LEGS = 40
MOST_BLEND_LEGS = 8
RISK = ("volatility_pct", "max_drawdown_pct")
RETURN_NOTE = (
    'A return marked "a year" is a yearly rate. Volatility is that of all daily returns so far, as a yearly'
    " rate."
)
BOND_NOTE = (
    "Weights are shares of the day's market value, without the month's cash. In the tables of weights,"
    " yield is yield to worst and duration is modified duration. Averages of yields are semi-annual."
    " OAS is the option-adjusted spread, in basis points."
)


def index_sheet(results: Results, index: Subject, day: date) -> Sheet:
    key = {"index_id": index.id, "day": day}
    history, returns = results.frame(HISTORY, **key), results.row(indices.RETURNS, **key)
    first_day = history["level_date"].iloc[0]
    by_month, parts = indices.calendar_returns(results.frame, index.id, day)
    months = sheet.calendar_table("Monthly returns", by_month, parts, "There is no whole month yet.")
    values = {"level": history["level"].iloc[-1], **returns}
    longer = "since_inception_return_pct" if returns["ytd_return_pct"] is None else "ytd_return_pct"
    warnings, notes = [], [RETURN_NOTE]
    may_have_bonds = index.family != "composite" or results.has("index_breakdowns")
    second_page = _holdings(results, index, key) if may_have_bonds else []
    legs = results.frame(indices.LEGS, **key)
    if index.family == "composite" and not second_page:
        last_figures: tuple[str, ...] = RISK
        about = {"first_date": first_day, "leg_count": len(legs) or None}
        second_page = [[_legs(legs, day, MOST_LEGS)]]
    else:
        about = indices.characteristics(results.frame, index.id, day)
        last_figures = indices.bond_headlines(about)
        notes.append(BOND_NOTE)
        if len(legs):  # A blend of bond indices.
            second_page.insert(0, [_legs(legs, day, MOST_BLEND_LEGS)])
        if not second_page:
            about = dict.fromkeys(about) | {"bond_count": 0}
            warnings.append(f"The index held no bond on {DAY(day)}.")
    return Sheet(
        index.name,
        index.description,
        day,
        warnings,
        sheet.figures(values | about, ("level", "mtd_return_pct", longer, *last_figures)),
        f"Index level, from {DAY(first_day)}",
        history,
        [
            [
                sheet.facts("Return and risk", returns),
                sheet.facts("Characteristics", about, index.value_currency),
            ],
            [months],
        ],
        second_page,
        notes,
    )


def _legs(legs: pd.DataFrame, day: date, most: int) -> Table:
    return sheet.table(
        "Components",
        shortened(legs, ["target_weight"], indices.LEG_SUMS, most),
        f"weights, and the day's return on {DAY(day)}",
        bars="target_weight",
        empty="This is the composite's first day, so it has no weights yet.",
    )


def _largest(rows: pd.DataFrame) -> pd.DataFrame:
    return shortened(rows, ["weight"], ["weight"], LARGEST + 2)


def _holdings(results: Results, index: Subject, key: Row) -> list[list[Table]]:
    groups = results.frame(indices.GROUPS, **key)
    if groups.empty:
        return []
    narrow = ["name", *indices.measures(groups)]
    tables = []
    dimensions = indices.telling_dimensions(groups, index.family)
    for dimension in dimensions:
        rows = shortened(groups_of(groups, dimension), ["weight"], indices.GROUP_SUMS, MOST_GROUPS)
        is_alone = dimensions[2:] == [dimension]  # It then has the page's whole width.
        shown = rows.dropna(axis="columns", how="all") if is_alone else rows[narrow]
        tables.append(sheet.table(dimension.capitalize(), shown, bars="weight"))
    issuers = groups_of(groups, "parent")[narrow]
    share = WEIGHT(issuers["weight"].head(LARGEST).sum())
    bonds = results.frame(indices.HOLDINGS, **key).query("market_value > 0")
    bonds = bonds.assign(name=bonds["name"].fillna(bonds["bond_id"]))[narrow]
    largest = [
        sheet.table("Largest issuers", _largest(issuers), f"with subsidiaries; {share} of the index"),
        sheet.table("Largest bonds", _largest(bonds)),
    ]
    return [*sheet.in_pairs(tables), largest]
