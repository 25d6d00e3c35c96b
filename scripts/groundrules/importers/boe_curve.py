"""The Bank of England's nominal gilt curve: a workbook whose spot rates compound continuously."""

import re
from itertools import groupby

from groundrules.errors import GroundrulesError
from groundrules.importers.curves import add_curves, wide_points
from groundrules.importers.download import Download, Record
from groundrules.importers.job import Job

# A sheet's title. The short end has a sheet of its own, with more after these words.
SPOT_CURVE = re.compile(r"UK .*spot curve", re.IGNORECASE)


def read_spot_curve(job: Job, download: Download) -> bool:
    """Returns whether the workbook is one of the Bank's curves."""
    for _, sheet in groupby(download.sheet_rows(), lambda row: row[0].sheet):
        rows = iter(list(sheet))
        title = " ".join(next(rows)[1]).strip()
        if not SPOT_CURVE.fullmatch(title):
            continue
        if not re.fullmatch("UK nominal spot curve", title, re.IGNORECASE):
            raise GroundrulesError(
                f"{download} has the {title}. Import the nominal gilt curve, whose file starts with GLC"
                " Nominal. Nothing was imported."
            )
        place, header = next((row for row in rows if row[1][0].strip() == "years:"), (None, []))
        if place is None:
            raise GroundrulesError(
                f"{download} lacks the row 'years:' above its spot curve. Nothing was imported."
            )
        header = ["date", *header[1:]]
        tenors = {
            title: float(Record(place, {"years": title}).required_number("years")) for title in header[1:]
        }
        # The first row under the header has a formula's error, and a holiday has only its date.
        records = (
            Record(place, dict(zip(header, cells, strict=False))) for place, cells in rows if cells[1:]
        )
        add_curves(job, "GBP", "zero", wide_points(records, lambda record: record.day("date"), tenors))
        return True
    return False
