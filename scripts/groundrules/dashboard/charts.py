"""The charts, in one style. Each takes rows as they come from a result table."""

from collections.abc import Mapping
from typing import Any

import altair as alt
import pandas as pd
import streamlit as st
from altair.utils.schemapi import disable_debug_mode

from groundrules.formats import POINTS, format_of, heading

NAVY, GAIN, LOSS, MUTED, RULE = "#14375e", "#2a9d8f", "#a8322d", "#5d6b7a", "#e7ebf0"
PALETTE = [NAVY, GAIN, "#d08c1d", "#8e4585", "#6c9bd2", LOSS, "#6b8e23", MUTED]
AXIS_WIDTH = 44  # The same for every chart, so that stacked ones line up.

disable_debug_mode()  # A whole chart is still checked, but not each of its parts as well.


def line(rows: pd.DataFrame, x: str, y: str, *, by: str | None = None, height: int = 280) -> None:
    chart = _over_time(rows, x, y, by).mark_line(color=NAVY, strokeWidth=1.6, point=rows[x].nunique() == 1)
    chart = chart.encode(y=alt.Y(y, type="quantitative", title=None, axis=_axis(y)).scale(zero=False))
    if by:
        scale = alt.Scale(domain=list(rows[by].unique()), range=PALETTE)
        chart = chart.encode(color=alt.Color(by, type="nominal", title=None, scale=scale))
    _show(chart, height)


def area(rows: pd.DataFrame, x: str, y: str, *, height: int) -> None:
    _show(_over_time(rows, x, y).mark_area(color=LOSS, opacity=0.55), height)


def columns(rows: pd.DataFrame, x: str, y: str, *, height: int = 200) -> None:
    """One column a month."""
    months = alt.Axis(format="%b %Y", labelAngle=0, labelOverlap=True, labelSeparation=16)
    month = alt.X(x, type="ordinal", timeUnit="utcyearmonth", title=None, axis=months)
    _show(_over_time(rows, x, y).mark_bar(color=NAVY, width={"band": 0.8}).encode(x=month), height)


def bars(
    rows: pd.DataFrame, label: str, value: str, *, row_height: int = 23, has_total: bool = False
) -> None:
    """One bar a row, in the rows' order, with its value on its right. A total, at the end, has no bar."""
    # Two rows of one name would share a bar, so the later ones gain spaces.
    names = rows[label] + rows.groupby(label).cumcount().map(" ".__mul__)
    texts = [*map(format_of(value), rows[value])]
    lengths = rows[value].astype(float).fillna(0) * [*[1] * (len(rows) - 1), not has_total]
    shown = pd.DataFrame({"label": names, "value": lengths, "end": lengths.clip(lower=0), "text": texts})
    low, high = min(0, lengths.min()), max(0, lengths.max())
    limits = [low, high + 0.28 * (high - low)]
    base = alt.Chart(shown).encode(
        y=alt.Y(
            "label:N",
            sort=None,
            title=None,
            axis=alt.Axis(domain=False, labelLimit=170, minExtent=AXIS_WIDTH),
        ),
        x=alt.X("value:Q", axis=None, scale=alt.Scale(domain=limits, nice=False)),
    )
    labels = base.mark_text(align="left", dx=5, color=MUTED, fontSize=12).encode(x="end:Q", text="text:N")
    colour = alt.condition("datum.value < 0", alt.value(LOSS), alt.value(NAVY))
    _show(base.mark_bar(size=13).encode(color=colour) + labels, row_height * len(rows) + 10)


def waterfall(steps: Mapping[str, float], total: str, *, height: int = 260) -> None:
    """Steps in percentage points, each from where the last one ended, and then their total."""
    values = pd.Series([*steps.values(), sum(steps.values())])
    ends = values.cumsum().where(values.index < len(steps), values)
    colours = [LOSS if value < 0 else GAIN for value in steps.values()] + [NAVY]
    shown = pd.DataFrame(
        {
            "step": [*steps, total],
            "start": ends - values,
            "end": ends,
            "text": values.map(POINTS),
            "colour": colours,
        }
    )
    shown["top"] = shown[["start", "end"]].max(axis="columns")
    step = alt.X("step:N", sort=None, title=None, axis=alt.Axis(labelAngle=0, labelOverlap=False))
    base = alt.Chart(shown).encode(x=step)
    boxes = base.mark_bar(width={"band": 0.7}).encode(
        y=alt.Y("start:Q", title=None, axis=_axis("points"), scale=alt.Scale(padding=16)),
        y2="end:Q",
        color=alt.Color("colour:N", scale=None),
    )
    _show(boxes + base.mark_text(dy=-8, color=MUTED, fontSize=12).encode(y="top:Q", text="text:N"), height)


def _over_time(rows: pd.DataFrame, x: str, y: str, by: str | None = None) -> alt.Chart:
    shown = rows[[x, y, *filter(None, [by])]].assign(**{x: pd.to_datetime(rows[x], utc=True)})
    days = (shown[x].max() - shown[x].min()).days
    pattern, ticks = (
        ("%Y", "year") if days > 1500 else ("%b %Y", 7) if days > 200 else ("%-d %b", min(days + 1, 7))
    )
    # In UTC throughout, or a browser west of Greenwich would show the day before.
    dates = alt.Axis(format=pattern, tickCount=ticks, grid=False, ticks=True)  # type: ignore[arg-type]
    tooltip = [
        alt.Tooltip(x, type="temporal", timeUnit="utcyearmonthdate", title="Date", format="%-d %b %Y"),
        *([alt.Tooltip(by, type="nominal", title=heading(by))] if by else []),
        alt.Tooltip(y, type="quantitative", title=heading(y), format=".2%" if "weight" in y else ",.4f"),
    ]
    return alt.Chart(shown).encode(
        x=alt.X(x, type="temporal", title=None, axis=dates, scale=alt.Scale(type="utc")),
        y=alt.Y(y, type="quantitative", title=None, axis=_axis(y)),
        tooltip=tooltip,
    )


def _axis(column: str) -> alt.Axis:
    unit = "datum.label + '%'" if column.endswith("_pct") else "datum.label"
    pattern = "~%" if "weight" in column else ",~f"
    return alt.Axis(format=pattern, labelExpr=unit, domain=False, tickCount=5, minExtent=AXIS_WIDTH)


def _show(chart: Any, height: int) -> None:
    styled = (
        chart.properties(height=height, padding={"left": 0, "right": 12, "top": 8, "bottom": 2})
        .configure(font='"Source Sans", sans-serif')
        .configure_view(stroke=None)
        .configure_axis(
            labelColor=MUTED,
            labelFontSize=12,
            gridColor=RULE,
            domainColor=RULE,
            tickColor=RULE,
            ticks=False,
            labelPadding=6,
        )
        .configure_legend(orient="top", labelFontSize=12, labelLimit=320, symbolStrokeWidth=3)
    )
    st.altair_chart(styled, width="stretch", theme=None)
