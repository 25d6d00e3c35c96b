"""FRED, of the St. Louis Fed: a date column, then one column a series."""

from groundrules.errors import GroundrulesError
from groundrules.importers.job import Job
from groundrules.importers.series import Series, add_columns, choose, component, has_id, rate
from groundrules.importers.us_cpi import CPI, add_cpi

DATE_COLUMNS = ("observation_date", "DATE")
PER_DOLLAR = {
    "CA": "CAD", "CH": "CNY", "DN": "DKK", "HK": "HKD", "JP": "JPY", "KO": "KRW", "MA": "MYR",
    "MX": "MXN", "NO": "NOK", "SD": "SEK", "SI": "SGD", "SZ": "CHF",
}  # fmt: skip
DOLLARS_PER_UNIT = {"AL": "AUD", "EU": "EUR", "NZ": "NZD", "UK": "GBP"}

# FRED's own FEDFUNDS is a monthly average, not the daily rate, so it is not here.
KNOWN = {
    "DFF": rate("FEDFUNDS"),
    "EFFR": rate("FEDFUNDS"),
    "SOFR": rate("SOFR"),
    "CPIAUCNS": CPI,
    "IUDSOIA": rate("SONIA"),
    "ECBESTRVOLWGTTRMDMNRT": rate("ESTR"),
    **{
        f"RU{size}{style}{kind}": component(f"R{size}{style}_{kind}")
        for size in ("1000", "2000", "3000")
        for style in ("", "V", "G")
        for kind in ("TR", "PR")
    },
    **{f"DEX{code}US": Series("fx_rates", currency) for code, currency in PER_DOLLAR.items()},
    **{
        f"DEXUS{code}": Series("fx_rates", currency, is_inverted=True)
        for code, currency in DOLLARS_PER_UNIT.items()
    },
}


def read(job: Job) -> None:
    for download in job.downloads:
        header = download.header()
        if len(header) < 2 or header[0] not in DATE_COLUMNS or "TIME PERIOD" in header:
            raise download.wrong_layout("a FRED series, whose first column is observation_date or DATE")
        # The oldest layout calls every series VALUE, and FRED names the file after the series.
        codes = [download.path.stem if column == "VALUE" else column for column in header[1:]]
        if codes == ["CPIAUCSL"] and not has_id(job):
            raise GroundrulesError(
                f"{download} has the seasonally adjusted CPI, which TIPS do not follow. Download CPIAUCNS."
            )
        chosen = dict(zip(header[1:], choose(job, download, codes, KNOWN), strict=True))
        for column in [column for column, series in chosen.items() if series is CPI]:
            add_cpi(job, list(download.records(header)), header[0], column)
            del chosen[column]
        add_columns(job, download, header, chosen)
