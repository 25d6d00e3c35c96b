"""FTSE Russell's historical index values: a price level and a total return level for each day."""

import re
from collections import defaultdict

from groundrules.importers.download import Record
from groundrules.importers.job import Job
from groundrules.importers.series import Series, add_point, component

LEVEL_COLUMN = re.compile(r"Value_(Without|With)_Dividends_+([A-Z]{3})_*")
KINDS = {"Without": "PR", "With": "TR"}
# The same index is "Russell 1000® Value" in recent rows and "RU1000V" in old ones.
RUSSELL = re.compile(r"(?:RUSSELL|RU)([123]000)(?:(V)(?:ALUE)?|(G)(?:ROWTH)?)?(?:INDEX)?")
US_DATE = "%m/%d/%Y"


def read(job: Job) -> None:
    for download in job.downloads:
        header = download.header("Index_Name", "Date")
        columns = {title: found for title in header if (found := LEVEL_COLUMN.fullmatch(title))}
        if len(columns) != len(KINDS):
            raise download.wrong_layout(
                "FTSE Russell's index values: Index_Name, Date, and values without and with dividends"
            )
        by_index = defaultdict(list)
        for record in download.records(header):
            by_index[_stem(job, record)].append(record)
        for stem, records in by_index.items():
            series = {
                title: component(f"{stem}_{KINDS[found[1]]}", found[2]) for title, found in columns.items()
            }
            if job.options.index_id:
                series = {title: Series("official_levels", stem) for title in columns if "With_" in title}
                job.report.note(
                    "Official levels are the total return levels. The price levels are not taken."
                )
            job.report.note(f"{download} is imported as {' and '.join(one.id for one in series.values())}.")
            _add_levels(job, records, list(columns), series)


def _stem(job: Job, record: Record) -> str:
    if job.options.index_id:
        return job.options.index_id
    if job.options.component_id:
        return re.sub(r"_(TR|PR)$", "", job.options.component_id)
    name = record.required("Index_Name")
    if found := RUSSELL.fullmatch(re.sub(r"[^A-Z0-9]", "", name.upper())):
        return "R" + "".join(found.groups(""))
    raise record.place.error(
        f"the index {name!r} has no known id. Give --component-id; _PR and _TR are added to it."
    )


def _add_levels(job: Job, records: list[Record], columns: list[str], series: dict[str, Series]) -> None:
    """A repeated holiday would be a composite's calculation day, and shift its lags and re-weighting."""
    previous = None
    for record in sorted(records, key=lambda record: record.day("Date", US_DATE)):
        levels = {column: record.number(column) for column in columns}
        if levels == previous:
            job.report.leave_out("both levels repeat the day before, as they do on a holiday", record.place)
            continue
        previous = levels
        for column, target in series.items():
            add_point(job, record.place, target, record.day("Date", US_DATE), levels[column])
