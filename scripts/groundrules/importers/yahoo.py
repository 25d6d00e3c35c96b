"""Yahoo Finance's daily history of a fund or an index, as a component's levels."""

from math import isclose

from groundrules.errors import GroundrulesError
from groundrules.importers.job import Job
from groundrules.importers.merge import TOLERANCE
from groundrules.importers.series import add_point, named_component


def read(job: Job) -> None:
    tables = [
        download.table("a Yahoo Finance history", "Date", "Close", "Adj Close") for download in job.downloads
    ]
    if len(tables) > 1:
        raise GroundrulesError("A Yahoo Finance file doesn't name its series. Import one file at a time.")
    if not job.options.component_id:
        raise GroundrulesError(
            f"{job.downloads[0]} doesn't name its series. Give --component-id, such as AWXUS_TR."
            " An id that ends in _PR takes the close; any other takes the adjusted close."
        )
    series = named_component(job)
    column = "Close" if series.id.endswith("_PR") else "Adj Close"
    job.report.note(f"{series.id} is the column {column}.")
    for record in tables[0]:
        add_point(job, record.place, series, record.day("Date"), record.number(column))
    _refuse_to_splice(job, series.id)


def _refuse_to_splice(job: Job, component_id: str) -> None:
    """Yahoo rescales its history after a dividend or split. Joining two scales would make a false return."""
    old = {row["level_date"]: row for row in job.folder.rows("component_levels", component_id=[component_id])}
    new = {row.values["level_date"]: row.values["level"] for row in job.candidates["component_levels"]}
    if not old or not new:
        return
    shared = old.keys() & new.keys()
    if shared and all(isclose(old[day]["level"], new[day], rel_tol=TOLERANCE) for day in shared):
        return
    is_ours = all(job.folder.is_own("component_levels", row) for row in old.values())
    if not (job.options.replace and is_ours and shared == old.keys()):
        fix = (
            f"Download the whole history from {min(old)} and give --replace" if is_ours else "Use another id"
        )
        raise GroundrulesError(
            f"{job.downloads[0]} {'differs from' if shared else 'shares no day with'} the levels of"
            f" {component_id} in the folder. Yahoo rescales its history after each dividend or split, so"
            f" joining the two could make a false return. {fix}. Nothing was imported."
        )
