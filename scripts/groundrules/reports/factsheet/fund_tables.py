"""The attribution and the risk on a fund's factsheet. Where there are no figures, there is no table."""

from datetime import date

import pandas as pd

from groundrules.formats import AMOUNT, CHANGE, NUMBER, POINTS, WEIGHT, heading
from groundrules.reports import funds
from groundrules.reports.attribution import short_name
from groundrules.reports.factsheet import sheet
from groundrules.reports.factsheet.sheet import MOST_GROUPS, Table
from groundrules.reports.results import Results
from groundrules.reports.shortening import TOTAL, shortened
from groundrules.reports.subject import Subject
from groundrules.words import KEY_RATES

EFFECTS = """
    select * exclude (group_name), group_name as name from portfolio_effects
    where portfolio_id = $id and month_end = $month_end and dimension = $dimension
        and period in ('month', 'year')
    order by sort_order, abs(allocation_pct + selection_pct) desc, group_id
"""
RISK = "from portfolio_risk where portfolio_id = $id and level_date = $day"
SCENARIOS = """
    select
        upper(scenario_id[1]) || lower(replace(scenario_id[2:], '_', ' ')) as name,
        return_pct as fund_return_pct, benchmark_return_pct, active_return_pct
    from portfolio_scenarios where portfolio_id = $id and level_date = $day order by scenario_id
"""
BY_GROUP = ["allocation_pct", "selection_pct", "total_pct"]
# The period of portfolio_effects, by its prefix in portfolio_returns. A fund's whole life can take minutes.
PERIODS = {"": "month", "ytd_": "year"}
SIDES = ("", "benchmark_", "active_")


def has_tables(results: Results) -> bool:
    """A warehouse of an earlier version lacks them."""
    return results.has("portfolio_effects")


def read_effects(results: Results, fund: Subject, months: pd.DataFrame, dimension: str) -> pd.DataFrame:
    """The latest month, and its year to date."""
    month_end = max(months["month_end"], default=date.min)
    return results.frame(EFFECTS, id=fund.id, month_end=month_end, dimension=dimension)


def effects(rows: pd.DataFrame, months: pd.DataFrame) -> list[Table]:
    """An effect that is nil in every period is left out."""
    periods = list(_active_returns(months))
    if not periods:
        return []
    sums = pd.DataFrame({each: rows[rows["period"] == each].filter(like="_pct").sum() for each in periods})
    parts = sums.drop(index=BY_GROUP)
    parts = parts[(parts.abs() > 1e-9).any(axis="columns")]
    named = [(short_name(str(part)), row) for part, row in parts.iterrows()]
    cells = [[name, *map(POINTS, row)] for name, row in [*named, (TOTAL, sums.loc["total_pct"])]]
    return [Table("Active return by effect", "points, to date", ["", *map(str.capitalize, periods)], cells)]


def effects_by_group(found: pd.DataFrame, months: pd.DataFrame, dimension: str) -> list[Table]:
    """For the month, and for the year if that is longer."""
    tables = []
    for period, active in _active_returns(months).items():
        groups = funds.groups_of(found[found["period"] == period], dimension)
        groups = groups.assign(total_pct=groups["allocation_pct"] + groups["selection_pct"])
        rows = shortened(groups[["name", *BY_GROUP]], BY_GROUP, BY_GROUP, MOST_GROUPS)
        month_end = months["month_end"].iloc[0]
        when = f"{month_end:%B %Y}" if period == "month" else f"{month_end:%Y} to date"
        tables.append(sheet.table(f"Active return by {dimension}", rows, f"{when}: {POINTS(active)} points"))
    return tables


def risk(results: Results, fund: Subject, day: date) -> list[Table]:
    figures = results.row(RISK, id=fund.id, day=day)
    if figures["effective_duration"] is None:
        return []
    names = {"effective_duration": heading("effective_duration")}
    names |= {column: f"Key rate, {term}" for column, term in KEY_RATES.items()}
    names |= {"spread_duration": heading("spread_duration")}
    rows = [
        [
            name,
            *(
                style(figures[side + column])
                for side, style in zip(SIDES, (NUMBER, NUMBER, CHANGE), strict=True)
            ),
        ]
        for column, name in names.items()
    ]
    dv01 = [AMOUNT(figures[f"{side}dv01"]).replace("-", "\N{MINUS SIGN}") for side in SIDES]
    rows.append([f"DV01, {fund.value_currency}", *dv01])
    covered = WEIGHT(figures["coverage"])
    detail = "" if covered == WEIGHT(1) else f"{covered} of the fund's bonds have these figures"
    return [Table("Risk", detail, ["", "Fund", "Benchmark", "Active"], rows)]


def scenarios(results: Results, fund: Subject, day: date) -> list[Table]:
    """Only the latest day has them. Of too many, those with the largest active returns are shown."""
    rows = results.frame(SCENARIOS, id=fund.id, day=day)
    largest = rows["active_return_pct"].abs().nlargest(MOST_GROUPS).index
    shown = rows[rows.index.isin(largest)] if len(rows) > MOST_GROUPS else rows
    detail = "the return on an instant move" + f"; {len(shown)} of {len(rows)}" * (len(shown) < len(rows))
    return [sheet.table("Scenarios", shown, detail)] if len(rows) else []


def _active_returns(months: pd.DataFrame) -> dict[str, float]:
    """By period, without one that has no return or that is the same months as the one before."""
    if months.empty:
        return {}
    latest = months.iloc[0]
    in_year = sum(each.year == latest["month_end"].year for each in months["month_end"])
    is_longer = {"month": True, "year": in_year > 1}
    returns = {period: latest[f"{prefix}active_return_pct"] for prefix, period in PERIODS.items()}
    return {period: value for period, value in returns.items() if is_longer[period] and not pd.isna(value)}
