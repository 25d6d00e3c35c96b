"""What the importers of bond terms share."""

from calendar import monthrange
from datetime import date
from decimal import Decimal

US_TREASURY = {"issuer_id": "US-TREASURY", "currency": "USD", "country": "US"}
MILLION = 1_000_000
# Funds round to two places, so an odd number of eighths shows as one of these.
ROUNDED_EIGHTHS = {Decimal(text) for text in ("0.13", "0.38", "0.63", "0.88")}


def unrounded_coupon(coupon: Decimal) -> Decimal:
    return coupon - Decimal("0.005") if coupon % 1 in ROUNDED_EIGHTHS else coupon


def treasury_name(prefix: str, coupon: Decimal | None, maturity: date) -> str:
    return f"{prefix} {coupon.normalize():f} {maturity}" if coupon else f"{prefix} {maturity}"


def coupon_dates(
    maturity: date, since: date, frequency: int = 2, *, month_end_rule: bool = True
) -> list[date]:
    """The regular coupon dates in order, from the last one on or before `since` up to maturity."""
    on_month_ends = month_end_rule and maturity.day == monthrange(maturity.year, maturity.month)[1]
    dates = [maturity]
    while dates[-1] > since:
        year, month = divmod(maturity.year * 12 + maturity.month - 1 - len(dates) * 12 // frequency, 12)
        last_day = monthrange(year, month + 1)[1]
        dates.append(date(year, month + 1, last_day if on_month_ends else min(maturity.day, last_day)))
    return dates[::-1]
