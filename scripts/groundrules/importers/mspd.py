"""The US Treasury's Monthly Statement of the Public Debt, as text: terms and amounts from its Table III."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import islice

from groundrules.errors import GroundrulesError
from groundrules.importers.download import Download, Place, Record, parse_day
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION
from groundrules.importers.treasury_terms import BILL, FIXED, FLOATING, TIPS, Kind, kind_named, treasury_terms

LAYOUT = "the Monthly Statement of the Public Debt as text (opdmMMYYYY.prn; for a CSV, use import fiscaldata)"
AMOUNT = r"\(?(?:\*|\d[\d,]*)\)?"
DAY = r"\d\d/\d\d/\d\d"
# The statement is a printed spreadsheet. Column widths change from month to month, so that cells may touch.
SECURITY = re.compile(
    r"\s*(?P<cusip>912[0-9A-Z]{6})(?!\d+\.)\s*(?:[\da-z][\da-z, ]{0,7}?\s+)??"
    r"(?:(?P<coupon>\d+\.\d+)\s+)?(?P<yield>-?\d*\.\d+?|\(\d*\.\d+\))\s*"
    rf"(?P<issue>{DAY})\s*(?:(?P<maturity>{DAY})\s*(?:(?:\d\d/\d\d\s*){{2,4}}|{DAY})\s+)?"
    rf"(?P<issued>{AMOUNT})\s+(?P<inflation>{AMOUNT})\s+(?P<redeemed>{AMOUNT})"
    rf"(?:\s+(?P<outstanding>{AMOUNT}))?\s*"
)
NAMES = {BILL: "bills", FIXED: "notes or bonds", TIPS: "TIPS", FLOATING: "floating rate notes"}


@dataclass(frozen=True)
class Tranche:
    """The first issue or a reopening. Amounts are millions of dollars."""

    place: Place
    issue_date: date
    issued: int
    inflation: int
    redeemed: int
    # Percent. For a floating rate note it is the discount margin, and that of its first issue is its margin.
    auction_yield: Decimal


@dataclass
class Security:
    cusip: str
    kind: Kind
    coupon: Decimal | None
    maturity: date
    outstanding: int
    tranches: list[Tranche] = field(default_factory=list)


def read(job: Job) -> None:
    for download in job.downloads:
        as_of = _statement_date(download)
        for security in _securities(job, download, as_of):
            _add_terms(job, security)
            _add_amounts(job, security, as_of)
    job.report.note(
        "Only marketable securities are taken. The statement has no auction dates, so an issue or reopening"
        " counts as announced on the day it settles."
    )


def _statement_date(download: Download) -> date:
    title = " ".join(islice(download.lines(), 12)).upper()
    found = re.search(r"MONTHLY STATEMENT OF THE PUBLIC DEBT.*?([A-Z]+ \d\d?, \d{4})", title, re.DOTALL)
    if not found or (day := parse_day(found[1], ("%B %d, %Y",))) is None:
        raise download.wrong_layout(LAYOUT)
    return day


def _securities(job: Job, download: Download, as_of: date) -> list[Security]:
    """The marketable part of Table III. Each section must add up to the total that is printed under it."""
    securities: list[Security] = []
    section: list[Security] = []
    kind = None
    in_table = False
    for row, line in enumerate(download.lines(), 1):
        place, text = download.place(row), line.strip()
        if not in_table:
            in_table = "TABLE III" in text
        elif text.startswith("Total Marketable") and securities and not section:
            return securities
        elif text.startswith("Nonmarketable") and (securities or section):
            return _what_is_listed(job, download, securities, section)
        elif text.startswith(("Treasury ", "Marketable, Treasury ")):
            kind = kind_named(text)
        elif text.startswith("912"):
            _read_line(place, line, kind, section, as_of)
        elif text.startswith("Total") and section:
            _check_total(place, text, section)
            securities += section
            section = []
        elif text.startswith("Federal Financing Bank"):
            job.report.leave_out("Federal Financing Bank debt has no CUSIP", place)
    raise GroundrulesError(
        f"{download} has no complete Table III, down to its Total Marketable line. The download may be"
        " cut short, or be the summary alone. Nothing was imported."
    )


def _what_is_listed(
    job: Job, download: Download, whole: list[Security], rest: list[Security]
) -> list[Security]:
    """Some statements lose their last pages of marketable securities. `rest` has no total to check it by."""
    for security in rest:
        parts = sum(tranche.issued + tranche.inflation + tranche.redeemed for tranche in security.tranches)
        if abs(parts - security.outstanding) <= 2 * len(security.tranches):
            whole.append(security)
        else:
            job.report.leave_out("the statement breaks off within this security", security.tranches[0].place)
    listed = {security.kind for security in whole}
    gaps = [f"no {name}" for kind, name in NAMES.items() if kind not in listed]
    gaps += [f"only some {NAMES[rest[0].kind]}"] if rest else []
    taken = ", ".join(name.replace(" or ", " and ") for kind, name in NAMES.items() if kind in listed)
    job.report.note(
        f"{download} breaks off before its Total Marketable line. Only the {taken} that it lists are taken"
        + (f": it has {' and '.join(gaps)}." if gaps else ".")
    )
    return whole


def _read_line(place: Place, line: str, kind: Kind | None, section: list[Security], as_of: date) -> None:
    found = SECURITY.fullmatch(line)
    if not found or kind is None or bool(found["coupon"]) != (kind.coupon_type == "fixed"):
        raise place.error(
            f"this is not a security's line as Table III prints it: {' '.join(line.split())!r}."
        )
    record = Record(place, found.groupdict(""))
    if security := next(
        (security for security in reversed(section) if security.cusip == found["cusip"]), None
    ):
        # A reopening may print a total of its own, which the line above then leaves out.
        security.outstanding += _millions(found["outstanding"] or "0")
    elif found["maturity"] and found["outstanding"]:
        maturity = _in_century(record.day("maturity", "%m/%d/%y"), as_of.year)
        outstanding = _millions(found["outstanding"])
        security = Security(found["cusip"], kind, record.number("coupon"), maturity, outstanding)
        section.append(security)
    else:
        raise place.error(f"{found['cusip']} has no maturity and amount, and doesn't reopen a line above.")
    issue_date = _in_century(record.day("issue", "%m/%d/%y"), as_of.year - 99)
    security.tranches.append(
        Tranche(
            place,
            issue_date,
            _millions(found["issued"]),
            _millions(found["inflation"]),
            _millions(found["redeemed"]),
            Decimal(found["yield"].replace("(", "-").rstrip(")")),
        )
    )


def _in_century(day: date, first_year: int) -> date:
    return day.replace(year=first_year + (day.year - first_year) % 100)


def _millions(text: str) -> int:
    """Brackets are a minus sign, and a star is under half a million."""
    return int(text.strip("()").replace(",", "").replace("*", "0")) * (-1 if text.startswith("(") else 1)


def _check_total(place: Place, text: str, section: list[Security]) -> None:
    printed = text.split()[-1]
    total = sum(security.outstanding for security in section)
    rounding = (len(section) + 1) / 2
    if not re.fullmatch(AMOUNT, printed) or abs(_millions(printed) - total) > rounding:
        raise place.error(f"the total is {printed} million, but the lines above it add up to {total:,}.")


def _add_terms(job: Job, security: Security) -> None:
    first = min(security.tranches, key=lambda tranche: tranche.issue_date)
    terms = treasury_terms(
        security.cusip, security.kind, security.coupon, first.issue_date, security.maturity
    )
    margin = first.auction_yield if security.kind is FLOATING else None
    job.add("bonds", first.place, **terms, margin_pct=margin)


def _add_amounts(job: Job, security: Security, as_of: date) -> None:
    """Par on the first of the month and after each of the month's issues, worked back from the month's end.

    The month-end figure alone would come after the fixing date, and so miss that month's profile.
    """
    par = security.outstanding - sum(tranche.inflation for tranche in security.tranches)
    month_start = as_of.replace(day=1)
    steps = {max(tranche.issue_date, month_start): tranche.place for tranche in reversed(security.tranches)}
    for day, place in sorted(steps.items()):
        later = sum(tranche.issued for tranche in security.tranches if tranche.issue_date > day)
        job.add(
            "amounts",
            place,
            bond_id=security.cusip,
            effective_date=day,
            amount_outstanding=(par - later) * MILLION,
        )
