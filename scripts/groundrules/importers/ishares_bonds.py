"""An iShares bond fund's holdings, as backup prices and the terms of plain bonds."""

import re
from datetime import date
from decimal import Decimal

from groundrules.importers.codes import country_code
from groundrules.importers.download import Record
from groundrules.importers.job import Job
from groundrules.importers.terms import US_TREASURY, coupon_dates, treasury_name

COLUMNS = (
    "Name",
    "Sector",
    "Asset Class",
    "CUSIP",
    "Price",
    "Location",
    "Currency",
    "Maturity",
    "Coupon (%)",
)
DATE = "%b %d, %Y"
BACKUP_PRIORITY = 2
CORPORATE_SECTORS = {
    "Banking", "Basic Industry", "Brokerage/Asset Managers/Exchanges", "Capital Goods", "Communications",
    "Consumer Cyclical", "Consumer Non-Cyclical", "Electric", "Energy", "Finance Companies",
    "Financial Other", "Industrial Other", "Insurance", "Natural Gas", "Reits", "Technology",
    "Transportation", "Utility Other",
}  # fmt: skip
TREASURY = re.compile(r"TREASURY (NOTE|BOND)( \((OTR|\d?OLD)\))?")
# The file rounds to two places, so an odd number of eighths shows as one of these.
ROUNDED_EIGHTHS = {Decimal(text) for text in ("0.13", "0.38", "0.63", "0.88")}
HALF_CENT = Decimal("0.005")
# The slack for a plain bond: in percentage points of yield, and in price on top of that.
YIELD_TOLERANCE, PRICE_TOLERANCE = 0.02, 0.05


def add_bond(job: Job, record: Record, as_of: date) -> None:
    isin = record.text("ISIN")
    bond_id = isin if isin in job.folder.ids("bonds") else job.folder.bond_id(record.text("CUSIP"))
    if not bond_id:
        job.report.leave_out("the bond has no CUSIP", record.place)
        return
    if record.text("Currency") != "USD" or record.text("Market Currency") not in ("", "USD"):
        job.report.leave_out("the bond or its price is not in US dollars", record.place)
        return
    if bond_id not in job.folder.ids("bonds") and (reason := _add_terms(job, record, as_of)):
        job.report.leave_out(
            f"{reason}; add it to bonds yourself and import again for its price", record.place
        )
        return
    job.add_price(
        record.place,
        "ishares",
        default_priority=BACKUP_PRIORITY,
        price_date=as_of,
        bond_id=bond_id,
        clean_price=record.number("Price"),
    )
    job.report.note(
        "A fund's Par Value is its own holding, not the amount outstanding, so no amounts are taken."
    )


def _add_terms(job: Job, record: Record, as_of: date) -> str | None:
    """Adds the bond, or gives the reason why the file is not enough to."""
    name, sector, country = (
        record.required("Name"),
        record.text("Sector"),
        country_code(record.text("Location")),
    )
    is_treasury = bool(TREASURY.fullmatch(name)) and country == "US"
    if not is_treasury and sector not in CORPORATE_SECTORS:
        return "the bond is neither a corporate bond nor a Treasury note or bond"
    if not country or not all(map(record.text, ("Maturity", "Coupon (%)", "Accrual Date", "Effective Date"))):
        return "the bond's country, coupon or dates are missing"
    coupon, maturity = record.required_number("Coupon (%)"), record.day("Maturity", DATE)
    if coupon % 1 in ROUNDED_EIGHTHS:
        coupon -= HALF_CENT
    if not _is_plain(record, float(coupon), maturity, as_of):
        return (
            "the listed yield is not that of a fixed coupon to maturity, so the bond may float, step or sink"
        )
    cusip = record.required("CUSIP")
    terms = {"issuer_id": cusip[:6], "currency": "USD", "country": country, "security_type": "corporate"}
    if is_treasury:
        terms = US_TREASURY | {"security_type": "government"}
    job.add(
        "bonds",
        record.place,
        bond_id=cusip,
        name=treasury_name("T" if is_treasury else name, coupon, maturity),
        coupon_type="fixed" if coupon else "zero",
        coupon_rate=coupon,
        issue_date=record.day("Effective Date", DATE),
        accrual_start_date=record.day("Accrual Date", DATE),
        maturity_date=maturity,
        offering="144a" if "144A" in name.split() else None,
        **terms,
    )
    job.report.note(
        "Terms from a fund's holdings are approximate. Coupons are taken as fixed, and .13, .38, .63 and"
        " .88 as eighths. A company's issuer_id is its CUSIP's first six characters. There are no calls."
    )
    return None


def _is_plain(record: Record, coupon: float, maturity: date, as_of: date) -> bool:
    """The file has no coupon type. A bond passes as plain if its listed yield gives back its listed price."""
    listed_yield, price = record.number("YTM (%)"), record.number("Price")
    if listed_yield is None or price is None or listed_yield <= -100 or maturity <= as_of:
        return False
    previous, *coming = coupon_dates(maturity, as_of)
    elapsed = (as_of - previous) / (coming[0] - previous)

    def clean_price(yield_pct: float) -> float:
        factors = [(1 + yield_pct / 200) ** (elapsed - period) for period in range(1, len(coming) + 1)]
        return coupon / 2 * (sum(factors) - elapsed) + 100 * factors[-1]

    lowest = clean_price(float(listed_yield) + YIELD_TOLERANCE) - PRICE_TOLERANCE
    highest = clean_price(float(listed_yield) - YIELD_TOLERANCE) + PRICE_TOLERANCE
    return lowest <= price <= highest
