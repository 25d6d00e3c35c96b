"""The Debt Management Office's histories of issuance and of reference prices.

One has a gilt's first issue and the other its maturity, so only the two together give its terms.
"""

import re
from collections import defaultdict
from datetime import date, timedelta
from functools import partial

from groundrules.importers.download import Record
from groundrules.importers.gilt_tables import Report
from groundrules.importers.gilt_terms import add_terms, coupon_in_name
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION

NAME, ISIN, DAY = "Gilt Name", "ISIN Code", "Close of Business Date"
TOTAL = "Cumulative Total Amount in Issue (£ million)"
ISSUANCE = Report("the Debt Management Office's issuance history", (NAME, ISIN, "Issue Date", TOTAL))
PRICES = Report(
    "the Debt Management Office's reference prices",
    (NAME, ISIN, "Redemption Date", DAY, "Clean Price", "Accrued Interest"),
)
# Accrued is for settlement, up to five days on. A stub that joins a long coupon has nine days or more.
LONG_COUPON_DAYS = 7
# Any day in an ex-dividend period is within this of its coupon.
EX_DIVIDEND = timedelta(days=18)


def add_histories(job: Job, issuance: list[Record], prices: list[Record]) -> None:
    issues, closes = _by_gilt(issuance), defaultdict(list)
    for isin, records in issues.items():
        # Of a day's operations, the last has the day's total.
        for day, record in {record.day("Issue Date"): record for record in records}.items():
            total = record.required_number(TOTAL) * MILLION
            job.add("amounts", record.place, bond_id=isin, effective_date=day, amount_outstanding=total)
    for record in sorted(prices, key=lambda record: record.day(DAY)):
        if "Strip" in record.text(NAME) and job.folder.bond_id(record.text(ISIN)) not in job.folder.ids(
            "bonds"
        ):
            job.report.leave_out("the price is a strip's", record.place)
            continue
        closes[isin := record.required(ISIN)].append(record)
        price = record.number("Clean Price")
        job.add_price(record.place, "dmo", price_date=record.day(DAY), bond_id=isin, clean_price=price)
    for isin in sorted(issues.keys() & closes.keys()):
        _add_terms(job, issues[isin][0], closes[isin])
    if prices:
        job.report.note("The reference prices are mid prices. The rulebooks value bonds at bid.")
    if (issues or closes) and not (issues and closes):
        job.report.note(
            "One history alone gives no terms. For gilts that the folder lacks, give the issuance history and"
            " the reference prices in the same command."
        )


def _by_gilt(issuance: list[Record]) -> dict[str, list[Record]]:
    """A further tranche counts in its gilt's total. It may have its own ISIN, and a letter after the name."""
    gilts: dict[str, list[Record]] = {}
    by_name: dict[str, str] = {}
    for record in sorted(issuance, key=lambda record: record.day("Issue Date")):
        name, isin = re.sub(r" [A-Z]$", "", " ".join(record.required(NAME).split())), record.required(ISIN)
        gilts.setdefault(by_name.setdefault(name, isin) if isin not in gilts else isin, []).append(record)
    return gilts


def _add_terms(job: Job, first_issue: Record, closes: list[Record]) -> None:
    first, last = closes[0], closes[-1]
    isin, issued = first.required(ISIN), first_issue.day("Issue Date")
    # A new gilt is priced from its announcement.
    is_new = first.day(DAY) < issued and job.folder.bond_id(isin) not in job.folder.ids("bonds")
    add_terms(
        job,
        first.place,
        isin=isin,
        name=last.required(NAME),
        kind="Index-linked" if "index-linked" in last.text(NAME).lower() else "Conventional",
        issued=issued,
        maturity=last.day("Redemption Date") if last.text("Redemption Date") else None,
        as_of=first.day(DAY),
        first_coupon=partial(_first_coupon, closes),
        announced=first.day(DAY) if is_new else None,
    )


def _first_coupon(closes: list[Record], short: date, long: date) -> date | None:
    """Accrued turns negative before a coupon that is paid, and runs on past one that is not."""
    for record in closes:
        day, accrued = record.day(DAY), record.number("Accrued Interest")
        if accrued is not None and accrued < 0 and short - EX_DIVIDEND <= day < short:
            return short
        if accrued is not None and short <= day < long - EX_DIVIDEND:
            days_accrued = 365 * float(accrued) / coupon_in_name(record.required(NAME), record.place)
            return long if days_accrued > (day - short).days + LONG_COUPON_DAYS else short
    return None
