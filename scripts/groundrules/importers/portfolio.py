"""A bond fund's holdings, as a portfolio to compare with an index."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from groundrules.errors import GroundrulesError
from groundrules.importers.download import Download, Place
from groundrules.importers.job import Job

TABLE = "portfolio_holdings"
# A fund's prices give way to a vendor's.
BACKUP_PRIORITY = 2


class Holding(NamedTuple):
    place: Place
    bond_id: str
    par: Decimal
    value: Decimal | None


class Snapshot(NamedTuple):
    """A fund's bonds on one day."""

    download: Download
    fund_name: str
    as_of: date
    holdings: Sequence[Holding]


def add_portfolio(job: Job, snapshots: Sequence[Snapshot]) -> None:
    """Call it after the fund's bonds have been added."""
    if len(funds := {snapshot.fund_name for snapshot in snapshots}) > 1:
        raise GroundrulesError(
            f"The files are of different funds ({'; '.join(sorted(funds))}). Import each with its own"
            " --portfolio-id. Nothing was imported."
        )
    _add_definition(job, snapshots[0].download, snapshots[0].fund_name)
    for snapshot in snapshots:
        _add_holdings(job, snapshot.as_of, snapshot.holdings)


def _add_holdings(job: Job, as_of: date, holdings: Sequence[Holding]) -> None:
    portfolio_id = job.options.portfolio_id
    known = job.folder.ids("bonds") | {candidate.values["bond_id"] for candidate in job.candidates["bonds"]}
    lots = defaultdict(list)
    for holding in holdings:
        if holding.bond_id not in known:
            job.report.leave_out("the portfolio lacks this holding, as it is not in bonds", holding.place)
        elif holding.par <= 0:
            job.report.leave_out("the portfolio lacks this holding, as its par is not above 0", holding.place)
        else:
            lots[holding.bond_id].append(holding)
    for bond_id, same in lots.items():
        row = {"portfolio_id": portfolio_id, "holding_date": as_of, "bond_id": bond_id}
        job.add(TABLE, same[0].place, **row, par=sum(lot.par for lot in same))
    earlier = job.folder.rows(TABLE, portfolio_id=[portfolio_id], holding_date=[as_of])
    for row in (row for row in earlier if row["bond_id"] not in lots):
        if not (job.options.replace and job.folder.is_own(TABLE, row)):
            raise GroundrulesError(
                f"{row['source_file']} has other holdings of {portfolio_id} on {as_of}, such as"
                f" {row['bond_id']}. Delete them or, if they were imported, add --replace."
            )
        job.outdated[TABLE].append(row)
    taken = [lot for same in lots.values() for lot in same]
    value = _value(holdings)
    share = f", or {_value(taken) / value:.2%} of their market value" if value else ""
    job.report.note(
        f"{portfolio_id} on {as_of} has {len(taken):,} of the fund's {len(holdings):,} bonds{share}."
        " Its results are those of these bonds alone, without cash or fees."
    )


def _add_definition(job: Job, download: Download, name: str) -> None:
    portfolio_id, benchmark_id = job.options.portfolio_id, job.options.benchmark_id
    if benchmark_id:
        job.add(
            "portfolios", download.place(1), portfolio_id=portfolio_id, benchmark_id=benchmark_id, name=name
        )
    elif portfolio_id not in job.folder.ids("portfolios"):
        raise GroundrulesError(
            f"{portfolio_id} is a new portfolio. Give --benchmark-id, the index to compare it with."
        )


def _value(holdings: Sequence[Holding]) -> Decimal:
    return sum((holding.value or Decimal(0) for holding in holdings), Decimal(0))
