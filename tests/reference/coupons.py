"""A bond's scheduled coupons and accrued interest, per 100 par, before any default or redemption."""

from bisect import bisect_right
from datetime import date
from functools import cache, cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import QuantLib as ql

from reference.conventions import CORPORATE, EURO_CORPORATE, MARKETS
from reference.days import DAY, UK, add_months, month_end, to_ql

MEXICO = ql.Mexico()
LAST_HOLIDAY_YEAR = 2060  # The manual says that no later coupon is moved.
EX_DIVIDEND_DAYS = {"GB": 6, "SG": 3, "AU": 7, "NZ": 10, "ZA": 10}
EX_DIVIDEND_CALENDARS = {"GB": UK, "SG": ql.Singapore()}


class Coupon(NamedTuple):
    start: date
    end: date
    ex_date: date
    amount: float
    in_kind: bool


@cache
def regular_dates(first, anchor, last, months, on_last_days):
    """Real and notional coupon dates on both sides of the anchor. With no months, they are 182 days apart."""
    tenor = ql.Period(months, ql.Months) if months else ql.Period(26, ql.Weeks)

    def dates(start, end, rule):
        rules = (ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, rule, on_last_days)
        return [day.to_date() for day in ql.Schedule(to_ql(start), to_ql(end), tenor, *rules).dates()]

    return (
        dates(first, anchor, ql.DateGeneration.Backward)[1:]
        + dates(anchor, last, ql.DateGeneration.Forward)[1:-1]
    )


class Coupons:
    def __init__(self, terms, steps=()):
        self.terms = terms
        is_government = terms.security_type in {"government", "bill"}
        self.market = terms.country if is_government else None
        convention = MARKETS.get(self.market, EURO_CORPORATE if terms.currency == "EUR" else CORPORATE)
        is_long_chinese = self.market == "CN" and terms.maturity_date >= add_months(
            terms.accrual_start_date or terms.issue_date, 120
        )
        usual = 2 if is_long_chinese else convention.frequency
        self.frequency = 2 if terms.coupon_type == "zero" else int(terms.coupon_frequency or usual)
        self.day_count = (terms.day_count or convention.day_count).upper()
        self.start = terms.accrual_start_date or terms.issue_date
        self.end = terms.float_start_date if terms.coupon_type == "fixed_to_float" else terms.maturity_date
        # A century of coupons is enough to give a perpetual its returns.
        self.end = self.end or add_months(terms.first_coupon_date or self.start, 1200)
        self.rates = {date.min: terms.coupon_rate or 0.0}
        self.rates |= dict(sorted((step.effective_date, step.coupon_rate) for step in steps))
        self.anchor = self.end
        if terms.first_coupon_date and terms.first_coupon_date not in self.cycle_through(self.end):
            self.anchor = terms.first_coupon_date
        self.cycle = self.cycle_through(self.anchor)

    def cycle_through(self, anchor):
        months = None if self.market == "MX" else 12 // self.frequency
        on_last_days = bool(months) and self.pays_on_last_days(anchor)
        days = regular_dates(self.start - 800 * DAY, anchor, self.end + 800 * DAY, months, on_last_days)
        if self.market != "MX" or self.terms.coupon_type == "zero":
            return days
        return [
            day
            if day in {self.start, self.end} or day.year > LAST_HOLIDAY_YEAR
            else MEXICO.adjust(to_ql(day), ql.Preceding).to_date()
            for day in days
        ]

    def pays_on_last_days(self, anchor):
        if anchor != month_end(anchor):
            return False
        if self.terms.end_of_month is not None:
            return self.terms.end_of_month
        hints = filter(None, (self.start, self.terms.first_coupon_date))
        return self.market != "IT" and not any(day.day == anchor.day < month_end(day).day for day in hints)

    @cached_property
    def icma(self):
        dates = [to_ql(day) for day in self.cycle]
        tenor = ql.Period(12 // self.frequency, ql.Months)
        rules = (ql.Unadjusted, ql.Unadjusted, tenor, ql.DateGeneration.Backward, False)
        schedule = ql.Schedule(dates, ql.NullCalendar(), *rules, [True] * (len(dates) - 1))
        return ql.ActualActual(ql.ActualActual.ISMA, schedule)

    @cached_property
    def counter(self):
        if self.day_count == "ACT/ACT":
            return self.icma
        has_february_rule = self.pays_on_last_days(self.anchor)
        return {
            "30/360": ql.Thirty360(ql.Thirty360.USA if has_february_rule else ql.Thirty360.BondBasis),
            "30/360 BOND BASIS": ql.Thirty360(ql.Thirty360.BondBasis),
            "30E/360": ql.Thirty360(ql.Thirty360.European),
            "ACT/360": ql.Actual360(),
            "ACT/365": ql.Actual365Fixed(),
        }[self.day_count]

    @property
    def special_rule(self):
        return self.market if self.market in {"JP", "CA", "ZA"} and self.day_count == "ACT/365" else None

    def is_regular(self, start, end):
        place = bisect_right(self.cycle, start)
        return self.cycle[place - 1 : place + 1] == [start, end]

    def years_accrued(self, start, end, day):
        """The share of a year's coupon that the period from start to end has earned by the day."""
        if day == start:
            return 0.0
        is_regular = self.is_regular(start, end)
        if is_regular and day == end and (self.special_rule or self.day_count not in {"ACT/360", "ACT/365"}):
            return 1 / self.frequency
        years = self.counter.yearFraction(to_ql(start), to_ql(day))
        if not is_regular:
            return years
        if self.special_rule == "JP":
            return min(years, 1 / self.frequency)
        is_late = day >= self.ex_date(end) if self.special_rule == "ZA" else years > 1 / self.frequency
        if self.special_rule and is_late:
            return 1 / self.frequency - (end - day).days / 365
        return years

    def interest(self, start, end, day):
        """Each rate accrues for its own days."""
        cuts = [start, *(step for step in self.rates if start < step < day), day]
        return sum(
            self.rate_on(first)
            * (self.years_accrued(start, end, last) - self.years_accrued(start, end, first))
            for first, last in pairwise(cuts)
        )

    def rate_on(self, day):
        return self.rates[max(step for step in self.rates if step <= day)]

    @property
    def steps_down(self):
        rates = [self.rate_on(self.start), *(rate for step, rate in self.rates.items() if step > self.start)]
        return any(later < earlier for earlier, later in pairwise(rates))

    def ex_date(self, pay_date):
        days = self.terms.ex_dividend_days
        days = EX_DIVIDEND_DAYS.get(self.market, 0) if days is None else int(days)
        if days and self.market in EX_DIVIDEND_CALENDARS:
            return EX_DIVIDEND_CALENDARS[self.market].advance(to_ql(pay_date), -days, ql.Days).to_date()
        return pay_date - days * DAY

    @cached_property
    def all(self):
        """A zero has periods too, which pay nothing."""
        first = self.terms.first_coupon_date or self.start + DAY
        dates = [self.start, *(day for day in self.cycle if first <= day < self.end), self.end]
        pays_cash = self.terms.coupon_type not in {"zero", "pik"}
        is_open = pays_cash and len(dates) > 2 and not self.terms.first_coupon_date
        if is_open and self.start >= self.ex_date(dates[1]):
            del dates[1]  # Issued ex-dividend, so its first coupon is long.
        in_kind_to = (self.terms.pik_end_date or date.max) if self.terms.coupon_type == "pik" else date.min
        return [
            Coupon(start, end, self.ex_date(end), self.interest(start, end, end), end <= in_kind_to)
            for start, end in pairwise(dates)
        ]

    def running(self, day):
        """The coupon that is accruing on the day, if any."""
        place = bisect_right(self.all, day, key=lambda coupon: coupon.end)
        return self.all[place] if place < len(self.all) and self.start <= day else None

    def accrued(self, day):
        coupon = self.running(day)
        if coupon is None:
            return 0.0
        return self.interest(coupon.start, coupon.end, day) - self.ex_dividend(day)

    def ex_dividend(self, day):
        """The coupon that a buyer on the day does not get."""
        coupon = self.running(day)
        return coupon.amount if coupon and day >= coupon.ex_date else 0.0

    @cached_property
    def period_starts(self):
        """For 30/360: a regular period counts as one, and a stub as its days."""
        lengths = [
            1 if self.is_regular(each.start, each.end) else self.thirty_periods(each.start, each.end)
            for each in self.all
        ]
        return [0, *accumulate(lengths)]

    def thirty_periods(self, start, day):
        return self.counter.yearFraction(to_ql(start), to_ql(day)) * self.frequency

    def periods(self, day):
        """The day's place in time, in coupon periods."""
        if self.day_count.startswith("30"):
            place = bisect_right(self.all, day, key=lambda coupon: coupon.end)
            start = self.all[place - 1].end if place else self.start
            return self.period_starts[place] + self.thirty_periods(start, day)
        place = bisect_right(self.cycle, day) - 1
        start, end = self.cycle[place : place + 2]
        return place + (day - start) / (end - start)
