"""The seed of holidays, against the days of the Treasury's curve and QuantLib's calendars."""

import pandas as pd
import pytest
import QuantLib as ql

from reference.days import to_ql
from support.warehouse import ROOT, real_data

SEED = pd.read_csv(ROOT / "seeds" / "calendar" / "market_holidays.csv")


def differences(market, weekdays, is_closed):
    """The days on which only we close the market, and those on which only the other source does."""
    ours = set(SEED[SEED.market == market].holiday_date) & set(weekdays.strftime("%Y-%m-%d"))
    theirs = {str(day) for day in weekdays.date if is_closed(day)}
    return sorted(ours - theirs), sorted(theirs - ours)


def test_the_us_market_is_open_on_the_days_of_the_treasurys_curve():
    curves = pd.concat(map(pd.read_csv, real_data("downloads", "treasury").glob("*.csv"))).set_index("Date")
    days = set(pd.to_datetime(curves.dropna(how="all").index, format="mixed").date)
    assert len(days) > 9000
    assert differences("US", pd.bdate_range(min(days), max(days)), lambda day: day not in days) == ([], [])


@pytest.mark.parametrize(
    ("market", "calendar", "years", "only_ours", "only_theirs"),
    [
        # The Treasury published no curve on these days.
        (
            "US",
            ql.UnitedStates(ql.UnitedStates.GovernmentBond),
            (1986, 2060),
            "1994-04-27 2001-09-11 2001-09-12",
            "",
        ),
        # New South Wales gave a Monday for a weekend's Anzac Day in these years.
        (
            "AU",
            ql.Australia(),
            (1984, 2060),
            "1993-04-26 1999-04-26 2004-04-26 2010-04-26 2026-04-27 2027-04-26",
            "",
        ),
        # QuantLib has Deepavali's tentative date, which the Ministry of Manpower corrected. It lacks the
        # moving holidays of 2015 to 2018 and of many other years.
        ("SG", ql.Singapore(), (2012, 2014), "2014-10-22", "2014-10-23"),
        ("SG", ql.Singapore(), (2021, 2025), "", ""),
    ],
)
def test_each_difference_from_quantlib_is_known(market, calendar, years, only_ours, only_theirs):
    weekdays = pd.bdate_range(f"{years[0]}-01-01", f"{years[1]}-12-31")
    found = differences(market, weekdays, lambda day: calendar.isHoliday(to_ql(day)))
    assert found == (only_ours.split(), only_theirs.split())
