"""Dated series from any publisher: which table and id each goes to."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers.download import Download, Place
from groundrules.importers.job import Job

# The id, date and value columns of each table of series.
COLUMNS = {
    "cash_rates": ("rate_id", "rate_date", "rate"),
    "component_levels": ("component_id", "level_date", "level"),
    "official_levels": ("index_id", "level_date", "level"),
    "fx_rates": ("currency", "rate_date", "spot"),
    "inflation": ("inflation_id", "month", "level"),
}


@dataclass(frozen=True)
class Series:
    table: str
    id: str
    currency: str | None = None
    is_inverted: bool = False


def rate(rate_id: str) -> Series:
    return Series("cash_rates", rate_id)


def component(component_id: str, currency: str = "USD") -> Series:
    return Series("component_levels", component_id, currency)


def has_id(job: Job) -> bool:
    return bool(job.options.rate_id or job.options.component_id or job.options.index_id)


def refuse_id(job: Job, download: Download) -> None:
    if has_id(job):
        raise GroundrulesError(f"{download} is not a single series, so it takes no id.")


def choose(job: Job, download: Download, codes: list[str], known: dict[str, Series]) -> list[Series | None]:
    """Where each of a file's series goes: by the options, else by its code, else nowhere."""
    options = job.options
    if not has_id(job):
        chosen = [known.get(code) for code in codes]
        if not any(chosen):
            raise GroundrulesError(
                f"{download} doesn't say what its series ({', '.join(codes)}) stands for. Give --rate-id"
                " for a cash rate in percent, --component-id for a component's levels, or --index-id for"
                " official levels."
            )
        for code, series in zip(codes, chosen, strict=True):
            if series:
                job.report.note(f"{code} is imported as {series.id} in {series.table}.")
        return chosen
    if len(codes) > 1:
        raise GroundrulesError(
            f"{download} has {len(codes)} series, and an id names one. Download them one by one."
        )
    if options.rate_id:
        return [rate(options.rate_id)]
    if options.index_id:
        return [Series("official_levels", options.index_id)]
    usual = known.get(codes[0])
    return [named_component(job, usual.currency if usual else None)]


def named_component(job: Job, known_currency: str | None = None) -> Series:
    currency = job.options.currency or known_currency
    if currency is None:
        job.report.note("The levels are taken to be in USD. If they are not, give --currency.")
    return component(str(job.options.component_id), currency or "USD")


def add_columns(
    job: Job, download: Download, header: list[str], series: dict[str, Series | None], *formats: str
) -> None:
    """Adds a file that has dates in its first column, and a column for each series."""
    for record in download.records(header):
        day = record.day(header[0], *formats)
        for column, target in series.items():
            if target is None:
                job.report.leave_out(
                    f"{column} is not a known series; import it alone, with an id", record.place
                )
            else:
                add_point(job, record.place, target, day, record.number(column))


def add_point(job: Job, place: Place, series: Series, day: date, value: Decimal | None) -> None:
    if value is None:
        job.report.leave_out("there is no value for the day", place)
    elif value <= 0 and series.table != "cash_rates":
        job.report.leave_out("the value is not above zero", place)
    else:
        row = dict(
            zip(
                COLUMNS[series.table],
                (series.id, day, 1 / value if series.is_inverted else value),
                strict=True,
            )
        )
        job.add(series.table, place, **row, **({"currency": series.currency} if series.currency else {}))
