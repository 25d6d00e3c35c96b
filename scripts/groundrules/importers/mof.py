"""Japan's Ministry of Finance: constant-maturity yields of government bonds, compounded twice a year."""

from dataclasses import replace

from groundrules.errors import GroundrulesError
from groundrules.importers.curves import add_curves, wide_points
from groundrules.importers.download import ISO
from groundrules.importers.job import Job
from groundrules.inputs.wide import tenor_years

LAYOUT = "the Ministry of Finance's interest rates (Date, 1Y, 2Y, ..., 40Y)"
COLUMNS = ("Date", "1Y", "9Y", "25Y", "40Y")


def read(job: Job) -> None:
    for download in job.downloads:
        # Even the English edition has a Japanese mark in its footer.
        download = replace(download, code_page="cp932")
        if download.header("基準日"):
            raise GroundrulesError(
                f"{download} is the Japanese edition, whose years are those of an era. Download jgbcme.csv"
                " or jgbcme_all.csv from the English site. Nothing was imported."
            )
        if not (header := download.header(*COLUMNS)):
            raise download.wrong_layout(LAYOUT, COLUMNS)
        tenors = {title: years for title in header if (years := tenor_years(title))}
        records = download.records(header, footer=True)
        add_curves(
            job, "JPY", "par", wide_points(records, lambda row: row.day("Date", "%Y/%m/%d", ISO), tenors)
        )
