"""Tradeweb FTSE gilt closing prices."""

from groundrules.importers.download import Download
from groundrules.importers.job import Job

COLUMNS = ("Close of Business Date", "ISIN", "Clean Price")


def read(job: Job) -> None:
    for download in job.downloads:
        read_prices(job, download)


def read_prices(job: Job, download: Download) -> None:
    for record in download.table("the Tradeweb FTSE gilt closing prices", *COLUMNS):
        job.add_price(
            record.place,
            "tradeweb",
            price_date=record.day("Close of Business Date", "%d/%m/%Y"),
            bond_id=record.required("ISIN"),
            clean_price=record.number("Clean Price"),
        )
    job.report.note("Tradeweb's closing prices are mid prices. The rulebooks value bonds at bid.")
