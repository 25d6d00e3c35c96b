"""A trade list or a history, for the terminal and as a file."""

import pandas as pd
import pyarrow as pa

from groundrules.explain.section import Section
from groundrules.formats import as_csv
from groundrules.replication.history import History
from groundrules.replication.trade_list import COLUMNS, TradeList
from groundrules.reports.workbook import as_workbook
from groundrules.words import counted

SUFFIXES = (".csv", ".xlsx")
MOST_GROUPS, WIDEST_NAME = 6, 36
SIDES = ["before", "after", "benchmark", "active_after"]
DESCRIPTIONS = COLUMNS | {
    "portfolio_id": "The fund.",
    "trade_date": "The day that the trade is booked on.",
    "trade_id": "Tells this trade from the fund's others of that day.",
    "holding_date": "The day of a rebalance.",
    "par": "The par held after that day's trades, or the cash.",
    "measure": "What is compared. Durations are in years and spreads in percent; cash counts as 0.",
    "group_name": "The tenor, sector, rating, country, currency or issuer. An issuer counts with its parent.",
    "before": "The fund before the trades.",
    "after": "The fund after the trades, as rounded.",
    "benchmark": "The benchmark that the trades aim at.",
    "active_before": "before less benchmark.",
    "active_after": "after less benchmark.",
}


def as_section(made: TradeList) -> Section:
    """Each measure's largest gaps. One whose only group is the whole fund says nothing."""
    rows = []
    for measure, groups in made.comparison.groupby("measure", sort=False):
        if measure == "Duration at maturity" or (len(groups) == 1 and groups["group_name"].iloc[0]):
            continue
        sizes = groups["active_after"].abs().round(2) + groups["active_before"].abs() / 1e6
        shown = groups.loc[sorted(sizes.nlargest(MOST_GROUPS).index)]
        more = f" ({len(shown)} of {len(groups):,})" if len(shown) < len(groups) else ""
        pattern = "{:z,.0f}" if measure == "Bonds" else "{:z,.2f}"
        for number, (_, row) in enumerate(shown.iterrows()):
            label = "" if number else f"{measure}{more}"
            rows.append((label, row["group_name"][:WIDEST_NAME], *map(pattern.format, row[SIDES])))
    title = f"{made.subject.name}, {made.subject.value_currency} {made.value:,.0f} on {made.day}"
    lines = [f"The benchmark is {made.aim}.", made.summary, ""]
    return Section(title, lines, ("", "", "Before", "After", "Benchmark", "Gap after"), rows)


def trades_file(made: TradeList, portfolio_id: str, suffix: str, warnings: list[str]) -> bytes:
    """Its rows are those of the input's portfolio_trades."""
    trades = made.trades
    trades.insert(0, "trade_date", made.trade_date)
    trades.insert(0, "portfolio_id", portfolio_id)
    trades["trade_id"] = [f"R{made.day:%Y%m%d}-{number + 1}" for number in range(len(trades))]
    if suffix == ".csv":
        return as_csv(trades)
    sheets = {
        "Trades": trades,
        "Before and after": made.comparison,
        "Holdings": made.holdings.drop(columns="is_cash").sort_values(
            ["weight_after", "bond_id"], ascending=False
        ),
    }
    facts = [("As of", str(made.day)), ("Benchmark", made.aim), ("Trades", made.summary)]
    return _workbook(f"Trades on {made.day}", made, sheets, facts, warnings)


def history_file(history: History, portfolio_id: str, suffix: str, warnings: list[str]) -> bytes:
    rows = history.holdings(portfolio_id)
    if suffix == ".csv":
        return as_csv(rows)
    facts = [("Rebalances", history_summary(history))]
    return _workbook(f"Holdings of {portfolio_id}", history.lists[-1], {"Holdings": rows}, facts, warnings)


def history_summary(history: History) -> str:
    first, *later = history.lists
    turnover = f" One-way turnover was {history.turnover_pct:.0f}% a year." if later else ""
    return (
        f"{counted(len(history.lists), 'rebalance')} from {first.day} to {history.lists[-1].day}.{turnover}"
    )


def _workbook(
    title: str,
    made: TradeList,
    sheets: dict[str, pd.DataFrame],
    facts: list[tuple[str, str]],
    warnings: list[str],
) -> bytes:
    tables = {name: pa.Table.from_pandas(rows, preserve_index=False) for name, rows in sheets.items()}
    return as_workbook(
        title, made.subject, tables, facts + [("Warning", each) for each in warnings], DESCRIPTIONS
    )
