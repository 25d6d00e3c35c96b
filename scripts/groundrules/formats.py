"""The heading and the format of each column that a page or a factsheet shows, and its form in a CSV file."""

import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import pycountry

from groundrules.spreadsheets import FORMULA_START

MISSING = "\N{EN DASH}"
SCALES = ((1e12, "tn"), (1e9, "bn"), (1e6, "m"))


@dataclass(frozen=True)
class Format:
    write: Callable[[Any], str]
    css_class: str = "number"
    marks_losses: bool = False

    def __call__(self, value: Any) -> str:
        return MISSING if pd.isna(value) else self.write(value)


def _number(pattern: str, *, marks_losses: bool = False) -> Format:
    return Format(lambda value: pattern.format(value).replace("-", "\N{MINUS SIGN}"), "number", marks_losses)


def _amount(value: float) -> str:
    size, suffix = next(((size, suffix) for size, suffix in SCALES if abs(value) >= size), (1, ""))
    return f"{value / size:,.2f} {suffix}" if suffix else f"{value:,.0f}"


TEXT = Format(str, "text")
CODE = Format(str, "short")
WORDS = Format(lambda value: str(value).replace("_", " ").replace(",", ", ") or MISSING, "text")
YES_NO = Format(lambda value: "Yes" if value else "No", "short")
DAY = Format(lambda value: f"{value.day} {value:%b %Y}", "short")
AMOUNT = Format(_amount)
COUNT = _number("{:z,.0f}")
SIGNED_COUNT = _number("{:+z,.0f}")
LEVEL = _number("{:,.4f}")
NUMBER = _number("{:z,.2f}")
CHANGE = _number("{:+z,.2f}")
RATE = _number("{:z,.2f}%")
RETURN = _number("{:+z,.2f}%", marks_losses=True)
POINTS = _number("{:+z,.4f}", marks_losses=True)
WEIGHT = _number("{:z,.2%}")
ACTIVE_WEIGHT = _number("{:+z,.2%}")

# A column that is not here is text, headed by its name.
COLUMNS: dict[str, tuple[str, Format]] = {
    "accessibility_level": ("Access level", COUNT),
    "accrued": ("Accrued", LEVEL),
    "action": ("Action", WORDS),
    "active_duration": ("Active duration now", CHANGE),
    "active_duration_after": ("Active duration after", CHANGE),
    "active_duration_contribution": ("Active duration", CHANGE),
    "active_dv01": ("Active DV01", SIGNED_COUNT),
    "active_effective_duration": ("Active effective duration", CHANGE),
    "active_return_pct": ("Active", RETURN),
    "active_spread_duration": ("Active spread duration", CHANGE),
    "active_weight": ("Active weight", ACTIVE_WEIGHT),
    "active_weight_after": ("Active weight after", ACTIVE_WEIGHT),
    "active_weight_before": ("Active weight before", ACTIVE_WEIGHT),
    "active_years": ("Active duration", CHANGE),
    "added_count": ("Added", COUNT),
    "allocation_and_selection_pct": ("Both, points", POINTS),
    "allocation_pct": ("Allocation, points", POINTS),
    "annualised_return_pct": ("Since inception, a year", RETURN),
    "average_life_years": ("Average life, years", NUMBER),
    "benchmark_duration": ("Benchmark duration", NUMBER),
    "benchmark_duration_contribution": ("Benchmark's duration", NUMBER),
    "benchmark_id": ("Benchmark", CODE),
    "benchmark_return_pct": ("Benchmark", RETURN),
    "benchmark_weight": ("Benchmark weight", WEIGHT),
    "benchmark_weight_after": ("Benchmark weight after", WEIGHT),
    "bond_count": ("Bonds", COUNT),
    "bond_id": ("Bond", CODE),
    "breakeven_inflation_pct": ("Breakeven inflation", RATE),
    "carry_pct": ("Carry", POINTS),
    "category": ("Category", WORDS),
    "check_name": ("Check", replace(WORDS, css_class="short")),
    "clean_price": ("Clean price", LEVEL),
    "component_id": ("Component", CODE),
    "contribution_pct": ("Contribution, points", POINTS),
    "convexity": ("Convexity", NUMBER),
    "cost": ("Cost", COUNT),
    "coupon_pct": ("Coupon", RATE),
    "coverage": ("Share with an OAS", WEIGHT),
    "covered_share": ("Par valued", WEIGHT),
    "cumulative_gap_bp": ("Cumulative gap, bp", CHANGE),
    "currency_pct": ("Currency", POINTS),
    "daily_return_pct": ("One day", RETURN),
    "discount_margin_bp": ("Discount margin, bp", _number("{:z,.1f}")),
    "drawdown_pct": ("Drawdown", RETURN),
    "duration_contribution": ("Fund's duration", NUMBER),
    "duration_extension": ("Duration extension", CHANGE),
    "duration_to_worst": ("Duration to worst", NUMBER),
    "dv01": ("DV01", COUNT),
    "effective_convexity": ("Effective convexity", NUMBER),
    "effective_duration": ("Effective duration", NUMBER),
    "effects_pct": ("All effects", POINTS),
    "excess_return_pct": ("Excess return", RETURN),
    "failed_rules": ("Fails", WORDS),
    "field": ("Field", WORDS),
    "first_date": ("From", DAY),
    "fund_duration": ("Fund duration", NUMBER),
    "fund_return_pct": ("Fund", RETURN),
    "fund_weight": ("Fund weight", WEIGHT),
    "gap_count": ("Periods", COUNT),
    "government_return_pct": ("Government return", RETURN),
    "has_notice": ("Notice", YES_NO),
    "held_par": ("Par held", COUNT),
    "impact_bp": ("Impact, bp", CHANGE),
    "impact_index_id": ("On index", CODE),
    "index_id": ("Index", CODE),
    "inflation_pct": ("Inflation", POINTS),
    "input_rows": ("File and row", TEXT),
    "input_table": ("Table", replace(WORDS, css_class="short")),
    "is_eligible": ("Eligible", YES_NO),
    "is_member": ("In the WGBI", YES_NO),
    "issue_count": ("Issues", COUNT),
    "issue_date": ("Date", DAY),
    "issuer_id": ("Issuer id", CODE),
    "issuer_name": ("Issuer", TEXT),
    "issuer_tickers": ("Ticker", CODE),
    "key_rate": ("Duration", NUMBER),
    "largest_gap_bp": ("Largest gap, bp", NUMBER),
    "last_date": ("To", DAY),
    "last_level_date": ("Levels to", DAY),
    "leg_count": ("Legs", COUNT),
    "level": ("Level", LEVEL),
    "level_date": ("Date", DAY),
    "level_needed": ("Level needed", Format(str)),
    "local_return_pct": ("Local return", RETURN),
    "market_value": ("Market value", AMOUNT),
    "maturity_date": ("Matures", DAY),
    "max_drawdown_pct": ("Maximum drawdown", RETURN),
    "mean_gap_bp": ("Mean gap, bp", CHANGE),
    "modified_duration": ("Modified duration", NUMBER),
    "mtd_active_return_pct": ("Active, month to date", RETURN),
    "mtd_return_pct": ("Month to date", RETURN),
    "oas_bp": ("OAS, bp", COUNT),
    "on_watch_list": ("Watch list", YES_NO),
    "open_weight": ("Open weight", WEIGHT),
    "opening_weight": ("Opening weight", WEIGHT),
    "other_pct": ("Other", POINTS),
    "par": ("Par", AMOUNT),
    "par_after": ("Par after", AMOUNT),
    "par_before": ("Par before", AMOUNT),
    "phase_in_factor": ("Phased in", _number("{:.0%}")),
    "portfolio_id": ("Fund", CODE),
    "price_date": ("Date", DAY),
    "published_at": ("Published, UTC", Format(lambda value: f"{DAY(value)} {value:%H:%M}", "short")),
    "qtd_return_pct": ("Quarter to date", RETURN),
    "ratings": ("S&P / Moody's", CODE),
    "ratings_needed": ("Ratings needed", CODE),
    "real_yield_pct": ("Real yield", RATE),
    "rebalance_date": ("Rebalance", DAY),
    "release_number": ("Release", CODE),
    "removed_count": ("Removed", COUNT),
    "resized_count": ("Resized", COUNT),
    "restatement_id": ("Restatement", CODE),
    "return_10y_pct": ("Ten years, a year", RETURN),
    "return_1y_pct": ("One year", RETURN),
    "return_3y_pct": ("Three years, a year", RETURN),
    "return_5y_pct": ("Five years, a year", RETURN),
    "return_pct": ("Return", RETURN),
    "roll_down_pct": ("Roll-down", POINTS),
    "row_date": ("Date", DAY),
    "row_values": ("Values", TEXT),
    "selection_pct": ("Selection, points", POINTS),
    "shape_pct": ("Curve shape", POINTS),
    "shift_pct": ("Curve shift", POINTS),
    "since_inception_active_return_pct": ("Active, since inception", RETURN),
    "since_inception_return_pct": ("Since inception", RETURN),
    "size": ("Size", Format(str)),
    "size_needed": ("Size needed", Format(str)),
    "source_date": ("Input of", DAY),
    "source_file": ("File", CODE),
    "source_row": ("Row", _number("{:.0f}")),
    "spread_bp": ("Spread, bp", NUMBER),
    "spread_duration": ("Spread duration", NUMBER),
    "spread_pct": ("Spread", POINTS),
    "start_date": ("From", DAY),
    "target_par": ("Par after", COUNT),
    "target_weight": ("Target weight", WEIGHT),
    "total_pct": ("Total, points", POINTS),
    "tracking_error_bp": ("Tracking error, bp", NUMBER),
    "trade_par": ("Par to trade", SIGNED_COUNT),
    "trading_pct": ("Trading", POINTS),
    "turnover_pct": ("Turnover", RATE),
    "value_date": ("Date", DAY),
    "volatility_pct": ("Volatility", RATE),
    "weight": ("Weight", WEIGHT),
    "yield_pct": ("Yield to maturity", RATE),
    "yield_to_worst_pct": ("Yield to worst", RATE),
    "ytd_active_return_pct": ("Active, year to date", RETURN),
    "ytd_return_pct": ("Year to date", RETURN),
    "z_spread_bp": ("Z-spread, bp", COUNT),
}


def heading(column: str) -> str:
    return COLUMNS[column][0] if column in COLUMNS else column[:1].upper() + column[1:].replace("_", " ")


def format_of(column: str) -> Format:
    return COLUMNS[column][1] if column in COLUMNS else TEXT


def country_name(code: str) -> str:
    country = pycountry.countries.get(alpha_2=code)
    return getattr(country, "common_name", country.name) if country else code


def named_countries(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(name=rows["name"].map(country_name))


def as_csv(rows: pd.DataFrame) -> bytes:
    """Unrounded values under their column names. Text that looks like a formula gains a quote."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows.columns)
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows.itertuples(index=False))
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, str) and re.match(FORMULA_START, cell):
        return f"'{cell}"
    return "" if pd.isna(cell) else cell
