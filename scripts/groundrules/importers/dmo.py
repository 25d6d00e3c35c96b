"""The UK Debt Management Office: gilts in issue (report D1A), and the histories of issuance and prices."""

from datetime import date
from xml.etree import ElementTree

from groundrules.importers import tradeweb
from groundrules.importers.dmo_history import ISSUANCE, PRICES, add_histories
from groundrules.importers.dmo_spreadsheet import spreadsheet_records
from groundrules.importers.download import Download, Record
from groundrules.importers.gilt_tables import records, which_report
from groundrules.importers.gilt_terms import add_terms
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION

LAYOUT = "the Debt Management Office's gilts in issue (report D1A), issuance history or reference prices"


def read(job: Job) -> None:
    issuance: list[Record] = []
    prices: list[Record] = []
    for download in job.downloads:
        if not download.is_workbook and download.header(*tradeweb.COLUMNS):
            tradeweb.read_prices(job, download)
        elif found := which_report(download, ISSUANCE, PRICES):
            (issuance if found[0] is ISSUANCE else prices).extend(records(download, found[0]))
        else:
            for record in spreadsheet_records(download) if download.is_workbook else _records(download):
                _add_gilt(job, record)
    add_histories(job, issuance, prices)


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
    isin, as_of = record.required("ISIN_CODE"), record.day("CLOSE_OF_BUSINESS_DATE")

    def first_coupon(short: date, long: date) -> date | None:
        """The next ex-dividend date shows it, until a short one is due."""
        if as_of >= short or not record.text("CURRENT_EX_DIV_DATE"):
            return None
        return short if record.day("CURRENT_EX_DIV_DATE") < short else long

    if add_terms(
        job,
        record.place,
        isin=isin,
        name=record.required("INSTRUMENT_NAME"),
        kind=record.required("INSTRUMENT_TYPE"),
        issued=record.day("FIRST_ISSUE_DATE"),
        maturity=record.day("REDEMPTION_DATE") if record.text("REDEMPTION_DATE") else None,
        as_of=as_of,
        first_coupon=first_coupon,
        base_rpi=record.number("BASE_RPI_87"),
    ):
        amount = record.required_number("TOTAL_AMOUNT_IN_ISSUE") * MILLION
        job.add("amounts", record.place, bond_id=isin, effective_date=as_of, amount_outstanding=amount)
