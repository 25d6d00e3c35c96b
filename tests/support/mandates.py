"""The sample, with blends and the mandates of the manual."""

import shutil
from collections import defaultdict

import pandas as pd

from support import manual
from support.warehouse import ROOT

BLENDS = """index_id,component_id,weight,base_currency,cash_weight,cash_rate_id,spread_bp,reweighting
OVERLAP,R3000FI,0.7,,,,,third_friday
OVERLAP,R3000FI_HY,0.3,,,,,
OVERLAP,UST,0,,,,,
WITH_CASH,UST,0.4,,0.1,FEDFUNDS,20,
WITH_CASH,R3000FI_IG,0.5,,,,,
DAILY,UST,0.4,,,,,daily
DAILY,R3000FI_IG,0.6,,,,,
NESTED,WGBI_IN_EUR_HEDGED,0.5,EUR,,,,
NESTED,OVERLAP,0.3,,,,,
NESTED,WGBI_LOCAL,0.2,,,,,
ALONE,WGBI_IN_EUR_HEDGED,1,EUR,,,,
HEDGED,WGBI_HEDGED,0.6,,,,,
HEDGED,R3000FI,0.4,,,,,
GEARED,HALF,1.2,,-0.2,,,
HOLDS_GEARED,GEARED,1,,,,,
"""


INDICES = """index_id,parent_id,maturity_from,maturity_to,modules,currency,min_accessibility_level
DUE_2026,R3000FI,2026-01-01,2027-01-01,core|roll_down,,
DUE_2026_H2,DUE_2026,2026-07-01,2028-01-01,,,
SHORT_CORPORATES,R3000FI,,,roll_down,,
STATES_2031,WGBI,2031-01-01,2032-01-01,,,
IN_EUROS,R3000FI,,,,EUR,
LATE_LIST,US_GOV_CORP,,,,,
WIDE_LIST,WGBI,,,,,
WIDER_CHILD,WIDE_LIST,,,,,0
"""
EXCLUSIONS = """index_id,bond_id,icb_industry,glic,country,valid_from,reason
LATE_LIST,,,fin,,2026-03-10,No financials
LATE_LIST,,Energy,,,,
LATE_LIST,SYN-C005,Tobacco,,US,,Described by its sector and country
WIDE_LIST,,,,China,,
"""
TRADERS = ["HALF", "OVERLAP", "WITH_CASH", "DAILY", "NESTED", "ALONE", "WGBI_IN_EUR_HEDGED"]


def write(folder, sample):
    """`sample` is the sample's warehouse, which has the indices that the funds hold."""
    shutil.copytree(ROOT / "sample", folder, dirs_exist_ok=True)
    for file in (folder / "bonds.csv", folder / "reclassifications.csv"):
        file.write_text(file.read_text().replace(",LEIS", ",TOBC"))  # The sample has no tobacco.
    add(folder, "custom_composites", BLENDS)
    for table, rows in recipes().items():
        add(folder, table, pd.DataFrame(rows).to_csv(index=False))
    add(folder, "custom_indices", INDICES)
    add(folder, "exclusions", EXCLUSIONS)
    lists = pd.concat([*copies(sample), traders("portfolio_holdings")])
    funds = pd.DataFrame({"portfolio_id": lists.portfolio_id.unique()})
    funds["benchmark_id"] = funds.portfolio_id.str.partition("_")[2]
    add(folder, "portfolios", funds.to_csv(index=False))
    add(folder, "portfolio_holdings", lists.to_csv(index=False))
    add(folder, "portfolio_trades", traders("portfolio_trades").to_csv(index=False))
    return folder


def recipes():
    """The rows of the manual's recipes, by table. Each is written `table: column=value ...`."""
    tables = defaultdict(list)
    for recipe in manual.table_rows(manual.DOCS / "guides" / "custom-indices.md"):
        for row in manual.code_spans(recipe.get("Rows", "")):
            table, _, values = row.replace("\\|", "|").partition(": ")
            cells = dict(value.split("=") for value in values.split())
            tables[table].append({"index_id": recipe["index_id"].strip("`"), **cells})
    return tables


def traders(table):
    """The sample's fund with cash and trades, once for each benchmark."""
    rows = pd.read_csv(ROOT / "sample" / f"{table}.csv", dtype=str).query("portfolio_id == 'SYN_TRADED'")
    return pd.concat(rows.assign(portfolio_id=f"TRADER_{benchmark}") for benchmark in TRADERS)


def copies(sample):
    """Funds that hold a blend's indices, and are listed whenever it changes."""

    def listed(blend, day, **weights):
        is_month_end = day in month_ends
        rows = (
            "select bond_id, par, market_value, 0 as cash from index_constituents"
            " where index_id = $1 and rebalance_date = last_day($2::date)"
            if is_month_end
            else "select bond_id, par, market_value, cash from index_holdings"
            " where index_id = $1 and level_date = $2"
        )
        parts = [pd.DataFrame({"bond_id": ["CASH_USD"], "par": [1e9 * weights.pop("cash", 0)]})]
        for index_id, weight in weights.items():
            held = sample.frame(rows, index_id, day)
            held[["par", "cash"]] *= 1e9 * weight / (held.market_value + held.cash).sum()
            parts += [
                held[["bond_id", "par"]],
                pd.DataFrame({"bond_id": ["CASH_USD"], "par": [held.cash.sum()]}),
            ]
        summed = pd.concat(parts).groupby("bond_id", as_index=False).sum()
        return summed[summed.par > 0].assign(portfolio_id=f"COPY_{blend}", holding_date=day)

    levels = sample.frame("pivot index_levels on index_id using first(level) group by level_date")
    levels = levels.set_index(levels.level_date.dt.strftime("%Y-%m-%d")).sort_index()
    month_ends = ["2026-08-31", "2026-09-30", "2026-10-30"]
    for day in month_ends:
        yield listed("HALF", day, UST=0.5, R3000FI=0.5)
        yield listed("WITH_CASH", day, UST=0.4, R3000FI_IG=0.5, cash=0.1)
        yield listed("HEDGED", day, WGBI_HEDGED=0.6, R3000FI=0.4)
    for day in levels.UST.dropna()["2026-10-26":].index:
        yield listed("DAILY", day, UST=0.4, R3000FI_IG=0.6)
    for day, friday in [("2026-10-16",) * 2, ("2026-10-30", "2026-10-16"), ("2026-11-20",) * 2]:
        grown = levels.loc[day, ["R3000FI", "R3000FI_HY"]] / levels.loc[friday, ["R3000FI", "R3000FI_HY"]]
        yield listed("OVERLAP", day, R3000FI=0.7 * grown.R3000FI, R3000FI_HY=0.3 * grown.R3000FI_HY)


def add(folder, table, text):
    """Gives a table of the sample one more file."""
    parts = folder / table
    parts.mkdir(exist_ok=True)
    if (first := folder / f"{table}.csv").exists():
        first.rename(parts / "0.csv")
    (parts / f"{len(list(parts.iterdir()))}.csv").write_text(text)
