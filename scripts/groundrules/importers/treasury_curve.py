"""The US Treasury's daily par yield curve: a date, then a column for each tenor."""

from groundrules.importers.curves import add_curves, wide_points
from groundrules.importers.download import ISO
from groundrules.importers.job import Job
from groundrules.inputs.wide import tenor_years

LAYOUT = "the Treasury's daily par yield curve rates (Date, 1 Mo, ..., 30 Yr)"


def read(job: Job) -> None:
    for download in job.downloads:
        header = download.header("Date")
        tenors = {title: years for title in header if (years := tenor_years(title))}
        # The curve of real yields has the same layout, but starts at five years. Japan's has no months.
        if (
            not tenors
            or min(tenors.values()) > 2
            or "40Y" in tenors
            or len(tenors) < len(list(filter(None, header))) - 1
        ):
            raise download.wrong_layout(LAYOUT)
        records = download.records(header)
        points = wide_points(records, lambda record: record.day("Date", "%m/%d/%Y", "%m/%d/%y", ISO), tenors)
        add_curves(job, "USD", "par", points)
