"""The Bank of England: series from its database, its yield curve, and its operations in gilts."""

import re

from groundrules.errors import GroundrulesError
from groundrules.importers.boe_curve import read_spot_curve
from groundrules.importers.boe_gilts import OPERATIONS, add_holdings
from groundrules.importers.download import Download
from groundrules.importers.gilt_tables import which_report
from groundrules.importers.job import Job
from groundrules.importers.series import add_columns, choose, component, rate, refuse_id

KNOWN = {"IUDSOIA": rate("SONIA"), "IUDZOS2": component("SONIA_INDEX", "GBP")}


def read(job: Job) -> None:
    operations = []
    for download in job.downloads:
        if found := which_report(download, OPERATIONS):
            operations.append((download, found[1]))
        elif not download.is_workbook:
            _read_series(job, download)
            continue
        elif not read_spot_curve(job, download):
            raise GroundrulesError(
                f"{download} is neither the Bank's nominal yield curve nor its results of gilt purchases."
                " Download a series from the database as CSV. Nothing was imported."
            )
        refuse_id(job, download)
    if operations:
        add_holdings(job, operations)


def _read_series(job: Job, download: Download) -> None:
    """Each column's title ends in its code. A download with titles lists the series above the table."""
    header = download.header("DATE") or download.header()
    codes = [title.rpartition(" ")[2] for title in header[1:]]
    has_codes = codes and all(re.fullmatch(r"[A-Z][A-Z0-9]{6,}", code) for code in codes)
    if not has_codes or header[0].lower() != "date":
        raise download.wrong_layout(
            "a Bank of England series: Date, then titles that end in a code (IUDSOIA)"
        )
    series = dict(zip(header[1:], choose(job, download, codes, KNOWN), strict=True))
    add_columns(job, download, header, series, "%d %b %y", "%d %b %Y")
