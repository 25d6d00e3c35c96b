"""The factsheet's level chart, as SVG."""

import pandas as pd

FONT = "Libertinus Serif"  # Typst brings it.
COLOURS, MUTED, RULE = ["#14375e", "#d08c1d"], "#5d6b7a", "#dde2e9"
WIDTH, HEIGHT, FUND_HEIGHT = 510, 175, 130  # A fund's first page has more tables.


def level_chart(history: pd.DataFrame) -> str:
    """From rows of level_date, series and level."""
    import vl_convert

    days = (history["level_date"].max() - history["level_date"].min()).days
    pattern, ticks = (
        ("%Y", 6) if days > 2200 else ("%b %Y", 7) if days > 220 else ("%-d %b %Y", min(days + 1, 6))
    )
    series = history["series"].unique().tolist()
    # In UTC throughout, or a computer west of Greenwich would show the day before.
    dates = {"format": pattern, "tickCount": min(ticks, max(days, 1)), "grid": False}
    levels = {"format": ",~f", "tickCount": 5, "domain": False, "ticks": False}
    low, high = history["level"].min(), history["level"].max()
    return vl_convert.vegalite_to_svg(
        {
            "width": WIDTH,
            "height": HEIGHT if series == ["Index"] else FUND_HEIGHT,
            "autosize": "fit",
            "padding": 2,
            "data": {"values": history.astype({"level_date": str}).to_dict("records")},
            "mark": {"type": "line", "strokeWidth": 1.2, "strokeJoin": "round", "point": days == 0},
            "encoding": {
                "x": {"field": "level_date", "type": "temporal", "scale": {"type": "utc"}, "axis": dates},
                "y": {
                    "field": "level",
                    "type": "quantitative",
                    "scale": {"zero": False} if high - low > 1e-4 else {"domain": [low - 1, high + 1]},
                    "axis": levels,
                },
                "color": {
                    "field": "series",
                    "scale": {"domain": series, "range": COLOURS},
                    "legend": {"orient": "top", "offset": 6} if series != ["Index"] else None,
                },
            },
            "config": {
                "font": FONT,
                "view": {"stroke": None},
                "axis": {
                    "title": None,
                    "labelColor": MUTED,
                    "labelFontSize": 8.5,
                    "gridColor": RULE,
                    "gridWidth": 0.5,
                    "domainColor": RULE,
                    "tickColor": RULE,
                },
                "legend": {"title": None, "labelFontSize": 8.5, "labelColor": MUTED},
            },
        }
    )
