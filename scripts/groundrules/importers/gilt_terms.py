"""The terms of a gilt, from what the Debt Management Office's reports say of it."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from groundrules.importers.download import Place
from groundrules.importers.job import Job
from groundrules.importers.terms import coupon_dates

SECURITY_TYPES = {"Conventional": "government", "Index-linked": "inflation_linked"}
# A gilt goes ex-dividend seven business days before it pays, which is never fewer calendar days than this.
MIN_EX_DIVIDEND = timedelta(days=9)
# Index-linked gilts first issued before this day lag the RPI by eight months, and the rest by three.
FIRST_THREE_MONTH_LAG = date(2005, 9, 1)

# Given the dates of a short and of a long first coupon: the one that the report shows, if it does.
FirstCoupon = Callable[[date, date], date | None]


def add_terms(
    job: Job,
    place: Place,
    *,
    isin: str,
    name: str,
    kind: str,
    issued: date,
    maturity: date | None,
    as_of: date,
    first_coupon: FirstCoupon,
    announced: date | None = None,
    base_rpi: Decimal | None = None,
) -> bool:
    """`as_of` is the first day that the report covers. Returns whether the gilt is taken."""
    security_type = next((ours for theirs, ours in SECURITY_TYPES.items() if kind.startswith(theirs)), None)
    if security_type is None or maturity is None:
        job.report.leave_out("the gilt is undated, or is neither conventional nor index-linked", place)
        return False
    long_first = None
    dates = coupon_dates(maturity, issued, month_end_rule=False)
    if len(dates) > 2 and dates[0] < issued and as_of < dates[2]:
        short, long = dates[1:3]
        paid = long if short - issued < MIN_EX_DIVIDEND else first_coupon(short, long)
        long_first = long if paid == long else None
        if paid is None and isin not in job.folder.ids("bonds"):
            job.report.note(
                f"The file doesn't say whether {isin} first paid on {short}, as assumed, or pays a long first"
                f" coupon on {long}. If the latter, set its first_coupon_date."
            )
    lag = 8 if issued < FIRST_THREE_MONTH_LAG else 3
    linking = {"inflation_id": "UK_RPI", "base_inflation": base_rpi, "inflation_lag_months": lag}
    job.add(
        "bonds",
        place,
        bond_id=isin,
        issuer_id="UK-TREASURY",
        name=" ".join(name.split()),
        security_type=security_type,
        currency="GBP",
        country="GB",
        coupon_type="fixed",
        coupon_rate=coupon_in_name(name, place),
        coupon_frequency=2,
        day_count="ACT/ACT",
        announce_date=announced,
        issue_date=issued,
        first_coupon_date=long_first,
        maturity_date=maturity,
        **(linking if security_type == "inflation_linked" else {}),
    )
    return True


def coupon_in_name(name: str, place: Place) -> float:
    """The coupon is only in the name, as 4%, 4¼% or 4 1/8%."""
    found = re.match(r"(\d+(?:\.\d+)?)?\s*(?:([¼½¾⅛⅜⅝⅞])|(?<!\d)(\d/[1-9]))?\s*%", name)
    if not found or not any(found.groups()):
        raise place.error(f"the name {name!r} doesn't start with a coupon.")
    return float(found[1] or 0) + (
        unicodedata.numeric(found[2]) if found[2] else float(Fraction(found[3] or 0))
    )
