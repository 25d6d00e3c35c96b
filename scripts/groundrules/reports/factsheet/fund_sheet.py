"""The factsheet of a fund, beside its benchmark."""

from datetime import date

import pandas as pd

from groundrules.formats import DAY, POINTS, format_of, heading
from groundrules.reports import funds, notes
from groundrules.reports.factsheet import sheet
from groundrules.reports.factsheet.sheet import FULL_YEAR, LARGEST, MOST_GROUPS, Sheet, Table
from groundrules.reports.indices import telling_dimensions
from groundrules.reports.results import Results, Row
from groundrules.reports.shortening import shortened
from groundrules.reports.subject import Subject

BENCHMARK = "select coalesce(name, index_id) as name, family from indices where index_id = $id"
FUND_CHARACTERISTICS = """
    select bond_count, market_value, yield_pct, yield_to_worst_pct, oas_bp
    from portfolio_analytics where portfolio_id = $id and level_date = $day
"""
BENCHMARK_CHARACTERISTICS = """
    select bond_count, market_value, yield_pct, yield_to_worst_pct, oas_bp
    from index_analytics left join index_risk using (index_id, level_date)
    where index_id = $id and level_date = $day
"""
WEIGHTS = ["weight", "benchmark_weight", "active_weight", "active_duration_contribution"]
EFFECTS = ["allocation_pct", "selection_pct", "total_pct"]
FUND = {"weight": "Fund"}
BASIS = (
    "Active is the fund less the benchmark; active dur. is the same for contribution to modified duration, in"
    " years. Weights leave out cash. At a month-end the benchmark's weights and duration are those after its"
    " rebalance, and its other characteristics those before. OAS is the option-adjusted spread. An average"
    " is over the bonds that have the figure."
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
    return Sheet(
        fund.name,
        [*fund.description, f"Benchmark: {benchmark['name']}"],
        day,
        funds.coverage_warnings(months, position),
        sheet.figures(headlines, list(headlines)),
        f"Fund and benchmark, from 100 on {DAY(history['level_date'].min())}",
        history,
        first_page,
        _second_page(results, fund, day, benchmark["family"], months),
        [notes.FUND_METHOD, BASIS],
    )


def _characteristics(results: Results, fund: Subject, day: date, position: Row) -> Table:
    own = results.row(FUND_CHARACTERISTICS, id=fund.id, day=day)
    theirs = results.row(BENCHMARK_CHARACTERISTICS, id=fund.benchmark_id, day=day)
    pairs = {column: (own[column], theirs[column]) for column in own}
    pairs["modified_duration"] = (position["modified_duration"], position["benchmark_duration"])
    rows = [
        [heading(column), *map(format_of(column), pair)]
        for column, pair in pairs.items()
        if pair != (None, None)
    ]
    detail = f"{fund.value_currency}; holdings of {DAY(position['holding_date'])}"
    return Table("Characteristics", detail, ["", "Fund", "Benchmark"], rows)


def _calendar(months: pd.DataFrame) -> Table:
    """Whole months. A year has a return only if the fund began before it."""
    rows, years = [], set()
    for month in months.to_dict("records"):
        year = month["month_end"].year
        if month["is_whole_month"]:
            rows.append((year, month["month_end"].month, month["return_pct"]))
        if year not in years and month["first_date"].year < year:
            rows.append((year, FULL_YEAR, month["ytd_return_pct"]))
        years.add(year)
    returns = pd.DataFrame(rows, columns=["year", "month", "return_pct"])
    detail = "percent; whole months, and the year to date"
    return sheet.calendar_table("The fund's monthly returns", detail, returns, "There is no whole month yet.")


def _second_page(
    results: Results, fund: Subject, day: date, family: str, months: pd.DataFrame
) -> list[list[Table]]:
    groups = funds.exposures(results.frame, fund.id, day)[["dimension", "name", *WEIGHTS]]
    if groups.empty:
        return [[sheet.table("Holdings", groups, empty=funds.NO_BONDS)]]
    dimensions = telling_dimensions(groups, family)
    tables = [
        sheet.table(
            dimension.capitalize(),
            shortened(funds.groups_of(groups, dimension), WEIGHTS[:2], WEIGHTS, MOST_GROUPS),
            headings=FUND,
        )
        for dimension in dimensions
    ]
    if len(months) and not pd.isna(active := months["active_return_pct"].iloc[0]):
        month_end = months["month_end"].iloc[0]
        dimension = dimensions[2] if len(dimensions) > 2 else "maturity"
        effects = funds.groups_of(funds.attribution(results.frame, fund.id, month_end), dimension)
        rows = shortened(effects[["name", *EFFECTS]], EFFECTS, EFFECTS, MOST_GROUPS)
        detail = f"{month_end:%B %Y}: {POINTS(active)} points"
        tables.append(sheet.table(f"Active return by {dimension}", rows, detail))
    issuers = funds.groups_of(groups, "parent").drop(columns=WEIGHTS[-1])
    largest = issuers[issuers["weight"] > 0].nlargest(LARGEST, "weight")
    tables.append(sheet.table("Largest issuers", largest, "with subsidiaries", headings=FUND))
    if len(tables) % 2:
        under = issuers[issuers["active_weight"] < -1e-9].head(LARGEST)
        tables.append(sheet.table("Largest underweights", under, "with subsidiaries", headings=FUND))
    return sheet.in_pairs(tables)
