"""The European Central Bank: euro reference rates, and series and yield curves from its data portal."""

import re
from collections.abc import Iterable
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers.codes import canonical
from groundrules.importers.curves import Point, add_curves
from groundrules.importers.download import ISO, Download, Record
from groundrules.importers.job import Job
from groundrules.importers.series import add_columns, add_point, choose, has_id, rate, refuse_id

KNOWN = {"EST.B.EU000A2X2A25.WT": rate("ESTR"), "EON.D.EONIA_TO.RATE": rate("EONIA")}
LAYOUT = "the ECB's data (reference rates with Date, USD, JPY, ..., or a data portal series with DATE or KEY)"
OBSERVATIONS = ("KEY", "TIME_PERIOD", "OBS_VALUE")
# A spot rate, compounded continuously, of the AAA governments (A) or of all (C). The term is as in 1Y6M.
SPOT_RATE = re.compile(r"YC\.B\.U2\.EUR\.4F\.G_N_([AC])\.SV_C_YM\.SR_(?=\d)(?:(\d+)Y)?(?:(\d+)M)?")


def read(job: Job) -> None:
    for download in job.downloads:
        header = download.header()
        if header[:1] == ["Date"] and "USD" in header:
            _read_exchange_rates(job, download, header)
        elif header[:2] == ["DATE", "TIME PERIOD"] and len(header) > 2:
            codes = [re.sub(r".*\((.+)\)$", r"\1", title) for title in header[2:]]
            if _is_curve(job, codes):
                columns = list(zip(codes, header[2:], strict=True))
                cells = ((code, row, title) for row in download.records(header) for code, title in columns)
                _read_curve(job, download, codes, "DATE", cells)
            else:
                series = dict(zip(header[2:], choose(job, download, codes, KNOWN), strict=True))
                add_columns(job, download, header, series)
        elif set(OBSERVATIONS) <= set(header):
            _read_observations(job, download, header)
        else:
            raise download.wrong_layout(LAYOUT, OBSERVATIONS)


def _read_observations(job: Job, download: Download, header: list[str]) -> None:
    """The data portal's long layout, which its API serves too: a row for each series and day."""
    keys = list(dict.fromkeys(record.required("KEY") for record in download.records(header)))
    records = download.records(header)
    if _is_curve(job, keys):
        _read_curve(
            job, download, keys, "TIME_PERIOD", ((row.text("KEY"), row, "OBS_VALUE") for row in records)
        )
        return
    series = dict(zip(keys, choose(job, download, keys, KNOWN), strict=True)) if keys else {}
    for record in records:
        if target := series[record.required("KEY")]:
            add_point(job, record.place, target, record.day("TIME_PERIOD"), record.number("OBS_VALUE"))
        else:
            job.report.leave_out(
                f"{record.text('KEY')} is not a known series; import it alone, with an id", record.place
            )


def _is_curve(job: Job, keys: list[str]) -> bool:
    return not has_id(job) and any(key.startswith("YC.") for key in keys) and not KNOWN.keys() & keys


def _read_curve(
    job: Job, download: Download, keys: list[str], day_column: str, cells: Iterable[tuple[str, Record, str]]
) -> None:
    """Each of `cells` is a series' key, a row, and the column of its value."""
    spots = {key: found for key in keys if (found := SPOT_RATE.fullmatch(key))}
    if not spots:
        raise GroundrulesError(
            f"{download} is of the yield curve, but lacks its spot rates, whose keys end as SR_10Y does."
            " Nothing was imported."
        )
    issuers = min(found[1] for found in spots.values())
    tenors = {key: int(m[2] or 0) + int(m[3] or 0) / 12 for key, m in spots.items() if m[1] == issuers}
    whose = "AAA governments" if issuers == "A" else "all euro area governments"
    points = []
    for key, record, column in cells:
        if key in tenors:
            points.append(Point(record.place, record.day(day_column), tenors[key], record.number(column)))
        else:
            job.report.leave_out(f"the series is not a spot rate of {whose}", record.place)
    add_curves(job, "EUR", "zero", points)
    job.report.note(f"The EUR curve is that of {whose}.")
    if len(tenors) == 1:
        job.report.note(f"{download} has one tenor. A curve is flat until you import the others.")


def _read_exchange_rates(job: Job, download: Download, header: list[str]) -> None:
    """The file is in units per euro, and `fx_rates` in units per US dollar."""
    refuse_id(job, download)
    currencies = [code for code in header[1:] if code and code != "USD"]
    unknown = {code for code in currencies if not canonical("fx_rates", "currency", code)}
    why_unknown = f"{', '.join(sorted(unknown))} are not known currencies"
    for record in download.records(header):
        day = record.day("Date", ISO, "%d %B %Y")
        dollars = record.number("USD")
        if dollars is None or dollars <= 0:
            job.report.leave_out("the day has no US dollar rate to convert by", record.place)
            continue
        for currency, per_euro in [
            ("EUR", Decimal(1)),
            *((code, record.number(code)) for code in currencies),
        ]:
            if per_euro is None or per_euro <= 0:
                job.report.leave_out("the currency has no rate for the day", record.place)
            elif currency in unknown:
                job.report.leave_out(why_unknown, record.place)
            else:
                job.add("fx_rates", record.place, rate_date=day, currency=currency, spot=per_euro / dollars)
    job.report.note("The ECB publishes no forward rates, which hedged indices need.")
