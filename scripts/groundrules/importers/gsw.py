"""The Federal Reserve's fitted Treasury curve, by Gürkaynak, Sack and Wright (feds200628.csv)."""

import re

from groundrules.importers.curves import add_curves, wide_points
from groundrules.importers.job import Job

LAYOUT = "the Federal Reserve's fitted nominal yield curve (Date, ..., SVENY01, SVENY02, ...)"
COLUMNS = ("Date", "SVENY01", "SVENY02")
# The zero-coupon yields, which compound continuously. The other series are par yields and forward rates.
ZERO_YIELD = re.compile(r"SVENY(\d\d)")


def read(job: Job) -> None:
    for download in job.downloads:
        if not (header := download.header(*COLUMNS)):
            raise download.wrong_layout(LAYOUT, COLUMNS)
        tenors = {title: float(found[1]) for title in header if (found := ZERO_YIELD.fullmatch(title))}
        add_curves(
            job, "USD", "zero", wide_points(download.records(header), lambda row: row.day("Date"), tenors)
        )
