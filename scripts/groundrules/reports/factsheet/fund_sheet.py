"""The factsheet of a fund, beside its benchmark."""

from datetime import date

import pandas as pd

from groundrules.formats import DAY, format_of, heading
from groundrules.reports import funds, notes
from groundrules.reports.factsheet import fund_tables, sheet
from groundrules.reports.factsheet.sheet import FULL_YEAR, LARGEST, MOST_GROUPS, Sheet, Table
from groundrules.reports.indices import characteristics, telling_dimensions
from groundrules.reports.results import Results, Row
from groundrules.reports.shortening import shortened
from groundrules.reports.subject import Subject

BENCHMARK = "select coalesce(name, index_id) as name, family from indices where index_id = $id"
FUND_CHARACTERISTICS = "from portfolio_analytics where portfolio_id = $id and level_date = $day"
CHARACTERISTICS = (
    "bond_count market_value yield_pct yield_to_worst_pct real_yield_pct discount_margin_bp oas_bp"
)
MOST_TABLES = 8
CASH = "Cash"
WEIGHTS = ["weight", "benchmark_weight", "active_weight", "active_duration_contribution"]
FUND = {"weight": "Fund"}
BASIS = (
    "Active is the fund less the benchmark; active dur. is the same for contribution to modified duration, in"
    " years. Weights and durations count cash. At a month-end the benchmark's weights and duration are those"
    " after its rebalance, and its other characteristics those before. OAS is the option-adjusted spread. An"
    " average is over the bonds that have the figure. The effects add up to the active return, and so do"
    " allocation and selection. Roll-down, shift and shape are the yield curve's."
)


def fund_sheet(results: Results, fund: Subject, asked: date) -> Sheet:
    day = max(each for each in funds.report_days(results.frame, fund.id) if each <= asked)
    key: Row = {"id": fund.id, "day": day}
    benchmark = results.row(BENCHMARK, id=fund.benchmark_id)
    months, position = results.frame(funds.MONTHS, **key), results.row(funds.POSITION, **key)
    history = funds.history(results.frame, fund.id, day)
    headlines = funds.headlines(months, position)
    first_page = [
        [
            sheet.table("Returns", funds.period_returns(months), empty=funds.NO_RETURN),
            _characteristics(results, fund, day, position),
        ],
        [_calendar(months)],
    ]
    groups = funds.exposures(results.frame, fund.id, day)[["dimension", "name", *WEIGHTS]]
    dimensions = telling_dimensions(groups[groups["name"] != CASH], benchmark["family"])
    by_group = []
    if fund_tables.has_tables(results):
        dimension = dimensions[2] if len(dimensions) > 2 else "maturity"
        effects = fund_tables.read_effects(results, fund, months, dimension)
        by_group = fund_tables.effects_by_group(effects, months, dimension)
        first_page += sheet.in_pairs(
            fund_tables.effects(effects, months) + fund_tables.risk(results, fund, day)
        )
    return Sheet(
        fund.name,
        [*fund.description, f"Benchmark: {benchmark['name']}"],
        day,
        funds.coverage_warnings(months, position),
        sheet.figures(headlines, list(headlines)),
        f"Fund and benchmark, from 100 on {DAY(history['level_date'].min())}",
        history,
        first_page,
        _second_page(results, fund, day, groups, dimensions, by_group),
        [notes.FUND_METHOD, BASIS],
    )


def _characteristics(results: Results, fund: Subject, day: date, position: Row) -> Table:
    own = results.row(FUND_CHARACTERISTICS, id=fund.id, day=day)
    theirs = characteristics(results.frame, str(fund.benchmark_id), day)
    pairs = {column: (own[column], theirs[column]) for column in CHARACTERISTICS.split() if column in own}
    pairs["modified_duration"] = (position["modified_duration"], position["benchmark_duration"])
    rows = [
        [heading(column), *map(format_of(column), pair)]
        for column, pair in pairs.items()
        if pair != (None, None)
    ]
    detail = f"{fund.value_currency}; holdings of {DAY(position['holding_date'])}"
    return Table("Characteristics", detail, ["", "Fund", "Benchmark"], rows)


def _calendar(months: pd.DataFrame) -> Table:
    rows, parts, years = [], [], set()
    for month in months.to_dict("records"):  # The latest first.
        year, number = month["month_end"].year, month["month_end"].month
        rows.append((year, number, month["return_pct"]))
        if not month["is_whole_month"]:
            parts.append((year, number))
        if year not in years:
            rows.append((year, FULL_YEAR, month["ytd_return_pct"]))
        years.add(year)
    returns = pd.DataFrame(rows, columns=["year", "month", "return_pct"])
    return sheet.calendar_table("The fund's monthly returns", returns, parts, "There is no month yet.")


def _second_page(
    results: Results,
    fund: Subject,
    day: date,
    groups: pd.DataFrame,
    dimensions: list[str],
    by_group: list[Table],
) -> list[list[Table]]:
    if groups.empty:
        return [[sheet.table("Holdings", groups, empty=funds.NO_BONDS)]]
    is_cash = groups["name"] == CASH
    groups, of_bonds = pd.concat([groups[~is_cash], groups[is_cash]]), groups[~is_cash]
    tables = [
        sheet.table(
            dimension.capitalize(),
            shortened(funds.groups_of(groups, dimension), WEIGHTS[:2], WEIGHTS, MOST_GROUPS),
            headings=FUND,
        )
        for dimension in dimensions
    ]
    tables += by_group
    scenarios = fund_tables.scenarios(results, fund, day) if fund_tables.has_tables(results) else []
    if len(issuers := funds.groups_of(of_bonds, "parent")) > 1:
        tables += _largest(issuers, "issuers", "with subsidiaries")
    if len(tables) < MOST_TABLES and fund_tables.has_tables(results):
        tables += _largest(results.frame(funds.ACTIVE_BONDS, id=fund.id, day=day), "bonds")
    return sheet.in_pairs(tables[: MOST_TABLES - len(scenarios)] + scenarios)


def _largest(rows: pd.DataFrame, noun: str, detail: str = "") -> list[Table]:
    def table(title: str, detail: str, size: str, chosen: pd.Series) -> Table:
        ranked = rows.loc[chosen, ["name", *WEIGHTS[:3]]].sort_values(
            size, key=abs, ascending=False, kind="stable"
        )
        return sheet.table(title, shortened(ranked, [size], WEIGHTS[:3], LARGEST + 2), detail, headings=FUND)

    return [
        table(f"Largest {noun}", detail, "weight", rows["weight"] > 0),
        table("Largest underweights", noun, "active_weight", rows["active_weight"] < -1e-9),
    ]
