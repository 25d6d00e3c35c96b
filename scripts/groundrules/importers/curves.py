"""What the importers of yield curves share."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from groundrules.importers.download import Place, Record
from groundrules.importers.job import Job


class Point(NamedTuple):
    place: Place
    day: date
    years: float
    rate: Decimal | None


def wide_points(
    records: Iterable[Record], day_of: Callable[[Record], date], tenors: Mapping[str, float]
) -> Iterable[Point]:
    """The points of a file that has a row for each day, and a column for each tenor."""
    for record in records:
        day = day_of(record)
        yield from (Point(record.place, day, years, record.number(title)) for title, years in tenors.items())


def add_curves(job: Job, currency: str, kind: str, points: Iterable[Point]) -> None:
    """A day has one curve, so zero rates never join its par yields, nor the other way round."""
    rows = job.folder.rows("curves", currency=[currency])
    taken = {row["curve_date"] for row in rows if (row["kind"] or "par") != kind}
    for place, day, years, rate in points:
        if rate is None:
            job.report.leave_out("the tenor has no rate for the day", place)
        elif day in taken:
            job.report.leave_out(f"the folder has a {currency} curve of another kind for the day", place)
        else:
            job.add(
                "curves", place, currency=currency, curve_date=day, tenor_years=years, rate=rate, kind=kind
            )
