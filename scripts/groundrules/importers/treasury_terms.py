"""The terms that every US Treasury security of a kind has."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from groundrules.importers.folder import Row
from groundrules.importers.terms import US_TREASURY, coupon_dates, treasury_name


@dataclass(frozen=True)
class Kind:
    prefix: str
    security_type: str
    coupon_type: str
    frequency: int | None
    day_count: str | None
    inflation_id: str | None = None
    rate_id: str | None = None


CPI_ID, BILL_RATE_ID = "US_CPI_U", "UST_13W"
BILL = Kind("B", "bill", "zero", None, None)
FLOATING = Kind("TF", "government", "floating", 4, "ACT/360", rate_id=BILL_RATE_ID)
TIPS = Kind("TII", "inflation_linked", "fixed", 2, "ACT/ACT", inflation_id=CPI_ID)
FIXED = Kind("T", "government", "fixed", 2, "ACT/ACT")
# The text edition cuts a heading where its column ends. Notes and bonds come last, because floating and
# inflation-linked ones have those words too.
KINDS = {"Bil": BILL, "Flo": FLOATING, "Inf": TIPS, "TIP": TIPS, "Bon": FIXED, "Not": FIXED}


def kind_named(heading: str) -> Kind | None:
    return next((kind for word, kind in KINDS.items() if word in heading), None)


def treasury_terms(cusip: str, kind: Kind, coupon: Decimal | None, issued: date, maturity: date) -> Row:
    """Interest accrues from the coupon date on or before the issue, which a weekend may have delayed."""
    return US_TREASURY | {
        "bond_id": cusip,
        "name": treasury_name(kind.prefix, coupon, maturity),
        "security_type": kind.security_type,
        "coupon_type": kind.coupon_type,
        "coupon_rate": coupon,
        "coupon_frequency": kind.frequency,
        "day_count": kind.day_count,
        "issue_date": issued,
        "accrual_start_date": coupon_dates(maturity, issued, kind.frequency)[0] if kind.frequency else None,
        "maturity_date": maturity,
        "inflation_id": kind.inflation_id,
        "rate_id": kind.rate_id,
    }
