"""A fund's active return over any span of months, by effect and by group."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

import pandas as pd

from groundrules.errors import GroundrulesError
from groundrules.reports.funds import MONTHS, Frame, coverage_warnings

DIMENSIONS = ("industry", "glic", "quality", "maturity", "country", "currency", "issuer", "parent", "bond")
EFFECTS = [
    f"{name}_pct"
    for name in (
        "carry",
        "roll_down",
        "shift",
        "shape",
        "spread",
        "inflation",
        "currency",
        "trading",
        "other",
    )
]
PARTS = [*EFFECTS, "allocation_pct", "selection_pct", "total_pct"]
GROUPS = f"""
    select month_end, group_id, group_name, sort_order, {", ".join(PARTS)} from portfolio_effects
    where portfolio_id = $id and month_end between $first and $last and period = 'month'
        and dimension = $dimension
"""


@dataclass(frozen=True)
class Span:
    """Whole months of one fund, as rows of portfolio_returns, the earliest first."""

    fund_id: str
    months: pd.DataFrame

    @property
    def days(self) -> tuple[date, date]:
        return min(self.months["start_date"]), max(self.months["level_date"])

    @property
    def return_pct(self) -> float:
        return _chained(self.months["return_pct"])

    @property
    def benchmark_return_pct(self) -> float:
        return _chained(self.months["benchmark_return_pct"])

    @property
    def warnings(self) -> list[str]:
        return coverage_warnings(self.months, {"covered_share": None})


def find_span(frame: Frame, fund_id: str, start: date | None = None, end: date | None = None) -> Span:
    """From one month's last day to another's. Without them, from the fund's first day to its latest."""
    months = frame(MONTHS, id=fund_id, day=date.max).iloc[::-1]
    if months.empty:
        raise GroundrulesError(f"{fund_id} has only its first day, so it has no return yet.")
    # A fund that opens on a month's last calculation day also opens on that month's last calendar day.
    opening = max(months["start_date"].iloc[0], months["month_end"].iloc[0].replace(day=1) - timedelta(1))
    after = _month_that_ends(months, start, "--from") if start and start > opening else date.min
    up_to = _month_that_ends(months, end, "--to") if end else date.max
    months = months[(months["month_end"] > after) & (months["month_end"] <= up_to)]
    if months.empty:
        raise GroundrulesError(f"There is no return after {start} and up to {end or 'the latest day'}.")
    if len(unknown := months[months["return_pct"].isna()]):
        raise GroundrulesError(
            f"{fund_id} has no return in {unknown['month_end'].iloc[-1]:%B %Y}: see data_issues."
            " Choose a span without that month."
        )
    return Span(fund_id, months)


def monthly_effects(frame: Frame, span: Span, dimension: str) -> pd.DataFrame:
    """Each month's rows of portfolio_effects, scaled by Cariño's factors to add up over the span."""
    months = span.months.set_index("month_end")
    rows = frame(GROUPS, id=span.fund_id, first=months.index[0], last=months.index[-1], dimension=dimension)
    factors = months["return_pct"].combine(months["benchmark_return_pct"], _carino)
    scale = rows["month_end"].map(factors) / _carino(span.return_pct, span.benchmark_return_pct)
    return rows.assign(**{part: rows[part] * scale for part in PARTS})


def by_group(monthly: pd.DataFrame) -> pd.DataFrame:
    """In their natural order, or else with the largest gain first."""
    labels = {"group_name": "first", "sort_order": "first"}
    groups = monthly.groupby("group_id", as_index=False).agg(labels | dict.fromkeys(PARTS, "sum"))
    return groups.sort_values(["sort_order", "total_pct"], ascending=[True, False]).drop(columns="sort_order")


def short_name(part: str) -> str:
    """For a narrow table: roll_down_pct is Roll-down."""
    return part.removesuffix("_pct").replace("_", "-").capitalize()


def _chained(returns_pct: "pd.Series[float]") -> float:
    return 100 * (math.prod(1 + returns_pct / 100) - 1)


def _carino(fund_pct: float, benchmark_pct: float) -> float:
    gap = (fund_pct - benchmark_pct) / (100 + benchmark_pct)
    return (math.log1p(gap) / gap if gap else 1) / (1 + benchmark_pct / 100)


def _month_that_ends(months: pd.DataFrame, day: date, option: str) -> date:
    """A month ends on its last calculation day, and on any day of it after that."""
    ends = months[(months["level_date"] <= day) & (day <= months["month_end"])]
    if ends.empty:
        days = [months["start_date"].iloc[0], *months["level_date"]]
        nearest = " or ".join(
            str(each) for each in sorted(sorted(days, key=lambda each: abs(each - day))[:2])
        )
        raise GroundrulesError(
            f"{option} {day} is not the end of one of the fund's months, which run from {days[0]}"
            f" to {days[-1]}. Try {nearest}."
        )
    month_end: date = ends["month_end"].iloc[0]
    return month_end
