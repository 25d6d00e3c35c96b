"""Puts a bond's return into words: Figure 1 with its numbers, and what it added to each index."""

from groundrules.explain.query import Explanation, Row
from groundrules.explain.section import Section


def figure_1(found: Explanation) -> Section:
    terms, daily = found.workings, found.daily
    if terms is None or daily is None:
        cause = "it had no price at the last month-end" if daily else "it has no price, or cannot be valued"
        return Section("Return", [f"There is no return for {found.day['level_date']}: {cause}."])

    lines = ["Russell 3000 Fixed Income Figure 1, on 100 of beginning par.", *_notes(terms, daily)]
    rows = [*_values(terms), *_cash_and_currency(terms)]
    title = f"Return from {terms['rebalance_date']} to {terms['settlement_date']}"
    return Section(title, lines, ("Step", "Working", "Result"), rows)


def _notes(terms: Row, daily: Row) -> list[str]:
    notes = [
        f"The beginning price is from {terms['beginning_price_row']}, "
        f"and the ending price from {terms['ending_price_row']}."
    ]
    if terms.get("new_bond_id"):
        notes.append(
            f"{terms['par_exchanged']:.9g}% of the par has been exchanged for {terms['new_bond_id']}. "
            "The payments include any difference in accrued interest, and what the new holding has paid."
        )
    if terms["ending_par"] == 0:
        gone = "None of it is left" if terms.get("new_bond_id") else "It has been repaid in full"
        notes.append(f"{gone}, so the ending price does not count.")
    elif daily["is_stale"]:
        notes.append(f"The ending price is stale: it is carried forward from {daily['quote_date']}.")
    if terms["beginning_accrued"] < 0 or terms["ending_accrued"] < 0:
        notes.append(
            "Accrued is negative while ex-dividend. The coupon is owed only to a holder from before."
        )
    if daily["yield_pct"] is not None:
        notes.append(
            f"It yields {daily['yield_pct']:.4f}%, with modified duration {daily['modified_duration']:.4f}."
        )
    if daily.get("real_yield_pct") is not None:
        notes.append(
            f"Its real yield is {daily['real_yield_pct']:.4f}%, "
            f"with modified duration {daily['modified_duration']:.4f}."
        )
    if daily.get("discount_margin_bp") is not None:
        notes.append(
            f"Its discount margin is {daily['discount_margin_bp']:.2f} bp, "
            f"with spread duration {daily['margin_duration']:.4f}."
        )
    if daily["yield_to_worst_pct"] not in (None, daily["yield_pct"]):
        notes.append(
            f"Its yield to worst is {daily['yield_to_worst_pct']:.4f}%, to {daily['workout_date']}, "
            f"with modified duration {daily['duration_to_worst']:.4f}."
        )
    return notes


def _values(terms: Row) -> list[tuple[str, ...]]:
    def owed(side: str) -> str:
        coupon = terms[f"{side}_coupon_owed"]
        return f" + coupon owed {coupon:.6f}" if round(coupon, 9) else ""

    def dirty(side: str) -> str:
        return f"(price {terms[f'{side}_price']:.6f} + accrued {terms[f'{side}_accrued']:.6f})"

    def indexed(side: str, real: str) -> str:
        ratio = terms.get(f"{side}_ratio", 1)  # An earlier version's warehouse has none.
        return real if ratio == 1 else f"({real})\nx index ratio {ratio:.9g}"

    beginning = indexed("beginning", f"{dirty('beginning')} x par 100%{owed('beginning')}")
    ending = indexed("ending", f"{dirty('ending')} x par {terms['ending_par']:.9g}%{owed('ending')}")
    uplift = terms.get("inflation_payments", 0)
    inflation = f"\n+ inflation on the payments {uplift:.6f}" if round(uplift, 9) else ""
    new_bond_id = terms.get("new_bond_id")
    exchanged = f"\n+ holding of {new_bond_id} {terms['exchanged_value']:.6f}" if new_bond_id else ""
    return [
        (
            "Beginning value",
            beginning,
            f"{terms['beginning_value']:.6f}",
        ),
        (
            "Ending value",
            f"{ending}\n"
            f"+ coupon payments {terms['coupon_payments']:.6f} "
            f"+ principal payments {terms['principal_payments']:.6f}{inflation}{exchanged}",
            f"{terms['ending_value']:.6f}",
        ),
        (
            "Total return",
            f"({terms['ending_value']:.6f} / {terms['beginning_value']:.6f} - 1) x 100",
            f"{terms['return_pct']:.4f}%",
        ),
    ]


def _cash_and_currency(terms: Row) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    ending, beginning = f"{terms['ending_value']:.6f}", f"{terms['beginning_value']:.6f}"
    if terms["reinvestment"] is not None:
        ending = f"({ending} + interest on cash {terms['reinvestment']:.6f})"
        working = f"({ending} / {beginning} - 1) x 100"
        rows.append(("Reinvested (WGBI)", working, f"{terms['reinvested_return_pct']:.4f}%"))
    if terms["currency"] != "USD" and terms["usd_return_pct"] is not None:
        working = (
            f"({ending} / {beginning}\n"
            f"x {terms['beginning_spot']:.9g} / {terms['ending_spot']:.9g} "
            f"{terms['currency']} per USD - 1) x 100"
        )
        rows.append(("In USD, unhedged", working, f"{terms['usd_return_pct']:.4f}%"))
    return rows


def contributions(found: Explanation) -> Section | None:
    if not found.contributions:
        return None
    rows = [
        (
            each["index_id"],
            f"{each['weight']:.4%}",
            f"{each['return_pct']:.4f}%",
            f"{each['contribution_pct']:.6f}",
        )
        for each in found.contributions
    ]
    return Section(
        f"Contribution to each index, in the month to {found.day['level_date']}",
        ["The return is in the index's currency, with any hedge. The contribution is in percentage points."],
        ("Index", "Weight", "Return", "Contribution"),
        rows,
    )
