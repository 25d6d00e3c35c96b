"""The sources that `groundrules import` knows, and the options that each one takes."""

from dataclasses import dataclass
from difflib import get_close_matches

from groundrules.errors import GroundrulesError

SERIES_OPTIONS = ("component_id", "rate_id", "index_id", "currency")


@dataclass(frozen=True)
class Source:
    name: str
    options: tuple[str, ...] = ()

    @property
    def module(self) -> str:
        """The module whose `read(job)` reads this publisher's files."""
        return f"groundrules.importers.{self.name.replace('-', '_')}"


SOURCES = {
    source.name: source
    for source in (
        Source("fedinvest", ("date", "trust_date", "priority")),
        Source("fiscaldata"),
        Source("mspd"),
        Source("treasury-curve"),
        Source("gsw"),
        Source("mof"),
        Source("nyfed"),
        Source("fred", SERIES_OPTIONS),
        Source("boe", SERIES_OPTIONS),
        Source("ecb", SERIES_OPTIONS),
        Source("eonia"),
        Source("dmo", ("priority",)),
        Source("tradeweb", ("priority",)),
        Source("ftse-russell", ("component_id", "index_id")),
        Source("yahoo", ("component_id", "currency")),
        Source("gleif"),
        Source("ishares", ("size_index", "portfolio_id", "benchmark_id", "priority")),
        Source("nport", ("portfolio_id", "benchmark_id", "priority")),
    )
}
ALIASES = {
    "fiscal-data": "fiscaldata",
    "treasury": "treasury-curve",
    "n-port": "nport",
    "yfinance": "yahoo",
    "soma": "nyfed",
    "ftse": "ftse-russell",
    "russell": "ftse-russell",
}


def find_source(name: str) -> Source:
    key = name.lower().replace("_", "-")
    key = ALIASES.get(key, key)
    if key in SOURCES:
        return SOURCES[key]
    near = get_close_matches(key, [*SOURCES, *ALIASES], n=1)
    hint = f" Did you mean {near[0]}?" if near else ""
    raise GroundrulesError(f"There is no source called {name!r}.{hint} The sources are {', '.join(SOURCES)}.")
