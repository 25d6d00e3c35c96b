"""The UK Debt Management Office's gilts in issue (report D1A, as XML or a spreadsheet): terms and amounts."""

import re
import unicodedata
from datetime import date, timedelta
from fractions import Fraction
from xml.etree import ElementTree

from groundrules.importers import tradeweb
from groundrules.importers.dmo_spreadsheet import spreadsheet_records
from groundrules.importers.download import Download, Record
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION, coupon_dates

LAYOUT = "the Debt Management Office's gilts in issue (report D1A)"
SECURITY_TYPES = {"Conventional": "government", "Index-linked": "inflation_linked"}
# A gilt goes ex-dividend seven business days before it pays, which is never fewer calendar days than this.
MIN_EX_DIVIDEND = timedelta(days=9)


def read(job: Job) -> None:
    for download in job.downloads:
        if download.is_workbook:
            for record in spreadsheet_records(download):
                _add_gilt(job, record)
            continue
        if download.header(*tradeweb.COLUMNS):
            tradeweb.read_prices(job, download)
            continue
        for record in _records(download):
            _add_gilt(job, record)


def _records(download: Download) -> list[Record]:
    """One record a gilt. The XML is all on one line, so a gilt's place in the list stands for its row."""
    text = "".join(download.lines()).strip()
    if "<View_GILTS_IN_ISSUE" not in text or "<!DOCTYPE" in text:
        raise download.wrong_layout(LAYOUT)
    try:
        gilts = ElementTree.fromstring(text).iter("View_GILTS_IN_ISSUE")
    except ElementTree.ParseError as error:
        raise download.wrong_layout(f"whole, well-formed XML ({error})") from error
    return [Record(download.place(number), gilt.attrib) for number, gilt in enumerate(gilts, 1)]


def _add_gilt(job: Job, record: Record) -> None:
    kind = record.required("INSTRUMENT_TYPE")
    security_type = SECURITY_TYPES.get(kind.split()[0])
    if security_type is None or not record.text("REDEMPTION_DATE"):
        job.report.leave_out("the gilt is undated, or is neither conventional nor index-linked", record.place)
        return
    isin = record.required("ISIN_CODE")
    job.add(
        "bonds",
        record.place,
        bond_id=isin,
        issuer_id="UK-TREASURY",
        name=" ".join(record.required("INSTRUMENT_NAME").split()),
        security_type=security_type,
        currency="GBP",
        country="GB",
        coupon_type="fixed",
        coupon_rate=_coupon(record),
        coupon_frequency=2,
        day_count="ACT/ACT",
        issue_date=record.day("FIRST_ISSUE_DATE"),
        first_coupon_date=_first_coupon_date(job, record) if security_type == "government" else None,
        maturity_date=record.day("REDEMPTION_DATE"),
    )
    job.add(
        "amounts",
        record.place,
        bond_id=isin,
        effective_date=record.day("CLOSE_OF_BUSINESS_DATE"),
        amount_outstanding=record.required_number("TOTAL_AMOUNT_IN_ISSUE") * MILLION,
    )


def _coupon(record: Record) -> float:
    """The coupon is only in the name, as 4%, 4¼% or 4 1/8%."""
    name = record.required("INSTRUMENT_NAME")
    found = re.match(r"(\d+(?:\.\d+)?)?\s*(?:([¼½¾⅛⅜⅝⅞])|(?<!\d)(\d/[1-9]))?\s*%", name)
    if not found or not any(found.groups()):
        raise record.place.error(f"the name {name!r} doesn't start with a coupon.")
    return float(found[1] or 0) + (
        unicodedata.numeric(found[2]) if found[2] else float(Fraction(found[3] or 0))
    )


def _first_coupon_date(job: Job, record: Record) -> date | None:
    """The date of a long first coupon. The next ex-dividend date shows one, until a short one is due."""
    issued, as_of = record.day("FIRST_ISSUE_DATE"), record.day("CLOSE_OF_BUSINESS_DATE")
    dates = coupon_dates(record.day("REDEMPTION_DATE"), issued, month_end_rule=False)
    if len(dates) < 3 or dates[0] == issued or as_of >= dates[2]:
        return None
    short, long = dates[1:3]
    if short - issued < MIN_EX_DIVIDEND:
        return long
    if as_of < short and record.text("CURRENT_EX_DIV_DATE"):
        return None if record.day("CURRENT_EX_DIV_DATE") < short else long
    isin = record.required("ISIN_CODE")
    if isin not in job.folder.ids("bonds"):
        job.report.note(
            f"The file doesn't say whether {isin} first paid on {short}, as assumed, or pays a long first"
            f" coupon on {long}. If the latter, set its first_coupon_date."
        )
    return None
