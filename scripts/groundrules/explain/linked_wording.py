"""Puts a linker's index ratios, and a floater's fixings, into words."""

from groundrules.explain.query import Explanation, Row
from groundrules.explain.section import Section

METHODS = {
    "daily": "Each day earns the latest fixing before it, as simple interest,",
    "compounded": "It compounds each business day's fixing,",
    "in_advance": "Each period earns one fixing, taken at its start,",
}


def index_ratios(found: Explanation) -> Section | None:
    if not found.ratios:
        return None
    terms = found.ratios[-1]
    base = "unknown" if terms["base_inflation"] is None else f"{terms['base_inflation']:.10g}"
    origin = f"from {terms['base_row']}" if terms["base_row"] else "the reference level of its accrual start"
    lines = [
        f"The ratio is the day's reference level of {terms['inflation_id']} over the base: {base}, {origin}."
    ]
    if found.daily and found.daily["price_ratio"] == 1 != found.daily["index_ratio"]:
        lines.append("Its price and accrued interest include inflation already.")
    for day in found.ratios:
        if day["coupon_paid"] is not None:
            lines.append(
                f"The coupon of {day['calendar_date']} is {day['coupon_paid']:.6f} with its inflation."
            )
        if day["redemption_ratio"] is not None:
            lines.append(f"The principal is multiplied by {day['redemption_ratio']:.5f}, after any floor.")
    rows = [
        (
            str(day["calendar_date"]),
            _reference(day),
            "none" if day["index_ratio"] is None else f"{day['index_ratio']:.6f}",
            day["input_rows"] or "",
        )
        for day in found.ratios
    ]
    return Section("Index ratio", lines, ("Day", "Reference level", "Ratio", "Input rows"), rows)


def _reference(day: Row) -> str:
    months = [which for which in ("first", "second") if day[f"{which}_month"]]
    if lacking := [f"{day[f'{which}_month']:%B %Y}" for which in months if day[f"{which}_level"] is None]:
        return f"The input lacks {' and '.join(lacking)}"
    levels = [f"{day[f'{which}_level']:.10g} ({day[f'{which}_month']:%b %Y})" for which in months]
    if len(levels) == 1:
        return levels[0]
    between = f"{day['second_share']:.6f} of the way\nfrom {levels[0]} to {levels[1]}"
    return f"{day['reference_level']:.10g}: {between}"


def fixings(found: Explanation) -> Section | None:
    if not found.floating:
        return None
    today = found.floating[-1]
    bounds = [f"{word} {today[key]:g}%" for word, key in [("at least", "floor_pct"), ("at most", "cap_pct")]
              if today[key] is not None]  # fmt: skip
    lines = [
        f"It follows {today['rate_id']}. {METHODS[today['method']]} plus {today['margin_pct']:g}%."
        + (f" The sum is {' and '.join(bounds)}." if bounds else "")
    ]
    for day in found.floating:
        lines += _interest(day)
    if today["fixing_row"]:
        held = ", which a lock-out holds" if today["is_locked"] else ""
        lines.append(
            f"Later coupons are projected at {today['fixing_pct']:.10g}% of {today['fixing_date']}{held}, "
            f"from {today['fixing_row']}."
        )
    rows = [(str(row["rate_date"]), f"{row['rate']:.10g}%", row["input_row"]) for row in found.fixings]
    return Section("Fixings", lines, ("Date", today["fixings_id"], "Input row"), rows)


def _interest(day: Row) -> list[str]:
    on = day["calendar_date"]
    if day["coupon_paid"] is not None:
        return [f"The coupon of {on} is {day['coupon_paid']:.6f}."]
    if day["accrued"] is None:
        return [f"The input lacks a fixing for the accrued interest of {on}. See data_issues."]
    if day["first_rate_date"] is None:
        return []
    first, last = day["first_rate_date"], day["last_rate_date"]
    used = f"the fixing of {first}" if first == last else f"the fixings of {first} to {last}"
    rate = "" if day["period_pct"] is None else f", a rate of {day['period_pct']:.10g}%"
    return [f"From {day['period_start']} to {on} it accrued {day['accrued']:.6f}, on {used}{rate}."]
