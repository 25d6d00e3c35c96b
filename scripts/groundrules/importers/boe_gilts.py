"""The Bank of England's operations in gilts, which add up to what its Asset Purchase Facility holds."""

import re
from collections import defaultdict
from datetime import date
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers.download import Download, Place
from groundrules.importers.gilt_tables import Report, records
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION

NOMINAL = "Total allocation (nominal £mn)"
OPERATIONS = Report(
    "the Bank of England's results of gilt purchases", ("Operation Date", "Settlement Date", "ISIN", NOMINAL)
)


def add_holdings(job: Job, files: list[tuple[Download, str]]) -> None:
    """Takes each file with its titles. A holding is the sum of these files alone."""
    changes: dict[tuple[str, date], tuple[Decimal, Place]] = {}
    # Two downloads may both list an operation.
    seen: dict[tuple, Download] = {}
    signs = set()
    for download, titles in files:
        signs.add(sign := _sign(download, titles))
        for record in records(download, OPERATIONS):
            if seen.setdefault((sign, *record.cells.values()), download) is not download:
                job.report.leave_out("another file has the operation", record.place)
            elif nominal := record.number(NOMINAL):
                key = record.required("ISIN"), record.day("Settlement Date")
                changes[key] = changes.get(key, (0,))[0] + sign * abs(nominal) * MILLION, record.place
            else:
                job.report.leave_out("none of the gilt was allocated", record.place)
    held: dict[str, Decimal] = defaultdict(Decimal)
    for (isin, day), (change, place) in sorted(changes.items()):
        held[isin] += change
        if (amount := round(held[isin], 2)) < 0:
            raise place.error(f"more of {isin} is sold than was bought. Give the purchases too.")
        job.add("central_bank_holdings", place, bond_id=isin, effective_date=day, amount_held=amount)
    if -1 not in signs:
        job.report.note(
            "The holdings are the sum of these purchases. The Bank has sold gilts since November 2022, so for"
            " later dates give its results of gilt sales in the same command."
        )


def _sign(download: Download, titles: str) -> int:
    is_bought, is_sold = (
        bool(re.search(word, titles, re.IGNORECASE)) for word in ("purchase", r"\bsales?\b")
    )
    if not (is_bought or is_sold):
        raise GroundrulesError(
            f"{download} lacks its title, Gilt Purchases or Gilt Sales. Nothing was imported."
        )
    return -1 if is_sold else 1
