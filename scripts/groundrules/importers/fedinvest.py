"""TreasuryDirect FedInvest: one day's prices of US Treasuries. The file has no header and no date."""

import re
from datetime import date, timedelta
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers.download import ISO, Download, Record, parse_day
from groundrules.importers.job import Job
from groundrules.importers.treasury_ledger import note_if_auctions_are_behind

COLUMNS = ["CUSIP", "SECURITY TYPE", "RATE", "MATURITY DATE", "CALL DATE", "BUY", "SELL", "END OF DAY"]
LAYOUT = "a FedInvest price file (a CUSIP, a security type and six more columns)"
US_DATE = "%m/%d/%Y"

# A bill is quoted as a discount rate on a 360-day year, in steps of a quarter of a basis point or more.
DISCOUNT_STEP = Decimal("0.0025")
PRICE_ROUNDING = Decimal("0.0000006")
MIN_BILLS = 10
MIN_FIT = 0.9
DAYS_TO_TRY = 14


def read(job: Job) -> None:
    given = job.options.date
    if given == ("auto",):
        given *= len(job.downloads)
    if given and len(given) != len(job.downloads):
        raise GroundrulesError(
            f"There are {len(job.downloads)} files and {len(given)} dates. A FedInvest file holds one day:"
            " repeat --date for each file, in the same order, or give --date auto."
        )
    for number, download in enumerate(job.downloads):
        records = _records(download)
        if not any(record.number("END OF DAY") for record in records):
            for record in records:
                job.report.leave_out(
                    "every end-of-day price is 0, as it is before the close; download that day again",
                    record.place,
                )
            continue
        day = _price_date(job, download, records, given[number] if given else None)
        for record in records:
            if record.day("MATURITY DATE", US_DATE) < day:
                job.report.leave_out("the security matured before the price date", record.place)
                continue
            if (bond_id := _bond_id(job, record)) is None:
                job.report.leave_out("the CUSIP is damaged, and no one bond fits what is left", record.place)
                continue
            close = record.number("END OF DAY")
            job.add_price(record.place, "fedinvest", price_date=day, bond_id=bond_id, clean_price=close)
    note_if_auctions_are_behind(
        job, max((c.values["price_date"] for c in job.candidates["prices"]), default=None)
    )


def _records(download: Download) -> list[Record]:
    records: list[Record] = []
    for place, cells in download.rows():
        if [cell.strip().upper() for cell in cells] == COLUMNS:
            continue
        if len(cells) == len(COLUMNS) and re.fullmatch(r"912[0-9A-Z]{4,6}|9\.12\d*E\+\d+", cells[0].strip()):
            records.append(Record(place, dict(zip(COLUMNS, cells, strict=True))))
        elif records:
            raise place.error(
                f"expected a Treasury CUSIP and {len(COLUMNS) - 1} more cells, found {cells!r:.120}."
            )
        else:
            break
    if not records:
        raise download.wrong_layout(LAYOUT)
    return records


def _bond_id(job: Job, record: Record) -> str | None:
    """Some files cut a few CUSIPs to their first seven digits. The coupon and maturity then tell the bond."""
    cusip = record.required("CUSIP")
    if re.fullmatch(r"\w{9}", cusip):
        return cusip
    # A floating rate note shows the day's rate, and has no coupon in its terms.
    coupon = 0 if "FRN" in record.text("SECURITY TYPE") else float(record.required_number("RATE") * 100)
    fitting = [
        bond["bond_id"]
        for bond in job.folder.rows("bonds", maturity_date=[record.day("MATURITY DATE", US_DATE)])
        if bond["bond_id"].removeprefix("US").startswith(cusip) and (bond["coupon_rate"] or 0) == coupon
    ]
    if len(fitting) != 1:
        return None
    job.report.note("Rows whose CUSIP is cut short were matched to a bond by coupon and maturity.")
    return fitting[0]


def _price_date(job: Job, download: Download, records: list[Record], given: str | None) -> date:
    implied = _date_from_bills(records)
    if given is None:
        hint = f" Its bill prices fit {implied}; --date auto takes that." if implied else ""
        raise GroundrulesError(
            f"{download} doesn't say which day its prices are for, and its name may be the day it was"
            f" downloaded. Give --date YYYY-MM-DD.{hint}"
        )
    if given == "auto":
        if implied is None:
            raise GroundrulesError(f"The bills in {download} don't fix one date. Give --date YYYY-MM-DD.")
        job.report.note(f"{download} is dated {implied}, from its bill prices.")
        return implied
    if (day := parse_day(given, (ISO,))) is None:
        raise GroundrulesError(f"--date {given} is not a date such as 2024-01-31, or auto.")
    if day.weekday() > 4:
        raise GroundrulesError(f"--date {day} is a {day:%A}. FedInvest has prices for business days only.")
    if implied not in (None, day) and not job.options.trust_date:
        raise GroundrulesError(
            f"The bill prices in {download} fit {implied}, not --date {day}. Correct the date, or add"
            " --trust-date if you are sure of it. Nothing was imported."
        )
    return day


def _date_from_bills(records: list[Record]) -> date | None:
    """The one day from which the bills' selling prices are round discount rates, if there is one."""
    priced = [
        (record.day("MATURITY DATE", US_DATE), 100 - price)
        for record in records
        if "BILL" in record.text("SECURITY TYPE") and (price := record.number("SELL"))
    ]
    # A bill at 100 fits any day, but still shows that the day is before its maturity.
    bills = [(maturity, discount) for maturity, discount in priced if discount]
    if len(bills) < MIN_BILLS:
        return None
    first_maturity = min(maturity for maturity, _ in priced)
    days = [first_maturity - timedelta(back) for back in range(DAYS_TO_TRY + 1)]
    fitting = [
        day
        for day in days
        if sum(_is_round(discount, (maturity - day).days) for maturity, discount in bills if maturity > day)
        >= MIN_FIT * len(bills)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _is_round(discount: Decimal, days: int) -> bool:
    step = DISCOUNT_STEP * days / 360
    return abs(discount - round(discount / step) * step) <= PRICE_ROUNDING
