"""Whether a fund's row is a plain fixed-rate bond. The file has no coupon type, so its figures decide."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from groundrules.importers.download import Record
from groundrules.importers.terms import coupon_dates

# The slack for a plain bond: in percentage points of yield, and in price on top of that.
YIELD_TOLERANCE, PRICE_TOLERANCE = 0.02, 0.05
# A fund accrues to the file's date or to settlement, and counts the ends of months in more than one way.
DAYS_BEHIND, DAYS_AHEAD = 2, 5
# The price and the coupon are rounded to two places.
ACCRUED_TOLERANCE = 0.008
DURATION_TOLERANCE, DURATION_SHARE = 0.03, 0.002


@dataclass(frozen=True)
class PlainBond:
    """It pays a fixed coupon twice a year."""

    coupon: float
    accrual_start: date
    maturity: date
    counts_actual_days: bool
    has_long_first_coupon: bool = False

    @property
    def dates(self) -> list[date]:
        """The start of interest, then each payment."""
        regular = coupon_dates(self.maturity, self.accrual_start)
        return [self.accrual_start, *regular[1 + self.has_long_first_coupon :]]

    def accrued(self, day: date) -> float:
        start = max((paid for paid in self.dates if paid <= day), default=day)
        return self.coupon / 2 * self._periods(start, day)

    def price_and_duration(self, day: date, yield_pct: float) -> tuple[float, float]:
        """The clean price and the modified duration."""
        growth, dates = 1 + yield_pct / 200, self.dates
        first = self.coupon / 2 * self._periods(*dates[:2])
        flows = [
            first if start == dates[0] else self.coupon / 2 for start, end in pairwise(dates) if end > day
        ]
        flows[-1] += 100
        wait = self._periods(day, dates[-len(flows)])
        values = [flow / growth ** (wait + n) for n, flow in enumerate(flows)]
        periods = sum((wait + n) * value for n, value in enumerate(values)) / sum(values)
        return sum(values) - self.accrued(day), periods / 2 / growth

    def _periods(self, start: date, end: date) -> float:
        if self.counts_actual_days:
            return sum(
                max(timedelta(0), min(end, later) - max(start, earlier)) / (later - earlier)
                for earlier, later in pairwise(coupon_dates(self.maturity, start))
            )
        first = min(start.day, 30)
        last = min(end.day, 30) if first == 30 else end.day
        return (360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first) / 180


def contradiction(bond: PlainBond, record: Record, as_of: date) -> str | None:
    """The figure of the row that the terms do not give back. Older files lack some of the columns."""
    listed_yield, listed_price = record.number("YTM (%)"), record.number("Price")
    value, par, a_day = record.number("Market Value"), record.number("Par Value"), bond.coupon / 360
    if listed_yield is None or listed_yield <= -100 or len(bond.dates) < 2:
        return "yield"
    # The market value less our accrued. It is the price, but for the days up to settlement.
    implied = float(100 * value / par) - bond.accrued(as_of) if value and par else None
    price, behind, ahead = None if listed_price is None else float(listed_price), 0.0, 0.0
    if "Price" not in record.cells:
        price, behind, ahead = implied, DAYS_BEHIND * a_day, DAYS_AHEAD * a_day
    if price is None:
        return "yield"
    lowest = bond.price_and_duration(as_of, float(listed_yield) + YIELD_TOLERANCE)[0] - PRICE_TOLERANCE
    highest = bond.price_and_duration(as_of, float(listed_yield) - YIELD_TOLERANCE)[0] + PRICE_TOLERANCE
    if not lowest - behind <= price <= highest + ahead:
        return "yield"
    if "Mod. Duration" in record.cells:
        ours, listed = bond.price_and_duration(as_of, float(listed_yield))[1], record.number("Mod. Duration")
        if listed is None or abs(float(listed) - ours) > DURATION_TOLERANCE + DURATION_SHARE * ours:
            return "duration"
    if {"Market Value", "Par Value"} <= record.cells.keys():
        if implied is None:
            return "accrued"
        gap = implied - price
        if not -DAYS_BEHIND * a_day - ACCRUED_TOLERANCE <= gap <= DAYS_AHEAD * a_day + ACCRUED_TOLERANCE:
            return "accrued"
    return None
