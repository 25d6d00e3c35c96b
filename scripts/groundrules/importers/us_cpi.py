"""The US CPI as TIPS use it. A fresh download differs from that in a few months."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

import duckdb

from groundrules.importers.download import Record
from groundrules.importers.job import Job
from groundrules.importers.series import Series, add_point
from groundrules.importers.treasury_terms import CPI_ID
from groundrules.inputs.checks import check_macros

CPI = Series("inflation", CPI_ID)


def add_cpi(job: Job, records: list[Record], month_column: str, column: str) -> None:
    """Takes the Treasury's figure for the months that have one, and says so."""
    query = f"select month, treasury_level, cause from {check_macros().treasury_cpi()}"
    rows = duckdb.connect().execute(query).fetchall()
    treasury: dict[date, tuple[Decimal, str]] = {month: (level, cause) for month, level, cause in rows}
    taken = defaultdict(list)
    for record in records:
        month, level = record.day(month_column), record.number(column)
        if month in treasury and level != treasury[month][0]:
            level, cause = treasury[month]
            taken[cause].append(f"{level.normalize():f} for {month:%B %Y}")
        add_point(job, record.place, CPI, month, level)
    for cause, figures in taken.items():
        job.report.note(f"{cause} So what the Treasury uses is imported: {', '.join(figures)}.")
