"""Puts a bond's spreads, risk and excess return into words."""

from groundrules.explain.query import Explanation, Row
from groundrules.explain.section import Section
from groundrules.words import KEY_RATES


def spreads(found: Explanation) -> Section | None:
    risk, currency = found.risk, found.bond["currency"]
    if found.daily is None:
        return None
    if risk is None:
        return Section(
            "Spread and risk",
            [
                f"There are none for this day. They need a {currency} curve in the input table `curves`, and "
                "are calculated at rebalances and in the latest month unless GROUNDRULES_RISK_DAYS is all."
            ],
        )
    title = f"Spread and risk on {risk['price_date']}"
    lines = [f"From our own model, on the {currency} curve of {risk['curve_date']}."]
    if risk["price_date"] != found.day["level_date"]:
        lines.append("This is the last day that has them. Set GROUNDRULES_RISK_DAYS to all for every day.")
    rows = [*_spreads(risk), *_durations(risk)]
    if not rows:
        lines.append("There are no figures: the bond is in default or repaid, or no spread fits its price.")
    return Section(title, lines, ("Measure", "Meaning", "Result"), [*rows, *_excess(found.excess)])


def _spreads(risk: Row) -> list[tuple[str, ...]]:
    if (breakeven := risk.get("breakeven_inflation_pct")) is not None:
        return [("Breakeven inflation", "How far its real yield is under the curve", f"{breakeven:z.2f}%")]
    if risk["oas_bp"] is None:
        return []
    call_cost = f"After the issuer's calls, which cost {risk['z_spread_bp'] - risk['oas_bp']:z.1f} bp"
    return [
        ("Z-spread, bp", "Over the curve, if the bond is never called", f"{risk['z_spread_bp']:z.1f}"),
        (
            "OAS, bp",
            call_cost if risk["is_callable"] else "The same: no call lies ahead",
            f"{risk['oas_bp']:z.1f}",
        ),
        ("Spread duration", "Percent lost if the OAS rises a point", f"{risk['spread_duration']:z.2f}"),
    ]


def _durations(risk: Row) -> list[tuple[str, ...]]:
    if risk["effective_duration"] is None:
        return []
    return [
        (
            "Effective duration",
            "Percent lost if the curve rises a point",
            f"{risk['effective_duration']:z.2f}",
        ),
        *(
            (f"Key rate, {name}", "Its part from yields near this term", f"{risk[key]:z.2f}")
            for key, name in KEY_RATES.items()
        ),
        ("Effective convexity", "Negative when a call caps the gains", f"{risk['effective_convexity']:z.1f}"),
    ]


def _excess(month: Row | None) -> list[tuple[str, ...]]:
    if month is None:
        return []
    working = (
        f"The month's return {month['local_return_pct']:z.4f}%, less {month['government_return_pct']:z.4f}% "
        "on government bonds with its opening key rates"
    )
    return [("Excess return", working, f"{month['excess_return_pct']:z.4f}%")]
