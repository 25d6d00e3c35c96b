"""Calculation days, settlement and fixing dates (Russell 3000 Fixed Income 6.1 and 6.2)."""

from datetime import date, timedelta
from functools import cache

import QuantLib as ql
from dateutil.relativedelta import relativedelta

DAY = timedelta(days=1)
US = ql.UnitedStates(ql.UnitedStates.GovernmentBond)
UK = ql.UnitedKingdom()
FIXING_CALENDARS = (US, UK, ql.TARGET(), ql.Japan(), ql.Australia())
MONDAY, FRIDAY = 0, 4


@cache
def to_ql(day):
    return ql.Date(day.day, day.month, day.year)


def month_end(day):
    return day + relativedelta(day=31)


def add_months(day, months):
    return day + relativedelta(months=months)


def whole_months(start, end):
    months = 12 * (end.year - start.year) + end.month - start.month
    return months if add_months(start, months) <= end else months - 1


def days_between(first, last):
    return [first + DAY * offset for offset in range((last - first).days + 1)]


def is_calculation_day(day):
    holidays = {(12, 25), (1, 1)}
    holidays |= {MONDAY: {(12, 26), (1, 2)}, FRIDAY: {(12, 24)}}.get(day.weekday(), set())
    return day.weekday() <= FRIDAY and (day.month, day.day) not in holidays


@cache
def calculation_days(any_day_of_month):
    days = days_between(any_day_of_month.replace(day=1), month_end(any_day_of_month))
    return [day for day in days if is_calculation_day(day)]


@cache
def settlement_date(day):
    return month_end(day) if day == calculation_days(day)[-1] else day


def default_fixing_date(rebalance_date: date):
    def days_left(calendar, day):
        return calendar.businessDaysBetween(to_ql(day), to_ql(rebalance_date), False, True)

    return max(
        day
        for day in days_between(rebalance_date.replace(day=1), rebalance_date - DAY)
        if US.isBusinessDay(to_ql(day)) and all(days_left(market, day) >= 4 for market in FIXING_CALENDARS)
    )
