"""Dates as people write them."""

import re
from datetime import date, timedelta

from groundrules.inputs.cells import BadValue

EXCEL_EPOCH = date(1899, 12, 30)
# The numbers that are taken for a spreadsheet's count of days: those of five digits.
SERIALS = range(10_000, 100_000)
FIRST_YEAR = 1901
ALWAYS = date(1900, 1, 1)
# A two-digit year from this one on is in the 1900s.
CENTURY_PIVOT = 70
ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}

_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_TIME = re.compile(
    r"(t|,?(?<!\s)\s+|:)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)?\s*(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$"
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s*")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/. ]+(\d\d?)[-/. ]+(\d\d?)\.?|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_ALWAYS = re.compile(r"1900[-/.]0?1[-/.]0?1|0?1[-/.]0?1[-/.]1900")
_SERIAL = re.compile(r"([1-9]\d{4})([.,]\d+)?")
_NAMED_MONTH = [
    re.compile(pattern.format(d=r"(?P<d>\d\d?)(?:st|nd|rd|th)?", m="(?P<m>[a-z]+)", y=r"(?P<y>\d{4}|\d\d)"))
    for pattern in (
        "{d}[-/. ]*{m}[-/., ]*{y}",
        "{m}[-/. ]*{d}[-/., ]+{y}",
        r"(?=\d{{4}}){y}[-/. ]*{m}[-/. ]*{d}",
    )
]
_MONTH_ALONE = [
    re.compile(pattern)
    for pattern in (
        r"(?P<y>\d{4})[-/. ]?m?(?P<m>\d\d)",
        r"(?P<y>\d{4})(?:[-/ ]|m)(?P<m>\d)",
        r"(?P<m>\d\d?)[-/. ](?P<y>\d{4})",
        r"(?P<y>\d{4})[-/. ]*(?P<m>[a-z]+)",
        r"(?P<m>[a-z]+)[-/., ]*(?P<y>\d{4}|\d\d)",
    )
]


def parse_date(text: str, order: str | None = None) -> date:
    """The date in a cell, as written: a time of day is dropped. `order` decides a date such as 03/04/2024."""
    if found := readings(text, order):
        if order in found:
            return found[order]
        if order is not None:
            raise BadValue(
                f"The file's dates are read {ORDER_NAMES[order]}, and this one cannot be. Write them all"
                " one way, or set GROUNDRULES_DATE_ORDER (dmy, mdy or ymd)."
            )
        if len(set(found.values())) > 1:
            raise BadValue("The order of day and month is open. Set GROUNDRULES_DATE_ORDER.")
        return next(iter(found.values()))
    if day := _in_evident_order(_without_time(text)):
        return day
    raise BadValue(f"This is not a date from {FIRST_YEAR} on. Write it as YYYY-MM-DD.")


def parse_rule_date(text: str, order: str | None = None) -> date:
    """A rule that has always held starts on ALWAYS. In other input, that day is a spreadsheet's slip."""
    return ALWAYS if _ALWAYS.fullmatch(_without_time(text)) else parse_date(text, order)


def parse_month(text: str, order: str | None = None) -> date:
    """The first day of a month that is written alone (2025-10, Oct 2025, 2025M10) or as any of its days."""
    for pattern in _MONTH_ALONE:
        if match := pattern.fullmatch(_without_time(text)):
            number = str(_MONTHS.get(match["m"], match["m"]))
            if number.isdigit() and (first := _date(match["y"], number, "1")):
                return first
    return parse_date(text, order).replace(day=1)


def readings(text: str, order: str | None = None) -> dict[str, date]:
    """For a date such as 03/04/2024, what it means in each order that makes it a date."""
    match = _YEAR_LAST.fullmatch(_without_time(text))
    if not match:
        return {}
    first, separator, second, third = match.groups()
    days = {"dmy": _date(third, second, first), "mdy": _date(third, first, second)}
    if len(first) == len(third) and (separator == "-" or order == "ymd"):
        days["ymd"] = _date(first, second, third)
    return {name: day for name, day in days.items() if day}


def looks_like_date(text: str, *, serials: bool = True) -> bool:
    """Without `serials`, digits alone are not a date: they may be an id."""
    return (serials or not text.isdigit()) and bool(readings(text) or _in_evident_order(_without_time(text)))


def is_dotted(text: str) -> bool:
    match = _YEAR_LAST.fullmatch(_without_time(text))
    return bool(match and match[2] == ".")


def _without_time(text: str) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", text.lower().removeprefix("'")))


def _in_evident_order(text: str) -> date | None:
    if match := _YEAR_FIRST.fullmatch(text):
        return _date(*filter(None, match.groups()))
    if match := _SERIAL.fullmatch(text):
        return EXCEL_EPOCH + timedelta(days=int(match[1]))
    for pattern in _NAMED_MONTH:
        if (match := pattern.fullmatch(text)) and match["m"] in _MONTHS:
            return _date(match["y"], str(_MONTHS[match["m"]]), match["d"])
    return None


def _date(year: str, month: str, day: str) -> date | None:
    full_year = int(year)
    if len(year) == 2:
        full_year += 1900 if full_year >= CENTURY_PIVOT else 2000
    try:
        return date(full_year, int(month), int(day)) if full_year >= FIRST_YEAR else None
    except ValueError:
        return None
