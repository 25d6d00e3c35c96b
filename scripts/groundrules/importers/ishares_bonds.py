"""An iShares bond fund's holdings, as backup prices and the terms of plain bonds."""

from dataclasses import replace
from datetime import date

from groundrules.importers.codes import country_code
from groundrules.importers.download import Record
from groundrules.importers.ishares_kinds import Fund, is_treasury
from groundrules.importers.ishares_terms import PlainBond, contradiction
from groundrules.importers.job import Job
from groundrules.importers.portfolio import BACKUP_PRIORITY
from groundrules.importers.terms import US_TREASURY, treasury_name, unrounded_coupon

COLUMNS = ("Name", "Sector", "Asset Class", "CUSIP", "Location", "Currency", "Maturity", "Coupon (%)")
DATE = "%b %d, %Y"


def bond_id_of(job: Job, record: Record) -> str:
    """The folder's id for the holding, else its CUSIP."""
    by_isin = job.folder.bond_id(record.text("ISIN"))
    return by_isin if by_isin in job.folder.ids("bonds") else job.folder.bond_id(_cusip(record))


def _cusip(record: Record) -> str:
    """A spreadsheet drops the leading zeros of a CUSIP, or makes a number of it. A US ISIN still has it."""
    isin = record.text("ISIN")
    return isin[2:11] if isin.startswith("US") and len(isin) == 12 else record.text("CUSIP")


def add_bond(job: Job, fund: Fund, record: Record, as_of: date) -> None:
    if not (bond_id := bond_id_of(job, record)):
        job.report.leave_out("the bond has no CUSIP", record.place)
        return
    if record.text("Currency") != "USD" or record.text("Market Currency") not in ("", "USD"):
        job.report.leave_out("the bond or its price is not in US dollars", record.place)
        return
    if bond_id not in job.folder.ids("bonds") and (reason := _add_terms(job, fund, record, as_of)):
        job.report.leave_out(
            f"{reason}; add it to bonds yourself and import again for its price", record.place
        )
        return
    if "Price" not in record.cells:
        job.report.note(
            f"{record.place.file} has no Price column, so the bonds need prices from another source."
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


def _add_terms(job: Job, fund: Fund, record: Record, as_of: date) -> str | None:
    """Adds the bond, or gives the reason why the file is not enough to."""
    if objection := fund.objection(record):
        return objection
    name, country, treasury = (
        record.required("Name"),
        country_code(record.text("Location")),
        is_treasury(record),
    )
    if not country or not all(map(record.text, ("Maturity", "Coupon (%)", "Accrual Date", "Effective Date"))):
        return "the bond's country, coupon or dates are missing"
    coupon, maturity = unrounded_coupon(record.required_number("Coupon (%)")), record.day("Maturity", DATE)
    if not max(as_of, start := record.day("Accrual Date", DATE)) < maturity:
        return "the bond has matured"
    bond = PlainBond(float(coupon), start, maturity, counts_actual_days=treasury)
    if figure := contradiction(bond, record, as_of):
        bond = replace(bond, has_long_first_coupon=True)
        if contradiction(bond, record, as_of):
            return (
                f"the listed {figure} is not that of a fixed coupon twice a year to maturity, so the bond may"
                " float, step, sink or pay on other dates"
            )
    cusip = _cusip(record)
    terms = {"issuer_id": cusip[:6], "currency": "USD", "country": country, "security_type": "corporate"}
    if treasury:
        terms = US_TREASURY | {"security_type": "government"}
    job.add(
        "bonds",
        record.place,
        bond_id=cusip,
        name=treasury_name("T" if treasury else name, coupon, maturity),
        coupon_type="fixed" if coupon else "zero",
        coupon_rate=coupon,
        issue_date=record.day("Effective Date", DATE),
        accrual_start_date=start,
        first_coupon_date=bond.dates[1] if bond.has_long_first_coupon else None,
        maturity_date=maturity,
        offering="144a" if "144A" in name.split() else None,
        **terms,
    )
    job.report.note(
        "Terms from a fund's holdings are approximate. Coupons are taken as fixed, and .13, .38, .63 and"
        " .88 as eighths. A company's issuer_id is its CUSIP's first six characters. There are no calls."
    )
    return None
