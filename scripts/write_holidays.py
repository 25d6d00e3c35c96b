"""Rewrites seeds/calendar/market_holidays.csv from the `holidays` library."""

import csv
from datetime import date, timedelta
from pathlib import Path

import holidays
from dateutil.easter import easter

YEARS = range(1984, 2061)
SEED = Path(__file__).parents[1] / "seeds" / "calendar" / "market_holidays.csv"
# Unplanned closures: 11 and 12 September 2001, Hurricane Sandy and three presidents' funerals.
US_CLOSURES = ("1994-04-27", "2001-09-11", "2001-09-12", "2004-06-11", "2012-10-30", "2018-12-05")
# Juneteenth became law on the day before, too late to close the market.
FIRST_JUNETEENTH = date(2021, 6, 18)


def us_bond_market() -> set[date]:
    """Federal holidays and Good Friday: since 1990, the weekdays on which the Treasury published no curve.

    The market stays open before a Saturday New Year or Veterans Day. Since 1996 it has also opened on a Good
    Friday in April's first week, when the employment report comes out.
    """
    federal = set(holidays.country_holidays("US", years=YEARS))
    federal |= {day for day, name in _us_government_days().items() if name.startswith("Columbus")}
    open_fridays = {day for day in federal if (day.month, day.day) in {(12, 31), (11, 10)}}
    good_fridays = {easter(year) - timedelta(days=2) for year in YEARS}
    open_fridays |= {FIRST_JUNETEENTH, *(day for day in good_fridays if day.year >= 1996 and day.day <= 7)}
    return (federal | good_fridays | set(map(date.fromisoformat, US_CLOSURES))) - open_fridays


def _us_government_days() -> holidays.HolidayBase:
    return holidays.country_holidays("US", years=YEARS, categories=("government",))


def sydney_banks() -> set[date]:
    """Until 2011 the day in lieu of a Saturday holiday was proclaimed each time, and the library lacks it."""
    days = set(holidays.country_holidays("AU", subdiv="NSW", years=YEARS, categories=("public", "bank")))
    fixed = [date(year, *day) for year in YEARS for day in ((1, 1), (1, 26), (12, 25), (12, 26))]
    # A Sunday Boxing Day follows a Saturday Christmas, which takes the Monday.
    moved = [day for day in fixed if day.weekday() == 5 or (day.month, day.day, day.weekday()) == (12, 26, 6)]
    return days | {day + timedelta(days=2) for day in moved}


def mexican_banks() -> set[date]:
    """Public holidays, Holy Thursday, Good Friday, 2 November and 12 December."""
    days = set(holidays.country_holidays("MX", years=YEARS))
    for year in YEARS:
        days |= {easter(year) - timedelta(days=before) for before in (3, 2)}
        days |= {date(year, 11, 2), date(year, 12, 12)}
    return days


def main() -> None:
    markets = {
        "US": us_bond_market(),
        "GB": set(holidays.country_holidays("GB", subdiv="ENG", years=YEARS)),
        "EU": set(holidays.financial_holidays("XECB", years=YEARS)),
        "JP": set(holidays.country_holidays("JP", years=YEARS, categories=("public", "bank"))),
        "AU": sydney_banks(),
        "MX": mexican_banks(),
        "SG": set(holidays.country_holidays("SG", years=YEARS)),
    }
    with SEED.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["market", "holiday_date"])
        for market, days in markets.items():
            writer.writerows((market, day) for day in sorted(days) if day.weekday() < 5)


if __name__ == "__main__":
    main()
