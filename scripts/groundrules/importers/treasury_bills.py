"""The rate that the Treasury's floating rate notes follow, from its auctions of 13-week bills."""

from decimal import ROUND_HALF_UP, Decimal

from groundrules.importers.download import Record
from groundrules.importers.job import Job
from groundrules.importers.treasury_terms import BILL_RATE_ID
from groundrules.inputs.cells import squash

# A holiday makes the 13 weeks a day shorter or longer.
THIRTEEN_WEEKS = (90, 91, 92)
NINE_PLACES = Decimal("1e-9")


def add_bill_rate(job: Job, auction: Record) -> None:
    """31 CFR 356, appendix B, IV: the high discount rate as a money-market yield, dated on the auction."""
    days = (auction.day("maturity_date") - auction.day("issue_date")).days
    is_regular = squash(auction.text("cash_management_bill_cmb")) != "yes"
    if not (days in THIRTEEN_WEEKS and is_regular and "bill" in squash(auction.text("security_type"))):
        return
    if "high_discnt_rate" not in auction.cells:
        job.report.note(
            f"{auction.place.file} lacks the high discount rate, so it gives no {BILL_RATE_ID} for floating"
            " rate notes. Download the table with all its columns."
        )
    elif (discount := auction.number("high_discnt_rate")) is not None:
        rate = (discount / (1 - discount / 100 * days / 360)).quantize(NINE_PLACES, ROUND_HALF_UP)
        job.add(
            "cash_rates",
            auction.place,
            rate_id=BILL_RATE_ID,
            rate_date=auction.day("auction_date"),
            rate=rate,
        )
