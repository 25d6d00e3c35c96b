"""The SEC's form N-PORT, as XML: a US fund's holdings, with prices and the terms of its plain bonds."""

import re
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from xml.etree import ElementTree

from groundrules.errors import GroundrulesError
from groundrules.importers.codes import country_code
from groundrules.importers.download import Download, Record
from groundrules.importers.folder import Row
from groundrules.importers.job import Job
from groundrules.importers.portfolio import (
    BACKUP_PRIORITY,
    DERIVATIVE,
    Cash,
    Holding,
    Snapshot,
    add_portfolio,
)
from groundrules.importers.terms import US_TREASURY, coupon_dates, treasury_name, unrounded_coupon

LAYOUT = "an N-PORT filing as XML (primary_doc.xml)"
# The form has no issue date. The same stand-in, from before the first filing, fits a bond in every filing.
BEFORE_FIRST_FILING = date(2018, 12, 31)
INFLATION = re.compile(r"infl|\b(tips|tii|cpi|i/l|index[- ]linked|linker)\b", re.IGNORECASE)
SECURITY_TYPES = {"UST": "government", "NUSS": "government", "CORP": "corporate"}
DERIVATIVES = {"DCO", "DCR", "DE", "DFE", "DIR", "DO"}
# Filers state an exchange rate either way up, so it must be near the folder's own rate of that week.
RATE_TOLERANCE, RATE_DAYS = 0.03, 7
NO_RATE = "is not in US dollars, and fx_rates has no rate that week to confirm the filing's"


def read(job: Job) -> None:
    snapshots = [_read_filing(job, download) for download in job.downloads]
    job.report.note(
        "A filing prices its bonds on one day, and only each quarter's is public. A build needs their prices"
        " at the month-ends that follow, from another source."
    )
    if job.options.portfolio_id:
        add_portfolio(job, snapshots)
    else:
        job.report.note("To import the holdings as a portfolio too, give --portfolio-id and --benchmark-id.")


def _read_filing(job: Job, download: Download) -> Snapshot:
    general, records = _parsed(download)
    # A month that ends on a weekend is valued at Friday's close.
    as_of = general.day("repPdDate")
    as_of -= timedelta(max(0, as_of.weekday() - 4))
    week = [as_of - timedelta(back) for back in range(RATE_DAYS)]
    rates = sorted(job.folder.rows("fx_rates", rate_date=week), key=lambda row: row["rate_date"])
    spots = {row["currency"]: row["spot"] for row in rates}
    linked = {row["bond_id"] for row in job.folder.rows("bonds", security_type=["inflation_linked"])}
    holdings, lots = [], defaultdict(list)
    cash = [Cash(general.place, "USD", general.number("cshNotRptdInCorD") or Decimal(0))]
    for record in records:
        if record.text("assetCat") in DERIVATIVES or "derivativeInfo" in record.cells:
            job.report.leave_out(DERIVATIVE, record.place)
            continue
        if record.text("assetCat") == "STIV" and not record.text("maturityDt"):
            cash += _money_market_fund(job, record, spots)
            continue
        if record.text("units") != "PA" or not record.text("maturityDt"):
            job.report.leave_out("the holding is not a bond", record.place)
            continue
        bond_id = _bond_id(job, record)
        par = record.required_number("balance")
        par = -abs(par) if record.text("payoffProfile") == "Short" else par
        if bond_id in linked or INFLATION.search(f"{record.text('name')} {record.text('title')}"):
            job.report.leave_out(
                "the bond is inflation-linked, and its par may include inflation", record.place
            )
            bond_id = ""
        elif not bond_id:
            job.report.leave_out("the bond has no CUSIP or ISIN", record.place)
        elif par > 0:
            lots[bond_id].append(record)
        holdings.append(Holding(record.place, bond_id, par, record.number("valUSD")))
    for bond_id, same in lots.items():
        _add_bond(job, bond_id, same, as_of, spots)
    return Snapshot(download, general.text("seriesName") or general.text("regName"), as_of, holdings, cash)


def _money_market_fund(job: Job, record: Record, spots: dict[str, float]) -> list[Cash]:
    """Its shares are cash, but for those bought with collateral, which the fund owes to a borrower."""
    value = record.required_number("valUSD")
    if record.text("isCashCollateral") == "Y":
        job.report.leave_out("collateral for lent securities is not the fund's own cash", record.place)
        value = max(value - (record.number("cashCollateralVal") or value), Decimal(0))
    if (per_dollar := _exchange_rate(record, spots)) is None:
        job.report.leave_out(f"the cash {NO_RATE}", record.place)
        return []
    return [Cash(record.place, record.text("curCd"), round(value * per_dollar, 2))]


def _parsed(download: Download) -> tuple[Record, list[Record]]:
    """The facts of the filing and of each holding. A holding's place in the list stands for its row."""
    # A complete submission has the XML inside an envelope of text.
    content = download.content()
    start, end = content.find(b"<edgarSubmission"), content.rfind(b"</edgarSubmission>")
    if start < 0:
        raise download.wrong_layout(LAYOUT)
    try:
        root = ElementTree.fromstring(
            content[start:end] + b"</edgarSubmission>" if end > 0 else content[start:]
        )
    except ElementTree.ParseError as error:
        raise GroundrulesError(
            f"{download} is cut short or damaged ({error}). Nothing was imported."
        ) from error
    if (general := root.find(".//{*}genInfo")) is None:
        form = root.findtext(".//{*}submissionType") or "another form"
        raise GroundrulesError(f"{download} is a filing of {form}, not of N-PORT. Nothing was imported.")
    holdings = enumerate(root.iterfind(".//{*}invstOrSec"), 1)
    cash = {"cshNotRptdInCorD": root.findtext(".//{*}fundInfo/{*}cshNotRptdInCorD") or ""}
    return Record(download.place(1), _fields(general) | cash), [
        Record(download.place(number), _fields(holding)) for number, holding in holdings
    ]


def _fields(parent: ElementTree.Element) -> dict[str, str]:
    """A fact is an element's text, `value` or attribute. Those of an underlying security do not count."""
    fields: dict[str, str] = {}
    paths = ("*", "{*}identifiers/*", "{*}debtSec/*", "{*}securityLending/*")
    for element in (element for path in paths for element in parent.iterfind(path)):
        name = element.tag.rpartition("}")[2]
        fields = element.attrib | {name: element.get("value") or element.text or ""} | fields
    return fields


def _bond_id(job: Job, record: Record) -> str:
    """The folder's id for the holding, else its CUSIP, else its ISIN."""
    ids = [job.folder.bond_id(given) for given in (_cusip(record), record.text("isin")) if given]
    return min(ids, key=lambda bond_id: bond_id not in job.folder.ids("bonds"), default="")


def _cusip(record: Record) -> str:
    """Filers write zeros or nines where there is none."""
    return record.text("cusip") if record.text("cusip").strip("09") else ""


def _add_bond(job: Job, bond_id: str, lots: list[Record], as_of: date, spots: dict[str, float]) -> None:
    record = lots[0]
    if (per_dollar := _exchange_rate(record, spots)) is None:
        job.report.leave_out(f"the bond {NO_RATE}", record.place)
        return
    if bond_id not in job.folder.ids("bonds"):
        if objection := _objection(record, as_of):
            job.report.leave_out(f"{objection}; add it to bonds yourself and import again", record.place)
            return
        job.add("bonds", record.place, bond_id=bond_id, **_terms(record))
        job.report.note(
            "Terms from a filing are approximate. It has no issue dates, coupon dates or calls. So"
            " issue_date is a stand-in, and a bond pays as is usual in its market, on dates that run back"
            " from its maturity."
        )
    value, par = (sum(lot.required_number(field) for lot in lots) for field in ("valUSD", "balance"))
    price = round(100 * value * per_dollar / par, 6)
    job.add_price(
        record.place,
        "nport",
        default_priority=BACKUP_PRIORITY,
        price_date=as_of,
        bond_id=bond_id,
        clean_price=price,
    )
    job.report.note("A price is the holding's value over its par. The value is taken to be without accrued.")


def _exchange_rate(record: Record, spots: dict[str, float]) -> Decimal | None:
    if (currency := record.text("curCd")) == "USD":
        return Decimal(1)
    if not (stated := record.number("exchangeRt")) or not (spot := spots.get(currency)):
        return None
    gap, rate = min((abs(float(rate) / spot - 1), rate) for rate in (stated, 1 / stated))
    return rate if gap <= RATE_TOLERANCE else None


def _objection(record: Record, as_of: date) -> str | None:
    """Why the filing is not enough to give the bond's terms."""
    if record.text("assetCat") not in ("DBT", "STIV"):
        return "the holding is a loan, is asset-backed or is otherwise no plain bond"
    if "isMandatoryConvrtbl" in record.cells or "dbtSecRefInstruments" in record.cells:
        return "the bond is convertible"
    if "Y" in map(record.text, ("isDefault", "areIntrstPmntsInArrs", "isPaidKind")):
        return "the bond is in default or in arrears, or pays in kind"
    if record.text("couponKind") not in ("Fixed", "None"):
        return "the bond's coupon is not fixed"
    if not country_code(record.cells.get("invCountry", "")) or not record.text("annualizedRt"):
        return "the bond's country or coupon is missing"
    return "the bond has matured" if record.day("maturityDt") <= as_of else None


def _terms(record: Record) -> Row:
    cusip, maturity, category = _cusip(record), record.day("maturityDt"), record.text("issuerCat")
    # Beside a bill, some filers state its yield.
    is_bill = category == "UST" and cusip.startswith("91279")
    has_coupon = record.text("couponKind") == "Fixed" and not is_bill
    coupon = unrounded_coupon(record.required_number("annualizedRt")) if has_coupon else None
    security_type = "bill" if is_bill else SECURITY_TYPES.get(category, "other")
    return {
        "issuer_id": cusip[:6] or record.text("lei") or record.required("name"),
        "name": treasury_name(record.text("name") or record.text("title"), coupon, maturity),
        "security_type": "other" if category == "UST" and not (coupon or is_bill) else security_type,
        "currency": record.text("curCd"),
        "country": country_code(record.cells["invCountry"]),
        "coupon_type": "fixed" if coupon else "zero",
        "coupon_rate": coupon or None,
        "issue_date": coupon_dates(maturity, BEFORE_FIRST_FILING, frequency=1)[0],
        "maturity_date": maturity,
    } | (US_TREASURY if category == "UST" else {})
