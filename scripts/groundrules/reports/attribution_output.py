"""A span's attribution as a small table for the terminal, and as a workbook."""

import pandas as pd
import pyarrow as pa

from groundrules.explain.section import Section
from groundrules.formats import named_countries
from groundrules.reports import notes
from groundrules.reports.attribution import (
    DIMENSIONS,
    EFFECTS,
    PARTS,
    Span,
    by_group,
    monthly_effects,
    short_name,
)
from groundrules.reports.funds import RETURNS
from groundrules.reports.results import Results
from groundrules.reports.shortening import summed_up
from groundrules.reports.subject import Subject
from groundrules.reports.workbook import as_workbook

MOST_GROUPS = 17  # Other and Total are two of them.
WIDEST_NAME = 32
LINKING = "Months are linked by Cariño's factors, so that their effects add up to the span's active return."


def as_sections(fund: Subject, span: Span, dimension: str, monthly: pd.DataFrame) -> list[Section]:
    groups = by_group(monthly).rename(columns={"group_name": "name"})
    groups = named_countries(groups) if dimension == "country" else groups
    rows = summed_up(groups, ["total_pct"], PARTS, MOST_GROUPS).to_dict("records")
    parts = [part for part in PARTS if part not in EFFECTS or groups[part].abs().max() > 1e-9]
    parts.insert(-2, parts.pop())
    lines = [
        f"The fund returned {span.return_pct:+z.3f}%"
        f" and {fund.benchmark_id} {span.benchmark_return_pct:+z.3f}%.",
        f"The active return is {span.return_pct - span.benchmark_return_pct:+z.3f} points."
        " The effects add up to it, and so do allocation and selection.",
        "",
    ]
    return [
        Section(
            f"{fund.name}, {_dates(span)}",
            lines,
            (dimension.capitalize(), *map(short_name, parts)),
            [(row["name"][:WIDEST_NAME], *(f"{row[part]:z.3f}" for part in parts)) for row in rows],
        )
    ]


def as_xlsx(
    results: Results, fund: Subject, span: Span, first: str, first_rows: pd.DataFrame, warnings: list[str]
) -> bytes:
    """The span, its months, and then a sheet for each dimension."""
    others = {each: monthly_effects(results.frame, span, each) for each in DIMENSIONS if each != first}
    monthly = {first: first_rows} | others
    effects = first_rows.groupby("month_end")[PARTS].sum()
    returns = [span.return_pct, span.benchmark_return_pct, span.return_pct - span.benchmark_return_pct]
    whole = dict(zip(["start_date", "last_date", *RETURNS], [*span.days, *returns], strict=True))
    sheets = {
        "Summary": pd.DataFrame([whole | effects.sum().to_dict()]),
        "Months": span.months[["month_end", *RETURNS, "covered_share"]].join(effects, on="month_end"),
        **{f"By {dimension}": by_group(rows) for dimension, rows in monthly.items()},
    }
    facts = [
        ("Benchmark", str(fund.benchmark_id)),
        ("Span", _dates(span)),
        ("Method", f"{notes.FUND_METHOD} {LINKING} Allocation and selection depend on the grouping:"
            f" those of Summary and Months are by {first}."),
        *(("Warning", warning) for warning in warnings),
    ]  # fmt: skip
    descriptions = results.descriptions("portfolio_returns") | results.descriptions("portfolio_effects")
    tables = {name: pa.Table.from_pandas(rows, preserve_index=False) for name, rows in sheets.items()}
    title = f"Attribution, {_dates(span)}"
    return as_workbook(title, fund, tables, facts, descriptions | {"last_date": "The span's last day."})


def _dates(span: Span) -> str:
    return "from {} to {}".format(*span.days)
