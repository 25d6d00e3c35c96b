"""The sample's window and calendars. A date is a whole number of days since 1970."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.random import Generator

from groundrules.project import project_dir
from groundrules.sample.arrays import Array

YEAR = 365.25


def day(text: str) -> int:
    return int(np.datetime64(text, "D").astype(int))


NEVER = day("2200-01-01")  # Written as an empty cell.
BASE_DATE = day("2012-12-31")
END = day("2026-11-25")  # After November's fixing and before its month-end, so previews show both states.


def as_dates(days: Array | int) -> Array:
    return np.asarray(days).astype("datetime64[D]")


def month_of(days: Array | int) -> Array:
    """Months since January 1970."""
    return as_dates(days).astype("datetime64[M]").astype(int)


def day_in(months: Array | int, day_of_month: Array | int) -> Array:
    """That day of each month, or the month's last day if it is shorter."""
    starts = np.asarray(months).astype("datetime64[M]")
    first, following = (month.astype("datetime64[D]").astype(int) for month in (starts, starts + 1))
    return np.minimum(first + day_of_month, following) - 1


def add_months(days: Array, months: Array | int) -> Array:
    """A month's last day stays a last day, as on a coupon schedule."""
    month = month_of(days)
    day_of_month = np.where(days == day_in(month, 31), 31, days - day_in(month, 1) + 1)
    return day_in(month + months, day_of_month)


@cache
def _calendar(market: str) -> np.busdaycalendar:
    """Every market is also closed when the indices are, so the market "" has the calculation days."""
    years = np.arange(1980, 2061) - 1970
    christmas, new_year = day_in(years * 12 + 11, 25), day_in(years * 12, 1)
    saturday, sunday = 2, 3  # 1970 began on a Thursday.
    closed = [christmas + (christmas % 7 == sunday) - (christmas % 7 == saturday)]
    closed += [new_year + (new_year % 7 == sunday)]
    with (project_dir() / "seeds" / "calendar" / "market_holidays.csv").open(newline="") as file:
        local = [day(row["holiday_date"]) for row in csv.DictReader(file) if row["market"] == market]
    return np.busdaycalendar(holidays=as_dates(np.concatenate([*closed, np.array(local, dtype=int)])))


def is_open(days: Array, market: str = "") -> Array:
    return np.is_busday(as_dates(days), busdaycal=_calendar(market))


def business_day(days: Array | int, market: str = "US", offset: Array | int = 0) -> Array:
    """The first business day on or after each day, moved by `offset` business days."""
    return np.busday_offset(as_dates(days), offset, roll="forward", busdaycal=_calendar(market)).astype(int)


def open_days(first: int, last: int, market: str = "") -> Array:
    days = np.arange(first, last + 1)
    return days[is_open(days, market)]


def settlement(days: Array) -> Array:
    """A month's last calculation day settles on its last calendar day."""
    month_end = day_in(month_of(days), 31)
    return np.where(business_day(days + 1, "") > month_end, month_end, days)


@dataclass(frozen=True)
class Window:
    """The period with prices: from a week before the first month-end to END."""

    first_month_end: int

    @classmethod
    def of(cls, years: int) -> "Window":
        return cls(max(BASE_DATE, int(day_in(month_of(END) - 1 - 12 * years, 31))))

    @property
    def start(self) -> int:
        return self.first_month_end - 7

    @property
    def months(self) -> Array:
        return np.arange(int(month_of(self.start)), int(month_of(END)) + 1)

    def month_start(self, fraction: float) -> int:
        """The first day of the month that lies this far through the window."""
        return int(day_in(self.months[int(fraction * len(self.months))], 1))

    def event_days(self, rng: Generator, count: int) -> Array:
        """Business days with a month-end before and after them, so that an event shows in the profiles."""
        return business_day(rng.integers(self.first_month_end + 5, END - 45, count))
