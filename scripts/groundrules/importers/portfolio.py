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
DERIVATIVE = "the portfolio lacks this holding, as futures, forwards and other derivatives are not calculated"


class Holding(NamedTuple):
    place: Place
    bond_id: str
    par: Decimal
    value: Decimal | None


class Cash(NamedTuple):
    place: Place
    currency: str
    amount: Decimal


class Snapshot(NamedTuple):
    """A fund's bonds and cash on one day."""

    download: Download
    fund_name: str
    as_of: date
    holdings: Sequence[Holding]
    cash: Sequence[Cash]


def add_portfolio(job: Job, snapshots: Sequence[Snapshot]) -> None:
    """Call it after the fund's bonds have been added."""
    if len(funds := {snapshot.fund_name for snapshot in snapshots}) > 1:
        raise GroundrulesError(
            f"The files are of different funds ({'; '.join(sorted(funds))}). Import each with its own"
            " --portfolio-id. Nothing was imported."
        )
    _add_definition(job, snapshots[0].download, snapshots[0].fund_name)
    for snapshot in snapshots:
        _add_holdings(job, snapshot)


def _add_holdings(job: Job, snapshot: Snapshot) -> None:
    portfolio_id, as_of, holdings = job.options.portfolio_id, snapshot.as_of, snapshot.holdings
    bonds = _bonds_taken(job, holdings)
    cash = _cash_taken(job, snapshot.cash, lacks_every_bond=bool(holdings and not bonds))
    lots = defaultdict(list)
    for holding in (*bonds, *cash):
        lots[holding.bond_id].append(holding)
    keys, value = set(), _value(holdings)
    for bond_id, same in lots.items():
        for number, lot in enumerate(same, 1):
            lot_id = str(number) if len(same) > 1 else None
            row = {"portfolio_id": portfolio_id, "holding_date": as_of, "bond_id": bond_id, "lot_id": lot_id}
            share_pct = round(100 * lot.value / value, 10) if value and lot.value is not None else None
            job.add(TABLE, lot.place, **row, par=lot.par, share_of_fund_pct=share_pct)
            keys.add((bond_id, lot_id))
    # A list is the whole fund, so a row that is not one of these would add to it.
    earlier = job.folder.rows(TABLE, portfolio_id=[portfolio_id], holding_date=[as_of])
    for row in (row for row in earlier if (row["bond_id"], row["lot_id"]) not in keys):
        if not (job.options.replace and job.folder.is_own(TABLE, row)):
            raise GroundrulesError(
                f"{row['source_file']} has other holdings of {portfolio_id} on {as_of}, such as"
                f" {row['bond_id']}. Delete them or, if they were imported, add --replace."
            )
        job.outdated[TABLE].append(row)
    share = f", or {_value(bonds) / value:.2%} of their market value" if value else ""
    amounts = ", ".join(
        f"{cash_id} {sum(lot.par for lot in lots[cash_id]):,.0f}"
        for cash_id in sorted({lot.bond_id for lot in cash})
    )
    job.report.note(
        f"{portfolio_id} on {as_of} has {len(bonds):,} of the fund's {len(holdings):,} bonds{share}, and"
        f" {amounts or 'no cash'}. Its results are those of these holdings alone, without fees."
    )


def _bonds_taken(job: Job, holdings: Sequence[Holding]) -> list[Holding]:
    known = job.folder.ids("bonds") | {candidate.values["bond_id"] for candidate in job.candidates["bonds"]}
    taken = []
    for holding in holdings:
        if holding.par < 0:
            reason = "short bonds are not calculated"
        elif holding.bond_id not in known:
            reason = "it is not in bonds"
        elif not holding.par:
            reason = "it has no par"
        else:
            taken.append(holding)
            continue
        job.report.leave_out(f"the portfolio lacks this holding, as {reason}", holding.place)
    return taken


def _cash_taken(job: Job, lines: Sequence[Cash], *, lacks_every_bond: bool) -> list[Holding]:
    foreign = {line.currency for line in lines} - {"USD"}
    known = {"USD"} | {row["currency"] for row in job.folder.rows("fx_rates", currency=foreign)}
    taken = []
    for line in (line for line in lines if line.amount):
        if lacks_every_bond:
            reason = "it has none of the fund's bonds"
        elif line.currency not in known:
            reason = f"fx_rates has no {line.currency}"
        else:
            taken.append(Holding(line.place, f"CASH_{line.currency}", line.amount, None))
            continue
        job.report.leave_out(f"the portfolio lacks this cash, as {reason}", line.place)
    return taken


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
