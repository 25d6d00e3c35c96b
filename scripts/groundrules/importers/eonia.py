"""EONIA's history: semicolons, and dates with the day first."""

from groundrules.importers.job import Job
from groundrules.importers.series import add_point, rate


def read(job: Job) -> None:
    for download in job.downloads:
        for record in download.table("EONIA's history, split by semicolons", "Date", "EONIA", delimiter=";"):
            day = record.day("Date", "%d-%m-%Y", "%d/%m/%Y")
            add_point(job, record.place, rate("EONIA"), day, record.number("EONIA"))
