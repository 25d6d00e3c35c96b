"""The sheets that follow the first in an exported workbook."""

from dataclasses import replace

import pyarrow as pa

from groundrules.reports import funds, indices, notes, preview
from groundrules.reports.holdings import Holdings
from groundrules.reports.results import Results

WEIGHED_DAY = """
    select max(level_date) as day from intermediate.int_portfolio_days
    where portfolio_id = $id and is_valuation_day and level_date <= $day
"""
ACTIVE = """
    select * exclude (sort_order) from portfolio_exposures
    where portfolio_id = $id and level_date = $day
    order by dimension, sort_order, active_weight desc, group_id
"""
RETURNS = "from portfolio_returns where portfolio_id = $id and level_date <= $day order by month_end"
# `groundrules attribution` has the finer dimensions, and any span.
ATTRIBUTION = """
    select * exclude (sort_order) from portfolio_effects
    where portfolio_id = $id and month_end = $month_end and dimension not in ('issuer', 'parent', 'bond')
        and period in ('month', 'quarter', 'year')
    order by list_position(['month', 'quarter', 'year'], period), dimension, sort_order, group_id
"""


def with_more_sheets(results: Results, holdings: Holdings) -> Holdings:
    key = {"id": holdings.subject.id, "day": holdings.day}
    if holdings.subject.family == "fund":
        return _of_fund(results, holdings) if results.has("portfolio_effects") else holdings
    if holdings.title == "Preview":
        sheets, table = {"Changes": results.table(preview.CHANGES, **key)}, "index_preview_changes"
    elif "component_id" in holdings.rows.column_names and results.has("index_holdings"):
        bonds = results.table(indices.HOLDINGS, index_id=holdings.subject.id, day=holdings.day)
        sheets, table = {"Bonds": bonds}, "index_holdings"
    else:
        return holdings
    return _with(results, holdings, sheets, [table])


def _of_fund(results: Results, holdings: Holdings) -> Holdings:
    fund_id, day = holdings.subject.id, holdings.day
    weighed = results.row(WEIGHED_DAY, id=fund_id, day=day)["day"]
    returns = results.table(RETURNS, id=fund_id, day=day)
    latest = returns.to_pylist()[-1] if len(returns) else {}
    sheets = {
        "Active bonds": results.table(funds.ACTIVE_BONDS, id=fund_id, day=weighed),
        "Active groups": results.table(ACTIVE, id=fund_id, day=weighed),
        "Returns": returns,
        "Attribution": results.table(ATTRIBUTION, id=fund_id, month_end=latest.get("month_end", day)),
    }
    warnings = funds.coverage_warnings(returns.to_pandas(), {"covered_share": None})
    if weighed != day:
        warnings.append(f"The active weights are of {weighed}, the last month-end, list or trade before.")
    if latest.get("level_date", day) != day:
        warnings.append(f"The returns and the attribution run to {latest['level_date']}, the last month-end.")
    facts = [("Benchmark", str(holdings.subject.benchmark_id)), ("Method", notes.FUND_METHOD)]
    holdings = replace(holdings, warnings=holdings.warnings + warnings, facts=facts)
    return _with(results, holdings, sheets, ["portfolio_exposures", "portfolio_returns", "portfolio_effects"])


def _with(results: Results, holdings: Holdings, sheets: dict[str, pa.Table], tables: list[str]) -> Holdings:
    described = {name: text for table in tables for name, text in results.descriptions(table).items()}
    filled = {name: rows for name, rows in sheets.items() if len(rows)}
    return replace(holdings, more_sheets=filled, descriptions=described | holdings.descriptions)
